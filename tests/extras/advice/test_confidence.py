"""How sure a plan is, against brute force over the same draws and against a closed form."""

import json
import math
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest

import geoinject
from geoinject.extras.advice import confidence
from geoinject.extras.advice.plan_report import plan_report
from geoinject.extras.advice.presentation import format_percent
from support import ARCS, SOLVE, WELLS, brute_force, command, field_of


def one_producer(*costs, **asked):
    """Any injector can take all the water. A cost of None is an unmonitored pair."""
    names = [f"I{k}" for k in range(len(costs))]
    wells = pd.DataFrame({"well": [*names, "P"], "role": ["injector"] * len(costs) + ["producer"]})
    field = geoinject.read_field(
        wells.assign(max_injection=10, max_production=10),
        pd.DataFrame({"injector": names, "producer": "P", "c": costs}),
    )
    return geoinject.solve(field, injection=10, production=10, factors="c", **asked)


@pytest.mark.parametrize("method", ["exact", "lpal1", "lpal3", "qpal"])
def test_two_arcs_against_the_normal_distribution(method):
    found = one_producer(1, 1.2, error=0.5, draws=2000, method=method).to_dict()["confidence"]
    ratio = NormalDist(-math.log(1.2), math.sqrt(2) * math.log(1.5))  # Of the logarithm of cost over cost.
    data = found["data"]
    assert (found["error"], found["draws"], found["with_unmonitored"]) == (0.5, 2000, data)
    assert data["best_share"] == pytest.approx(ratio.cdf(0), abs=0.035)
    assert data["median_regret"] == 0
    assert data["regret_90"] == pytest.approx(math.exp(ratio.inv_cdf(0.9)) - 1, abs=0.12)
    assert data["wells"] == {"I0": data["best_share"], "I1": data["best_share"], "P": 1}


def test_an_unmonitored_pair_takes_the_cost_of_any_monitored_one():
    found = one_producer(None, 2, 6, 6, error=0, draws=1000).to_dict()["confidence"]
    assert found["data"]["best_share"] == 1
    unknown = found["with_unmonitored"]
    assert unknown["best_share"] == pytest.approx(1 / 3, abs=0.045)  # It draws the 2, and ties.
    assert (unknown["median_regret"], unknown["regret_90"]) == pytest.approx((2, 2))
    assert unknown["wells"]["I2"] == 1


def test_a_well_is_firm_if_any_best_plan_leaves_it_alone():
    wells = pd.DataFrame({"well": [*"ABCPQ"], "role": ["injector"] * 3 + ["producer"] * 2})
    arcs = pd.DataFrame({"injector": [*"AABBCC"], "producer": [*"PQPQPQ"], "c": [0, 0, 0, 0, 1, 1.1]})
    wells = wells.assign(max_injection=10, min_injection=[0, 0, 10, 0, 0], max_production=10)
    field = geoinject.read_field(wells, arcs)
    data = geoinject.solve(field, injection=20, production=10, factors="c", error=0.5).confidence.data
    assert data.wells["A"] == data.wells["B"] == 1 > data.wells["P"]  # A and B always tie.


def test_a_regret_against_a_b_of_zero_is_null():
    wells = pd.DataFrame({"well": [*"ABPQ"], "role": ["injector"] * 2 + ["producer"] * 2})
    arcs = pd.DataFrame({"injector": [*"BB"], "producer": [*"PQ"], "c": [0, 1]})
    field = geoinject.read_field(wells.assign(max_injection=[20, 10, 0, 0], max_production=10), arcs)
    plan = geoinject.solve(field, injection=20, production=10, factors="c", error=0.3)
    found = json.loads(json.dumps(plan.to_dict(), allow_nan=False))["confidence"]
    assert (found["data"]["regret_90"], found["with_unmonitored"]["regret_90"]) == (0, None)
    assert "a B of 0" in " ".join(plan_report(plan).split())


@pytest.mark.parametrize("seed", range(8))
def test_every_figure_against_brute_force(seed):
    rng, size, draws = np.random.default_rng(seed), 6, 30
    roles = [""] * size if seed % 2 else ["injector"] * 2 + ["producer"] * 4
    hi, totals = rng.integers(20, 40, (2, size)) * 1.0, (33, 57)
    field = field_of(rng.lognormal(0, 1, (size, size)), roles, hi)
    asked = dict(zip(("injection", "production"), totals, strict=True))
    plan = geoinject.solve(field, **asked, factors="c", max_injectors=2, error=0.6, draws=draws, seed=seed)
    ours = np.array([well.rate * (1 if well.role == "injector" else -1) for well in plan.wells])
    sources, sinks = np.split(plan.network.wells, [plan.network.m])

    def states(signed):
        return np.sign(signed) * (1 + np.isclose(signed, hi[0]) + np.isclose(signed, -hi[1]))

    regrets, same = [], []
    for drawn in confidence.draw_costs(plan.network.arcs, 0.6, draws, seed, False):
        cost = np.zeros((size, size))
        cost[np.ix_(sources, sinks)] = drawn
        best, plans = min(brute_force(cost, roles, 0 * hi, hi, totals, 2).values(), key=lambda x: x[0])
        regrets.append(ours.clip(0) @ cost @ (-ours).clip(0) / best - 1)
        same.append(states(np.array(plans.pop())) == states(ours))
    data, ordered = plan.to_dict()["confidence"]["data"], np.sort(regrets)
    assert data["best_share"] == np.mean(ordered < 1e-9)
    assert [data["median_regret"], data["regret_90"]] == pytest.approx(ordered[[14, 26]], abs=1e-9)
    assert list(data["wells"].values()) == np.mean(same, axis=0).tolist()


def test_the_command_gives_what_python_does_and_the_seed_decides():
    def found(*options):
        return json.loads(command(*SOLVE, "--draws", 40, *options, "--format", "json").stdout)["confidence"]

    field = geoinject.read_field(WELLS, ARCS)
    plan = geoinject.solve(field, injection=100, production=550, factors="ti", error=0.3, draws=40, seed=7)
    assert (
        found("--error", "30%", "--seed", 7)
        == found("--error", 0.3, "--seed", 7)
        == plan.to_dict()["confidence"]
    )
    assert found("--error", "30%") != plan.to_dict()["confidence"]
    text = " ".join(command(*SOLVE, "--error", "30%", "--draws", 40, "--seed", 7).stdout.split())
    assert f"(40 draws), the plan stays the best in {format_percent(plan.confidence.data.best_share)}" in text
    assert "--error 30%" not in text
    assert "--error 30%" in command(*SOLVE).stdout


@pytest.mark.parametrize("stop", ["the time limit", "Ctrl-C"])
@pytest.mark.parametrize(("proven", "draws", "both"), [(7, 7, False), (55, 50, False), (75, 25, True)])
def test_an_unproven_draw_is_not_counted(monkeypatch, stop, proven, draws, both):
    def found(count):
        result = command(*SOLVE, "--error", "30%", "--draws", count, "--format", "json")
        return result, json.loads(result.stdout)["confidence"]

    expected = found(draws)[1]
    finish, searches = confidence.run_in_slices, iter(range(1000))
    monkeypatch.setattr(
        confidence, "run_in_slices", lambda *a: finish(*a) if next(searches) < proven else stop
    )
    result, stopped = found(50)
    assert (stopped["draws"], stopped["data"]) == (draws, expected["data"])
    assert stopped["with_unmonitored"]["best_share"] == (
        expected["with_unmonitored"]["best_share"] if both else None
    )
    assert f"stopped by {stop} after {draws} of 50 draws" in result.stderr
    assert result.exit_code == 130 * (stop == "Ctrl-C")


def test_with_no_time_for_a_draw_nothing_is_claimed():
    found = json.loads(command(*SOLVE, "--error", "30%", "--time-limit", 0, "--format", "json").stdout)
    assert (found["confidence"]["draws"], found["confidence"]["data"]["best_share"]) == (0, None)
    assert "No draw was finished" in command(*SOLVE, "--error", "30%", "--time-limit", 0).stdout


@pytest.mark.parametrize(
    ("options", "status", "said"),
    [
        (("--error", "30"), 2, "percent sign"),
        (("--error", "much"), 2, "--error"),
        (("--error", "-5%"), 1, "must not be negative"),
        (("--error", "5%", "--draws", 0), 1, "at least 1"),
        (("--error", "5%", "--seed", -1), 1, "must not be negative"),
        (("--draws", 5), 2, "need --error"),
    ],
)
def test_refusals(options, status, said):
    result = command(*SOLVE, *options)
    assert (result.exit_code, said in result.stderr) == (status, True)


@pytest.mark.parametrize(("draws", "cautioned"), [(3, True), (20, False)])
def test_a_few_draws_are_not_passed_off_as_firm(draws, cautioned):
    field = geoinject.read_field(WELLS, ARCS)
    plan = geoinject.solve(field, injection=100, production=550, factors="ti", error=0.3, draws=draws)
    assert ("too few to rely on" in " ".join(plan_report(plan).split())) == cautioned


def test_the_report_says_what_typical_costs_would_gain():
    field, asked = geoinject.read_field(WELLS, ARCS), {"injection": 100, "production": 550, "factors": "ti"}
    plan, typical = (geoinject.solve(field, **asked, unmonitored=rule) for rule in ("no-recovery", "typical"))
    saving = 1 - typical.breakthrough_index / typical.network.index(plan.rates)
    text = " ".join(command(*SOLVE).stdout.split())
    assert f"That is {format_percent(saving)} lower than this plan's" in text
    assert "--unmonitored typical" not in command(*SOLVE, "--unmonitored", "typical").stdout


def test_a_share_is_never_rounded_to_none_or_all():
    shares = 0, 0.0001, 0.004, 0.015, 0.5, 0.996, 0.9999, 1, 12.5
    assert [*map(format_percent, shares)] == [
        "0%",
        "under 0.1%",
        "0.4%",
        "1.5%",
        "50%",
        "99.6%",
        "over 99.9%",
        "100%",
        "1,250%",
    ]
