"""One run of the Fortran search behind the exact method. docs/exact.md explains it."""

from typing import NamedTuple

import numpy as np

from .._fortran import TIE, Floats, Mask, core
from ..model.network import Network
from ..model.problem import Problem

# Work is counted in visits to an arc, not in time, so that it repeats. A visit takes about a nanosecond.
_WORK_UNIT = 1000
_BRIEF_WORK = 10**8

_MAX_STORE = 2**24  # The most numbers that the waiting nodes may fill: 128 MB.
_FIRST_NODES = 32  # The store begins with room for this many, since most searches are small.

# Values of INFO from the Fortran's EXACT.
_FINISHED = 0
_STORE_TOO_SHORT = 2

# In the Fortran's lists of rates, this stands for a role that the well does not have.
_NOT_IN_ROLE = -1.0


class Solution(NamedTuple):
    """A plan as the search holds it."""

    breakthrough_index: float
    injecting: Mask
    """For each well that may inject, whether that is its role. It may yet have a rate of zero."""
    rates: Floats
    """Over the network's elements."""


class _Status(NamedTuple):
    """The results of the Fortran's EXREAD."""

    plans_kept: int
    tied: bool
    started: bool
    bound: float
    nodes: float
    work: float


class Search:
    """A branch and bound that works only when asked to, and can be read at any time.

    It keeps the `keep` best plans that differ in their injectors. The first is no worse than `start`.
    `surcharge` is added to B for each kg/s of each element. Which of several tied plans it finds depends on
    the order of the wells, so give it the network of an `Arrangement`.
    """

    def __init__(
        self,
        problem: Problem,
        network: Network,
        keep: int = 1,
        start: Solution | None = None,
        *,
        surcharge: Floats | None = None,
    ) -> None:
        m, size = network.m, len(network.hi)
        if start is None:
            start_rates = network.hi
        else:
            start_rates = np.where(network.in_role(start.injecting), start.rates, _NOT_IN_ROLE)
        if surcharge is None:
            surcharge = np.zeros(size)
        self._cost = np.asfortranarray(network.cost)

        # Each table is a pair of arrays, of reals and of integers. fortran/exact/names.inc explains them.
        *lengths, node_length = core.exsize(*self._cost.shape)
        self._wells = np.empty(lengths[0]), np.empty(lengths[1], np.intc)
        self._state = np.empty(lengths[2]), np.empty(lengths[3], np.intc)
        self._store = np.empty(_FIRST_NODES * node_length)
        # A column for each plan: its B, and then its rates.
        self._plans = np.empty((1 + size, keep), order="F")

        field = self._cost, network.twin, network.lo, network.hi, surcharge, network.totals
        limits = problem.max_injectors or m, keep, _MAX_STORE // node_length
        lengths = core.exinit(*field, *limits, start_rates, *self._wells, *self._state)
        self._arcs = np.empty(lengths[0]), np.empty(lengths[1], np.intc)

    def advance(self, amount: int) -> bool:
        """Do about this much more work, in microseconds, and say whether the search has finished."""
        return self._work_until(self._status.work + amount * _WORK_UNIT)

    def begin(self) -> None:
        """Do the least that can give a plan: sort the arcs, and try one start."""
        while not self._status.started:
            self.advance(20)

    def briefly(self) -> bool:
        """Do a fixed amount of work in all, enough for a small field, and say whether that finished it."""
        return self._work_until(_BRIEF_WORK)

    def close(self) -> None:
        """Free the memory that only more work would need. The results can still be read."""
        del self._arcs, self._store

    def _work_until(self, work: float) -> bool:
        tables = *self._wells, *self._arcs, *self._state
        while True:
            info = core.exact(self._cost, work, self._plans, *tables, self._store)
            if info != _STORE_TOO_SHORT:
                return info == _FINISHED
            self._lengthen_store()

    def _lengthen_store(self) -> None:
        # The old store and the new are in memory together, so the last step is a long one.
        length = len(self._store)
        longer = np.empty(8 * length if 32 * length < _MAX_STORE else _MAX_STORE)
        longer[:length] = self._store
        self._store = longer

    @property
    def _status(self) -> _Status:
        return _Status(*core.exread(*self._state))

    @property
    def best(self) -> float | None:
        """The lowest B so far, or None before the first plan."""
        return float(self._plans[0, 0]) if self._status.plans_kept else None

    @property
    def bound(self) -> float:
        """No plan has a lower B, but for a tie."""
        return min(self._status.bound, self.best or 0.0)

    @property
    def tied(self) -> bool:
        """Whether other rates are known to give the same B as the best plan."""
        return bool(self._status.tied)

    @property
    def nodes(self) -> int:
        return int(self._status.nodes)

    @property
    def full(self) -> bool:
        """Whether it holds as many plans as it may keep, so that there may be more."""
        return self._status.plans_kept == self._plans.shape[1]

    def plans(self) -> list[Solution]:
        """The best first. A set of injectors is left out if part of it does better alone."""
        kept = self._plans[:, : self._status.plans_kept].T
        indices, rates = kept[:, 0], kept[:, 1:]
        injecting = rates[:, : len(self._cost)] != _NOT_IN_ROLE
        plans = []
        for k, index in enumerate(indices.tolist()):
            better_sets = injecting[indices < index * (1 - TIE)]
            has_another_well = better_sets[:, ~injecting[k]].any(axis=1)
            if k == 0 or has_another_well.all():
                plans.append(Solution(index, injecting[k], np.maximum(rates[k], 0)))
        return plans
