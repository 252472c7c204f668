"""What an engineer should be told of a plan that is right by the rules, but may not be what was meant."""

from dataclasses import replace

import numpy as np

from ..._fortran import TIE
from ...errors import abbreviate_list
from ...methods.search import Search
from ...model.costs import ArcGrid
from ...model.plan import Plan
from ...model.quantities import INJECTOR, OPEN
from .wording import percent

_TRACER = ("ti", "tp", "cp", "f")


def add_data_warnings(plan: Plan) -> Plan:
    return replace(plan, warnings=(*plan.warnings, *_discounted_returns(plan), *_idle_injectors(plan)))


def compare_with_exact(plan: Plan) -> Plan:
    """With a warning if a brief exact search beats one of the thesis's methods."""
    rules = plan.problem.rules
    if rules.searches or not rules.produces or plan.interrupted:
        return plan
    search, index = Search(plan.problem, plan.network), plan.network.index(plan.rates)
    search.briefly()
    if search.best is None or search.best >= index * (1 - 10 * TIE):
        return plan
    warning = (
        f"the exact method finds a better plan{' by the index of the other methods' * rules.linear}: "
        f"B = {search.best:.6g} against {index:.6g}, which is {percent(1 - search.best / index)} lower"
    )
    return replace(plan, warnings=(*plan.warnings, warning))


def _discounted_returns(plan: Plan) -> list[str]:
    """Pairs where one chosen factor shows a return, and another has no value."""
    problem, grid = plan.problem, ArcGrid(plan.problem.field)
    values = {term.name: grid.quantity(term) for term in problem.factors if not term.factor.well_columns}
    returned = np.zeros(grid.shape, dtype=bool)
    for name in values.keys() & _TRACER:
        returned |= np.isfinite(values[name]) & (values[name] > 0)
    if problem.unmonitored != "no-recovery":
        returned &= ~plan.network.unmonitored
    return [
        f"{name} is NR or missing, and is costed as no recovery, on pairs where tracer did come back: "
        f"{abbreviate_list([grid.name(i, j) for i, j in pairs], 4)}"
        for name, value in values.items()
        if (pairs := np.argwhere(returned & ~np.isfinite(value)).tolist())
    ]


def _idle_injectors(plan: Plan) -> list[str]:
    field = plan.problem.field
    wells = zip(plan.wells, field.roles, field.well_data.get("min_production"), strict=True)
    return [
        f"{well.well} is made an idle injector, which frees it of its min_production; "
        "to keep it producing, give it the role producer"
        for well, role, least in wells
        if role == OPEN and well.role == INJECTOR and well.rate == 0 and least > 0
    ]
