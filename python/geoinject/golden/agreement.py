"""The kinds of value that we compute for a cell, and when each agrees with the printed text."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from ..model.quantities import NO_RECOVERY
from .printed_numbers import is_within_one_unit, matching_digits, parse_printed
from .well_lists import Leaders, WellList

TOLERANCE = (
    "A result agrees when it differs by less than one unit of the last printed digit. In E notation trailing "
    "zeros are padding, so the unit is that of the last non-zero digit, but at most 1, or from 100 up one "
    "unit of the second digit. A printed zero, and any input, must be met exactly."
)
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


def agrees(printed: str, value: Computed) -> bool:
    if isinstance(value, WellList | Leaders | FactorList):
        return value.accepts(printed)
    if value is None or isinstance(value, str | bool):
        word = printed.casefold()
        return _YES_OR_NO.get(word, word) == format_computed(value).casefold()
    if isinstance(value, InputNumber) and not math.isfinite(value):
        return printed.replace("(blank)", "-") == format_computed(value)  # The scan has lost many dashes.
    return _number_agrees(printed, value)


def _number_agrees(printed: str, value: float) -> bool:
    relation, _, text = printed.rpartition(" ")  # As in "at most 4".
    number = parse_printed(text)
    if number is None:
        return False
    if relation:
        return {"at most": value <= number, "at least": value >= number}.get(relation, False)
    if number == 0 or isinstance(value, InputNumber):
        return value == float(number)
    return is_within_one_unit(text, value)


def grade_agreement(printed: str, value: Computed) -> tuple[str, int | None]:
    """The grade of a result that agrees and, for a number other than zero, how many digits agree."""
    if isinstance(value, WellList) and not value.is_same_list(printed):
        return "equivalent", None
    number = parse_printed(printed)
    if not isinstance(value, float | int) or not number:
        return "digits", None
    digits = matching_digits(number, value)
    return "digits" if digits == len(number.as_tuple().digits) else "coarse", digits
