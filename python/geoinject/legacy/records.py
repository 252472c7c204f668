"""Fortran list-directed input: whatever this accepts, READ(*,*) reads alike.

It refuses what Fortran would silently misread: a record with too many values, or with too few.
"""

import re
from typing import NoReturn

from ..errors import InputError, quoted

_ENDS = r"(?![^ \t,/])"
_TOKEN = re.compile(rf"""/.*|,|(?:[0-9]+\*)?(?:'(?:[^']|'')*'{_ENDS}|"(?:[^"]|"")*"{_ENDS})|[^ \t,/]+""")
_REPEAT = re.compile(r"([0-9]+)\*(.*)")
_VALUE = re.compile(r"""[-+]?\.?[0-9]|['"]""")
# An exponent with a sign needs no letter: 1.4+2 is 140.
_REAL = re.compile(
    r"([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:(?:[EeDdQq]|(?=[-+]))([-+]?[0-9]+))?"
).fullmatch
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}").fullmatch
_PLAIN_ROW = re.compile(r" *'([^']*)' +'([^']*)'((?: +(?:1\*|-?[0-9]{1,30}\.[0-9]*(?:e-[0-9]+)?))*) */").match
NULL = ""


class Records:
    """The records of one file. Faults in values gather in `faults`; one in the layout ends the reading."""

    def __init__(self, text: str, source: str) -> None:
        self._lines = text.split("\n")
        self.source = source
        self.line = 0
        self.faults: list[str] = []

    def note(self, fault: str, column: str | None = None) -> None:
        where = f", column {column}" if column else ""
        self.faults.append(f"{self.source}, line {self.line}{where}: {fault}")

    def stop(self, fault: str) -> NoReturn:
        self.note(fault)
        raise InputError("\n".join(self.faults[:200] + self.faults[200:][-1:]))

    def read(self, count: int, what: str) -> list[str]:
        """The next record: `count` values as written, with NULL for a null value."""
        values: list[str] = []
        after_value = False
        while len(values) < count:
            if self.line == len(self._lines):
                self.line -= not self._lines[-1]
                self.stop(f"the deck ends before {what}: it is cut short, or a count above is too large")
            self.line += 1
            for token in _TOKEN.findall(self._lines[self.line - 1]):
                if token[0] == "/":
                    if len(values) < count:
                        self._miscount(what, count, f"found {len(values)} (1* leaves one empty)")
                elif token == ",":
                    if not after_value and len(values) < count:
                        values.append(NULL)
                    after_value = False
                elif len(values) == count:
                    if _VALUE.match(token):
                        self._miscount(what, count, f"{quoted(token)} is one too many")
                    break
                else:
                    after_value = True
                    if token == "1*":
                        values.append(NULL)
                    elif "*" in token and (repeat := _REPEAT.match(token)):
                        times = int(repeat[1].lstrip("0")[:10] or 0)
                        if not 0 < times <= count - len(values):
                            self._miscount(what, count, f"the repeat {quoted(token)} does not fit")
                        values += [repeat[2]] * times
                    else:
                        values.append(token)
        return values

    def plain_row(self, width: int) -> tuple[str, str, list[float]] | None:
        """For speed: the next line, if it is two texts and `width` numbers or nulls, as we write them."""
        row = _PLAIN_ROW(self._lines[self.line]) if self.line < len(self._lines) else None
        if not row or len(numbers := row[3].replace("1*", "nan").split()) != width:
            return None
        self.line += 1
        return row[1].strip(), row[2].strip(), list(map(float, numbers))

    def finish(self) -> None:
        for line in self._lines[self.line :]:
            self.line += 1
            if line.strip():
                self.stop("there is text after 'END'; a file holds one deck")

    def text(self, token: str, what: str) -> str:
        if not token:
            return ""
        quote = token[0]
        if (
            quote not in "'\""
            or len(token) < 2
            or token[-1] != quote
            or quote in token[1:-1].replace(2 * quote, "")
        ):
            self.stop(f"expected {what} in quotes, but found {quoted(token)}")
        return token[1:-1].replace(2 * quote, quote).strip()

    def real(self, token: str, column: str) -> float | None:
        if not (parts := _REAL(token)):
            if token:
                hint = " (in a deck, -999 is no recovery and 1* is not monitored)" * (
                    token in ("NR", "nr", "-")
                )
                self.note(f"{quoted(token)} is not a number{hint}", column)
            return None
        if abs(value := float(f"{parts[1]}e{parts[2] or 0}")) < 1e308:
            return value
        self.note(f"{quoted(token)} is too large", column)
        return None

    def count(self, token: str, what: str, least: int, most: int) -> int:
        if not _INTEGER(token) or not least <= int(token) <= most:
            self.stop(f"{what} must be a whole number from {least} to {most:,}, but is {quoted(token)}")
        return int(token)

    def _miscount(self, what: str, count: int, fault: str) -> NoReturn:
        self.stop(f"expected {count} value{'s' * (count > 1)} for {what}, but {fault}")
