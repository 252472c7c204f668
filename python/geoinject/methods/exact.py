"""The global search, which is not in the thesis. docs/exact.md explains it."""

import time
from typing import Any

import numpy as np

from .._fortran import TIE, Floats, Mask, core, workspace
from ..model.network import Network
from ..model.plan import Configuration, Plan, Well
from ..model.problem import Problem
from .rates import checked_wells
from .slices import CTRL_C, MOST_RATES, Progress, nothing_found, run_in_slices

TIME_LIMIT = 60.0
_BRIEF = 10**8  # Arcs visited by a brief search. A count, not a time, so that it repeats.


class Search:
    """One run of EXACT, which keeps the `keep` best plans that differ in their injectors."""

    def __init__(self, problem: Problem, network: Network, keep: int = 1) -> None:
        m, size = network.m, len(network.hi) + 1
        free = int(np.count_nonzero(network.twin))
        self._slots = min(free, (problem.max_injectors or m) - (m - free))
        self._data = _without_floors(network)
        self._plans = np.zeros((size + 1, keep), order="F")
        self._sets = np.zeros((m, keep), dtype=np.intc, order="F")
        self._tally, self._figures = np.zeros(5, dtype=np.intc), np.zeros(2)
        self._work = workspace(core.exsize(m, size - m))

    def advance(self, steps: int) -> bool:
        state = self._plans, self._sets, self._tally, self._figures, *self._work
        return not core.exact(*self._data, self._slots, steps, *state)

    def briefly(self) -> None:
        cost = self._data[0]
        self.advance(cost.shape[1] + 1 + _BRIEF // max(cost.size - len(cost), 2000))

    @property
    def best(self) -> float | None:
        return float(self._plans[0, self._tally[1] - 1]) if self._tally[0] else None

    @property
    def bound(self) -> float:
        return min(float(self._figures[0]), self.best or 0.0)

    @property
    def tied(self) -> bool:
        return bool(self._tally[2])

    @property
    def nodes(self) -> int:
        return int(self._figures[1])

    @property
    def full(self) -> bool:
        return self._tally[0] == self._plans.shape[1]

    def plans(self) -> list[tuple[float, Mask, Floats]]:
        """B, the injectors and the rates, best first. A set is left out if part of it does better alone."""
        index, sets = self._plans[0, : self._tally[0]], self._sets[:, : self._tally[0]] > 0
        return [
            (float(index[k]), sets[:, k], self._plans[1:-1, k].copy())
            for k in sorted(range(len(index)), key=lambda k: (k != self._tally[1] - 1, index[k]))
            if sets[~sets[:, k]][:, index < index[k] * (1 - TIE)].any(axis=0).all()
        ]


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    seconds = TIME_LIMIT if problem.time_limit is None else problem.time_limit
    start, most = time.monotonic(), max(problem.top, MOST_RATES // len(problem.field.wells))

    def run(keep: int) -> tuple[Search, str]:
        search = Search(problem, network, keep)

        def report() -> None:
            if progress:
                state = f"B {search.best:.6g}, at least {search.bound:.6g}" if search.best else "searching"
                progress(min((time.monotonic() - start) / max(seconds, 1e-9), 1), state)

        search.advance(network.cost.shape[1] + 2)  # However short the limit, sort the arcs and try one start.
        return search, run_in_slices(search.advance, start + seconds, report)

    search, stopped_by = run(1)
    if not (found := search.plans()):
        nothing_found(problem, network, stopped_by)
    (index, injecting, rates), finished = found[0], not stopped_by
    proven, warnings = finished or search.bound >= index * (1 - TIE), list(network.warnings)
    if not proven:
        gap = 1 - search.bound / index
        warnings.append(f"stopped by {stopped_by}: a better plan may exist, with a B up to {gap:.1%} lower")

    # The runners-up take a longer search, with a longer list if some of it is left out.
    keep, listed = problem.top // 2, search
    while len(found) < problem.top and listed.full and not stopped_by and keep < most:
        keep = min(max(4 * keep, problem.top), most)
        listed, stopped_by = run(keep)
        others = [plan for plan in listed.plans() if (plan[1] != injecting).any()]
        found = [found[0], *max(others, found[1:], key=len)][: problem.top]
    if problem.top > 1 and stopped_by:
        warnings.append(f"stopped by {stopped_by}: the runners-up are the best found so far")
    elif len(found) < problem.top:
        cause = "could be kept" if listed.full else "exist"
        warnings.append(f"{problem.top} configurations were asked for, but only {len(found)} {cause}")

    configurations = [Configuration(b, _wells(problem, network, x, members)) for b, members, x in found]
    tied = search.tied or any(well.tied for well in configurations[0].wells)
    return Plan(
        problem,
        network,
        rates,
        configurations[0].wells,
        index,
        "optimal" if proven else "limit",
        "proven global minimum" if proven else f"the best plan found before {stopped_by}",
        lower_bound=index if proven else search.bound,
        unique=False if tied else True if finished else None,
        warnings=tuple(warnings),
        configurations=tuple(configurations) if problem.max_injectors else (),
        counts={"nodes": search.nodes},
        interrupted=stopped_by == CTRL_C,
    )


def _without_floors(network: Network) -> tuple[Any, ...]:
    """The same problem, with each injector's lowest arc cost moved to a further producer that always takes
    the whole production total. B is unchanged, the bounds are tighter, and an untested injector is flat."""
    cost, production = np.array(network.cost), network.totals[1]
    own = network.twin.nonzero()[0], network.twin[network.twin > 0] - 1
    cost[own] = cost.max()
    floors = cost.min(axis=1, keepdims=True)
    cost[own] = floors[own[0], 0]
    lo, hi = np.append(network.lo, production), np.append(network.hi, production)
    return (
        np.asfortranarray(np.hstack([cost - floors, floors])),
        network.twin,
        lo,
        hi,
        network.totals * [1, 2],
    )


def _wells(problem: Problem, network: Network, rates: Floats, injecting: Mask) -> tuple[Well, ...]:
    return checked_wells(problem, network, rates, network.coefficients(rates), network.in_role(injecting))
