"""Finds and mends the readings that do not show the tracer: lost ones, clipped ones and blips."""

import numpy as np

from ..._fortran import TIE, Floats, Mask
from .noise import ENOUGH_SAMPLES, OBVIOUS, SIGNIFICANT, chance_range, first_true, running_median, shows_noise

# These are fractions of the peak.
_NOTHING = 0.01  # A higher reading was not lost.
_FOOT = 0.02  # A lower one is not on the flank of a clipped peak.
_FLOOR = 0.03  # A lower one is too noisy for its logarithm to show how the flank bends.
_FINE = 0.002  # In a record that is rounded more coarsely, equal readings may be chance.
_SMALLEST_BLIP = 0.12  # On a slope or at the end, a smaller leap is left alone.

_ABRUPT = 0.8  # A drop by less than this fraction of the reading beside it is no loss.
_SHOOTING = 1.7  # A reading from which the trend would leap to this multiple is a blip, and shows no loss.
_FEW = 3  # More zeros in a row are no loss, unless the return is long. Fewer equal tops are no clip.
_STEEP = 0.4  # A rise that slows to this fraction of its steepest slope was not cut off.
_STRAIGHT = 0.8  # Nor was one that always keeps this fraction of it.
_MOST_RESTORED = 3  # The flanks of a peak cannot vouch for more than this many times their height.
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


def bridge(days: Floats, readings: Floats, too_low: Mask) -> Floats:
    """The readings, with each run of those that are `too_low` raised to a parabola between its neighbours.

    The parabola bends as the slopes on the two sides demand, so it restores a peak that the run hid. A run at
    either end of the curve is left as it is.
    """
    sound = np.flatnonzero(~too_low)
    if len(sound) < 2 or not too_low.any():
        return readings
    inside = sound[0] + np.flatnonzero(too_low[sound[0] : sound[-1]])
    after = np.searchsorted(sound, inside)
    left, right = sound[after - 1], sound[after]
    # The slopes beside a long run are measured over several samples, or noise would rule them.
    reach = np.maximum((right - left) // 4, 1)
    outer_left = sound[np.maximum(after - 1 - reach, 0)]
    outer_right = sound[np.minimum(after + reach, len(sound) - 1)]
    with np.errstate(invalid="ignore"):  # There is no slope beside the first or the last sound reading.
        left_slope = (readings[left] - readings[outer_left]) / (days[left] - days[outer_left])
        right_slope = (readings[outer_right] - readings[right]) / (days[outer_right] - days[right])
    distance = days[right] + days[outer_right] - days[left] - days[outer_left]
    bend = np.nan_to_num((left_slope - right_slope) / distance)
    line = np.interp(days[inside], days[sound], readings[sound])
    parabola = line + bend * (days[inside] - days[left]) * (days[right] - days[inside])
    lowest = np.maximum(readings[inside], np.minimum(readings[left], readings[right]))
    bridged = readings.copy()
    bridged[inside] = np.maximum(parabola, lowest)
    return bridged


def restore_clipped(days: Floats, excess: Floats, clipped: Mask) -> Floats:
    """The concentration above the background, with an estimate of the top that was clipped. Days start at 0.

    A peak is close to a parabola once the logarithms of both time and concentration are taken.
    """
    if not clipped.any() or excess[clipped].max() <= 0:
        return excess
    limit = excess[clipped].max()
    log_days = np.log(np.maximum(days, days[1] / 2))
    log_excess = bridge(log_days, np.log(np.maximum(excess, _FLOOR * limit)), clipped)
    estimate = np.exp(np.minimum(log_excess, np.log(_MOST_RESTORED * limit)))
    return np.where(clipped, estimate, excess)


def remove_blips(days: Floats, readings: Floats, noise: float) -> Floats:
    """The readings, with each blip replaced by the line between its neighbours.

    A blip is one reading that leaps away from both its neighbours, where the curve does not lead up to it.
    """
    cleaned = readings.copy()
    if len(readings) < ENOUGH_SAMPLES:
        return cleaned
    if _ends_in_a_blip(readings, noise):
        cleaned[-1] = cleaned[-2]
    for _ in range(2):  # One blip can hide another that is two samples away.
        blips = _find_blips(days, cleaned, noise)
        if not blips.any():
            break
        cleaned[blips] = np.interp(days[blips], days[~blips], cleaned[~blips])
    return cleaned


def _ends_in_a_blip(readings: Floats, noise: float) -> bool:
    """Whether the last reading leaps up from the tail of a return. With no return before it, it may be the
    first of the tracer."""
    highest = running_median(readings[:-1]).max()
    earlier, previous, last = readings[-3:]
    is_in_tail = highest > max(SIGNIFICANT * noise, 2 * previous)
    least_leap = max(OBVIOUS * noise, _SMALLEST_BLIP * highest, _SUDDEN * abs(previous - earlier))
    return bool(is_in_tail and last - previous > least_leap)


def _find_blips(days: Floats, readings: Floats, noise: float) -> Mask:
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
