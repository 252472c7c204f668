"""Each way in which a deck, a golden file or their folders can change, as pytest sees it."""

import csv
import os
import random
import re
import shutil
import subprocess
import sys
import tracemalloc
import warnings
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import geoinject
from geoinject.legacy.deck import parse_deck
from support import DECKS, command, field_of, needs_posix, read_until

BASELINE, DECK = Path("golden/baseline.csv"), Path("decks/a.dat")


@pytest.fixture(autouse=True)
def recorded_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("decks").mkdir()
    shutil.copy(DECKS / "wairakei.dat", DECK)
    shutil.copy(DECKS / "hypothetical_qpal.dat", "decks/b.dat")
    geoinject.record("decks", BASELINE)


def heard(golden="golden"):
    """What reaches someone who runs `assert verify(...).ok`. It is empty for a silent pass."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            report = geoinject.verify(golden=golden)
        except geoinject.InputError as error:
            return str(error)
    return " ".join([*(str(each.message) for each in caught), *([] if report.ok else [repr(report)])])


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert re.search(old, text)
    path.write_text(re.sub(old, new, text, count=1), "utf-8")


def typed(header, row="../decks/a.dat,breakthrough_index,2295", name="typed.csv"):
    Path("golden", name).write_text(f"{header}\n{row}\n", "utf-8")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("'LPAL3'", "'QPAL'", "its program is QPAL, not LPAL3"),
        (r"('WK-107' 'WK-24' +)0\.2", r"\g<1>0.1", "its column ti of the arcs differs"),  # WK-24 is shut.
        (
            r"('WK-107' 'WK-24' +0\.2 +)0\.4",
            r"\g<1>0.5",
            "its column tp of the arcs differs",
        ),  # Not a factor.
        (r"\n50 ", "\n49 ", "its iteration_limit is 49, not 50"),
        (r"1\*( +/ time limit)", r"9.\1", "its time_limit is 9, not none"),
        ("'no-recovery'", "'worst'", "its unmonitored is worst"),
        (r"'ti'( +/ factors)", r"'ti^1.0001'\1", "its factors is ti^1.0001, not ti"),
    ],
)
def test_a_changed_deck_fails_even_if_its_plan_is_the_same(old, new, words):
    edit(DECK, old, new)
    assert f"the deck changed: {words}" in heard()
    assert "the answer changed" not in heard()


def test_a_change_to_any_value_of_a_deck_fails():
    shutil.copy(DECKS / "hypothetical_lpal2.dat", DECK)
    geoinject.record("decks", BASELINE)
    text, tried = DECK.read_text("utf-8"), 0
    for value in re.finditer(r"(?<=\s)(-?\d+\.\d*|1\*)(?=\s)(?! is)", text):
        new = "2" if value[0] == "1*" else repr(float(value[0]) * (1 + 1e-7))
        changed = text[: value.start()] + new + text[value.end() :]
        try:
            parse_deck(changed, "a.dat")
        except geoinject.InputError:
            continue
        DECK.write_text(changed, "utf-8")
        tried += 1
        assert "the deck changed" in heard(), value
    assert tried > 50


def test_a_changed_answer_is_not_put_down_to_the_deck():
    edit(BASELINE, "coefficient,WK-107,81.0", "coefficient,WK-107,81.1")
    assert "the answer changed: coefficient of WK-107 is 81.0" in heard()
    assert "the deck changed" not in heard()


@pytest.mark.parametrize(
    "name",
    ["wairakei", "table26_q50", "table27_q400", "table28_q500_qpal", "table29_run7", "table25", "table15_f"],
)
def test_a_new_title_layout_or_order_is_no_regression(name):
    shutil.copy(DECKS / f"{name}.dat", DECK)
    geoinject.record("decks", BASELINE)
    lines = DECK.read_text("utf-8").splitlines()
    lines[1] = "'Another title'"
    for seed in range(4):
        for kind in ("well", "arc"):
            places = [k for k, line in enumerate(lines) if re.search(rf"/ {kind} \d+$", line)]
            for k, line in zip(
                places, random.Random(seed).sample([lines[k] for k in places], len(places)), strict=True
            ):
                lines[k] = re.sub(" +", " ", line)
        DECK.write_text("\r\n".join(lines), "utf-8")
        assert heard() == ""


@pytest.mark.parametrize("place", ["decks/new.dat", "decks/more/NEW.DECK"])
def test_a_deck_that_is_added_fails_until_some_row_checks_it(place):
    Path(place).parent.mkdir(exist_ok=True)
    shutil.copy(DECK, place)
    assert f"no row checks {place.removeprefix('decks/')}" in heard()
    geoinject.record(place, "golden/second.csv")
    assert heard() == ""
    Path("golden/second.csv").unlink()
    assert "no row checks" in heard()


def test_other_files_in_the_folders_draw_nothing():
    for name in ("decks/notes.txt", "decks/.old.dat", "golden/README.txt", "golden/notes.xlsx"):
        Path(name).write_text("notes", "utf-8")
    Path("golden/reports").mkdir()
    for name in ("golden/report.xlsx", "golden/reports/report.csv"):
        geoinject.verify(golden="golden").save(name)
    assert heard() == ""


def test_decks_that_were_recorded_by_name_do_not_guard_their_folder():
    geoinject.record(DECK, "other/one.csv")
    assert heard("other") == ""


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (r".*a\.dat,rate,WK-107.*\n", "no row for 1 value of ../decks/a.dat (rate WK-107)"),
        (r"(.*a\.dat,asked.*\n)+", "no row for"),
        (r"(.*b\.dat.*\n)+", "no row checks b.dat"),
        (r"(?s)\n[^\n]*b\.dat,coefficient.*|\n[^\n]*b\.dat,asked.*", "no row for"),
    ],
)
def test_rows_that_were_lost_from_a_baseline(rows, words):
    edit(BASELINE, rows, "")
    assert words in heard()


@pytest.mark.parametrize(
    "name", ["typed.txt", "typed.tsv", "old/1987/typed.csv", "baseline.txt", "typed.xlsx"]
)
def test_a_golden_file_that_is_no_longer_read(name):
    Path("golden/old/1987").mkdir(parents=True)
    if name.endswith("xlsx"):
        book = openpyxl.Workbook()
        for row in (["deck", "quantity", "printed"], ["../decks/a.dat", "status", "local"]):
            book.active.append(row)
        book.save(f"golden/{name}")
    else:
        typed("deck,quantity,printed", name=name)
    assert "holds golden outputs that were not checked" in heard()


@pytest.mark.parametrize("delimiter", [",", ";"])
@pytest.mark.parametrize("title", ["", "Our field\n\n"])
@pytest.mark.parametrize(
    "header",
    [
        "Tollerance",
        "tolerence",
        "Toleranz",
        "tol",
        "rtol",
        "Rel. tol.",
        "relative tolerance",
        "Tolerance (%)",
        "roundng",
        "itme",
        "soruce",
    ],
)
def test_a_header_that_is_close_to_one_of_ours(header, title, delimiter):
    typed(
        title + f"deck,quantity,printed,{header}".replace(",", delimiter),
        "../decks/a.dat,status,local,0.1".replace(",", delimiter),
    )
    assert f"{header!r} is close to" in heard()


@pytest.mark.parametrize(
    "header",
    ["notes", "Comment", "checked by", "date", "page", "printed on", "tolerance note", "unit", "well"],
)
def test_a_column_of_notes(header):
    typed(f"deck,quantity,printed,tolerance,{header}", "../decks/a.dat,breakthrough_index,2295,1e-3,x")
    assert heard() == ""


def test_a_row_that_the_reader_leaves_out():
    typed("Our field\n\ndeck,quantity,printed", "../decks/a.dat,status,local\nTotal,breakthrough_index,1")
    assert heard() != ""


def test_a_packaged_deck_never_stands_in_silently():
    Path("decks/wairakei.dat").write_text("broken", "utf-8")
    BASELINE.unlink()
    typed("deck,quantity,printed", "wairakei,status,local")
    assert "came from the geoinject package" in heard()


def test_a_deck_that_is_lost_from_a_copy_of_the_thesis(copy):
    assert heard(copy) == ""
    (copy.parent / DECKS.name / "table25.dat").unlink()
    assert "none of the same name: table25.dat" in heard(copy)
    with pytest.warns(UserWarning, match="table25.dat"):
        geoinject.verify("table25", golden=copy)
    (copy.parent / DECKS.name).rename(copy.parent / "moved")
    assert "75 decks came from the geoinject package" in heard(copy)


@pytest.mark.parametrize("name", ["typed.csv", "table26.csv"])
def test_a_users_table_is_not_the_thesis_s(name):
    typed("source,deck,quantity,item,printed", "Table 26,../decks/a.dat,coefficient,WK-107,81.06", name)
    report = geoinject.verify(golden=f"golden/{name}")
    assert report.ok
    assert report.to_dict()["coefficients"]["checks"] == 0
    assert not re.search("thesis|author", str(report))


@pytest.mark.parametrize(
    ("printed", "tolerance", "passes"),
    [
        ("2294,67330303", "1,00E-09", True),
        ("2294,67331303", "1,00E-09", False),
        ("2.294,67", "", True),
        ("2\xa0294,67", "", True),
        ("2,29E+03", "", True),
        ("at least 2294,5", "", True),
        ("at least 2294,7", "", False),
        ("2,295", "", True),  # Nothing shows that this is a decimal comma,
        ("2,295", "0,001", False),  # and here the tolerance does.
    ],
)
def test_decimal_commas(printed, tolerance, passes):
    typed("deck;quantity;printed;tolerance", f"../decks/a.dat;breakthrough_index;{printed};{tolerance}")
    assert (heard() == "") == passes


@pytest.mark.parametrize(("printed", "passes"), [("81,060", True), ("81,070", False)])
def test_three_digits_after_the_only_comma(printed, passes):
    typed("deck;quantity;item;printed", f"../decks/a.dat;coefficient;WK-107;{printed}")
    assert (heard() == "") == passes


def test_a_baseline_that_is_cut_short_anywhere():
    lines = BASELINE.read_text("utf-8").splitlines(keepends=True)
    for count in range(len(lines)):
        BASELINE.write_text("".join(lines[:count]), "utf-8")
        assert heard(), count


def test_a_pattern_does_not_vouch_for_a_new_deck():
    typed("deck,quantity,printed", "../decks/*,injection,at least 1")
    assert heard() == ""
    shutil.copy(DECK, "decks/c.dat")
    assert "no row checks c.dat" in heard()


def test_an_order_that_leads_to_another_local_minimum_is_named():
    field = field_of(
        np.tile([[0, 4], [2, 2.0]], (2, 2)), ["injector"] * 2 + ["producer"] * 2, np.full((2, 4), 10.0)
    )
    geoinject.write_deck(
        geoinject.solve(field, injection=10, production=10, factors="c", method="lpal3"), DECK
    )
    geoinject.record("decks", BASELINE)
    edit(DECK, r"(.*well 1\n)(.*well 2\n)(.*well 3\n)(.*well 4\n)", r"\2\1\4\3")
    assert "the answer changed with the order of the wells" in heard()


@pytest.mark.parametrize("line", ["verify table23", "verify --golden golden/baseline.csv", "run decks"])
def test_no_other_output_replaces_a_golden_file(line):
    typed("deck,quantity,printed")
    result = command(*line.split(), "-o", "golden/typed.csv")
    assert (result.exit_code, "holds golden outputs" in result.stderr) == (1, True)


def test_a_batch_loses_no_listing_of_the_users():
    Path("decks/c.dat").write_text("broken", "utf-8")
    for name in ("a.lst", "c.lst", "c.dat.lst"):
        Path("decks", name).write_text("From 1987", "utf-8")
    for _ in range(2):
        assert command("run", "decks", "-o", "decks").exit_code == 1
    kept = [path.name for path in sorted(Path("decks").iterdir()) if path.read_text("utf-8") == "From 1987"]
    assert kept == ["a.lst.old", "c.dat.lst", "c.lst.old"]


def test_a_baseline_that_a_spreadsheet_saved_with_decimal_commas():
    with BASELINE.open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    with BASELINE.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, delimiter=";").writerows(
            [header, *([*row[:4], row[4].replace(".", ","), "1,00E-09"] for row in rows)]
        )
    assert heard() == ""
    geoinject.record("decks", BASELINE)  # It still holds nothing but recorded rows.


@pytest.mark.parametrize(
    "change",
    [
        lambda text: "deck,quantity,printed,tolerance\na,status,local,a lot\n",
        lambda text: "deck,quantity,value\na,status,local\n",
        lambda text: "From the report of 1991\n",
        lambda text: f"Checked in May\n{text}",
        lambda text: f"{text}Checked in May\n",
        lambda text: f"{text},../decks/a.dat,unique,,yes,\n",
        lambda text: f"{text}recorded by geoinject 0.3.0,../decks/a.dat,unique,,yes,\n",
        lambda text: text.replace("\n", ",why\n"),
        lambda text: "\0\1\2",
    ],
)
def test_record_replaces_nothing_that_the_user_typed(change):
    BASELINE.write_text(change(BASELINE.read_text("utf-8")), "utf-8")
    before = BASELINE.read_bytes()
    result = command("record", "decks", "-o", BASELINE)
    assert (result.exit_code, BASELINE.read_bytes()) == (1, before)
    assert "will not be overwritten" in result.stderr


@pytest.mark.parametrize(
    "line",
    [
        "record decks -o out.csv",
        "run decks -o out.csv",
        "verify -o out.html",
        "verify --plot out.png",
        "solve wells.csv arcs.csv --injection 100 --production 550 --factors ti -o out.xlsx",
        "solve wells.csv arcs.csv --injection 100 --production 550 --factors ti --plot out.svg",
        "solve wells.csv arcs.csv --injection 100 --production 550 --factors ti --save-deck out.dat",
        "sweep wells.csv arcs.csv --injection 90,100 --production 550 --factors ti --plot out.png",
        "hgen wells.csv -o out.csv",
        "tracer made_up_curves.csv -o out.csv",
    ],
)
def test_a_read_only_file_is_refused_before_the_work_is_done(line, monkeypatch):
    command("examples", ".")
    monkeypatch.setattr("geoinject.methods.solve", None)  # To solve anything would now raise a TypeError.
    out = Path(line.split()[-1])
    out.touch(0o444)
    result = command(*line.split())
    assert (result.exit_code, result.stdout, out.read_bytes()) == (1, "", b"")
    assert f"{out} is read-only" in result.stderr


def peak_memory(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_no_deck_is_kept_in_memory():
    roles = ["injector"] * 40 + ["producer"] * 200
    field = field_of(np.random.default_rng(0).lognormal(size=(240, 240)), roles, np.full((2, 240), 10.0))
    plan = geoinject.solve(field, injection=95, production=995, factors="c", method="qpal")
    peaks = []
    for count in (1, 4):
        Path(f"{count}").mkdir()
        for k in range(count):
            geoinject.write_deck(plan, f"{count}/{k}.dat")
        recording = peak_memory(lambda count=count: geoinject.record(f"{count}", f"golden{count}/a.csv"))
        peaks.append([recording, peak_memory(lambda count=count: geoinject.verify(golden=f"golden{count}"))])
    assert np.max(np.divide(peaks[1], peaks[0])) < 1.3


@needs_posix
@pytest.mark.parametrize("line", ["record decks -o golden/baseline.csv", "verify --golden golden"])
def test_a_long_one_shows_its_progress_on_a_terminal(line):
    slow = "import time, geoinject.methods as m; run = m.run; m.run = lambda *a: time.sleep(0.5) or run(*a)"
    terminal, other_end = os.openpty()
    program = f"{slow}; from geoinject.cli import main; main()"
    with subprocess.Popen([sys.executable, "-c", program, *line.split()], stderr=other_end) as process:
        assert "50%" in read_until(terminal, "1/2")
    assert process.returncode == 0
    os.close(terminal)
    os.close(other_end)
