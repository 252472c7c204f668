"""The search itself, on fields too large for brute force over both sides: its bounds, work and memory."""

import itertools
from types import SimpleNamespace

import numpy as np
import pytest

from geoinject.methods import search as module
from geoinject.methods.search import Search
from geoinject.model.network import Network
from shared_costs import shared_costs
from support import random_costs, vertices


def searched(cost, m, seed, open_wells=0, places=0, least=0.0, shares=(0.55, 0.7), keep=1):
    """A search and its network. `cost` is square; its first `m` wells inject, and the next few are open."""
    rng, size, rows = np.random.default_rng(seed), len(cost), m + open_wells
    hi = np.concatenate([rng.uniform(20, 90, rows), rng.uniform(10, 60, size - m)])
    network = Network(
        rows,
        np.r_[:rows, m:size],
        np.r_[np.zeros(m), 1 : open_wells + 1].astype(np.intc),
        np.asfortranarray(cost[:rows, m:]),
        np.zeros((rows, size - m), dtype=bool),
        least * hi * (np.arange(len(hi)) >= rows),
        hi,
        np.array([hi[: m + places].sum(), hi[rows:].sum()]) * shares,
        (),
    )
    field = SimpleNamespace(wells=[f"{k:04}" for k in range(size)])
    return Search(SimpleNamespace(field=field, max_injectors=m + places), network, keep), network


def local_costs(size, seed):
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 400 * size**0.5, (size, 2))
    length = np.linalg.norm(points[:, None] - points, axis=2)
    responds = (length.argsort(axis=1).argsort(axis=1) < 28) & (rng.random((size, size)) < 0.5)
    return np.where(responds, rng.lognormal(0, 1.2, (size, size)) * 300 / (length + 100), 1e-4)


def enumerated(network, places):
    """The lowest B over every set of injectors and every corner of their rates, filling the producers."""
    m, best = network.m, np.inf
    free = network.twin.nonzero()[0]
    for extra in (c for count in range(places + 1) for c in itertools.combinations(free, count)):
        used = network.in_role(np.isin(np.arange(m), extra) | (network.twin == 0))
        lo, hi = network.lo * used, network.hi * used
        rates = vertices(lo[:m][used[:m]], hi[:m][used[:m]], network.totals[0])
        costs, need = rates @ network.cost[used[:m]], network.totals[1] - lo[m:].sum()
        room = (hi - lo)[m:][costs.argsort(axis=1)]
        if 0 <= need <= (hi - lo)[m:].sum():
            taken = np.clip(need - (room.cumsum(axis=1) - room), 0, room)
            best = (costs @ lo[m:] + (np.sort(costs) * taken).sum(axis=1)).min(initial=best)
    return best


@pytest.mark.parametrize("shape", [(11, 0, 0), (5, 6, 2), (0, 10, 3)])
@pytest.mark.parametrize("costs", [random_costs, shared_costs])
def test_every_bound_on_the_way_is_true_and_the_last_plan_is_the_best(shape, costs):
    m, open_wells, places = shape
    gaps = 0
    for seed in range(25):
        cost = costs(np.random.default_rng(seed), (45, 45)) * 10.0 ** (seed - 12)
        search, network = searched(cost, m, seed, open_wells, places, least=0.3 * (seed % 2))
        best, bounds = enumerated(network, places), []
        while not search.advance(20):
            bounds.append(search.bound)
        assert search.best == pytest.approx(best, rel=1e-9, abs=0), seed
        assert max(bounds, default=0) <= search.best == search.bound, seed
        gaps += any(0 < bound < best * (1 - 1e-6) for bound in bounds)
    assert gaps > 5


@pytest.mark.parametrize(
    ("m", "n", "open_wells", "places", "most"),
    [(70, 350, 0, 0, 300), (400, 1600, 0, 0, 300), (70, 350, 30, 8, 2000)],
)
def test_local_fields_take_few_nodes(m, n, open_wells, places, most):
    search, _ = searched(local_costs(m + n, 0), m, 0, open_wells, places)
    while not search.advance(10_000):
        assert search.nodes < most


def partly_tested_costs(m, n, seed, fill):
    """Two thirds of the wells were tested, each at its 12 nearest producers. `fill` gives the other costs."""
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 400 * (m + n) ** 0.5, (m + n, 2))
    length = np.linalg.norm(points[:, None] - points, axis=2)
    length[:, :m] = np.inf
    monitored = (length <= np.sort(length)[:, [11]]) & (rng.random((m + n, 1)) < 2 / 3)
    cost = np.where(rng.random(length.shape) < 0.5, rng.lognormal(0, 1.2, length.shape), 1e-4)
    return np.where(monitored, cost, fill(cost[monitored]))


@pytest.mark.parametrize("fill", [np.mean, np.max])
@pytest.mark.parametrize(("m", "n"), [(30, 100), (70, 350), (400, 1600)])
@pytest.mark.parametrize("production", [0, 0.7, 1])
def test_fields_with_a_shared_cost_take_few_nodes(m, n, fill, production):
    search, _ = searched(partly_tested_costs(m, n, 0, fill), m, 0, shares=(0.55, production))
    while not search.advance(10_000):
        assert search.nodes < 1000


def mccormick(network, shared):
    """HiGHS's value for McCormick's relaxation, with the shared cost taken out as a constant."""
    linprog = pytest.importorskip("scipy.optimize").linprog
    m, hi, size = network.m, network.hi, len(network.hi)
    i, j = np.nonzero(network.cost - shared)
    x, y, z = (np.eye(size + len(i))[k] for k in (i, m + j, size + np.arange(len(i))))
    totals = [
        (hi * side) @ np.eye(size, size + len(i)) for side in (np.arange(size) < m, np.arange(size) >= m)
    ]
    cost = ((network.cost[i, j] - shared) * hi[i] * hi[m + j]) @ z
    rows, limits = np.vstack([x + y - z, z - x, z - y]), np.repeat([1, 0, 0], len(i))
    return linprog(cost, rows, limits, totals, network.totals, (0, 1)).fun + shared * network.totals.prod()


def test_the_first_bound_with_a_shared_cost_is_mccormicks():
    compared = 0
    for seed in range(20):
        rng = np.random.default_rng(seed)
        cost = 1 + rng.uniform(-1, 1, (60, 60)) * (rng.random((60, 60)) < 0.3)
        search, network = searched(cost, 20, seed)
        while search.best is None:
            search.advance(1)
        first_plan = search.best
        while not search.advance(1) and search.bound == 0:
            pass
        relaxed = mccormick(network, 1.0)
        if search.best > relaxed * 1.0002:
            # The cuts stop once more of them could close only a fifth of the gap.
            assert relaxed - 0.25 * (first_plan - relaxed) <= search.bound <= relaxed * (1 + 1e-9), seed
            compared += 1
    assert compared > 10


def test_a_list_of_sets_takes_few_nodes_where_most_injectors_are_fixed():
    search, _ = searched(local_costs(420, 0), 70, 0, 10, 3, keep=5)
    while not search.advance(10_000):
        assert search.nodes < 10_000
    assert len(search.plans()) > 1


def test_minimum_rates_on_open_wells_take_few_nodes():
    points = np.random.default_rng(0).uniform(0, 2000, (100, 2))
    cost = 1 / (((points[:, None] - points) ** 2).sum(axis=2) + 900)
    search, _ = searched(cost, 0, 0, 100, 8, least=0.3, shares=(0.7, 0.65))
    while not search.advance(10_000):
        assert search.nodes < 50_000


def test_slices_and_a_full_store_change_nothing_but_the_work(monkeypatch):
    rng = np.random.default_rng(3)
    cost = rng.lognormal(0, 1.2, (135, 135)) * (rng.random((135, 135)) < 0.35)
    whole, sliced = searched(cost, 30, 0)[0], searched(cost, 30, 0)[0]
    assert whole.advance(10**7)
    while not sliced.advance(300):
        pass
    assert (sliced.best, sliced.nodes) == (whole.best, whole.nodes)

    monkeypatch.setattr(module, "_MAX_STORE", 4200)
    cramped, bounds = searched(cost, 30, 0)[0], []
    while not cramped.advance(300):
        bounds.append(cramped.bound)
    assert len(cramped._store) <= 4200 < len(whole._store)
    assert cramped.nodes > whole.nodes
    assert cramped.best == pytest.approx(whole.best, rel=1e-10)
    assert bounds == sorted(bounds)
    assert 0.98 * whole.best < bounds[-1] <= whole.best


def test_a_brief_search_stops_on_a_hard_field_and_repeats():
    cost = np.random.default_rng(0).lognormal(0, 1.2, (300, 300))
    first, second = searched(cost, 100, 0)[0], searched(cost, 100, 0)[0]
    assert not first.briefly()
    assert not second.briefly()
    assert (first.best, first.bound, first.nodes) == (second.best, second.bound, second.nodes)
    assert 0 < first.bound < first.best
