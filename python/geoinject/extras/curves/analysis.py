"""From a tracer log to an arcs table: each curve's picks, and the share of the tracer that it recovered."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..._fortran import TIE
from ...errors import InputError
from ...model.quantities import INJECTOR, NOT_GIVEN, PRODUCER
from ...text.results import Row
from ...text.units import parse_amount
from ..tables.sources import Source
from .dates import SECONDS_PER_DAY
from .pairs import Curve, RateLog, join_series
from .picks import Breakthrough, Picks, pick
from .series import read_log
from .vocabulary import TracerOptions

ARCS_HEADER = (INJECTOR, PRODUCER, "ti", "tp", "cp", "f", "qpt", "peak_concentration")
_NEAR_ZERO = 1e-4  # A recovery under this suggests a wrong unit.
_MOST_RECOVERY = 1.05  # Errors of sampling can explain a recovery a little over 1, but no more than this.
_OVER_ALL = 1.0005  # A smaller total of recoveries would print as 100%.
_SLOPE_SHARE = 0.1  # If less of f rests on the slopes around a shut-in, that draws no warning.


class PickedCurve(NamedTuple):
    curve: Curve
    picks: Picks
    recovery: float
    """f, or NOT_GIVEN."""

    @property
    def is_monitored(self) -> bool:
        """Whether any sample follows the injection."""
        return bool((self.picks.days > 0).any())


class Analysis(NamedTuple):
    curves: list[PickedCurve]
    rows: list[Row]
    """The arcs table, under `ARCS_HEADER`."""
    warnings: list[str]


def analyse(sources: Source | Sequence[Source], options: TracerOptions, window: object = None) -> Analysis:
    """Read a tracer log, and pick each of its curves within the window, if one is given."""
    start, end = _parse_window((None, None) if window is None else window)
    curves, warnings = join_series(read_log(sources, options))
    all_days = np.concatenate([curve.days for curve in curves])
    if not ((start <= all_days) & (all_days <= end)).any():
        raise InputError(
            "no reading is in the window, which is in days unless it has a unit; the readings are from "
            f"day {all_days.min():g} to day {all_days.max():g}"
        )
    picked_curves = []
    for curve in curves:
        picks = pick(curve, start, end)
        doubts = list(picks.warnings)
        recovery = NOT_GIVEN
        if picks.breakthrough is not None and curve.unit.base is not None:
            recovery = _recovery(curve, picks.breakthrough, doubts)
        picked = PickedCurve(curve, picks, recovery)
        if not picked.is_monitored:
            samples = "sample" if window is None else "sample in the window"
            doubts = [f"no {samples} follows the injection, so the pair counts as not monitored"]
        picked_curves.append(picked)
        warnings += [f"{curve.injector} to {curve.producer}: {doubt}" for doubt in doubts]
    warnings += _check_total_recoveries(picked_curves)
    return Analysis(picked_curves, [_arc_row(picked) for picked in picked_curves], warnings)


def _parse_window(ends: object) -> tuple[float, float]:
    """Its ends in days. They are widened a little, so that rounding leaves out no reading at an end."""
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        raise InputError(f'the window must be a pair, such as (2, 30) or ("8 h", None), not {ends!r}')
    try:
        start, end = (
            default if given in (None, "", default) else parse_amount(str(given), "days")[0]
            for given, default in zip(ends, (-math.inf, math.inf), strict=True)
        )
    except InputError as error:
        raise InputError(f"the window: {error}") from None
    if start >= end:
        raise InputError(f"the window must end after it starts, but is from day {start:g} to day {end:g}")
    return start - TIE * abs(start), end + TIE * abs(end)


def _recovery(curve: Curve, breakthrough: Breakthrough, warnings: list[str]) -> float:
    """f, or NOT_GIVEN. Any doubts about it are added to `warnings`."""
    has_rates = len(curve.rate_log.days) > 0
    integral = _integrate_with_rates(breakthrough, curve.rate_log, warnings) if has_rates else NOT_GIVEN
    if math.isnan(curve.fraction_per_litre):
        warnings.append("the tracer mass is missing, so cp and f are left empty; give --tracer-mass")
    if not has_rates:
        warnings.append("the production rate is missing, so f is left empty; give --rate")
    recovery = integral * curve.fraction_per_litre
    if recovery > _MOST_RECOVERY:
        warnings.append(
            f"f works out at {recovery:.3g}, more than was injected, and is left empty; check the units"
        )
        return NOT_GIVEN
    if recovery > 1:
        warnings.append(f"f works out at {recovery:.3f}, and is taken as 1")
        return 1.0
    if recovery < _NEAR_ZERO:
        warnings.append(
            f"tracer came back, but f is near 0, at {recovery:.2g}; check the background, the rate and "
            "the units"
        )
    return recovery


def _integrate_with_rates(breakthrough: Breakthrough, rate_log: RateLog, warnings: list[str]) -> float:
    """The trapezoid integral of concentration times rate, in litres times the unit of the readings.

    Each of the two series is a straight line between its own times. A kilogram of cooled sample is taken as
    a litre.
    """
    days = np.union1d(breakthrough.days, rate_log.days.clip(0, breakthrough.days[-1]))
    steps = np.diff(days)
    excess = np.interp(days, breakthrough.days, breakthrough.excess)
    # Two rates at one time are a step. np.interp gives the later one, so time is reversed for the earlier.
    rate_after = np.interp(days, rate_log.days, rate_log.rates)
    rate_before = np.interp(-days, -rate_log.days[::-1], rate_log.rates[::-1])
    parts = ((excess * rate_after)[:-1] + (excess * rate_before)[1:]) * steps / 2
    total = float(parts.sum())

    # This is 1 during a shut-in, 0 while the well flows, and in between on a slope from one to the other.
    shut_in = np.interp(days[:-1] + steps / 2, rate_log.days, rate_log.rates == 0)
    if total > 0 and parts[(shut_in > 0) & (shut_in < 1)].sum() > _SLOPE_SHARE * total:
        warnings.append(
            "the rate is taken to change evenly into and out of a shut-in, and over a tenth of f rests on "
            "that; give the rate just before and just after it"
        )
    return max(total * SECONDS_PER_DAY, 0.0)


def _check_total_recoveries(picked_curves: list[PickedCurve]) -> list[str]:
    """A warning for each test whose producers together recovered more than was injected."""
    recoveries: dict[tuple[str, str], list[float]] = {}
    for curve, _, recovery in picked_curves:
        if recovery > 0:
            recoveries.setdefault((curve.injector, curve.test), []).append(recovery)
    return [
        f"{injector}: the recoveries at its {len(shares)} producers total {100 * sum(shares):.4g}%, more "
        "than was injected; check the units and the mass, and whether tracer was reinjected"
        for (injector, _), shares in recoveries.items()
        if sum(shares) > _OVER_ALL
    ]


def _arc_row(picked: PickedCurve) -> Row:
    curve, picks, recovery = picked
    if not picked.is_monitored:
        return (curve.injector, curve.producer, None, None, None, None, None, None)
    mean_rate = NOT_GIVEN
    if len(curve.rate_log.days):
        mean_rate = float(np.interp(picks.days, curve.rate_log.days, curve.rate_log.rates).mean())
    if picks.breakthrough is None:
        return (curve.injector, curve.producer, "NR", "NR", "NR", "NR", _rounded(mean_rate), "NR")
    found = picks.breakthrough
    values = (found.ti, found.tp, found.peak * curve.fraction_per_litre, recovery, mean_rate, found.peak)
    return (curve.injector, curve.producer, *map(_rounded, values))


def _rounded(value: float) -> float | None:
    """The value to six figures, or None for an empty cell."""
    return float(f"{value:.6g}") if math.isfinite(value) else None
