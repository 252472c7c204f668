"""A sweep as a chart: B above, where a total varies, and each well's rate below. A point is a column."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Patch

from ...model.quantities import INJECTOR, PRODUCER
from ...text.decoding import FilePath
from ...text.layout import format_number, wrapped
from ..advice.presentation import KG_S, RateUnit, describe_request
from ..advice.sweeps import Point, Sweep, state_changes
from . import GREY, PALE, ROLE_COLOURS, picture

_MOST_COLUMNS_LABELLED = 16
_FULL_OPACITY = 0.6  # That of a well at its full rate. Black figures can still be read on it.
_LOG_SCALE_RANGE = 1e4  # B gets a logarithmic axis if it varies by more than this factor.


def draw_sweep(sweep: Sweep, path: FilePath, unit: RateUnit = KG_S) -> None:
    problem, points, names = sweep.points[0].problem, sweep.sorted_points(), _wells_to_show(sweep)
    rates_height = 0.5 + 0.22 * len(names)
    by_factors = sweep.varied == "factors"
    with picture(path, 9, rates_height + (1.6 if by_factors else 3.3)) as figure:
        if by_factors:  # Each set's B has its own units, so no axis can hold two of them.
            top = bottom = figure.add_subplot()
            _label_factors(bottom, sweep, points)
        else:
            top, bottom = figure.subplots(2, sharex=True, height_ratios=(2.2, rates_height))
            _draw_index(top, sweep, points)
            _label_totals(bottom, sweep, points, unit)
        title = wrapped(problem.title) + wrapped(describe_request(problem, unit, sweep.varied))
        top.set_title("\n".join(title), size=10)
        _draw_rates(bottom, points, names, unit)


def _wells_to_show(sweep: Sweep) -> list[str]:
    """The injectors and then the producers, each in the order of throttling."""
    points = sweep.sorted_points()
    injectors = [well.well for point in points for well in point.wells if well.role == INJECTOR]
    names = [*sweep.throttling_order(INJECTOR), *injectors, *sweep.throttling_order(PRODUCER)]
    return list(dict.fromkeys([*names, *points[0].problem.field.wells]))


def _index_at(point: Point) -> float:
    return point.outcome.get("breakthrough_index", np.nan)


def _label_factors(axes: Axes, sweep: Sweep, points: list[Point]) -> None:
    labels = []
    for point in points:
        outcome = f"B = {format_number(_index_at(point), 4)}" if point.feasible else "infeasible"
        labels.append("\n".join([*sweep.value_at(point).split(","), outcome]))
    axes.set_xticks(range(len(points)), labels, size=8)
    axes.set_xlabel("Factors (B is not comparable from one set to another)")


def _label_totals(axes: Axes, sweep: Sweep, points: list[Point], unit: RateUnit) -> None:
    labelled = range(0, len(points), math.ceil(len(points) / _MOST_COLUMNS_LABELLED))
    axes.set_xticks(labelled, [unit.format(sweep.value_at(points[k]), 4) for k in labelled])
    axes.set_xlabel(f"Total {sweep.varied} ({unit.name})")


def _draw_index(axes: Axes, sweep: Sweep, points: list[Point]) -> None:
    indices = np.array([_index_at(point) for point in points])
    # The columns are evenly spaced. If the totals are not, a line through them would show a false slope.
    steps = np.diff([sweep.value_at(point) for point in points])
    axes.plot(indices, "o-" if np.allclose(steps, steps[:1]) else "o", color="black", markersize=4, label="B")

    label = "the plan changes"
    for column, changes in enumerate(state_changes(points)):
        if changes:
            axes.axvline(column - 0.5, color=GREY, linestyle=":", label=label)
            label = ""  # The key needs it only once.
    infeasible = np.flatnonzero(np.isnan(indices))
    if infeasible.size:
        heights = [0.05] * infeasible.size  # As a fraction of the axes.
        axes.plot(
            infeasible, heights, "x", color="black", transform=axes.get_xaxis_transform(), label="infeasible"
        )
    known = indices[~np.isnan(indices)]
    if known.size and 0 < known.min() < known.max() / _LOG_SCALE_RANGE:
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter("")
    axes.set_ylabel("Breakthrough index B")
    axes.grid(axis="y", color=PALE)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _draw_rates(axes: Axes, points: list[Point], names: list[str], unit: RateUnit) -> None:
    """A row for each of these wells, in which the depth of colour is the share of its capacity in use."""
    row_of = {name: row for row, name in enumerate(names)}
    colours = np.zeros((len(names), len(points), 4))
    for column, point in enumerate(points):
        for well in point.wells:
            row = row_of[well.well]
            share_in_use = (well.rate or 0) / well.max_rate if well.max_rate else 0
            colours[row, column] = to_rgba(ROLE_COLOURS[well.role], _FULL_OPACITY * share_in_use)
            if len(points) <= _MOST_COLUMNS_LABELLED and well.rate is not None:
                text = "shut" if well.state == "shut" else unit.format(well.rate, 3)
                weight = "bold" if well.state == "throttled" else "normal"
                axes.text(column, row, text, ha="center", va="center", size=8, weight=weight)
    axes.imshow(colours, aspect="auto", interpolation="nearest")

    axes.set_yticks(range(len(names)), names)
    axes.set_yticks(np.arange(len(names)) + 0.5, minor=True)  # For white lines between the rows.
    axes.tick_params(which="minor", left=False)
    axes.grid(which="minor", axis="y", color="white")
    keys = [
        Patch(color=colour, alpha=_FULL_OPACITY, label=f"{role}, full")
        for role, colour in ROLE_COLOURS.items()
    ]
    title = f"Rate ({unit.name})\nPaler is throttled,\nand white is shut"
    axes.legend(handles=keys, title=title, loc="upper left", bbox_to_anchor=(1, 1), alignment="left")
