"""Steam and brine: what is reported of them, and plans that meet a total of steam."""

import io
import itertools
import json
import os
import re

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

import geoinject
from support import ARCS, DECKS, SOLVE, command, random_costs, rates, vertices

SEEDS = int(os.environ.get("GEOINJECT_SEEDS", 400)) // 8
KEYS = ("steam", "brine", "current_steam", "current_brine")
WELLS = """well,role,max_injection,max_production,current_injection,current_production,steam_fraction
I,injector,100,,70,,
WET,producer,,100,,50,0.2
DRY,producer,,60,,50,0.4
"""


@pytest.fixture
def run(tmp_path):
    """Runs a command on a small field. Flow costs least through WET, but steam through DRY."""

    def run(*options, name="solve", wells=WELLS):
        (tmp_path / "wells.csv").write_text(wells)
        (tmp_path / "arcs.csv").write_text("injector,producer,c\nI,WET,2\nI,DRY,3\n")
        return command(name, tmp_path / "wells.csv", tmp_path / "arcs.csv", "--factors", "c", *options)

    return run


def data_of(result):
    return json.loads(result.stdout)


def words(result):
    return " ".join(result.stdout.split())


def test_the_steam_and_the_brine_are_reported(run):
    assert [data_of(run("--format", "json"))[key] for key in KEYS] == pytest.approx([20, 80, 30, 70])
    table = pd.read_csv(io.StringIO(run("--format", "csv").stdout))
    assert table.loc[0, list(KEYS)].tolist() == pytest.approx([20, 80, 30, 70])
    for text in (words(run()), words(run("--listing"))):
        assert "Steam = 20 kg/s, against 30 today: 33% less. To keep today's, use --steam today." in text
        assert "Brine = 80 kg/s, against 70 today: 14% more." in text
    in_percent = (
        WELLS.replace("steam_fraction", "Steam fraction (%)").replace("0.2", "20").replace("0.4", "40")
    )
    assert run(wells=in_percent).stdout == run().stdout


def test_what_is_not_known_is_null(run):
    assert [data_of(command(*SOLVE, "--format", "json"))[key] for key in KEYS] == [None] * 4
    no_today = WELLS.replace("current_production", "notes")
    data = data_of(run("--steam", 10, "--format", "json", wells=no_today))
    assert [data[key] for key in KEYS] == [10, pytest.approx(15), None, None]
    assert "current_production is missing" in run("--steam", "today", wells=no_today).stderr
    data = data_of(run("--method", "lpal1", "--format", "json"))  # It chooses no production.
    assert [data[key] for key in KEYS] == [None, None, 30, 70]


@pytest.mark.parametrize("total", ["today", 30, "108 t/h"])
def test_a_total_of_steam_is_met_in_total_flows(run, total):
    data = data_of(run("--steam", total, "--format", "json"))
    assert [well["rate"] for well in data["wells"]] == [70, pytest.approx(30), 60]
    assert [well["cost_coefficient"] for well in data["wells"]] == pytest.approx([240, 140, 210])
    assert (data["steam"], data["brine"], data["status"]) == (pytest.approx(30), pytest.approx(60), "optimal")
    assert data["breakthrough_index"] == pytest.approx(70 * (2 * 30 + 3 * 60))


def test_the_report_on_a_total_of_steam(run):
    result = run("--steam", "today")
    for said in ("4% lower", "Steam = 30 kg/s, the same as today", "Cut WET by 20 kg/s, and raise DRY by 10"):
        assert said in words(result)
    assert "like for like" not in result.output
    assert "today's total steam is 30 kg/s, but the plan's is 25" in words(run("--steam", 25))
    assert re.search(r"Required total steam \(kg/s\) +30\n", run("--steam", "today", "--listing").stdout)


def test_brine_that_differs_from_the_injection_is_said_once(run):
    result = run("--steam", "today", "--rate-unit", "t/h")
    assert "36 t/h less brine than it injects" in words(result)
    assert "brine" not in result.stderr
    assert "10 kg/s more brine than it injects" in data_of(run("--format", "json"))["warnings"][0]
    assert data_of(run("--injection", 80, "--format", "json"))["warnings"][-1].count("brine") == 0


def test_a_sweep_over_steam(run, tmp_path):
    table = pd.read_csv(
        io.StringIO(run("--steam", "50,today,10:20:10", "--format", "csv", name="sweep").stdout)
    )
    points = table.groupby("steam", sort=False).first()
    assert points.index.tolist() == [50, 30, 10, 20]
    assert points.status.tolist() == ["infeasible", *["optimal"] * 3]
    assert points.brine.tolist()[1:] == pytest.approx([60, 15, 30])
    text = words(run("--steam", "10,20", "--plot", tmp_path / "a.svg", name="sweep"))
    assert "Steam 10, brine 15, injection 70. Note: the brine that the plan makes differs" in text
    assert "Total steam (kg/s)" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    field = geoinject.read_field(tmp_path / "wells.csv", tmp_path / "arcs.csv")
    table = geoinject.sweep(field, injection=[60, 70], steam="today", factors="c")
    assert table.query("well == 'DRY'")[["rate", "steam"]].to_numpy().tolist() == [[60, 30]] * 2


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        ("", "DRY may produce, but has no steam fraction"),
        ("0", "DRY must be above zero"),
        ("-0.1", "DRY must be above zero"),
        ("40", "DRY must be at most 1, or 100%, but is 40"),
        ("dry", "'dry'"),
    ],
)
def test_a_bad_fraction_stops_only_a_run_that_needs_it(run, cell, said):
    wells = WELLS.replace("0.4", cell)
    refused, warned = run("--steam", 20, wells=wells), run("--format", "json", wells=wells)
    assert (refused.exit_code, warned.exit_code, data_of(warned)["steam"]) == (1, 0, None)
    for result in (refused, warned):
        assert "row 4, column steam_fraction" in result.stderr
        assert said in result.stderr


def test_a_well_that_cannot_produce_needs_no_fraction(run):
    wells = WELLS.replace("70,,", "70,,0") + "DEAD,producer,,0,,0,\n"
    assert data_of(run("--steam", "today", "--format", "json", wells=wells))["steam"] == pytest.approx(30)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (("--steam", 45), "a total steam of 45 kg/s is asked, but at most 44 kg/s is possible"),
        (("--steam", -1), "must not be negative"),
        (("--steam", 20, "--production", 50), "give only one"),
        (("--steam", 20, "--method", "qpal"), "needs the method exact"),
    ],
)
def test_refusals(run, options, said):
    result = run(*options)
    assert (result.exit_code, said in result.stderr) == (1, True)


def test_other_totals_that_cannot_be_met(run):
    assert (
        "steam_fraction is missing"
        in command("solve", DECKS / "wairakei.dat", "--method", "exact", "--steam", 9).stderr
    )
    with_minimums = WELLS.replace("current_production", "min_production")
    assert "the minimum rates add up to 30 kg/s of steam" in run("--steam", 20, wells=with_minimums).stderr


def test_a_deck_holds_the_fractions_but_no_total_of_steam(run, tmp_path):
    deck = tmp_path / "a.dat"
    result = run("--steam", 20, "--save-deck", deck)
    assert (result.exit_code, "deck cannot hold" in result.stderr, deck.exists()) == (1, True, False)
    run("--save-deck", deck)
    plan = geoinject.solve(geoinject.read_deck(deck), steam="today")
    assert rates(plan)["DRY"] == 60
    with pytest.raises(geoinject.InputError, match="deck cannot hold"):
        geoinject.write_deck(plan, deck)
    assert rates(geoinject.solve(plan.problem, production=100))["DRY"] == 0


def lowest_index(cost, roles, lo, hi, fractions, injection, steam, most):
    """Over every set of injectors and every corner of their rates, with HiGHS for the production."""
    fixed, free = np.flatnonzero(roles == "injector"), np.flatnonzero(roles == "")
    found = []
    for extra in (c for size in range(most - len(fixed) + 1) for c in itertools.combinations(free, size)):
        inject = [*fixed, *extra]
        produce = [k for k in range(len(roles)) if k not in inject]
        limits = list(zip(lo[1, produce], hi[1, produce], strict=True))
        for corner in vertices(lo[0, inject], hi[0, inject], injection):
            costs = corner @ cost[np.ix_(inject, produce)]
            # HiGHS's tolerance on costs is absolute, and some here are tiny.
            result = linprog(
                costs / (costs[costs > 0].min(initial=1)), None, None, [fractions[produce]], [steam], limits
            )
            if result.success:
                found.append(costs @ result.x)
    return min(found, default=None)


def test_against_brute_force_with_minimum_rates_and_chosen_injectors():
    solved = 0
    for seed in range(SEEDS):
        rng, size = np.random.default_rng(seed), 7
        roles, most = np.array(["injector"] * 3 + ["producer"] * 4), 3
        if seed % 2:
            roles[1:5] = ""
        hi = rng.uniform(20, 60, (2, size)).round(1)
        lo = (0.3 * hi * (rng.random(hi.shape) < 0.4)).round(1)
        cost, fractions = random_costs(rng, (size, size)), rng.uniform(0.1, 1, size).round(2)
        injection, steam = rng.uniform(20, 100), rng.uniform(10, 110)
        wells = pd.DataFrame({"well": range(size), "role": roles, "steam_fraction": fractions})
        wells[["min_injection", "min_production", "max_injection", "max_production"]] = np.vstack([lo, hi]).T
        arcs = [(i, j, cost[i, j]) for i, j in itertools.permutations(range(size), 2)]
        field = geoinject.read_field(wells, pd.DataFrame(arcs, columns=["injector", "producer", "c"]))
        asked = {"injection": injection, "steam": steam, "factors": "c", "max_injectors": most}
        best = lowest_index(cost, roles, lo, hi, fractions, injection, steam, most)
        if best is None:
            with pytest.raises(geoinject.InfeasibleError):
                geoinject.solve(field, **asked)
            continue
        plan = geoinject.solve(field, **asked)
        r, p = (
            np.array([w.rate * (w.role == role) for w in plan.wells]) for role in ("injector", "producer")
        )
        assert (plan.status, r.sum(), p @ fractions) == (
            "optimal",
            pytest.approx(injection),
            pytest.approx(steam),
        )
        assert [plan.breakthrough_index, r @ cost @ p] == pytest.approx([best, best], rel=1e-7), seed
        assert sum(well.state == "throttled" and well.rate != well.min_rate for well in plan.wells) <= 2
        solved += 1
    assert solved > SEEDS // 2


@pytest.mark.parametrize("time_limit", [0, None])
def test_the_pairs_are_filled_before_the_change_of_units_and_today_can_be_the_plan(time_limit):
    rng = np.random.default_rng(0)
    wells = pd.read_csv(SOLVE[1]).assign(steam_fraction=rng.uniform(0.1, 0.6, 22))
    asked = {"factors": "ti", "unmonitored": "typical", "injection": 100}
    by_flow = geoinject.solve(geoinject.read_field(wells, ARCS), production=550, **asked)
    plan = geoinject.solve(geoinject.read_field(wells, ARCS), steam=150, **asked)
    assert (plan.network.cost == by_flow.network.cost).all()
    assert plan.breakthrough_index == pytest.approx(by_flow.network.index(plan.rates))

    planned = plan.to_frame().rate
    wells["current_injection"] = planned.where(wells.role == "injector")
    wells["current_production"] = planned.where(wells.role == "producer")
    again = geoinject.solve(geoinject.read_field(wells, ARCS), steam="today", time_limit=time_limit, **asked)
    assert (rates(again), "Change nothing" in again.report()) == (rates(plan), True)


def test_the_draws_keep_the_steam(run):
    # Were they to keep the flow, WET would be the best in every draw.
    data = data_of(run("--steam", "today", "--error", "1%", "--draws", 20, "--format", "json"))["confidence"]
    assert (data["data"]["best_share"], data["data"]["beats_today"]) == (1, 1)
