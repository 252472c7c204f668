"""Results as the rows of a tidy table, and as CSV or JSON text."""

import csv
import io
import itertools
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ..model.plan import WELL_KEYS, Plan, Well
from ..model.problem import Problem

Row = Sequence[Any]
FORMULA = re.compile(r"'*[=+\-@]")
"""The start of a text that a spreadsheet would take for a formula, such as =A1 or -5, even behind quotes."""

WELL_HEADER = (*WELL_KEYS, "state")
OUTCOME_HEADER = ("method", "status", "breakthrough_index", "lower_bound", "unique", "unmonitored_share")
ASKED_HEADER = ("injection", "production", "factors")
PLAN_HEADER = (*WELL_HEADER, "rank", *ASKED_HEADER, *OUTCOME_HEADER)
_BATCH_ROWS = 2000


def asked_cells(problem: Problem) -> Row:
    """The cells under ASKED_HEADER."""
    return problem.injection, problem.production, ",".join(map(str, problem.factors))


def well_cells(well: Well) -> Row:
    """The cells under WELL_HEADER."""
    return *well.to_dict().values(), well.state


def outcome_cells(plan: Plan) -> Row:
    """The cells under OUTCOME_HEADER."""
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


def batches(rows: Iterable[Row]) -> Iterator[list[Row]]:
    """The rows a few at a time, so that a long table is never held whole."""
    remaining = iter(rows)
    while batch := list(itertools.islice(remaining, _BATCH_ROWS)):
        yield batch


def csv_text(rows: Iterable[Row]) -> str:
    """Rows as CSV. A quote goes before any text that a spreadsheet would take for a formula."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        ["'" + cell if isinstance(cell, str) and FORMULA.match(cell) else cell for cell in row]
        for row in rows
    )
    return text.getvalue()


def json_line(data: object) -> str:
    """Data as one line of standard JSON, which has no NaN or infinity."""
    return json.dumps(data, allow_nan=False) + "\n"
