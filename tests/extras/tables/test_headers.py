"""Headers, and the words in them that only look like units."""

import pytest

from geoinject import InputError
from geoinject.extras.tables.arcs_table import ARC_HEADERS
from geoinject.extras.tables.header_units import unit_over
from geoinject.extras.tables.headers import parse_header
from geoinject.extras.tables.wells_table import WELL_HEADERS
from geoinject.text.units import unit_size


@pytest.mark.parametrize(
    ("text", "key", "unit"),
    [
        ("min_production", "min_production", ""),
        ("Production min", "min_production", ""),
        ("min_production_t_h", "min_production", "t_h"),
        ("Maximum injection rate in kg per s", "max_injection", "kg per s"),
        ("InjectionCapacity [gpm]", "max_injection", "gpm"),
        ("Current prod. (l/s)", "current_production", "l/s"),
        ("Injection rate today", "current_injection", ""),
        ("Injection rate", "injection_rate", ""),
        ("WELL_ID", "well", ""),
        ("Well No.", "well", ""),
        ("Northing_ft", "y", "ft"),
        ("Lat (°N)", "latitude", "°N"),
        ("lon_deg_W", "longitude", "deg_W"),
        ("ti in hours", "ti", "hours"),
        ("ti/h", "ti", "h"),
        ("ti (min)", "ti", "min"),
        ("ti_max", "ti_max", ""),
        ("f%", "f", "%"),
        ("f_1", "f_1", ""),
        ("risk_m", "risk_m", ""),
    ],
)
def test_known_headers(text, key, unit):
    assert parse_header(text, WELL_HEADERS + ARC_HEADERS)[1:3] == (key, unit)


@pytest.mark.parametrize(
    ("text", "ours", "size"),
    [
        *((text, "days", 1 / 24) for text in ["elapsed_time_h", "Time in hours", "Hours", "TimeHrs", "t/h"]),
        *((text, "days", 1 / 24) for text in ["Time (h) since injection", "time_h_since_start", "t_h"]),
        *(
            (text, "days", 1)
            for text in ["Min arrival", "second test time", "Arrival H-2", "t", "Day 1 time"]
        ),
        *((text, "days", None) for text in ["time_ms", "Well H time", "days or hours", "Time (ticks) since"]),
        ("arrival_min", "days", 1 / 1440),
        ("Time (days) [h]", "days", None),
        ("Well H time (h)", "days", 1 / 24),
        ("Feed (ft above sea level)", "m", 0.3048),
        ("Feed (ft below sea level)", "m", None),
        ("Min flow m3_h", "kg/s", 1 / 3.6),
        ("Flow min", "kg/s", 1),
        *((text, "kg/s", None) for text in ["flow 1000 lb/h", "flow acre-ft/d", "flow_bbl", "Q Mlb per h"]),
        ("m_g", "kg", 1e-3),
        ("PW 2 ppb", "kg/l", 1e-9),
    ],
)
def test_a_unit_anywhere(text, ours, size):
    unit = parse_header(text, ()).with_unit(ours).unit
    if size is None:
        with pytest.raises(InputError, match="unknown unit"):
            unit_size(unit, ours)
    else:
        assert unit_size(unit, ours) == pytest.approx(size)


def test_units_over_columns():
    texts = ["Capacity t/h", "(h)", "Times in days", "Arrival time hours", "First year", "After 6 months"]
    assert list(map(unit_over, texts)) == ["t/h", "h", "days", "hours", "", ""]


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("Easting (UTM m)", "m"),
        ("Easting (m, UTM zone 10N)", "m"),
        ("X [NAD83 ft]", "ft"),
        ("Easting, WGS 84 / UTM 60S km", "km"),
        ("Easting (UTM 1000 m)", "UTM 1000 m"),
        ("Elevation (m below WGS84)", "m below WGS84"),
    ],
)
def test_the_name_of_a_map_grid_beside_a_unit(text, unit):
    assert parse_header(text, WELL_HEADERS).unit == unit
