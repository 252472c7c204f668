"""Card numbers: the sequence numbers that a deck may have in columns 73-80, as punched cards had."""

import math
import re
from collections.abc import Sequence

_CARD_WIDTH = 72
_CARD_NUMBER = re.compile(r" *(?:\w*[A-Za-z] *)?([0-9]+)")  # 00000010, WAIR0010, or just 10
_PADDED = re.compile(r"(?<=\s)0[0-9]{7}$")  # No one writes a value so.


def card_numbers(lines: Sequence[str], first: int) -> dict[int, int]:
    """For each line that ends in a card number, counted from 1, the length of what precedes the number.

    A value may lie in those columns too. So digits there are a card number only if they are padded with
    zeros, or if they keep the sequence of a deck that is numbered from line `first`, its first record, on.
    """
    ends = {k: line[_CARD_WIDTH:].rstrip() for k, line in enumerate(lines, 1) if _ends_in_digits(line)}
    found = {k: _CARD_WIDTH for k in ends if _padded_number_at(lines[k - 1]) == _CARD_WIDTH}
    width = len(ends.get(first, ""))
    parts = {k: _CARD_NUMBER.fullmatch(end) for k, end in ends.items() if len(end) == width}
    numbers = {k: int(match[1]) for k, match in parts.items() if match}
    if first not in numbers or 2 * len(numbers) <= sum(1 for line in lines if line.strip()):
        return found
    sequence = [-1, *numbers.values(), math.inf]
    for k, before, number, after in zip(numbers, sequence, sequence[1:], sequence[2:], strict=False):
        if before <= number <= after or before > after:  # In the second case a neighbour is the stray.
            found[k] = _CARD_WIDTH
    for k, line in enumerate(lines, 1):
        if column := _padded_number_at(line):  # Editing a line moves its number.
            found[k] = column
    return found


def _ends_in_digits(line: str) -> bool:
    line = line.rstrip()
    return _CARD_WIDTH < len(line) <= 80 and line[-1].isdigit()


def _padded_number_at(line: str) -> int | None:
    number = _PADDED.search(line.rstrip())
    return number.start() if number else None
