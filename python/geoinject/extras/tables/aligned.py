"""Splits a text whose columns are set apart by spaces, as a program's printed output is.

A space may also be part of a cell, and an empty cell leaves no trace but its gap. So a line with too few
cells is read by where they stand under the headers. If that does not settle every line, the whole table is
cut at the gaps that run from its header to its last line. Failing that too, it is refused.
"""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import InputError
from ...text.numbers import possible_values
from .cells import HeaderScore, NumberedRow, Sheet
from .header_search import NAMED, header_index
from .header_units import LONGEST_HEADER, bare_unit, row_of_units

# A cell that ends at two spaces or a tab, so that it may be "Pozo 1" or "2031-03-01 14:00"
_WIDE_CELL = re.compile(r'"[^"]*"(?!\S)|\S+(?: \S+)*')
# A cell that ends at any space, except one in quotes or before a unit in brackets, as in "time (days)"
_NARROW_CELL = re.compile(r'"[^"]*"(?!\S)|[(\[]\S*[)\]](?!\S)|\S+(?: (?:\([^()]*\)|\[[^\[\]]*\])(?!\S))?')
_WORD = re.compile(r"\S+")
_COMMENT_SIGN = re.compile(r"^(\s*)#(?=\s|[^\W\d])")  # the # of "# time conc", as numpy.savetxt writes
_RULE = re.compile(r"\s*(?:[-=_]{3,}\s+)*[-=_]{3,}\s*")  # the ------  ------ under a header
_FOOTNOTE = re.compile(r"([*#]|[^\W\d]{2,}:) [^\W\d]")  # * estimated, or Source: well tests
_SAMPLE = 50  # So many lines after the header show how the columns are laid out.
_LONG_SAMPLE = 2000  # So many show whether the lines can be split one by one.

_Span = tuple[int, int]


class Layout(NamedTuple):
    """One way to read a text as columns."""

    score: float
    header_line: int
    cell: re.Pattern[str]


def find_layout(lines: list[str], score: HeaderScore) -> Layout | None:
    """The best way to read the first lines of a text as two or more columns, if any gives a header."""
    layouts = [_layout_from(lines, k, score) for k in range(len(lines))]
    rows = [_split(line, layout.cell) for line, layout in zip(lines, layouts, strict=True)]
    best = layouts[header_index(rows, [layout.score for layout in layouts])]
    return best if best.score else None


def _layout_from(lines: list[str], k: int, score: HeaderScore) -> Layout:
    header = _COMMENT_SIGN.sub(r"\1 ", lines[k])
    below = [row for row in lines[k + 1 : k + 1 + _SAMPLE] if row.strip()]
    if 2 * sum(len(row.split(None, 1)) > 1 for row in below) <= len(below):
        return Layout(0, k, _NARROW_CELL)  # It is a title over a single column.

    def merit(layout: Layout) -> tuple[float, bool, float, bool]:
        """The rows count for more than the names that we know. A tie goes to wide cells, unless each narrow
        one has a number under it."""
        heads, rows = _spans(header, layout.cell), [_split(row, layout.cell) for row in below]
        full = [spans for row in below if len(spans := _spans(row, layout.cell)) == len(heads)]
        fitting = [spans for spans in full if layout.score >= NAMED or _columns_over(spans, heads)]
        fits = layout.score > 0 and 2 * len(fitting) > len(rows)
        numbers = len(full) == len(rows) and all(all(map(possible_values, row)) for row in rows)
        return layout.score // NAMED, fits, layout.score, numbers and layout.cell is _NARROW_CELL

    splits = {cell: _split(header, cell) for cell in (_WIDE_CELL, _NARROW_CELL)}
    if '"' in header and "  " not in header and "\t" not in header:  # Quotes show that one space ends a cell.
        splits[_WIDE_CELL] = []
    layouts = [Layout(score(texts) if len(texts) > 1 else 0, k, cell) for cell, texts in splits.items()]
    best = max(layout.score for layout in layouts)  # A line is as likely a header, however it is then split.
    return max(layouts, key=merit)._replace(score=best) if best else layouts[1]


def is_plainly_aligned(lines: list[str], layout: Layout) -> bool:
    """Whether wide gaps, or rows of several numbers, show that this is more than one column of names."""
    below = [line.split() for line in lines[layout.header_line + 1 :] if line.strip()]
    return layout.cell is _WIDE_CELL or any(len(row) > 1 and all(map(possible_values, row)) for row in below)


def aligned_sheet(text: str, source: str, layout: Layout) -> Sheet:
    lines = ["" if _RULE.fullmatch(line) else line for line in text.split("\n")]
    lines[layout.header_line] = _COMMENT_SIGN.sub(r"\1 ", lines[layout.header_line])
    return Sheet(source, _rows(lines, source, layout), delimiter=" ", ends_abruptly=not text.endswith("\n"))


def _rows(lines: list[str], source: str, layout: Layout) -> Iterator[NumberedRow]:
    top, columns = layout.header_line, None
    if not _splits_well(lines, source, layout):
        rows = [line for line in lines[top + 1 :] if not _FOOTNOTE.match(line)]
        columns = _fixed_columns([lines[top], *rows], layout.cell)
    if columns is None:
        yield from enumerate(_split_each_line(lines, source, layout), 1)
        return
    for k, line in enumerate(lines):
        is_prose = k < top or (k > top and _FOOTNOTE.match(line))
        yield k + 1, [" ".join(line.split())] if is_prose else [line[a:b].strip() for a, b in columns]


def _splits_well(lines: list[str], source: str, layout: Layout) -> bool:
    """Whether each of the first rows can be split by itself, into no more cells than the header has."""
    top = layout.header_line
    try:
        header, *rows = list(_split_each_line(lines[: top + _LONG_SAMPLE], source, layout))[top:]
    except InputError:
        return False
    return all(len(row) <= len(header) for row in rows)


def _fixed_columns(lines: list[str], cell: re.Pattern[str]) -> list[_Span] | None:
    """The columns between the gaps that all the lines share, if each has just one header in the first line.

    The first column may have none, as in a printed DataFrame or matrix, if a wide gap sets it apart.
    """
    if any('"' in line or "\t" in line for line in lines):
        return None
    headers = _spans(lines[0], cell)
    spans = {*headers, *(span for line in lines for span in _spans(line, _WORD))}
    used = {k for start, end in spans for k in range(start, end)}
    outline = "".join("x" if k in used else " " for k in range(max(used, default=0) + 1))
    columns = _join_loose_words(_spans(outline, _WORD), lines)
    counts = [sum(left <= start < right for start, _ in headers) for left, right in columns]
    if len(columns) > 1 and counts[0] == 0 and columns[1][0] - columns[0][1] > 1:
        del counts[0]
    return columns if set(counts) == {1} else None


def _join_loose_words(columns: list[_Span], lines: list[str]) -> list[_Span]:
    """Join each column of words that has no header to its neighbour, if only one is a single space away.

    The longest name in a column may stick out past all the others, as the "Big" of "Big Geyser" does.
    """
    joined = list(columns)
    for k in reversed(range(len(columns))):
        start, end = joined[k]
        if lines[0][start:end].strip() or not any(c.isalpha() for line in lines for c in line[start:end]):
            continue
        near_left = k > 0 and joined[k - 1][1] == start - 1
        near_right = k + 1 < len(joined) and joined[k + 1][0] == end + 1
        if near_left != near_right:
            first = k - 1 if near_left else k
            joined[first : first + 2] = [(joined[first][0], joined[first + 1][1])]
    return joined


def _split_each_line(lines: list[str], source: str, layout: Layout) -> Iterator[list[str]]:
    headers = _spans(lines[layout.header_line], layout.cell)
    sample = [_spans(line, layout.cell) for line in lines[layout.header_line + 1 :][:_SAMPLE]]
    is_aligned = all(_columns_over(spans, headers) for spans in sample if len(spans) == len(headers))
    is_single_spaced = not is_aligned and "  " not in lines[layout.header_line].strip()

    for index, line in enumerate(lines):
        cells = _split(line, layout.cell)
        if index > layout.header_line and _FOOTNOTE.match(line):
            cells = [line.strip()]
        elif cells and len(cells) != len(headers):
            words, singly = line.split(), next(csv.reader([line[:LONGEST_HEADER]], delimiter=" "))
            columns = _columns_over(_spans(line, layout.cell), headers) if is_aligned else None
            is_indented = line[0].isspace()
            if len(words) == len(headers) and all(map(possible_values, words)):
                cells = words  # Long numbers have closed the gaps.
            elif is_single_spaced and row_of_units(line) and len(singly) == len(headers):
                cells = singly  # Each space ends a cell, even an empty one.
            elif columns:
                placed = dict(zip(columns, cells, strict=True))
                cells = [placed.get(column, "") for column in range(len(headers))]
            elif index < layout.header_line:
                cells = [" ".join(words)]  # a title
            elif len(cells) < len(headers) and (len(cells) > 1 or (is_indented and bare_unit(cells[0]))):
                raise InputError(
                    f"{source}, row {index + 1}: the row has {len(cells)} cells for {len(headers)} columns, "
                    "and its spacing does not show which are empty; write - in each empty cell"
                )
        yield cells


def _split(line: str, cell: re.Pattern[str]) -> list[str]:
    texts = cell.findall(line)
    return [text.strip('"').strip() for text in texts] if '"' in line else texts


def _spans(line: str, cell: re.Pattern[str]) -> list[_Span]:
    """Where each cell of a line begins and ends."""
    return [match.span() for match in cell.finditer(line)]


def _columns_over(cells: list[_Span], headers: list[_Span]) -> list[int] | None:
    """The column of each cell, if each lines up with exactly one header and no two share one."""
    columns = []
    for start, end in cells:
        over = [k for k, (left, right) in enumerate(headers) if left < end and start < right]
        if len(over) != 1 or over[0] in columns:
            return None
        left, right = headers[over[0]]
        if not (start == left or end == right or left < start < end < right):  # flush, or centred
            return None
        columns.append(over[0])
    return columns
