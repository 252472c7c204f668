"""Scores today's rates by the same index as the plan, whatever limits, totals or roles they break."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._fortran import Floats
from ..errors import InputError
from .costs import ArcGrid
from .field import Indices, current_rates
from .methods import Method, breakthrough_index
from .network import Network
from .problem import Problem
from .quantities import INJECTION, OPEN, PRODUCTION
from .unmonitored import ArcCosts, arc_costs


class Today(NamedTuple):
    """The rates at which the field runs now."""

    rates: Floats
    """A row for each side, and a column for each well of the field. A side that is not given is NaN."""
    sides: tuple[Indices, Indices]
    """The wells of the rows of `arcs`, and those of its columns."""
    arcs: ArcCosts | None = None
    """The plan's arcs, and those of any well that has the other role today. This and the index are None
    if a side is not given, or if some of those arcs cannot be costed."""
    breakthrough_index: float | None = None

    def weights(self, rules: Method, rates: Floats) -> Floats:
        """What multiplies the cost of each of `arcs` in B, at rates that are laid out like today's."""
        injectors, producers = self.sides
        return rules.weight(rates[INJECTION, injectors, None], rates[PRODUCTION, producers])

    def index_at(self, rules: Method, rates: Floats, cost: Floats) -> float:
        """B at such rates, with costs that are laid out like those of `arcs`."""
        injectors, producers = self.sides
        return breakthrough_index(
            cost, rates[INJECTION, injectors], rates[PRODUCTION, producers], rules.weight
        )


def score_today(problem: Problem, network: Network, planned: Floats) -> Today | None:
    """Today's rates and their B, or None if the wells table gives no rates. `planned` is the plan's rates."""
    rates = current_rates(problem.field)
    if not problem.rules.produces:
        rates[PRODUCTION] = np.nan
    side_is_given = ~np.isnan(rates).all(axis=1)
    if not side_is_given.any():
        return None
    sides = network.wells[: network.m], network.wells[network.m :]
    if not problem.rules.produces:
        rates[PRODUCTION, sides[PRODUCTION]] = planned[network.m :]  # LPAL1's production rates are inputs.
    elif not side_is_given.all():
        return Today(rates, sides)

    today = _with_arcs(problem, network, Today(rates, sides))
    if today.arcs is None:
        return today
    return today._replace(breakthrough_index=today.index_at(problem.rules, rates, today.arcs.cost))


def _with_arcs(problem: Problem, network: Network, today: Today) -> Today:
    """Today's rates with all the arcs that they use, if those can be costed."""
    # A well may run today on a side that its fixed role rules out, and the plan has no arcs for it there.
    in_other_role: list[int] = []
    for rates, wells in zip(today.rates, today.sides, strict=True):
        in_other_role += np.setdiff1d(np.flatnonzero(rates > 0), wells).tolist()
    if not in_other_role:
        return today._replace(arcs=network.arcs)
    if problem.rules.linear:
        return today  # A linear index would also count the new arcs that carry nothing.
    roles = tuple(OPEN if k in in_other_role else role for k, role in enumerate(problem.field.roles))
    grid = ArcGrid(replace(problem.field, roles=roles))
    try:
        arcs = arc_costs(problem, grid)
    except InputError:
        return today
    if network.arcs.fill and type(arcs.fill) is not type(network.arcs.fill):
        arcs = arcs._replace(estimates=None)  # The plan's model needs distances that the new arcs lack.
    return Today(today.rates, (grid.sources, grid.sinks), arcs)
