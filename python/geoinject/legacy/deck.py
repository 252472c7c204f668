"""Reads a deck. docs/formats.md describes the format."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np

from ..errors import InputError, quoted, spelling_hint
from ..model.factors import parse_factors
from ..model.field import TableData, build_field
from ..model.methods import METHODS
from ..model.problem import SETTINGS, UNMONITORED, Problem, choice, factors_fault, setting_fault
from ..model.quantities import MOST_COLUMNS, MOST_WELLS, NO_RECOVERY, WELL_COLUMNS, arc_quantity, column_key
from ..text.decoding import FilePath, decode, read_bytes
from .records import Records

MARK, VERSION = "GEOINJECT", 1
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

_T = TypeVar("_T")


def read_deck(path: FilePath) -> Problem:
    """The problem in a deck. Call its `solve()` for the plan."""
    return parse_deck(decode(read_bytes(path), str(path)), str(path))


def parse_deck(text: str, source: str) -> Problem:
    records = Records(text, source)
    if text.lstrip(" \t\n'\"")[: len(MARK)].upper() != MARK:
        raise InputError(f"{source}, line 1: this is not a deck, which begins with '{MARK}' {VERSION}")
    version = records.count(records.read(2, "the format and its version")[1], "the version", 0, 10**6)
    if version != VERSION:
        records.stop(f"the deck is in format version {version}, but this geoinject reads version {VERSION}")
    [title] = _texts(records, 1, "the title")
    method = _located(records, choice, "the program", *_texts(records, 1, "the program"), METHODS)
    count = records.count(
        records.read(1, "the number of factors")[0], "the number of factors", 1, MOST_COLUMNS
    )
    factors = _located(records, parse_factors, _texts(records, count, "the factors"))
    if fault := factors_fault(method, factors):
        records.note(fault)
    settings: dict[str, Any] = {name: _setting(records, method, name) for name in DECK_SETTINGS}
    what = "the cost of unmonitored pairs"
    unmonitored = _located(records, choice, what, _texts(records, 1, what)[0] or UNMONITORED[0], UNMONITORED)
    wells, well_data = _table(records, "well", MOST_WELLS)
    arcs, arc_data = _table(records, "arc", len(wells) * (len(wells) - 1))
    if _texts(records, 1, "'END'")[0].upper() != "END":
        records.stop("expected 'END'; the number of arcs may be too small")
    records.finish()
    field = build_field(wells, well_data, arcs, arc_data, records.faults)
    return _located(
        records,
        Problem,
        field,
        method,
        factors,
        **settings,
        unmonitored=unmonitored,
        title=title,
        deck=source,
    )


def _located(records: Records, make: Callable[..., _T], *args: Any, **keywords: Any) -> _T:
    try:
        return make(*args, **keywords)
    except InputError as error:
        records.stop(str(error))


def _texts(records: Records, count: int, what: str) -> list[str]:
    return [records.text(token, what) for token in records.read(count, what)]


def _setting(records: Records, method: str, name: str) -> float | None:
    quantity = SETTINGS[name]
    [token] = records.read(1, f"the {quantity.meaning}")
    if token and quantity.whole:
        value: float | None = records.count(token, name, int(quantity.least), int(quantity.most))
    elif (value := records.real(token, name)) is None and token:
        return None
    if fault := setting_fault(method, name, value):
        records.note(fault)
    return value


def _table(records: Records, kind: str, most: int) -> tuple[list[tuple[str, str]], TableData]:
    """Its two counts, the names of its columns, and its rows, which begin with two texts."""
    counts = records.read(2, f"the numbers of {kind}s and of {kind} columns")
    length = records.count(counts[0], f"the number of {kind}s", 0, most)
    width = records.count(counts[1], f"the number of {kind} columns", 0, MOST_COLUMNS)
    names = [column_key(name) for name in _texts(records, width, f"the {kind} columns")]
    for name in names:
        if not name or names.count(name) > 1:
            records.stop(f"the column {quoted(name)} is empty, or is named twice")
        if kind == "well" and name not in WELL_COLUMNS:
            records.stop(f"unknown well column {quoted(name)}{spelling_hint(name, WELL_COLUMNS)}")
    heads = ("a well's name", "its role") if kind == "well" else ("an injector", "a producer")
    keys, lines, rows = [], [], []
    for number in range(1, length + 1):
        row: tuple[str, str, Sequence[float | None]] | None = records.plain_row(width)
        if row is None:
            first, second, *tokens = records.read(2 + width, f"{kind} {number} of {length}")
            row = (
                records.text(first, heads[0]),
                records.text(second, heads[1]),
                [*map(records.real, tokens, names)],
            )
        keys.append(row[:2])
        lines.append(records.line)
        rows.append(row[2])
    values = dict(zip(names, np.array(rows, dtype=float).reshape(length, width).T, strict=True))
    for name, column in values.items():
        if kind == "arc" and arc_quantity(name).measured:
            column[column == NO_RECOVERY_CODE] = NO_RECOVERY
    return keys, TableData(records.source, lines, values, "line")
