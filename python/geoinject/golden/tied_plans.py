"""Whether a recorded plan ties with the one that its deck gives now.

Where several plans have the same B, the choice among them may change with the order of the wells or with the
release. That is no regression. So the recorded rates are tried in today's problem, and they pass if they are
feasible there and give today's B.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from .._fortran import Floats
from ..model.plan import Plan
from ..model.quantities import INJECTOR, PRODUCER
from .golden_set import GoldenCell
from .printed_numbers import parse_printed

PLAN_QUANTITIES = ("rate", "role")
"""The recorded quantities that differ between tied plans."""
_RATE_SLACK = 1e-11
"""As a fraction of a side's total. It allows for the 12 digits to which rates are recorded."""


def tied_wells(plan: Plan, cells: Sequence[GoldenCell], tolerance: float) -> set[str]:
    """The wells whose rates the method chooses, if the plan in these cells ties with this one; else none.

    A rate or role that has no cell is taken from this plan. `tolerance` is the relative one on B.
    """
    chosen = [well for well in plan.wells if well.state != "given"]
    texts: dict[tuple[str, str], str] = {}
    for cell in cells:
        if texts.setdefault((cell.quantity, cell.item), cell.printed) != cell.printed:
            return set()  # Two rows contradict each other, so they describe no plan.

    recorded = {}
    for well in chosen:
        role = texts.get(("role", well.well), well.role)
        rate = parse_printed(texts.get(("rate", well.well), repr(well.rate)))
        if rate is None:
            return set()
        recorded[well.well, role.casefold()] = float(rate)

    rates = _feasible_rates(plan, recorded)
    if rates is None or not math.isclose(_index(plan, rates), plan.breakthrough_index, rel_tol=tolerance):
        return set()
    return {well.well for well in chosen}


def _feasible_rates(plan: Plan, recorded: Mapping[tuple[str, str], float]) -> Floats | None:
    """The rates, given by well and role, over the plan's network; or None if they break a constraint."""
    problem, network = plan.problem, plan.network
    # The network's arrays have an element for each of its m injectors, and then for each producer.
    sides = {INJECTOR: range(network.m), PRODUCER: range(network.m, len(network.wells))}
    elements = {(problem.field.wells[network.wells[k]], role): k for role in sides for k in sides[role]}
    if not all(key in elements for key in recorded):  # Some well may not take its recorded role.
        return None

    if problem.max_injectors:
        injectors = sum(role == INJECTOR for _, role in recorded)
        # INCON tries only sets of exactly that many injectors. The exact search may use fewer.
        fewest = problem.max_injectors if problem.rules.enumerates else 0
        if not fewest <= injectors <= problem.max_injectors:
            return None

    rates = np.zeros(len(network.wells))
    for role in (INJECTOR, PRODUCER) if problem.rules.produces else (INJECTOR,):
        total = math.fsum(well.rate or 0 for well in plan.wells if well.role == role)
        slack = _RATE_SLACK * total
        side = {elements[key]: rate for key, rate in recorded.items() if key[1] == role}
        if not all(network.lo[k] - slack <= rate <= network.hi[k] + slack for k, rate in side.items()):
            return None
        if abs(math.fsum(side.values()) - total) > slack:
            return None
        rates[list(side)] = list(side.values())
    return rates


def _index(plan: Plan, rates: Floats) -> float:
    """B at these rates, as the plan's own method defines it."""
    network = plan.network
    weights = plan.problem.rules.weight(rates[: network.m, None], rates[network.m :])
    return float((network.cost * weights).sum())
