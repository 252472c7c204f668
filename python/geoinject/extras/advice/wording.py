"""Rates and shares, as the report and the pictures write them."""

from typing import NamedTuple

from ...text.layout import format_number
from ...text.units import unit_size


class RateUnit(NamedTuple):
    name: str = "kg/s"
    size: float = 1.0
    """In kg/s."""

    def figure(self, rate: float | None, digits: int = 6) -> str:
        """With more digits where those spare it an exponent."""
        shown = rate and rate / self.size
        return format_number(shown, max(digits, len(f"{shown or 0:.0f}")))

    def worded(self, rate: float | None, digits: int = 6) -> str:
        return f"{self.figure(rate, digits)} {self.name}"


KG_S = RateUnit()


def rate_unit(name: str | None) -> RateUnit:
    return RateUnit(name, unit_size(name, KG_S.name)) if name else KG_S


def percent(share: float) -> str:
    """Only none is 0%, and only all is 100%."""
    if 0 < share < 0.0005 or 0.9995 <= share < 1:
        return "under 0.1%" if share < 0.5 else "over 99.9%"
    return f"{share:,.{int(0 < share < 0.01 or 0.99 < share < 1)}%}"
