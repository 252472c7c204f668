"""A plan as an engineer reads it: what to do, what that gains, and how far to trust it."""

from itertools import islice

import numpy as np

from ..._fortran import TIE
from ...errors import abbreviate_list
from ...model.plan import Plan, Spread
from ...model.problem import TOTALS
from ...model.quantities import INJECTOR, PRODUCER
from ...model.today import INJECTION, PRODUCTION, Today
from ...text.layout import columns, counted, format_number, wrapped
from .changes import SAME_RATE, has_todays_totals, moves_to_plan, rates_today
from .confidence import FIRM, spreads_to_report
from .presentation import KG_S, RateUnit, describe_request, format_percent, rank_wells
from .unmonitored import describe_unmonitored_flow

_ACTIONS = {"full": "run", "throttled": "throttle", "shut": "shut", "given": "as given"}
_MOST = 0.75  # The share of the gain, or of today's B, that counts as most of it.
_MOVES_SHOWN = 8
_MOVES_TRIED = 60
_CONFIGURATIONS_SHOWN = 20


def plan_report(plan: Plan, unit: RateUnit = KG_S, on_typical_costs: str = "") -> str:
    """The text that `geoinject solve` prints."""
    lines = wrapped(plan.problem.title) + wrapped(describe_request(plan.problem, unit))
    lines += _wells_table(plan, INJECTOR, unit) + _wells_table(plan, PRODUCER, unit)
    if len(plan.configurations) > 1:
        lines += ["", *_configurations_table(plan, unit)]
    lines += ["", f"Breakthrough index B = {format_number(plan.breakthrough_index)}{describe_gain(plan)}"]
    if plan.today and plan.today.breakthrough_index:
        lines += _largest_parts_today(plan, plan.today)
        lines += _first_moves(plan, plan.today, unit)
    lines += wrapped(describe_proof(plan))
    if plan.confidence is None:
        lines.append("To see whether the plan holds if the costs are off, add --error 30%.")
    lines += describe_confidence(plan)
    if spreads_to_report(plan):
        lines += wrapped(
            "Holds is the share of draws in which a best plan gives the well the same action. "
            f"From {FIRM:.0%} up it is firm."
        )
    if plan.network.unmonitored.any():
        lines += ["", *wrapped(f"{describe_unmonitored_flow(plan)} {on_typical_costs}")]
    return "\n".join(lines) + "\n"


def describe_gain(plan: Plan) -> str:
    """What follows the plan's B, where today's is known."""
    index, index_today = plan.breakthrough_index, plan.current_index
    if index_today is None:
        return ""
    if format_number(index) == format_number(index_today):
        return ", the same as today"
    text = f", against {format_number(index_today)} today"
    if index_today:
        direction = "lower" if index < index_today else "higher"
        text += f": {format_percent(abs(index / index_today - 1))} {direction}"
    return text


def describe_actions(plan: Plan) -> list[str]:
    """What to do, in a sentence for each side."""
    sentences = []
    for role in (INJECTOR, PRODUCER):
        wells = rank_wells(plan.wells, role)
        throttled = [well for well in wells if well.state == "throttled"]
        actions = {
            "shut": [well.well for well in wells if well.state == "shut"],
            "throttle": [f"{well.well} to {format_number(well.rate)} kg/s" for well in throttled],
            "run at full rate": [well.well for well in wells if well.state == "full"],
        }
        steps = [f"{action} {abbreviate_list(names, 6)}" for action, names in actions.items() if names]
        sentences.append(f"{role.capitalize()}s: {'; '.join(steps)}.")
    return sentences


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
    """How the plan fared in the draws, as lines of text."""
    confidence = plan.confidence
    if confidence is None:
        return []
    if not confidence.draws:
        return wrapped("No draw was finished, so how sure the plan is remains unknown.")
    lead = f"With each cost {100 * confidence.error:g}% off ({counted(confidence.draws, 'draw')})"
    lines = _describe_spread(plan, confidence.data, lead)
    if plan.network.unmonitored.any():
        lead = "With the unmonitored pairs unknown too"
        if confidence.with_unmonitored.wells:
            lines += _describe_spread(plan, confidence.with_unmonitored, lead)
        else:
            lines += wrapped(f"{lead}, not enough draws were finished to say.")
    return lines


def _describe_spread(plan: Plan, spread: Spread, lead: str) -> list[str]:
    lines = wrapped(
        f"{lead}, the plan stays the best in {format_percent(spread.best_share or 0)} of draws. "
        f"It typically loses {_describe_regret(spread.median_regret)}, "
        f"and at worst (the 90th percentile) {_describe_regret(spread.regret_90)}."
    )
    names = [well.well for well in rank_wells(plan.wells) if well.state != "given"]
    firm = [name for name in names if spread.wells[name] >= FIRM]
    close = [name for name in names if spread.wells[name] < FIRM]
    close.sort(key=lambda name: spread.wells[name])
    for label, listed in (("Firm", firm), ("Close calls", close)):
        if listed:
            which = "every well" if len(listed) == len(names) else abbreviate_list(listed, 5)
            lines += wrapped(f"{label}: {which}.", "  ")
    return lines


def _describe_regret(regret: float | None) -> str:
    if regret is None:
        return "all that a plan with a B of 0 would save"
    return format_percent(regret) if regret else "nothing"


def _wells_table(plan: Plan, role: str, unit: RateUnit) -> list[str]:
    wells = [well for well in rank_wells(plan.wells, role) if well.rate is not None]
    if not wells:
        return []
    table = {
        role.capitalize(): [well.well for well in wells],
        "Action": [_ACTIONS[well.state] + (" (tied)" if well.tied else "") for well in wells],
    }
    today = rates_today(plan)
    if any(well.well in today for well in wells):
        table["Today"] = []
        for well in wells:
            rate, role_today = today.get(well.well, (None, role))
            table["Today"].append(unit.format(rate) + ("" if role_today == role else f" as {role_today}"))
    table[f"Rate ({unit.name})"] = [unit.format(well.rate) for well in wells]
    table["Maximum"] = [unit.format(well.max_rate) for well in wells]
    table[f"Cost per {unit.name}"] = [unit.format_cost(well) for well in wells]
    if wells[0].state != "given":
        for header, spread in zip(("Holds", "Unknown too"), spreads_to_report(plan), strict=False):
            table[header] = [format_percent(spread.wells[well.well]) for well in wells]
    return ["", *columns([list(table), *zip(*table.values(), strict=True)], "<<>", "")]


def _configurations_table(plan: Plan, unit: RateUnit) -> list[str]:
    best = plan.breakthrough_index
    shown = plan.configurations[: max(_CONFIGURATIONS_SHOWN, plan.problem.top)]
    rows = [("Rank", "B", "Over best", f"Injectors ({unit.name})")]
    for rank, (index, wells) in enumerate(shown, 1):
        over_best = f"{max(index / best - 1, 0):+.1%}" if best and rank > 1 else ""
        injectors = [f"{well.well} ({unit.format(well.rate)})" for well in wells if well.role == INJECTOR]
        rows.append((str(rank), format_number(index), over_best, ", ".join(injectors)))
    lines = columns(rows, ">>><", "")
    if not_shown := len(plan.configurations) - len(shown):
        lines.append(f"and {counted(not_shown, 'more tied configuration')}, which --listing shows")
    return lines


def _largest_parts_today(plan: Plan, today: Today) -> list[str]:
    """The few arcs that make up most of today's B."""
    names = plan.problem.field.wells
    assert today.arcs
    shares = (
        today.arcs.cost * today.weights(plan.problem.rules, today.rates) / (today.breakthrough_index or 1)
    )
    largest = np.argsort(-shares, axis=None, kind="stable")[:4]
    largest = largest[: 1 + np.searchsorted(shares.flat[largest].cumsum(), _MOST)]
    arcs = []
    for i, j in zip(*np.unravel_index(largest, shares.shape), strict=True):
        injector, producer = names[today.sides[INJECTION][i]], names[today.sides[PRODUCTION][j]]
        arcs.append(f"{injector} to {producer} ({format_percent(shares[i, j])})")
    return wrapped(f"The largest parts of today's B: {', '.join(arcs)}.")


def _first_moves(plan: Plan, today: Today, unit: RateUnit) -> list[str]:
    """A table of the few moves that bring most of the gain."""
    index_today = today.breakthrough_index or 0.0
    moves = list(islice(moves_to_plan(plan, today), _MOVES_TRIED))
    savings = np.array([index_today - move.index_after for move in moves] or [0.0])
    same_totals = has_todays_totals(plan, today)
    gain = index_today - plan.breakthrough_index if same_totals else savings.max()
    if gain <= TIE * index_today:
        return []
    savings = savings[:_MOVES_SHOWN]
    if savings.max() <= TIE * index_today:
        return ["No few changes were found that lower B: the gain comes with the plan as a whole."]

    count = 1 + int(np.argmax(savings >= min(_MOST * gain, savings.max())))
    saving = savings[count - 1]
    if same_totals and saving <= gain * (1 + SAME_RATE):
        effect = f"{format_percent(min(round(saving / gain, 9), 1))} of the gain"
    else:
        effect = f"{format_percent(saving / index_today)} off B at today's totals"
    changes = "1 change" if count == 1 else f"{count} changes, in this order,"
    rows = [(f"{changes} for {effect}", "B after")]
    names = plan.problem.field.wells
    for move in moves[:count]:
        what = f"{unit.format_with_name(move.rate, 4)} of {list(TOTALS)[move.side]}"
        rows.append(
            (f"Move {what} from {names[move.giver]} to {names[move.taker]}", format_number(move.index_after))
        )
    return ["", *columns(rows, "<>", ""), ""]
