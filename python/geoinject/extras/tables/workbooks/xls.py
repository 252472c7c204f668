"""Excel 97-2003 workbooks, which xlrd reads."""

import io
from collections.abc import Iterator
from typing import Any

from ..cells import Cell, Hidden, Merge, NumberedRow, Sheet
from .cell_formats import BUILT_IN_FORMATS, UNCALCULATED, cell_maker, error_cell

_RECALC_ID = b"\xc1\x01\x08\x00\xc1\x01"  # The start of a record that only a program that calculates writes


def read_sheets(data: bytes, source: str, encoding: str | None) -> Iterator[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        logfile=io.StringIO(),
        encoding_override=encoding,
    )
    formats = {key: form.format_str or "" for key, form in book.format_map.items()} | BUILT_IN_FORMATS
    makers = [cell_maker(formats.get(style.format_key, ""), bool(book.datemode)) for style in book.xf_list]
    # Only a formula leaves a text of no length, which is also what an uncalculated one holds.
    empty_text = "" if _RECALC_ID in data else UNCALCULATED

    def value(cell: Any) -> Cell:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            make = makers[cell.xf_index] or float
            return make(float(cell.value))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, ""))
        if cell.ctype == xlrd.XL_CELL_TEXT:
            return cell.value.strip() if cell.value else empty_text
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        return ""

    def rows(sheet: Any) -> Iterator[NumberedRow]:
        return ((k + 1, list(map(value, sheet.row(k)))) for k in range(sheet.nrows))

    for sheet in book.sheets():
        # xlrd counts from 0, and its ranges stop before their ends.
        merges = [Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells]
        hidden = Hidden(
            sheet=sheet.visibility != 0,
            rows={k + 1 for k, row in sheet.rowinfo_map.items() if _is_hidden(row)},
            columns={k for k, column in sheet.colinfo_map.items() if column.hidden or column.width == 0},
        )
        yield Sheet(source, rows(sheet), sheet.name, merges, hidden)


def _is_hidden(row: Any) -> bool:
    return bool(row.hidden or (row.height == 0 and not row.has_default_height))
