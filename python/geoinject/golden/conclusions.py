"""Puts the general claims of Lovekin (1987) to the test, on many more runs of Wairakei than it made."""

import itertools
import statistics
from collections import Counter
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from .. import methods
from .._fortran import TIE, Floats, Mask
from ..legacy.deck import read_deck
from ..methods.rates import arc_flows
from ..model.factors import parse_factors
from ..model.plan import Plan
from ..model.quantities import INJECTOR, PRODUCER
from ..shipped import DECKS
from .equations import Equations
from .well_lists import are_tied

_TOTALS = list(itertools.product(range(50, 141, 10), range(400, 651, 50)))
_TRACER_FACTORS = ("ti", "tp", "cp", "f")
# Those of Table 29, but for run 7's, which makes every injector tie.
_FACTORS = (
    *(*_TRACER_FACTORS, "elevation", "distance"),
    *("ti,cp,f", "tp,cp,f", "ti,tp,cp,f", "ti,tp,cp,f,elevation"),
)
_RUNS = [(factors, *totals) for factors in _FACTORS for totals in _TOTALS]
METHOD = (
    f"Unless a row says otherwise, the figures are from {len(_RUNS)} runs on Wairakei: injection from 50 to "
    "140 kg/s in steps of 10, production from 400 to 650 in steps of 50, and each set of factors in Table 29 "
    "but run 7's. The best plan is the one that the method exact proves."
)


class Conclusion(NamedTuple):
    source: str
    claim: str
    """In our words."""
    verdict: str
    evidence: str


@cache
def conclusions() -> list[Conclusion]:
    """Each claim, with a verdict that follows from the runs. They take some seconds."""
    plans = _Plans()
    tests = (_is_of_use, _needs_both_sides, _uses_data_first, _factors_agree, _elevation_wins, _totals_matter)
    return [test(plans) for test in (*tests, _iterations, _qpal_agrees, _tables_are_optimal)]


class _Plans(dict[tuple[str, str, int, int], Plan]):
    """The plans of Wairakei, by method, factors, total injection and total production."""

    def __init__(self) -> None:
        self._problem = read_deck(DECKS / "wairakei.dat")

    def __missing__(self, key: tuple[str, str, int, int]) -> Plan:
        method, factors, injection, production = key
        settings: dict[str, Any] = {"injection": injection, "production": production}
        self[key] = methods.run(
            replace(self._problem, method=method, factors=parse_factors(factors), **settings)
        )
        return self[key]

    def of(self, method: str) -> list[Plan]:
        return [self[(method, *run)] for run in _RUNS]


def _verdict(holds: int, cases: int) -> str:
    """For a claim that is made of no case in particular."""
    if holds == cases:
        return "Holds"
    return "Holds in part" if holds else "False"


def _is_above(index: float, other: float) -> bool:
    return index > other and not are_tied(index, other)


def _in_proportion(plan: Plan) -> Floats:
    """The rates with every well at the same fraction of its maximum as the others on its side."""
    sides = np.split(plan.network.hi, [plan.network.m])
    return np.concatenate(
        [hi * total / hi.sum() for hi, total in zip(sides, plan.network.totals, strict=True)]
    )


def _is_of_use(plans: _Plans) -> Conclusion:
    pairs = [
        (plan.network.index(_in_proportion(plan)), plan.breakthrough_index) for plan in plans.of("lpal3")
    ]
    lowered = sum(_is_above(even, ours) for even, ours in pairs)
    saving = np.median([1 - ours / even for even, ours in pairs])
    return Conclusion(
        "6.1",
        "Injection can be optimised in relative terms, from data that are at hand.",
        _verdict(lowered, len(pairs)) + ", for B",
        f"LPAL3's B is below that of cutting every well in proportion in {lowered} of {len(pairs)} runs, by "
        f"{saving:.0%} in the median. The thesis has no temperatures, so nothing shows that B predicts "
        "cooling.",
    )


def _needs_both_sides(plans: _Plans) -> Conclusion:
    misses = 0
    for alone, best in zip(plans.of("lpal1"), plans.of("exact"), strict=True):
        model = Equations(best.problem, best.network.cost)
        costs = alone.rates[: model.m] @ model.cost
        misses += _is_above(float(costs @ model.cheapest_rates(PRODUCER, costs)), best.breakthrough_index)
    return Conclusion(
        "6.2",
        "Linear and quadratic programs can allocate the rates, and should treat both sides together.",
        "Holds" if misses else "False",
        f"LPAL1 ignores the production rates. Its injection rates miss the best plan in {misses} runs, even "
        f"with the best production rates for them. LPAL3 misses it in {_misses(plans, 'lpal3')}, and QPAL in "
        f"{_misses(plans, 'qpal')}, since both can stop at a local minimum.",
    )


def _misses(plans: _Plans, method: str) -> int:
    pairs = zip(plans.of(method), plans.of("exact"), strict=True)
    return sum(_is_above(plan.breakthrough_index, best.breakthrough_index) for plan, best in pairs)


def _uses_data_first(plans: _Plans) -> Conclusion:
    plan = plans["lpal3", "ti", 100, 500]
    even = arc_flows(replace(plan, rates=_in_proportion(plan)))[plan.network.unmonitored].sum()
    return Conclusion(
        "6.3",
        "The programs use the data that exist first, in choosing which wells to cut.",
        "Holds, with a caveat" if plan.unmonitored_share > even else "Holds",
        "A pair that was never monitored is costed as one with no return, and so it draws flow. In run 1 of "
        f"Table 29, {plan.unmonitored_share:.0%} of the flow is on such pairs, against {even:.0%} with every "
        "well cut in proportion.",
    )


def _factors_agree(plans: _Plans) -> Conclusion:
    def count_same(method: str, wells: slice) -> int:
        count = 0
        for totals in _TOTALS:
            first, *others = (plans[(method, factor, *totals)].rates[wells] for factor in _TRACER_FACTORS)
            count += np.allclose(others, first, rtol=TIE)
        return count

    injectors, every_well = slice(plans.of("lpal3")[0].network.m), slice(None)
    return Conclusion(
        "6.4",
        "At Wairakei, different tracer factors give the same plan.",
        _verdict(count_same("exact", every_well), len(_TOTALS)),
        "With ti, tp, Cp and f, the best plans have the same injection rates at "
        f"{count_same('exact', injectors)} of the {len(_TOTALS)} pairs of totals. They are the same in every "
        f"rate at {count_same('exact', every_well)}, and LPAL3's plans at {count_same('lpal3', every_well)}.",
    )


def _elevation_wins(plans: _Plans) -> Conclusion:
    wins: Counter[str] = Counter()
    for judge, totals in itertools.product(_TRACER_FACTORS, _TOTALS):
        by_distance, by_elevation = (
            plans[("lpal3", name, *totals)].rates for name in ("distance", "elevation")
        )
        network = plans[("lpal3", judge, *totals)].network
        wins[judge] += _is_above(network.index(by_distance), network.index(by_elevation))

    networks = {name: plans[("lpal3", name, *_TOTALS[0])].network for name in _FACTORS}
    response = networks["ti"]
    monitored = ~response.unmonitored
    responded = monitored & (response.cost > response.cost.min())

    def correlation(name: str, pairs: Mask) -> str:
        ranks = [_ranks(network.cost[pairs]).tolist() for network in (response, networks[name])]
        return f"{statistics.correlation(*ranks):+.2f}"

    return Conclusion(
        "6.5",
        "Elevation matters much more than distance, and goes with a strong tracer response.",
        _verdict(sum(wins.values()), len(wins) * len(_TOTALS)),
        f"Of the {len(_TOTALS)} pairs of totals, the plan from elevation beats that from distance at "
        f"{wins['cp']} if scored by Cp, {wins['f']} by f, {wins['tp']} by 1/tp and {wins['ti']} by 1/ti. "
        f"Over the {monitored.sum()} monitored pairs, 1/ti has a rank correlation of "
        f"{correlation('elevation', monitored)} with elevation, and {correlation('distance', monitored)} "
        f"with 1/L^2. Over the {responded.sum()} that responded, the figures are "
        f"{correlation('elevation', responded)} and {correlation('distance', responded)}.",
    )


def _ranks(values: Floats) -> Floats:
    """Values that tie share the mean of their ranks."""
    others = values[:, None]
    is_tied = np.abs(others - values) <= TIE * values
    return ((others < values) & ~is_tied).sum(axis=0) + is_tied.sum(axis=0) / 2


def _totals_matter(plans: _Plans) -> Conclusion:
    sets: dict[str, set[tuple[str, ...]]] = {"table30": set(), "table31": set()}
    matched, totals = 0, range(80, 121, 5)
    for deck, injection in itertools.product(sets, totals):
        problem = replace(read_deck(DECKS / f"{deck}.dat"), injection=injection)
        plan = methods.run(problem)
        sets[deck].add(tuple(well.well for well in plan.wells if well.role == INJECTOR))
        matched += _is_proven(plan)
    runs = len(sets) * len(totals)
    return Conclusion(
        "6.6",
        "Trying every set of injectors finds the best, but the choice depends on the totals.",
        _verdict(matched, runs) if max(map(len, sets.values())) > 1 else "False",
        f"With 80 to 120 kg/s of injection in steps of 5, elevation (Table 30) picks {len(sets['table30'])} "
        f"different sets, and distance (Table 31) picks {len(sets['table31'])}. INCON finds the best plan in "
        f"{matched} of these {runs} runs.",
    )


def _is_proven(plan: Plan) -> bool:
    best = methods.run(replace(plan.problem, method="exact"))
    return best.status == "optimal" and are_tied(plan.breakthrough_index, best.breakthrough_index)


def _iterations(plans: _Plans) -> Conclusion:
    counts = Counter(len(plan.steps) for plan in plans.of("lpal3"))
    longest = max(plans.of("lpal3"), key=lambda plan: len(plan.steps))
    taken = ", ".join(f"{count} iterations in {runs} runs" for count, runs in sorted(counts.items()))
    return Conclusion(
        "3.3.4",
        "LPAL3 usually takes three iterations, and four at most.",
        "False, beyond the thesis's own runs" if max(counts) > 4 else "Holds",
        f"It takes {taken}. One of the longest is at {_describe(longest)}.",
    )


def _qpal_agrees(plans: _Plans) -> Conclusion:
    pairs = zip(plans.of("lpal3"), plans.of("qpal"), strict=True)
    differing = [(a, b) for a, b in pairs if not are_tied(a.breakthrough_index, b.breakthrough_index)]
    both_unique = sum(bool(a.unique and b.unique) for a, b in differing)
    evidence = (
        f"B differs in {len(differing)} runs, and in {both_unique} of them both call their plan unique."
    )
    ratios = [(b.breakthrough_index / a.breakthrough_index, a) for a, b in differing if a.breakthrough_index]
    if ratios:
        ratio, plan = max(ratios, key=lambda pair: float(f"{pair[0]:.9g}"))  # The first of any that tie.
        evidence += f" At {_describe(plan)}, QPAL's B is {float(f'{ratio:.3g}'):,g} times LPAL3's."
    return Conclusion(
        "3.3.5",
        "LPAL3 and QPAL differ only where coefficients tie.",
        "False, from our QPAL's start" if both_unique else "Holds",
        evidence,
    )


def _tables_are_optimal(plans: _Plans) -> Conclusion:
    decks = sorted(DECKS.glob("table2[6-9]*[0-9].dat"))
    proven = sum(_is_proven(methods.run(read_deck(deck))) for deck in decks)
    return Conclusion(
        "5.2",
        "LPAL3's plans in Tables 26-29 are optimal.",
        _verdict(proven, len(decks)),
        f"The method exact proves {proven} of the {len(decks)} plans the best, which LPAL3 cannot show.",
    )


def _describe(plan: Plan) -> str:
    problem = plan.problem
    return (
        f"{problem.injection:g} and {problem.production:g} kg/s with {', '.join(map(str, problem.factors))}"
    )
