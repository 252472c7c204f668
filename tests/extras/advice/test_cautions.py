"""Slips that a first user makes, and what is said of them."""

import openpyxl
import pandas as pd
import pytest

import geoinject
from support import ARCS, SOLVE, WELLS, command


def field(arcs, **columns):
    wells = {"well": ["I", "P", "Q"], "role": ["injector", "producer", "producer"]}
    wells |= {"max_injection": 10, "max_production": 10, **columns}
    arcs = pd.DataFrame(arcs, columns=["injector", "producer", "ti", "f"])
    return geoinject.read_field(pd.DataFrame(wells), arcs)


def solve(field, factors="ti", **settings):
    return geoinject.solve(field, injection=5, production=5, factors=factors, **settings)


@pytest.mark.parametrize(
    ("f", "rule", "warned"),
    [("NR", "worst", True), ("-", "no-recovery", True), ("-", "worst", False), (0.1, "no-recovery", False)],
)
def test_a_return_that_one_factor_cancels(f, rule, warned):
    plan = solve(field([("I", "P", 2, f), ("I", "Q", 9, 0.01)]), "ti,f", unmonitored=rule)
    assert [text.endswith("tracer did come back: I to P") for text in plan.warnings] == [True] * warned


def test_an_idle_injector_that_escapes_its_minimum():
    arcs = [("I", "P", 1, 0), ("I", "Q", 50, 0), ("P", "Q", 1, 0)]
    plan = solve(field(arcs, role=["injector", "", "producer"], min_production=[0, 4, 0]), max_injectors=2)
    assert plan.wells[1][:3] == ("P", "injector", 0)
    assert "P is made an idle injector" in plan.warnings[-1]


def test_arcs_the_wrong_way_round():
    with pytest.raises(geoinject.InputError, match="columns swapped"):
        solve(field([("P", "I", 2, 0), ("Q", "I", 9, 0)]))
    assert "row 3)" in solve(field([("I", "P", 2, 0), ("Q", "I", 9, 0)])).warnings[0]


def test_wells_on_one_pad():
    with pytest.raises(geoinject.InputError, match="from I to Q is zero, because they have the same x and y"):
        solve(field([("I", "P", 2, 0)], x=[0, 5, 0], y=0), "distance")


def test_a_shortened_header():
    assert "did you mean 'min_injection'" in field([("I", "P", 2, 0)], min_injec=1).warnings[0]


def test_a_workbook_of_the_user_s_is_not_overwritten(tmp_path):
    path = tmp_path / "plan.xlsx"
    assert [command(*SOLVE, "-o", path).exit_code for _ in range(2)] == [0, 0]
    book = openpyxl.load_workbook(path)
    book.create_sheet("my notes")
    book.save(path)
    before, result = path.read_bytes(), command(*SOLVE, "-o", path)
    assert (result.exit_code, "my notes" in result.stderr, path.read_bytes()) == (1, True, before)


def test_text_is_not_written_under_a_picture_s_name(tmp_path):
    result = command(*SOLVE, "-o", tmp_path / "map.png")
    assert (result.exit_code, "--plot" in result.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_every_view_of_a_plan_tells_of_unmonitored_pairs(tmp_path):
    told = "48% of the flow rests on unmonitored pairs"
    assert told in command(*SOLVE, "--listing", "--plot", tmp_path / "map.svg").stdout
    assert told in (tmp_path / "map.svg").read_text(encoding="utf-8")
    assert told in command("sweep", *SOLVE[1:]).stdout


def test_a_sweep_gives_each_warning_once():
    totals = ("--injection", "60,80,100", "--production", 550)
    result = command("sweep", WELLS, ARCS, *totals, "--factors", "ti", "--method", "lpal1")
    assert result.stdout.count("ignores their total") == 1
