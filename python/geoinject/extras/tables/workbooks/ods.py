"""OpenDocument spreadsheets, as LibreOffice writes them."""

import datetime
import itertools
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from ....text.numbers import possible_values, split_amount
from ..cells import DURATION, Cell, Hidden, Merge, Sheet, amount, scaled
from .archives import check_cell_count, elements, elements_with_table, local_name
from .cell_formats import UNCALCULATED, error_cell, maker_with_unit

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_USUAL_DIVISORS = (1e3, 1e6, 1e9)
_SHOWN_WITHIN = 0.01  # A cell that shows its value as closely as this, as most do, is not scaled.
_MOST_COLUMNS = 2**14
_ISO_DURATION = re.compile(r"(-?)P(?:([0-9]+)D)?T?(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9.]+)S)?")  # PT36H30M
_PARTS_PER_DAY = (1, 24, 1440, 86400)
_FORMULA_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:[0-9]+")  # #DIV/0! or Err:502
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?")  # -12.5
_ZERO_PADDED = re.compile("0[0-9]+")  # 007


def read_sheets(archive: ZipFile, source: str) -> Iterator[Sheet]:
    """All the sheets are in one file of the archive, so they are read at once."""
    reader = _SheetReader(_was_calculated(archive))
    if "styles.xml" in archive.namelist():
        for style in elements(archive, "styles.xml", "number-style"):
            reader.note_style(style)
    found = elements_with_table(archive, "content.xml", "style", "number-style", "table-column", "table-row")
    for table, group in itertools.groupby(found, key=lambda pair: pair[1]):
        parts = (part for part, _ in group)
        if local_name(table) == "table":
            yield reader.sheet(table, parts, source)
        else:  # The styles come before the first sheet.
            for style in parts:
                reader.note_style(style)


def _was_calculated(archive: ZipFile) -> bool:
    """Whether an office suite wrote the file. Other programs store 0 or nothing for each formula."""
    programs = elements(archive, "meta.xml", "generator") if "meta.xml" in archive.namelist() else ()
    return any("office" in (program.text or "").casefold() for program in programs)


class _SheetReader:
    def __init__(self, was_calculated: bool) -> None:
        self._was_calculated = was_calculated
        self._cell_count = 0
        self._hidden_styles: set[str] = set()
        self._divisors: set[float] = set()

    def note_style(self, style: Element) -> None:
        """Remember whether a style hides a sheet, or divides the numbers that it shows."""
        for part in style:
            if part.get(f"{_TABLE}display") == "false":
                self._hidden_styles.add(style.get(f"{_STYLE}name", ""))
            if (divisor := float(part.get(f"{_NUMBER}display-factor", 1))) not in (0, 1):
                self._divisors.add(divisor)

    def sheet(self, table: Element, columns_and_rows: Iterator[Element], source: str) -> Sheet:
        repeated_rows: list[tuple[range, tuple[Cell, ...]]] = []  # The numbers and the cells of equal rows
        merges: list[Merge] = []
        hidden_rows: set[int] = set()
        hidden_columns: set[int] = set()
        next_column, next_row = 0, 1
        for part in columns_and_rows:
            is_hidden = part.get(f"{_TABLE}visibility", "visible") != "visible"
            if local_name(part) == "table-column":
                end = min(next_column + _count(part, "columns-repeated"), _MOST_COLUMNS)
                hidden_columns.update(range(next_column, end) if is_hidden else ())
                next_column = end
            elif local_name(part) == "table-row":
                numbers = range(next_row, next_row + _count(part, "rows-repeated"))
                if cells := self._cells(part, numbers, merges):
                    repeated_rows.append((numbers, tuple(cells)))
                    hidden_rows.update(numbers if is_hidden else ())
                next_row = numbers.stop
        is_hidden = table.get(f"{_TABLE}style-name") in self._hidden_styles
        hidden = Hidden(is_hidden or table.get(f"{_TABLE}display") == "false", hidden_rows, hidden_columns)
        rows = ((number, cells) for numbers, cells in repeated_rows for number in numbers)
        return Sheet(source, rows, table.get(f"{_TABLE}name", ""), merges, hidden)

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
        self._cell_count += max(len(row), len(numbers) * len(cells))
        check_cell_count(self._cell_count)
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
            return _number(float(stored), shown, self._divisors)
        if kind == "date":
            return datetime.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"][:19])  # whole seconds
        if kind == "time" and (duration := _ISO_DURATION.fullmatch(cell.attrib[f"{_OFFICE}time-value"])):
            minus, *parts = duration.groups()
            days = sum(float(part or 0) / count for part, count in zip(parts, _PARTS_PER_DAY, strict=True))
            return amount(-days if minus else days, DURATION)
        return shown or cell.get(f"{_OFFICE}string-value", "").strip()


def _number(stored: float, shown: str, divisors: set[float]) -> Cell:
    """`divisors` are those that the workbook's styles use."""
    if _PLAIN_NUMBER.fullmatch(shown) and abs(float(shown) - stored) < _SHOWN_WITHIN * abs(stored):
        return stored
    digits, suffix = split_amount(shown)
    if _ZERO_PADDED.fullmatch(digits) and float(digits) == stored:
        return shown
    # The digits 1.500 may be 1500 with its thousands grouped, so they count as scaled only if a style of
    # the workbook would show them so. A 0 may be any small number, scaled or not.
    if not _shows(digits, stored):
        candidates = [*sorted(divisors), *_USUAL_DIVISORS]
    else:
        candidates = sorted(divisors) if digits.strip("-0.,") else []
    for divisor in candidates:
        if _shows(digits, stored / divisor):
            return scaled(stored, divisor, suffix)
    make = maker_with_unit(suffix) or float
    return make(stored)


def _shows(digits: str, value: float) -> bool:
    """Whether the digits are the value, rounded to as many places as they have."""
    for mark, number in possible_values(digits).items():
        half_step = 0.5 * 10.0 ** -len(digits.partition(mark)[2])
        if abs(abs(number) - abs(value)) <= half_step * 1.001 + 1e-13 * abs(value):
            return True
    return False


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _text(element: Element) -> str:
    if local_name(element) in ("s", "tab", "line-break"):  # s stands for c spaces.
        return " " * min(int(element.get(f"{_TEXT}c", 1)), 100)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
