"""One problem at many totals, or under many sets of factors (Lovekin 1987, Section 5.2)."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from .. import methods
from ..errors import InfeasibleError, InputError
from ..methods.slices import Progress
from ..model.factors import parse_factors
from ..model.field import Field
from ..model.plan import Plan, Well
from ..model.problem import Problem
from ..tables.plans import (
    ASKED_HEADER,
    OUTCOME_HEADER,
    WELL_HEADER,
    asked_cells,
    outcome_cells,
    well_cells,
)
from ..tables.writing import Row
from .cautions import cautioned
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
    problem: Problem
    plan: Plan | None
    note: str
    """The plan's warnings, or why there is no plan."""
    changes: dict[str, tuple[Well, Well]]
    """Since the last feasible point."""


class Sweep(NamedTuple):
    varied: str
    """injection, production or factors."""
    points: list[Point]

    def value(self, point: Point) -> Any:
        return asked_cells(point.problem)[ASKED_HEADER.index(self.varied)]

    def curtailed(self, role: str) -> list[str]:
        """The wells in the order in which they are first throttled or shut, from the highest total down."""
        points = (
            self.points if self.varied == "factors" else sorted(self.points, key=self.value, reverse=True)
        )
        wells = (
            well
            for point in points
            if point.plan
            for well in curtailed(point.plan.wells)
            if well.role == role
        )
        return list(dict.fromkeys(well.well for well in wells))

    def rows(self) -> list[Row]:
        rows: list[Row] = []
        for problem, plan, note, changed in self.points:
            asked = dict(zip(ASKED_HEADER, asked_cells(problem), strict=True))
            if plan is None:
                cells = asked | {"method": problem.method, "status": "infeasible", "note": note}
                rows.append(
                    [(cells | {"well_changed": False, "plan_changed": False}).get(name) for name in HEADER]
                )
                continue
            cut = curtailed(plan.wells)
            order = {w.well: sum(other.role == w.role for other in cut[: k + 1]) for k, w in enumerate(cut)}
            tail = bool(changed), *outcome_cells(plan), note
            rows += [
                (*asked.values(), *well_cells(well), order.get(well.well), well.well in changed, *tail)
                for well in plan.wells
            ]
        return rows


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
    before: Sequence[Well] = ()

    def report(fraction: float, state: str) -> None:
        if progress:
            progress(
                (len(points) + fraction) / len(problems),
                f"point {len(points) + 1} of {len(problems)} {state}",
            )

    for problem in problems:
        report(0, "")
        try:
            plan = cautioned(methods.run(problem, report)).delivered()
        except InfeasibleError as error:
            points.append(Point(problem, None, "; ".join(str(error).split("\n")), {}))
            continue
        points.append(Point(problem, plan, "; ".join(plan.warnings), changes(before, plan.wells)))
        before = plan.wells
    return Sweep(varied[0], points)


def changes(before: Sequence[Well], after: Sequence[Well]) -> dict[str, tuple[Well, Well]]:
    """The wells whose role or state differs. A throttled well's rate may move without changing the plan."""
    pairs = zip(before, after, strict=False)
    return {new.well: (old, new) for old, new in pairs if (old.role, old.state) != (new.role, new.state)}
