"""The units that a header may carry, and how a header is split from its unit."""

import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from ..errors import InputError, quoted
from ..model.field import DASHES
from ..model.quantities import column_key

_POUND = 0.45359237
# For each of our units: the size of another, and its spellings, the usual one first.
_UNITS: dict[str, list[tuple[float, str]]] = {
    "kg/s": [
        (1, "kg/s kg/sec kgs-1"),
        (1 / 3.6, "t/h t/hr t/hour tph tonne/h tonnes/h tonne/hr tonnes/hr tonnes/hour"),
        (1 / 86.4, "t/d t/day"),
        (1 / 60, "kg/min"),
        (1 / 3600, "kg/h kg/hr"),
        (_POUND, "lb/s"),
        (_POUND / 3600, "lb/h lb/hr"),
        (_POUND / 3.6, "klb/h klb/hr"),
    ],
    "m": [(1, "m metre metres meter meters masl"), (1000, "km"), (0.3048, "ft foot feet ftasl")],
    "days": [
        (1, "days d day"),
        (1 / 24, "h hr hrs hour hours"),
        (1 / 1440, "min mins minute minutes"),
        (1 / 86400, "s sec second seconds"),
        (7, "weeks week"),
    ],
    "fraction": [(1, "fraction - 1"), (0.01, "% percent")],
    "1/l": [(1, "1/l /l l-1 1/litre 1/liter"), (1000, "1/ml"), (0.001, "1/m3 m-3")],
    "kg": [(1, "kg"), (1e-3, "g"), (1e-6, "mg"), (1000, "t tonne tonnes"), (_POUND, "lb")],
    "kg/l": [
        (1, "kg/l kg/kg"),
        (1e-3, "g/l g/kg kg/m3"),
        (1e-6, "mg/l mg/kg g/m3"),
        (1e-6, "ppm"),
        (1e-9, "ug/l ug/kg mg/m3"),
        (1e-9, "ppb"),
        (1e-12, "ng/l ng/kg"),
    ],
}
_SIZES = {
    ours: {name: size for size, names in table for name in names.split()} for ours, table in _UNITS.items()
}
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_WITH_UNIT = re.compile(r"(.+?)\s*(?:\((.*)\)|\[(.*)\]|,(.*)| / (.*))", re.DOTALL)


class Header(NamedTuple):
    text: str
    key: str
    unit: str


def parse_header(text: str, known: Collection[str]) -> Header:
    """The name, spelled as in `known` if it is there, and the unit: `ti (h)`, `ti [h]`, `ti, h` or `ti h`."""
    squashed = {name.replace("_", ""): name for name in known}
    text = " ".join(text.translate(_FULL_WIDTH).split())
    name, unit = text, ""
    if match := _WITH_UNIT.fullmatch(text[:300]):
        name, unit = match[1], match[match.lastindex or 0].strip()
    else:
        head, _, tail = text.replace("_", " ").rpartition(" ")
        if _squash(head) in squashed and any(_spelling(tail) in sizes for sizes in _SIZES.values()):
            name, unit = head, tail
    return Header(text, squashed.get(_squash(name), column_key(name)), unit)


def unit_size(unit: str, ours: str) -> float:
    """How many of our unit make one of the user's. No unit means ours."""
    if not unit:
        return 1.0
    if _spelling(unit) not in _SIZES[ours]:
        usual = ", ".join(names.split()[0] for _, names in _UNITS[ours])
        raise InputError(f"unknown unit {quoted(unit)}; use {usual}")
    return _SIZES[ours][_spelling(unit)]


def converted(value: float, size: float) -> float:
    """Rounded so that 180 t/h is 50 kg/s exactly, as if it had been typed so."""
    return value if size == 1 else float(f"{value * size:.15g}")


def _squash(name: str) -> str:
    return column_key(name.translate(DASHES)).replace("_", "")


def _spelling(unit: str) -> str:
    plain = unicodedata.normalize("NFKC", unit).casefold().translate(DASHES).replace("\u03bc", "u")
    return re.sub(r"[\s.^]", "", plain)
