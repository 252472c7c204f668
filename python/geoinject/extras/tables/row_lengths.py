"""Finds the rows of a text file whose cells may be under the wrong headers.

Cells beyond the last header are often someone's scratch work. But a separator inside a cell may also have
pushed them there.
"""

import re

import numpy as np

from ...errors import quoted
from ...text.numbers import possible_values
from .cells import Cell, as_text, is_value
from .grid import Grid

_SPLIT_NUMBER = re.compile(r"(?<![^,])-?[0-9]+,[0-9][0-9.]*(?![^,])")  # the 37,5 in I2,injector,37,5,
_QUOTE_HINT = "a number with a comma in it needs quotes"


def stray_cells(body: Grid, width: int) -> dict[int, Cell]:
    """The first cell of each row that lies beyond the `width` columns that have headers."""
    strays: dict[int, Cell] = {}
    for column in reversed(body.columns[width:]):
        strays.update((row, cell) for row, cell in enumerate(column) if cell != "")
    return dict(sorted(strays.items()))


def shifted_rows(body: Grid, width: int, written: int, is_named: bool, decimal: str | None) -> dict[int, str]:
    """The fault of each row that may have been shifted. `written` is the length of the header's row.

    If the user has named any column, a row with stray cells is at fault only if it shows signs of a shift.
    """
    if not body.sheet.delimiter:
        return {}
    strays, lengths = stray_cells(body, width), np.array(body.row_lengths, dtype=int)
    touching = [row for row in strays if body.columns[width][row] != ""]
    if not is_named:
        rows = {*touching, *(row for row in strays if lengths[row] > written)}
        remedy = "name the columns, as in --column NAME=HEADER"
    else:
        last = [cell for cell in body.columns[width - 1] if cell != ""] if touching else []
        last_holds_values = 2 * sum(map(is_value, last)) > len(last)
        rows = {k for k in touching if lengths[k] > written and is_value(strays[k]) == last_holds_values}
        remedy = f"name the columns by their positions, up to #{width + 1}"
        # Any space may be part of a cell. And R gives the first column no header, so every row is too long.
        if 0 < len(rows) < len(lengths) and body.sheet.delimiter != " ":
            texts = (as_text(cell) for column in body.columns for cell in column)
            has_points = decimal == "." or any("." in text and possible_values(text) for text in texts)
            rows, remedy = {k for k in rows if not has_points and _split_number(body, k)}, "give --decimal ."
    faults = {}
    for row in rows:
        stray, hint = quoted(as_text(strays[row])), f"; {_QUOTE_HINT}" if _split_number(body, row) else ""
        faults[row] = f"{stray} is beyond the last header{hint}; if no cell has moved, {remedy}"

    # The extra cells may also be empty. Some programs end every row with a comma, so that alone is no sign.
    if (lengths > written).any():
        usual = max(written, lengths[lengths >= width].min(), *lengths[list(strays)])
        for row in np.flatnonzero(lengths > usual).tolist():
            if number := _split_number(body, row):
                faults[row] = f"the row is too long, so {number} may be one number; {_QUOTE_HINT}"
    return faults


def _split_number(body: Grid, row: int) -> str:
    number = _SPLIT_NUMBER.search(",".join(map(as_text, body.row(row))))
    return number[0] if number and body.sheet.delimiter == "," else ""
