"""The public functions' own part: totals with units, and settings of any type or size."""

import json

import pandas as pd
import pytest

import geoinject
from support import ARCS, SOLVE, WELLS, command

FIELD = geoinject.read_field(WELLS, ARCS)
ASKED = {"injection": 100, "production": 550, "factors": "ti"}


@pytest.mark.parametrize(
    "name", [*ASKED, "max_injectors", "time_limit", "top", "iteration_limit", "error", "draws", "seed"]
)
@pytest.mark.parametrize("value", [10**400, -(10**400), float("nan"), [], 1j, "many"], ids=type)
def test_a_senseless_setting_is_an_input_error(name, value):
    with pytest.raises(geoinject.InputError):
        geoinject.solve(FIELD, **ASKED | {name: value})


def test_a_title_may_be_a_number(tmp_path):
    geoinject.solve(FIELD, **ASKED, title=2024).plot(tmp_path / "plan.svg")
    geoinject.sweep(FIELD, **ASKED, title=2024, plot=tmp_path / "sweep.svg")
    assert all(">2024<" in path.read_text() for path in tmp_path.iterdir())


def test_a_total_may_carry_a_unit():
    plain = geoinject.solve(FIELD, **ASKED).to_dict()
    assert geoinject.solve(FIELD, **ASKED | {"injection": "360 t/h"}).to_dict() == plain
    options = "--injection", "360 t/h", "--production", "1980t/h", "--rate-unit", "t/h"
    assert json.loads(command(*SOLVE, *options, "--format", "json").stdout) == plain
    text = command(*SOLVE, *options).stdout
    assert "kg/s" not in text
    assert "Inject 360 t/h. Produce 1980 t/h." in text
    assert ["WK-107", "throttle", "36", "180", f"{81.06 / 3.6:.4g}"] in map(str.split, text.splitlines())


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (("--injection", "100 l/s"), "litre"),
        (("--rate-unit", "l/s"), "litre"),
        (("--rate-unit", "t/h"), "a total with no unit is in kg/s"),
    ],
)
def test_units_that_disagree_get_a_warning(options, said):
    assert said in command(*SOLVE, *options).stderr


def test_volumes_throughout_get_no_warning():
    wells = pd.read_csv(WELLS, usecols=range(4)).rename(
        columns=lambda name: name + " (l/s)" * name.startswith("max")
    )
    plan = geoinject.solve(
        geoinject.read_field(wells, ARCS), injection="360 m3/h", production="550 l/s", factors="ti"
    )
    assert (plan.to_dict()["injection"], plan.warnings) == (100, ())


@pytest.mark.parametrize(
    "option", [("--injection", "9 m"), ("--injection", "NR"), ("--rate-unit", "m"), ("--column", "well")]
)
def test_wrong_usage(option):
    assert command(*SOLVE, *option).exit_code == 2


@pytest.mark.parametrize("name", ["solve", "sweep"])
def test_other_headers_are_named_and_a_failure_says_what_was_left_out(tmp_path, name):
    pd.read_csv(WELLS).rename(columns={"max_injection": "Takes"}).to_csv(tmp_path / "w.csv", index=False)
    asked = name, tmp_path / "w.csv", *SOLVE[2:]
    assert "2294.67" in command(*asked, "--column", "max_injection=Takes").stdout
    warning, error = command(*asked).stderr.splitlines()
    assert ("'Takes'" in warning, "max_injection is missing" in error) == (True, True)


@pytest.mark.parametrize("name", ["solve", "sweep"])
def test_a_missing_total_names_its_option(name):
    result = command(name, WELLS, ARCS, "--injection", 100, "--factors", "ti")
    assert (result.exit_code, "give --production" in result.stderr) == (1, True)
