"""One problem at many totals, or under many sets of factors (Lovekin 1987, Section 5.2)."""

from collections.abc import Iterator, Sequence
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
from .presentation import curtailed_wells

MOST_POINTS = 10_000
SWEEP_HEADER = (
    *ASKED_HEADER,
    *WELL_HEADER,
    "throttle_order",
    "well_changed",
    "plan_changed",
    *OUTCOME_HEADER,
    "note",
)


class Point(NamedTuple):
    """What a sweep keeps of one plan. The arc costs, which are far larger, are let go."""

    problem: Problem
    wells: tuple[Well, ...]
    """Empty at an infeasible point."""
    outcome: dict[str, Any]
    """The plan's figures, by the names in OUTCOME_HEADER."""
    notes: tuple[str, ...]
    """The plan's warnings, or why there is no plan."""

    @property
    def feasible(self) -> bool:
        return bool(self.wells)


class StateChange(NamedTuple):
    """One well at two neighbouring points."""

    before: Well
    after: Well


class Sweep(NamedTuple):
    varied: str
    """What differs between the points: injection, production or factors."""
    points: list[Point]
    interrupt: KeyboardInterrupt | None = None
    """Ctrl-C, if it came before the last point was done."""

    def value_at(self, point: Point) -> Any:
        """The total that is varied, or the names of the factors."""
        return asked_cells(point.problem)[ASKED_HEADER.index(self.varied)]

    def sorted_points(self, descending: bool = False) -> list[Point]:
        """The points by their total. Sets of factors have no order, and stay as they were given."""
        if self.varied == "factors":
            return self.points
        return sorted(self.points, key=self.value_at, reverse=descending)

    def throttling_order(self, role: str) -> list[str]:
        """The wells in the order in which they are first throttled or shut, from the highest total down."""
        points = self.sorted_points(descending=True)
        names = [well.well for point in points for well in curtailed_wells(point.wells, role)]
        return list(dict.fromkeys(names))

    def rows(self) -> Iterator[Row]:
        """The rows under SWEEP_HEADER: one for each well at each point, or one for an infeasible point."""
        for point, changes in zip(self.points, state_changes(self.points), strict=True):
            asked = asked_cells(point.problem)
            outcome = [point.outcome.get(name) for name in OUTCOME_HEADER]
            of_point = (bool(changes), *outcome, "; ".join(point.notes))
            if not point.feasible:
                yield *asked, *[None] * len(WELL_HEADER), None, False, *of_point
            order = {
                well.well: place
                for role in (INJECTOR, PRODUCER)
                for place, well in enumerate(curtailed_wells(point.wells, role), 1)
            }
            for well in point.wells:
                yield *asked, *well_cells(well), order.get(well.well), well.well in changes, *of_point


def run_sweep(
    field: Field,
    injection: Sequence[Any],
    production: Sequence[Any],
    factors: Sequence[Any],
    progress: Progress | None = None,
    **settings: Any,
) -> Sweep:
    """Solve for each item of the one list that has several. `settings` are Problem's other arguments."""
    varied = _find_varied({"injection": injection, "production": production, "factors": factors})
    # Every problem is built first, so that a bad value is refused before any work is done.
    problems = [
        Problem(field, factors=parse_factors(names), injection=injected, production=produced, **settings)
        for injected in injection
        for produced in production
        for names in factors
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
        return Point(problem, (), {"method": problem.method, "status": "infeasible"}, (reason,))
    plan.raise_if_interrupted()
    outcome = dict(zip(OUTCOME_HEADER, outcome_cells(plan), strict=True))
    return Point(problem, plan.wells, outcome, add_data_warnings(plan).warnings)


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
