"""Lists of wells or arcs, as Tables 26-29 print them: "107 b; 101; 80".

Each entry is a name, and then its marks, if it has any. The costliest comes first, and entries of equal cost
may come in any order.
"""

import math
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from .._fortran import TIE
from ..model.ordering import largest_first

# A name and then its marks, as in "WK-121 b,c".
_NAME_AND_MARKS = re.compile(r"(.*) ([a-z](?:,[a-z])*)", re.DOTALL)


class ListEntry(NamedTuple):
    name: str
    marks: str = ""
    cost: float = 0.0
    """What the list is ordered by. In a list that has no order, it is 0 throughout."""


class WellList(NamedTuple):
    """A list that we computed."""

    entries: Sequence[ListEntry]
    is_tied_plan: Callable[[list[ListEntry]], bool] | None = None
    """Given only if the plan is not unique. It tells whether another list is of a plan that is as good."""

    def text(self) -> str:
        return "; ".join(f"{entry.name} {entry.marks}".strip() for entry in self.entries) or "none"

    def accepts(self, printed: str) -> bool:
        if self.is_tied_plan:
            return self.is_tied_plan(parse_list(printed))
        return self.is_same_list(printed)

    def is_same_list(self, printed: str) -> bool:
        """Whether the printed list has our entries, once each, with our marks and in order of our costs."""
        unlisted = {entry.name: entry for entry in self.entries}
        names = set(unlisted)
        costs = []
        for entry in parse_list(printed):
            ours = unlisted.pop(resolve_name(entry.name, names) or "", None)
            if ours is None or ours.marks != entry.marks:
                return False
            costs.append(ours.cost)
        return not unlisted and is_descending(costs)


class Leaders(NamedTuple):
    """The few entries of highest cost. Where several tie for the last places, any of those is right."""

    costs: Mapping[str, float]
    places: int
    """How many are asked for."""
    ordered: bool = False
    """Whether they must be listed in order."""

    def text(self) -> str:
        certain, tied = self._certain_and_tied()
        if tied:
            certain += [" or ".join(tied)] * (self.places - len(certain))
        return "; ".join(certain) or "none"

    def accepts(self, printed: str) -> bool:
        certain, tied = self._certain_and_tied()
        listed = {resolve_name(entry.name, self.costs) for entry in parse_list(printed)}
        chosen = certain + [name for name in tied if name in listed]
        if len(chosen) != min(self.places, len(self.costs)):
            return False
        entries = [ListEntry(name, "", self.costs[name] if self.ordered else 0) for name in chosen]
        return WellList(entries).is_same_list(printed)

    def _certain_and_tied(self) -> tuple[list[str], list[str]]:
        """The names that must be listed, and those that tie for the places that are left."""
        names = list(self.costs)
        ranked = [names[k] for k in largest_first(list(self.costs.values()))]
        leaders, rest = ranked[: self.places], ranked[self.places :]
        if not leaders or not rest or not are_tied(self.costs[leaders[-1]], self.costs[rest[0]]):
            return leaders, []
        tied = [name for name in ranked if are_tied(self.costs[name], self.costs[rest[0]])]
        return [name for name in leaders if name not in tied], tied


def parse_list(printed: str) -> list[ListEntry]:
    if printed == "none":
        return []
    entries = []
    for part in map(str.strip, printed.split(";")):
        marked = _NAME_AND_MARKS.fullmatch(part)
        entries.append(ListEntry(marked[1], marked[2]) if marked else ListEntry(part))
    return entries


def resolve_name(printed: str, names: Collection[str]) -> str | None:
    """The one name that is meant, or None. The thesis often prints WK-107 as 107."""
    if printed in names:
        return printed
    longer = [name for name in names if name.endswith(f"-{printed}")]
    return longer[0] if len(longer) == 1 else None


def are_tied(a: float, b: float) -> bool:
    """Whether two values are equal but for rounding error."""
    return math.isclose(a, b, rel_tol=TIE)


def is_descending(costs: Sequence[float]) -> bool:
    """Whether no cost exceeds the one before it by more than rounding error."""
    return all(later <= earlier * (1 + TIE) for earlier, later in pairwise(costs))
