"""The thesis, case by case, and proof that the comparison can fail."""

import csv
import json
import re
import runpy
import shutil
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import geoinject
from geoinject.golden.replay import Replay
from geoinject.model import factors
from support import ARCS, CANDIDATES, DECKS, GOLDEN, ROOT, WELLS, command, deck_plan, rates

THESIS = Replay(GOLDEN)
TIES = ["table26_q50", "table27_q400", "table28_q500", "table29_run7"]
CASES_28 = sorted(path.stem.removesuffix("_qpal") for path in DECKS.glob("table*_qpal.dat"))


def failures(replay, *cases):
    return [check for check in replay.checks(cases) if check.outcome == "failed"]


def edit(path, old, new):
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")


@pytest.mark.parametrize("case", THESIS.cases)
def test_case(case):
    assert THESIS.checks([case])
    assert not failures(THESIS, case)


def test_headline_counts():
    result = command("verify", "--format", "json")
    data = json.loads(result.stdout)
    assert (result.exit_code, data["failed"]) == (0, 0)
    assert data == geoinject.verify().to_dict()
    grades = Counter(cell["grade"] for case in data["cases"] for cell in case["cells"])
    assert [grades[grade] for grade in ("equivalent", "erratum", "unexplained")] == [4, 35, 5]
    assert data["errata"] == 40
    assert data["rounding"] == {"correct": 215, "exceptions": 6, "every_digit": 152}
    assert list(data["coefficients"].values()) == [234, 221, 13, 0, 10]
    assert data["fail_as_printed"] == {"coefficients": 27, "lists": 6}


def test_the_report_opens_with_a_verdict_of_two_lines():
    assert command("verify").stdout.split("\n\n")[0].splitlines() == [
        "PASSED: with a few fitted inputs, we reproduce 539 of 579 results in the thesis.",
        "215 of 234 coefficients are our value, correctly rounded to the digits the author kept.",
    ]


def test_a_named_case_is_shown_cell_by_cell():
    shown = command("verify", "table29_run8").stdout
    assert re.search(r"67 +1.00E\+00 +0.669\d+ +coarse, 1 digit", shown)
    assert re.search(r"24 +2.03E\+04 +20328.5 +digits, with a corrected input", shown)
    assert "ti from" not in shown
    assert "ti from" in command("verify", "inputs").stdout


def test_a_table_of_runs_has_a_compact_block_for_each():
    shown = command("verify", "table29").stdout
    assert len(shown.splitlines()) < 200
    assert shown.count("\nTable 29, run ") == 11
    assert re.search(
        r"Injector +107 +80 +101\n +Printed +5.98E\+02 +5.86E\+02 .*\n +Ours +598.21\* +582.85!", shown
    )
    for check in THESIS.checks(["table29"]):
        assert check.grade == "input" or check.cell.printed in shown


def test_with_every_input_as_printed():
    result = command("verify", "--as-printed")
    assert result.exit_code == 0
    assert result.stdout.startswith("PASSED: with every input as printed, we reproduce 506 of 579 results")
    assert re.search(r"24 +1.09E\+05 +100000 +fitted\n +Needs cp from WK-107 to WK-24 = 10900", result.stdout)
    fitted = geoinject.verify(as_printed=True).to_frame().query("grade == 'fitted'")
    assert Counter(fitted.quantity == "coefficient") == {True: 27, False: 6}
    assert set(fitted.correction.str.split("; ").explode()) == {
        "elevation_scale = 0.001, for the printed 0.01",
        "cp from WK-107 to WK-24 = 10900, for the printed 10,000",
        "f from WK-107 to WK-70 = 0, for the printed 0.0025",
    }


def test_as_printed_excuses_no_other_difference(copy):
    edit(copy / "table29.csv", "1.09E+05", "1.19E+05")
    assert not geoinject.verify("table29", golden=copy, as_printed=True).ok


def test_statements_about_qpals_picks_among_ties_are_no_results():
    picks = [
        c
        for c in THESIS.checks(["section5"])
        if c.cell.quantity == "same_rates_as" and "_qpal" in c.cell.deck
    ]
    assert [check.grade for check in picks] == ["input"] * 5


def test_how_many_coefficients_are_distinct():
    assert "167 of them are distinct, as are 157 of the 221" in " ".join(command("verify").stdout.split())


def test_the_thesis_s_own_figures_rule_out_the_586_of_run_5():
    with open(GOLDEN / "table23.csv", encoding="utf-8") as file:
        height = {(row["column"], row["row"]): float(row["printed"]) for row in csv.DictReader(file)}
    for injector, printed, offset in (("WK-101", 579, 5), ("WK-107", 598, -26)):
        assert {height["WK-80", well] - height[injector, well] for _, well in height} == {offset}
        assert 581 < (printed - 0.5) * np.exp(offset / 1000) < (printed + 1) * np.exp(offset / 1000) < 584


def test_the_elevation_scale_has_support_that_was_not_fitted():
    """The text on Figure 10 calls well 1 only slightly worse than well 2 in the third iteration."""
    problem = geoinject.read_deck(DECKS / "hypothetical_lpal3.dat")
    third = [replace(problem, elevation_scale=s).solve().steps[2].coefficients for s in (0.001, 0.01)]
    assert [float(f"{one / two:.2g}") for one, two in third] == [1.2, 88]


def test_table_28_prints_the_coefficients_of_a_fourth_iteration():
    steps = deck_plan("table28_q550").steps
    assert [any(abs(step.coefficients - 25.1) < 0.05) for step in steps] == [False, False, False, True]


def test_qpal_has_the_index_of_lpal3_and_flags_the_same_four_ties():
    pairs = {case: (deck_plan(case), deck_plan(f"{case}_qpal")) for case in CASES_28}
    assert len(pairs) == 28
    for linear, quadratic in pairs.values():
        assert quadratic.breakthrough_index == pytest.approx(linear.breakthrough_index, rel=1e-10)
    for side in (0, 1):
        assert [case for case, plans in pairs.items() if not plans[side].unique] == TIES


def test_the_five_arbitrary_picks():
    picks = [w.well for case in TIES for w in deck_plan(case).wells if w.tied and w.state == "throttled"]
    assert picks == ["WK-121", "WK-68", "WK-101", "WK-88", "WK-107"]


def printed_plan(deck, shut, throttled):
    """The B of a plan that is given by its marks, over ours; and whether each side's rates are the best
    for the other's, as they must be at a local minimum."""
    plan = deck_plan(deck)
    network, m = plan.network, plan.network.m
    numbers = np.array([int(plan.problem.field.wells[k].removeprefix("WK-")) for k in network.wells])
    printed = np.where(np.isin(numbers, shut + throttled), 0, network.hi)
    sides = np.arange(len(numbers)) < m, np.arange(len(numbers)) >= m
    for side, total in zip(sides, network.totals, strict=True):
        printed[side & np.isin(numbers, throttled)] = total - printed[side].sum()
        assert printed[side].sum() == total
    costs = np.concatenate([network.cost @ printed[m:], printed[:m] @ network.cost])
    is_minimum = all(costs[s & (printed > 0)].max() <= costs[s & (printed < network.hi)].min() for s in sides)
    return printed[:m] @ costs[:m] / plan.breakthrough_index, is_minimum


def test_the_qpal_plan_of_table_26_is_no_tie_and_no_minimum():
    ratio, is_minimum = printed_plan("table26_q50_qpal", [80, 101, 18, 22, 24, 30, 121], [116])
    assert (round(ratio), is_minimum) == (2508, False)


def test_the_producers_of_run_9_are_those_of_a_second_local_minimum():
    ratio, is_minimum = printed_plan("table29_run9_qpal", [24, 121, 48, 116, 30], [83, 80])
    assert (round(ratio, 1), is_minimum) == (2.8, True)
    assert not printed_plan("table29_run9_qpal", [24, 121, 48, 116, 30], [83, 107])[1]


def test_every_deck_is_behind_some_check():
    run = {deck["file"] for deck in geoinject.verify().to_dict()["decks"]}
    assert run == {f"<package>/legacy_inputs/{path.name}" for path in DECKS.iterdir()}


def test_the_wairakei_decks_hold_the_example_data():
    fields = {False: geoinject.read_field(WELLS, ARCS), True: geoinject.read_field(CANDIDATES)}
    for path in [*DECKS.glob("table[23]*"), *DECKS.glob("section5*"), DECKS / "wairakei.dat"]:
        problem = geoinject.read_deck(path)
        ours, theirs = problem.field, fields[problem.method == "incon"]
        assert (ours.wells, ours.roles) == (theirs.wells, theirs.roles)
        for name in ours.well_data.values.keys() - {"min_injection", "min_production"}:
            np.testing.assert_array_equal(ours.well_data.values[name], theirs.well_data.values[name])
        for name in ours.arc_data.values:
            a, b = (
                {
                    tuple(p): v
                    for p, v in zip(f.pairs.tolist(), f.arc_data.values[name], strict=True)
                    if v == v
                }
                for f in (ours, theirs)
            )
            differing = [
                (ours.wells[i], ours.wells[j]) for i, j in {*a, *b} if a.get((i, j)) != b.get((i, j))
            ]
            assert differing == [("WK-107", "WK-70")] * (name == "f" and "table29" in path.stem), path


def test_the_shipped_positions_are_those_that_table_22_gives():
    positions, residual = runpy.run_path(ROOT / "scripts" / "derive_positions.py")["derive"]()
    assert residual < 0.5
    for field in (geoinject.read_field(WELLS), geoinject.read_deck(DECKS / "table31.dat").field):
        shipped = np.column_stack([field.well_data.values[axis] for axis in "xy"])
        np.testing.assert_allclose(shipped, [positions[name] for name in field.wells], atol=0.051)


def test_hgen_prints_table_23_and_lgen_is_near_table_22():
    def printed(name):
        return {
            tuple(row[:2]): float(row[2]) for row in [*csv.reader(command(name, WELLS).stdout.split())][1:]
        }

    with open(GOLDEN / "table23.csv", encoding="utf-8") as table23, open(ARCS, encoding="utf-8") as table22:
        assert printed("hgen") == {
            (r["column"], r["row"]): float(r["printed"]) for r in csv.DictReader(table23)
        }
        distances = {(r["injector"], r["producer"]): float(r["distance"]) for r in csv.DictReader(table22)}
    assert printed("lgen") == pytest.approx(distances, abs=2)


@pytest.mark.parametrize(
    ("file", "old", "new", "why"),
    [
        ("table29.csv", "2.82E+01", "2.84E+01", "the values differ"),
        ("table29.csv", "2.82E+01", "2.81E+01", "the values differ"),  # Truncated, but no named exception.
        ("table26.csv", "nearest", "truncated", "is correctly rounded"),
        ("table27.csv", "truncated", "nearest", "the values differ"),
        ("errata.csv", "5.83E+02,certain", "5.83E+02,tie", "our plan has none"),
        ("table26.csv", "24 a; 48 a; 121 a", "48 a; 24 a; 121 a", "the values differ"),
        ("table26.csv", "116 a; 76 b", "116 a; 76 a", "the values differ"),
        ("table26.csv", "121 b,c", "121 b", "the values differ"),
        ("table27.csv", "68 b,d", "68 b", "the values differ"),
        ("table28.csv", "108 a; 24 b,d", "108 b; 24 a,d", "the values differ"),
        ("table25.csv", "WK-70 a; WK-68 a", "WK-70; WK-68", "the values differ"),
        ("table30.csv", "rate,producer 5,40", "rate,producer 5,41", "the values differ"),
        ("figure8.csv", ",320", ",321", "the values differ"),
        ("table29.csv", "5.86E+02", "5.83E+02", "its erratum is about 5.86E+02"),
        ("errata.csv", "5.83E+02", "5.85E+02", "its erratum reads 5.85E+02"),
        ("errata.csv", "table30,", "table30,x,y,,1,2,guess,why\ntable30,", "no such cell"),
        (
            "errata.csv",
            "table30,",
            "table23,WK-18,WK-80,WK-80 to WK-18,+365,365,guess,why\ntable30,",
            "no longer",
        ),
        ("table30.csv", "WK-24; WK-48; WK-55", "WK-24; WK-48; WK-81", "the values differ"),
        ("table26.csv", ",QPAL\n", ",LPAL3\n", "the values differ in table26_q100_qpal"),
        ("inputs.csv", "WK-80 to WK-18,NR", "WK-80 to WK-18,-", "the values differ"),
        ("inputs.csv", "WK-107 to WK-18,(blank)", "WK-107 to WK-18,NR", "the values differ"),
        ("section3.csv", "injection=181", "injection=180", "the values differ"),
        ("section3.csv", "qp of 3=0", "qp of 9=0", "the deck has no 'qp of 9'"),
        ("../legacy_inputs/table26_q100.dat", "0.2 ", "0.25 ", "the values differ"),
        ("../legacy_inputs/table26_q100.dat", "'END'", "", "'END'"),
    ],
)
def test_a_change_makes_it_fail(copy, file, old, new, why):
    edit(copy / file, old, new)
    cases = [case for case in THESIS.cases if file == f"{case}.csv"]
    result = command("verify", *cases, "--golden", copy)
    assert result.exit_code == 1
    assert why in " ".join(result.stdout.split())


def test_every_printed_cell_can_fail(copy):
    for path in set(copy.glob("*.csv")) - {copy / "errata.csv"}:
        head, *rows = csv.reader(path.read_text("utf-8").splitlines())
        for row in rows:
            row[-1] = {"yes": "no", "no": "yes"}.get(
                row[-1].lower(), "at least 1E9" if "at " in row[-1] else "77777"
            )
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([head, *rows])
    assert len(failures(Replay(copy))) == len(THESIS.checks())


@pytest.mark.parametrize("name", ["ti", "tp", "cp", "f", "qpt", "qrt", "qp", "distance", "elevation"])
def test_a_changed_formula_changes_the_costs_and_fails(monkeypatch, name):
    before = deck_plan("hypothetical_lpal1").network.cost
    monkeypatch.setitem(factors.FACTORS, name, factors.FACTORS[name]._replace(exponent=2))
    assert not np.allclose(deck_plan("hypothetical_lpal1").network.cost, before, rtol=1e-3, atol=0)
    assert Replay(GOLDEN).run(["figure8"]).equation_failures
    assert name in ("qrt", "qp") or failures(Replay(GOLDEN), "table29")  # No printed number rests on those.


@pytest.mark.parametrize(
    ("deck", "quantity", "count", "printed", "passes"),
    [
        # WK-44 and WK-55 are both at -206 m.
        ("table30", "deepest", 5, "48; 121; 18; 24; 55", True),
        ("table30", "deepest", 5, "48; 121; 18; 24; 44", True),
        ("table30", "deepest", 5, "48; 121; 18; 44; 55", False),
        ("table30", "deepest", 5, "48; 121; 18; 24; 44; 55", False),
        ("table30", "deepest", 5, "48; 121; 18; 24", False),
        ("table30", "deepest", 5, "48; 121; 18; 24; 22", False),
        # Here the 16 producers after WK-108 have equal coefficients.
        ("table26_q50", "first_cut", 4, "108; 76; 116; 121", True),
        ("table26_q50", "first_cut", 4, "108; 76; 116; 18", True),
        ("table26_q50", "first_cut", 4, "121; 76; 116; 18", False),
        ("table26_q50", "cut_order", 5, "116; 76; 108; 121; 18", True),
        ("table26_q50", "cut_order", 5, "76; 116; 108; 121; 18", False),
    ],
)
def test_any_of_the_wells_that_tie_for_the_last_place(tmp_path, deck, quantity, count, printed, passes):
    text = f"deck,quantity,item,printed\n{deck},{quantity},{count},{printed}\n"
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    assert (command("verify", "--golden", tmp_path).exit_code == 0) == passes


def test_a_users_own_set(tmp_path):
    shutil.copy(DECKS / "wairakei.dat", tmp_path / "mine.dat")
    golden = tmp_path / "expected.csv"
    golden.write_text("deck,quantity,item,printed\nmine,rate,WK-107,10\nmine.dat,status,,local\n", "utf-8")
    assert rates(deck_plan("wairakei"))["WK-107"] == 10
    assert command("verify", "--golden", tmp_path).exit_code == 0
    for old, new, why in [("rate", "rat", "no quantity 'rat'"), ("mine,", "lost,", "no deck 'lost'")]:
        edit(golden, old, new)
        result = command("verify", "--golden", tmp_path)
        assert (result.exit_code, why in " ".join(result.stdout.split())) == (1, True)


def test_an_unknown_case_or_an_empty_folder_is_no_pass(tmp_path):
    for arguments, message in [(["table62"], "unknown case"), (["--golden", tmp_path], "no golden")]:
        result = command("verify", *arguments)
        assert (result.exit_code, message in result.stderr) == (1, True)
