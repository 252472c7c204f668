"""The global search, which is not in the thesis. docs/exact.md explains it."""

import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from .._fortran import TIE
from ..errors import GeoinjectError
from ..model.network import Network
from ..model.plan import Configuration, Plan
from ..model.problem import Problem
from . import lpal3, qpal
from .rates import checked_wells
from .search import Found, Search
from .slices import CTRL_C, MOST_RATES, Progress, nothing_found, run_in_slices

__all__ = ["TIME_LIMIT", "Search", "solve"]

TIME_LIMIT = 60.0


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    seconds = TIME_LIMIT if problem.time_limit is None else problem.time_limit
    start, most = time.monotonic(), max(problem.top, MOST_RATES // len(problem.field.wells))

    def run(keep: int) -> tuple[Search, str]:
        search = Search(problem, network, keep)

        def report() -> None:
            if progress:
                state = f"B {search.best:.6g}, at least {search.bound:.6g}" if search.best else "searching"
                progress(min((time.monotonic() - start) / max(seconds, 1e-9), 1), state)

        def advance(amount: int) -> bool:
            search.begin()  # However short the limit.
            return search.advance(amount)

        stopped_by = run_in_slices(advance, start + seconds, report)
        search.close()
        return search, stopped_by

    search, stopped_by = run(1)
    if not (found := search.plans()):
        nothing_found(problem, network, stopped_by)
    finished, tied = not stopped_by, search.tied
    try:
        if stopped_by and stopped_by != CTRL_C:
            for rival in _from_thesis_plans(problem, network):
                if rival.best is not None and rival.best < found[0].breakthrough_index:
                    found, tied = rival.plans(), rival.tied
        if tied and stopped_by != CTRL_C and network.unmonitored.any():
            found[0] = _most_monitored(problem, network, found[0])
    except KeyboardInterrupt:
        stopped_by = CTRL_C
    index, injecting, rates = found[0]
    proven, warnings = finished or search.bound >= index * (1 - TIE), list(network.warnings)
    if not proven:
        gap = 1 - search.bound / index
        warnings.append(f"stopped by {stopped_by}: a better plan may exist, with a B up to {gap:.1%} lower")

    # The runners-up take a longer search, with a longer list if some of it is left out.
    keep, listed = problem.top // 2, search
    while len(found) < problem.top and listed.full and not stopped_by and keep < most:
        keep = min(max(4 * keep, problem.top), most)
        listed, stopped_by = run(keep)
        others = [plan for plan in listed.plans() if (plan.injecting != injecting).any()]
        found = [found[0], *max(others, found[1:], key=len)][: problem.top]
    if problem.top > 1 and stopped_by:
        warnings.append(f"stopped by {stopped_by}: the runners-up are the best found so far")
    elif len(found) < problem.top:
        cause = "could be kept" if listed.full else "exist"
        warnings.append(f"{problem.top} configurations were asked for, but only {len(found)} {cause}")

    configurations = [_configuration(problem, network, plan) for plan in found]
    tied = tied or any(well.tied for well in configurations[0].wells)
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


def _from_thesis_plans(problem: Problem, network: Network) -> Iterator[Search]:
    """Searches that have taken one step from LPAL3's plan and from QPAL's, where those apply."""
    if network.twin.any() or network.lo.any():
        return
    for name, method in (("lpal3", lpal3), ("qpal", qpal)):
        try:
            plan = method.solve(replace(problem, method=name, max_injectors=None, top=1), network, None)
        except GeoinjectError:  # It has no plan to beat.
            continue
        start = Found(plan.breakthrough_index, np.ones(network.m, dtype=bool), plan.rates)
        search = Search(problem, network, start=start)
        search.begin()
        search.close()
        yield search


def _most_monitored(problem: Problem, network: Network, best: Found) -> Found:
    """Of the plans that tie with `best`, the one with the least flow along unmonitored pairs that a brief
    search finds. Those pairs are made dearer, by less and less until the winner is a true tie."""
    index, flow = best.breakthrough_index, network.totals.prod()
    if not flow:
        return best
    scale = index / flow or 1e-6 * network.cost.min(where=network.cost > 0, initial=1)
    for part in (1e-5, 1e-8, TIE / 2):
        cost = network.cost + part * scale * network.unmonitored
        search = Search(problem, replace(network, cost=cost), start=best)
        search.begin()
        search.briefly()
        search.close()
        for plan in search.plans():
            if network.index(plan.rates) <= index * (1 + TIE):
                return plan._replace(breakthrough_index=index)
    return best


def _configuration(problem: Problem, network: Network, plan: Found) -> Configuration:
    index, injecting, rates = plan
    costs, used = network.coefficients(rates), network.in_role(injecting)
    return Configuration(index, checked_wells(problem, network, rates, costs, used))
