"""A table's cells, in columns."""

import itertools
from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from ..errors import InputError
from .cells import HEADER_WITHIN, MOST_CELLS, Cell, Cells, Merge

_BATCH = 128  # Rows that are held longer make the garbage collector walk the columns again and again.


class Grid:
    """The rows that hold anything. `rows` has their numbers, and `lengths` their counts of cells."""

    def __init__(self, cells: Cells, most: int) -> None:
        self.source = cells.source
        self.rows: list[int] = []
        self.lengths: list[int] = []
        self.columns: list[list[Cell]] = []
        filled = (row for row in cells.rows if row[1].count("") < len(row[1]))
        while batch := list(itertools.islice(filled, _BATCH)):
            numbers, rows = zip(*batch, strict=True)
            before = len(self.rows)
            self.rows += numbers
            self.lengths += map(len, rows)
            if len(self.rows) > most + 2 * HEADER_WITHIN:
                raise too_long(self.source, most)
            for k, column in enumerate(itertools.zip_longest(*rows, fillvalue="")):
                if column.count("") < len(column):
                    self._widen(k + 1, before)
                    # One object for equal texts saves most of the memory of a column of names.
                    shared: dict[Cell, Cell] = {}
                    self.columns[k] += map(shared.setdefault, column, column) if cells.delimiter else column
            for values in self.columns:
                values += [""] * (len(self.rows) - len(values))
        self.merges = [merge for merge in cells.merges if merge.left < len(self.columns)]

    def _widen(self, width: int, length: int) -> None:
        if max(width, len(self.columns)) * len(self.rows) > MOST_CELLS:
            raise InputError(f"{self.source}: the table has more than the limit of {MOST_CELLS:,} cells")
        self.columns += [[""] * length for _ in range(width - len(self.columns))]

    def row(self, k: int) -> list[Cell]:
        return [column[k] for column in self.columns]

    def span(self, merge: Merge) -> range:
        return range(bisect_left(self.rows, merge.top), bisect_right(self.rows, merge.bottom))

    def fill(self, merges: Sequence[Merge]) -> None:
        """A merged cell gives its value to every cell that it covers."""
        count = 0
        for merge in merges:
            span, columns = self.span(merge), self.columns[merge.left : merge.right + 1]
            if (count := count + len(span) * len(columns)) > MOST_CELLS:
                raise InputError(f"{self.source}: its merged cells overlap, so the workbook is damaged")
            value = columns[0][span[0]] if span and self.rows[span[0]] == merge.top else ""
            for column in columns:
                column[span.start : span.stop] = [value] * len(span)


def too_long(source: str, most: int) -> InputError:
    return InputError(f"{source}: the table has more than the limit of {most:,} rows")
