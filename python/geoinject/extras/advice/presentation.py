"""What the reports and the pictures share: how rates and shares are written, and the order of the wells."""

import math
import re
from collections.abc import Iterable, Sized
from typing import NamedTuple

from ..._fortran import TIE
from ...model.ordering import largest_first
from ...model.plan import Well
from ...model.problem import Problem
from ...text.layout import format_number, wrapped
from ...text.units import unit_size

NAMES_SHOWN = 6
"""The most wells that one sentence names."""
TIED_NOTE = "A well marked (tied) can trade rate with another tied well at no cost in B"

_STATE_ORDER = {"shut": 0, "throttled": 1, "full": 2, "given": 2}
_LARGE_FIELD = 60  # In wells.
# Matches a rate as an error message gives it, such as "361.111 kg/s" or "1e+06 kg/s".
_RATE_IN_KG_S = re.compile(r"(\d[\d.]*(?:e[-+]\d+)?) kg/s")


class RateUnit(NamedTuple):
    """The unit in which rates are shown. They are always held in kg/s."""

    name: str = "kg/s"
    size: float = 1.0
    """One of this unit, in kg/s."""

    @classmethod
    def named(cls, name: str | None) -> "RateUnit":
        """The unit of this name, such as "t/h", or kg/s if there is no name."""
        return cls(str(name).strip(), unit_size(str(name), "kg/s")) if name else cls()

    def format(self, rate: float | None, digits: int = 6) -> str:
        """A rate in this unit, with more digits where those spare it an exponent: 12345, not 1.23e+04."""
        if rate is None:
            return format_number(None)
        shown = rate / self.size
        return format_number(shown, max(digits, len(f"{shown:.0f}")))

    def format_with_name(self, rate: float | None, digits: int = 6) -> str:
        return f"{self.format(rate, digits)} {self.name}"

    def restate(self, message: str) -> str:
        """A message about totals that cannot be met, with its rates changed from kg/s to this unit."""
        if self.size == 1:
            return message
        return _RATE_IN_KG_S.sub(lambda match: self.format_with_name(float(match[1]), 10), message)

    def format_cost(self, well: Well) -> str:
        """The rise in B with each one of this unit through the well."""
        return format_number(None if well.cost is None else well.cost * self.size, 4)


KG_S = RateUnit()


def format_percent(share: float) -> str:
    """A share as a percentage. Rounding never makes it 0% or 100%, which would be read as none or all."""
    share = float(f"{share:.12g}")  # So that the last bit cannot decide which way 12.5% rounds.
    if 0 < share < 0.0005:
        return "under 0.1%"
    if 0.9995 <= share < 1:
        return "over 99.9%"
    if 0 < share < 0.0995 and round(share, 3) != round(share, 2):  # 1.5% is neither 1% nor 2%.
        return f"{share:.1%}"
    if 0.99 < share < 1:
        return f"{share:.1%}"
    return f"{share:,.0%}"


def paragraph_lines(paragraphs: list[str], indent: str = "") -> list[str]:
    """The paragraphs wrapped. One that starts with spaces keeps them on every line."""
    lines = []
    for paragraph in paragraphs:
        text = paragraph.lstrip()
        lines += wrapped(text, indent + paragraph.removesuffix(text))
    return lines


def section(heading: str, paragraphs: list[str]) -> list[str]:
    """The lines of one section of a report. There are none if every paragraph is empty."""
    lines = paragraph_lines(paragraphs, "  ")
    return [heading, *lines] if lines else []


def describe_request(problem: Problem, unit: RateUnit = KG_S, without: str = "") -> str:
    """What was asked. `without` names the part that a sweep varies: a total, or the factors."""
    parts = {"injection": f"Inject {unit.format_with_name(problem.injection)}."}
    if problem.steam is not None:
        parts["steam"] = f"Produce {unit.format_with_name(problem.steam)} of steam."
    elif problem.rules.produces:
        parts["production"] = f"Produce {unit.format_with_name(problem.production)}."
    parts["factors"] = f"Factors: {', '.join(map(str, problem.factors))}."
    parts["method"] = f"Method: {problem.method}."
    return " ".join(text for name, text in parts.items() if name != without)


def rank_wells(wells: Iterable[Well], role: str | None = None) -> list[Well]:
    """The wells, or those of one role, with the most harmful first: shut, then throttled, and by cost."""
    chosen = [well for well in wells if role in (None, well.role)]
    by_cost = [chosen[k] for k in largest_first([well.cost or 0 for well in chosen])]
    return sorted(by_cost, key=lambda well: _STATE_ORDER[well.state])


def curtailed_wells(wells: Iterable[Well], role: str | None = None) -> list[Well]:
    """The wells that are shut or throttled, with the most harmful first."""
    return [well for well in rank_wells(wells, role) if well.state in ("shut", "throttled")]


def same_cost(well: Well, other: Well) -> bool:
    return math.isclose(well.cost or 0, other.cost or 0, rel_tol=TIE)


def marked_name(well: Well) -> str:
    """The well's name, with a mark if another well could take its place at no cost."""
    return f"{well.well} (tied)" if well.tied else well.well


def is_large(wells: Sized) -> bool:
    """Whether a field has too many wells for a report or a chart to give each a row."""
    return len(wells) > _LARGE_FIELD
