"""Numbers as people write them, and the marks that stand in for one."""

import re
from collections.abc import Iterable

from ..errors import InputError, quoted
from ..model.field import DASHES
from ..model.quantities import NO_RECOVERY, NOT_GIVEN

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
_PLAIN = {
    mark: str.maketrans({**dict.fromkeys(other + _GROUPING), mark: ".", "d": "e", "D": "e"})
    for mark, other in _OTHER.items()
}


def readings(text: str) -> dict[str, float]:
    """The value of the text under each decimal mark that makes a number of it."""
    text = text.translate(DASHES)
    return {mark: float(text.translate(_PLAIN[mark])) for mark, form in _FORMS.items() if form(text)}


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that the texts show, by holding a number that reads one way only, if they all agree."""
    marks = {mark for text in set(texts) if len(found := readings(text.rstrip("% "))) == 1 for mark in found}
    return marks.pop() if len(marks) == 1 else None


def parse_number(text: str, decimal: str | None, remedy: str) -> float:
    """A finite number, NO_RECOVERY for NR, or NOT_GIVEN for nothing or a dash."""
    found = readings(text)
    if not found:
        if not text.translate(DASHES).strip("-"):
            return NOT_GIVEN
        if re.sub(r"[\s.]", "", text).casefold() == "nr":
            return NO_RECOVERY
        raise InputError(f"{quoted(text)} is not a finite number")
    values = set(found.values())
    if len(values) > 1 and decimal is None:
        raise InputError(f"{quoted(text)} is ambiguous: it is {min(values):g} or {max(values):g}; {remedy}")
    value = found[decimal] if decimal in found else values.pop()
    if not abs(value) < 1e308:
        raise InputError(f"{quoted(text)} is too large to be a finite number")
    return value + 0.0
