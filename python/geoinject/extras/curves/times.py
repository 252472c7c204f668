"""A column of times: days since the injection, dates, or times of day."""

from collections.abc import Callable
from datetime import datetime
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ..._fortran import Floats
from ...errors import InputError, quoted
from ...model.quantities import NOT_GIVEN
from ..tables.cells import NAN_TEXTS, Cell, as_text
from ..tables.table import Table
from ..tables.values import read_numbers
from .columns import LogColumns
from .dates import SECONDS_PER_DAY, DateReader, could_be_swapped, is_date, time_of_day
from .vocabulary import TIME

_MOST_DAYS = 20_000  # A spreadsheet stores each date since 1954 as a number above this.
_NEARLY_A_DAY = 0.75 * SECONDS_PER_DAY  # A longer step or wait is really a short one back, over midnight.
_LATEST_START = 0.1  # A log that starts later than this share of its last time is no stopwatch's.
_FEWEST_DAYS = 3  # Fewer dates may all have a day of 12 or under by chance.
_GIVE_THE_TIME = 'give the time of the injection, as in --injection-date "2024-03-01 14:30"'


class Timing(Enum):
    """What the numbers in a column of times mean."""

    ELAPSED = auto()
    """Days since the injection."""
    DATE = auto()
    """Seconds since 1970."""
    TIME_OF_DAY = auto()
    """Seconds since midnight."""


class Times(NamedTuple):
    values: Floats
    timing: Timing

    def days_since(self, injection: float) -> Floats:
        """The times of one pair, as days since its injection, which is given in seconds since 1970."""
        if self.timing == Timing.ELAPSED:
            return self.values
        if self.timing == Timing.DATE:
            return (self.values - injection) / SECONDS_PER_DAY
        return _seconds_since(injection % SECONDS_PER_DAY, self.values) / SECONDS_PER_DAY


def _seconds_since(injection: float, times_of_day: Floats) -> Floats:
    """Times of day as seconds since that of the injection. The rows may run forward or backward."""
    filled = ~np.isnan(times_of_day)
    if not filled.any():
        return times_of_day
    steps = np.diff(times_of_day[filled], prepend=times_of_day[filled][0])
    direction = 1 if np.count_nonzero(steps > 0) >= np.count_nonzero(steps < 0) else -1
    passes_midnight = direction * steps <= -SECONDS_PER_DAY / 2
    seconds = times_of_day.copy()
    seconds[filled] += direction * SECONDS_PER_DAY * np.cumsum(passes_midnight)
    # The injection is the first time in the log that the clock shows its time, unless the clock showed it
    # shortly before the log began, or never does.
    first, last = np.nanmin(seconds), np.nanmax(seconds)
    wait = (injection - first) % SECONDS_PER_DAY
    if wait > _NEARLY_A_DAY or first + wait > last:
        wait -= SECONDS_PER_DAY
    return seconds - (first + wait)


def read_times(columns: LogColumns, column: int, date_reader: DateReader) -> Times:
    if column in columns.date_columns:
        return Times(read_dates(columns, column, date_reader), Timing.DATE)
    table, header = columns.table, columns.headers[column]
    if columns.may_be_times_of_day(column):
        seconds = _read_each(table, column, _require_time_of_day)
        if _are_times_of_day(columns, column, seconds):
            return Times(seconds, Timing.TIME_OF_DAY)
    days = read_numbers(table, column, "days", key=TIME)
    if columns.may_hide_a_unit(column):
        table.warnings.append(f"{table.source}, column {header.text}: a time with no unit is in days")
    given = days[~np.isnan(days)]
    if len(given) and given.min() > _MOST_DAYS:
        table.faults.append(
            f"{table.place(0, column)}: every time is over {_MOST_DAYS:,} days; if these are a "
            "spreadsheet's dates, format them as dates, and if not, give their unit in the header or with "
            f'--time "#{column + 1} (s)"'
        )
    return Times(days, Timing.ELAPSED)


def _are_times_of_day(columns: LogColumns, column: int, seconds: Floats) -> bool:
    """Decide whether times such as 13:50:00 are a clock's or a stopwatch's, and report any doubt."""
    table, header = columns.table, columns.headers[column]
    place = f"{table.source}, column {header.text}"
    injections = columns.injection_times_of_day()
    if _starts_like_a_stopwatch(seconds):
        # It may also be a logger that started at midnight, if the injection is in its log or shortly before.
        last = np.nanmax(seconds)
        if all(last <= injection <= SECONDS_PER_DAY - last for injection in injections):
            return False
        table.warnings.append(
            f"{place}: the times are taken as times of day; if they are times since the injection, give no "
            "time of day for the injection"
        )
    steps = np.diff(seconds[~np.isnan(seconds)])
    if injections:
        forward, backward = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
        if min(forward, backward) >= max(forward, backward) / 2:
            raise InputError(
                f"{place}: the times of day are in no order, so they may be from different days; give each "
                'sample its date, or name the column of dates, as in --column "date=#1"'
            )
        return True

    faults: list[str] = []
    read_numbers(table, column, "days", faults=faults)  # 2:30 PM is no duration.
    passes_midnight = (np.abs(steps) > _NEARLY_A_DAY).any()
    if faults or passes_midnight:
        raise InputError(f"{place}: the times look like times of day, so {_GIVE_THE_TIME}")
    table.warnings.append(
        f"{place}: the times are taken as times since the injection; if they are times of day, "
        f"{_GIVE_THE_TIME}"
    )
    return False


def _starts_like_a_stopwatch(seconds: Floats) -> bool:
    """Whether the first time is near zero, for the length of the log. A log that passes midnight is not."""
    given = seconds[~np.isnan(seconds)]
    start = min(given[0], given[-1])
    return bool(start == given.min() and start <= _LATEST_START * given.max())


def read_dates(columns: LogColumns, column: int, date_reader: DateReader) -> Floats:
    """A column of dates, with the times of day that stand beside them, as seconds since 1970."""
    _refuse_half_converted_dates(columns, column)
    seconds = _read_each(columns.table, column, date_reader.seconds)
    if (times_of_day := columns.date_columns[column]) is not None:
        seconds += _read_each(columns.table, times_of_day, _require_time_of_day)
    return seconds


def _refuse_half_converted_dates(columns: LogColumns, column: int) -> None:
    """A spreadsheet that expects the month first turns 03/01/2024 into a date in March, and leaves 13/01/2024
    as text. So a column that holds both date cells and dates as text has probably been damaged."""
    table = columns.table
    cells = table.peek(column)
    dates = [cell for cell in cells if isinstance(cell, datetime)]
    if not dates or len(dates) == len(cells):
        return
    texts = [row for row, cell in enumerate(cells) if isinstance(cell, str) and is_date(cell)]
    # Text such as 2024-01-13 is harmless, unless the cells show the damage by having no day above 12.
    days = {date.date() for date in dates}
    cells_look_swapped = len(days) >= _FEWEST_DAYS and all(date.day <= 12 for date in days)
    suspects = [row for row in texts if cells_look_swapped or could_be_swapped(str(cells[row]))]
    if suspects:
        raise InputError(
            f"{table.place(suspects[0], column)}: the column mixes date cells with dates as text, such as "
            f"{quoted(table.text(suspects[0], column))}, so a spreadsheet has probably swapped the day and "
            "the month in the date cells; import the dates again as text, or use the original CSV file, and "
            "give --date-order if need be"
        )


def _read_each(table: Table, column: int, read: Callable[[Cell], float]) -> Floats:
    """Apply `read` to a column. Equal cells are read once, and so a bad one is reported once."""
    cells = table.take(column)
    values: dict[Cell, float] = dict.fromkeys(("", *NAN_TEXTS), NOT_GIVEN)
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
