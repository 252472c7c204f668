"""Reads golden outputs and errata, which docs/golden.md describes, and our own assumptions."""

from importlib import resources
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError, raise_if_errors
from ..extras.tables.sheet import open_sheet

ERRATA = "errata.csv"
_MOST_ROWS = 1_000_000


class Cell(NamedTuple):
    """One printed value, and how to compute it."""

    case: str
    place: str
    source: str
    row: str
    column: str
    deck: str
    quantity: str
    item: str
    printed: str
    restates: str = ""
    """What it follows from, if it is no result of its own."""

    @property
    def kind(self) -> str:
        """What it is in Tables 26-29, if anything."""
        kinds = {"coefficient": "coefficients", "injectors": "lists", "curtailed": "lists"}
        return kinds.get(self.quantity, "") if self.source.startswith("Table") else ""


class Erratum(NamedTuple):
    place: str
    case: str
    row: str
    column: str
    item: str
    printed: str
    reading: str
    certainty: str
    evidence: str


def key(entry: Cell | Erratum) -> tuple[str, ...]:
    return entry.case, entry.row, entry.column, entry.item


def read_golden(folder: Path) -> tuple[list[Cell], dict[tuple[str, ...], Erratum]]:
    paths = [path for path in folder.glob("*") if path.suffix.lower() == ".csv" and path.name != ERRATA]
    if not paths:
        raise InputError(f"{folder}: no golden .csv file is there")
    cells = [
        Cell(path.stem, *row)
        for path in sorted(
            paths, key=lambda path: (path.stem.rstrip("0123456789"), len(path.stem), path.stem)
        )
        for row in _rows(path, Cell._fields[2:], ("deck", "quantity", "printed"))
    ]
    errata: dict[tuple[str, ...], Erratum] = {}
    if (folder / ERRATA).exists():
        for row in _rows(folder / ERRATA, Erratum._fields[1:], ("case", "printed", "reading", "evidence")):
            erratum = Erratum(*row)
            if errata.setdefault(key(erratum), erratum) is not erratum:
                raise InputError(f"{erratum.place}: a second erratum for the same cell")
    return cells, errata


def read_assumed() -> list[tuple[str, ...]]:
    """The deck, name and value of all that the thesis's runs need and it does not print. So they are kept
    apart from the golden outputs."""
    columns = ("deck", "item", "value")
    with resources.as_file(resources.files("geoinject.golden") / "assumed.csv") as path:
        return [row[1:] for row in _rows(path, columns, columns)]


def _rows(path: Path, columns: tuple[str, ...], needed: tuple[str, ...]) -> list[tuple[str, ...]]:
    """Each row's place, then its texts."""
    sheet = open_sheet(path, path.stem, columns, _MOST_ROWS, None)
    assert sheet is not None
    texts = []
    for name in columns:
        column = sheet.require(name) if name in needed else sheet.find(name)
        texts.append([""] * len(sheet.rows) if column is None else sheet.names(column))
        if name in needed:
            empty = [number for number, text in zip(sheet.rows, texts[-1], strict=True) if not text]
            sheet.faults += [f"{path}, row {number}, column {name}: the cell is empty" for number in empty]
    raise_if_errors(
        sheet.faults
        + [f"{path}: there is no row under the header"] * (not sheet.rows and path.name != ERRATA)
    )
    return list(zip((f"{path}, row {number}" for number in sheet.rows), *texts, strict=True))
