"""Which wells and arcs do the most harm."""

from ..._fortran import Floats
from ...model.plan import Plan, Well
from ...model.quantities import RATE_LIMITS

_ORDER = {"shut": 0, "throttled": 1, "full": 2, "given": 2}


def ranked(wells: tuple[Well, ...]) -> list[Well]:
    """The most damaging first."""
    return sorted(wells, key=lambda well: (_ORDER[well.state], -(well.cost or 0)))


def curtailed(wells: tuple[Well, ...]) -> list[Well]:
    return [well for well in ranked(wells) if well.state in ("shut", "throttled")]


def rates_today(plan: Plan) -> dict[str, tuple[float, str]]:
    """Each well's rate and role today, where they are known and the method chooses the rate."""
    found = {}
    for well, rates in zip(plan.wells, plan.today.rates.T.tolist() if plan.today else (), strict=False):
        now = dict(zip(RATE_LIMITS, rates, strict=True))
        role = next((role for role in (well.role, *now) if now[role] > 0), well.role)
        if now[role] >= 0 and well.state != "given":
            found[well.well] = now[role], role
    return found


def arc_shares(plan: Plan) -> Floats:
    """Each arc's share of B, as the method reckons B."""
    m = plan.network.m
    parts = plan.network.cost * plan.problem.rules.weight(plan.rates[:m, None], plan.rates[m:])
    return parts / (parts.sum() or 1.0)
