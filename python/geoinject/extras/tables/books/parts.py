"""What the readers of workbooks share: XML in bounded memory, and what a number's format makes of it."""

import datetime
import re
from collections.abc import Callable, Collection, Iterator
from functools import partial
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser
from zipfile import ZipFile

from ....errors import InputError
from ....text.units import is_unit
from ..cells import DURATION, Cell, Merge, Row, Unusable, amount

Tab = tuple[str, Iterator[Row], list[Merge]]
Shown = Callable[[float], Cell]
UNCALCULATED = Unusable(
    "the formula was never calculated, so it has no stored value to trust; recalculate the workbook in a "
    "spreadsheet (Ctrl+Shift+F9), and save it"
)
_MOST_CELLS = 20_000_000  # With the gaps and the repeats, which take no room in the file.
_CHUNK, _LONGEST = 2**12, 2**24
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[(?![hms]+\])[^\]]*\]', re.IGNORECASE)
BUILT_IN = {
    **dict.fromkeys([9, 10], "0%"),
    **dict.fromkeys([*range(14, 18), 22, *range(27, 37), *range(50, 59)], "yyyy"),
    **dict.fromkeys([*range(18, 22), 45, 47], "h:mm"),
    46: "[h]:mm",
}
"""As much as matters of the formats that Excel knows by number."""


def error_cell(text: str) -> Unusable:
    return Unusable(f"the cell holds the error {text[:20]}")


def elements(archive: ZipFile, path: str, *names: str) -> Iterator[tuple[Element, Element]]:
    """Each element of one of these names, whole, with the `table` that it is in, if any."""
    builder = TreeBuilder()
    root, parser = builder.start("root", {}), XMLParser(target=builder)
    held = 0
    with archive.open(path) as file:
        while chunk := file.read(_CHUNK):
            if b"<!ENTITY" in chunk or (held := held + len(chunk)) > _LONGEST:
                raise ValueError("its XML is unlike a spreadsheet's")
            parser.feed(chunk)
            for found in _finished(root, root, names, True):
                held = 0
                yield found
    parser.close()
    yield from _finished(root, root, names, False)


def _finished(
    parent: Element, owner: Element, names: Collection[str], growing: bool
) -> Iterator[tuple[Element, Element]]:
    """Takes them out of the tree. While the file is being read, a last child may yet grow."""
    children = parent[:]
    del parent[: len(children) - growing]
    for child in children:
        tag, unfinished = local(child.tag), growing and child is children[-1]
        if tag not in names:
            yield from _finished(child, child if tag == "table" else owner, names, unfinished)
        elif not unfinished:
            yield child, owner


def local(tag: str) -> str:
    return tag.rpartition("}")[2]


def shown_by(style: str, from_1904: bool) -> Shown | None:
    """What an Excel number format makes of a number, if it is more than a number."""
    first = re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', style[:255])[0]
    code = _LITERAL.sub("", first).casefold()
    if re.search(r"[dmyhs]", code):
        dated = re.search(r"y|mmm|d[-/. ]*m|m[-/. ]*d", code)
        return partial(_moment, from_1904, 0 if dated else float("inf") if "[" in code else 10_000)
    if "%" in code:
        return partial(amount, unit="fraction")
    after = re.split(r'[0#?](?=[^0#?"]*(?:"[^"]*"[^0#?"]*)*$)|(?i:general)', first)[-1]
    if not after.startswith(",") and (shown := with_unit(_LITERAL.sub(r"\1\2", after))):  # A comma scales.
        return shown
    if re.fullmatch("00+", code):
        return lambda value: f"{value:0{len(code)}.0f}" if value.is_integer() else value
    return None


def with_unit(suffix: str) -> Shown | None:
    """For a number that is shown with this text after it."""
    unit = suffix.strip()
    return partial(amount, unit=unit) if is_unit(unit.strip("-1")) or re.search(r"\w/[a-z]", unit) else None


def _moment(from_1904: bool, longest: float, days: float) -> Cell:
    """A date, unless it is within the `longest` duration that its format can mean."""
    if abs(days) < longest:
        return amount(days, DURATION)
    start = datetime.datetime(1904, 1, 1) if from_1904 else datetime.datetime(1899, 12, 30 + (days < 60))
    try:
        return start + datetime.timedelta(milliseconds=round(days * 86_400_000))
    except (OverflowError, ValueError):
        return Unusable(f"the cell is formatted as a date, but holds {days:g}")


def counted(cells: int) -> int:
    if cells > _MOST_CELLS:
        raise InputError(f"it has more than the limit of {_MOST_CELLS:,} cells")
    return cells
