"""Splits a text file into cells, at whichever delimiter it uses."""

import csv
import io
import itertools
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...errors import InputError
from ...text.numbers import possible_values
from ...text.results import FORMULA
from .aligned import Layout, aligned_sheet, find_layout, is_plainly_aligned
from .cells import HeaderScore, NumberedRow, Sheet
from .header_search import DEEPEST_HEADER, NAMED, header_index, rows_to_search

_DELIMITERS = ",;\t|"
_SEP_LINE = re.compile(r'"?sep=([^"\w])"?[,;\t ]*', re.IGNORECASE)  # sep=;  Excel reads this first line.
_TEXT_FORMULA = re.compile(r'="[^"]*"')  # ="007", which keeps a spreadsheet from dropping the zeros
_MOST_HEADER_LINES = 20  # A quoted header may be wrapped over several lines.
_LONGEST_HEADER_LINE = 20_000
_SAMPLE_WIDTH = 500  # characters, which show the delimiter of a wider row too
_SAMPLE_ROWS = 3  # The first rows under a header may be units or remarks, so one is too few.


class _Split(NamedTuple):
    delimiter: str
    cells: list[str]
    score: float


def delimited_sheet(text: str, source: str, score: HeaderScore, chosen: Iterable[str]) -> Sheet:
    """The cells of a text. Its delimiter is the one that suits the header and the rows under it."""
    lines = text.split("\n", DEEPEST_HEADER)[:DEEPEST_HEADER]
    lines = [line[:_LONGEST_HEADER_LINE] for line in lines[: rows_to_search(lines, chosen)]]
    sep_line = _SEP_LINE.fullmatch(lines[0])
    first_line, delimiters = (1, sep_line[1]) if sep_line else (0, _DELIMITERS)
    splits = [_best_split(lines, k, delimiters, score) for k in range(len(lines))]
    header_line = header_index([split.cells for split in splits], [split.score for split in splits])
    delimiter, header_line = splits[header_line].delimiter, max(header_line, first_line)

    if not sep_line and (layout := _layout_by_spaces(lines, header_line, splits[header_line], score)):
        return aligned_sheet(text, source, layout)

    # Lines above the header are split one by one, so that a stray quote in a title cannot swallow the table.
    titles = [(k + 1, _first_row(lines[k : k + 1], delimiter)) for k in range(first_line, header_line)]
    spaces_after_quote = re.compile(rf'" +(?=[{re.escape(delimiter)}\n])')  # "a" , "b"
    body = spaces_after_quote.sub('"', text.split("\n", header_line)[-1])
    rows = itertools.chain(titles, _body_rows(body, source, delimiter, header_line))
    return Sheet(source, rows, delimiter=delimiter, ends_abruptly=not text.endswith("\n"))


def _best_split(lines: list[str], k: int, delimiters: str, score: HeaderScore) -> _Split:
    """How to split a line, if it is the header. The rows under it count for more than its own words."""
    below = _rows_below(lines, k)

    def merit(split: _Split) -> tuple[bool, float, int, int]:
        rows = [_first_row([line[:_SAMPLE_WIDTH]], split.delimiter) for line in below]
        splits_rows = len(split.cells) > 1 and any(len(row) > 1 for row in rows)
        unsplit = sum(_holds_delimiter(cell, delimiters) for row in rows for cell in row)
        return splits_rows, split.score, -unsplit, len(split.cells)

    rows = {delimiter: _first_row(lines[k : k + _MOST_HEADER_LINES], delimiter) for delimiter in delimiters}
    return max((_Split(delimiter, row, score(row)) for delimiter, row in rows.items()), key=merit)


def _rows_below(lines: list[str], k: int) -> list[str]:
    return list(itertools.islice(filter(str.strip, lines[k + 1 :]), _SAMPLE_ROWS))


def _holds_delimiter(text: str, delimiters: str) -> bool:
    """Whether a text has one of them, other than as the comma inside a number."""
    has_one = any(delimiter in text for delimiter in delimiters)
    return has_one and (text.endswith(",") or not possible_values(text))


def _layout_by_spaces(lines: list[str], line: int, header: _Split, score: HeaderScore) -> Layout | None:
    """How spaces set the columns apart, if they do so better than the best delimiter does at that line."""
    if (layout := find_layout(lines, score)) is None:
        return None
    # The line may be a mere title, unless it names a column, and as many of the user's as spaces would.
    is_header = header.score >= max(1, layout.score // NAMED * NAMED)
    if len(header.cells) == 2 and header.score + 1 <= layout.score and line < layout.header_line:
        is_header = False  # Well,P1
    for top in (line, max(line, layout.header_line)):
        below = [row.split(" ") for row in _rows_below(lines, top)]
        delimited = [any(_holds_delimiter(word, header.delimiter) for word in words) for words in below]
        if len(header.cells) > 1 and any(delimited) and (is_header or all(delimited)):
            return None
    if is_header and layout.header_line < line:
        return None  # What spaces would split is a title.
    # "Well name" scores the same as one column and as two.
    wins_tie = layout.score == header.score and len(header.cells) == 1 and is_plainly_aligned(lines, layout)
    return layout if layout.score > header.score or wins_tie else None


def _first_row(lines: list[str], delimiter: str) -> list[str]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    return [cell.strip() for cell in next(reader)]


def _body_rows(body: str, source: str, delimiter: str, lines_above: int) -> Iterator[NumberedRow]:
    """The rows from the header on. Each has the number of the line on which it begins."""
    tidy = _without_guard if "'" in body or "=" in body else str.strip
    # A StringIO would hold four bytes for each character.
    lines = io.TextIOWrapper(io.BytesIO(body.encode()), "utf-8", newline="\n")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = lines_above + 1
    try:
        for row in reader:
            yield number, list(map(tidy, row))
            number = lines_above + reader.line_num + 1
    except csv.Error as error:
        fault = f"a quote is not closed, or the file is truncated ({error})"
        raise InputError(f"{source}, row {number}: {fault}") from None


def _without_guard(text: str) -> str:
    """A text without what was put around it to keep a spreadsheet from reading it as a formula or number."""
    text = text.strip()
    if text[:1] == "'" and FORMULA.match(text):
        return text[1:]
    if text[:1] == "=" and _TEXT_FORMULA.fullmatch(text):
        return text[2:-1]
    return text
