"""Scores today's rates by the same index as the plan, whatever limits, totals or roles they break."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..model.network import Network
from ..model.plan import Plan, Today
from ..model.problem import TOTALS, Problem
from ..model.quantities import OPEN
from .costs import Grid, arc_costs


def today_of(plan: Plan) -> Today | None:
    problem, network, data = plan.problem, plan.network, plan.problem.field.well_data
    given = np.array([data.get(column) for column in TOTALS.values()])
    known = ~np.isnan(given).all(axis=1)
    known[1] &= problem.rules.produces
    if not known.any():
        return None
    rates = np.where(known[:, None], np.nan_to_num(given), np.nan)
    today = Today(rates, tuple(np.split(network.wells, [network.m])), network.cost)
    if not problem.rules.produces:
        rates[1, today.sides[1]] = plan.rates[network.m :]
    elif not known.all():
        return today
    strays = [k for side in (0, 1) for k in np.setdiff1d((rates[side] > 0).nonzero()[0], today.sides[side])]
    if strays and not (today := _in_either_role(problem, network, today, strays)).cost.size:
        return today
    return today._replace(breakthrough_index=float(today.parts(problem.rules, rates).sum()))


def _in_either_role(problem: Problem, network: Network, today: Today, strays: list[int]) -> Today:
    """With the arcs of the wells that today have the other role, or with none if those have no cost."""
    roles = tuple(OPEN if k in strays else role for k, role in enumerate(problem.field.roles))
    grid = Grid(replace(problem.field, roles=roles))
    if not problem.rules.linear:  # A linear index would also count the new arcs that carry nothing.
        with suppress(InputError):
            cost, unmonitored = arc_costs(problem, grid)
            if problem.unmonitored != "no-recovery" and network.unmonitored.any():
                cost[unmonitored] = network.cost[network.unmonitored][0]
            return Today(today.rates, (grid.sources, grid.sinks), cost)
    return today._replace(cost=np.empty((0, 0)))
