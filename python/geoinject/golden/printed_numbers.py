"""When a computed number agrees with a printed one, and in how many digits."""

import math
import re
from collections.abc import Collection
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ..text.numbers import TO_ASCII, decimal_mark, possible_values

# A printed number, such as 0.70, +365, 1,540, 8.10E+01 or Fortran's 8.1D+01.
_NUMBER = re.compile(
    r"""[-+]?
    (?: (?: [1-9][0-9]{0,2} (?:,[0-9]{3})+ | [0-9]+ ) \.? [0-9]* | \.[0-9]+ )
    (?: [eEdD] [-+]? [0-9]{1,3} )?""",
    re.VERBOSE,
)
# The format of Tables 26-29, such as 8.10E+01. The author kept one to three digits, and padded with zeros.
_PADDED = re.compile(r"[-+]?[0-9]\.[0-9]{2}E[-+][0-9]{2}")
# What may come before the number in a cell, and the rest.
_RELATION_AND_NUMBER = re.compile("(at most |at least |)(.*)")
_MARGIN = 1e-6
"""In units of the last digit. It keeps a value that is on a boundary, such as 28.5, from depending on its
last bit."""
_ROUNDING_ERROR = 1e-13
"""Numbers that are relatively this close are equal, however many digits were printed."""

ROUNDINGS = ("nearest", "truncated", "twice")
"""The words of the column `rounding`. The last two name the exceptions: a value that was cut short, and one
that was rounded in two steps, as from 10.447 to 10.45 to 10.5."""


class NumberRule(NamedTuple):
    """What a golden file's columns `tolerance` and `rounding` ask of a number. Both may be left empty."""

    tolerance: float | None = None
    rounding: str = ""
    may_have_decimal_comma: bool = False
    """Whether 1,540 may be 1.540 as well as 1540, because nothing in its file tells which."""


@lru_cache(maxsize=1024)
def parse_printed(text: str) -> Decimal | None:
    """The number with its digits as they were written, or None if the text is no number."""
    return _decimal(text) if _NUMBER.fullmatch(text) else None


def with_decimal_points(texts: Collection[str]) -> dict[str, str]:
    """Of the texts of one file, those that have a decimal comma, each with its spelling with a point.

    1,540 could have either kind of comma. It has a decimal one only if the file's other numbers show that.
    """
    if not any("," in text for text in texts):
        return {}
    parts = {text: match.groups() for text in texts if (match := _RELATION_AND_NUMBER.fullmatch(text))}
    has_decimal_commas = decimal_mark([number for _, number in parts.values()]) == ","
    rewritten = {}
    for text, (relation, number) in parts.items():
        marks = possible_values(number) if "," in number else {}
        if "," in marks and (has_decimal_commas or "." not in marks):
            rewritten[text] = relation + re.sub("[^-+0-9,eEdD]", "", number.translate(TO_ASCII)).replace(
                ",", "."
            )
    return rewritten


def is_within(text: str, value: float, tolerance: float) -> bool:
    """Whether the value is within a relative tolerance of the printed number."""
    printed = float(_decimal(text))
    return math.isfinite(printed) and abs(value - printed) <= max(tolerance, _ROUNDING_ERROR) * abs(printed)


def is_rounded(text: str, value: float) -> bool:
    """Whether the printed number is the value, correctly rounded to the digits that were kept."""
    return abs(last_digit_excess(text, value)) <= 0.5 + _MARGIN


def has_digits_of(text: str, value: float, rounding: str = "") -> bool:
    """Whether the printed number has the value's digits, when it was rounded in this way."""
    excess = last_digit_excess(text, value)
    rounded = is_rounded(text, value)
    truncated = 0 <= excess < 1 - _MARGIN
    if rounding == "nearest":
        return rounded
    if rounding == "truncated":
        return truncated and not rounded
    if rounding == "twice":
        return -0.55 - _MARGIN <= excess < 0 and not rounded
    if rounded or truncated:
        return True
    # A copy of the thesis's tables that does not say how each number was rounded has to allow for all three.
    padded = _PADDED.fullmatch(text) is not None
    return padded and abs(excess) < 1 - _MARGIN and matching_digits(_decimal(text), value) > 0


def last_digit_excess(text: str, value: float) -> float:
    """How much further from zero the value is than the printed number, in units of its last digit."""
    printed = _decimal(text)
    if math.isclose(value, printed, rel_tol=_ROUNDING_ERROR):
        return 0.0
    if printed == 0 or not math.isfinite(value):  # A printed zero has no digits, and must be met exactly.
        return math.inf
    difference = Decimal(value) - printed if printed > 0 else printed - Decimal(value)
    return float(difference.scaleb(-_last_place(text)))


def matching_digits(printed: Decimal, value: float) -> int:
    """The greatest number of leading digits of `printed` that the value rounds or truncates to."""
    written = len(printed.as_tuple().digits)
    if math.isclose(value, printed, rel_tol=_ROUNDING_ERROR):
        return written
    for count in range(written, 0, -1):
        shift = count - 1 - printed.adjusted()  # This makes a whole number of the first `count` digits.
        excess = Decimal(value).copy_abs().scaleb(shift) - int(printed.copy_abs().scaleb(shift))
        if -0.5 - _MARGIN <= excess < 1 - _MARGIN:
            return count
    return 0


def _decimal(text: str) -> Decimal:
    return Decimal(text.replace(",", "").upper().replace("D", "E"))


def _last_place(text: str) -> int:
    """The power of ten of the last digit that counts."""
    printed = _decimal(text)
    kept = printed.normalize() if _PADDED.fullmatch(text) else printed
    # Below 100 the ones digit always counts, and from 100 up the first two digits do. So 2.00E+01 is 20 to
    # the nearest 1, and 3.00E+02 is 300 to the nearest 10.
    return min(int(kept.as_tuple().exponent), max(0, printed.adjusted() - 1))
