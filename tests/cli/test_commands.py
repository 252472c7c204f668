"""run, solve and examples, as a user calls them."""

import io
import json
import os
import shutil
import signal
import subprocess
import sys

import numpy as np
import openpyxl
import pandas as pd
import pytest

import geoinject
from geoinject.text.files import whole_file
from support import CANDIDATES, DECKS, SOLVE, TOTALS, WELLS, command, needs_posix, read_until

GEOINJECT = [sys.executable, "-m", "geoinject"]


def test_json_is_the_plans_dict_and_holds_the_promised_keys():
    deck = str(DECKS / "wairakei.dat")
    plan = geoinject.read_deck(deck).solve()
    data = json.loads(command("run", deck, "--format", "json").stdout)
    assert data == plan.to_dict()
    assert data.keys() >= {
        "method",
        "status",
        "breakthrough_index",
        "lower_bound",
        "unique",
        "wells",
        "warnings",
    }
    assert list(data["wells"][0]) == ["well", "role", "rate", "max_rate", "cost_coefficient"]
    assert plan.to_frame().to_dict("records") == data["wells"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_batch_keeps_its_order_and_survives_bad_decks(tmp_path, jobs):
    (tmp_path / "empty").mkdir()
    for number, total in ((10, "70."), (2, "oops"), (9, "999."), (1, "90.")):
        text = (DECKS / "wairakei.dat").read_text().replace("\n100. ", f"\n{total} ")
        (tmp_path / f"deck{number}.dat").write_text(text)
    arguments = DECKS / "table30.dat", tmp_path, tmp_path / "empty", "lost.dat", "--jobs", jobs
    result = command("run", *arguments, "--format", "csv")
    table = pd.read_csv(io.StringIO(result.stdout))
    injected = table[table.role == "injector"].groupby("deck", sort=False).rate.sum()
    assert (result.exit_code, injected.tolist()) == (1, [100, 90, 70])
    causes = [
        "deck2.dat, line 6",
        "deck9.dat: a total injection of 999",
        "empty: no readable",
        "lost.dat: cannot",
    ]
    assert all(cause in line for cause, line in zip(causes, result.stderr.splitlines(), strict=True))


def test_piped_text_is_utf_8_whatever_the_systems_encoding(tmp_path):
    def piped(*arguments, typed=""):
        environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
        return subprocess.run(
            [*GEOINJECT, *arguments], cwd=tmp_path, env=environment, input=typed.encode(), capture_output=True
        ).stdout.decode()

    piped("lpin1", "a.dat", typed="\ufeff\nf\n10\nŞirin\n井\n20\n0.1\n\n")
    rows = piped("run", "a.dat", "--format", "csv").splitlines()
    assert [row.split(",")[1] for row in rows] == ["well", "Şirin", "井"]


@needs_posix  # It makes a symbolic link.
def test_outputs_never_replace_an_input(tmp_path):
    deck, wells = shutil.copy(DECKS / "wairakei.dat", tmp_path), shutil.copy(WELLS, tmp_path)
    (tmp_path / "link.csv").symlink_to(wells)
    solve = ("solve", wells, *SOLVE[2:])
    for arguments in [
        ("run", tmp_path, "-o", deck),
        (*solve, "-o", tmp_path / "link.csv"),
        (*solve, "--save-deck", wells),
    ]:
        result = command(*arguments)
        assert (result.exit_code, "is an input" in result.stderr) == (1, True)
    assert (tmp_path / "wells.csv").read_bytes() == WELLS.read_bytes()


def test_a_file_is_written_whole_or_not_at_all(tmp_path):
    (path := tmp_path / "plan.csv").write_text("old")
    with pytest.raises(KeyboardInterrupt), whole_file(path) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert command("run", "lost.dat", "-o", path).exit_code == 1
    assert (os.listdir(tmp_path), path.read_text()) == (["plan.csv"], "old")


@pytest.mark.parametrize(
    "arguments",
    [
        (*SOLVE, "--method", "lpal3", "--unmonitored", "typical", "--no-response-time", 99),
        (
            "solve",
            CANDIDATES,
            *TOTALS,
            "--factors",
            "distance^0.5,elevation",
            "--max-injectors",
            3,
            "--top",
            2,
        ),
    ],
)
def test_a_saved_deck_gives_the_same_plan(tmp_path, arguments):
    solved = json.loads(command(*arguments, "--save-deck", tmp_path / "a.dat", "--format", "json").stdout)
    run = json.loads(command("run", tmp_path / "a.dat", "--format", "json").stdout)
    assert run == solved | {"deck": str(tmp_path / "a.dat"), "warnings": run["warnings"]}


def test_solve_advises_and_run_does_not(tmp_path):
    (tmp_path / "w.csv").write_text(
        "well,role,max_injection,max_production\nA,injector,1,\nB,injector,1,\nP,producer,,1\nQ,producer,,1\n"
    )
    (tmp_path / "a.csv").write_text("injector,producer,c\nA,P,4\nA,Q,5\nB,P,20\nB,Q,1\n")
    asked = "--injection", 1, "--production", 1, "--factors", "c", "--method", "lpal3"
    result = command(
        "solve", tmp_path / "w.csv", tmp_path / "a.csv", *asked, "--save-deck", tmp_path / "d.dat"
    )
    assert "B = 1 against 4, which is 75% lower" in result.stderr
    assert "A local minimum" in result.stdout
    assert command("run", tmp_path / "d.dat").stderr == ""


def test_a_formula_stays_text(tmp_path):
    (wells := tmp_path / "w.csv").write_text(
        WELLS.read_text().replace("WK-80,", "=A1,").replace("WK-18,", "007,")
    )
    solve = ("solve", wells, *TOTALS, "--factors", "elevation", "-o")
    for name in ("plan.csv", "plan.xlsx"):
        assert command(*solve, tmp_path / name).exit_code == 0
    assert (tmp_path / "plan.csv").read_text().splitlines()[1].startswith("'=A1,injector,50")
    sheet = openpyxl.load_workbook(tmp_path / "plan.xlsx")["plan"]
    assert [(sheet[c].value, sheet[c].data_type) for c in ("A2", "A5", "C2")] == [
        ("=A1", "s"),
        ("007", "s"),
        (50, "n"),
    ]
    for name in ("arcs.csv", "arcs.xlsx"):  # What we write, we read back.
        command("hgen", wells, "-o", tmp_path / name)
        assert len(geoinject.read_field(wells, tmp_path / name).pairs) == 57


def test_exit_statuses():
    assert command(*SOLVE).exit_code == 0
    assert command(*SOLVE, "--injection", 999).exit_code == 1
    assert command(*SOLVE, "--method", "guess").exit_code == 2
    assert command("run").exit_code == 2


def test_examples_run_and_changed_files_are_kept(tmp_path):
    assert command("examples", tmp_path).exit_code == 0
    assert command("run", tmp_path, "-o", tmp_path / "all.xlsx").exit_code == 0
    assert pd.read_excel(tmp_path / "all.xlsx").deck.nunique() == len(list(DECKS.iterdir()))
    (tmp_path / "wells.csv").write_text("mine")
    assert command("examples", tmp_path).exit_code == 1
    assert (tmp_path / "wells.csv").read_text() == "mine"


@needs_posix
def test_a_batch_shows_a_bar_on_a_terminal():
    ours, theirs = os.openpty()
    with subprocess.Popen([*GEOINJECT, "run", DECKS], stdout=subprocess.DEVNULL, stderr=theirs) as process:
        count = len(list(DECKS.iterdir()))
        assert "###" in read_until(ours, f"{count}/{count}")
    assert process.returncode == 0


@needs_posix
@pytest.mark.parametrize("method", ["incon", "exact"])
def test_a_long_search_shows_progress_and_ctrl_c_gives_the_best_so_far(tmp_path, method):
    rng, names = np.random.default_rng(0), [f"W{k}" for k in range(120)]
    pd.DataFrame({"well": names, "max_injection": 40, "max_production": 40}).to_csv(tmp_path / "w.csv")
    arcs = [(a, b, rng.lognormal()) for a in names for b in names if a != b]
    pd.DataFrame(arcs, columns=["injector", "producer", "c"]).to_csv(tmp_path / "a.csv")
    asked = (
        f"--injection 1500 --production 2000 --factors c --max-injectors 40 --method {method} --format json"
    )
    ours, theirs = os.openpty()
    arguments = [*GEOINJECT, "solve", "w.csv", "a.csv", *asked.split()]
    with subprocess.Popen(arguments, cwd=tmp_path, stdout=subprocess.PIPE, stderr=theirs) as process:
        read_until(ours, "%")
        process.send_signal(signal.SIGINT)
        plan = json.loads(process.stdout.read())
    assert (process.returncode, plan["status"]) == (130, "limit")
    assert sum(well["rate"] for well in plan["wells"]) == pytest.approx(3500)
    assert method == "incon" or 0 < plan["lower_bound"] < plan["breakthrough_index"]
