"""Prompted entry, through a real pseudo-terminal and through a pipe."""

import os
import re
import shutil
import subprocess
import sys
import time

import pytest

import geoinject
from geoinject.legacy import arc_items
from geoinject.legacy.questions import arc_question
from geoinject.legacy.saving import deck_text
from sample_decks import contents
from support import DECKS, ROOT, command, needs_posix, read_until

SHIPPED = (DECKS / "hypothetical_lpal3.dat").read_text()
# What is asked, and the answer from Table 3.
TABLE_3 = [
    ("Title", geoinject.read_deck(DECKS / "hypothetical_lpal3.dat").title),
    ("Weighting factors:", "ti tp cp f qpt qrt distance elevation"),
    ("Total injection rate (kg/s)", "140"),
    ("Total production rate (kg/s)", "140"),
    ("[50]", ""),
    ("[0.001]", ""),
    ("[10000]", ""),
    ("injectors", "1 2"),
    ("producers", "3, 4, 5"),
    ("qpt by", ""),
    ("distance by", ""),
    ("elevation by", "pair"),
    ("Maximum injection rate of 1 (kg/s)", "90 55"),
    ("Maximum injection rate of 2", "90"),
    ("tracer test of 2", "60"),
    ("Maximum production rate of 3", "3*75"),
    ("from 1 to 3 (days)", "0.5 1.0 5000 0.035 25 140 +500"),
    ("from 1 to 4 (days)", "4.0 10.0 50 0.001 50 115 +250"),
    ("from 1 to 5 (days)", "4.5 15.0 35 0.002 35 50 +300"),
    ("from 2 to 3 (days)", "2.0 7.0 30 0.012 30 75 +50"),
    ("from 2 to 4 (days)", "5.0 9.0 40 0.005 40 90 -200"),
    ("from 2 to 5 (days)", "3.0,12.0,25,0.003,45,95,-150"),
]
ANSWERS = [answer for _, answer in TABLE_3]
CTRL_C = "\x03"


def at_a_terminal(deck, exchanges, last):
    import fcntl
    import termios

    ours, theirs = os.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "geoinject", "lpin3", deck],
        **dict.fromkeys(("stdin", "stdout", "stderr"), theirs),
        env=os.environ | {"COLUMNS": "300", "TERM": "dumb"},
        start_new_session=True,
        preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
    ) as process:
        try:
            for prompt, answer in exchanges:
                read_until(ours, prompt)
                if answer == CTRL_C:
                    time.sleep(1)  # Python's readline misses a signal that comes while it prints the prompt.
                os.write(ours, answer.encode() + b"\n" * (answer != CTRL_C))
            read_until(ours, last)
        except AssertionError:
            process.kill()
            raise
    return process.returncode


def piped(name, deck, *answers):
    return command(name, deck, typed="".join(f"{answer}\n" for answer in answers))


@needs_posix
def test_typing_table_3_with_a_ctrl_c_on_the_way_gives_the_shipped_deck(tmp_path):
    deck = tmp_path / "a.dat"
    assert at_a_terminal(deck, [*TABLE_3[:17], (TABLE_3[17][0], CTRL_C)], "the same command resumes") == 130
    assert not deck.exists()
    assert at_a_terminal(deck, [*TABLE_3[17:], ("Enter to save", "run")], "converged in 3 iterations") == 0
    assert (deck.read_text(), os.listdir(tmp_path)) == (SHIPPED, ["a.dat"])


@pytest.mark.parametrize("cut", range(1, len(ANSWERS) + 1, 3))
def test_the_end_of_input_keeps_what_was_typed(tmp_path, cut):
    assert piped("lpin3", tmp_path / "a.dat", *ANSWERS[:cut]).exit_code == 1
    assert piped("lpin3", tmp_path / "a.dat", *ANSWERS[cut:], "").exit_code == 0
    assert (tmp_path / "a.dat").read_text() == SHIPPED


@pytest.mark.parametrize(
    ("place", "bad", "why"),
    [
        (1, "ti speed", "unknown factor 'speed'"),
        (1, "qrt", "well-specific"),
        (1, "ti qp", "for lpal1 alone"),
        (2, "", "an answer is needed"),
        (2, "-5", "must not be negative"),
        (2, "NR", "needs a number"),
        (2, "1,400", "ambiguous"),
        (8, "3 1", "duplicate well '1'"),
        (15, "999999999*1", "too many values"),
        (16, "0.5 1 5000 3.5", "at most 1"),
        (16, "0", "above zero"),
        (2, "140 m", "unknown unit 'm'"),
        (2, "1,400t/h", "ambiguous"),
        (4, "50%", "takes no unit"),
        (12, "324 198 t/h", "is '324' in t/h too?"),
    ],
)
def test_a_bad_answer_is_asked_again_with_the_reason(tmp_path, place, bad, why):
    result = piped("lpin3", tmp_path / "a.dat", *ANSWERS[:place], bad, *ANSWERS[place:], "")
    assert why in result.stderr
    assert (tmp_path / "a.dat").read_text() == SHIPPED


def test_prompts_take_what_tables_take(tmp_path):
    answers = [*ANSWERS]
    answers[2], answers[12], answers[15] = "504 t/h", "324t/h, 55 l/s", "3*270 tonnes per hour"
    answers[16] = "12 h > 1 5 1/ml 3.5 % 25 0.14 km 500"
    result = piped("lpin3", tmp_path / "a.dat", *answers, "")
    assert (tmp_path / "a.dat").read_text() == SHIPPED
    assert "by volume" in result.stderr and "the value itself: >1" in result.stderr


def test_help_helps_and_fits(tmp_path, monkeypatch):
    monkeypatch.setenv("COLUMNS", "50")
    result = piped("lpin3", tmp_path / "a.dat", *(x for answer in [*ANSWERS, ""] for x in ("help", answer)))
    assert (tmp_path / "a.dat").read_text() == SHIPPED and not result.stderr
    assert max(map(len, result.stdout.partition("Title")[0].splitlines())) < 50
    for advice in ("1/ti, from the initial tracer arrival", "kg/s, t/h", "no tracer came back", "type 3"):
        assert advice in " ".join(result.stdout.split())


@pytest.mark.parametrize(
    ("name", "answers", "why"),
    [
        ("lpin3", ["200", "1", "", "A B", "P", "90", "100"], "at most 190 kg/s is possible"),
        ("qpin", ["1", "9", "A", "P Q", "5", "4 4"], "production of 9 kg/s is asked, but at most 8"),
        ("lpin2", ["5", "5", "A B", "P", "9 3", "9 3"], "the minimum rates add up to 6"),
        ("condat", ["10", "1", "1", "A B", "", "", "9 9", "8"], "at most 9 kg/s is possible with 1"),
    ],
)
def test_an_impossible_total_is_reported_at_once(tmp_path, name, answers, why):
    assert why not in piped(name, tmp_path / "a.dat", "", "f", *answers[:-1]).stderr
    assert why in piped(name, tmp_path / "b.dat", "", "f", *answers).stderr


def test_todays_rates_are_kept_but_never_asked(tmp_path):
    (path := tmp_path / "a.dat").write_text(SHIPPED.replace("'qrt' /", "'current_injection' /"))
    result = piped("lpin3", path, "55", "60", "all", *[""] * 300)
    assert result.exit_code == 0 and "rate today" not in result.stdout
    assert geoinject.read_deck(path).field.well_data.values["current_injection"][:2].tolist() == [55, 60]


def test_going_back_reviewing_and_correcting(tmp_path):
    start = [*ANSWERS[:2], "99", "back", "140", "999", "review", ""]
    result = piped("lpin3", tmp_path / "a.dat", *start, *ANSWERS[4:], "", "4", "140", "")
    assert "Not saved: a total production of 999" in result.stderr
    assert (tmp_path / "a.dat").read_text() == SHIPPED


@pytest.mark.parametrize(
    ("name", "deck"),
    [("lpin1", "section5_lpal1_q50"), ("lpin2", "table25"), ("lpin3", "wairakei"), ("condat", "table15_all")],
)
def test_a_stored_deck_gives_the_defaults_and_loses_nothing(tmp_path, name, deck):
    path = tmp_path / "a.dat"
    shutil.copy(DECKS / f"{deck}.dat", path)
    lines = path.read_text().splitlines()
    assert piped(name, path, "all", *[""] * 300).exit_code == 0
    assert path.read_text().splitlines() == lines
    assert piped(name, path, "3 77", "").exit_code == 0
    assert [new.split()[0] for new in path.read_text().splitlines() if new not in lines] == ["77."]


def test_odd_names_and_own_factors_survive(tmp_path):
    shutil.copy(ROOT / "tests" / "data" / "version1.dat", path := tmp_path / "a.dat")
    before = geoinject.read_deck(path).solve().network.cost
    assert piped("condat", path, "").exit_code == 0
    problem = geoinject.read_deck(path)
    assert (problem.method, problem.field.wells) == ("incon", ("A 1", "007", "It's", "NA"))
    assert (problem.solve().network.cost == before).all()


def test_only_what_is_needed_is_asked(tmp_path):
    answers = "", "cp own:risk", "10", "A", "P Q", "20", "NR -", "3 2", ""
    result = piped("lpin1", tmp_path / "a.dat", *answers)
    assert "production" not in result.stdout
    assert "'A' 'P' -999.     1*" in deck_text(geoinject.read_deck(tmp_path / "a.dat"))
    answers = (
        "",
        "distance",
        "5",
        "5",
        "1",
        "A B C",
        "",
        "",
        "pair",
        "9 9",
        "9 9",
        "9 9",
        "100 200",
        "50",
        "run",
    )
    assert "6.250000E-04" in piped("condat", tmp_path / "b.dat", *answers).stdout  # 25 / 200^2


def test_a_file_that_is_no_deck_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert piped("qpin", tmp_path / "notes.txt", *ANSWERS).exit_code == 1
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_a_name_that_a_batch_would_pass_over_gets_a_warning(tmp_path):
    assert "pass over" in piped("lpin3", tmp_path / "mine", *ANSWERS, "").stderr


def tracer_row(path, *rows):
    """The arrival times that these replies give to the arcs from A to X, Y and Z."""
    result = piped("lpin1", path, "", "1/ti", "10", "", "A", "X Y Z", "20", *rows, "")
    return result.stdout.rpartition("ti, from A to: ")[2].splitlines()[0], result.stderr


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["2.0\t\t4.0"], "X = 2.0, Y = -, Z = 4.0"),
        (["\t2\t4"], "X = -, Y = 2, Z = 4"),
        (["2\t4\t"], "X = 2, Y = 4, Z = -"),
        (["2\t \t4\t\t"], "X = 2, Y = -, Z = 4"),
        (["2;;4"], "X = 2, Y = -, Z = 4"),
        (["\t48 h", "NR"], "X = -, Y = 48 h, Z = NR"),
        (["no recovery\t\t4"], "X = no recovery, Y = -, Z = 4"),
        (["1 2 3", "8 \t5\t"], "X = -, Y = 5, Z = -"),
        (["1 2 3", "8\t4\t\t6"], "X = 4, Y = -, Z = 6"),
    ],
)
def test_an_empty_cell_of_a_pasted_row_keeps_its_place(tmp_path, rows, expected):
    row, errors = tracer_row(tmp_path / "a.dat", *rows)
    assert (row, errors, (tmp_path / "a.dat").exists()) == (expected, "", True)


@pytest.mark.parametrize(
    ("bad", "why"),
    [
        ("2,,4", "missing before a comma"),
        ("2, , 4", "missing before a comma"),
        (",2 4", "missing before a comma"),
        ("1 400\t4", "ambiguous"),
        ("2\t\t\t4", "too many values"),
    ],
)
def test_a_row_whose_places_are_in_doubt_is_asked_again(tmp_path, bad, why):
    row, errors = tracer_row(tmp_path / "a.dat", bad, "1 2 3")
    assert why in errors and row == "X = 1, Y = 2, Z = 3"


def test_an_empty_cell_is_no_rate(tmp_path):
    answers = [*ANSWERS[:7], "1\t2", *ANSWERS[8:12], "\t55", "90\t", "55", *ANSWERS[13:], ""]
    answers[2] = "\t140\t"
    result = piped("lpin3", tmp_path / "a.dat", *answers)
    assert "Maximum injection rate of 1 (kg/s): the maximum injection rate needs a number" in result.stderr
    assert (tmp_path / "a.dat").read_text() == SHIPPED


def test_pasted_names_keep_their_spaces(tmp_path):
    piped("lpin1", tmp_path / "a.dat", "", "f", "1", "A", "Well 7\tWell 8", "2", "0.1 0.2", "")
    assert geoinject.read_deck(tmp_path / "a.dat").field.wells == ("A", "Well 7", "Well 8")


@needs_posix
def test_a_terminal_keeps_the_tabs_of_a_pasted_row(tmp_path):
    exchanges = [*TABLE_3[:21], (TABLE_3[21][0], "\t12\t\t0.003\t45\t95\t-150"), ("Enter to save", "")]
    assert at_a_terminal(tmp_path / "a.dat", exchanges, "Saved") == 0
    assert (tmp_path / "a.dat").read_text().splitlines()[-2].split()[2:6] == ["1*", "12.", "1*", "0.003"]


@pytest.mark.parametrize(("factors", "values"), [("f", 90), ("f cp", 2)])
def test_changing_a_large_deck_looks_only_at_the_arcs_that_change(tmp_path, monkeypatch, factors, values):
    wells = [f"I{k} injector 9." for k in range(60)] + [f"P{k} producer 1*" for k in range(90)]
    arcs = [f"I{i} P{j} 7. 0.5" for i in range(60) for j in range(90) if (i, j) != (3, 4)]
    head = f"GEOINJECT 1\n''\nLPAL1\n{len(factors.split())}\n{factors}\n100.\n" + "1*\n" * 8
    tables = ["150 1", "max_injection", *wells, f"{len(arcs)} 2", "cp f", *arcs, "END"]
    (path := tmp_path / "a.dat").write_text(head + "\n".join(tables))
    before = contents(geoinject.read_deck(path))
    made = []
    monkeypatch.setattr(arc_items, "arc_question", lambda *given: made.append(1) or arc_question(*given))

    review = piped("lpin1", path, "quit").stdout
    item = int(re.search(r"([0-9]+)( to [0-9]+)?  From I1 to each producer", review)[1])
    assert piped("lpin1", path, "3 77", f"{item} 0.25", *[""] * values).exit_code == 0
    after = contents(geoinject.read_deck(path))
    assert [(old, new) for old, new in zip(before, after, strict=True) if old != new] == [
        (100, 77),
        (0.5, 0.25),
    ]
    assert after[after.index(0.25) - 3 :][:2] == ["I1", "P0"]
    assert 0 < len(made) < 200
