"""How sure a plan is: the field solved again under random costs. docs/method.md defines the terms."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from .. import methods
from .._fortran import RATE_TOLERANCE, TIE, Floats, Mask
from ..errors import refuse, some
from ..methods.exact import Search
from ..methods.network import network_of
from ..methods.slices import CTRL_C, Progress, run_in_slices
from ..model.network import Network
from ..model.plan import Confidence, Plan, Spread
from ..model.problem import Problem, number_fault
from ..model.quantities import Quantity
from ..text.layout import counted, wrapped
from .ranking import ranked
from .wording import percent

DRAWS, FIRM = 200, 0.9
_SETTINGS = {
    "error": Quantity("error of the costs as a fraction", most=10),
    "draws": Quantity("number of draws", least=1, most=1e6, whole=True),
    "seed": Quantity("seed of the draws", most=2.0**64, whole=True),
}


def check_settings(**settings: Any) -> None:
    refuse([f for name, value in settings.items() if (f := number_fault(name, _SETTINGS[name], value))])


def assessed(
    plan: Plan, error: float, draws: int, seed: int, deadline: float, progress: Progress | None
) -> Plan:
    """The plan with its confidence. The draws end at the first that is not proven by the deadline."""
    done: list[tuple[list[float], Mask]] = []
    stopped_by = CTRL_C if plan.interrupted else ""

    def report() -> None:
        if progress:
            progress(len(done) / draws, f"draw {len(done) + 1:,} of {draws:,}")

    def judged(cost: Floats) -> tuple[float, Mask]:
        network = replace(plan.network, cost=cost)
        best, rates, costs, used = _best(plan.problem, network, deadline, report)
        ours = float((cost * weights).sum())
        if ours <= best * (1 + TIE):
            return 0.0, np.ones(len(rates), dtype=bool)
        return ours / best - 1 if best else math.inf, _same_state(network, plan.rates, rates, costs, used)

    m = plan.network.m
    weights = plan.problem.rules.weight(plan.rates[:m, None], plan.rates[m:])
    try:
        for costs in _draws(plan, error, draws * (not stopped_by), seed):
            report()
            regrets, same = zip(*map(judged, costs), strict=True)
            done.append(([regrets[0], regrets[-1]], np.array([same[0], same[-1]])))
    except TimeoutError:
        stopped_by = "the time limit"
    except KeyboardInterrupt:
        stopped_by = CTRL_C
    blocks = (_spread(plan, [(regrets[k], same[k]) for regrets, same in done]) for k in (0, 1))
    warning = f"stopped by {stopped_by} after {len(done):,} of {counted(draws, 'draw')}"
    return replace(
        plan,
        confidence=Confidence(error, len(done), *blocks),
        warnings=(*plan.warnings, *[warning] * (len(done) < draws)),
        interrupted=stopped_by == CTRL_C,
    )


def _draws(plan: Plan, error: float, count: int, seed: int) -> Iterator[list[Floats]]:
    """Each draw's costs, and if some pairs are unmonitored, the same draw with those unknown."""
    rng, network, unknown = np.random.default_rng(seed), plan.network, plan.network.unmonitored
    whole = network_of(plan.problem)  # LPAL1's own leaves out the inactive producers.
    known = whole.cost[whole.is_arc & ~whole.unmonitored]
    for _ in range(count):
        factors = (1 + error) ** rng.standard_normal(network.cost.shape[::-1]).T
        costs = [network.cost * factors]
        if known.size and unknown.any():
            costs.append(costs[0].copy(order="F"))
            costs[1][unknown] = known[rng.integers(known.size, size=unknown.sum())] * factors[unknown]
        yield costs


def _best(
    problem: Problem, network: Network, deadline: float, report: Callable[[], None]
) -> tuple[float, Floats, Floats, Mask]:
    """The lowest B by the method's index, its rates and cost coefficients, and the elements in use."""
    if time.monotonic() >= deadline:
        raise TimeoutError
    if problem.rules.linear:
        plan = methods.solve(problem, network)
        return (
            plan.breakthrough_index,
            plan.rates,
            plan.steps[0].coefficients,
            np.ones(len(plan.rates), dtype=bool),
        )
    search = Search(problem, network)
    if stopped_by := run_in_slices(search.advance, deadline, report):
        raise KeyboardInterrupt if stopped_by == CTRL_C else TimeoutError
    index, injecting, rates = search.plans()[0]
    return index, rates, network.coefficients(rates), network.in_role(injecting)


def _same_state(network: Network, ours: Floats, rates: Floats, costs: Floats, used: Mask) -> Mask:
    """The elements that these rates leave shut, throttled or full as ours do, or could by passing rate
    between tied wells."""
    low, high, lo, hi, m = rates.copy(), rates.copy(), network.lo, network.hi, network.m
    marks = network.ties(rates, costs, used)
    for tied in (marks[:m].nonzero()[0], m + marks[m:].nonzero()[0]) if marks.any() else ():
        total = rates[tied].sum() * np.array([1 - RATE_TOLERANCE, 1 + RATE_TOLERANCE])
        low[tied] = np.maximum(lo[tied], total[0] - (hi[tied].sum() - hi[tied]))
        high[tied] = np.minimum(hi[tied], total[1] - (lo[tied].sum() - lo[tied]))
    same = np.where(ours == 0, low == 0, np.where(ours == hi, high == hi, (low < hi) & (high > 0)))
    same[len(costs) :] = True  # The method does not choose these rates.
    return same


def _spread(plan: Plan, draws: list[tuple[float, Mask]]) -> Spread:
    if not draws:
        return Spread(None, None, None, {})
    regrets, same = (np.array(column) for column in zip(*draws, strict=True))
    held = np.ones((len(plan.wells), len(draws)), dtype=bool)
    np.logical_and.at(held, plan.network.wells, same.T)  # A well of open role is two elements.
    quantiles = np.quantile(regrets, [0.5, 0.9], method="inverted_cdf").tolist()
    median, worst = (regret if regret < math.inf else None for regret in quantiles)
    shares = dict(zip(plan.problem.field.wells, held.mean(axis=1).tolist(), strict=True))
    return Spread(float(np.mean(regrets == 0)), median, worst, shares)


def spreads(plan: Plan) -> list[Spread]:
    """Those worth showing: none without a draw, and the second only where some pair is unmonitored."""
    if not plan.confidence or not plan.confidence.draws:
        return []
    return [plan.confidence.data, plan.confidence.with_unmonitored][: 1 + plan.network.unmonitored.any()]


def firmness(plan: Plan) -> dict[str, int]:
    """2 for a firm action, 1 for one that is firm until the unmonitored pairs count as unknown, else 0."""
    held = [{name: share >= FIRM for name, share in spread.wells.items()} for spread in spreads(plan)]
    return {
        w.well: held[0][w.well] * (1 + held[-1][w.well]) for w in plan.wells if held and w.state != "given"
    }


def how_sure(plan: Plan, with_key: bool = False) -> list[str]:
    if not plan.confidence:
        return []
    if not plan.confidence.draws:
        return wrapped("No draw was finished, so how sure the plan is remains unknown.")
    error, draws = 100 * plan.confidence.error, counted(plan.confidence.draws, "draw")
    leads = f"With each cost {error:g}% off ({draws})", "With the unmonitored pairs unknown too"
    names = [well.well for well in ranked(plan.wells) if well.state != "given"]
    lines = []
    for lead, spread in zip(leads, spreads(plan), strict=False):
        median, worst = (
            "all that a plan with a B of 0 would save"
            if regret is None
            else percent(regret)
            if regret
            else "nothing"
            for regret in (spread.median_regret, spread.regret_90)
        )
        close = sorted((name for name in names if spread.wells[name] < FIRM), key=spread.wells.__getitem__)
        firm = [name for name in names if spread.wells[name] >= FIRM]
        lines += wrapped(
            f"{lead}, the plan stays the best in {percent(spread.best_share or 0)} of draws. "
            f"It typically loses {median}, and at worst (the 90th percentile) {worst}."
        )
        for kind, listed in (("Firm", firm), ("Close calls", close)):
            lines += wrapped(
                f"{kind}: {'every well' if len(listed) == len(names) else some(listed, 5)}.", "  "
            ) * bool(listed)
    holds = "Holds is the share of draws in which a best plan gives the well the same action"
    return lines + wrapped(f"{holds}. From {FIRM:.0%} up it is firm.") * with_key
