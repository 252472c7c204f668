"""A program written against release e0db277 keeps working.

This uses every function, option and JSON key that the manual of that release added to those of eaa3606. Never
edit it to suit a change: a later release may add to what it sees, but take nothing away.
"""

import csv
import io
import json
import os
import shlex
import signal
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import geoinject
from support import command, needs_posix

B = pytest.approx(2294.67, abs=0.01)  # Table 26 at 100 kg/s.
TODAY = ("made_up_today.csv", "arcs.csv", "--factors", "ti")
SPREAD_KEYS = {"best_share", "median_regret", "regret_90", "wells"}


@pytest.fixture(scope="module", autouse=True)
def among_the_examples(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("release"))
        printed("examples", ".")
        pd.read_csv("wells.csv").rename(columns={"well": "Tag"}).to_csv("tagged.csv", index=False)
        yield


def printed(*arguments):
    result = command(*arguments)
    assert result.exit_code == 0, result.output
    return result.stdout


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_the_totals_default_to_todays():
    data = json.loads(printed("solve", *TODAY, "--format", "json"))
    assert (data["injection"], data["production"], data["breakthrough_index"]) == (100, 550, B)
    assert (data["current_index"], data["confidence"]) == (pytest.approx(11088.3, abs=0.1), None)
    field = geoinject.read_field(*TODAY[:2])
    assert geoinject.solve(field, factors="ti").to_dict() == data
    assert set(geoinject.sweep(field, injection=[90, 100], factors="ti").production) == {550}
    assert rows(printed("sweep", *TODAY, "--format", "csv"))[0]["injection"] == "100.0"


def test_totals_with_units():
    field = geoinject.read_field("wells.csv", "arcs.csv")
    plan = geoinject.solve(field, injection="360 t/h", production="1980 t/h", factors="ti")
    assert (plan.breakthrough_index, plan.to_dict()["current_index"]) == (B, None)
    table = geoinject.sweep(field, injection=["360 t/h", 90], production="1980 t/h", factors="ti")
    assert set(table.injection) == {100, 90}
    assert "360 t/h" in printed("solve", *TODAY, "--injection", "360 t/h", "--rate-unit", "t/h")
    assert "t/h" in printed("sweep", *TODAY, "--injection", "360:180 t/h", "--rate-unit", "t/h")
    table = rows(printed("sweep", *TODAY, "--injection", "360:180 t/h", "--format", "csv"))
    assert {float(row["injection"]) for row in table} == set(range(50, 101, 5))


def test_confidence():
    options = "--error", "30%", "--draws", 40, "--seed", 3, "--time-limit", 60
    data = json.loads(printed("solve", *TODAY, *options, "--format", "json"))
    field = geoinject.read_field(*TODAY[:2])
    assert geoinject.solve(field, factors="ti", error=0.3, draws=40, seed=3, time_limit=60).to_dict() == data
    confidence = data["confidence"]
    assert (confidence["error"], confidence["draws"]) == (0.3, 40)
    for block in (confidence["data"], confidence["with_unmonitored"]):
        assert set(block) >= SPREAD_KEYS
        assert 0 <= block["best_share"] <= block["wells"]["WK-107"] <= 1
        assert 0 <= block["median_regret"] <= block["regret_90"]
    result = command("solve", *TODAY, *options, "--format", "csv")
    assert (len(rows(result.stdout)), "draws" in result.stderr) == (22, True)


def test_sweep_takes_the_settings_of_solve():
    field = geoinject.read_field("candidates.csv")
    settings = {"max_injectors": 3, "time_limit": 30, "unmonitored": "typical", "top": 1, "title": "T"}
    table = geoinject.sweep(field, injection=[90, 100], production=550, factors="elevation", **settings)
    assert set(table.status) == {"optimal"}


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_columns_with_other_headers():
    field = geoinject.read_field("tagged.csv", "arcs.csv", columns={"well": "Tag"})
    assert geoinject.solve(field, injection=100, production=550, factors="ti").breakthrough_index == B
    asked = "tagged.csv", "arcs.csv", "--injection", 100, "--production", 550, "--factors", "ti"
    for name in ("solve", "sweep"):
        table = rows(printed(name, *asked, "--column", "well=Tag", "--format", "csv"))
        assert float(table[0]["breakthrough_index"]) == B
    for name in ("hgen", "lgen"):
        assert printed(name, "tagged.csv", "--column", "well=Tag") == printed(name, "wells.csv")
    readings = [0, 0, 0, 0, 2, 6, 10, 8, 6, 4, 3, 2, 1, 0.5, 0.2, 0, 0, 0]
    pd.DataFrame({"A": range(len(readings)), "B": readings}).to_csv("log.csv", index=False)
    columns = {"time": "A", "concentration": "B"}
    assert geoinject.tracer("log.csv", injector="I", producer="P", columns=columns).tp[0] == 6
    flags = "--injector", "I", "--producer", "P", "--column", "time=A", "--column", "concentration=B"
    assert float(rows(printed("tracer", "log.csv", *flags))[0]["tp"]) == 6


def test_the_rates_of_producers_under_lpal1():
    wells = pd.DataFrame(
        {
            "well": [*"IPQR"],
            "role": ["injector", *["producer"] * 3],
            "max_injection": 9,
            "qp": [None, 5, 0, None],
        }
    )
    field = geoinject.read_field(wells, pd.DataFrame({"injector": "I", "producer": [*"PQR"], "ti": 2}))
    data = geoinject.solve(field, injection=4, factors="ti", method="lpal1").to_dict()
    assert [well["rate"] for well in data["wells"]] == [4, 5, 0, None]


def test_verify():
    data = json.loads(printed("verify", "table26", "--format", "json", "--plot", "fidelity.png"))
    assert Path("fidelity.png").read_bytes().startswith(b"\x89PNG")
    assert set(data["fail_as_printed"]) >= {"coefficients", "lists"}
    cells = data["cases"][0]["cells"]
    assert {cell["grade"] for cell in cells} <= {
        *("digits", "coarse", "equivalent", "input", "erratum", "unexplained")
    }
    assert 3 in {cell["digits"] for cell in cells}


def test_a_golden_set_of_ones_own():
    Path("expected").mkdir()
    Path("expected/field.dat").write_bytes(Path("legacy_inputs/wairakei.dat").read_bytes())
    Path("expected/sets.dat").write_bytes(Path("legacy_inputs/hypothetical_incon.dat").read_bytes())
    Path("expected/a.csv").write_text(
        "source,row,column,deck,quantity,item,printed\n"
        ",,,field,breakthrough_index,,2295\n"
        ",,,field,status,,local\n"
        ",,,field,unique,,yes\n"
        ",,,field fie*,iterations,,at most 4\n"
        ",,,sets,sets_solved,,at least 10\n"
        ",,,field,injection,,100\n"
        ",,,field,production,,550\n"
        ",,,field,rate,WK-107,10\n"
        ",,,field,max_rate,WK-107,50\n"
        ",,,field,role,WK-107,injector\n"
        ",,,field,coefficient,WK-107,81.1\n"
        ",,,field,injectors,,107 b; 101; 80\n"
        ",,,sets,curtailed,,3 a; 5 b\n"
        ",,,sets,shut,,3\n"
        "notes,1,2,field,rate,WK-80,5\n"
    )
    Path("expected/errata.csv").write_text(
        "case,row,column,item,printed,reading,certainty,evidence\na,1,2,WK-80,5,50,guess,a lost zero\n"
    )
    data = json.loads(printed("verify", "--golden", "expected", "--format", "json"))
    assert (data["checks"], data["reproduced"], data["errata"], data["failed"]) == (15, 14, 1, 0)
    assert data["cases"][0]["cells"][-1]["grade"] == "unexplained"


@needs_posix
@pytest.mark.parametrize(("options", "flags"), [([], []), (["--double"], ["-fdefault-real-8"])])
def test_link_flags(options, flags):
    library = shlex.split(printed("link-flags", *options))
    subprocess.run(["gfortran", *flags, "lpal1.f", *library, "-o", "lpal1"], check=True)
    assert "320.0" in subprocess.run(["./lpal1"], capture_output=True, text=True, check=True).stdout


@needs_posix
def test_ctrl_c_in_a_sweep_carries_the_points_done():
    rng, size = np.random.default_rng(0), 100
    wells = pd.DataFrame(
        rng.uniform(10, 60, (size, 4)), columns=["max_injection", "max_production", "x", "y"]
    )
    field = geoinject.read_field(wells.assign(well=range(size)))
    before = signal.signal(signal.SIGVTALRM, lambda *_: os.kill(os.getpid(), signal.SIGINT))
    signal.setitimer(signal.ITIMER_VIRTUAL, 1)  # Of CPU time. The second point would take years.
    with pytest.raises(KeyboardInterrupt) as stop:
        geoinject.sweep(
            field, injection=[9999, 100], production=1000, factors="distance", method="incon", max_injectors=8
        )
    signal.signal(signal.SIGVTALRM, before)
    assert list(stop.value.table.status) == ["infeasible"]
