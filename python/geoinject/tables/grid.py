"""Cells in columns: the header found and joined from its rows, and merged cells filled in."""

import itertools
import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Sequence

from ..errors import InputError
from ..model.quantities import INJECTOR, PRODUCER
from ..text.headers import Header, bare_unit, names_a_unit, parse_header, unit_over
from ..text.numbers import mark_of
from ..text.units import is_unit
from .cells import HEADER_WITHIN, MOST_CELLS, Cell, Cells, Merge, Unusable, as_text

NAME_COLUMNS = ("well", "role", INJECTOR, PRODUCER)
_BATCH = 2048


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


class Heading:
    """The row that `score` likes best, any rows that go on with it below, and the rows above."""

    def __init__(self, grid: Grid, known: Collection[str], score: Callable[[Sequence[Cell]], float]) -> None:
        self._grid, self._known = grid, known
        self.main = main = max(range(min(len(grid.rows), HEADER_WITHIN)), key=lambda k: score(grid.row(k)))
        self._left = next(k for k, cell in enumerate(grid.row(main)) if cell != "")
        self.above = [" ".join(as_text(c) for c in grid.row(k) if c != "") for k in range(main)]
        self._titles = [self._is_title(k) for k in range(main)]
        self.doubts = [
            k
            for k, text in enumerate(self.above)
            if names_a_unit(text) or any(isinstance(cell, float | Unusable) for cell in grid.row(k))
        ]
        """The rows above that may say something of the numbers."""
        self._merges = [merge for merge in grid.merges if merge.top <= grid.rows[main]]
        grid.fill(self._merges)
        self.end = main + 1
        while self.end < min(len(grid.rows), main + 3) and self._goes_on(grid.row(self.end)):
            self.end += 1
        grid.fill([m for m in grid.merges if grid.rows[main] < m.top <= grid.rows[self.end - 1]])
        # A merged note, or a merged "Total", labels its row once.
        body = (merge for merge in grid.merges if merge.top > grid.rows[self.end - 1])
        grid.fill([merge._replace(right=merge.left) if merge.left <= self._left else merge for merge in body])

        self.start = main
        while self.start > max(main - 2, 0) and self._is_group(self.start - 1):
            self.start -= 1
        self.guessed: set[tuple[int, str]] = set()
        """Each column, and a text that is taken to reach over it from the left, though it is not merged."""
        rows = [self._spread(k) for k in range(self.start, self.end)]
        self.headers = [self._joined(parts, rows[main - self.start]) for parts in zip(*rows, strict=True)]
        while self.headers and not self.headers[-1].text:
            self.headers.pop()

    def _is_title(self, k: int) -> bool:
        """One text, which begins where the table does, and is no bare unit."""
        filled = [(column, cell) for column, cell in enumerate(self._grid.row(k)) if cell != ""]
        return len(filled) == 1 and filled[0][0] <= self._left and not bare_unit(as_text(filled[0][1]))

    def _is_group(self, k: int) -> bool:
        grid = self._grid
        texts = all(type(cell) is str and not cell.endswith(":") for cell in grid.row(k))
        merged = any(merge.top == grid.rows[k] for merge in self._merges)
        return texts and grid.rows[k] + 1 == grid.rows[k + 1] and (merged or not self._titles[k])

    def _goes_on(self, row: Sequence[Cell]) -> bool:
        """Whether a row is more of the header: it has no value, and no well's name."""
        pairs = [
            (as_text(over), cell)
            for over, cell in zip(self._grid.row(self.main), row, strict=True)
            if cell not in ("", over)
        ]
        telling = nameless = False
        for over, cell in pairs:
            if type(cell) is not str or (re.match(r"[-+<>.]*[0-9]", cell) and not is_unit(cell.strip("1"))):
                return False
            key, joined = (parse_header(text, self._known) for text in (over, f"{over} {cell}"))
            if key.key not in NAME_COLUMNS:
                telling |= mark_of(cell) is None and bool(
                    bare_unit(cell) or joined.known or parse_header(cell, self._known).known
                )
                nameless |= mark_of(cell) is None
            elif not re.fullmatch(r"(?i)[-\u2013]|[(\[].*[)\]]|units?:?", cell) and not (
                joined.key == key.key and not joined.unit
            ):
                if not self._is_shared(over):
                    return False
                telling = True
        named = any(
            parse_header(as_text(c), self._known).key in NAME_COLUMNS for c in self._grid.row(self.main)
        )
        spanned = any(merge.top <= self._grid.rows[self.main] < merge.bottom for merge in self._merges)
        wordy = any(isinstance(cell, str) and len(cell.split()) > 3 for _, cell in pairs)
        return telling or (nameless and (spanned or (named and not wordy)))

    def _is_shared(self, text: str) -> bool:
        """Whether a text of the main row stands over several columns, as "Producer" does over a matrix."""
        row = self._grid.row(self.main)
        return row.count(text) > 1 or (row[self._left] != text and row[row.index(text) + 1 :][:1] == [""])

    def _spread(self, k: int) -> list[str]:
        """The texts of a row. A CSV file keeps a merged text in its first cell alone."""
        grid = self._grid
        texts = [as_text(cell) for cell in grid.row(k)]
        merged = any(
            merge.top <= grid.rows[k] <= merge.bottom and merge.right > merge.left for merge in self._merges
        )
        for column in range(self._left + 1, len(texts)) if k < self.end - 1 and not merged else ():
            left = texts[column - 1]
            named = parse_header(left, self._known).key in NAME_COLUMNS and column == self._left + 1
            if not texts[column] and left and not named and grid.columns[column][self.end - 1] != "":
                texts[column] = left
                self.guessed.add((column, left))
        if k < self.main and self._titles[k]:
            self.guessed |= {(column, text) for column, text in enumerate(texts)}
        return texts

    def _joined(self, parts: Sequence[str], mains: Sequence[str]) -> Header:
        """One column's header from its texts, top to bottom."""
        place, known = self.main - self.start, self._known
        main, upper = parts[place], [text for text in parts[:place] if text and text != parts[place]]
        lower = [text for text in dict.fromkeys(parts[place + 1 :]) if text != main and mark_of(text) is None]
        own = [text for text in (main, *lower) if text]
        if not own:
            return Header("", "", "", "")
        header = parse_header(" ".join(own), known)
        if lower and not header.known:
            words = [text for text in lower if bare_unit(text) is None]
            if main and words and parse_header(main, known).known and mains.count(main) == 1:
                words = []  # What stands under a name that is complete can only be its unit.
            units = [bare_unit(text) or text for text in lower if text not in words]
            header = parse_header(" ".join([main, *words]), known)
            if (
                not header.known
                and main
                and words
                and (mains.count(main) > 1 or parse_header(words[-1], known).known)
            ):
                header, upper = parse_header(" ".join(words), known), [*upper, main]
            elif not header.known and main and words:  # "Injection (t/h)" over "max".
                header = max(
                    header, self._under(main, parse_header(" ".join(words), known)), key=lambda h: h.known
                )
            header = header._replace(text=" ".join([header.text, *(f"({unit})" for unit in units)]).strip())
            header = header._replace(unit=" ".join(dict.fromkeys(filter(None, [header.unit, *units]))))
        if upper and not header.known:
            header = self._under(upper[-1], header)
        return header._replace(above=tuple(reversed(upper)))

    def _under(self, group: str, header: Header) -> Header:
        """The header, completed by the text over it if that makes a known name."""
        name = group.replace(unit_over(group), "").strip(" ,()[]").removesuffix(" in")
        joined = parse_header(f"{name} {header.name}", self._known)
        if not joined.known or joined.key in NAME_COLUMNS or joined.unit:
            return header
        return joined._replace(text=f"{group} {header.text}", unit=header.unit)
