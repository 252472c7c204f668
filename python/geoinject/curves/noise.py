"""Tells a return curve's shape from its noise. `t` is times and `y` readings."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._fortran import Floats

REAL = 4.0  # A rise or a dip is real if it is this many times the noise.
ENOUGH = 12  # Samples, to tell noise from shape.
_AGREES = 3.0  # Standard errors, within which two fits agree.


def noise_of(t: Floats, y: Floats) -> float:
    """The standard deviation that the readings' distances from the chords of their neighbours imply. The
    median ignores peaks and blips."""
    weight = (t[1:-1] - t[:-2]) / (t[2:] - t[:-2])
    off = (y[1:-1] - (1 - weight) * y[:-2] - weight * y[2:]) / np.sqrt(1 + weight**2 + (1 - weight) ** 2)
    return float(np.median(np.abs(off)) / 0.6745)


def running_median(y: Floats) -> Floats:
    return np.median(sliding_window_view(np.pad(y, 1, mode="edge"), 3), axis=1)


def without_blips(t: Floats, y: Floats, steady: Floats, noise: float) -> Floats:
    """Replaces each single reading that leaps from its neighbours, unless the samples are so sparse that it
    could be the peak."""
    y, top = y.copy(), steady.max()
    sparse = np.count_nonzero(steady > top / 2) < 5
    steps = np.pad(np.abs(np.diff(y)), 2)
    for k in np.nonzero(np.abs(y - steady) > REAL * noise)[0].tolist():
        nearby = max(steps[k], steps[k + 3])
        in_hump = sparse and steady[k] > top / 2
        if 0 < k < len(y) - 1 and abs(y[k] - steady[k]) > 3 * nearby and not in_hump and len(y) >= ENOUGH:
            y[k] = np.interp(t[k], t[[k - 1, k + 1]], y[[k - 1, k + 1]])
    return y


def smoothed(y: Floats, noise: Floats, width: int) -> Floats:
    """A running parabola over up to half of the `width` samples of the hump. At each sample the window widens
    only while its fit agrees, within their errors, with every narrower one, so a sharp feature survives."""
    from scipy.signal import savgol_coeffs, savgol_filter

    smooth, low, high, window = y.copy(), y - _AGREES * noise, y + _AGREES * noise, 5
    while window <= width // 2 + 1:
        fit = savgol_filter(y, window, 2)
        error = _AGREES * noise * np.linalg.norm(savgol_coeffs(window, 2))
        low, high = np.maximum(low, fit - error), np.minimum(high, fit + error)
        smooth[low <= high] = fit[low <= high]
        window = 3 * window // 2 | 1
    return smooth


def dips(y: Floats) -> Floats:
    """How far each reading lies under the lowest single hump that covers them all."""
    return np.minimum(np.maximum.accumulate(y), np.maximum.accumulate(y[::-1])[::-1]) - y


def is_erratic(y: Floats) -> bool:
    """Whether the readings scatter too much, and follow one another too little, to be a hump."""
    off = y - y.mean()
    return bool(5 * dips(y).mean() > y.max() and off[1:] @ off[:-1] < 2.5 * (off @ off) / len(y) ** 0.5)
