"""The exact method's plan does not depend on the order of the rows, however the costs are filled in."""

import os

import numpy as np
import pandas as pd
import pytest

import geoinject

SEEDS = int(os.environ.get("GEOINJECT_SEEDS", 400)) // 4


def outcome(wells, arcs, **asked):
    """All that must be the same, to the last bit."""
    try:
        plan = geoinject.solve(geoinject.read_field(wells, arcs), **asked)
    except geoinject.InfeasibleError:
        return None
    names = np.array(plan.problem.field.wells)[plan.network.wells]
    cost = pd.DataFrame(plan.network.cost, *np.split(names, [plan.network.m]))
    rates = sorted((well.well, well.role, well.rate, well.tied) for well in plan.wells)
    return rates, plan.breakthrough_index, plan.unique, cost.to_dict()


def tied_field(seed):
    """Costs in tenths, whose sums round, and whose mean often ties with a monitored pair."""
    rng = np.random.default_rng(seed)
    size = int(rng.integers(5, 13))
    roles = rng.permutation(np.resize(["injector", "producer"], size))
    asked = {"factors": "f", "unmonitored": ["typical", "distance", "worst", "typical"][seed % 4]}
    asked |= {"injection": 0.7 * rng.integers(1, size), "production": 0.7 * rng.integers(1, size)}
    wells = pd.DataFrame({"well": [f"W{k}" for k in range(size)], "role": roles})
    wells[["max_injection", "max_production"]] = 0.7 * rng.integers(1, 5, (size, 2))
    wells["x"], wells["y"] = 100.0 * 2.0 ** rng.permutation(size), 0
    sources, sinks = np.flatnonzero(roles == "injector"), np.flatnonzero(roles == "producer")
    pairs = rng.permutation([(i, j) for i in sources for j in sinks])[: rng.integers(3, 2 * size)]
    f = 0.1 * rng.integers(1, 4, len(pairs))
    if asked["unmonitored"] == "distance":
        f = np.sort(f)[np.argsort(np.argsort(-np.ptp(wells.x.to_numpy()[pairs], axis=1), kind="stable"))]
    arcs = pd.DataFrame(
        {"injector": wells.well[pairs[:, 0]].array, "producer": wells.well[pairs[:, 1]].array}
    )
    if rng.random() < 0.5:
        wells["current_injection"] = 0.1 * rng.integers(0, 7, size) * (roles == "injector")
        wells["current_production"] = 0.1 * rng.integers(0, 7, size) * (roles == "producer")
    if rng.random() < 0.3:
        wells.loc[rng.permutation(size)[:3], "role"] = ""
        asked["max_injectors"] = len(sources) + 1
    if rng.random() < 0.3:
        wells["steam_fraction"] = 0.1 * rng.integers(2, 5, size)
        asked["steam"] = 0.3 * asked.pop("production")
    if rng.random() < 0.2:
        asked["factors"] = "f,distance"
    return wells, arcs.assign(f=f), asked


def test_a_mean_that_ties_with_a_monitored_pair():
    wells = pd.DataFrame({"well": [*"ABCDE"], "role": ["injector"] * 3 + ["producer"] * 2})
    wells = wells.assign(max_injection=[10, 40, 20, 0, 0], max_production=[0, 0, 0, 30, 20])
    arcs = pd.DataFrame({"injector": [*"ABC"], "producer": [*"DDE"], "f": [0.3, 0.2, 0.1]})
    asked = {"injection": 40, "production": 10, "factors": "f", "unmonitored": "typical"}
    found = outcome(wells, arcs, **asked)
    assert found == outcome(wells[::-1], arcs, **asked)
    assert found[1] == pytest.approx(60)


def test_any_order_of_the_rows_gives_the_same_plan():
    ties = 0
    for seed in range(SEEDS):
        wells, arcs, asked = tied_field(seed)
        found = outcome(wells, arcs, **asked)
        shuffled = (table.sample(frac=1, random_state=seed) for table in (wells, arcs))
        assert outcome(*shuffled, **asked) == found, seed
        ties += found is not None and found[2] is False
    assert ties > SEEDS // 4
