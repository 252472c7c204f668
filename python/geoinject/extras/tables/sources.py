"""Opens a file or a DataFrame as sheets, and its sheets as tables."""

import itertools
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from typing import cast

from ...errors import InputError, quoted, raise_if_errors, spelling_hint
from ...text.decoding import FilePath, decode_table, read_bytes
from .cells import HeaderScore, NumberedRow, Sheet, as_text, is_blank
from .delimited import delimited_sheet
from .frames import DataFrame, frame_sheet
from .header_search import score_by_columns
from .leftovers import check_row_lengths, code_page_remedies, subject
from .non_data_rows import drop_non_samples
from .read_options import ReadOptions, same_name
from .row_filter import apply_filters, filter_faults, no_such_column
from .table import Table
from .workbooks import is_workbook, workbook_sheets

Source = FilePath | DataFrame
"""The path of a text file or of a workbook, or a pandas DataFrame."""

# How a web page begins: <html, <!DOCTYPE html, <table, or the MIME header of a page that is saved whole
_HTML_START = re.compile(
    rb"(?is)\W*?(?:<!--(?:(?!-->).)*-->\s*)*<(?:!doctype|html|head|body|meta|style|div|table)\b|\W*mime-version:"
)
_XML_START = re.compile(rb"(?i)\W*?<\?xml\b")  # <?xml, as in Excel's "XML Spreadsheet 2003"
# The title that a spreadsheet gives a new sheet, in several languages: Sheet1, Tabelle1, Feuil1, or none
_DEFAULT_TITLE = re.compile(
    r"(sheet|tab\w*|feuil\w*|hoja|foglio|planilha|blad|\u043b\u0438\u0441\u0442)? ?[0-9]*", re.IGNORECASE
)


def open_sheets(source: Source, name: str, score: HeaderScore, options: ReadOptions) -> list[Sheet]:
    """The sheets of a source that should hold the table called `name`. There is at least one.

    An empty sheet is passed over unless it has that name. `score` finds a text file's delimiter.
    """
    if isinstance(source, DataFrame):
        return [frame_sheet(source, f"the {name} DataFrame")]
    data = read_bytes(source)
    if is_workbook(data):
        all_sheets = workbook_sheets(data, str(source), options.encoding)
    else:
        _refuse_markup(data, str(source))
        text, is_assumed = decode_table(data, str(source), options.encoding)
        sheet = delimited_sheet(text, str(source), score, options.chosen_columns.values())
        all_sheets = [sheet._replace(encoding_is_assumed=is_assumed)]
    sheets = []
    for sheet in all_sheets:
        if first_row := next((row for row in sheet.rows if not is_blank(row[1])), None):
            rows = itertools.chain([first_row], sheet.rows)
            sheets.append(sheet._replace(rows=_toa5_rows(rows) if first_row[1][0] == "TOA5" else rows))
        elif sheet.delimiter or same_name(sheet.title, name):
            sheets.append(sheet)
    if not sheets:
        raise InputError(f"{source}: the workbook is empty")
    return sheets


def _refuse_markup(data: bytes, source: str) -> None:
    """Many web sites export a table as HTML under the name .xls, and Excel opens it without complaint."""
    start = data[:2000].replace(b"\0", b"")  # UTF-16 has a zero byte beside each ASCII one.
    for language, pattern in (("HTML", _HTML_START), ("XML", _XML_START)):
        if pattern.match(start):
            raise InputError(
                f"{source}: the file is {language}, not a workbook or a CSV file; open it in a spreadsheet, "
                "and save it as .xlsx or CSV"
            )


def _toa5_rows(rows: Iterator[NumberedRow]) -> Iterator[NumberedRow]:
    """The rows of a Campbell Scientific logger's file, with its header made an ordinary one.

    Its four rows describe the logger, name the columns, give their units, and say how each was sampled.
    """
    top = list(itertools.islice(rows, 4))
    if len(top) == 4:
        _, (number, names), (_, units), _ = top
        headers = []
        for name, unit in itertools.zip_longest(map(as_text, names), map(as_text, units), fillvalue=""):
            has_unit = unit not in ("", "TS", "RN")  # TS marks the timestamp, and RN the record number.
            headers.append(f"{name} ({unit})" if has_unit else name)
        top = [(number, headers)]
    yield from top
    yield from rows


def is_default_title(title: str) -> bool:
    return bool(_DEFAULT_TITLE.fullmatch(title))


def likeliest_sheets(sheets: Sequence[Sheet], name: str) -> list[Sheet]:
    """The sheet of this name, or else those that are not hidden."""
    return [sheet for sheet in sheets if same_name(sheet.title, name)][:1] or _in_view(sheets, name)


def _in_view(sheets: Sequence[Sheet], name: str) -> list[Sheet]:
    """The sheets without the hidden ones, which are mostly old copies. One that has this name stays."""
    shown = [sheet for sheet in sheets if not sheet.hidden.sheet or same_name(sheet.title, name)]
    return shown or list(sheets)


def unread_sheets_warnings(source: Source, sheets: Iterable[Sheet], read: Collection[str]) -> list[str]:
    """The warnings for the sheets whose titles are not in `read`.

    A sheet called warnings gets none, because geoinject writes one in its own workbooks.
    """
    unread = [sheet for sheet in sheets if sheet.title not in (*read, "warnings")]
    warnings = []
    for is_hidden, noun in ((False, "sheet"), (True, "hidden sheet")):
        if titles := [quoted(sheet.title) for sheet in unread if sheet.hidden.sheet == is_hidden]:
            warnings.append(f"{source}: {subject(noun, titles)} not read")
    return warnings


def open_all_tables(
    sources: Source | Sequence[Source], name: str, known: Collection[str], max_rows: int, options: ReadOptions
) -> tuple[list[Table], list[str]]:
    """Every sheet in view as a table, and the warnings for the sheets that are passed over.

    `name` is what the tables hold, and `known` has our names for their columns. Totals, notes and the rows
    that --where does not keep are left out. Several files are read as the sheets of one workbook are, with a
    file's name as the title where it has no other.
    """
    score = score_by_columns(known, options)
    listed = list(sources) if isinstance(sources, list | tuple) else [cast(Source, sources)]
    if not listed:
        raise InputError(f"the list of {name} is empty")
    tables, warnings = [], []
    for number, source in enumerate(listed, 1):
        sheets = open_sheets(source, name, score, options)
        shown = _in_view(sheets, name)
        warnings += unread_sheets_warnings(source, sheets, [sheet.title for sheet in shown])
        if len(listed) > 1 and isinstance(source, DataFrame):
            shown = [shown[0]._replace(source=f"{name} DataFrame {number}")]
        elif len(listed) > 1 and len(shown) == 1 and is_default_title(shown[0].title):
            shown = [shown[0]._replace(title=Path(str(source)).stem)]
        tables += [Table(sheet, known, max_rows, options) for sheet in shown]

    check_options_apply(options, known, tables)
    kept = []
    for table in tables:
        had_rows = bool(table.row_numbers)
        apply_filters(table)
        if had_rows and not table.row_numbers and not table.faults:
            warnings += table.warnings
        else:
            drop_non_samples(table)
            kept.append(table)
    if not kept:
        raise InputError(f"{tables[0].source}: no row meets every --where")
    return kept, warnings


def check_options_apply(options: ReadOptions, known: Collection[str], tables: Sequence[Table]) -> None:
    """Refuse a --column or a --where that fits none of the tables."""
    faults = []
    for name, text in options.chosen_columns.items():
        if name not in known:
            hint = spelling_hint(name, known)
            faults.append(f"unknown column name {quoted(name)}{hint}; the known names are {', '.join(known)}")
        elif text and not any(name in table.chosen for table in tables):
            faults.append(no_such_column(tables, text, f"to read as {name}"))
    faults += filter_faults(tables)
    raise_if_errors(faults + code_page_remedies(tables, " ".join(faults)))


def read_text_table(
    path: FilePath,
    columns: Sequence[str],
    required: Collection[str],
    max_rows: int,
    headers: list[str] | None = None,
    warnings: list[str] | None = None,
) -> list[tuple[int, dict[str, str]]]:
    """Each row's number, and its text in each of these columns. A column that is absent reads as empty.

    The text of every header is added to `headers`, and whatever was left out to `warnings`. Raises an
    InputError if a required column is missing, or a row or a cell cannot be read.
    """
    options, name = ReadOptions(), Path(path).stem
    sheets = open_sheets(path, name, score_by_columns(columns, options), options)
    table = Table(likeliest_sheets(sheets, name)[0], columns, max_rows, options)
    texts = {}
    for key in columns:
        column = table.require(key) if key in required else table.find(key)
        texts[key] = [""] * len(table.row_numbers) if column is None else table.names(column)
    check_row_lengths(table)
    raise_if_errors(table.faults)
    if headers is not None:
        headers += [header.text for header in table.headers]
    if warnings is not None:
        warnings += table.warnings + unread_sheets_warnings(path, sheets, [table.title])
    return [(n, {key: texts[key][row] for key in columns}) for row, n in enumerate(table.row_numbers)]
