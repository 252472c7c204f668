"""Whether a recorded plan ties with the one that its deck gives now.

Where several plans have the same B, the choice among them may change with the order of the wells or with the
release. That is no regression. So the recorded rates are tried in today's problem, and they pass if they are
feasible there and give today's B.
"""

import math
from collections.abc import Sequence

from ..model.plan import Plan
from .equations import Equations
from .golden_set import GoldenCell
from .printed_numbers import parse_printed
from .recorded_values import Value

_RATE_SLACK = 1e-11
"""As a fraction of a side's total. It allows for the 12 digits to which rates are recorded."""


def tied_plan(plan: Plan, cells: Sequence[GoldenCell], tolerance: float) -> dict[tuple[str, str], Value]:
    """The values of the plan in these cells, by quantity and well, if it ties with this one; else none.

    A rate or role that has no cell is taken from this plan. `tolerance` is the relative one on B.
    """
    texts: dict[tuple[str, str], str] = {}
    for cell in cells:
        if texts.setdefault((cell.quantity, cell.item), cell.printed) != cell.printed:
            return {}  # Two rows contradict each other, so they describe no plan.

    rates: dict[tuple[str, str], float] = {}
    values: dict[tuple[str, str], Value] = {}
    for well in plan.wells:
        if well.state == "given":  # The method does not choose its rate, so no tie can change that.
            rates[well.well, well.role] = 0
            continue
        role = texts.get(("role", well.well), well.role).casefold()
        rate = parse_printed(texts.get(("rate", well.well), repr(well.rate)))
        if rate is None:
            return {}
        values["role", well.well] = role
        values["rate", well.well] = rates[well.well, role] = float(rate)

    model = Equations(plan.problem, plan.network.cost)
    vector, used = model.as_vector(rates)
    if any(model.broken_constraints(vector, used, _RATE_SLACK)):
        return {}
    if not math.isclose(model.index(vector), plan.breakthrough_index, rel_tol=tolerance):
        return {}
    if plan.problem.rules.iterates:  # LPAL3's coefficients follow from the rates of the other side.
        for (name, _), coefficient in zip(model.elements, model.coefficients(vector).tolist(), strict=True):
            values["coefficient", name] = coefficient
    return values
