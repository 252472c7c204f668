"""What the map and the bars both say of a well: its rate, its change, and how firm and well tested it is."""

from typing import Any, NamedTuple

import numpy as np

from ...model.plan import Plan, Well
from ...model.quantities import PRODUCER
from ..advice.confidence import firmness
from ..advice.ranking import rates_today
from ..advice.wording import RateUnit

# By `firmness`. The shape repeats what the colour says.
HALOS: dict[int, dict[str, Any]] = {
    2: {"label": "firm", "marker": "s", "color": "#8FD6C0", "s": 250},
    1: {"label": "firm, but for the\nunmonitored pairs", "marker": "h", "color": "#B5D9F2", "s": 400},
    0: {"label": "close call", "marker": "D", "color": "#F0E442", "s": 230},
}


class Mark(NamedTuple):
    well: Well
    element: int
    """Its place in the network, in its planned role."""
    state: str
    text: str
    today: float | None
    """Its rate today in that role."""
    changed: bool
    untested: bool
    firmness: int | None


def marks_of(plan: Plan, unit: RateUnit) -> list[Mark]:
    network, now, firm = plan.network, rates_today(plan), firmness(plan)
    elements = {(k, e >= network.m): e for e, k in enumerate(network.wells.tolist())}
    blind = network.unmonitored | ~network.is_arc
    untested = np.concatenate([blind.all(axis=side) & network.unmonitored.any(axis=side) for side in (1, 0)])
    marks = []
    for k, well in enumerate(plan.wells):
        state, element = "shut" if well.rate == 0 else well.state, elements[k, well.role == PRODUCER]
        rate = "" if well.rate is None else unit.figure(well.rate, 3)
        text = {"shut": "shut", "throttled": f"{rate} of {unit.figure(well.max_rate, 3)}"}.get(state, rate)
        before, role = now.get(well.well, (None, well.role))
        if changed := before is not None and (
            role != well.role or unit.figure(before) != unit.figure(well.rate)
        ):
            text = f"{unit.figure(before, 3)}{f' as {role}' * (role != well.role)} \u2192 {text}"
        today = before if role == well.role else 0.0
        marks.append(
            Mark(well, element, state, text, today, changed, bool(untested[element]), firm.get(well.well))
        )
    return marks
