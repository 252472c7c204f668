"""Reads a golden set: its cells, its errata, and what the thesis's decks had to assume."""

import math
import os
from collections.abc import Callable, Sequence
from importlib import resources
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError, raise_if_errors
from .plain_csv import TextRows, read_plain_csv
from .printed_numbers import ROUNDINGS, NumberRule

ERRATA_FILE = "errata.csv"
RECORDED_BY = "recorded by geoinject"
"""How the `source` of each row in a recorded baseline begins. The version follows."""
_CELL_COLUMNS = ("source", "row", "column", "deck", "quantity", "item", "printed", "restates")
_RULE_COLUMNS = ("tolerance", "rounding")
_MAX_ROWS = 1_000_000

TableReader = Callable[[Path, Sequence[str], Sequence[str], int], TextRows]
"""Reads a file that is not plain CSV, given its path, the columns, the required ones, and a limit on rows."""

CellKey = tuple[str, str, str, str]
"""The case, row, column and item by which an erratum picks out a cell."""


class GoldenCell(NamedTuple):
    """One expected value, and how to compute it. From `source` to `restates`, these are its columns."""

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
    rule: NumberRule = NumberRule()

    @property
    def is_recorded(self) -> bool:
        """Whether the value came from our own code, by `geoinject record`."""
        return self.source.startswith(RECORDED_BY)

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


def read_golden_set(
    path: Path, read_other: TableReader | None = None
) -> tuple[Path, list[GoldenCell], dict[CellKey, Erratum]]:
    """The folder, the cells and the errata of the golden set in a folder, or of one file in it."""
    if os.path.isfile(path):
        errata = _read_errata(path.parent, read_other)
        own_errata = {key: erratum for key, erratum in errata.items() if erratum.case == path.stem}
        return path.parent, read_case(path, read_other), own_errata
    if not os.path.isdir(path):
        raise InputError(f"{path}: no golden .csv file is there, since there is no such folder")
    files = [file for file in path.iterdir() if _is_case(file)]
    if not files:
        raise InputError(f"{path}: no golden .csv file is there")
    cells = [cell for file in sorted(files, key=_case_order) for cell in read_case(file, read_other)]
    return path, cells, _read_errata(path, read_other)


def read_case(path: Path, read_other: TableReader | None = None) -> list[GoldenCell]:
    """The cells of one golden file."""
    rows = _read_rows(path, _CELL_COLUMNS + _RULE_COLUMNS, ("deck", "quantity", "printed"), read_other)
    if not rows:
        raise InputError(f"{path}: there is no row under the header")
    cells, faults = [], []
    for number, texts in rows:
        place = f"{path}, row {number}"
        try:
            rule = NumberRule(
                _parse_tolerance(texts.pop("tolerance")), _parse_rounding(texts.pop("rounding"))
            )
        except InputError as error:
            faults.append(f"{place}, {error}")
        else:
            cells.append(GoldenCell(path.stem, place, **texts, rule=rule))
    raise_if_errors(faults)
    return cells


def _parse_tolerance(text: str) -> float | None:
    if not text:
        return None
    try:
        # A tolerance has no thousands, so a comma in it is a decimal comma.
        tolerance = float(text.removesuffix("%").replace(",", "."))
    except ValueError:
        tolerance = math.nan
    if not 0 <= tolerance < math.inf:
        raise InputError(f"column tolerance: {text!r} is not a relative tolerance, such as 1e-6 or 0.1%")
    if text.endswith("%"):
        tolerance /= 100
    if tolerance >= 1:
        raise InputError(
            f"column tolerance: {text!r} allows an error of {tolerance:.0%}, so any result may pass; "
            "for 2 percent, write 2% or 0.02"
        )
    return tolerance


def _parse_rounding(text: str) -> str:
    if text and text.casefold() not in ROUNDINGS:
        raise InputError(f"column rounding: {text!r} is not one of {', '.join(ROUNDINGS)}")
    return text.casefold()


def _read_errata(folder: Path, read_other: TableReader | None) -> dict[CellKey, Erratum]:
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


def _is_case(path: Path) -> bool:
    # macOS writes a file such as ._a.csv beside a.csv, on a disk that is not its own.
    return path.suffix.lower() == ".csv" and path.name != ERRATA_FILE and not path.name.startswith("._")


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
    return [(number, _with_plain_spaces(texts)) for number, texts in rows]


def _with_plain_spaces(texts: dict[str, str]) -> dict[str, str]:
    """A row with a plain space for each line break, tab or special space that was typed in it."""
    if texts.get("source", "").startswith(RECORDED_BY):  # Its names are exactly those of files and wells.
        return texts
    return {name: text if text.isprintable() else " ".join(text.split()) for name, text in texts.items()}
