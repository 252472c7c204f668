"""Finds a table's header, and joins it from its rows."""

import re
from collections.abc import Callable, Collection, Sequence
from datetime import datetime

from ...model.quantities import INJECTOR, PRODUCER
from ...text.numbers import mark_of, readings
from ...text.units import is_unit
from .cells import HEADER_WITHIN, Cell, as_text
from .grid import Grid
from .headers import Header, bare_unit, names_a_unit, parse_header, unit_over

NAME_COLUMNS = ("well", "role", INJECTOR, PRODUCER)
_NO_UNIT = re.compile(r"(?i)[-\u2013]|[(\[].*[)\]]|units?:?").fullmatch  # In a row of units, under names.


class Heading:
    """The grid's rows from `start` to before `end`: the `main` one, which `score` likes best, any that group
    its columns above it, and any that go on with it below. The grid's merged cells get filled."""

    def __init__(self, grid: Grid, known: Collection[str], score: Callable[[Sequence[Cell]], float]) -> None:
        self._grid, self._known = grid, known
        self.main = main = max(range(min(len(grid.rows), HEADER_WITHIN)), key=lambda k: score(grid.row(k)))
        self._left = next(k for k, column in enumerate(grid.columns) if any(c != "" for c in column[main:]))
        self.above = [" ".join(as_text(cell) for cell in grid.row(k) if cell != "") for k in range(main)]
        self._titles = [self._is_title(grid.row(k)) for k in range(main)]
        self._merges = [merge for merge in grid.merges if merge.top <= grid.rows[main]]
        self.start, self.end = main, main + 1
        while self.start > max(main - 2, 0) and self._is_group(self.start - 1):
            self.start -= 1
        self.doubts = [
            k
            for k in range(self.start)
            if names_a_unit(self.above[k])
            or any(
                type(cell) is not str or readings(cell)
                for cell in grid.row(k)
                if not isinstance(cell, datetime)
            )
        ]
        """The rows before `start` that may say something of the numbers."""

        grid.fill(self._merges)
        while self.end < min(len(grid.rows), main + 3) and self._goes_on(grid.row(self.end)):
            self.end += 1
        last = grid.rows[self.end - 1]
        grid.fill([merge for merge in grid.merges if grid.rows[main] < merge.top <= last])
        body = [merge for merge in grid.merges if merge.top > last]
        # A note, or "Total", that is merged across its row labels it once.
        grid.fill([merge._replace(right=merge.left) if merge.left <= self._left else merge for merge in body])

        self.guessed: set[tuple[int, str]] = set()
        """Columns, each with a text above that may not be meant for it: a title, or one from the left."""
        rows = [self._spread(k) for k in range(self.start, self.end)]
        self.headers = [self._joined(parts, rows[main - self.start]) for parts in zip(*rows, strict=True)]
        while self.headers and not self.headers[-1].text:
            self.headers.pop()

    def _parsed(self, *texts: str) -> Header:
        return parse_header(" ".join(texts), self._known)

    def _is_title(self, row: Sequence[Cell]) -> bool:
        """One text, which begins where the table does, and is neither a bare unit nor a column's name."""
        [(column, text), *others] = [(k, as_text(cell)) for k, cell in enumerate(row) if cell != ""]
        under = self._grid.columns[column][self.main]
        return not (
            others or column > self._left or bare_unit(text) or (under == "" and self._parsed(text).known)
        )

    def _is_group(self, k: int) -> bool:
        grid = self._grid
        if grid.rows[k] + 1 < grid.rows[k + 1] or any(
            _is_value(c) or str(c)[-1:] == ":" for c in grid.row(k)
        ):
            return False
        merged = any(merge.top == grid.rows[k] for merge in self._merges)
        return not self._titles[k] or (merged and is_unit(unit_over(self.above[k])))

    def _goes_on(self, row: Sequence[Cell]) -> bool:
        """Whether a row is more of the header. It has no value and no well's name, and something shows it."""
        if any(map(_is_value, row)):
            return False
        mains, texts = ([as_text(cell) for cell in cells] for cells in (self._grid.row(self.main), row))
        named = any(self._parsed(main).key in NAME_COLUMNS for main in mains)
        spanned = any(self._grid.rows[self.end] <= merge.bottom for merge in self._merges)
        shown = named and not "".join(texts).strip("-\u2013")
        for k, (main, text) in enumerate(zip(mains, texts, strict=True)):
            if text == main or mark_of(text) is not None:
                continue
            key, joined = self._parsed(main).key, self._parsed(main, text)
            shared = mains.count(main) > 1 or (mains[k + 1 : k + 2] == [""] and texts[k + 1] != "")
            grouped = main and shared and texts[self._left] in ("", mains[self._left])
            if grouped or (text in NAME_COLUMNS and not self._known):  # pandas names a matrix's rows so.
                shown = True
            elif key in NAME_COLUMNS:
                if not _NO_UNIT(text) and (joined.key != key or joined.unit):
                    return False
            elif bare_unit(text) or joined.known or self._parsed(text).known:
                shown = True
            else:
                shown |= spanned or (named and len(text.split()) < 4)
        return shown

    def _spread(self, k: int) -> list[str]:
        """The texts of a row. A CSV file keeps a merged text in its first cell alone."""
        grid = self._grid
        texts = [as_text(cell) for cell in grid.row(k)]
        merged = any(m.top <= grid.rows[k] <= m.bottom and m.right > m.left for m in self._merges)
        for column in range(self._left + 1, len(texts)) if k < self.end - 1 and not merged else ():
            left, under = texts[column - 1], grid.columns[column][self.end - 1]
            first = column == self._left + 1 and self._parsed(left).key in NAME_COLUMNS
            if left and not texts[column] and under != "" and not first:
                texts[column] = left
                self.guessed.add((column, left))
        if k < self.main and self._titles[k]:
            self.guessed |= set(enumerate(texts))
        return texts

    def _joined(self, parts: Sequence[str], mains: Sequence[str]) -> Header:
        """One column's header from its texts, top to bottom."""
        place = self.main - self.start
        main = parts[place]
        upper = [text for text in parts[:place] if text not in ("", main)]
        lower = [text for text in dict.fromkeys(parts[place + 1 :]) if text != main and mark_of(text) is None]
        shared = mains.count(main) > 1
        if not main and upper and self._parsed(upper[-1]).known:
            main, shared = upper.pop(), False
        header = self._parsed(main, *lower)
        if lower and not header.known:
            # What stands under a name that is complete can only be its unit.
            complete = self._parsed(main).known and not shared
            words = [text for text in lower if bare_unit(text) is None and not complete]
            header, below = self._parsed(main, *words), self._parsed(*words)
            if main and words and not header.known:
                completed = self._under(main, below)
                if shared or completed.known or below.known or below.key in NAME_COLUMNS:
                    header, upper = below, [*upper, main]
            units = [bare_unit(text) or text for text in lower if text not in words]
            header = header._replace(
                text=" ".join([header.text, *(f"({unit})" for unit in units)]).strip(),
                unit=" ".join(dict.fromkeys(filter(None, [header.unit, *units]))),
            )
        if upper and header.text and not header.known:
            header = self._under(upper[-1], header)
        return header._replace(above=tuple(reversed(upper)))

    def _under(self, group: str, header: Header) -> Header:
        """The header, completed by the text over it if that makes a known name: max under Injection (t/h)."""
        name = group.replace(unit_over(group), "").strip(" ,()[]").removesuffix(" in")
        joined = self._parsed(name, header.name)
        if not joined.known or joined.key in NAME_COLUMNS or joined.unit:
            return header
        return joined._replace(text=f"{group} {header.text}", unit=header.unit)


def _is_value(cell: Cell) -> bool:
    return type(cell) is not str or bool(
        re.match(r"[-+<>.]*[0-9]", cell) and (cell == "1" or not is_unit(cell))
    )
