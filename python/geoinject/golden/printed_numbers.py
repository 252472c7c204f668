"""When a computed number agrees with a printed one, and in how many digits."""

import math
import re
from decimal import Decimal
from functools import cache

# A printed number, such as 0.70, +365, 1,540 or 8.10E+01.
_NUMBER = re.compile(
    r"""[-+]?
    (?: (?: [1-9][0-9]{0,2} (?:,[0-9]{3})+ | [0-9]+ ) \.? [0-9]* | \.[0-9]+ )
    (?: [eE] [-+]? [0-9]{1,3} )?""",
    re.VERBOSE,
)
_MARGIN = 1e-6
"""In units of the last digit. It keeps a value that is on a boundary, such as 23.45, from depending on its
last bit."""
_ROUNDING_ERROR = 1e-13
"""Numbers that are relatively this close are equal, however many digits were printed."""


@cache
def parse_printed(text: str) -> Decimal | None:
    """The number with its digits as they were written, or None if the text is no number."""
    return Decimal(text.replace(",", "")) if _NUMBER.fullmatch(text) else None


def is_within_one_unit(text: str, value: float) -> bool:
    """Whether the value is less than one unit of the last digit from a printed number other than zero."""
    printed = Decimal(text.replace(",", ""))
    unit = 10.0 ** int(printed.as_tuple().exponent)
    if "e" in text.lower():
        unit = _unit_without_padding(printed)
    if math.isclose(value, printed, rel_tol=_ROUNDING_ERROR):
        return True
    return abs(value - float(printed)) < unit * (1 - _MARGIN)


def _unit_without_padding(printed: Decimal) -> float:
    """The unit of the last digit that the author kept, in a number that he padded with zeros.

    That is the last digit other than zero. But he always kept the units, so 2.00E+01 is 20 to the nearest
    1, and from 100 up he kept two digits at least.
    """
    last_non_zero = 10.0 ** int(printed.normalize().as_tuple().exponent)
    second_digit = 10.0 ** (printed.adjusted() - 1)
    return min(last_non_zero, max(1, second_digit))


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
