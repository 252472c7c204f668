"""Dates in a table of samples."""

import re
from collections.abc import Iterable
from datetime import datetime

from ...errors import InputError, quoted
from ..tables.cells import DURATION, Amount, Cell

DATE_ORDERS = ("dmy", "mdy")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2(?:[0-9]{4}|[0-9]{2})(?![0-9.])")
_OTHER = re.compile(
    r"[0-9]{4}([-/.])[0-9]{1,2}\1[0-9]{1,2}(?![0-9.])"  # 2024-03-01
    r"|([0-9]{1,2}[- .]+[a-z]{3,9}|[a-z]{3,9}[ .]+[0-9]{1,2})[-, .]+[0-9]{2}",  # 1 Mar 2024, or Mar 1, 2024
    re.IGNORECASE,
)
_CLOCK = re.compile(
    r"(?:^|[ T])([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?(?: ?([AaPp])[Mm])?"
    r"( ?(?:Z|UTC|[-+][0-9:]{2,5}))?$"
)
_EPOCH = datetime(1970, 1, 1)


def is_date(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(_OTHER.match(cell) or _YEAR_LAST.match(cell))
    return isinstance(cell, datetime)


def date_order(cells: Iterable[Cell]) -> str | None:
    """The order that the dates show, by a day above 12 or by dots, if they all agree."""
    starts = {cell[:11] for cell in cells if isinstance(cell, str)}
    matches = [match for start in starts if (match := _YEAR_LAST.match(start))]
    orders = {"dmy" for m in matches if int(m[1]) > 12 or m[2] == "."} | {
        "mdy" for m in matches if int(m[3]) > 12
    }
    return orders.pop() if len(orders) == 1 else None


def time_of_day(cell: Cell) -> float | None:
    """In seconds."""
    if isinstance(cell, Amount) and cell.unit == DURATION:
        return round(cell * 86400, 3) if 0 <= cell < 1 else None
    match = _CLOCK.match(str(cell))
    return _seconds(match) if match and not match[5] else None


def _seconds(clock: re.Match[str]) -> float:
    hour = int(clock[1])
    if clock[4] and hour <= 12:
        hour = hour % 12 + 12 * (clock[4] in "Pp")
    return 3600 * hour + 60 * int(clock[2]) + float(clock[3] or 0)


class Calendar:
    """Turns dates into seconds since 1970. A day is parsed once, however many samples it has."""

    def __init__(self, order: str | None) -> None:
        self._order = order
        self._days: dict[str, float] = {}
        self._zoned: bool | None = None

    def seconds(self, cell: Cell) -> float:
        if isinstance(cell, datetime):
            return self._since_1970(cell)
        text = day = str(cell)
        if clock := _CLOCK.search(text):
            day = f"{text[: clock.start()]} 00:00{clock[5] or ''}"
        if day not in self._days:
            self._days[day] = self._since_1970(self._parsed(day, text))
        return self._days[day] + (_seconds(clock) if clock else 0)

    def _since_1970(self, date: datetime) -> float:
        zoned = date.tzinfo is not None
        if self._zoned == (not zoned):
            raise InputError("give a time zone with every date, or with none")
        self._zoned = zoned
        return date.timestamp() if zoned else (date - _EPOCH).total_seconds()

    def _parsed(self, text: str, typed: str) -> datetime:
        import pandas as pd

        try:
            if match := _YEAR_LAST.match(text):
                if self._order is None and int(match[1]) != int(match[3]):
                    raise KeyError
                day, month = match.group(1, 3) if self._order == "dmy" else match.group(3, 1)
                if not 0 < int(month) <= 12:  # pandas would quietly swap the two.
                    raise ValueError
                text = f"{month}/{day}/{text[match.end(3) + 1 :]}"
            if not is_date(text):
                raise ValueError
            return pd.Timestamp(text).to_pydatetime(warn=False)
        except KeyError:
            raise InputError(f"the date {quoted(typed)} is ambiguous; give --date-order dmy or mdy") from None
        except (ValueError, OverflowError):
            raise InputError(f"{quoted(typed)} is not a date such as 2024-03-01 14:30") from None
