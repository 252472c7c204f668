"""From the rates that Fortran returns to a plan's wells, re-checked against the constraints."""

import math

import numpy as np

from .._fortran import Floats, Mask
from ..errors import GeoinjectError
from ..model.network import Network
from ..model.plan import Plan, Well
from ..model.problem import Problem
from ..model.quantities import INJECTOR, PRODUCER

_SLACK = 1e-9  # How far the rates may be from their total, as a fraction of it.


def checked_wells(
    problem: Problem,
    network: Network,
    rates: Floats,
    costs: Floats | None = None,
    used: Mask | None = None,
) -> tuple[Well, ...]:
    """The wells in the field's order. Every plan passes through here. `costs` are the method's own
    coefficients, if it has any."""
    size, names = len(rates), problem.field.wells
    chosen = size if problem.rules.produces else network.m
    rises = network.coefficients(rates) if costs is None else costs
    cost = [*rises.tolist(), *[None] * (size - len(rises))]
    rate, lo, hi, index = rates.tolist(), network.lo.tolist(), network.hi.tolist(), network.wells.tolist()
    marks = network.ties(rates, rises, used).tolist()
    wells = {
        index[k]: Well(
            names[index[k]],
            INJECTOR if k < network.m else PRODUCER,
            None if math.isnan(rate[k]) else rate[k],
            hi[k] if k < chosen else None,
            None if costs is None else cost[k],
            lo[k],
            marks[k],
            cost[k],
        )
        for k in (range(size) if used is None else used.nonzero()[0].tolist())
    }
    plan = tuple(wells[k] for k in range(len(names)))
    _recheck(problem, plan)
    return plan


def _recheck(problem: Problem, wells: tuple[Well, ...]) -> None:
    totals = {INJECTOR: problem.injection}
    if problem.rules.produces:
        totals[PRODUCER] = problem.production or 0.0
    sums = dict.fromkeys(totals, 0.0)
    for well, fixed in zip(wells, problem.field.roles, strict=True):
        if fixed and well.role != fixed:
            raise failure(problem, f"it changed the role of {well.well}")
        if well.role in totals:
            if well.rate is None or well.max_rate is None or not well.min_rate <= well.rate <= well.max_rate:
                raise failure(problem, f"the rate of {well.well}, {well.rate}, is outside its limits")
            sums[well.role] += well.rate
    for role, total in totals.items():
        if abs(sums[role] - total) > _SLACK * total:
            raise failure(problem, f"the {role}s' rates add up to {sums[role]!r}, not {total!r}")
    if problem.max_injectors and sum(well.role == INJECTOR for well in wells) > problem.max_injectors:
        raise failure(problem, "it chose too many injectors")


def arc_flows(plan: Plan) -> Floats:
    """Each arc's share of the flow, taking every injector to feed the producers in proportion to their
    rates, or equally where those are unknown."""
    injection, production = plan.rates[: plan.network.m], plan.rates[plan.network.m :]
    flows = np.outer(injection, production != 0 if np.isnan(production).any() else production)
    return flows / (flows.sum() or 1.0)


def unmonitored_flows(plan: Plan) -> dict[str, float]:
    shares = (arc_flows(plan) * plan.network.unmonitored).sum(axis=1).tolist()
    names, index = plan.problem.field.wells, plan.network.wells
    ranked = sorted(range(len(shares)), key=lambda i: -shares[i])
    return {names[index[i]]: shares[i] for i in ranked if shares[i] > 0}


def failure(problem: Problem, cause: str) -> GeoinjectError:
    return GeoinjectError(f"{problem.method} gave no valid plan: {cause}. This is a fault in geoinject")
