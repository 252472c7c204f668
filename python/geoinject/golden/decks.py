"""A deck as named values, such as "injection", "qp of 3" and "ti from 1 to 3": to check them, and to vary
them."""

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
from .agreement import Factors, Given, Value, number


class Held(dict[str, Value]):
    """Everything that a deck gives, but its title."""

    def __init__(self, problem: Problem) -> None:
        field = problem.field
        self["program"], self["unmonitored"] = problem.method.upper(), problem.unmonitored
        self["factors"] = Factors([term.formula for term in problem.factors])
        for role in dict.fromkeys(field.roles):  # In order, which settles ties.
            names = [name for name, own in zip(field.wells, field.roles, strict=True) if own == role]
            self[f"{role or 'candidate'}s"] = "; ".join(names)
        numbers = {name: getattr(problem, name) for name in SETTINGS}
        numbers |= {item: column[row] for item, (column, row) in _places(field).items()}
        self.update({k: Given(v) for k, v in numbers.items() if v is not None and not math.isnan(v)})
        for row, arc in enumerate(_arcs(field)):
            if all(math.isnan(column[row]) for column in field.arc_data.values.values()):
                self[f"arc {arc}"] = "empty"

    def __missing__(self, item: str) -> Value:
        return Given(0 if item.startswith("min_") else NOT_GIVEN)


def changed(problem: Problem, changes: Mapping[str, str]) -> Problem:
    """The problem with other values, checked as a deck would be."""
    field = copy.deepcopy(problem.field)
    places = _places(field)
    parts: dict[str, Any] = {}
    for item, text in changes.items():
        if item == "program":
            parts["method"] = text
        elif item == "factors":
            parts[item] = parse_factors(text)
        elif (value := number(text)) is None:
            raise InputError(f"{item} must be a number, but is {text!r}")
        elif item in SETTINGS:
            parts[item] = float(value)
        elif item in places:
            column, row = places[item]
            column[row] = float(value)
        else:
            raise InputError(f"the deck has no {item!r}{spelling_hint(item, places)}")
    wells = list(zip(field.wells, field.roles, strict=True))
    arcs = [(field.wells[i], field.wells[j]) for i, j in field.pairs.tolist()]
    return replace(problem, field=build_field(wells, field.well_data, arcs, field.arc_data), **parts)


def _arcs(field: Field) -> list[str]:
    return [f"from {field.wells[i]} to {field.wells[j]}" for i, j in field.pairs.tolist()]


def _places(field: Field) -> dict[str, tuple[Floats, int]]:
    tables = (field.well_data, [f"of {name}" for name in field.wells]), (field.arc_data, _arcs(field))
    return {
        f"{name} {owner}": (column, row)
        for data, owners in tables
        for name, column in data.values.items()
        for row, owner in enumerate(owners)
    }
