"""The warnings about the picks of a curve that rises. Each says what is in doubt, and why."""

import numpy as np

from ..._fortran import TIE, Floats, Mask
from ...errors import abbreviate_list
from .drift import DIED_OUT, MOST_DRIFT
from .noise import SIGNIFICANT, dip_depths, first_highest, first_true
from .shape import ARRIVAL, PROMINENCE, Landmarks, Shape

_MUCH_HIGHER = 2  # A later peak that is this many times as high as the first gets a warning.
_TOLERANCE = 0.1  # A pick that may be out by more than this fraction is uncertain.
_TOP = 0.75  # The top of a peak is the part above this fraction of its height.
_GAP = 3  # A step between samples is a gap if it is over this many times those near it. A weekend is not.
_ROUTINE = 5  # A long step is routine if the log has this many of about its length.


def list_doubts(shape: Shape, marks: Landmarks, background: float) -> list[str]:
    return [
        *_about_bad_readings(shape, marks),
        *_about_the_rise(shape, marks, background),
        *_about_the_end(shape, marks),
        *_about_a_higher_peak(shape, marks),
        *_about_gaps(shape, marks),
        *_about_noise(shape, marks),
        *_about_the_background(shape, background),
    ]


def _list_days(days: Floats) -> str:
    return abbreviate_list([f"{day:.4g}" for day in days.tolist()], 5)


def _so_uncertain(picks: list[str]) -> str:
    """The end of a warning, such as ", so ti and tp are uncertain", or nothing if there are no picks."""
    if not picks:
        return ""
    if len(picks) == 1:
        return f", so {picks[0]} is uncertain"
    return f", so {', '.join(picks[:-1])} and {picks[-1]} are uncertain"


def _picks_that_rest_on(steps: Mask, shape: Shape, marks: Landmarks, earliest_peak: int) -> list[str]:
    """The picks that depend on what the curve does in these steps. Step k leads from sample k to the next.

    `earliest_peak` is the first sample at which the true peak could be.
    """
    unknown_days = np.where(steps, np.diff(shape.days), 0)
    around_arrival = unknown_days[max(marks.before_arrival - 1, 0) : marks.before_arrival + 2]
    around_peak = unknown_days[earliest_peak - 1 : shape.span(marks.peak, _TOP)[1] + 1]
    unknown_area = unknown_days * np.maximum(shape.cleaned[:-1], shape.cleaned[1:])
    shares = {
        "ti": around_arrival.sum() / marks.ti,
        "tp": around_peak.sum() / shape.days[marks.peak],
        "f": unknown_area.sum() / shape.area,
    }
    return [name for name, share in shares.items() if share > _TOLERANCE + TIE]


def _about_bad_readings(shape: Shape, marks: Landmarks) -> list[str]:
    def days_and_effect(bad: Mask) -> str:
        picks = _picks_that_rest_on(bad[:-1] | bad[1:], shape, marks, shape.span(marks.peak, _TOP)[0])
        return f"{_list_days(shape.days[bad])} days{_so_uncertain(picks)}"

    doubts = []
    if shape.signal.lost.any():
        doubts.append(
            f"a sudden drop to nothing is taken as a lost reading, at {days_and_effect(shape.signal.lost)}"
        )
    large = max(PROMINENCE * shape.highest, 2 * SIGNIFICANT * shape.hump_noise)
    large_blips = shape.signal.excess - shape.cleaned > large
    if large_blips.any():
        doubts.append(f"a lone reading is taken as a blip, not a peak, at {days_and_effect(large_blips)}")
    if shape.clipped.any():
        first, last = shape.days[shape.clipped][[0, -1]]
        when = f"on day {first:.4g}" if first == last else f"from day {first:.4g} to {last:.4g}"
        doubts.append(
            f"the peak is clipped at the top of the instrument's range {when}, so cp is a lower bound, and "
            "ti, tp and f rest on an estimate of the missing top"
        )
    return doubts


def _about_the_rise(shape: Shape, marks: Landmarks, background: float) -> list[str]:
    doubts = []
    # A background can wander by itself. A rise of half of it is real, and so is a twentieth if it is clear.
    is_smooth = shape.signal.has_enough_samples and not shape.signal.is_noisy
    is_clear = is_smooth or (shape.signal.is_noisy and 0 < 20 * shape.noise < shape.highest)
    is_slight = shape.highest < background * (0.05 if is_clear else 0.5)
    is_brief = np.count_nonzero(shape.cleaned > ARRIVAL * shape.smooth[marks.peak] * (1 + TIE)) < 3
    has_deep_dip = dip_depths(np.maximum(shape.cleaned, 0)).max() > shape.highest / 2
    if is_slight or is_brief or (has_deep_dip and not shape.signal.has_enough_samples):
        doubts.append("the rise is slight, brief or uneven, so it may be noise; --plot shows it")
    if marks.before_arrival == 0:
        doubts.append("tracer had arrived by the first sample after injection, so ti is uncertain")
    return doubts


def _about_the_end(shape: Shape, marks: Landmarks) -> list[str]:
    if marks.peak == len(shape.days) - 1 and not marks.is_plateau:
        return ["sampling ended before the peak, so tp, cp and f are lower bounds"]
    tail = min(shape.cleaned[-1], np.median(shape.cleaned[-3:]))
    if tail <= max(DIED_OUT * shape.highest * (1 + TIE), 2 * shape.noise):
        return []
    share = tail / shape.highest
    doubt = f"sampling ended before the tail died out, at {share:.0%} of the peak, so f is a lower bound"
    if share < MOST_DRIFT:
        doubt += ", unless the background has drifted upward"
    return [doubt]


def _about_a_higher_peak(shape: Shape, marks: Landmarks) -> list[str]:
    highest = first_highest(shape.smooth)
    ratio = shape.smooth[highest] / shape.smooth[marks.peak]
    if ratio < _MUCH_HIGHER - TIE:
        return []
    return [
        f"tp is the first peak, but one {ratio:.2g} times as high follows on day {shape.days[highest]:.4g}"
    ]


def _find_gaps(days: Floats) -> Mask:
    """Which steps between samples are gaps: those that are long beside the three on either side.

    Long steps that recur, as nights do, are routine. They count only while they are also long beside the time
    since the injection.
    """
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
            "test, give it a table of its own"
        ]
    is_gap = _find_gaps(days)
    if not is_gap.any():
        return []
    # A gap can hide a whole peak, at any time after the first sign of tracer.
    first_sign = first_true(shape.medians > max(shape.signal.threshold, DIED_OUT * shape.highest))
    picks = _picks_that_rest_on(is_gap, shape, marks, min(first_sign, shape.span(marks.peak, _TOP)[0]))
    if not picks:
        return []
    return [f"the samples have a gap after day {_list_days(days[:-1][is_gap])}{_so_uncertain(picks)}"]


def _about_noise(shape: Shape, marks: Landmarks) -> list[str]:
    """Pick again as if the noise had fallen otherwise, and report the picks that move."""
    if not shape.signal.is_noisy:
        return []
    days, peak = shape.days, marks.peak
    chosen = shape.first_peak()
    lenient, strict = shape.first_peak(0.6 * PROMINENCE, 2.5), shape.first_peak(1.2 * PROMINENCE, 4)
    for other in (lenient, strict):
        if abs(days[other] - days[chosen]) > 2 * _TOLERANCE * days[chosen]:
            return [
                f"noise leaves it open whether the first peak is the one on day {days[other]:.4g}, "
                "so ti and tp are uncertain"
            ]

    picks = []
    level = ARRIVAL * shape.smooth[peak]
    shift = min(shape.noise, 0.9 * level)
    early, before_early = shape.first_lasting_crossing(level - shift, peak)
    late, before_late = shape.first_lasting_crossing(level + shift, peak)
    if late - early > 2 * _TOLERANCE * marks.ti and before_late - before_early > 1:
        picks.append("ti")
    start, end = shape.span(peak, _TOP)
    rivals = start + np.flatnonzero(
        shape.smooth[start : end + 1] >= shape.smooth[peak] - 2 * shape.errors[peak]
    )
    is_far = (np.abs(rivals - peak) > 1) & (np.abs(days[rivals] - days[peak]) > 1.5 * _TOLERANCE * days[peak])
    if is_far.any() and not marks.is_plateau:
        picks.append("tp")
    return [f"noise blurs the curve{_so_uncertain(picks)}"] if picks else []


def _about_the_background(shape: Shape, background: float) -> list[str]:
    is_under = shape.medians < -shape.signal.threshold
    cancelled = -np.trapezoid(np.where(is_under, shape.cleaned, 0), shape.days) / shape.area
    if cancelled <= _TOLERANCE:
        return []
    return [
        f"readings under the background of {background:.4g} cancel {min(cancelled, 1):.0%} of the return, "
        "so f is too low; --background sets it"
    ]
