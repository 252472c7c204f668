"""The report's section "Where to start": where today's B lies, and the few moves that gain most."""

from itertools import islice

import numpy as np

from ...model.ordering import largest_first
from ...model.plan import Plan
from ...model.quantities import INJECTION, PRODUCTION, TOTALS
from ...model.today import Today
from ...text.layout import columns, format_number
from .cautions import today_keeps_the_rules
from .changes import Move, has_todays_totals, moves_to_plan
from .gain import describe_change, is_lower, leading_figures, today_is_as_good
from .presentation import RateUnit, format_percent, section

_MOST = 0.75  # The share of the gain, or of today's B, that counts as most of it.
_MOVES_SHOWN = 8
_ARCS_SHOWN = 4


def where_to_start(plan: Plan, unit: RateUnit) -> list[str]:
    """The lines of the section. There are none if today has no B, or if nothing should change."""
    today = plan.today
    if today is None or today.arcs is None or today_is_as_good(plan):
        return []
    paragraphs = _describe_largest_parts(plan, today)
    moves = _first_moves(plan, today)
    name, _, index_today = leading_figures(plan)
    measure = "B" if name == "B" else "the expected B"
    if moves:
        after = "After this change" if len(moves) == 1 else f"After these {len(moves)} changes, in this order"
        paragraphs.append(
            f"{after}, {measure} is {describe_change(moves[-1].expected_after, index_today or 0)}."
        )
        # Where wells change role, there may be too many injectors part of the way to the plan.
        can_stop = today_keeps_the_rules(plan) and not plan.problem.max_injectors
        if can_stop and is_lower(moves[-1].expected_after, plan.expected_index):
            paragraphs.append("So stopping there is expected to do better than the whole plan.")
    elif is_lower(plan.breakthrough_index, today.breakthrough_index) and has_todays_totals(plan, today):
        paragraphs.append(f"The first few changes towards the plan do not lower {measure} on their own.")
    lines = section("Where to start", paragraphs)
    if moves:
        rows = [(_describe_move(plan, move, unit), format_number(move.expected_after)) for move in moves]
        lines += columns([("Change", name), *rows], "<>", "    ")
    if any(move.tied for move in moves):
        lines.append("  In a change marked (tied), another well could give or take rate to the same effect.")
    return lines


def _describe_largest_parts(plan: Plan, today: Today) -> list[str]:
    """The few monitored arcs that make up most of today's B."""
    if today.arcs is None or not today.breakthrough_index:
        return []
    shares = today.arcs.cost * today.weights(plan.problem.rules, today.rates) / today.breakthrough_index
    shares[today.arcs.unmonitored] = 0
    # Only the largest need the slower ordering that no rounding error can change.
    candidates = np.sort(np.argsort(-shares, axis=None, kind="stable")[:1000])
    names, arcs, share_listed = plan.problem.field.wells, [], 0.0
    for k in largest_first(shares.flat[candidates])[:_ARCS_SHOWN]:
        i, j = divmod(int(candidates[k]), shares.shape[1])
        if shares[i, j] == 0 or round(share_listed, 9) >= _MOST:
            break
        injector, producer = names[today.sides[INJECTION][i]], names[today.sides[PRODUCTION][j]]
        arcs.append(f"{injector} to {producer} ({format_percent(shares[i, j])})")
        share_listed += shares[i, j]
    which = "measured parts" if today.arcs.unmonitored.any() else "parts"
    return [f"The largest {which} of today's B: {', '.join(arcs)}."] if arcs else []


def _first_moves(plan: Plan, today: Today) -> list[Move]:
    """The fewest moves that bring most of the expected gain, or as much of it as a few moves can."""
    _, index, index_today = leading_figures(plan)
    index_today = index_today or 0.0
    moves = list(islice(moves_to_plan(plan, today), _MOVES_SHOWN))
    lowest = min((move.expected_after for move in moves), default=index_today)
    if not is_lower(lowest, index_today):
        return []
    # Part of the way to a plan can be better than all of it, since the plan was made for other costs.
    best = min(index, lowest) if has_todays_totals(plan, today) else lowest
    target = max(index_today - _MOST * (index_today - best), lowest)
    count = next(k for k, move in enumerate(moves, 1) if not is_lower(target, move.expected_after))
    return moves[:count]


def _describe_move(plan: Plan, move: Move, unit: RateUnit) -> str:
    giver, taker = plan.problem.field.wells[move.giver], plan.problem.field.wells[move.taker]
    given, taken = unit.format_with_name(move.rate, 4), unit.format_with_name(move.rate_taken, 4)
    mark = " (tied)" if move.tied else ""
    if given != taken:
        return f"Cut {giver} by {given}, and raise {taker} by {taken}{mark}"
    return f"Move {given} of {list(TOTALS)[move.side]} from {giver} to {taker}{mark}"
