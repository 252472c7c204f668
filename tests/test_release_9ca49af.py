"""A program written against release 9ca49af, which is version 0.2.0, keeps working.

This uses every function, option and JSON key that the manual of that release added to those of e0db277. Never
edit it to suit a change: a later release may add to what it sees, but take nothing away.
"""

import csv
import io
import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from matplotlib.figure import Figure

import geoinject
from support import command

B = pytest.approx(2294.67, abs=0.01)  # Table 26 at 100 kg/s.
WAIRAKEI = "legacy_inputs/wairakei.dat"
TODAY = ("made_up_today.csv", "arcs.csv", "--factors", "ti")
READINGS = [0, 0, 0, 0, 2, 6, 10, 8, 6, 4, 3, 2, 1, 0.5, 0.2, 0, 0, 0]  # The peak is the seventh.
CELL_KEYS = {
    *("source", "row", "column", "deck", "quantity", "item", "printed", "tolerance"),
    *("deck_file", "computed", "grade", "outcome", "digits", "erratum", "fault"),
}


@pytest.fixture(scope="module", autouse=True)
def among_the_examples(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("release"))
        printed("examples", ".")
        yield


def printed(*arguments):
    result = command(*arguments)
    assert result.exit_code == 0, result.output
    return result.stdout


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_the_version():
    assert re.match(r"\d+\.\d+\.\d+", geoinject.__version__)
    assert geoinject.__version__ in printed("--version")


def test_the_classes():
    problem = geoinject.read_deck(WAIRAKEI)
    plan = problem.solve()
    assert isinstance(problem, geoinject.Problem)
    assert isinstance(plan, geoinject.Plan)
    assert isinstance(geoinject.read_field(wells="wells.csv", arcs="arcs.csv"), geoinject.Field)
    assert plan.problem.solve().breakthrough_index == B
    assert plan.listing().strip() == printed("run", WAIRAKEI).strip()
    assert isinstance(plan.plot(), Figure)
    assert isinstance(plan.plot(path="plan.png"), Figure)
    assert Path("plan.png").read_bytes().startswith(b"\x89PNG")
    assert "WK-107" in plan._repr_html_()


def test_write_deck():
    problem = geoinject.read_deck(path=WAIRAKEI)
    geoinject.write_deck(problem, "problem.dat")
    geoinject.write_deck(problem_or_plan=problem.solve(), path=Path("plan.dat"))
    for path in ("problem.dat", "plan.dat"):
        assert geoinject.read_deck(path).solve().breakthrough_index == B


def test_run_takes_a_folder():
    Path("batch/below").mkdir(parents=True)
    shutil.copy(WAIRAKEI, "batch/a.dat")
    shutil.copy(WAIRAKEI, "batch/below/b.deck")
    plans = [json.loads(line) for line in printed("run", "batch", "--format", "json").splitlines()]
    assert [Path(plan["deck"]).name for plan in plans] == ["a.dat", "b.deck"]


def test_verify_from_python():
    report = geoinject.verify(cases=["table26"])
    assert report.ok
    assert str(report).startswith("PASSED")
    data = report.to_dict()
    assert data == json.loads(printed("verify", "table26", "--format", "json"))
    assert set(data["rounding"]) >= {"correct", "exceptions", "every_digit"}
    assert all(deck["packaged"] and deck["file"] for deck in data["decks"])
    cells = data["cases"][0]["cells"]
    assert all(set(cell) >= CELL_KEYS for cell in cells)
    errata = [cell["erratum"] for cell in cells if cell["outcome"] == "erratum"]
    assert set(errata[0]) >= {"reading", "certainty", "evidence"}
    frame = report.to_frame()
    assert len(frame) == data["checks"]
    assert set(frame) >= {"case", "deck", "quantity", "item", "printed", "computed", "grade", "outcome"}


def test_a_baseline():
    Path("decks").mkdir()
    deck = Path(shutil.copy(WAIRAKEI, "decks"))
    printed("record", "decks", "-o", "golden/baseline.csv")
    recorded = Path("golden/baseline.csv").read_text()
    baseline = geoinject.record(decks=["decks"], path="golden/baseline.csv")
    assert baseline.read_text() == recorded
    first = rows(recorded)[0]
    assert set(first) >= {"source", "deck", "quantity", "item", "printed", "tolerance"}
    assert first["source"].startswith("recorded by geoinject")
    assert (first["deck"], float(first["printed"])) == ("../decks/wairakei.dat", B)
    assert geoinject.verify(golden=baseline).ok
    assert [deck["packaged"] for deck in geoinject.verify(golden="golden").to_dict()["decks"]] == [False]

    deck.write_text(deck.read_text().replace("\n100. ", "\n101. "))
    report = geoinject.verify(golden=Path("golden"))
    assert not report.ok
    assert report.to_dict()["failed"] >= 2  # A later release may record more.
    assert "WK-107" in repr(report)
    assert command("verify", "--golden", "golden/baseline.csv").exit_code == 1


@pytest.mark.parametrize(
    ("cell", "grade"),
    [
        ("breakthrough_index,,2300,2%,", "tolerance"),
        ("breakthrough_index,,2300,1e-6,", "failed"),
        ("breakthrough_index,,2294,,", "digits"),
        ("breakthrough_index,,2294,,nearest", "failed"),
        ("breakthrough_index,,2295,,nearest", "digits"),
        ("breakthrough_index,,2294,,truncated", "digits"),
        ("breakthrough_index,,2.2950E+03,,", "failed"),
        ("scaled_coefficient,WK-107,at least 1,,", "digits"),
        ("scaled_coefficient@2,WK-24,at least 0,,", "digits"),
    ],
)
def test_a_golden_file_of_ones_own(cell, grade):
    Path("own").mkdir(exist_ok=True)
    Path("own/a.csv").write_text(
        f"deck,quantity,item,printed,tolerance,rounding,my notes\n../{WAIRAKEI},{cell},from the old report\n"
    )
    assert list(geoinject.verify("a", golden="own").to_frame().grade) == [grade]


def test_the_expected_index():
    options = "--error", "30%", "--draws", 20, "--format", "json"
    data = json.loads(printed("solve", *TODAY, *options))
    assert data["expected_index"] == pytest.approx(12726.2, abs=0.1)
    assert data["expected_current_index"] == pytest.approx(20066.1, abs=0.1)
    for block in ("data", "with_unmonitored"):
        assert 0 <= data["confidence"][block]["beats_today"] <= 1


def test_unmonitored_pairs_by_distance():
    data = json.loads(printed("solve", *TODAY, "--unmonitored", "distance", "--format", "json"))
    field = geoinject.read_field(*TODAY[:2])
    assert geoinject.solve(field=field, factors="ti", unmonitored="distance").to_dict() == data
    assert data["breakthrough_index"] == pytest.approx(9158.47, abs=0.01)


def test_a_sweep_marks_ties():
    field = geoinject.read_field(*TODAY[:2])
    assert "tied" in geoinject.sweep(field=field, injection=[90, 100], factors="ti")
    assert "tied" in rows(printed("sweep", *TODAY, "--format", "csv"))[0]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_options_for_reading_a_table():
    Path("register.csv").write_text(
        "Hole,role,Status,max_injection,max_production,East,y,elevation\n"
        "Ż-1,injector,Active,9,,0,0,0\n"
        "Ż-2,injector,Plugged,9,,1,0,0\n"
        "Ż-3,producer,New,,9,2,0,-5\n",
        encoding="cp1250",
    )
    field = geoinject.read_field(
        "register.csv",
        columns={"well": "#1", "x": "East (km)"},
        where={"Status": ["active", "new"]},
        encoding="cp1250",
    )
    assert (field.wells, field.roles) == (("Ż-1", "Ż-3"), ("injector", "producer"))
    options = ["--column", "well=#1", "--column", "x=East (km)", "--encoding", "cp1250"]
    options += ["--where", "Status=active", "--where", "Status=new"]
    [arc] = rows(printed("lgen", "register.csv", *options))
    assert (arc["injector"], float(arc["distance"])) == ("Ż-1", 2000)
    [arc] = rows(printed("hgen", "register.csv", *options))
    assert float(arc["elevation_change"]) == 5
    options += ["--injection", 4, "--production", 4, "--factors", "distance", "--format", "csv"]
    for name in ("solve", "sweep"):
        assert {row["well"] for row in rows(printed(name, "register.csv", *options))} == {"Ż-1", "Ż-3"}


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_tracer_takes_several_files_and_the_options_for_tables():
    log = pd.DataFrame({"A": range(len(READINGS)), "B": READINGS, "Analyte": "Żółć"})
    log = pd.concat([log, log.assign(B=0, Analyte="other")])
    for name in ("P1.csv", "P2.csv"):
        log.to_csv(name, index=False, encoding="cp1250")
    options = {"injector": "I", "time": "#1", "concentration": "#2", "encoding": "cp1250"}
    frame = geoinject.tracer(curves=["P1.csv", "P2.csv"], where={"Analyte": "Żółć"}, **options)
    assert (list(frame.producer), list(frame.tp)) == (["P1", "P2"], [6, 6])
    flags = [word for name, value in options.items() for word in (f"--{name}", value)]
    table = rows(printed("tracer", "P1.csv", "P2.csv", "--where", "Analyte=Żółć", *flags))
    assert [(row["producer"], float(row["tp"])) for row in table] == [("P1", 6), ("P2", 6)]
    logs = [log[log.Analyte != "other"].assign(producer=name) for name in ("P3", "P4")]
    assert list(geoinject.tracer(logs, **options).producer) == ["P3", "P4"]
