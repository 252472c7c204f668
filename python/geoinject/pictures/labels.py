"""Places labels beside points so that they do not collide."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .._fortran import Floats
from . import GREY

_MARKER = 7.0  # Half the width of a marker, in points, as are the distances below.
_REACHES = (7.5, 15.0, 26.0, 40.0)
_TURNS = 16


def place_labels(axes: Axes, points: Floats, texts: Sequence[str], lines: Floats, size: float) -> None:
    """Each label takes the nearest free spot, the most crowded first. It avoids the `lines` where it can."""
    axes.figure.draw_without_rendering()  # type: ignore[union-attr]
    axes.figure.set_layout_engine("none")  # type: ignore[union-attr]
    per_point = axes.figure.dpi / 72
    centres = axes.transData.transform(points) / per_point
    frame = np.array(axes.get_window_extent().extents) / per_point
    along = np.linspace(0, 1, 40)[:, None, None]
    dots = (
        axes.transData.transform((along * lines[:, 0] + (1 - along) * lines[:, 1]).reshape(-1, 2)) / per_point
    )
    taken = np.hstack([centres - _MARKER, centres + _MARKER])
    crowding = (np.linalg.norm(centres[:, None] - centres, axis=2) < 60).sum(axis=1)
    angles = np.arange(_TURNS) * 2 * math.pi / _TURNS
    ways = np.tile(np.column_stack([np.cos(angles), np.sin(angles)]), (len(_REACHES), 1))
    reaches = np.repeat(_REACHES, _TURNS)
    for k in np.argsort(-crowding, kind="stable").tolist():
        backing = {"boxstyle": "square,pad=0.05", "color": "white", "alpha": 0.75, "linewidth": 0}
        label = axes.text(0, 0, texts[k], size=size, ha="center", va="center", bbox=backing, zorder=3)
        half = np.array(label.get_window_extent().size) / per_point / 2 + 1
        middles = centres[k] + ways / np.abs(ways).max(axis=1, keepdims=True) * (reaches[:, None] + half)
        low, high = middles - half, middles + half
        overlap = np.minimum(high[:, None], taken[:, 2:]) - np.maximum(low[:, None], taken[:, :2])
        outside = (frame[:2] - low).clip(0).sum(axis=1) + (high - frame[2:]).clip(0).sum(axis=1)
        crossed = ((dots > low[:, None]) & (dots < high[:, None])).all(axis=2).sum(axis=1)
        # A label should be nearer to its own point than to any other.
        gaps = np.linalg.norm((np.abs(centres - middles[:, None]) - half).clip(0), axis=2)
        doubtful = (gaps < gaps[:, [k]] + 4).sum(axis=1) - 1
        cost = 50 * (overlap.clip(0).prod(axis=2).sum(axis=1) + 10 * outside) + reaches + 10 * doubtful
        cost += 6 * (overlap[:, len(points) :] > -6).all(axis=2).sum(axis=1)  # Close labels read as one.
        best = int(np.argmin(cost + np.minimum(crossed, 6) + 2 * np.abs(ways).min(axis=1)))
        label.set_position(tuple(axes.transData.inverted().transform(middles[best] * per_point)))
        taken = np.vstack([taken, [*low[best], *high[best]]])
        if reaches[best] > _REACHES[0]:
            end = axes.transData.inverted().transform(centres[k].clip(low[best], high[best]) * per_point)
            axes.plot(*np.array([points[k], end]).T, color=GREY, linewidth=0.5, scalex=False, scaley=False)
