"""Fortran list-directed input: a deck means the same here as it does to READ(*,*).

It refuses what Fortran would silently misread: a record with too many values, or with too few. Beyond
Fortran, it takes any kind of space for a space, since word processors and e-mail put in non-breaking ones.
"""

import re
from functools import lru_cache
from typing import NoReturn

from ..errors import MOST_FAULTS, InputError, quoted
from ..text.layout import counted

_TOKEN = re.compile(
    r"""
      /.*                                 # A slash ends the record, and the rest is a label.
    | ,
    | (?:[0-9]+\*)?                       # A text such as 'O''Neil' or 2*"A 1", up to a separator.
      (?:'(?:[^']|'')*' | "(?:[^"]|"")*") (?![^\s,/])
    | [^\s,/]+                            # Anything else, such as 140. or 3*90.
    """,
    re.VERBOSE,
)
_REPEATED = re.compile(r"([0-9]+)\*(.*)")  # 3*90. is three values, and 2* is two nulls.
_START_OF_VALUE = re.compile(r"""[-+]?\.?[0-9]|['"]""")  # A number or a quote, unlike a label.
# The mantissa and the exponent of 140., 1.4D2 or 1.4+2. An exponent with a sign needs no letter.
_REAL = re.compile(r"([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:(?:[EeDdQq]|(?=[-+]))([-+]?[0-9]+))?")
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
# A row as saving.py writes it: 'WK-80' 'WK-76' 4. 1* 2.5e-07 /
_PLAIN_ROW = re.compile(r" *'([^']*)' +'([^']*)'((?: +(?:1\*|-?[0-9]{1,30}\.[0-9]*(?:e-[0-9]+)?))*) */")
NULL = ""


class Records:
    """The records of one file. Faults in values gather, but a fault in the layout ends the reading."""

    def __init__(self, text: str, source: str) -> None:
        self._lines = text.split("\n")
        self.source = source
        self.line = 0
        """The number of the last line read."""
        self.faults: list[str] = []

    def add_fault(self, fault: str, column: str | None = None) -> None:
        """Keep a fault on the last line read, to be raised with the others."""
        if len(self.faults) == MOST_FAULTS:
            self.stop(f"the deck has over {MOST_FAULTS} faults, so the rest of it was not read")
        where = f", column {column}" if column else ""
        self.faults.append(f"{self.source}, line {self.line}{where}: {fault}")

    def stop(self, fault: str) -> NoReturn:
        """Raise the faults so far, and last this one, after which the rest cannot be read."""
        raise InputError("\n".join([*self.faults, f"{self.source}, line {self.line}: {fault}"]))

    def read(self, count: int, what: str) -> list[str]:
        """The next record: `count` values as written, with NULL for a null value."""
        values: list[str] = []
        after_value = False  # A comma after a value is a separator. Any other comma marks a null.
        while len(values) < count:
            for token in _TOKEN.findall(self._next_line(what)):
                if token == ",":
                    if not after_value and len(values) < count:
                        values.append(NULL)
                    after_value = False
                elif len(values) == count:
                    if _START_OF_VALUE.match(token):
                        self._stop_at_miscount(what, count, f"{quoted(token)} is one too many")
                    break
                elif token[0] == "/":
                    self._stop_at_miscount(what, count, f"found {len(values)} (1* leaves one empty)")
                else:
                    after_value = True
                    value, times = _expand(token)
                    if not 0 < times <= count - len(values):
                        self._stop_at_miscount(what, count, f"the repeat {quoted(token)} does not fit")
                    values += [value] * times
        return values

    def _next_line(self, what: str) -> str:
        if self.line == len(self._lines):
            if not self._lines[-1]:
                self.line -= 1  # The final line end starts no new line.
            self.stop(f"the deck ends before {what}: it is cut short, or a count above is too large")
        self.line += 1
        return self._lines[self.line - 1]

    def _stop_at_miscount(self, what: str, count: int, fault: str) -> NoReturn:
        self.stop(f"expected {counted(count, 'value')} for {what}, but {fault}")

    def read_texts(self, count: int, what: str) -> list[str]:
        """The next record, which must be `count` texts."""
        return [self.text(token, what) for token in self.read(count, what)]

    def read_plain_row(self, width: int) -> tuple[str, str, list[float]] | None:
        """A fast path: the next line, if it is two texts and `width` numbers or nulls, as we write them."""
        row = _PLAIN_ROW.match(self._lines[self.line]) if self.line < len(self._lines) else None
        if not row:
            return None
        numbers = row[3].replace("1*", "nan").split()
        if len(numbers) != width:
            return None
        self.line += 1
        return row[1].strip(), row[2].strip(), list(map(float, numbers))

    def check_nothing_follows(self) -> None:
        for line in self._lines[self.line :]:
            self.line += 1
            if line.strip():
                self.stop("there is text after 'END'; a file holds one deck")

    def text(self, token: str, what: str) -> str:
        """A value as a text, without its quotes. A null is an empty text."""
        if token == NULL:
            return ""
        quote, inside = token[0], token[1:-1]
        in_quotes = quote in "'\"" and len(token) >= 2 and token[-1] == quote
        if not in_quotes or quote in inside.replace(2 * quote, ""):
            self.stop(f"expected {what} in quotes, but found {quoted(token)}")
        return inside.replace(2 * quote, quote).strip()

    def real(self, token: str, column: str) -> float | None:
        """A value as a number. It is None for a null, and for a fault, which is kept."""
        if token == NULL:
            return None
        value = _parse_real(token)
        if value is None:
            fault = f"{quoted(token)} is not a number"
            if token in ("NR", "nr", "-"):
                fault += " (in a deck, -999 is no recovery and 1* is not monitored)"
            self.add_fault(fault, column)
        elif abs(value) >= 1e308:
            self.add_fault(f"{quoted(token)} is too large", column)
            return None
        return value

    def integer(self, token: str, what: str, least: int, most: int) -> int:
        """A value as a whole number within this range."""
        if not _INTEGER.fullmatch(token) or not least <= int(token) <= most:
            self.stop(f"{what} must be a whole number from {least} to {most:,}, but is {quoted(token)}")
        return int(token)


@lru_cache(maxsize=256)  # A repeat such as 100*1.5 brings the same token many times.
def _parse_real(token: str) -> float | None:
    parts = _REAL.fullmatch(token)
    return float(f"{parts[1]}e{parts[2] or 0}") if parts else None


def _expand(token: str) -> tuple[str, int]:
    """The value in a token, and the number of times that it stands."""
    repeated = _REPEATED.match(token) if "*" in token else None
    if not repeated:
        return token, 1
    # Ten digits are already too many for any record, and int() refuses thousands.
    return repeated[2], int(repeated[1].lstrip("0")[:10] or 0)
