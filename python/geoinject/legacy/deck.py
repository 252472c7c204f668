"""Finds decks in folders, and reads one. docs/decks.md describes the format."""

import os
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..errors import InputError, quoted, spelling_hint
from ..model.factors import FACTORS, Term, parse_factors
from ..model.field import TableData, build_field
from ..model.methods import METHODS
from ..model.problem import SETTINGS, UNMONITORED, Problem, choice, factors_fault, setting_fault
from ..model.quantities import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_WELLS,
    NO_RECOVERY,
    WELL_COLUMNS,
    arc_quantity,
    column_key,
)
from ..text.decoding import FilePath, decode, read_bytes, start_of_file
from .labels import unit_after_value, unit_in_label
from .records import NULL, Records, is_word, text_of

MARK = "GEOINJECT"
VERSION = 1
DECK_SUFFIXES = (".dat", ".deck")
NO_RECOVERY_CODE = -999.0
DECK_SETTINGS = (
    "injection",
    "production",
    "max_injectors",
    "iteration_limit",
    "elevation_scale",
    "no_response_time",
    "time_limit",
    "top",
)
"""The order of version 1. It is spelled out, because saved decks must outlive changes to SETTINGS."""
_COMMENTS = r"\s*(?:!.*\n\s*)*"
_START_OF_DECK = re.compile(rf"""{_COMMENTS}['"]?\s*{MARK}""", re.IGNORECASE)
_MARK_AND_VERSION = re.compile(rf"""{_COMMENTS}(?:'{MARK}'|"?{MARK}"?[\s,;]+[0-9](?![\w.]))""", re.IGNORECASE)
_MOST_WARNINGS = 5
_DIGITS = re.compile("[0-9]+")
_MORE_WORDS = re.compile(r",? ?[^\s/!,]|/\S")  # After a word, and too close to it for a label.


def find_decks(name: str) -> list[str]:
    """The decks that a file or folder stands for, with run2 before run10. Hidden files are passed over.

    A folder that holds no deck, or that cannot be read, stands for itself, so that it fails in its turn.
    """
    if not os.path.isdir(name):
        return [name]
    found: list[str] = []
    errors: list[OSError] = []
    for folder, subfolders, files in os.walk(name, onerror=errors.append):
        subfolders[:] = [subfolder for subfolder in subfolders if not subfolder.startswith(".")]
        decks = [file for file in files if file.lower().endswith(DECK_SUFFIXES) and not file.startswith(".")]
        found += [os.path.join(folder, file) for file in decks]
    found += [error.filename for error in errors]
    return sorted(found, key=_natural_order) or [name]


def _natural_order(path: str) -> tuple[str, str]:
    """A key that is the same on every system. The path itself settles run01 against run1."""
    path = path.replace(os.sep, "/")
    return _DIGITS.sub(lambda digits: digits[0].zfill(20), path), path


def is_deck(path: FilePath) -> bool:
    """Whether a file begins as a deck does, and not as a table whose title mentions geoinject."""
    return bool(_MARK_AND_VERSION.match(start_of_file(path)))


def read_deck(path: FilePath) -> Problem:
    """The problem in a deck file."""
    return parse_deck(decode(read_bytes(path), str(path)), str(path))


def parse_deck(text: str, source: str) -> Problem:
    """The problem in the text of a deck. Messages call the deck `source`."""
    if not _START_OF_DECK.match(text):
        raise InputError(f"{source}, line 1: this is not a deck, which begins with '{MARK}' {VERSION}")
    records = Records(text, source)
    _check_version(records)
    title = _read_title(records)
    [program] = records.read_texts(1, "the program")
    with _errors_on_this_line(records):
        method = choice("the program", program, METHODS)
    factor_names, factors_line = _read_factor_names(records), records.line
    settings: dict[str, Any] = {name: _read_setting(records, method, name) for name in DECK_SETTINGS}
    [unmonitored] = records.read_texts(1, "the cost of unmonitored pairs")
    with _errors_on_this_line(records):
        unmonitored = choice("the cost of unmonitored pairs", unmonitored or UNMONITORED[0], UNMONITORED)
    wells, well_data = _read_table(records, "well", MOST_WELLS)
    arcs, arc_data = _read_table(records, "arc", len(wells) * (len(wells) - 1))
    [end] = records.read_texts(1, "'END'")
    if end.upper() != "END":
        records.stop("expected 'END'; the number of arcs may be too small")
    records.check_nothing_follows()
    last_line, records.line = records.line, factors_line  # What a factor's name means depends on the columns.
    factors = _factors(records, method, factor_names, arc_data.values)
    records.line = last_line
    field = build_field(wells, well_data, arcs, arc_data, records.faults, records.warnings[:_MOST_WARNINGS])
    with _errors_on_this_line(records):
        return Problem(field, method, factors, **settings, unmonitored=unmonitored, title=title, deck=source)


@contextmanager
def _errors_on_this_line(records: Records) -> Iterator[None]:
    """Give the model's errors, which know nothing of decks, the number of the last line read."""
    try:
        yield
    except InputError as error:
        records.stop(str(error))


def _check_version(records: Records) -> None:
    _, token = records.read(2, "the format and its version")
    version = records.integer(token, "the version", 0, 10**6)
    if version != VERSION:
        records.stop(f"the deck is in format version {version}, but this geoinject reads version {VERSION}")


def _read_title(records: Records) -> str:
    [token] = records.read(1, "the title")
    if is_word(token) and _MORE_WORDS.match(records.label):
        records.stop(f"Fortran would end the title at {quoted(token)}; put it in quotes")
    return text_of(token)


def _read_factor_names(records: Records) -> list[str]:
    [token] = records.read(1, "the number of factors")
    count = records.integer(token, "the number of factors", 1, MOST_COLUMNS)
    tokens = records.read(count, "the factors")
    if tokens[-1] in ("1", "(1") and records.label.startswith("/"):
        records.stop("the slash of a factor such as 1/ti ends the record; put the factor in quotes")
    following = records.label.replace(",", " ").split()
    if is_word(tokens[-1]) and following and following[0].partition("^")[0].casefold() in FACTORS:
        records.stop(f"the number of factors is {count}, so {quoted(following[0])} is one too many")
    return [text_of(token) for token in tokens]


def _factors(records: Records, method: str, names: list[str], columns: Collection[str]) -> tuple[Term, ...]:
    with _errors_on_this_line(records):
        factors = parse_factors(names, columns)
    if fault := factors_fault(method, factors):
        records.add_fault(fault)
    return factors


def _check_label(records: Records, units: dict[str, str], in_table: bool = False) -> None:
    """Refuse a unit that follows these values, and warn of one that their label states."""
    label = records.label
    if label.strip() in ("", "H", "L"):  # These are the thesis's symbols, and not hours or litres.
        return
    for name, base_unit in units.items():
        # A row's label may well begin with a word such as "second" or "year".
        if unit := unit_after_value(label, base_unit, alone=in_table and base_unit == "days"):
            records.add_fault(f"a deck takes no unit such as {quoted(unit)}; give {name} in {base_unit}")
            return
        if unit := unit_in_label(label, base_unit):
            records.warnings.append(
                f"the label on line {records.line} says {quoted(unit)}, but {name} is read in {base_unit}"
            )
            return


def _read_setting(records: Records, method: str, name: str) -> float | None:
    quantity = SETTINGS[name]
    [token] = records.read(1, f"the {quantity.meaning}")
    value: float | None
    if token == NULL:
        value = None
    elif quantity.whole:
        value = records.integer(token, name, int(quantity.least), int(quantity.most))
    else:
        value = records.real(token, name)
        if value is None:
            return None  # Its fault is already kept.
        if value != 0:
            _check_label(records, {name: quantity.unit})
    if fault := setting_fault(method, name, value):
        records.add_fault(fault)
    return value


def _read_table(records: Records, kind: str, most_rows: int) -> tuple[list[tuple[str, str]], TableData]:
    """The table of wells or of arcs: the two texts that begin each row, and the numbers."""
    counts = records.read(2, f"the numbers of {kind}s and of {kind} columns")
    length = records.integer(counts[0], f"the number of {kind}s", 0, most_rows)
    width = records.integer(counts[1], f"the number of {kind} columns", 0, MOST_COLUMNS)
    if length * (2 + width) > MOST_CELLS:  # With repeats, a small file can describe a huge table.
        records.stop(
            f"{length:,} {kind}s of {2 + width} values each are more than the limit of {MOST_CELLS:,} cells"
        )
    names = _read_column_names(records, kind, width)
    units = {name: (WELL_COLUMNS[name] if kind == "well" else arc_quantity(name)).unit for name in names}
    _check_label(records, units, in_table=True)
    starts, lines = [], []
    table = np.empty((length, width))
    for number in range(1, length + 1):
        row = records.read_plain_row(width) or _read_row(records, units, f"{kind} {number} of {length}")
        first, second, numbers = row
        starts.append((first, second))
        lines.append(records.line)
        table[number - 1] = numbers  # None becomes NaN.
    values = dict(zip(names, table.T, strict=True))
    for name, column in values.items():
        if kind == "arc" and arc_quantity(name).measured:
            column[column == NO_RECOVERY_CODE] = NO_RECOVERY
    return starts, TableData(records.source, lines, values, "line")


def _read_column_names(records: Records, kind: str, width: int) -> list[str]:
    names = [column_key(name) for name in records.read_texts(width, f"the {kind} columns")]
    for name in names:
        if not name or names.count(name) > 1:
            records.stop(f"the column {quoted(name)} is empty, or is named twice")
        if kind == "well" and name not in WELL_COLUMNS:
            records.stop(f"unknown well column {quoted(name)}{spelling_hint(name, WELL_COLUMNS)}")
    return names


def _read_row(records: Records, units: dict[str, str], what: str) -> tuple[str, str, Sequence[float | None]]:
    """The two texts of a row, and its numbers. `units` has the unit of each column."""
    first, second, *tokens = records.read(2 + len(units), what)
    numbers = [records.real(token, name) for token, name in zip(tokens, units, strict=True)]
    given = {name: unit for (name, unit), number in zip(units.items(), numbers, strict=True) if number}
    _check_label(records, given, in_table=True)
    return text_of(first), text_of(second), numbers
