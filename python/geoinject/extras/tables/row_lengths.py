"""Checks that each row fits the header. A row that does not may have its cells under the wrong headers."""

import re
from typing import NamedTuple

import numpy as np

from ...errors import abbreviate_list, quoted
from .cells import Cell, as_text
from .grid import Grid

_SPLIT_NUMBER = re.compile(r"(?<![^,])-?[0-9]+,[0-9][0-9.]*(?![^,])")  # the 37,5 in I2,injector,37,5,
_QUOTE_HINT = "; a number with a comma in it needs quotes"
_MOST_FAULTS = 1000


class RowShape(NamedTuple):
    """What the header and the file say that a row should be like."""

    named: int
    """The number of columns up to the last that has a header."""
    written: int
    """The number of cells in the header's row, with any empty ones at its end."""
    delimiter: str | None
    unfinished_row: int | None
    """The number of the file's last row, if no line end follows it."""


def check_row_lengths(body: Grid, header_count: int, shape: RowShape) -> tuple[list[str], list[str]]:
    """The faults of rows that are too long or are cut off, and the warning for other short rows.

    `header_count` is more than `shape.named` if the user has had one column read under two names.
    """
    first_stray: dict[int, Cell] = {}
    for column in reversed(body.columns[header_count:]):
        first_stray.update((row, cell) for row, cell in enumerate(column) if cell != "")
    hint = _QUOTE_HINT if shape.delimiter == "," else ""
    faults = [
        f"{body.source}, row {body.row_numbers[row]}: {quoted(as_text(first_stray[row]))} is beyond the "
        f"last header{hint}"
        for row in sorted(first_stray)[:_MOST_FAULTS]
    ]
    if shape.delimiter is None:  # A workbook does not store the empty cells at the end of a row.
        return faults, []

    lengths = np.array(body.row_lengths, dtype=int)
    if shape.delimiter == "," and (lengths > shape.written).any():
        # Some programs end every row with a comma, so a row is long only if it is longer than the others.
        usual = max(shape.written, lengths[lengths >= shape.named].min())
        long_rows = [row for row in np.flatnonzero(lengths > usual).tolist() if row not in first_stray]
        faults += _split_numbers(body, long_rows)

    short = [body.row_numbers[row] for row in np.flatnonzero(lengths < shape.named).tolist()]
    if short == [shape.unfinished_row]:
        faults.append(f"{body.source}, row {short[0]}: the row stops early, so the file looks truncated")
    elif short:
        place = f"{body.source}, row {abbreviate_list([str(number) for number in short])}"
        return faults, [f"{place}: fewer cells than the header; the last columns are taken as empty"]
    return faults, []


def _split_numbers(body: Grid, long_rows: list[int]) -> list[str]:
    """The faults of rows whose extra cells are empty, but in which a decimal comma may have made a cell."""
    faults = []
    for row in long_rows:
        if number := _SPLIT_NUMBER.search(",".join(map(as_text, body.row(row)))):
            faults.append(
                f"{body.source}, row {body.row_numbers[row]}: the row is too long, with more cells than the "
                f"header, so {number[0]} may be one number{_QUOTE_HINT}"
            )
    return faults
