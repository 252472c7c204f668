"""A deck's values have fixed units. This finds another unit in a label, which Fortran would pass over."""

import re

from ..text.units import is_unit, offered, unit_size

_MOST_WORDS = 3  # tonnes per hour
_END_OF_PHRASE = re.compile(r"^/|\s/(?! ?(?:s|h|hr|d|day)\b)|\s\s|[\t,;:!)\]]")  # But t / h is one unit.
_STATED_UNIT = re.compile(r"^[\s/!]*([^\s(\[]+)\s*$|[(\[]([^()\[\]]+)[)\]]|\bin ([^\s,;]+)")  # (t/h), in t/h
_PER_TIME = re.compile(r"[^\W\d][\w^]* ?(?:/|\bper\b) ?(\w+)")  # tons/hr, which is not among our units
_SHORT_RATE = re.compile(r"(?:[kmtbglp]{1,3}p[hdms]|mgd|cfs)\b", re.IGNORECASE)  # kph, which is not either


def unit_after_value(label: str, base_unit: str, alone: bool = False) -> str | None:
    """The unit with which a label begins, as in "90 t/h", if it would change a value in the base unit.

    With `alone`, the unit must stand apart from any other words.
    """
    phrase = _END_OF_PHRASE.split(label.strip().lstrip(",([ "))[0]
    words = phrase.split()
    for count in [len(words)] if alone else range(_MOST_WORDS, 0, -1):
        unit = " ".join(words[:count])
        if (size := _size(unit, base_unit)) is not None:
            return unit if size != 1 else None
    if base_unit == "kg/s" and (short := _SHORT_RATE.match(phrase)):
        return short[0]
    rate = _PER_TIME.match(phrase) if base_unit == "kg/s" else None
    return rate[0] if rate and is_unit(rate[1], "days") and not is_unit(rate[0], base_unit) else None


def unit_in_label(label: str, base_unit: str) -> str | None:
    """The unit that a label states, as in "/ total (t/h)", unless it also states the base unit."""
    stated = ["".join(groups) for groups in _STATED_UNIT.findall(label)]
    sizes = {unit: size for unit in stated if (size := _size(unit, base_unit)) is not None}
    return next(iter(sizes)) if sizes and 1 not in sizes.values() else None


def _size(unit: str, base_unit: str) -> float | None:
    """How many of the base unit make one of this, or None if it is no unit of that kind."""
    if base_unit == "s":
        days = _size(unit, "days")
        return days and days / unit_size("s", "days")
    if base_unit == "per m":
        metres = _size(re.sub("(?i)^per |^1/", "", unit), "m")
        return metres and 1 / metres
    return unit_size(unit, base_unit) if offered(base_unit) and is_unit(unit, base_unit) else None
