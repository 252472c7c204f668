"""The picture of tracer return curves, each with its picks marked."""

import math
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...errors import InputError
from ...text.decoding import FilePath
from ..curves.analysis import PickedCurve
from ..curves.picks import Breakthrough, Picks
from . import BLUE, GREEN, GREY, VERMILION, picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_CURVES = 120
_MOST_DOTS = 2000  # A curve with more samples is drawn as a line alone.


class _TimeUnit(NamedTuple):
    name: str
    days: float
    least_count: int
    """A test must last this many of the unit to be drawn in it."""


_TIME_UNITS = (
    _TimeUnit("years", 365.25, 3),
    _TimeUnit("days", 1, 6),
    _TimeUnit("hours", 1 / 24, 3),
    _TimeUnit("minutes", 1 / 1440, 0),
)


def draw_curves(curves: Sequence[PickedCurve], path: FilePath) -> None:
    """Save a picture with one panel for each curve."""
    if len(curves) > _MOST_CURVES:
        raise InputError(
            f"{path}: one picture holds at most {_MOST_CURVES} curves, not {len(curves):,}; split the table"
        )
    durations: dict[str, float] = {}  # The curves of one injector share a unit of time.
    for curve, picks, _ in curves:
        durations[curve.injector] = max(durations.get(curve.injector, 0), abs(picks.days).max(initial=0))
    across = 2 if len(curves) == 4 else min(len(curves), 3)
    down = math.ceil(len(curves) / across)
    with picture(path, max(4.2 * across, 6.5), max(3.2 * down, 4)) as figure:
        for number, picked in enumerate(curves, 1):
            duration = durations[picked.curve.injector]
            unit = next(unit for unit in _TIME_UNITS if duration >= unit.least_count * unit.days)
            _draw_panel(figure.add_subplot(down, across, number), picked, unit)


def _draw_panel(axes: "Axes", picked: PickedCurve, unit: _TimeUnit) -> None:
    curve, picks, _ = picked
    axes.set_title(textwrap.fill(f"{curve.injector} to {curve.producer}: {_outcome(picked)}", 42), pad=22)
    if not len(picks.days):  # The window left none.
        axes.set_axis_off()
        return
    style = ".-" if len(picks.days) <= _MOST_DOTS else "-"
    axes.plot(picks.days / unit.days, picks.readings, style, color=BLUE, linewidth=0.8, markersize=3.5)
    if picks.breakthrough is None:  # A scale that fitted the readings would make their noise look large.
        axes.set_ylim(min(0, picks.readings.min()), 2 * abs(picks.readings).max() or 1)
    else:
        _mark_picks(axes, picks, picks.breakthrough, unit)
    at_injection = float(np.interp(0, picks.days, picks.background))
    label = f"background {_three_figures(at_injection)}"
    axes.plot(picks.days[[0, -1]] / unit.days, picks.background[[0, -1]], ":", color=GREY, label=label)

    axes.set_xlabel(f"{unit.name.capitalize()} since injection")
    axes.set_ylabel(f"Concentration ({curve.unit.name})" if curve.unit.name else "Concentration")
    axes.yaxis.set_major_formatter("{x:.8g}")  # A common power of ten would stand where the legend does.
    # The legend stands above the axes, where it can cover nothing.
    axes.legend(
        loc="lower right",
        bbox_to_anchor=(1, 1),
        ncols=3,
        fontsize=8,
        borderaxespad=0.2,
        columnspacing=0.8,
        handlelength=1.2,
        handletextpad=0.4,
    )


def _mark_picks(axes: "Axes", picks: Picks, breakthrough: Breakthrough, unit: _TimeUnit) -> None:
    for name, day, excess, marker, colour in (
        ("ti", breakthrough.ti, breakthrough.arrival_level, "s", GREEN),
        ("tp", breakthrough.tp, breakthrough.peak, "D", VERMILION),
    ):
        axes.plot(
            day / unit.days,
            np.interp(day, picks.days, picks.background) + excess,
            marker,
            color=colour,
            markerfacecolor="none",  # Hollow, so that the readings show through.
            markeredgewidth=1.5,
            markersize=8,
            label=f"{name} {_three_figures(day / unit.days)} {unit.name}",
        )


def _outcome(picked: PickedCurve) -> str:
    if not picked.is_monitored:
        return "not monitored"
    if picked.picks.breakthrough is None:
        return "no recovery"
    if math.isnan(picked.recovery):
        return "f not known"
    return f"f = {_three_figures(picked.recovery)}"


def _three_figures(value: float) -> str:
    """1234.5 gives 1230, where the format .3g alone would give 1.23e+03."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:g}"
