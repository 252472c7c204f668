"""One table: its header found, its rows squared off, and its columns read as names or as numbers."""

import itertools
import math
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from .._fortran import Floats
from ..errors import InputError, nearest, quoted, some
from ..model.quantities import NO_RECOVERY, NOT_GIVEN
from ..text.decoding import FilePath, read_bytes
from ..text.numbers import decimal_mark, parse_number
from ..text.units import converted, parse_header, unit_size
from .cells import (
    HEADER_WITHIN,
    Cell,
    Cells,
    Percentage,
    Row,
    csv_cells,
    frame_cells,
    is_workbook,
    workbook_cells,
)

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "FilePath | pd.DataFrame"
_REMEDY = "name the decimal mark with --decimal . or --decimal , (decimal= in Python)"


class Sheet:
    """Faults gather in `faults`, so that they can be reported together."""

    def __init__(self, cells: Cells, known: Collection[str], most: int, decimal: str | None) -> None:
        if decimal not in (None, ".", ","):
            raise InputError(f"decimal must be '.' or ',', but is {decimal!r}")
        self.source, self._delimiter, self._decimal = cells.source, cells.delimiter, decimal
        self.faults: list[str] = []
        self.warnings: list[str] = []
        filled = (row for row in cells.rows if any(cell != "" for cell in row[1]))
        top = list(itertools.islice(filled, 1 if cells.delimiter else HEADER_WITHIN))
        if not top:
            raise InputError(f"{self.source}: the table is empty")
        first = max(range(len(top)), key=lambda k: _score(top[k][1], known))
        self.header_row, titles = top[first]
        self.headers = [parse_header(_name(cell), known) for cell in titles]
        while not self.headers[-1].text:
            self.headers.pop()
        self.rows: list[int] = []
        self._cells: list[Sequence[Cell]] = []
        self._read_body(itertools.chain(top[first + 1 :], filled), cells, most)

    def _read_body(self, rows: Iterator[Row], cells: Cells, most: int) -> None:
        width, short = len(self.headers), []
        for number, row in rows:
            if len(self.rows) == most:
                raise InputError(f"{self.source}: the table has more than the limit of {most:,} rows")
            if extra := [cell for cell in row[width:] if cell != ""]:
                hint = "; a number with a comma in it needs quotes" if cells.delimiter == "," else ""
                self.faults.append(
                    f"{self.source}, row {number}: {quoted(_name(extra[0]))} is beyond the last header{hint}"
                )
            if len(row) < width and cells.delimiter:
                short.append(number)
            self.rows.append(number)
            self._cells.append(row if len(row) == width else [*row[:width], *[""] * (width - len(row))])
        if cells.ends_abruptly and short == self.rows[-1:] != []:
            self.faults.append(
                f"{self.source}, row {short[0]}: the row stops early, so the file looks truncated"
            )
        elif short:
            self.warnings.append(
                f"{self.source}, row {some([str(number) for number in short])}: fewer cells than the header; "
                "the last columns are taken as empty"
            )

    def place(self, row: int, column: int) -> str:
        return f"{self.source}, row {self.rows[row]}, column {self.headers[column].text}"

    def find(self, key: str) -> int | None:
        """The one column of this name."""
        found = [k for k, header in enumerate(self.headers) if header.key == key]
        if len(found) > 1:
            self.faults.append(
                f"{self.source}, row {self.header_row}: there are {len(found)} columns named {key}"
            )
        return found[0] if found else None

    def require(self, key: str, remedy: str = "") -> int:
        if (column := self.find(key)) is None:
            texts = [header.text[:40] for header in self.headers if header.text]
            raise InputError(
                f"{self.source}, row {self.header_row}: the column {key} is missing"
                f"{nearest(key, texts, 0.7)}; the header holds {some([*map(repr, texts)], 12)}{remedy}"
            )
        return column

    def column(self, column: int) -> list[Cell]:
        return [row[column] for row in self._cells]

    def typed(self, row: int, column: int) -> str:
        return _name(self._cells[row][column])

    def names(self, column: int) -> list[str]:
        for row, cell in enumerate(self.column(column)):
            if not isinstance(cell, str | float):
                self.faults.append(f"{self.place(row, column)}: {cell} is a date; format the names as text")
        return [_name(cell) for cell in self.column(column)]

    def size(self, column: int, ours: str, faults: list[str]) -> float:
        """How many of our unit make one of the column's. A user's own factor keeps its unit."""
        header = self.headers[column]
        try:
            return unit_size(header.unit, ours or "fraction")
        except InputError as error:
            if ours:
                faults.append(f"{self.source}, row {self.header_row}, column {header.text}: {error}")
            return 1.0

    def numbers(
        self,
        column: int,
        ours: str | None,
        faults: list[str],
        nr: bool = False,
        cells: Sequence[Cell] | None = None,
    ) -> Floats:
        """The column, or these `cells` in its place, in our unit, or in its own for None. `nr` allows NR."""
        size = 1.0 if ours is None else self.size(column, ours, faults)
        cells = self.column(column) if cells is None else cells
        mark = self._decimal or decimal_mark(c for c in cells if isinstance(c, str)) or self._file_mark
        values, known = [], {}
        for row, cell in enumerate(cells):
            try:
                if not isinstance(cell, str) or cell not in known:
                    known[cell] = _number(cell, size, mark, nr, ours in ("", "fraction"))
                values.append(known[cell])
            except InputError as error:
                faults.append(f"{self.place(row, column)}: {error}")
                values.append(NOT_GIVEN)
        return np.array(values, dtype=float)

    @cached_property
    def _file_mark(self) -> str | None:
        """What the whole table shows. Failing that, a comma-separated file that has no comma in any number
        uses the point."""
        columns = [
            k for k, header in enumerate(self.headers) if header.key not in ("well", "injector", "producer")
        ]
        texts = {cell for k in columns for cell in self.column(k) if isinstance(cell, str)}
        commas = any("," in text and text.replace(",", "").lstrip("+-").isdigit() for text in texts)
        return decimal_mark(texts) or ("." if self._delimiter in (",", None) and not commas else None)


def open_sheet(
    source: Source, name: str, known: Collection[str], most: int, decimal: str | None, optional: bool = False
) -> Sheet | None:
    """The table called `name`. An `optional` one is only ever a further sheet of a workbook."""
    cells = None
    if hasattr(source, "itertuples"):
        cells = None if optional else frame_cells(source, f"the {name} DataFrame")
    elif is_workbook(data := read_bytes(source)):
        cells = workbook_cells(data, str(source), name, not optional, most)
    elif not optional:
        cells = csv_cells(data, str(source), lambda row: _score(row, known))
    return cells and Sheet(cells, known, most, decimal)


def _score(row: Sequence[Cell], known: Collection[str]) -> int:
    """How much a row looks like the header: how many known columns it names."""
    worded = [cell for cell in row[:500] if isinstance(cell, str) and cell.strip()[:1].isalpha()]
    return len({parse_header(cell, known).key for cell in worded} & set(known))


def _name(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell if cell.isprintable() else " ".join(cell.split())
    return repr(float(cell)).removesuffix(".0") if isinstance(cell, float) else str(cell)


def _number(cell: Cell, size: float, mark: str | None, nr: bool, fraction: bool) -> float:
    if isinstance(cell, float):
        if not math.isfinite(cell):
            raise InputError(f"{cell} is not a finite number")
        return converted(cell, 1 if isinstance(cell, Percentage) else size)
    text = str(cell)
    if fraction and text.endswith("%") and any(c.isdigit() for c in text):
        text, size = text[:-1].strip(), 0.01
    value = parse_number(text, mark, _REMEDY)
    if value == NO_RECOVERY and not nr:
        raise InputError(f"{quoted(text)} marks no tracer recovery, but this column needs a number")
    return converted(value, size)
