"""Units: their spellings and sizes, and a number with one typed after it."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from ..errors import InputError, quoted
from ..model.field import DASHES
from .numbers import parse_number, split_amount

MASS, VOLUME = "mass", "volume"
_POUND, _GALLON, _YEAR = 0.45359237, 3.785411784, 365.25


def _sizes(*rows: tuple[float, str]) -> dict[str, float]:
    return {name: size for size, names in rows for name in names.split()}


def _per(above: dict[str, float], below: dict[str, float], short: str) -> dict[str, float]:
    """Every quotient, as a/b and as a b-1, and the `short` names for some."""
    forms = ("{}/{}", "{}{}-1")
    sizes = {form.format(a, b): above[a] / below[b] for a in above for b in below for form in forms}
    return sizes | {name: sizes[unit] for name, unit in (pair.split("=") for pair in short.split())}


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
_BY_VOLUME = _per(
    _LITRES | _OILFIELD,
    _SECONDS,
    "lps=l/s lpm=l/min m3h=m3/h m3s=m3/s m3d=m3/d gpm=gal/min usgpm=gal/min gph=gal/h gpd=gal/d "
    "bpm=bbl/min bph=bbl/h bpd=bbl/d bwpd=bbl/d",
)
_DEGREES = _sizes((1, "degrees degree deg dd decimaldegrees wgs84 °"))


def _bearing(positive: str, negative: str) -> dict[str, float]:
    ends = _sizes((1, f"{positive} {positive[0]}"), (-1, f"{negative} {negative[0]}"))
    return _DEGREES | {start + end: size for start in ("", *_DEGREES) for end, size in ends.items()}


# For each of our units: the units that a message offers, and the size of every spelling.
_UNITS: dict[str, tuple[str, dict[str, float]]] = {
    "kg/s": (
        "kg/s, t/h, t/d, kg/h, lb/h, klb/h, l/s, m3/h, m3/s, gpm, bbl/d, bpm or the like",
        _per(_KILOGRAMS, _SECONDS, "kgs=kg/s tph=t/h tpd=t/d") | _BY_VOLUME,
    ),
    "m": (
        "m, km, ft or mi",
        _sizes(
            (1, "m metre metres meter meters masl mamsl mrsl me mn"),
            (1000, "km kilometre kilometres kilometer kilometers"),
            (0.3048, "ft foot feet ftasl ftamsl"),
            (1609.344, "mi mile miles"),
        ),
    ),
    "days": ("days, s, min, h, weeks, months or years", {name: s / 86400 for name, s in _SECONDS.items()}),
    "fraction": ("fraction or %", _sizes((1, "fraction - 1"), (0.01, "% percent pct percentage"))),
    "1/l": (
        "1/l, 1/ml or 1/m3",
        _sizes((1, "1/l /l l-1 1/litre 1/liter"), (1000, "1/ml"), (0.001, "1/m3 m-3")),
    ),
    "kg": ("kg, g, mg, t or lb", _KILOGRAMS | _GRAMS),
    "kg/l": (
        "kg/l, g/l, mg/l, ug/l, ng/l, ppm, ppb or the like",
        _per(_GRAMS | {"kg": 1}, _LITRES | {"kg": 1, "ml": 1e-3}, "mgl=mg/l ugl=ug/l")
        | _sizes((1e-6, "ppm ppmw"), (1e-9, "ppb ppbw"), (1e-12, "ppt pptw")),
    ),
    "degrees north": ("decimal degrees", _bearing("north", "south")),
    "degrees east": ("decimal degrees", _bearing("east", "west")),
}


@lru_cache(4096)
def _spelling(unit: str, ours: str) -> str | None:
    """The name under which a unit is listed. A gap in it is nothing, as in "m asl", or a stroke: "kg_s"."""
    plain = unicodedata.normalize("NFKC", unit).casefold().translate(DASHES).replace("\u03bc", "u")
    words = re.sub(r"[\^\u00b7]", "", re.sub("[_.]", " ", plain).replace("per cent", "%")).split()
    words = ["/" if word == "per" else word for word in words]
    sizes, joined = _UNITS[ours][1], "".join(words)
    if len(words) == 2 and words[1] in sizes and joined.isalpha() and " " not in ours:
        return None  # m_g is a mass in grams, not mg.
    return next((name for name in (joined, "/".join(words)) if name in sizes), None)


def is_unit(unit: str, *ours: str) -> bool:
    """Whether it measures what one of these units of ours does. With none: whether it is a unit at all."""
    return len(unit) < 40 and any(_spelling(unit, one) for one in ours or _UNITS if ours or " " not in one)


def kind_of(unit: str) -> str | None:
    """Our unit for what this one measures."""
    return next((ours for ours in _UNITS if is_unit(unit, ours)), None)


def offered(ours: str) -> str:
    """The units that may stand for ours, for a message."""
    return _UNITS[ours][0] if ours in _UNITS else ""


def unit_size(unit: str, ours: str) -> float:
    """How many of our unit make one of the user's. No unit means ours."""
    if not unit or unit == ours:
        return 1.0
    if ours not in _UNITS:
        raise InputError(f"the number takes no unit, but has {quoted(unit)}")
    if (name := _spelling(unit[:40], ours)) is None:
        raise InputError(f"unknown unit {quoted(unit)}; use {offered(ours)}")
    return _UNITS[ours][1][name]


def converted(value: float, size: float) -> float:
    """Rounded so that 180 t/h is 50 kg/s exactly, as if it had been typed so."""
    return value if size == 1 else float(f"{value * size:.15g}")


def parse_amount(text: str, ours: str) -> tuple[float, str]:
    """A typed text such as "720 t/h" or "13%": its value in our unit, and the unit typed, if any."""
    number, unit = split_amount(text.strip())
    value = parse_number(number, None if "," in number else ".", "use a decimal point, and no comma")
    return converted(value, unit_size(unit, ours)), unit


def rate_kind(unit: str) -> str:
    return VOLUME if _spelling(unit, "kg/s") in _BY_VOLUME else MASS


def mixing_warnings(kinds: Iterable[str]) -> list[str]:
    """The warning, if one is due, for the kinds of all the rates in a run."""
    return [
        "some rates are by volume and some by mass (a rate with no unit is in kg/s); a litre is counted as "
        "a kilogram, though hot water is lighter"
    ] * ({MASS, VOLUME} <= set(kinds))
