"""A plan as an engineer reads it: what to change, what that gains and how sure it is, and then the detail."""

from itertools import islice

import numpy as np

from ...errors import abbreviate_list
from ...model.ordering import largest_first
from ...model.plan import Plan, Spread, Well
from ...model.problem import TOTALS
from ...model.quantities import INJECTOR, PRODUCER
from ...model.today import INJECTION, PRODUCTION, Today
from ...text.layout import columns, counted, format_number, wrapped
from .changes import Move, changed_wells, has_todays_totals, moves_to_plan, rates_today
from .confidence import FIRM, draws_that_agree, spreads_to_report
from .gain import (
    assumed_condition,
    describe_change,
    describe_gain,
    expectation_differs,
    is_lower,
    today_is_as_good,
)
from .presentation import KG_S, RateUnit, describe_request, format_percent, marked_name, rank_wells
from .unmonitored import describe_unmonitored_flow
from .well_tables import configurations_table, wells_tables

_MOST = 0.75  # The share of the gain, or of today's B, that counts as most of it.
_MOVES_SHOWN = 8
_NAMES_SHOWN = 6  # In a sentence.
_ARCS_SHOWN = 4


def plan_report(plan: Plan, unit: RateUnit = KG_S, other_fills: list[str] | None = None) -> str:
    """The text that `geoinject solve` prints. `other_fills` is advice on `--unmonitored`, in paragraphs."""
    how_sure = [*describe_confidence(plan), describe_proof(plan)]
    if plan.confidence is None:
        how_sure.append("To see whether the plan holds if the costs are off, add --error 30%.")
    unknowns = [describe_unmonitored_flow(plan), *(other_fills or [])]
    sections = [
        wrapped(plan.problem.title),
        _section("What to change", _describe_advice(plan, unit)),
        _section("What that gains" if plan.current_index is not None else "The result", describe_gain(plan)),
        _section("How sure that is", how_sure),
        _where_to_start(plan, unit),
        _section("What was not monitored", unknowns),
        wrapped(describe_request(plan.problem, unit)),
        configurations_table(plan, unit),
        *wells_tables(plan, unit),
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


def paragraph_lines(paragraphs: list[str], indent: str = "") -> list[str]:
    """The paragraphs wrapped. One that starts with spaces keeps them on every line."""
    lines = []
    for paragraph in paragraphs:
        text = paragraph.lstrip()
        lines += wrapped(text, indent + paragraph.removesuffix(text))
    return lines


def _section(heading: str, paragraphs: list[str]) -> list[str]:
    lines = paragraph_lines(paragraphs, "  ")
    return [heading, *lines] if lines else []


def _describe_advice(plan: Plan, unit: RateUnit) -> list[str]:
    if today_is_as_good(plan):
        if plan.status == "optimal":
            text = "Change nothing: today's rates are as good as any plan."
        else:
            text = f"Change nothing: today's rates are as good as the plan that {plan.problem.method} found."
        if changed_wells(plan):
            text += " The tables below give the method's own plan all the same."
        return [text]
    paragraphs = describe_actions(plan, unit)
    if any(well.tied for well in plan.wells):
        paragraphs.append("A well marked (tied) can trade rate with another tied well at no cost in B.")
    worse = is_lower(plan.expected_current_index, plan.expected_index)
    if worse and plan.today and has_todays_totals(plan, plan.today):
        paragraphs.insert(0, "Think twice: this plan is expected to do worse than today's rates.")
    return paragraphs


def describe_actions(plan: Plan, unit: RateUnit = KG_S) -> list[str]:
    """What to do, in a sentence for each side. Wells that stay at today's rate are only counted."""
    today, changed = rates_today(plan), changed_wells(plan)
    sentences = []
    for role in (INJECTOR, PRODUCER):
        wells = [well for well in rank_wells(plan.wells, role) if well.state != "given"]
        to_set = [well for well in wells if well.well in changed or well.well not in today]
        steps = _describe_steps(to_set, unit)
        if kept := len(wells) - len(to_set):
            steps.append(f"leave {counted(kept, 'well')} as today")
        if steps:
            sentences.append(f"{role.capitalize()}s: {'; '.join(steps)}.")
        converted = [w.well for w in to_set if w.rate and w.well in today and today[w.well].role != role]
        if converted:
            sentences.append(f"  New as {role}s: {abbreviate_list(converted, _NAMES_SHOWN)}.")
    return sentences


def _describe_steps(wells: list[Well], unit: RateUnit) -> list[str]:
    names: dict[str, list[str]] = {"shut": [], "throttled": [], "full": []}
    for well in wells:
        if well.state == "throttled":
            names[well.state].append(f"{marked_name(well)} to {unit.format_with_name(well.rate)}")
        else:
            names[well.state].append(marked_name(well))
    wordings = {"shut": "shut {}", "throttled": "throttle {}", "full": "run {} at full rate"}
    return [
        wordings[state].format(abbreviate_list(listed, _NAMES_SHOWN))
        for state, listed in names.items()
        if listed
    ]


def describe_proof(plan: Plan) -> str:
    """Whether a better plan can exist for the costs as given, and whether another ties."""
    method = plan.problem.method
    if plan.status == "optimal":
        measure = f" by {method}'s own linear index" if plan.problem.rules.linear else ""
        text = f"Proven optimal for the costs as given: no plan has a lower B{measure}."
    elif plan.status == "local":
        text = f"A local minimum: {method} cannot rule out a better plan, but the exact method can."
    elif plan.lower_bound is None:
        text = "Stopped early: this is the best plan so far, and a better one may exist."
    else:
        text = (
            "Stopped early: this is the best plan so far. "
            f"No plan has a B under {format_number(plan.lower_bound)}, so the gap is {plan.gap:.1%}."
        )
    if plan.unique is False:
        text += " Another plan ties with it."
    elif plan.unique and plan.status == "optimal":
        text += " No other plan ties."
    return text


def describe_confidence(plan: Plan) -> list[str]:
    """How the plan fared in the draws, in paragraphs: first against today, and then against the best plan."""
    confidence = plan.confidence
    if confidence is None:
        return []
    paragraphs = _describe_wins(plan)
    if not confidence.draws:
        return [*paragraphs, "No draw was finished in time to say how close the plan stays to the best."]
    lead = f"With each cost {100 * confidence.error:g}% off ({counted(confidence.draws, 'draw')})"
    paragraphs.append(_describe_regret(confidence.data, lead))
    if plan.network.unmonitored.any():
        lead = "With the unmonitored pairs unknown too"
        if confidence.with_unmonitored.wells:
            paragraphs.append(_describe_regret(confidence.with_unmonitored, lead))
        else:
            paragraphs.append(f"{lead}, too few draws were finished to say how close it stays to the best.")
    return paragraphs + _describe_firmness(plan)


def _describe_wins(plan: Plan) -> list[str]:
    confidence, today = plan.confidence, plan.today
    if not (confidence and today and today.arcs):
        return []
    if not changed_wells(plan):
        return ["The plan keeps today's rates, so it ties with today in every draw."]
    as_assumed, when_unknown = confidence.data.beats_today, confidence.with_unmonitored.beats_today
    if as_assumed is None:
        return []
    draws = counted(confidence.draws_against_today, "draw")
    errors = f"with each cost {100 * confidence.error:g}% off"
    if not today.arcs.unmonitored.any():
        return [f"The plan beats today in {format_percent(as_assumed)} of {draws}, {errors}."]
    if when_unknown is None:
        return [
            f"The plan beats today in {format_percent(as_assumed)} of {draws}, {errors}, "
            "but only if the unmonitored pairs are as assumed."
        ]
    return [
        f"The plan beats today in {format_percent(when_unknown)} of {draws}, {errors} and the unmonitored "
        f"pairs unknown. If those pairs are as assumed, it does so in {format_percent(as_assumed)}."
    ]


def _describe_regret(spread: Spread, lead: str) -> str:
    text = f"{lead}, the plan stays the best in {format_percent(spread.best_share or 0)} of draws."
    if spread.median_regret is None:
        return f"{text} In at least half of them another plan has a B of 0, and this one does not."
    if spread.regret_90 == 0:
        return text
    parts = []
    if spread.median_regret:
        parts.append(f"{format_percent(spread.median_regret)} above the best possible in the median draw")
    if spread.regret_90 is not None:
        best = "it" if parts else "the best possible"
        parts.append(f"at most {format_percent(spread.regret_90)} above {best} in nine draws of ten")
    if parts:
        text += f" Its B is {', and '.join(parts)}."
    if spread.regret_90 is None:
        text += " In at least one draw of ten another plan has a B of 0, and this one does not."
    return text


def _describe_firmness(plan: Plan) -> list[str]:
    """The wells whose action holds in every kind of draw, and the others with the least sure first."""
    spreads, agreeing = spreads_to_report(plan), draws_that_agree(plan)
    wells = [well for well in rank_wells(plan.wells) if well.state != "given"]
    holds = {well.well: agreeing[well.well] for well in wells}
    firm = [name for name, share in holds.items() if share >= FIRM]
    close = sorted((name for name, share in holds.items() if share < FIRM), key=lambda name: holds[name])
    untried = plan.network.unmonitored.any() and len(spreads) == 1
    firm_label = "Firm choices, if the unmonitored pairs are as assumed" if untried else "Firm choices"
    paragraphs = []
    for label, names in ((firm_label, firm), ("Close calls", close)):
        if names:
            which = "every well" if len(names) == len(wells) else abbreviate_list(names, _NAMES_SHOWN)
            paragraphs.append(f"  {label}: {which}.")
    return paragraphs


def _where_to_start(plan: Plan, unit: RateUnit) -> list[str]:
    """Where today's B lies, and the few moves that bring most of the gain."""
    today = plan.today
    if today is None or today.arcs is None or today_is_as_good(plan):
        return []
    paragraphs = _describe_largest_parts(plan, today)
    moves = _first_moves(plan, today)
    if moves:
        paragraphs.append(_describe_moves(plan, today, moves))
    elif is_lower(plan.breakthrough_index, today.breakthrough_index) and has_todays_totals(plan, today):
        measure = "the expected B" if expectation_differs(plan) else "B"
        paragraphs.append(f"The first few changes towards the plan do not lower {measure} on their own.")
    lines = _section("Where to start", paragraphs) + _moves_table(plan, moves, unit)
    if any(move.tied for move in moves):
        lines.append("  In a change marked (tied), another well would serve as well.")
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
    index_today, index = today.expected_index, plan.expected_index
    if index_today is None or index is None:
        index_today, index = today.breakthrough_index or 0.0, plan.breakthrough_index
    moves = list(islice(moves_to_plan(plan, today), _MOVES_SHOWN))
    lowest = min((move.expected_after for move in moves), default=index_today)
    if not is_lower(lowest, index_today):
        return []
    # Part of the way to a plan can be better than all of it, since the plan was made for other costs.
    best = min(index, lowest) if has_todays_totals(plan, today) else lowest
    target = max(index_today - _MOST * (index_today - best), lowest)
    count = next(k for k, move in enumerate(moves, 1) if not is_lower(target, move.expected_after))
    return moves[:count]


def _describe_moves(plan: Plan, today: Today, moves: list[Move]) -> str:
    last = moves[-1]
    after = "After this change" if len(moves) == 1 else f"After these {len(moves)} changes, in this order"
    as_costed = describe_change(last.index_after, today.breakthrough_index or 0.0)
    if _has_both_indices(plan):
        expected = describe_change(last.expected_after, today.expected_index or 0.0)
        return (
            f"{after}, the expected B is {expected}. "
            f"If the unmonitored pairs are {assumed_condition(plan)}, B is {as_costed}."
        )
    return f"{after}, B is {as_costed}."


def _has_both_indices(plan: Plan) -> bool:
    return expectation_differs(plan) and plan.expected_current_index is not None


def _moves_table(plan: Plan, moves: list[Move], unit: RateUnit) -> list[str]:
    if not moves:
        return []
    names = plan.problem.field.wells
    table: dict[str, list[str]] = {"Change": []}
    for move in moves:
        what = f"{unit.format_with_name(move.rate, 4)} of {list(TOTALS)[move.side]}"
        mark = " (tied)" if move.tied else ""
        table["Change"].append(f"Move {what} from {names[move.giver]} to {names[move.taker]}{mark}")
    header = "B"
    if _has_both_indices(plan):
        table["Expected B"] = [format_number(move.expected_after) for move in moves]
        header = f"B if {assumed_condition(plan)}"
    table[header] = [format_number(move.index_after) for move in moves]
    return columns([list(table), *zip(*table.values(), strict=True)], "<>", "    ")
