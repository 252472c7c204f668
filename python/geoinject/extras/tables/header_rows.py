"""Finds the rows that make up a table's header, and joins them into one Header for each column.

A header has a *main row*, which names the most columns. Up to two rows above it may group the columns, and
up to two rows below it may complete their names or give their units:

    Wells of 2024                                   a title, which is not part of the header
                    Capacity                        a group
    well    role    max_injection  max_production   the main row
                    t/h            t/h              a continuation
"""

import re
from collections.abc import Collection, Mapping, Sequence
from datetime import datetime

from ...text.numbers import marker_value, possible_values
from ...text.units import is_unit
from .cells import Cell, HeaderScore, as_text, is_blank, is_value
from .grid import Grid
from .header_search import header_index, rows_to_search
from .header_units import bare_unit, is_other_reading_unit, mentions_a_unit, row_of_units, unit_over
from .headers import NAME_COLUMNS, Header, parse_header
from .read_options import columns_meant, columns_named

_MOST_ROWS_ABOVE = 2
_MOST_ROWS_BELOW = 2
_MOST_WORDS_OF_UNIT = 3  # A longer text under a header is a note.
# What a row of units has under a column of names: "-", "(none)" or "Units:"
_NO_UNIT = re.compile(r"(?i)[-\u2013]|[(\[].*[)\]]|units?:?")


class HeaderRows:
    """The header of a grid. Finding it also fills the grid's merged cells.

    Attributes
    ----------
    start, main, end
        The indices of the header's first row, of its main row, and of the row after it.
    headers
        One for each column, up to the last that has any text.
    named
        The columns that each of the user's choices names, by the main row alone.
    texts_above
        The text of each row above the main row.
    doubtful_titles
        The indices of the rows above the header that hold a number or a unit, and so may matter.
    guessed
        Pairs of a column and a text above it that may not be meant for it: a title, or a text on its left.
    """

    def __init__(
        self, grid: Grid, known: Collection[str], score: HeaderScore, chosen: Mapping[str, str]
    ) -> None:
        self._grid, self._known = grid, known
        indices = range(len(grid.row_numbers))
        texts = (" ".join(map(as_text, grid.row(k))) for k in indices)
        top = [grid.row(k) for k in indices[: rows_to_search(texts, chosen.values())]]
        self.main = header_index(top, [score(row) for row in top])
        in_main = [self._parse(as_text(cell)) for cell in top[self.main]]
        self.named = {key: columns_named(in_main, text) for key, text in chosen.items()}
        self._chosen = {k: key for key, text in chosen.items() for k, _ in columns_meant(in_main, text)}
        self._keys = [self._chosen.get(k, header.key) for k, header in enumerate(in_main)]
        self._first_column = next(k for k, one in enumerate(grid.columns) if not is_blank(one[self.main :]))
        self._upper_merges = [merge for merge in grid.merges if merge.top <= grid.row_numbers[self.main]]

        # The rows above are judged before merged cells are filled, while a title is still a single cell.
        above = top[: self.main]
        self.texts_above = [" ".join(as_text(cell) for cell in row if cell != "") for row in above]
        self._titles = {k for k, row in enumerate(above) if self._is_title(row)}
        self.start = self.main
        while self.start > max(self.main - _MOST_ROWS_ABOVE, 0) and self._is_group_row(self.start - 1):
            self.start -= 1
        titles = enumerate(self.texts_above[: self.start])
        self.doubtful_titles = [k for k, text in titles if mentions_a_unit(text) or _has_number(above[k])]

        grid.fill_merges(self._upper_merges)
        self.end = self.main + 1
        latest_end = min(len(grid.row_numbers), self.end + _MOST_ROWS_BELOW)
        while self.end < latest_end and self._continues_header(grid.row(self.end)):
            self.end += 1
        self._fill_lower_merges()

        self.guessed: set[tuple[int, str]] = set()
        rows = [self._texts_of_row(k) for k in range(self.start, self.end)]
        main_row = rows[self.main - self.start]
        self.headers = [self._join(parts, main_row) for parts in zip(*rows, strict=True)]
        while self.headers and not self.headers[-1].text:
            self.headers.pop()

    def _parse(self, *texts: str) -> Header:
        return parse_header(" ".join(texts), self._known)

    def _is_title(self, row: Sequence[Cell]) -> bool:
        """A title is one text, which begins where the table does, and is not a unit or a column's name."""
        filled = [k for k, cell in enumerate(row) if cell != ""]
        column, text = filled[0], as_text(row[filled[0]])
        if len(filled) > 1 or column > self._first_column or _unit_in_row(text):
            return False
        names_its_column = self._grid.columns[column][self.main] == "" and self._parse(text).known
        return not names_its_column

    def _is_group_row(self, index: int) -> bool:
        """Whether the row just above the header found so far belongs to it."""
        number = self._grid.row_numbers[index]
        if number + 1 < self._grid.row_numbers[index + 1]:  # An empty row sets it apart.
            return False
        row = self._grid.row(index)
        if self._has_chosen_units(row, least=2):
            return True
        if any(is_value(cell) or str(cell).endswith(":") for cell in row):  # Date: 1 May
            return False
        if index not in self._titles:
            return True
        # A title that is merged across the columns gives them its unit, as "Limits in t/h" does.
        is_merged = any(merge.top == number for merge in self._upper_merges)
        return is_merged and is_unit(unit_over(self.texts_above[index]))

    def _has_chosen_units(self, row: Sequence[Cell], least: int) -> bool:
        """Whether the user's columns have that many units in a row, and no value. The others do not count."""
        cells = [row[k] for k, key in self._chosen.items() if key not in NAME_COLUMNS]
        units = [cell for cell in cells if _unit_in_row(as_text(cell).strip("-"))]
        return len(units) >= least and not any(map(is_value, cells))

    def _continues_header(self, row: Sequence[Cell]) -> bool:
        """Whether the row just below the header found so far belongs to it.

        To take a row of data for the header would lose it. So the row must have no value and no well's name,
        and must also show some sign of being a header.
        """
        if self._has_chosen_units(row, least=1):
            return True
        if any(map(is_value, row)):
            return False
        main_row = [as_text(cell) for cell in self._grid.row(self.main)]
        texts = [as_text(cell) for cell in row]
        has_names = any(key in NAME_COLUMNS for key in self._keys)
        is_merged_with_main = any(self._grid.row_numbers[self.end] <= m.bottom for m in self._upper_merges)
        above = " ".join(map(as_text, self._grid.row(self.end - 1)))
        follows_units = "time" in self._known and row_of_units(above)  # as a logger's "Smp" does
        is_header = has_names and not "".join(texts).strip("-\u2013")  # a rule of dashes
        for k, (main, text) in enumerate(zip(main_row, texts, strict=True)):
            if text == main or marker_value(text) is not None:
                continue
            key, joined = self._keys[k], self._parse(main, text)
            names_rows_of_matrix = text in NAME_COLUMNS and not self._known  # as pandas writes a pivot table
            if self._divides_group(main_row, texts, k) or names_rows_of_matrix:
                is_header = True
            elif key in NAME_COLUMNS:
                completes_name = joined.key == key and not joined.unit  # "name" under "Well"
                if not completes_name and not _NO_UNIT.fullmatch(text):
                    return False
            elif _unit_in_row(text) or joined.known or self._parse(text).known:
                is_header = True
            elif not follows_units:
                could_be_unknown_unit = has_names and len(text.split()) <= _MOST_WORDS_OF_UNIT
                is_header = is_header or is_merged_with_main or could_be_unknown_unit
        return is_header

    def _divides_group(self, main_row: list[str], texts: list[str], column: int) -> bool:
        """Whether a text is one of several under the same text, as P1 and P2 are under Concentration."""
        main, first = main_row[column], self._first_column
        if not main or texts[first] not in ("", main_row[first]):
            return False
        extends_right = column + 1 < len(texts) and main_row[column + 1] == "" and texts[column + 1] != ""
        return main_row.count(main) > 1 or extends_right

    def _fill_lower_merges(self) -> None:
        grid = self._grid
        main_number, last_number = grid.row_numbers[self.main], grid.row_numbers[self.end - 1]
        grid.fill_merges(merge for merge in grid.merges if main_number < merge.top <= last_number)
        # A note, or "Total", that is merged across its row from the left labels that row just once.
        grid.fill_merges(
            merge._replace(right=merge.left) if merge.left <= self._first_column else merge
            for merge in grid.merges
            if merge.top > last_number
        )

    def _texts_of_row(self, index: int) -> list[str]:
        """The texts of one row of the header, with a group's name over each of its columns."""
        texts = [as_text(cell) for cell in self._grid.row(index)]
        number = self._grid.row_numbers[index]
        has_merges = any(m.top <= number <= m.bottom and m.right > m.left for m in self._upper_merges)
        if index < self.end - 1 and not has_merges:
            self._spread_right(texts)
        if index in self._titles:
            self.guessed.update(enumerate(texts))
        return texts

    def _spread_right(self, texts: list[str]) -> None:
        """Copy each text into the empty cells on its right. A CSV file keeps a merged text only once."""
        for column in range(self._first_column + 1, len(texts)):
            left = texts[column - 1]
            if not left or texts[column] or self._grid.columns[column][self.end - 1] == "":
                continue
            if column == self._first_column + 1 and self._parse(left).key in NAME_COLUMNS:
                continue  # "Well" at the far left heads its own column alone.
            texts[column] = left
            self.guessed.add((column, left))

    def _join(self, parts: Sequence[str], main_row: Sequence[str]) -> Header:
        """One column's header, from its texts in each row from top to bottom."""
        place = self.main - self.start
        main = parts[place]
        upper = [text for text in parts[:place] if text not in ("", main)]
        lower = [t for t in dict.fromkeys(parts[place + 1 :]) if t != main and marker_value(t) is None]
        is_shared = main_row.count(main) > 1
        if not main and upper and self._parse(upper[-1]).known:
            main, is_shared = upper.pop(), False

        header = self._parse(main, *lower)
        if lower and not header.known:
            header, main_is_group = self._join_lower(main, lower, is_shared)
            if main_is_group:
                upper.append(main)
        if upper and header.text and not header.known:
            header = self._complete_by_group(upper[-1], header)
        return header._replace(above=tuple(reversed(upper)))

    def _join_lower(self, main: str, lower: list[str], is_shared: bool) -> tuple[Header, bool]:
        """The header of a main text and the texts under it, and whether the main text only names a group."""
        if self._parse(main).known and not is_shared:
            words = []  # What stands under a name that is complete can only be its unit.
        else:
            words = [text for text in lower if _unit_in_row(text) is None]
        header, main_is_group = self._parse(main, *words), False
        if main and words and not header.known:
            below = self._parse(*words)
            is_name = below.known or below.key in NAME_COLUMNS or self._complete_by_group(main, below).known
            if is_shared or is_name:
                header, main_is_group = below, True

        units = [bare_unit(text) or text for text in lower if text not in words]
        text = " ".join([header.text, *(f"({unit})" for unit in units)]).strip()
        # Two different units are kept side by side, so that they are refused as one unknown unit.
        all_units = " ".join(dict.fromkeys(unit for unit in (header.unit, *units) if unit))
        return header._replace(text=text, unit=all_units), main_is_group

    def _complete_by_group(self, group: str, header: Header) -> Header:
        """The header joined to the text over it if that makes a known name, as max under Injection (t/h)."""
        group_name = group.replace(unit_over(group), "").strip(" ,()[]").removesuffix(" in")
        joined = self._parse(group_name, header.name)
        if not joined.known or joined.key in NAME_COLUMNS or joined.unit:
            return header
        return joined._replace(text=f"{group} {header.text}", unit=header.unit)


def _unit_in_row(text: str) -> str | None:
    """The unit, if a text under a header is nothing else. It need not be one that we can convert."""
    return text if is_other_reading_unit(text) else bare_unit(text)


def _has_number(row: Sequence[Cell]) -> bool:
    cells = (cell for cell in row if not isinstance(cell, datetime))
    return any(type(cell) is not str or possible_values(cell) for cell in cells)
