"""Checks that each row fits the header.

Cells beyond the last header are often someone's scratch work. But in a text file, a separator inside a cell
may have pushed them there, and then the row has its cells under the wrong headers.
"""

import re
from collections.abc import Sequence

import numpy as np

from ...errors import abbreviate_list, quoted
from ...text.numbers import possible_values
from .cells import Cell, as_text, is_blank, is_value
from .grid import Grid

_SPLIT_NUMBER = re.compile(r"(?<![^,])-?[0-9]+,[0-9][0-9.]*(?![^,])")  # the 37,5 in I2,injector,37,5,
_QUOTE_HINT = "a number with a comma in it needs quotes"


class RowLengths:
    """Takes the cells beyond the last header out of a grid's data, and reports on the rows that stay.

    `width` is the number of columns that have headers, and `written` that of the cells in the header's row.
    `is_named` says whether the user has named any column, and `decimal` is the mark that the user gave.
    """

    def __init__(self, body: Grid, width: int, written: int, is_named: bool, decimal: str | None) -> None:
        self._body, self._width, self._is_named = body, width, is_named
        self._unfinished_row = body.row_numbers[-1:] if body.sheet.ends_abruptly else []
        self._faults: dict[int, str] = {}
        self.shifted: dict[int, Sequence[Cell]] = {}
        """All the cells of each row that may be under the wrong headers, by its number."""

        strays: dict[int, Cell] = {}
        for column in reversed(body.columns[width:]):
            strays.update((row, cell) for row, cell in enumerate(column) if cell != "")
        if strays and body.sheet.delimiter:
            self._find_shifted(strays, written, decimal)
        self._scratch = {
            body.row_numbers[row]: strays[row]
            for row in sorted(strays)
            if body.row_numbers[row] not in self.shifted
        }
        if body.sheet.delimiter == ",":
            self._find_split_numbers(strays, written)
        del body.columns[width:]
        if strays and width:
            body.keep_rows([not is_blank(row) for row in zip(*body.columns, strict=True)])

    def _find_shifted(self, strays: dict[int, Cell], written: int, decimal: str | None) -> None:
        """Once the user has named the columns, a row is refused only if it shows a sign of a shift."""
        body, first_extra = self._body, self._body.columns[self._width]
        long_rows = [row for row in strays if body.row_lengths[row] > written]
        if not self._is_named:
            remedy = "name the columns, as in --column NAME=HEADER"
            rows = {*long_rows, *(row for row in strays if first_extra[row] != "")}
        else:
            last = [cell for cell in body.columns[self._width - 1] if cell != ""]
            last_holds_values = 2 * sum(map(is_value, last)) > len(last)
            rows = {k for k in long_rows if first_extra[k] and is_value(first_extra[k]) == last_holds_values}
            remedy = f"name the columns by their positions, up to #{self._width + 1}"
            # R gives no header to the first column, which makes every row too long.
            if len(rows) < len(first_extra) and body.sheet.delimiter != " ":
                texts = (as_text(cell) for column in body.columns for cell in column)
                has_points = decimal == "." or any("." in text and possible_values(text) for text in texts)
                rows = {row for row in rows if not has_points and self._split_number(row)}
                remedy = "give --decimal ."
        for row in rows:
            hint = f"; {_QUOTE_HINT}" if self._split_number(row) else ""
            stray = quoted(as_text(strays[row]))
            self._refuse(row, f"{stray} is beyond the last header{hint}; if no cell has moved, {remedy}")

    def _find_split_numbers(self, strays: dict[int, Cell], written: int) -> None:
        """Refuse a row whose extra cells are empty, but in which a decimal comma may have made a cell."""
        lengths = np.array(self._body.row_lengths, dtype=int)
        if not (lengths > written).any():
            return
        # Some programs end every row with a comma, so a row is long only if it is longer than the others.
        usual = max(written, lengths[lengths >= self._width].min(), *lengths[list(strays)])
        for row in np.flatnonzero(lengths > usual).tolist():
            if number := self._split_number(row):
                self._refuse(row, f"the row is too long, so {number} may be one number; {_QUOTE_HINT}")

    def _split_number(self, row: int) -> str:
        number = _SPLIT_NUMBER.search(",".join(map(as_text, self._body.row(row))))
        return number[0] if number and self._body.sheet.delimiter == "," else ""

    def _refuse(self, row: int, fault: str) -> None:
        number = self._body.row_numbers[row]
        self._faults[number], self.shifted[number] = fault, self._body.row(row)

    def report(self, faults: list[str], warnings: list[str]) -> None:
        """Call this when no more rows will be left out, because a footnote need not fit the header."""
        body, place = self._body, f"{self._body.source}, row"
        faults += [f"{place} {n}: {self._faults[n]}" for n in body.row_numbers if n in self._faults]
        if self._scratch:
            cells = abbreviate_list([quoted(as_text(cell)) for cell in self._scratch.values()], 3)
            rows = abbreviate_list([*map(str, self._scratch)])
            warnings.append(f"{place} {rows}: the cells beyond the last header are not read: {cells}")
        # A workbook does not store the empty cells at the end of a row.
        lengths = body.row_lengths if body.sheet.delimiter else []
        short = [body.row_numbers[row] for row, length in enumerate(lengths) if length < self._width]
        if short and short == self._unfinished_row:
            faults.append(f"{place} {short[0]}: the row stops early, so the file looks truncated")
        elif short:
            rows = abbreviate_list([*map(str, short)])
            warnings.append(f"{place} {rows}: fewer cells than the header; the last ones are taken as empty")
