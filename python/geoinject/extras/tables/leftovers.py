"""The warnings that are due once a table has been read: what was not used, and what was used unseen."""

from collections.abc import Collection, Iterable

from ...errors import abbreviate_list, quoted, spelling_hint
from ...text.numbers import TO_ASCII
from .cells import as_text, is_blank
from .headers import is_remark
from .row_filter import where_hint
from .table import Table


def warn_of_leftovers(table: Table) -> None:
    """Call this last, when every column that will be used has been taken."""
    _warn_of_unread_columns(table)
    warn_of_unseen(table)


def warn_of_unseen(table: Table) -> None:
    """Warn of what was used, but may not be what the user sees: ragged rows, hidden cells, garbled names."""
    table.lengths.report(table.faults, table.warnings)
    _warn_of_hidden_cells(table)
    _warn_of_code_page(table)


def code_page_remedies(tables: Iterable[Table], error: str) -> list[str]:
    """The lines to add to an error that quotes foreign letters, since a wrong code page may be its cause."""
    if error.translate(TO_ASCII).isascii():
        return []
    return [
        f"{table.source}: the file is not UTF-8, so it is read as Windows-1252; if its letters look wrong, "
        "give its code page, as in --encoding cp1250"
        for table in tables
        if table.encoding_is_assumed
    ]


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


def _warn_of_unread_columns(table: Table) -> None:
    if columns := unread_columns(table):
        table.warnings.append(
            f"{table.source}: {_the_columns(table, columns)} not read{where_hint(table, columns)}"
        )


def _the_columns(table: Table, columns: list[int]) -> str:
    """The start of a sentence: "the column 'depth' is", or "the columns 'a', 'b' are"."""
    names = [quoted(table.headers[k].text) if table.headers[k].text else f"number {k + 1}" for k in columns]
    if len(names) == 1:
        return f"the column {names[0]} is"
    return f"the columns {abbreviate_list(names, 12)} are"


def warn_of_misspellings(table: Table, columns: Iterable[int], known: Collection[str], fate: str) -> None:
    """Warn of each of these columns whose name is close to a known one that the table lacks."""
    absent = sorted(set(known) - set(table.keys))
    for column in columns:
        header = table.headers[column]
        completions = [key for key in absent if len(header.key) > 3 and key.startswith(header.key)]
        if hint := spelling_hint(header.key, completions, 0) or spelling_hint(header.key, absent, 0.75):
            table.take(column)  # One warning is enough.
            table.warnings.append(f"{table.source}: the column {header.text!r} {fate}{hint}")


def _warn_of_hidden_cells(table: Table) -> None:
    """People hide cells both to retire them and to tidy the view. So they are read, and the user is told."""
    hidden = table.hidden
    if hidden.sheet:
        table.warnings.append(f"{table.source}: the sheet is hidden in the workbook, but it is still read")
    if numbers := [str(number) for number in table.all_header_rows if number in hidden.rows]:
        table.warn(abbreviate_list(numbers), "hidden in the workbook, but still read as part of the header")
    rows = [row for row, number in enumerate(table.row_numbers) if number in hidden.rows]
    if rows:
        labels = [quoted(text) for text in dict.fromkeys(map(table.first_text, rows)) if text]
        which = f": {abbreviate_list(labels)}" if labels else ""
        table.warn(
            abbreviate_list([str(table.row_numbers[row]) for row in rows]),
            f"hidden in the workbook, but still read{which}; to leave rows out, delete them or give --where",
        )
    used = [k for k in range(len(table.written_headers)) if k in table.taken and k in hidden.columns]
    if columns := [k for k in used if not is_blank(table.peek(k))]:
        table.warnings.append(
            f"{table.source}: {_the_columns(table, columns)} hidden in the workbook, but still read"
        )


def _warn_of_code_page(table: Table) -> None:
    """Most code pages pass for Windows-1252 without an error, so only the user can tell."""
    if not table.encoding_is_assumed:
        return
    used_headers = [table.headers[k] for k in sorted(table.taken)]
    # A header may be a well's name. Its unit is left aside, because a garbled unit is refused.
    names = [*table.names_read, *(header.name for header in used_headers if not header.known)]
    if foreign := [quoted(name) for name in dict.fromkeys(names) if not name.translate(TO_ASCII).isascii()]:
        table.warnings.append(
            f"{table.source}: the file is not UTF-8, so it is read as Windows-1252; if "
            f"{abbreviate_list(foreign, 3)} looks wrong, give its code page, as in --encoding cp1250"
        )
