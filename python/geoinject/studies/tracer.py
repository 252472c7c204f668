"""From tracer return curves to an arcs table."""

import math
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from ..model.quantities import INJECTOR, PRODUCER
from ..readers.curves import Curve, read_curves
from ..readers.sheet import Source
from ..readers.text import FilePath
from ..writers.files import check_outputs
from ..writers.tables import Row
from .picks import Picks, pick

if TYPE_CHECKING:
    import pandas as pd

HEADER = (INJECTOR, PRODUCER, "ti", "tp", "cp", "f", "qpt", "peak_concentration")


class Analysis(NamedTuple):
    curves: list[tuple[Curve, Picks]]
    rows: list[Row]
    warnings: list[str]


def tracer(
    curves: Source,
    *,
    injector: str | None = None,
    producer: str | None = None,
    time: str | None = None,
    concentration: str | None = None,
    rate: float | str | None = None,
    tracer_mass: float | str | None = None,
    background: float | str | None = None,
    injection_date: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    plot: FilePath | None = None,
) -> "pd.DataFrame":
    """The arcs table of these return curves, ready for `read_field`. Doubts are raised as warnings.

    `time` and `concentration` name columns. The others name a column or give a value, as "180 t/h".
    `plot` names a PNG, SVG or PDF file that shows the picks.
    """
    import pandas as pd

    check_outputs([plot], [curves])
    options = {
        "injector": injector,
        "producer": producer,
        "time": time,
        "concentration": concentration,
        "rate": rate,
        "tracer_mass": tracer_mass,
        "background": background,
        "injection_date": injection_date,
        "date_order": date_order,
    }
    analysis = analyse(curves, decimal, options, plot)
    for warning in analysis.warnings:
        warnings.warn(warning, stacklevel=2)
    return pd.DataFrame(analysis.rows, columns=list(HEADER))


def analyse(
    source: Source, decimal: str | None, options: Mapping[str, Any], plot: FilePath | None
) -> Analysis:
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
    if plot is not None:
        from ..pictures.curves import draw_curves

        draw_curves(analysis.curves, plot)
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
