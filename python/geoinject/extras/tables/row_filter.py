"""The option --where, which keeps only the rows that have some value, and the hints that suggest it."""

import datetime
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from ...errors import InputError, abbreviate_list, quoted, spelling_hint
from ...text.numbers import marker_value, number_in, possible_values
from .cells import NAN_TEXTS, Cell, Unusable, as_text
from .headers import NAME_COLUMNS
from .read_options import columns_meant, position_in
from .table import LEAST_LIKENESS, MOST_LISTED, Table

_FEW_VALUES = 8
_MOST_SPELLINGS = 3  # of one value. A column with more distinct cells than that allows sorts no rows.
_MOST_HINTS = 3
_DECIMAL_NUMBER = re.compile(r"-?[0-9]+\.[0-9]+")  # 2020.0 or -1.50


def filter_faults(tables: Sequence[Table]) -> list[str]:
    """A fault for each header that no table has, or that no row matches.

    If only some of a header's values match no row, they get a warning.
    """
    faults = []
    for text, values in tables[0].options.filters:
        columns = [(table, k) for table in tables if (k := _column(table, text)) is not None]
        if not columns:
            faults.append(no_such_column(tables, text, "for --where"))
            continue
        held = _distinct(cell for table, k in columns for cell in table.peek(k))
        absent = [
            quoted(_label(value))
            for value in values
            if not any(_cells_matching(table, k, [value]) for table, k in columns)
        ]
        message = (
            f"{columns[0][0].source}: no row has {' or '.join(absent)} in the column {quoted(text)}, which "
            f"holds {abbreviate_list([quoted(label) for label in held.values()]) or 'nothing'}"
        )
        if len(absent) == len(values):
            faults.append(f"{message}; give one of those to --where")
        elif absent:
            columns[0][0].warnings.append(message)
    return faults


def no_such_column(tables: Sequence[Table], text: str, purpose: str) -> str:
    """The fault of an option that names a column which none of the tables has."""
    headers = list(dict.fromkeys(h.text for table in tables for h in table.headers if h.text))
    hint = spelling_hint(text, headers, LEAST_LIKENESS)
    if position_in(text) is not None:
        hint = f" (the first column is #1, and the last is #{max(len(table.headers) for table in tables)})"
    elif text.isdecimal():
        hint = f" (for a position, write #{text})"
    return (
        f"{abbreviate_list([table.source for table in tables])}: there is no column {quoted(text)} "
        f"{purpose}{hint}; the headers are {abbreviate_list([*map(quoted, headers)], MOST_LISTED)}"
    )


def apply_filters(table: Table) -> None:
    """Drop the rows that --where does not keep. The user has asked for that, so it needs no warning."""
    if not table.options.filters:
        return
    before = set(table.row_numbers)
    for text, values in table.options.filters:
        if (column := _column(table, text)) is not None:
            _keep_rows(table, column, values)
    table.filtered_out = before - set(table.row_numbers)
    if before and not table.row_numbers:
        table.warnings.append(f"{table.source}: --where leaves none of its rows")


def _keep_rows(table: Table, column: int, values: Sequence[object]) -> None:
    cells = table.take(column)
    matching = _cells_matching(table, column, values)
    for row, cell in enumerate(cells):
        if isinstance(cell, Unusable):  # There is no telling whether its row is wanted.
            table.faults.append(f"{table.place(row, column)}: {cell}")
    # In a row that is too long, the value may have moved to the right. It stays, so that it is refused.
    wanted = {_match_key(value) for value in values}
    moved = {n for n, (_, row) in table.shifted.items() if wanted & set(map(_match_key, row[column:]))}
    # An empty cell may mean "the same as above", so these rows do not go in silence.
    blanks = _cells_matching(table, column, [""]) - matching
    empty = [row for row, cell in enumerate(cells) if cell in blanks and table.row_numbers[row] not in moved]
    table.leave_out(empty, f"not matching --where, because {table.headers[column].text} is empty")
    rest = zip(table.peek(column), table.row_numbers, strict=True)
    table.keep_rows([cell in matching or number in moved for cell, number in rest])


def _cells_matching(table: Table, column: int, values: Iterable[object]) -> set[Cell]:
    """The distinct cells of a column that equal any of the values."""
    is_name = table.keys[column] in NAME_COLUMNS
    wanted = {_match_key(value, is_name) for value in values}
    return {cell for cell in set(table.peek(column)) if _match_key(cell, is_name) in wanted}


def _match_key(value: object, is_name: bool = False) -> str:
    """A text that is the same for all the ways to write one value.

    Case and spacing never count. Outside the columns of names, 2020.0 is also 2020, and NaN is an empty
    cell. Leading zeros do count, since 007 is a code rather than a number.
    """
    text = _label(value)
    if not is_name and text in NAN_TEXTS:
        return ""
    if not is_name and _DECIMAL_NUMBER.fullmatch(text):
        return text.rstrip("0").removesuffix(".")
    return unicodedata.normalize("NFC", text.casefold())  # An accent may be stored apart from its letter.


def _column(table: Table, text: str) -> int | None:
    found = [k for k, _ in columns_meant(table.written_headers, text)]
    if len(found) > 1:
        raise InputError(
            f"{table.source}, row {table.header_row}: there are {len(found)} columns named {quoted(text)}, "
            f"so --where cannot tell which is meant; give its position, as #{found[-1] + 1}"
        )
    return found[0] if found else None


def _label(value: object) -> str:
    """A cell, or a value that the user gave, as one line of text."""
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return " ".join((as_text(value) if isinstance(value, float) else str(value)).split())


def _distinct(cells: Iterable[Cell]) -> dict[str, str]:
    """The first spelling of each value, under its lower case."""
    labels: dict[str, str] = {}
    for label in map(_label, dict.fromkeys(cells)):
        labels.setdefault(label.casefold(), label)
    return labels


def where_hint(table: Table, columns: Iterable[int] | None = None, most_values: int = _FEW_VALUES) -> str:
    """The end of a message that suggests --where, or "" if none of the columns holds a few repeated words.

    The default is to look at every column that does not name wells or roles.
    """
    if columns is None:
        columns = [k for k, key in enumerate(table.keys) if key not in NAME_COLUMNS]
    filtered = {_column(table, text) for text, _ in table.options.filters}
    found = {}
    for k in columns:
        if k in filtered or not table.headers[k].text:
            continue
        if words := _repeated_words(table.peek(k), most_values):
            found[table.headers[k].text] = words
    if not found:
        return ""
    shown = list(found.items())[:_MOST_HINTS]
    held = "".join(f"; {quoted(text)} holds {abbreviate_list([*map(quoted, its)])}" for text, its in shown)
    text, words = shown[0]
    return f"{held}; to keep only some rows, give an option such as {where_option(text, words[0])}"


def where_option(header: str, value: str) -> str:
    """The option as it would be typed. Double quotes work in the shells of both Unix and Windows."""
    pair = f"{header}={value}"
    return f"--where {pair}" if all(c.isalnum() or c in "=_-./" for c in pair) else f'--where "{pair}"'


def _repeated_words(cells: list[Cell], most_values: int) -> list[str]:
    """The values of a column that sorts its rows into groups, as Status does, the commonest first."""
    distinct = [cell for cell, _ in Counter(cells).most_common()]
    if len(distinct) > _MOST_SPELLINGS * most_values or not all(type(cell) is str for cell in distinct):
        return []
    words = [label for label in _distinct(distinct).values() if marker_value(label) is None]
    repeats = len(words) < len(cells) - cells.count("")
    is_wordy = not any(possible_values(number_in(word)) for word in words)
    return words if 2 <= len(words) <= most_values and repeats and is_wordy else []
