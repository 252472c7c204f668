"""The deck format: Fortran reads it alike, nothing is lost, and damage is reported."""

import random
from pathlib import Path

import pytest

import geoinject
from geoinject import methods
from geoinject.legacy.deck import find_decks, parse_deck
from geoinject.legacy.listing import listing
from geoinject.legacy.saving import deck_text
from sample_decks import contents, random_problem
from support import DECKS, ROOT

VERSION_1 = ROOT / "tests" / "data" / "version1.dat"
TEXT = (DECKS / "hypothetical_lpal3.dat").read_text()


def test_version_1_still_opens():
    problem = geoinject.read_deck(VERSION_1)
    assert problem.field.wells == ("A 1", "007", "It's", "NA")
    assert (problem.injection, problem.production, problem.time_limit) == (100, 60, None)
    assert methods.run(problem).status == "optimal"


def test_writing_then_reading_loses_nothing():
    for seed in range(100):
        problem = random_problem(seed)
        assert contents(parse_deck(deck_text(problem), "deck")) == contents(problem), seed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_line_ends_tabs_and_ctrl_z(tmp_path, encoding, end):
    text = TEXT.replace("'1'", "'Pozo Ñ'")
    (tmp_path / "a.dat").write_bytes((text.replace("  ", "\t").replace("\n", end) + "\x1a").encode(encoding))
    assert contents(geoinject.read_deck(tmp_path / "a.dat")) == contents(parse_deck(text, "deck"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("'GEOINJECT' 1", "'GEOINJECT' 2", "line 1: .* version 2"),
        ("'GEOINJECT' 1", "well,role", "line 1: this is not a deck"),
        ("'LPAL3'", "'LPAL9'", "line 3: the program must be one of"),
        ("140. ", "140,5", "line 6: .* one too many"),
        ("140. ", "14O.", "line 6, column injection: '14O.' is not a number"),
        ("140. ", "1D999", "line 6, column injection: .* too large"),
        ("140. ", "1*", "line 6: the method lpal3 needs injection"),
        ("140. ", "999999999*1.", "line 6: .* repeat '999999999\\*1.' does not fit"),
        ("5 3  ", "999999999 3", "line 15: the number of wells must be .* to 2,000"),
        ("6 7  ", "5 7", "line 29: expected 1 value for 'END'"),
        ("0.5 ", "", "line 24: expected 9 values for arc 1 of 6, but found 8"),
        ("0.5 ", "NR ", "line 24, column ti: .* -999 is no recovery"),
        ("0.5 ", "0. ", "line 24, column ti: .* above zero"),
        ("'2' '5'", "'2' '4'", "line 29, column producer: duplicate arc .* line 28"),
        ("'END' ", "'END'\n7", "line 31: there is text after"),
    ],
)
def test_faults_name_the_line_and_the_cause(old, new, message):
    assert old in TEXT
    with pytest.raises(geoinject.InputError, match=f"deck, {message}"):
        parse_deck(TEXT.replace(old, new, 1), "deck")


@pytest.mark.parametrize("space", ["\u00a0", "\u202f", "\u2007"])
def test_a_non_breaking_space_is_a_space(space):
    head, title, rest = TEXT.split("\n", 2)
    spaced = "\n".join([space + head.replace(" ", space), title, rest.replace(" ", space)])
    assert contents(parse_deck(spaced, "deck")) == contents(parse_deck(TEXT, "deck"))
    with pytest.raises(geoinject.InputError, match=r"'400\.' is one too many"):
        parse_deck(TEXT.replace("140. ", f"1{space}400. "), "deck")


def wide_deck(arcs, rows, value):
    """2,000 wells and 100 arc columns. It announces this many arcs, and has `rows` of them."""
    lines = [*TEXT.splitlines()[:14], "2000 0", *(f"'{k}' ''" for k in range(2000))]
    lines += [f"{arcs} 100", " ".join(f"'c{k}'" for k in range(100))]
    lines += [f"'0' '{k + 1}' 100*{value}" for k in range(rows)]
    return "\n".join([*lines, "'END'"])


def test_too_many_cells_are_refused_before_they_are_read():
    with pytest.raises(geoinject.InputError, match=r"line 2016: 1,000,000 arcs .* limit of 40,000,000 cells"):
        parse_deck(wide_deck(1_000_000, 1, "1."), "deck")
    assert parse_deck(wide_deck(9, 9, "1.5"), "deck").field.arc_data.get("c99").tolist() == [1.5] * 9


@pytest.mark.parametrize(("value", "last"), [("x", "the rest of it was not read"), ("-5.", "and at least")])
def test_a_flood_of_faults_is_cut_short(value, last):
    with pytest.raises(geoinject.InputError) as error:
        parse_deck(wide_deck(1000, 1000, value), "deck")
    lines = str(error.value).splitlines()
    assert (len(lines), last in lines[-1]) == (201, True)


def test_a_folder_of_decks_comes_in_the_same_order_everywhere(tmp_path):
    names = ["a/run2.dat", "a/run10.DAT", "a1/x.deck", "run01.dat", "run1.dat"]
    for name in [*reversed(names), ".hidden/x.dat", "a/.x.dat", "notes.txt"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert [Path(path) for path in find_decks(str(tmp_path))] == [tmp_path / name for name in names]


def test_no_truncation_passes():
    for length in range(1, TEXT.index("'END'") + len("'END'")):
        with pytest.raises(geoinject.InputError):
            parse_deck(TEXT[:length], "deck")


def test_a_damaged_deck_gives_a_result_or_one_of_our_errors():
    rng, solved = random.Random(0), 0
    texts = [path.read_text() for path in (VERSION_1, *sorted(DECKS.glob("hypothetical*")))]
    scraps = [
        *"0123456789'\"*/,-. \nED",
        "1*",
        "0.",
        "-999",
        "1D300",
        "1D-300",
        "1D12",
        "nan",
        "9" * 5000,
        "",
    ]
    for _ in range(3000):
        words = rng.choice(texts).split(" ")
        for _ in range(rng.randint(1, 3)):
            k = rng.choice([k for k, word in enumerate(words) if word])
            cut = rng.randint(0, len(words[k]))
            words[k] = rng.choice(
                [rng.choice(scraps), words[k][:cut] + rng.choice(scraps) + words[k][cut + 1 :]]
            )
        try:
            solved += "Fieldwide" in listing(methods.run(parse_deck(" ".join(words), "deck")))
        except (geoinject.InputError, geoinject.InfeasibleError):
            continue
    assert 300 < solved < 2700
