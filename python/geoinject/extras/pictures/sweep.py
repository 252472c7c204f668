"""A sweep as a chart: B above, where a total varies, and each well's rate below."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Patch

from ..._fortran import Floats
from ...model.quantities import INJECTOR, PRODUCER
from ...text.decoding import FilePath
from ...text.layout import format_number as number
from ...text.layout import wrapped
from ..advice.report import request
from ..advice.sweeps import Point, Sweep, with_changes
from ..advice.wording import KG_S, RateUnit
from . import GREY, PALE, ROLE_COLOURS, picture

_MOST_TICKS = 16


def draw_sweep(sweep: Sweep, path: FilePath, unit: RateUnit = KG_S) -> None:
    points, problem, by_factors = sweep.in_order(), sweep.points[0].problem, sweep.varied == "factors"
    x, height = np.arange(len(points), dtype=float), 0.5 + 0.22 * len(problem.field.wells)
    with picture(path, 9, height + (1.6 if by_factors else 3.3)) as figure:
        if by_factors:  # Each set's B has its own units, so no axis can hold two of them.
            top = bottom = figure.add_subplot()
            indices = (
                f"B = {number(_index_of(point), 4)}" if point.wells else "infeasible" for point in points
            )
            names = (sweep.value(point).replace(",", "\n") for point in points)
            bottom.set_xticks(
                x, [f"{name}\n{index}" for name, index in zip(names, indices, strict=True)], size=8
            )
            bottom.set_xlabel("Factors (B is not comparable from one set to another)")
        else:
            top, bottom = figure.subplots(2, sharex=True, height_ratios=(2.2, height))
            _index(top, points, x, joined=_evenly_spaced(sweep, points))
            every = slice(None, None, -(-len(points) // _MOST_TICKS))
            bottom.set_xticks(x[every], [unit.figure(sweep.value(point), 4) for point in points[every]])
            bottom.set_xlabel(f"Total {sweep.varied} ({unit.name})")
        top.set_title(
            "\n".join(wrapped(problem.title) + wrapped(request(problem, unit, sweep.varied))), size=10
        )
        _rates(bottom, sweep, points, x, unit)


def _index_of(point: Point) -> float:
    return point.outcome.get("breakthrough_index", np.nan)


def _evenly_spaced(sweep: Sweep, points: list[Point]) -> bool:
    """Each point has a column of its own, so a line through uneven ones would show a false slope."""
    steps = np.diff([sweep.value(point) for point in points])
    return bool(np.allclose(steps, steps[:1]))


def _index(axes: Axes, points: list[Point], x: Floats, joined: bool) -> None:
    index = np.array([_index_of(point) for point in points])
    axes.plot(x, index, "o-" if joined else "o", color="black", markersize=4, label="B")
    steps = [k - 0.5 for k, (_, changed) in enumerate(with_changes(points)) if changed]
    for k, step in enumerate(steps):
        axes.axvline(step, color=GREY, linestyle=":", label="" if k else "the plan changes")
    if (lost := np.isnan(index)).any():
        axes.plot(
            x[lost],
            [0.05] * lost.sum(),
            "x",
            color="black",
            transform=axes.get_xaxis_transform(),
            label="infeasible",
        )
    known = index[~lost]
    if known.size and 0 < known.min() < known.max() / 1e4:
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter("")
    axes.set_ylabel("Breakthrough index B")
    axes.grid(axis="y", color=PALE)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _rates(axes: Axes, sweep: Sweep, points: list[Point], x: Floats, unit: RateUnit) -> None:
    field = points[0].problem.field
    injectors = [well.well for point in points for well in point.wells if well.role == INJECTOR]
    names = dict.fromkeys([*sweep.curtailed(INJECTOR), *injectors, *sweep.curtailed(PRODUCER), *field.wells])
    rows = {name: row for row, name in enumerate(names)}
    colours = np.zeros((len(rows), len(x), 4))
    for column, point in enumerate(points):
        for well in point.wells:
            used = (well.rate or 0) / well.max_rate if well.max_rate else 0
            colours[rows[well.well], column] = to_rgba(ROLE_COLOURS[well.role], 0.6 * used)
            if len(x) <= _MOST_TICKS and well.rate is not None:
                text = "shut" if well.state == "shut" else unit.figure(well.rate, 3)
                weight = "bold" if well.state == "throttled" else "normal"
                axes.text(column, rows[well.well], text, ha="center", va="center", size=8, weight=weight)
    axes.imshow(colours, aspect="auto", interpolation="nearest")
    axes.set_yticks(range(len(rows)), list(rows))
    axes.set_yticks(np.arange(len(rows)) + 0.5, minor=True)
    axes.tick_params(which="minor", left=False)
    axes.grid(which="minor", axis="y", color="white")
    keys = [Patch(color=colour, alpha=0.6, label=f"{role}, full") for role, colour in ROLE_COLOURS.items()]
    title = f"Rate ({unit.name})\nPaler is throttled,\nand white is shut"
    axes.legend(handles=keys, title=title, loc="upper left", bbox_to_anchor=(1, 1), alignment="left")
