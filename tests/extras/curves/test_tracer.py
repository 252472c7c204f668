"""Picks on curves whose peaks and integrals are known."""

import io
import math
import os
import runpy
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import signal

import geoinject
from geoinject.extras.curves.noise import prominent_peaks, savitzky_golay
from support import ROOT, command

DAYS = np.arange(0, 40, 0.25)
TI = 12 - 2 * math.sqrt(2 * math.log(10))  # Where the bell is at a tenth of its height.
AREA = 100 * 2 * math.sqrt(2 * math.pi)  # ppb days


def bell(t=DAYS, middle=12.0, width=2.0, height=100.0):
    return height * np.exp(-(((t - middle) / width) ** 2) / 2)


def picks(readings, days=DAYS, columns=None, **options):
    table = pd.DataFrame({"time": days, "concentration (ppb)": readings, **(columns or {})})
    options = {"injector": "I", "producer": "P", "tracer_mass": 10, "rate": 20} | options
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        row = geoinject.tracer(table, **options).iloc[0]
    return row, " ".join(str(warning.message) for warning in caught)


def test_a_bell():
    row, warned = picks(bell())
    assert (row.ti, row.tp, row.cp) == pytest.approx((TI, 12, 100e-9 / 10), rel=2e-3)
    assert (row.f, row.qpt, warned) == (pytest.approx(AREA * 1e-9 * 20 * 86400 / 10, rel=1e-5), 20, "")


def test_a_varying_rate_and_units():
    row, _ = picks(bell(), columns={"rate (t/h)": 3.6 * (8 + DAYS)}, rate=None, tracer_mass="10000 g")
    assert row.f == pytest.approx(picks(bell())[0].f, rel=1e-5)  # The rate averages 20 under the bell.


def test_a_triangle_of_five_samples():
    row, warned = picks([0, 0, 50, 0, 0], [0, 2, 4, 10, 12])
    assert (row.ti, row.tp, row.f) == (2.2, 4, pytest.approx(200e-9 * 2 * 86400))
    assert "may be noise" in warned  # It rests on one reading.


@pytest.mark.parametrize("seed", range(40))
def test_noise_background_and_irregular_unsorted_samples(seed):
    rng = np.random.default_rng(seed)
    days = rng.uniform(-3, 40, 250)
    row, warned = picks(7 + bell(days) + rng.normal(0, 2, 250), days)
    assert (row.ti, row.tp) == pytest.approx((TI, 12), abs=0.8)
    assert (row.peak_concentration, row.f) == pytest.approx((100, AREA * 1.728e-4), rel=0.13)
    assert "peak" not in warned or "tail" in warned
    assert picks(7 + rng.normal(0, 2, 250), days)[0].ti == "NR"


@pytest.mark.parametrize("height", [30, 300])
@pytest.mark.parametrize("day", [3, 9.5, 30])
def test_a_blip_is_no_peak(height, day):
    row, warned = picks(bell() + height * np.isclose(DAYS, day))
    is_harmless = (height, day) == (30, 30)  # If it were tracer, no pick would move by much.
    assert (f"a blip, not a peak, at {day} days" in warned) != is_harmless
    assert (row.ti, row.tp, row.peak_concentration) == pytest.approx((TI, 12, 100), rel=2e-3)


def test_a_last_reading_that_leaps_is_a_blip_only_after_a_return():
    days = np.arange(0.0, 30)
    row, warned = picks(bell(days) + 300 * (days == 29), days)
    assert (row.tp, row.f) == pytest.approx((12, AREA * 1.728e-4), rel=1e-3)
    assert "a blip, not a peak, at 29 days" in warned
    row, warned = picks(300 * (days == 29), days)
    assert (row.tp, "sampling ended before the peak" in warned) == (29, True)


def test_the_first_of_two_peaks():
    row, _ = picks(bell(middle=8, width=1, height=40) + bell(middle=20))
    assert (row.tp, row.peak_concentration) == pytest.approx((8, 40))


@pytest.mark.parametrize("seed", range(10))
def test_smoothing_keeps_a_sharp_first_peak_and_a_plateau_s_corner(seed):
    noise = np.random.default_rng(seed).normal(0, 2, 160)
    row, _ = picks(bell(middle=7, width=0.8, height=60) + bell(middle=30, width=6) + noise, background=0)
    assert (row.ti, row.tp) == pytest.approx((5.28, 7), abs=0.5)
    assert row.peak_concentration == pytest.approx(60, rel=0.15)
    row, _ = picks(np.interp(DAYS, [5, 10], [0, 100]) + noise, background=0)
    assert (row.ti, row.tp) == (pytest.approx(5.5, abs=0.3), pytest.approx(10, abs=1.5))


@pytest.mark.parametrize("kind", ["rounded", "clipped", "undetected"])
def test_noise_that_is_mostly_one_value_is_seldom_a_return(kind):
    returns = 0
    for seed in range(40):
        noise = np.random.default_rng(seed).normal(size=160)
        readings = {
            "rounded": np.round(5 + 0.45 * noise),
            "clipped": np.maximum(noise - 0.3, 0),
            "undetected": [value if value >= 1 else "<1" for value in 0.8 + 0.3 * noise],
        }
        returns += picks(readings[kind])[0].ti != "NR"
    assert returns <= 2  # Noise can look like a hump by chance.


def test_any_curve_gives_times_that_solve_can_read():
    for seed in range(150):
        rng = np.random.default_rng(seed)
        days = np.arange(1.0, rng.choice([3, 12, 25, 60]))
        row, _ = picks(
            bell(days, 3, rng.uniform(1, 20), 50) + rng.normal(0, 10, len(days)), days, background=0
        )
        assert row.ti == "NR" or (0 < row.ti <= row.tp and row.cp > 0)


def test_doubtful_curves_are_flagged():
    assert "may be noise" in picks([5, 5.1, 6.2, 6.4, 6.1, 5], range(6))[1]
    assert "may be tracer; the background is taken as 40," in picks(0 * DAYS + 40, DAYS + 1)[1]


def test_a_column_named_after_its_well():
    row, _ = picks(0 * DAYS, columns={"P1 (ppb)": bell()}, producer="P1", concentration="P1")
    assert row.tolist() == picks(bell(), producer="P1")[0].tolist()


@pytest.mark.parametrize("noise", [0, 1])
@pytest.mark.parametrize("end", [100, 0])
def test_the_start_of_a_plateau(noise, end):
    readings = np.interp(DAYS, [4, 10, 28, 39], [0, 100, 100, end]) + np.random.default_rng(0).normal(
        0, noise, 160
    )
    row, warned = picks(readings)
    assert (row.ti, row.tp) == pytest.approx((4.6, 10), abs=0.8 * noise + 1e-9)
    assert ("lower bound" in warned) == bool(end)


@pytest.mark.parametrize("readings", [0 * DAYS, 0 * DAYS + 3, ["<0.1"] * 160, 3.0 + 50 * (DAYS == 9)])
def test_no_recovery(readings):
    assert picks(readings)[0][["ti", "tp", "cp", "f"]].tolist() == ["NR"] * 4


def test_readings_below_the_detection_limit():
    row, _ = picks([value if value >= 0.1 else "<0.1" for value in bell()])
    assert (row.ti, row.f) == pytest.approx((TI, AREA * 1.728e-4), rel=2e-3)


@pytest.mark.parametrize(("last", "warning"), [(11, "before the peak"), (15, "f is a lower bound")])
def test_sampling_that_ends_early(last, warning):
    assert warning in picks(bell(DAYS[last >= DAYS]), DAYS[last >= DAYS])[1]


def test_sampling_that_starts_late():
    row, warned = picks(bell(DAYS[40:]), DAYS[40:])
    assert (row.tp, row.peak_concentration) == (12, pytest.approx(100))
    assert "ti is uncertain" in warned


def test_what_is_missing_is_said():
    row, warned = picks(bell(), rate=None)
    assert (row.cp, row.f, "rate is missing" in warned) == (1e-8, None, True)
    row, warned = picks(bell(), tracer_mass=None)
    assert (row.tp, row.cp, row.f, "mass is missing" in warned) == (12, None, None, True)
    row, warned = picks(bell(), tracer_mass="1 g")
    assert (row.f, "check the units" in warned) == (None, True)


@pytest.mark.parametrize(
    "form", ["%Y-%m-%d %H:%M", "%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M %p", "%d %b %Y %H:%M", None]
)
def test_dates(form):
    dates = pd.Timestamp("2024-02-20") + pd.to_timedelta(DAYS, "D")
    row, _ = picks(bell(), dates.strftime(form) if form else dates, injection_date="2024-02-20")
    assert row.tolist() == picks(bell())[0].tolist()


def test_refusals():
    dates = ["01/02/2024", "02/02/2024", "03/02/2024"]
    assert picks([0, 5, 0], dates, injection_date="2024-02-01", date_order="dmy")[0].tp == 1
    for days, options, message in [
        (dates, {"injection_date": "2024-02-01"}, "row 2: .* ambiguous; give --date-order"),
        (dates, {}, "give --injection-date"),
        ([45300, 45301, 45302], {}, "row 2, column time: .* format them as dates"),
        (
            [0, 1, 2],
            {"columns": {"c": [0, -999, 0]}, "concentration": "c"},
            "row 3, column c: -999 .* missing",
        ),
        ([0, None, 2], {}, "row 3: the sample has no time"),
        ([0, "x", 2], {}, "row 3, column time: 'x'"),
        ([0, 1, 2], {"injector": None}, "give --injector"),
        ([0, 1, 2], {"tracer_mass": 0}, "above zero"),
        ([0, 1, 2], {"rate": "3 furlongs"}, "unknown unit"),
        ([0, 1, 2], {"time": "when"}, "no column 'when'"),
        ([0, 1, 2], {"columns": {"tracer_mass": [1, 2, 2]}}, "row 3: the tracer mass .* differs"),
    ]:
        with pytest.raises(geoinject.InputError, match=message):
            picks([0, 5, 0], days, **options)


def test_a_real_curve():
    path = Path(os.environ.get("GEOINJECT_FORGE_CURVE", ""))
    if not path.is_file():
        pytest.skip("GEOINJECT_FORGE_CURVE does not name the Utah FORGE curve")
    result = command("tracer", path, "--injector", "16A", "--producer", "16B", "--time", "Time, hr")
    row = pd.read_csv(io.StringIO(result.stdout)).iloc[0]
    assert (24 * row.tp, row.peak_concentration) == pytest.approx((10.64, 438.7), rel=1e-3)
    assert 24 * row.ti == pytest.approx(5.083, rel=1e-3)
    assert "f is a lower bound" in result.stderr


@pytest.mark.parametrize("noise", [0, 0.5])
@pytest.mark.parametrize("level", [0, 7])
@pytest.mark.parametrize(
    ("dirt", "first"), [([30], 0), ([500], 0), ([60, 40, 20], 0), ([40, 40, 40, 30, 10], -0.5), ([25], 0.25)]
)
def test_a_dirty_start_is_not_the_background(dirt, first, level, noise):
    days = DAYS + first
    readings = level + bell(days) + np.random.default_rng(1).normal(0, noise, 160)
    readings[: len(dirt)] += dirt
    row, warned = picks(readings, days)
    assert (row.ti, row.tp, row.f) == pytest.approx((TI, 12, AREA * 1.728e-4), rel=0.03)
    assert "background" in warned


def test_a_dirty_start_among_few_samples():
    row, _ = picks([45, 0, 0, 50, 100, 50, 0], range(7))
    assert (row.tp, row.f) == (4, pytest.approx(200 * 1.728e-4))
    assert picks([45, 20, 3, 3, 3, 3, 3], range(7))[0].ti == "NR"


def test_a_much_larger_peak_is_named():
    row, warned = picks(bell(middle=5, width=1, height=20) + bell(middle=24))
    assert (row.tp, "one 5 times as high follows on day 24" in warned) == (5, True)
    assert picks(bell(middle=5, width=1, height=80) + bell(middle=24))[1] == ""


def test_a_return_that_gives_no_f():
    assert "f is near 0" in picks(bell(), rate=0)[1]
    assert "f is near 0" in picks(bell(), tracer_mass="20 t")[1]
    assert "cancel 100% of the return" in picks(bell(), background=40)[1]


@pytest.mark.parametrize("noise", [2, 15])
def test_a_logger_s_many_noisy_readings(noise):
    days = np.linspace(-1, 30, 60_000)
    row, warned = picks(5 + bell(days) + np.random.default_rng(0).normal(0, noise, len(days)), days)
    assert warned == ""
    assert (row.ti, row.tp, row.peak_concentration) == pytest.approx((TI, 12, 100), rel=0.04)


@pytest.mark.parametrize("noise", [0, 0.4])
@pytest.mark.parametrize(("dip", "length"), [(10.5, 2), (9, 12), (6, 4)])
def test_ti_is_the_first_crossing_that_lasts(dip, length, noise):
    days = np.arange(-3.0, 110)
    shelf = np.where((days >= 10) & (days < 80), 14.0, 0)
    shelf[(days >= 25) & (days < 25 + length)] = dip
    readings = shelf + bell(days, 55, 6) + np.random.default_rng(0).normal(0, noise, len(days))
    row, _ = picks(readings, days)
    assert (row.ti, row.tp) == pytest.approx((9 + 11.4 / 14, 55), abs=0.1)


def test_a_crossing_that_does_not_last_is_not_ti():
    readings = bell(middle=20) + np.interp(DAYS, [2, 4, 10], [0, 8, 8]) * (DAYS < 17)
    readings[24:26] = 11
    assert picks(readings)[0].ti > 13


@pytest.mark.parametrize("level", [0, 30])
@pytest.mark.parametrize("lost_as", [0, "background", "ND"])
@pytest.mark.parametrize("lost", [[9], [10, 11], [12], [11, 12, 13], [14, 15], [9, 11]])
def test_a_lost_reading_is_no_feature(lost, lost_as, level):
    days = np.arange(-3.0, 40)
    readings = (level + bell(days, width=3)).tolist()
    for day in lost:
        readings[day + 3] = level if lost_as == "background" else lost_as
    row, warned = picks(readings, days)
    assert (row.ti, row.tp, row.f) == pytest.approx((5.56, 12, 1.5 * AREA * 1.728e-4), rel=0.04)
    assert f"a lost reading, at {', '.join(map(str, lost))} days" in warned


def test_a_lost_reading_among_few_samples():
    row, warned = picks([0, 0, 10, 40, 0, 100, 60, 30, 10, 0], range(10))
    assert (row.tp, "a lost reading, at 4 days" in warned) == (5, True)


def test_a_valley_that_reaches_zero_is_not_lost():
    row, warned = picks(np.round(bell(middle=8, width=0.7, height=60) + bell(middle=13, width=0.7)))
    assert (row.tp, warned) == (8, "")


@pytest.mark.parametrize("noise", [0, 0.5])
@pytest.mark.parametrize(
    "start",
    [np.full(30, -57), np.full(45, -60), -55 * np.exp(-np.arange(48) / 9), 200 * np.exp(-np.arange(48) / 8)],
    ids=["dry", "dry almost to the injection", "settling from below", "settling from above"],
)
def test_the_background_is_the_level_just_before_the_injection(start, noise):
    days = np.arange(-12, 30, 0.25)
    readings = 60 + bell(days) + np.random.default_rng(2).normal(0, noise, len(days))
    readings[: len(start)] += start
    row, warned = picks(readings, days)
    assert (row.ti, row.tp, row.f) == pytest.approx((TI, 12, AREA * 1.728e-4), rel=0.07)
    assert "--background" not in warned  # Many readings show it, so there is no doubt.


def test_dirty_bottles_just_before_the_injection_are_not_the_background():
    days = np.arange(-4, 30, 0.25)
    row, _ = picks(5 + bell(days) + 30 * ((days > -0.8) & (days <= 0)), days)
    assert row.f == pytest.approx(AREA * 1.728e-4, rel=0.01)


@pytest.mark.parametrize("drift", [-6, -2, 2, 6])
def test_a_background_that_drifts(drift):
    days = np.arange(-3, 60, 0.25)
    readings = 20 + bell(days) + drift * days / 60
    row, warned = picks(readings, days)
    assert (row.f, "taken to drift" in warned) == (pytest.approx(AREA * 1.728e-4, rel=0.01), True)
    assert picks(readings, days, background=20)[0].f / row.f == pytest.approx(1 + 30 * drift / AREA, rel=0.01)


def test_a_long_tail_is_not_drift():
    days = np.arange(-3.0, 200)
    tracer = np.where(
        days > 0, 100 * np.minimum(bell(days, 20, 4, 1) + (days > 20), 400 / (days**2 + 1e-9)), 0
    )
    row, warned = picks(tracer, days)
    assert (row.f, warned) == (pytest.approx(tracer[:-1].sum() * 1.728e-4, rel=1e-3), "")


def test_noise_seldom_makes_a_long_tail_pass_for_drift():
    days = np.arange(-10.0, 160)
    tracer = bell(days, 18, 5) + np.where(days > 18, 20 * np.exp(-days / 80), 0)
    taken_for_drift = 0
    for seed in range(40):
        readings = 20 + tracer + np.random.default_rng(seed).normal(0, 2, len(days))
        taken_for_drift += "taken to drift" in picks(readings, days)[1]
    assert taken_for_drift <= 1


def test_the_tail_shows_the_background_where_sampling_began_late():
    days = np.arange(8.0, 40)
    row, warned = picks(50 + bell(days), days)
    assert (row.peak_concentration, "the background is taken as 50," in warned) == (pytest.approx(100), True)


@pytest.mark.parametrize("mark", [">70", "\u2265 70", ">70 ppb", 70])
@pytest.mark.parametrize("noise", [0, 1])
def test_a_clipped_peak(mark, noise):
    readings = bell() + np.random.default_rng(0).normal(0, noise, 160)
    row, warned = picks([value if value < 70 else mark for value in readings], background=0)
    assert (row.ti, row.tp, row.f) == pytest.approx((TI, 12, AREA * 1.728e-4), rel=0.04)
    assert (row.peak_concentration, "the peak is clipped" in warned) == (70, True)


def test_a_gap_is_named_only_where_a_pick_rests_on_it():
    for start, end, doubt in [
        (11, 14, "tp and f are uncertain"),
        (6, 8.5, "ti and tp are uncertain"),
        (25, 35, None),
    ]:
        days = DAYS[(start >= DAYS) | (end <= DAYS)]
        warned = picks(bell(days), days)[1]
        assert warned == (f"I to P: the samples have a gap after day {start}, so {doubt}" if doubt else "")


@pytest.mark.parametrize("samples_a_day", [12, 4], ids=["day and night", "by day only"])
def test_a_gap_over_a_late_and_narrow_peak_is_named(samples_a_day):
    days = np.arange(12 * 160) / 12
    days = days[(np.arange(len(days)) % 12 < samples_a_day) & ((days <= 96) | (days >= 104))]
    assert "gap after day" in picks(bell(days, 100, 3), days)[1]


@pytest.mark.parametrize(("start", "end"), [(9, 15), (13, 19)], ids=["peak", "fall"])
def test_f_follows_the_curve_across_a_gap(start, end):
    days = DAYS[(start >= DAYS) | (end <= DAYS)]
    assert np.trapezoid(bell(days), days) != pytest.approx(AREA, rel=0.1)
    assert picks(bell(days), days)[0].f == pytest.approx(AREA * 1.728e-4, rel=0.06)


def test_lost_readings_in_a_valley_follow_it_down():
    days = np.arange(-3.0, 40)
    readings = bell(days, 10, 3) + bell(days, 22, 3)
    whole = picks(readings, days)[0]
    readings[(days >= 14) & (days <= 18)] = 0
    assert picks(30 * (readings > 0) + readings, days)[0].f == pytest.approx(whole.f, rel=0.05)


def test_a_flicker_of_the_last_digit_is_no_return():
    assert picks([19] * 4 + [20] * 12 + [19] * 4, range(20))[0].ti == "NR"


def test_a_faint_tail_that_may_be_drift_is_named():
    days = np.arange(-3, 200, 0.5)
    tail = np.where(days > 12, 4 - days / 80, 0)
    assert "if it is drift, f is" in picks(20 + bell(days) + tail, days)[1]


def test_a_shelf_after_a_late_start_is_not_the_background(benchmark):
    assert benchmark["judge"](benchmark["make_curve"](101417)).wrong == []


def test_a_gap_is_named_though_another_is_near():
    days = np.array([-2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 13, 14, 15, 18, 19, 20, 21, 22, 23, 24.0])
    assert "a gap after day 8, so" in picks(bell(days), days)[1]


@pytest.mark.parametrize(
    "days",
    [DAYS[DAYS % 1 < 0.3], np.arange(0, 40, 1 / 12)[np.arange(480) % 12 < 4]],
    ids=["twice a day", "four times a day"],
)
def test_nights_are_not_gaps(days):
    assert picks(bell(days), days)[1] == ""


def test_a_clear_rise_on_a_high_background_draws_no_warning():
    assert picks(600 + bell())[1] == ""


@pytest.fixture(scope="module")
def benchmark():
    return runpy.run_path(str(ROOT / "benchmarks" / "picks.py"))


def test_a_sample_of_the_benchmark_s_spoiled_curves(benchmark):
    outcomes = [benchmark["judge"](benchmark["make_curve"](seed)) for seed in range(200)]
    assert sum(bool(one.wrong) for one in outcomes) <= 14
    assert sum(bool(one.wrong) and not one.is_explained for one in outcomes) <= 4
    assert sum(not one.wrong and one.warnings != "" for one in outcomes) <= 105


def test_a_sample_of_the_benchmark_s_hidden_backgrounds(benchmark):
    outcomes = [benchmark["judge"](benchmark["make_hard_curve"](seed)) for seed in range(200)]
    assert sum(bool(one.wrong) for one in outcomes) <= 16
    assert sum(bool(one.wrong) and not one.is_explained for one in outcomes) <= 2


def test_a_sample_of_the_benchmark_s_clean_curves(benchmark):
    for seed in range(60):
        outcome = benchmark["judge"](benchmark["make_curve"](seed, clean=True))
        doubts = [line for line in outcome.warnings.splitlines() if "times as high follows" not in line]
        assert (seed, outcome.wrong, doubts) == (seed, [], [])


def test_the_filter_and_the_peaks_are_scipy_s():
    rng = np.random.default_rng(0)
    for window in (5, 17, 99):
        y = rng.normal(size=200).cumsum()
        assert savitzky_golay(y, window)[0] == pytest.approx(signal.savgol_filter(y, window, 2), abs=1e-9)
        y = np.repeat(y, rng.integers(1, 4, 200))
        assert (
            list(prominent_peaks(y, window / 40)) == signal.find_peaks(y, prominence=window / 40)[0].tolist()
        )
