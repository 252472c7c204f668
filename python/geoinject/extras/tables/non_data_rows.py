"""Finds the rows of a table that are not data: totals, subheadings and footnotes."""

import itertools
import re
from collections.abc import Collection, Sequence

import numpy as np

from ...text.numbers import marker_value
from .cells import Cell
from .headers import NAME_COLUMNS
from .table import Table

_TOTAL = re.compile(
    r"""
    (?:[^\W\d]+[ -]+){0,2}                          # up to two words first, as in "Field total"
    (?:(?:sub-?)?totals?|sum|average|mean|\u03a3)
    (?:[ :(][^0-9]*(?:\(.*\))?)?                    # "Total flow (m3/h)", but not the well "Total 2"
    | all[ ](?:wells|injectors|producers)
    """,
    re.IGNORECASE | re.VERBOSE,
)
_SIGN_OF_PROSE = re.compile(
    r"""
    :(?![0-9])                                      # Source: well tests
    | =                                             # NR = no recovery
    | ^[*\#\u2020\u2021]+[ ]?[a-z]{2,}[ ]           # * estimated from logs
    | ^\(?[0-9a-z]\)[ ]                             # (a) estimated
    | ^notes?$
    | ([^\W\d]{2,}\W+){3}                           # three words in a row, and more to come
    """,
    re.IGNORECASE | re.VERBOSE,
)
_TWO_LETTERS = re.compile(r"[^\W\d]{2}")  # the "So" of "Source", which "A: 1" lacks
_VALUE_OR_NUMBERED_NAME = re.compile(r"[-+<>.]?[0-9].*|(\S+ )?\S*[0-9]\S*")  # ">90 d", "WK-24" or "Well 7"
_ONE_WORD_NAME = re.compile(r"(?i)(?!injectors|producers|```)\S+")  # "Alpha", but no subheading
_LONGEST_TOTAL_LABEL = 80


def drop_totals_and_notes(table: Table, wells: Collection[str] = ()) -> None:
    """Leave them out, with a warning. A row that holds the name of one of these wells is neither."""
    table.leave_out(total_rows(table, wells), "a total")
    table.leave_out(note_rows(table, wells), "a note")


def is_total(cell: Cell) -> bool:
    if type(cell) is not str or not cell[:1].isalpha() or len(cell) >= _LONGEST_TOTAL_LABEL:
        return False
    return bool(_TOTAL.fullmatch(cell))


def total_rows(table: Table, wells: Collection[str] = ()) -> list[int]:
    """The rows that are labelled as totals, in the first column or in a column of names."""
    first_with_header = [k for k, header in enumerate(table.headers) if header.text][:1]
    name_columns = [k for k, key in enumerate(table.keys) if key in NAME_COLUMNS]
    rows: set[int] = set()
    for column in {0, *first_with_header, *name_columns}:
        cells = table.peek(column)
        if labels := {cell for cell in set(cells) if is_total(cell) and cell not in wells}:
            rows.update(row for row, cell in enumerate(cells) if cell in labels)
    return sorted(rows)


def note_rows(table: Table, wells: Collection[str] = ()) -> list[int]:
    """The rows that are notes. At the end of the table, commas may have split one into several cells."""
    numbers = table.row_numbers

    def is_note(row: int) -> bool:
        cells = [column[row] for column in table.columns if column[row] != ""]
        follows_gap = row > 0 and numbers[row] > numbers[row - 1] + 1
        follows_empty_row = follows_gap and numbers[row] - 1 not in table.filtered_out
        return not any(cell in wells for cell in cells) and _reads_as_note(cells, follows_empty_row)

    filled_counts = sum((np.array(column, dtype=object) != "").astype(int) for column in table.columns)
    lone_texts = filter(is_note, np.flatnonzero(filled_counts == 1).tolist())
    at_the_end = itertools.takewhile(is_note, reversed(range(len(numbers))))
    return [*lone_texts, *at_the_end]


def _reads_as_note(cells: Sequence[Cell], follows_empty_row: bool) -> bool:
    """Whether a row's filled cells are prose, or are a single text that cannot be a name or a value."""
    if not cells or type(first := cells[0]) is not str:
        return False
    if _SIGN_OF_PROSE.search(first) and _TWO_LETTERS.search(first):
        # The second cell may be a number, as in "Source: well tests, 2023". A row of data has more.
        return all(isinstance(cell, str) and not cell[:1].isdigit() for cell in cells[2:])
    if len(cells) > 1 or marker_value(first) is not None or _VALUE_OR_NUMBERED_NAME.fullmatch(first):
        return False
    return follows_empty_row or not _ONE_WORD_NAME.fullmatch(first)
