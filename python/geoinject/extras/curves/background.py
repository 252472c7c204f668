"""The background, which is the level of a curve with no tracer in it, and the dirty start that can hide it.

A start is dirty if the readings are already high at the injection and then fall, as when the first bottles
were contaminated or the sampling line had not been flushed.
"""

from typing import NamedTuple

import numpy as np

from ..._fortran import Floats, Mask
from .noise import ENOUGH_SAMPLES, SIGNIFICANT, estimate_noise, first_highest, first_true, running_median

_ENOUGH_BEFORE = 3  # So many samples before the injection show the background by themselves.


class Background(NamedTuple):
    level: float
    unsettled: Mask
    """Which readings come before the instrument had settled, and so say nothing of the background."""
    dirty: Mask
    """Which readings are dirty, and so count as no tracer."""
    warnings: list[str]


def find_background(days: Floats, readings: Floats, noise: float, given: float) -> Background:
    """The background of a curve. `given` is the user's value, or NaN."""
    level, start_is_high, warnings = given, False, []
    unsettled = _count_unsettled(days, readings, noise)
    samples = _Samples(days[unsettled:], readings[unsettled:], noise)
    if np.isnan(given):
        if unsettled:
            warnings.append(
                f"the readings before day {days[unsettled]:.4g} had not settled at the level that holds "
                "just before the injection, so they are left out of the background; --background sets it"
            )
        first_level, support = samples.first_level()
        lower_level = samples.lower_level(first_level, support)
        if lower_level is not None:
            level, start_is_high = lower_level, True
            warnings.append(
                f"the first readings, at {first_level:.4g}, stand above the {lower_level:.4g} where the "
                "curve settles, so that is taken as the background; --background sets it"
            )
        elif samples.may_start_in_the_return(first_level, support):
            level = samples.final_level()
            if level:
                warnings.append(
                    f"no sample before the rise shows the background, so ti and f rest on the {level:.4g} at "
                    "which the tail levels off; --background sets it"
                )
            else:
                warnings.append(
                    "no sample shows the background, so it is taken as 0, and ti and f rest on that; "
                    "--background sets it"
                )
        else:
            level = first_level

    dirty_count = samples.count_dirty(level, start_is_high)
    if dirty_count:
        dirty_count += unsettled
        warnings.append(
            f"the readings before day {days[dirty_count]:.4g} fall from a level that was there at the "
            "injection, so they are taken as dirty samples, not as a return"
        )
    index = np.arange(len(days))
    return Background(level, index < unsettled, index < dirty_count, warnings)


def _count_unsettled(days: Floats, readings: Floats, noise: float) -> int:
    """How many of the first readings come before the level that holds just before the injection."""
    is_before = days <= 0
    before = readings[is_before]
    if len(before) <= _ENOUGH_BEFORE:
        return 0
    if len(before) >= 2 * _ENOUGH_BEFORE:  # The bends of a sparsely sampled return count as noise too.
        noise = min(noise, 2 * estimate_noise(days[is_before], before))
    medians = running_median(before)
    medians[-1] = medians[-2]  # The last bottle may be dirty.
    count = 0
    # An instrument that settles by degrees takes several steps.
    while step := _find_step(medians[count:], noise, least=0.005 * np.ptp(readings)):
        count += step

    # If the readings were lower before and are lower again after, it is the last few that are dirty.
    just_after = readings[len(before) : len(before) + _ENOUGH_BEFORE]
    if count and len(just_after):
        earlier, later = np.median(before[:count]), np.median(before[count:])
        if earlier < later and np.median(just_after) < (earlier + later) / 2:
            return 0
    return count


def _find_step(readings: Floats, noise: float, least: float) -> int:
    """How many readings come before the clearest change of level, or 0 if noise could have made it."""
    total = len(readings)
    counts = np.arange(1, total - 1)  # At least two readings must show the later level.
    if not len(counts):
        return 0
    sums = np.cumsum(readings)[counts - 1]
    changes = np.abs(sums / counts - (readings.sum() - sums) / (total - counts))
    clarity = changes / np.sqrt(1 / counts + 1 / (total - counts))
    best = first_highest(clarity)
    count = int(counts[best])
    scatter = min(readings[:count].std(), readings[count:].std())
    is_real = changes[best] > least and clarity[best] > SIGNIFICANT * max(noise, scatter)
    return count if is_real else 0


class _Samples:
    """A curve's samples in order of time, and what they show of its background."""

    def __init__(self, days: Floats, readings: Floats, noise: float) -> None:
        self.days, self.readings, self.noise = days, readings, noise
        self.count_before = int(np.count_nonzero(days <= 0))
        self.are_few = len(readings) < ENOUGH_SAMPLES
        self.without_blips = readings if self.are_few else running_median(readings)

    def tolerance(self, level: float) -> float:
        """Readings within this of a level are at that level. Few samples give no estimate of the noise."""
        share = 0.1 if self.are_few else 1e-9
        return max(SIGNIFICANT * self.noise, share * abs(level))

    def first_level(self) -> tuple[float, int]:
        """The level at which the curve starts, and how many readings support it."""
        if self.count_before >= _ENOUGH_BEFORE:
            return float(np.median(self.readings[: self.count_before])), self.count_before
        start = float(np.median(self.readings[: max(self.count_before, 1)]))
        support = first_true(np.abs(running_median(self.readings) - start) > self.tolerance(start))
        # The later half of the readings before the rise may already hold some tracer.
        used = max(self.count_before, (support + 1) // 2, 1)
        return float(np.median(self.readings[:used])), support

    def may_start_in_the_return(self, first_level: float, support: int) -> bool:
        """Whether sampling began after the injection, at a level that the curve does not keep."""
        if self.count_before or self.readings[0] == 0:
            return False
        is_mostly_lower = np.median(self.readings) < first_level - self.tolerance(self.readings[0])
        return bool(support < 2 or is_mostly_lower)

    def final_level(self) -> float:
        """The level at which the tail stays, if that is not above the first reading; or else 0."""
        if self.are_few:
            return 0.0
        count = max(len(self.readings) // 8, 3)
        earlier, last = np.median(self.readings[-2 * count : -count]), np.median(self.readings[-count:])
        height = self.without_blips.max() - last
        near = max(2 * self.noise, 0.04 * height)
        is_level = abs(earlier - last) <= min(near, 0.3 * last)
        if is_level and near < last <= self.readings[0] + 2 * near and height > self.tolerance(last):
            return float(last)
        return 0.0

    def lower_level(self, first_level: float, support: int) -> float | None:
        """A level under the first at which the curve rests for twice as many samples, provided that it
        changes the curve's area by over 5%."""
        tolerance = self.tolerance(first_level)
        rise = self.without_blips - np.minimum.accumulate(self.without_blips)
        # The level must show before the main rise, unless the first level rests on a reading or two.
        is_poorly_supported = self.count_before > 0 and support < _ENOUGH_BEFORE
        count = len(rise) if is_poorly_supported or rise.max() <= tolerance else first_highest(rise)
        if count < 3:
            return None
        readings = self.readings[:count]
        level = self._lowest_level(count)
        drop = first_level - level
        near = max(SIGNIFICANT * self.noise / 2, 0.1 * drop)
        at_level = np.abs(readings - level) <= near
        at_first_level = np.abs(readings - first_level) <= near
        rises_again = rise.max() > drop / 2
        if drop <= tolerance or at_level.sum() < max(2 * at_first_level.sum(), 2 if rises_again else 3):
            return None
        if not self.count_before:
            # The first readings may be a return, and the lower level its tail or a valley after it.
            count_above = first_true(at_level)
            if at_level.sum() <= count_above or level <= 2 * self.noise:
                return None
            if not rises_again and count_above != 1:
                return None
            drop = min(drop, level)
        area = np.trapezoid(self.readings - level, self.days)
        return level if drop * np.ptp(self.days) > 0.05 * area else None

    def _lowest_level(self, count: int) -> float:
        """The lowest level at which the first `count` readings rest."""
        readings = self.readings[:count]
        level = float(np.sort(self.without_blips[:count])[1])
        for _ in range(2):  # The lowest readings are low partly by chance, so move to the middle of them.
            ceiling = max(level + SIGNIFICANT * self.noise, readings.min())
            level = float(np.median(readings[readings <= ceiling]))
        return level

    def count_dirty(self, background: float, start_is_high: bool) -> int:
        """How many readings come before the end of a fall that was under way at the injection.

        The fall counts only if the start is known to be high, or if the curve later rises above it.
        """
        if not self.count_before:
            return 0
        last_before = self.count_before - 1
        excess = self.without_blips[last_before:] - background
        tolerance = max(self.tolerance(background), 0.1 * excess[0])
        if excess[0] <= tolerance:
            return 0
        fall = excess[: first_true(excess > np.minimum.accumulate(excess) + tolerance)]
        bottom = first_true(fall <= max(fall.min(), 0) + self.noise)
        if bottom >= 2 and (start_is_high or excess[bottom:].max() > excess[0]):
            return last_before + bottom
        return 0
