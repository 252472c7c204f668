"""Dates and times of day, as they are typed in a tracer log."""

import re
from collections.abc import Iterable
from datetime import datetime

from ...errors import InputError, quoted
from ..tables.cells import DURATION, Amount, Cell

DATE_ORDERS = ("dmy", "mdy")
SECONDS_PER_DAY = 86400
_EPOCH = datetime(1970, 1, 1)

# 01/02/2024 or 1.2.24, in which either number may be the day.
_YEAR_LAST_DATE = re.compile(
    r"(?P<first>[0-9]{1,2})(?P<mark>[-/.])(?P<second>[0-9]{1,2})(?P=mark)(?:[0-9]{4}|[0-9]{2})(?![0-9.])"
)
_UNAMBIGUOUS_DATE = re.compile(
    r"[0-9]{4}([-/.])[0-9]{1,2}\1[0-9]{1,2}(?![0-9.])"  # 2024-03-01
    r"|([0-9]{1,2}[- .]+[a-z]{3,9}|[a-z]{3,9}[ .]+[0-9]{1,2})[-, .]+[0-9]{2}",  # 1 Mar 2024, or Mar 1, 2024
    re.IGNORECASE,
)
# 14:30, 2:30:15.5 PM or 14:30+02:00, alone or at the end of a date.
_TIME_OF_DAY = re.compile(
    r"(?:^|[ T])(?P<hour>[01]?[0-9]|2[0-3]):(?P<minute>[0-5][0-9])(?::(?P<second>[0-5][0-9](?:\.[0-9]+)?))?"
    r"(?: ?(?P<half>[AaPp])[Mm])?(?P<zone> ?(?:Z|UTC|[-+][0-9:]{2,5}))?$"
)
# Any part of a time that is not zero, as in 14:00 or 00:30, but not in 00:00:00.
_NOT_MIDNIGHT = re.compile(r"[1-9]0?:|:0?[1-9]")


def is_date(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(_UNAMBIGUOUS_DATE.match(cell) or _YEAR_LAST_DATE.match(cell))
    return isinstance(cell, datetime)


def could_be_swapped(date: str) -> bool:
    """Whether a date is written in a form that can be read with either the day or the month first."""
    return bool(_YEAR_LAST_DATE.match(date))


def final_time_of_day(text: str) -> float | None:
    """The seconds since midnight of the time that ends a text, as in "2024-03-01 14:30". A time with a zone
    does not count, because it cannot be set against a local clock."""
    time = _TIME_OF_DAY.search(text)
    if time is None or time["zone"]:
        return None
    return _seconds_since_midnight(time)


def has_time_of_day(date: Cell) -> bool:
    """Whether a date comes with a time other than midnight."""
    return bool(_NOT_MIDNIGHT.search(str(date)))


def infer_date_order(cells: Iterable[Cell]) -> str | None:
    """The order of day and month that the dates show, by a day above 12 or by dots, if they all agree."""
    orders = set()
    # The date is within the first 11 characters, which many samples share.
    for text in {cell[:11] for cell in cells if isinstance(cell, str)}:
        if date := _YEAR_LAST_DATE.match(text):
            if int(date["first"]) > 12 or date["mark"] == ".":
                orders.add("dmy")
            if int(date["second"]) > 12:
                orders.add("mdy")
    return orders.pop() if len(orders) == 1 else None


def time_of_day(cell: Cell) -> float | None:
    """The seconds since midnight, if the cell holds a time of day and nothing else."""
    if isinstance(cell, Amount) and cell.unit == DURATION:
        return round(cell * SECONDS_PER_DAY, 3) if 0 <= cell < 1 else None
    return final_time_of_day(str(cell)) if _TIME_OF_DAY.match(str(cell)) else None


def _seconds_since_midnight(time: re.Match[str]) -> float:
    hour = int(time["hour"])
    if time["half"] and hour <= 12:
        hour %= 12
        if time["half"] in "Pp":
            hour += 12
    return 3600 * hour + 60 * int(time["minute"]) + float(time["second"] or 0)


class DateReader:
    """Turns the dates of one log into seconds since 1970. `order` is one of DATE_ORDERS, if it is known."""

    def __init__(self, order: str | None) -> None:
        self._order = order
        self._midnights: dict[str, float] = {}  # Parsing is slow, and a logger has many samples a day.
        self._has_zones: bool | None = None

    def seconds(self, cell: Cell) -> float:
        if isinstance(cell, datetime):
            return self._since_1970(cell)
        typed = str(cell)
        midnight, since_midnight = typed, 0.0
        if time := _TIME_OF_DAY.search(typed):
            midnight = f"{typed[: time.start()]} 00:00{time['zone'] or ''}"
            since_midnight = _seconds_since_midnight(time)
        if midnight not in self._midnights:
            self._midnights[midnight] = self._since_1970(self._parse(midnight, typed))
        return self._midnights[midnight] + since_midnight

    def _since_1970(self, date: datetime) -> float:
        has_zone = date.tzinfo is not None
        if self._has_zones is not None and has_zone != self._has_zones:
            raise InputError("give a time zone with every date, or with none")
        self._has_zones = has_zone
        # timestamp() would put a date without a zone in this computer's zone.
        return date.timestamp() if has_zone else (date - _EPOCH).total_seconds()

    def _parse(self, text: str, typed: str) -> datetime:
        """The date in `text`. Errors quote `typed`, which is the whole cell."""
        import pandas as pd

        not_a_date = InputError(f"{quoted(typed)} is not a date such as 2024-03-01 14:30")
        if date := _YEAR_LAST_DATE.match(text):
            if self._order is None and int(date["first"]) != int(date["second"]):
                raise InputError(f"the date {quoted(typed)} is ambiguous; give --date-order dmy or mdy")
            month, day = date["first"], date["second"]
            if self._order == "dmy":
                month, day = day, month
            if not 1 <= int(month) <= 12:  # pandas would quietly swap the two.
                raise not_a_date
            text = f"{month}/{day}/{text[date.end('second') + 1 :]}"
        if not is_date(text):
            raise not_a_date
        try:
            return pd.Timestamp(text).to_pydatetime(warn=False)
        except (ValueError, OverflowError):
            raise not_a_date from None
