"""Which row is the header, and which column is which."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from typing import TypeAlias

from ...errors import InputError, quoted
from ...model.quantities import column_key
from ...text.units import is_unit
from .cells import Cell, as_text
from .headers import Header, parse_header

Renaming: TypeAlias = Mapping[str, str] | None
"""The user's header for each of some of our names."""
CHOSEN = -1
"""The rank of a header that the user has named."""
_parsed = lru_cache(4096)(parse_header)


def renamings(columns: Renaming) -> list[tuple[str, str]]:
    if columns is not None and not isinstance(columns, Mapping):
        raise InputError(
            f"columns must be a dict of our names and your headers, but is {quoted(str(columns))}"
        )
    return [(column_key(str(name)), str(text)) for name, text in (columns or {}).items()]


def same(one: str, other: str) -> bool:
    return column_key(one) == column_key(other) != ""


def score(known: Collection[str], columns: Renaming, labels: Collection[str], row: Sequence[Cell]) -> float:
    """How much a row looks like the header: how many known columns or `labels` it names, and then units."""
    if labels:
        return len({as_text(cell).casefold() for cell in row[1:]} & set(labels))
    worded = [cell for cell in row[:500] if type(cell) is str and cell[:1].isalpha()]
    headers = [_parsed(cell[:300], tuple(known)) for cell in worded]
    keys = {header.key for header in headers if header.known}
    keys |= {
        name for name, text in renamings(columns) for h in headers if same(h.name, _parsed(text, ()).name)
    }
    return len(keys) + min(sum(is_unit(header.unit) for header in headers), 9) / 10


def claimed(
    written: list[Header], known: Collection[str], columns: Renaming
) -> tuple[list[Header], list[int]]:
    """The headers, with each key left to the best claim: the user's choice, our spelling, then another.

    A column may be chosen twice, as a capacity for either role. Its second header then goes at the end, and
    its place is in the list that comes second.
    """
    headers, copied = list(written), []
    for name, text in renamings(columns):
        for k, unit in _meant(written, text) if name in known else ():
            header = written[k]._replace(key=name, unit=unit, rank=CHOSEN)
            if headers[k].rank == CHOSEN:
                headers.append(header)
                copied.append(k)
            else:
                headers[k] = header
    texts = {column_key(f"{over} {header.text}") for header in headers for over in ("", *header.above)}
    best = {key: min((h.rank for h in headers if h.key == key), default=0) for key in known}
    for k, header in enumerate(headers):
        key = column_key(header.text)
        is_least = header.rank == 1 and key.removesuffix("min") + "max" in texts  # ti_min, beside ti_max.
        if header.rank > best.get(header.key, header.rank) or is_least:
            headers[k] = Header(header.text, key if header.rank else "", "", header.text)
    return headers, copied


def _meant(headers: list[Header], text: str) -> list[tuple[int, str]]:
    """The columns that the user's text names, with their units. The text may supply one that is lacking."""
    wanted = parse_header(text, ())
    return [(k, header.unit) for k, header in enumerate(headers) if same(header.text, text)] or [
        (k, wanted.unit or header.unit)
        for k, header in enumerate(headers)
        if same(header.name, wanted.name) and not (wanted.unit and is_unit(header.unit))
    ]
