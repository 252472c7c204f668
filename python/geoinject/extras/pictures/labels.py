"""Places labels beside points so that they do not collide.

Lengths here are in typographic points. A box is four numbers: left, bottom, right and top.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from ..._fortran import Floats

# A label is tried at each of these gaps from its marker, in each of so many directions. Markers and labels
# are boxes, so the spots lie on squares around the point and not on circles.
_GAPS, _DIRECTIONS = (0.5, 8.0, 19.0, 33.0, 55.0, 85.0), 16
_SPOT_GAPS = np.repeat(_GAPS, _DIRECTIONS)
_ANGLES = np.arange(len(_SPOT_GAPS)) * 2 * np.pi / _DIRECTIONS
_ON_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_ON_SQUARE = _ON_CIRCLE / np.abs(_ON_CIRCLE).max(axis=1, keepdims=True)

_NEIGHBOURHOOD = 60  # The points within this distance of a point say how crowded it is.
_DOUBT = 4  # A label should be nearer to its own point than to any other, by this much.
_DOTS_ON_A_LINE = 40  # A line is treated as so many dots.

# The penalties of a spot, each in points of extra distance from the marker.
_PER_AREA_COVERED = 50
_PER_POINT_OUTSIDE = 500
_PER_RIVAL_POINT = 10
_MOST_FOR_LINES = 15
_FOR_A_DIAGONAL = 2

_BACKING = {"boxstyle": "square,pad=0.05", "color": "white", "alpha": 0.75, "linewidth": 0}
_LEADER: dict[str, Any] = {
    "color": "black",
    "linewidth": 0.4,
    "zorder": 3.5,
    "scalex": False,
    "scaley": False,
}


def place_labels(
    axes: Axes, points: Floats, texts: Mapping[int, str], lines: Floats, marker: float
) -> dict[int, Text]:
    """Give each label the nearest free spot, starting where the points are most crowded.

    `points` has the x and y of every point, and `texts` and the result have labels by their points' indices.
    `lines` has the two ends of each line to avoid, and `marker` is half the width of a point's marker.
    Call this last, since it fixes the figure's layout.
    """
    figure: Any = axes.figure
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # Were the axes to move now, the labels would collide.
    pixels_to_page = Affine2D().scale(72 / figure.dpi)
    to_page = axes.transData + pixels_to_page
    to_data = to_page.inverted().transform
    frame = axes.get_window_extent().transformed(pixels_to_page).extents
    centres = to_page.transform(points)
    along = np.linspace(0, 1, _DOTS_ON_A_LINE)[:, None, None]
    dots = to_page.transform((along * lines[:, 0] + (1 - along) * lines[:, 1]).reshape(-1, 2))
    boxes = np.hstack([centres - marker, centres + marker])  # Each label's box joins them when it is placed.

    crowding = (np.linalg.norm(centres[:, None] - centres, axis=2) < _NEIGHBOURHOOD).sum(axis=1)
    labels = {k: axes.text(0, 0, texts[k], size=8, ha="center", va="center", bbox=_BACKING) for k in texts}
    for k in sorted(labels, key=lambda k: -crowding[k]):
        half_size = np.array(labels[k].get_window_extent().transformed(pixels_to_page).size) / 2 + 2
        middles = centres[k] + _ON_SQUARE * (marker + _SPOT_GAPS[:, None] + half_size)
        low, high = middles - half_size, middles + half_size

        # By spot, by what may be in its way, and by axis.
        overlap = np.minimum(high[:, None], boxes[:, 2:]) - np.maximum(low[:, None], boxes[:, :2])
        gaps = np.linalg.norm((np.abs(centres - middles[:, None]) - half_size).clip(0), axis=2)
        dots_covered = ((dots > low[:, None]) & (dots < high[:, None])).all(axis=2).sum(axis=1)
        penalties = (
            _SPOT_GAPS
            + _PER_AREA_COVERED * overlap.clip(0).prod(axis=2).sum(axis=1)
            + _PER_POINT_OUTSIDE * ((frame[:2] - low).clip(0) + (high - frame[2:]).clip(0)).sum(axis=1)
            + _PER_RIVAL_POINT * (gaps < gaps[:, [k]] + _DOUBT).sum(axis=1)
            + np.minimum(dots_covered, _MOST_FOR_LINES)
            + _FOR_A_DIAGONAL * np.abs(_ON_CIRCLE).min(axis=1)
        )
        best = int(np.argmin(penalties.round(6)))  # Rounded, so that the last bit never decides.
        boxes = np.vstack([boxes, [*low[best], *high[best]]])
        labels[k].set_position(tuple(to_data(middles[best])))
        if best >= _DIRECTIONS:  # It stands apart, so a thin line leads from the point to its nearest edge.
            axes.plot(*to_data([centres[k], centres[k].clip(low[best], high[best])]).T, **_LEADER)
    return labels
