"""The exact method's choice among plans that tie. docs/exact.md explains it.

First comes the least flow along unmonitored pairs, so that a well which tested clean runs before one that was
never tested. Then comes the least change from today's rates. Each aim is added to B as a small surcharge, and
a brief search follows. If the surcharge buys its aim at the price of a higher B, a smaller one is tried.

The network and today's rates are those of an `Arrangement`, so the wells are in the order of their names.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._fortran import RATE_TOLERANCE, TIE, Floats
from ..model.network import Network
from ..model.problem import Problem
from .search import Search, Solution

# The surcharges to try, as fractions of the mean cost.
_ON_UNMONITORED = (1e-5, 1e-8, TIE / 2)
_ON_UNMONITORED_AND_CHANGE = ((1e-4, 1e-7), (1e-7, 1e-10))

_MAX_ROUNDS = 10  # Of moving one side after the other. Two are usual.


def choose_among_ties(
    problem: Problem, network: Network, today: Floats | None, best: Solution, tied: bool
) -> Solution:
    """The preferred plan of those that have the same B as `best`. `tied` says that there are others.

    If `best` is not proven, the searches here may come upon a plan with a lower B, and that is given instead.
    """
    if tied and network.unmonitored.any():
        best = _least_unmonitored_flow(problem, network, best)
    if today is None:
        return best
    choice = _ClosestToToday(problem, network, today, best)
    as_today = nearest_to_today(problem, network, today, best)
    if as_today:
        choice.consider(as_today)
    if tied and choice.score.change > 0:
        choice.search([best] if as_today is None else [best, as_today])
    return _with_index(network, choice.plan, best.breakthrough_index)


def nearest_to_today(problem: Problem, network: Network, today: Floats, best: Solution) -> Solution | None:
    """Today's roles, with the nearest rates that meet the limits and totals. None if there are no such rates.

    A side whose rates are not given keeps those of `best`.
    """
    m, is_open = network.m, network.twin > 0
    twins = m + network.twin[is_open] - 1
    injecting = np.ones(m, dtype=bool)
    if np.isnan(today[0]):
        injecting[is_open] = today[twins] == 0
    else:
        # An idle well with a minimum production can be idle only as an injector.
        must_idle = (today[twins] == 0) & (network.lo[twins] > 0)
        injecting[is_open] = (today[:m][is_open] > 0) | must_idle
    if injecting.sum() > (problem.max_injectors or m):
        return None

    in_role = network.in_role(injecting)
    lo, hi = network.lo * in_role, network.hi * in_role
    wanted = np.where(np.isnan(today), best.rates, today)
    rates = np.empty(len(today))
    for side, total in _sides(network):
        if lo[side].sum() > total * (1 + RATE_TOLERANCE) or hi[side].sum() < total * (1 - RATE_TOLERANCE):
            return None
        rates[side] = _nearest_rates(wanted[side], lo[side], hi[side], total)
    return Solution(network.index(rates), injecting, rates)


def _least_unmonitored_flow(problem: Problem, network: Network, best: Solution) -> Solution:
    """Of the plans that tie with `best`, the one with the least flow along unmonitored pairs."""
    index = best.breakthrough_index
    for surcharge in _ON_UNMONITORED:
        cost = network.cost + surcharge * _mean_cost(network, index) * network.unmonitored
        plan = _search_briefly(Search(problem, replace(network, cost=cost), start=best))
        if plan and network.index(plan.rates) <= index * (1 + TIE):
            return _with_index(network, plan, index)
    return best


def _with_index(network: Network, plan: Solution, index: float) -> Solution:
    """The plan with the B of the one it replaces, unless its own is lower by more than a tie."""
    own = network.index(plan.rates)
    return plan._replace(breakthrough_index=own if own < index * (1 - TIE) else index)


class _Score(NamedTuple):
    """What ranks a plan, in order of importance."""

    breakthrough_index: float
    unmonitored_flow: float
    change: float
    """The sum of the differences from today's rates."""

    def beats(self, other: "_Score", totals: Floats) -> bool:
        """Whether this score is the lower in the first part in which the two do not tie."""
        scales = min(self.breakthrough_index, other.breakthrough_index), totals.prod(), totals.sum()
        for ours, theirs, scale in zip(self, other, scales, strict=True):
            if abs(ours - theirs) > TIE * scale:
                return ours < theirs
        return False


class _ClosestToToday:
    """Holds the preferred plan so far, of those that tie with `best`."""

    def __init__(self, problem: Problem, network: Network, today: Floats, best: Solution) -> None:
        self._problem, self._network, self._today = problem, network, today
        self._unmonitored = network.unmonitored.astype(float)
        self.plan, self.score = best, self._score(best)
        # Of equally close plans, the settled one changes the fewest wells.
        settled = self._settled(best)
        if not self.score.beats(self._score(settled), network.totals):
            self._take(settled)

    def consider(self, plan: Solution) -> None:
        """Take the plan if it is preferred. Today's own rates also win against rates that round to them."""
        score, totals = self._score(plan), self._network.totals
        if score.beats(self.score, totals) or (score.change == 0 and not self.score.beats(score, totals)):
            self._take(plan)

    def _take(self, plan: Solution) -> None:
        # B is held at the lowest so far, so that a chain of ties cannot drift upwards.
        score = self._score(plan)
        lowest = min(score.breakthrough_index, self.score.breakthrough_index)
        self.plan, self.score = plan, score._replace(breakthrough_index=lowest)

    def search(self, starts: list[Solution]) -> None:
        """Look among all the tied plans that have the roles of one of the `starts`, or other likely roles."""
        network = self._network
        mean_cost = _mean_cost(network, self.score.breakthrough_index)
        for on_unmonitored, on_change in _ON_UNMONITORED_AND_CHANGE:
            surcharged = replace(network, cost=network.cost + on_unmonitored * mean_cost * self._unmonitored)
            # A kg/s costs about the mean cost times the other side's total. If that is 0, any price will do.
            per_rate = on_change * (mean_cost * network.totals.min() / 2 or 1.0)
            candidates = [self.plan, *starts]
            if network.twin.any():
                candidates.append(self._search_roles(surcharged, per_rate))
            one_for_each_set = {plan.injecting.tobytes(): plan for plan in reversed(candidates)}
            found = [self._search_rates(surcharged, per_rate, start) for start in one_for_each_set.values()]
            found = [self._settled(plan) for plan in found]
            for plan in found:
                self.consider(plan)
            # If every plan found is worse in B or in unmonitored flow, the surcharges were too large.
            held = self.score._replace(change=0)
            if not all(held.beats(self._score(plan)._replace(change=0), network.totals) for plan in found):
                return

    def _search_rates(self, network: Network, per_rate: float, start: Solution) -> Solution:
        """The best plan with the roles of `start`, when each kg/s above today's rate costs `per_rate`.

        The totals are fixed, so the least rise is also the least change. Each well is searched as two parts:
        one takes up to today's rate, and the other takes the rest and pays the surcharge.
        """
        split_at = np.where(np.isnan(self._today), network.hi, np.clip(self._today, network.lo, network.hi))
        in_role = network.in_role(start.injecting)
        # A row for each element, and a column for each of its two parts.
        exists = np.column_stack([in_role, in_role & (split_at < network.hi)])
        element = np.nonzero(exists)[0]

        def by_part(lower: Floats | float, upper: Floats | float) -> Floats:
            table = np.empty(exists.shape)
            table[:, 0], table[:, 1] = lower, upper
            return table[exists]

        m = int(np.count_nonzero(element < network.m))
        if m in (0, len(element)):  # One side has no wells, so there are no arcs and nothing to search.
            return start
        arcs = np.ix_(element[:m], element[m:] - network.m)
        parts = Network(
            m=m,
            wells=network.wells[element],
            twin=np.zeros(m, dtype=np.intc),
            cost=network.cost[arcs],
            unmonitored=network.unmonitored[arcs],
            lo=by_part(network.lo, 0),
            hi=by_part(split_at, network.hi - split_at),
            totals=network.totals,
            warnings=(),
        )
        rates = by_part(np.minimum(start.rates, split_at), np.maximum(start.rates - split_at, 0))
        first = Solution(start.breakthrough_index, np.ones(m, dtype=bool), rates)
        fixed_roles = replace(self._problem, max_injectors=None, top=1)
        search = Search(fixed_roles, parts, start=first, surcharge=by_part(0, per_rate))
        plan = _search_briefly(search)
        if plan is None:
            return start
        rates = np.zeros(len(split_at))
        np.add.at(rates, element, plan.rates)
        return start._replace(rates=rates)

    def _search_roles(self, network: Network, per_rate: float) -> Solution:
        """A tied plan whose roles are likely to allow little change.

        A well of open role cannot be searched as two. So each of its kg/s pays the mean surcharge of a full
        well, which is right if it ends up full or shut.
        """
        rise = np.maximum(np.nan_to_num(network.hi - self._today), 0)
        share = np.divide(rise, network.hi, out=np.zeros(len(rise)), where=network.hi > 0)
        search = Search(self._problem, network, start=self.plan, surcharge=per_rate * share)
        return _search_briefly(search) or self.plan

    def _settled(self, plan: Solution) -> Solution:
        """The plan after each side in turn has moved as near to today as it can at no cost."""
        network, m = self._network, self._network.m
        in_role, rates = network.in_role(plan.injecting), plan.rates.copy()
        for _ in range(_MAX_ROUNDS):
            before = rates.copy()
            for side, total in _sides(network):
                lo, hi = (network.lo * in_role)[side], (network.hi * in_role)[side]
                for matrix in (network.cost, self._unmonitored):
                    costs = matrix @ rates[m:] if side.start == 0 else rates[:m] @ matrix
                    lo, hi = _limits_at_least_cost(costs, lo, hi, total)
                wanted = np.where(np.isnan(self._today), rates, self._today)[side]
                rates[side] = _nearest_rates(wanted, lo, hi, total)
            if (rates == before).all():
                break
        return plan._replace(rates=rates)

    def _score(self, plan: Solution) -> _Score:
        rates = plan.rates
        return _Score(
            self._network.index(rates),
            self._network.index(rates, self._unmonitored),
            float(np.nansum(np.abs(rates - self._today))),
        )


def _limits_at_least_cost(costs: Floats, lo: Floats, hi: Floats, total: float) -> tuple[Floats, Floats]:
    """Narrower limits, within which every way of meeting the total has the least cost.

    Wells that are cheaper than the last one needed must be full, and those that are dearer at their minimum.
    """
    cheapest_first = np.argsort(costs, kind="stable")
    reached = lo.sum() + np.cumsum((hi - lo)[cheapest_first])
    last_needed = min(int(np.searchsorted(reached, total * (1 - RATE_TOLERANCE))), len(costs) - 1)
    level = costs[cheapest_first[last_needed]]
    margin = level * TIE / 4  # So that both sides together change B by less than a tie.
    cheaper, dearer = costs < level - margin, costs > level + margin
    return np.where(cheaper, hi, lo), np.where(dearer, lo, hi)


def _nearest_rates(wanted: Floats, lo: Floats, hi: Floats, total: float) -> Floats:
    """The rates that meet the limits and the total with the least change from those wanted.

    Many do that equally well. To change few wells, those with the most room go first, and then by name.
    """
    rates = np.clip(wanted, lo, hi).tolist()
    tolerance = RATE_TOLERANCE * total
    limit = hi if math.fsum(rates) < total else lo
    room = np.abs(limit - rates)
    for k in np.argsort(-room, kind="stable").tolist():
        if abs(total - math.fsum(rates)) <= tolerance:
            break
        rates[k] = 0
        needed = total - math.fsum(rates)
        rates[k] = limit[k] if abs(needed - limit[k]) <= tolerance else min(max(needed, lo[k]), hi[k])
    return np.array(rates)


def _search_briefly(search: Search) -> Solution | None:
    search.begin()
    search.briefly()
    search.close()
    return search.plans()[0] if search.best is not None else None


def _mean_cost(network: Network, index: float) -> float:
    """The cost of an arc that surcharges are measured by. Where B is 0, it is far below any real cost."""
    if index > 0:
        return float(index / network.totals.prod())
    return float(1e-6 * network.cost.min(where=network.cost > 0, initial=1))


def _sides(network: Network) -> list[tuple[slice, float]]:
    """The injectors' elements and their total, and then the producers'."""
    return [(slice(0, network.m), network.totals[0]), (slice(network.m, None), network.totals[1])]
