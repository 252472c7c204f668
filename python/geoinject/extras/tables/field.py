"""Reads a field from its wells table and its arcs table."""

from dataclasses import replace
from os import PathLike

from ...errors import InputError
from ...model.field import Field, TableData, WellNames, build_field
from ...model.quantities import INJECTOR, MOST_WELLS, OPEN, PRODUCER
from .arcs import ARC_HEADERS, Pairs, is_matrix, listed_arcs, matrix_arcs
from .cells import as_text
from .naming import Renaming
from .sheet import Sheet, Source, check_columns, named, tables_in, unread_sheets
from .wells import WELL_HEADERS, role_of, sift, warn_of_misspelling, well_columns

_MOST_ROWS = 10 * MOST_WELLS  # A register lists other wells too.


def read_field(
    wells: Source, arcs: "Source | None" = None, *, decimal: str | None = None, columns: Renaming = None
) -> Field:
    """A field from two CSV files, workbooks or DataFrames, or one workbook with sheets `wells` and `arcs`.

    `decimal` is "." or ",". It is needed only where a table leaves a number such as 1,250 ambiguous.
    `columns` gives the header of any column that we would not know, as {"well": "Borehole"}.
    """
    tables = tables_in(wells, "wells", WELL_HEADERS, columns)
    sheet = Sheet(named(tables, "wells") or tables[0], WELL_HEADERS, _MOST_ROWS, decimal, columns)
    one_book = arcs is None or (isinstance(arcs, str | PathLike) and str(arcs) == str(wells))
    arc_sheet, faults = None, []
    try:
        if arcs is not None or named(tables, "arcs"):
            arc_sheet = _open_arcs(wells if arcs is None else arcs, sheet, decimal, columns, not one_book)
    except InputError as error:
        faults.append(str(error))
    sheets = [sheet, arc_sheet] if arc_sheet else [sheet]
    if not faults:
        check_columns(columns, tuple(dict.fromkeys(WELL_HEADERS + ARC_HEADERS)), sheets)
    sheet.warnings += unread_sheets(wells, tables, [one.title for one in (sheets if one_book else [sheet])])

    observers = sift(sheet, _linked(arc_sheet))
    names, role = sheet.names(sheet.require("well")), sheet.find("role")
    roles = [OPEN] * len(names) if role is None else list(map(role_of, sheet.names(role)))
    well_data = well_columns(sheet, names)
    strange = [k for k in sheet.unread() if sheet.keys[k] not in WELL_HEADERS]
    warn_of_misspelling(sheet, strange, WELL_HEADERS, "is not read")
    sheet.note_unread()

    pairs: Pairs = []
    arc_data = TableData("an arcs table")
    known, watching = WellNames([*names, *observers]), set(observers) - set(names)
    try:
        if arc_sheet and not _is_list(arc_sheet) and is_matrix(arc_sheet, known):
            pairs, arc_data = matrix_arcs(arc_sheet, known, dict(zip(names, roles, strict=True)), watching)
        elif arc_sheet:
            pairs, arc_data = listed_arcs(arc_sheet, known, watching)
    except InputError as error:
        faults.append(str(error))
    faults = [fault for one in sheets for fault in one.faults] + faults
    warnings = [warning for one in sheets for warning in one.warnings]
    field = build_field(list(zip(names, roles, strict=True)), well_data, pairs, arc_data, faults, warnings)
    return replace(field, rate_kinds=frozenset(kind for one in sheets for kind in one.rate_kinds))


def _open_arcs(source: Source, wells: Sheet, decimal: str | None, columns: Renaming, apart: bool) -> Sheet:
    """As a list of pairs if it has the columns of one, or else with the row of wells' names as its header."""

    def opened(labels: set[str]) -> Sheet:
        tables = tables_in(source, "arcs", ARC_HEADERS, columns, labels)
        cells = named(tables, "arcs") or tables[0]
        sheet = Sheet(cells, () if labels else ARC_HEADERS, MOST_WELLS**2, decimal, columns, labels)
        sheet.warnings += unread_sheets(source, tables, [sheet.title]) if apart else []
        return sheet

    if _is_list(sheet := opened(set())) or "well" not in wells.keys:
        return sheet
    names = [as_text(cell) for cell in wells.peek(wells.keys.index("well"))]
    matrix = opened({name.casefold() for name in names if name})
    corner = matrix.headers[0].text.casefold() if matrix.headers else ""
    is_pair = corner in map(str.casefold, filter(None, names))  # A list's first pair is no header.
    return matrix if is_matrix(matrix, WellNames(names)) and not is_pair else sheet


def _is_list(sheet: Sheet) -> bool:
    return {INJECTOR, PRODUCER} <= set(sheet.keys)


def _linked(sheet: Sheet | None) -> set[str]:
    """The names, in lower case, in the rows of a list of arcs that name two wells."""
    if sheet is None or not _is_list(sheet):
        return set()
    ends = [sheet.peek(sheet.keys.index(end)) for end in (INJECTOR, PRODUCER)]
    cells = {cell for pair in zip(*ends, strict=True) if "" not in pair for cell in pair}
    return {as_text(cell).casefold() for cell in cells}
