"""Reads a table that is plain CSV: the header on the first line, and rows of equal length.

Anything else is left to the reader in extras/, which knows the ways of spreadsheets but is slow to load.
"""

import csv
import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..model.quantities import column_key
from ..text.decoding import decode, read_bytes
from ..text.results import FORMULA

TextRow = tuple[int, dict[str, str]]
"""A row's number in its file, and its text under each of the columns that were asked for."""
_LINE = re.compile(r".*\n|.+")


class TextTable(NamedTuple):
    headers: list[str]
    """As they were written, with those of the columns that were not asked for."""
    rows: Iterator[TextRow]
    delimiter: str = ""


def read_plain_csv(
    path: Path, columns: Collection[str], required: Collection[str], max_rows: int
) -> TextTable | None:
    """The table in the file, or None if it is not plain CSV. A column that it lacks is empty.

    The text is gone through twice, so that the rows of a long file are never all held at once.
    """
    data = read_bytes(path)
    try:
        text = decode(data, str(path))
        delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
        lines = _split_lines(text, delimiter)
        _, headers = next(lines, (0, []))
        keys = [column_key(header) for header in headers]
        if not _is_plain_header(keys, columns, required):
            return None
        if not all(number <= max_rows + 1 and _is_plain_row(keys, row, required) for number, row in lines):
            return None
    except (InputError, csv.Error):
        return None

    def rows() -> Iterator[TextRow]:
        lines = _split_lines(text, delimiter)
        next(lines)
        for number, texts in lines:
            by_column = dict(zip(keys, texts, strict=True))
            yield number, {name: _without_guard(by_column.get(name, "")) for name in columns}

    return TextTable(headers, rows(), delimiter)


def _split_lines(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each line that holds anything. A quoted cell may run over several."""
    lines = (line[0] for line in _LINE.finditer(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    for cells in reader:
        texts = [cell.strip() for cell in cells]
        if any(texts):
            yield number, texts
        number = reader.line_num + 1


def _is_plain_header(keys: list[str], columns: Collection[str], required: Collection[str]) -> bool:
    """Whether it has the required columns, and leaves no doubt about which column is which."""
    if not all(keys) or len(set(keys)) < len(keys) or not set(required) <= set(keys):
        return False
    # A header such as "Item (well)" may be one of our columns under another name.
    absent = [name for name in columns if name not in keys]
    return not any(name in key for name in absent for key in keys if key not in columns)


def _is_plain_row(keys: list[str], texts: list[str], required: Collection[str]) -> bool:
    # Excel writes ="007" to keep a text from becoming a number.
    if len(texts) != len(keys) or any(text.startswith('="') for text in texts):
        return False
    # A row that lacks a required cell may be a second row of the header.
    return all(texts[keys.index(name)] for name in required)


def _without_guard(text: str) -> str:
    """Drop the apostrophe that keeps a spreadsheet from running a text such as =A1 as a formula."""
    if text.startswith("'") and FORMULA.match(text):
        return text[1:]
    return text
