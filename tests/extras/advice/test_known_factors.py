"""A fill estimates only what a pair lacks, and the expected B uses the best model of that."""

import pickle

import numpy as np
import pandas as pd
import pytest

import geoinject
from geoinject.extras.advice.confidence import draw_costs

RULES = ["no-recovery", "typical", "worst", "distance"]


def one_producer(arcs, factors, rule="typical", **columns):
    """A and B were tested, 1 km and 2 km from the producer. NEAR, at 50 m, and FAR, at 5 km, were not."""
    wells = pd.DataFrame({"well": ["A", "B", "NEAR", "FAR", "P"], "role": ["injector"] * 4 + ["producer"]})
    wells = wells.assign(x=[1000, 2000, 50, 5000, 0], y=0, max_injection=10, max_production=10)
    wells = wells.assign(current_injection=[0, 0, 10, 0, 0], current_production=[0, 0, 0, 0, 10])
    arcs = pd.DataFrame(arcs).assign(producer="P")
    arcs["injector"] = wells.well
    return geoinject.solve(
        geoinject.read_field(wells.assign(**columns), arcs), factors=factors, unmonitored=rule
    )


def costs(plan):
    return plan.network.cost[:, 0].tolist()


@pytest.mark.parametrize(("rule", "estimate"), [("typical", 0.3), ("worst", 0.5), ("distance", 0.3)])
def test_an_unmonitored_pair_keeps_its_own_distance_and_elevation(rule, estimate):
    plan = one_producer({"ti": [2, 10]}, "ti,distance,elevation", rule, elevation=[0, 0, 100, -100, 0])
    near, far = np.exp(0.1) / 50**2, np.exp(-0.1) / 5000**2
    assert costs(plan) == pytest.approx(
        [0.5 / 1000**2, 0.1 / 2000**2, estimate * near, estimate * far], rel=1e-12, abs=0
    )
    assert [well.well for well in plan.wells if well.rate] == ["FAR", "P"]
    assert plan.expected_index == pytest.approx(100 * 0.3 * far)


def test_the_thesis_s_rule_keeps_its_costs_and_only_the_expected_b_is_filled():
    plan = one_producer({"f": [0.5, 0.1]}, "f,distance", "no-recovery")
    assert (costs(plan)[2:], plan.current_index) == ([0, 0], 0)
    assert plan.expected_current_index == pytest.approx(100 * 0.3 / 50**2)


def test_a_draw_keeps_the_known_factors():
    arcs = one_producer({"ti": [2, 10]}, "ti,distance", "no-recovery").network.arcs
    drawn = np.array([cost[2:, 0] for cost in draw_costs(arcs, 0, 50, 0, pairs_unknown=True)])
    assert set((drawn * [50**2, 5000**2]).round(12).ravel()) == {0.5, 0.1}


@pytest.mark.parametrize("untested", [None, 0])
def test_a_test_rate_is_kept_if_it_is_known_and_estimated_if_not(untested):
    plan = one_producer({"ti": [2, 10]}, "ti,qrt", qrt=[5, 10, 4, untested, None])
    assert costs(plan) == pytest.approx([0.1, 0.01, 0.3 / 4, 0.055])


def test_a_column_of_one_s_own_is_kept_where_it_is_known():
    plan = one_producer({"ti": [2, 10, None, 4], "fault": [1, 3, 7, None]}, "ti,fault")
    assert costs(plan) == pytest.approx([0.5, 0.3, 0.3 * 7, 2 / 4])


def test_tracer_results_alone_are_filled_as_one():
    plan = one_producer({"ti": [2, 10, 1], "f": [0.4, 0.2, None]}, "ti,f")
    assert costs(plan) == pytest.approx([0.2, 0.02, 0.11, 0.11])


def test_an_unmonitored_pair_on_one_pad_has_no_cost_by_distance():
    asked = {"arcs": {"f": [0.5, 0.1]}, "factors": "f,distance", "x": [1000, 2000, 0, 5000, 0]}
    with pytest.raises(geoinject.InputError, match="distance from NEAR to P is zero"):
        one_producer(**asked)
    plan = one_producer(**asked, rule="no-recovery")
    assert (plan.expected_index, "there is no expected B" in plan.report()) == (None, True)


def sampled_nearby(seed, fades):
    """A field whose tested injectors were monitored at their nearest producers, and its true costs."""
    rng, m, n = np.random.default_rng(seed), 8, 40
    points = rng.uniform(0, 3000, (m + n, 2))
    distance = np.linalg.norm(points[:m, None] - points[m:], axis=2)
    cost = rng.lognormal(0, 0.5, (m, n)) * (np.exp(-distance / 500) if fades else 1)
    arcs = [(i, m + j, cost[i, j]) for i in range(4) for j in np.argsort(distance[i], kind="stable")[:25]]
    wells = pd.DataFrame({"well": range(m + n), "role": ["injector"] * m + ["producer"] * n})
    wells = wells.assign(x=points[:, 0], y=points[:, 1], max_injection=50, max_production=10)
    wells = wells.assign(current_injection=[30] * m + [0] * n, current_production=[0] * m + [8] * n)
    return geoinject.read_field(wells, pd.DataFrame(arcs, columns=["injector", "producer", "c"])), cost


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("fades", "model", "said"),
    [
        (True, "distance", "monitored pairs at about the same distance"),
        (False, "typical", "average monitored"),
    ],
)
def test_the_expected_b_uses_the_best_model_whichever_rule_made_the_plan(rule, fades, model, said):
    field, true_cost = sampled_nearby(0, fades)
    plan, by_model = (geoinject.solve(field, factors="c", unmonitored=name) for name in (rule, model))
    data = plan.to_dict()
    assert data["expected_rule"] == model
    assert data["expected_index"] == pytest.approx(by_model.network.index(plan.rates))
    assert data["expected_current_index"] == pytest.approx(by_model.current_index)
    assert data["expected_current_index"] == pytest.approx(240 * true_cost.sum(), rel=0.2)
    assert f"This treats each unmonitored pair like the {said}" in " ".join(plan.report().split())
    assert pickle.loads(pickle.dumps(plan)).to_dict() == data
