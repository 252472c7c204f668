"""Finds and mends the readings that do not show the tracer: lost ones, clipped ones and blips."""

import numpy as np

from ..._fortran import TIE, Floats, Mask
from .noise import ENOUGH_SAMPLES, OBVIOUS, SIGNIFICANT, chance_range, first_true, running_median, shows_noise

# These are fractions of the peak.
_NOTHING = 0.01  # A higher reading was not lost.
_FOOT = 0.02  # A lower one is not on the flank of a clipped peak.
_FLOOR = 0.05  # A lower one is too noisy for its logarithm to show how the flank bends.
_FINE = 0.002  # In a record that is rounded more coarsely, equal readings may be chance.
_SMALLEST_BLIP = 0.12  # On a slope or at the end, a smaller leap is left alone.

_ABRUPT = 0.8  # A drop by less than this fraction of the reading beside it is no loss.
_SHOOTING = 1.7  # A reading from which the trend would leap to this multiple is a blip, and shows no loss.
_FEW = 3  # More zeros in a row are no loss, unless the return is long. Fewer equal tops are no clip.
_STEEP = 0.4  # A rise that slows to this fraction of its steepest slope was not cut off.
_STRAIGHT = 0.8  # Nor was one that always keeps this fraction of it.
_MOST_RESTORED = 3  # The flanks of a peak cannot vouch for more than this many times their height.
_REACH = 0.1  # Over less than this fraction of a hole's width, noise would rule the slope beside it.
_SUDDEN = 3  # A leap is no blip unless it is over this many times the change that leads up to it.
_SPARSE = 5  # In a hump of fewer readings, a lone one may be the peak.


def find_lost(readings: Floats, noise: float) -> Mask:
    """Which readings drop abruptly to zero from a curve that carries on after them, as when a bottle was
    spilt or a logger's pump stopped. A curve that comes down to zero by degrees has lost nothing."""
    lost = np.zeros(len(readings), dtype=bool)
    sound = np.flatnonzero(readings > max(SIGNIFICANT * noise, _NOTHING * running_median(readings).max()))
    # Each run of low readings lies between two sound ones. The next sound ones outward give the trends.
    runs = np.flatnonzero(np.diff(sound) > 1)
    if len(sound) <= _FEW or not len(runs):
        return lost
    left, right = sound[runs], sound[runs + 1]
    inner = np.array([left, right])
    outer = sound.take([runs - 1, runs + 2], mode="clip")
    # A trend is what the slope predicts for one sample into the run, as a fraction of the reading beside it.
    has_slope = (inner != outer) & (np.abs(inner - outer) <= _FEW + 1)
    trends = np.where(has_slope, 2 - readings[outer] / readings[inner], np.nan)
    lower, higher = np.where(readings[left] < readings[right], trends, trends[::-1])
    # The curve could more easily have come down to zero from the lower side, so that side decides, unless
    # it is a lone reading and shows no trend.
    carries_on = (np.where(np.isnan(lower), higher, lower) > TIE) & (higher < _SHOOTING)
    carries_on &= (np.abs(inner - outer) == 1).any(axis=0)  # Two lone readings are blips, not a curve.
    edge = readings[inner].min(axis=0)
    highest_in_run = np.maximum.reduceat(readings, np.column_stack([left + 1, right]).ravel())[::2]
    is_abrupt = edge - highest_in_run > np.maximum(_ABRUPT * edge, chance_range(noise, len(readings)))
    is_brief = right - left - 1 <= max(_FEW, len(sound) // 4)

    is_lost = carries_on & is_abrupt & is_brief
    # Readings that are zero so often are noise around a detection limit.
    if np.sum((right - left - 1)[is_lost]) <= len(sound) / 2:
        for start, end in zip(left[is_lost] + 1, right[is_lost], strict=True):
            lost[start:end] = True
    return lost


def find_clipped(days: Floats, readings: Floats) -> Mask:
    """Which readings stand at the top of the instrument's range, where the table does not mark them.

    They are three or more that are exactly the highest, in a curve that is recorded too finely for that to
    be chance, and that either shows noise elsewhere or is cut off in mid-rise. Other flat tops are plateaus.
    """
    at_top = readings == readings.max()
    others = readings[~at_top]
    if np.count_nonzero(at_top) >= _FEW and len(others) >= ENOUGH_SAMPLES:
        is_fine = np.diff(np.unique(readings)).min() < _FINE * np.ptp(readings)
        if is_fine and (shows_noise(others) or _is_cut_off(days, readings, first_true(at_top))):
            return at_top
    return np.zeros(len(readings), dtype=bool)


def _is_cut_off(days: Floats, readings: Floats, top: int) -> bool:
    """Whether a curve still climbs steeply as it reaches its top. A straight ramp was drawn, not cut."""
    rise = np.flatnonzero(readings[:top] > readings[0] + _FOOT * np.ptp(readings))
    slopes = np.diff(readings[rise]) / np.diff(days[rise])
    if len(slopes) < 2:
        return False
    return bool(slopes[-1] > _STEEP * slopes.max() and slopes.min() < _STRAIGHT * slopes.max())


def bridge(days: Floats, readings: Floats, bad: Mask) -> Floats:
    """The readings, with a straight line across the bad ones. It serves until `estimate` can."""
    return np.where(bad, np.interp(days, days[~bad], readings[~bad]), readings)


def estimate(days: Floats, excess: Floats, at: Floats) -> Floats:
    """The concentration above the background on days that lie between the samples. Days start at 0.

    A return bends gently once the logarithms of both time and concentration are taken. There, a cubic through
    two samples on each side follows a peak, a flank or a valley. Beyond the last sample it stays level.
    """
    highest = running_median(excess).max()
    if highest <= 0 or len(days) <= _FEW:
        return np.interp(at, days, excess)
    floor = _FLOOR * highest
    x = np.log(np.maximum(days, min(days[1], at.min()) / 2))
    y = np.log(np.maximum(excess + floor, floor / 2))
    right = np.searchsorted(days, at).clip(max=len(days) - 1)
    left, new_x = right - 1, np.log(np.minimum(at, days[-1]))
    reach = _REACH * (x[right] - x[left])
    first = (np.searchsorted(x, x[left] - reach) - 1).clip(0)
    last = np.searchsorted(x, x[right] + reach).clip(max=len(x) - 1)
    knots = np.array([first, left, right, last])
    with np.errstate(invalid="ignore"):  # There is no slope beside the first or the last sample.
        slopes = np.diff(y[knots], axis=0) / np.diff(x[knots], axis=0)
    left_bend, right_bend = np.diff(slopes, axis=0) / (x[knots[2:]] - x[knots[:2]])
    bend = np.nan_to_num(left_bend + (right_bend - left_bend) * (new_x - x[first]) / (x[last] - x[first]))
    new_y = y[left] + (new_x - x[left]) * (slopes[1] + bend * (new_x - x[right]))
    return np.exp(np.minimum(new_y, np.log(_MOST_RESTORED * highest))) - floor


def find_blips(days: Floats, readings: Floats, noise: float) -> Mask:
    """Which readings leap away from both their neighbours, where the curve does not lead up to them."""
    blips = np.zeros(len(readings), dtype=bool)
    if len(readings) >= ENOUGH_SAMPLES:
        blips[-1] = _ends_in_a_blip(readings, noise)
        for _ in range(2):  # One blip can hide another that is two samples away.
            blips |= _lone_blips(days, bridge(days, readings, blips), noise)
    return blips


def _ends_in_a_blip(readings: Floats, noise: float) -> bool:
    """Whether the last reading leaps up from the tail of a return. With no return before it, it may be the
    first of the tracer."""
    highest = running_median(readings[:-1]).max()
    earlier, previous, last = readings[-3:]
    is_in_tail = highest > max(SIGNIFICANT * noise, 2 * previous)
    least_leap = max(OBVIOUS * noise, _SMALLEST_BLIP * highest, _SUDDEN * abs(previous - earlier))
    return bool(is_in_tail and last - previous > least_leap)


def _lone_blips(days: Floats, readings: Floats, noise: float) -> Mask:
    medians = running_median(readings)
    highest = medians.max()
    suspects = np.flatnonzero(np.abs(readings - medians) > SIGNIFICANT * noise)
    if not len(suspects):
        return np.zeros(len(readings), dtype=bool)
    # Each suspect and its four neighbours are turned, if need be, so that it leaps upward.
    sign = np.sign(readings[suspects] - medians[suspects])
    outer_left, left, middle, right, outer_right = (
        sign * readings.take(suspects + offset, mode="clip") for offset in range(-2, 3)
    )
    leap = middle - np.maximum(left, right)
    # How far the curve climbs towards the suspect on each side. Over a longer step, it would climb further.
    steps = np.pad(np.diff(days), 1, mode="edge")
    left_approach = (left - outer_left) * np.clip(steps[suspects] / steps[suspects - 1] / 2, 1, 4)
    right_approach = (right - outer_right) * np.clip(steps[suspects + 1] / steps[suspects + 2] / 2, 1, 4)
    is_sudden = leap > _SUDDEN * np.maximum(np.abs(left_approach), np.abs(right_approach))
    # The curve climbs to a real peak from both sides. On a slope, it climbs from one side only.
    is_on_slope = np.minimum(left_approach, right_approach) <= 0
    trend = np.maximum(left + np.maximum(left_approach, 0), right + np.maximum(right_approach, 0))
    breaks_trend = middle - trend > max(SIGNIFICANT * noise, _SMALLEST_BLIP * highest)
    is_blip = is_sudden
    if len(readings) > ENOUGH_SAMPLES:  # This finer test needs the noise, and day 0 was no sample.
        is_blip |= is_on_slope & breaks_trend
    if np.count_nonzero(medians > highest / 2) < _SPARSE:
        is_blip &= medians[suspects] <= highest / 2

    # A blip makes its neighbour look like one too. Of the two, it lies further off the line.
    off_line = np.zeros(len(readings))
    off_line[suspects[is_blip]] = (middle - (left + right) / 2)[is_blip]
    return (off_line > np.roll(off_line, 1)) & (off_line >= np.roll(off_line, -1))
