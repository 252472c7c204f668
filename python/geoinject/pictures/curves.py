"""Tracer curves, with their picks marked."""

import math
from collections.abc import Sequence

from ..curves.picks import ARRIVAL, Picks
from ..curves.reading import Curve
from ..errors import InputError
from ..text.decoding import FilePath
from . import BLUE, GREEN, GREY, VERMILION, picture

_MOST = 120


def draw_curves(curves: Sequence[tuple[Curve, Picks]], path: FilePath) -> None:
    if len(curves) > _MOST:
        raise InputError(
            f"{path}: one picture holds at most {_MOST} curves, not {len(curves):,}; split the table"
        )
    across = min(len(curves), 3 if len(curves) != 4 else 2)
    down = math.ceil(len(curves) / across)
    with picture(path, max(4 * across, 6.5), max(2.9 * down, 4)) as figure:
        for number, (curve, picks) in enumerate(curves, 1):
            axes = figure.add_subplot(down, across, number)
            axes.plot(picks.days, picks.readings, ".-", color=BLUE, linewidth=0.8, markersize=3.5)
            axes.axhline(
                picks.background, color=GREY, linestyle=":", label=f"background {picks.background:.3g}"
            )
            if picks.ti is not None:
                for name, day, height, marker, colour in (
                    ("ti", picks.ti, ARRIVAL * picks.peak, "s", GREEN),
                    ("tp", picks.tp, picks.peak, "D", VERMILION),
                ):
                    label = f"{name} {day:.3g} days"
                    axes.plot(
                        day, picks.background + height, marker, color=colour, mec="white", ms=8, label=label
                    )
            axes.set_title(f"{curve.injector} to {curve.producer}" + ": no recovery" * (picks.ti is None))
            axes.set_xlabel("Days since injection")
            axes.set_ylabel(f"Concentration ({curve.unit})" if curve.unit else "Concentration")
            if picks.ti is None:  # Show the noise as noise.
                axes.set_ylim(min(0, picks.readings.min()), 2 * abs(picks.readings).max() or 1)
            axes.legend(loc="best")
