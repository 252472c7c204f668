"""Picks the arrival and the peak off one return curve (Lovekin 1987, Section 3.2 and Figure 2).

The thesis defines the picks on a smooth curve. The thresholds that cope with noise are ours.
"""

from typing import NamedTuple

import numpy as np

from ..._fortran import Floats, Mask
from ...errors import abbreviate_list
from .background import find_background
from .noise import (
    ENOUGH_SAMPLES,
    SIGNIFICANT,
    dip_depths,
    estimate_noise,
    is_erratic,
    prominent_peaks,
    remove_blips,
    running_median,
    smooth_adaptively,
)
from .pairs import Curve

ARRIVAL = 0.1
"""ti is the time at which the curve reaches this fraction of its peak."""
_PROMINENCE = 0.1  # A peak must stand out by this fraction of the highest.
_MUCH_HIGHER = 2  # A later peak that is this many times as high as the first gets a warning.
_BLOCKS = 1000  # A noisy hump of five times this many readings is averaged down to this many.
_DIED_OUT = 0.02  # The tail has died out once it is under this fraction of the peak.


class Breakthrough(NamedTuple):
    """The tracer that came back. Concentrations are above the background, in the unit of the readings."""

    ti: float
    tp: float
    peak: float
    days: Floats
    """From the injection on."""
    excess: Floats
    """The concentration on those days, with blips removed. It is what f integrates."""


class Picks(NamedTuple):
    days: Floats
    """The times of the samples, in order, each once."""
    readings: Floats
    background: float
    breakthrough: Breakthrough | None
    """None if nothing rises above the background."""
    warnings: list[str]


def pick(curve: Curve) -> Picks:
    """Find a curve's background, and the breakthrough above it, if there is one."""
    days, readings, undetected = _average_replicates(curve)
    has_enough_samples = len(days) >= ENOUGH_SAMPLES
    noise = estimate_noise(days, readings) if has_enough_samples else 0.0
    background, dirty_count, warnings = find_background(days, readings, noise, curve.background)
    if not has_enough_samples:
        noise = 0.05 * abs(background)

    excess = np.where(undetected, 0, readings - background)
    excess[:dirty_count] = 0
    # No tracer has come back at the moment of injection, so the return starts from 0 on day 0.
    after = days > 0
    signal = _Signal(
        days=np.append(0.0, days[after]),
        excess=np.append(0.0, excess[after]),
        noise=noise,
        threshold=max(SIGNIFICANT * noise, 1e-9 * abs(background)),
    )

    breakthrough = None
    if signal.rises():
        breakthrough = _find_breakthrough(
            signal.averaged_if_dense(), background, has_enough_samples, warnings
        )
    else:
        if signal.excess.max() > 2 * signal.threshold:
            day = signal.days[signal.excess.argmax()]
            warnings.append(f"a lone reading at {day:.4g} days is taken as a blip, not a return")
        if days[0] > 0 and background > signal.threshold and np.isnan(curve.background):
            warnings.append(
                f"the steady {background:.4g} is taken as background, though no sample precedes the "
                "injection; if it is tracer, give --background"
            )
    return Picks(days, readings, background, breakthrough, warnings)


def _average_replicates(curve: Curve) -> tuple[Floats, Floats, Mask]:
    """The distinct times in order, the mean reading at each, and whether all its readings were undetected."""
    days, group = np.unique(curve.days, return_inverse=True)
    readings = np.bincount(group, curve.readings) / np.bincount(group)
    undetected = np.bincount(group, ~curve.undetected) == 0
    return days, readings, undetected


class _Signal(NamedTuple):
    """The concentration above the background, from the injection on."""

    days: Floats
    excess: Floats
    noise: float
    threshold: float
    """A concentration above this is not noise."""

    def rises(self) -> bool:
        """Whether it passes the threshold. Where there are samples enough, one reading alone does not do."""
        excess = running_median(self.excess) if len(self.excess) >= ENOUGH_SAMPLES else self.excess
        return bool(excess.max() > self.threshold)

    def averaged_if_dense(self) -> "_Signal":
        """Among a logger's many noisy readings some stray far by chance, so they are averaged in blocks."""
        medians = running_median(self.excess)
        block = int(np.count_nonzero(medians > medians.max() / 2)) // _BLOCKS
        if block < 5 or self.noise <= 0.001 * medians.max():
            return self
        count = (len(self.days) - 1) // block * block

        def block_means(values: Floats) -> Floats:
            return np.append(0.0, values[1 : count + 1].reshape(-1, block).mean(axis=1))

        days, excess = block_means(self.days), block_means(self.excess)
        noise = estimate_noise(days, excess)
        return _Signal(days, excess, noise, SIGNIFICANT * noise)


class _Shape:
    """A signal that rises, in the forms that the picks are read from."""

    def __init__(self, signal: _Signal) -> None:
        self.days, self.raw, self.noise, self.threshold = signal
        self.medians = running_median(self.raw)
        self.cleaned = remove_blips(self.days, self.raw, self.noise)
        self.highest = float(self.cleaned.max())

        # Noise often grows with the concentration, so it is measured again on the upper half of the hump.
        in_hump = self.cleaned > self.highest / 2
        hump_width = int(in_hump.sum())
        self.hump_noise = self.noise
        self.smooth = self.cleaned
        if hump_width >= ENOUGH_SAMPLES:
            self.hump_noise = estimate_noise(self.days[in_hump], self.cleaned[in_hump])
            if self.hump_noise > 0.01 * self.highest:
                proportional = self.hump_noise * self.medians / np.median(self.cleaned[in_hump])
                self.smooth = smooth_adaptively(
                    self.cleaned, np.maximum(self.noise, proportional), hump_width
                )
                self.smooth[0] = 0

    def looks_like_noise(self) -> bool:
        return bool(self.smooth[1:].max() <= 0) or is_erratic(np.maximum(self.raw[1:], 0))

    def first_peak(self) -> int:
        """The index of the first peak that stands out both from the curve and from its noise."""
        top = self.smooth[1:].max()
        prominence = min(max(_PROMINENCE * top, SIGNIFICANT * max(self.noise, self.hump_noise)), top)
        is_above_noise = np.maximum(self.medians, self.cleaned / 2) > self.threshold
        # The zero at the end makes a peak of a curve that is still rising when sampling stops.
        padded = np.concatenate([[0], np.maximum(self.smooth[1:], 0), [0]])
        peaks = prominent_peaks(padded, 0.99 * prominence)
        return next(k for k in peaks if is_above_noise[k] or self.smooth[k] == top)

    def plateau_start(self, peak: int) -> int | None:
        """The index at which the curve levels off, if the peak is part of a plateau."""
        days = self.days
        relative_noise = max(self.noise, self.hump_noise) / self.smooth[peak]
        start, end = self._span(peak, 0.95 - relative_noise)
        half_start, half_end = self._span(peak, 0.5)
        rise_start, _ = self._span(peak, ARRIVAL)
        width = days[end] - days[start]
        # The top twentieth of a bell spans a quarter of its width at half height, and a third of its rise.
        is_bell = width <= 0.55 * (days[half_end] - days[half_start - 1]) and width <= 1.5 * (
            days[start] - days[rise_start - 1]
        )
        if end - start < 2 or is_bell:
            return None
        level = np.median(self.smooth[start : end + 1])
        return start + int(np.argmax(self.smooth[start:] >= 0.99 * level))

    def _span(self, peak: int, fraction: float) -> tuple[int, int]:
        """The first and last of the samples around a peak that stay above this fraction of it."""
        under = np.flatnonzero(self.smooth < fraction * self.smooth[peak])
        under = np.concatenate([[0], under, [len(self.smooth)]])
        return int(under[under < peak].max()) + 1, int(under[under > peak].min()) - 1

    def arrival(self, peak: int) -> tuple[float, int]:
        """ti, and the index of the last sample before it."""
        level = ARRIVAL * self.smooth[peak]
        # Smoothing blurs the foot of a rise, so it is used only where noise could reach the level.
        rise = self.cleaned if self.noise < level / SIGNIFICANT else self.smooth
        before = int(np.flatnonzero(rise[:peak] < level).max(initial=0))
        step = slice(before, before + 2)
        return float(np.interp(level, rise[step], self.days[step])), before


def _find_breakthrough(
    signal: _Signal, background: float, has_enough_samples: bool, warnings: list[str]
) -> Breakthrough | None:
    """The picks of a signal that rises. Any doubts about them are added to `warnings`."""
    shape = _Shape(signal)
    if shape.looks_like_noise():
        warnings.append("the readings above the background look like noise, and are not taken as a return")
        return None
    peak = shape.first_peak()
    plateau_start = shape.plateau_start(peak)
    if plateau_start is not None:
        peak = plateau_start
    ti, last_before_arrival = shape.arrival(peak)

    warnings += _doubts_about_the_rise(shape, peak, background, has_enough_samples)
    if last_before_arrival == 0:
        warnings.append("tracer had arrived by the first sample after injection, so ti is uncertain")
    if peak == len(shape.days) - 1 and plateau_start is None:
        warnings.append("sampling ended before the peak, so tp, cp and f are lower bounds")
    else:
        warnings += _doubts_about_the_tail(shape)
    warnings += _doubts_about_later_peaks(shape, peak)
    warnings += _doubts_about_the_background(shape, background)
    return Breakthrough(ti, float(shape.days[peak]), float(shape.smooth[peak]), shape.days, shape.cleaned)


def _doubts_about_the_rise(
    shape: _Shape, peak: int, background: float, has_enough_samples: bool
) -> list[str]:
    doubts = []
    large = max(_PROMINENCE * shape.highest, 2 * SIGNIFICANT * shape.hump_noise)
    blip_days = [f"{day:.4g}" for day in shape.days[shape.raw - shape.cleaned > large]]
    if blip_days:
        doubts.append(
            f"a lone reading is taken as a blip, not a peak, at {abbreviate_list(blip_days, 5)} days"
        )
    is_slight = shape.highest < background / 2
    is_brief = np.count_nonzero(shape.cleaned > ARRIVAL * shape.smooth[peak]) < 3
    is_uneven = not has_enough_samples and dip_depths(np.maximum(shape.cleaned, 0)).max() > shape.highest / 2
    if is_slight or is_brief or is_uneven:
        doubts.append("the rise is slight, brief or uneven, so it may be noise; --plot shows it")
    return doubts


def _doubts_about_the_tail(shape: _Shape) -> list[str]:
    tail = min(shape.cleaned[-1], np.median(shape.cleaned[-3:]))
    if tail <= max(_DIED_OUT * shape.highest, 2 * shape.noise):
        return []
    return [
        f"sampling ended before the tail died out, at {tail / shape.highest:.0%} of the peak, "
        "so f is a lower bound"
    ]


def _doubts_about_later_peaks(shape: _Shape, peak: int) -> list[str]:
    doubts = []
    days, smooth = shape.days, shape.smooth
    if smooth.max() >= _MUCH_HIGHER * smooth[peak]:
        doubts.append(
            f"tp is the first peak, but one {smooth.max() / smooth[peak]:.2g} times as high follows on day "
            f"{days[smooth.argmax()]:.4g}"
        )
    resumed = int(np.diff(days).argmax()) + 1  # The first sample after the longest gap.
    gap_is_long = days[resumed] - days[resumed - 1] > days[-1] / 2
    later_rise = shape.cleaned[resumed:].max() - shape.cleaned[resumed]
    if peak < resumed and gap_is_long and later_rise > _PROMINENCE * shape.highest:
        doubts.append(
            f"the curve rises again after a long gap, from day {days[resumed]:.4g}; if that is a second "
            "test, give it a table of its own"
        )
    return doubts


def _doubts_about_the_background(shape: _Shape, background: float) -> list[str]:
    area_under = -np.trapezoid(np.where(shape.medians < -shape.threshold, shape.cleaned, 0), shape.days)
    cancelled = area_under / np.trapezoid(np.maximum(shape.cleaned, 0), shape.days)
    if cancelled <= 0.1:
        return []
    return [
        f"readings under the background of {background:.4g} cancel {min(cancelled, 1):.0%} of the return, "
        "so f is too low; --background sets it"
    ]
