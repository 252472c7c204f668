"""Tells a return curve's shape from its noise. `t` is times and `y` readings."""

from collections.abc import Iterator

import numpy as np

from ..._fortran import Floats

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
    """Of three."""
    before, after = np.append(y[0], y[:-1]), np.append(y[1:], y[-1])
    return np.clip(y, np.minimum(before, after), np.maximum(before, after))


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
    smooth, low, high, window = y.copy(), y - _AGREES * noise, y + _AGREES * noise, 5
    while window <= width // 2 + 1:
        fit, share = _parabolas(y, window)
        error = _AGREES * noise * share
        low, high = np.maximum(low, fit - error), np.minimum(high, fit + error)
        smooth[low <= high] = fit[low <= high]
        window = 3 * window // 2 | 1
    return smooth


def _parabolas(y: Floats, window: int) -> tuple[Floats, float]:
    """Savitzky and Golay's filter, and the share of the noise that it passes. By FFT, because SciPy's takes
    time in proportion to the window."""
    half, size = window // 2, 1 << len(y).bit_length()
    steps = np.arange(-half, half + 1.0)
    weights = 3 * half * (half + 1) - 1 - 5 * steps**2
    weights /= weights.sum()
    inner = np.fft.irfft(np.fft.rfft(y, size) * np.fft.rfft(weights, size))[window - 1 : len(y)]
    head, tail = (np.polyval(np.polyfit(steps, end, 2), steps) for end in (y[:window], y[-window:]))
    return np.concatenate([head[:half], inner, tail[-half:]]), float(np.linalg.norm(weights))


def peaks(y: Floats, prominence: float) -> Iterator[int]:
    """In order, each peak that stands out by this much on both sides; the middle of a flat one."""
    low, high, first, last = np.inf, -np.inf, 0, 0
    for k, value in enumerate(y.tolist()):
        if value > high and value - low >= prominence:
            high, first, last = value, k, k
        elif value == high and k == last + 1:
            last = k
        elif high - value >= prominence:
            yield (first + last) // 2
            low, high = value, -np.inf
        low = min(low, value)


def dips(y: Floats) -> Floats:
    """How far each reading lies under the lowest single hump that covers them all."""
    return np.minimum(np.maximum.accumulate(y), np.maximum.accumulate(y[::-1])[::-1]) - y


def is_erratic(y: Floats) -> bool:
    """Whether the readings scatter too much, and follow one another too little, to be a hump."""
    off = y - y.mean()
    return bool(5 * dips(y).mean() > y.max() and off[1:] @ off[:-1] < 2.5 * (off @ off) / len(y) ** 0.5)
