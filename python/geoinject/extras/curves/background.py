"""The background, which is the level of a curve with no tracer in it, and the dirty start that can hide it.

A start is dirty if the readings are already high at the injection and then fall, as when the first bottles
were contaminated or the sampling line had not been flushed.
"""

from typing import NamedTuple

import numpy as np

from ..._fortran import Floats
from .noise import ENOUGH_SAMPLES, SIGNIFICANT, first_true, running_median

_ENOUGH_BEFORE = 3  # So many samples before the injection show the background by themselves.


class Background(NamedTuple):
    level: float
    dirty_count: int
    """How many of the first readings are dirty, and so count as no tracer."""
    warnings: list[str]


def find_background(days: Floats, readings: Floats, noise: float, given: float) -> Background:
    """The background of a curve. `given` is the user's value, or NaN."""
    samples = _Samples(days, readings, noise)
    level, start_is_high, warnings = given, False, []
    if np.isnan(given):
        first_level, support = samples.first_level()
        lower_level = samples.lower_level(first_level, support)
        if lower_level is not None:
            level, start_is_high = lower_level, True
            warnings.append(
                f"the first readings, at {first_level:.4g}, stand above the {lower_level:.4g} where the "
                "curve settles, so that is taken as the background; --background sets it"
            )
        elif samples.may_start_in_the_return(first_level, support):
            level = 0.0
            warnings.append("no sample shows the background, so it is taken as 0; --background sets it")
        else:
            level = first_level

    dirty_count = samples.count_dirty(level, start_is_high)
    if dirty_count:
        warnings.append(
            f"the readings before day {days[dirty_count]:.4g} fall from a level that was there at the "
            "injection, so they are taken as dirty, not as a return"
        )
    return Background(level, dirty_count, warnings)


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

    def lower_level(self, first_level: float, support: int) -> float | None:
        """A level under the first at which the curve rests for twice as many samples, provided that it
        changes the curve's area by over 5%."""
        tolerance = self.tolerance(first_level)
        rise = self.without_blips - np.minimum.accumulate(self.without_blips)
        # The level must show before the main rise, unless the first level rests on a reading or two.
        is_poorly_supported = self.count_before > 0 and support < _ENOUGH_BEFORE
        count = len(rise) if is_poorly_supported or rise.max() <= tolerance else int(rise.argmax())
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
