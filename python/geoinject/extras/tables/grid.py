"""A table's cells, in columns."""

import itertools
from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from ...errors import InputError
from .cells import HEADER_WITHIN, MOST_CELLS, Cell, Cells, Merge

_BATCH = 128


class Grid:
    """The rows that hold anything. `rows` has their numbers, and `lengths` their counts of cells."""

    def __init__(self, cells: Cells, most: int) -> None:
        self.source = cells.source
        self.rows: list[int] = []
        self.lengths: list[int] = []
        # The garbage collector stops looking at a tuple of texts and numbers, but walks a list every time.
        pieces: list[list[tuple[Cell, ...]]] = []
        width = 0
        filled = (row for row in cells.rows if row[1].count("") < len(row[1]))
        while batch := list(itertools.islice(filled, _BATCH)):
            numbers, rows = zip(*batch, strict=True)
            self.rows += numbers
            self.lengths += map(len, rows)
            columns = list(itertools.zip_longest(*rows, fillvalue=""))
            while columns[-1].count("") == len(rows):
                columns.pop()
            width = max(width, len(columns))
            if len(self.rows) > most + 2 * HEADER_WITHIN:
                raise too_long(self.source, most)
            if width * len(self.rows) > MOST_CELLS:
                raise InputError(f"{self.source}: the table has more than the limit of {MOST_CELLS:,} cells")
            shared: dict[Cell, Cell] = {}  # One object for equal texts saves most of a CSV file's memory.
            pieces.append(
                [tuple(map(shared.setdefault, c, c)) for c in columns] if cells.delimiter else columns
            )
        self.columns: list[list[Cell]] = [[] for _ in range(width)]
        while pieces:
            piece = pieces.pop(0)
            for k, column in enumerate(self.columns):
                column += piece[k] if k < len(piece) else [""] * len(piece[0])
        self.merges = [merge for merge in cells.merges if merge.left < width]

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
