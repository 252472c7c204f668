"""From a request to a plan that carries all that an engineer should be told of it."""

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ... import methods
from ...errors import InputError
from ...methods.exact import TIME_LIMIT
from ...methods.slices import Progress
from ...model.field import Field
from ...model.plan import Plan
from ...model.problem import Problem, check_field
from ...text.units import mixing_warnings, parse_amount, rate_kind, unit_size
from .cautions import add_data_warnings, add_warnings_on_today, compare_with_exact
from .confidence import add_confidence, check_draw_settings
from .gain import add_gain_warning

Total = float | str | None
"""A total rate: a number in kg/s, text with a unit such as "720 t/h", or None for today's total."""


def convert_totals(
    field: Field, injection: Sequence[Total], production: Sequence[Total], shown_in: str | None = None
) -> tuple[Field, list[Any], list[Any]]:
    """The field, and the two lists of totals in kg/s. Problem checks their values later.

    The field gains a warning if the units may have been mixed up, among these totals, its own rates and
    the unit in which the results are to be shown.
    """
    check_field(field)
    units = set() if shown_in is None else {shown_in}
    converted: dict[str, list[Any]] = {"injection": [], "production": []}
    for name, totals in (("injection", injection), ("production", production)):
        for total in totals:
            rate, unit = _parse_total(name, total)
            converted[name].append(rate)
            if rate is not None:
                units.add(unit)

    warnings = mixing_warnings({*field.rate_kinds, *map(rate_kind, units)})
    if shown_in and "" in units and unit_size(shown_in, "kg/s") != 1:
        warnings.append(f"a total with no unit is in kg/s, though the results are shown in {shown_in}")
    field = replace(field, warnings=(*field.warnings, *warnings))
    return field, converted["injection"], converted["production"]


def _parse_total(name: str, total: Total) -> tuple[float | None, str]:
    """The total in kg/s, and the unit that was typed with it, if any."""
    if not isinstance(total, str):
        return total, ""
    try:
        return parse_amount(total, "kg/s")
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def deadline_of(problem: Problem) -> float:
    """When all the work on a problem must end if it starts now, as a value of `time.monotonic()`."""
    return time.monotonic() + (TIME_LIMIT if problem.time_limit is None else problem.time_limit)


def solve_with_checks(
    problem: Problem,
    deadline: float,
    error: float | None,
    draws: int,
    seed: int,
    progress: Progress | None = None,
) -> Plan:
    """The problem's plan with its warnings and, if the costs have an `error`, with its confidence."""
    check_draw_settings(0 if error is None else error, draws, seed)
    plan = methods.run(problem, progress)
    plan = add_data_warnings(plan)
    plan = compare_with_exact(plan)
    plan = add_warnings_on_today(plan)
    plan = add_gain_warning(plan)
    if error is None:
        return plan
    return add_confidence(plan, float(error), int(draws), int(seed), deadline, progress)
