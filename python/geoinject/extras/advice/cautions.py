"""Warnings on a plan that keeps every rule, but may not be what the engineer meant."""

from dataclasses import replace

import numpy as np

from ..._fortran import TIE
from ...errors import InputError, abbreviate_list
from ...methods.arrangement import Arrangement
from ...model.costs import ArcGrid, is_monitored
from ...model.feasibility import broken_limits
from ...model.plan import Plan
from ...model.problem import Problem
from ...model.quantities import INJECTION, INJECTOR, OPEN, PRODUCER, TOTALS, TRACER_RESULTS
from ...model.steam import gives_steam, steam_fractions
from ...model.today import Today
from .changes import has_todays_totals
from .presentation import format_percent

_FAULTS_SHOWN = 3


def add_warnings(plan: Plan, *warnings: str) -> Plan:
    return replace(plan, warnings=(*plan.warnings, *warnings))


def add_data_warnings(plan: Plan) -> Plan:
    """The plan, with a warning for each way in which its tables have an effect that is easily missed."""
    return add_warnings(plan, *_cancelled_returns(plan), *_idle_injectors(plan), *_unusable_fractions(plan))


def _unusable_fractions(plan: Plan) -> list[str]:
    """Why the steam is not reported, although the wells table has steam fractions."""
    field = plan.problem.field
    try:
        if gives_steam(field):
            steam_fractions(field)
    except InputError as error:
        return [
            f"steam and brine are not reported: {fault}" for fault in str(error).splitlines()[:_FAULTS_SHOWN]
        ]
    return []


def _cancelled_returns(plan: Plan) -> list[str]:
    """Pairs where one chosen factor shows a return and another has no value, which cancels the product."""
    problem, grid = plan.problem, ArcGrid(plan.problem.field)
    measured = {term.name: grid.quantity(term) for term in problem.factors if is_monitored(term)}
    returned = np.zeros(grid.shape, dtype=bool)
    for name, values in measured.items():
        if name in TRACER_RESULTS:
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
    search = Arrangement(plan.problem, plan.network).search()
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
    """The plan, with warnings on what today's rates leave out, and on the plan's limits that they break."""
    if plan.today is None:
        return plan
    return add_warnings(
        plan, *_gaps_today(plan.problem, plan.today), *_limits_broken(plan.problem, plan.today)
    )


def today_keeps_the_rules(plan: Plan) -> bool:
    """Whether today's rates are themselves a plan for the problem."""
    today = plan.today
    return today is not None and has_todays_totals(plan, today) and not _limits_broken(plan.problem, today)


def _limits_broken(problem: Problem, today: Today) -> list[str]:
    # A well of open role is a producer unless it injects.
    injecting = (np.array(problem.field.roles) == INJECTOR) | (today.rates[INJECTION] > 0)
    return broken_limits(problem, today.rates, injecting, today=True)


def _gaps_today(problem: Problem, today: Today) -> list[str]:
    """What the wells table leaves out of today's rates, and why today may have no B."""
    field, roles = problem.field, np.array(problem.field.roles)
    empty = np.isnan([field.well_data.get(column) for column in TOTALS.values()])
    warnings, columns_missing = [], []
    for side in range(len(problem.totals)):
        column, role = list(TOTALS.values())[side], (INJECTOR, PRODUCER)[side]
        # A well of open role needs a rate on one side only.
        lacks_rate = np.where(roles == OPEN, empty.all(axis=0), empty[side] & (roles == role))
        if empty[side].all():
            columns_missing.append(column)
        elif names := [field.wells[k] for k in np.flatnonzero(lacks_rate)]:
            warnings.append(f"{column} is empty, and is taken as 0: {abbreviate_list(names)}")
    if columns_missing:
        warnings.append(f"B today is not known, because the wells table has no {columns_missing[0]}")
    elif today.arcs is None:
        warnings.append(
            "B today is not known, because the arcs of the wells that change role cannot be costed"
        )
    return warnings
