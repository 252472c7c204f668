"""What a table holds besides its data: totals, notes and remarks."""

import re
from collections.abc import Sequence

from ...text.numbers import mark_of
from .cells import Cell

_TOTAL = re.compile(
    r"(?i)(?:[^\W\d]+[ -]+){0,2}(?:(?:sub-?)?totals?|sum|average|mean|\u03a3)(?:[ :(][^0-9]*(?:\(.*\))?)?"
    r"|all (?:wells|injectors|producers)"
).fullmatch
_PROSE = re.compile(
    r"(?i):(?![0-9])|=|^[*#\u2020\u2021]+ ?[a-z]{2,} |^\(?[0-9a-z]\) |^notes?$|([^\W\d]{2,}\W+){3}"
).search
# What may be a well or a value, though alone in its row. After an empty row, a bare word is not.
_NAME_LIKE = [
    re.compile(rf"(?i)[-+<>.]?[0-9].*|(\S+ )?\S*[0-9]\S*{word}").fullmatch
    for word in (r"|(?!injectors|producers|```)\S+", "")
]
is_remark = re.compile(r"(?:note|comment|remark)s?|description").fullmatch


def is_total(cell: Cell) -> bool:
    return type(cell) is str and cell[:1].isalpha() and len(cell) < 80 and bool(_TOTAL(cell))


def reads_as_note(cells: Sequence[Cell], apart: bool) -> bool:
    """Whether a row's filled cells are prose, which commas may have split, or are one text that is no name.
    The row is `apart` if an empty one comes before it."""
    if not cells or type(first := cells[0]) is not str:
        return False
    if _PROSE(first) and re.search(r"[^\W\d]{2}", first):
        return all(isinstance(cell, str) and not cell[:1].isdigit() for cell in cells[2:])
    return len(cells) == 1 and mark_of(first) is None and not _NAME_LIKE[apart](first)
