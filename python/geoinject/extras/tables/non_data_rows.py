"""Finds the rows of a table that are not data: totals, subheadings and footnotes."""

import itertools
import re
from collections.abc import Collection, Sequence

import numpy as np

from ...text.numbers import marker_value
from ...text.units import is_unit
from .cells import NAN_TEXTS, Cell, as_text, is_blank, is_value
from .header_units import bare_unit, mentions_a_unit, row_of_units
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
    | ^notes?$ | ^\(?[0-9]+[ ](?:rows?|records?)\b  # 3 rows selected.
    | ([^\W\d]{2,}\W+){3}                           # three words in a row, and more to come
    """,
    re.IGNORECASE | re.VERBOSE,
)
_TWO_LETTERS = re.compile(r"[^\W\d]{2}")  # the "So" of "Source", which "A: 1" lacks
_VALUE_OR_NUMBERED_NAME = re.compile(r"[-+<>.]?[0-9].*|(\S+ )?\S*[0-9]\S*")  # ">90 d", "WK-24" or "Well 7"
_ONE_WORD_NAME = re.compile(r"(?i)(?!injectors|producers|```|[-=_+]{3,}$)\S+")  # "Alpha", but no subheading
_TWO_NUMBERS = re.compile(r"[0-9]\D+[0-9]{2}")  # Mar 1, 2024
_LABEL = re.compile(r"[^\W\d]\D*")  # "Detection limit", but not the sample S12
_LONGEST_TOTAL_LABEL = 80


def drop_non_samples(table: Table) -> None:
    """Leave out a log's totals, notes and rows of words alone, with a warning."""
    times = table.chosen.get("time")
    _take_late_units(table)
    has_units = any(is_unit(header.unit) for header in table.headers)
    not_names = [k for k, key in enumerate(table.keys) if key not in NAME_COLUMNS]

    def has_only_words(row: int) -> bool:
        if any(_is_number_or_date(column[row]) for column in table.columns):
            return False
        words = [text for k in not_names if marker_value(text := table.text(row, k)) is None]
        # To leave out what may be the only row of units would change the scale.
        return bool(set(words) - set(NAN_TEXTS)) and (has_units or not any(map(mentions_a_unit, words)))

    totals = total_rows(table)
    if totals and times is not None:  # A row with a time is a sample, unless it follows all the others.
        end = max(set(range(len(table.row_numbers))) - {*totals, *note_rows(table)}, default=totals[-1])
        totals = [row for row in totals if row > end or not _is_number_or_date(table.peek(times)[row])]
    table.leave_out(totals, "a total")
    table.leave_out(note_rows(table), "a note")
    # A logger may add rows such as ",,Smp".
    extra = itertools.takewhile(has_only_words, range(len(table.row_numbers)))
    table.leave_out(extra, "an extra row of the header")
    if times is not None:
        untimed = (row for row, cell in enumerate(table.peek(times)) if not is_value(cell))
        table.leave_out(filter(has_only_words, untimed), "a note")
        # Before the first time and after the last, a row may be such as "Detection limit,,0.1" or "Max,80".
        if timed := [row for row, cell in enumerate(table.peek(times)) if _is_number_or_date(cell)]:
            outside = [*range(timed[0]), *range(timed[-1] + 1, len(table.row_numbers))]
            labelled = [row for row in outside if _LABEL.fullmatch(table.text(row, 0))]
            table.leave_out([row for row in labelled if any(map(is_value, table.row(row)))], "a summary")


def _take_late_units(table: Table) -> None:
    """A laboratory may put rows such as "Method" between the header and its row of units."""
    rows = map(table.row, range(len(table.row_numbers)))
    for index, row in enumerate(itertools.takewhile(lambda row: not any(map(is_value, row)), rows)):
        if row_of_units(" ".join(texts := list(map(as_text, row)))):
            for k, header in enumerate(table.headers):
                table.headers[k] = header._replace(unit=header.unit or bare_unit(texts[k]) or "")
            table.keep_rows([k != index for k in range(len(table.row_numbers))])
            return


def _is_number_or_date(cell: Cell) -> bool:
    return is_value(cell) or bool(_TWO_NUMBERS.search(str(cell)))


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
    notes = [*lone_texts, *at_the_end]
    if table.chosen and "time" not in table.known:  # Scratch work may go on below a field's table.
        ours = [table.peek(k) for k, key in enumerate(table.keys) if key in table.known]
        notes += [row for row, cells in enumerate(zip(*ours, strict=True)) if is_blank(cells)]
    return notes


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
