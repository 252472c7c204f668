"""A deck as named values, such as "injection", "qp of 3" and "ti from 1 to 3".

By these names a golden set checks what its decks hold, and runs a deck with a value changed.
"""

import copy
import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .._fortran import Floats
from ..errors import InputError, spelling_hint
from ..model.factors import parse_factors
from ..model.field import Field, build_field
from ..model.problem import SETTINGS, Problem
from ..model.quantities import NOT_GIVEN
from .agreement import Computed, FactorList, InputNumber
from .printed_numbers import parse_printed


class DeckValues(dict[str, Computed]):
    """Everything that a deck gives, but its title."""

    def __init__(self, problem: Problem) -> None:
        field = problem.field
        self["program"] = problem.method.upper()
        self["unmonitored"] = problem.unmonitored
        self["factors"] = FactorList([term.formula for term in problem.factors])
        # The order of the wells is part of a deck, since it decides among tied plans.
        for role in dict.fromkeys(field.roles):
            names = [name for name, own in zip(field.wells, field.roles, strict=True) if own == role]
            self[f"{role or 'candidate'}s"] = "; ".join(names)

        numbers = {name: getattr(problem, name) for name in SETTINGS}
        numbers |= {name: column[row] for name, (column, row) in _table_entries(field).items()}
        for name, number in numbers.items():
            if number is not None and not math.isnan(number):
                self[name] = InputNumber(number)
        # An arc with no value would otherwise leave no trace here.
        for row, arc in enumerate(_arc_names(field)):
            if all(math.isnan(column[row]) for column in field.arc_data.values.values()):
                self[f"arc {arc}"] = "empty"

    def __missing__(self, name: str) -> Computed:
        """What it means to leave a value out: a minimum rate is 0, and anything else is not given."""
        return InputNumber(0 if name.startswith("min_") else NOT_GIVEN)


def with_changes(problem: Problem, changes: Mapping[str, str]) -> Problem:
    """The problem with other values under these names, checked as a deck would be."""
    field = copy.deepcopy(problem.field)
    entries = _table_entries(field)
    settings: dict[str, Any] = {}
    for name, text in changes.items():
        number = parse_printed(text)
        if name == "program":
            settings["method"] = text
        elif name == "factors":
            settings[name] = parse_factors(text, field.arc_data.values)
        elif number is None:
            raise InputError(f"{name} must be a number, but is {text!r}")
        elif name in SETTINGS:
            settings[name] = float(number)
        elif name in entries:
            column, row = entries[name]
            column[row] = float(number)
        else:
            raise InputError(f"the deck has no {name!r}{spelling_hint(name, entries)}")
    wells = list(zip(field.wells, field.roles, strict=True))
    arcs = [(field.wells[i], field.wells[j]) for i, j in field.pairs.tolist()]
    return replace(problem, field=build_field(wells, field.well_data, arcs, field.arc_data), **settings)


def _arc_names(field: Field) -> list[str]:
    return [f"from {field.wells[i]} to {field.wells[j]}" for i, j in field.pairs.tolist()]


def _table_entries(field: Field) -> dict[str, tuple[Floats, int]]:
    """The column and row of each number in the wells and arcs tables, by its name."""
    well_names = [f"of {name}" for name in field.wells]
    entries = {}
    for table, row_names in ((field.well_data, well_names), (field.arc_data, _arc_names(field))):
        for column_name, column in table.values.items():
            for row, row_name in enumerate(row_names):
                entries[f"{column_name} {row_name}"] = column, row
    return entries
