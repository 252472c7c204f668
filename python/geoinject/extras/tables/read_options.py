"""What the user has said about how to read a table, and which column each of our names then falls to."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ...errors import InputError, quoted
from ...model.quantities import column_key
from ...text.decoding import check_encoding
from ...text.numbers import FULL_WIDTH
from ...text.units import kind_of
from .header_units import bare_unit, is_other_reading_unit, same_unit, split_declared_unit
from .headers import CHOSEN, OUR_SPELLING, OUR_SPELLING_WITH_UNIT, Header, parse_header, ways_to_split
from .roles import own_roles

_POSITION = re.compile(r"#([0-9]{1,6})")  # #3
_COMMENT_SIGN = re.compile(r"^# ?(?=[^\W\d])")  # the # of "# time", as numpy.savetxt writes
_LAST_BRACKET = re.compile(r"(.+?) ?(\([^()]*\)|\[[^\[\]]*\])")  # the "(h)" of "Time (local) (h)"


@dataclass(frozen=True)
class ReadOptions:
    """The keywords that `read_field` and `tracer` share. Their docstrings describe them."""

    decimal: str | None = None
    columns: Mapping[str, str] | None = None
    where: Mapping[str, object] | None = None
    encoding: str | None = None
    roles: Mapping[str, str] | None = None
    mentions: tuple[str, ...] = ()
    """The texts of other options, which may be headers."""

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

    @cached_property
    def chosen_columns(self) -> dict[str, str]:
        """The header that the user has given for each of our names. An empty one means no column at all."""
        return {column_key(str(name)): str(text).strip() for name, text in (self.columns or {}).items()}

    def chosen_positions(self, known: Collection[str]) -> list[int]:
        """The index of each of these columns that the user has named by its position."""
        positions = (position_in(text) for name, text in self.chosen_columns.items() if name in known)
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
    """The index of each column that the user's text names, with the unit that the text adds, or ""."""
    by_header, k = columns_named(headers, text), position_in(text)
    if by_header or k is None or not 0 <= k < len(headers):  # A header may itself be "#3", after a well.
        return by_header
    return [(k, parse_header(text, ()).unit)]


def columns_named(headers: Sequence[Header], text: str) -> list[tuple[int, str]]:
    """As `columns_meant`, by the header alone. Only the closest kind of match counts."""
    for name, unit in _readings(text):
        # A unit may replace what the header has, but "Dye (raw)" does not name "Dye (corrected)".
        replaces = not unit or kind_of(unit) or is_other_reading_unit(unit)
        free = [(k, header) for k, header in enumerate(headers) if replaces or not header.unit]
        # Case counts first for a letter, since t may be a time and T a temperature.
        found = [k for k, header in enumerate(headers) if header.text == name != ""]
        found = found or [k for k, header in free if header.name == name and len(name) == 1]
        found = found or [k for k, header in enumerate(headers) if same_name(header.text, name)]
        found = found or [k for k, header in free if same_name(header.name, name)]
        found = found or [k for k, header in free if column_key(name) in _names_of(header)]
        if found:
            return [(k, unit) for k in [k for k in found if same_unit(headers[k].unit, unit)] or found]
    return []


@lru_cache(4096)
def _names_of(header: Header) -> set[str]:
    """What else a column may be called: our name for it, or its own without a bare unit or a comment sign."""
    name = _COMMENT_SIGN.sub("", header.name)
    return set(map(column_key, [header.key, name, *(rest for rest, _ in ways_to_split(name))])) - {""}


@lru_cache(64)
def _readings(text: str) -> list[tuple[str, str]]:
    """Each way to read the user's text as a name and a unit, the likeliest first."""
    text = " ".join(text.translate(FULL_WIDTH).split())
    readings = [(text, "")]
    if last := _LAST_BRACKET.fullmatch(text):
        readings.append((last[1], bare_unit(last[2]) or ""))
    return [*readings, split_declared_unit(text), *ways_to_split(text)[:1]]


def without_weaker_claims(headers: list[Header], known: Collection[str], none: Set[str]) -> list[Header]:
    """Leave each key to the best claim: the user's choice, our spelling, then any other.

    The user has said that no column has the keys in `none`.
    """
    all_texts = {column_key(f"{over} {header.text}") for header in headers for over in ("", *header.above)}
    best_rank = {key: min((h.rank for h in headers if h.key == key), default=OUR_SPELLING) for key in known}
    best_rank |= dict.fromkeys(none, CHOSEN)
    settled = []
    for header in headers:
        own_key = column_key(header.text)
        # Beside ti_max, ti_min is the least ti. It is not ti in minutes.
        has_maximum = own_key.removesuffix("min") + "max" in all_texts
        is_minimum = header.rank == OUR_SPELLING_WITH_UNIT and has_maximum
        if not is_minimum and header.rank <= best_rank.get(header.key, header.rank):
            settled.append(header)
        elif header.rank == OUR_SPELLING:  # Our own spelling cannot serve as the key of an unknown column.
            settled.append(header._replace(key="", known=False))
        else:
            settled.append(Header(header.text, own_key, unit="", name=header.text))
    return settled
