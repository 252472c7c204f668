"""What the map and the chart of a plan both show of a well: which way its rate goes, and how far."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from ..._fortran import Floats
from ...model.plan import Plan, Well
from ...model.quantities import INJECTOR, OPEN, PRODUCER
from ..advice.changes import changed_wells, rates_today
from ..advice.presentation import RateUnit
from . import BLUE, GREY, VERMILION

# Which way a well goes, in the words of the key. The second row is for wells with no rate for today.
LESS, MORE, SAME = "less than today", "more than today", "as today"
CURTAILED, CHOSEN, FULL, GIVEN = "shut or throttled", "chosen to inject", "at full rate", "rate not planned"
CUTS, RISES = (LESS, CURTAILED), (MORE, CHOSEN)

_SHAPES = {INJECTOR: "s", PRODUCER: "o"}
# A well that takes more is hollow, so that it differs from a cut one without colour too.
_PAINTS: dict[str, dict[str, Any]] = {
    VERMILION: {"facecolor": VERMILION, "edgecolor": "white"},
    BLUE: {"facecolor": "none", "edgecolor": BLUE},
    GREY: {"facecolor": GREY, "edgecolor": "white"},
}
_UNNAMED_AREA, _NAMED_AREAS = 20, (55, 190)  # In square points, from no change to the largest.


class Mark(NamedTuple):
    well: Well
    way: str
    before: float
    """Today's rate in the well's planned role. If that is not known, a cut is measured from the full rate."""
    text: str
    """Its planned rate, after today's if that differs, and with a star if the well is tied."""

    @property
    def size(self) -> float:
        return abs((self.well.rate or 0) - self.before)

    @property
    def colour(self) -> str:
        return VERMILION if self.way in CUTS else BLUE if self.way in RISES else GREY


def mark_wells(plan: Plan, unit: RateUnit) -> list[Mark]:
    """A mark for each well, in the field's order."""
    today, changes = rates_today(plan), changed_wells(plan)
    marks = []
    for well, role_given in zip(plan.wells, plan.problem.field.roles, strict=True):
        rate = well.rate or 0.0
        text = "shut" if rate == 0 else unit.format(rate, 3)
        if well.max_rate is None:
            way, before, text = GIVEN, rate, ""
        elif well.well in changes:
            before, role_today = today[well.well]
            was = unit.format(before, 3)
            if role_today != well.role:
                before, was = 0.0, f"{was} as {role_today}"
            way, text = MORE if rate > before else LESS, f"{was} \u2192 {text}"
        elif well.well in today:
            way, before = SAME, rate
        elif role_given == OPEN and well.role == INJECTOR:
            way, before = CHOSEN, 0.0
        else:
            way, before = FULL if well.state == "full" else CURTAILED, well.max_rate
            if well.state == "throttled":
                text += f" of {unit.format(before, 3)}"
        marks.append(Mark(well, way, before, f"{text} *" if well.tied else text))
    return marks


def draw_wells(axes: Axes, marks: list[Mark], named: list[int], points: Floats) -> None:
    """A symbol at each point, with entries for the key. Its shape is the role, and its area the change."""
    sizes = np.array([mark.size for mark in marks])
    is_named = np.isin(range(len(marks)), named)
    areas = np.where(is_named, np.interp(sizes, (0, sizes.max() or 1), _NAMED_AREAS), _UNNAMED_AREA)
    for role, shape in _SHAPES.items():
        for colour, paint in _PAINTS.items():
            is_alike = np.array([(mark.well.role, mark.colour) == (role, colour) for mark in marks])
            for chosen, alpha, layer in ((is_alike & ~is_named, 0.55, 2.5), (is_alike & is_named, 1, 4)):
                x, y = points[chosen].T
                axes.scatter(x, y, areas[chosen], marker=shape, **paint, alpha=alpha, zorder=layer)
        # What has no points appears in the key alone.
        axes.scatter([], [], 60, marker=shape, facecolor="none", edgecolor="black", label=role)
    for colour, paint in _PAINTS.items():
        if ways := sorted({mark.way for mark in marks if mark.colour == colour}):
            axes.scatter([], [], 60, **paint, label=", or\n".join(ways))
