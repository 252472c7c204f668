"""How sure a plan is: the field solved again under random costs. docs/method.md defines the terms."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ... import methods
from ..._fortran import RATE_TOLERANCE, TIE, Floats, Mask
from ...errors import abbreviate_list, raise_if_errors
from ...methods.search import Search
from ...methods.slices import CTRL_C, Progress, run_in_slices
from ...model.network import Network, build_network
from ...model.plan import Confidence, Plan, Spread
from ...model.problem import Problem, number_fault
from ...model.quantities import Quantity
from ...text.layout import counted, wrapped
from .ranking import ranked
from .wording import percent

DRAWS, FIRM = 200, 0.9
_ENOUGH = 20
_SETTINGS = {
    "error": Quantity("error of the costs as a fraction", most=10),
    "draws": Quantity("number of draws", least=1, most=1e6, whole=True),
    "seed": Quantity("seed of the draws", most=2.0**64, whole=True),
}


def check_settings(**settings: Any) -> None:
    raise_if_errors(
        [f for name, value in settings.items() if (f := number_fault(name, _SETTINGS[name], value))]
    )


def add_confidence(
    plan: Plan, error: float, draws: int, seed: int, deadline: float, progress: Progress | None
) -> Plan:
    """The plan with its confidence. Each kind of draw ends at the first that is not proven in time.

    Unknown pairs make a sparse field dense, and far harder to prove. So those draws come second, with half
    the time, and if too few finish they are left out. Otherwise both kinds are cut to the same number.
    """
    m, kinds = plan.network.m, 1 + bool(plan.network.unmonitored.any())
    weights = plan.problem.rules.weight(plan.rates[:m, None], plan.rates[m:])
    done: list[list[tuple[float, Mask]]] = [[] for _ in range(kinds)]
    stopped_by = CTRL_C * plan.interrupted

    def report() -> None:
        if progress:
            count = sum(map(len, done))
            progress(count / draws / kinds, f"draw {count + 1:,} of {draws * kinds:,}")

    for kind in range(kinds * (not stopped_by)):
        until = deadline - (deadline - time.monotonic()) * (kinds - 1 - kind) / kinds
        try:
            for cost in _draws(plan, error, len(done[0]) if kind else draws, seed, unknown=bool(kind)):
                report()
                network = replace(plan.network, cost=cost)
                best, rates, costs, used = _best(plan.problem, network, until, report)
                if (ours := float((cost * weights).sum())) <= best * (1 + TIE):
                    done[kind].append((0.0, np.ones(len(plan.rates), dtype=bool)))
                else:
                    regret = ours / best - 1 if best else math.inf
                    done[kind].append((regret, _same_state(network, plan.rates, rates, costs, used)))
        except TimeoutError:
            stopped_by = "the time limit"
        except KeyboardInterrupt:
            stopped_by = CTRL_C
            break
    data, unknown = done[0], done[-1] * (len(done[-1]) >= min(len(done[0]), _ENOUGH))
    data = data[: len(unknown) or None]
    warning = f"stopped by {stopped_by} after {len(data):,} of {counted(draws, 'draw')}"
    warning += ", and too few with the unmonitored pairs unknown to report" * bool(data and not unknown)
    return replace(
        plan,
        confidence=Confidence(error, len(data), _spread(plan, data), _spread(plan, unknown)),
        warnings=(*plan.warnings, *[warning] * (len(unknown) < draws)),
        interrupted=stopped_by == CTRL_C,
    )


def _draws(plan: Plan, error: float, count: int, seed: int, unknown: bool) -> Iterator[Floats]:
    """The costs of each draw. Its errors are the same whether or not the unmonitored pairs are `unknown`."""
    errors, picks = np.random.default_rng(seed).spawn(2)
    cost, blind = plan.network.cost.copy(order="F"), plan.network.unmonitored
    whole = (
        build_network(plan.problem) if unknown else plan.network
    )  # LPAL1's own omits the inactive producers.
    known = whole.cost[whole.is_arc & ~whole.unmonitored]
    for _ in range(count):
        if unknown and known.size:
            cost[blind] = known[picks.integers(known.size, size=blind.sum())]
        yield cost * (1 + error) ** errors.standard_normal(cost.shape[::-1]).T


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
    """Those that have draws, and the second only where some pair is unmonitored."""
    both = (plan.confidence.data, plan.confidence.with_unmonitored) if plan.confidence else ()
    return [spread for spread in both[: 1 + plan.network.unmonitored.any()] if spread.wells]


def firmness(plan: Plan) -> dict[str, int]:
    """2 for a firm action, 1 for one that is firm until the unmonitored pairs count as unknown, else 0."""
    if not spreads(plan) or not (found := plan.confidence):
        return {}
    data, unknown = found.data.wells, found.with_unmonitored.wells
    names = (well.well for well in plan.wells if well.state != "given")
    return {name: (data[name] >= FIRM) * (1 + (unknown.get(name, 0) >= FIRM)) for name in names}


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
                f"{kind}: {'every well' if len(listed) == len(names) else abbreviate_list(listed, 5)}.", "  "
            ) * bool(listed)
    if plan.network.unmonitored.any() and not plan.confidence.with_unmonitored.wells:
        lines += wrapped("With the unmonitored pairs unknown too, not enough draws were finished to say.")
    holds = "Holds is the share of draws in which a best plan gives the well the same action"
    return lines + wrapped(f"{holds}. From {FIRM:.0%} up it is firm.") * with_key
