"""Numbers as people write them, and the marks that stand in for one."""

import re
from collections.abc import Collection

from ..errors import InputError, quoted
from ..model.field import DASHES
from ..model.quantities import NO_RECOVERY, NOT_GIVEN

FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
PLAIN: dict[int, int | str] = {**FULL_WIDTH, **DASHES}
"""Translates the characters that stand for ASCII ones."""
_EXPONENT = r"(?:[eEdD][-+]?[0-9]+)?"
_GROUPING = " \u00a0\u2009\u202f'\u2019"
_OTHER = {".": ",", ",": "."}
_FORMS = {
    mark: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}([{other}{_GROUPING}])[0-9]{{3}}(?:\1[0-9]{{3}})*(?![eEdD]))"
        rf"(?:[{mark}][0-9]*)?|[{mark}][0-9]+){_EXPONENT}"
    ).fullmatch
    for mark, other in _OTHER.items()
}
_FOR_FLOAT = {
    mark: str.maketrans({**dict.fromkeys(other + _GROUPING), mark: ".", "d": "e", "D": "e"})
    for mark, other in _OTHER.items()
}
_AMOUNT = re.compile(
    rf"([-+\u2010-\u2015\u2212]?[.,]?[0-9](?:[0-9.,]|[{_GROUPING}](?=[0-9]{{3}}))*(?:[eEdD][-+\u2212]?[0-9]+)?)"
    r"(?:\s*(?=[^\W\d_]|[%°/(\[])|\s+(?=1/))(.+)"
).fullmatch
BOUND = re.compile(r"(?:[<>]=?|[\u2264\u2265])\s*(?=[-+.,]?[0-9])")
"""What makes a limit of a number, as in >90."""
_MARKS = {
    **dict.fromkeys(["na", "n/a", "notmonitored"], NOT_GIVEN),
    **dict.fromkeys(["nr", "norecovery"], NO_RECOVERY),
}


def split_amount(text: str) -> tuple[str, str]:
    """A number and what is typed after it; or else the whole text, and no unit."""
    match = _AMOUNT(text) if len(text) < 100 else None
    unit = match[2].strip("()[] ") if match and not readings(text) else ""
    return (match[1], unit) if match and unit else (text, "")


def mark_of(text: str) -> float | None:
    """NO_RECOVERY for NR, and NOT_GIVEN for nothing, a dash or n/a."""
    if not text.translate(PLAIN).strip("-"):
        return NOT_GIVEN
    return _MARKS.get(re.sub(r"[\s.]", "", text.translate(PLAIN)).casefold())


def readings(text: str) -> dict[str, float]:
    """The value of the text under each decimal mark that makes a number of it."""
    text = text.translate(PLAIN)
    return {mark: float(text.translate(_FOR_FLOAT[mark])) for mark, form in _FORMS.items() if form(text)}


def decimal_mark(texts: Collection[str]) -> str | None:
    """The mark that the texts show, by holding a number that reads one way only, if they all agree."""
    marks = [
        mark
        for mark, other in _OTHER.items()
        if any(readings(bare(t)).keys() == {mark} for t in texts if mark in t or t.count(other) > 1)
    ]
    return marks[0] if len(marks) == 1 else None


def bare(text: str) -> str:
    """The number in a text such as ">1,5 h"."""
    return split_amount(BOUND.sub("", text, 1))[0]


def parse_number(text: str, decimal: str | None, remedy: str) -> float:
    """A finite number, or what a mark stands for."""
    found = readings(text)
    if not found:
        if (mark := mark_of(text)) is not None:
            return mark
        raise InputError(f"{quoted(text)} is not a finite number")
    values = set(found.values())
    if len(values) > 1 and decimal is None:
        raise InputError(f"{quoted(text)} is ambiguous: it is {min(values):g} or {max(values):g}; {remedy}")
    value = found[decimal] if decimal in found else values.pop()
    if not abs(value) < 1e308:
        raise InputError(f"{quoted(text)} is too large to be a finite number")
    return value + 0.0
