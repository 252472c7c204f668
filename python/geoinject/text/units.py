"""Units: their spellings and sizes, and a number with one typed after it.

Each quantity is held in one *base unit*, such as kg/s for a rate or days for a time. `_UNITS` lists them.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ..errors import InputError, quoted
from ..model.field import DASHES
from .numbers import parse_number, split_amount

MASS, VOLUME = "mass", "volume"
"""The two kinds of rate."""
_POUND = 0.45359237  # kg
_GALLON = 3.785411784  # litres, in the US
_YEAR = 365.25  # days
_DROPPED_SIGNS = re.compile(r"[\^\u00b7]")  # the ^ of m^3/h, and the raised dot of a product
_GAP_SIGNS = re.compile("[_.]")  # as in kg_s or m.a.s.l.

_Sizes = dict[str, float]
"""The size of each spelling of some units, in lower case."""


def _sizes(*rows: tuple[float, str]) -> _Sizes:
    """Each row has a size and its spellings, with spaces between them."""
    return {name: size for size, names in rows for name in names.split()}


def _quotients(above: _Sizes, below: _Sizes, abbreviations: str) -> _Sizes:
    """Each unit over each other, written as kg/s and as kg s-1. An abbreviation is given as tph=t/h."""
    sizes = {}
    for top, top_size in above.items():
        for bottom, bottom_size in below.items():
            sizes[f"{top}/{bottom}"] = sizes[f"{top}{bottom}-1"] = top_size / bottom_size
    for abbreviation in abbreviations.split():
        short, _, full = abbreviation.partition("=")
        sizes[short] = sizes[full]
    return sizes


_SECONDS = _sizes(
    (1, "s sec secs second seconds"),
    (60, "min mins minute minutes"),
    (3600, "h hr hrs hour hours"),
    (86400, "d day days"),
    (86400 * 7, "wk wks week weeks"),
    (86400 * _YEAR / 12, "mo mos mth mths month months"),
    (86400 * _YEAR, "y yr yrs year years"),
)
_KILOGRAMS = _sizes(
    (1, "kg kilogram kilograms"),
    (1000, "t tonne tonnes"),
    (_POUND, "lb lbs lbm"),
    (1000 * _POUND, "klb klbs"),
)
_GRAMS = _sizes((1e-3, "g gram grams"), (1e-6, "mg"), (1e-9, "ug"), (1e-12, "ng"), (1e-15, "pg"))
_LITRES = _sizes((1, "l litre litres liter liters dm3"), (1000, "m3 kl"))
_OILFIELD = _sizes((_GALLON, "gal gallon gallons usgal"), (42 * _GALLON, "bbl bbls barrel barrels"))
# Neither ml nor mg is taken in a rate: case is ignored, and ML/d is a megalitre a day.
_BY_VOLUME = _quotients(
    _LITRES | _OILFIELD,
    _SECONDS,
    "lps=l/s lpm=l/min m3h=m3/h m3s=m3/s m3d=m3/d gpm=gal/min usgpm=gal/min gph=gal/h gpd=gal/d "
    "bpm=bbl/min bph=bbl/h bpd=bbl/d bwpd=bbl/d",
)
_DEGREES = _sizes((1, "degrees degree deg dd decimaldegrees wgs84 °"))


def _degrees_towards(positive: str, negative: str) -> _Sizes:
    """Degrees, with or without a direction after them, as in "deg W"."""
    directions = _sizes((1, f"{positive} {positive[0]}"), (-1, f"{negative} {negative[0]}"))
    return _DEGREES | {start + end: size for start in ("", *_DEGREES) for end, size in directions.items()}


class _Units(NamedTuple):
    """The units that can be converted to one base unit."""

    offered: str
    """Those that a message suggests."""
    sizes: _Sizes


_UNITS = {
    "kg/s": _Units(
        "kg/s, t/h, t/d, kg/h, lb/h, klb/h, l/s, m3/h, m3/s, gpm, bbl/d, bpm or the like",
        _quotients(_KILOGRAMS, _SECONDS, "kgs=kg/s tph=t/h tpd=t/d") | _BY_VOLUME,
    ),
    "m": _Units(
        "m, km, ft or mi",
        _sizes(
            (1, "m metre metres meter meters masl mamsl mrsl me mn"),  # mE and mN are east and north.
            (1000, "km kilometre kilometres kilometer kilometers"),
            (0.3048, "ft foot feet ftasl ftamsl"),
            (1609.344, "mi mile miles"),
        ),
    ),
    "days": _Units(
        "days, s, min, h, weeks, months or years",
        {name: seconds / 86400 for name, seconds in _SECONDS.items()},
    ),
    "fraction": _Units("fraction or %", _sizes((1, "fraction - 1"), (0.01, "% percent pct percentage"))),
    "1/l": _Units(
        "1/l, 1/ml or 1/m3",
        _sizes((1, "1/l /l l-1 1/litre 1/liter"), (1000, "1/ml"), (0.001, "1/m3 m-3")),
    ),
    "kg": _Units("kg, g, mg, t or lb", _KILOGRAMS | _GRAMS),
    "kg/l": _Units(
        "kg/l, g/l, mg/l, ug/l, ng/l, ppm, ppb or the like",
        _quotients(_GRAMS | {"kg": 1}, _LITRES | {"kg": 1, "ml": 1e-3}, "mgl=mg/l ugl=ug/l")
        | _sizes((1e-6, "ppm ppmw"), (1e-9, "ppb ppbw"), (1e-12, "ppt pptw")),
    ),
    "degrees north": _Units("decimal degrees", _degrees_towards("north", "south")),
    "degrees east": _Units("decimal degrees", _degrees_towards("east", "west")),
}
_ANGLES = ("degrees north", "degrees east")
# Angles are recognised only where they are expected, because N, E and "dd" are too common in other text.
_GENERAL_BASE_UNITS = tuple(base_unit for base_unit in _UNITS if base_unit not in _ANGLES)
_LONGEST_UNIT = 40


@lru_cache(4096)
def _listed_name(unit: str, base_unit: str) -> str | None:
    """The name under which a unit is listed. A gap in it is nothing, as in "m asl", or a stroke: "kg_s"."""
    plain = unicodedata.normalize("NFKC", unit).casefold().translate(DASHES).replace("\u03bc", "u")  # micro
    plain = _DROPPED_SIGNS.sub("", _GAP_SIGNS.sub(" ", plain).replace("per cent", "%"))
    words = ["/" if word == "per" else word for word in plain.split()]
    sizes, joined = _UNITS[base_unit].sizes, "".join(words)
    if len(words) == 2 and words[1] in sizes and joined.isalpha() and base_unit not in _ANGLES:
        return None  # m_g is a mass in grams. It is not mg.
    return next((name for name in (joined, "/".join(words)) if name in sizes), None)


def is_unit(unit: str, *base_units: str) -> bool:
    """Whether it can be converted to one of these base units, or to any if none is given."""
    if len(unit) >= _LONGEST_UNIT:
        return False
    return any(_listed_name(unit, base_unit) for base_unit in base_units or _GENERAL_BASE_UNITS)


def kind_of(unit: str) -> str | None:
    """The base unit of what this unit measures."""
    return next((base_unit for base_unit in _UNITS if is_unit(unit, base_unit)), None)


def offered(base_unit: str) -> str:
    """The units that may stand for a base unit, as a phrase for a message."""
    return _UNITS[base_unit].offered if base_unit in _UNITS else ""


def unit_size(unit: str, base_unit: str) -> float:
    """How many of the base unit make one of this unit. No unit at all means the base unit."""
    if not unit or unit == base_unit:
        return 1.0
    if base_unit not in _UNITS:
        raise InputError(f"the number takes no unit, but has {quoted(unit)}")
    name = _listed_name(unit[:_LONGEST_UNIT], base_unit)
    if name is None:
        raise InputError(f"unknown unit {quoted(unit)}; use {offered(base_unit)}")
    return _UNITS[base_unit].sizes[name]


def converted(value: float, size: float) -> float:
    """The value times a unit's size, rounded so that 180 t/h is exactly 50 kg/s, as if it were typed so."""
    return value if size == 1 else float(f"{value * size:.15g}")


def parse_amount(text: str, base_unit: str) -> tuple[float, str]:
    """The value in the base unit of a text such as "720 t/h" or "13%", and the unit that it has, if any."""
    number, unit = split_amount(text.strip())
    decimal = None if "," in number else "."  # 1.250 is plain, but 1,250 is refused as ambiguous.
    value = parse_number(number, decimal, "use a decimal point, and no comma")
    return converted(value, unit_size(unit, base_unit)), unit


def rate_kind(unit: str) -> str:
    """MASS or VOLUME."""
    return VOLUME if _listed_name(unit, "kg/s") in _BY_VOLUME else MASS


def mixing_warnings(kinds: Iterable[str]) -> list[str]:
    """The warning, if one is due, for the kinds of all the rates in a run."""
    if {MASS, VOLUME} <= set(kinds):
        return [
            "some rates are by volume and some by mass (a rate with no unit is in kg/s); a litre is counted "
            "as a kilogram, though hot water is lighter"
        ]
    return []
