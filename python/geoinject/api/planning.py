"""The public functions that plan a field of one's own: `solve` and `sweep`."""

from collections.abc import Iterable
from dataclasses import replace
from time import monotonic
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import methods
from ..errors import InputError
from ..extras.advice import confidence, sweeps
from ..extras.advice.cautions import add_data_warnings, compare_with_exact
from ..extras.advice.changes import breaches
from ..extras.pictures import check_picture_path
from ..methods.exact import TIME_LIMIT
from ..methods.slices import Progress
from ..model.factors import parse_factors
from ..model.field import Field
from ..model.plan import Plan
from ..model.problem import Problem, check_field
from ..text.decoding import FilePath
from ..text.units import mixing_warnings, parse_amount, rate_kind, unit_size
from . import decks

if TYPE_CHECKING:
    import pandas as pd

Rate = float | str | None
"""A total in kg/s, or as text with its unit, or None for today's."""


def solve(
    field: Field,
    *,
    injection: Rate = None,
    production: Rate = None,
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
    error: float | None = None,
    draws: int = confidence.DRAWS,
    seed: int = 0,
) -> decks.Plan:
    """The plan that meets the totals with the lowest breakthrough index that `method` finds.

    A total is in kg/s, or text such as "720 t/h", and defaults to today's.
    `max_injectors` asks for a configuration, and `top` for that many of the
    best. `error`, a fraction, asks how sure the plan is, over `draws` sets of costs that are that far off.
    `time_limit` is in seconds, for all of it: 60 for exact and for draws unless given. Raises a
    GeoinjectError for bad input and for impossible totals.
    """
    settings: dict[str, Any] = locals() | {"factors": parse_factors(factors)}
    doubt = {name: settings.pop(name) for name in ("error", "draws", "seed")}
    settings["field"], [settings["injection"]], [settings["production"]] = convert_totals(
        field, [injection], [production]
    )
    problem = decks.Problem(**settings)
    return decks.public_plan(solve_with_checks(problem, deadline_of(problem), **doubt))


def convert_totals(
    field: Field, injection: list[Any], production: list[Any], shown_in: str | None = None
) -> tuple[Field, list[Any], list[Any]]:
    """The totals in kg/s, and the field with a warning if any of the rates' units disagree in kind."""
    check_field(field)
    units = set() if shown_in is None else {shown_in}

    def converted(name: str, rate: Any) -> Any:
        try:
            rate, unit = parse_amount(rate, "kg/s") if isinstance(rate, str) else (rate, "")
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        units.update([unit] * (rate is not None))
        return rate

    injection = [converted("injection", rate) for rate in injection]
    production = [converted("production", rate) for rate in production]
    notes = mixing_warnings({*field.rate_kinds, *map(rate_kind, units)})
    if shown_in and "" in units and unit_size(shown_in, "kg/s") != 1:
        notes.append(f"a total with no unit is in kg/s, though the results are shown in {shown_in}")
    return replace(field, warnings=(*field.warnings, *notes)), injection, production


def deadline_of(problem: Problem) -> float:
    return monotonic() + (TIME_LIMIT if problem.time_limit is None else problem.time_limit)


def solve_with_checks(
    problem: Problem,
    deadline: float,
    error: float | None,
    draws: int,
    seed: int,
    progress: Progress | None = None,
) -> Plan:
    """The problem's plan, with all that an engineer should be told of it."""
    confidence.check_settings(error=0 if error is None else error, draws=draws, seed=seed)
    plan = compare_with_exact(add_data_warnings(methods.run(problem, progress)))
    plan = replace(plan, warnings=(*plan.warnings, *breaches(plan)))
    if error is None:
        return plan
    return confidence.add_confidence(plan, float(error), int(draws), int(seed), deadline, progress)


def sweep(
    field: Field,
    *,
    injection: Rate | Iterable[Rate] = None,
    production: Rate | Iterable[Rate] = None,
    factors: str | Iterable[str] | Iterable[Iterable[str]],
    method: str = "exact",
    plot: FilePath | None = None,
    **settings: Any,
) -> "pd.DataFrame":
    """As `solve`, with a list for one total, or a list of lists for `factors`. Returns a tidy table.

    It has a row for each well at each point, or one row with the status "infeasible". `plot` names a
    PNG, SVG or PDF file for a chart. After Ctrl-C, the KeyboardInterrupt's `table` has the points done.
    """
    import pandas as pd

    sets = _listed(factors)
    if not isinstance(factors, str) and all(isinstance(item, str) for item in sets):
        sets = [sets]  # A list of names is one set.
    check_picture_path(plot)
    result = sweeps.run_sweep(
        *convert_totals(field, _listed(injection), _listed(production)), sets, method=method, **settings
    )
    table = pd.DataFrame(result.rows(), columns=list(sweeps.HEADER)).astype({"throttle_order": "Int64"})
    if result.stop:
        vars(result.stop)["table"] = table
        raise result.stop
    if plot is not None:
        from ..extras.pictures.sweep import draw_sweep

        draw_sweep(result, plot)
    return table


def _listed(given: Any) -> list[Any]:
    return list(given) if np.iterable(given) and not isinstance(given, str) else [given]
