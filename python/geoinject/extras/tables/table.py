"""A sheet whose header has been found, with an account of what has been read from it."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property

from ...errors import InputError, abbreviate_list, quoted, spelling_hint
from ...model.field import TableData
from ...text.numbers import decimal_mark, number_in, possible_values
from ...text.units import is_unit, kind_of
from .cells import DURATION, Amount, Cell, HeaderScore, Sheet, Unusable, as_text
from .grid import Grid, too_many_rows
from .header_rows import HeaderRows
from .header_search import score_by_columns
from .header_units import same_unit
from .headers import CHOSEN, NAME_COLUMNS, parse_header
from .read_options import ReadOptions, as_chosen, columns_meant, columns_named, without_weaker_claims
from .row_lengths import RowLengths

# A spreadsheet's error as a CSV file keeps it: #REF! from Excel, or Err:502 from LibreOffice
_ERROR_TEXT = re.compile(r"#(?:N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!|SPILL!|CALC!)|Err:5[0-9]{2}")


class Table:
    """Columns of cells under their headers. Rows and columns are given by index, from 0.

    Nothing may be lost in silence. So a row goes only through `leave_out`, a column is used only through
    `take`, and `leftovers.py` reports the others.

    Attributes
    ----------
    source, title
        What messages call the table, and its sheet's title.
    headers
        One for each column.
    written_headers
        The same, before the user's choices were applied.
    declined
        The keys for which the user has said that there is no column.
    header_row, all_header_rows
        The number of the header's main row, and those of all its rows.
    hidden, encoding_is_assumed
        As in the Sheet.
    taken, names_read
        The columns that have been used, and the distinct texts that have been read as names.
    filtered_out
        The numbers of the rows that --where has dropped.
    texts_above, guessed_above
        `HeaderRows.texts_above` and `HeaderRows.guessed`.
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
        self.source, self.title, self.options = sheet.source, sheet.title, options
        self.faults: list[str] = []
        self.warnings: list[str] = []
        self.rate_kinds: set[str] = set()
        self.taken: set[int] = set()
        self.filtered_out: set[int] = set()
        self._grid = grid = Grid(sheet, max_rows)
        if not grid.row_numbers:
            raise InputError(f"{self.source}: the table is empty")

        self.hidden, self.encoding_is_assumed = sheet.hidden, sheet.encoding_is_assumed
        self.names_read: list[str] = []

        score = score or score_by_columns(known, options)
        self._known = known
        chosen = {key: text for key, text in options.chosen_columns.items() if key in known}
        self.declined = {key for key, text in chosen.items() if not text}
        positions = options.chosen_positions(known)
        top = HeaderRows(grid, known, score, chosen)
        self.header_row = grid.row_numbers[top.main]
        self.texts_above, self.guessed_above = top.texts_above, top.guessed
        report = self.warnings if chosen else self.faults  # It may be the header of a column that is needed.
        unusable = (cell for cell in grid.row(top.main) if isinstance(cell, Unusable))
        report += [f"{self.source}, row {self.header_row}: in the header, {cell}" for cell in unusable]
        for k in top.doubtful_titles:
            self.warn(grid.row_numbers[k], _title_left_out(top.texts_above[k]))
        if _is_data(grid.row(top.main), positions, score):
            self.warn(self.header_row, "the table seems to have no header, so this row is read as data")
            written, self.all_header_rows, first_data = [], [], top.main
            headed_columns = len(grid.columns)
        else:
            written, first_data = top.headers, top.end
            self.all_header_rows = grid.row_numbers[top.start : top.end]
            headed_columns = min(max(positions, default=-1) + 1, len(grid.columns))
        # A column that is chosen by its position needs no header.
        written = self.written_headers = written + [parse_header("", ())] * (headed_columns - len(written))
        if len(grid.row_numbers) - first_data > max_rows:
            raise too_many_rows(self.source, max_rows)

        header_length = max(grid.row_lengths[top.main : top.end])
        grid.drop_first_rows(first_data)
        choices = {
            key: columns_meant(written, text) or columns_named(top.in_main[: len(written)], text)
            for key, text in chosen.items()
        }
        self.lengths = RowLengths(grid, len(written), header_length, any(choices.values()), options.decimal)
        self.headers = list(written)
        self.choose(choices)

    def choose(self, choices: Mapping[str, list[tuple[int, str]]]) -> None:
        """Give each key to the columns that the user has named for it, as `columns_meant` returns them."""
        for key, found in choices.items():
            for k, unit in found:
                header = self.written_headers[k]
                own = header.with_unit(base_unit).unit if (base_unit := kind_of(unit)) else ""
                if own and kind_of(own) == base_unit and not same_unit(own, unit):
                    self.warn(self.header_row, f"{quoted(header.text)} is read in {unit}, as you have asked")
                if self.headers[k].rank == CHOSEN:  # One capacity may serve for either role.
                    self.headers.append(as_chosen(header, k, key, unit))
                    self.columns.append(self.columns[k])
                else:
                    self.headers[k] = as_chosen(header, k, key, unit)
        self.headers = without_weaker_claims(self.headers, self._known, self.declined)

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
        fault = f"{self.source}, row {self.header_row}: there are {len(found)} columns named {key}"
        if found:
            fault += f"; choose one by its position, as in --column {key}=#{found[-1] + 1}"
        if len(found) > 1 and fault not in self.faults:
            self.faults.append(fault)
        return found[0] if found else None

    def require(self, key: str, remedy: str = "") -> int:
        """As `find`, but a missing column raises an InputError, whose message ends with the remedy."""
        column = self.find(key)
        if column is None:
            texts = [header.text[:40] for header in self.headers if header.text]
            raise InputError(
                f"{self.source}, row {self.header_row}: the column {key} is missing"
                f"{spelling_hint(key, texts, 0.7)}; "
                f"the header holds {abbreviate_list([*map(repr, texts)], 12)}{remedy}"
            )
        return column

    # Reading cells

    @property
    def row_numbers(self) -> list[int]:
        """The number that each row has in the file."""
        return self._grid.row_numbers

    @property
    def columns(self) -> list[list[Cell]]:
        """All the cells under the headers. To look at them does not count as use."""
        return self._grid.columns

    def peek(self, column: int) -> list[Cell]:
        """A column's cells, to decide something by. The column does not count as read."""
        return self._grid.columns[column]

    def take(self, column: int) -> list[Cell]:
        """A column's cells, to be used. The column then counts as read."""
        self.taken.add(column)
        return self._grid.columns[column]

    def text(self, row: int, column: int) -> str:
        return as_text(self._grid.columns[column][row])

    def names(self, column: int) -> list[str]:
        """Take a column as text. A cell that holds an error or a date is a fault."""
        cells = self.take(column)
        texts = {cell: as_text(cell) for cell in dict.fromkeys(cells)}
        self.names_read += texts.values()
        if faults := {cell: fault for cell in texts if (fault := _fault_as_name(cell))}:
            for row, cell in enumerate(cells):
                if cell in faults:
                    self.faults.append(f"{self.place(row, column)}: {faults[cell]}")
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
        return "." if self._grid.sheet.delimiter in (",", None) and not has_comma else None

    def empty_data(self) -> TableData:
        """A TableData of these rows, for the caller to put the columns' values in."""
        keys = self.keys
        return TableData(
            self.source, self.row_numbers, typed=lambda row, key: self.text(row, keys.index(key))
        )

    # Accounting for what is not used

    def place(self, row: int, column: int) -> str:
        return f"{self.source}, row {self.row_numbers[row]}, column {self.headers[column].text}"

    def warn(self, row_number: int | str, text: str) -> None:
        warning = f"{self.source}, row {row_number}: {text}"
        if warning not in self.warnings:
            self.warnings.append(warning)

    def use_title(self, text: str) -> None:
        """Take back the warning that a text above the header is left out."""
        self.warnings[:] = [warning for warning in self.warnings if _title_left_out(text) not in warning]

    def leave_out(self, rows: Iterable[int], what: str, label: Callable[[int], str] | None = None) -> None:
        """Drop rows, with a warning that says what they are and quotes each one's label or first text."""
        dropped = sorted(set(rows))
        if not dropped:
            return
        labels = dict.fromkeys(map(label or self.first_text, dropped))
        self.warn(
            abbreviate_list([str(self.row_numbers[row]) for row in dropped]),
            f"left out as {what}: {abbreviate_list([quoted(text) for text in labels])}",
        )
        kept = [True] * len(self.row_numbers)
        for row in dropped:
            kept[row] = False
        self.keep_rows(kept)

    def keep_rows(self, kept: Sequence[bool]) -> None:
        """Drop the other rows with no warning, which is right only if the user has asked for it."""
        self._grid.keep_rows(kept)

    def first_text(self, row: int) -> str:
        return next((as_text(cell) for cell in self._grid.row(row) if isinstance(cell, str) and cell), "")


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
