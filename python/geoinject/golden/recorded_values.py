"""What a baseline holds of one deck: what was asked, and what came out."""

import hashlib
import math
from collections.abc import Iterable, Iterator

from ..model.plan import Plan
from ..model.problem import SETTINGS, Problem
from ..model.quantities import OPEN
from .agreement import InputNumber

ASKED = "asked"
"""The quantity of a row that holds part of what the deck asks. Its item says which part."""
UNRECORDED = "unrecorded_decks"
"""The quantity of a row whose `deck` is a folder: the decks in it that no row checks."""
RECORDED_QUANTITIES = ("breakthrough_index", "status", "role", "rate", "coefficient", ASKED, UNRECORDED)
DIGEST = "sha256:"
NUMBER_FORMAT = ".12g"
"""Well beyond the tolerance, and short of the last digits, which differ from one processor to another."""

Value = float | str | None


def asked_values(problem: Problem) -> dict[str, Value]:
    """All that a deck asks, in a form that owes nothing to its title, its layout or its order.

    A deck may have millions of numbers, so each column of its tables is held as a digest.
    """
    field = problem.field
    asked: dict[str, Value] = {
        "program": problem.method.upper(),
        "factors": "; ".join(sorted(map(str, problem.factors))),
        "unmonitored": problem.unmonitored,
    }
    for name in SETTINGS:
        setting = getattr(problem, name)
        asked[name] = None if setting is None else InputNumber(setting)
    asked["list of wells and roles"] = _digest(map("\t".join, zip(field.wells, field.roles, strict=True)))

    arcs = [f"{field.wells[i]}\t{field.wells[j]}" for i, j in field.pairs.tolist()]
    columns: dict[str, Value] = {}
    for kind, names, table in (("wells", field.wells, field.well_data), ("arcs", arcs, field.arc_data)):
        for column, values in sorted(table.values.items()):
            # A null value says the same as no record, and a minimum rate of 0 the same as none.
            given = [
                f"{name}\t{value + 0.0:{NUMBER_FORMAT}}"
                for name, value in zip(names, values.tolist(), strict=True)
                if not math.isnan(value)
                and not (value == 0 and kind == "wells" and column.startswith("min_"))
            ]
            if given:
                columns[f"column {column} of the {kind}"] = _digest(given)
    return {**asked, "list of columns": _digest(columns), **columns}


def _digest(lines: Iterable[str]) -> str:
    """The prefix also keeps a spreadsheet from taking the digest for a number."""
    text = "\n".join(sorted(lines)).encode("utf-8", errors="backslashreplace")
    return DIGEST + hashlib.sha256(text).hexdigest()[:16]


def result_values(plan: Plan) -> Iterator[tuple[str, str, Value]]:
    """The quantity, the item and the value of each result."""
    yield "breakthrough_index", "", plan.breakthrough_index
    yield "status", "", plan.status
    for well, role_in_deck in zip(plan.wells, plan.problem.field.roles, strict=True):
        if role_in_deck == OPEN:
            yield "role", well.well, well.role
        if well.rate is not None:  # LPAL1 may be run without production rates.
            yield "rate", well.well, well.rate
    for well in plan.wells:
        if well.cost_coefficient is not None:
            yield "coefficient", well.well, well.cost_coefficient
