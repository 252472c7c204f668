"""The exact method's choice among tied plans, against brute force over every plan in whole tens of kg/s."""

import itertools
import os

import numpy as np
import pandas as pd
import pytest

import geoinject

SEEDS = int(os.environ.get("GEOINJECT_SEEDS", 400)) // 2


def all_rates(lo, hi, total):
    rates = np.array(list(itertools.product(*map(range, lo, hi + 1, [10] * len(lo)))), dtype=float)
    return rates[rates.sum(axis=1) == total]


class Case:
    """A small field full of ties. Its limits, totals and rates today are in tens, and so is its best plan."""

    def __init__(self, seed, open_roles):
        rng = self.rng = np.random.default_rng(seed)
        size = int(rng.integers(4, 7 if open_roles else 9))
        self.roles = np.array(["injector", "producer"] * size)[:size]
        self.most = None
        if open_roles:
            self.roles[rng.permutation(size)[: rng.integers(2, size + 1)]] = ""
            self.most = int((self.roles == "injector").sum() + rng.integers(1, 4))
        self.hi = rng.integers(1, 5, (2, size)) * 10
        self.lo = 10 * (rng.random((2, size)) < rng.choice([0, 0, 0.3]))
        self.totals = rng.integers(0 if seed % 4 == 0 else 1, size, 2) * 10
        self.cost = (rng.random((size, size)) < rng.choice([0.1, 0.3, 0.6])) * rng.integers(
            1, 3, (size, size)
        )
        self.cost += seed % 2
        self.unmonitored = (self.cost == 0) & (rng.random((size, size)) < rng.choice([0, 0.5]))
        self.plans = np.array(list(self._every_plan())).reshape(-1, 2, size)

    def _every_plan(self):
        choices = [[role == "injector"] if role else [False, True] for role in self.roles]
        for injecting in map(np.array, itertools.product(*choices)):
            if injecting.sum() <= (self.most or len(injecting)):
                sides = zip(self.lo, self.hi, (injecting, ~injecting), self.totals, strict=True)
                yield from itertools.product(*(all_rates(a * on, b * on, total) for a, b, on, total in sides))

    def scores(self, plans, today):
        """B, the flow along unmonitored pairs, and the change from today."""
        sums = [np.einsum("ki,ij,kj->k", plans[:, 0], c, plans[:, 1]) for c in (self.cost, self.unmonitored)]
        return list(zip(*sums, np.nansum(np.abs(plans - today), axis=(1, 2)), strict=True))

    def solve(self, today, order=None):
        size = len(self.roles)
        columns = {"well": [f"W{k}" for k in range(size)], "role": self.roles}
        for side, name in enumerate(["injection", "production"]):
            columns |= {f"min_{name}": self.lo[side], f"max_{name}": self.hi[side]}
            if not np.isnan(today[side]).all():
                columns[f"current_{name}"] = today[side]
        arcs = [
            (f"W{i}", f"W{j}", self.cost[i, j])
            for i, j in itertools.permutations(range(size), 2)
            if self.roles[i] != "producer" and self.roles[j] != "injector" and not self.unmonitored[i, j]
        ]
        wells = pd.DataFrame(columns).iloc[slice(None) if order is None else order]
        plan = geoinject.solve(
            geoinject.read_field(wells, pd.DataFrame(arcs, columns=["injector", "producer", "c"])),
            factors=["c"],
            injection=self.totals[0],
            production=self.totals[1],
            max_injectors=self.most,
        )
        rates = np.zeros((2, size))
        for well in plan.wells:
            rates[int(well.role == "producer"), int(well.well[1:])] = well.rate
        return rates


def cases(open_roles):
    made = (Case(seed, open_roles) for seed in range(SEEDS))
    return [
        (seed, case) for seed, case in enumerate(made) if len(case.plans) and case.unmonitored.mean() < 0.4
    ]


@pytest.mark.parametrize("open_roles", [False, True])
def test_today_is_kept_if_no_plan_is_better(open_roles):
    kept_among_many = 0
    for seed, case in cases(open_roles):
        scores = [score[:2] for score in case.scores(case.plans, 0)]
        optima = case.plans[[score == min(scores) for score in scores]]
        today = case.rng.choice(optima)
        assert case.solve(today).tolist() == today.tolist(), seed
        kept_among_many += len(optima) > 3
    assert kept_among_many > SEEDS // 5


@pytest.mark.parametrize("open_roles", [False, True])
def test_the_closest_of_the_tied_plans_is_given_in_any_order_of_rows(open_roles):
    missed = []
    for seed, case in cases(open_roles):
        today = case.rng.choice(case.plans)
        if seed % 3 == 0:  # Today may break the limits and the totals.
            today = today + 10 * case.rng.integers(0, 2, today.shape) * (today > 0)
        if seed % 5 == 0:
            today = today * np.roll([[1], [np.nan]], seed % 2)
        if seed % 7 == 0:
            today = today * np.nan
        plan = case.solve(today)
        ours, best = case.scores(plan[None], today)[0], min(case.scores(case.plans, today))
        assert ours[:2] == best[:2], seed
        assert case.solve(today, case.rng.permutation(len(case.roles))).tolist() == plan.tolist(), seed
        if ours[2] != best[2]:
            missed.append(seed)
    # Only a few likely sets of roles are tried, so with open roles a closer plan is now and then missed.
    assert len(missed) <= (SEEDS // 100 if open_roles else 0), missed


def field_today(cost, hi, today):
    """A field with fixed roles. A cost of NaN is an unmonitored pair."""
    m, names = len(cost), np.array([f"W{k}" for k in range(len(hi))])
    injects = np.arange(len(hi)) < m
    wells = {"well": names, "role": np.where(injects, "injector", "producer")}
    for name, side in (("injection", injects), ("production", ~injects)):
        wells |= {f"max_{name}": hi, f"current_{name}": np.where(side, today, np.nan)}
    i, j = np.nonzero(~np.isnan(cost))
    arcs = {"injector": names[i], "producer": names[m + j], "c": cost[i, j]}
    return geoinject.read_field(pd.DataFrame(wells), pd.DataFrame(arcs))


def test_more_water_goes_to_as_few_of_the_tied_wells_as_can_take_it():
    field = field_today(np.ones((3, 2)), [50, 90, 60, 70, 70], [30.1, 30.2, 39.7, 40.3, 20.4])
    plan = geoinject.solve(field, factors=["c"], injection=110)
    assert [well.rate for well in plan.wells] == [30.1, pytest.approx(40.2), 39.7, 40.3, 20.4]


@pytest.mark.parametrize("unmonitored", ["no-recovery", "typical"])
@pytest.mark.parametrize("time_limit", [0, None])
def test_a_large_field_that_follows_its_plan_is_told_to_change_nothing(unmonitored, time_limit):
    rng = np.random.default_rng(0)
    cost = rng.lognormal(0, 1, (40, 150)) * (rng.random((40, 150)) < 0.5)
    cost[(rng.random((40, 150)) > 0.06) | (rng.random((40, 1)) < 0.5)] = np.nan
    hi = rng.uniform(10, 60, 190)
    settings = {"factors": ["c"], "unmonitored": unmonitored}
    first = geoinject.solve(field_today(cost, hi, hi * rng.uniform(0.3, 1, 190)), **settings)
    rates = [well.rate for well in first.wells]
    second = geoinject.solve(field_today(cost, hi, rates), **settings, time_limit=time_limit)
    assert first.unique is False
    assert [well.rate for well in second.wells] == rates


def test_the_index_given_after_the_time_limit_is_the_plans_own():
    for seed in range(5):
        rng = np.random.default_rng(seed)
        cost = np.where(rng.random((30, 90)) < 0.5, rng.lognormal(0, 1, (30, 90)), np.nan)
        cost[15:] = cost[:15]  # Twin injectors, so that plans tie.
        hi = rng.uniform(10, 60, 120)
        plan = geoinject.solve(field_today(cost, hi, 0.6 * hi), factors=["c"], time_limit=0)
        rates = np.array([well.rate for well in plan.wells])
        own = rates[:30] @ np.nan_to_num(cost) @ rates[30:]
        assert plan.breakthrough_index == pytest.approx(own, rel=1e-9), seed
