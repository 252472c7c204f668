"""The exact method against brute force, the thesis's methods and the thesis."""

import os
from dataclasses import replace

import numpy as np
import pytest

import geoinject
from geoinject.methods.network import network_of
from geoinject.methods.search import Search
from support import CANDIDATES, DECKS, brute_force, field_of, random_costs

SEEDS = int(os.environ.get("GEOINJECT_SEEDS", 400))


def small_case(seed, configure):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(3, 8) if configure else rng.integers(3, 13))
    roles = ["injector"] * (size // 2) + ["producer"] * (size - size // 2)
    if configure:
        roles = ["", "", *rng.choice(["", "injector", "producer"], size - 2, p=[0.75, 0.1, 0.15])]
    hi = (
        rng.integers(0, 6, (2, size)) * 10.0 if rng.random() < 0.5 else rng.uniform(5, 60, (2, size)).round(2)
    )
    lo = (hi * rng.choice([0, 0, 0.3, 1], (2, size)) * (rng.random() < 0.35)).round(2)
    most = roles.count("injector") + (int(rng.integers(1, 4)) if configure else 0)
    side = [np.array([role != other for role in roles]) for other in ("producer", "injector")]
    room = np.sort(hi[0, side[0]])[-most:].sum(), hi[1, side[1]].sum() * (0.7 if configure else 1)
    shares = rng.choice([0, 1, 1.01, 0.5, *rng.uniform(0.1, 0.95, 12)], 2)
    totals = (shares * room).round(2) if rng.random() < 0.7 else (shares * room).round(-1)
    return random_costs(rng, (size, size)), [str(role) for role in roles], lo, hi, totals, most


def solved(case, configure, **settings):
    cost, roles, lo, hi, totals, most = case
    settings |= {
        "injection": totals[0],
        "production": totals[1],
        "max_injectors": most if configure else None,
    }
    return geoinject.solve(field_of(cost, roles, hi, lo), factors=["c"], **settings)


@pytest.mark.parametrize("configure", [False, True])
def test_equals_brute_force(configure):
    outcomes = set()
    for seed in range(SEEDS):
        case = small_case(seed, configure)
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
        outcomes.add(plan.unique)
    assert outcomes == {"infeasible", True, False}


def test_top_lists_the_best_sets_that_no_part_of_them_beats():
    listed = 0
    for seed in range(SEEDS // 2):
        _, roles, lo, hi, totals, most = small_case(seed, True)
        cost = np.random.default_rng(seed).lognormal(0, 1, (len(roles), len(roles)))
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


def test_a_stopped_search_brackets_the_optimum():
    cost = np.random.default_rng(1).lognormal(0, 1.2, (16, 40))
    best = allocation(cost)
    search, gaps = Search(best.problem, network_of(best.problem)), 0
    while not search.advance(25):
        if search.best:
            assert search.bound <= best.breakthrough_index * (1 + 1e-12) <= search.best * (1 + 1e-9)
            gaps += 0 < search.bound < best.breakthrough_index
    assert gaps
    assert (search.best, search.nodes) == (best.breakthrough_index, best.counts["nodes"])


def test_time_limit_gives_a_plan_a_bound_and_the_gap():
    plan = allocation(np.random.default_rng(2).lognormal(0, 1.2, (70, 120)), time_limit=0.2)
    assert (plan.status, plan.unique) == ("limit", None)
    assert 0 <= plan.lower_bound < plan.breakthrough_index
    assert plan.gap == pytest.approx(1 - plan.lower_bound / plan.breakthrough_index)
    assert "time limit" in plan.warnings[0]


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
