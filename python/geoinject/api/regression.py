"""Regression testing against golden outputs."""

from collections.abc import Sequence
from pathlib import Path

from ..errors import raise_if_errors
from ..golden.plain_csv import TextRows


def read_any_table(path: Path, columns: Sequence[str], required: Sequence[str], max_rows: int) -> TextRows:
    """Read a golden file that is not plain CSV. Only such a file makes `verify` load anything in extras/."""
    from ..extras.tables.sheet import open_sheet

    sheet = open_sheet(path, path.stem, columns, max_rows, None)
    texts = {}
    for name in columns:
        column = sheet.require(name) if name in required else sheet.find(name)
        texts[name] = [""] * len(sheet.rows) if column is None else sheet.names(column)
    raise_if_errors(sheet.faults)
    return [(number, {name: texts[name][k] for name in columns}) for k, number in enumerate(sheet.rows)]
