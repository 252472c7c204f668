"""The rules on a problem's roles, rate limits and totals, and the errors that explain a broken one."""

from typing import NamedTuple, NoReturn

import numpy as np

from .._fortran import RATE_TOLERANCE, Floats
from ..errors import InfeasibleError, InputError, abbreviate_list
from .costs import ArcGrid
from .field import Indices
from .methods import Method
from .problem import Problem, total_today
from .quantities import INJECTOR, OPEN, PRODUCER, RATE_LIMITS


def check_roles(problem: Problem, grid: ArcGrid) -> None:
    """Refuse roles that the problem's method cannot work with."""
    field, max_injectors = problem.field, problem.max_injectors
    source = field.well_data.source
    if max_injectors is None and OPEN in field.roles:
        names = [name for name, role in zip(field.wells, field.roles, strict=True) if role == OPEN]
        place = field.well_data.place(field.roles.index(OPEN), "role")
        raise InputError(
            f"{place}: no role for {abbreviate_list(names)}; make each an injector or a producer, "
            "or let the run choose, with max_injectors and the method exact or incon"
        )
    for role, count in zip(RATE_LIMITS, grid.shape, strict=True):
        if count == 0:
            raise InputError(f"{source}, column role: the field has no {role}")
    if max_injectors is None:
        return
    fixed = field.roles.count(INJECTOR)
    if max_injectors < fixed:
        raise InfeasibleError(
            f"{source} fixes {fixed} wells as injectors, but max_injectors is {max_injectors}; "
            "leave the role empty where the run may choose"
        )
    most = min(grid.shape[0], len(field.wells) - 1)  # One well must be left to produce.
    if problem.rules.enumerates and max_injectors > most:
        raise InfeasibleError(
            f"{problem.method} tries sets of exactly {max_injectors} injectors, "
            f"but at most {most} wells can inject"
        )


class RateLimits(NamedTuple):
    """The least and greatest rates of the wells on one side, with what the user should be told of them."""

    lower: Floats
    upper: Floats
    faults: list[str]
    warnings: list[str]


def required_limits(rules: Method) -> list[str]:
    """The columns of rate limits that a method cannot do without."""
    columns = []
    for role in (INJECTOR, PRODUCER) if rules.produces else (INJECTOR,):
        min_column, max_column = RATE_LIMITS[role]
        columns += [min_column, max_column] if rules.minimums == "required" else [max_column]
    return columns


def rate_limits(problem: Problem, role: str, wells: Indices) -> RateLimits:
    """The limits that the problem's method is to use for these wells in this role."""
    min_column, max_column = RATE_LIMITS[role]
    lower = np.fmax(problem.field.well_data.get(min_column)[wells], 0)
    upper = problem.field.well_data.get(max_column)[wells]
    faults, warnings = [], []
    if max_column in required_limits(problem.rules):
        faults += _missing_limits(problem, max_column, wells[np.isnan(upper)], "a value")
    if min_column in required_limits(problem.rules):
        faults += _missing_limits(problem, min_column, wells[lower == 0], "a minimum rate above zero")
    elif problem.rules.minimums == "ignored" and lower.any():
        names = abbreviate_list([problem.field.wells[well] for well in wells[lower > 0]])
        warnings.append(
            f"{problem.method} ignores the minimum rates in {min_column} ({names}); exact honours them"
        )
        lower[:] = 0
    return RateLimits(lower, upper, faults, warnings)


def _missing_limits(problem: Problem, column: str, wells: Indices, needed: str) -> list[str]:
    """One fault if the whole column is missing, or else one for each of these wells."""
    data, names = problem.field.well_data, problem.field.wells
    if column not in data.values:
        return [f"{data.source}: the column {column} is missing, and the method {problem.method} needs it"]
    return [
        f"{data.place(well, column)}: {problem.method} needs {needed} for {names[well]}"
        for well in wells.tolist()
    ]


def check_totals(problem: Problem, possible: list[tuple[float, float]]) -> None:
    """Refuse a total that lies outside the range that is `possible` for its side."""
    faults = []
    for (name, asked), (least, most) in zip(problem.totals.items(), possible, strict=False):
        if most < asked * (1 - RATE_TOLERANCE):
            count = f" with {problem.max_injectors} injectors" if problem.max_injectors else ""
            limit = f"at most {most:.15g} kg/s is possible{count}"
        elif least > asked * (1 + RATE_TOLERANCE):
            limit = f"the minimum rates add up to {least:.15g} kg/s{_of_steam(name)}"
        else:
            continue
        whose = " (today's)" if asked == total_today(problem.field, name) else ""
        faults.append(f"a total {name} of {asked:.15g} kg/s{whose} is asked, but {limit}")
    if faults:
        raise InfeasibleError("\n".join(faults))


def raise_no_configuration(problem: Problem, possible: list[tuple[float, float]]) -> NoReturn:
    """Refuse totals that are possible one at a time, but not together."""
    count = f"{'exactly' if problem.rules.enumerates else 'at most'} {problem.max_injectors}"
    _, (name, produced) = problem.totals.items()
    (_, most_injected), (_, most_produced) = possible
    raise InfeasibleError(
        f"no set of {count} injectors can inject {problem.injection:.10g} kg/s and leave wells that produce "
        f"{produced:.10g} kg/s{_of_steam(name)}, within the wells' limits; taken one at a time, "
        f"up to {most_injected:.10g} and {most_produced:.10g} kg/s are possible"
    )


def _of_steam(total: str) -> str:
    return " of steam" if total == "steam" else ""
