"""A column of times: days since the injection, or dates with their times of day."""

from collections.abc import Callable

import numpy as np

from ..._fortran import Floats
from ...errors import InputError, quoted
from ...model.quantities import NOT_GIVEN
from ..tables.cells import Cell, as_text
from ..tables.table import Table
from ..tables.values import read_numbers
from .columns import LogColumns
from .dates import DateReader, time_of_day

_MOST_DAYS = 20_000  # A spreadsheet stores each date since 1954 as a number above this.


def read_times(columns: LogColumns, column: int, date_reader: DateReader) -> Floats:
    """Seconds since 1970 if it is one of the `date_columns`, and otherwise days since the injection."""
    if column in columns.date_columns:
        return read_dates(columns, column, date_reader)
    table, header = columns.table, columns.headers[column]
    days = read_numbers(table, column, "days", header=header)
    if columns.may_hide_a_unit(column):
        table.warnings.append(f"{table.source}, column {header.text}: a time with no unit is in days")
    given = days[~np.isnan(days)]
    if len(given) and given.min() > _MOST_DAYS:
        table.faults.append(
            f"{table.place(0, column)}: every time is over {_MOST_DAYS:,} days; if these are a "
            "spreadsheet's dates, format them as dates, and if not, give their unit in the header"
        )
    return days


def read_dates(columns: LogColumns, column: int, date_reader: DateReader) -> Floats:
    """A column of dates, with the times of day that stand beside them, as seconds since 1970."""
    seconds = _read_each(columns.table, column, date_reader.seconds)
    if (times_of_day := columns.date_columns[column]) is not None:
        seconds += _read_each(columns.table, times_of_day, _require_time_of_day)
    return seconds


def _read_each(table: Table, column: int, read: Callable[[Cell], float]) -> Floats:
    """Apply `read` to a column. Equal cells are read once, and so a bad one is reported once."""
    cells = table.take(column)
    values: dict[Cell, float] = {"": NOT_GIVEN}
    for row, cell in enumerate(cells):
        if cell not in values:
            try:
                values[cell] = read(cell)
            except InputError as error:
                table.faults.append(f"{table.source}, row {table.row_numbers[row]}: {error}")
                values[cell] = NOT_GIVEN
    return np.array([values[cell] for cell in cells], dtype=float)


def _require_time_of_day(cell: Cell) -> float:
    seconds = time_of_day(cell)
    if seconds is None:
        raise InputError(f"{quoted(as_text(cell))} is not a time of day such as 14:30")
    return seconds
