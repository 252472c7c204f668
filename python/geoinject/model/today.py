"""Scores today's rates by the same index as the plan, whatever limits, totals or roles they break."""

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
    """A row of injection rates and a row of production rates, each over all the wells of the field. A side
    that the wells table does not give is NaN."""
    sides: tuple[Indices, ...]
    """The wells of the rows of `cost`, and those of its columns."""
    cost: Floats
    breakthrough_index: float | None = None
    """None if a side is not given, or if an arc that is in use today has no cost."""

    def parts(self, rules: Method, rates: Floats) -> Floats:
        """Each arc's part of B at these rates, which are laid out like today's."""
        return self.cost * rules.weight(rates[0, self.sides[0], None], rates[1, self.sides[1]])


def score_today(problem: Problem, network: Network, planned: Floats) -> Today | None:
    """Today's rates and their B, or None if the wells table gives no rates. `planned` is the plan's rates."""
    given = np.array([problem.field.well_data.get(column) for column in TOTALS.values()])
    side_is_given = ~np.isnan(given).all(axis=1)
    if not problem.rules.produces:
        side_is_given[1] = False
    if not side_is_given.any():
        return None
    # On a side that is given, a well with an empty cell is shut.
    rates = np.where(side_is_given[:, None], np.nan_to_num(given), np.nan)
    sides = network.wells[: network.m], network.wells[network.m :]
    today = Today(rates, sides, network.cost)
    if not problem.rules.produces:
        rates[1, sides[1]] = planned[network.m :]  # LPAL1's production rates are inputs.
    elif not side_is_given.all():
        return today

    in_other_role: list[int] = []
    for side in (0, 1):
        in_other_role += np.setdiff1d(np.flatnonzero(rates[side] > 0), sides[side]).tolist()
    if in_other_role:
        widened = _with_open_roles(problem, network, rates, in_other_role)
        if widened is None:
            return today._replace(cost=np.empty((0, 0)))
        today = widened
    return today._replace(breakthrough_index=float(today.parts(problem.rules, rates).sum()))


def _with_open_roles(problem: Problem, network: Network, rates: Floats, wells: list[int]) -> Today | None:
    """Today's rates with the arcs that these wells have in either role, or None if those have no cost."""
    if problem.rules.linear:
        return None  # A linear index would also count the new arcs that carry nothing.
    roles = tuple(OPEN if k in wells else role for k, role in enumerate(problem.field.roles))
    grid = ArcGrid(replace(problem.field, roles=roles))
    try:
        cost, unmonitored = arc_costs(problem, grid)
    except InputError:
        return None
    if problem.unmonitored != "no-recovery" and network.unmonitored.any():
        # Today and the plan must cost an unmonitored pair alike, though today has more arcs to average.
        cost[unmonitored] = network.cost[network.unmonitored][0]
    return Today(rates, (grid.sources, grid.sinks), cost)
