"""The exact method against brute force, the thesis's methods and the thesis."""

import os
from dataclasses import replace

import numpy as np
import pytest

import geoinject
from geoinject.methods import exact
from geoinject.methods.search import Search
from shared_costs import shared_costs
from support import CANDIDATES, DECKS, brute_force, field_of, random_costs

SEEDS = int(os.environ.get("GEOINJECT_SEEDS", 400))


def small_case(seed, configure, shared=False):
    """Mixed roles, minimums on either side, untested injectors, small whole costs, and extreme totals."""
    rng = np.random.default_rng(seed)
    size = int(rng.integers(3, 8) if configure else rng.integers(3, 13))
    roles = ["injector"] * (size // 2) + ["producer"] * (size - size // 2)
    if configure:
        roles = ["", "", *rng.choice(["", "injector", "producer"], size - 2, p=[0.75, 0.1, 0.15])]
    hi = (
        rng.integers(0, 6, (2, size)) * 10.0 if rng.random() < 0.5 else rng.uniform(5, 60, (2, size)).round(2)
    )
    lo = (hi * rng.choice([0, 0, 0, 0.3, 0.5, 1], (2, size)) * (rng.random((2, 1)) < 0.45)).round(2)
    most = roles.count("injector") + (int(rng.integers(1, 4)) if configure else 0)
    side = [np.array([role != other for role in roles]) for other in ("producer", "injector")]
    room = np.sort(hi[0, side[0]])[-most:].sum(), hi[1, side[1]].sum() * (0.7 if configure else 1)
    shares = rng.choice([0, 1, 1.01, 0.5, *rng.uniform(0.1, 0.95, 12)], 2)
    totals = (shares * room).round(2) if rng.random() < 0.6 else (shares * room).round(-1)
    cost = random_costs(rng, (size, size)) if rng.random() < 0.7 else rng.integers(0, 4, (size, size)) * 1.0
    cost[rng.random(size) < rng.choice([0, 0, 0.4])] = rng.choice([0, cost.min(), cost.mean()])
    if shared:
        cost = shared_costs(rng, (size, size))
    return cost, [str(role) for role in roles], lo, hi, totals, most


def solved(case, configure, **settings):
    cost, roles, lo, hi, totals, most = case
    settings |= {
        "injection": totals[0],
        "production": totals[1],
        "max_injectors": most if configure else None,
    }
    return geoinject.solve(field_of(cost, roles, hi, lo), factors=["c"], **settings)


@pytest.mark.parametrize("shared", [False, True])
@pytest.mark.parametrize("configure", [False, True])
def test_equals_brute_force(configure, shared):
    outcomes = set()
    for seed in range(SEEDS):
        case = small_case(seed, configure, shared)
        best = brute_force(*case)
        if not best:
            with pytest.raises(geoinject.InfeasibleError):
                solved(case, configure)
            outcomes.add("infeasible")
            continue
        plan = solved(case, configure)
        least = min(index for index, _ in best.values())
        optima = set().union(*(plans for index, plans in best.values() if index <= least * (1 + 1e-10)))
        assert plan.breakthrough_index == pytest.approx(least, rel=1e-9, abs=0), seed
        assert (plan.status, plan.lower_bound) == ("optimal", plan.breakthrough_index), seed
        assert plan.unique == (len(optima) == 1), seed
        assert plan.counts["nodes"] < 1000, seed
        outcomes.add(plan.unique)
    assert outcomes == {"infeasible", True, False}


def test_a_tiny_field_with_open_roles_and_a_minimum_does_not_stall():
    cost = np.array([[0, 2, 3, 0], [3, 0, 1, 0], [3, 2, 0, 0], [2, 2, 1, 0]], dtype=float)
    lo, hi = np.array([[0, 0, 0, 0], [10, 0, 0, 0]]), np.array([[30, 10, 40, 30], [20, 30, 40, 20]])
    plan = solved((cost, ["", "", "", "injector"], lo, hi, (50, 20), 3), True)
    assert (plan.status, plan.breakthrough_index) == ("optimal", 1400)
    assert [well.rate for well in plan.wells] == [10, 10, 20, 30]
    assert plan.counts["nodes"] < 100


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize(("dear", "unique"), [(1e14, False), (1e10, True)])
def test_plans_tie_when_their_b_does_however_their_wells_differ(side, dear, unique):
    """One well must run at a great cost, and one of two others at a cost of 100 or 200."""
    cost, roles = np.zeros((4, 4)), ["injector", "producer"]
    cost[:3, 3] = dear, 100, 200
    lo = np.array([[1, 0, 0, 0]] * 2)
    case = (cost.T if side else cost), [roles[side]] * 3 + [roles[1 - side]], lo, np.ones((2, 4))
    plan = solved((*case, (2 - side, 1 + side), None), False)
    assert plan.breakthrough_index == pytest.approx(dear + 100, rel=1e-10)
    assert plan.unique == unique


@pytest.mark.parametrize("configure", [False, True])
def test_of_tied_plans_the_one_with_least_unmonitored_flow_is_given(configure):
    """With whole costs and rates in tens, a small enough surcharge makes brute force break ties so."""
    chosen, kinds = 0, set()
    for seed in range(SEEDS // 4):
        _, roles, lo, hi, totals, most = small_case(seed, configure)
        rng, size = np.random.default_rng(seed), len(roles)
        cost = (rng.random((size, size)) < 0.3) * rng.integers(1, 3, (size, size)) + float(seed % 2)
        unmonitored = (cost == seed % 2) & (rng.random((size, size)) < 0.6)
        rest = roles, lo.round(-1), hi.round(-1), totals.round(-1), most
        if not (best := brute_force(cost + 1e-4 * unmonitored, *rest)):
            continue
        first = solved((cost, *rest), configure)
        wells, m = first.network.wells, first.network.m
        network = replace(first.network, unmonitored=unmonitored[np.ix_(wells[:m], wells[m:])])
        plan = exact.solve(first.problem, network, None)
        flow = plan.rates[:m] @ network.unmonitored @ plan.rates[m:]
        assert (plan.breakthrough_index, plan.unique) == (first.breakthrough_index, first.unique), seed
        assert network.index(plan.rates) + 1e-4 * flow == pytest.approx(
            min(b for b, _ in best.values()), abs=1e-6
        ), seed
        if flow < first.rates[:m] @ network.unmonitored @ first.rates[m:]:
            chosen += 1
            kinds.add(plan.breakthrough_index > 0)
    assert chosen > 5
    assert kinds == {False, True}


@pytest.mark.parametrize("shared", [False, True])
def test_top_lists_the_best_sets_that_no_part_of_them_beats(shared):
    listed = 0
    for seed in range(SEEDS // 2):
        _, roles, lo, hi, totals, most = small_case(seed, True)
        cost = np.random.default_rng(seed).lognormal(0, 1, (len(roles), len(roles)))
        if shared:  # Nearly one cost, so that no two sets tie, and a few arcs far below it.
            cost = np.where(cost < 0.35, cost, 5 + cost / 100)
        case = cost, roles, 0 * lo, hi, totals, most
        best = brute_force(*case)
        if not best or not totals.all():
            continue
        wanted = sorted(
            (index, sorted(map(str, wells)))
            for wells, (index, _) in best.items()
            if all(best[part][0] > index * (1 + 1e-9) for part in best if part < wells)
        )[:4]
        found = solved(case, True, top=4).configurations
        assert [option.breakthrough_index for option in found] == pytest.approx([w[0] for w in wanted]), seed
        assert [option.injectors for option in found] == [w[1] for w in wanted], seed
        listed += len(found)
    assert listed > SEEDS // 2


@pytest.mark.parametrize("method", ["lpal3", "qpal", "incon"])
def test_never_worse_than_a_thesis_method_and_says_when_better(method):
    configure, beaten = method == "incon", 0
    for seed in range(150):
        cost, roles, lo, *rest = small_case(seed, configure)
        case = cost, roles, 0 * lo, *rest
        try:
            theirs = solved(case, configure, method=method)
        except geoinject.InfeasibleError:
            continue
        ours = solved(case, configure).breakthrough_index
        assert ours <= theirs.breakthrough_index * (1 + 1e-9)
        better = ours < theirs.breakthrough_index * (1 - 1e-8)
        assert any("better plan" in warning for warning in theirs.warnings) == better
        beaten += better
    assert beaten


@pytest.mark.parametrize(
    "deck", sorted({*DECKS.glob("table*.dat")} - {DECKS / "table25.dat"}), ids=lambda path: path.stem
)
def test_same_index_as_the_thesis(deck):
    problem = geoinject.read_deck(deck)
    plan = replace(problem, method="exact").solve()
    assert plan.breakthrough_index == pytest.approx(problem.solve().breakthrough_index, rel=1e-10)


def allocation(cost, seed=0, **settings):
    (m, n), rng = cost.shape, np.random.default_rng(seed)
    square = np.zeros((m + n, m + n))
    square[:m, m:] = cost
    hi = rng.uniform(20, 90, (2, m + n))
    field = field_of(square, ["injector"] * m + ["producer"] * n, hi)
    totals = {"injection": 0.55 * hi[0, :m].sum(), "production": 0.7 * hi[1, m:].sum()}
    return geoinject.solve(field, factors=["c"], **totals, **settings)


def test_time_limit_gives_a_plan_a_bound_and_the_gap():
    plan = allocation(np.random.default_rng(2).lognormal(0, 1.2, (70, 120)), time_limit=0.2)
    assert (plan.status, plan.unique) == ("limit", None)
    assert 0 <= plan.lower_bound < plan.breakthrough_index
    assert plan.gap == pytest.approx(1 - plan.lower_bound / plan.breakthrough_index)
    assert "time limit" in plan.warnings[0]


def test_a_plan_at_the_limit_is_no_worse_than_lpal3_or_qpal():
    needed = 0
    for seed in range(6):
        rng = np.random.default_rng(seed)
        cost = rng.lognormal(0, 1.2, (40, 90)) * (rng.random((40, 90)) < 0.35)
        plan = allocation(cost, seed, time_limit=0)
        theirs = {m: replace(plan.problem, method=m).solve().breakthrough_index for m in ("lpal3", "qpal")}
        assert plan.status == "limit"
        assert plan.breakthrough_index <= min(theirs.values()) * (1 + 1e-12), seed
        alone = Search(plan.problem, plan.network)
        alone.begin()
        needed += alone.best > plan.breakthrough_index
    assert needed


@pytest.mark.parametrize("floor", [0, 1e-4, 0.5])
@pytest.mark.parametrize("tested", [0, 3, 10])
def test_many_ties_do_not_blow_the_search_up(floor, tested):
    rng = np.random.default_rng(tested)
    cost = np.full((100, 100), float(floor))
    cost[:tested] = np.where(rng.random((tested, 100)) < 0.35, rng.lognormal(0, 1.2, (tested, 100)), 0)
    assert allocation(cost[:40]).counts["nodes"] < 20_000
    field = field_of(cost, [""] * 100, rng.uniform(10, 60, (2, 100)))
    plan = geoinject.solve(
        field, injection=264, production=2200, factors=["c"], max_injectors=8, time_limit=20
    )
    assert plan.status == "optimal"
    assert plan.counts["nodes"] < 20_000


def test_the_runner_up_to_table_31_is_twelve_percent_worse():
    field = geoinject.read_field(CANDIDATES)
    plan = geoinject.solve(field, injection=100, production=550, factors=["distance"], max_injectors=3, top=2)
    first, second = plan.configurations
    assert first.injectors == ["WK-88", "WK-116", "WK-121"]
    assert second.breakthrough_index / first.breakthrough_index == pytest.approx(1.12, abs=0.005)
