"""Scores today's rates by the same index as the plan, whatever limits, totals or roles they break."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._fortran import Floats
from ..errors import InputError
from .costs import ArcGrid, arc_costs
from .field import Indices
from .methods import Method
from .network import Network
from .problem import TOTALS, Problem
from .quantities import OPEN


class Today(NamedTuple):
    """The rates at which the field runs now."""

    rates: Floats
    """Injection, then production, by well. A side that the wells table does not give is NaN."""
    sides: tuple[Indices, ...]
    """The wells of the rows of `cost`, and of its columns."""
    cost: Floats
    breakthrough_index: float | None = None

    def parts(self, rules: Method, rates: Floats) -> Floats:
        """Each arc's part of B at these rates."""
        return self.cost * rules.weight(rates[0, self.sides[0], None], rates[1, self.sides[1]])


def score_today(problem: Problem, network: Network, planned: Floats) -> Today | None:
    data = problem.field.well_data
    given = np.array([data.get(column) for column in TOTALS.values()])
    known = ~np.isnan(given).all(axis=1)
    known[1] &= problem.rules.produces
    if not known.any():
        return None
    rates = np.where(known[:, None], np.nan_to_num(given), np.nan)
    today = Today(rates, tuple(np.split(network.wells, [network.m])), network.cost)
    if not problem.rules.produces:
        rates[1, today.sides[1]] = planned[network.m :]
    elif not known.all():
        return today
    strays = [k for side in (0, 1) for k in np.setdiff1d((rates[side] > 0).nonzero()[0], today.sides[side])]
    if strays and not (today := _in_either_role(problem, network, today, strays)).cost.size:
        return today
    return today._replace(breakthrough_index=float(today.parts(problem.rules, rates).sum()))


def _in_either_role(problem: Problem, network: Network, today: Today, strays: list[int]) -> Today:
    """With the arcs of the wells that today have the other role, or with none if those have no cost."""
    roles = tuple(OPEN if k in strays else role for k, role in enumerate(problem.field.roles))
    grid = ArcGrid(replace(problem.field, roles=roles))
    if not problem.rules.linear:  # A linear index would also count the new arcs that carry nothing.
        with suppress(InputError):
            cost, unmonitored = arc_costs(problem, grid)
            if problem.unmonitored != "no-recovery" and network.unmonitored.any():
                cost[unmonitored] = network.cost[network.unmonitored][0]
            return Today(today.rates, (grid.sources, grid.sinks), cost)
    return today._replace(cost=np.empty((0, 0)))
