"""The arcs that are the reason for a plan, and the wells that matter most in it."""

import numpy as np

from ..._fortran import Floats
from ...model.feasibility import SAME_RATE
from ...model.ordering import largest_first
from ...model.plan import Plan
from ...model.quantities import INJECTOR
from ..advice.changes import planned_rates
from .figure import short_name
from .marks import CHOSEN, CUTS, MORE, Mark

Arc = tuple[int, int]
"""An injector and a producer, by their places in the field."""

_SMALL_FIELD = 30  # A picture names every well of a field that has no more than this.
_MOST_CUTS, _MOST_RISES = 12, 6  # The wells that it names in a larger field.
_STANDS_OUT = 1.1  # An assumed cost is the reason for nothing, unless it is this many times the mean cost.


class Reasons:
    """Its matrices have a row for each well of the field as an injector, and a column as a producer."""

    def __init__(self, plan: Plan, marks: list[Mark]) -> None:
        planned = planned_rates(plan)
        injects = np.array([mark.well.role == INJECTOR for mark in marks])
        before = np.array([injects, ~injects]) * [mark.before for mark in marks]
        arcs, (injectors, producers) = plan.network.arcs, np.split(plan.network.wells, [plan.network.m])
        if plan.today and plan.today.arcs:  # These include any role that a well must give up.
            before, arcs, (injectors, producers) = plan.today.rates, plan.today.arcs, plan.today.sides
        cost = np.where(arcs.unmonitored & (arcs.cost <= _STANDS_OUT * arcs.cost.mean()), 0, arcs.cost)

        def parts_at(rates: Floats) -> Floats:
            return cost * plan.problem.rules.weight(rates[0, injectors, None], rates[1, producers])

        # The rises stay in, since a producer may be cut because of an injector that the plan opens.
        avoided = parts_at(np.where(before > planned * (1 + SAME_RATE), before, planned)) - parts_at(planned)
        self.marks = marks
        self.are_avoided = bool(avoided.any())
        self.parts = np.zeros((len(marks), len(marks)))
        """What each arc would add to B if no well were cut. If that is nothing, each arc's part of B."""
        self.parts[np.ix_(injectors, producers)] = avoided if self.are_avoided else parts_at(planned)
        self.assumed = np.zeros(self.parts.shape, dtype=bool)
        self.assumed[np.ix_(injectors, producers)] = arcs.unmonitored

    def leading_wells(self) -> list[int]:
        """The wells to name: the cuts that avoid most, the largest rises, and the chosen injectors."""
        marks, totals = self.marks, self.parts.sum(axis=0) + self.parts.sum(axis=1)
        by_size = largest_first([mark.size for mark in marks])
        by_part = [by_size[k] for k in largest_first(totals[by_size])]
        cuts = [k for k in by_part if marks[k].way in CUTS]
        if len(marks) <= _SMALL_FIELD:
            return cuts + [k for k in by_size if k not in cuts]
        rises = [k for k in by_size if marks[k].way == MORE]
        chosen = [k for k in by_size if marks[k].way == CHOSEN]
        # If nothing changes, the wells with the largest parts of B are named.
        return (cuts[:_MOST_CUTS] + rises[:_MOST_RISES] + chosen) or by_part[:_MOST_CUTS]

    def behind(self, k: int) -> Arc | None:
        """The arc that does most to explain why this well is cut, if it is cut and any arc does."""
        parts = self.parts[k] + self.parts[:, k]
        if not (self.marks[k].way in CUTS and self.are_avoided and parts.any()):
            return None
        other = largest_first(parts)[0]
        return (k, other) if self.parts[k, other] else (other, k)

    def describe(self, k: int) -> str:
        """That arc in words, or no words."""
        if not (arc := self.behind(k)):
            return ""
        way, other = ("to", arc[1]) if arc[0] == k else ("from", arc[0])
        kind = "assumed arc" if self.assumed[arc] else "arc"
        return f"{kind} {way} {short_name(self.marks[other].well.well)}"
