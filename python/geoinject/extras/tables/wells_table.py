"""The wells table: which of its rows are wells, their roles, and their numbers."""

import re
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from ..._fortran import Floats
from ...model.field import TableData
from ...model.quantities import INJECTOR, MOST_WELLS, OPEN, PRODUCER, WELL_COLUMNS
from ...text.numbers import TO_ASCII
from .cells import Cell, as_text
from .grid import too_many_rows
from .headers import OUR_SPELLING, parse_header
from .non_data_rows import is_total, note_rows, total_rows
from .positions import DEGREE_COLUMNS, POSITION_COLUMNS, Positions
from .table import Table
from .values import read_numbers

WELL_HEADERS = ("well", "role", *WELL_COLUMNS, *DEGREE_COLUMNS)
_OBSERVER = "observer"
_ROLE_WORDS = {
    INJECTOR: "injector injection injecting inject inj i reinjector reinjection reinj",
    PRODUCER: "producer production producing produce prod prd p",
    _OBSERVER: "observer observation obs monitor monitoring mon piezometer",
}
_ROLE_OF_WORD = {word: role for role, words in _ROLE_WORDS.items() for word in words.split()}
_NOT_PART_OF_ROLE = re.compile(r"[\s._-]|wells?$")  # the "-" and the " well" of "Re-injection well"
_MAY_BE_A_TOTAL = re.compile(r"(?i)total|^\D{3,}$")  # "Total 2023", or a word with no digit, as "Gesamt"
_MOST_TOTALS = 200  # Each is compared with sums of all the rows.
_SUM_TOLERANCE = 2e-3  # A total is often rounded.


class Wells(NamedTuple):
    """What a wells table holds."""

    names: list[str]
    roles: list[str]
    data: TableData
    observers: list[str]
    """The observation wells, which are not among the names."""


def read_wells(table: Table, in_arcs: Collection[str]) -> Wells:
    """The wells to plan. `in_arcs` has the names in the arcs table, in lower case."""
    name_column = table.require("well", "; name it with --column well=HEADER")
    role_column = _find_role_column(table)
    observers = _drop_non_wells(table, name_column, role_column, in_arcs)
    if len(table.row_numbers) > MOST_WELLS:
        raise too_many_rows(table.source, MOST_WELLS)

    names = table.names(name_column)
    if role_column is None:
        roles = [OPEN] * len(names)
    else:
        roles = [role_of(text) for text in table.names(role_column)]
    data = _read_columns(table, names)
    unknown = [k for k in table.unread_columns() if table.keys[k] not in WELL_HEADERS]
    table.warn_of_misspellings(unknown, WELL_HEADERS, "is not read")
    table.warn_of_unread_columns()
    return Wells(names, roles, data, observers)


def role_of(cell: Cell) -> str:
    """Our word for the role that a cell gives, or else its text."""
    text = as_text(cell)
    if not text.translate(TO_ASCII).strip("-"):
        return OPEN
    word = _NOT_PART_OF_ROLE.sub("", text.translate(TO_ASCII).casefold())
    return _ROLE_OF_WORD.get(word.removesuffix("s")) or _ROLE_OF_WORD.get(word) or text


def _find_role_column(table: Table) -> int | None:
    """A column such as Type gives the roles only if it holds one, since it may say vertical or deviated."""
    column = table.find("role")
    if column is None or table.headers[column].rank <= OUR_SPELLING:
        return column
    table.headers[column] = table.headers[column]._replace(key="")
    for k, header in enumerate(table.headers):
        could_be_roles = parse_header(header.text, ["role"]).known
        if could_be_roles and any(role_of(cell) in _ROLE_WORDS for cell in table.peek(k)):
            table.headers[k] = header._replace(key="role")
            return k
    return None


def _drop_non_wells(
    table: Table, name_column: int, role_column: int | None, in_arcs: Collection[str]
) -> list[str]:
    """Leave out the totals, the notes and the observation wells. Returns the names of the last."""

    def roles() -> list[str]:
        if role_column is None:
            return [OPEN] * len(table.row_numbers)
        return [role_of(cell) for cell in table.peek(role_column)]

    # A well that has a role or arcs is no note, however much its name reads like one.
    certain = {
        name
        for name, role in zip(table.peek(name_column), roles(), strict=True)
        if isinstance(name, str) and (role in _ROLE_WORDS or as_text(name).casefold() in in_arcs)
    }
    table.leave_out(_find_totals(table, name_column, roles(), in_arcs), "a total")
    table.leave_out(note_rows(table, certain), "a note")
    rows = [row for row, role in enumerate(roles()) if role == _OBSERVER]
    observers = [table.text(row, name_column) for row in rows]
    table.leave_out(rows, "an observation well", name_column)
    return observers


def _find_totals(table: Table, name_column: int, roles: list[str], in_arcs: Collection[str]) -> list[int]:
    """The rows that are totals. A doubtful one is kept as a well, with a warning.

    A role, a position and arcs are each a sign of a well. A row that is labelled as a total needs one such
    sign to be kept, and two if its rates are the sums of other rows.
    """
    names = [as_text(cell) for cell in table.peek(name_column)]
    labelled = total_rows(table)
    suspects = labelled[:_MOST_TOTALS]
    if names and not roles[-1] and _MAY_BE_A_TOTAL.search(names[-1]):
        suspects.append(len(names) - 1)  # The last row may be a total by a name that we do not know.
    if not suspects:
        return []

    rates = _all_rates(table)
    position_columns = [k for k, key in enumerate(table.keys) if key in POSITION_COLUMNS]
    totals = []
    for row in dict.fromkeys(suspects):
        has_position = any(table.peek(k)[row] != "" for k in position_columns)
        signs = [roles[row] in _ROLE_WORDS, names[row].casefold() in in_arcs, has_position].count(True)
        is_sum = _is_sum_of_others(row, rates, roles, labelled)
        if row in labelled and signs < (2 if is_sum else 1):
            totals.append(row)
        elif (is_total(names[row]) and signs < 2) or (is_sum and signs == 0):
            table.warnings.append(
                f"{table.place(row, name_column)}: {names[row]!r} is taken for a well; "
                "delete it if it is a total"
            )
    return totals


def _all_rates(table: Table) -> Floats:
    """A row for each column of rates. Their faults are reported later, for the rows that are wells."""
    keys = {key for key, quantity in WELL_COLUMNS.items() if quantity.unit == "kg/s"}
    rates = [read_numbers(table, k, "kg/s", faults=[]) for k, key in enumerate(table.keys) if key in keys]
    return np.array(rates).reshape(len(rates), len(table.row_numbers))


def _is_sum_of_others(row: int, rates: Floats, roles: list[str], labelled_totals: list[int]) -> bool:
    """Whether a row's rates are the sums over all wells, those since the last total, or those of its role."""
    rows = np.arange(len(roles))
    other_wells = (rows != row) & ~np.isin(rows, labelled_totals)
    previous_total = max((k for k in labelled_totals if k < row), default=-1)
    given = rates[np.isfinite(rates[:, row])]
    for group in (other_wells, (previous_total < rows) & (rows < row), np.array(roles) == roles[row]):
        parts = np.nan_to_num(given[:, group & other_wells])
        has_several_parts = (np.count_nonzero(parts, axis=1) > 1).any()  # Two wells may simply be equal.
        if has_several_parts and np.allclose(parts.sum(axis=1), given[:, row], rtol=_SUM_TOLERANCE):
            return True
    return False


def _read_columns(table: Table, names: list[str]) -> TableData:
    data = table.empty_data()
    positions = Positions(table, data)
    for key, quantity in (WELL_COLUMNS | DEGREE_COLUMNS).items():
        if key in POSITION_COLUMNS:
            positions.read_column(key, quantity)
        elif (column := table.find(key)) is not None:
            data.values[key] = read_numbers(table, column, quantity.unit)
    positions.finish(names)
    return data
