"""Numbers as people write them, and the markers, such as NR and n/a, that stand in for one."""

import re
from collections.abc import Collection

from ..errors import InputError, quoted
from ..model.field import DASHES
from ..model.quantities import NO_RECOVERY, NOT_GIVEN

FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
"""For `str.translate`: the full-width characters of East Asian keyboards, as ASCII."""
TO_ASCII: dict[int, int | str] = {**FULL_WIDTH, **DASHES}
"""The same, and every kind of dash as a hyphen."""
BOUND = re.compile(r"(?:[<>]=?|[\u2264\u2265])\s*(?=[-+.,]?[0-9])")
"""The sign that makes a limit of a number: the > of >90."""

_OTHER_MARK = {".": ",", ",": "."}
_GROUP_SEPARATORS = " \u00a0\u2009\u202f'\u2019"  # spaces of several widths, and the Swiss apostrophe
_MARKERS = {
    **dict.fromkeys(["na", "n/a", "notmonitored"], NOT_GIVEN),
    **dict.fromkeys(["nr", "norecovery"], NO_RECOVERY),
}
_SPACE_OR_POINT = re.compile(r"[\s.]")  # as in "N. R."
_NUMBER_THEN_UNIT = re.compile(
    rf"""
    ( [-+\u2010-\u2015\u2212]? [.,]? [0-9]
      (?: [0-9.,] | [{_GROUP_SEPARATORS}](?=[0-9]{{3}}) )*
      (?: [eEdD][-+\u2212]?[0-9]+ )? )
    (?: \s*(?=[^\W\d_]|[%°/(\[])        # 720 t/h, 720tph, 13% or 7.2e2 (t/h)
      | \s+(?=1/) )                     # 5 1/ml
    (.+)
    """,
    re.VERBOSE,
)
_LONGEST_AMOUNT = 100


def _number_pattern(mark: str) -> re.Pattern[str]:
    """Matches a number that has this decimal mark. Its thousands may be grouped by the other mark."""
    return re.compile(
        rf"""
        [-+]?
        (?: (?: [0-9]+                                                      # 1250
              | [1-9][0-9]{{0,2}} ([{_OTHER_MARK[mark]}{_GROUP_SEPARATORS}])
                [0-9]{{3}} (?:\1[0-9]{{3}})* (?![eEdD]) )                   # 1,250 or 1 250 000
            (?: [{mark}][0-9]* )?
          | [{mark}][0-9]+ )                                                # .5
        (?: [eEdD][-+]?[0-9]+ )?                                            # e3, or Fortran's D3
        """,
        re.VERBOSE,
    )


_NUMBER = {mark: _number_pattern(mark) for mark in _OTHER_MARK}
# For `str.translate`: such a number, in the form that `float` reads
_TO_PYTHON = {
    mark: str.maketrans({**dict.fromkeys(other + _GROUP_SEPARATORS), mark: ".", "d": "e", "D": "e"})
    for mark, other in _OTHER_MARK.items()
}


def parse_number(text: str, decimal: str | None, remedy: str) -> float:
    """A finite number, or what a marker stands for.

    `decimal` is the decimal mark, if it is known. Without it, a number such as 1,250 is refused as
    ambiguous, and the message ends with the remedy.
    """
    by_mark = possible_values(text)
    if not by_mark:
        if (marked := marker_value(text)) is not None:
            return marked
        raise InputError(f"{quoted(text)} is not a finite number")
    values = set(by_mark.values())  # There are two if the choice of the decimal mark matters.
    if len(values) > 1 and decimal is None:
        raise InputError(f"{quoted(text)} is ambiguous: it is {min(values):g} or {max(values):g}; {remedy}")
    value = by_mark[decimal] if decimal in by_mark else values.pop()
    if not abs(value) < 1e308:
        raise InputError(f"{quoted(text)} is too large to be a finite number")
    return value + 0.0  # This turns -0.0 into 0.0.


def possible_values(text: str) -> dict[str, float]:
    """The value of the text under each decimal mark that makes a number of it."""
    text = text.translate(TO_ASCII)
    return {
        mark: float(text.translate(_TO_PYTHON[mark]))
        for mark, form in _NUMBER.items()
        if form.fullmatch(text)
    }


def marker_value(text: str) -> float | None:
    """NO_RECOVERY for NR; NOT_GIVEN for an empty text, a dash or n/a; and None for anything else."""
    text = text.translate(TO_ASCII)
    if not text.strip("-"):
        return NOT_GIVEN
    return _MARKERS.get(_SPACE_OR_POINT.sub("", text).casefold())


def split_amount(text: str) -> tuple[str, str]:
    """A number and the unit that is typed after it. Any other text comes back whole, with no unit."""
    match = _NUMBER_THEN_UNIT.fullmatch(text) if len(text) < _LONGEST_AMOUNT else None
    if match is None:
        return text, ""
    if not text[-1].isalpha() and possible_values(text):  # 1d2 is 100, not one day and a 2.
        return text, ""
    unit = match[2].strip("()[] ")
    return (match[1], unit) if unit else (text, "")


def number_in(text: str) -> str:
    """The "1,5" of a text such as ">1,5 h"."""
    return split_amount(BOUND.sub("", text, 1))[0]


def decimal_mark(texts: Collection[str]) -> str | None:
    """The decimal mark that the texts show, unless they show both.

    A number shows the mark if it can be read in one way only, as 1,5 and 1.250.000 both show the comma.
    """
    shown = []
    for mark, other in _OTHER_MARK.items():
        candidates = (text for text in texts if mark in text or text.count(other) > 1)
        if any(possible_values(number_in(text)).keys() == {mark} for text in candidates):
            shown.append(mark)
    return shown[0] if len(shown) == 1 else None
