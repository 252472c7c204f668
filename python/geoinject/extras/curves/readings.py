"""A column of concentrations: its numbers, its unit, and the marks that a laboratory puts in their place."""

import re
from typing import NamedTuple

import numpy as np

from ..._fortran import Floats
from ...errors import InputError
from ...model.quantities import NOT_GIVEN
from ...text.numbers import split_amount
from ...text.units import is_unit, unit_size
from ..tables.cells import Cell, as_text, unit_of
from ..tables.headers import Header
from ..tables.table import Table
from ..tables.values import read_numbers
from .columns import LogColumns
from .vocabulary import CONCENTRATION_UNITS, is_reading_unit

UNDETECTED, OVER_RANGE = -1, 1
# A reading under the detection limit: <0.1, ND, n.d., BDL, <LOQ or MDL.
_UNDETECTED = re.compile(
    r"[<\u2264]=?\s*[0-9.,].*|<?\s*(n\.?d\.?|b\.?d\.?l\.?|lo[dq]|m?dl)",
    re.IGNORECASE,
)
_OVER_RANGE = re.compile(r"[>\u2265]=?\s*(?P<limit>[0-9.,].*)")  # >45, or >= 45 ppb
_NONZERO_DIGIT = re.compile("[1-9]")  # As in 0.5, but not in 0.0 or n/a, which need no unit.
# The numbers that loggers and databases write for a missing value.
_MISSING_CODES = (-99, -99.9, -99.99, -999, -999.25, -999.9, -999.99, -9999, -99999)


class ReadingUnit(NamedTuple):
    """The unit in which a log's readings are held, which is that of its first column of readings."""

    name: str
    """As it was written, or "" if the readings have none."""
    base: str | None
    """The one of CONCENTRATION_UNITS that it converts to, or None for a unit such as uS/cm."""

    @classmethod
    def called(cls, name: str) -> "ReadingUnit":
        bases = [base for base in CONCENTRATION_UNITS if not name or is_unit(name, base)]
        return cls(name, bases[0] if bases else None)

    @property
    def size(self) -> float:
        """How many of the base unit make one of this, or NOT_GIVEN."""
        return NOT_GIVEN if self.base is None else unit_size(self.name, self.base)

    def accepts(self, other: "ReadingUnit") -> bool:
        """Whether values in the other unit can be put in this one."""
        if self.base is None:
            return _spelling(self.name) == _spelling(other.name)
        return self.base == other.base and bool(self.name) == bool(other.name)

    def check_background(self, written: str) -> None:
        """Raise an InputError if a background in that unit cannot go with readings in this one."""
        if written and not self.name:
            remedy = 'in their header or as in --concentration "HEADER (ppb)"'
            raise InputError(f"it has a unit, so give the readings one, {remedy}")
        if written and self.base is None and not self.accepts(ReadingUnit.called(written)):
            raise InputError(f"{written} cannot go with the readings, so it must be in {self.name}")


def _spelling(unit: str) -> str:
    return unit.casefold().replace(" ", "").replace("\u03bc", "u")  # casefold makes a mu of a micro sign.


def read_concentrations(
    columns: LogColumns, column: int, log_unit: ReadingUnit | None
) -> tuple[Floats, Floats, ReadingUnit]:
    """A column's readings, their marks, and their unit: `log_unit`, or its own if it is the log's first."""
    table = columns.table
    cells, marks = _take_off_marks(table.take(column))
    if columns.units is not None and len(columns.readings) == 1:
        cells = _with_units(cells, table.take(columns.units))

    header = columns.headers[column]
    written = header.with_unit(*CONCENTRATION_UNITS).unit
    if not written:
        written = next((unit for cell in cells if (unit := unit_of(cell)) and is_reading_unit(unit)), "")
        header = header._replace(unit=written)
    if is_unit(written, "kg/s", "days"):
        raise InputError(
            f"{table.source}, column {header.text}: {written} is no unit of concentration; name the column "
            "of readings with --concentration"
        )
    own_unit = ReadingUnit.called(written)
    log_unit = log_unit or own_unit
    if not log_unit.accepts(own_unit):
        table.faults.append(
            f"{table.source}, column {header.text}: readings in {written or 'no unit'} "
            f"cannot go with those in {log_unit.name or 'no unit'}"
        )
        return np.zeros(len(cells)), marks, log_unit

    values = read_in_unit(table, column, header, cells, log_unit)
    as_written = values if log_unit.base is None else values * (log_unit.size / own_unit.size)
    for row in np.flatnonzero(np.isin(as_written.round(6), _MISSING_CODES)).tolist():
        table.faults.append(
            f"{table.place(row, column)}: {table.text(row, column)} looks like a mark for a missing "
            "reading; leave the cell empty"
        )
    return values, marks, log_unit


def read_in_unit(table: Table, column: int, header: Header, cells: list[Cell], unit: ReadingUnit) -> Floats:
    """The cells of a column of readings or of backgrounds, in the log's unit."""
    if unit.base is not None:
        return read_numbers(table, column, unit.base, header=header, cells=cells, to_unit=unit.name)
    # Nothing can be converted, so a cell may only repeat the unit.
    numbers: dict[Cell, Cell] = {}
    for text in [cell for cell in dict.fromkeys(cells) if type(cell) is str]:
        number, typed = split_amount(text)
        if typed and unit.accepts(ReadingUnit.called(typed)):
            numbers[text] = number
    if numbers:
        cells = [numbers.get(cell, cell) for cell in cells]
    return read_numbers(table, column, None, header=header, cells=cells)


def _take_off_marks(cells: list[Cell]) -> tuple[list[Cell], Floats]:
    """The cells with <0.1 as 0 and >45 as 45, and the mark of each: UNDETECTED, OVER_RANGE or 0."""
    texts = [cell for cell in set(cells) if type(cell) is str and not cell[:1].isdigit()]
    marked: dict[Cell, tuple[Cell, int]] = {t: (0.0, UNDETECTED) for t in texts if _UNDETECTED.fullmatch(t)}
    marked |= {text: (mark["limit"], OVER_RANGE) for text in texts if (mark := _OVER_RANGE.fullmatch(text))}
    if not marked:
        return cells, np.zeros(len(cells))
    plain, marks = zip(*(marked.get(cell, (cell, 0)) for cell in cells), strict=True)
    return list(plain), np.array(marks, dtype=float)


def _with_units(cells: list[Cell], units: list[Cell]) -> list[Cell]:
    """The cells, each with the unit that stands in another column of its row."""
    return [
        f"{as_text(cell)} {unit}".strip() if _NONZERO_DIGIT.search(as_text(cell)) else cell
        for cell, unit in zip(cells, units, strict=True)
    ]
