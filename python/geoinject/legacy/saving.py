"""Writes a problem as a deck, with its columns lined up and a label on every record."""

import math
from collections.abc import Sequence

from ..model.field import TableData
from ..model.problem import SETTINGS, UNMONITORED, Problem
from ..model.quantities import NO_RECOVERY
from .deck import DECK_SETTINGS, MARK, NO_RECOVERY_CODE, VERSION

_LABEL_AT = 28


def deck_text(problem: Problem) -> str:
    field, names = problem.field, problem.field.wells
    records = [
        (f"{_text(MARK)} {VERSION}", "format and version"),
        (_text(" ".join(problem.title.split())), "title"),
        (_text(problem.method.upper()), "program"),
        (str(len(problem.factors)), "number of factors"),
        (" ".join(_text(str(term)) for term in problem.factors), "factors"),
        *((_number(getattr(problem, name)), SETTINGS[name].label) for name in DECK_SETTINGS),
        (_text(problem.unmonitored), f"cost of unmonitored pairs: {', '.join(UNMONITORED)}"),
        *_table("well", list(zip(names, field.roles, strict=True)), field.well_data, "1* is not given"),
        *_table(
            "arc",
            [(names[i], names[j]) for i, j in field.pairs.tolist()],
            field.arc_data,
            f"1* is not monitored, {NO_RECOVERY_CODE:g} is no recovery",
        ),
        (_text("END"), "end of the deck"),
    ]
    return "".join(f"{values:<{_LABEL_AT}} / {label}\n" for values, label in records)


def _table(kind: str, keys: Sequence[tuple[str, str]], data: TableData, legend: str) -> list[tuple[str, str]]:
    columns = [["", *(_text(key[side]) for key in keys)] for side in (0, 1)]
    columns += [[_text(name), *map(_number, values.tolist())] for name, values in data.values.items()]
    widths = [max(map(len, column)) for column in columns]
    header, *rows = (
        " ".join(cell.ljust(widths[k]) if k < 2 else cell.rjust(widths[k]) for k, cell in enumerate(cells))
        for cells in zip(*columns, strict=True)
    )
    return [
        (f"{len(keys)} {len(data.values)}", f"numbers of {kind}s and of {kind} columns"),
        *([(header, f"{kind} columns: {legend}")] if data.values else []),
        *((row, f"{kind} {number}") for number, row in enumerate(rows, 1)),
    ]


def _text(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _number(value: float | None) -> str:
    if value is None or math.isnan(value):
        return "1*"
    written = repr(NO_RECOVERY_CODE if value == NO_RECOVERY else value)
    return written[:-1] if written.endswith(".0") else written
