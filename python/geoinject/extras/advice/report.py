"""A plan as an engineer reads it: what to do, what that gains, and how far to trust it."""

from ...errors import abbreviate_list
from ...model.plan import Plan, Well
from ...model.problem import Problem
from ...model.quantities import INJECTOR, PRODUCER
from ...text.layout import columns, counted, format_number, wrapped
from .changes import against_today
from .confidence import how_sure, spreads
from .ranking import ranked, rates_today
from .unknowns import blind_spots
from .wording import KG_S, RateUnit, percent

_ACTIONS = {"full": "run", "throttled": "throttle", "shut": "shut", "given": "as given"}
_MOST_SETS = 20


def report(plan: Plan, unit: RateUnit = KG_S, if_typical: str = "") -> str:
    lines = wrapped(plan.problem.title) + wrapped(request(plan.problem, unit))
    lines += _wells(plan, INJECTOR, unit) + _wells(plan, PRODUCER, unit)
    if len(plan.configurations) > 1:
        lines += ["", *_configurations(plan, unit)]
    lines += ["", f"Breakthrough index B = {format_number(plan.breakthrough_index)}{gain(plan)}"]
    lines += against_today(plan, unit) + wrapped(trust(plan))
    lines += how_sure(plan, with_key=True) or wrapped(
        "To see whether the plan holds if the costs are off, add --error 30%."
    )
    unknowns = wrapped(f"{blind_spots(plan)} {if_typical}".strip())
    return "\n".join([*lines, *[""] * bool(unknowns), *unknowns, ""])


def gain(plan: Plan) -> str:
    """What follows the plan's B, where today's is known."""
    index, now = plan.breakthrough_index, plan.current_index
    if now is None:
        return ""
    if format_number(index) == format_number(now):
        return ", the same as today"
    change = f": {percent(abs(index / now - 1))} {'lower' if index < now else 'higher'}" if now else ""
    return f", against {format_number(now)} today{change}"


def in_words(plan: Plan) -> list[str]:
    """What to do, in a sentence for each side."""
    sentences = []
    for role in (INJECTOR, PRODUCER):
        wells = [well for well in ranked(plan.wells) if well.role == role]
        actions = {
            "shut": [well.well for well in wells if well.state == "shut"],
            "throttle": [
                f"{w.well} to {format_number(w.rate)} kg/s" for w in wells if w.state == "throttled"
            ],
            "run at full rate": [well.well for well in wells if well.state == "full"],
        }
        steps = [f"{action} {abbreviate_list(names, 6)}" for action, names in actions.items() if names]
        sentences.append(f"{role.capitalize()}s: {'; '.join(steps)}.")
    return sentences


def request(problem: Problem, unit: RateUnit = KG_S, without: str = "") -> str:
    """What was asked, `without` the part that a sweep varies."""
    parts = {
        "injection": f"Inject {unit.worded(problem.injection)}.",
        "production": f"Produce {unit.worded(problem.production)}." * problem.rules.produces,
        "factors": f"Factors: {', '.join(map(str, problem.factors))}.",
        "method": f"Method: {problem.method}.",
    }
    return " ".join(text for name, text in parts.items() if text and name != without)


def _wells(plan: Plan, role: str, unit: RateUnit) -> list[str]:
    wells = [well for well in ranked(plan.wells) if well.role == role and well.rate is not None]
    now, shares = rates_today(plan), spreads(plan)

    def today(well: Well) -> str:
        rate, role = now.get(well.well, (None, well.role))
        return unit.figure(rate) + f" as {role}" * (role != well.role)

    table = {
        role.capitalize(): [well.well for well in wells],
        "Action": [_ACTIONS[well.state] + " (tied)" * well.tied for well in wells],
        "Today": [today(well) for well in wells if any(w.well in now for w in wells)],
        f"Rate ({unit.name})": [unit.figure(well.rate) for well in wells],
        "Maximum": [unit.figure(well.max_rate) for well in wells],
        f"Cost per {unit.name}": [format_number(well.cost and well.cost * unit.size, 4) for well in wells],
    }
    for head, spread in zip(("Holds", "Unknown too"), shares, strict=False):
        table[head] = [percent(spread.wells[well.well]) for well in wells if well.state != "given"]
    rows = zip(*([head, *cells] for head, cells in table.items() if cells), strict=True)
    return ["", *columns(list(rows), "<<>", "")] if wells else []


def _configurations(plan: Plan, unit: RateUnit) -> list[str]:
    best = plan.breakthrough_index
    shown = plan.configurations[: max(_MOST_SETS, plan.problem.top)]
    rows = [
        (
            str(rank),
            format_number(option.breakthrough_index),
            f"{max(option.breakthrough_index / best - 1, 0):+.1%}" if best and rank > 1 else "",
            ", ".join(
                f"{well.well} ({unit.figure(well.rate)})" for well in option.wells if well.role == INJECTOR
            ),
        )
        for rank, option in enumerate(shown, 1)
    ]
    rest = len(plan.configurations) - len(shown)
    table = columns([("Rank", "B", "Over best", f"Injectors ({unit.name})"), *rows], ">>><", "")
    return table + [f"and {counted(rest, 'more tied configuration')}, which --listing shows"] * (rest > 0)


def trust(plan: Plan) -> str:
    method = plan.problem.method
    if plan.status == "optimal":
        measure = f" by {method}'s own linear index" * plan.problem.rules.linear
        text = f"Proven optimal for the costs as given: no plan has a lower B{measure}."
    elif plan.status == "local":
        text = f"A local minimum: {method} cannot rule out a better plan, but the exact method can."
    elif plan.lower_bound is None:
        text = "Stopped early: this is the best plan so far, and a better one may exist."
    else:
        text = (
            f"Stopped early: this is the best plan so far. "
            f"No plan has a B under {format_number(plan.lower_bound)}, "
            f"so the gap is {plan.gap:.1%}."
        )
    if plan.unique is False:
        return f"{text} Another plan ties with it."
    return f"{text} No other plan ties." if plan.unique and plan.status == "optimal" else text
