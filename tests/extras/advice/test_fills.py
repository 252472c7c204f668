"""The costs of unmonitored pairs: the fill by distance, and the expected B."""

import json

import numpy as np
import pandas as pd
import pytest

import geoinject
from support import ARCS, EXAMPLES, command

TODAY = EXAMPLES / "made_up_today.csv"
PRODUCERS = 60
DISTANCES = np.geomspace(50, 3000, PRODUCERS)


def line_of_wells(costs, monitored=slice(None), **columns):
    """Two injectors on one pad, and producers along a line. Only injector A was tested."""
    names = [f"P{k}" for k in range(PRODUCERS)]
    wells = pd.DataFrame({"well": ["A", "B", *names], "role": ["injector"] * 2 + ["producer"] * PRODUCERS})
    wells = wells.assign(x=[0, 0, *DISTANCES], y=0, max_injection=10, max_production=10).assign(**columns)
    arcs = pd.DataFrame({"injector": "A", "producer": names, "c": costs})
    return geoinject.read_field(wells.dropna(axis=1, how="all"), arcs.iloc[monitored])


def solve(field, unmonitored="distance", **asked):
    return geoinject.solve(field, injection=15, production=300, factors="c", unmonitored=unmonitored, **asked)


def test_the_fill_is_a_gaussian_mean_over_the_logarithm_of_distance():
    costs = np.where(np.arange(PRODUCERS) % 3, 100 / DISTANCES, 0)  # Zero is no recovery, which counts.
    network = solve(line_of_wells(costs)).network
    position = np.log(DISTANCES + 50)
    weights = np.exp(-0.5 * ((position[:, None] - position) / network.arcs.fill.width) ** 2)
    assert network.cost[0].tolist() == costs.tolist()
    assert network.cost[1] == pytest.approx(weights @ costs / weights.sum(axis=1), rel=0.03)
    assert network.cost[1, 0] > 5 * network.cost[1, -1]


def test_no_trend_is_carried_beyond_the_monitored_distances():
    filled = solve(line_of_wells(100 / DISTANCES, slice(10, 40))).network.cost[1]
    assert (len(set(filled[:11])), len(set(filled[39:]))) == (1, 1)


@pytest.mark.parametrize("costs", [[3.0], [0, 5.0], [1, 9, 4, 0]])
def test_where_distance_tells_nothing_the_fill_is_typical(costs):
    field = line_of_wells(costs * (PRODUCERS // len(costs)))
    assert solve(field).network.cost.tolist() == solve(field, "typical").network.cost.tolist()


def test_a_draw_picks_a_monitored_pair_by_the_same_weights():
    costs = 100 / DISTANCES
    network, rng = solve(line_of_wells(costs)).network, np.random.default_rng(0)
    draws = np.array([network.arcs.fill.draw(network.unmonitored, rng) for _ in range(2000)])
    assert set(draws.ravel()) == set(costs)
    assert draws.mean(axis=0) == pytest.approx(network.cost[1], rel=0.05)


def test_distances_in_the_arcs_table_serve_as_well_as_positions():
    names = [f"P{k}" for k in range(PRODUCERS)]
    wells = pd.DataFrame({"well": ["A", "B", *names], "role": ["injector"] * 2 + ["producer"] * PRODUCERS})
    arcs = pd.DataFrame({"producer": names, "distance": DISTANCES})
    arcs = pd.concat([arcs.assign(injector="A", c=100 / DISTANCES), arcs.assign(injector="B")])
    field = geoinject.read_field(wells.assign(max_injection=10, max_production=10), arcs)
    assert solve(field).network.cost == pytest.approx(solve(line_of_wells(100 / DISTANCES)).network.cost)


def test_missing_positions_are_named():
    with pytest.raises(geoinject.InputError, match=r"by distance, give every well its position[^\n]*$"):
        solve(line_of_wells(1, x=None, y=None))
    with pytest.raises(geoinject.InputError, match="column x: B has no value"):
        solve(line_of_wells(1, x=[0, None, *DISTANCES]))


def test_a_deck_keeps_the_fill(tmp_path):
    plan = solve(line_of_wells(100 / DISTANCES))
    geoinject.write_deck(plan, tmp_path / "a.dat")
    again = geoinject.read_deck(tmp_path / "a.dat").solve()
    assert (again.problem.unmonitored, again.breakthrough_index) == ("distance", plan.breakthrough_index)


@pytest.mark.parametrize("method", ["exact", "lpal1", "lpal3"])
@pytest.mark.parametrize("rule", ["no-recovery", "typical", "worst"])
def test_the_expected_b_against_the_tables(rule, method):
    wells = pd.read_csv(TODAY, index_col="well")
    days = pd.read_csv(ARCS, dtype=str).pivot(index="injector", columns="producer", values="ti")
    days = days.reindex(index=wells.index[:3], columns=wells.index[3:]).replace("NR", "10000")
    cost = 1 / days.apply(pd.to_numeric, errors="coerce").to_numpy()
    cost[np.isnan(cost)] = np.nanmean(cost)

    def index(injection, production):
        return injection @ cost @ (np.ones(19) if method == "lpal1" else production)

    asked = "--factors", "ti", "--unmonitored", rule, "--method", method, "--format", "json"
    found = json.loads(command("solve", TODAY, ARCS, *asked).stdout)
    rates = np.array([well["rate"] for well in found["wells"]])
    today = wells.current_injection.to_numpy()[:3], wells.current_production.to_numpy()[3:]
    assert found["expected_index"] == pytest.approx(index(rates[:3], rates[3:]))
    assert found["expected_current_index"] == pytest.approx(index(*today))


def test_with_no_pair_monitored_nothing_is_expected():
    wells = pd.DataFrame({"well": [*"IPQ"], "role": ["injector", "producer", "producer"]})
    arcs = pd.DataFrame({"injector": "I", "producer": [*"PQ"], "ti": [2, None], "f": [None, 0.1]})
    field = geoinject.read_field(wells.assign(max_injection=9, max_production=9), arcs)
    assert geoinject.solve(field, injection=5, production=5, factors="ti,f").expected_index is None


def test_a_well_that_has_the_other_role_today_gets_the_plans_fill():
    today = {"current_injection": [5, 0, 10] + [0] * 59, "current_production": [0] * 3 + [5] * 59}
    plan = solve(line_of_wells(100 / DISTANCES, **today))
    near_to_far = np.interp(DISTANCES[1:] - 50, DISTANCES, plan.network.cost[1])  # From P0, 50 m along.
    expected = 25 * (100 / DISTANCES[1:]).sum() + 50 * near_to_far.sum()
    assert plan.current_index == plan.expected_current_index == pytest.approx(expected, rel=0.01)
