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
from .changes import SAME_RATE
from .presentation import format_percent

_TRACER_FACTORS = ("ti", "tp", "cp", "f")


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
    problem, today = plan.problem, plan.today
    if today is None:
        return plan
    faulty_wells = {"a well both injects and produces today": (today.rates > 0).all(axis=0)}
    on_field = []
    for side, (total, column) in enumerate(TOTALS.items()):
        if total not in problem.rules.needs:
            continue
        if np.isnan(today.rates[side]).all():
            on_field.append(f"B today is not known, because the wells table has no {column}")
            continue
        faulty_wells |= _faults_of_one_side(problem, today, side)
        total_today, asked = today.rates[side].sum(), getattr(problem, total)
        if not math.isclose(total_today, asked, rel_tol=SAME_RATE):
            on_field.append(
                f"today's total {total} is {total_today:.10g} kg/s, but the plan's is {asked:.10g}, "
                "so their B values are not like for like"
            )
    sides_chosen = 2 if problem.rules.produces else 1
    injecting = np.count_nonzero(today.rates[INJECTION] > 0)
    if problem.max_injectors and injecting > problem.max_injectors:
        on_field.append(f"{injecting} wells inject today, but max_injectors is {problem.max_injectors}")
    if today.arcs is None and not np.isnan(today.rates[:sides_chosen]).any():
        on_field.append(
            "B today is not known, because the arcs of the wells that change role cannot be costed"
        )

    names = np.array(problem.field.wells, dtype=object)
    on_wells = [
        f"{fault}: {abbreviate_list(names[wells].tolist())}"
        for fault, wells in faulty_wells.items()
        if wells.any()
    ]
    return add_warnings(plan, *on_wells, *on_field)


def _faults_of_one_side(problem: Problem, today: Today, side: int) -> dict[str, Mask]:
    """Each thing that can be wrong with today's injection, or its production, and the wells that have it."""
    data, roles = problem.field.well_data, np.array(problem.field.roles)
    role, other_role = (INJECTOR, PRODUCER) if side == INJECTION else (PRODUCER, INJECTOR)
    column = list(TOTALS.values())[side]
    min_column, max_column = RATE_LIMITS[role]
    rates = today.rates[side]

    # A well of open role needs a rate on one side only.
    empty = np.isnan([data.get(name) for name in TOTALS.values()])
    lacks_rate = np.where(roles == OPEN, empty.all(axis=0), empty[side] & (roles == role))
    # A well of open role is a producer unless it injects, and a minimum binds only in a well's own role.
    injects = today.rates[INJECTION] > 0
    if side == PRODUCTION:
        has_role = (roles == PRODUCER) | ((roles == OPEN) & ~injects)
    else:
        has_role = (roles == INJECTOR) | injects
    return {
        f"{column} is empty, and is taken as 0": lacks_rate,
        f"{column} is above {max_column}": rates > data.get(max_column) * (1 + SAME_RATE),
        f"{column} is below {min_column}": has_role & (rates < data.get(min_column) * (1 - SAME_RATE)),
        f"{column} is above 0, but the role is {other_role}": (rates > 0) & (roles == other_role),
    }
