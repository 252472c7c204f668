"""One run of the Fortran search behind the exact method. docs/exact.md explains it."""

from typing import NamedTuple

import numpy as np

from .._fortran import TIE, Floats, Mask, core
from ..model.network import Network
from ..model.problem import Problem

# Work is counted in visits to an arc, not in time, so that it repeats. A visit takes about a nanosecond.
_STEP = 1000
_BRIEF = 10**8
_STORE = 2**24  # The most numbers that the waiting nodes may fill: 128 MB.
_FINISHED, _WANTS_ROOM = 0, 2


class Found(NamedTuple):
    breakthrough_index: float
    injecting: Mask
    rates: Floats


class _News(NamedTuple):
    kept: int
    tied: bool
    started: bool
    bound: float
    nodes: float
    work: float


class Search:
    """Keeps the `keep` best plans that differ in their injectors. The first is no worse than `start`."""

    def __init__(self, problem: Problem, network: Network, keep: int = 1, start: Found | None = None) -> None:
        self._cost = np.asfortranarray(network.cost)
        v, iv, a, ia, s, is_, slot = core.exsize(*self._cost.shape)
        self._wells = np.empty(v), np.empty(iv, np.intc)
        self._arcs = np.empty(a), np.empty(ia, np.intc)
        self._state = np.empty(s), np.empty(is_, np.intc)
        self._plans = np.empty((len(network.hi) + 1, keep), order="F")
        self._store, self._most = np.empty(32 * slot), _STORE
        rates = network.hi if start is None else np.where(network.in_role(start.injecting), start.rates, -1)
        field = self._cost, network.twin, network.lo, network.hi, network.totals
        places = problem.max_injectors or network.m
        core.exinit(*field, places, keep, self._most // slot, rates, *self._wells, *self._state)

    def advance(self, amount: int) -> bool:
        """Do about this much more work, and say whether the search has finished."""
        return self._work_until(self._news.work + amount * _STEP)

    def begin(self) -> None:
        """Do the least that can give a plan: sort the arcs, and try one start."""
        while not self._news.started:
            self.advance(20)

    def briefly(self) -> bool:
        """Do a fixed amount of work in all, enough to finish a small field."""
        return self._work_until(_BRIEF)

    def close(self) -> None:
        """Free the memory that only more work would need."""
        del self._arcs, self._store

    def _work_until(self, work: float) -> bool:
        tables = self._cost, work, self._plans, *self._wells, *self._arcs, *self._state
        while (info := core.exact(*tables, self._store)) == _WANTS_ROOM:
            size = len(self._store)
            longer = np.empty(8 * size if 32 * size < self._most else self._most)
            longer[:size] = self._store
            self._store = longer
        return info == _FINISHED

    @property
    def _news(self) -> _News:
        return _News(*core.exread(*self._state))

    @property
    def best(self) -> float | None:
        return float(self._plans[0, 0]) if self._news.kept else None

    @property
    def bound(self) -> float:
        """No plan has a lower B, but for a tie."""
        return min(self._news.bound, self.best or 0.0)

    @property
    def tied(self) -> bool:
        return bool(self._news.tied)

    @property
    def nodes(self) -> int:
        return int(self._news.nodes)

    @property
    def full(self) -> bool:
        return self._news.kept == self._plans.shape[1]

    def plans(self) -> list[Found]:
        """The best first. A set of injectors is left out if part of it does better alone."""
        kept = self._plans[:, : self._news.kept]
        index, sets = kept[0], kept[1 : len(self._cost) + 1] >= 0
        return [
            Found(float(index[k]), sets[:, k], np.maximum(kept[1:, k], 0))
            for k in range(len(index))
            if not k or sets[~sets[:, k]][:, index < index[k] * (1 - TIE)].any(axis=0).all()
        ]
