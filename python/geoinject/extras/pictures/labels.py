"""Places labels beside points so that they do not collide.

Lengths here are in typographic points. A box is four numbers: left, bottom, right and top.
"""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..._fortran import Floats
from . import GREY

# A label is tried at each of these gaps from its marker, in each of so many directions.
_GAPS = (0.5, 8.0, 19.0, 33.0, 55.0, 85.0)
_DIRECTIONS = 16

_NEIGHBOURHOOD = 60  # The points within this distance of a point say how crowded it is.
_CLEARANCE = 6  # Two labels that are closer than this read as one.
_DOUBT = 4  # A label should be nearer to its own point than to any other, by this much.
_DOTS_ON_A_LINE = 40  # A line is treated as so many dots.

# The penalties of a spot, each in points of extra distance from the marker.
_PER_AREA_COVERED = 50
_PER_POINT_OUTSIDE = 500
_PER_RIVAL_POINT = 10
_PER_CLOSE_LABEL = 6
_MOST_FOR_LINES = 6
_FOR_A_DIAGONAL = 2

_BACKING = {"boxstyle": "square,pad=0.05", "color": "white", "alpha": 0.75, "linewidth": 0}


def place_labels(axes: Axes, points: Floats, texts: Mapping[int, str], lines: Floats, marker: float) -> None:
    """Give each label the nearest free spot, starting where the points are most crowded.

    Call this last, since it fixes the figure's layout.

    Parameters
    ----------
    axes
        Where the points are drawn.
    points
        The x and y of every point, labelled or not, in the units of the axes.
    texts
        The labels, by the index of their points.
    lines
        The two ends of each line that a label should avoid if it can.
    marker
        Half the width of a point's marker, in typographic points.
    """
    page = _Page(axes, points, lines, marker)
    distances = np.linalg.norm(page.centres[:, None] - page.centres, axis=2)
    crowding = (distances < _NEIGHBOURHOOD).sum(axis=1)
    for k in sorted(texts, key=lambda k: -crowding[k]):
        label = axes.text(0, 0, texts[k], size=8, ha="center", va="center", bbox=_BACKING, zorder=3)
        half_size = np.array(label.get_window_extent().size) / page.pixels_per_point / 2 + 1
        middle, is_adjacent = page.claim_spot(k, half_size)
        label.set_position(tuple(page.to_data(middle)))
        if not is_adjacent:  # A thin line leads from the point to the nearest edge of its label.
            edge = page.to_data(page.centres[k].clip(middle - half_size, middle + half_size))
            axes.plot(*np.array([points[k], edge]).T, color=GREY, linewidth=0.5, scalex=False, scaley=False)


class _Page:
    """What is on the axes so far."""

    def __init__(self, axes: Axes, points: Floats, lines: Floats, marker: float) -> None:
        figure: Any = axes.figure
        figure.draw_without_rendering()
        figure.set_layout_engine("none")  # Were the axes to move now, the labels would collide.
        self._transform = axes.transData
        self.pixels_per_point = figure.dpi / 72
        self.centres = self._from_data(points)
        self._frame = np.array(axes.get_window_extent().extents) / self.pixels_per_point
        along = np.linspace(0, 1, _DOTS_ON_A_LINE)[:, None, None]
        self._dots = self._from_data((along * lines[:, 0] + (1 - along) * lines[:, 1]).reshape(-1, 2))
        # The markers' boxes, and after them those of the labels as they are placed.
        self._boxes = np.hstack([self.centres - marker, self.centres + marker])

        angles = np.arange(_DIRECTIONS) * 2 * math.pi / _DIRECTIONS
        self._directions = np.tile(np.column_stack([np.cos(angles), np.sin(angles)]), (len(_GAPS), 1))
        self._reaches = marker + np.repeat(_GAPS, _DIRECTIONS)

    def _from_data(self, points: Floats) -> Floats:
        return self._transform.transform(points) / self.pixels_per_point

    def to_data(self, point: Floats) -> Floats:
        return self._transform.inverted().transform(point * self.pixels_per_point)

    def claim_spot(self, k: int, half_size: Floats) -> tuple[Floats, bool]:
        """Take the best spot for the label of point k. Returns its middle, and whether it adjoins k."""
        # Markers and labels are boxes, so the spots lie on squares around the point and not on circles.
        on_square = self._directions / np.abs(self._directions).max(axis=1, keepdims=True)
        middles = self.centres[k] + on_square * (self._reaches[:, None] + half_size)
        penalties = self._penalties(k, middles, half_size)
        best = int(np.argmin(penalties.round(6)))  # Rounded, so that the last bit never decides.
        self._boxes = np.vstack([self._boxes, [*(middles[best] - half_size), *(middles[best] + half_size)]])
        return middles[best], best < _DIRECTIONS

    def _penalties(self, k: int, middles: Floats, half_size: Floats) -> Floats:
        """How bad each spot would be for the label of point k."""
        low, high = middles - half_size, middles + half_size

        # Only what lies near the spots can matter, and to leave out the rest keeps a large map quick.
        least, most = low.min(axis=0) - _CLEARANCE, high.max(axis=0) + _CLEARANCE
        near = np.flatnonzero(((self._boxes[:, 2:] > least) & (self._boxes[:, :2] < most)).all(axis=1))
        near_points = near[near < len(self.centres)]
        dots = self._dots[((self._dots > least) & (self._dots < most)).all(axis=1)]

        # By spot, box and axis. A negative overlap is a gap.
        boxes = self._boxes[near]
        overlap = np.minimum(high[:, None], boxes[:, 2:]) - np.maximum(low[:, None], boxes[:, :2])
        area_covered = overlap.clip(0).prod(axis=2).sum(axis=1)
        close_labels = (overlap[:, len(near_points) :] > -_CLEARANCE).all(axis=2).sum(axis=1)
        outside = (self._frame[:2] - low).clip(0).sum(axis=1) + (high - self._frame[2:]).clip(0).sum(axis=1)
        dots_covered = ((dots > low[:, None]) & (dots < high[:, None])).all(axis=2).sum(axis=1)
        offsets = np.abs(self.centres[near_points] - middles[:, None])
        gaps = np.linalg.norm((offsets - half_size).clip(0), axis=2)
        rival_points = (gaps < gaps[:, near_points == k] + _DOUBT).sum(axis=1) - 1
        return (
            self._reaches
            + _PER_AREA_COVERED * area_covered
            + _PER_POINT_OUTSIDE * outside
            + _PER_RIVAL_POINT * rival_points
            + _PER_CLOSE_LABEL * close_labels
            + np.minimum(dots_covered, _MOST_FOR_LINES)
            + _FOR_A_DIAGONAL * np.abs(self._directions).min(axis=1)
        )
