"""The rows of a CSV file or a DataFrame, before any meaning is given to them."""

import csv
import datetime
import io
import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from numbers import Real
from typing import Any, NamedTuple

from ...errors import InputError
from ...text.decoding import decode
from ...text.results import FORMULA

Cell = str | float | datetime.datetime
Row = tuple[int, Sequence[Cell]]
HEADER_WITHIN = 100
"""The header is among this many first rows."""
MOST_CELLS = 40_000_000
DURATION = "days elapsed"


"""Text that a spreadsheet would run. In a CSV file, one more apostrophe goes before it."""


class Amount(float):
    """A number whose cell gives its unit: "fraction" if it is shown as a percentage, DURATION, or another."""

    __slots__ = ("unit",)
    unit: str


class Unusable(str):
    """Stands for a cell that has no value to trust, and says why."""


class Merge(NamedTuple):
    """Rows count from 1 and columns from 0. Both ends belong to the range."""

    top: int
    left: int
    bottom: int
    right: int


class Cells(NamedTuple):
    source: str
    rows: Iterator[Row]
    title: str = ""
    merges: Sequence[Merge] = ()
    """Complete only once the rows have been read."""
    delimiter: str | None = None
    ends_abruptly: bool = False


def amount(value: float, unit: str) -> Amount:
    cell = Amount(value)
    cell.unit = unit
    return cell


def as_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell if cell.isprintable() else " ".join(cell.split())
    return repr(float(cell)).removesuffix(".0") if isinstance(cell, float) else str(cell)


def csv_cells(data: bytes, source: str, score: Callable[[Sequence[Cell]], float]) -> Cells:
    """The delimiter is the one that gives the header that `score` likes best."""
    text = decode(data, source)
    lines = text.split("\n", HEADER_WITHIN)[:HEADER_WITHIN]
    declared = re.fullmatch(r'"?sep=([^"\w])"?[,;\t ]*', lines[0], re.IGNORECASE)
    marks = declared[1] if declared else ",;\t|"

    def split(k: int, mark: str, most: int) -> list[str]:
        nearby = (line[:20_000] + "\n" for line in lines[k : k + most])
        return [cell.strip() for cell in next(csv.reader(nearby, delimiter=mark, skipinitialspace=True))]

    best, first, delimiter = 0.0, int(bool(declared)), max(marks, key="".join(lines[:1]).count)
    for k in range(len(lines)):
        splits = {mark: split(k, mark, 20) for mark in marks}  # A header may be wrapped over several lines.
        found, _, mark = max(
            ((score(row), len(row), mark) for mark, row in splits.items()), key=lambda t: t[:2]
        )
        if found > best:
            best, first, delimiter = found, k, mark
    titles = [(k + 1, split(k, delimiter, 1)) for k in range(bool(declared), first)]
    body = re.sub(rf'" +(?=[{re.escape(delimiter)}\n])', '"', text.split("\n", first)[-1])
    tidy = _unguarded if "'" in body or "=" in body else str.strip

    def rows() -> Iterator[Row]:
        yield from titles
        source_lines = io.TextIOWrapper(io.BytesIO(body.encode()), "utf-8", newline="\n")
        reader = csv.reader(source_lines, delimiter=delimiter, skipinitialspace=True, strict=True)
        number = first + 1
        try:
            for row in reader:
                yield number, list(map(tidy, row))
                number = first + reader.line_num + 1
        except csv.Error as error:
            raise InputError(
                f"{source}, row {number}: a quote is not closed, or the file is truncated ({error})"
            ) from None

    return Cells(source, rows(), delimiter=delimiter, ends_abruptly=not text.endswith("\n"))


def _unguarded(text: str) -> str:
    text = text.strip()
    if text[:1] == "'" and FORMULA.match(text):
        return text[1:]
    return text[2:-1] if text[:1] == "=" and re.fullmatch(r'="[^"]*"', text) else text


def frame_cells(frame: Any, source: str) -> Cells:
    """Rows are numbered as in the CSV file that the frame would make: the header is row 1."""
    depth = frame.columns.nlevels
    labels = [label if depth > 1 else (label,) for label in frame.columns]
    named = {label[0] for label in labels}
    series = [frame.iloc[:, k] for k in range(len(labels))]
    for k, name in reversed(list(enumerate(frame.index.names))):
        level = frame.index.get_level_values(k)
        if name not in named and (name is not None or (level.dtype.kind == "O" and len(level))):
            labels.insert(0, ("" if name is None else name, *[""] * (depth - 1)))
            series.insert(0, level.to_series())
    header = [
        [re.sub(r"^Unnamed: \d+_level_\d+$", "", str(label[k])) for label in labels] for k in range(depth)
    ]
    columns = (map(_cell, one.astype(object).where(one.notna(), None).tolist()) for one in series)
    return Cells(source, enumerate(itertools.chain(header, zip(*columns, strict=True)), 1))


def _cell(value: object) -> Cell:
    if type(value) is float or isinstance(value, datetime.datetime):
        return value
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, datetime.timedelta):
        return amount(value / datetime.timedelta(1), DURATION)
    if isinstance(value, Real) and not isinstance(value, bool):
        return str(value) if isinstance(value, int) and abs(value) > 2**53 else float(value)
    return "" if value is None else str(value).strip()
