"""A network in the form on which the exact method works. docs/exact.md explains it."""

import numpy as np

from .._fortran import Floats
from ..model.field import current_rates
from ..model.network import Network
from ..model.problem import Problem
from ..model.quantities import INJECTION, PRODUCTION
from .search import Search, Solution


class Arrangement:
    """The same problem with each side's wells in the order of their names, and any steam as the production.

    Every sum and every choice between ties is then the same to the last bit, whatever the order of the rows.
    A total of steam is only a change of units: a producer's limits are multiplied by its steam fraction, and
    the costs of its arcs are divided by it.
    """

    def __init__(self, problem: Problem, network: Network) -> None:
        m, yields = network.m, network.yields
        sides = np.where(np.arange(len(yields)) < m, INJECTION, PRODUCTION)
        order = np.lexsort((np.array(problem.field.wells)[network.wells], sides))
        self._problem, self._given, self._order = problem, network, order
        self._place = np.argsort(order)  # The place of each of the given network's elements.
        self._today = current_rates(problem.field)[sides, network.wells]

        twin = np.where(network.twin > 0, self._place[m - 1 + network.twin] - (m - 1), 0)
        self.network = Network(
            m=m,
            wells=network.wells[order],
            twin=twin[order[:m]].astype(np.intc),
            cost=self._sorted(network.cost) / yields[order[m:]],
            unmonitored=self._sorted(network.unmonitored),
            lo=(network.lo * yields)[order],
            hi=(network.hi * yields)[order],
            totals=network.totals,
            warnings=(),
        )
        self.today: Floats | None = None if np.isnan(self._today).all() else (self._today * yields)[order]
        """Today's rate of each element, or None if the field gives none. A side that is not given is NaN."""

    def _sorted(self, arcs: np.ndarray) -> np.ndarray:
        m = self._given.m
        return arcs.T[self._order[m:] - m].take(self._order[:m], axis=1).T  # In Fortran's order.

    def restore(self, plan: Solution) -> Solution:
        """A plan for the arranged network, as one for the network that was given."""
        given, yields = self._given, self._given.yields
        counted = plan.rates[self._place]
        rates = np.where(counted > 0, np.clip(counted / yields, given.lo, given.hi), 0.0)
        # A division may miss by the last bit, yet a well that is full, or as today, must be exactly so.
        for exact_rates in (self._today, given.lo, given.hi):
            rates = np.where(counted == exact_rates * yields, exact_rates, rates)
        return Solution(plan.breakthrough_index, plan.injecting[self._place[: given.m]], rates)

    def search(self, keep: int = 1) -> Search:
        """A new search of the arranged network."""
        return Search(self._problem, self.network, keep)
