"""How sure a plan is: the field is solved again under many random sets of costs, called draws.

There are two kinds of draw. In the first, each cost is off by a random error. In the second, each
unmonitored pair also takes the cost of a monitored one. In each, the plan is compared with today's rates,
which is quick, and with the draw's own best plan, which needs a search. docs/method.md defines the terms.
"""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ... import methods
from ..._fortran import RATE_TOLERANCE, TIE, Floats, Mask
from ...errors import raise_if_errors
from ...methods.arrangement import Arrangement
from ...methods.slices import CTRL_C, OUT_OF_TIME, Progress, run_in_slices
from ...model.network import Network
from ...model.plan import Confidence, Plan, Spread
from ...model.problem import Problem, number_fault
from ...model.quantities import Quantity
from ...model.unmonitored import ArcCosts
from ...text.layout import counted
from .changes import planned_rates

DRAWS = 200
"""The number of draws of each kind, unless another is asked for."""
FIRM = 0.9
"""A well's action is firm if it is the best one in this share of the draws."""
FEWEST_DRAWS = 20
"""Fewer draws than this say too little to rely on."""

# The comparison with today goes on past the time limit until it has drawn this many costs, which takes a
# fraction of a second, and has made the fewest draws.
_COSTS_ALWAYS_DRAWN = 10**7


class _BestPlan(NamedTuple):
    """The best plan under the costs of one draw. The arrays run over the network's elements."""

    breakthrough_index: float
    rates: Floats
    coefficients: Floats
    in_role: Mask


class _Outcome(NamedTuple):
    """How our plan fared in one draw."""

    regret: float
    same_action: Mask


def check_draw_settings(error: object, draws: object, seed: object) -> None:
    faults = [
        number_fault("error", Quantity("error of the costs as a fraction", most=10), error),
        number_fault("draws", Quantity("number of draws", least=1, most=1e6, whole=True), draws),
        number_fault("seed", Quantity("seed of the draws", most=2.0**64, whole=True), seed),
    ]
    raise_if_errors([fault for fault in faults if fault])


class _Trial:
    """Judges a plan against the best plan of each draw, and remembers what stopped that, if anything."""

    def __init__(self, plan: Plan, draws_in_all: int, progress: Progress | None) -> None:
        self.stopped_by = CTRL_C if plan.interrupted else ""
        self._plan = plan
        self._progress = progress
        self._draws_in_all = draws_in_all
        self._draws_done = 0

    def run(self, draws: Iterator[Floats], deadline: float) -> list[_Outcome]:
        """The outcomes, up to the first draw whose best plan is not proven by the deadline."""
        outcomes: list[_Outcome] = []
        if self.stopped_by == CTRL_C:
            return outcomes
        try:
            for cost in draws:
                self._report()
                outcomes.append(self._judge(cost, deadline))
                self._draws_done += 1
        except TimeoutError:
            self.stopped_by = OUT_OF_TIME
        except KeyboardInterrupt:
            self.stopped_by = CTRL_C
        return outcomes

    def _judge(self, cost: Floats, deadline: float) -> _Outcome:
        plan = self._plan
        network = replace(plan.network, cost=cost)
        best = _find_best_plan(plan.problem, network, deadline, self._report)
        index = plan.index_under(cost)
        if index <= best.breakthrough_index * (1 + TIE):
            return _Outcome(0.0, np.ones(len(plan.rates), dtype=bool))
        regret = index / best.breakthrough_index - 1 if best.breakthrough_index else math.inf
        return _Outcome(regret, _same_action(network, plan.rates, best))

    def _report(self) -> None:
        if self._progress:
            done, in_all = self._draws_done, self._draws_in_all
            self._progress(done / in_all, f"draw {done + 1:,} of {in_all:,}")


def add_confidence(
    plan: Plan, error: float, draws: int, seed: int, deadline: float, progress: Progress | None
) -> Plan:
    """The plan with its confidence, from as many of the draws as there is time for."""
    wins = _Wins(plan, progress)
    wins.count(error, draws, seed, _halfway_to(deadline))
    plan = replace(plan, interrupted=plan.interrupted or wins.stopped_by == CTRL_C)
    with_errors, with_unknowns, stopped_by = _judge_against_best(plan, error, draws, seed, deadline, progress)

    warnings = list(plan.warnings)
    if wins.stopped_by:
        warnings.append(
            f"the comparison with today was stopped by {wins.stopped_by} after {counted(wins.draws, 'draw')}"
        )
    if len(with_unknowns) < draws:
        warning = f"stopped by {stopped_by} after {len(with_errors):,} of {counted(draws, 'draw')}"
        if with_errors and not with_unknowns:
            warning += ", and too few with the unmonitored pairs unknown to report"
        warnings.append(warning)
    confidence = Confidence(
        error,
        len(with_errors),
        _summarise(plan, with_errors)._replace(beats_today=wins.share(pairs_unknown=False)),
        _summarise(plan, with_unknowns)._replace(beats_today=wins.share(pairs_unknown=True)),
        wins.draws,
    )
    return replace(plan, confidence=confidence, warnings=tuple(warnings), interrupted=stopped_by == CTRL_C)


def _halfway_to(deadline: float) -> float:
    return (time.monotonic() + deadline) / 2


class _Wins:
    """Counts the draws in which a plan's B is below today's. That takes no search."""

    def __init__(self, plan: Plan, progress: Progress | None) -> None:
        self.stopped_by = ""
        self._plan = plan
        self._progress = progress
        self._won: list[tuple[bool, bool]] = []  # For each draw, in the first kind and in the second.

    @property
    def draws(self) -> int:
        return len(self._won)

    def count(self, error: float, draws: int, seed: int, deadline: float) -> None:
        """Make both kinds of draw, until all are made or the deadline or Ctrl-C stops them."""
        plan, today = self._plan, self._plan.today
        if today is None or today.arcs is None or plan.interrupted:
            return
        rules, planned = plan.problem.rules, planned_rates(plan)

        def wins(cost: Floats) -> bool:
            return today.index_at(rules, planned, cost) < today.index_at(rules, today.rates, cost) * (1 - TIE)

        always = max(FEWEST_DRAWS, _COSTS_ALWAYS_DRAWN // today.arcs.cost.size)
        kinds = (draw_costs(today.arcs, error, draws, seed, unknown) for unknown in (False, True))
        try:
            for with_errors, with_unknowns in zip(*kinds, strict=True):
                if self.draws >= always and time.monotonic() >= deadline:
                    self.stopped_by = OUT_OF_TIME
                    return
                self._won.append((wins(with_errors), wins(with_unknowns)))
                if self._progress:
                    self._progress(self.draws / draws, f"against today, draw {self.draws:,} of {draws:,}")
        except KeyboardInterrupt:
            self.stopped_by = CTRL_C

    def share(self, pairs_unknown: bool) -> float | None:
        """The share of wins in one kind of draw, or None if there were no such draws."""
        if not self._won or (pairs_unknown and self._plan.expected_current_index is None):
            return None
        return float(np.mean([second if pairs_unknown else first for first, second in self._won]))


def _judge_against_best(
    plan: Plan, error: float, draws: int, seed: int, deadline: float, progress: Progress | None
) -> tuple[list[_Outcome], list[_Outcome], str]:
    """The outcomes of the two kinds of draw, and what stopped them, if anything.

    Unknown pairs make a sparse field dense, and far harder to prove. So those draws come second, with half
    of the time, and are left out if too few finish. Otherwise both kinds are cut to the same number.
    """
    arcs = plan.network.arcs
    if not arcs.unmonitored.any():
        trial = _Trial(plan, draws, progress)
        outcomes = trial.run(draw_costs(arcs, error, draws, seed, False), deadline)
        return outcomes, outcomes, trial.stopped_by
    trial = _Trial(plan, 2 * draws, progress)
    with_errors = trial.run(draw_costs(arcs, error, draws, seed, False), _halfway_to(deadline))
    with_unknowns = trial.run(draw_costs(arcs, error, len(with_errors), seed, True), deadline)
    if len(with_unknowns) < min(len(with_errors), FEWEST_DRAWS):
        return with_errors, [], trial.stopped_by
    return with_errors[: len(with_unknowns)], with_unknowns, trial.stopped_by


def draw_costs(arcs: ArcCosts, error: float, count: int, seed: int, pairs_unknown: bool) -> Iterator[Floats]:
    """The arc costs of each draw. The two kinds of draw get the same errors, so that they compare."""
    error_stream, pick_stream = np.random.default_rng(seed).spawn(2)
    cost = arcs.cost.copy(order="F")
    for _ in range(count):
        if pairs_unknown and arcs.fill:
            cost[arcs.unmonitored] = arcs.fill.draw(arcs.unmonitored, pick_stream)
        deviates = error_stream.standard_normal(cost.shape[::-1]).T  # In Fortran's order, like the costs.
        yield cost * (1 + error) ** deviates


def _find_best_plan(
    problem: Problem, network: Network, deadline: float, report: Callable[[], None]
) -> _BestPlan:
    """The plan of lowest B by the method's index. Raises TimeoutError if it is not proven in time."""
    if time.monotonic() >= deadline:
        raise TimeoutError
    if problem.rules.linear:
        plan = methods.solve(problem, network)
        in_role = np.ones(len(plan.rates), dtype=bool)
        return _BestPlan(plan.breakthrough_index, plan.rates, plan.steps[0].coefficients, in_role)
    arranged = Arrangement(problem, network)
    search = arranged.search()
    stopped_by = run_in_slices(search.advance, deadline, report)
    if stopped_by == CTRL_C:
        raise KeyboardInterrupt
    if stopped_by:
        raise TimeoutError
    index, injecting, rates = arranged.restore(search.plans()[0])
    return _BestPlan(index, rates, network.coefficients(rates), network.in_role(injecting))


def _same_action(network: Network, our_rates: Floats, best: _BestPlan) -> Mask:
    """The elements that the best plan leaves shut, throttled or full as ours does.

    It is enough that it could do so, by passing rate between wells that tie.
    """
    m, yields = network.m, network.yields
    is_tied = network.ties(best.rates, best.coefficients / yields[: len(best.coefficients)], best.in_role)
    # Where the total is of steam, it is steam that passes between the wells.
    lo, hi, our_rates, best_rates = np.array([network.lo, network.hi, our_rates, best.rates]) * yields
    least, most = best_rates.copy(), best_rates.copy()
    for tied in (np.flatnonzero(is_tied[:m]), m + np.flatnonzero(is_tied[m:])):
        # A tied well can take whatever the others of its side leave of their joint rate.
        joint_rate = best_rates[tied].sum()
        others_most, others_least = hi[tied].sum() - hi[tied], lo[tied].sum() - lo[tied]
        least[tied] = np.maximum(lo[tied], joint_rate * (1 - RATE_TOLERANCE) - others_most)
        most[tied] = np.minimum(hi[tied], joint_rate * (1 + RATE_TOLERANCE) - others_least)

    can_shut, can_run_full, can_throttle = least == 0, most == hi, (least < hi) & (most > 0)
    same = np.select([our_rates == 0, our_rates == hi], [can_shut, can_run_full], can_throttle)
    same[len(best.coefficients) :] = True  # The method does not choose these rates.
    return same


def _summarise(plan: Plan, outcomes: list[_Outcome]) -> Spread:
    if not outcomes:
        return Spread(None, None, None, {})
    regrets = np.array([outcome.regret for outcome in outcomes])
    quantiles = np.quantile(regrets, [0.5, 0.9], method="inverted_cdf").tolist()
    median, ninetieth = (regret if math.isfinite(regret) else None for regret in quantiles)

    # A well of open role is two elements of the network, and its action holds only if both do.
    same_by_element = np.array([outcome.same_action for outcome in outcomes]).T
    same_by_well = np.ones((len(plan.wells), len(outcomes)), dtype=bool)
    np.logical_and.at(same_by_well, plan.network.wells, same_by_element)
    shares = dict(zip(plan.problem.field.wells, same_by_well.mean(axis=1).tolist(), strict=True))
    return Spread(float(np.mean(regrets == 0)), median, ninetieth, shares)


def spreads_to_report(plan: Plan) -> list[Spread]:
    """The results of each kind of draw that has any. The second kind needs an unmonitored pair."""
    if plan.confidence is None:
        return []
    spreads = [plan.confidence.data]
    if plan.network.unmonitored.any():
        spreads.append(plan.confidence.with_unmonitored)
    return [spread for spread in spreads if spread.wells]


def draws_that_agree(plan: Plan) -> dict[str, float]:
    """For each well, the share of draws whose best plan gives it the same action, in the kind with fewer."""
    spreads = spreads_to_report(plan)
    if not spreads:
        return {}
    return {name: min(spread.wells[name] for spread in spreads) for name in plan.problem.field.wells}
