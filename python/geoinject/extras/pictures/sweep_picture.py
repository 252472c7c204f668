"""A sweep as a chart: B above, where a total varies, and each well's rate below. A point is a column."""

import math
from itertools import chain

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Patch

from ...model.ordering import largest_first
from ...model.quantities import INJECTOR, PRODUCER
from ...text.decoding import FilePath
from ...text.layout import counted, format_number
from ..advice.presentation import KG_S, RateUnit, describe_request, is_large
from ..advice.sweep_report import describe_unmonitored_shares
from ..advice.sweeps import Point, Sweep, state_changes
from . import GREY, PALE, ROLE_COLOURS, picture
from .figure import add_titles
from .marks import TIED_KEY

_MOST_COLUMNS_LABELLED = 16
_MOST_ROWS = 50  # For a large field.
_FULL_OPACITY = 0.6  # That of a well at its full rate. Black figures can still be read on it.
_LOG_SCALE_RANGE = 1e4  # B gets a logarithmic axis if it varies by more than this factor.


def draw_sweep(sweep: Sweep, path: FilePath, unit: RateUnit = KG_S) -> None:
    problem, points = sweep.points[0].problem, sweep.sorted_points()
    names, caption = _choose_rows(sweep)
    if unmonitored := describe_unmonitored_shares(sweep):
        caption.insert(0, unmonitored)
    rates_height = 0.5 + 0.22 * max(len(names), 4)
    by_factors = sweep.varied == "factors"
    with picture(path, 9, rates_height + (1.6 if by_factors else 3.3)) as figure:
        if by_factors:  # Each set's B has its own units, so no axis can hold two of them.
            top = bottom = figure.add_subplot()
            _label_factors(bottom, sweep, points)
        else:
            top, bottom = figure.subplots(2, sharex=True, height_ratios=(2.2, rates_height))
            _draw_index(top, sweep, points)
            _label_totals(bottom, sweep, points, unit)
        add_titles(top, problem.title, describe_request(problem, unit, sweep.varied), caption)
        _draw_rates(bottom, points, names, unit)


def _choose_rows(sweep: Sweep) -> tuple[list[str], list[str]]:
    """The wells to show, and the lines of a caption. A large field shows those whose rates change most."""
    points = sweep.sorted_points()
    every_well = points[0].problem.field.wells
    # The injectors come first, and each side is in its order of throttling.
    injectors = [well.well for point in points for well in point.wells if well.role == INJECTOR]
    first_injectors, first_producers = (chain(*sweep.throttling_order(r)) for r in (INJECTOR, PRODUCER))
    names = list(dict.fromkeys([*first_injectors, *injectors, *first_producers, *every_well]))

    caption = []
    if is_large(every_well):
        spans = _spans_of_rate(points)
        changing = [name for name in names if spans.get(name)]
        largest = largest_first([spans[name] for name in changing])[:_MOST_ROWS]
        shown = [changing[k] for k in sorted(largest)] or names[:_MOST_ROWS]
        left_out = [f"{counted(len(names) - max(len(changing), len(shown)), 'well')} with no change of rate"]
        if len(changing) > len(shown):
            left_out.append(f"{len(changing) - len(shown):,} with a smaller change than these")
        caption.append(f"Not shown: {', and '.join(left_out)}.")
        names = shown
    if any(well.tied for point in points for well in point.wells):
        caption.append(TIED_KEY)
    return names, caption


def _spans_of_rate(points: list[Point]) -> dict[str, float]:
    """How far each well's rate varies over the sweep. Production counts as negative injection."""
    rates: dict[str, list[float]] = {}
    for point in points:
        for well in point.wells:
            rate = well.rate or 0.0
            rates.setdefault(well.well, []).append(rate if well.role == INJECTOR else -rate)
    return {name: round(max(values) - min(values), 9) for name, values in rates.items()}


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
    elif not known.any():  # B is 0 throughout, and matplotlib would show negative values below it.
        axes.set(ylim=(-0.05, 1), yticks=[0])
    axes.set_ylabel("Breakthrough index B")
    axes.grid(axis="y", color=PALE)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _draw_rates(axes: Axes, points: list[Point], names: list[str], unit: RateUnit) -> None:
    """A row for each of these wells, in which the depth of colour is the share of its capacity in use."""
    row_of = {name: row for row, name in enumerate(names)}
    colours = np.zeros((len(names), len(points), 4))
    for column, point in enumerate(points):
        for well in point.wells:
            if well.well not in row_of:
                continue
            row = row_of[well.well]
            share_in_use = (well.rate or 0) / well.max_rate if well.max_rate else 0
            colours[row, column] = to_rgba(ROLE_COLOURS[well.role], _FULL_OPACITY * share_in_use)
            if len(points) <= _MOST_COLUMNS_LABELLED and well.rate is not None:
                text = "shut" if well.state == "shut" else unit.format(well.rate, 3)
                if well.tied:
                    text += " *"
                weight = "bold" if well.state == "throttled" else "normal"
                axes.text(column, row, text, ha="center", va="center", size=8, weight=weight)
    axes.imshow(colours, aspect="auto", interpolation="nearest")

    # Where the cells have no figures to bear the star of a tie, the well's name bears it.
    tied = {well.well for point in points for well in point.wells if well.tied}
    star_names = len(points) > _MOST_COLUMNS_LABELLED
    axes.set_yticks(
        range(len(names)), [f"{name} *" if star_names and name in tied else name for name in names]
    )
    axes.set_yticks(np.arange(len(names)) + 0.5, minor=True)  # For white lines between the rows.
    axes.tick_params(which="minor", left=False)
    axes.grid(which="minor", axis="y", color="white")
    keys = [
        Patch(color=colour, alpha=_FULL_OPACITY, label=f"{role}, full")
        for role, colour in ROLE_COLOURS.items()
    ]
    title = f"Rate ({unit.name})\nPaler is throttled,\nand white is shut"
    axes.legend(handles=keys, title=title, loc="upper left", bbox_to_anchor=(1, 1), alignment="left")
