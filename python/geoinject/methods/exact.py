"""The global search, which is not in the thesis. docs/exact.md explains it."""

import time
from dataclasses import replace

import numpy as np

from .._fortran import TIE, Floats
from ..errors import GeoinjectError
from ..model.network import Network
from ..model.plan import Configuration, Plan
from ..model.problem import Problem
from . import lpal3, qpal
from .arrangement import Arrangement
from .rates import checked_wells
from .search import Search, Solution
from .slices import CTRL_C, MOST_RATES, OUT_OF_TIME, Progress, raise_no_plan, run_in_slices
from .ties import choose_among_ties, nearest_to_today

TIME_LIMIT = 60.0
"""In seconds, where the problem gives none."""


class _TimedSearches:
    """Runs the searches for one problem, which share its time limit and its display of progress."""

    def __init__(self, problem: Problem, network: Network, progress: Progress | None) -> None:
        self.problem = problem
        self.arranged = Arrangement(problem, network)
        self.stopped_by = ""
        """Why the work was cut short, if it was."""
        self._progress = progress
        self._seconds = TIME_LIMIT if problem.time_limit is None else problem.time_limit
        self._start = time.monotonic()

    def run(self, keep: int) -> Search:
        """Search for the `keep` best sets of injectors, until that is done or stopped."""
        search = self.arranged.search(keep)

        def advance(amount: int) -> bool:
            search.begin()  # So that there is a plan, however short the time limit.
            return search.advance(amount)

        self.stopped_by = run_in_slices(advance, self._start + self._seconds, lambda: self._report(search))
        search.close()
        return search

    def _report(self, search: Search) -> None:
        if self._progress:
            time_used = (time.monotonic() - self._start) / max(self._seconds, 1e-9)
            state = f"B {search.best:.6g}, at least {search.bound:.6g}" if search.best else "searching"
            self._progress(min(time_used, 1), state)


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    """The plan of lowest B, or the best that was found before the time limit or Ctrl-C."""
    searches = _TimedSearches(problem, network, progress)
    search = searches.run(keep=1)
    if search.best is None:
        raise_no_plan(problem, network, searches.stopped_by)
    finished = not searches.stopped_by
    best, tied = _choose_plan(searches, search)

    warnings = list(network.warnings)
    index = best.breakthrough_index
    proven = finished or search.bound >= index * (1 - TIE)
    if not proven:
        warnings.append(
            f"stopped by {searches.stopped_by}: a better plan may exist, "
            f"with a B up to {1 - search.bound / index:.1%} lower"
        )
    runners_up = _find_runners_up(searches, best, warnings)
    plans = [searches.arranged.restore(plan) for plan in [best, *runners_up]]
    configurations = tuple(_configuration(problem, network, plan) for plan in plans)
    wells = configurations[0].wells

    unique = None  # An unfinished search may have missed a tie.
    if tied or any(well.tied for well in wells):
        unique = False
    elif finished:
        unique = True
    return Plan(
        problem,
        network,
        plans[0].rates,
        wells,
        index,
        "optimal" if proven else "limit",
        "proven global minimum" if proven else f"the best plan found before {searches.stopped_by}",
        lower_bound=index if proven else search.bound,
        unique=unique,
        warnings=tuple(warnings),
        configurations=configurations if problem.max_injectors else (),
        counts={"nodes": search.nodes},
        interrupted=searches.stopped_by == CTRL_C,
    )


def _choose_plan(searches: _TimedSearches, search: Search) -> tuple[Solution, bool]:
    """The plan to give after the main search, and whether another is known to tie with it."""
    problem, network, today = searches.problem, searches.arranged.network, searches.arranged.today
    best, tied = search.plans()[0], search.tied
    try:
        if searches.stopped_by == OUT_OF_TIME:
            for start in _other_known_plans(problem, network, today, best):
                rival = Search(problem, network, start=start)
                rival.begin()
                rival.close()
                if rival.best is not None and rival.best < best.breakthrough_index:
                    best, tied = rival.plans()[0], rival.tied
        if searches.stopped_by != CTRL_C:
            chosen = choose_among_ties(problem, network, today, best, tied)
            tied = tied and chosen.breakthrough_index == best.breakthrough_index
            best = chosen
    except KeyboardInterrupt:
        searches.stopped_by = CTRL_C
    return best, tied


def _other_known_plans(
    problem: Problem, network: Network, today: Floats | None, best: Solution
) -> list[Solution]:
    """Today's plan, LPAL3's and QPAL's. A search that ran out of time must do no worse than these."""
    plans = []
    if today is not None and (as_today := nearest_to_today(problem, network, today, best)):
        plans.append(as_today)
    if network.twin.any() or network.lo.any():  # The thesis's methods know neither open roles nor minimums.
        return plans
    # Any steam stands as the production in this network, and they can take it as that.
    problem = replace(problem, production=network.totals[1], steam=None, max_injectors=None, top=1)
    for name, method in (("lpal3", lpal3), ("qpal", qpal)):
        try:
            plan = method.solve(replace(problem, method=name), network, None)
        except GeoinjectError:  # It has no plan to beat.
            continue
        plans.append(Solution(plan.breakthrough_index, np.ones(network.m, dtype=bool), plan.rates))
    return plans


def _find_runners_up(searches: _TimedSearches, best: Solution, warnings: list[str]) -> list[Solution]:
    """The next best sets of injectors, to make up the problem's `top`. Adds a warning if they fall short.

    A search leaves a set out of its list if part of it does better alone. So it may have to be run again,
    and keep more.
    """
    top = searches.problem.top
    if top == 1:
        return []
    max_keep = max(top, MOST_RATES // len(searches.problem.field.wells))
    keep = top // 2
    runners_up: list[Solution] = []
    may_be_more = True
    while len(runners_up) < top - 1 and may_be_more and keep < max_keep and not searches.stopped_by:
        keep = min(max(4 * keep, top), max_keep)
        search = searches.run(keep)
        may_be_more = search.full
        others = [plan for plan in search.plans() if (plan.injecting != best.injecting).any()]
        if len(others) >= len(runners_up):  # A search that was stopped may have found fewer than the last.
            runners_up = others[: top - 1]

    if searches.stopped_by:
        warnings.append(f"stopped by {searches.stopped_by}: the runners-up are the best found so far")
    elif len(runners_up) < top - 1:
        cause = "could be kept" if may_be_more else "exist"
        warnings.append(f"{top} configurations were asked for, but only {len(runners_up) + 1} {cause}")
    return runners_up


def _configuration(problem: Problem, network: Network, plan: Solution) -> Configuration:
    costs, in_role = network.coefficients(plan.rates), network.in_role(plan.injecting)
    return Configuration(plan.breakthrough_index, checked_wells(problem, network, plan.rates, costs, in_role))
