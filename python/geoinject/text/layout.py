"""Numbers and columns as plain text."""

import textwrap
from collections.abc import Sequence

from .._fortran import Floats


def format_number(value: float | None, digits: int = 6) -> str:
    return "-" if value is None else f"{value:.{digits}g}"


def format_numbers(values: Floats, form: str = "%.6g") -> list[str]:
    return (f"{form} " * len(values) % tuple(values.tolist())).split()


def columns(rows: Sequence[Sequence[str]], align: str, indent: str = "  ") -> list[str]:
    """The rows in columns. `align` has "<" or ">" for each column; its last serves for any more."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = align.ljust(len(widths), align[-1])
    form = indent + "  ".join(
        [f"%{-w if side == '<' else w}s" for side, w in zip(sides, widths, strict=False)]
    )
    return [(form % tuple(row)).rstrip() for row in rows]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + "s" * (count != 1)


def wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(
        text,
        88,
        initial_indent=indent,
        subsequent_indent=indent,
        break_on_hyphens=False,
        break_long_words=False,
    )
