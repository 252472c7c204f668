"""Where the wells are: latitude and longitude as x and y, and x and y that may be degrees."""

from collections.abc import Sequence

import numpy as np

from ..._fortran import Floats

_RADIUS, _FLATTENING = 6378137.0, 1 / 298.257223563  # WGS84
_NEAR = 300e3


def projected(latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
    """Metres east and north of the wells' centre, on an azimuthal equidistant map.

    Within r of the centre, distances on it are true to (r/R)^2/6: 0.04% at 300 km. Points in space have no
    seam at 180 degrees or at a pole.
    """
    north, east = np.radians(latitude), np.radians(longitude)
    normals = np.array([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]).T
    mean = np.nanmean(normals, axis=0)
    tilt, turn = np.arctan2(mean[2], np.hypot(*mean[:2])), np.arctan2(mean[1], mean[0])
    up = np.array([np.cos(tilt) * np.cos(turn), np.cos(tilt) * np.sin(turn), np.sin(tilt)])
    eastward = np.array([-np.sin(turn), np.cos(turn), 0])
    chords = _surface(normals) - _surface(up[None])
    angles = np.arccos(np.clip(normals @ up, -1, 1))
    stretch = 1 / np.maximum(np.sinc(angles / np.pi), 1e-9)
    x, y = (np.round(chords @ axis * stretch, 4) + 0.0 for axis in (eastward, np.cross(up, eastward)))
    return x, y


def _surface(normals: Floats) -> Floats:
    """The points of the ellipsoid that have these normals."""
    squares = np.array([1, 1, (1 - _FLATTENING) ** 2])
    return _RADIUS * squares * normals / np.sqrt(normals**2 @ squares)[:, None]


def too_far(names: Sequence[str], x: Floats, y: Floats) -> str | None:
    """A doubt about projected positions."""
    if np.nanmax(np.hypot(x, y)) <= _NEAR:
        return None
    away = np.hypot(x - np.nanmedian(x), y - np.nanmedian(y))
    far = int(np.nanargmax(away))
    return (
        f"{names[far]} is about {away[far] / 1000:,.0f} km from the middle of the wells; "
        "check its latitude and longitude. Over such a span, distances are only approximate"
    )


def look_like_degrees(x: Floats, y: Floats) -> bool:
    """Within the range of degrees, and a few units apart at most, but not small whole numbers."""
    points = np.array([x, y])[:, np.isfinite(x + y)]
    if points.shape[1] < 2:
        return False
    largest = np.abs(points).max(axis=1)
    spread = np.minimum(np.ptp(points, axis=1), np.ptp(points % 360, axis=1)).max()
    unusual = largest.max() > 10 or (points % 0.5).any()
    return bool(largest.min() <= 90 and largest.max() <= 360 and 0 < spread <= 3 and unusual)
