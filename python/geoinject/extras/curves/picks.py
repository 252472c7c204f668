"""Picks the arrival and the peak off one return curve (Lovekin 1987, Section 3.2 and Figure 2).

The thesis defines the picks on a smooth curve. The rules that cope with noise and bad readings are ours, and
benchmarks/picks.py measures how well they do.
"""

from typing import NamedTuple

import numpy as np

from ..._fortran import Floats, Mask
from .background import about_the_background, find_background
from .bad_readings import bridge, estimate, find_clipped, find_lost
from .doubts import find_gaps, list_doubts
from .drift import WORTH_CORRECTING, correct_background
from .noise import ENOUGH_SAMPLES, estimate_noise, first_highest, least_rise, measure_noise, shows_noise
from .pairs import Curve
from .shape import ARRIVAL, Shape, Signal


class Breakthrough(NamedTuple):
    """The tracer that came back. Concentrations are above the background, in the unit of the readings."""

    ti: float
    tp: float
    arrival_level: float
    """The concentration at ti."""
    peak: float
    days: Floats
    """From the injection on."""
    excess: Floats
    """The concentration on those days, with bad readings and gaps mended. It is what f integrates."""


class Picks(NamedTuple):
    days: Floats
    """The times of the samples, in order, each once."""
    readings: Floats
    background: Floats
    """At each of those times."""
    breakthrough: Breakthrough | None
    """None if nothing rises above the background."""
    warnings: list[str]


def pick(curve: Curve, start: float, end: float) -> Picks:
    """Find a curve's background, and the breakthrough above it, from the readings between two days."""
    days, readings, undetected, over_range = _average_replicates(curve, start, end)
    if not len(days):
        return Picks(days, readings, readings, None, [])
    has_enough_samples = len(days) >= ENOUGH_SAMPLES
    noise = estimate_noise(days, readings) if has_enough_samples else 0.0
    lost = find_lost(readings, noise)
    mended = bridge(days, readings, lost)
    if not has_enough_samples:
        noise = measure_noise(days, mended)

    level, used, noise, doubts = find_background(days, mended, noise, curve.background)
    levels = np.full(len(days), level)
    no_tracer = undetected & ~lost
    if np.isnan(curve.background):
        offsets = correct_background(days[used], np.where(no_tracer, 0, mended - level)[used], noise, doubts)
        levels += np.interp(days, days[used], offsets)
    excess = np.where(no_tracer, 0, mended - levels)[used]
    # A bottle of plain water reads as the background, and is as much lost as one that reads zero.
    at_background = find_lost(excess, noise)
    excess = bridge(days[used], excess, at_background)

    # No tracer has come back at the moment of injection, so the return starts from 0 on day 0.
    after = days[used] > 0
    signal = Signal(
        days=np.append(0.0, days[used][after]),
        excess=np.append(0.0, excess[after]),
        lost=np.append(False, (lost[used] | at_background)[after]),
        clipped=np.append(False, (over_range[used] | find_clipped(days[used], readings[used]))[after]),
        has_enough_samples=has_enough_samples,
        is_noisy=has_enough_samples and shows_noise(mended),
        noise=noise,
        threshold=least_rise(readings, noise, level),
    )
    warnings = [about_the_background("; ".join(doubts), np.interp(0, days, levels))] if doubts else []
    breakthrough = None
    if signal.rises():
        breakthrough = _find_breakthrough(signal.averaged_if_dense(), level, warnings)
    else:
        if signal.excess.max() > 2 * signal.threshold:
            day = signal.days[first_highest(signal.excess)]
            warnings.append(f"a lone reading at {day:.4g} days is taken as a blip, not a return")
        if days[0] > 0 and level > signal.threshold and np.isnan(curve.background):
            doubt = "no sample precedes the injection, so the steady level may be tracer"
            warnings.append(about_the_background(doubt, level))
    return Picks(days, readings, levels, breakthrough, warnings)


def _average_replicates(curve: Curve, start: float, end: float) -> tuple[Floats, Floats, Mask, Mask]:
    """The distinct times in the window, in order, the mean reading at each, whether all its readings were
    undetected, and whether any was over the range."""
    days, group = np.unique(curve.days, return_inverse=True)
    readings = np.bincount(group, curve.readings) / np.bincount(group)
    undetected = np.bincount(group, ~curve.undetected) == 0
    over_range = np.bincount(group, curve.over_range) > 0
    used = (start <= days) & (days <= end)
    return days[used], readings[used], undetected[used], over_range[used]


def _find_breakthrough(signal: Signal, background: float, warnings: list[str]) -> Breakthrough | None:
    """The picks of a signal that rises. Any doubts about them are added to `warnings`."""
    shape = Shape(signal)
    if shape.looks_like_noise():
        warnings.append("the readings above the background look like noise, and are not taken as a return")
        return None
    marks = shape.landmarks()
    warnings += list_doubts(shape, marks, background)
    height = shape.smooth[marks.peak]
    # The top of a clipped peak is only estimated, so what was measured is reported.
    measured = signal.excess[marks.peak] if shape.clipped[marks.peak] else height
    tp, (days, excess) = float(shape.days[marks.peak]), _fill_gaps(shape)
    return Breakthrough(marks.ti, tp, float(ARRIVAL * height), float(measured), days, excess)


def _fill_gaps(shape: Shape) -> tuple[Floats, Floats]:
    """The days and the concentrations, with estimates in the gaps if straight lines would put f out."""
    days, excess, gaps = shape.days, shape.cleaned, np.flatnonzero(find_gaps(shape.days))
    if not len(gaps):
        return days, excess
    new_days = np.linspace(days[gaps], days[gaps + 1], 10, axis=1)[:, 1:-1].ravel()
    places = np.searchsorted(days, new_days)
    all_days = np.insert(days, places, new_days)
    filled = np.insert(excess, places, estimate(days, excess, new_days))
    change = float(np.trapezoid(filled, all_days) - np.trapezoid(excess, days))
    return (all_days, filled) if abs(change) > WORTH_CORRECTING * shape.area else (days, excess)
