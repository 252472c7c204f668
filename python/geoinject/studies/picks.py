"""Picks the arrival, the peak and the recovery off one return curve (Lovekin 1987, Section 3.2)."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._fortran import Floats
from ..model.quantities import NOT_GIVEN
from ..readers.curves import Curve

ARRIVAL = 0.1  # ti is where the curve reaches this fraction of its peak.
_REAL = 4.0  # A rise or a dip is real if it is this many times the noise,
_PROMINENT = 0.1  # and a peak must also stand out by this fraction of the highest.
_ENOUGH = 12  # Samples, to tell noise from shape.
_DEAD = 0.02  # The tail has died out under this fraction of the peak.


class Picks(NamedTuple):
    days: Floats
    readings: Floats
    background: float
    warnings: list[str]
    ti: float | None = None
    """None where nothing rises above the background."""
    tp: float = NOT_GIVEN
    peak: float = NOT_GIVEN
    """Above the background."""
    litres: float = NOT_GIVEN
    """The integral of concentration times rate. A kilogram of cooled sample is taken as a litre."""
    rate: float = NOT_GIVEN


def pick(curve: Curve) -> Picks:
    # Sort the samples, and average those of one time.
    days, group = np.unique(curve.days, return_inverse=True)
    readings = np.bincount(group, curve.concentration) / np.bincount(group)
    undetected = np.bincount(group, ~curve.undetected) == 0
    warnings: list[str] = []
    known = ~np.isnan(curve.rate)
    order = np.argsort(curve.days[known])
    rate = (
        np.interp(days, curve.days[known][order], curve.rate[known][order])
        if known.any()
        else days * NOT_GIVEN
    )

    noise = _noise(days, readings) if len(days) >= _ENOUGH else 0.0
    background = (
        _background(days, readings, noise, warnings) if np.isnan(curve.background) else curve.background
    )
    if len(days) < _ENOUGH:
        noise = 0.05 * abs(background)
    result = Picks(days, readings, background, warnings, rate=float(rate.mean()))
    after = days > 0
    t = np.append(0.0, days[after])
    y = np.append(0.0, np.where(undetected, 0, readings - background)[after])
    steady = _median(y)
    threshold = max(_REAL * noise, 1e-9 * abs(background))
    if (steady if len(y) >= _ENOUGH else y).max() <= threshold:
        if y.max() > 2 * threshold:
            warnings.append(f"a lone reading at {t[y.argmax()]:.4g} days is taken as a blip, not a return")
        return result

    y = _without_blips(t, y, steady, noise)
    high = y > y.max() / 2
    scatter = _noise(t[high], y[high]) if high.sum() >= _ENOUGH else noise
    smooth = _smoothed(y, int(high.sum())) if scatter > 0.01 * y.max() and high.sum() >= _ENOUGH else y
    k, flat = _first_peak(t, smooth, max(noise, scatter))
    peak = float(smooth[k])
    level = ARRIVAL * peak
    rising = y if noise < level / _REAL else smooth
    before = int(np.nonzero(rising[:k] < level)[0].max(initial=0))
    ti = float(np.interp(level, rising[before : before + 2], t[before : before + 2]))

    if before == 0:
        warnings.append("tracer had arrived by the first sample after injection, so ti is uncertain")
    if k == len(y) - 1 and not flat:
        warnings.append("sampling ended before the peak, so tp, cp and f are lower bounds")
    elif (tail := min(y[-1], np.median(y[-3:]))) > max(_DEAD * y.max(), 2 * noise):
        warnings.append(
            f"sampling ended before the tail died out, at {tail / y.max():.0%} of the peak, "
            "so f is a lower bound"
        )
    flow = np.interp(t, days, rate)
    litres = max(float(np.trapezoid(y * flow, t)) * 86400, 0.0) if known.any() else NOT_GIVEN
    return result._replace(ti=ti, tp=float(t[k]), peak=peak, litres=litres)


def _noise(t: Floats, y: Floats) -> float:
    """The standard deviation that the readings' distances from the chords of their neighbours imply. The
    median ignores peaks and blips."""
    weight = (t[1:-1] - t[:-2]) / (t[2:] - t[:-2])
    off = (y[1:-1] - (1 - weight) * y[:-2] - weight * y[2:]) / np.sqrt(1 + weight**2 + (1 - weight) ** 2)
    return float(np.median(np.abs(off)) / 0.6745)


def _median(y: Floats) -> Floats:
    return np.median(sliding_window_view(np.pad(y, 1, mode="edge"), 3), axis=1)


def _background(days: Floats, readings: Floats, noise: float, warnings: list[str]) -> float:
    """The median of the readings before injection, helped by those before the rise where they are few."""
    early = int(np.count_nonzero(days <= 0))
    if early >= 3:
        return float(np.median(readings[:early]))
    start = float(np.median(readings[: early or 1]))
    band = max(_REAL * noise, 0.1 * abs(start) * (len(days) < _ENOUGH))
    level = int(np.argmax(np.append(np.abs(_median(readings) - start) > band, True)))
    background = float(np.median(readings[: max(early, (level + 1) // 2, 1)]))
    if early or start == 0 or (level >= 2 and np.median(readings) >= background - band):
        return background
    warnings.append("no sample shows the background, so it is taken as 0; --background sets it")
    return 0.0


def _without_blips(t: Floats, y: Floats, steady: Floats, noise: float) -> Floats:
    """Replaces each single reading that leaps from its neighbours, unless the samples are so sparse that it
    could be the peak."""
    y, top = y.copy(), steady.max()
    sparse = np.count_nonzero(steady > top / 2) < 5
    steps = np.pad(np.abs(np.diff(y)), 2)
    for k in np.nonzero(np.abs(y - steady) > _REAL * noise)[0].tolist():
        nearby = max(steps[k], steps[k + 3])
        in_hump = sparse and steady[k] > top / 2
        if 0 < k < len(y) - 1 and abs(y[k] - steady[k]) > 3 * nearby and not in_hump and len(y) >= _ENOUGH:
            y[k] = np.interp(t[k], t[[k - 1, k + 1]], y[[k - 1, k + 1]])
    return y


def _smoothed(y: Floats, width: int) -> Floats:
    """A running parabola over half of the `width` samples of the hump."""
    from scipy.signal import savgol_filter

    return savgol_filter(y, width // 2 | 1, 2)


def _first_peak(t: Floats, y: Floats, noise: float) -> tuple[int, bool]:
    """The index of the first real peak or of the start of its plateau, and whether it is a plateau."""
    from scipy.signal import find_peaks

    least = min(max(_PROMINENT * y.max(), _REAL * noise), y.max())
    k = int(find_peaks(np.concatenate([[0], y[1:], [min(0, y.min())]]), prominence=0.99 * least)[0][0])

    def span(fraction: float) -> tuple[int, int]:
        low = np.concatenate([[0], np.nonzero(y < fraction * y[k])[0], [len(y)]])
        return int(low[low < k].max()) + 1, int(low[low > k].min()) - 1

    wobble = noise / y[k]
    (start, end), (first, last) = span(0.95 - wobble), span(0.5)
    # The top twentieth of a bell spans a quarter of its width at half height, and a third of its rise.
    width, rise = t[end] - t[start], t[start] - t[span(ARRIVAL)[0] - 1]
    if end - start < 2 or (width <= 0.55 * (t[last] - t[first - 1]) and width <= 1.5 * rise):
        return k, False
    return start + int(np.argmax(y[start:] >= 0.99 * np.median(y[start : end + 1]))), True
