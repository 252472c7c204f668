"""From a problem to a plan that carries all that an engineer should be told of it."""

import time

from ... import methods
from ...methods.exact import TIME_LIMIT
from ...methods.slices import Progress
from ...model.plan import Plan
from ...model.problem import Problem
from .cautions import add_data_warnings, add_warnings, add_warnings_on_today, compare_with_exact
from .confidence import add_confidence, check_draw_settings
from .gain import cautions_on_gain


def solve_with_checks(
    problem: Problem,
    error: float | None,
    draws: int,
    seed: int,
    progress: Progress | None = None,
) -> Plan:
    """The problem's plan with its warnings and, if the costs have an `error`, with its confidence."""
    check_draw_settings(0 if error is None else error, draws, seed)
    deadline = time.monotonic() + (TIME_LIMIT if problem.time_limit is None else problem.time_limit)
    plan = methods.run(problem, progress)
    plan = add_data_warnings(plan)
    plan = compare_with_exact(plan)
    plan = add_warnings_on_today(plan)
    plan = add_warnings(plan, *cautions_on_gain(plan))
    if error is None:
        return plan
    return add_confidence(plan, float(error), int(draws), int(seed), deadline, progress)
