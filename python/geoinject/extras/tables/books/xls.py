"""Excel 97-2003 workbooks, through xlrd."""

import io
from collections.abc import Iterator
from typing import Any

from ..cells import Cell, Merge, Row
from .parts import BUILT_IN, UNCALCULATED, Tab, error_cell, shown_by

_CALCULATED = b"\xc1\x01\x08\x00\xc1\x01"  # The RecalcId record, which a program that calculates leaves.


def sheets(data: bytes) -> Iterator[Tab]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    codes = {key: form.format_str or "" for key, form in book.format_map.items()} | BUILT_IN
    shown = [shown_by(codes.get(xf.format_key, ""), bool(book.datemode)) for xf in book.xf_list]
    empty = "" if _CALCULATED in data else UNCALCULATED

    def value(cell: Any) -> Cell:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return (shown[cell.xf_index] or float)(float(cell.value))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, ""))
        if cell.ctype == xlrd.XL_CELL_TEXT:  # Only a formula leaves a text of no length.
            return cell.value.strip() if cell.value else empty
        return str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else ""

    def rows(sheet: Any) -> Iterator[Row]:
        return ((k + 1, list(map(value, sheet.row(k)))) for k in range(sheet.nrows))

    for sheet in book.sheets():
        merges = [Merge(top + 1, left, end, right - 1) for top, end, left, right in sheet.merged_cells]
        yield sheet.name, rows(sheet), merges
