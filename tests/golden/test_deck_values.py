"""No value of a thesis deck can change unseen."""

import os
import re

import pytest

from geoinject import InputError, read_deck
from geoinject.golden.deck_search import DeckFile
from geoinject.golden.deck_values import DeckValues
from geoinject.golden.golden_set import read_golden_set
from geoinject.golden.printed_inputs import PrintedInputs
from geoinject.golden.replay import Replay
from geoinject.legacy.deck import parse_deck
from support import DECKS, GOLDEN, command

EVERY = sorted(path.stem for path in DECKS.iterdir())
SAMPLE = [
    *(name for name in EVERY if "hypothetical" in name),
    "table25",
    "table29_run6",
    "table31",
    "wairakei",
]
OTHER = {"'no-recovery'": "'worst'", "'injector'": "'producer'", "'producer'": "''", "''": "'injector'"}


def variants(text):
    """The deck with each number, null, name, role, factor or program changed, or an arc dropped."""
    lines = text.splitlines()
    for k, line in enumerate(lines[2:-1], 2):
        values, _, label = line.rpartition("/") if line.count("/") == 1 else line.partition("/")
        for token in re.finditer(r"'[^']*'|\S+", values):
            if (old := token[0]) == "1*":
                news = ["2"]
            elif old.startswith("'"):
                program = "'QPAL'" if old != "'QPAL'" else "'LPAL3'"
                news = [
                    {" program": program, " factors": f"{old[:-1]}^2'"}.get(label)
                    or OTHER.get(old, "'other'")
                ]
            elif "." not in old:
                news = [str(int(old) + 1)]
            else:  # A null setting is its default, which is no change.
                news = [
                    repr(float(old) * (1 + 1e-9) or 1e-9),
                    *["1*"] * bool(re.match(r" (well|arc) ", label)),
                ]
            for new in news:
                yield [*lines[:k], line[: token.start()] + new + line[token.end() :], *lines[k + 1 :]]
        if label.startswith(" arc ") and "columns" not in label:
            counts = next(n for n, own in enumerate(lines) if "numbers of arcs" in own)
            fewer = re.sub(r"\d+", lambda count: str(int(count[0]) - 1), lines[counts], count=1)
            yield [*lines[:counts], fewer, *lines[counts + 1 : k], *lines[k + 1 :]]


@pytest.mark.parametrize("deck", EVERY if os.environ.get("GEOINJECT_EVERY_DECK") else SAMPLE)
def test_each_value_in_turn(deck):
    _, cells, errata = read_golden_set(GOLDEN)
    inputs, file = PrintedInputs(cells, errata), DeckFile(DECKS / f"{deck}.dat")
    assert inputs.departures(file, DeckValues(read_deck(file.path))) is None
    valid = 0
    for lines in variants((DECKS / f"{deck}.dat").read_text("utf-8")):
        try:
            problem = parse_deck("\n".join(lines), deck)
        except InputError:
            continue
        valid += 1
        assert inputs.departures(file, DeckValues(problem)), "\n".join(lines)
    assert valid > 40


def test_every_deck_is_checked_whole():
    checks = Replay(GOLDEN).checks()
    patterns = [p for check in checks if check.cell.quantity == "departures" for p in check.cell.deck.split()]
    assert sorted(path.stem for p in patterns for path in DECKS.glob(f"{p}.dat")) == EVERY


@pytest.mark.parametrize(
    ("case", "deck", "edits", "named"),
    [
        ("table26", "table26_q100_qpal", {"'QPAL'": "'LPAL3'"}, "program"),
        ("table29", "table29_run6", {"641.": "642."}, "distance from WK-80 to WK-121"),
        ("figure10", "hypothetical_lpal3", {"115.": "230."}, "distance from 1 to 4"),
        ("table15", "table15_f", {"'f'        ": "'f^2'      "}, "factors"),
        ("table27", "table27_q450", {"50       ": "49       "}, "iteration_limit"),
        ("table31", "table31", {"535.8": "535.9"}, "y of WK-18"),
        ("table25", "table25", {"33 1 ": "34 1 ", "'END'": "'WK-80' 'WK-22' -999.\n'END'"}, "WK-80 to WK-22"),
        ("table25", "table25", {"33 1 ": "34 1 ", "'END'": "'WK-80' 'WK-22' 1*\n'END'"}, "WK-80 to WK-22"),
        ("table25", "table25", {"33 1 ": "34 1 ", "'END'": "'WK-22' 'WK-80' 3.\n'END'"}, "WK-22 to WK-80"),
        ("table30", "table30", {"'WK-18'": "'@'", "'WK-22'": "'WK-18'", "'@'": "'WK-22'"}, "candidates"),
    ],
)
def test_its_own_case_fails_and_names_the_value(copy, case, deck, edits, named):
    path = copy.parent / DECKS.name / f"{deck}.dat"
    for old, new in edits.items():
        assert old in path.read_text("utf-8")
        path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")
    result = command("verify", case, "--golden", copy, "--format", "json")
    assert result.exit_code == 1
    assert re.search(rf'"computed": ?"[^"]*{named}[^"]*", ?"outcome": ?"failed"', result.stdout)
