"""A plan's wells as Tables 25-29 list them, with the letters that the tables use as marks."""

from functools import partial

from ..model.plan import Plan, Well
from ..model.quantities import INJECTOR
from .plan_query import PlanQuery, cost_of, costliest_first
from .well_lists import ListEntry, WellList, are_tied, is_descending, resolve_name

# The tables also have c, for an arbitrary choice by LPAL3. The method's `tie_mark` gives c or d.
_SHUT, _THROTTLED, _NON_UNIQUE, _TIED_BUT_FULL = "a", "b", "d", "e"
_CURTAILED = {"shut": _SHUT, "throttled": _THROTTLED}


def marks_of(plan: Plan, well: Well) -> str:
    """A well's marks, such as "b,c"."""
    mark = _CURTAILED.get(well.state)
    if well.tied and plan.unique is False:
        return f"{mark or _TIED_BUT_FULL},{plan.problem.rules.tie_mark}"
    return mark or ""


def curtailment(query: PlanQuery, role: str) -> WellList:
    """As in Tables 26-29: every injector, or the producers that are curtailed."""
    wells = costliest_first(query.wells(role))
    entries = []
    for well in wells:
        if well.state in _CURTAILED:
            entries.append(ListEntry(well.well, marks_of(query.plan, well), cost_of(well)))
        elif role == INJECTOR:
            entries.append(ListEntry(well.well, "", cost_of(well)))
    if any(_NON_UNIQUE in entry.marks for entry in entries):
        return WellList(entries, partial(_is_tied_plan, query.plan, role, wells))
    return WellList(entries)


def _is_tied_plan(plan: Plan, role: str, wells: list[Well], printed: list[ListEntry]) -> bool:
    """Whether a printed list for these wells is of a plan that ties with ours, and is marked as a tie.

    Which of several tied plans QPAL ends on depends on its QP solver, so each of them is right.
    """
    by_name = {well.well: well for well in wells}
    marks = {}
    for entry in printed:
        name = resolve_name(entry.name, by_name)
        if name is None or name in marks:
            return False
        marks[name] = entry.marks.split(",") if entry.marks else []
    if role == INJECTOR and len(marks) != len(wells):
        return False
    for name, own in marks.items():
        if own and (_NON_UNIQUE in own) != by_name[name].tied:
            return False
    in_order = is_descending([cost_of(by_name[name]) for name in marks])
    return in_order and _has_same_index(plan, wells, marks)


def _has_same_index(plan: Plan, wells: list[Well], marks: dict[str, list[str]]) -> bool:
    """Whether these marks give the plan's total rate and its B, while the other side's rates stay.

    The marks fix the rates: each well is shut or full, but for one that is throttled to meet the total.
    """
    throttled = [well for well in wells if _THROTTLED in marks.get(well.well, [])]
    if len(throttled) != 1:
        return False
    full = [well for well in wells if not {_SHUT, _THROTTLED} & set(marks.get(well.well, []))]
    remainder = sum(well.rate or 0 for well in wells) - sum(well.max_rate or 0 for well in full)
    index = remainder * cost_of(throttled[0]) + sum((well.max_rate or 0) * cost_of(well) for well in full)
    return 0 < remainder < (throttled[0].max_rate or 0) and are_tied(index, plan.breakthrough_index)


def ranking(query: PlanQuery) -> WellList:
    """As in Table 25: the wells of one side, where each group with equal coefficients shares a letter."""
    wells = costliest_first(query.side)
    entries = []
    groups = 0
    for well in wells:
        equals = [other for other in wells if are_tied(cost_of(other), cost_of(well))]
        letter = ""
        if len(equals) > 1:
            if equals[0] is well:
                groups += 1
            letter = chr(ord("a") + groups - 1)
        entries.append(ListEntry(well.well, letter, cost_of(well)))
    return WellList(entries)
