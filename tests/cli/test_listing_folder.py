"""run -o FOLDER/: a listing for each deck, and summary.csv."""

import csv
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from geoinject.cli import workers
from geoinject.cli.listings import _listing_names
from support import DECKS, command, needs_posix

GOOD = (DECKS / "wairakei.dat").read_text()
BAD, INFEASIBLE = GOOD.replace("\n100. ", "\nlots "), GOOD.replace("\n100. ", "\n999. ")


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(decks):
    for name, text in decks.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")


def written():
    return sorted(path.relative_to("out").as_posix() for path in Path("out").rglob("*") if path.is_file())


def summary(*columns):
    with open("out/summary.csv", encoding="utf-8", newline="") as file:
        return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]


@pytest.mark.parametrize("jobs", [1, 2])
def test_every_deck_has_a_row_and_every_result_a_listing(jobs):
    write({"in/a.dat": GOOD, "in/b.dat": BAD, "in/deep/a.deck": GOOD, "in/deep/c.dat": INFEASIBLE})
    result = command("run", "in", "-o", "out/", "--jobs", jobs)
    assert (result.exit_code, result.stdout) == (1, "")
    assert written() == ["a.lst", "deep/a.lst", "summary.csv"]
    assert Path("out/a.lst").read_text() == command("run", os.path.join("in", "a.dat")).stdout
    assert summary("method", "status", "injection", "listing") == [
        ("lpal3", "local", "100.0", "a.lst"),
        ("", "error", "", ""),
        ("lpal3", "local", "100.0", "deep/a.lst"),
        ("lpal3", "infeasible", "999.0", ""),
    ]
    good, bad, _, infeasible = summary("breakthrough_index", "message")
    assert (round(float(good[0]), 2), good[1], bad[0], infeasible[0]) == (2294.67, "", "", "")
    assert "b.dat, line 6" in bad[1] and "at most 140 kg/s" in infeasible[1]


def test_several_arguments_keep_their_folders_and_a_deck_runs_once():
    write({"x/a.dat": GOOD, "y/a.dat": GOOD})
    os.mkdir("out")
    os.mkdir("empty")
    assert command("run", "x", "y/a.dat", "./x/a.dat", "empty", "missing.dat", "-o", "out").exit_code == 1
    assert summary("listing") == [("x/a.lst",), ("y/a.lst",), ("",), ("",)]


@pytest.mark.parametrize(
    ("decks", "names"),
    [
        ("a.dat a.inp b.dat", "a.dat.lst a.inp.lst b.lst"),
        ("A.dat a.dat", "A.dat.lst a.dat-2.lst"),
        ("X/a.dat x/a.deck", "X/a.dat.lst x/a.deck.lst"),
        ("\u00e9.dat e\u0301.dat", "\u00e9.dat.lst e\u0301.dat-2.lst"),
        ("a.dat a.inp a.dat.dat", "a.dat-2.lst a.inp.lst a.dat.lst"),
        ("a a.dat", "a-2.lst a.dat.lst"),
        ("a.dat a.lst/b.dat", "a.dat.lst a.lst/b.lst"),
    ],
)
def test_two_decks_never_share_a_listing_on_any_disk(decks, names):
    assert _listing_names(decks.split()) == names.split()


@pytest.mark.parametrize("keep_summary", [True, False])
@pytest.mark.parametrize(
    ("before", "after", "left"),
    [
        ("a.dat", "a.dat", []),
        ("a.dat", "a.dat a.inp", ["a.inp.lst"]),
        ("a.dat a.inp", "a.dat", ["a.inp.lst"]),
    ],
)
def test_no_old_listing_stands_for_a_deck_that_has_failed(before, after, left, keep_summary):
    write({"a.dat": GOOD, "a.inp": GOOD, "out/mine.lst": "mine"})
    assert command("run", *before.split(), "-o", "out/").exit_code == 0
    write({"a.dat": BAD})
    if not keep_summary:
        os.remove("out/summary.csv")
    assert command("run", *after.split(), "-o", "out/").exit_code == 1
    assert written() == [*left, "mine.lst", "summary.csv"]


def test_a_listing_that_has_moved_in_the_tree_is_removed():
    write({"in/a.dat": GOOD, "in/deep/=b.dat": GOOD})
    command("run", "in", "-o", "out/")
    write({"in/deep/=b.dat": BAD})
    command("run", "in/deep", "-o", "out/")
    assert written() == ["a.lst", "summary.csv"]


@pytest.mark.parametrize(
    "old", ["deck,listing\na.dat,../mine.lst\na.dat,notes.txt\n", "deck,listing\nx\n", "n\n1"]
)
def test_a_summary_that_was_edited_removes_nothing_else(old):
    write({"a.dat": GOOD, "mine.lst": "mine", "out/notes.txt": "mine", "out/summary.csv": old})
    assert command("run", "a.dat", "-o", "out/").exit_code == 0
    assert (written(), os.path.exists("mine.lst")) == (["a.lst", "notes.txt", "summary.csv"], True)


@pytest.mark.parametrize("name", ["a.lst", "summary.csv"])
def test_a_deck_is_never_overwritten(name):
    write({name: GOOD})
    assert "is an input" in command("run", name, "-o", "./").stderr
    assert (os.listdir(), Path(name).read_text()) == ([name], GOOD)


def test_users_text_stays_text():
    write(
        {
            "=a.dat": GOOD.replace(GOOD.splitlines()[1], "'=1+1, \"b\"'"),
            "@b.dat": BAD.replace("\n550.", "\nx"),
        }
    )
    command("run", "=a.dat", "@b.dat", "-o", "out/")
    assert summary("deck", "title", "listing") == [("'=a.dat", '\'=1+1, "b"', "'=a.lst"), ("'@b.dat", "", "")]
    assert summary("message")[1][0].startswith("'@b.dat, line 6")
    assert len(Path("out/summary.csv").read_text().splitlines()) == 3


def test_what_cannot_be_written_is_named():
    write({"in/a.dat": GOOD, "in/deep/b.dat": GOOD, "in/z.dat": GOOD, "out/deep": "a file"})
    assert "cannot make the folder" in command("run", "in", "-o", "out/deep/").stderr
    assert command("run", "in", "-o", "out/", "--format", "json").exit_code == 2
    assert command("run", "in", "-o", "out/").exit_code == 1
    assert summary("status") == [("local",), ("error",), ("local",)]


@needs_posix
@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_what_was_written_before_a_signal_is_whole(jobs, name):
    write(
        {
            "in/a.dat": BAD,
            "in/b.dat": GOOD,
            "in/b2.dat": BAD,
            "in/d.dat": GOOD,
            "out/a.lst": "LPAL3: alternating linear programs",
        }
    )
    os.mkfifo("in/c.dat")  # The batch waits here.
    arguments = [sys.executable, "-m", "geoinject", "run", "in", "-o", "out/", "--jobs", jobs]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True) as process:
        while "b2.dat" not in (line := process.stderr.readline()):
            assert line
        process.send_signal(getattr(signal, name))
        assert "has only 3 of the 5 decks" in process.stderr.read()
    assert process.returncode == 128 + getattr(signal, name)
    assert (written(), summary("status")) == (["b.lst", "summary.csv"], [("error",), ("local",), ("error",)])
    assert Path("out/b.lst").read_text() == command("run", "in/b.dat").stdout


def large_result(item):
    """The first item is slow. It ends when the others have stopped coming, and says how many came."""
    if item != "0":
        Path(item).touch()
        return bytes(2**22)
    count = 0
    while count < 5 or len(os.listdir()) > count:
        count = len(os.listdir())
        time.sleep(0.5)
    return count


@pytest.mark.skipif(sys.platform != "linux", reason="the workers must be forked, to find this module")
def test_large_results_do_not_pile_up_behind_a_slow_one(monkeypatch):
    import multiprocessing

    monkeypatch.setattr(workers, "Process", multiprocessing.get_context("fork").Process)
    monkeypatch.setattr(workers, "_MOST_BYTES_WAITING", 18 * 2**20)
    results = workers.in_order(large_result, [str(k) for k in range(30)], 2, str)
    assert next(results) == 5
    assert sum(1 for _ in results) == 29
