"""A window must give what the file would give if it were cut to the same rows."""

import numpy as np
import pandas as pd
import pytest

import geoinject
from support import command

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

MINUTES = np.arange(-20, 300, 2)
BELL = 50 + 100 * np.exp(-(((MINUTES - 100) / 15) ** 2) / 2)
FALSE_PEAKS = 400 * np.exp(-(((MINUTES - 6) / 3) ** 2)) + 900 * np.exp(-(((MINUTES - 280) / 5) ** 2))
LOG = pd.DataFrame({"time (min)": MINUTES, "dye (ppb)": BELL + FALSE_PEAKS})
OPTIONS = {"injector": "I", "producer": "P", "rate": 20, "tracer_mass": 1}
FLAGS = "--injector", "I", "--producer", "P", "--rate", "20", "--tracer-mass", "1"


def cut(first, last):
    return LOG[LOG["time (min)"].between(first, last)]


@pytest.mark.parametrize(
    ("text", "pair", "first", "last"),
    [
        ("22:118 min", ("22 min", "118 min"), 22, 118),
        ("22min:4h", ["22min", "4h"], 22, 240),
        ("1 h:0.125", ("1 h", 0.125), 60, 180),
        ("0.025:", (0.025, None), 36, 300),
        (":0.125", (-np.inf, np.float64(0.125)), -20, 180),
        ("-10:110min", ("-10 min", "6600 s"), -10, 110),
        (":", (None, None), -20, 300),
    ],
)
def test_a_window_is_as_good_as_cutting_the_file(tmp_path, text, pair, first, last):
    expected = geoinject.tracer(cut(first, last), **OPTIONS)
    assert geoinject.tracer(LOG, window=pair, **OPTIONS).equals(expected)
    LOG.to_csv(tmp_path / "whole.csv", index=False)
    cut(first, last).to_csv(tmp_path / "cut.csv", index=False)
    windowed = command("tracer", tmp_path / "whole.csv", *FLAGS, "--window", text)
    assert (windowed.exit_code, windowed.output) == (
        0,
        command("tracer", tmp_path / "cut.csv", *FLAGS).output,
    )


def test_a_window_counts_from_the_injection_date():
    log = pd.DataFrame({"date": pd.Timestamp("2024-03-01") + pd.to_timedelta(MINUTES, "min")})
    log["dye (ppb)"] = LOG["dye (ppb)"]
    arcs = geoinject.tracer(log, injection_date="2024-03-01", window=("0.5 h", "4 h"), **OPTIONS)
    assert (arcs.tp[0] * 1440, arcs.peak_concentration[0]) == pytest.approx((100, 100), rel=1e-3)


def test_a_pair_with_no_reading_in_the_window_is_not_monitored(tmp_path):
    log = pd.concat([LOG.assign(producer="P1"), cut(-20, 20).assign(producer="P2")])
    with pytest.warns(UserWarning, match="I to P2: no sample in the window follows the injection"):
        arcs = geoinject.tracer(log, injector="I", window=("0.5 h", "4 h"), plot=tmp_path / "curves.svg")
    assert arcs.tp.isna().tolist() == [False, True]
    assert "I to P2: not monitored" in (tmp_path / "curves.svg").read_text()


@pytest.mark.parametrize(
    ("window", "message"),
    [
        (5, "must be a pair"),
        ("25", "must be a pair"),
        ((1, 2, 3), "must be a pair"),
        ((2, "3 h"), "must end after it starts, but is from day 2 to day 0.125"),
        (("soon", None), "the window: 'soon'"),
        ((float("nan"), None), "the window: 'nan'"),
        ((0, "3 m"), "the window: unknown unit 'm'"),
        ((22, 118), "no reading is in the window.* to day 0.206944"),
    ],
)
def test_a_bad_window_is_refused(window, message):
    with pytest.raises(geoinject.InputError, match=message):
        geoinject.tracer(LOG, window=window, **OPTIONS)


@pytest.mark.parametrize("text", ["5", "1:2:3", ""])
def test_a_window_needs_one_colon(text):
    assert "is not FROM:TO" in command("tracer", "log.csv", "--window", text).stderr
