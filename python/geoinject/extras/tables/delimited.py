"""Splits a text file into cells, at whichever delimiter it uses."""

import csv
import io
import re
from collections.abc import Iterator

from ...errors import InputError
from ...text.results import FORMULA
from .aligned import Layout, aligned_sheet, find_layout, is_plainly_aligned
from .cells import HEADER_WITHIN, HeaderScore, NumberedRow, Sheet

_DELIMITERS = ",;\t|"
_SEP_LINE = re.compile(r'"?sep=([^"\w])"?[,;\t ]*', re.IGNORECASE)  # sep=;  Excel reads this first line.
_TEXT_FORMULA = re.compile(r'="[^"]*"')  # ="007", which keeps a spreadsheet from dropping the zeros
_MOST_HEADER_LINES = 20  # A quoted header may be wrapped over several lines.
_LONGEST_HEADER_LINE = 20_000


def delimited_sheet(text: str, source: str, score: HeaderScore) -> Sheet:
    """The cells of a text. Its delimiter is the one that gives the header with the best score."""
    lines = text.split("\n", HEADER_WITHIN)[:HEADER_WITHIN]
    sep_line = _SEP_LINE.fullmatch(lines[0])
    first_line = 1 if sep_line else 0
    header_line, delimiter = _find_header(lines, first_line, sep_line[1] if sep_line else _DELIMITERS, score)

    if not sep_line and (layout := _layout_by_spaces(lines, header_line, delimiter, score)):
        return aligned_sheet(text, source, layout)

    # Lines above the header are split one by one, so that a stray quote in a title cannot swallow the table.
    titles = [(k + 1, _first_row(lines[k : k + 1], delimiter)) for k in range(first_line, header_line)]
    spaces_after_quote = re.compile(rf'" +(?=[{re.escape(delimiter)}\n])')  # "a" , "b"
    body = spaces_after_quote.sub('"', text.split("\n", header_line)[-1])

    def rows() -> Iterator[NumberedRow]:
        yield from titles
        yield from _body_rows(body, source, delimiter, header_line)

    return Sheet(source, rows(), delimiter=delimiter, ends_abruptly=not text.endswith("\n"))


def _find_header(lines: list[str], first_line: int, delimiters: str, score: HeaderScore) -> tuple[int, str]:
    """The index of the header's line, and the delimiter.

    If no line looks like a header, it is the first, and the delimiter is the commonest in the top line.
    """
    best_score, best = 0.0, (first_line, max(delimiters, key=lines[0].count))
    for k in range(len(lines)):
        merits = {}
        for delimiter in delimiters:
            row = _first_row(lines[k : k + _MOST_HEADER_LINES], delimiter)
            merits[delimiter] = score(row), len(row)
        delimiter = max(merits, key=merits.__getitem__)
        if merits[delimiter][0] > best_score:
            best_score, best = merits[delimiter][0], (k, delimiter)
    return best


def _layout_by_spaces(
    lines: list[str], header_line: int, delimiter: str, score: HeaderScore
) -> Layout | None:
    """How spaces set the columns apart, if they do so better than the best delimiter."""
    header = _first_row(lines[header_line : header_line + _MOST_HEADER_LINES], delimiter)
    if len(header) > 1 and score(header) > 0:
        return None
    lines = [line[:_LONGEST_HEADER_LINE] for line in lines]
    layout = find_layout(lines, score)
    if layout is None or (layout.header_line < header_line and score(header) >= 1):
        return None  # What spaces would split is a title, over a single column.
    if layout.score > score(header):
        return layout
    # "Well name" scores the same as one column and as two.
    return layout if layout.score == score(header) and is_plainly_aligned(lines, layout) else None


def _first_row(lines: list[str], delimiter: str) -> list[str]:
    shortened = (line[:_LONGEST_HEADER_LINE] + "\n" for line in lines)
    return [cell.strip() for cell in next(csv.reader(shortened, delimiter=delimiter, skipinitialspace=True))]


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
        raise InputError(
            f"{source}, row {number}: a quote is not closed, or the file is truncated ({error})"
        ) from None


def _without_guard(text: str) -> str:
    """A text without what was put around it to keep a spreadsheet from reading it as a formula or number."""
    text = text.strip()
    if text[:1] == "'" and FORMULA.match(text):
        return text[1:]
    if text[:1] == "=" and _TEXT_FORMULA.fullmatch(text):
        return text[2:-1]
    return text
