"""One problem at many totals, or under many sets of factors (Lovekin 1987, Section 5.2)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ... import methods
from ...errors import InfeasibleError, InputError
from ...methods.slices import Progress
from ...model.factors import parse_factors
from ...model.field import Field
from ...model.plan import Well
from ...model.problem import Problem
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
from .ranking import curtailed

MOST_POINTS = 10_000
HEADER = (
    *ASKED_HEADER,
    *WELL_HEADER,
    *("throttle_order", "well_changed", "plan_changed"),
    *OUTCOME_HEADER,
    "note",
)


class Point(NamedTuple):
    """What the table needs of a plan. Its arc costs, which are far larger, are not kept."""

    problem: Problem
    wells: tuple[Well, ...]
    """Empty at an infeasible point."""
    outcome: dict[str, Any]
    notes: tuple[str, ...]
    """The plan's warnings, or why there is no plan."""


class Sweep(NamedTuple):
    varied: str
    """injection, production or factors."""
    points: list[Point]
    stop: KeyboardInterrupt | None = None
    """Ctrl-C, if it came before the last point was done."""

    def value(self, point: Point) -> Any:
        return asked_cells(point.problem)[ASKED_HEADER.index(self.varied)]

    def in_order(self, descending: bool = False) -> list[Point]:
        return (
            self.points
            if self.varied == "factors"
            else sorted(self.points, key=self.value, reverse=descending)
        )

    def curtailed(self, role: str) -> list[str]:
        """The wells in the order in which they are first throttled or shut, from the highest total down."""
        wells = (well for point in self.in_order(descending=True) for well in curtailed(point.wells))
        return list(dict.fromkeys(well.well for well in wells if well.role == role))

    def rows(self) -> Iterator[Row]:
        for point, changed in with_changes(self.points):
            asked, note = asked_cells(point.problem), "; ".join(point.notes)
            tail = bool(changed), *(point.outcome.get(name) for name in OUTCOME_HEADER), note
            order, counts = {}, Counter[str]()
            for well in curtailed(point.wells):
                order[well.well] = counts[well.role] = counts[well.role] + 1
            for well in point.wells:
                yield *asked, *well_cells(well), order.get(well.well), well.well in changed, *tail
            if not point.wells:
                yield *asked, *[None] * len(WELL_HEADER), None, False, *tail


def run_sweep(
    field: Field,
    injection: Sequence[Any],
    production: Sequence[Any],
    factors: Sequence[Any],
    progress: Progress | None = None,
    **settings: Any,
) -> Sweep:
    axes = {"injection": injection, "production": production, "factors": factors}
    varied = [name for name, values in axes.items() if len(values) != 1] or ["injection"]
    if len(varied) > 1:
        raise InputError(f"a sweep varies one thing at a time, but {' and '.join(varied)} each have a list")
    if not 1 <= len(axes[varied[0]]) <= MOST_POINTS:
        raise InputError(
            f"a sweep has 1 to {MOST_POINTS:,} points, but {varied[0]} has {len(axes[varied[0]]):,}"
        )
    problems = [
        Problem(field, factors=parse_factors(names), injection=r, production=p, **settings)
        for r in injection
        for p in production
        for names in factors
    ]
    points: list[Point] = []

    def report(fraction: float, state: str) -> None:
        if progress:
            progress(
                (len(points) + fraction) / len(problems),
                f"point {len(points) + 1} of {len(problems)} {state}",
            )

    try:
        for problem in problems:
            report(0, "")
            points.append(_point(problem, report))
    except KeyboardInterrupt as stop:
        return Sweep(varied[0], points, stop)
    return Sweep(varied[0], points)


def _point(problem: Problem, progress: Progress) -> Point:
    try:
        plan = add_data_warnings(methods.run(problem, progress)).raise_if_interrupted()
    except InfeasibleError as error:
        return Point(
            problem,
            (),
            {"method": problem.method, "status": "infeasible"},
            ("; ".join(str(error).split("\n")),),
        )
    return Point(
        problem, plan.wells, dict(zip(OUTCOME_HEADER, outcome_cells(plan), strict=True)), plan.warnings
    )


def with_changes(points: Sequence[Point]) -> Iterator[tuple[Point, dict[str, tuple[Well, Well]]]]:
    """Each point, with the wells whose role or state differs from the last feasible point. A throttled well's
    rate may move without changing the plan."""
    before: Sequence[Well] = ()
    for point in points:
        pairs = zip(before, point.wells, strict=False)
        yield (
            point,
            {new.well: (old, new) for old, new in pairs if (old.role, old.state) != (new.role, new.state)},
        )
        before = point.wells or before
