"""One problem at many totals, or under many sets of factors (Lovekin 1987, Section 5.2)."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from ... import methods
from ...errors import InfeasibleError, InputError
from ...methods.slices import Progress
from ...model.factors import parse_factors
from ...model.field import Field
from ...model.plan import Well
from ...model.problem import Problem
from ...model.quantities import INJECTOR, PRODUCER
from ...text.results import (
    ASKED_HEADER,
    OUTCOME_HEADER,
    WELL_HEADER,
    Row,
    asked_cells,
    outcome_cells,
    well_cells,
)
from .cautions import add_data_warnings
from .gain import describe_assumption
from .presentation import curtailed_wells, rank_wells, same_cost
from .steam import brine_warnings

MOST_POINTS = 10_000
SWEEP_HEADER = (
    *ASKED_HEADER,
    *WELL_HEADER,
    "throttle_order",
    "well_changed",
    "plan_changed",
    *OUTCOME_HEADER,
    "note",
    "tied",
    "steam",
    "brine",
)


class Point(NamedTuple):
    """What a sweep keeps of one plan. The arc costs, which are far larger, are let go."""

    problem: Problem
    wells: tuple[Well, ...]
    """Empty at an infeasible point."""
    outcome: dict[str, Any]
    """The plan's figures, by the names in OUTCOME_HEADER, and its steam and brine."""
    notes: tuple[str, ...]
    """The plan's warnings, or why there is no plan."""
    assumption: str = ""
    """How the plan costs the unmonitored pairs, in words."""

    @property
    def feasible(self) -> bool:
        return bool(self.wells)


class StateChange(NamedTuple):
    """One well at two neighbouring points."""

    before: Well
    after: Well


class Sweep(NamedTuple):
    varied: str
    """What differs between the points: injection, production, steam or factors."""
    points: list[Point]
    interrupt: KeyboardInterrupt | None = None
    """Ctrl-C, if it came before the last point was done."""

    def value_at(self, point: Point) -> Any:
        """The total that is varied, or the names of the factors."""
        if self.varied == "steam":
            return point.problem.steam
        return asked_cells(point.problem)[ASKED_HEADER.index(self.varied)]

    def sorted_points(self, descending: bool = False) -> list[Point]:
        """The points by their total. Sets of factors have no order, and stay as they were given."""
        if self.varied == "factors":
            return self.points
        return sorted(self.points, key=self.value_at, reverse=descending)

    def throttling_order(self, role: str) -> list[list[str]]:
        """The wells in the order in which they are first throttled or shut, from the highest total down.

        Each item is a group of wells that tie, and is usually one well. A group also holds any well that
        could have been cut in place of them, so that the order of the table's rows has no effect.
        """
        groups = []
        seen: set[str] = set()
        for point in self.sorted_points(descending=True):
            wells = [well for well in rank_wells(point.wells, role) if well.well not in seen]
            cut = [well for well in wells if well.tied or well.state in ("shut", "throttled")]
            for group in _group_by_cost(cut):
                groups.append(sorted(well.well for well in group))
                seen.update(groups[-1])
        return groups

    def rows(self) -> Iterator[Row]:
        """The rows under SWEEP_HEADER: one for each well at each point, or one for an infeasible point."""
        for point, changes in zip(self.points, state_changes(self.points), strict=True):
            asked = asked_cells(point.problem)
            outcome = [point.outcome.get(name) for name in OUTCOME_HEADER]
            of_point = (bool(changes), *outcome, "; ".join(point.notes))
            steam = point.outcome.get("steam"), point.outcome.get("brine")
            if not point.feasible:
                yield *asked, *[None] * len(WELL_HEADER), None, False, *of_point, False, *steam
            places, sharing = _places_in_throttling(point)
            for well in point.wells:
                name = well.well
                tied = well.tied or name in sharing
                yield *asked, *well_cells(well), places.get(name), name in changes, *of_point, tied, *steam


def _group_by_cost(ranked: list[Well]) -> list[list[Well]]:
    """The runs of wells that have the same cost."""
    groups: list[list[Well]] = []
    for well in ranked:
        if groups and same_cost(well, groups[-1][0]):
            groups[-1].append(well)
        else:
            groups.append([well])
    return groups


def _places_in_throttling(point: Point) -> tuple[dict[str, int], set[str]]:
    """Each curtailed well's place on its side, from 1 for the first cut, and the wells that share a place."""
    places: dict[str, int] = {}
    sharing: set[str] = set()
    for role in (INJECTOR, PRODUCER):
        place = 1
        for group in _group_by_cost(curtailed_wells(point.wells, role)):
            names = [well.well for well in group]
            places |= dict.fromkeys(names, place)
            if len(names) > 1:
                sharing.update(names)
            place += len(names)
    return places, sharing


def run_sweep(
    field: Field,
    injection: Sequence[Any],
    production: Sequence[Any],
    factors: Sequence[Any],
    progress: Progress | None = None,
    steam: Sequence[Any] = (None,),
    **settings: Any,
) -> Sweep:
    """Solve for each item of the one list that has several. `settings` are Problem's other arguments."""
    varied = _find_varied(
        {"injection": injection, "production": production, "steam": steam, "factors": factors}
    )
    factor_sets = [parse_factors(names, field.arc_data.values) for names in factors]
    # Every problem is built first, so that a bad value is refused before any work is done.
    problems = [
        Problem(field, factors=terms, injection=injected, production=produced, steam=of_steam, **settings)
        for injected, produced, of_steam, terms in product(injection, production, steam, factor_sets)
    ]
    points: list[Point] = []

    def report(fraction: float, state: str) -> None:
        if progress:
            done, in_all = len(points), len(problems)
            progress((done + fraction) / in_all, f"point {done + 1} of {in_all} {state}")

    try:
        for problem in problems:
            report(0, "")
            points.append(_solve_point(problem, report))
    except KeyboardInterrupt as interrupt:
        return Sweep(varied, points, interrupt)
    return Sweep(varied, points)


def _find_varied(lists: dict[str, Sequence[Any]]) -> str:
    """The name of the list to sweep over. A sweep of a single point counts as one over injection."""
    several = [name for name, values in lists.items() if len(values) != 1]
    if len(several) > 1:
        raise InputError(f"a sweep varies one thing at a time, but {' and '.join(several)} each have a list")
    varied = several[0] if several else "injection"
    count = len(lists[varied])
    if not 1 <= count <= MOST_POINTS:
        raise InputError(f"a sweep has 1 to {MOST_POINTS:,} points, but {varied} has {count:,}")
    return varied


def _solve_point(problem: Problem, progress: Progress) -> Point:
    try:
        plan = methods.run(problem, progress)
    except InfeasibleError as error:
        reason = str(error).replace("\n", "; ")
        outcome: dict[str, Any] = {"method": problem.method, "status": "infeasible"}
        return Point(problem, (), outcome | {"steam": problem.steam}, (reason,))
    plan.raise_if_interrupted()
    outcome = dict(zip(OUTCOME_HEADER, outcome_cells(plan), strict=True)) | plan.steam_figures
    if problem.steam is not None:
        outcome["steam"] = problem.steam  # To the last bit, so that a table can be grouped by it.
    notes = add_data_warnings(plan).warnings
    if brine_warnings(plan):  # Without its figure, the note is the same at every point, and is printed once.
        notes += ("the brine that the plan makes differs from the total injection",)
    return Point(problem, plan.wells, outcome, notes, describe_assumption(plan))


def state_changes(points: Sequence[Point]) -> Iterator[dict[str, StateChange]]:
    """For each point, the wells whose role or state differs from the last feasible point, by name.

    A throttled well's rate may move without that counting as a change.
    """
    last_wells: Sequence[Well] = ()
    for point in points:
        yield {
            after.well: StateChange(before, after)
            for before, after in zip(last_wells, point.wells, strict=False)
            if (before.role, before.state) != (after.role, after.state)
        }
        if point.feasible:
            last_wells = point.wells
