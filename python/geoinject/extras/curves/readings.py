"""A column of concentrations: its numbers, its unit, and the marks that a laboratory puts in their place."""

import re
from typing import NamedTuple

import numpy as np

from ..._fortran import Floats, Mask
from ...text.numbers import split_amount
from ...text.units import is_unit, unit_size
from ..tables.cells import Amount, Cell, as_text
from ..tables.values import read_numbers
from .columns import LogColumns
from .vocabulary import CONCENTRATION_UNITS

# A reading under the detection limit: <0.1, ND, n.d., BDL, <LOQ or MDL.
_UNDETECTED = re.compile(
    r"[<\u2264]=?\s*[0-9.,].*|<?\s*(n\.?d\.?|b\.?d\.?l\.?|lo[dq]|m?dl)",
    re.IGNORECASE,
)
_NONZERO_DIGIT = re.compile("[1-9]")  # As in 0.5, but not in 0.0 or n/a, which need no unit.
# The numbers that loggers and databases write for a missing value.
_MISSING_CODES = (-99, -99.9, -99.99, -999, -999.25, -999.9, -999.99, -9999, -99999)


class ReadingUnit(NamedTuple):
    """The unit in which a log's readings are held, which is that of its first column of readings."""

    name: str
    """As it was written, or "" if the readings have none."""
    base: str
    """The one of CONCENTRATION_UNITS that it converts to."""

    @property
    def size(self) -> float:
        """How many of the base unit make one of this."""
        return unit_size(self.name, self.base)


class Readings(NamedTuple):
    values: Floats
    undetected: Mask
    """Which are under the detection limit. Their values are 0."""
    unit: ReadingUnit


def read_concentrations(columns: LogColumns, column: int, log_unit: ReadingUnit | None) -> Readings:
    """A column of readings, in `log_unit`, or in its own unit if it is the log's first."""
    table = columns.table
    cells = table.take(column)
    marks = {cell for cell in set(cells) if type(cell) is str and _UNDETECTED.fullmatch(cell)}
    undetected = np.array([cell in marks for cell in cells], dtype=bool)
    if marks:
        cells = [0.0 if cell in marks else cell for cell in cells]
    cells = _with_units_from_their_column(columns, cells)

    header = columns.headers[column]
    written = header.with_unit(*CONCENTRATION_UNITS).unit
    if not written:
        written = _first_unit_in(cells)
        header = header._replace(unit=written)
    base = "1/l" if is_unit(written, "1/l") else "kg/l"
    if log_unit is None:
        log_unit = ReadingUnit(written if is_unit(written, base) else "", base)
    elif not table.faults and (base != log_unit.base or bool(written) != bool(log_unit.name)):
        table.faults.append(
            f"{table.source}, column {header.text}: readings in {written or 'no unit'} "
            f"cannot go with those in {log_unit.name or 'no unit'}"
        )
        return Readings(np.zeros(len(cells)), undetected, log_unit)

    values = read_numbers(table, column, base, header=header, cells=cells, to_unit=log_unit.name)
    written_size = unit_size(written, base) if is_unit(written, base) else 1.0
    as_written = values * (unit_size(log_unit.name, base) / written_size)
    for row in np.flatnonzero(np.isin(as_written.round(6), _MISSING_CODES)).tolist():
        table.faults.append(
            f"{table.place(row, column)}: {table.text(row, column)} looks like a mark for a missing "
            "reading; leave the cell empty"
        )
    return Readings(values, undetected, log_unit)


def _with_units_from_their_column(columns: LogColumns, cells: list[Cell]) -> list[Cell]:
    """The cells, each with the unit that a column called Units gives it, as in a laboratory's report."""
    table = columns.table
    if len(columns.readings) > 1:
        return cells
    for k, key in enumerate(table.keys):
        if key in ("unit", "units") and any(
            is_unit(str(u), *CONCENTRATION_UNITS) for u in set(table.peek(k))
        ):
            cells = [
                f"{as_text(cell)} {unit}".strip() if _NONZERO_DIGIT.search(as_text(cell)) else cell
                for cell, unit in zip(cells, table.take(k), strict=True)
            ]
    return cells


def _first_unit_in(cells: list[Cell]) -> str:
    """The first unit of concentration that is typed in a cell or set in its format, or ""."""
    for cell in cells:
        unit = ""
        if type(cell) is str:
            unit = split_amount(cell)[1]
        elif isinstance(cell, Amount):
            unit = cell.unit
        if unit and is_unit(unit, *CONCENTRATION_UNITS):
            return unit
    return ""
