"""From tracer return curves to an arcs table."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...model.quantities import INJECTOR, NOT_GIVEN, PRODUCER
from ...text.results import Row
from ..tables.sheet import Source
from .picks import Picks, pick
from .reading import Curve, read_curves

HEADER = (INJECTOR, PRODUCER, "ti", "tp", "cp", "f", "qpt", "peak_concentration")
_NEAR_ZERO = 1e-4


class Return(NamedTuple):
    curve: Curve
    picks: Picks
    recovery: float
    """f, or NOT_GIVEN."""


class Analysis(NamedTuple):
    curves: list[Return]
    rows: list[Row]
    warnings: list[str]


def analyse(source: Source, decimal: str | None, options: Mapping[str, Any]) -> Analysis:
    curves, notes = read_curves(source, decimal, options)
    analysis = Analysis([], [], notes)
    recovered: dict[tuple[str, str], list[float]] = {}
    for curve in curves:
        picks, recovery = pick(curve), NOT_GIVEN
        results: list[Any] = ["NR"] * 4 + [picks.rate, "NR"]
        if picks.days[-1] <= 0:
            results = [None] * 6
            picks.warnings.append("no sample follows the injection, so the pair counts as not monitored")
        elif picks.ti is not None:
            recovery = _recovery(curve, picks)
            results = [picks.ti, picks.tp, picks.peak * curve.per_litre, recovery, picks.rate, picks.peak]
        if recovery > 0:
            recovered.setdefault((curve.injector, curve.test), []).append(recovery)
        analysis.curves.append(Return(curve, picks, recovery))
        analysis.rows.append((curve.injector, curve.producer, *map(_rounded, results)))
        notes += [f"{curve.injector} to {curve.producer}: {warning}" for warning in picks.warnings]
    notes += [
        f"{injector}: the recoveries at its {len(shares)} producers total {100 * sum(shares):.4g}%, more "
        "than was injected; check the units and the mass, and whether tracer was reinjected"
        for (injector, _), shares in recovered.items()
        if sum(shares) > 1.0005
    ]
    return analysis


def _recovery(curve: Curve, picks: Picks) -> float:
    if math.isnan(curve.per_litre):
        picks.warnings.append("the tracer mass is missing, so cp and f are left empty; give --tracer-mass")
    if math.isnan(picks.litres):
        picks.warnings.append("the production rate is missing, so f is left empty; give --rate")
    recovery = picks.litres * curve.per_litre
    if recovery > 1.05:  # Beyond what sampling can explain.
        picks.warnings.append(
            f"f works out at {recovery:.3g}, more than was injected, and is left empty; check the units"
        )
        return NOT_GIVEN
    if recovery > 1:
        picks.warnings.append(f"f works out at {recovery:.3f}, and is taken as 1")
    if recovery < _NEAR_ZERO:
        picks.warnings.append(
            f"tracer came back, but f is near 0, at {recovery:.2g}; check the background, the rate and "
            "the units"
        )
    return 1.0 if recovery > 1 else recovery


def _rounded(value: float | str | None) -> float | str | None:
    if isinstance(value, float):
        return float(f"{value:.6g}") if math.isfinite(value) else None
    return value
