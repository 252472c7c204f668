"""Checks the background against both ends of a curve, where there is no tracer.

A return is long and mostly low, so an error of 1% of the peak in its background can move f by 10%. A few
noisy readings before the injection can be that far out, and so can an instrument that drifts.
"""

import numpy as np

from ..._fortran import Floats
from .noise import ENOUGH_SAMPLES, LIKELY, SIGNIFICANT, first_true, quiet_noise, running_median, shows_noise

# These are fractions of the peak.
DIED_OUT = 0.02  # A higher tail has not died out.
MOST_DRIFT = 0.1  # A larger change of level is never taken for drift.
_USUAL_DRIFT = 0.015  # The standard deviation of drift. A level end over twice as high is taken as tracer.
# These are fractions of the curve's area.
WORTH_CORRECTING = 0.04  # A smaller correction is not made.
_WORTH_A_WARNING = 0.07  # A smaller doubt draws no warning.
_FAINT = 0.1  # Nor does a faint tail that adds less.
# These are fractions of the change from the head to the end.
_CLIMBING = 0.05  # An end that climbs by less may yet be a tail.
_LEVEL = 0.15  # An end that may fall by more is not level.

_HEAD = 0.8  # Some tracer comes before it can be seen, so the head ends at this fraction of that time.
_END = 0.1  # The end of a curve is this last fraction of its time.
_OUTLIER = 3  # A reading counts for no more than this many times the noise in a mean.


def correct_background(days: Floats, excess: Floats, noise: float, doubts: list[str]) -> Floats:
    """What to add to the background at each sample, to put it on a line from the level before the rise (the
    head) to the level at the end. `excess` is the readings less the background so far."""
    no_offsets, after, medians = np.zeros(len(days)), days > 0, running_median(excess)
    peak = float(medians[after].max(initial=0))
    if np.count_nonzero(after) < ENOUGH_SAMPLES or peak <= SIGNIFICANT * noise:
        return no_offsets
    if not shows_noise(excess):
        noise = 0.0
    onset = days[first_true(after & (medians > max(_OUTLIER * noise, DIED_OUT * peak)))]
    in_head = days < _HEAD * onset
    count = max(3, int(np.count_nonzero(days > (1 - _END) * days[-1])))
    if not in_head.any() or in_head[-3 * count :].any():
        return no_offsets
    quiet = in_head | (np.arange(len(days)) >= len(days) - count)
    noise = quiet_noise(days[quiet], excess[quiet], noise)
    head, head_error = _mean_and_error(excess[in_head], noise)
    late, late_error = _mean_and_error(excess[-3 * count : -count], noise)
    end, end_error = _mean_and_error(excess[-count:], noise)
    change, change_error = end - head, np.hypot(head_error, end_error)
    fall, fall_error = late - end, np.hypot(late_error, end_error)

    # An end that is under the head, or is climbing, is no tail. Any other must be low, and must be seen to be
    # level, since noise can hide the slow fall of a long tail.
    is_no_tail = change <= change_error or fall < -LIKELY * fall_error - _CLIMBING * abs(change)
    most = (MOST_DRIFT if is_no_tail else LIKELY * _USUAL_DRIFT) * peak + LIKELY * change_error
    uses_the_end = (is_no_tail or fall + fall_error < _LEVEL * change) and abs(change) <= most
    offsets = np.full(len(days), head)
    if uses_the_end:  # Part of the change is noise, so each end gives way in proportion to its variance.
        give = change / ((_USUAL_DRIFT * peak) ** 2 + change_error**2)
        first, last = head + give * head_error**2, end - give * end_error**2
        head_day = days[in_head].mean()
        offsets = first + (last - first) * (days - head_day) / (days[-count:].mean() - head_day)
    area = np.trapezoid((medians - offsets)[after], days[after])
    if area <= 0:
        return no_offsets
    matters = abs(np.trapezoid(offsets[after], days[after])) > WORTH_CORRECTING * area

    uncertainty = days[-1] / area * (change_error if uses_the_end else LIKELY * head_error)
    if uncertainty > _WORTH_A_WARNING:
        doubts.append(f"noise hides the exact background, so f is uncertain by about {uncertainty:.0%}")
    effect = days[-1] / area * abs(change) / 2
    if _OUTLIER * change_error < abs(change) and uses_the_end and matters:
        doubts.append(f"the background is taken to drift by {change:+.3g}, which changes f by {effect:.0%}")
    is_faint = _OUTLIER * change_error < change <= max(DIED_OUT * peak, LIKELY * noise)
    if is_faint and not uses_the_end and effect > _FAINT:  # A higher tail has a warning of its own.
        doubts.append(f"a faint tail is taken as tracer, but if it is drift, f is {effect:.0%} too high")
    return offsets if matters else no_offsets


def _mean_and_error(excess: Floats, noise: float) -> tuple[float, float]:
    """The mean of a stretch of readings, in which a blip counts for little, and its standard error."""
    middle = np.median(excess)
    reach = _OUTLIER * max(noise, np.median(np.abs(excess - middle)))
    return float(np.clip(excess, middle - reach, middle + reach).mean()), noise / np.sqrt(len(excess))
