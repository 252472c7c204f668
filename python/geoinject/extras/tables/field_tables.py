"""Reads a field from its wells table and its arcs table."""

from collections.abc import Collection
from dataclasses import replace
from os import PathLike

from ...errors import InputError
from ...model.field import Field, TableData, WellNames, build_field
from ...model.quantities import MOST_WELLS
from .arcs_matrix import is_matrix, read_matrix
from .arcs_table import ARC_HEADERS, NamedPairs, lists_pairs, paired_names, read_arcs
from .cells import HeaderScore, Sheet, as_text
from .header_search import score_by_columns, score_by_wells
from .leftovers import code_page_remedies
from .read_options import ReadOptions, position_in, same_name
from .row_filter import apply_filters, where_hint
from .sources import Source, check_options_apply, likeliest_sheets, open_sheets, unread_sheets_warnings
from .table import Table
from .wells_table import WELL_HEADERS, Wells, read_wells, where_remedies

_ALL_HEADERS = tuple(dict.fromkeys(WELL_HEADERS + ARC_HEADERS))
_MOST_WELL_ROWS = 500_000  # A register lists far more wells than a run can plan, before --where is applied.
_MOST_ARC_ROWS = MOST_WELLS**2


def field_from_tables(wells_source: Source, arcs_source: Source | None, options: ReadOptions) -> Field:
    """The work of `geoinject.read_field`. The faults of both tables are raised together where possible."""
    wells_table, sheets = _open_wells(wells_source, options)
    if arcs_source is None and any(same_name(sheet.title, "arcs") for sheet in sheets):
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
        _check_positions_are_clear(options, tables)
    titles_read = [table.title for table in tables] if in_one_file else [wells_table.title]
    wells_table.warnings += unread_sheets_warnings(wells_source, sheets, titles_read)

    in_arcs: Collection[str] = ()
    if arcs_table is not None:
        apply_filters(arcs_table)
        in_arcs = paired_names(arcs_table) if lists_pairs(arcs_table) else ()
    wells = read_wells(wells_table, in_arcs)
    pairs: NamedPairs = []
    arc_data = TableData("an arcs table")
    if arcs_table is not None:
        try:
            pairs, arc_data = _read_either_form(arcs_table, wells)
        except InputError as error:
            arcs_faults.append(str(error))

    return _build(tables, wells, pairs, arc_data, arcs_faults)


def wells_from_table(source: Source, columns: Collection[str], options: ReadOptions) -> Field:
    """A field with no arcs and only these of the wells' columns. A fault in any other does not matter."""
    table, sheets = _open_wells(source, options)
    check_options_apply(options, _ALL_HEADERS, [table])
    others = [sheet for sheet in sheets if not same_name(sheet.title, "arcs")]
    table.warnings += unread_sheets_warnings(source, others, [table.title])
    return _build([table], read_wells(table, (), only=columns), [], TableData("an arcs table"), [])


def _open_wells(source: Source, options: ReadOptions) -> tuple[Table, list[Sheet]]:
    """The wells table, and all the sheets of its source. A cover sheet is passed over."""
    sheets = open_sheets(source, "wells", score_by_columns(WELL_HEADERS, options), options)
    tables = []
    for sheet in likeliest_sheets(sheets, "wells"):
        tables.append(table := Table(sheet, WELL_HEADERS, _MOST_WELL_ROWS, options))
        if "well" in (table.chosen if "well" in options.chosen_columns else table.keys):
            return table, sheets
    return tables[0], sheets


def _check_positions_are_clear(options: ReadOptions, tables: list[Table]) -> None:
    """Both tables may have a column qpt, and it is unlikely to be in the same place in both."""
    for name, text in options.chosen_columns.items():
        if position_in(text) is not None and sum(name in table.chosen for table in tables) > 1:
            raise InputError(f"{name} may be in either table, so name its column by its header, not {text}")


def _build(
    tables: list[Table], wells: Wells, pairs: NamedPairs, arc_data: TableData, other_faults: list[str]
) -> Field:
    faults = [fault for table in tables for fault in table.faults] + other_faults
    warnings = [warning for table in tables for warning in table.warnings]
    names_and_roles = list(zip(wells.names, wells.roles, strict=True))
    try:
        field = build_field(names_and_roles, wells.data, pairs, arc_data, faults, warnings)
    except InputError as error:
        remedies = where_remedies(tables[0], wells)
        if len(set(pairs)) < len(pairs) and (hint := where_hint(tables[-1])):
            remedies.append(f"{tables[-1].source}: a pair may have only one row{hint}")
        if len(tables) > 1 and not lists_pairs(tables[1]) and _corner_is_well(tables[1], wells.names):
            remedies.append(
                f"{tables[1].source}: if this is a list of pairs with no header, name its columns by their "
                "positions, as in --column injector=#1 --column producer=#2 --column ti=#3"
            )
        remedies += code_page_remedies(tables, str(error))
        raise InputError("\n".join([str(error), *remedies])) from None
    return replace(field, rate_kinds=frozenset(kind for table in tables for kind in table.rate_kinds))


def _open_arcs(source: Source, wells_table: Table, in_one_file: bool) -> Table:
    """As a list of pairs if it has the columns of one, or else as a matrix, with wells as its header."""
    options = wells_table.options

    def open_table(known: Collection[str], score: HeaderScore) -> Table:
        sheets = open_sheets(source, "arcs", score, options)
        table = Table(likeliest_sheets(sheets, "arcs")[0], known, _MOST_ARC_ROWS, options, score)
        if not in_one_file:
            table.warnings += unread_sheets_warnings(source, sheets, [table.title])
        return table

    listed = open_table(ARC_HEADERS, score_by_columns(ARC_HEADERS, options))
    if lists_pairs(listed) or "well" not in wells_table.keys:
        return listed
    names = [as_text(cell) for cell in wells_table.peek(wells_table.keys.index("well")) if cell != ""]
    matrix = open_table((), score_by_wells(names))
    return matrix if is_matrix(matrix, WellNames(names)) and not _corner_is_well(matrix, names) else listed


def _corner_is_well(table: Table, names: Collection[str]) -> bool:
    """If so, what looks like the header of a matrix is really the first row of a list of pairs."""
    return any(header.text.casefold() in map(str.casefold, names) for header in table.headers[:1])


def _read_either_form(table: Table, wells: Wells) -> tuple[NamedPairs, TableData]:
    all_wells = WellNames([*wells.names, *wells.left_out])
    if not lists_pairs(table) and is_matrix(table, all_wells):
        return read_matrix(table, all_wells, dict(zip(wells.names, wells.roles, strict=True)), wells.left_out)
    return read_arcs(table, all_wells, wells.left_out)
