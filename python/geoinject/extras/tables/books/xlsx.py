"""Office Open XML workbooks (ECMA-376)."""

import datetime
import posixpath
import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from ..cells import Cell, Merge, Row
from .parts import BUILT_IN, UNCALCULATED, Tab, counted, elements, error_cell, local, shown_by


def sheets(archive: ZipFile) -> Iterator[Tab]:
    [path] = (path for kind, path in _links(archive, "").values() if kind == "officeDocument")
    links = _links(archive, path)
    parts = [element for element, _ in elements(archive, path, "sheet", "workbookPr", "calcPr")]
    settings = {key: value in ("1", "true") for part in parts for key, value in part.items()}
    book = _Book(archive, dict(links.values()), settings)
    for part in parts:
        if local(part.tag) == "sheet":
            kind, path = links[next(value for key, value in part.items() if key.endswith("}id"))]
            if kind == "worksheet":
                merges: list[Merge] = []
                yield part.attrib["name"], book.rows(path, merges), merges


def _links(archive: ZipFile, path: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that this one refers to."""
    folder, name = posixpath.split(path)
    return {
        link.attrib["Id"]: (
            posixpath.basename(link.attrib["Type"]),
            posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
        )
        for link, _ in elements(archive, posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
    }


class _Book:
    def __init__(self, archive: ZipFile, paths: dict[str, str], settings: dict[str, bool]) -> None:
        def part(kind: str, *names: str) -> Iterator[Element]:
            if paths.get(kind) in archive.namelist():
                yield from (element for element, _ in elements(archive, paths[kind], *names))

        self._archive, self._cells = archive, 0
        # A program that cannot calculate stores 0 for each formula, and leaves the work to the spreadsheet.
        self._stale = settings.get("fullCalcOnLoad", False) or not settings.get("calcOnSave", True)
        self._strings = [_text(item).replace("x005F_", "") for item in part("sharedStrings", "si")]
        styles = {local(e.tag): e for e in part("styles", "numFmts", "cellXfs", "xf", "dxf", "cellStyle")}
        codes = BUILT_IN | {
            int(e.attrib["numFmtId"]): e.get("formatCode", "") for e in styles.get("numFmts", ())
        }
        shown = cache(lambda code: shown_by(codes.get(int(code), ""), settings.get("date1904", False)))
        self._shown = {str(k): shown(xf.get("numFmtId", 0)) for k, xf in enumerate(styles.get("cellXfs", ()))}

    def rows(self, path: str, merges: list[Merge]) -> Iterator[Row]:
        number, shown = 0, self._shown
        for row, _ in elements(self._archive, path, "row", "mergeCell"):
            if row.tag.endswith("mergeCell"):
                merges.append(_range(row.attrib["ref"]))
                continue
            number, column = int(row.get("r") or number + 1), -1
            value_tag = row.tag.removesuffix("row") + "v"
            cells: list[Cell] = []
            for cell in row:
                place = cell.get("r")
                column = _column(place.rstrip("0123456789")) if place else column + 1
                if not len(cell):
                    continue
                kind, text = cell.get("t", "n"), cell.findtext(value_tag)
                value: Cell
                if cell[0].tag != value_tag and self._uncalculated(cell, kind, text, merges):
                    value = UNCALCULATED
                elif kind != "n" or not text:
                    value = self._other(cell, kind, text or "")
                elif show := shown.get(cell.get("s", "0")):
                    value = show(float(text))
                else:
                    value = text if len(text) > 15 and text.isdigit() else float(text)
                if column == len(cells):
                    cells.append(value)
                elif value != "":
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = value
            self._cells = counted(self._cells + max(len(row), len(cells)))
            yield number, cells

    def _uncalculated(self, cell: Element, kind: str, text: str | None, merges: list[Merge]) -> bool:
        formula = cell[0]
        if not formula.tag.endswith("}f"):
            return False
        lacking = (self._stale and text in (None, "", "0")) or (not text and kind not in ("str", "inlineStr"))
        if lacking and formula.get("t") == "array":  # It stands for every cell that it would fill.
            merges.append(_range(formula.attrib["ref"]))
        return lacking

    def _other(self, cell: Element, kind: str, text: str) -> Cell:
        if kind == "inlineStr":
            return _text(cell[-1])
        if not text or kind == "str":
            return text.strip()
        if kind == "s":
            return self._strings[int(text)]
        if kind == "d":
            return datetime.datetime.fromisoformat(text.rstrip("Z")) if "-" in text else text
        return str(text == "1") if kind == "b" else error_cell(text)


def _text(item: Element) -> str:
    """Plain or in runs, without any guide to its pronunciation."""
    if len(item) == 1 and not len(item[0]):
        text = item[0].text or ""
    else:
        runs = (part for child in item if local(child.tag) != "rPh" for part in child.iter())
        text = "".join(part.text or "" for part in runs if local(part.tag) == "t")
    return text.replace("_x000D_", "").strip()


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(f"there is no column {letters}")
    return sum((ord(letter) - 64) * 26**k for k, letter in enumerate(reversed(letters))) - 1


def _range(text: str) -> Merge:
    corners = re.findall(r"([A-Z]+)\$?([0-9]+)", text)
    (left, top), (right, bottom) = corners[0], corners[-1]
    return Merge(int(top), _column(left), int(bottom), _column(right))
