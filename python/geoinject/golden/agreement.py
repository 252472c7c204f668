"""The kinds of value that we compute for a cell, and when each agrees with the printed text."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from ..model.quantities import NO_RECOVERY
from .printed_numbers import NumberRule, has_digits_of, is_within, matching_digits, parse_printed
from .well_lists import Leaders, WellList

TOLERANCE = (
    "A cost coefficient of the thesis must be our value, correctly rounded to the digits that the author "
    "kept, unless its row names it as an exception. He padded with zeros, so 8.10E+01 is 81. Any other "
    "number must be our value, rounded or truncated to every digit that is written. A zero, and any input, "
    "must be met exactly."
)
_BY_DIGITS = NumberRule()
# One factor in a list such as "1/ti, Cp, & f".
_FACTOR = re.compile(r"[^\s,&]+")
_YES_OR_NO = {"true": "yes", "false": "no"}


class InputNumber(float):
    """A number that a deck gives. It must be met exactly, since nothing was computed."""


class FactorList(NamedTuple):
    """The weighting factors of a run, which may be printed in any order."""

    formulas: Sequence[str]

    def text(self) -> str:
        return ", ".join(self.formulas)

    def accepts(self, printed: str) -> bool:
        ours = [formula.casefold() for formula in self.formulas]
        return sorted(_FACTOR.findall(printed.casefold())) == sorted(ours)


Computed = float | str | bool | WellList | Leaders | FactorList | None


def format_computed(value: Computed) -> str:
    """Our value, written as a golden file would have it."""
    if value is None:
        return "none"
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, WellList | Leaders | FactorList):
        return value.text()
    if isinstance(value, InputNumber) and not math.isfinite(value):
        return "NR" if value == NO_RECOVERY else "-"
    return f"{value:.10g}"


def agrees(printed: str, value: Computed, rule: NumberRule = _BY_DIGITS) -> bool:
    if isinstance(value, WellList | Leaders | FactorList):
        return value.accepts(printed)
    if value is None or isinstance(value, str | bool):
        word = printed.casefold()
        return _YES_OR_NO.get(word, word) == format_computed(value).casefold()
    if isinstance(value, InputNumber) and not math.isfinite(value):
        return printed.replace("(blank)", "-") == format_computed(value)  # The scan has lost many dashes.
    return _number_agrees(printed, value, rule)


def _number_agrees(printed: str, value: float, rule: NumberRule) -> bool:
    relation, _, text = printed.rpartition(" ")  # As in "at most 4".
    number = parse_printed(text)
    if number is None:
        return False
    if relation:
        holds = {"at most": value <= float(number), "at least": value >= float(number)}
        return relation in holds and (holds[relation] or is_within(text, value, rule.tolerance or 0))
    if rule.tolerance is not None:
        return is_within(text, value, rule.tolerance)
    if isinstance(value, InputNumber):
        return value == float(number)
    return has_digits_of(text, value, rule.rounding)


def grade_agreement(printed: str, value: Computed, rule: NumberRule = _BY_DIGITS) -> tuple[str, int | None]:
    """The grade of a result that agrees and, for a number other than zero, how many digits agree.

    The grade is "equivalent" for a list of wells that differs but is as good, "tolerance" for a number that
    has a relative tolerance, "coarse" for one that agrees except in the zeros that pad it, and otherwise
    "digits".
    """
    if isinstance(value, WellList) and not value.is_same_list(printed):
        return "equivalent", None
    number = parse_printed(printed)
    digits = None
    if isinstance(value, float | int) and number:
        digits = matching_digits(number, value)
    if rule.tolerance is not None:
        return "tolerance", digits
    if number and digits is not None and digits < len(number.as_tuple().digits):
        return "coarse", digits
    return "digits", digits


def describe_difference(printed: str, value: Computed, rule: NumberRule) -> str:
    """Words to follow "the values differ", where both are numbers or a list may be mistyped."""
    if isinstance(value, WellList) and len(value.entries) > 1 and ";" not in printed:
        return " (a list has semicolons between its wells)"
    number = parse_printed(printed)
    if isinstance(value, bool) or not isinstance(value, float | int) or not math.isfinite(value):
        return ""
    if number is None:
        return "" if printed.startswith("at ") else f", and {printed!r} is not a number such as 1234.5"
    if rule.rounding in ("truncated", "twice") and has_digits_of(printed, value, "nearest"):
        return ": it is marked as an exception, but is correctly rounded"
    difference = abs(value - float(number))
    if rule.tolerance is None or float(number) == 0:
        return f" by {difference:.3g}"
    return f" by a relative {difference / abs(float(number)):.2g}, and the tolerance is {rule.tolerance:g}"
