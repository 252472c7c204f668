"""What the report promises: the expected gain, how often the plan beats today, and when to change nothing."""

import json
import math
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest

import geoinject
from geoinject.extras.advice.plan_report import plan_report
from support import ARCS, EXAMPLES, command

WAIRAKEI = ("solve", EXAMPLES / "made_up_today.csv", ARCS, "--factors", "ti")


def one_producer(costs, today, injection=None, **asked):
    """Any injector can take all the water. A cost of None is an unmonitored pair."""
    names = [f"I{k}" for k in range(len(costs))]
    wells = pd.DataFrame({"well": [*names, "P"], "role": ["injector"] * len(costs) + ["producer"]})
    wells = wells.assign(max_injection=10, max_production=10, current_injection=[*today, None])
    wells["current_production"] = [None] * len(costs) + [10]
    arcs = pd.DataFrame({"injector": names, "producer": "P", "c": costs})
    return geoinject.solve(geoinject.read_field(wells, arcs), factors="c", injection=injection, **asked)


def words(plan):
    return " ".join(plan_report(plan).split())


def wins(plan):
    confidence = plan.to_dict()["confidence"]
    return confidence["data"]["beats_today"], confidence["with_unmonitored"]["beats_today"]


def test_the_report_opens_with_the_expected_gain():
    text = " ".join(command(*WAIRAKEI, "--error", "30%", "--draws", 20).stdout.split())
    phrases = "37% lower", "throttle WK-107", "beats today", "stays the best", "79% lower", "Cost per kg/s"
    places = [text.index(phrase) for phrase in phrases]
    assert places == sorted(places)
    assert "37% lower" in command(*WAIRAKEI, "--listing").stdout


@pytest.mark.parametrize("unit", ["kg/s", "t/h"])
def test_a_plan_s_report_is_what_solve_prints(unit):
    plan = geoinject.solve(geoinject.read_field(*WAIRAKEI[1:3]), factors="ti", error=0.3, draws=5)
    assert plan.report(unit) == command(*WAIRAKEI, "--rate-unit", unit, "--error", 0.3, "--draws", 5).stdout
    with pytest.raises(geoinject.InputError, match="unknown unit"):
        plan.report("m")


def test_each_caution_is_given_once(tmp_path):
    asked = *WAIRAKEI, "--injection", 105
    result = command(*asked)
    text = " ".join(f"{result.stdout} {result.stderr}".split())
    assert [text.count(phrase) for phrase in ("rests on unmonitored", "like for like")] == [1, 1]
    assert "like for like" in command(*asked, "-o", tmp_path / "report.txt").stderr


def test_a_gain_that_is_only_assumed_draws_a_warning():
    plan = one_producer([None, 1, 9], [0, 10, 0])
    assert (plan.breakthrough_index, plan.expected_index, plan.expected_current_index) == (0, 500, 100)
    assert "rests on unmonitored pairs" in plan.warnings[0]
    assert "expected to do worse than today" in words(plan)
    # Away from an unmonitored pair that is taken for the worst, the gain is as much an assumption.
    assert one_producer([None, 1, 9], [10, 0, 0], unmonitored="worst").warnings
    assert not one_producer([None, 1, 9], [0, 0, 10], unmonitored="typical").warnings


@pytest.mark.parametrize("method", ["exact", "lpal1", "qpal"])
def test_beating_today_against_the_normal_distribution(method):
    plan = one_producer([1, 1.2], [0, 10], error=0.5, draws=2000, method=method, time_limit=0)
    chance = NormalDist(-math.log(1.2), math.sqrt(2) * math.log(1.5)).cdf(0)
    assert wins(plan) == pytest.approx((chance, chance), abs=0.035)
    assert plan.confidence.draws == 0  # None was proven, and the answer does not wait for one.
    assert "The plan beats today in" in words(plan)


def test_a_draw_that_ties_with_today_does_not_beat_it():
    plan = one_producer([None, 2, 6, 8], [0, 0, 10, 0], error=0, draws=1500, time_limit=0)
    assert wins(plan) == pytest.approx((1, 1 / 3), abs=0.04)


def test_without_todays_rates_there_is_nothing_to_beat():
    asked = "--injection", 100, "--production", 550, "--error", "30%", "--draws", 2, "--format", "json"
    found = json.loads(command("solve", EXAMPLES / "wells.csv", ARCS, "--factors", "ti", *asked).stdout)
    assert (found["confidence"]["data"]["beats_today"], found["expected_current_index"]) == (None, None)


@pytest.mark.parametrize("method", ["exact", "lpal1", "lpal3", "qpal"])
def test_change_nothing_where_today_ties(method):
    text = words(one_producer([2, 2, 2], [3, 3, 4], method=method))
    assert ("Change nothing" in text, "Move" in text) == (True, False)
    assert ("as good as any plan" in text) == (method in ("exact", "lpal1"))


def test_a_plan_that_keeps_todays_rates_never_beats_them():
    plan = one_producer([2, 2, 2], [3, 3, 4], error=0.3, draws=5)
    assert (wins(plan), "ties with today in every draw" in words(plan)) == ((0, 0), True)


@pytest.mark.parametrize(("today", "injection"), [([12, 0, 0], None), ([3, 3, 4], 15)])
def test_rates_that_break_a_limit_or_miss_the_total_must_change(today, injection):
    assert "Change nothing" not in words(one_producer([2, 2, 2], today, injection))


def test_a_choice_between_equal_wells_is_marked_in_the_changes():
    text = words(one_producer([9, 2, 2], [10, 0, 0]))
    assert "(tied) at full rate" in text
    assert "(tied)" in text[text.index("Move 10 kg/s") :][:60]


def test_a_change_is_not_marked_tied_if_its_rival_is_expected_to_do_worse():
    # As costed, the clean well ties with the untested one. In the expected B, which the changes follow, not.
    text = words(one_producer([9, 0, None], [10, 0, 0]))
    assert "at no cost in B, if the unmonitored pairs are harmless." in text
    assert "Move 10 kg/s of injection from I0 to I1 0 " in text


def test_change_nothing_says_what_it_assumes():
    text = words(one_producer([None, 1, 9], [10, 0, 0]))
    assert "as good as any plan, if the unmonitored pairs are harmless." in text
    assert "as good as any plan." in words(one_producer([None, 1, 9], [0, 10, 0], unmonitored="typical"))


def test_a_plan_that_is_not_expected_to_gain_says_so_first():
    text = words(one_producer([None, 4, 4], [0, 10, 0]))
    assert text.index("Think twice: this plan is expected to do no better than today") < text.index(
        "What to change"
    )
    text = words(one_producer([1, 9], [12, 0]))
    assert "expected to do worse than today's rates, but those break a limit" in text
    assert "Think twice" not in text


def test_a_well_whose_rate_goes_up_is_not_said_to_be_throttled():
    assert "Injectors: shut I2; raise I1 to 5 kg/s; run I0 at" in words(one_producer([1, 2, 3], [4, 1, 10]))
    assert "throttle I1 to 5 kg/s" in words(one_producer([1, 2, 3], [4, 8, 3]))


def test_an_injector_that_must_stop_producing_is_a_change():
    wells = pd.DataFrame({"well": [*"AP"], "role": ["injector", "producer"], "elevation": [0, 1]})
    wells = wells.assign(max_injection=10, max_production=10)
    field = geoinject.read_field(wells.assign(current_injection=[10, 0], current_production=[3, 10]))
    text = words(geoinject.solve(field, factors="elevation", production=10, error=0.3, draws=2))
    assert ("Injectors: run A at full rate" in text, "keeps today's rates" in text) == (True, False)


def test_the_report_says_when_part_of_the_plan_is_better_than_all_of_it():
    # To move I0's water to I2 is a gain. To move I1's to the untested I3 is expected to be a loss.
    assert "stopping there" in words(one_producer([20, 1, 0, None], [10, 10, 0, 0]))
    assert "stopping there" not in words(one_producer([20, 1, 0, 0], [10, 10, 0, 0]))


@pytest.mark.parametrize(
    ("days", "said"),
    [
        (np.geomspace(1, 60, 30), "Distance helps to predict"),
        (np.geomspace(1, 60, 8), "only weak evidence"),
        (np.full(8, 5.0), "treats each unmonitored pair like the average monitored pair"),
    ],
)
def test_the_distance_rule_says_how_well_the_data_bear_it_out(tmp_path, days, said):
    producers = range(2, len(days) + 2)
    wells = pd.DataFrame({"well": [0, 1, *producers], "role": ["injector"] * 2 + ["producer"] * len(days)})
    wells = wells.assign(x=[0, 0, *np.geomspace(50, 3000, len(days))], y=0, max_injection=9, max_production=9)
    wells.to_csv(tmp_path / "w.csv", index=False)
    pd.DataFrame({"injector": 0, "producer": producers, "ti": days}).to_csv(tmp_path / "a.csv", index=False)
    asked = "--injection", 15, "--production", 50, "--factors", "ti", "--unmonitored", "distance"
    assert said in " ".join(command("solve", tmp_path / "w.csv", tmp_path / "a.csv", *asked).stdout.split())


def test_distance_is_recommended_where_returns_fade(tmp_path):
    x = np.geomspace(50, 3000, 30)
    wells = pd.DataFrame({"well": range(32), "role": ["injector"] * 2 + ["producer"] * 30})
    wells = wells.assign(max_injection=10, max_production=10)
    pd.DataFrame({"injector": 0, "producer": range(2, 32), "ti": x}).to_csv(tmp_path / "a.csv", index=False)

    def report(table):
        table.to_csv(tmp_path / "w.csv", index=False)
        asked = "--injection", 15, "--production", 200, "--factors", "ti"
        return " ".join(command("solve", tmp_path / "w.csv", tmp_path / "a.csv", *asked).stdout.split())

    text = report(wells.assign(x=[0, 0, *x], y=0))
    assert ("try --unmonitored distance" in text, "fractured rock" in text) == (True, True)
    assert "--unmonitored distance" not in report(wells)
    assert "try --unmonitored distance" not in " ".join(command(*WAIRAKEI).stdout.split())


def test_a_large_field_lists_the_wells_that_change_and_counts_the_rest():
    wells = pd.DataFrame({"well": [f"W{k}." for k in range(200)], "elevation": range(200)})
    wells["role"] = ["injector"] * 50 + ["producer"] * 150
    wells["current_injection"] = [0] * 10 + [10] * 40 + [None] * 150  # The plan shuts the highest ten.
    wells["current_production"] = [None] * 50 + [10] * 150
    field = geoinject.read_field(wells.assign(max_injection=10, max_production=10))
    text = plan_report(geoinject.solve(field, factors="elevation"))
    tables = text[text.index("Method:") :]
    assert [k for k in range(200) if f"W{k}." in tables] == [*range(10), *range(40, 50)]
    assert "Run 30 other injectors as today.\n\nRun 150 producers as today." in tables
