"""What the user has said about how to read a table, and which column each of our names then falls to."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...errors import InputError, quoted
from ...model.quantities import column_key
from ...text.decoding import check_encoding
from ...text.units import is_unit
from .headers import CHOSEN, OUR_SPELLING, OUR_SPELLING_WITH_UNIT, Header, parse_header
from .roles import own_roles

_POSITION = re.compile(r"#([0-9]{1,6})")  # #3


@dataclass(frozen=True)
class ReadOptions:
    """The keywords that `read_field` and `tracer` share. Their docstrings describe them."""

    decimal: str | None = None
    columns: Mapping[str, str] | None = None
    where: Mapping[str, object] | None = None
    encoding: str | None = None
    roles: Mapping[str, str] | None = None

    def __post_init__(self) -> None:
        for name, content in (
            ("columns", "our names and your headers"),
            ("where", "your headers and values"),
            ("roles", "your words and their roles"),
        ):
            if not isinstance(given := getattr(self, name), Mapping | None):
                raise InputError(f"{name} must be a dict of {content}, but is {quoted(str(given))}")
        if self.decimal not in (None, ".", ","):
            raise InputError(f"decimal must be '.' or ',', but is {self.decimal!r}")
        if self.encoding is not None:
            check_encoding(self.encoding)

    @cached_property
    def own_roles(self) -> dict[str, str]:
        return own_roles(self.roles or {})

    @property
    def chosen_columns(self) -> list[tuple[str, str]]:
        """Each of our names that the user has given a header for, with that header."""
        return [(column_key(str(name)), str(text)) for name, text in (self.columns or {}).items()]

    def chosen_positions(self, known: Collection[str]) -> list[int]:
        """The index of each of these columns that the user has named by its position."""
        positions = (position_in(text) for name, text in self.chosen_columns if name in known)
        return [k for k in positions if k is not None and k >= 0]

    @cached_property
    def filters(self) -> list[tuple[str, list[object]]]:
        """Each header of `where`, with the values that it keeps. Two spellings of a header are one."""
        filters: dict[str, tuple[str, list[object]]] = {}
        for header, given in (self.where or {}).items():
            values = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
            if not values:
                raise InputError(f"where gives no value for {quoted(str(header))}")
            filters.setdefault(column_key(str(header)), (str(header), []))[1].extend(values)
        return list(filters.values())


def position_in(text: str) -> int | None:
    """The index of the column that a text such as "#3" or "#3 (h)" names."""
    position = _POSITION.fullmatch(parse_header(text, ()).name)
    return int(position[1]) - 1 if position else None


def same_name(one: str, other: str) -> bool:
    """Whether two names differ at most in case and spacing. An empty name matches nothing."""
    return column_key(one) == column_key(other) != ""


def columns_meant(headers: Sequence[Header], text: str) -> list[tuple[int, str]]:
    """The index and the unit of each column that the user's text names, by its header or its position.

    The text may leave the unit out, or supply one that the header lacks.
    """
    by_header, k = columns_named(headers, text), position_in(text)
    if by_header or k is None or not 0 <= k < len(headers):  # A header may itself be "#3", after a well.
        return by_header
    given, own = parse_header(text, ()).unit, headers[k].unit
    if given and is_unit(own) and not same_name(given, own):
        raise InputError(
            f"column {k + 1} has the header {quoted(headers[k].text)}, so it cannot be in {given}; "
            "leave the unit out of --column, or correct the header"
        )
    return [(k, given or own)]


def columns_named(headers: Sequence[Header], text: str) -> list[tuple[int, str]]:
    """As `columns_meant`, by the header alone."""
    if exact := [(k, header.unit) for k, header in enumerate(headers) if same_name(header.text, text)]:
        return exact
    wanted = parse_header(text, ())
    return [
        (k, wanted.unit or header.unit)
        for k, header in enumerate(headers)
        if same_name(header.name, wanted.name) and not (wanted.unit and is_unit(header.unit))
    ]


def assign_keys(
    written: Sequence[Header], known: Collection[str], options: ReadOptions
) -> tuple[list[Header], list[int]]:
    """The headers, with each key left to the best claim: the user's choice, our spelling, then any other.

    The user may choose one column twice, as when a capacity serves for either role. Its second header is
    then added at the end. The second result has the index of the column behind each such added header.
    """
    headers, copied = list(written), []
    for name, text in options.chosen_columns:
        if name not in known:
            continue  # It is meant for another table.
        for k, unit in columns_meant(written, text):
            chosen = written[k]._replace(
                text=written[k].text or f"#{k + 1}", key=name, unit=unit, rank=CHOSEN
            )
            if headers[k].rank == CHOSEN:
                headers.append(chosen)
                copied.append(k)
            else:
                headers[k] = chosen
    return _without_weaker_claims(headers, known), copied


def _without_weaker_claims(headers: list[Header], known: Collection[str]) -> list[Header]:
    """Where several headers have one key, take it from all but those with the best rank."""
    all_texts = {column_key(f"{over} {header.text}") for header in headers for over in ("", *header.above)}
    best_rank = {key: min((h.rank for h in headers if h.key == key), default=OUR_SPELLING) for key in known}
    settled = []
    for header in headers:
        own_key = column_key(header.text)
        # Beside ti_max, ti_min is the least ti. It is not ti in minutes.
        is_minimum = (
            header.rank == OUR_SPELLING_WITH_UNIT and own_key.removesuffix("min") + "max" in all_texts
        )
        if is_minimum or header.rank > best_rank.get(header.key, header.rank):
            # The column becomes an unknown one. If it has our own spelling, that cannot serve as its key.
            key = "" if header.rank == OUR_SPELLING else own_key
            settled.append(Header(header.text, key, unit="", name=header.text))
        else:
            settled.append(header)
    return settled
