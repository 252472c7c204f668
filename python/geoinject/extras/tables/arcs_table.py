"""The arcs table in its usual form, with a row for each pair of wells. `arcs_matrix.py` reads the other."""

from collections.abc import Mapping

from ...errors import MOST_FAULTS, InputError
from ...model.factors import FACTORS
from ...model.field import TableData, WellNames
from ...model.quantities import ARC_COLUMNS, INJECTOR, MOST_COLUMNS, PRODUCER, arc_quantity
from .cells import as_text
from .leftovers import warn_of_leftovers, warn_of_misspellings
from .non_data_rows import drop_totals_and_notes
from .table import Table
from .values import read_numbers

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
    well_of = {cell: wells[as_text(cell)] for end in ends for cell in set(table.peek(end))}
    drop_totals_and_notes(table, {cell for cell, well in well_of.items() if well and isinstance(cell, str)})
    for what in dict.fromkeys(left_out.values()):
        cells = {cell for cell, well in well_of.items() if left_out.get(well or "") == what}
        if cells:
            names = {
                row: as_text(cell)
                for end in ends
                for row, cell in enumerate(table.peek(end))
                if cell in cells
            }
            table.leave_out(names, f"an arc of {what}", names.__getitem__)
    pairs = list(zip(table.names(ends[0]), table.names(ends[1]), strict=True))

    data = _read_columns(table)
    own_factors = [k for k, key in enumerate(table.keys) if key not in (*ARC_HEADERS, *FACTORS, "")]
    warn_of_misspellings(table, own_factors, ARC_HEADERS, "counts only as a factor of your own")
    warn_of_leftovers(table)
    return pairs, data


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
            table.warnings.append(
                f"{table.source}: the column {key} is not read; it belongs in the wells table"
            )
        else:
            _read_own_factor(table, column, data)
    if len(data.values) > MOST_COLUMNS:
        raise InputError(f"{table.source}: more than the limit of {MOST_COLUMNS} columns")
    return data


def _read_own_factor(table: Table, column: int, data: TableData) -> None:
    """Any other column may be a factor, or may be mere notes. So its faults wait until a run uses it."""
    key = table.headers[column].key
    faults = []
    if table.keys.count(key) > 1:
        faults.append(f"{table.source}: more than one column is named {key}")
    data.values[key] = read_numbers(table, column, "", faults=faults, allow_nr=True, allow_limits=True)
    faults += data.faults(key, arc_quantity(key))
    if faults:
        data.unusable[key] = faults[:MOST_FAULTS]
        del data.values[key]
