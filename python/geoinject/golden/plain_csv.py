"""Reads a table that is plain CSV: commas, the header on the first line, and rows of equal length.

Anything else is left to the reader in extras/, which knows the ways of spreadsheets but is slow to load.
"""

import csv
import io
from collections.abc import Collection
from pathlib import Path

from ..errors import InputError
from ..model.quantities import column_key
from ..text.decoding import decode, read_bytes
from ..text.results import FORMULA

TextRows = list[tuple[int, dict[str, str]]]
"""Each row's number in its file, and its text under each of the columns that were asked for."""


def read_plain_csv(
    path: Path, columns: Collection[str], required: Collection[str], max_rows: int
) -> TextRows | None:
    """The rows of the file, or None if it is not plain CSV. A column that it lacks is empty."""
    data = read_bytes(path)
    try:
        lines = _split_lines(decode(data, str(path)))
    except (InputError, csv.Error):
        return None
    if not 1 <= len(lines) <= max_rows + 1:
        return None
    header = [column_key(text) for text in lines[0][1]]
    if not _is_plain_header(header, columns, required):
        return None

    rows = []
    for number, texts in lines[1:]:
        # Excel writes ="007" to keep a text from becoming a number.
        if len(texts) != len(header) or any(text.startswith('="') for text in texts):
            return None
        by_column = dict(zip(header, texts, strict=True))
        if not all(by_column[name] for name in required):  # It may be a second row of the header.
            return None
        rows.append((number, {name: _without_guard(by_column.get(name, "")) for name in columns}))
    return rows


def _split_lines(text: str) -> list[tuple[int, list[str]]]:
    """The number and the cells of each line that holds anything. A quoted cell may run over several."""
    reader = csv.reader(io.StringIO(text), skipinitialspace=True, strict=True)
    lines = []
    number = 1
    for cells in reader:
        texts = [cell.strip() for cell in cells]
        if any(texts):
            lines.append((number, texts))
        number = reader.line_num + 1
    return lines


def _is_plain_header(header: list[str], columns: Collection[str], required: Collection[str]) -> bool:
    """Whether it has the required columns, and leaves no doubt about which column is which."""
    if not all(header) or len(set(header)) < len(header) or not set(required) <= set(header):
        return False
    # A header such as "Item (well)" may be one of our columns under another name.
    absent = [name for name in columns if name not in header]
    return not any(name in text for name in absent for text in header if text not in columns)


def _without_guard(text: str) -> str:
    """Drop the apostrophe that keeps a spreadsheet from running a text such as =A1 as a formula."""
    if text.startswith("'") and FORMULA.match(text):
        return text[1:]
    return text
