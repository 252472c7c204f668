"""Regression testing against golden outputs."""

from collections.abc import Sequence
from pathlib import Path

from ..golden.plain_csv import TextRows


def read_any_table(path: Path, columns: Sequence[str], required: Sequence[str], max_rows: int) -> TextRows:
    """Read a golden file that is not plain CSV. Only such a file makes `verify` load anything in extras/."""
    from ..extras.tables.sources import read_text_table

    return read_text_table(path, columns, required, max_rows)
