"""Every number that a user can give: its meaning, its unit and its valid range."""

import math
from typing import NamedTuple

from .._fortran import Floats, Mask

NOT_GIVEN = math.nan
"""An empty cell. For a tracer result it means that the pair was not monitored."""
NO_RECOVERY = -math.inf
"""A pair that was monitored, and gave no tracer back."""

MOST_WELLS = 2000
MOST_COLUMNS = 100
MOST_CELLS = 40_000_000
"""In one table, or in one table of a deck."""
_LARGE = 1e12
_HUGE = 1e300
_ABOVE_ZERO = 5e-324  # The least positive float.


class Quantity(NamedTuple):
    """One kind of number, with the range of its valid values."""

    meaning: str
    unit: str = ""
    least: float = 0.0
    most: float = _LARGE
    measured: bool = False
    """A result of monitoring, so it may be NO_RECOVERY or NOT_GIVEN."""
    whole: bool = False
    """A count, so it must be a whole number."""

    @property
    def label(self) -> str:
        return f"{self.meaning} ({self.unit})" if self.unit else self.meaning

    def invalid(self, values: Floats) -> Mask:
        """The values that are out of range. One that is not given is not among them."""
        bad = (values < self.least) | (values > self.most)
        return bad & (values != NO_RECOVERY) if self.measured else bad

    def fault(self, value: float) -> str | None:
        """What a value must be, if it is not valid."""
        if self.measured and value == NO_RECOVERY:
            return None
        if not math.isfinite(value):
            return "must be a finite number"
        if value < self.least:
            words = {0.0: "must not be negative", _ABOVE_ZERO: "must be above zero"}
            return words.get(self.least, f"must be at least {self.least:g}")
        if value > self.most:
            return f"must be at most {self.most:g}"
        if self.whole and value != int(value):
            return "must be a whole number"
        return None


def positive(meaning: str, unit: str = "", measured: bool = False) -> Quantity:
    return Quantity(meaning, unit, _ABOVE_ZERO, measured=measured)


def signed(meaning: str, unit: str = "") -> Quantity:
    return Quantity(meaning, unit, -_LARGE)


WELL_COLUMNS = {
    "max_injection": Quantity("maximum injection rate", "kg/s"),
    "min_injection": Quantity("minimum injection rate", "kg/s"),
    "max_production": Quantity("maximum production rate", "kg/s"),
    "min_production": Quantity("minimum production rate", "kg/s"),
    "current_injection": Quantity("injection rate today", "kg/s"),
    "current_production": Quantity("production rate today", "kg/s"),
    "qp": Quantity("operating production rate", "kg/s"),
    "qrt": Quantity("injection rate during the tracer test", "kg/s"),
    "qpt": Quantity("production rate during the tracer test", "kg/s"),
    "x": signed("x coordinate", "m"),
    "y": signed("y coordinate", "m"),
    "elevation": signed("feed-zone elevation", "m"),
    # Many runs do not need it, so its range is checked in steam.py, by those that do.
    "steam_fraction": signed("steam fraction", "fraction"),
}
ARC_COLUMNS = {
    "ti": positive("initial tracer arrival time", "days", measured=True),
    "tp": positive("peak tracer arrival time", "days", measured=True),
    "cp": Quantity("peak tracer concentration", "1/l", most=_HUGE, measured=True),
    "f": Quantity("fractional tracer recovery", "fraction", most=1.0, measured=True),
    "qpt": WELL_COLUMNS["qpt"],
    "distance": positive("horizontal distance", "m"),
    "elevation_change": signed("injection zone's height above the producing zone", "m"),
}
TRACER_RESULTS = tuple(name for name, quantity in ARC_COLUMNS.items() if quantity.measured)

INJECTOR = "injector"
PRODUCER = "producer"
OPEN = ""
"""The role of a well that the run may make either an injector or a producer."""
RATE_LIMITS = {
    INJECTOR: ("min_injection", "max_injection"),
    PRODUCER: ("min_production", "max_production"),
}
"""For each role, the columns of the least and the greatest rate."""
TOTALS = {"injection": "current_injection", "production": "current_production"}
"""Each total, and the column of today's rates whose sum is its default."""
INJECTION, PRODUCTION = 0, 1
"""The two sides of a field, as the rows of an array of rates."""


def arc_quantity(name: str) -> Quantity:
    """The rule for a column of the arcs table. An unknown name is the user's own factor."""
    return ARC_COLUMNS.get(name) or Quantity(name, most=_HUGE, measured=True)


def column_key(text: str) -> str:
    """A column's name, whatever its case and spacing."""
    return "_".join(text.casefold().replace("_", " ").replace("-", " ").split())
