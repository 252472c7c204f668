"""Opens a file or a DataFrame as sheets, and its sheets as tables."""

import itertools
from collections.abc import Callable, Collection, Iterable, Sequence
from pathlib import Path

from ...errors import InputError, abbreviate_list, quoted, raise_if_errors, spelling_hint
from ...text.decoding import FilePath, decode, read_bytes
from .cells import Sheet, is_blank
from .delimited import HeaderScore, delimited_sheet
from .frames import DataFrame, frame_sheet
from .header_rows import score_by_columns
from .headers import CHOSEN, Header
from .non_data_rows import drop_totals_and_notes
from .read_options import ReadOptions, same_name
from .table import Table
from .workbooks import is_workbook, workbook_sheets

Source = FilePath | DataFrame
"""The path of a text file or of a workbook, or a pandas DataFrame."""


def open_sheets(source: Source, name: str, score: HeaderScore) -> list[Sheet]:
    """The sheets of a source that should hold the table called `name`. There is at least one.

    An empty sheet is passed over unless it has that name. `score` finds a text file's delimiter.
    """
    if isinstance(source, DataFrame):
        return [frame_sheet(source, f"the {name} DataFrame")]
    data = read_bytes(source)
    if not is_workbook(data):
        return [delimited_sheet(decode(data, str(source)), str(source), score)]
    sheets = []
    for sheet in workbook_sheets(data, str(source)):
        if first_row := next((row for row in sheet.rows if not is_blank(row[1])), None):
            sheets.append(sheet._replace(rows=itertools.chain([first_row], sheet.rows)))
        elif same_name(sheet.title, name):
            sheets.append(sheet)
    if not sheets:
        raise InputError(f"{source}: the workbook is empty")
    return sheets


def sheet_named(sheets: Iterable[Sheet], name: str) -> Sheet | None:
    return next((sheet for sheet in sheets if same_name(sheet.title, name)), None)


def choose_sheet(sheets: Sequence[Sheet], name: str) -> Sheet:
    """The sheet of this name, or else the first."""
    return sheet_named(sheets, name) or sheets[0]


def unread_sheets_warnings(source: Source, sheets: Iterable[Sheet], read: Collection[str]) -> list[str]:
    """The warning for the sheets whose titles are not in `read`. We write the one called warnings."""
    titles = [quoted(sheet.title) for sheet in sheets if sheet.title not in (*read, "warnings")]
    if not titles:
        return []
    if len(titles) == 1:
        return [f"{source}: the sheet {titles[0]} is not read"]
    return [f"{source}: the sheets {abbreviate_list(titles)} are not read"]


def open_tables(
    source: Source,
    name: str,
    known: Collection[str],
    max_rows: int,
    options: ReadOptions,
    *,
    asked: Collection[str] = (),
    accept: Callable[[Header], bool] | None = None,
) -> list[Table]:
    """Every sheet of the source as a table of data alone, with its totals and notes left out.

    Parameters
    ----------
    name
        What the tables hold, for messages.
    known
        Our names for the columns that they may have.
    asked
        The keys of other headers that the user has mentioned. They help to find the header's row.
    accept
        Says whether a header really is the column that it looks like. If not, it keeps its own name as key.
    """
    expected = [*known, *asked]
    sheets = open_sheets(source, name, score_by_columns(expected, options))
    tables = [Table(sheet, expected, max_rows, options) for sheet in sheets]
    check_options_apply(options, known, tables)
    for table in tables:
        drop_totals_and_notes(table)
        if accept:
            table.headers = [header if accept(header) else header.as_unknown() for header in table.headers]
    return tables


def check_options_apply(options: ReadOptions, known: Collection[str], tables: Sequence[Table]) -> None:
    """Refuse a chosen column whose name is not one of ours, or whose header is in none of the tables."""
    headers = [header for table in tables for header in table.headers]
    texts = [header.text for header in headers if header.text]
    found = {header.key for header in headers if header.rank == CHOSEN}
    sources = abbreviate_list([table.source for table in tables])
    faults = []
    for name, text in options.chosen_columns:
        if name in found:
            continue
        if name in known:
            hint = spelling_hint(text, texts)
            faults.append(f"there is no column {quoted(text)} to read as {name}{hint}, in {sources}")
        else:
            hint = spelling_hint(name, known)
            faults.append(f"unknown column name {quoted(name)}{hint}; ours are {', '.join(known)}")
    raise_if_errors(faults)


def read_text_table(
    path: FilePath, columns: Sequence[str], required: Collection[str], max_rows: int
) -> list[tuple[int, dict[str, str]]]:
    """Each row's number, and its text in each of these columns. A column that is absent reads as empty.

    Raises an InputError if a required column is missing, or a row or a cell cannot be read.
    """
    options, name = ReadOptions(), Path(path).stem
    sheets = open_sheets(path, name, score_by_columns(columns, options))
    table = Table(choose_sheet(sheets, name), columns, max_rows, options)
    texts = {}
    for key in columns:
        column = table.require(key) if key in required else table.find(key)
        texts[key] = [""] * len(table.row_numbers) if column is None else table.names(column)
    raise_if_errors(table.faults)
    return [
        (number, {key: texts[key][row] for key in columns}) for row, number in enumerate(table.row_numbers)
    ]
