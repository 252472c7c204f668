"""Units, against their definitions."""

import pytest

from geoinject import InputError
from geoinject.text.units import mixing_warnings, parse_amount, rate_kind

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
