"""Writes tidy tables as a workbook. Text stays text: no name ever becomes a formula."""

import pickle
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from typing import IO, Any, BinaryIO

from ...errors import InputError
from ...text.files import without_controls
from ...text.results import FORMULA, Row, batches

MOST_ROWS = 1_048_576
"""The rows of a sheet in Excel, the header included."""
_LEAST_WIDTH = 12  # characters


@dataclass
class _PendingSheet:
    header: Row
    file: IO[bytes]
    """A temporary file of pickled batches of rows."""
    length: int = 1

    def rows(self) -> Iterator[Row]:
        end = self.file.tell()
        self.file.seek(0)
        while self.file.tell() < end:
            yield from pickle.load(self.file)


class Workbook(ExitStack):
    """A workbook to be written. Use it in a `with` statement, which removes its temporary files.

    Rows wait on disk until `save`. So a long table is never held in memory, and one that is too long is
    refused before the slow work of writing it.
    """

    def __init__(self) -> None:
        super().__init__()
        self._sheets: dict[str, _PendingSheet] = {}

    def add(self, name: str, header: Row, rows: Iterable[Row]) -> None:
        """Append rows to the sheet of this name. The header is used only if the sheet is new."""
        if name not in self._sheets:
            file = self.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            self._sheets[name] = _PendingSheet(header, file)
        sheet = self._sheets[name]
        for batch in batches(rows):
            sheet.length += len(batch)
            if sheet.length > MOST_ROWS:
                raise InputError(
                    f"the {name} table has more than the {MOST_ROWS:,} rows that a workbook's sheet holds; "
                    "write it as .csv"
                )
            pickle.dump(batch, sheet.file)

    def save(self, file: BinaryIO) -> None:
        import openpyxl
        from openpyxl.utils import get_column_letter

        book = openpyxl.Workbook(write_only=True)
        for name, pending in self._sheets.items():
            sheet = book.create_sheet(name)
            sheet.freeze_panes = "A2"
            for number, title in enumerate(pending.header, 1):
                sheet.column_dimensions[get_column_letter(number)].width = max(len(title) + 2, _LEAST_WIDTH)
            try:
                sheet.append([_text_cell(sheet, title) for title in pending.header])
                for row in pending.rows():
                    sheet.append([_text_cell(sheet, cell) if isinstance(cell, str) else cell for cell in row])
            finally:
                sheet.close()  # An open sheet would print errors of its own when it is collected.
        book.save(file)


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, without_controls(text).replace("\n", " "))
    cell.data_type = "s"
    cell.quotePrefix = bool(FORMULA.match(text))  # It then stays text even if the user edits the cell.
    return cell
