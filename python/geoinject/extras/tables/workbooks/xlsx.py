"""Office Open XML workbooks (ECMA-376)."""

import datetime
import posixpath
import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from ..cells import Cell, Hidden, Merge, NumberedRow, Sheet
from .archives import check_cell_count, elements, local_name
from .cell_formats import BUILT_IN_FORMATS, UNCALCULATED, CellMaker, cell_maker, error_cell

_COLUMN_LETTERS = re.compile("[A-Z]{1,3}")  # AB
_CELL_ADDRESS = re.compile(r"([A-Z]+)\$?([0-9]+)")  # AB12
_MOST_EXACT_DIGITS = 15
_TRUE = ("1", "true")
# A row or a column that is dragged shut is hidden too. Nothing can be seen below these sizes.
_LEAST_HEIGHT = 2.0  # points
_LEAST_WIDTH = 0.3  # characters
_MOST_COLUMNS = 2**14


def read_sheets(archive: ZipFile, source: str) -> Iterator[Sheet]:
    [book_path] = (path for kind, path in _links(archive, "").values() if kind == "officeDocument")
    links = _links(archive, book_path)
    parts = list(elements(archive, book_path, "sheet", "workbookPr", "calcPr"))
    flags = {key: value in _TRUE for part in parts for key, value in part.items()}
    reader = _SheetReader(archive, dict(links.values()), flags)
    for tab in parts:
        if local_name(tab) != "sheet":
            continue
        kind, path = links[next(value for key, value in tab.items() if key.endswith("}id"))]
        if kind == "worksheet":  # A chart may have a tab of its own.
            merges: list[Merge] = []
            hidden_rows: set[int] = set()
            hidden_columns: set[int] = set()
            rows = reader.rows(path, merges, hidden_rows, hidden_columns)
            hidden = Hidden(tab.get("state", "visible") != "visible", hidden_rows, hidden_columns)
            yield Sheet(source, rows, tab.attrib["name"], merges, hidden)


def _links(archive: ZipFile, path: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each file of the archive that this one refers to, by its id."""
    folder, name = posixpath.split(path)
    return {
        link.attrib["Id"]: (
            posixpath.basename(link.attrib["Type"]),
            posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
        )
        for link in elements(archive, posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
    }


class _SheetReader:
    """Holds what the sheets of one workbook share: its texts, its number formats and its settings."""

    def __init__(self, archive: ZipFile, paths: dict[str, str], flags: dict[str, bool]) -> None:
        self._archive, self._paths = archive, paths
        self._cell_count = 0
        # A program that cannot calculate stores 0 for each formula, and asks the spreadsheet to do the work.
        self._needs_calculation = flags.get("fullCalcOnLoad", False) or not flags.get("calcOnSave", True)
        # _x005F_ is how Excel escapes an underscore.
        self._texts = [_text(item).replace("x005F_", "") for item in self._elements("sharedStrings", "si")]
        self._makers = self._makers_by_style(flags.get("date1904", False))

    def _elements(self, kind: str, *names: str) -> Iterator[Element]:
        if self._paths.get(kind) in self._archive.namelist():
            yield from elements(self._archive, self._paths[kind], *names)

    def _makers_by_style(self, dates_from_1904: bool) -> dict[str, CellMaker | None]:
        # The last three are asked for only so that a long run of them does not count as one huge element.
        names = ("numFmts", "cellXfs", "xf", "dxf", "cellStyle")
        lists = {local_name(element): element for element in self._elements("styles", *names)}
        formats = BUILT_IN_FORMATS | {
            int(item.attrib["numFmtId"]): item.get("formatCode", "") for item in lists.get("numFmts", ())
        }
        format_ids = [int(style.get("numFmtId", 0)) for style in lists.get("cellXfs", ())]
        makers = {key: cell_maker(formats.get(key, ""), dates_from_1904) for key in set(format_ids)}
        return {str(style): makers[key] for style, key in enumerate(format_ids)}

    def rows(
        self, path: str, merges: list[Merge], hidden_rows: set[int], hidden_columns: set[int]
    ) -> Iterator[NumberedRow]:
        """The rows of one sheet. The three collections are filled as their members are met."""
        number = 0
        for element in elements(self._archive, path, "row", "mergeCell", "cols"):
            if element.tag.endswith("mergeCell"):
                merges.append(_range(element.attrib["ref"]))
                continue
            if element.tag.endswith("cols"):
                hidden_columns.update(_hidden_columns(element))
                continue
            number = int(element.get("r") or number + 1)
            if element.get("hidden") in _TRUE or float(element.get("ht") or "inf") < _LEAST_HEIGHT:
                hidden_rows.add(number)
            cells = self._cells(element, merges)
            self._cell_count += max(len(element), len(cells))
            check_cell_count(self._cell_count)
            yield number, cells

    def _cells(self, row: Element, merges: list[Merge]) -> list[Cell]:
        """The cells of one row. This loop takes most of the time, so a number is read without a call."""
        value_tag, makers = row.tag.removesuffix("row") + "v", self._makers
        cells: list[Cell] = []
        column = -1
        for cell in row:
            address = cell.get("r")
            column = _column_index(address.rstrip("0123456789")) if address else column + 1
            if len(cell) == 0:  # It has only a style.
                continue
            kind, text = cell.get("t", "n"), cell.findtext(value_tag)
            value: Cell
            if cell[0].tag != value_tag and self._is_uncalculated(cell[0], kind, text):
                value = UNCALCULATED
                if cell[0].get("t") == "array":  # The formula stands for every cell that it would fill.
                    merges.append(_range(cell[0].attrib["ref"]))
            elif kind != "n" or not text:
                value = self._non_number(cell, kind, text or "")
            elif make := makers.get(cell.get("s", "0")):
                value = make(float(text))
            else:  # A long serial number may be a well's name, which must keep all its digits.
                value = text if len(text) > _MOST_EXACT_DIGITS and text.isdigit() else float(text)
            if column == len(cells):
                cells.append(value)
            elif value != "":
                cells += [""] * (column + 1 - len(cells))
                cells[column] = value
        return cells

    def _is_uncalculated(self, first_child: Element, kind: str, stored: str | None) -> bool:
        if not first_child.tag.endswith("}f"):  # It is no formula.
            return False
        if self._needs_calculation:
            return stored in (None, "", "0")
        return not stored and kind not in ("str", "inlineStr")  # A formula may well give an empty text.

    def _non_number(self, cell: Element, kind: str, text: str) -> Cell:
        if kind == "inlineStr":
            return _text(cell[-1])
        if not text or kind == "str":  # the result of a formula
            return text.strip()
        if kind == "s":  # a shared text
            return self._texts[int(text)]
        if kind == "d":  # an ISO date, or a time of day
            return datetime.datetime.fromisoformat(text.rstrip("Z")) if "-" in text else text
        if kind == "b":
            return str(text == "1")
        return error_cell(text)


def _hidden_columns(groups: Element) -> Iterator[int]:
    for group in groups:
        if group.get("hidden") in _TRUE or float(group.get("width") or "inf") < _LEAST_WIDTH:
            first, last = int(group.get("min", 1)), int(group.get("max", 0))
            yield from range(max(first - 1, 0), min(last, _MOST_COLUMNS))


def _text(item: Element) -> str:
    """A text, whether plain or in runs of different fonts, without any guide to its pronunciation (rPh)."""
    if len(item) == 1 and len(item[0]) == 0:
        text = item[0].text or ""
    else:
        parts = (part for child in item if local_name(child) != "rPh" for part in child.iter())
        text = "".join(part.text or "" for part in parts if local_name(part) == "t")
    return text.replace("_x000D_", "").strip()  # an escaped carriage return


@cache
def _column_index(letters: str) -> int:
    """0 for A, and 26 for AA."""
    if not _COLUMN_LETTERS.fullmatch(letters):
        raise ValueError(f"there is no column {letters}")
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _range(reference: str) -> Merge:
    """The cells of a reference such as A1:C2, or A1."""
    corners = _CELL_ADDRESS.findall(reference)
    (left, top), (right, bottom) = corners[0], corners[-1]
    return Merge(int(top), _column_index(left), int(bottom), _column_index(right))
