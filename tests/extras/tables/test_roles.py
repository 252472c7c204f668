"""Roles as registers write them."""

import pytest

from geoinject import InputError

WELLS = "Well,Well Type\nA,Injection Well\nB,Production\n"


@pytest.mark.parametrize(
    ("text", "role"),
    [
        ("Steam Producer", "producer"),
        ("Geothermal production (two-phase)", "producer"),
        ("Cold re-injection", "injector"),
        ("BRINE_INJ", "injector"),
        ("NaN", ""),
    ],
)
def test_a_role_is_known_by_any_of_its_words(texts, text, role):
    field = texts(f"{WELLS}C,{text}\nD,Obs (gauge)\n")
    assert field.roles == ("injector", "producer", role)
    [warning] = field.warnings
    assert "observation well: 'D'" in warning


@pytest.mark.parametrize("text", ["P&A", "Non-producing", "Injector/Producer", "not an injector"])
def test_a_doubtful_role_is_refused(texts, text):
    with pytest.raises(InputError, match="is not injector, producer or empty"):
        texts(f"{WELLS}C,{text}\n")


@pytest.mark.parametrize("text", ["Plugged injector", "Injector (shut-in)", "Injector P&A"])
def test_a_well_that_may_be_out_of_use_gets_a_warning(texts, text):
    assert f"row 4: {text!r} is read as injector" in texts(f"{WELLS}C,{text}\n").warnings[0]


def test_a_note_or_a_total_that_mentions_a_role_is_no_well(texts):
    assert texts(f"{WELLS}All,Total injection\nSource: tests,production logs\n").wells == ("A", "B")
