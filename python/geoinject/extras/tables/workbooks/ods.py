"""OpenDocument spreadsheets, as LibreOffice writes them."""

import datetime
import itertools
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from ....text.numbers import split_amount
from ..cells import DURATION, Cell, Merge, NumberedRow, Sheet, amount
from .archives import check_cell_count, elements, elements_with_table, local_name
from .cell_formats import UNCALCULATED, error_cell, maker_with_unit

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_ISO_DURATION = re.compile(r"(-?)P(?:([0-9]+)D)?T?(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9.]+)S)?")  # PT36H30M
_PARTS_PER_DAY = (1, 24, 1440, 86400)
_FORMULA_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:[0-9]+")  # #DIV/0! or Err:502
_ZERO_PADDED = re.compile("0[0-9]+")  # 007

_RepeatedRow = tuple[range, tuple[Cell, ...]]
"""The numbers of some equal rows, and the cells of each."""


def read_sheets(archive: ZipFile, source: str) -> Iterator[Sheet]:
    """All the sheets are in one file of the archive, so they are read at once."""
    reader = _SheetReader(_was_calculated(archive))
    rows = elements_with_table(archive, "content.xml", "table-row")
    for table, group in itertools.groupby(rows, key=lambda pair: pair[1]):
        merges: list[Merge] = []
        repeated_rows = list(reader.rows((row for row, _ in group), merges))
        yield Sheet(source, _each_row(repeated_rows), table.get(f"{_TABLE}name", ""), merges)


def _was_calculated(archive: ZipFile) -> bool:
    """Whether an office suite wrote the file. Other programs store 0 or nothing for each formula."""
    if "meta.xml" not in archive.namelist():
        return False
    return any(
        "office" in (name.text or "").casefold() for name in elements(archive, "meta.xml", "generator")
    )


def _each_row(repeated_rows: list[_RepeatedRow]) -> Iterator[NumberedRow]:
    return ((number, cells) for numbers, cells in repeated_rows for number in numbers)


class _SheetReader:
    def __init__(self, was_calculated: bool) -> None:
        self._was_calculated = was_calculated
        self._cell_count = 0

    def rows(self, row_elements: Iterator[Element], merges: list[Merge]) -> Iterator[_RepeatedRow]:
        """The rows of one sheet that hold anything. Its merged cells are added to `merges`."""
        first = 1
        for row in row_elements:
            numbers = range(first, first + _count(row, "rows-repeated"))
            cells = self._cells(row, numbers, merges)
            self._cell_count += max(len(row), len(numbers) * len(cells))
            check_cell_count(self._cell_count)
            if cells:
                yield numbers, tuple(cells)
            first = numbers.stop

    def _cells(self, row: Element, numbers: range, merges: list[Merge]) -> list[Cell]:
        cells: list[Cell] = []
        column = 0
        for cell in row:
            repeats, value = _count(cell, "columns-repeated"), self._value(cell)
            if value != "":
                check_cell_count(self._cell_count + len(numbers) * (column + repeats))
                cells += [""] * (column - len(cells)) + [value] * repeats
                down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                if down > 1 or across > 1:
                    merges.append(Merge(numbers[0], column, numbers[0] + down - 1, column + across - 1))
            column += repeats
        return cells

    def _value(self, cell: Element) -> Cell:
        """A cell has both a stored value and the text that it shows, so no format need be interpreted."""
        kind, stored = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
        shown = "\n".join(map(_text, cell.findall(f"{_TEXT}p"))).strip()
        if cell.get(f"{_TABLE}formula"):
            has_result = float(stored) != 0 if stored else shown != ""
            if not has_result and not self._was_calculated:
                return UNCALCULATED
            if _FORMULA_ERROR.fullmatch(shown):
                return error_cell(shown)
        if stored and kind == "percentage":
            return amount(float(stored), "fraction")
        if stored and kind in ("float", "currency"):
            return _number(float(stored), shown)
        if kind == "date":
            return datetime.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"][:19])  # whole seconds
        if kind == "time" and (duration := _ISO_DURATION.fullmatch(cell.attrib[f"{_OFFICE}time-value"])):
            minus, *parts = duration.groups()
            days = sum(
                float(part or 0) / per_day for part, per_day in zip(parts, _PARTS_PER_DAY, strict=True)
            )
            return amount(-days if minus else days, DURATION)
        return shown or cell.get(f"{_OFFICE}string-value", "").strip()


def _number(stored: float, shown: str) -> Cell:
    digits, suffix = split_amount(shown)
    if _ZERO_PADDED.fullmatch(digits) and float(digits) == stored:
        return shown
    make = maker_with_unit(suffix) or float
    return make(stored)


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _text(element: Element) -> str:
    if local_name(element) in ("s", "tab", "line-break"):  # s stands for c spaces.
        return " " * min(int(element.get(f"{_TEXT}c", 1)), 100)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
