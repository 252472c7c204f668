"""The rows of a golden file as text, by whichever reader can read it."""

from collections.abc import Callable, Sequence
from pathlib import Path

from ..errors import InputError, raise_if_errors
from .plain_csv import TextRow, TextTable, read_plain_csv

RECORDED_BY = "recorded by geoinject"
"""How the `source` of each row in a recorded baseline begins. The version follows."""
MAX_ROWS = 5_000_000

TableReader = Callable[[Path, Sequence[str], Sequence[str], int, list[str], list[str]], list[TextRow]]
"""Reads a file that is not plain CSV, given its path, the columns, the required ones, and a limit on rows.

It adds the file's headers to the first list that it is given, and to the second its warnings.
"""


def read_rows(
    path: Path,
    columns: Sequence[str],
    required: Sequence[str],
    read_other: TableReader | None,
    warnings: list[str],
) -> TextTable:
    """The file's headers and rows. `warnings` is extended with any rows that were left out."""
    table = read_plain_csv(path, columns, required, MAX_ROWS)
    if table is None:
        if read_other is None:
            raise InputError(f"{path}: the file is not plain CSV with the columns {', '.join(required)}")
        headers: list[str] = []
        rows = read_other(path, columns, required, MAX_ROWS, headers, warnings)
        raise_if_errors(
            [
                f"{path}, row {number}, column {name}: the cell is empty"
                for name in required
                for number, texts in rows
                if not texts[name]
            ]
        )
        table = TextTable(headers, iter(rows))
    return table._replace(rows=((number, _with_plain_spaces(texts)) for number, texts in table.rows))


def _with_plain_spaces(texts: dict[str, str]) -> dict[str, str]:
    """A row with a plain space for each line break, tab or special space that was typed in it."""
    if texts.get("source", "").startswith(RECORDED_BY):  # Its names are exactly those of files and wells.
        return texts
    return {name: text if text.isprintable() else " ".join(text.split()) for name, text in texts.items()}
