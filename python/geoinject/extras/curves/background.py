"""The background, which is the level of a curve with no tracer in it.

It is the steady level that the curve holds just before its rise. Tracer arrives by degrees, so a jump into a
steady level is not the rise. The readings before that level are left out. If sampling began too late to show
such a level, the tail has to.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._fortran import Floats
from .noise import (
    ENOUGH_SAMPLES,
    LIKELY,
    LUCK,
    PROMINENCE,
    SIGNIFICANT,
    chance_range,
    count_before_last_step,
    first_true,
    measure_noise,
    resolution,
    running_median,
    shows_noise,
)

STEADY = 3  # Fewer readings do not make a steady level.
_DIP = 3  # A low level is only a dip if another is held this many times as long.
_SUDDEN = 0.4  # A change is no jump unless one step makes this fraction of it.
_APART = 4  # Nor is a climb, unless its top is held this many times as long as the levels that it skips.
_NEAR = 0.25  # A reading that is further than this fraction of a jump from its foot or its top is at neither.
_STRAY = 0.15  # A first reading that is over this fraction under the next ones is not just a stray one.
_DRY = 0.5  # No drift takes a background down to this fraction of itself.
_LONG = 6  # A level that fewer readings hold gives way to a tail that is far lower.
_FAR_FROM_ZERO = 2  # A curve that stays above this many times its range has no background of 0.
# These are fractions of the curve's height.
_SETTLED = 0.005  # A smaller step before the injection is no change of level.
_CLOSE = 0.02  # A reading that is further from a level, and further than noise explains, is not at it.
_CHANGE = 0.05  # A smaller change is neither the rise nor a jump.
_SHELF = 0.25  # A smaller jump may be a shelf of tracer.
_LEVEL_TAIL = 0.04  # A tail that changes by more has not levelled off.


class Background(NamedTuple):
    level: float
    used: slice
    """The readings that are not left out."""
    noise: float
    doubts: list[str]


def about_the_background(doubt: str, level: float) -> str:
    return f"{doubt}; the background is taken as {level:.4g}, which --background or --window can change"


def find_background(days: Floats, readings: Floats, noise: float, given: float) -> Background:
    """The background of a curve. `given` is the user's value, or NaN."""
    doubts: list[str] = []
    cut = 0
    curve = _Curve(days, readings, noise)
    while jump := curve.count_before_jump(given, doubts):
        cut += jump
        curve = _Curve(days[cut:], readings[cut:], measure_noise(days[cut:], readings[cut:]))
    level, steady = curve.steady_level()
    first, end, noise = cut + int(steady[0]), len(days), curve.noise
    if len(steady) >= STEADY and (dry := curve.count_dry(np.fmin(level, given))):
        end -= dry
        noise = measure_noise(days[cut:end], readings[cut:end])  # A dry probe has less.

    is_late = days[0] > 0 and (not cut or readings[0] > _DRY * level)
    shown_by_tail = curve.level_from_tail(level, len(steady), end - cut, is_late)
    if shown_by_tail is not None:
        level, first = shown_by_tail, 0 if is_late else first
        doubts.append("ti and f are uncertain, as no steady level before the rise shows the background")
    if not np.isnan(given):
        level, doubts = given, []
    if first and days[first] > 0 and np.abs(readings[:first] - level).max() > PROMINENCE * curve.height:
        doubts.append(
            f"the readings before day {days[first]:.4g} had not settled, so ti, tp and f leave them out"
        )
    if end < len(days):
        doubts.append(f"the readings from day {days[end]:.4g} seem dry, so f leaves them out")
    return Background(level, slice(first, end), noise, doubts)


class _Curve:
    """A curve's readings in order of time, and where they first climb after the injection."""

    def __init__(self, days: Floats, readings: Floats, noise: float) -> None:
        self.days, self.readings, self.noise = days, readings, noise
        self.medians = running_median(readings)
        if len(readings) < ENOUGH_SAMPLES:  # Each of so few counts, and their noise is only a generous bound.
            self.medians, noise = readings, noise / LIKELY
        self.count_before = int(np.count_nonzero(days <= 0))
        self.start = max(self.count_before - 1, 0)  # Tracer can only come after this sample.
        climbs = _climbs(self.medians[self.start :])
        self.chance = chance_range(noise, len(days))
        self.rise = self.start + first_true(climbs > max(_CHANGE * climbs.max(), self.chance))
        self.height = float(climbs.max() if self.rise < len(days) else np.ptp(self.medians[self.start :]))
        self.tolerance = max(SIGNIFICANT * noise, _CLOSE * self.height)

    def count_before_jump(self, given: float, doubts: list[str]) -> int:
        """How many readings come before a jump into a steady level from which the curve later rises, or 0.
        A probe makes such a jump when it settles or enters the water."""
        changes = self.medians[self.start :] - self.medians[self.start]
        if len(changes) <= STEADY:
            return 0
        runs = np.lib.stride_tricks.sliding_window_view(changes, STEADY)
        sizes = np.abs(runs[:, 0])
        is_steady = np.ptp(runs, axis=1) <= self.tolerance + _CHANGE * sizes
        least = max(self.chance, _CLOSE * self.height, resolution(self.readings) / _SUDDEN)
        top = first_true(is_steady & (sizes > least))
        if top == len(runs):
            return 0
        count, jump = self.start + top, float(np.median(runs[top]) or runs[top, 0])
        shares = changes / jump  # They are 0 before the jump, and 1 after it.
        overshoots = shares[:top].min() < -_NEAR or shares[:top].max() > 1 + _NEAR
        if overshoots or np.diff(shares[: top + 1]).max() < _SUDDEN:
            return 0
        # What stands above a given background is tracer, and a level held before the injection may dip.
        if self.medians[self.start] + max(jump, 0) / 2 > given or (jump < 0 and self.start):
            return 0
        if count == 1 and jump < _STRAY * self.medians[1]:
            return 1
        later_noise = measure_noise(self.days[count:], self.readings[count:])
        later_rise = _climbs(np.maximum(changes[top:], jump)).max()
        if later_rise <= max(LUCK * chance_range(later_noise, len(self.days)), -PROMINENCE * jump):
            return 0
        if jump > 0:  # A shelf of tracer would come down again through the levels that it skipped.
            left, skipped, held = np.histogram(shares, [-_NEAR, _NEAR, 1 - _NEAR, 1 + _NEAR])[0]
            if held <= _APART * (skipped + 1):
                return 0
            if jump < _SHELF * later_rise and held <= left:
                doubts.append(f"ti and f take the jump on day {self.days[count]:.4g} as tracer")
                return 0
        return count

    def steady_level(self) -> tuple[float, NDArray[np.intp]]:
        """The lowest level that is held between the injection and the rise, and which readings hold it."""
        medians, before = self.medians, slice(self.count_before)
        least = _SETTLED * self.height
        settled = count_before_last_step(self.days[before], self.readings[before], self.noise, least)
        ordered, candidates = np.sort(medians[settled : self.rise]), medians[self.start : self.rise]
        support = np.searchsorted(ordered, candidates + self.tolerance, "right")
        support -= np.searchsorted(ordered, candidates - self.tolerance)
        lowest = candidates[_DIP * support > support.max()].min()
        # The lowest reading is low partly by chance, so move to the middle of those near it.
        middle = np.quantile(ordered[np.abs(ordered - lowest) <= self.tolerance], 0.5, method="lower")
        steady = settled + np.flatnonzero(np.abs(medians[settled : self.rise] - middle) <= self.tolerance)
        # The later readings may already hold some tracer, so those before the injection are best.
        count = int(np.count_nonzero(steady < self.count_before))
        if count < STEADY:
            quiet = int(np.count_nonzero(medians[steady] <= medians[steady[0]] + SIGNIFICANT * self.noise))
            # The bends of a sparse curve pass for noise, so the foot of its rise can seem steady.
            is_smooth = len(medians) >= ENOUGH_SAMPLES and not shows_noise(self.readings)
            is_foot = is_smooth and (np.diff(medians[steady[:STEADY]]) > _CLOSE * self.height).all()
            count = 1 if is_foot or len(steady) < STEADY else max(STEADY, (quiet + 1) // 2)
        return float(np.median(self.readings[steady[:count]])), steady

    def count_dry(self, level: float) -> int:
        """How many of the last readings follow a jump from the level to under half of it."""
        if level <= max(PROMINENCE * self.height, self.tolerance / _DRY):
            return 0
        backward = self.medians[::-1]
        dry = first_true(backward > min(_DRY * level, backward[0] + _NEAR * level))
        wet = first_true(backward > level - self.tolerance)  # One reading may catch the probe on its way out.
        return wet if 0 < dry >= wet - 1 else 0

    def level_from_tail(self, level: float, support: int, end: int, is_late: bool) -> float | None:
        """What to take in place of a level that `support` readings hold, or None if it stands. `is_late` says
        that sampling may have begun in the return. The tail is the last eighth of the readings to `end`."""
        medians, readings = self.medians[:end], self.readings[:end]
        count = max(end // 8, STEADY) if end >= ENOUGH_SAMPLES else 1
        span = float(np.ptp(medians)) if is_late else self.height
        near, far = (max(LIKELY * self.noise, share * span) for share in (_LEVEL_TAIL, PROMINENCE))
        tail = float(np.median(readings[-count:]))
        is_level = abs(float(np.median(readings[-2 * count :][:count])) - tail) <= near
        if count == 1:  # So short a tail can only confirm the level.
            is_level, tail = is_level and abs(tail - level) <= near, min(tail, level)
        # A level after a slow fall is a valley. One above the tail is a shelf, unless drift explains it.
        is_valley = medians[0] > level + far
        is_shelf = tail < level - far and (support < _LONG or tail < _DRY * level)
        is_tracer = is_late and (support == 1 or is_valley or is_shelf)
        is_lower = tail <= (level if is_late else level - far)
        if is_level and (tail <= level + LIKELY * near if is_tracer else is_lower and support < STEADY):
            return tail if tail > near else 0.0
        if is_tracer:
            return float(medians.min()) if medians.min() > _FAR_FROM_ZERO * span else 0.0
        return None


def _climbs(medians: Floats) -> Floats:
    """How far each reading stands above the lowest before it."""
    return medians - np.minimum.accumulate(medians)
