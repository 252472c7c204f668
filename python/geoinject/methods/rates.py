"""From the rates that Fortran returns to a plan's wells, re-checked against the constraints."""

import math

import numpy as np

from .._fortran import Floats, Mask
from ..errors import GeoinjectError
from ..model.feasibility import broken_limits, missed_totals
from ..model.network import Network
from ..model.ordering import largest_first
from ..model.plan import Plan, Well, rates_by_side
from ..model.problem import Problem
from ..model.quantities import INJECTOR, PRODUCER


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
    coefficients = network.coefficients(rates) if costs is None else costs
    marginal_costs = coefficients / network.yields[: len(coefficients)]
    tied = network.ties(rates, marginal_costs, used).tolist()
    # LPAL1 neither chooses the production rates nor has coefficients for them.
    chosen = len(rates) if problem.rules.produces else network.m
    padding = [None] * (len(rates) - len(coefficients))
    coefficient, cost = coefficients.tolist() + padding, marginal_costs.tolist() + padding
    rate, lo, hi, well_of = rates.tolist(), network.lo.tolist(), network.hi.tolist(), network.wells.tolist()
    wells = {}
    for k in range(len(rates)) if used is None else np.flatnonzero(used).tolist():
        wells[well_of[k]] = Well(
            well=names[well_of[k]],
            role=INJECTOR if k < network.m else PRODUCER,
            rate=None if math.isnan(rate[k]) else rate[k],
            max_rate=hi[k] if k < chosen else None,
            cost_coefficient=None if costs is None else coefficient[k],
            min_rate=lo[k],
            tied=tied[k],
            cost=cost[k],
        )
    in_order = tuple(wells[k] for k in range(len(names)))
    _check_constraints(problem, in_order)
    return in_order


def _check_constraints(problem: Problem, wells: tuple[Well, ...]) -> None:
    """Check the Fortran's answer against the problem as the user gave it."""
    rates = rates_by_side(wells)
    for fault in broken_limits(problem, rates, np.array([well.role == INJECTOR for well in wells])):
        raise failure(problem, f"it is outside its limits, since {fault}")
    for name, total in missed_totals(problem, rates).items():
        raise failure(problem, f"the rates of {name} add up to {total!r}, not {problem.totals[name]!r}")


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
