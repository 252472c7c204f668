"""Reads a golden set: its cells, its errata, and what the thesis's decks had to assume."""

from collections.abc import Callable, Sequence
from importlib import resources
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError, raise_if_errors
from .plain_csv import TextRows, read_plain_csv

ERRATA_FILE = "errata.csv"
_MAX_ROWS = 1_000_000

TableReader = Callable[[Path, Sequence[str], Sequence[str], int], TextRows]
"""Reads a file that is not plain CSV, given its path, the columns, the required ones, and a limit on rows."""

CellKey = tuple[str, str, str, str]
"""The case, row, column and item by which an erratum picks out a cell."""


class GoldenCell(NamedTuple):
    """One expected value, and how to compute it. From `source` on, these are a golden file's columns."""

    case: str
    """The name of its file, without the suffix."""
    place: str
    """Its file and row, for a message."""
    source: str = ""
    """With `row` and `column`, where the value was printed."""
    row: str = ""
    column: str = ""
    deck: str = ""
    quantity: str = ""
    item: str = ""
    """The well, arc or side that the quantity is about, if it needs one."""
    printed: str = ""
    restates: str = ""
    """What it follows from, if it is no result of its own."""

    @property
    def key(self) -> CellKey:
        return self.case, self.row, self.column, self.item

    @property
    def is_table_coefficient(self) -> bool:
        """Whether it is one of the cost coefficients of Tables 26-29, which are counted apart."""
        return self.source.startswith("Table") and self.quantity == "coefficient"

    @property
    def is_table_list(self) -> bool:
        """Whether it is one of the lists of wells in Tables 26-29."""
        return self.source.startswith("Table") and self.quantity in ("injectors", "curtailed")


class Erratum(NamedTuple):
    """A cell whose printed value we do not get. From `case` on, these are the columns of errata.csv."""

    place: str
    case: str
    row: str
    column: str
    item: str
    printed: str
    reading: str
    """The value that we expect in its place."""
    certainty: str
    evidence: str

    @property
    def key(self) -> CellKey:
        return self.case, self.row, self.column, self.item


class Assumption(NamedTuple):
    """A value that some decks of the thesis need, and that it does not print."""

    deck: str
    item: str
    value: str


def read_cells(folder: Path, read_other: TableReader | None = None) -> list[GoldenCell]:
    """The cells of every case in the folder."""
    paths = [path for path in folder.glob("*") if path.suffix.lower() == ".csv" and path.name != ERRATA_FILE]
    if not paths:
        raise InputError(f"{folder}: no golden .csv file is there")
    cells = []
    for path in sorted(paths, key=_case_order):
        cells += read_case(path, read_other)
    return cells


def read_case(path: Path, read_other: TableReader | None = None) -> list[GoldenCell]:
    """The cells of one golden file."""
    rows = _read_rows(path, GoldenCell._fields[2:], ("deck", "quantity", "printed"), read_other)
    if not rows:
        raise InputError(f"{path}: there is no row under the header")
    return [GoldenCell(path.stem, f"{path}, row {number}", **texts) for number, texts in rows]


def read_errata(folder: Path, read_other: TableReader | None = None) -> dict[CellKey, Erratum]:
    """The folder's errata, if it has any, by the cell that each is about."""
    path = folder / ERRATA_FILE
    if not path.exists():
        return {}
    errata: dict[CellKey, Erratum] = {}
    required = ("case", "printed", "reading", "evidence")
    for number, texts in _read_rows(path, Erratum._fields[1:], required, read_other):
        erratum = Erratum(f"{path}, row {number}", **texts)
        if erratum.key in errata:
            raise InputError(f"{erratum.place}: a second erratum for the same cell")
        errata[erratum.key] = erratum
    return errata


def read_assumptions() -> list[Assumption]:
    """What we had to assume. It is kept apart from the golden outputs, which hold only what was printed."""
    with resources.as_file(resources.files("geoinject.golden") / "assumed.csv") as path:
        rows = _read_rows(path, Assumption._fields, Assumption._fields, None)
    return [Assumption(**texts) for _, texts in rows]


def _case_order(path: Path) -> tuple[str, int, str]:
    """A sort key that puts figure9 before figure10."""
    return path.stem.rstrip("0123456789"), len(path.stem), path.stem


def _read_rows(
    path: Path, columns: Sequence[str], required: Sequence[str], read_other: TableReader | None
) -> TextRows:
    rows = read_plain_csv(path, columns, required, _MAX_ROWS)
    if rows is None:
        if read_other is None:
            raise InputError(f"{path}: the file is not plain CSV with the columns {', '.join(required)}")
        rows = read_other(path, columns, required, _MAX_ROWS)
    raise_if_errors(
        [
            f"{path}, row {number}, column {name}: the cell is empty"
            for name in required
            for number, texts in rows
            if not texts[name]
        ]
    )
    return [(number, {name: _one_line(text) for name, text in texts.items()}) for number, texts in rows]


def _one_line(text: str) -> str:
    """The text with a plain space for each line break, tab or special space."""
    return text if text.isprintable() else " ".join(text.split())
