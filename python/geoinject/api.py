"""The public functions that put several parts together: `solve`, `sweep` and `tracer`."""

import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import methods
from .advice import sweeps
from .advice.cautions import cautioned, compared
from .curves import arcs
from .methods.slices import Progress
from .model.factors import parse_factors
from .model.field import Field
from .model.plan import Plan
from .model.problem import Problem
from .pictures.curves import draw_curves
from .tables.sheet import Source
from .text.decoding import FilePath
from .text.files import check_outputs

if TYPE_CHECKING:
    import pandas as pd


def solve(
    field: Field,
    *,
    injection: float,
    production: float | None = None,
    factors: str | Iterable[str],
    method: str = "exact",
    max_injectors: int | None = None,
    time_limit: float | None = None,
    top: int = Problem.top,
    unmonitored: str = Problem.unmonitored,
    iteration_limit: int = Problem.iteration_limit,
    elevation_scale: float = Problem.elevation_scale,
    no_response_time: float = Problem.no_response_time,
    title: str = "",
) -> Plan:
    """The plan that meets the totals, in kg/s, with the lowest breakthrough index that `method` finds.

    `max_injectors` asks for a configuration, and `top` for that many of the best. `time_limit` is in
    seconds: 60 for exact unless given. Raises a GeoinjectError for bad input and for impossible totals.
    """
    settings: dict[str, Any] = locals() | {"factors": parse_factors(factors)}
    return advised(Problem(**settings)).delivered()


def advised(problem: Problem, progress: Progress | None = None) -> Plan:
    """The problem's plan, with all that an engineer should be told of it."""
    return compared(cautioned(methods.run(problem, progress)))


def sweep(
    field: Field,
    *,
    injection: float | Iterable[float],
    production: float | Iterable[float] | None = None,
    factors: str | Iterable[str] | Iterable[Iterable[str]],
    method: str = "exact",
    plot: FilePath | None = None,
    **settings: Any,
) -> "pd.DataFrame":
    """As `solve`, with a list for one total, or a list of lists for `factors`. Returns a tidy table.

    It has a row for each well at each point, or one row with the status "infeasible". `plot` names a
    PNG, SVG or PDF file for a chart.
    """
    import pandas as pd

    sets = _listed(factors)
    if not isinstance(factors, str) and all(isinstance(item, str) for item in sets):
        sets = [sets]  # A list of names is one set.
    result = sweeps.run_sweep(field, _listed(injection), _listed(production), sets, method=method, **settings)
    if plot is not None:
        from .pictures.sweep import draw_sweep

        draw_sweep(result, plot)
    return pd.DataFrame(result.rows(), columns=list(sweeps.HEADER)).astype({"throttle_order": "Int64"})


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
    options = {name: value for name, value in locals().items() if name not in ("curves", "decimal", "plot")}
    import pandas as pd

    check_outputs([plot], [curves])
    analysis = arcs.analyse(curves, decimal, options)
    if plot is not None:
        draw_curves(analysis.curves, plot)
    for warning in analysis.warnings:
        warnings.warn(warning, stacklevel=2)
    return pd.DataFrame(analysis.rows, columns=list(arcs.HEADER))


def _listed(given: Any) -> list[Any]:
    return list(given) if np.iterable(given) and not isinstance(given, str) else [given]
