"""Writes tidy tables as a workbook. Text stays text: no name ever becomes a formula."""

import pickle
import tempfile
from collections.abc import Iterable
from contextlib import ExitStack
from typing import IO, Any, BinaryIO

from ...errors import InputError
from ...text.files import without_controls
from ...text.results import FORMULA, Row, batches

MOST_ROWS = 1_048_576
"""Of a sheet in Excel, the header included."""


class Workbook(ExitStack):
    """Rows wait on disk until `save`. So a long table is never held in memory, and one that is too long is
    refused before the slow work of writing it."""

    def __init__(self) -> None:
        super().__init__()
        self._sheets: dict[str, tuple[Row, IO[bytes]]] = {}
        self._lengths: dict[str, int] = {}

    def add(self, name: str, header: Row, rows: Iterable[Row]) -> None:
        if name not in self._sheets:
            self._sheets[name] = header, self.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            self._lengths[name] = 1
        for batch in batches(rows):
            self._lengths[name] += len(batch)
            if self._lengths[name] > MOST_ROWS:
                raise InputError(
                    f"the {name} table has more than the {MOST_ROWS:,} rows that a workbook's sheet holds; "
                    "write it as .csv"
                )
            pickle.dump(batch, self._sheets[name][1])

    def save(self, file: BinaryIO) -> None:
        import openpyxl
        from openpyxl.utils import get_column_letter

        book = openpyxl.Workbook(write_only=True)
        for name, (header, waiting) in self._sheets.items():
            sheet = book.create_sheet(name)
            sheet.freeze_panes = "A2"
            for number, title in enumerate(header, 1):
                sheet.column_dimensions[get_column_letter(number)].width = max(len(title) + 2, 12)
            end = waiting.tell()
            waiting.seek(0)
            try:
                sheet.append([_text_cell(sheet, title) for title in header])
                while waiting.tell() < end:
                    for row in pickle.load(waiting):
                        sheet.append([_text_cell(sheet, c) if isinstance(c, str) else c for c in row])
            finally:
                sheet.close()
        book.save(file)


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, without_controls(text).replace("\n", " "))
    cell.data_type, cell.quotePrefix = "s", bool(FORMULA.match(text))
    return cell
