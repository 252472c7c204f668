"""The shape of a return: the curve with its noise smoothed away, and where it arrives and peaks."""

from typing import NamedTuple

import numpy as np

from ..._fortran import TIE, Floats, Mask
from .bad_readings import estimate, find_blips
from .drift import DIED_OUT
from .noise import (
    ENOUGH_SAMPLES,
    PROMINENCE,
    SIGNIFICANT,
    estimate_noise,
    first_highest,
    first_true,
    is_erratic,
    prominent_peaks,
    running_median,
    smooth_adaptively,
)

ARRIVAL = 0.1  # ti is the time at which the curve reaches this fraction of its peak.
_LASTING = 3  # A crossing cannot last for fewer samples than this.
_SOLID = 5  # Noise seldom stays high for this many samples in a row.
_BLOCKS, _LEAST_BLOCK = 1000, 5  # A noisy hump is averaged in so many blocks, unless they would be smaller.
_NOISY_LOG, _NOISY_HUMP = 0.001, 0.01  # Under these fractions of the peak, noise is not averaged or smoothed.
_ALMOST = 0.99  # A value this close to a level has reached it, however it was rounded.
_FLAT = 0.95  # A reading under this fraction of the peak is not on its plateau.
_WIDE, _LONG = 0.55, 1.5  # A top within these multiples of both the hump's width and its rise is no plateau.


class Signal(NamedTuple):
    """The concentration above the background, from the injection on."""

    days: Floats
    excess: Floats
    lost: Mask
    """Which readings were lost, and have been filled in."""
    clipped: Mask
    """Which stand at the top of the instrument's range."""
    noise: float
    threshold: float
    """A concentration above this is not noise."""
    has_enough_samples: bool
    """Whether its noise could be measured. The samples before the injection count too."""
    is_noisy: bool
    """False if the curve is smooth, so that `noise` only measures how sharply it bends."""

    def rises(self) -> bool:
        """Whether it passes the threshold. Where there are samples enough, one reading alone does not do."""
        excess = running_median(self.excess) if len(self.excess) >= ENOUGH_SAMPLES else self.excess
        return bool(excess.max() > self.threshold)

    def averaged_if_dense(self) -> "Signal":
        """Among a logger's many noisy readings some stray far by chance, so they are averaged in blocks."""
        medians = running_median(self.excess)
        block = int(np.count_nonzero(medians > medians.max() / 2)) // _BLOCKS
        if block < _LEAST_BLOCK or self.noise <= _NOISY_LOG * medians.max():
            return self
        count = (len(self.days) - 1) // block * block

        def block_means(values: Floats | Mask) -> Floats:
            return np.append(0.0, values[1 : count + 1].reshape(-1, block).mean(axis=1))

        days, excess = block_means(self.days), block_means(self.excess)
        noise = estimate_noise(days, excess)
        return self._replace(
            days=days,
            excess=excess,
            lost=block_means(self.lost) > 0,
            clipped=block_means(self.clipped) > 0.5,
            noise=noise,
            threshold=SIGNIFICANT * noise,
        )


class Landmarks(NamedTuple):
    ti: float
    before_arrival: int
    """The index of the last sample before ti."""
    peak: int
    """The index of the sample at tp."""
    is_plateau: bool


class Shape:
    """A signal that rises, in the forms that the picks are read from.

    `cleaned` has its bad readings mended. `smooth` is that, smoothed if it is noisy and dense, and `errors`
    are its standard errors.
    """

    def __init__(self, signal: Signal) -> None:
        self.signal, self.days, self.noise = signal, signal.days, signal.noise
        self.medians = running_median(signal.excess)
        self.blips = find_blips(self.days, signal.excess, self.noise)
        self.clipped = signal.clipped & ~self.blips
        self.cleaned = signal.excess.copy()
        if (bad := signal.lost | self.blips | self.clipped).any():
            self.cleaned[bad] = estimate(self.days[~bad], signal.excess[~bad], self.days[bad])
            self.cleaned[self.clipped] = np.maximum(self.cleaned, signal.excess)[self.clipped]
        self.highest = float(self.cleaned.max())
        self.area = float(np.trapezoid(np.maximum(self.cleaned, 0), self.days))

        self.hump_noise = self.noise
        self.smooth, self.errors = self.cleaned, np.full(len(self.days), self.noise)
        # Noise often grows with the concentration, so it is measured again on the upper half of the hump.
        in_hump = self.cleaned > self.highest / 2
        measured = in_hump & ~self.clipped
        if np.count_nonzero(measured) >= ENOUGH_SAMPLES:
            self.hump_noise = estimate_noise(self.days[measured], self.cleaned[measured])
            proportional = self.hump_noise * self.medians / np.median(self.cleaned[measured])
            self.errors = np.maximum(self.noise, proportional)
            if signal.is_noisy and self.hump_noise > _NOISY_HUMP * self.highest:
                self.smooth, self.errors = smooth_adaptively(self.cleaned, self.errors, int(in_hump.sum()))
                self.smooth[0] = 0
        if signal.has_enough_samples and not signal.is_noisy:
            self.errors[:] = 0

    def looks_like_noise(self) -> bool:
        """Mending readings would make a hump even of noise. So the signal is judged as it came, unless it
        has a long stretch of sound readings that stand above the noise."""
        is_sound = ~self.blips & ~self.signal.lost
        raised = self.cleaned[is_sound] > max(self.signal.threshold, DIED_OUT * self.highest)
        longest = np.diff(np.flatnonzero(np.concatenate([[True], ~raised, [True]]))).max() - 1
        is_solid = longest >= max(_SOLID, np.count_nonzero(raised) / 2)
        readings = self.cleaned if is_solid else np.where(self.signal.lost, 0, self.signal.excess)
        return bool(self.smooth[1:].max() <= 0) or is_erratic(np.maximum(readings[1:], 0))

    def landmarks(self) -> Landmarks:
        peak = self.first_peak()
        plateau_start = None if self.clipped[peak] else self._plateau_start(peak)
        if plateau_start is not None:
            peak = plateau_start
        ti, before_arrival = self.first_lasting_crossing(ARRIVAL * self.smooth[peak], peak)
        return Landmarks(ti, before_arrival, peak, is_plateau=plateau_start is not None)

    def first_peak(self, prominence: float = PROMINENCE, standard_errors: float = 3) -> int:
        """The index of the first peak that stands out by `prominence` times the highest, and from which the
        curve falls by so many `standard_errors`."""
        # The zero at the end makes a peak of a curve that is still rising when sampling stops.
        curve = np.concatenate([[0], np.maximum(self.smooth[1:], 0), [0]])
        errors = np.append(self.errors, 0)
        is_above_noise = np.maximum(self.medians, self.cleaned / 2) > self.signal.threshold
        # To save time on a long log, the search starts at the last zero before anything clears the noise.
        start = int(np.flatnonzero(curve[: first_true(is_above_noise)] == 0).max())
        for offset in prominent_peaks(curve[start:], _ALMOST * prominence * curve.max()):
            peak = start + offset
            if not is_above_noise[peak]:
                continue
            next_higher = peak + first_true(curve[peak:] > curve[peak])
            dip = peak + first_highest(-curve[peak:next_higher])
            error = np.hypot(errors[peak], errors[dip])
            if curve[peak] - curve[dip] > standard_errors * error:
                return peak
        return first_highest(curve)

    def _plateau_start(self, peak: int) -> int | None:
        """The index at which the curve levels off, if the peak is part of a plateau."""
        days = self.days
        relative_noise = max(self.noise, self.hump_noise) / self.smooth[peak]
        start, end = self.span(peak, _FLAT - relative_noise)
        half_start, half_end = self.span(peak, 0.5)
        rise_start, _ = self.span(peak, ARRIVAL)
        width = days[end] - days[start]
        width_at_half = days[half_end] - days[half_start - 1]
        rise_time = days[start] - days[rise_start - 1]
        # The top twentieth of a bell spans a quarter of its width at half height, and a third of its rise.
        if end - start < 2 or width <= min(_WIDE * width_at_half, _LONG * rise_time) * (1 + TIE):
            return None
        level = np.median(self.smooth[start : end + 1])
        return start + first_true(self.smooth[start:] >= _ALMOST * level)

    def span(self, peak: int, fraction: float) -> tuple[int, int]:
        """The first and last of the samples around a peak that stay above this fraction of it."""
        under = np.flatnonzero(self.smooth < fraction * self.smooth[peak] * (1 - TIE))
        under = np.concatenate([[0], under, [len(self.smooth)]])
        return int(under[under < peak].max()) + 1, int(under[under > peak].min()) - 1

    def first_lasting_crossing(self, level: float, peak: int) -> tuple[float, int]:
        """The day on which the rise to a peak first passes a level to stay, and the sample before that day.

        The running sum of the curve's height over the level falls while the curve is under it, and climbs
        while the curve is over it. So each new low of the sum is a crossing. It lasts if the sum then climbs
        further than noise could take it, or never falls as low again.
        """
        rise = self.cleaned[: peak + 1]  # Smoothing would blur the foot of the rise.
        is_above = rise >= level * (1 - TIE)
        total = np.cumsum(rise - level)
        samples = np.arange(len(rise))
        is_new_low = ~is_above & (total <= np.minimum.accumulate(total) + TIE * level)
        last_low = np.maximum.accumulate(np.where(is_new_low, samples, 0))
        count_above = np.cumsum(is_above)
        is_long = count_above - count_above[last_low] >= _LASTING
        is_clear = (
            total - total[last_low] >= SIGNIFICANT * self.noise * np.sqrt(samples - last_low) - TIE * level
        )
        before = int(last_low[min(first_true(is_long & is_clear), peak - 1)])
        step = slice(before, before + 2)
        return float(np.interp(level, rise[step], self.days[step])), before
