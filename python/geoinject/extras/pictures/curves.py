"""Tracer curves, with their picks marked."""

import math
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...errors import InputError
from ...text.decoding import FilePath
from ..curves.arcs import Return
from ..curves.picks import ARRIVAL
from . import BLUE, GREEN, GREY, VERMILION, picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST = 120
_MOST_DOTS = 2000
_UNITS = (("years", 365.25, 3), ("days", 1, 6), ("hours", 1 / 24, 3), ("minutes", 1 / 1440, 0))
"""Each with its length in days, and how many of it a test must last."""


def draw_curves(returns: Sequence[Return], path: FilePath) -> None:
    if len(returns) > _MOST:
        raise InputError(
            f"{path}: one picture holds at most {_MOST} curves, not {len(returns):,}; split the table"
        )
    lasted: dict[str, float] = {}  # One injector's curves share a unit of time.
    for curve, picks, _ in returns:
        lasted[curve.injector] = max(lasted.get(curve.injector, 0), abs(picks.days).max())
    across = min(len(returns), 3 if len(returns) != 4 else 2)
    down = math.ceil(len(returns) / across)
    with picture(path, max(4.2 * across, 6.5), max(3.2 * down, 4)) as figure:
        for number, one in enumerate(returns, 1):
            span = lasted[one.curve.injector]
            unit, size = next((name, size) for name, size, least in _UNITS if span >= least * size)
            _panel(figure.add_subplot(down, across, number), one, unit, size)


def _panel(axes: "Axes", one: Return, unit: str, size: float) -> None:
    """The key stands above the axes, where it can cover nothing."""
    curve, picks, recovery = one
    style = ".-" if len(picks.days) <= _MOST_DOTS else "-"
    axes.plot(picks.days / size, picks.readings, style, color=BLUE, linewidth=0.8, markersize=3.5)
    result = "not monitored" if picks.days[-1] <= 0 else "no recovery"
    if picks.ti is None:  # Show the noise as noise.
        axes.set_ylim(min(0, picks.readings.min()), 2 * abs(picks.readings).max() or 1)
    else:
        result = "f not known" if math.isnan(recovery) else f"f = {_short(recovery)}"
        for name, day, height, marker, colour in (
            ("ti", picks.ti, ARRIVAL * picks.peak, "s", GREEN),
            ("tp", picks.tp, picks.peak, "D", VERMILION),
        ):
            label = f"{name} {_short(day / size)} {unit}"
            # Hollow, so that the readings show through.
            axes.plot(
                day / size,
                picks.background + height,
                marker,
                c=colour,
                mfc="none",
                mew=1.5,
                ms=8,
                label=label,
            )
    axes.axhline(picks.background, color=GREY, linestyle=":", label=f"background {_short(picks.background)}")
    title = f"{curve.injector} to {curve.producer}: {result}"
    axes.set_title(textwrap.fill(title, 42), pad=22)
    axes.set_xlabel(f"{unit.capitalize()} since injection")
    axes.set_ylabel(f"Concentration ({curve.unit})" if curve.unit else "Concentration")
    axes.yaxis.set_major_formatter("{x:.8g}")  # A common power of ten would stand where the key does.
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


def _short(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"
