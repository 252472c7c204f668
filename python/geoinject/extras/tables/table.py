"""A sheet whose header has been found, with an account of what has been read from it."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property

from ...errors import InputError, abbreviate_list, quoted, spelling_hint
from ...model.field import TableData
from ...text.numbers import decimal_mark, number_in, possible_values
from ...text.units import is_unit, kind_of
from .cells import DURATION, Amount, Cell, HeaderScore, Sheet, Unusable, as_text, is_blank
from .grid import Grid, too_many_rows
from .header_rows import HeaderRows
from .header_search import score_by_columns
from .header_units import row_of_units, same_unit
from .headers import CHOSEN, NAME_COLUMNS, parse_header
from .read_options import ReadOptions, columns_meant, without_weaker_claims
from .row_lengths import shifted_rows, stray_cells

# A spreadsheet's error as a CSV file keeps it: #REF! from Excel, or Err:502 from LibreOffice
_ERROR_TEXT = re.compile(r"#(?:N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!|SPILL!|CALC!)|Err:5[0-9]{2}")
LEAST_LIKENESS = 0.7
"""A header that is less like a name than this is not offered as a misspelling of it."""
MOST_LISTED = 12
"""A message lists no more headers than this."""


class Table(Grid):
    """Columns of cells under their headers. Rows and columns are given by index, from 0.

    Nothing may be lost in silence. So a row goes only through `leave_out`, a column is used only through
    `take`, and `leftovers.py` reports the others.

    Attributes
    ----------
    title, known
        The title of its sheet, and our names for the columns that it may have.
    top
        What was found at the top of the sheet. Its indices no longer apply, since those rows are gone.
    headers, written_headers
        One for each column, after and before the user's choices were applied.
    declined
        The keys for which the user has said that there is no column.
    header_row, all_header_rows
        The number of the header's main row, and those of all its rows.
    taken, names_read
        The columns that have been used, and the distinct texts that have been read as names.
    loose_units
        The units in any row of units that is no part of the header.
    filtered_out
        The numbers of the rows that --where has dropped.
    shifted
        The fault and all the cells of each row that may be under the wrong headers, by its number.
    faults
        Errors gather here, so that the user can be told all of them at once.
    warnings
        What was left out or assumed.
    rate_kinds
        Whether the rates that were read were by mass, by volume, or both.
    """

    def __init__(
        self,
        sheet: Sheet,
        known: Collection[str],
        max_rows: int,
        options: ReadOptions,
        score: HeaderScore | None = None,
    ) -> None:
        """The header is the row that names the most `known` columns, unless another `score` is given."""
        super().__init__(sheet, max_rows)
        if not self.row_numbers:
            raise InputError(f"{self.source}: the table is empty")
        self.title, self.options, self.known = sheet.title, options, known
        self.faults: list[str] = []
        self.warnings: list[str] = []
        self.rate_kinds: set[str] = set()
        self.taken: set[int] = set()
        self.names_read: list[str] = []
        self.filtered_out: set[int] = set()
        chosen = {key: text for key, text in options.chosen_columns.items() if key in known}
        self.declined = {key for key, text in chosen.items() if not text}
        positions = options.chosen_positions(known)

        score = score or score_by_columns(known, options)
        self.top = top = HeaderRows(self, known, score, chosen)
        self.header_row = self.row_numbers[top.main]
        report = self.warnings if chosen else self.faults  # It may be the header of a column that is needed.
        unusable = (cell for cell in self.row(top.main) if isinstance(cell, Unusable))
        report += [f"{self.source}, row {self.header_row}: in the header, {cell}" for cell in unusable]
        for k in top.doubtful_titles:
            self.warn(self.row_numbers[k], _title_left_out(top.texts_above[k]))
        self.loose_units = [unit for k in top.doubtful_titles for unit in row_of_units(top.texts_above[k])]
        if _is_data(self.row(top.main), positions, score):
            self.warn(self.header_row, "the table seems to have no header, so this row is read as data")
            written, self.all_header_rows, first_data = [], [], top.main
            headed_columns = len(self.columns)
        else:
            written, first_data = top.headers, top.end
            self.all_header_rows = self.row_numbers[top.start : top.end]
            headed_columns = min(max(positions, default=-1) + 1, len(self.columns))
        # A column that is chosen by its position needs no header.
        written = self.written_headers = written + [parse_header("", ())] * (headed_columns - len(written))
        if len(self.row_numbers) - first_data > max_rows:
            raise too_many_rows(self.source, max_rows)

        header_length = max(self.row_lengths[top.main : top.end])
        self.unfinished_rows = self.row_numbers[-1:] if sheet.ends_abruptly else []
        self.keep_rows([False] * first_data + [True] * (len(self.row_numbers) - first_data))
        choices = {key: columns_meant(written, chosen[key]) or top.named[key] for key in chosen}
        width, is_named = len(written), any(choices.values())
        faults = shifted_rows(self, width, header_length, is_named, options.decimal)
        self.shifted = {self.row_numbers[row]: (fault, self.row(row)) for row, fault in faults.items()}
        self._cut_off({row: cell for row, cell in stray_cells(self, width).items() if row not in faults})
        self.headers = list(written)
        self.choose(choices)

    def _cut_off(self, scratch: Mapping[int, Cell]) -> None:
        """Drop what lies beyond the last header, and the rows that hold nothing else."""
        del self.columns[len(self.written_headers) :]
        if scratch and self.columns:
            cells = abbreviate_list([quoted(as_text(cell)) for cell in scratch.values()], 3)
            self.warn_of_rows(scratch, f"the cells beyond the last header are not read: {cells}")
            self.keep_rows([not is_blank(row) for row in zip(*self.columns, strict=True)])

    def choose(self, choices: Mapping[str, list[tuple[int, str]]]) -> None:
        """Give each key to the columns that the user has named for it, as `columns_meant` returns them."""
        for key, found in choices.items():
            for k, unit in found:
                header = self.written_headers[k]
                own = header.with_unit(base_unit).unit if (base_unit := kind_of(unit)) else ""
                if own and kind_of(own) == base_unit and not same_unit(own, unit):
                    self.warn(self.header_row, f"{quoted(header.text)} is read in {unit}, as you have asked")
                is_settled = bool(unit) or (header.known and not header.unit)  # No other unit is looked for.
                text, unit = header.text or f"#{k + 1}", unit or header.unit
                chosen = header._replace(text=text, key=key, unit=unit, known=is_settled, rank=CHOSEN)
                if self.headers[k].rank == CHOSEN:  # One capacity may serve for either role.
                    self.headers.append(chosen)
                    self.columns.append(self.columns[k])
                else:
                    self.headers[k] = chosen
        self.headers = without_weaker_claims(self.headers, self.known, self.declined)

    # Finding a column

    @property
    def keys(self) -> list[str]:
        return [header.key for header in self.headers]

    @property
    def chosen(self) -> dict[str, int]:
        """The first column that the user has named for each key."""
        return {h.key: k for k, h in reversed(list(enumerate(self.headers))) if h.rank == CHOSEN}

    def find(self, key: str) -> int | None:
        """The column that has this key, if any. It is a fault if several have."""
        found = [k for k, header in enumerate(self.headers) if header.key == key]
        if len(found) > 1:
            fault = (
                f"{self.source}, row {self.header_row}: there are {len(found)} columns named {key}; choose "
                f"one by its position, as in --column {key}=#{found[-1] + 1}"
            )
            self.faults += [] if fault in self.faults else [fault]
        return found[0] if found else None

    def require(self, key: str, remedy: str = "") -> int:
        """As `find`, but a missing column raises an InputError, whose message ends with the remedy."""
        column = self.find(key)
        if column is None:
            texts = [header.text for header in self.headers if header.text]
            raise InputError(
                f"{self.source}, row {self.header_row}: the column {key} is missing"
                f"{spelling_hint(key, texts, LEAST_LIKENESS)}; "
                f"the header holds {abbreviate_list([*map(quoted, texts)], MOST_LISTED)}{remedy}"
            )
        return column

    # Reading cells

    def peek(self, column: int) -> list[Cell]:
        """A column's cells, to decide something by. The column does not count as read."""
        return self.columns[column]

    def take(self, column: int) -> list[Cell]:
        """A column's cells, to be used. The column then counts as read."""
        self.taken.add(column)
        return self.columns[column]

    def text(self, row: int, column: int) -> str:
        return as_text(self.columns[column][row])

    def names(self, column: int) -> list[str]:
        """Take a column as text. A cell that holds an error or a date is a fault."""
        cells = self.take(column)
        texts = {cell: as_text(cell) for cell in dict.fromkeys(cells)}
        self.names_read += texts.values()
        faults = {cell: fault for cell in texts if (fault := _fault_as_name(cell))}
        self.faults += [f"{self.place(k, column)}: {faults[c]}" for k, c in enumerate(cells) if c in faults]
        return list(map(texts.__getitem__, cells))

    @cached_property
    def decimal_mark(self) -> str | None:
        """The decimal mark that the table's numbers show.

        If they show none, a workbook or a comma-separated file uses the point, unless a number has a comma.
        """
        numeric = (self.peek(k) for k, key in enumerate(self.keys) if key not in NAME_COLUMNS)
        marked = {c for cells in numeric for c in cells if type(c) is str and ("." in c or "," in c)}
        numbers = [text for text in marked if _is_number_and_unit(text)]
        if mark := decimal_mark(numbers):
            return mark
        has_comma = any("," in t and number_in(t).replace(",", "").lstrip("+-").isdigit() for t in numbers)
        return "." if self.sheet.delimiter in (",", None) and not has_comma else None

    def empty_data(self) -> TableData:
        """A TableData of these rows, for the caller to put the columns' values in."""
        keys = self.keys
        return TableData(self.source, self.row_numbers, typed=lambda k, key: self.text(k, keys.index(key)))

    # Accounting for what is not used

    def place(self, row: int, column: int) -> str:
        return f"{self.source}, row {self.row_numbers[row]}, column {self.headers[column].text}"

    def warn(self, row_number: int | str, text: str) -> None:
        warning = f"{self.source}, row {row_number}: {text}"
        if warning not in self.warnings:
            self.warnings.append(warning)

    def warn_of_rows(self, rows: Iterable[int], text: str) -> None:
        """One warning for all of them, if there are any."""
        if numbers := [str(self.row_numbers[row]) for row in rows]:
            self.warn(abbreviate_list(numbers), text)

    def use_title(self, text: str) -> None:
        """Take back the warning that a text above the header is left out."""
        self.warnings[:] = [warning for warning in self.warnings if _title_left_out(text) not in warning]

    def leave_out(self, rows: Iterable[int], what: str, label: Callable[[int], str] | None = None) -> None:
        """Drop rows, with a warning that says what they are and quotes each one's label or first text."""
        if gone := set(rows):
            labels = dict.fromkeys(map(label or self.first_text, sorted(gone)))
            self.warn_of_rows(sorted(gone), f"left out as {what}: {abbreviate_list([*map(quoted, labels)])}")
            self.keep_rows([row not in gone for row in range(len(self.row_numbers))])

    def first_text(self, row: int) -> str:
        return next((as_text(cell) for cell in self.row(row) if isinstance(cell, str) and cell), "")


def _is_data(row: list[Cell], positions: list[int], score: HeaderScore) -> bool:
    """Whether the likeliest header names no column, and has a value in one that is chosen by position."""
    chosen = [row[k] for k in positions if k < len(row)]
    return any(not isinstance(cell, str) or possible_values(cell) for cell in chosen) and score(row) < 1


def _title_left_out(text: str) -> str:
    return f"{quoted(text)} is above the header, and is left out"


def _is_number_and_unit(text: str) -> bool:
    """False for a text that begins with a number and goes on with other words, as "1,2 and 3 shut" does."""
    number = number_in(text)
    return text.endswith(number) or is_unit(text.partition(number)[2].strip())


def _fault_as_name(cell: Cell) -> str | None:
    if isinstance(cell, Unusable):
        return cell
    if isinstance(cell, str):
        return f"the cell holds the error {cell}" if _ERROR_TEXT.fullmatch(cell) else None
    if not isinstance(cell, float) or (isinstance(cell, Amount) and cell.unit == DURATION):
        return f"{cell} is a date; format the names as text"  # A spreadsheet turns the name 3-12 into one.
    return None
