"""A sweep as a chart: B above, where a total varies, and the wells' rates below. A point is a column."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Patch

from ...model.ordering import largest_first
from ...model.quantities import INJECTOR, PRODUCER
from ...text.decoding import FilePath
from ...text.layout import counted, format_number
from ..advice.presentation import KG_S, RateUnit, describe_request, rank_wells
from ..advice.sweep_report import describe_unmonitored_shares
from ..advice.sweeps import Point, Sweep
from . import BLUE, PALE, VERMILION, picture
from .figure import KEY_PLACE, TIED_KEY, add_titles, short_name

_MOST_COLUMNS_LABELLED = 16
_MOST_ROWS = 30
_COLOURS = {INJECTOR: BLUE, PRODUCER: VERMILION}
_FULL_OPACITY = 0.6  # That of a well at its full rate. Black figures can still be read on it.


def draw_sweep(sweep: Sweep, path: FilePath, unit: RateUnit = KG_S) -> None:
    problem, points = sweep.points[0].problem, sweep.sorted_points()
    names = _choose_rows(sweep)
    caption = [describe_unmonitored_shares(sweep)]
    if left_out := len(problem.field.wells) - len(names):
        caption.append(f"Not shown: {counted(left_out, 'well')} with a smaller change or none.")
    if any(well.tied and well.well in names for point in points for well in point.wells):
        caption.append(TIED_KEY)

    rates_height = 0.5 + 0.22 * max(len(names), 4)
    by_factors = sweep.varied == "factors"
    with picture(path, 9, rates_height + (1.6 if by_factors else 3.3)) as figure:
        if by_factors:  # Each set's B has its own units, so no axis can hold two of them.
            top = bottom = figure.add_subplot()
            _label_factors(bottom, sweep, points)
        else:
            top, bottom = figure.subplots(2, sharex=True, height_ratios=(2.2, rates_height))
            _draw_index(top, sweep, points)
            labelled = range(0, len(points), math.ceil(len(points) / _MOST_COLUMNS_LABELLED))
            bottom.set_xticks(labelled, [unit.format(sweep.value_at(points[k]), 4) for k in labelled])
            bottom.set_xlabel(f"Total {sweep.varied} ({unit.name})")
        add_titles(top, problem.title, describe_request(problem, unit, sweep.varied), caption)
        _draw_rates(bottom, points, names, unit)


def _choose_rows(sweep: Sweep) -> list[str]:
    """The injectors, and then the producers that are ever cut. If they are many, those that change most."""
    wells = [well for point in sweep.sorted_points(descending=True) for well in rank_wells(point.wells)]
    rates: dict[str, list[float]] = {}
    for well in wells:
        sign = 1 if well.role == INJECTOR else -1  # So that a change of role is a large change.
        rates.setdefault(well.well, []).append(sign * (well.rate or 0))
    cut = [well for well in wells if well.state in ("shut", "throttled")]
    shown = [well for well in cut + wells if well.role == INJECTOR] + cut  # In the order of their first cuts.
    names = list(dict.fromkeys(well.well for well in shown))
    largest = largest_first([round(np.ptp(rates[name]), 9) for name in names])[:_MOST_ROWS]
    return [names[k] for k in sorted(largest)]


def _label_factors(axes: Axes, sweep: Sweep, points: list[Point]) -> None:
    labels = []
    for point in points:
        index = format_number(point.outcome.get("breakthrough_index"), 4)
        labels.append("\n".join([*sweep.value_at(point).split(","), f"B = {index}"]))
    axes.set_xticks(range(len(points)), labels, size=8)
    axes.set_xlabel("Factors (B is not comparable from one set to another)")


def _draw_index(axes: Axes, sweep: Sweep, points: list[Point]) -> None:
    indices = [point.outcome.get("breakthrough_index", np.nan) for point in points]
    # The columns are evenly spaced. If the totals are not, a line through them would show a false slope.
    steps = np.diff([sweep.value_at(point) for point in points])
    axes.plot(indices, "o-" if np.allclose(steps, steps[:1]) else "o", color="black", ms=4, clip_on=False)
    axes.set_ylim(bottom=0)
    axes.set_ylabel("Breakthrough index B")
    axes.grid(axis="y", color=PALE)


def _draw_rates(axes: Axes, points: list[Point], names: list[str], unit: RateUnit) -> None:
    """A row for each of these wells, in which the depth of colour is the share of its capacity in use."""
    colours = np.zeros((len(names) or 1, len(points), 4))
    labels = [short_name(name) for name in names]
    for column, point in enumerate(points):
        if not point.feasible:
            colours[:, column] = to_rgba(PALE)
        for well in (well for well in point.wells if well.well in names):
            row, star = names.index(well.well), " *" if well.tied else ""
            share_in_use = (well.rate or 0) / well.max_rate if well.max_rate else 0
            colours[row, column] = to_rgba(_COLOURS[well.role], _FULL_OPACITY * share_in_use)
            if len(points) <= _MOST_COLUMNS_LABELLED:
                text = "shut" if well.state == "shut" else unit.format(well.rate, 3)
                axes.text(column, row, text + star, ha="center", va="center", size=8)
            elif well.tied:  # The cells have no figures to bear the star.
                labels[row] = short_name(well.well) + star
    axes.imshow(colours, aspect="auto", interpolation="nearest")
    axes.set_yticks(range(len(names)), labels)
    axes.hlines(np.arange(len(names)) + 0.5, -0.5, len(points) - 0.5, color="white", linewidth=0.8)

    keys = [
        Patch(color=colour, alpha=_FULL_OPACITY, label=f"{role}, full") for role, colour in _COLOURS.items()
    ]
    if not all(point.feasible for point in points):
        keys.append(Patch(color=PALE, label="infeasible"))
    title = f"Rate ({unit.name})\nPaler is throttled,\nand white is shut"
    axes.legend(handles=keys, title=title, alignment="left", **KEY_PLACE)
