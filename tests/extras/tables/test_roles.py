"""Roles as registers write them."""

import pytest

from geoinject import InputError
from support import command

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


REGISTER = "well,type,x,y,elevation,max_injection,max_production\nA,Disposal,0,0,0,5,\n"
REGISTER += "B,Development well,3,4,1,,5\nC,Gradient hole,9,9,2,,\n"


def test_the_user_s_own_words_come_first(texts):
    roles = {"development": "Production", "Gradient Hole": "observer", "Monitor": "injector", "Spare": ""}
    table = "well,type\nA,Development (deep)\nB,gradient hole\nC,Monitor\nD,Spare\nE,Idle producer\n"
    field = texts(table, roles=roles | {"Idle producer": "producer"})
    assert (field.wells, field.roles) == (("A", "C", "D", "E"), ("producer", "injector", "", "producer"))
    [warning] = field.warnings
    assert "observation well: 'B'" in warning


@pytest.mark.parametrize(
    ("roles", "message"),
    [
        (None, '--role "Development=ROLE"'),
        ({"Development": "steam"}, "must be injector, producer, observer or empty, but is 'steam'"),
        ({"Development": "producer", "DEVELOPMENT": "injector"}, "given two roles"),
        ("Development=producer", "roles must be a dict"),
    ],
)
def test_roles_that_are_refused(texts, roles, message):
    with pytest.raises(InputError, match=message):
        texts(f"{WELLS}C,Development\n", roles=roles)


def test_each_command_that_reads_wells_takes_role(tmp_path, arguments):
    (tmp_path / "a.csv").write_text(REGISTER, "utf-8")
    roles = ["--role=Disposal=injector", "--role=Development=producer", "--role=Gradient hole=observer"]
    result = command(*arguments, tmp_path / "a.csv", *roles)
    assert result.exit_code == 0, result.output
    assert "observation well: 'C'" in result.output
