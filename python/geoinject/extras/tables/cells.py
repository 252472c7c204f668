"""The cells of a sheet, as they are stored, before any meaning is given to them."""

import datetime
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

from ...text.numbers import BOUND, split_amount

Cell = str | float | datetime.datetime
"""An empty cell is the empty text."""
NumberedRow = tuple[int, Sequence[Cell]]
"""A row's number, counted from 1 as a spreadsheet shows it, and its cells."""
HeaderScore = Callable[[Sequence[Cell]], float]
"""Says how much a row looks like the header. Zero is not at all."""

NAN_TEXTS = ("NaN", "nan", "NAN", "-nan")
"""How programs and loggers write a missing number."""
HEADER_WITHIN = 100
"""The header is looked for in this many rows at the top, unless the user names one that is lower."""
DURATION = "days elapsed"
"""The unit of a cell that is shown as a time, such as 36:00:00. Its value is in days."""
_STARTS_LIKE_A_NUMBER = re.compile(r"(?!1 ?(/|per) ?[lLmM])[-+<>.]*[0-9]")  # 12, -.5 or >90 d, but not 1/l


class Amount(float):
    """A number whose cell gives its unit: "fraction" if it is shown as a percentage, DURATION, or another."""

    __slots__ = ("unit",)
    unit: str


class Scaled(float):
    """A number that its cell shows divided by `divisor`, and followed by the text `suffix`."""

    __slots__ = ("divisor", "suffix")
    divisor: float
    suffix: str


class Unusable(str):
    """Stands for a cell that has no value to trust. Its text says why.

    It is an error only if it is used, so that a broken formula in a column of no interest does no harm.
    """


class Merge(NamedTuple):
    """A range of merged cells. Rows count from 1 and columns from 0. Both ends belong to the range."""

    top: int
    left: int
    bottom: int
    right: int


class Hidden(NamedTuple):
    """What a workbook hides of one sheet. Rows count from 1 and columns from 0."""

    sheet: bool = False
    rows: Collection[int] = ()
    columns: Collection[int] = ()


class Sheet(NamedTuple):
    """The cells of a CSV file, of a DataFrame, or of one sheet of a workbook."""

    source: str
    """What messages call it."""
    rows: Iterator[NumberedRow]
    """They are read on demand, and only once."""
    title: str = ""
    merges: Sequence[Merge] = ()
    """Complete only once the rows have been read, because a workbook lists its merged cells last."""
    hidden: Hidden = Hidden()
    """Likewise complete only once the rows have been read."""
    delimiter: str | None = None
    """None unless the sheet is a text file."""
    ends_abruptly: bool = False
    """Whether the text has no line end after its last row."""
    encoding_is_assumed: bool = False
    """Whether the text is not Unicode, and the user has not said what it is."""


def amount(value: float, unit: str) -> Amount:
    cell = Amount(value)
    cell.unit = unit
    return cell


def scaled(value: float, divisor: float, suffix: str) -> Scaled:
    cell = Scaled(value)
    cell.divisor, cell.suffix = divisor, suffix.strip()
    return cell


def as_text(cell: Cell) -> str:
    """The cell as one line of text. A whole number has no decimals, so that 7.0 can name the well 7."""
    if isinstance(cell, str):
        return cell if cell.isprintable() else " ".join(cell.split())
    if isinstance(cell, float):
        return repr(float(cell)).removesuffix(".0")
    return str(cell)


def is_value(cell: Cell) -> bool:
    """Whether a cell is data, as 12 and >90 are."""
    return type(cell) is not str or bool(_STARTS_LIKE_A_NUMBER.match(cell))


def unit_of(cell: Cell) -> str:
    """The unit that is typed in a cell or set in its format, or ""."""
    if isinstance(cell, Amount):
        return "days" if cell.unit == DURATION else cell.unit
    if isinstance(cell, str) and cell.strip("0123456789.,-"):
        return split_amount(BOUND.sub("", cell, 1))[1]
    return ""


def is_blank(cells: Sequence[Cell]) -> bool:
    return cells.count("") == len(cells)
