"""The arcs table in its usual form, with a row for each pair of wells. `arcs_matrix.py` reads the other."""

from collections.abc import Mapping

from ...errors import InputError
from ...model.factors import FACTORS
from ...model.field import TableData, WellNames
from ...model.quantities import ARC_COLUMNS, INJECTOR, MOST_COLUMNS, PRODUCER, arc_quantity
from .cells import as_text
from .leftovers import warn_of_leftovers, warn_of_misspellings
from .non_data_rows import note_rows, total_rows
from .table import Table
from .values import read_numbers, read_or_defer

_ENDS = (INJECTOR, PRODUCER)
ARC_HEADERS = (*_ENDS, *ARC_COLUMNS)
NamedPairs = list[tuple[str, str]]
"""The names of each arc's injector and producer, as they are written."""
_OR_A_MATRIX = ", or give a matrix, with wells' names along its top and down its left side"


def lists_pairs(table: Table) -> bool:
    return set(_ENDS) <= set(table.keys)


def paired_names(table: Table) -> set[str]:
    """The names, in lower case, in the rows that name two wells."""
    injectors, producers = (table.peek(table.keys.index(end)) for end in _ENDS)
    if "" in injectors or "" in producers:
        cells = {cell for pair in zip(injectors, producers, strict=True) if "" not in pair for cell in pair}
    else:
        cells = {*injectors, *producers}  # This is the same, and much faster.
    return {as_text(cell).casefold() for cell in cells}


def read_arcs(table: Table, wells: WellNames, left_out: Mapping[str, str]) -> tuple[NamedPairs, TableData]:
    """The pairs and their numbers. The arcs of the wells in `Wells.left_out` are left out too."""
    ends = [table.require(end, f"; name it with --column {end}=HEADER{_OR_A_MATRIX}") for end in _ENDS]
    drop_non_arcs(table, ends, wells, left_out, "an arc of ")
    pairs = list(zip(table.names(ends[0]), table.names(ends[1]), strict=True))

    data = _read_columns(table)
    own_factors = [k for k, key in enumerate(table.keys) if key not in (*ARC_HEADERS, *FACTORS, "")]
    warn_of_misspellings(table, own_factors, ARC_HEADERS, "counts only as a factor of your own")
    warn_of_leftovers(table)
    return pairs, data


def drop_non_arcs(
    table: Table, ends: list[int], wells: WellNames, left_out: Mapping[str, str], prefix: str = ""
) -> None:
    """Leave out the totals, the notes, and the rows that have a well of `left_out` in these columns."""
    well_of = {cell: wells[as_text(cell)] for end in ends for cell in set(table.peek(end))}
    names = {cell for cell, well in well_of.items() if well and isinstance(cell, str)}
    table.leave_out(total_rows(table, names), "a total")
    table.leave_out(note_rows(table, names), "a note")
    for what in dict.fromkeys(left_out.values()):
        if cells := {cell for cell, well in well_of.items() if left_out.get(well or "") == what}:
            rows = {k: as_text(c) for end in ends for k, c in enumerate(table.peek(end)) if c in cells}
            table.leave_out(rows, prefix + what, rows.__getitem__)


def _read_columns(table: Table) -> TableData:
    data, keys = table.empty_data(), table.keys
    for column, key in enumerate(keys):
        if key in (*_ENDS, "") or keys.index(key) < column:
            continue
        if key in ARC_COLUMNS:
            table.find(key)  # This reports a second column of the same name.
            quantity = ARC_COLUMNS[key]
            data.values[key] = read_numbers(
                table, column, quantity.unit, allow_nr=quantity.measured, allow_limits=True
            )
        elif key in FACTORS:
            table.take(column)
            warning = f"the column {key} is not read; it belongs in the wells table"
            table.warnings.append(f"{table.source}: {warning}")
        else:  # It may be a factor, or may be mere notes.
            read_or_defer(table, column, data, arc_quantity(key), is_factor=True)
    if len(data.values) > MOST_COLUMNS:
        raise InputError(f"{table.source}: more than the limit of {MOST_COLUMNS} columns")
    return data
