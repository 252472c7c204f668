"""What a workbook's cell means, given its number format, or its error."""

import datetime
import math
import re
from collections.abc import Callable
from functools import partial
from operator import eq, ge, gt, le, lt, ne

from ....text.units import is_unit
from ..cells import DURATION, Cell, Unusable, amount, scaled

CellMaker = Callable[[float], Cell]
"""Makes a cell of a stored number, as one number format shows it."""

UNCALCULATED = Unusable(
    "the formula was never calculated, so it has no stored value to trust; recalculate the workbook in a "
    "spreadsheet (Ctrl+Shift+F9), and save it"
)
BUILT_IN_FORMATS = {
    **dict.fromkeys([9, 10], "0%"),
    **dict.fromkeys([*range(14, 18), 22, *range(27, 37), *range(50, 59)], "yyyy"),
    **dict.fromkeys([*range(18, 22), 45, 47], "h:mm"),
    46: "[h]:mm",
}
"""The formats that Excel knows by number, simplified to what matters here."""

_SECTION_BREAK = re.compile(r';(?=(?:[^"]*"[^"]*")*[^"]*$)')  # the ; of 0.0;-0.0, if it is not in quotes
# The parts of a format that are no code: "text", \t, the padding _) or *-, and [Red], but not [h]
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[(?![hms]+\])[^\]]*\]', re.IGNORECASE)
_TIME_CODE = re.compile(r"[dmyhs]")  # any letter of h:mm or d/m/yy
_DATE_CODE = re.compile(r"y|mmm|d[-/. ]*m|m[-/. ]*d")  # yyyy, mmm or d/m; an m alone may be minutes
# The last digit of 0.0" m3/h" that is not in quotes, or the word General
_LAST_DIGIT = re.compile(r'[0#?](?=[^0#?"]*(?:"[^"]*"[^0#?"]*)*$)|(?i:general)')
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]+(?:\.[0-9]+)?)\]")  # [>=1000]
_COMPARISONS = {"<": lt, "<=": le, ">": gt, ">=": ge, "=": eq, "<>": ne}
# Each comma of 0.0,, divides by 1,000; that of #,##0 does not.
_SCALING_COMMAS = re.compile(r"[0#?]\.?(,+)(?![,0#?])")
# A point that is mere text, as in 0\.00 or 0"."00, shows 1234 as 12.34. It has one or two digits after it,
# or four, since with three it may only group the thousands.
_POINT_AS_TEXT = re.compile(r'[0#]+(?:\\\.|"\.")(0{1,2}|0{4})(?![0#]|\\?"?\.)')
_LEADING_ZEROS = re.compile("00+")  # 000, which shows 7 as 007
_QUOTIENT = re.compile(r"\w/[a-z]")  # the l/d of Mgal/d
_LONGEST_FORMAT = 255
_LONGEST_CLOCK_TIME = 10_000  # days. A larger number shown as h:mm is a date, with only its time in view.


def error_cell(text: str) -> Unusable:
    return Unusable(f"the cell holds the error {text[:20]}")


def cell_maker(number_format: str, dates_from_1904: bool) -> CellMaker | None:
    """What an Excel number format makes of a number, or None if it stays a plain number."""
    sections = _SECTION_BREAK.split(number_format[:_LONGEST_FORMAT])[:3]  # A fourth is for text.
    if not _CONDITION.search(sections[0]):
        return _section_maker(sections[0], dates_from_1904)  # The others only restyle negatives and zero.
    choices = [(_CONDITION.search(text), _section_maker(text, dates_from_1904) or float) for text in sections]

    def by_condition(value: float) -> Cell:
        for condition, make in choices:
            if condition is None or _COMPARISONS[condition[1]](value, float(condition[2])):
                return make(value)
        return value

    return by_condition


def _section_maker(section: str, dates_from_1904: bool) -> CellMaker | None:
    code = _LITERAL.sub("", section).casefold()
    if _DATE_CODE.search(code):
        return partial(_date_or_duration, dates_from_1904, 0)
    if _TIME_CODE.search(code):
        longest = math.inf if "[" in code else _LONGEST_CLOCK_TIME  # [h] is an elapsed time.
        return partial(_date_or_duration, dates_from_1904, longest)
    suffix = _LITERAL.sub(r"\1\2", _LAST_DIGIT.split(section)[-1])
    divisor = 1.0
    if commas := _SCALING_COMMAS.search(code):
        divisor *= 1000.0 ** min(len(commas[1]), 9)
    if point := _POINT_AS_TEXT.match(section):
        divisor *= 10.0 ** len(point[1])
    if divisor != 1:
        return partial(scaled, divisor=divisor, suffix=suffix.lstrip(".,"))
    if "%" in code:
        return partial(amount, unit="fraction")
    if maker := maker_with_unit(suffix):
        return maker
    if _LEADING_ZEROS.fullmatch(code):
        return partial(_zero_padded, len(code))
    return None


def maker_with_unit(suffix: str) -> CellMaker | None:
    """For a number that is shown with this text after it. An unknown quotient is kept, to be refused."""
    unit = suffix.strip()
    if is_unit(unit.strip("-1")) or _QUOTIENT.search(unit) or unit == "\N{PER MILLE SIGN}":
        return partial(amount, unit=unit)
    return None


def _zero_padded(width: int, value: float) -> Cell:
    return f"{value:0{width}.0f}" if value.is_integer() else value


def _date_or_duration(dates_from_1904: bool, longest_duration: float, days: float) -> Cell:
    if abs(days) < longest_duration:
        return amount(days, DURATION)
    if dates_from_1904:
        day_zero = datetime.datetime(1904, 1, 1)
    else:  # Excel counts a 29 February 1900, its day 60, which never was.
        day_zero = datetime.datetime(1899, 12, 31 if days < 60 else 30)
    try:
        return day_zero + datetime.timedelta(milliseconds=round(days * 86_400_000))
    except (OverflowError, ValueError):
        return Unusable(f"the cell is formatted as a date, but holds {days:g}")
