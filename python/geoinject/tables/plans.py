"""A plan as the rows of a tidy table."""

from ..model.plan import WELL_KEYS, Plan, Well
from ..model.problem import Problem
from .writing import Row

WELL_HEADER = (*WELL_KEYS, "state")
OUTCOME_HEADER = ("method", "status", "breakthrough_index", "lower_bound", "unique", "unmonitored_share")
ASKED_HEADER = ("injection", "production", "factors")
PLAN_HEADER = (*WELL_HEADER, "rank", *ASKED_HEADER, *OUTCOME_HEADER)


def asked_cells(problem: Problem) -> Row:
    return problem.injection, problem.production, ",".join(map(str, problem.factors))


def well_cells(well: Well) -> Row:
    return *well[: len(WELL_KEYS)], well.state


def outcome_cells(plan: Plan) -> Row:
    index, share = plan.breakthrough_index, plan.unmonitored_share
    return plan.problem.method, plan.status, index, plan.lower_bound, plan.unique, share


def plan_rows(plan: Plan) -> list[Row]:
    """One row for each well, and again for each runner-up that `top` asked for."""
    problem = plan.problem
    asked, outcome = asked_cells(problem), outcome_cells(plan)
    rows: list[Row] = [(*well_cells(well), 1, *asked, *outcome) for well in plan.wells]
    for rank, option in enumerate(plan.configurations[1 : problem.top], 2):
        outcome = problem.method, "runner-up", option.breakthrough_index, None, None, None
        rows += [(*well_cells(well), rank, *asked, *outcome) for well in option.wells]
    return rows
