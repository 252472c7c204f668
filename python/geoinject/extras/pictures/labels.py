"""Places labels beside points so that they do not collide."""

import math
from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from ..._fortran import Floats
from . import GREY

_GAPS = (0.5, 8.0, 19.0, 33.0, 55.0, 85.0)  # From a marker to its label. Distances are in points.
_TURNS = 16


def place_labels(axes: Axes, points: Floats, texts: Mapping[int, str], lines: Floats, marker: float) -> None:
    """Each label takes the nearest free spot, the most crowded first. It avoids the `lines` where it can.

    `texts` are by the index of their points, and `marker` is half the width of a point's marker.
    """
    axes.figure.draw_without_rendering()  # type: ignore[union-attr]
    axes.figure.set_layout_engine("none")  # type: ignore[union-attr]
    per_point = axes.figure.dpi / 72
    centres = axes.transData.transform(points) / per_point
    frame = np.array(axes.get_window_extent().extents) / per_point
    along = np.linspace(0, 1, 40)[:, None, None]
    dots = (
        axes.transData.transform((along * lines[:, 0] + (1 - along) * lines[:, 1]).reshape(-1, 2)) / per_point
    )
    taken = np.hstack([centres - marker, centres + marker])
    crowding = (np.linalg.norm(centres[:, None] - centres, axis=2) < 60).sum(axis=1)
    angles = np.arange(_TURNS) * 2 * math.pi / _TURNS
    ways = np.tile(np.column_stack([np.cos(angles), np.sin(angles)]), (len(_GAPS), 1))
    reaches = marker + np.repeat(_GAPS, _TURNS)
    for k in sorted(texts, key=lambda k: -crowding[k]):
        backing = {"boxstyle": "square,pad=0.05", "color": "white", "alpha": 0.75, "linewidth": 0}
        label = axes.text(0, 0, texts[k], size=8, ha="center", va="center", bbox=backing, zorder=3)
        half = np.array(label.get_window_extent().size) / per_point / 2 + 1
        middles = centres[k] + ways / np.abs(ways).max(axis=1, keepdims=True) * (reaches[:, None] + half)
        low, high = middles - half, middles + half
        least, most = low.min(axis=0) - 6, high.max(axis=0) + 6  # Only what lies within this can matter.
        near = ((taken[:, 2:] > least) & (taken[:, :2] < most)).all(axis=1).nonzero()[0]
        wells, close = centres[near[near < len(points)]], dots[((dots > least) & (dots < most)).all(axis=1)]
        overlap = np.minimum(high[:, None], taken[near, 2:]) - np.maximum(low[:, None], taken[near, :2])
        outside = (frame[:2] - low).clip(0).sum(axis=1) + (high - frame[2:]).clip(0).sum(axis=1)
        crossed = ((close > low[:, None]) & (close < high[:, None])).all(axis=2).sum(axis=1)
        # A label should be nearer to its own point than to any other.
        gaps = np.linalg.norm((np.abs(wells - middles[:, None]) - half).clip(0), axis=2)
        doubtful = (gaps < gaps[:, near[: len(wells)] == k] + 4).sum(axis=1) - 1
        cost = 50 * (overlap.clip(0).prod(axis=2).sum(axis=1) + 10 * outside) + reaches + 10 * doubtful
        cost += 6 * (overlap[:, len(wells) :] > -6).all(axis=2).sum(axis=1)  # Close labels read as one.
        best = int(np.argmin(cost + np.minimum(crossed, 6) + 2 * np.abs(ways).min(axis=1)))
        label.set_position(tuple(axes.transData.inverted().transform(middles[best] * per_point)))
        taken = np.vstack([taken, [*low[best], *high[best]]])
        if best >= _TURNS:
            end = axes.transData.inverted().transform(centres[k].clip(low[best], high[best]) * per_point)
            axes.plot(*np.array([points[k], end]).T, color=GREY, linewidth=0.5, scalex=False, scaley=False)
