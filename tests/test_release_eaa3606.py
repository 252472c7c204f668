"""A program written against release eaa3606 keeps working.

This uses every function, option and JSON key that the reference of that release named. Never edit it to suit
a change: a later release may add to what it sees, but take nothing away.
"""

import csv
import io
import json
import os
import signal
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import geoinject
from geoinject import GeoinjectError, InfeasibleError, InputError
from geoinject.solvers import solve_lp, solve_qp
from support import command, needs_posix

ASKED = ("--injection", 100, "--production", 550)
FIELD = ("wells.csv", "arcs.csv")
SETTINGS = [
    "--time-limit",
    "30",
    "--unmonitored",
    "no-recovery",
    "--elevation-scale",
    "0.001",
    "--no-response-time",
    "10000",
    "--iteration-limit",
    "50",
    "--title",
    "Wairakei",
    "--decimal",
    ".",
]
KEYWORDS = {
    "time_limit": 30,
    "unmonitored": "no-recovery",
    "elevation_scale": 0.001,
    "no_response_time": 10000,
    "iteration_limit": 50,
    "title": "Wairakei",
}
B = pytest.approx(2294.67, abs=0.01)  # Table 26 at 100 kg/s.
WELL_KEYS = {"well", "role", "rate", "max_rate", "cost_coefficient"}
PLAN_KEYS = {
    *("deck", "method", "factors", "injection", "production", "status", "breakthrough_index", "lower_bound"),
    *("gap", "unique", "wells", "unmonitored_share", "test_next", "configurations", "warnings"),
}
WORK = {
    "exact": {"nodes"},
    "lpal3": {"iterations"},
    "qpal": {"iterations"},
    "incon": {"sets_considered", "sets_solved", "sets_tied"},
}
COLUMNS = {
    *WELL_KEYS,
    *("state", "injection", "production", "factors", "method", "status", "breakthrough_index"),
    *("lower_bound", "unique", "unmonitored_share"),
}
SWEEP_COLUMNS = {*COLUMNS, "throttle_order", "well_changed", "plan_changed", "note"}
ARC_COLUMNS = {"injector", "producer", "ti", "tp", "cp", "f", "qpt", "peak_concentration"}


@pytest.fixture(scope="module", autouse=True)
def among_the_examples(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("release"))
        printed("examples", ".")
        readings = [0, 0, 0, 0, 2, 6, 10, 8, 6, 4, 3, 2, 1, 0.5, 0.2, 0, 0, 0]
        Path("log.csv").write_text(
            "When,Dye (ppb)\n" + "".join(f"{day:02}/03/2024,{c}\n" for day, c in enumerate(readings, 1))
        )
        yield


def printed(*arguments, typed=None):
    result = command(*arguments, typed=typed)
    assert result.exit_code == 0, result.output
    return result.stdout


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.mark.parametrize("name", ["hypothetical_" + m for m in ("lpal1", "lpal2", "lpal3", "qpal", "incon")])
def test_a_deck_and_its_json(name):
    path = f"legacy_inputs/{name}.dat"
    plan, data = geoinject.read_deck(path).solve(), json.loads(printed("run", path, "--format", "json"))
    assert data == plan.to_dict()
    assert set(data) >= PLAN_KEYS | WORK.get(data["method"], set())
    assert (data["deck"], data["method"]) == (path, name.split("_")[1])
    for key in ("breakthrough_index", "status", "unique", "lower_bound", "gap", "unmonitored_share"):
        assert getattr(plan, key) == data[key]
    assert list(plan.warnings) == data["warnings"]
    assert all(set(well) >= WELL_KEYS for well in data["wells"])
    assert set(plan.to_frame()) >= WELL_KEYS
    assert (data["wells"][0]["cost_coefficient"] is None) == (data["method"] in ("qpal", "incon"))


def test_solve():
    for field in (geoinject.read_field(*FIELD, decimal="."), geoinject.read_field(*map(pd.read_csv, FIELD))):
        plan = geoinject.solve(
            field, injection=100, production=550, factors=["ti"], method="exact", **KEYWORDS
        )
        assert (plan.breakthrough_index, plan.lower_bound, plan.gap) == (B, B, 0)
        assert (plan.status, plan.unique) == ("optimal", True)
    plan.plot("plan.svg")
    assert "WK-107" in Path("plan.svg").read_text()
    options = "--factors", "ti", "--method", "exact", *ASKED, *SETTINGS
    data = json.loads(printed("solve", *FIELD, *options, "--format", "json", "--save-deck", "saved.dat"))
    assert data["breakthrough_index"] == B == geoinject.read_deck("saved.dat").solve().breakthrough_index
    assert set(data) >= PLAN_KEYS | WORK["exact"]
    assert data["test_next"] == ["WK-80", "WK-101", "WK-107"]
    assert "RESULT" in printed("solve", *FIELD, *options, "--listing", "--plot", "plan.pdf")
    assert Path("plan.pdf").read_bytes().startswith(b"%PDF")
    assert "2294.67" in printed("solve", *FIELD, *options, "--format", "text")
    printed("solve", *FIELD, *options, "--output", "plan.xlsx")
    assert set(next(openpyxl.load_workbook("plan.xlsx")["plan"].values)) >= {*COLUMNS, "rank"}
    assert "WK-107" in printed("solve", *FIELD, "--injection", 100, "--factors", "ti", "--method", "lpal1")


def test_configurations():
    field = geoinject.read_field("candidates.csv")
    plan = geoinject.solve(field, injection=100, production=550, factors="elevation", max_injectors=3, top=2)
    options = "--factors", "elevation", "--max-injectors", 3, "--top", 2
    table = rows(printed("solve", "candidates.csv", *ASKED, *options, "--format", "csv"))
    assert {row["rank"] for row in table} == {"1", "2"}
    assert {row["state"] for row in table} == {"full", "throttled", "shut"}
    best, second = plan.to_dict()["configurations"]
    assert set(best) >= {"injectors", "breakthrough_index", "rates"}
    assert best["breakthrough_index"] <= second["breakthrough_index"]
    assert sum(best["rates"][name] for name in best["injectors"]) == pytest.approx(100)


def test_sweep():
    field = geoinject.read_field(*FIELD)
    frame = geoinject.sweep(
        field, injection=[999, 100], production=550, factors="ti", plot="a.png", **KEYWORDS
    )
    assert set(frame) >= SWEEP_COLUMNS
    assert (frame.status[0], frame.breakthrough_index[1]) == ("infeasible", B)
    frame = geoinject.sweep(field, injection=100, production=550, factors=[["ti"], ["tp"]], method="lpal3")
    assert set(frame.factors) == {"ti", "tp"}
    options = "--production", 550, "--factors", "ti", *SETTINGS
    printed("sweep", *FIELD, "--injection", "140:100:20", *options, "-o", "sweep.csv", "--plot", "b.png")
    assert {float(row["injection"]) for row in rows(Path("sweep.csv").read_text())} == {140, 120, 100}
    lines = printed("sweep", *FIELD, *ASKED, "--factors", "ti", "--factors", "tp", "--format", "json")
    assert all(set(json.loads(line)) >= SWEEP_COLUMNS for line in lines.splitlines())
    assert all(Path(name).read_bytes().startswith(b"\x89PNG") for name in ("a.png", "b.png"))


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_tracer():
    options = {
        "injector": "I",
        "producer": "P",
        "time": "When",
        "concentration": "Dye (ppb)",
        "rate": "180 t/h",
        "tracer_mass": "100 kg",
        "background": "0",
        "injection_date": "01/03/2024",
        "date_order": "dmy",
        "decimal": ".",
    }
    frame = geoinject.tracer("log.csv", plot="c.svg", **options)
    flags = [word for name, value in options.items() for word in ("--" + name.replace("_", "-"), value)]
    printed("tracer", "log.csv", *flags, "-o", "picked.csv", "--plot", "d.svg")
    [row] = rows(Path("picked.csv").read_text())
    assert set(frame) == set(row) >= ARC_COLUMNS
    assert (frame.tp[0], frame.qpt[0]) == (float(row["tp"]), float(row["qpt"])) == (6, 50)
    assert all("I to P" in Path(name).read_text() for name in ("c.svg", "d.svg"))


def test_run_hgen_and_lgen():
    decks = "legacy_inputs/wairakei.dat", "legacy_inputs/table30.dat"
    printed("run", *decks, "--jobs", 2, "-o", "plans.csv")
    table = rows(Path("plans.csv").read_text())
    assert (table[0]["deck"], table[-1]["deck"]) == decks
    assert set(table[0]) >= {*COLUMNS, "rank"}
    for name, column in (("hgen", "elevation_change"), ("lgen", "distance")):
        printed(name, "wells.csv", "--decimal", ".", "-o", f"{name}.csv")
        assert list(rows(Path(f"{name}.csv").read_text())[0]) == ["injector", "producer", column]


@pytest.mark.parametrize(
    ("entry", "method"),
    [("lpin1", "lpal1"), ("lpin2", "lpal2"), ("lpin3", "lpal3"), ("qpin", "qpal"), ("condat", "incon")],
)
def test_prompted_entry(entry, method):
    path = Path(f"{entry}.dat")
    path.write_bytes(Path(f"legacy_inputs/hypothetical_{method}.dat").read_bytes())
    assert "RESULT" in printed(entry, path, typed="3 80\nrun\n")
    assert geoinject.read_deck(path).solve().to_dict()["injection"] == 80


def test_verify():
    data = json.loads(printed("verify", "table26", "--format", "json"))
    counts = {"checks", "reproduced", "errata", "failed"}
    assert set(data) >= {*counts, "coefficients", "cases"}
    assert set(data["coefficients"]) >= {*counts, "need_corrected_input"}
    [case] = data["cases"]
    assert set(case) >= {*counts, "case", "cells"}
    assert set(case["cells"][0]) >= {
        *("source", "row", "column", "deck", "quantity", "item", "printed"),
        *("computed", "outcome", "erratum", "fault"),
    }
    assert {cell["outcome"] for cell in case["cells"]} == {"reproduced", "erratum"}
    Path("own").mkdir()
    for value, status in (("2.00E+03", 1), ("2.20E+03", 0), ("2295", 0), ("at most 2000", 1)):
        Path("own/a.csv").write_text(f"deck,quantity,item,printed\nwairakei,breakthrough_index,,{value}\n")
        assert command("verify", "--golden", "own").exit_code == status


def test_errors_and_exit_statuses():
    field = geoinject.read_field(*FIELD)
    for error, injection in ((InputError, -1), (InfeasibleError, 999)):
        assert issubclass(error, GeoinjectError)
        assert issubclass(error, ValueError)
        with pytest.raises(error):
            geoinject.solve(field, injection=injection, production=550, factors="ti")
        options = "--injection", injection, "--production", 550, "--factors", "ti"
        assert command("solve", *FIELD, *options).exit_code == 1
    assert command("solve").exit_code == 2


@needs_posix
def test_ctrl_c_carries_the_best_plan():
    rng, size = np.random.default_rng(0), 100
    wells = pd.DataFrame(
        rng.uniform(10, 60, (size, 4)), columns=["max_injection", "max_production", "x", "y"]
    )
    field = geoinject.read_field(wells.assign(well=range(size)))
    before = signal.signal(signal.SIGVTALRM, lambda *_: os.kill(os.getpid(), signal.SIGINT))
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)  # Of CPU time. The enumeration would take years.
    with pytest.raises(KeyboardInterrupt) as stop:
        geoinject.solve(
            field, injection=100, production=1000, factors="distance", method="incon", max_injectors=8
        )
    signal.signal(signal.SIGVTALRM, before)
    assert stop.value.plan.status == "limit"


def test_solvers():
    problem = [-1, -2], [[1, 1]], [4], [[1, 0]], [1]
    lp = solve_lp(*problem, max_iterations=50)
    assert (lp.status, lp.x.tolist(), lp.fun, lp.multipliers.tolist()) == ("optimal", [1, 3], -7, [-2, 1])
    assert lp.phase1_x[0] == 1
    keywords = dict(zip(("c", "A_ub", "b_ub", "A_eq", "b_eq"), problem, strict=True))
    assert (lp.nit > 0, solve_lp(**keywords, basis=lp.basis).nit) == (True, 0)
    qp = solve_qp(
        H=np.eye(2), c=[0, 0], A=[[1, 1]], lower=[0, 0, 2], upper=[9, 9, 9], x0=[5, 0], max_iterations=50
    )
    assert (qp.status, qp.nit > 0) == ("optimal", True)
    assert [*qp.x, qp.fun, *qp.multipliers] == pytest.approx([1, 1, 1, 0, 0, 1])
