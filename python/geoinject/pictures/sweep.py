"""A sweep as a chart: B above, and each well's rate below."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Patch

from .._fortran import Floats
from ..advice.report import request
from ..advice.sweeps import Point, Sweep, changes
from ..model.quantities import INJECTOR, PRODUCER
from ..text.decoding import FilePath
from ..text.layout import figure as number
from ..text.layout import wrapped
from . import GREY, PALE, ROLE_COLOURS, picture

_MOST_TICKS = 16


def draw_sweep(sweep: Sweep, path: FilePath) -> None:
    points = sweep.points if sweep.varied == "factors" else sorted(sweep.points, key=sweep.value)
    x = np.arange(len(points), dtype=float)
    wells = points[0].problem.field.wells
    with picture(path, 9, 3.8 + 0.22 * len(wells)) as figure:
        top, bottom = figure.subplots(2, sharex=True, height_ratios=(2.2, 0.5 + 0.22 * len(wells)))
        problem = points[0].problem
        top.set_title("\n".join(wrapped(problem.title) + wrapped(request(problem, sweep.varied))), size=10)
        _index(top, points, x, joined=sweep.varied != "factors" and _evenly_spaced(sweep, points))
        _rates(bottom, sweep, points, x)
        every = slice(None, None, -(-len(points) // _MOST_TICKS))
        if sweep.varied == "factors":
            bottom.set_xticks(x, [sweep.value(point).replace(",", "\n") for point in points], size=8)
            bottom.set_xlabel("Factors (B is not comparable from one set to another)")
        else:
            bottom.set_xticks(x[every], [number(sweep.value(point), 4) for point in points[every]])
            bottom.set_xlabel(f"Total {sweep.varied} (kg/s)")


def _evenly_spaced(sweep: Sweep, points: list[Point]) -> bool:
    """Each point has a column of its own, so a line through uneven ones would show a false slope."""
    steps = np.diff([sweep.value(point) for point in points])
    return bool(np.allclose(steps, steps[:1]))


def _index(axes: Axes, points: list[Point], x: Floats, joined: bool) -> None:
    index = np.array([point.plan.breakthrough_index if point.plan else np.nan for point in points])
    axes.plot(x, index, "o-" if joined else "o", color="black", markersize=4, label="B")
    pairs = zip(x, points, points[1:], strict=False)
    steps = [left + 0.5 for left, a, b in pairs if a.plan and b.plan and changes(a.plan.wells, b.plan.wells)]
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


def _rates(axes: Axes, sweep: Sweep, points: list[Point], x: Floats) -> None:
    plans = [(column, point.plan) for column, point in zip(x, points, strict=True) if point.plan]
    field = points[0].problem.field
    injectors = [well.well for _, plan in plans for well in plan.wells if well.role == INJECTOR]
    names = dict.fromkeys([*sweep.curtailed(INJECTOR), *injectors, *sweep.curtailed(PRODUCER), *field.wells])
    rows = {name: row for row, name in enumerate(names)}
    colours = np.zeros((len(rows), len(x), 4))
    for column, plan in plans:
        for well in plan.wells:
            used = (well.rate or 0) / well.max_rate if well.max_rate else 0
            colours[rows[well.well], int(column)] = to_rgba(ROLE_COLOURS[well.role], 0.6 * used)
            if len(x) <= _MOST_TICKS and well.rate is not None:
                text = "shut" if well.state == "shut" else number(well.rate, 3)
                weight = "bold" if well.state == "throttled" else "normal"
                axes.text(column, rows[well.well], text, ha="center", va="center", size=8, weight=weight)
    axes.imshow(colours, aspect="auto", interpolation="nearest")
    axes.set_yticks(range(len(rows)), list(rows))
    axes.set_yticks(np.arange(len(rows)) + 0.5, minor=True)
    axes.tick_params(which="minor", left=False)
    axes.grid(which="minor", axis="y", color="white")
    keys = [Patch(color=colour, alpha=0.6, label=f"{role}, full") for role, colour in ROLE_COLOURS.items()]
    title = "Rate (kg/s)\nPaler is throttled,\nand white is shut"
    axes.legend(handles=keys, title=title, loc="upper left", bbox_to_anchor=(1, 1), alignment="left")
