"""Finds the unit in the text of a header or a title, as in `ti (h)`, `ti_h` or `Times in hours`.

Many units are also ordinary words or initials (min, second, H), so most of this tells the two apart. A text
that may hold a unit, but cannot be trusted to, is returned whole as its own unit. It is then refused as an
unknown unit, which is better than reading its numbers at the wrong scale.
"""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from ...text.numbers import FULL_WIDTH
from ...text.units import is_unit, kind_of, unit_size

LONGEST_HEADER = 300
"""Only this many characters are searched for a unit."""
_MOST_WORDS = 4  # The longest spelling of a unit, as in "cubic m per h".
_PUNCTUATION = " _/,:;.{}<>|=\"'"  # R writes "Time (h)" as "Time..h.".

# What parts two words: punctuation, the hyphen in "ti-h", the capital in "TimeHrs", or the sign in "f%".
_WORD_GAP = re.compile(rf"[\s{_PUNCTUATION}]+|-(?=[^\W\d])|(?<=[a-z]{{3}})(?=[A-Z])|(?<=\w)(?=%)")
_BRACKETED = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")  # (h) or [h]
_BRACKET = re.compile(r"[()\[\]]")
_WORD_OR_BRACKET = re.compile(r'\([^()]*\)|\[[^\[\]]*\]|[^\s"]+')
_UNITS_LABEL = re.compile(r"(?i)#|#?units?:?")
_PART_GAP = re.compile(r"[()\[\];]|,(?![0-9])")
# "ti (h)", "ti [h]", "ti, h" or "ti / h", but not "2,6-NDS"
_NAME_THEN_UNIT = re.compile(
    r"(.+?)\s*(?:\((.*)\)|\[(.*)\]|(?:(?<![0-9]),|,(?![0-9]))(.*)| / (.*))", re.DOTALL
)
# The words around the unit in "in hours", "# h", "hours since injection" or "m above sea level"
_AROUND_UNIT = re.compile(
    r"(?i)^\s*(?:in|#)\s+|(?<=\w) (?:(?:since|after|post)\b.*|elapsed|above (?:mean )?sea level)$"
)
# The end of "flow 1000", "flow x10^3" or "flow thousands"
_ENDS_IN_MULTIPLIER = re.compile(
    r"(?i)(?:^|[\s_x\u00d7*])(?:10{2,}s?|1,000|10\^-?[0-9]+|1e-?[0-9]+|thousands?|millions?)$"
)
_ENDS_IN_IN = re.compile(r"(?i)(^|[\s_])in$")  # "ti in", before "hours"
_ENDS_IN_NUMBER = re.compile(r"[0-9][ _]*$")  # "After 6 ", before "months"
_ENDS_IN_DIVISOR = re.compile(r"(/|[ _]per[ _])\w+$")  # "acre-ft/d" or "Mlb per h"
_INTRODUCES_TIME_UNIT = re.compile(r"(?i)\b(in|times?)\W+$")  # "Times in ", before "days"
_STARTS_WITH_NUMBER = re.compile(r"[ _-]?[0-9]")  # " 3", after "day"
# Units that we do not convert, or parts of units, as at the end of "time_ms" or "flow_bbl"
_OTHER_UNIT = re.compile("[mc]m|ms|yd|yards|kph|mgd|cfs|tons?|mol|fortnights?|rfu|bbls?|gal|m3|lit(re|er)s?")

# The unit of a reading that is no mass in a volume: uS/cm, mmol/l or Bq/m3
_OTHER_READING_UNIT = re.compile(r"(?i)[^\W\d_]{1,6} ?/ ?(?:[mdu\u00b5\u03bc]?l|c?m|m[3\u00b3]|dm3|kg)")
# The name of a map grid or of its datum, as in "UTM zone 10N", "WGS 84" or "EPSG:32610"
_MAP_GRID = re.compile(
    r"(?i)\b(?:(?:utm|mga)(?: ?[0-9]{1,2}[a-z]?)?|zone ?[0-9]{1,2}[a-z]?|epsg:? ?[0-9]+"
    r"|(?:wgs|nad|etrs|gda|isn|ed|nztm|nzgd|nzmg|osgb)[ -]?(?:[0-9]{2}|[0-9]{4})?|state plane|local|grid)\b"
)


class UnitMention(NamedTuple):
    """Words that spell a unit, and the text on each side of them."""

    before: str
    unit: str
    after: str

    @property
    def rest(self) -> str:
        """The text without the unit."""
        before = _ENDS_IN_IN.sub("", self.before.rstrip(_PUNCTUATION + "-"))
        return f"{before} {self.after.lstrip(_PUNCTUATION + '-')}".strip(" ,")

    @property
    def is_ordinary_word(self) -> bool:
        word = self.unit.casefold()
        if word in ("1", "-", "me"):
            return True
        if word == "min" and self.after and not self.before:  # Min time
            return True
        if word == "second" and self.after:  # second test
            return True
        return word.isalpha() and bool(_STARTS_WITH_NUMBER.match(self.after))  # day 3

    @property
    def is_doubtful(self) -> bool:
        """Whether it may be an initial, or only a part of the real unit."""
        before = self.before.rstrip(" _")
        is_capital = len(self.unit) == 1 and self.unit.isupper()
        if is_capital and (self.after or before.lower().endswith("well")):  # Well H time
            return True
        if self.before.endswith("/"):
            numerator = _WORD_GAP.split(before[:-1])[-1]
            if is_unit(numerator) and numerator != "t":  # The h of kg/h; but t/h may be a time in hours.
                return True
        return bool(_ENDS_IN_MULTIPLIER.search(before)) or self.after.startswith("/")  # 1000 lb/h, mg/l/kg


def unit_mentions(text: str, *base_units: str) -> Iterator[UnitMention]:
    """The units in a text from left to right, each as long as it can be. Given base units, only theirs."""
    text = text.rstrip(_PUNCTUATION)
    gaps = [gap.span() for gap in _WORD_GAP.finditer(text[:LONGEST_HEADER])]
    starts = [0, *(end for _, end in gaps)]
    ends = [*(start for start, _ in gaps), len(text)]
    first = 0
    while first < len(starts):
        for last in reversed(range(first, min(first + _MOST_WORDS, len(starts)))):
            start, end = starts[first], ends[last]
            if is_unit(text[start:end], *base_units):
                yield UnitMention(text[:start], text[start:end], text[end:])
                break
        first = last + 1


def split_declared_unit(text: str) -> tuple[str, str]:
    """The name and the unit of a text that sets its unit apart: `ti (h)`, `ti, h` or `Time (h) elapsed`."""
    brackets = _BRACKETED.finditer(text[:LONGEST_HEADER])
    bracketed_units = [one for one in brackets if one[0][1:-1] != "1" and is_unit(_unit_alone(one[0][1:-1]))]
    if len(bracketed_units) == 1:
        [match] = bracketed_units
        if name := f"{text[: match.start()].strip()}{text[match.end() :]}".strip(" ,_"):
            return name, _unit_alone(match[0][1:-1])
    if parts := _NAME_THEN_UNIT.fullmatch(text[:LONGEST_HEADER]):
        return parts[1], _unit_alone(parts[parts.lastindex or 0])
    return text, ""


def split_undeclared_unit(name: str, *base_units: str) -> tuple[str, str]:
    """The name and the unit of a text such as `elapsed_time_h`, for a column of one of these base units."""
    if bracketed := _BRACKETED.search(name):
        return name, bracketed[0]
    mentions = [mention for mention in unit_mentions(name, *base_units) if not mention.is_ordinary_word]
    units = [mention.unit for mention in mentions]
    if units_disagree(units, base_units) or any(mention.is_doubtful for mention in mentions):
        return name, name
    if mentions:
        return mentions[0].rest, mentions[0].unit
    return name, name if _ends_in_other_unit(name) else ""


def _ends_in_other_unit(name: str) -> bool:
    last_word = _WORD_GAP.split(name.rstrip(_PUNCTUATION))[-1].casefold()
    if not is_unit(last_word):
        return bool(_OTHER_UNIT.fullmatch(last_word))
    could_be_a_word = len(last_word) == 1 or last_word in ("min", "me")
    return not could_be_a_word or bool(_ENDS_IN_DIVISOR.search(name))


def unit_among_remarks(text: str, base_units: Collection[str]) -> str:
    """The one unit that fits, among the parts of a header such as `Flow (observed), m3/h`; or else ""."""
    name, *parts = (_unit_alone(part) for part in _PART_GAP.split(text))
    units = [part for part in parts if part not in ("1", "-") and is_unit(part, *base_units)]
    if not units and "kg/l" in base_units:
        units = list(filter(is_other_reading_unit, parts))
    is_scaled = any(_ENDS_IN_MULTIPLIER.match(part) for part in parts)  # Flow (1000), lb/h
    is_clear = not units_disagree([*units, *units_in(name, *base_units)], base_units)
    return units[-1] if units and is_clear and not is_scaled else ""


def same_unit(one: str, other: str) -> bool:
    """Whether two texts spell one unit, as h and hours do. No unit is the same as no unit."""
    base_unit = kind_of(one)
    if base_unit and is_unit(other, base_unit):
        return unit_size(one, base_unit) == unit_size(other, base_unit)
    return one.casefold() == other.casefold()


def units_disagree(units: Collection[str], base_units: Collection[str]) -> bool:
    """Whether those of the units that fit the base units are of different sizes."""
    fitting = [unit for unit in units if is_unit(unit, *base_units)] if base_units else []
    return not all(same_unit(unit, fitting[0]) for unit in fitting)


def bare_unit(text: str) -> str | None:
    """The unit, if the text is nothing else: `t/h`, `in hours`, or anything in brackets."""
    text = text.translate(FULL_WIDTH)
    if _BRACKETED.fullmatch(text):
        return _unit_alone(text[1:-1])
    unit = _unit_alone(text)
    return unit if is_unit(unit) else None


def row_of_units(text: str) -> list[str]:
    """The units of a row that has nothing else but a label, as `Units: h ppb` has. Otherwise none."""
    words = [word for word in _WORD_OR_BRACKET.findall(text) if not _UNITS_LABEL.fullmatch(word)]
    units = [unit for word in words if (unit := bare_unit(word))]
    return units if len(units) == len(words) else []


def _unit_alone(text: str) -> str:
    text = _AROUND_UNIT.sub("", text).strip()
    without_grid = _MAP_GRID.sub("", text).strip(" ,;/-")  # the m of "UTM m"
    return without_grid if _MAP_GRID.search(text) and is_unit(without_grid, "m") else text


def is_other_reading_unit(text: str) -> bool:
    """Whether the text is a unit of a tracer's readings that we cannot convert, such as uS/cm."""
    return bool(_OTHER_READING_UNIT.fullmatch(text)) and not is_unit(text)


def unit_over(text: str) -> str:
    """The unit that a text gives the columns under it: `Capacity (t/h)` has one, and `First year` has not."""
    if unit := bare_unit(text) or split_declared_unit(text)[1]:
        return unit
    if is_other_reading_unit(text):
        return text
    last = next((one for one in unit_mentions(text) if not one.after and not one.is_ordinary_word), None)
    if last is None:
        return ""
    if _ENDS_IN_NUMBER.search(last.before):
        return text if last.is_doubtful else ""
    is_time_word = last.unit.isalpha() and kind_of(last.unit) == "days"
    if is_time_word and not _INTRODUCES_TIME_UNIT.search(last.before):
        return ""
    return last.unit


def mentions_a_unit(text: str, *base_units: str) -> bool:
    """Whether a title may bear on the numbers under it. A fraction's "-" and "1" are too common to count."""
    return is_unit(unit_over(text).strip("-1"), *base_units) or bool(units_in(text, *base_units))


def units_in(text: str, *base_units: str) -> list[str]:
    """The units anywhere in a text, except single letters."""
    mentions = unit_mentions(_BRACKET.sub(" ", text), *base_units)
    return [mention.unit for mention in mentions if len(mention.unit) > 1 and not mention.is_ordinary_word]
