"""Dates in a table of samples."""

import re
import warnings
from collections.abc import Iterable
from datetime import datetime

from ..errors import InputError, quoted
from ..tables.cells import Cell

DATE_ORDERS = ("dmy", "mdy")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2(?:[0-9]{4}|[0-9]{2})(?![0-9.])")
_OTHER = re.compile(
    r"[0-9]{4}([-/.])[0-9]{1,2}\1[0-9]{1,2}(?![0-9.])"  # 2024-03-01
    r"|([0-9]{1,2}[- .]+[a-z]{3,9}|[a-z]{3,9}[ .]+[0-9]{1,2})[-, .]+[0-9]{2}",  # 1 Mar 2024, or Mar 1, 2024
    re.IGNORECASE,
)


def is_date(cell: Cell) -> bool:
    return isinstance(cell, datetime) or bool(_YEAR_LAST.match(str(cell)) or _OTHER.match(str(cell)))


def date_order(cells: Iterable[Cell]) -> str | None:
    """The order that the dates show, by a day above 12 or by dots, if they all agree."""
    matches = [match for cell in cells if (match := _YEAR_LAST.match(str(cell)))]
    orders = {"dmy" for m in matches if int(m[1]) > 12 or m[2] == "."} | {
        "mdy" for m in matches if int(m[3]) > 12
    }
    return orders.pop() if len(orders) == 1 else None


def parse_date(cell: Cell, order: str | None) -> datetime:
    import pandas as pd

    if isinstance(cell, datetime):
        return cell
    text = str(cell)
    match = _YEAR_LAST.match(text)
    if match and order is None and int(match[1]) != int(match[3]):
        raise InputError(f"the date {quoted(text)} is ambiguous; give --date-order dmy or mdy")
    try:
        # pandas would quietly swap a day and a month that do not fit the order.
        if not is_date(text) or (match and int(match[3 if order == "dmy" else 1]) > 12):
            raise ValueError
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return pd.to_datetime(text, dayfirst=bool(match) and order == "dmy").to_pydatetime()
    except (ValueError, OverflowError):
        raise InputError(f"{quoted(text)} is not a date such as 2024-03-01 14:30") from None
