"""Warnings on a plan that keeps every rule, but may not be what the engineer meant."""

import math
from dataclasses import replace

import numpy as np

from ..._fortran import TIE, Mask
from ...errors import abbreviate_list
from ...methods.search import Search
from ...model.costs import ArcGrid
from ...model.plan import Plan
from ...model.problem import TOTALS, Problem
from ...model.quantities import INJECTOR, OPEN, PRODUCER, RATE_LIMITS
from ...model.today import INJECTION, PRODUCTION, Today
from .changes import SAME_RATE, has_todays_totals
from .presentation import format_percent

_TRACER_FACTORS = ("ti", "tp", "cp", "f")
_ROLES = {INJECTION: INJECTOR, PRODUCTION: PRODUCER}


def add_warnings(plan: Plan, *warnings: str) -> Plan:
    return replace(plan, warnings=(*plan.warnings, *warnings))


def add_data_warnings(plan: Plan) -> Plan:
    """The plan, with a warning for each way in which its tables have an effect that is easily missed."""
    return add_warnings(plan, *_cancelled_returns(plan), *_idle_injectors(plan))


def _cancelled_returns(plan: Plan) -> list[str]:
    """Pairs where one chosen factor shows a return and another has no value, which cancels the product."""
    problem, grid = plan.problem, ArcGrid(plan.problem.field)
    measured = {term.name: grid.quantity(term) for term in problem.factors if not term.factor.well_columns}
    returned = np.zeros(grid.shape, dtype=bool)
    for name, values in measured.items():
        if name in _TRACER_FACTORS:
            returned |= np.isfinite(values) & (values > 0)
    if problem.unmonitored != "no-recovery":  # Then an unmonitored pair is not costed as no recovery.
        returned &= ~plan.network.unmonitored

    warnings = []
    for name, values in measured.items():
        pairs = [grid.name(i, j) for i, j in np.argwhere(returned & ~np.isfinite(values)).tolist()]
        if pairs:
            warnings.append(
                f"{name} is NR or missing, and is costed as no recovery, on pairs where tracer did come "
                f"back: {abbreviate_list(pairs, 4)}"
            )
    return warnings


def _idle_injectors(plan: Plan) -> list[str]:
    """Wells of open role that escape their minimum production by becoming injectors with no flow."""
    field = plan.problem.field
    wells = zip(plan.wells, field.roles, field.well_data.get("min_production"), strict=True)
    return [
        f"{well.well} is made an idle injector, which frees it of its min_production; "
        "to keep it producing, give it the role producer"
        for well, given_role, min_production in wells
        if given_role == OPEN and well.role == INJECTOR and well.rate == 0 and min_production > 0
    ]


def compare_with_exact(plan: Plan) -> Plan:
    """The plan of one of the thesis's methods, with a warning if a brief exact search beats it."""
    rules = plan.problem.rules
    if rules.searches or not rules.produces or plan.interrupted:
        return plan
    index = plan.network.index(plan.rates)
    search = Search(plan.problem, plan.network)
    search.briefly()
    if search.best is None or search.best >= index * (1 - 10 * TIE):
        return plan
    measure = " by the index of the other methods" if rules.linear else ""
    return add_warnings(
        plan,
        f"the exact method finds a better plan{measure}: B = {search.best:.6g} against {index:.6g}, "
        f"which is {format_percent(1 - search.best / index)} lower",
    )


def add_warnings_on_today(plan: Plan) -> Plan:
    """The plan, with warnings on what today's rates leave out, and on the plan's rules that they break."""
    if plan.today is None:
        return plan
    return add_warnings(
        plan, *_gaps_today(plan.problem, plan.today), *_rules_broken(plan.problem, plan.today)
    )


def today_keeps_the_rules(plan: Plan) -> bool:
    """Whether today's rates are themselves a plan for the problem."""
    today = plan.today
    return today is not None and has_todays_totals(plan, today) and not _rules_broken(plan.problem, today)


def _sides_chosen(problem: Problem) -> list[tuple[int, str, str]]:
    """Each side whose rates the method chooses, with the names of its total and of today's column."""
    return [
        (side, total, column)
        for side, (total, column) in enumerate(TOTALS.items())
        if total in problem.rules.needs
    ]


def _name_wells(problem: Problem, fault: str, wells: Mask) -> list[str]:
    """A warning that names the wells that have the fault, if any do."""
    names = [problem.field.wells[k] for k in np.flatnonzero(wells).tolist()]
    return [f"{fault}: {abbreviate_list(names)}"] if names else []


def _gaps_today(problem: Problem, today: Today) -> list[str]:
    """What the wells table leaves out of today's rates, and why today may have no B."""
    roles = np.array(problem.field.roles)
    empty = np.isnan([problem.field.well_data.get(column) for column in TOTALS.values()])
    warnings, columns_missing = [], []
    for side, _, column in _sides_chosen(problem):
        if empty[side].all():
            columns_missing.append(column)
            continue
        # A well of open role needs a rate on one side only.
        lacks_rate = np.where(roles == OPEN, empty.all(axis=0), empty[side] & (roles == _ROLES[side]))
        warnings += _name_wells(problem, f"{column} is empty, and is taken as 0", lacks_rate)
    if columns_missing:
        warnings.append(f"B today is not known, because the wells table has no {columns_missing[0]}")
    elif today.arcs is None:
        warnings.append(
            "B today is not known, because the arcs of the wells that change role cannot be costed"
        )
    return warnings


def _rules_broken(problem: Problem, today: Today) -> list[str]:
    """The limits, roles and totals of the problem that today's rates do not keep."""
    does_both = (today.rates[INJECTION] > 0) & (today.rates[PRODUCTION] > 0)
    warnings = _name_wells(problem, "a well both injects and produces today", does_both)
    for side, total, column in _sides_chosen(problem):
        if np.isnan(today.rates[side]).all():
            continue
        for fault, wells in _faults_of_one_side(problem, today, side).items():
            warnings += _name_wells(problem, f"{column} {fault}", wells)
        total_today, asked = today.rates[side].sum(), getattr(problem, total)
        if not math.isclose(total_today, asked, rel_tol=SAME_RATE):
            warnings.append(
                f"today's total {total} is {total_today:.10g} kg/s, but the plan's is {asked:.10g}, "
                "so their B values are not like for like"
            )
    injecting = np.count_nonzero(today.rates[INJECTION] > 0)
    if problem.max_injectors and injecting > problem.max_injectors:
        warnings.append(f"{injecting} wells inject today, but max_injectors is {problem.max_injectors}")
    return warnings


def _faults_of_one_side(problem: Problem, today: Today, side: int) -> dict[str, Mask]:
    """Each thing that can be wrong with today's injection, or its production, and the wells that have it."""
    data, roles = problem.field.well_data, np.array(problem.field.roles)
    role, other_role = _ROLES[side], _ROLES[1 - side]
    min_column, max_column = RATE_LIMITS[role]
    rates = today.rates[side]

    # A well of open role is a producer unless it injects, and a minimum binds only in a well's own role.
    injects = today.rates[INJECTION] > 0
    if side == PRODUCTION:
        has_role = (roles == PRODUCER) | ((roles == OPEN) & ~injects)
    else:
        has_role = (roles == INJECTOR) | injects
    return {
        f"is above {max_column}": rates > data.get(max_column) * (1 + SAME_RATE),
        f"is below {min_column}": has_role & (rates < data.get(min_column) * (1 - SAME_RATE)),
        f"is above 0, but the role is {other_role}": (rates > 0) & (roles == other_role),
    }
