"""Picks the arrival, the peak and the recovery off one return curve (Lovekin 1987, Section 3.2)."""

from typing import NamedTuple

import numpy as np

from ..._fortran import Floats, Mask
from ...errors import abbreviate_list
from ...model.quantities import NOT_GIVEN
from .background import baseline
from .noise import ENOUGH, REAL, dips, is_erratic, noise_of, peaks, running_median, smoothed, without_blips
from .reading import Curve, Flow

ARRIVAL = 0.1  # ti is where the curve reaches this fraction of its peak.
_PROMINENT = 0.1  # A peak must stand out by this fraction of the highest.
_LARGER = 2  # A later peak that is this many times as high gets a warning.
_DENSE = 1000  # A noisy hump of five times this many readings is averaged down to this many.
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
    noise = noise_of(days, readings) if len(days) >= ENOUGH else 0.0
    background, dirty = baseline(days, readings, noise, curve.background, warnings)
    if len(days) < ENOUGH:
        noise = 0.05 * abs(background)
    rate = float(np.interp(days, *curve.flow).mean()) if len(curve.flow.days) else NOT_GIVEN
    result = Picks(days, readings, background, warnings, rate=rate)
    after = days > 0
    undetected[:dirty] = True
    t = np.append(0.0, days[after])
    y = np.append(0.0, np.where(undetected, 0, readings - background)[after])
    steady = running_median(y)
    threshold = max(REAL * noise, 1e-9 * abs(background))
    if (steady if len(y) >= ENOUGH else y).max() <= threshold:
        if y.max() > 2 * threshold:
            warnings.append(f"a lone reading at {t[y.argmax()]:.4g} days is taken as a blip, not a return")
        if days[0] > 0 and background > threshold and np.isnan(curve.background):
            warnings.append(
                f"the steady {background:.4g} is taken as background, though no sample precedes the "
                "injection; if it is tracer, give --background"
            )
        return result

    block = int(np.count_nonzero(steady > steady.max() / 2)) // _DENSE
    if block >= 5 and noise > 0.001 * steady.max():  # Among so many readings, some stray far by chance.
        count = (len(y) - 1) // block * block
        t, y = (np.append(0.0, a[1 : count + 1].reshape(-1, block).mean(axis=1)) for a in (t, y))
        noise = noise_of(t, y)
        threshold = REAL * noise
    return _picked(result, t, y, noise, threshold, curve.flow)


def _picked(result: Picks, t: Floats, y: Floats, noise: float, threshold: float, flow: Flow) -> Picks:
    """The picks of a curve that rises. `y` is above the background, and starts from 0 at the injection."""
    days, _, background, warnings = result[:4]
    steady = running_median(y)
    raw, y = y, without_blips(t, y, steady, noise)
    high = y > y.max() / 2
    scatter = noise_of(t[high], y[high]) if high.sum() >= ENOUGH else noise
    smooth = y
    if scatter > 0.01 * y.max() and high.sum() >= ENOUGH:
        smooth = smoothed(y, np.maximum(noise, scatter * steady / np.median(y[high])), int(high.sum()))
        smooth[0] = 0  # No tracer has come back at the moment of injection.
    if smooth[1:].max() <= 0 or is_erratic(np.maximum(raw[1:], 0)):
        warnings.append("the readings above the background look like noise, and are not taken as a return")
        return result

    k, flat = _first_peak(t, smooth, np.maximum(steady, y / 2) > threshold, max(noise, scatter))
    peak = float(smooth[k])
    level = ARRIVAL * peak
    rising = y if noise < level / REAL else smooth
    before = int(np.nonzero(rising[:k] < level)[0].max(initial=0))
    ti = float(np.interp(level, rising[before : before + 2], t[before : before + 2]))

    if blips := [f"{day:.4g}" for day in t[raw - y > max(_PROMINENT * y.max(), 2 * REAL * scatter)]]:
        warnings.append(f"a lone reading is taken as a blip, not a peak, at {abbreviate_list(blips, 5)} days")
    uneven = len(days) < ENOUGH and dips(np.maximum(y, 0)).max() > y.max() / 2
    if uneven or y.max() < background / 2 or np.count_nonzero(y > level) < 3:
        warnings.append("the rise is slight, brief or uneven, so it may be noise; --plot shows it")
    if before == 0:
        warnings.append("tracer had arrived by the first sample after injection, so ti is uncertain")
    if k == len(y) - 1 and not flat:
        warnings.append("sampling ended before the peak, so tp, cp and f are lower bounds")
    elif (tail := min(y[-1], np.median(y[-3:]))) > max(_DEAD * y.max(), 2 * noise):
        warnings.append(
            f"sampling ended before the tail died out, at {tail / y.max():.0%} of the peak, "
            "so f is a lower bound"
        )
    if (highest := smooth.max()) >= _LARGER * peak:
        warnings.append(
            f"tp is the first peak, but one {highest / peak:.2g} times as high follows on day "
            f"{t[smooth.argmax()]:.4g}"
        )
    gap = int(np.diff(t).argmax()) + 1
    if k < gap and t[gap] - t[gap - 1] > t[-1] / 2 and y[gap:].max() - y[gap] > _PROMINENT * y.max():
        warnings.append(
            f"the curve rises again after a long gap, from day {t[gap]:.4g}; if that is a second test, give "
            "it a table of its own"
        )
    sunk = -np.trapezoid(np.where(steady < -threshold, y, 0), t) / np.trapezoid(np.maximum(y, 0), t)
    if sunk > 0.1:
        warnings.append(
            f"readings under the background of {background:.4g} cancel {min(sunk, 1):.0%} of the return, "
            "so f is too low; --background sets it"
        )
    return result._replace(ti=ti, tp=float(t[k]), peak=peak, litres=_litres(t, y, flow, warnings))


def _litres(t: Floats, y: Floats, flow: Flow, warnings: list[str]) -> float:
    """Each of the two series is a straight line between its own times. Two rates at one time are a step."""
    if not len(flow.days):
        return NOT_GIVEN
    times = np.union1d(t, flow.days.clip(0, t[-1]))
    level = np.interp(times, t, y)
    leaving = np.interp(times, *flow)
    reaching = np.interp(-times, -flow.days[::-1], flow.rates[::-1])
    parts = ((level * leaving)[:-1] + (level * reaching)[1:]) * np.diff(times) / 2
    shut = np.interp(times[:-1] + np.diff(times) / 2, flow.days, flow.rates == 0)
    if parts[(shut > 0) & (shut < 1)].sum() > 0.1 * parts.sum() > 0:
        warnings.append(
            "the rate is taken to change evenly into and out of a shut-in, and over a tenth of f rests on "
            "that; give the rate just before and just after it"
        )
    return max(float(parts.sum()) * 86400, 0.0)


def _first_peak(t: Floats, y: Floats, raised: Mask, noise: float) -> tuple[int, bool]:
    """The index of the first real peak or of the start of its plateau, and whether it is a plateau. A lesser
    peak counts only where the curve is `raised` above the noise."""
    top = y[1:].max()
    least = min(max(_PROMINENT * top, REAL * noise), top)
    found = peaks(np.concatenate([[0], np.maximum(y[1:], 0), [0]]), 0.99 * least)
    k = next(k for k in found if raised[k] or y[k] == top)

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
