"""Whether a set of rates is a plan for a problem. It judges the methods' results and today's rates alike.

The rates have a row for each side, and a column for each well of the field. They are held against the tables
as the user gave them, and not against the network that the Fortran was given.
"""

import math

import numpy as np

from .._fortran import Floats, Mask
from ..errors import abbreviate_list
from .problem import Problem, total_of
from .quantities import INJECTION, INJECTOR, PRODUCER, PRODUCTION, RATE_LIMITS, TOTALS

SAME_RATE = 1e-9
"""Rates that differ by less than this fraction are the same."""


def missed_totals(problem: Problem, rates: Floats) -> dict[str, float]:
    """What the rates add up to, under the name of each of the problem's totals that they do not meet."""
    reached = {name: total_of(problem.field, name, rates) for name in problem.totals}
    return {
        name: reached[name]
        for name, asked in problem.totals.items()
        if not math.isclose(reached[name], asked, rel_tol=SAME_RATE)
    }


def broken_limits(problem: Problem, rates: Floats, injecting: Mask, today: bool = False) -> list[str]:
    """A sentence for each limit on rates or roles that some wells break. `injecting` gives each well's role.

    A plan must keep its limits exactly. The rates of `today` may have been rounded, and are named as such.
    """
    field, when, slack = problem.field, " today" if today else "", SAME_RATE if today else 0.0
    fixed_roles = np.array(field.roles)
    faults = {f"a well both injects and produces{when}": (rates[INJECTION] > 0) & (rates[PRODUCTION] > 0)}
    sides = [(INJECTION, "injection", INJECTOR, PRODUCER, injecting)]
    if problem.rules.produces:
        # A fixed producer keeps that role, even if it is made to inject.
        sides.append((PRODUCTION, "production", PRODUCER, INJECTOR, ~injecting | (fixed_roles == PRODUCER)))
    for side, total, role, other_role, has_role in sides:
        name = TOTALS[total] if today else f"the {total}"
        min_column, max_column = RATE_LIMITS[role]
        faults[f"{name} is negative"] = rates[side] < 0
        faults[f"{name} is above {max_column}"] = rates[side] > field.well_data.get(max_column) * (1 + slack)
        if problem.rules.minimums != "ignored":  # A minimum binds only in a well's own role.
            too_low = rates[side] < field.well_data.get(min_column) * (1 - slack)
            faults[f"{name} is below {min_column}"] = has_role & too_low
        in_other_role = (rates[side] > 0) & (fixed_roles == other_role)
        faults[f"{name} is above 0, but the role is {other_role}"] = in_other_role

    broken = [
        f"{fault}: {abbreviate_list([field.wells[k] for k in np.flatnonzero(wells)])}"
        for fault, wells in faults.items()
        if wells.any()
    ]
    count = np.count_nonzero(injecting)
    if problem.max_injectors and count > problem.max_injectors:
        broken.append(f"{count} wells are injectors{when}, but max_injectors is {problem.max_injectors}")
    return broken
