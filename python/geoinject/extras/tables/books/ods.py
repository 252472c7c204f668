"""OpenDocument spreadsheets."""

import datetime
import itertools
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from ....text.numbers import split_amount
from ..cells import DURATION, Cell, Merge, Row, amount
from .parts import UNCALCULATED, Tab, counted, elements, error_cell, local, with_unit

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_DURATION = re.compile(r"(-?)P(?:([0-9]+)D)?T?(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9.]+)S)?")


def sheets(archive: ZipFile) -> Iterator[Tab]:
    """All the sheets are in one file, so they are read at once. A repeated row is kept once."""
    writer = elements(archive, "meta.xml", "generator") if "meta.xml" in archive.namelist() else ()
    calculates = any("office" in (element.text or "").casefold() for element, _ in writer)
    count = 0
    for table, rows in itertools.groupby(elements(archive, "content.xml", "table-row"), lambda pair: pair[1]):
        runs: list[tuple[range, tuple[Cell, ...]]] = []
        merges: list[Merge] = []
        number = 1
        for row, _ in rows:
            cells: list[Cell] = []
            column, height = 0, _count(row, "rows-repeated")
            for cell in row:
                width = _count(cell, "columns-repeated")
                if (value := _value(cell, calculates)) != "":
                    counted(count + height * (column + width))
                    cells += [""] * (column - len(cells)) + [value] * width
                    down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                    if down * across > 1:
                        merges.append(Merge(number, column, number + down - 1, column + across - 1))
                column += width
            count = counted(count + max(len(row), height * len(cells)))
            if cells:
                runs.append((range(number, number + height), tuple(cells)))
            number += height
        yield table.get(f"{_TABLE}name", ""), _rows(runs), merges


def _rows(runs: list[tuple[range, tuple[Cell, ...]]]) -> Iterator[Row]:
    return ((number, cells) for numbers, cells in runs for number in numbers)


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _value(cell: Element, calculates: bool) -> Cell:
    kind, stored = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
    lines = cell.findall(f"{_TEXT}p")
    text = "\n".join(map(_text, lines)).strip()
    if cell.get(f"{_TABLE}formula"):
        if not calculates and not (float(stored) if stored else text):
            return UNCALCULATED
        if re.fullmatch(r"#[A-Z/0]+[!?]?|Err:[0-9]+", text):
            return error_cell(text)
    if stored and kind == "percentage":
        return amount(float(stored), "fraction")
    if stored and kind in ("float", "currency"):
        number, unit = split_amount(text)
        if re.fullmatch("0[0-9]+", number) and float(number) == float(stored):
            return text
        return (with_unit(unit) or float)(float(stored))
    if kind == "date":
        return datetime.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"][:19])
    if kind == "time" and (match := _DURATION.fullmatch(cell.attrib[f"{_OFFICE}time-value"])):
        days = sum(
            float(part or 0) / per for part, per in zip(match.groups()[1:], (1, 24, 1440, 86400), strict=True)
        )
        return amount(-days if match[1] else days, DURATION)
    return text or cell.get(f"{_OFFICE}string-value", "").strip()


def _text(element: Element) -> str:
    if local(element.tag) in ("s", "tab", "line-break"):
        return " " * min(int(element.get(f"{_TEXT}c", 1)), 100)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
