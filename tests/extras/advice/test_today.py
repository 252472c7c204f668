"""Today's rates: their B, the changes towards the plan, and the rules that they break."""

import json
import re

import numpy as np
import pandas as pd
import pytest

import geoinject
from geoinject.extras.advice.changes import moves_to_plan
from geoinject.extras.advice.plan_report import plan_report
from support import ARCS, EXAMPLES, WELLS, command, random_costs

TODAY = EXAMPLES / "made_up_today.csv"
COLUMNS = ["current_injection", "current_production"]


def wairakei_costs(wells, expected=False):
    """1/ti, straight from the tables, with 10,000 days where nothing came back."""
    days = pd.read_csv(ARCS).pivot(index="injector", columns="producer", values="ti")
    monitored = days.isin(["NR"]) | days.apply(pd.to_numeric, errors="coerce").notna()
    days = days.apply(pd.to_numeric, errors="coerce").reindex(index=wells.index, columns=wells.index)
    cost = 1 / days.fillna(10_000)
    if expected:
        monitored = monitored.reindex(index=wells.index, columns=wells.index, fill_value=False)
        cost = cost.where(monitored, cost.to_numpy()[monitored.to_numpy()].mean())
    return cost * (1 - np.eye(len(wells)))


def index(cost, rates):
    return rates[COLUMNS[0]].fillna(0) @ cost @ rates[COLUMNS[1]].fillna(0)


def solved(wells, **asked):
    return geoinject.solve(geoinject.read_field(wells.reset_index(), ARCS), factors="ti", **asked)


@pytest.fixture
def wells():
    return pd.read_csv(TODAY, index_col="well").astype(dict.fromkeys(COLUMNS, float))


def test_the_totals_default_to_todays(wells, tmp_path):
    deck = tmp_path / "a.dat"
    result = command("solve", TODAY, ARCS, "--factors", "ti", "--format", "json", "--save-deck", deck)
    data = json.loads(result.stdout)
    assert (data["injection"], data["production"]) == (100, 550)
    assert [warning for warning in data["warnings"] if "unmonitored" not in warning] == []
    assert data["current_index"] == pytest.approx(index(wairakei_costs(wells), wells))
    assert geoinject.read_deck(deck).solve().to_dict()["current_index"] == data["current_index"]


def test_without_todays_rates():
    asked = "solve", WELLS, ARCS, "--factors", "ti", "--production", 550
    assert command(*asked).exit_code == 2
    data = json.loads(command(*asked, "--injection", 100, "--format", "json").stdout)
    assert (data["current_index"], data["confidence"]) == (None, None)


def test_each_printed_change_gives_the_b_beside_it(wells):
    text, cost = command("solve", TODAY, ARCS, "--factors", "ti").stdout, wairakei_costs(wells)
    now, best = index(cost, wells), solved(wells).breakthrough_index
    parts = (cost * np.outer(*wells[COLUMNS].fillna(0).T.to_numpy())).stack() / now
    assert f"B: {' to '.join(parts.idxmax())} ({parts.max():.0%})" in text
    assert f"against {now:.6g} today: {1 - best / now:.0%} lower" in " ".join(text.split())
    changes = re.findall(r"Move (\S+) kg/s of (\w+) from (\S+) to (\S+)(?: \(tied\))? +(\S+)", text)
    assert 1 <= len(changes) <= 8
    expected_cost = wairakei_costs(wells, expected=True)
    expected_now = index(expected_cost, wells)
    for rate, side, giver, taker, expected_after in changes:
        wells.loc[[giver, taker], f"current_{side}"] += [-float(rate), float(rate)]
        assert index(expected_cost, wells) == pytest.approx(float(expected_after), rel=1e-5)
    assert (
        f"the expected B is {1 - index(expected_cost, wells) / expected_now:.0%} lower than today."
    ) in " ".join(text.split())


@pytest.mark.parametrize(
    ("well", "column", "value", "said"),
    [
        ("WK-80", "current_injection", 60, "current_injection is above max_injection: WK-80"),
        ("WK-80", "current_injection", 10, "today's total injection is 75 kg/s, but the plan's is 100"),
        ("WK-24", "current_production", None, "current_production is empty, and is taken as 0: WK-24"),
        ("WK-24", "min_production", 30, "current_production is below min_production: WK-24"),
        ("WK-24", "current_injection", 5, "current_injection is above 0, but the role is producer: WK-24"),
        ("WK-80", "current_production", 5, "both injects and produces today: WK-80"),
    ],
)
def test_rates_that_break_a_rule_are_reported_and_scored(wells, well, column, value, said):
    wells.loc[well, column] = value
    plan = solved(wells, injection=100, production=550)
    assert any(said in warning for warning in plan.warnings)
    assert plan.to_dict()["current_index"] == pytest.approx(index(wairakei_costs(wells), wells))
    assert "Move" in plan_report(plan)


def test_a_total_of_today_that_no_plan_can_meet_says_whose_it_is(wells):
    wells.loc["WK-80", "current_injection"] = 90
    with pytest.raises(geoinject.InfeasibleError, match=r"155 kg/s \(today's\)"):
        solved(wells)


def test_one_side_alone_gives_its_total_but_no_b(wells):
    plan = solved(wells.drop(columns=COLUMNS[1]), production=550)
    assert (plan.to_dict()["injection"], plan.to_dict()["current_index"]) == (100, None)
    assert "has no current_production" in plan.warnings[0]
    assert plan_report(plan).count("Today") == 1


@pytest.mark.parametrize("method", ["lpal1", "lpal2"])
def test_a_linear_method_scores_today_by_its_own_index(wells, method):
    cost, (r, p) = wairakei_costs(wells).to_numpy()[:3, 3:], wells[COLUMNS].T.to_numpy()
    plan = solved(wells.assign(min_injection=1, min_production=1), method=method)
    expected = (cost * (r[:3, None] + p[3:] * (method == "lpal2"))).sum()
    assert plan.to_dict()["current_index"] == pytest.approx(expected)
    assert list(moves_to_plan(plan, plan.today))[-1].expected_after == pytest.approx(plan.expected_index)


def test_a_field_that_runs_the_plan_has_nothing_to_change(wells):
    frame = solved(wells).to_frame().set_index("well")
    for column, role in zip(COLUMNS, ("injector", "producer"), strict=True):
        wells[column] = frame.rate.where(frame.role == role)
    text = plan_report(solved(wells))
    assert ("Change nothing" in text, "the same as today" in text, "Move" in text) == (True, True, False)


@pytest.mark.parametrize("seed", range(40))
def test_moves_keep_the_totals_and_the_limits_and_give_no_well_both_roles(seed):
    rng, size = np.random.default_rng(seed), 9
    cost, most = random_costs(rng, (size, size)) * (1 - np.eye(size)), rng.integers(20, 60, size)
    injects = np.arange(size) < 3
    rates = np.array([injects, ~injects]) * rng.uniform(0.3, 0.8, size) * most
    table = pd.DataFrame({"well": range(size), "max_injection": most, "max_production": most})
    table = table.assign(**dict(zip(COLUMNS, rates, strict=True)))
    if seed % 2:
        table["role"] = np.where(injects, "injector", "producer")
    arcs = [(i, j, cost[i, j]) for i in range(size) for j in range(size) if i != j]
    field = geoinject.read_field(table, pd.DataFrame(arcs, columns=["injector", "producer", "c"]))
    plan = geoinject.solve(field, factors="c", max_injectors=3)
    after = plan.to_dict()["current_index"]
    for side, rate, giver, taker, rate_taken, after, _ in moves_to_plan(plan, plan.today):
        rates[side, [giver, taker]] += -rate, rate_taken
        assert ((rates > -1e-9) & (rates < most + 1e-9)).all()
        assert (rates.min(axis=0) < 1e-9).all()
        assert after == pytest.approx(rates[0] @ cost @ rates[1], abs=1e-9 * cost.max())
    if seed % 2:
        assert after == pytest.approx(plan.breakthrough_index)
    assert "today" in plan_report(plan)
