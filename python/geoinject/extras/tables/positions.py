"""The wells' positions, which a table may give as x and y, or as latitude and longitude."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from ..._fortran import Floats
from ...errors import MOST_FAULTS, abbreviate_list
from ...model.field import TableData
from ...model.quantities import WELL_COLUMNS, Quantity
from ...text.numbers import marker_value
from ...text.units import unit_size
from .cells import NAN_TEXTS, as_text
from .headers import CHOSEN, OUR_SPELLING_WITH_UNIT
from .table import Table
from .values import peek_numbers, read_numbers

DEGREE_COLUMNS = {
    "latitude": Quantity("latitude", "degrees north", -90, 90),
    "longitude": Quantity("longitude", "degrees east", -180, 360),
}
_GRID_COLUMNS = ("x", "y")
POSITION_COLUMNS = (*_GRID_COLUMNS, *DEGREE_COLUMNS)

_EQUATORIAL_RADIUS, _FLATTENING = 6378137.0, 1 / 298.257223563  # WGS84
_ACCURATE_WITHIN = 300e3  # metres from the centre of the map
_METRES_PER_DEGREE = 111.7e3  # at most
_GRID_TOLERANCE = 0.01  # Survey grids keep distances far better than this: UTM is true to 0.1%.
_COARSEST_ROUNDING = 2000.0  # metres, which allows for degrees with two decimals
_WIDEST_FIELD = 3  # degrees. Points that are farther apart are not one field in degrees.
_LARGEST_TOY = 10  # Round positions up to this are an invented example, not degrees.
_FOOT, _KILOMETRE = unit_size("ft", "m"), unit_size("km", "m")


class Positions:
    """Puts x and y, in metres, into the data of a wells table.

    Columns such as Easting or Lat may be in any system, and a run may not need them. So a fault in them only
    leaves the positions out, with a warning. It becomes an error if a run then asks for distances.
    """

    def __init__(self, table: Table, data: TableData, names: Sequence[str]) -> None:
        self._table, self._data, self._names = table, data, names
        self._deferred_faults: list[str] = []
        self._by_degrees = set(DEGREE_COLUMNS) <= set(table.keys) and self._prefers_degrees()

    def _prefers_degrees(self) -> bool:
        """The user's choice comes first. Then the degrees win if x and y disagree, or fill fewer cells."""
        degrees_chosen = any(key in self._table.chosen for key in DEGREE_COLUMNS)
        grid_chosen = any(key in self._table.chosen for key in _GRID_COLUMNS)
        if degrees_chosen != grid_chosen:
            return degrees_chosen
        if not degrees_chosen and (disagreement := self._disagreement()):
            self._table.warnings.append(disagreement)
            return True
        return self._cells_filled(DEGREE_COLUMNS) > self._cells_filled(_GRID_COLUMNS)

    def _disagreement(self) -> str | None:
        """The warning, if the table has both kinds of position and they give different distances.

        The degrees are then to be trusted, since x and y may be in feet, or on a map such as Web Mercator
        that stretches distances.
        """
        table = self._table
        if not set(POSITION_COLUMNS) <= set(table.keys):
            return None
        columns = {key: table.keys.index(key) for key in POSITION_COLUMNS}
        values = []
        for key, column in columns.items():
            quantity = DEGREE_COLUMNS.get(key) or WELL_COLUMNS[key]
            numbers = peek_numbers(table, column, quantity.unit)
            if numbers is None:
                return None
            values.append(np.where(quantity.invalid(numbers), np.nan, numbers))
        x, y, latitude, longitude = values
        # Registers write 0, 0 for degrees that are not known. No field lies there, in the Atlantic.
        has_degrees = np.isfinite(latitude) & np.isfinite(longitude) & ((latitude != 0) | (longitude != 0))
        on_the_grid = np.isfinite(x) & np.isfinite(y)
        rows = np.flatnonzero(has_degrees & on_the_grid)
        worst = _worst_disagreement(*np.array(values)[:, rows]) if len(rows) > 1 else None
        if worst is None:
            return None
        one, other, on_grid, by_degrees = worst
        x_name, y_name = (table.headers[columns[key]].text for key in _GRID_COLUMNS)
        warning = (
            f"{table.source}: the two kinds of position disagree, so latitude and longitude are used. By "
            f"them, {self._names[rows[one]]} is {by_degrees:,.0f} m from {self._names[rows[other]]}, but by "
            f"{x_name} and {y_name} it is {on_grid:,.0f} m; to use those, give "
            f'--column "x={x_name}" --column "y={y_name}"'
        )
        if lacking := [self._names[row] for row in np.flatnonzero(on_the_grid & ~has_degrees).tolist()]:
            warning += f". Latitude and longitude are missing for {abbreviate_list(lacking)}"
        return warning

    def _cells_filled(self, keys: Collection[str]) -> int:
        """Columns that hold nothing but markers, such as - or n/a, count as empty."""
        table = self._table
        texts = [as_text(cell) for k, key in enumerate(table.keys) if key in keys for cell in table.peek(k)]
        filled = [text for text in texts if text not in ("", *NAN_TEXTS)]
        return len(filled) if any(marker_value(text) is None for text in filled) else 0

    def read_column(self, key: str, quantity: Quantity) -> None:
        """Read one of the POSITION_COLUMNS, if the table has it and it is of the kind in use."""
        table, is_angle = self._table, key in DEGREE_COLUMNS
        if is_angle != self._by_degrees or (column := table.find(key)) is None:
            return
        rank = table.headers[column].rank
        is_surely_meant = rank == CHOSEN if is_angle else rank <= OUR_SPELLING_WITH_UNIT
        faults = table.faults if is_surely_meant else self._deferred_faults
        self._data.values[key] = read_numbers(table, column, quantity.unit, faults=faults)
        if is_angle:
            faults += self._data.faults(key, quantity)

    def finish(self) -> None:
        """Once the columns are read, turn any degrees into metres, and warn of whatever is doubtful."""
        table, data = self._table, self._data
        if self._by_degrees:
            self._project()
        elif _look_like_degrees(data.get("x"), data.get("y")):
            table.warnings.append(
                f"{table.source}: x and y look like degrees, but are read as metres; if they are degrees, "
                "name the columns longitude and latitude, or give --column longitude=x --column latitude=y"
            )
        if faults := self._deferred_faults:
            data.unusable["x"] = faults[:MOST_FAULTS]
            data.values = {key: values for key, values in data.values.items() if key not in _GRID_COLUMNS}
            table.warnings.append(f"{faults[0]}. As it is, the wells' positions are left out")

    def _project(self) -> None:
        data, faults, names = self._data, self._deferred_faults, self._names
        latitude, longitude = data.values.pop("latitude"), data.values.pop("longitude")
        if not faults:
            faults += [
                f"{data.place(row, 'latitude')}: {names[row]} needs both a latitude and a longitude, "
                "or neither"
                for row in np.flatnonzero(np.isnan(latitude) != np.isnan(longitude)).tolist()
            ]
        if not np.isfinite(latitude + longitude).any():
            return
        x, y = data.values["x"], data.values["y"] = _to_metres(latitude, longitude)
        if not faults and np.nanmax(np.hypot(x, y)) > _ACCURATE_WITHIN:
            # A mistyped well drags the centre with it, but not the median. Whole metres make ties exact.
            away = np.hypot(x - np.nanmedian(x), y - np.nanmedian(y)).round()
            farthest = int(np.nanargmax(away))
            self._table.warnings.append(
                f"{data.source}: {names[farthest]} is about {away[farthest] / 1000:,.0f} km from the middle "
                "of the wells; check its latitude and longitude. Over such a span, distances are only "
                "approximate"
            )


def _worst_disagreement(
    x: Floats, y: Floats, latitude: Floats, longitude: Floats
) -> tuple[int, int, float, float] | None:
    """Two wells, and their distances on the grid and by degrees, if rounding cannot explain the difference.

    Every well is compared with the outermost ones, which shows any error of scale or of a single position.
    """
    if np.ptp(latitude) == np.ptp(longitude) == 0:
        return None  # Every well has the degrees of the whole field, and they give no distances.
    east, north = _to_metres(latitude, longitude)
    outermost = sorted({int(find(axis)) for axis in (east, north) for find in (np.argmin, np.argmax)})
    on_grid = np.hypot(x - x[outermost, None], y - y[outermost, None])
    by_degrees = np.hypot(east - east[outermost, None], north - north[outermost, None])

    def excess(scale: float) -> Floats:
        """The metres by which each distance is out of tolerance, if the grid is stretched by this scale."""
        return np.abs(on_grid / scale - by_degrees) - _GRID_TOLERANCE * by_degrees

    # Degrees such as 64.0 and 64.01 may be exact, and not rounded. Rounding is therefore no excuse if
    # the grid is plainly in another unit, or on the Web Mercator map.
    mercator = 1 / max(math.cos(math.radians(latitude.mean())), 1e-9)
    fits_a_scale = any(excess(scale).max() <= 1 for scale in (mercator, 1 / _FOOT, 1 / _KILOMETRE))
    is_stretched = (fits_a_scale or _look_like_degrees(x, y)) and excess(1).max() > 1
    rounding = math.sqrt(2) * (_last_place(x, y) + _METRES_PER_DEGREE * _last_place(latitude, longitude))
    rounding = min(rounding, _COARSEST_ROUNDING)
    if not is_stretched and excess(1).max() <= rounding:
        return None
    one, other = divmod(int(excess(1).round().argmax()), len(x))  # Whole metres make ties exact.
    return outermost[one], other, float(on_grid[one, other]), float(by_degrees[one, other])


def _last_place(*columns: Floats) -> float:
    """The unit of the last decimal place that the numbers use: 0.01 for 64.25, and 1 for whole numbers."""
    numbers = np.concatenate(columns)
    places = next((k for k in range(6) if np.abs(numbers - numbers.round(k)).max() < 1e-8), 6)
    return 10.0**-places


def _to_metres(latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
    """Metres east and north of the wells' centre, on an azimuthal equidistant map.

    Within r of the centre, distances on it are true to (r/R)^2/6, which is 0.04% at 300 km. The work is done
    on vectors in space, which have no seam at 180 degrees or at a pole.
    """
    phi, lam = np.radians(latitude), np.radians(longitude)
    normals = np.array([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)]).T
    mean = np.nanmean(normals, axis=0)
    phi0, lam0 = np.arctan2(mean[2], np.hypot(*mean[:2])), np.arctan2(mean[1], mean[0])
    up = np.array([np.cos(phi0) * np.cos(lam0), np.cos(phi0) * np.sin(lam0), np.sin(phi0)])
    east = np.array([-np.sin(lam0), np.cos(lam0), 0])
    north = np.cross(up, east)

    # Seen from above, a point at an angle a from the centre lies R sin(a) away. On this map it is R a.
    chords = _surface_points(normals) - _surface_points(up[None])
    angles = np.arccos(np.clip(normals @ up, -1, 1))
    stretch = 1 / np.maximum(np.sinc(angles / np.pi), 1e-9)
    # Rounding to 0.1 mm hides the last bits, which differ between processors. Adding 0.0 turns -0.0 into 0.0.
    x, y = (np.round(chords @ axis * stretch, 4) + 0.0 for axis in (east, north))
    return x, y


def _surface_points(normals: Floats) -> Floats:
    """The points of the ellipsoid that have these normals."""
    squared_axes = np.array([1, 1, (1 - _FLATTENING) ** 2])
    return _EQUATORIAL_RADIUS * squared_axes * normals / np.sqrt(normals**2 @ squared_axes)[:, None]


def _look_like_degrees(x: Floats, y: Floats) -> bool:
    """Whether the points are within the range of degrees and close together, but are no toy example."""
    points = np.array([x, y])[:, np.isfinite(x + y)]
    if points.shape[1] < 2:
        return False
    largest = np.abs(points).max(axis=1)
    in_range = largest.min() <= 90 and largest.max() <= 360
    spread = np.minimum(np.ptp(points, axis=1), np.ptp(points % 360, axis=1)).max()  # 179.9 is near -179.9.
    small_and_round = largest.max() <= _LARGEST_TOY and not (points % 0.5).any()
    return bool(in_range and 0 < spread <= _WIDEST_FIELD and not small_and_round)
