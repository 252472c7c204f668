"""Fortran list-directed input: what READ(*,*) reads, we read to the same values, or we refuse it.

We refuse what Fortran would silently misread, such as a record with too many values or too few, and what
compilers read in different ways. Beyond Fortran, a line that begins with ! is a comment, and any kind of
space is a space, since word processors and e-mail put in non-breaking ones.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NoReturn

from ..errors import MOST_FAULTS, InputError, quoted
from ..text.layout import counted
from ..text.numbers import split_amount
from ..text.units import is_unit
from .cards import card_numbers

_TOKEN = re.compile(
    r"""\s* (
      [,/;]
    | (?:[0-9]+\*)? ['"]                  # The start of a text such as 'O''Neil' or 2*"A 1".
    | [^\s,/;]+                           # Anything else, such as 140., 3*90. or WK-80.
    )""",
    re.VERBOSE,
)
_OPENING_QUOTE = re.compile(r"""(?:[0-9]+\*)?['"]""")
_INSIDE_QUOTES = {quote: re.compile(f"(?:[^{quote}]+|{quote}{quote})*") for quote in "'\""}
_END_OF_VALUE = re.compile(r"[\s,/;]|$")
_REST_OF_WORD = re.compile(r"/[^\s,]+")  # The /h of t/h
_REPEATED = re.compile(r"([0-9]+)\*(.*)")  # 3*90. is three values, and 2* is two nulls.
_START_OF_VALUE = re.compile(r"""[-+]?\.?[0-9]|['"]""")  # A number or a quote, unlike a label.
# The mantissa and the exponent of 140., 1.4D2 or 1.4+2. An exponent with a sign needs no letter.
_REAL = re.compile(r"([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:(?:[EeDdQq]|(?=[-+]))([-+]?[0-9]+))?")
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
# A row as saving.py writes it: 'WK-80' 'WK-76' 4. 1* 2.5e-07 /
_PLAIN_ROW = re.compile(
    r" *'([^']*)' +'([^']*)'((?: +(?:1\*|-?[0-9]{1,30}\.[0-9]*(?:e-[0-9]+)?))*) *(?:/ [a-z]+ [0-9]+ *)?"
)
NULL = ""


class Records:
    """The records of one file. Faults in values gather, but a fault in the layout ends the reading."""

    def __init__(self, text: str, source: str) -> None:
        self._lines = text.split("\n")
        records = (k for k, line in enumerate(self._lines, 1) if line.strip() and not _is_comment(line))
        self._cards = card_numbers(self._lines, next(records, 1))
        self._text, self._column = "", 0  # The last line read, and how much of it has been taken.
        self.source = source
        self.line = 0
        """The number of the last line read."""
        self.faults: list[str] = []
        self.warnings: list[str] = []

    def add_fault(self, fault: str, column: str | None = None) -> None:
        """Keep a fault on the last line read, to be raised with the others."""
        if len(self.faults) == MOST_FAULTS:
            self.stop(f"the deck has over {MOST_FAULTS} faults, so the rest of it was not read")
        where = f", column {column}" if column else ""
        self.faults.append(f"{self.source}, line {self.line}{where}: {fault}")

    def stop(self, fault: str) -> NoReturn:
        """Raise the faults so far, and last this one, after which the rest cannot be read."""
        raise InputError("\n".join([*self.faults, f"{self.source}, line {self.line}: {fault}"]))

    @property
    def label(self) -> str:
        """What follows the last value read on its line, but for a card number."""
        return self._text[self._column : self._cards.get(self.line)]

    def _is_in_card_number(self) -> bool:
        """Where only one line has such a number, and its record needs it, it is a value after all."""
        return len(self._cards) > 1 and self.line in self._cards and self._column > self._cards[self.line]

    def read(self, count: int, what: str) -> list[str]:
        """The next record: `count` values as written, with NULL for a null value."""
        values: list[str] = []
        if count == 0:
            return values
        self._start_line(what)
        first_line = self.line

        def refuse(fault: str) -> NoReturn:
            start = f", which begins on line {first_line}" if self.line > first_line else ""
            self.stop(f"expected {counted(count, 'value')} for {what}{start}, but {fault}")

        for token in self._values(what):
            if not values:
                first_line = self.line
            if self._is_in_card_number():
                refuse("Fortran would take the card number in columns 73-80 for one of them")
            if token == "/":
                refuse(f"found {len(values)} (1* leaves one empty)")
            if token.startswith("!"):
                refuse(f"found {len(values)} before the !; put a comment on a line of its own")
            value, times = _expand(token)
            if not 0 < times <= count - len(values):
                refuse(f"the repeat {quoted(token)} does not fit")
            values += [value] * times
            if self._text.startswith(("/", ";"), self._column):
                self._check_end_of_word(token, is_last=len(values) == count)
            if len(values) == count:
                break
        rest = self.label.replace(",", " ").split(maxsplit=1)
        if rest and _START_OF_VALUE.match(rest[0]):
            refuse(f"{quoted(rest[0])} is one too many")
        return values

    def _values(self, what: str) -> Iterator[str]:
        """The values from here on, as written, with NULL for a null. A slash comes as if it were one."""
        after_value = False  # A comma after a value is a separator. Any other comma marks a null.
        # Against the standard, gfortran sees no null in a comma that follows a blank first line of a record,
        # or a line that holds only a separator.
        in_doubt = not self._text.strip()
        while True:
            match = _TOKEN.match(self._text, self._column)
            if not match:
                self._start_line(what)
                continue
            token, self._column = match[1], match.end()
            if token == ";":
                self._stop_at_semicolon()
            if token != ",":
                after_value, in_doubt = True, False
                yield token + self._rest_of_text(token[-1]) if _OPENING_QUOTE.fullmatch(token) else token
            elif after_value:
                after_value, in_doubt = False, self._text.strip() == ","
            elif in_doubt:
                self.stop(
                    "compilers differ on whether the comma that begins this line marks a null; write 1*"
                )
            else:
                yield NULL

    def _rest_of_text(self, quote: str) -> str:
        """What follows an opening quote, up to the closing one. A line end within it adds nothing."""
        first_line, parts = self.line, []
        while True:
            inside = _INSIDE_QUOTES[quote].match(self._text, self._column)
            assert inside is not None  # It may match nothing.
            parts.append(inside[0])
            self._column = inside.end() + 1
            is_closed = inside.end() < len(self._text)
            if is_closed and _END_OF_VALUE.match(self._text, self._column):
                return "".join(parts) + quote
            if self._is_in_card_number():
                self.stop("a text in quotes is not closed before the card number in columns 73-80")
            if is_closed or self.line == len(self._lines):
                self.line = first_line
                self.stop(
                    f"the text {quoted(parts[0])} needs a closing quote and then a space; "
                    "a quote inside a text is doubled"
                )
            self._next_line()

    def _check_end_of_word(self, token: str, is_last: bool) -> None:
        """Refuse a semicolon after a value, and a slash that seems to be part of a word, as in t/h."""
        if self._text[self._column] == ";":
            self._stop_at_semicolon()
        rest = _REST_OF_WORD.match(self._text, self._column)
        if not rest or _OPENING_QUOTE.match(token):
            return
        word = token + rest[0]
        unit = split_amount(word)[1] or word
        if is_unit(unit, "kg/s"):
            self.stop(f"a deck takes no unit such as {quoted(unit)}; give the bare value, in kg/s")
        if not is_last and (token == "1" or _parse_real(token) is None):  # 1/ti, but not 90./label
            self.stop(f"the slash in {quoted(word)} ends the record; put the text in quotes")

    def _stop_at_semicolon(self) -> NoReturn:
        self.stop("a semicolon (;) does not separate values; use a space or a comma, or quotes round a text")

    def _start_line(self, what: str) -> None:
        """Go on to the next line that is not a comment."""
        while self.line < len(self._lines):
            self._next_line()
            if not _is_comment(self._text):
                return
        if not self._lines[-1]:
            self.line -= 1  # The final line end starts no new line.
        self.stop(f"the deck ends before {what}: it is cut short, or a count above is too large")

    def _next_line(self) -> None:
        self._text, self._column = self._lines[self.line], 0
        self.line += 1

    def read_texts(self, count: int, what: str) -> list[str]:
        """The next record, which must be `count` texts."""
        return [text_of(token) for token in self.read(count, what)]

    def read_plain_row(self, width: int) -> tuple[str, str, list[float]] | None:
        """A fast path: the next line, if it is two texts and `width` numbers or nulls, as we write them."""
        row = _PLAIN_ROW.fullmatch(self._lines[self.line]) if self.line < len(self._lines) else None
        if not row or self.line + 1 in self._cards:
            return None
        numbers = row[3].replace("1*", "nan").split()
        if len(numbers) != width:
            return None
        self.line += 1
        return row[1].strip(), row[2].strip(), list(map(float, numbers))

    def check_nothing_follows(self) -> None:
        while self.line < len(self._lines):
            self._next_line()
            if self.label.strip() and not _is_comment(self._text):
                self.stop("there is text after 'END'; a file holds one deck")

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


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("!")


def is_word(token: str) -> bool:
    """Whether a value is written without quotes, and is not a null."""
    return token != NULL and token[0] not in "'\""


def text_of(token: str) -> str:
    """A value as a text, without any quotes. A null is an empty text."""
    if token == NULL or is_word(token):
        return token
    quote = token[0]
    return token[1:-1].replace(2 * quote, quote).strip()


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
