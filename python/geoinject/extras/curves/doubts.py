"""The warnings about the picks of a curve that rises. Each says which picks may be wrong, and why."""

import numpy as np

from ..._fortran import TIE, Floats, Mask
from ...errors import abbreviate_list
from .background import STEADY, about_the_background
from .drift import DIED_OUT, MOST_DRIFT
from .noise import LIKELY, OBVIOUS, PROMINENCE, dip_depths, first_highest, first_true
from .shape import ARRIVAL, Landmarks, Shape

_MUCH_HIGHER = 2  # A later peak that is under this many times as high as the first needs no warning.
_TOLERANCE = 0.1  # Nor does a pick that may be out by less than this fraction.
_FILLED_AREA = 0.15  # Nor does f, if less of its area than this was filled in.
_TOP = 0.75  # The true peak is not where the curve is under this fraction of the one that was picked.
_GAP = 3  # A step that is not over this many times those near it, such as a weekend, is no gap.
_ROUTINE = 5  # A long step is routine if the log has this many of about its length.
# A background can wander by itself. A rise of under these fractions of it may be no more than that.
_SLIGHT, _SLIGHT_IF_CLEAR = 0.5, 0.05
_CLEAR = 20  # A rise of under this many times the noise is not clear.
# Other noise could have moved the test for a peak this far: its prominence, and its standard errors.
_LENIENT, _STRICT = (0.6 * PROMINENCE, 2.5), (1.2 * PROMINENCE, 4)


def list_doubts(shape: Shape, marks: Landmarks, background: float) -> list[str]:
    return [
        *_about_bad_readings(shape, marks),
        *_about_the_rise(shape, marks, background),
        *_about_the_end(shape, marks, background),
        *_about_gaps(shape, marks),
        *_about_noise(shape, marks),
    ]


def _list_days(days: Floats) -> str:
    return abbreviate_list([f"{day:.4g}" for day in days.tolist()], 5)


def _so_uncertain(doubt: str, ti: bool, tp: bool, f: bool) -> list[str]:
    """The warning that ends with, say, "so ti and tp are uncertain", or none if no pick is."""
    picks = [name for name, is_uncertain in (("ti", ti), ("tp", tp), ("f", f)) if is_uncertain]
    if len(picks) > 1:
        return [f"{doubt}, so {', '.join(picks[:-1])} and {picks[-1]} are uncertain"]
    return [f"{doubt}, so {name} is uncertain" for name in picks]


def _rest_on(steps: Mask, shape: Shape, marks: Landmarks, earliest_peak: int) -> tuple[bool, bool, bool]:
    """Whether ti, tp and f depend on what the curve does in these steps. Step k leads from sample k to the
    next. `earliest_peak` is the first sample at which the true peak could be."""
    unknown_days = np.where(steps, np.diff(shape.days), 0)
    around_arrival = unknown_days[max(marks.before_arrival - 1, 0) : marks.before_arrival + 2]
    around_peak = unknown_days[earliest_peak - 1 : shape.span(marks.peak, _TOP)[1] + 1]
    unknown_area = unknown_days * (shape.cleaned[:-1] + shape.cleaned[1:]) / 2
    return (
        around_arrival.sum() > (_TOLERANCE + TIE) * marks.ti,
        around_peak.sum() > (_TOLERANCE + TIE) * shape.days[marks.peak],
        unknown_area.sum() > (_FILLED_AREA + TIE) * shape.area,
    )


def _about_bad_readings(shape: Shape, marks: Landmarks) -> list[str]:
    days, lost, top = shape.days, shape.signal.lost, shape.span(marks.peak, _TOP)[0]
    doubt = f"a sudden drop to nothing is taken as a lost reading, at {_list_days(days[lost])} days"
    doubts = _so_uncertain(doubt, *_rest_on(lost[:-1] | lost[1:], shape, marks, top))

    # A reading that was taken as a blip may be tracer, and one that was kept may be a blip.
    large = max(PROMINENCE * shape.highest, OBVIOUS * shape.hump_noise)
    leaps = shape.signal.excess - np.where(shape.blips, shape.cleaned, shape.medians + large)
    blips = (leaps > large) & shape.signal.has_enough_samples
    ti, tp, f = _rest_on(blips[:-1] | blips[1:], shape, marks, top)
    tp |= bool(blips[: marks.peak + 1].any())
    f |= bool(np.trapezoid(leaps * blips, days) > _TOLERANCE * shape.area)
    doubt = f"a lone reading may be a blip, not a peak, at {_list_days(days[blips])} days"
    doubts += _so_uncertain(doubt, ti, tp, f)
    if shape.clipped.any():
        first, last = days[shape.clipped][[0, -1]]
        when = f"on day {first:.4g}" if first == last else f"from day {first:.4g} to {last:.4g}"
        doubts.append(
            f"the peak is clipped at the top of the instrument's range {when}, so cp is a lower bound, and "
            "ti, tp and f rest on an estimate of the missing top"
        )
    return doubts


def _about_the_rise(shape: Shape, marks: Landmarks, background: float) -> list[str]:
    doubts, signal = [], shape.signal
    is_clear = 0 < _CLEAR * shape.noise < shape.highest or (signal.has_enough_samples and not signal.is_noisy)
    is_slight = shape.highest < background * (_SLIGHT_IF_CLEAR if is_clear else _SLIGHT)
    is_brief = np.count_nonzero(shape.cleaned > ARRIVAL * shape.smooth[marks.peak] * (1 + TIE)) < STEADY
    has_deep_dip = dip_depths(np.maximum(shape.cleaned, 0)).max() > shape.highest / 2
    if is_slight or is_brief or (has_deep_dip and not signal.has_enough_samples):
        doubts.append("the rise is slight, brief or uneven, so it may be noise; --plot shows it")
    if marks.before_arrival == 0:
        doubts.append("tracer had arrived by the first sample after injection, so ti is uncertain")
    highest = first_highest(shape.smooth)
    if (ratio := shape.smooth[highest] / shape.smooth[marks.peak]) >= _MUCH_HIGHER - TIE:
        day = shape.days[highest]
        doubts.append(f"tp is the first peak, but one {ratio:.2g} times as high follows on day {day:.4g}")
    return doubts


def _about_the_end(shape: Shape, marks: Landmarks, background: float) -> list[str]:
    doubts = []
    is_under = shape.medians < -shape.signal.threshold
    cancelled = -np.trapezoid(np.where(is_under, shape.cleaned, 0), shape.days) / shape.area
    if cancelled > _TOLERANCE:
        doubt = f"readings under the background cancel {min(cancelled, 1):.0%} of the return, so f is too low"
        doubts.append(about_the_background(doubt, background))
    tail = min(shape.cleaned[-1], np.median(shape.cleaned[-STEADY:]))
    if marks.peak == len(shape.days) - 1 and not marks.is_plateau:
        doubts.append("sampling ended before the peak, so tp, cp and f are lower bounds")
    elif tail > max(DIED_OUT * shape.highest * (1 + TIE), LIKELY * shape.noise):
        share = tail / shape.highest
        doubt = f"sampling ended before the tail died out, at {share:.0%} of the peak, so f is a lower bound"
        doubts.append(f"{doubt}, unless the background has drifted upward" if share < MOST_DRIFT else doubt)
    return doubts


def find_gaps(days: Floats) -> Mask:
    """Which steps between samples are gaps: those that are long beside the three on either side. Long steps
    that recur, as nights do, count only while they are also long beside the time since the injection."""
    steps = np.diff(days)
    padded = np.pad(steps, 3, mode="edge")
    usual = np.median([padded[offset : offset + len(steps)] for offset in (0, 1, 2, 4, 5, 6)], axis=0)
    is_long = steps > (_GAP + TIE) * usual
    long_steps = np.sort(steps[is_long])
    routine_step = long_steps[-_ROUTINE] if len(long_steps) >= _ROUTINE else 0.0
    is_rare = steps > (_GAP + TIE) * routine_step
    is_gap = is_long & (is_rare | (steps > (_TOLERANCE + TIE) * days[1:]))
    is_gap[[0, -1]] = False  # A late start and an early end have warnings of their own.
    return is_gap


def _about_gaps(shape: Shape, marks: Landmarks) -> list[str]:
    days, steps = shape.days, np.diff(shape.days)
    resumed = first_highest(steps) + 1  # The first sample after the longest step.
    later_rise = shape.cleaned[resumed:].max() - shape.cleaned[resumed]
    if marks.peak < resumed and steps.max() > days[-1] / 2 and later_rise > PROMINENCE * shape.highest:
        return [
            f"the curve rises again after a long gap, from day {days[resumed]:.4g}; if that is a second "
            "test, cut it off with --window"
        ]
    is_gap = find_gaps(days)
    # A gap can hide a whole peak, at any time after the first sign of tracer.
    first_sign = first_true(shape.medians > max(shape.signal.threshold, DIED_OUT * shape.highest))
    picks = _rest_on(is_gap, shape, marks, min(first_sign, shape.span(marks.peak, _TOP)[0]))
    return _so_uncertain(f"the samples have a gap after day {_list_days(days[:-1][is_gap])}", *picks)


def _about_noise(shape: Shape, marks: Landmarks) -> list[str]:
    """Pick again as if the noise had fallen otherwise, and report the picks that move."""
    if not shape.signal.is_noisy:
        return []
    days, peak, chosen = shape.days, marks.peak, shape.first_peak()
    far = 2 * _TOLERANCE  # Of two picks that are closer than this, neither is far from the one between them.
    for other in (shape.first_peak(*_LENIENT), shape.first_peak(*_STRICT)):
        if abs(days[other] - days[chosen]) > far * days[chosen]:
            doubt = f"noise leaves it open whether the first peak is the one on day {days[other]:.4g}"
            return _so_uncertain(doubt, ti=True, tp=True, f=False)

    level = ARRIVAL * shape.smooth[peak]
    shift = min(shape.noise, (1 - _TOLERANCE) * level)
    early, before_early = shape.first_lasting_crossing(level - shift, peak)
    late, before_late = shape.first_lasting_crossing(level + shift, peak)
    ti = late - early > far * marks.ti and before_late - before_early > 1
    start, end = shape.span(peak, _TOP)
    is_rival = shape.smooth[start : end + 1] >= shape.smooth[peak] - LIKELY * shape.errors[peak]
    rivals = start + np.flatnonzero(is_rival)
    is_far = (np.abs(rivals - peak) > 1) & (np.abs(days[rivals] - days[peak]) > far * days[peak])
    return _so_uncertain("noise blurs the curve", ti, bool(is_far.any()) and not marks.is_plateau, f=False)
