"""Reads a field from its wells table and its arcs table."""

from collections.abc import Collection
from dataclasses import replace
from os import PathLike

from ...errors import InputError
from ...model.field import Field, TableData, WellNames, build_field
from ...model.quantities import MOST_WELLS
from .arcs_matrix import is_matrix, read_matrix
from .arcs_table import ARC_HEADERS, NamedPairs, lists_pairs, paired_names, read_arcs
from .cells import as_text
from .delimited import HeaderScore
from .header_rows import score_by_columns, score_by_wells
from .read_options import ReadOptions
from .sources import (
    Source,
    check_options_apply,
    choose_sheet,
    open_sheets,
    sheet_named,
    unread_sheets_warnings,
)
from .table import Table
from .wells_table import WELL_HEADERS, Wells, read_wells

_ALL_HEADERS = tuple(dict.fromkeys(WELL_HEADERS + ARC_HEADERS))
_MOST_WELL_ROWS = 10 * MOST_WELLS  # A register also lists wells that will be left out.
_MOST_ARC_ROWS = MOST_WELLS**2


def field_from_tables(wells_source: Source, arcs_source: Source | None, options: ReadOptions) -> Field:
    """The work of `geoinject.read_field`. The faults of both tables are raised together where possible."""
    sheets = open_sheets(wells_source, "wells", score_by_columns(WELL_HEADERS, options))
    wells_table = Table(choose_sheet(sheets, "wells"), WELL_HEADERS, _MOST_WELL_ROWS, options)
    if arcs_source is None and sheet_named(sheets, "arcs"):
        arcs_source = wells_source
    in_one_file = isinstance(arcs_source, str | PathLike) and str(arcs_source) == str(wells_source)

    arcs_table, arcs_faults = None, []
    if arcs_source is not None:
        try:
            arcs_table = _open_arcs(arcs_source, wells_table, in_one_file)
        except InputError as error:
            arcs_faults.append(str(error))
    tables = [wells_table] if arcs_table is None else [wells_table, arcs_table]
    if not arcs_faults:  # Otherwise an option may be meant for the table that could not be opened.
        check_options_apply(options, _ALL_HEADERS, tables)
    titles_read = [table.title for table in tables] if in_one_file else [wells_table.title]
    wells_table.warnings += unread_sheets_warnings(wells_source, sheets, titles_read)

    wells = read_wells(
        wells_table, paired_names(arcs_table) if arcs_table and lists_pairs(arcs_table) else ()
    )
    pairs: NamedPairs = []
    arc_data = TableData("an arcs table")
    if arcs_table is not None:
        try:
            pairs, arc_data = _read_either_form(arcs_table, wells)
        except InputError as error:
            arcs_faults.append(str(error))

    faults = [fault for table in tables for fault in table.faults] + arcs_faults
    warnings = [warning for table in tables for warning in table.warnings]
    names_and_roles = list(zip(wells.names, wells.roles, strict=True))
    field = build_field(names_and_roles, wells.data, pairs, arc_data, faults, warnings)
    return replace(field, rate_kinds=frozenset(kind for table in tables for kind in table.rate_kinds))


def _open_arcs(source: Source, wells_table: Table, in_one_file: bool) -> Table:
    """As a list of pairs if it has the columns of one, or else as a matrix, with wells as its header."""
    options = wells_table.options

    def open_table(known: Collection[str], score: HeaderScore) -> Table:
        sheets = open_sheets(source, "arcs", score)
        table = Table(choose_sheet(sheets, "arcs"), known, _MOST_ARC_ROWS, options, score)
        if not in_one_file:
            table.warnings += unread_sheets_warnings(source, sheets, [table.title])
        return table

    listed = open_table(ARC_HEADERS, score_by_columns(ARC_HEADERS, options))
    if lists_pairs(listed) or "well" not in wells_table.keys:
        return listed
    names = [as_text(cell) for cell in wells_table.peek(wells_table.keys.index("well")) if cell != ""]
    matrix = open_table((), score_by_wells(names))
    if not is_matrix(matrix, WellNames(names)):
        return listed
    # A well in the corner means that this "header" is the first pair of a list with unknown headers.
    corner_is_well = matrix.headers[0].text.casefold() in map(str.casefold, names)
    return listed if corner_is_well else matrix


def _read_either_form(table: Table, wells: Wells) -> tuple[NamedPairs, TableData]:
    all_wells = WellNames([*wells.names, *wells.observers])
    observers = set(wells.observers) - set(wells.names)
    if not lists_pairs(table) and is_matrix(table, all_wells):
        return read_matrix(table, all_wells, dict(zip(wells.names, wells.roles, strict=True)), observers)
    return read_arcs(table, all_wells, observers)
