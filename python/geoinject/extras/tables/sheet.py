"""One table, with its columns read as names or as numbers.

Whatever it says is used, or is reported in `warnings` as left out, or is refused in `faults`. So a row goes
only through `leave_out`, a number comes only through `numbers`, and `note_unread` accounts for the columns.
"""

import itertools
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from ..._fortran import Floats
from ...errors import InputError, abbreviate_list, quoted, raise_if_errors, spelling_hint
from ...text.decoding import FilePath, read_bytes
from ...text.numbers import bare, decimal_mark
from ...text.units import is_unit, rate_kind, unit_size
from .asides import is_remark, is_total, reads_as_note
from .books import is_workbook, workbook_cells
from .cells import DURATION, Cell, Cells, Unusable, as_text, csv_cells, frame_cells
from .grid import Grid, too_long
from .headers import Header, names_a_unit, unit_over
from .heading import NAME_COLUMNS, Heading
from .naming import CHOSEN, Renaming, claimed, renamings, same, score
from .values import Reader

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "FilePath | pd.DataFrame"
_ERROR = re.compile(r"#(?:N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!|SPILL!|CALC!)|Err:5[0-9]{2}").fullmatch


class Sheet:
    """Faults gather in `faults`, so that they can be reported together."""

    def __init__(
        self,
        cells: Cells,
        known: Collection[str],
        most: int,
        decimal: str | None,
        columns: Renaming = None,
        labels: Collection[str] = (),
    ) -> None:
        if decimal not in (None, ".", ","):
            raise InputError(f"decimal must be '.' or ',', but is {decimal!r}")
        self.source, self.title, self._decimal = cells.source, cells.title, decimal
        self._delimiter, self._ends_abruptly = cells.delimiter, cells.ends_abruptly
        self.faults: list[str] = []
        self.warnings: list[str] = []
        self.rate_kinds: set[str] = set()
        grid = Grid(cells, most)
        if not grid.rows:
            raise InputError(f"{self.source}: the table is empty")
        heading = Heading(grid, known, partial(score, known, columns, labels))
        self.header_row, self.above = grid.rows[heading.main], heading.above
        self.rows, self._lengths = grid.rows[heading.end :], grid.lengths[heading.end :]
        if len(self.rows) > most:
            raise too_long(self.source, most)
        self._header_length = max(grid.lengths[heading.main : heading.end])
        self._last_row, self._guessed = grid.rows[-1], heading.guessed
        self.faults += [
            f"{self.source}, row {self.header_row}: in the header, {cell}"
            for cell in grid.row(heading.main)
            if isinstance(cell, Unusable)
        ]
        for column in grid.columns:
            del column[: heading.end]
        self._columns, self._read = grid.columns, set[int]()
        for k in heading.doubts:
            self._warn(grid.rows[k], f"{quoted(self.above[k])} is above the header, and is left out")
        self._width = len(heading.headers)
        self.headers, copied = claimed(heading.headers, known, columns)
        self._columns[self._width : self._width] = [self._columns[k] for k in copied]
        self._ragged: tuple[list[str], list[str]] = [], []
        self._check_rows()

    def _warn(self, row: int | str, text: str) -> None:
        if (warning := f"{self.source}, row {row}: {text}") not in self.warnings:
            self.warnings.append(warning)

    def _check_rows(self) -> None:
        """Refuse a row that is too long, and doubt one that is too short. This replaces any earlier check."""
        faults, warnings = [], []
        hint = "; a number with a comma in it needs quotes" if self._delimiter == "," else ""
        beyond = {
            row: cell
            for column in reversed(self._columns[len(self.headers) :])
            for row, cell in enumerate(column)
            if cell != ""
        }
        for row in sorted(beyond)[:1000]:
            faults.append(
                f"row {self.rows[row]}: {quoted(as_text(beyond[row]))} is beyond the last header{hint}"
            )
        lengths = np.array(self._lengths if self._delimiter else [], dtype=int)
        if hint and (lengths > self._header_length).any():
            usual = max(self._header_length, lengths[lengths >= self._width].min())
            for row in (lengths > usual).nonzero()[0].tolist():
                line = ",".join(as_text(column[row]) for column in self._columns)
                if row not in beyond and (
                    split := re.search(r"(?<![^,])-?[0-9]+,[0-9][0-9.]*(?![^,])", line)
                ):
                    faults.append(
                        f"row {self.rows[row]}: the row is too long, with more cells than the header, so "
                        f"{split[0]} may be one number{hint}"
                    )
        short = [self.rows[row] for row in (lengths < self._width).nonzero()[0].tolist()]
        if self._ends_abruptly and short == [self._last_row]:
            faults.append(f"row {short[0]}: the row stops early, so the file looks truncated")
        elif short:
            rows = abbreviate_list([str(number) for number in short])
            warnings.append(f"row {rows}: fewer cells than the header; the last columns are taken as empty")
        for messages, old, new in zip(
            (self.faults, self.warnings), self._ragged, (faults, warnings), strict=True
        ):
            stale = set(old)
            old[:] = [f"{self.source}, {message}" for message in new]
            messages[:] = [message for message in messages if message not in stale] + old

    @property
    def keys(self) -> list[str]:
        return [header.key for header in self.headers]

    def place(self, row: int, column: int) -> str:
        return f"{self.source}, row {self.rows[row]}, column {self.headers[column].text}"

    def find(self, key: str) -> int | None:
        """The one column of this name."""
        found = [k for k, header in enumerate(self.headers) if header.key == key]
        fault = f"{self.source}, row {self.header_row}: there are {len(found)} columns named {key}"
        if len(found) > 1 and fault not in self.faults:
            self.faults.append(fault)
        return found[0] if found else None

    def require(self, key: str, remedy: str = "") -> int:
        if (column := self.find(key)) is None:
            texts = [header.text[:40] for header in self.headers if header.text]
            raise InputError(
                f"{self.source}, row {self.header_row}: the column {key} is missing"
                f"{spelling_hint(key, texts, 0.7)}; "
                f"the header holds {abbreviate_list([*map(repr, texts)], 12)}{remedy}"
            )
        return column

    def column(self, column: int) -> list[Cell]:
        """Its cells, to be used. It then counts as read."""
        self._read.add(column)
        return self._columns[column]

    def peek(self, column: int) -> list[Cell]:
        return self._columns[column]

    def typed(self, row: int, column: int) -> str:
        return as_text(self._columns[column][row])

    def names(self, column: int) -> list[str]:
        cells = self.column(column)
        texts = {cell: as_text(cell) for cell in set(cells)}
        if bad := {cell: fault for cell in texts if (fault := _name_fault(cell))}:
            self.faults += [f"{self.place(row, column)}: {bad[c]}" for row, c in enumerate(cells) if c in bad]
        return list(map(texts.__getitem__, cells))

    def header(self, column: int, *ours: str) -> Header:
        """The header of a column that is measured in one of these, with its unit, wherever that stands."""
        header = self.headers[column].measuring(*ours)
        for text in () if header.unit else header.above:
            unit = unit_over(text)
            if is_unit(unit, *ours) or (
                not is_unit(unit) and "/" in unit and is_unit(f"kg/{unit.rpartition('/')[2]}")
            ):
                return header._replace(unit=unit)
        return header

    def size(self, column: int, ours: str, faults: list[str]) -> float:
        """How many of our unit make one of the column's."""
        header = self.header(column, ours)
        try:
            return unit_size(header.unit, ours)
        except InputError as error:
            faults.append(f"{self.source}, row {self.header_row}, column {header.text}: {error}")
            return 1.0

    def numbers(
        self,
        column: int,
        ours: str | None,
        faults: list[str],
        nr: bool = False,
        cells: Sequence[Cell] | None = None,
        unit: str | None = None,
        bounds: bool = False,
    ) -> Floats:
        """The column, or these `cells` in its place, in our unit, or in `unit` if that is given. `ours` is ""
        for a user's own factor, and None to convert nothing. `nr` allows NR, and `bounds` allows >90."""
        own = self.column(column)
        cells = own if cells is None else cells
        header = self.header(column, ours) if ours else self.headers[column]
        reader = Reader(header.unit, ours, unit or "", self._mark(cells), nr, bounds)
        values = reader.read(cells)
        if reader.unknown:
            faults.append(f"{self.source}, row {self.header_row}, column {header.text}: {reader.unknown}")
        faults += [f"{self.place(row, column)}: {fault}" for row, fault in reader.faults]
        if ours == "kg/s":
            self.rate_kinds |= set(map(rate_kind, reader.units))
        if reader.bounded and not reader.faults:
            self.warnings.append(
                f"{self.source}, column {header.text}: a limit is taken as the value itself: "
                + abbreviate_list(
                    [f"{self.typed(row, column)} in row {self.rows[row]}" for row in reader.bounded], 5
                )
            )
        if ours and header.unit in reader.units:
            self._note_units_above(column, header, ours)
        return values

    def _note_units_above(self, column: int, header: Header, ours: str) -> None:
        """Report a unit above that may not be meant for the column, or that the column does not get."""
        inherited = header.unit != self.headers[column].measuring(ours).unit
        for text in header.above:
            over, guess, fate = unit_over(text), (column, text) in self._guessed, None
            if inherited and over == header.unit:
                if guess and is_unit(over, ours) and unit_size(over, ours) != 1:
                    fate = f"which is therefore taken to be in {over}"
            elif is_unit(over, ours) and is_unit(header.unit, ours):
                if not guess and unit_size(over, ours) != unit_size(header.unit, ours):
                    fate = f"but the column's own unit, {header.unit}, holds"
            elif not header.unit and (
                names_a_unit(text, ours) or (not guess and re.fullmatch(r"\D+|m3", over))
            ):
                fate = f"but gives it no unit, so it is taken to be in {ours}"
            if fate:
                self._warn(self.header_row, f"{quoted(text)} stands above the column {header.text}, {fate}")

    def _mark(self, cells: Sequence[Cell]) -> str | None:
        texts = [cell for cell in cells if type(cell) is str and ("." in cell or "," in cell)]
        return self._decimal or (decimal_mark(texts) or self._file_mark if texts else None)

    @cached_property
    def _file_mark(self) -> str | None:
        """What the whole table shows. Failing that, a comma-separated file that has no comma in any number
        uses the point. A text that only begins with a number says nothing, unless it goes on with a unit."""
        columns = (self._columns[k] for k, key in enumerate(self.keys) if key not in NAME_COLUMNS)
        marked = {
            cell for cells in columns for cell in cells if type(cell) is str and ("." in cell or "," in cell)
        }
        texts = [t for t in marked if t.endswith(bare(t)) or is_unit(t.partition(bare(t))[2].strip())]
        commas = any("," in text and bare(text).replace(",", "").lstrip("+-").isdigit() for text in texts)
        return decimal_mark(texts) or ("." if self._delimiter in (",", None) and not commas else None)

    def _label(self, row: int) -> str:
        cells = (column[row] for column in self._columns)
        return next((as_text(cell) for cell in cells if isinstance(cell, str) and cell), "")

    def leave_out(self, rows: Iterable[int], why: str, column: int | None = None) -> None:
        """Report each by its text in `column`, or else by its first."""
        if gone := sorted(set(rows)):
            texts = (self._label(row) if column is None else self.typed(row, column) for row in gone)
            labels = abbreviate_list(list(map(quoted, dict.fromkeys(texts))))
            self._warn(abbreviate_list([str(self.rows[row]) for row in gone]), f"left out as {why}: {labels}")
            kept = np.ones(len(self.rows), dtype=bool)
            kept[gone] = False
            flags = kept.tolist()
            self.rows, self._lengths = (
                list(itertools.compress(x, flags)) for x in (self.rows, self._lengths)
            )
            self._columns = [list(itertools.compress(column, flags)) for column in self._columns]
            self._check_rows()

    def totals(self, keep: Collection[str] = ()) -> list[int]:
        """The rows labelled as totals, in the first column or in one of names, by no text in `keep`."""
        first = [k for k, header in enumerate(self.headers) if header.text][:1]
        rows: set[int] = set()
        for k in {0, *first, *(k for k, key in enumerate(self.keys) if key in NAME_COLUMNS)}:
            if words := {cell for cell in set(self._columns[k]) if is_total(cell) and cell not in keep}:
                rows |= {row for row, cell in enumerate(self._columns[k]) if cell in words}
        return sorted(rows)

    def notes(self, keep: Collection[str] = ()) -> list[int]:
        """The rows of one text alone, and those of prose at the end, that hold no text in `keep`."""
        counts = sum((np.array(column, dtype=object) != "").astype(int) for column in self._columns)

        def is_note(row: int) -> bool:
            cells = [column[row] for column in self._columns if column[row] != ""]
            apart = row > 0 and self.rows[row] > self.rows[row - 1] + 1
            return not any(cell in keep for cell in cells) and reads_as_note(cells, apart)

        last = itertools.takewhile(is_note, reversed(range(len(self.rows))))
        return [*filter(is_note, np.flatnonzero(counts == 1).tolist()), *last]

    def drop_notes(self, keep: Collection[str] = ()) -> None:
        self.leave_out(self.totals(keep), "a total")
        self.leave_out(self.notes(keep), "a note")

    def unread(self) -> list[int]:
        """The columns that hold something and were not used, but for remarks and a count of the rows."""
        counting = [str(k) for k in range(len(self.rows))] if 0 not in self._read else None
        return [
            k
            for k, header in enumerate(self.headers)
            if k not in self._read
            and not is_remark(header.key)
            and self._columns[k].count("") < len(self.rows)
            if k or header.key not in ("", "unnamed:_0") or list(map(as_text, self._columns[k])) != counting
        ]

    def note_unread(self) -> None:
        names = [
            quoted(self.headers[k].text) if self.headers[k].text else f"number {k + 1}" for k in self.unread()
        ]
        if names:
            what = "columns {} are" if len(names) > 1 else "column {} is"
            self.warnings.append(f"{self.source}: the {what.format(abbreviate_list(names, 12))} not read")


def open_sheet(
    source: Source,
    name: str,
    known: Collection[str],
    most: int,
    decimal: str | None,
    columns: Renaming = None,
) -> Sheet:
    """The table called `name`: in a workbook, the sheet of that name, or else the first."""
    tables = tables_in(source, name, known, columns)
    chosen = named(tables, name) or tables[0]
    sheet = Sheet(chosen, known, most, decimal, columns)
    sheet.warnings += unread_sheets(source, tables, [chosen.title])
    return sheet


def open_sheets(
    source: Source,
    name: str,
    known: Collection[str],
    most: int,
    decimal: str | None,
    columns: Renaming = None,
) -> Iterator[Sheet]:
    """Every sheet that holds anything."""
    return (Sheet(cells, known, most, decimal, columns) for cells in tables_in(source, name, known, columns))


def tables_in(
    source: Source, name: str, known: Collection[str], columns: Renaming, labels: Collection[str] = ()
) -> list[Cells]:
    """One table at least. Their rows are not read yet."""
    if hasattr(source, "itertuples"):
        return [frame_cells(source, f"the {name} DataFrame")]
    if not is_workbook(data := read_bytes(source)):
        return [csv_cells(data, str(source), partial(score, known, columns, labels))]
    tables = []
    for cells in workbook_cells(data, str(source)):
        if first := next((row for row in cells.rows if row[1].count("") < len(row[1])), None):
            tables.append(cells._replace(rows=itertools.chain([first], cells.rows)))
        elif same(cells.title, name):
            tables.append(cells)
    raise_if_errors([f"{source}: the workbook is empty"] * (not tables))
    return tables


def named(tables: Iterable[Cells], name: str) -> Cells | None:
    return next((cells for cells in tables if same(cells.title, name)), None)


def unread_sheets(source: Source, tables: Iterable[Cells], read: Collection[str]) -> list[str]:
    """The warning for the other sheets. We ourselves write the one called warnings."""
    titles = [quoted(cells.title) for cells in tables if cells.title not in (*read, "warnings")]
    what = "sheets {} are" if len(titles) > 1 else "sheet {} is"
    return [f"{source}: the {what.format(abbreviate_list(titles))} not read"] if titles else []


def check_columns(columns: Renaming, known: Collection[str], sheets: Iterable[Sheet]) -> None:
    """Refuse a NAME that is not ours, and a HEADER that is in none of the sheets that could have it."""
    sheets = list(sheets)
    texts = [header.text for sheet in sheets for header in sheet.headers if header.text]
    raise_if_errors(
        [
            f"there is no column {quoted(text)} to read as {name}{spelling_hint(text, texts)}, in "
            + abbreviate_list([sheet.source for sheet in sheets])
            if name in known
            else f"unknown column name {quoted(name)}{spelling_hint(name, known)}; "
            f"ours are {', '.join(known)}"
            for name, text in renamings(columns)
            if not any((h.key, h.rank) == (name, CHOSEN) for sheet in sheets for h in sheet.headers)
        ]
    )


def _name_fault(cell: Cell) -> str | None:
    if isinstance(cell, Unusable):
        return cell
    if isinstance(cell, str):
        return f"the cell holds the error {cell}" if _ERROR(cell) else None
    timed = not isinstance(cell, float) or getattr(cell, "unit", "") == DURATION
    return f"{cell} is a date; format the names as text" if timed else None
