"""The background is the steady level just before the rise, whatever comes before it."""

import math
import warnings

import numpy as np
import pandas as pd
import pytest

import geoinject

SEEDS = range(25)


def picks(days, readings, **options):
    table = pd.DataFrame({"time (days)": days, "chloride (mg/l)": readings})
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        row = geoinject.tracer(
            table, injector="I", producer="P", rate=1e-6, tracer_mass=1e-3, **options
        ).iloc[0]
    return row, "\n".join(str(warning.message) for warning in caught)


class Bell:
    """A bell on a steady background, of sizes that the seed chooses. 12 samples or more precede it."""

    def __init__(self, seed):
        self.rng = rng = np.random.default_rng(seed)
        self.level, self.step = 10 ** rng.uniform(0, 3.5), 10 ** rng.uniform(-3, 0.5)
        self.height = self.level * 10 ** rng.uniform(-1.4, 0.4)
        width, self.foot = rng.uniform(3, 9), int(rng.integers(12, 60))
        middle = self.foot + 4 * width
        samples = np.arange(int(middle + width * rng.uniform(5, 12)))
        late = rng.choice([0, 1, 5])
        self.days = (samples + late) * self.step
        self.readings = self.level + self.height * np.exp(-(((samples - middle) / width) ** 2) / 2)
        self.readings += rng.normal(0, self.height * rng.choice([0, 0.002, 0.008]), len(samples))
        self.ti = (late + middle - width * math.sqrt(2 * math.log(10))) * self.step
        self.tp = (late + middle) * self.step

    def check(self):
        """Assert the right picks, and return the warnings."""
        row, warned = picks(self.days, self.readings)
        assert (row.ti, row.tp) == pytest.approx((self.ti, self.tp), abs=1.6 * self.step)
        assert row.peak_concentration == pytest.approx(self.height, rel=0.04)
        return warned


def names_the_level(warned, level):
    taken = float(warned.split("the background is taken as ")[1].split(",")[0])
    return taken == pytest.approx(level, rel=0.03) and "--background" in warned and "--window" in warned


@pytest.mark.parametrize("seed", SEEDS)
def test_no_single_reading_moves_the_background(seed):
    for factor in (0.9, 0.99, 1.01, 1.5):
        for k in (0, 1, 7):
            bell = Bell(seed)
            bell.readings[k] *= factor
            bell.check()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_low_first_reading_and_a_tail_that_sinks(seed):
    bell = Bell(seed)
    bell.readings[0] *= bell.rng.uniform(0.97, 0.998)
    sinking = np.clip((bell.days - bell.tp) / (bell.days[-1] - bell.tp), 0, 1) ** 2
    bell.readings -= sinking * min(0.5 * bell.height, 0.2 * bell.level)
    bell.check()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("decay", [1, 0.5])
@pytest.mark.parametrize("sign", [1, -1])
def test_unsettled_first_readings_are_left_out(seed, decay, sign):
    bell = Bell(seed)
    count = bell.rng.integers(2, 6)
    offset = sign * bell.height * bell.rng.uniform(0.3, 3 if sign > 0 else 0.35)
    bell.readings[:count] += offset * decay ** np.arange(count)
    assert names_the_level(bell.check(), bell.level)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("dry_end", [0, 1, 200])
def test_a_probe_that_is_wetted_late(seed, dry_end):
    bell = Bell(seed)
    dry = bell.level * bell.rng.choice([0, 0.01])
    wetted = bell.rng.integers(2, bell.foot - 5)
    bell.readings[:wetted] = dry
    bell.readings[wetted] *= bell.rng.choice([1, 0.6])
    bell.readings = np.append(bell.readings, np.full(dry_end, dry))
    bell.days = bell.days[0] + bell.step * np.arange(len(bell.readings))
    warned = bell.check()
    assert names_the_level(warned, bell.level)
    assert ("seem dry" in warned, "cancel" in warned) == (dry_end > 0, False)


def test_a_dry_probe_takes_nothing_from_f_when_the_background_is_given():
    bell = Bell(0)
    expected = picks(bell.days, bell.readings, background=bell.level)[0].f
    bell.readings[:6] = bell.readings[-3:] = 0
    assert picks(bell.days, bell.readings, background=bell.level)[0].f == pytest.approx(expected, rel=0.01)


def test_a_small_jump_is_tracer_with_a_warning_and_a_window_overrules_that():
    days = np.arange(100.0)
    readings = 15 * ((days >= 20) & (days < 60)) + 100 * np.exp(-(((days - 45) / 3) ** 2) / 2)
    row, warned = picks(days, readings)
    assert (math.floor(row.ti), "the jump on day 20" in warned, names_the_level(warned, 0)) == (
        19,
        True,
        True,
    )
    assert picks(days, readings, window=(20, 59))[0].ti == pytest.approx(45 - 6.44, abs=0.2)


def test_a_given_background_makes_high_first_readings_tracer():
    days = np.arange(1.0, 60)
    readings = 50 + 8 * (days < 4) + 10 * np.exp(-(((days - 30) / 4) ** 2) / 2)
    assert picks(days, readings)[0].tp == 30
    assert picks(days, readings, background=50)[0].tp < 4


def test_a_jump_from_a_given_background_is_tracer():
    days = np.arange(80.0)
    readings = 50 * (days >= 20) + 100 * np.exp(-(((days - 45) / 3) ** 2) / 2)
    assert picks(days, readings)[0].ti == pytest.approx(45 - 6.44, abs=0.2)
    assert picks(days, readings, background=0)[0].ti == pytest.approx(19.3)


@pytest.mark.parametrize("first_day", [-5, 0, 9])
def test_the_stairs_of_coarsely_rounded_readings_are_no_jumps(first_day):
    days = np.arange(first_day, 60, 0.05)
    readings = np.round(300 + 20 * np.exp(-((np.log(np.maximum(days, 1) / 22) / 0.3) ** 2) / 2))
    row, warned = picks(days, readings)
    assert (row.peak_concentration, "background" in warned) == (20, False)


def test_a_valley_after_a_late_start_is_not_the_background():
    days = np.arange(10.0, 120)
    readings = 20 + 80 * np.exp(-(((days - 11) / 8) ** 2) / 2) + 60 * np.exp(-(((days - 50) / 12) ** 2) / 2)
    row, warned = picks(days, readings)
    assert (row.tp, names_the_level(warned, 20)) == (11, True)


def test_the_foot_of_a_sparse_rise_is_not_the_background():
    days = [2, 3, 4, 5, 6, 8, 10, 12, 14, 17, 20, 24, 28, 35]
    row, _ = picks(days, [2, 6, 20, 48, 80, 134, 152, 140, 115, 76, 47, 24, 13, 5])
    assert row.peak_concentration == 150


def test_a_curve_that_never_nears_zero_has_no_background_of_zero():
    row, warned = picks(range(1, 8), [410, 470, 520, 500, 480, 460, 430])
    assert (row.peak_concentration, names_the_level(warned, 410)) == (110, True)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_smooth_rise_at_the_end_of_a_few_steady_readings(seed):
    rng = np.random.default_rng(seed)
    count, level = rng.integers(8, 12), 10 ** rng.uniform(0, 3)
    days, steady = np.arange(1.0, count + 1), level * (1 + rng.normal(0, 5e-4, count))
    rise = np.append(np.zeros(count - 4), [0.06, 0.25, 0.55, 1]) * level * rng.uniform(0.04, 0.18)
    row, warned = picks(days, steady + rise)
    assert (row.ti, row.tp) == pytest.approx((count - 2.79, count), abs=0.15)
    assert "sampling ended before the peak" in warned
    assert picks(days, steady)[0].ti == "NR"


def test_any_readings_give_picks_or_nr():
    """Short runs of a few values make every tie and every empty stretch that the rule can meet."""
    for seed in range(300):
        rng = np.random.default_rng(seed)
        values = rng.choice([-3, 0, 0, 1, 99, 100, 101, 130, 400], rng.integers(1, 12))
        readings = np.repeat(values, rng.integers(1, 6, len(values)))
        days = np.arange(len(readings)) + rng.integers(1 - min(len(readings), 6), 3) + 0.5
        row, _ = picks(days, readings)
        assert row.ti == "NR" or 0 < row.ti <= row.tp
