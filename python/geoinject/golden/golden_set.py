"""Reads a golden set: its cells, its errata, and what the thesis's decks had to assume."""

import math
import os
import sys
from collections.abc import Sequence
from functools import cache
from importlib import resources
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError, raise_if_errors
from ..shipped import GOLDEN
from ..text.numbers import decimal_mark
from .doubts import doubtful_headers, unread_files
from .golden_rows import RECORDED_BY, TableReader, read_rows
from .printed_numbers import ROUNDINGS, NumberRule, with_decimal_points

ERRATA_FILE = "errata.csv"
REQUIRED_COLUMNS = ("deck", "quantity", "printed")
_CELL_COLUMNS = ("source", "row", "column", "deck", "quantity", "item", "printed", "restates")
_RULE_COLUMNS = ("tolerance", "rounding")
_MARKER_COLUMN, _THESIS_MARKER = "golden_set", "Lovekin 1987"

CellKey = tuple[str, str, str, str]
"""The case, row, column and item by which an erratum picks out a cell."""


class GoldenCell(NamedTuple):
    """One expected value, and how to compute it. From `source` to `restates`, these are its columns."""

    case: str
    """The name of its file, without the suffix."""
    file: str
    line: int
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
    is_thesis: bool = False
    """Whether the thesis printed it."""

    @property
    def place(self) -> str:
        return f"{self.file}, row {self.line}"

    @property
    def is_recorded(self) -> bool:
        """Whether the value came from our own code, by `geoinject record`."""
        return self.source.startswith(RECORDED_BY)

    @property
    def key(self) -> CellKey:
        return self.case, self.row, self.column, self.item

    @property
    def _is_in_thesis_table(self) -> bool:
        return self.is_thesis and self.source.startswith("Table")

    @property
    def is_table_coefficient(self) -> bool:
        """Whether it is one of the cost coefficients of Tables 26-29, which are counted apart."""
        return self._is_in_thesis_table and self.quantity == "coefficient"

    @property
    def is_table_list(self) -> bool:
        """Whether it is one of the lists of wells in Tables 26-29."""
        return self._is_in_thesis_table and self.quantity in ("injectors", "curtailed")


class Erratum(NamedTuple):
    """A cell whose printed value we do not get. From `case` on, these are the columns of errata.csv."""

    file: str
    line: int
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
    path: Path, read_other: TableReader | None = None, warnings: list[str] | None = None
) -> tuple[Path, list[GoldenCell], dict[CellKey, Erratum]]:
    """The folder, the cells and the errata of the golden set in a folder, or of one file in it.

    `warnings` is extended with the doubts about what was read.
    """
    doubts = [] if warnings is None else warnings
    if os.path.isfile(path):
        errata = _read_errata(path.parent, read_other, doubts)
        own_errata = {key: erratum for key, erratum in errata.items() if erratum.case == path.stem}
        return path.parent, _read_case(path, read_other, doubts), own_errata
    if not os.path.isdir(path):
        raise InputError(f"{path}: no golden .csv file is there, since there is no such folder")
    files = sorted(filter(_is_case, path.iterdir()), key=_case_order)
    if not files:
        raise InputError(f"{path}: no golden .csv file is there")
    cells = [cell for file in files for cell in _read_case(file, read_other, doubts)]

    def headers_of(file: Path) -> Sequence[str]:
        return read_rows(file, REQUIRED_COLUMNS, REQUIRED_COLUMNS, read_other, []).headers

    doubts += unread_files(path, headers_of)
    return path, cells, _read_errata(path, read_other, doubts)


def _read_case(path: Path, read_other: TableReader | None, warnings: list[str]) -> list[GoldenCell]:
    """The cells of one golden file."""
    columns = _CELL_COLUMNS + _RULE_COLUMNS
    headers, rows, delimiter = read_rows(
        path, (*columns, _MARKER_COLUMN), REQUIRED_COLUMNS, read_other, warnings
    )
    warnings += doubtful_headers(path, headers, columns)
    case, file = path.stem, str(path)
    cells, faults, tolerances = [], [], set()
    for number, texts in rows:
        tolerances.add(texts["tolerance"])
        try:
            rule = _number_rule(texts["tolerance"], texts["rounding"])
        except InputError as error:
            faults.append(f"{path}, row {number}, {error}")
            continue
        texts["quantity"] = texts["quantity"].lower()  # A spreadsheet may give it a capital.
        # A baseline repeats a few texts many thousands of times, so each is kept once.
        own = {name: texts[name] if name == "printed" else sys.intern(texts[name]) for name in _CELL_COLUMNS}
        is_thesis = texts[_MARKER_COLUMN] == _THESIS_MARKER
        cells.append(GoldenCell(case, file, number, **own, rule=rule, is_thesis=is_thesis))
    raise_if_errors(faults)
    if not cells:
        raise InputError(f"{path}: there is no row under the header")
    numbers = {cell.printed for cell in cells} | tolerances
    rewritten = with_decimal_points(numbers)
    is_in_doubt = delimiter != "," and any("," in text for text in numbers) and decimal_mark(numbers) is None
    thesis_sources = set() if _MARKER_COLUMN in headers else _sources_of_early_copy(path.name, cells)
    for k, cell in enumerate(cells):
        if cell.printed in rewritten:
            cell = cell._replace(printed=rewritten[cell.printed])
        elif is_in_doubt and "," in cell.printed:
            cell = cell._replace(rule=cell.rule._replace(may_have_decimal_comma=True))
        cells[k] = cell._replace(is_thesis=True) if cell.source in thesis_sources else cell
    return cells


def _sources_of_early_copy(file_name: str, cells: Sequence[GoldenCell]) -> set[str]:
    """The thesis's sources in this file, if it was copied out before version 0.3, and so has no marker.

    Such a copy has the name of one of the thesis's files, and a cell with the same source and deck.
    """
    if file_name not in os.listdir(GOLDEN):
        return set()
    rows = read_rows(GOLDEN / file_name, ("source", "deck"), (), None, []).rows
    runs = {(texts["source"], texts["deck"]) for _, texts in rows}
    is_copy = any((cell.source, cell.deck) in runs for cell in cells)
    return {source for source, _ in runs} if is_copy else set()


@cache
def _number_rule(tolerance: str, rounding: str) -> NumberRule:
    return NumberRule(_parse_tolerance(tolerance), _parse_rounding(rounding))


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


def _read_errata(folder: Path, read_other: TableReader | None, warnings: list[str]) -> dict[CellKey, Erratum]:
    """The folder's errata, if it has any, by the cell that each is about."""
    path = folder / ERRATA_FILE
    if not path.exists():
        return {}
    columns, required = Erratum._fields[2:], ("case", "printed", "reading", "evidence")
    headers, rows, _ = read_rows(path, columns, required, read_other, warnings)
    warnings += doubtful_headers(path, headers, columns)
    listed = [Erratum(str(path), number, **texts) for number, texts in rows]
    rewritten = with_decimal_points({text for each in listed for text in (each.printed, each.reading)})
    errata: dict[CellKey, Erratum] = {}
    for erratum in listed:
        if erratum.key in errata:
            raise InputError(f"{path}, row {erratum.line}: a second erratum for the same cell")
        printed, reading = (rewritten.get(text, text) for text in (erratum.printed, erratum.reading))
        errata[erratum.key] = erratum._replace(printed=printed, reading=reading)
    return errata


def read_assumptions() -> list[Assumption]:
    """What we had to assume. It is kept apart from the golden outputs, which hold only what was printed."""
    with resources.as_file(resources.files("geoinject.golden") / "assumed.csv") as path:
        rows = read_rows(path, Assumption._fields, Assumption._fields, None, []).rows
    return [Assumption(**texts) for _, texts in rows]


def _is_case(path: Path) -> bool:
    # macOS writes a file such as ._a.csv beside a.csv, on a disk that is not its own.
    return path.suffix.lower() == ".csv" and path.name != ERRATA_FILE and not path.name.startswith("._")


def _case_order(path: Path) -> tuple[str, int, str]:
    """A sort key that puts figure9 before figure10."""
    return path.stem.rstrip("0123456789"), len(path.stem), path.stem
