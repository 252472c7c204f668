"""`solve` and `sweep` on a deck: its settings are the defaults, and any option overrides them."""

import json
import subprocess
import sys

import pandas as pd
import pytest

import geoinject
from support import ARCS, DECKS, WELLS, command, deck_plan, needs_posix, rates

WAIRAKEI = DECKS / "wairakei.dat"


def printed(*arguments):
    result = command(*arguments, "--format", "json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


@pytest.mark.parametrize(("options", "suffix"), [((), ""), (("--method", "qpal"), "_qpal")])
def test_each_point_of_table_26_equals_its_own_deck(options, suffix):
    result = command("sweep", WAIRAKEI, "--injection", "140,100,90,70,50", *options, "--format", "json")
    table = pd.DataFrame(map(json.loads, result.stdout.splitlines()))
    assert table.injection.unique().tolist() == [140, 100, 90, 70, 50]
    for total, rows in table.groupby("injection"):
        plan = deck_plan(f"table26_q{total:g}{suffix}")
        assert dict(zip(rows.well, rows.rate, strict=True)) == rates(plan)
        assert set(zip(rows.method, rows.breakthrough_index, strict=True)) == {
            (plan.problem.method, plan.breakthrough_index)
        }


def test_a_sweep_of_a_problem_in_python():
    table = geoinject.sweep(geoinject.read_deck(DECKS / "table27_q400.dat"), production=[500, 689])
    for total, rows in table.groupby("production"):
        assert dict(zip(rows.well, rows.rate, strict=True)) == rates(deck_plan(f"table27_q{total:g}"))
    table = geoinject.sweep(geoinject.read_deck(WAIRAKEI), factors=[["ti"], ["tp", "f"]])
    assert (set(table.factors), set(table.method)) == ({"ti", "tp,f"}, {"lpal3"})


@pytest.mark.parametrize("name", ["hypothetical_lpal1", "hypothetical_lpal2", "wairakei", "table30"])
def test_with_no_option_a_deck_gives_what_run_gives(name):
    path = DECKS / f"{name}.dat"
    solved, run = printed("solve", path), printed("run", path)
    assert solved == geoinject.solve(geoinject.read_deck(path)).to_dict()
    assert solved | {"warnings": None} == run | {"warnings": None}


DEFAULTS = {
    "method": "exact",
    "unmonitored": "no-recovery",
    "iteration_limit": 50,
    "elevation_scale": 0.001,
    "no_response_time": 10_000,
    "title": "",
}
OTHERS = dict(zip(DEFAULTS, ["lpal3", "worst", 7, 0.002, 500, "Mine"], strict=True))


@pytest.mark.parametrize("name", DEFAULTS)
def test_an_option_overrides_the_deck_even_at_its_usual_default(name, tmp_path):
    geoinject.write_deck(geoinject.solve(geoinject.read_deck(WAIRAKEI), **OTHERS), tmp_path / "a.txt")
    option = f"--{name.replace('_', '-')}", DEFAULTS[name]
    assert command("solve", tmp_path / "a.txt", *option, "--save-deck", tmp_path / "b.dat").exit_code == 0
    in_python = geoinject.solve(geoinject.read_deck(tmp_path / "a.txt"), **{name: DEFAULTS[name]}).problem
    for problem in (geoinject.read_deck(tmp_path / "b.dat"), in_python):
        assert {key: getattr(problem, key) for key in OTHERS} == OTHERS | {name: DEFAULTS[name]}


def test_a_deck_for_lpal3_becomes_the_shipped_one_for_qpal(tmp_path):
    theirs = DECKS / "table26_q70_qpal.dat"
    asked = "--method", "qpal", "--injection", "252 t/h", "--title", geoinject.read_deck(theirs).title
    command("solve", DECKS / "table26_q100.dat", *asked, "--save-deck", tmp_path / "q.dat")
    assert (tmp_path / "q.dat").read_text() == theirs.read_text()


def test_settings_that_the_new_program_cannot_use_are_left_behind():
    data = printed("solve", WAIRAKEI, "--method", "lpal1")
    assert (data["production"], data["warnings"]) == (None, [])
    listed = geoinject.solve(geoinject.read_deck(DECKS / "table31.dat"), method="exact", top=3).problem
    assert (listed.top, geoinject.solve(listed, method="incon").problem.top) == (3, 1)


@pytest.mark.parametrize("name", ["solve", "sweep"])
@pytest.mark.parametrize(
    ("deck", "method", "lacking"),
    [
        ("hypothetical_lpal1", "qpal", ["--production", "max_production", "factor qp"]),
        ("wairakei", "lpal2", ["min_injection", "min_production"]),
        ("wairakei", "incon", ["--max-injectors"]),
        ("table30", "lpal3", ["no role for WK-"]),
    ],
)
def test_all_that_the_new_program_lacks_is_named(name, deck, method, lacking):
    result = command(name, DECKS / f"{deck}.dat", "--method", method)
    assert result.exit_code == 1
    for line, words in zip(result.stderr.splitlines(), lacking, strict=True):
        assert f"{deck}.dat" in line
        assert words in line


def test_a_factor_that_the_deck_lacks_is_named():
    assert "the factor cp is missing" in command("solve", DECKS / "table26_q50.dat", "--factors", "cp").stderr


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        ((WAIRAKEI, ARCS), 2, "holds its own arcs"),
        ((WELLS, WAIRAKEI), 2, "one deck alone"),
        ((WAIRAKEI, "--where", "role=injector"), 2, "options for reading tables"),
        ((WAIRAKEI, "--save-deck", WAIRAKEI), 1, "is an input"),
        ((WELLS, ARCS), 2, "Missing option '--factors'"),
        (("nowhere.dat",), 1, "cannot read the file"),
    ],
)
def test_refusals(arguments, status, said):
    result = command("solve", *arguments)
    assert (result.exit_code, said in result.stderr) == (status, True)


def test_a_table_that_is_named_like_a_deck_is_still_a_table(tmp_path):
    (tmp_path / "wells.dat").write_bytes(WELLS.read_bytes())
    asked = "--injection", 100, "--production", 550, "--factors", "distance"
    assert printed("solve", tmp_path / "wells.dat", *asked) == printed("solve", WELLS, *asked)


def test_a_field_needs_its_factors():
    with pytest.raises(geoinject.InputError, match="the factors must be given"):
        geoinject.solve(geoinject.read_field(WELLS, ARCS), injection=100, production=550)


@needs_posix
def test_a_deck_may_come_through_a_pipe():
    line = [sys.executable, "-m", "geoinject", "solve", "/dev/stdin", "--injection", "90", "--format", "json"]
    result = subprocess.run(line, input=WAIRAKEI.read_bytes(), capture_output=True, check=True)
    assert json.loads(result.stdout)["breakthrough_index"] == deck_plan("table26_q90").breakthrough_index
