"""Numbers and columns as plain text."""

import textwrap
from collections.abc import Sequence

from .._fortran import Floats

_LINE_WIDTH = 88


def format_number(value: float | None, digits: int = 6) -> str:
    """A number to this many significant digits, or a dash if there is none."""
    return "-" if value is None else f"{value:.{digits}g}"


def format_numbers(values: Floats, form: str = "%.6g") -> list[str]:
    """Many numbers, each in this format."""
    return [form % value for value in values.tolist()]


def columns(rows: Sequence[Sequence[str]], align: str, indent: str = "  ") -> list[str]:
    """The rows in columns. `align` has "<" or ">" for each column, and its last serves for any more."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = align.ljust(len(widths), align[-1])
    cell_formats = [f"{{:{side}{width}}}" for side, width in zip(sides, widths, strict=False)]
    row_format = indent + "  ".join(cell_formats)
    return [row_format.format(*row).rstrip() for row in rows]


def counted(count: int, noun: str) -> str:
    """A count with its noun, as "1 well" or "2 wells"."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def wrapped(text: str, indent: str = "") -> list[str]:
    """A paragraph as lines. A name such as WK-107 is never split."""
    return textwrap.wrap(
        text,
        _LINE_WIDTH,
        initial_indent=indent,
        subsequent_indent=indent,
        break_on_hyphens=False,
        break_long_words=False,
    )
