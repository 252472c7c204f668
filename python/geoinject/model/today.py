"""Scores today's rates by the same index as the plan, whatever limits, totals or roles they break."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._fortran import Floats
from ..errors import InputError
from .costs import ArcCosts, ArcGrid, arc_costs
from .field import Indices
from .methods import Method
from .network import Network
from .problem import TOTALS, Problem
from .quantities import OPEN

INJECTION, PRODUCTION = 0, 1
"""The two sides of a field, as the rows of an array of rates."""


class Today(NamedTuple):
    """The rates at which the field runs now."""

    rates: Floats
    """A row for each side, and a column for each well of the field. A side that is not given is NaN."""
    sides: tuple[Indices, Indices]
    """The wells of the rows of `arcs`, and those of its columns."""
    arcs: ArcCosts | None = None
    """The plan's arcs, and those of any well that has the other role today. This and the two indices are
    None if a side is not given, or if some of those arcs cannot be costed."""
    breakthrough_index: float | None = None
    expected_index: float | None = None
    """B with each unmonitored pair at its expected cost."""

    def weights(self, rules: Method, rates: Floats) -> Floats:
        """What multiplies the cost of each of `arcs` in B, at rates that are laid out like today's."""
        injectors, producers = self.sides
        return rules.weight(rates[INJECTION, injectors, None], rates[PRODUCTION, producers])


def score_today(problem: Problem, network: Network, planned: Floats) -> Today | None:
    """Today's rates and their B, or None if the wells table gives no rates. `planned` is the plan's rates."""
    given = np.array([problem.field.well_data.get(column) for column in TOTALS.values()])
    side_is_given = ~np.isnan(given).all(axis=1)
    if not problem.rules.produces:
        side_is_given[PRODUCTION] = False
    if not side_is_given.any():
        return None
    # On a side that is given, a well with an empty cell is shut.
    rates = np.where(side_is_given[:, None], np.nan_to_num(given), np.nan)
    sides = network.wells[: network.m], network.wells[network.m :]
    if not problem.rules.produces:
        rates[PRODUCTION, sides[PRODUCTION]] = planned[network.m :]  # LPAL1's production rates are inputs.
    elif not side_is_given.all():
        return Today(rates, sides)

    today = _with_arcs(problem, network, Today(rates, sides))
    if today.arcs is None:
        return today
    weights, expected = today.weights(problem.rules, rates), today.arcs.expected()
    return today._replace(
        breakthrough_index=float((today.arcs.cost * weights).sum()),
        expected_index=None if expected is None else float((expected * weights).sum()),
    )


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
        # With the plan's fill, today and the plan cost an unmonitored pair alike.
        arcs = arc_costs(problem, grid, network.fill)
    except InputError:
        return today
    return Today(today.rates, (grid.sources, grid.sinks), arcs)
