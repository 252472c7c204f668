"""Checks the background against both ends of a curve, where there is no tracer.

A return is long and mostly low, so an error of 1% of the peak in its background can move f by 10%. A few
noisy readings before the injection can be that far out, and so can an instrument that drifts.
"""

from typing import NamedTuple

import numpy as np

from ..._fortran import Floats, Mask
from .noise import ENOUGH_SAMPLES, SIGNIFICANT, estimate_noise, first_true, running_median, shows_noise

# These are fractions of the peak.
DIED_OUT = 0.02
"""A tail has died out once it is under this."""
_USUAL_DRIFT = 0.015  # The standard deviation that is expected of drift.
MOST_DRIFT = 0.1
"""A larger change of level is never taken for drift."""

# These are fractions of the curve's area.
_WORTH_CORRECTING = 0.04
_WORTH_A_WARNING = 0.06

_END = 0.1  # The end of a curve is this last fraction of its time.


class Correction(NamedTuple):
    offsets: Floats
    """What to add to the background at each sample."""
    warnings: list[str]


class _Level(NamedTuple):
    """The mean of a stretch of readings, at the mean of their times, with its standard error."""

    day: float
    mean: float
    error: float

    @classmethod
    def of(cls, days: Floats, excess: Floats, noise: float) -> "_Level":
        middle = np.median(excess)
        reach = 3 * max(noise, np.median(np.abs(excess - middle)))
        mean = np.clip(excess, middle - reach, middle + reach).mean()  # So that a blip counts for little.
        return cls(float(days.mean()), float(mean), noise / np.sqrt(len(days)))


class _Ends:
    """The levels of a curve before its rise, at its end, and in the stretch just before its end."""

    def __init__(self, head: _Level, late: _Level, end: _Level, peak: float) -> None:
        self.head, self.end, self.peak = head, end, peak
        self.change, self.change_error = end.mean - head.mean, float(np.hypot(head.error, end.error))
        self.fall, self.fall_error = late.mean - end.mean, float(np.hypot(late.error, end.error))

    def end_is_background(self) -> bool:
        """An end that is under the head, or is climbing, is no tail. Any other must be low, and must be
        seen to be level, since noise can hide the slow fall of a long tail."""
        is_climbing = self.fall < -2 * self.fall_error - 0.05 * abs(self.change)
        is_no_tail = self.change <= self.change_error or is_climbing
        is_level = self.fall + self.fall_error < 0.15 * self.change
        most = MOST_DRIFT if is_no_tail else 2 * _USUAL_DRIFT
        return (is_no_tail or is_level) and abs(self.change) <= most * self.peak + 2 * self.change_error

    def may_drift(self) -> bool:
        """Whether the two ends differ by more than noise, in a way that drift could well explain. A high tail
        that falls at all is far more likely to be tracer."""
        most = MOST_DRIFT if self.change < 0 or self.fall <= 0 else 2 * DIED_OUT
        tail_falls = self.change > 0 and self.fall > max(0.3 * self.change, 3 * self.fall_error)
        return 2.5 * self.change_error < abs(self.change) < most * self.peak and not tail_falls

    def line(self, days: Floats) -> Floats:
        """The line between the two ends. Part of their difference is noise, so each gives way a little, in
        proportion to its variance."""
        variance = (_USUAL_DRIFT * self.peak) ** 2 + self.change_error**2
        first = self.head.mean + self.change * self.head.error**2 / variance
        last = self.end.mean - self.change * self.end.error**2 / variance
        return first + (last - first) * (days - self.head.day) / (self.end.day - self.head.day)


def correct_background(days: Floats, excess: Floats, noise: float, usable: Mask) -> Correction:
    """Move the background onto a line from the level before the rise to the level at the end, if it matters.

    `excess` is the readings less the background so far, and only the `usable` ones can show a level.
    """
    no_offsets = np.zeros(len(days))
    medians = running_median(excess)
    ends = _find_ends(days, excess, medians, noise, usable)
    if ends is None:
        return Correction(no_offsets, [])
    uses_the_end = ends.end_is_background()
    offsets = ends.line(days) if uses_the_end else np.full(len(days), ends.head.mean)
    after = days > 0
    area = np.trapezoid((medians - offsets)[after], days[after])
    if area <= 0:
        return Correction(no_offsets, [])

    warnings = []
    share_per_unit = days[-1] / area  # How much of f a unit of background is worth.
    uncertainty = share_per_unit * (ends.change_error if uses_the_end else 2 * ends.head.error)
    if uncertainty > _WORTH_A_WARNING:
        warnings.append(
            f"noise hides the exact background, so f is uncertain by about {uncertainty:.0%}; "
            "--background sets it"
        )
    effect = share_per_unit * abs(ends.change) / 2
    matters = abs(np.trapezoid(offsets[after], days[after])) > _WORTH_CORRECTING * area
    if ends.may_drift() and uses_the_end and matters:
        warnings.append(
            f"the background is taken to drift by {ends.change:+.3g} during the test, which changes f by "
            f"about {effect:.0%}; --background sets a level one"
        )
    elif ends.may_drift() and not uses_the_end and effect > _WORTH_A_WARNING:
        warnings.append(
            f"the tail levels off {ends.change:.3g} above the background; if that is drift and not tracer, "
            f"f is about {effect:.0%} too high"
        )
    return Correction(offsets if matters else no_offsets, warnings)


def _find_ends(days: Floats, excess: Floats, medians: Floats, noise: float, usable: Mask) -> _Ends | None:
    """None if there is no return, or if there are too few samples on either side of it."""
    after = days > 0
    peak = float(medians[after].max(initial=0))
    if np.count_nonzero(after) < ENOUGH_SAMPLES or peak <= SIGNIFICANT * noise:
        return None
    if not shows_noise(excess):
        noise = 0.0
    onset = days[first_true(after & (medians > max(3 * noise, DIED_OUT * peak)))]
    before_rise = usable & (days < 0.8 * onset)  # Some tracer comes before it can be seen.
    count = max(3, int(np.count_nonzero(days > (1 - _END) * days[-1])))
    if not before_rise.any() or before_rise[-3 * count :].any():
        return None
    quiet = before_rise.copy()
    quiet[-count:] = True
    if np.count_nonzero(quiet) >= 6:  # The bends of a sparsely sampled return count as noise too.
        noise = min(noise, 1.5 * estimate_noise(days[quiet], excess[quiet]))
    stretches: tuple[Mask | slice, ...] = (before_rise, slice(-3 * count, -count), slice(-count, None))
    head, late, end = (_Level.of(days[stretch], excess[stretch], noise) for stretch in stretches)
    return _Ends(head, late, end, peak)
