"""What a cell asks about: a plan, perhaps one of its iterations, and the well, arc or side in its `item`."""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

import numpy as np

from ..errors import InputError, spelling_hint
from ..model.costs import ArcGrid
from ..model.ordering import largest_first
from ..model.plan import Plan, Step, Well
from ..model.quantities import INJECTOR, PRODUCER
from .well_lists import resolve_name

# A count or the number of an iteration, such as 4.
_WHOLE_NUMBER = re.compile("[0-9]{1,6}")
_MAX_NAMES_FOR_HINT = 300  # Finding the nearest name is slow, and every cell of a baseline may need it.


class PlanQuery(NamedTuple):
    """Each quantity reads the item in its own way: as `well`, `arc`, `side` or `number`."""

    plan: Plan
    item: str
    iteration: int | None
    """The linear program that is meant, counted from 1, or None for the final plan."""
    other_plan: Callable[[str], Plan]
    """Gives the plan of another deck, or of this one with changes, as in "with injection=90"."""

    @property
    def step(self) -> Step:
        """The linear program that is meant, which by default is the last."""
        return self.step_number(self.iteration or len(self.plan.steps))

    def step_number(self, iteration: int) -> Step:
        if not 1 <= iteration <= len(self.plan.steps):
            raise InputError(f"{self.plan.problem.method} made no iteration {iteration or 1}")
        return self.plan.steps[iteration - 1]

    def wells_in(self, step: Step) -> list[Well]:
        """The wells whose rates one linear program chose, with the rates and coefficients that it had."""
        indices = self.plan.network.wells[step.first : step.first + len(step.phase2)].tolist()
        return [
            self.plan.wells[k]._replace(rate=rate, cost_coefficient=cost, cost=cost)
            for k, rate, cost in zip(indices, step.phase2.tolist(), step.coefficients.tolist(), strict=True)
        ]

    def wells(self, role: str | None = None) -> list[Well]:
        """The wells of one role, or all of them, in the deck's order."""
        wells = self.wells_in(self.step) if self.iteration else self.plan.wells
        return [well for well in wells if role in (None, well.role)]

    @property
    def side(self) -> list[Well]:
        """The item as "injectors", "producers" or "wells"."""
        role = self.item.removesuffix("s")
        if role in ("", "well"):
            return self.wells()
        if role not in (INJECTOR, PRODUCER):
            raise InputError(f"the item must be injectors, producers or wells, but is {self.item!r}")
        return self.wells(role)

    @property
    def well(self) -> Well:
        """The item as a well's name, or as its place in the deck's order, such as "producer 11"."""
        for well in self.wells():  # A baseline names thousands of wells, so the usual case comes first.
            if well.well == self.item:
                return well
        wells: dict[str, Well] = {}
        for role in (PRODUCER, INJECTOR):
            wells |= {f"{role} {place}": well for place, well in enumerate(self.wells(role), 1)}
        wells |= {well.well: well for well in self.wells()}
        return wells[self._item_among(wells)]

    @property
    def arcs(self) -> dict[str, tuple[int, int]]:
        """The row and column of each arc in the matrix of costs, by a name such as "1 to 3"."""
        grid = ArcGrid(self.plan.problem.field)
        return {grid.name(i, j): (i, j) for i, j in np.argwhere(grid.is_arc).tolist()}

    @property
    def arc(self) -> tuple[int, int]:
        arcs = self.arcs
        return arcs[self._item_among(arcs)]

    @property
    def number(self) -> int:
        if not _WHOLE_NUMBER.fullmatch(self.item):
            raise InputError(f"the item must be a whole number, but is {self.item!r}")
        return int(self.item)

    def _item_among(self, names: Collection[str]) -> str:
        name = resolve_name(self.item, names)
        if name is None:
            hint = spelling_hint(self.item, names) if len(names) <= _MAX_NAMES_FOR_HINT else ""
            raise InputError(f"the deck has no {self.item!r}{hint}")
        return name


def cost_of(well: Well) -> float:
    """A well's cost coefficient or, where the method gives none, the rise in B with its rate."""
    return well.cost or 0.0


def costliest_first(wells: list[Well]) -> list[Well]:
    """Wells of equal cost keep their order."""
    return [wells[k] for k in largest_first([cost_of(well) for well in wells])]
