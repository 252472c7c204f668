"""From the rates that Fortran returns to a plan's wells, re-checked against the constraints."""

import math

import numpy as np

from .._fortran import Floats, Mask
from ..errors import GeoinjectError
from ..model.network import Network
from ..model.ordering import largest_first
from ..model.plan import Plan, Well
from ..model.problem import Problem
from ..model.quantities import INJECTOR, PRODUCER

_TOTAL_TOLERANCE = 1e-9  # How far the rates may be from their total, as a fraction of it.


def checked_wells(
    problem: Problem,
    network: Network,
    rates: Floats,
    costs: Floats | None = None,
    used: Mask | None = None,
) -> tuple[Well, ...]:
    """A plan's wells, in the field's order. Every plan passes through here, and is checked again.

    `costs` are the method's own cost coefficients, if it has any. `used` marks the elements of the network
    that are in use, where the method chose the roles.
    """
    names = problem.field.wells
    marginal_costs = network.coefficients(rates) if costs is None else costs
    tied = network.ties(rates, marginal_costs, used).tolist()
    # LPAL1 neither chooses the production rates nor has coefficients for them.
    chosen = len(rates) if problem.rules.produces else network.m
    cost = marginal_costs.tolist() + [None] * (len(rates) - len(marginal_costs))
    rate, lo, hi, well_of = rates.tolist(), network.lo.tolist(), network.hi.tolist(), network.wells.tolist()
    wells = {}
    for k in range(len(rates)) if used is None else np.flatnonzero(used).tolist():
        wells[well_of[k]] = Well(
            well=names[well_of[k]],
            role=INJECTOR if k < network.m else PRODUCER,
            rate=None if math.isnan(rate[k]) else rate[k],
            max_rate=hi[k] if k < chosen else None,
            cost_coefficient=None if costs is None else cost[k],
            min_rate=lo[k],
            tied=tied[k],
            cost=cost[k],
        )
    in_order = tuple(wells[k] for k in range(len(names)))
    _check_constraints(problem, in_order)
    return in_order


def _check_constraints(problem: Problem, wells: tuple[Well, ...]) -> None:
    """Check the Fortran's answer against the problem as the user gave it."""
    totals = {INJECTOR: problem.injection}
    if problem.rules.produces:
        totals[PRODUCER] = problem.production or 0.0
    sums = dict.fromkeys(totals, 0.0)
    for well, fixed_role in zip(wells, problem.field.roles, strict=True):
        if fixed_role and well.role != fixed_role:
            raise failure(problem, f"it changed the role of {well.well}")
        if well.role in totals:
            if well.rate is None or well.max_rate is None or not well.min_rate <= well.rate <= well.max_rate:
                raise failure(problem, f"the rate of {well.well}, {well.rate}, is outside its limits")
            sums[well.role] += well.rate
    for role, total in totals.items():
        if abs(sums[role] - total) > _TOTAL_TOLERANCE * total:
            raise failure(problem, f"the {role}s' rates add up to {sums[role]!r}, not {total!r}")
    if problem.max_injectors and sum(well.role == INJECTOR for well in wells) > problem.max_injectors:
        raise failure(problem, "it chose too many injectors")


def arc_flows(plan: Plan) -> Floats:
    """Each arc's share of the flow, taking every injector to feed the producers in proportion to their
    rates, or equally where those are unknown."""
    injection, production = plan.rates[: plan.network.m], plan.rates[plan.network.m :]
    if np.isnan(production).any():
        production = np.where(production == 0, 0.0, 1.0)
    flows = np.outer(injection, production)
    return flows / (flows.sum() or 1.0)


def unmonitored_flows(plan: Plan) -> dict[str, float]:
    """The share of all flow that each injector sends along unmonitored pairs, largest first."""
    shares = (arc_flows(plan) * plan.network.unmonitored).sum(axis=1).tolist()
    names, well_of = plan.problem.field.wells, plan.network.wells
    return {names[well_of[i]]: shares[i] for i in largest_first(shares) if shares[i] > 0}


def failure(problem: Problem, cause: str) -> GeoinjectError:
    """The error for a result that should be impossible."""
    return GeoinjectError(f"{problem.method} gave no valid plan: {cause}. This is a fault in geoinject")
