"""A sheet's cells held in memory, column by column."""

import itertools
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from ...errors import InputError
from ...model.quantities import MOST_CELLS
from .cells import HEADER_WITHIN, Cell, Merge, Sheet, is_blank

_BATCH = 128  # Rows are turned into columns this many at a time.


class Grid:
    """The rows of a sheet that hold anything. Methods take a row's index among these, not its number."""

    def __init__(self, sheet: Sheet, max_rows: int) -> None:
        self.sheet, self.source = sheet, sheet.source
        self.row_numbers: list[int] = []
        self.row_lengths: list[int] = []
        """How many cells each row had in the file, empty ones included."""
        batches, width = self._read_batches(sheet, max_rows)
        self.columns: list[list[Cell]] = [[] for _ in range(width)]
        while batches:
            batch = batches.pop(0)  # Freed as we go, so that the cells are never held twice.
            for k, column in enumerate(self.columns):
                column += batch[k] if k < len(batch) else [""] * len(batch[0])
        self.merges = [merge for merge in sheet.merges if merge.left < width]

    def _read_batches(self, sheet: Sheet, max_rows: int) -> tuple[list[list[tuple[Cell, ...]]], int]:
        """The columns of each batch of rows, and the number of columns in the widest batch.

        They are tuples because the garbage collector stops looking at a tuple of texts and numbers, whereas
        it walks through a list every time.
        """
        batches, width = [], 0
        filled_rows = (row for row in sheet.rows if row[1].count("") < len(row[1]))
        while batch := list(itertools.islice(filled_rows, _BATCH)):
            numbers, rows = zip(*batch, strict=True)
            self.row_numbers += numbers
            self.row_lengths += map(len, rows)
            columns = list(itertools.zip_longest(*rows, fillvalue=""))
            while is_blank(columns[-1]):
                columns.pop()
            width = max(width, len(columns))
            if len(self.row_numbers) > max_rows + 2 * HEADER_WITHIN:
                raise too_many_rows(self.source, max_rows)
            if width * len(self.row_numbers) > MOST_CELLS:
                raise InputError(f"{self.source}: the table has more than the limit of {MOST_CELLS:,} cells")
            if sheet.delimiter:
                # One object for all equal texts saves most of a CSV file's memory.
                shared: dict[Cell, Cell] = {}
                columns = [tuple(map(shared.setdefault, column, column)) for column in columns]
            batches.append(columns)
        return batches, width

    def row(self, index: int) -> list[Cell]:
        return [column[index] for column in self.columns]

    def fill_merges(self, merges: Iterable[Merge]) -> None:
        """Give each merged cell's value to every cell that it covers."""
        count = 0
        for merge in merges:
            start = bisect_left(self.row_numbers, merge.top)
            end = max(start, bisect_right(self.row_numbers, merge.bottom))
            columns = self.columns[merge.left : merge.right + 1]
            count += (end - start) * len(columns)
            if count > MOST_CELLS:
                raise InputError(f"{self.source}: its merged cells overlap, so the workbook is damaged")
            has_top_row = start < end and self.row_numbers[start] == merge.top
            value = columns[0][start] if has_top_row else ""
            for column in columns:
                column[start:end] = [value] * (end - start)

    def keep_rows(self, kept: Sequence[bool]) -> None:
        self.row_numbers = list(itertools.compress(self.row_numbers, kept))
        self.row_lengths = list(itertools.compress(self.row_lengths, kept))
        for k, column in enumerate(self.columns):  # One at a time, so that the cells are not held twice.
            self.columns[k] = list(itertools.compress(column, kept))


def too_many_rows(source: str, max_rows: int, remedy: str = "") -> InputError:
    return InputError(f"{source}: the table has more than the limit of {max_rows:,} rows{remedy}")
