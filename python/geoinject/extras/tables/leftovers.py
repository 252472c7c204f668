"""The warnings that are due once a table has been read: what was not used, and what was used unseen."""

from collections.abc import Collection, Iterable

from ...errors import abbreviate_list, quoted, spelling_hint
from ...text.numbers import TO_ASCII
from .cells import as_text, is_blank
from .headers import is_remark
from .row_filter import where_hint
from .table import LEAST_LIKENESS, MOST_LISTED, Table

_SHORTEST_STEM = 4  # A shorter header begins too many of our names to be taken for one that was cut short.


def warn_of_leftovers(table: Table) -> None:
    """Call this last, when every column that will be used has been taken."""
    if columns := unread_columns(table):
        hint = where_hint(table, columns)
        table.warnings.append(f"{table.source}: {_the_columns(table, columns)} not read{hint}")
    warn_of_unseen(table)


def warn_of_unseen(table: Table) -> None:
    """Warn of what was used, but may not be what the user sees: ragged rows, hidden cells, garbled names."""
    check_row_lengths(table)
    _warn_of_hidden_cells(table)
    _warn_of_code_page(table)


def check_row_lengths(table: Table) -> None:
    """Call this when no more rows will be left out, because a footnote need not fit the header."""
    numbers, width = table.row_numbers, len(table.written_headers)
    table.faults += [f"{table.source}, row {n}: {table.shifted[n][0]}" for n in numbers if n in table.shifted]
    short = [row for row, length in enumerate(table.row_lengths) if length < width]
    if short and [numbers[row] for row in short] == table.unfinished_rows:
        table.faults.append(f"{table.source}, row {numbers[-1]}: it stops early, so the file looks truncated")
    elif table.sheet.delimiter:  # A workbook does not store the empty cells at the end of a row.
        table.warn_of_rows(short, "fewer cells than the header; the last columns are taken as empty")


def code_page_remedies(tables: Iterable[Table], error: str) -> list[str]:
    """The lines to add to an error that quotes foreign letters, since a wrong code page may be its cause."""
    if error.translate(TO_ASCII).isascii():
        return []
    return [_code_page_doubt(table, "a letter") for table in tables if table.sheet.encoding_is_assumed]


def _code_page_doubt(table: Table, what: str) -> str:
    return (
        f"{table.source}: the file is not UTF-8, so it is read as Windows-1252; if {what} looks wrong, give "
        "its code page, as in --encoding cp1250"
    )


def unread_columns(table: Table) -> list[int]:
    """The columns that hold something and were not taken, except remarks and a count of the rows."""
    return [
        k
        for k, header in enumerate(table.headers)
        if not (k in table.taken or is_remark(header.key) or is_blank(table.peek(k)) or _is_index(table, k))
    ]


def _is_index(table: Table, column: int) -> bool:
    """Whether this is the column of 0, 1, 2 ... that pandas writes first. Rows may have been left out."""
    if column > 0 or table.headers[0].key not in ("", "unnamed:_0"):
        return False
    texts = [as_text(cell) for cell in table.peek(0)]
    by_place = [str(row) for row in range(len(texts))]
    return texts == by_place or texts == [str(number - table.header_row - 1) for number in table.row_numbers]


def _the_columns(table: Table, columns: list[int]) -> str:
    texts = {k: table.headers[k].text for k in columns}
    return subject("column", [quoted(text) if text else f"number {k + 1}" for k, text in texts.items()])


def subject(noun: str, names: list[str]) -> str:
    """The start of a sentence: "the column 'depth' is", or "the columns 'a', 'b' are"."""
    listed = abbreviate_list(names, MOST_LISTED)
    return f"the {noun} {listed} is" if len(names) == 1 else f"the {noun}s {listed} are"


def warn_of_misspellings(table: Table, columns: Iterable[int], known: Collection[str], fate: str) -> None:
    """Warn of each of these columns whose name is close to a known one that the table lacks."""
    absent = sorted(set(known) - set(table.keys))
    for column in columns:
        text, stem = table.headers[column].text, table.headers[column].key
        completions = [key for key in absent if len(stem) >= _SHORTEST_STEM and key.startswith(stem)]
        if hint := spelling_hint(stem, completions, 0) or spelling_hint(stem, absent, LEAST_LIKENESS):
            table.take(column)  # One warning is enough.
            table.warnings.append(f"{table.source}: the column {text!r} {fate}{hint}")


def _warn_of_hidden_cells(table: Table) -> None:
    """People hide cells both to retire them and to tidy the view. So they are read, and the user is told."""
    hidden = table.sheet.hidden
    if hidden.sheet:
        table.warnings.append(f"{table.source}: the sheet is hidden in the workbook, but it is still read")
    if numbers := [str(number) for number in table.all_header_rows if number in hidden.rows]:
        table.warn(abbreviate_list(numbers), "hidden in the workbook, but still read as part of the header")
    rows = [row for row, number in enumerate(table.row_numbers) if number in hidden.rows]
    labels = [quoted(text) for text in dict.fromkeys(map(table.first_text, rows)) if text]
    which = f": {abbreviate_list(labels)}" if labels else ""
    remedy = "to leave rows out, delete them or give --where"
    table.warn_of_rows(rows, f"hidden in the workbook, but still read{which}; {remedy}")
    used = [k for k in range(len(table.written_headers)) if k in table.taken and k in hidden.columns]
    if columns := [k for k in used if not is_blank(table.peek(k))]:
        table.warnings.append(f"{table.source}: {_the_columns(table, columns)} hidden, but still read")


def _warn_of_code_page(table: Table) -> None:
    """Most code pages pass for Windows-1252 without an error, so only the user can tell."""
    if not table.sheet.encoding_is_assumed:
        return
    used_headers = [table.headers[k] for k in sorted(table.taken)]
    # A header may be a well's name. Its unit is left aside, because a garbled unit is refused.
    names = [*table.names_read, *(header.name for header in used_headers if not header.known)]
    if foreign := [quoted(name) for name in dict.fromkeys(names) if not name.translate(TO_ASCII).isascii()]:
        table.warnings.append(_code_page_doubt(table, abbreviate_list(foreign, 3)))
