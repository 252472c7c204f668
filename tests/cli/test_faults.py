"""Killed workers, signals, and tables too long to hold."""

import itertools
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import pytest

import geoinject
from geoinject.cli.output import Output
from geoinject.extras.tables import writing
from support import DECKS, EXAMPLES, SOLVE, WELLS, command

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="workers are found in Linux's /proc")
needs_signals = pytest.mark.skipif(os.name != "posix", reason="only POSIX lets a process catch SIGTERM")


def until(condition):
    """The deadline is only there to end a hang."""
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def children_of(parent):
    return [int(pid) for pid in os.listdir("/proc") if pid.isdigit() and state(pid)[1] == str(parent)]


def state(pid):
    """The process's state, which is Z once it has ended, and its parent."""
    try:
        return Path(f"/proc/{pid}/stat").read_text(encoding="latin-1").rpartition(")")[2].split()[:2]
    except OSError:
        return ["Z", ""]


@pytest.fixture
def stuck_batch(tmp_path):
    """A batch whose two workers each wait on a deck that is an empty pipe, after one good deck."""
    for name in "ad":
        shutil.copy(DECKS / "table30.dat", tmp_path / f"{name}.dat")
    for name in "bc":
        os.mkfifo(tmp_path / f"{name}.dat")
    pipes = [os.open(tmp_path / f"{name}.dat", os.O_RDWR) for name in "bc"]
    program = "import multiprocessing as m, geoinject.cli as c; m.set_start_method('fork'); c.main()"
    arguments = [sys.executable, "-c", program, "run", ".", "--jobs", "2", "-o", "plans.json"]
    with subprocess.Popen(arguments, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        try:
            until(lambda: list(tmp_path.glob(".*.part")))
            yield process, children_of(process.pid)
        finally:
            process.kill()
    for pipe in pipes:
        os.close(pipe)


@needs_proc
def test_killed_workers_lose_only_the_decks_that_they_held(stuck_batch, tmp_path):
    process, workers = stuck_batch
    for pid in workers:
        os.kill(pid, signal.SIGKILL)
    errors = process.communicate(timeout=60)[1].splitlines()
    assert [line.partition(": no result")[0] for line in errors] == ["error: ./b.dat", "error: ./c.dat"]
    kept = [
        json.loads(line)["deck"]
        for line in (tmp_path / "plans.json").read_text(encoding="utf-8").splitlines()
    ]
    assert (process.returncode, kept) == (1, ["./a.dat", "./d.dat"])


@needs_proc
@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT", "SIGKILL"])
def test_a_stopped_batch_leaves_nothing_behind(stuck_batch, tmp_path, name):
    process, workers = stuck_batch
    number = getattr(signal, name)
    process.send_signal(number)
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert len(workers) == 2
    until(lambda: all(state(pid)[0] == "Z" for pid in workers))
    if number != signal.SIGKILL:
        assert (process.returncode, len(os.listdir(tmp_path))) == (128 + number, 4)


@needs_signals
@pytest.mark.parametrize(
    "arguments",
    [
        (*SOLVE, "--save-deck", "a.dat"),
        ("lgen", WELLS, "-o", "a.csv"),
        ("run", DECKS / "table30.dat", DECKS / "table31.dat", "--jobs", 2, "-o", "a.xlsx"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_sigterm_just_before_a_file_is_whole(tmp_path, arguments):
    program = "import os, geoinject.cli as c; os.replace = lambda *_: os.kill(os.getpid(), 15); c.main()"
    result = subprocess.run(
        [sys.executable, "-B", "-c", program, *map(str, arguments)],
        cwd=tmp_path,
        capture_output=True,
        timeout=120,
    )
    assert (result.returncode, os.listdir(tmp_path)) == (143, [])


def test_writing_a_file_leaves_the_signals_as_they_were(tmp_path):
    assert command("tracer", EXAMPLES / "made_up_curves.csv", "-o", tmp_path / "a.csv").exit_code == 0
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL


def test_a_sheet_longer_than_excel_s_is_refused(tmp_path):
    with pytest.raises(geoinject.InputError, match="1,048,576 rows"), Output(str(tmp_path / "a.xlsx")) as out:
        out.sheet("arcs", ["n"], itertools.repeat((1,), 2**20 - 1))
        out.sheet("arcs", ["n"], [(1,)])
    assert not os.listdir(tmp_path)


def test_a_sheet_may_be_full_and_holds_any_text(tmp_path, monkeypatch):
    monkeypatch.setattr(writing, "MOST_ROWS", 2501)
    with Output(str(tmp_path / "a.xlsx")) as out:
        out.table("xlsx", "arcs", ["n", "name"], ((k, "a\x01\udc80\uffffb") for k in range(2500)))
    rows = list(openpyxl.load_workbook(tmp_path / "a.xlsx")["arcs"].values)
    assert rows == [("n", "name"), *((k, "a   b") for k in range(2500))]


@pytest.mark.parametrize("form", ["csv", "json"])
def test_rows_are_written_as_they_come(tmp_path, form):
    def rows():
        # Far more than fits in the file's buffer, which is 128 KiB from Python 3.14 on.
        yield from ((k,) for k in range(60_000))
        assert len(next(tmp_path.iterdir()).read_bytes()) > 150_000

    with Output(str(tmp_path / "a")) as out:
        out.table(form, "arcs", ["n"], rows())
    assert len((tmp_path / "a").read_text(encoding="utf-8").splitlines()) == 60_000 + (form == "csv")
