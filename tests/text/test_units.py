"""Units, against their definitions; and headers, with the words that only look like units."""

import pytest

from geoinject import InputError
from geoinject.extras.tables.arcs import ARC_HEADERS
from geoinject.extras.tables.headers import parse_header, unit_over
from geoinject.extras.tables.wells import WELL_HEADERS
from geoinject.text.units import mixing_warnings, parse_amount, rate_kind, unit_size

GALLON = 231 * 0.254**3


@pytest.mark.parametrize(
    ("text", "ours", "value"),
    [
        ("720 t/h", "kg/s", 200),
        ("720tph", "kg/s", 200),
        ("1 440 tonnes per hour", "kg/s", 400),
        ("7.2e2 (T/hr)", "kg/s", 200),
        ("36 m³/h", "kg/s", 10),
        ("0.5 m3/s", "kg/s", 500),
        ("12 L s\u207b\u00b9", "kg/s", 12),
        ("60 gpm", "kg/s", GALLON),
        ("86400 bbl/d", "kg/s", 42 * GALLON),
        ("60 BPM", "kg/s", 42 * GALLON),
        ("13%", "fraction", 0.13),
        ("1,5 d", "days", 1.5),
        ("1d2", "days", 100),
        ("24 months", "days", 730.5),
        ("2 yr", "days", 730.5),
        ("\u221210 ft", "m", -3.048),
        ("5 1/ml", "1/l", 5000),
        ("3 µg/L", "kg/l", 3e-9),
        ("21.5° W", "degrees east", -21.5),
    ],
)
def test_amounts(text, ours, value):
    assert parse_amount(text, ours)[0] == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize("text", ["5 ML/d", "5 tons/h", "5 h", "5%", "1,250 t/h", "t/h", "5 t/h 3", "5 l/m"])
def test_doubtful_rates_are_refused(text):
    with pytest.raises(InputError):
        parse_amount(text, "kg/s")


def test_mass_and_volume():
    assert [rate_kind(unit) for unit in ("", "lb/h", "m3_h", "BPM")] == ["mass"] * 2 + ["volume"] * 2
    assert not mixing_warnings(["volume"]) and "litre" in mixing_warnings(["volume", "mass"])[0]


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
    unit = parse_header(text, ()).measuring(ours).unit
    if size is None:
        with pytest.raises(InputError, match="unknown unit"):
            unit_size(unit, ours)
    else:
        assert unit_size(unit, ours) == pytest.approx(size)


def test_units_over_columns():
    texts = ["Capacity t/h", "(h)", "Times in days", "Arrival time hours", "First year", "After 6 months"]
    assert list(map(unit_over, texts)) == ["t/h", "h", "days", "hours", "", ""]
