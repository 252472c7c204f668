"""Card numbers: the sequence numbers that a deck may have in columns 73-80, as punched cards had."""

import math
import re
from collections.abc import Sequence

CARD_WIDTH = 72
_CARD_NUMBER = re.compile(r" *(?:\w*[A-Za-z] *)?([0-9]+)")  # 00000010, WAIR0010, or just 10
_PADDED = re.compile(r" 0[0-9]{7}")  # From column 72. No one writes a value so.


def numbered_lines(lines: Sequence[str], first: int) -> set[int]:
    """The lines, counted from 1, that end in a card number. `lines[first]` is the deck's first record.

    A value may lie in those columns too. So digits there are a card number only if they are padded with
    zeros, or if the deck is numbered from its first record on and they do not break the sequence.
    """
    ends = {k: line[CARD_WIDTH:].rstrip() for k, line in enumerate(lines, 1) if _ends_in_digits(line)}
    found = {k for k in ends if _PADDED.fullmatch(lines[k - 1][CARD_WIDTH - 1 :].rstrip())}
    width = len(ends.get(first + 1, ""))
    parts = {k: _CARD_NUMBER.fullmatch(end) for k, end in ends.items() if len(end) == width}
    numbers = {k: int(match[1]) for k, match in parts.items() if match}
    if first + 1 in numbers and 2 * len(numbers) > sum(1 for line in lines if line.strip()):
        sequence = [-1, *numbers.values(), math.inf]
        for k, before, number, after in zip(numbers, sequence, sequence[1:], sequence[2:], strict=False):
            if before <= number <= after or before > after:  # In the second case a neighbour is the stray.
                found.add(k)
    return found


def _ends_in_digits(line: str) -> bool:
    line = line.rstrip()
    return CARD_WIDTH < len(line) <= 80 and line[-1].isdigit()
