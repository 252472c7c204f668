"""The rows of a CSV file, a workbook or a DataFrame, before any meaning is given to them."""

import csv
import datetime
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from numbers import Real
from typing import Any, NamedTuple

from ..errors import InputError
from ..text.decoding import MOST_BYTES, decode

Cell = str | float | datetime.datetime
Row = tuple[int, Sequence[Cell]]
HEADER_WITHIN = 100
"""The header is among this many first rows."""

FORMULA = re.compile(r"'*[=+\-@]")
"""Text that a spreadsheet would run. In a CSV file, one more apostrophe goes before it."""
_UNCOMPUTED = "a formula with no stored value (open the workbook and save it)"


class Percentage(float):
    """A fraction that its cell shows as a percentage."""


class Cells(NamedTuple):
    source: str
    rows: Iterator[Row]
    delimiter: str | None = None
    ends_abruptly: bool = False


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def csv_cells(data: bytes, source: str, score: Callable[[Sequence[Cell]], int]) -> Cells:
    """The rows from the header on. The delimiter and the header are those that `score` likes best."""
    text = decode(data, source)
    lines = text.split("\n", HEADER_WITHIN)[:HEADER_WITHIN]
    declared = re.fullmatch(r'"?sep=([^"\w])"?[,;\t ]*', lines[0], re.IGNORECASE)
    best, first, delimiter = 0, next(k for k, line in enumerate([*lines, "."]) if line.strip()), ","
    for mark in declared[1] if declared else ",;\t|":
        for k in range(len(lines)):
            # A header cell may be wrapped over several lines.
            nearby = (line[:20_000] + "\n" for line in lines[k : k + 20])
            if (found := score(next(csv.reader(nearby, delimiter=mark, skipinitialspace=True)))) > best:
                best, first, delimiter = found, k, mark
    body = re.sub(rf'" +(?=[{re.escape(delimiter)}\n])', '"', text.split("\n", first)[-1])

    def rows() -> Iterator[Row]:
        reader = csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=True, strict=True)
        number = first + 1
        try:
            for row in reader:
                yield number, [_unguarded(cell.strip()) for cell in row]
                number = first + reader.line_num + 1
        except csv.Error as error:
            raise InputError(
                f"{source}, row {number}: a quote is not closed, or the file is truncated ({error})"
            ) from None

    return Cells(source, rows(), delimiter, not text.endswith("\n"))


def _unguarded(text: str) -> str:
    if text[:1] == "'" and FORMULA.match(text):
        return text[1:]
    return text[2:-1] if text[:1] == "=" and re.fullmatch(r'="[^"]*"', text) else text


def workbook_cells(data: bytes, source: str, name: str, or_first: bool, most: int) -> Cells | None:
    """The sheet of this name, else the first if `or_first`. Reading stops past `most` rows with values."""
    import openpyxl

    def load(values: bool) -> tuple[str, list[list[Any]]] | None:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
        named = [sheet for sheet in book.worksheets if sheet.title.strip().casefold() == name]
        if not named and not or_first:
            return None
        sheet = (named or book.worksheets)[0]
        sheet.reset_dimensions()
        filled = (list(row) for row in sheet.iter_rows() if any(hasattr(cell, "row") for cell in row))
        kept = (row for row in filled if values or any(cell.value is not None for cell in row))
        return sheet.title, list(kept if values else itertools.islice(kept, most + HEADER_WITHIN + 1))

    try:
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 5 * MOST_BYTES:
            raise ValueError("it unpacks to too much")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if (loaded := load(False)) is None:
                return None
            title, rows = loaded
            stored = {}
            if any(cell.data_type == "f" for row in rows for cell in row) and (computed := load(True)):
                stored = {c.coordinate: c for row in computed[1] for c in row if hasattr(c, "row")}
            table = [
                (next(cell.row for cell in row if cell.value is not None), [_shown(c, stored) for c in row])
                for row in rows
            ]
    except Exception as error:  # A damaged workbook can fail anywhere in zipfile, the XML parser or openpyxl.
        raise InputError(
            f"{source}: the workbook is damaged, truncated or not .xlsx ({error}); save it as .xlsx or CSV"
        ) from None
    return Cells(f"{source}, sheet {title}", iter(table))


def _shown(cell: Any, stored: dict[str, Any]) -> Cell:
    if cell.data_type == "f":
        cell = stored[cell.coordinate]
        if cell.value is None and cell.data_type != "str":
            return _UNCOMPUTED
    value = _cell(cell.value)
    if isinstance(value, float):
        style = re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        if "%" in style:
            return Percentage(value)
        if re.fullmatch("00+", style) and value.is_integer():
            return f"{value:0{len(style)}.0f}"
    return value


def frame_cells(frame: Any, source: str) -> Cells:
    """Rows are numbered as in the CSV file that the frame would make: the header is row 1."""
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    body = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    rows = itertools.chain([[str(name) for name in frame.columns]], body)
    return Cells(source, ((number, [_cell(value) for value in row]) for number, row in enumerate(rows, 1)))


def _cell(value: object) -> Cell:
    if isinstance(value, Real) and not isinstance(value, bool):
        return str(value) if isinstance(value, int) and abs(value) > 2**53 else float(value)
    if isinstance(value, datetime.datetime):
        return value
    return "" if value is None else str(value).strip()
