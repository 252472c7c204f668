"""What gfortran's READ(*,*) reads, we read to the same values, or we refuse it and name the line."""

import itertools
import os
import random
import re
import subprocess

import pytest

from geoinject import InputError, Problem
from geoinject.legacy.deck import DECK_SETTINGS, parse_deck
from geoinject.legacy.saving import deck_text
from sample_decks import contents, random_problem
from support import DECKS, ROOT

DATA = ROOT / "tests" / "data"
SHIPPED = [path.read_text() for path in sorted(DECKS.glob("*.dat"))]
SMALL = (DECKS / "hypothetical_lpal3.dat").read_text()
SEEDS = range(int(os.environ.get("GEOINJECT_SEEDS", 300)))
NOT_READ = -1e300
SCRAPS = [*",/;!'\"*\n\t 0.-+Ex", "''", ",,", "\n,", "\n\n", ",\n", "1*", "2*", " 7 ", " t/h ", " 1* ", ""]


@pytest.fixture(scope="module")
def fortran(tmp_path_factory):
    """Gives the lines that the Fortran reader prints for a deck, or None if it cannot read it."""
    reader = tmp_path_factory.mktemp("reader") / "read_deck"
    subprocess.run(["gfortran", "-fno-backtrace", DATA / "read_deck.f", "-o", reader], check=True)

    def read(text):
        result = subprocess.run([reader], input=text.encode(), capture_output=True)
        return None if result.returncode else result.stdout.decode().splitlines()

    return read


def assert_same(lines, problem, text):
    ours = contents(problem)
    assert lines is not None, text
    while len(lines) > len(ours):  # A null among the factors is no factor.
        del lines[[line.strip() for line in lines].index("", 3)]
    theirs = [
        line.strip() if isinstance(our, str) else float(line) for line, our in zip(lines, ours, strict=True)
    ]
    # Fortran leaves a null as it was, where we give the setting's default.
    first = 3 + len(problem.factors)
    for k, name in enumerate([*DECK_SETTINGS, "unmonitored"], first):
        if theirs[k] in (NOT_READ, ""):
            theirs[k] = getattr(Problem, name, None) or NOT_READ
    assert theirs[1] == ours[1], text
    assert list(map(tidied, theirs)) == list(map(tidied, ours)), text


def tidied(value):
    """We ignore the case of most texts, and the difference between - and _ in the name of a column."""
    return re.sub(r"[-_\s]", "", value).lower() if isinstance(value, str) else value


def records_of(text):
    """The values of each record of a deck that we wrote."""
    return [re.findall(r"'(?:[^']|'')*'|\S+", line.rpartition(" / ")[0]) for line in text.splitlines()]


def respelled(value, rng):
    if value == "1*":
        return value
    if value.startswith("'"):
        inside = value[1:-1].replace("''", "'")
        if re.fullmatch(r"\w[-\w.']*", inside) and rng.random() < 0.5:
            return inside
        quote = rng.choice("'\"")
        letters = [2 * letter if letter == quote else letter for letter in inside]
        if inside != "GEOINJECT" and rng.random() < 0.3:
            letters.insert(rng.randint(0, len(letters)), "\n")
        return quote + "".join(letters) + quote
    if not re.fullmatch(r"-?[0-9]+\.[0-9]*", value):
        return rng.choice([value, f"1*{value}"])
    exact = f"{float(value):.17E}"
    return rng.choice([value, exact, exact.replace("E", rng.choice("dDqQ")), exact.replace("E", "")])


def rewritten(text, rng):
    """The same deck in another of the styles that the standard allows."""
    lines = []
    for number, values in enumerate(records_of(text)):
        line = ""
        for value, copies in itertools.groupby(values):
            count = len(list(copies))
            if count > 1 and rng.random() < 0.5:
                written = [f"{count}*{value.removeprefix('1*')}"]
            else:
                written = [respelled(value, rng) for _ in range(count)]
            for word in written:
                line += (rng.choice([" ", "\t", ",", " , ", "\n", ",\n", "\n\n "]) if line else "") + word
        label = rng.choice(["", "", ",", " /", " / it's a label; 1 of 2", "  label", "  ! remark"])
        lines.append(rng.choice(["", " ", "\n"]) + line + (label if number != 1 or label != "," else ""))
    return "\n".join(lines) + "\n"


def on_cards(text, rng):
    """The deck with a card number on each line that has room for one."""
    form, step = rng.choice(["{:08}", "{:8}", "WAIR{:04}", "DK1 {:04}", "{:05}"]), rng.choice([1, 10])
    lines = [" ".join(values) for values in records_of(text)]
    cards = [
        f"{line:72}{form.format(step * k)}" if len(line) < 72 else line for k, line in enumerate(lines, 1)
    ]
    return "\n".join(cards) + "\n"


def damaged(text, rng):
    for _ in range(rng.randint(1, 2)):
        place = rng.choice([gap.start() for gap in re.finditer(r"(?<=\S)\s|(?<=\s)\S", text)])
        text = text[:place] + rng.choice(SCRAPS) + text[place + rng.choice([0, 0, 1, 2]) :]
    return text + "\n"


def test_what_we_write_is_read_alike(fortran):
    texts = [(DATA / "version1.dat").read_text(), *SHIPPED]
    spellings = ["1.4+2", "14+1", "1400-1", ".14+03", "+1.4Q2", "1.4q+2", "1400.d-1", "1*1.4+2"]
    texts += [SMALL.replace("140. ", f"{number} ") for number in spellings]
    for text in texts + [deck_text(random_problem(seed)) for seed in range(20)]:
        assert_same(fortran(text), parse_deck(text, "deck"), text)


@pytest.mark.parametrize("style", [rewritten, on_cards])
def test_every_style_is_read_alike_and_changes_nothing(fortran, style):
    for seed in SEEDS:
        rng = random.Random(seed)
        original = rng.choice(SHIPPED)
        text = style(original, rng)
        problem = parse_deck(text, "deck")
        assert_same(fortran(text), problem, text)
        assert (contents(problem), problem.field.warnings) == (contents(parse_deck(original, "deck")), ())


def read_alike_or_refused(fortran, text):
    """Whether we read it."""
    try:
        problem = parse_deck(text, "deck")
    except InputError as error:
        assert re.match(r"deck, line [0-9]+[:,] \w", str(error)), text
        return False
    lines = text.split("\n")
    if any(line.lstrip().startswith("!") for line in lines):
        return True  # Fortran knows no comments.
    assert_same(fortran(text), problem, text)
    return True


@pytest.mark.parametrize("style", [rewritten, on_cards, lambda text, rng: text])
def test_a_damaged_deck_is_read_alike_or_refused(fortran, style):
    rngs = [random.Random(seed) for seed in SEEDS]
    texts = [damaged(style(rng.choice([SMALL, rng.choice(SHIPPED)]), rng), rng) for rng in rngs]
    read = [read_alike_or_refused(fortran, text) for text in texts]
    assert 0.1 < sum(read) / len(read) < 0.9


def test_commas_and_line_ends_in_any_order(fortran):
    gaps = ["".join(gap) for size in range(1, 6) for gap in itertools.product(", \n", repeat=size)]
    row = next(line for line in SMALL.splitlines() if line.endswith("/ well 1"))
    texts = [SMALL.replace(row, f"'1' 'injector' 90.{gap}{end}") for gap in gaps for end in ("55.", "1* 55.")]
    texts += [SMALL.replace("\n50  ", f"\n{gap}{end}  ") for gap in gaps for end in ("", "7")]
    assert sum(read_alike_or_refused(fortran, text) for text in texts) > 100
