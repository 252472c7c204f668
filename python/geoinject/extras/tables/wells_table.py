"""The wells table: which of its rows are wells, their roles, and their numbers."""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

import numpy as np

from ..._fortran import Floats
from ...errors import quoted, raise_if_errors
from ...model import steam
from ...model.field import TableData
from ...model.quantities import INJECTOR, MOST_WELLS, OPEN, PRODUCER, WELL_COLUMNS
from .cells import as_text
from .grid import too_many_rows
from .headers import OUR_SPELLING, parse_header
from .leftovers import unread_columns, warn_of_leftovers, warn_of_misspellings, warn_of_unseen
from .non_data_rows import is_total, note_rows, total_rows
from .positions import DEGREE_COLUMNS, POSITION_COLUMNS, Positions
from .roles import OBSERVER, ROLES, role_of, role_of_whole_text, suggests_disuse
from .row_filter import apply_filters, where_hint, where_option
from .table import Table
from .values import read_numbers, read_or_defer

WELL_HEADERS = ("well", "role", *WELL_COLUMNS, *DEGREE_COLUMNS)
_MAY_BE_A_TOTAL = re.compile(r"(?i)total|^\D{3,}$")  # "Total 2023", or a word with no digit, as "Gesamt"
_MOST_ROLE_SPELLINGS = 30  # A longer list of options would be no help.
_MOST_TOTALS = 200  # Each is compared with sums of all the rows.
_SUM_TOLERANCE = 2e-3  # A total is often rounded.


class Wells(NamedTuple):
    """What a wells table holds."""

    names: list[str]
    roles: list[str]
    data: TableData
    left_out: dict[str, str]
    """The wells that are not among the names, each with what it is, as in "an observation well"."""


def read_wells(table: Table, in_arcs: Collection[str], only: Collection[str] | None = None) -> Wells:
    """The wells to plan. `in_arcs` has the names in the arcs table, in lower case.

    If `only` names some of the WELL_COLUMNS, the others are neither read nor complained of.
    """
    name_column = table.require("well", "; name it with --column well=HEADER, or by position, as in well=#1")
    listed = table.peek(name_column)
    apply_filters(table)
    if len(table.row_numbers) < 2 <= len(listed):
        how_many = "only one of its wells" if table.row_numbers else "none of its wells"
        fault = (
            f"{table.source}: --where keeps {how_many}, and a field needs at least two. A row is kept only "
            "if it matches under every header that is given"
        )
        raise_if_errors([*table.faults, fault])
    role_column = _find_role_column(table)
    remaining = set(table.peek(name_column))
    dropped = [as_text(cell) for cell in listed if cell not in remaining and cell != ""]
    left_out = dict.fromkeys(dropped, "a well that --where drops")
    observers = _drop_non_wells(table, name_column, role_column, in_arcs)
    left_out |= dict.fromkeys(observers, "an observation well")
    if len(table.row_numbers) > MOST_WELLS:
        hint = where_hint(table, most_values=MOST_WELLS // 10)
        raise too_many_rows(table.source, MOST_WELLS, hint or "; --where HEADER=VALUE keeps only some rows")

    names = table.names(name_column)
    roles = [OPEN] * len(names) if role_column is None else _read_roles(table, role_column)
    data = _read_columns(table, names, WELL_COLUMNS if only is None else only)
    if role_column is None:
        _warn_of_unread_roles(table)
    if only is None:
        unknown = [k for k in unread_columns(table) if table.keys[k] not in WELL_HEADERS]
        warn_of_misspellings(table, unknown, WELL_HEADERS, "is not read")
        warn_of_leftovers(table)
    else:
        warn_of_unseen(table)
    for name in names:
        left_out.pop(name, None)  # The name is also that of a well that stays.
    return Wells(names, roles, data, left_out)


def _read_roles(table: Table, column: int) -> list[str]:
    texts = table.names(column)
    own = table.options.own_roles
    role_of_text = {text: role_of(text, own) for text in dict.fromkeys(texts)}
    for text, role in role_of_text.items():
        if role in ROLES and suggests_disuse(text, own):
            table.warn_of_rows(
                [row for row, other in enumerate(texts) if other == text],
                f"{quoted(text)} is read as {role}; if such a well cannot be used, delete its row, or keep "
                "the others with --where",
            )
    return [role_of_text[text] for text in texts]


def _warn_of_unread_roles(table: Table) -> None:
    """Point out a column that holds roles under a header that we do not know."""
    for column in unread_columns(table):
        roles = {role_of_whole_text(cell, table.options.own_roles) for cell in set(table.peek(column))}
        if {INJECTOR, PRODUCER} <= roles:
            table.take(column)  # One warning is enough.
            header = table.headers[column].text or f"#{column + 1}"
            table.warnings.append(
                f"{table.source}: the column {quoted(header)} is not read; if it gives the wells' roles, say "
                f'so with --column "role={header}"'
            )


def where_remedies(table: Table, wells: Wells) -> list[str]:
    """The lines that say how an option would get past an unknown role, or a well that is listed twice."""
    remedies = []
    if unknown := [text for text in wells.roles if text not in (*ROLES, OPEN)]:
        remedies.append(
            f'{table.source}: to say what a word means, give --role "{unknown[0]}=ROLE", where ROLE is '
            f"{INJECTOR}, {PRODUCER}, or {OBSERVER} to leave the well out"
        )
        column = table.keys.index("role")
        valid = [text for text in dict.fromkeys(map(as_text, table.peek(column))) if text not in unknown]
        if 0 < len(valid) <= _MOST_ROLE_SPELLINGS:
            options = " ".join(where_option(table.headers[column].text, text) for text in valid)
            remedies.append(f"{table.source}: to leave out the wells of other roles, give {options}")
    if len(set(wells.names)) < len(wells.names) and (hint := where_hint(table)):
        remedies.append(f"{table.source}: a well may have only one row{hint}")
    return remedies


def _find_role_column(table: Table) -> int | None:
    """A column such as Type gives the roles only if it holds one, since it may say vertical or deviated."""
    column = table.find("role")
    if column is None or table.headers[column].rank <= OUR_SPELLING:
        return column
    table.headers[column] = table.headers[column]._replace(key="")
    candidates = [k for k, header in enumerate(table.headers) if parse_header(header.text, ["role"]).known]
    for recognise in (role_of_whole_text, role_of):  # A column of bare roles is the likelier one.
        for k in candidates:
            if any(recognise(cell, table.options.own_roles) in ROLES for cell in set(table.peek(k))):
                table.headers[k] = table.headers[k]._replace(key="role")
                return k
    return None


def _drop_non_wells(
    table: Table, name_column: int, role_column: int | None, in_arcs: Collection[str]
) -> list[str]:
    """Leave out the totals, the notes and the observation wells. Returns the names of the last."""
    own = table.options.own_roles

    # Totals and notes also have words such as "injection" among others, so only a bare role counts here.
    def roles(recognise: Callable[..., str] = role_of_whole_text) -> list[str]:
        if role_column is None:
            return [OPEN] * len(table.row_numbers)
        role_of_cell = {cell: recognise(cell, own) for cell in set(table.peek(role_column))}
        return [role_of_cell[cell] for cell in table.peek(role_column)]

    # A well that has a role or arcs is no note, however much its name reads like one.
    certain = {
        name
        for name, role in zip(table.peek(name_column), roles(), strict=True)
        if isinstance(name, str) and (role in ROLES or as_text(name).casefold() in in_arcs)
    }
    table.leave_out(_find_totals(table, name_column, roles(), in_arcs), "a total")
    table.leave_out(note_rows(table, certain), "a note")
    rows = [row for row, role in enumerate(roles(role_of)) if role == OBSERVER]
    observers = [table.text(row, name_column) for row in rows]
    table.leave_out(rows, "an observation well", lambda row: table.text(row, name_column))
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
        signs = [roles[row] in ROLES, names[row].casefold() in in_arcs, has_position].count(True)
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


def _read_columns(table: Table, names: list[str], wanted: Collection[str]) -> TableData:
    data = table.empty_data()
    positions = Positions(table, data, names) if "x" in wanted else None
    for key, quantity in (WELL_COLUMNS | DEGREE_COLUMNS).items():
        if key in POSITION_COLUMNS:
            if positions:
                positions.read_column(key, quantity)
        elif key in wanted and key == steam.COLUMN and key in table.keys:
            read_or_defer(table, table.keys.index(key), data, quantity, is_factor=False)
        elif key in wanted and (column := table.find(key)) is not None:
            data.values[key] = read_numbers(table, column, quantity.unit)
    if positions:
        positions.finish()
    return data
