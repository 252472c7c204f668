"""Recognises a column by its header: which of our columns it is, and in what unit.

`parse_header` knows a column by its whole name, in our spelling or a usual one. Where a header also holds
free text, such as the well in `Flow rate P1`, a `ColumnKind` tells what it measures.
"""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from ...model.field import DASHES
from ...model.quantities import INJECTOR, PRODUCER, column_key
from ...text.numbers import FULL_WIDTH
from ...text.units import is_unit
from .header_units import (
    is_other_reading_unit,
    split_declared_unit,
    split_undeclared_unit,
    unit_among_remarks,
    unit_mentions,
    unit_over,
    units_disagree,
    units_in,
)

NAME_COLUMNS = ("well", "role", INJECTOR, PRODUCER)
"""The columns that hold words, and never numbers."""

# The ranks of a header. Other spellings follow in steps of 2, each plus 1 if it has a unit with no brackets.
CHOSEN = -1
"""The user has named the column."""
OUR_SPELLING = 0
OUR_SPELLING_WITH_UNIT = 1
"""As in `ti_h`."""

# Other names for our columns, the likeliest first. Their words may come in any order, or as _SYNONYMS.
_USUAL_NAMES = {
    "well": "well name, well id, well no, well code, name, borehole, borehole name, borehole id, id",
    "role": "well role, type, well type, use, well use, purpose, function, service",
    "injector": "injection well, injector well, injector name, injector id, injection well name, "
    "injection well id, from, from well, injection",
    "producer": "production well, producer well, producer name, producer id, production well name, "
    "production well id, to, to well, production",
    "x": "easting, eastings, east, x coord, utm easting, utm x, utm e, x easting",
    "y": "northing, northings, north, y coord, utm northing, utm y, utm n, y northing",
    "latitude": "lat",
    "longitude": "lon, long, lng",
    "elevation": "elev, feed zone elevation, feedzone elevation, feed elevation",
}
_SYNONYMS = {
    word: meaning
    for meaning, words in {
        "max": "maximum capacity",
        "min": "minimum",
        "injection": "inj reinjection",
        "production": "prod",
        "current": "today today's today\u2019s todays now present actual",
        "coord": "coordinate",
        "no": "number #",
        "": "rate flow flowrate of",  # These add nothing to "max injection".
    }.items()
    for word in words.split()
}
_LONGEST_KNOWN_NAME = 100  # with its unit. It saves searching a whole row that has not been split.
_CAMEL_CASE_GAP = re.compile("(?<=[a-z])(?=[A-Z])")  # between the words of InjectionCapacity
_NAME_PART = re.compile(r"[^\s_.,:-]+")  # "Max", "prod" and "#" in "Max. prod_#"
_WORD = re.compile(r"[^\W_]+(?:-[0-9]+)?")  # "flow" and "wk-24" in "flow_wk-24"
_ANGLE = re.compile(r"(?i)(l[a-z]+)[ _]+(?:in )?((?:d|wgs|°).*|[nsew])")  # lon_deg_W, Lat WGS84
_RATE_WORD = re.compile("(?i)rate|flow")  # Injection rate
_REMARK_KEY = re.compile(r"(?:note|comment|remark)s?|description")  # notes

_Spellings = dict[str | frozenset[str], tuple[str, int]]
"""The key and the rank of each name, which is listed both without its spaces and as a set of words."""


class Header(NamedTuple):
    """What the top of one column says."""

    text: str
    key: str
    """Our name for the column. If we have none, its own, in lower case and with underscores."""
    unit: str
    name: str
    """The text without the unit."""
    known: bool = False
    """Whether every word of the name is accounted for, so that no unit can hide in it."""
    rank: int = OUR_SPELLING
    """Of two columns with one key, the one with the lower rank has the better claim to it."""
    above: tuple[str, ...] = ()
    """The texts over it, the nearest first."""

    @property
    def words(self) -> frozenset[str]:
        return words_in(self.name)

    def as_unknown(self) -> "Header":
        """The header of a column that only looks like one of ours."""
        return self._replace(key=column_key(self.name), known=False)

    def with_own_unit(self, *base_units: str) -> "Header":
        """The header with the unit that stands anywhere in its text, if the column is in one of these."""
        if self.known:
            return self
        if self.rank == CHOSEN and (unit := unit_among_remarks(self.text, base_units)):
            return self._replace(unit=unit)
        if not self.unit:
            name, unit = split_undeclared_unit(self.name, *base_units)
            return self._replace(name=name, unit=unit)
        if units_disagree([self.unit, *units_in(self.name, *base_units)], base_units):  # Time (days) [h]
            return self._replace(unit=self.text)
        return self

    def with_unit(self, *base_units: str) -> "Header":
        """As `with_own_unit`, but a header that has no unit takes the nearest one above it."""
        header = self.with_own_unit(*base_units)
        if not header.unit:
            for unit in map(unit_over, header.above):
                is_other_reading = "kg/l" in base_units and is_other_reading_unit(unit)
                if is_unit(unit, *base_units) or _is_unknown_rate(unit) or is_other_reading:
                    return header._replace(unit=unit)
        return header


def _is_unknown_rate(unit: str) -> bool:
    """As Mgal/d is. Such a unit is passed on to the column, so that it is refused rather than ignored."""
    return not is_unit(unit) and "/" in unit and is_unit(f"kg/{unit.rpartition('/')[2]}")


def parse_header(text: str, known: Collection[str]) -> Header:
    """The header of this text, in a table that may have the `known` columns.

    What stands in brackets or after a comma is taken as the unit. So is a unit among the other words, but
    only if the rest is then a known name.
    """
    text = " ".join(text.translate(FULL_WIDTH).split())
    name, unit = split_declared_unit(text)
    spellings = _spellings(tuple(known))
    if found := _look_up(name, spellings):
        key, rank = found
        return Header(text, key, unit, name, known=True, rank=rank)
    if not unit and len(name) <= _LONGEST_KNOWN_NAME:
        for rest, bare in ways_to_split(name):
            if found := _look_up(rest, spellings):
                key, rank = found
                return Header(text, key, bare, rest, known=True, rank=rank + 1)
    return Header(text, column_key(name), unit, name)


def ways_to_split(name: str) -> list[tuple[str, str]]:
    """Each way to read a text as a name and a unit. The last unit comes first, as in `min_production_t_h`."""
    ways = [(one.rest, one.unit) for one in unit_mentions(name) if one.unit not in ("1", "-")][::-1]
    if angle := _ANGLE.fullmatch(name):
        ways.append((angle[1], angle[2]))
    return ways


@lru_cache(64)
def _spellings(known: tuple[str, ...]) -> _Spellings:
    spellings: _Spellings = {}
    for key in known:
        if key in _USUAL_NAMES:
            names = [key, *_USUAL_NAMES[key].split(", ")]
        elif key.endswith(("_injection", "_production")):
            names = [key]
        else:
            continue  # A symbol such as ti has just one spelling.
        for place, name in enumerate(names, 1):
            spellings[_standard_words(name)] = spellings[_without_spaces(name)] = key, 2 * place
    return spellings | {_without_spaces(key): (key, OUR_SPELLING) for key in known}


def _look_up(name: str, spellings: _Spellings) -> tuple[str, int] | None:
    if found := spellings.get(_without_spaces(name)):
        return found
    found = spellings.get(_standard_words(name))
    if found and found[0] in (INJECTOR, PRODUCER) and _RATE_WORD.search(name):
        return None  # "Injection" may head the injectors' names, but "Injection rate" does not.
    return found


def _without_spaces(name: str) -> str:
    return column_key(name.translate(DASHES)).replace("_", "")


def _standard_words(name: str) -> frozenset[str]:
    words = _NAME_PART.findall(_CAMEL_CASE_GAP.sub(" ", name).translate(DASHES).casefold())
    return frozenset(_SYNONYMS.get(word, word) for word in words) - {""}


def is_remark(key: str) -> bool:
    """Whether a column is one of notes or comments, which nobody expects us to read."""
    return bool(_REMARK_KEY.fullmatch(key))


def words_in(text: str) -> frozenset[str]:
    """The words of a text, in lower case. A well's name such as WK-24 is one word."""
    return frozenset(_WORD.findall(_CAMEL_CASE_GAP.sub(" ", text).casefold()))


class ColumnKind(NamedTuple):
    """Something that a table may hold for several wells, in a column for each, as in `Flow rate P1`."""

    name: str
    base_units: tuple[str, ...]
    marks: str
    """The words that mark a header as one of this kind, with spaces between them."""
    fillers: str = ""
    """The words that may go with those. Any others are the name of a well."""

    def owner(self, text: str) -> str:
        """The well that a header or a sheet's title names: what is left without the words of this kind."""
        words = "|".join(f"{self.marks} {self.fillers}".split())
        whole_word = re.compile(rf"(?i)(?<![^\s_(])(?:{words})(?![^\s_.:,)])\.?")  # "Conc." in "Conc. P1"
        rest = whole_word.sub("", text).replace("()", "").strip(" _-:,")
        return "" if rest.casefold() == "well" else rest
