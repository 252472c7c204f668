"""From tracer return curves to an arcs table."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..model.quantities import INJECTOR, PRODUCER
from ..tables.sheet import Source
from ..tables.writing import Row
from .picks import Picks, pick
from .reading import Curve, read_curves

HEADER = (INJECTOR, PRODUCER, "ti", "tp", "cp", "f", "qpt", "peak_concentration")


class Analysis(NamedTuple):
    curves: list[tuple[Curve, Picks]]
    rows: list[Row]
    warnings: list[str]


def analyse(source: Source, decimal: str | None, options: Mapping[str, Any]) -> Analysis:
    curves, notes = read_curves(source, decimal, options)
    analysis = Analysis([(curve, pick(curve)) for curve in curves], [], notes)
    for curve, picks in analysis.curves:
        results: list[Any] = ["NR"] * 4 + [picks.rate, "NR"]
        if picks.days[-1] <= 0:
            results = [None] * 6
            picks.warnings.append("no sample follows the injection, so the pair counts as not monitored")
        elif picks.ti is not None:
            results = [
                picks.ti,
                picks.tp,
                picks.peak * curve.per_litre,
                _recovery(curve, picks),
                picks.rate,
                picks.peak,
            ]
        analysis.rows.append((curve.injector, curve.producer, *map(_rounded, results)))
        notes += [f"{curve.injector} to {curve.producer}: {warning}" for warning in picks.warnings]
    return analysis


def _recovery(curve: Curve, picks: Picks) -> float | None:
    if math.isnan(curve.per_litre):
        picks.warnings.append("the tracer mass is missing, so cp and f are left empty; give --tracer-mass")
    if math.isnan(picks.litres):
        picks.warnings.append("the production rate is missing, so f is left empty; give --rate")
    recovery = picks.litres * curve.per_litre
    if recovery > 1.05:  # Beyond what sampling can explain.
        picks.warnings.append(
            f"f works out at {recovery:.3g}, more than was injected, and is left empty; check the units"
        )
        return None
    if recovery > 1:
        picks.warnings.append(f"f works out at {recovery:.3f}, and is taken as 1")
    return 1.0 if recovery > 1 else recovery


def _rounded(value: float | str | None) -> float | str | None:
    if isinstance(value, float):
        return float(f"{value:.6g}") if math.isfinite(value) else None
    return value
