"""What the map and the bars both show of a well: its rate, its change, and how firm and well tested it is."""

from enum import Enum
from typing import Any, NamedTuple

import numpy as np

from ..._fortran import Mask
from ...model.network import Network
from ...model.plan import Plan, Well
from ...model.quantities import INJECTOR, PRODUCER
from ..advice.changes import changed_wells, rates_today
from ..advice.confidence import FIRM
from ..advice.presentation import RateUnit

TIED_KEY = "* Tied: this well can trade rate with another tied well at no cost in B."


class Firmness(Enum):
    """How a well's action fared in the draws. The values are the words in a picture's key."""

    FIRM = "firm"
    FIRM_BUT_FOR_UNMONITORED = "close call, owing to\nunmonitored pairs"
    CLOSE_CALL = "close call"


HALOS: dict[Firmness, dict[str, Any]] = {
    Firmness.FIRM: {"marker": "s", "color": "#8FD6C0", "s": 250},
    Firmness.FIRM_BUT_FOR_UNMONITORED: {"marker": "h", "color": "#B5D9F2", "s": 400},
    Firmness.CLOSE_CALL: {"marker": "D", "color": "#F0E442", "s": 230},
}
"""The symbol behind a well, as arguments for `scatter`. Its shape repeats what its colour says."""


class Mark(NamedTuple):
    well: Well
    element: int
    """The well's place in the network, in its planned role."""
    state: str
    """As `Well.state`, but a well that is given a rate of zero counts as shut."""
    text: str
    """Its planned rate, after today's if that differs, and with a star if the well is tied."""
    rate_today: float | None
    """In its planned role."""
    changed: bool
    never_monitored: bool
    firmness: Firmness | None


def mark_wells(plan: Plan, unit: RateUnit) -> list[Mark]:
    """A mark for each well, in the field's order."""
    network, today, changes = plan.network, rates_today(plan), changed_wells(plan)
    # A well of open role has two elements in the network, one in each role.
    element_of = {}
    for element, k in enumerate(network.wells.tolist()):
        element_of[k, INJECTOR if element < network.m else PRODUCER] = element
    never_monitored = _never_monitored(network).tolist()
    marks = []
    for k, well in enumerate(plan.wells):
        element = element_of[k, well.role]
        state = "shut" if well.rate == 0 else well.state
        text = _describe_rate(well, unit)
        rate_today, role_today = today.get(well.well, (None, well.role))
        changed = well.well in changes
        if role_today != well.role:
            text = f"{unit.format(rate_today, 3)} as {role_today} \u2192 {text}"
            rate_today = 0.0
        elif changed:
            text = f"{unit.format(rate_today, 3)} \u2192 {text}"
        if well.tied:
            text += " *"
        firmness = _firmness(plan, well)
        marks.append(
            Mark(well, element, state, text, rate_today, changed, never_monitored[element], firmness)
        )
    return marks


def _describe_rate(well: Well, unit: RateUnit) -> str:
    if well.rate is None:
        return ""
    if well.rate == 0:
        return "shut"
    if well.state == "throttled":
        return f"{unit.format(well.rate, 3)} of {unit.format(well.max_rate, 3)}"
    return unit.format(well.rate, 3)


def _never_monitored(network: Network) -> Mask:
    """The elements that have arcs, all of them unmonitored."""
    unmonitored = network.unmonitored
    monitored = network.is_arc & ~unmonitored
    injectors = unmonitored.any(axis=1) & ~monitored.any(axis=1)
    producers = unmonitored.any(axis=0) & ~monitored.any(axis=0)
    return np.concatenate([injectors, producers])


def _firmness(plan: Plan, well: Well) -> Firmness | None:
    confidence = plan.confidence
    if confidence is None or not confidence.draws or well.state == "given":
        return None
    if confidence.data.wells[well.well] < FIRM:
        return Firmness.CLOSE_CALL
    if confidence.with_unmonitored.wells.get(well.well, 0) < FIRM:
        return Firmness.FIRM_BUT_FOR_UNMONITORED
    return Firmness.FIRM
