"""Tidy tables, as CSV or as a workbook. Text stays text: no name ever becomes a formula."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

from .cells import FORMULA

Row = Sequence[Any]


def csv_text(rows: Iterable[Row]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        ["'" + cell if type(cell) is str and FORMULA.match(cell) else cell for cell in row] for row in rows
    )
    return text.getvalue()


class Workbook:
    """Takes rows one at a time, so that a long table is never held in memory."""

    def __init__(self) -> None:
        import openpyxl

        self._book = openpyxl.Workbook(write_only=True)

    def add(self, name: str, header: Row, rows: Iterable[Row]) -> None:
        from openpyxl.utils import get_column_letter

        if name not in self._book.sheetnames:
            sheet = self._book.create_sheet(name)
            sheet.freeze_panes = "A2"
            for number, title in enumerate(header, 1):
                sheet.column_dimensions[get_column_letter(number)].width = max(len(title) + 2, 12)
            sheet.append(list(header))
        sheet = self._book[name]
        for row in rows:
            sheet.append([_text_cell(sheet, cell) if isinstance(cell, str) else cell for cell in row])

    def save(self, file: BinaryIO) -> None:
        self._book.save(file)

    def discard(self) -> None:
        for sheet in self._book.worksheets:
            sheet.close()


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, "".join(c if c.isprintable() or c >= "\xa0" else " " for c in text))
    cell.data_type, cell.quotePrefix = "s", bool(FORMULA.match(text))
    return cell
