"""Writes a problem as a deck, with its columns lined up and a label on every record."""

import math
from collections.abc import Callable, Sequence

from ..errors import InputError
from ..model.field import TableData
from ..model.problem import SETTINGS, UNMONITORED, Problem
from ..model.quantities import NO_RECOVERY
from .deck import DECK_SETTINGS, MARK, NO_RECOVERY_CODE, VERSION

_VALUES_WIDTH = 28  # The labels line up after this many characters.


def deck_text(problem: Problem) -> str:
    """The deck that `parse_deck` reads back as this problem."""
    if problem.steam is not None:
        raise InputError(
            "a deck cannot hold a total of steam; save the deck with a total production, and then give the "
            "steam when you solve it"
        )
    field, names = problem.field, problem.field.wells
    wells = list(zip(names, field.roles, strict=True))
    arcs = [(names[i], names[j]) for i, j in field.pairs.tolist()]
    records = [
        (f"{_text(MARK)} {VERSION}", "format and version"),
        (_text(" ".join(problem.title.split())), "title"),
        (_text(problem.method.upper()), "program"),
        (str(len(problem.factors)), "number of factors"),
        (" ".join(_text(str(term)) for term in problem.factors), "factors"),
        *((_number(getattr(problem, name)), SETTINGS[name].label) for name in DECK_SETTINGS),
        (_text(problem.unmonitored), f"cost of unmonitored pairs: {', '.join(UNMONITORED)}"),
        *_table("well", wells, field.well_data, "1* is not given"),
        *_table("arc", arcs, field.arc_data, f"1* is not monitored, {NO_RECOVERY_CODE:g} is no recovery"),
        (_text("END"), "end of the deck"),
    ]
    return "".join(f"{values:<{_VALUES_WIDTH}} / {label}\n" for values, label in records)


def _table(
    kind: str, starts: Sequence[tuple[str, str]], data: TableData, legend: str
) -> list[tuple[str, str]]:
    """The records of the wells or of the arcs, each with its label. `starts` has each row's two texts."""
    columns = [_padded(["", *(_text(start[k]) for start in starts)], str.ljust) for k in (0, 1)]
    for name, values in data.values.items():
        columns.append(_padded([_text(name), *map(_number, values.tolist())], str.rjust))
    header, *rows = (" ".join(cells) for cells in zip(*columns, strict=True))
    records = [(f"{len(starts)} {len(data.values)}", f"numbers of {kind}s and of {kind} columns")]
    if data.values:
        records.append((header, f"{kind} columns: {legend}"))
    return records + [(row, f"{kind} {number}") for number, row in enumerate(rows, 1)]


def _padded(cells: list[str], pad: Callable[[str, int], str]) -> list[str]:
    width = max(map(len, cells))
    return [pad(cell, width) for cell in cells]


def _text(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _number(value: float | None) -> str:
    """The shortest form that reads back exactly. A whole real ends in a point, as in Fortran."""
    if value is None or math.isnan(value):
        return "1*"
    written = repr(NO_RECOVERY_CODE if value == NO_RECOVERY else value)
    return written.removesuffix("0") if written.endswith(".0") else written
