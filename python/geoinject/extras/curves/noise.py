"""Tools that tell the shape of a return curve from its noise. They know nothing of wells or tables."""

from collections.abc import Iterator

import numpy as np

from ..._fortran import TIE, Floats, Mask

# These are multiples of the noise, or of a standard error.
SIGNIFICANT = 4.0  # A smaller rise or dip may be noise.
OBVIOUS = 8.0  # A smaller leap of one reading is not worth a word.
LIKELY = 2.0  # Two values that are no further apart agree.
_CORRELATED = 2.5  # Neighbouring readings that are less correlated may be pure noise.
_CHANCE = 2.2  # Times the root of the logarithm of a count, this bounds the range of so many readings.

PROMINENCE = 0.1  # A hump that stands out by less than this fraction of the highest is no peak.
ENOUGH_SAMPLES = 12  # With fewer, noise cannot be told from shape.
_MOST_NOISE = 0.05  # The noise of so few is not taken as more than this fraction of the lowest.
_GENEROUS = 3  # Nor as less than this many of their usual steps.
_MOST_TURNS = 5  # A curve that turns more often than three peaks and their valleys do is noisy.
LUCK = 1.5  # The noise of a few readings may seem this many times too small.
_RAGGED = 0.2  # A curve whose dips average less than this fraction of its height is a hump.
_MEDIAN_DEVIATION = 0.6745  # The median of |x| for a standard normal x.


def first_true(flags: Mask) -> int:
    """The index of the first flag that is set, or the number of flags if none is."""
    return int(flags.argmax()) if flags.any() else len(flags)


def first_highest(values: Floats) -> int:
    """As argmax, but values that differ only by rounding are equal, so that the first of them is chosen."""
    return first_true(values >= values.max() - 1e-9 * np.abs(values).max())


def estimate_noise(days: Floats, readings: Floats) -> float:
    """The standard deviation of the noise, from how far each reading lies off the line between its
    neighbours. The median of those distances is used, because peaks and blips hardly move it."""
    weight = (days[1:-1] - days[:-2]) / (days[2:] - days[:-2])
    residuals = readings[1:-1] - (1 - weight) * readings[:-2] - weight * readings[2:]
    # A residual holds the noise of three readings.
    residuals /= np.sqrt(1 + weight**2 + (1 - weight) ** 2)
    return float(np.median(np.abs(residuals)) / _MEDIAN_DEVIATION)


def resolution(readings: Floats) -> float:
    """The smallest difference that the readings record, which shows how coarsely they were rounded."""
    return float(np.diff(np.unique(readings)).min(initial=np.ptp(readings)))


def measure_noise(days: Floats, readings: Floats) -> float:
    """As `estimate_noise`. If the readings are too few for that, it is a generous bound from the steps in
    their first half, where a curve is flattest."""
    if len(readings) >= ENOUGH_SAMPLES:
        return estimate_noise(days, readings)
    most = _MOST_NOISE * float(np.abs(readings).min())
    if len(readings) < ENOUGH_SAMPLES / 2:
        return most
    step = float(np.median(np.abs(np.diff(readings[: len(readings) // 2 + 1]))))
    return min(most, max(_GENEROUS * step, resolution(readings)))


def quiet_noise(days: Floats, readings: Floats, noise: float) -> float:
    """The noise of readings that hold no tracer. That of the whole curve is swollen by its bends."""
    if len(readings) < ENOUGH_SAMPLES / 2:
        return noise
    return min(noise, LUCK * estimate_noise(days, readings))


def chance_range(noise: float, count: int) -> float:
    """How far noise alone can take one reading from another. The longer the log, the further that is."""
    return noise * max(SIGNIFICANT, _CHANCE * float(np.sqrt(np.log(count))))


def least_rise(readings: Floats, noise: float, background: float) -> float:
    """A smaller rise may be noise, or a flicker of the last digit that is slight beside the background."""
    flicker = min(resolution(readings), PROMINENCE * background)
    return max(SIGNIFICANT * noise, max(flicker, 0) + TIE * abs(background))


def running_median(readings: Floats) -> Floats:
    """The median of each reading and its two neighbours, which removes any feature one sample wide."""
    medians = readings.copy()
    before, middle, after = readings[:-2], readings[1:-1], readings[2:]
    medians[1:-1] = np.maximum(np.minimum(before, after), np.minimum(middle, np.maximum(before, after)))
    return medians


def count_before_last_step(days: Floats, readings: Floats, noise: float, least: float) -> int:
    """How many readings come before the last change of level that is over `least`, and is not noise."""
    noise, medians = quiet_noise(days, readings, noise), running_median(readings)
    while len(medians) > 3:
        total = len(medians)
        counts = np.arange(1, total - 1)  # At least two readings must show the later level.
        sums = np.cumsum(medians)[counts - 1]
        changes = np.abs(sums / counts - (medians.sum() - sums) / (total - counts))
        clarity = changes / np.sqrt(1 / counts + 1 / (total - counts))
        best = first_highest(clarity)
        earlier, later = np.split(medians, [counts[best]])
        scatter = max(noise, min(earlier.std(), later.std()))
        if changes[best] <= least or clarity[best] <= SIGNIFICANT * scatter:
            break
        medians = later
    return len(readings) - len(medians)


def shows_noise(readings: Floats) -> bool:
    """Whether the readings turn more often than a few peaks would explain.

    If they do not, what `estimate_noise` measures is only the bending of a sparsely sampled curve.
    """
    return int(np.count_nonzero(readings != running_median(readings))) > _MOST_TURNS


def smooth_adaptively(readings: Floats, noise: Floats, hump_width: int) -> tuple[Floats, Floats]:
    """A running parabola, over up to half of the `hump_width` samples of the hump, and its standard error.

    At each sample the window widens only while its fit agrees with every narrower fit, within their errors,
    so a sharp feature survives. This is the rule known as the intersection of confidence intervals.
    """
    smooth, errors = readings.copy(), noise.copy()
    low, high = readings - LIKELY * noise, readings + LIKELY * noise
    window = 5
    while window <= hump_width // 2 + 1:
        fit, noise_passed = savitzky_golay(readings, window)
        error = LIKELY * noise * noise_passed
        low, high = np.maximum(low, fit - error), np.minimum(high, fit + error)
        agrees = low <= high
        smooth[agrees] = fit[agrees]
        errors[agrees] = noise_passed * noise[agrees]
        window = 3 * window // 2
        if window % 2 == 0:  # A window needs a middle sample.
            window += 1
    return smooth, errors


def savitzky_golay(readings: Floats, window: int) -> tuple[Floats, float]:
    """Savitzky and Golay's quadratic filter, and the share of the noise that it lets through.

    It convolves by FFT, because SciPy's `savgol_filter` takes time in proportion to the window.
    """
    half = window // 2
    offsets = np.arange(-half, half + 1.0)
    weights = 3 * half * (half + 1) - 1 - 5 * offsets**2
    weights /= weights.sum()
    size = 2 ** len(readings).bit_length()
    convolved = np.fft.irfft(np.fft.rfft(readings, size) * np.fft.rfft(weights, size))
    # The samples at each end take their values from the parabola of the first or the last full window.
    head = np.polyval(np.polyfit(offsets, readings[:window], 2), offsets)[:half]
    tail = np.polyval(np.polyfit(offsets, readings[-window:], 2), offsets)[-half:]
    fit = np.concatenate([head, convolved[window - 1 : len(readings)], tail])
    return fit, float(np.linalg.norm(weights))


def prominent_peaks(readings: Floats, prominence: float) -> Iterator[int]:
    """The index of each peak that stands out by `prominence` on both sides, or of the middle of a flat one.

    They are those of SciPy's `find_peaks`. They come in order, so a caller can stop at the first.
    """
    valley, summit = np.inf, -np.inf
    first = last = 0  # The samples at which the summit starts and ends.
    for k, reading in enumerate(readings.tolist()):
        if reading > summit and reading - valley >= prominence:
            summit, first, last = reading, k, k
        elif reading == summit and k == last + 1:
            last = k
        elif summit - reading >= prominence:
            yield (first + last) // 2
            valley, summit = reading, -np.inf
        valley = min(valley, reading)


def dip_depths(readings: Floats) -> Floats:
    """How far each reading lies under the lowest single hump that covers them all."""
    highest_before = np.maximum.accumulate(readings)
    highest_after = np.maximum.accumulate(readings[::-1])[::-1]
    return np.minimum(highest_before, highest_after) - readings


def is_erratic(readings: Floats) -> bool:
    """Whether the readings scatter too much, and follow one another too little, to be a hump."""
    if dip_depths(readings).mean() <= _RAGGED * readings.max():
        return False
    # In pure noise, the correlation of neighbouring readings has a standard error of 1 / sqrt(n).
    deviations = readings - readings.mean()
    covariance = np.sum(deviations[1:] * deviations[:-1])
    return bool(covariance < _CORRELATED * np.sum(deviations**2) / len(readings) ** 0.5)
