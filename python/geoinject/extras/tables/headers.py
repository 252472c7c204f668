"""What a column's header says: which of our columns it is, and in what unit."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

from ...model.field import DASHES
from ...model.quantities import column_key
from ...text.numbers import FULL_WIDTH
from ...text.units import is_unit, kind_of, unit_size

# Other names for our columns, the likeliest first. Their words may come in any order, and as in _WORDS.
_USUAL = {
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
_WORDS = {
    word: meaning
    for meaning, words in {
        "max": "maximum capacity",
        "min": "minimum",
        "injection": "inj reinjection",
        "production": "prod",
        "current": "today today's today\u2019s todays now present actual",
        "coord": "coordinate",
        "no": "number #",
        "": "rate flow flowrate of",
    }.items()
    for word in words.split()
}
_WITH_UNIT = re.compile(r"(.+?)\s*(?:\((.*)\)|\[(.*)\]|,(.*)| / (.*))", re.DOTALL)
_BRACKETS = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_MARKS = " _/,:;.{}<>|=\"'"  # R writes Time (h) as Time..h.
_GAP = re.compile(rf"[\s{_MARKS}]+|-(?=[^\W\d])|(?<=[a-z]{{3}})(?=[A-Z])|(?<=\w)(?=%)")
_SCALE = re.compile(
    r"(?:^|[\s_x\u00d7*])(?:10{2,}s?|1,000|10\^-?[0-9]+|1e-?[0-9]+|thousands?|millions?)$", re.I
)
_IN_DEGREES = re.compile(r"(?i)(l[a-z]+)[ _]+(?:in )?((?:d|wgs|°).*|[nsew])").fullmatch
_NOT_OURS = re.compile("[mc]m|ms|yd|yards|kph|mgd|cfs|tons?|mol|fortnights?|rfu|bbls?|gal|m3|lit(re|er)s?")


class Header(NamedTuple):
    text: str
    key: str
    """Our name for the column, or else its own in one spelling."""
    unit: str
    name: str
    """As written, less the unit."""
    known: bool = False
    """Whether every word of the name is accounted for, so that no unit can hide in it."""
    rank: int = 0
    """Of two columns with one key, the lower rank has the better claim. It is 0 for our own spelling."""
    above: tuple[str, ...] = ()
    """The texts over it, the nearest first."""

    def measuring(self, *ours: str) -> "Header":
        """With the unit that stands anywhere in its name, given what it measures. What may be a unit, but
        cannot be trusted as just one of these, is given whole, so that it is refused as unknown."""
        if self.known:
            return self
        if self.unit:
            units = (self.unit, *_mentioned(self.name, *ours))
            sizes = {_size(unit, ours) for unit in units if is_unit(unit, *ours)}
            return self._replace(unit=self.text) if len(sizes) > 1 else self
        if bracket := _BRACKETS.search(self.name):
            return self._replace(unit=bracket[0])
        found = [run for run in _runs(self.name, *ours) if not run.is_word]
        if len({_size(run.unit, ours) for run in found}) > 1 or any(run.is_doubtful for run in found):
            return self._replace(unit=self.name)
        if found:
            return self._replace(unit=found[0].unit, name=found[0].rest)
        last = _GAP.split(self.name.rstrip(_MARKS))[-1].casefold()
        foreign = _NOT_OURS.fullmatch(last) or (is_unit(last) and len(last) > 1 and last not in ("min", "me"))
        stroke = is_unit(last) and re.search(r"(/|[ _]per[ _])\w+$", self.name)
        return self._replace(unit=self.name) if foreign or stroke else self


class _Run(NamedTuple):
    """Words that spell a unit, and the text on each side of them."""

    before: str
    unit: str
    after: str

    @property
    def rest(self) -> str:
        before = re.sub(r"(?i)(^|[\s_])in$", "", self.before.rstrip(_MARKS + "-"))
        return f"{before} {self.after.lstrip(_MARKS + '-')}".strip(" ,")

    @property
    def is_word(self) -> bool:
        """As in "Min time", "second test" and "day 3"."""
        word = self.unit.casefold()
        return word in ("1", "-", "me") or bool(
            (word == "min" and self.after and not self.before)
            or (word == "second" and self.after)
            or (word.isalpha() and re.match(r"[ _-]?[0-9]", self.after))
        )

    @property
    def is_doubtful(self) -> bool:
        """As in "1000 lb/h", "mg/l/kg" and "Well H time"."""
        before = self.before.rstrip(" _")
        initial = (
            len(self.unit) == 1 and self.unit.isupper() and (self.after or before.lower().endswith("well"))
        )
        divided = self.before.endswith("/") and is_unit(last := _GAP.split(before[:-1])[-1]) and last != "t"
        return bool(initial or divided or _SCALE.search(before) or self.after.startswith("/"))


def _runs(text: str, *ours: str) -> Iterator[_Run]:
    """From left to right, each as long as it can be."""
    text = text.rstrip(_MARKS)
    gaps = [(0, 0), *(gap.span() for gap in _GAP.finditer(text[:300])), (len(text), 0)]
    first = 0
    while first < len(gaps) - 1:
        for last in range(min(first + 4, len(gaps) - 1), first, -1):
            start, end = gaps[first][1], gaps[last][0]
            if is_unit(text[start:end], *ours):
                yield _Run(text[:start], text[start:end], text[end:])
                break
        first = last


def _size(unit: str, ours: Collection[str]) -> tuple[str, float]:
    return next((one, unit_size(unit, one)) for one in ours if is_unit(unit, one))


def parse_header(text: str, known: Collection[str]) -> Header:
    """A unit in brackets or after a comma is taken as one. A bare one is, if the rest is a known name."""
    text = " ".join(text.translate(FULL_WIDTH).split())
    name, unit = _declared(text)
    spellings = _spellings(tuple(known))
    if found := _looked_up(name, spellings):
        return Header(text, found[0], unit, name, True, found[1])
    for run in [] if unit else reversed(list(_runs(name))):
        if run.unit not in ("1", "-") and (found := _looked_up(run.rest, spellings)):
            return Header(text, found[0], run.unit, run.rest, True, found[1] + 1)
    angle = None if unit else _IN_DEGREES(name)
    if angle and (found := _looked_up(angle[1], spellings)):
        return Header(text, found[0], angle[2], angle[1], True, found[1] + 1)
    return Header(text, column_key(name), unit, name)


def _declared(text: str) -> tuple[str, str]:
    """The name and the unit of `ti (h)`, `ti [h]`, `ti, h` or `Time (h) since injection`."""
    units = [
        match
        for match in _BRACKETS.finditer(text[:300])
        if match[0][1:-1] != "1" and is_unit(_unit_alone(match[0][1:-1]))
    ]
    if len(units) == 1 and (
        name := f"{text[: units[0].start()].strip()}{text[units[0].end() :]}".strip(" ,_")
    ):
        return name, _unit_alone(units[0][0][1:-1])
    match = _WITH_UNIT.fullmatch(text[:300])
    return (match[1], _unit_alone(match[match.lastindex or 0])) if match else (text, "")


def bare_unit(text: str) -> str | None:
    """The unit, if the text is nothing else: `t/h`, `in hours`, or anything in brackets."""
    text = text.translate(FULL_WIDTH)
    if _BRACKETS.fullmatch(text):
        return _unit_alone(text[1:-1])
    return _unit_alone(text) if is_unit(_unit_alone(text)) else None


def _unit_alone(unit: str) -> str:
    """Of `in hours`, or `hours since injection`."""
    origin = r"(?:since|after|post)\b.*|elapsed|above (?:mean )?sea level"
    return re.sub(rf"(?i)^\s*in\s+|(?<=\w) (?:{origin})$", "", unit).strip()


def unit_over(text: str) -> str:
    """The unit that a text gives the columns under it: `Capacity (t/h)` has one, and `First year` has not."""
    if unit := bare_unit(text) or _declared(text)[1]:
        return unit
    last = [run for run in _runs(text) if not run.after and not run.is_word]
    if not last or re.search(r"[0-9][ _]*$", last[0].before):
        return text if last and last[0].is_doubtful else ""
    plain_word = last[0].unit.isalpha() and kind_of(last[0].unit) == "days"
    return "" if plain_word and not re.search(r"(?i)\b(in|times?)\W+$", last[0].before) else last[0].unit


def names_a_unit(text: str, *ours: str) -> bool:
    """Whether a title may bear on the numbers under it."""
    return is_unit(unit_over(text).strip("-1"), *ours) or bool(_mentioned(text, *ours))


def _mentioned(text: str, *ours: str) -> list[str]:
    """The units anywhere in a text, but for single letters."""
    runs = _runs(re.sub(r"[()\[\]]", " ", text), *ours)
    return [run.unit for run in runs if len(run.unit) > 1 and not run.is_word]


@lru_cache(64)
def _spellings(known: tuple[str, ...]) -> dict[str | frozenset[str], tuple[str, int]]:
    spellings: dict[str | frozenset[str], tuple[str, int]] = {}
    for key in known:
        for rank, name in enumerate([key, *_USUAL.get(key, "").split(", ")], 1):
            if name and (key in _USUAL or key.endswith(("_injection", "_production"))):
                spellings[_words(name)] = spellings[_squash(name)] = key, 2 * rank
    return spellings | {_squash(key): (key, 0) for key in known}


def _looked_up(name: str, spellings: dict[str | frozenset[str], tuple[str, int]]) -> tuple[str, int] | None:
    found = spellings.get(_squash(name))
    if found is None and (found := spellings.get(_words(name))) and found[0] in ("injector", "producer"):
        return None if re.search("(?i)rate|flow", name) else found
    return found


def _squash(name: str) -> str:
    return column_key(name.translate(DASHES)).replace("_", "")


def _words(name: str) -> frozenset[str]:
    words = re.findall(r"[^\s_.,:-]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).translate(DASHES).casefold())
    return frozenset(_WORDS.get(word, word) for word in words) - {""}
