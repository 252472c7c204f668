"""The sheets of a tracer log as series: each pair's readings, rates and the rest, each with its own times."""

import itertools
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._fortran import Floats, Mask
from ...errors import InputError, abbreviate_list, quoted, raise_if_errors
from ...model.problem import choice
from ...model.quantities import INJECTOR, NOT_GIVEN, PRODUCER, Quantity, positive
from ...text.numbers import split_amount
from ...text.units import is_unit, unit_size
from ..tables.asides import is_remark
from ..tables.cells import Cell, as_text
from ..tables.headers import parse_header
from ..tables.sheet import Sheet, Source, check_columns, open_sheets
from .columns import (
    BACKGROUND,
    CONCENTRATIONS,
    KNOWN,
    MASS,
    RATE,
    READING,
    START,
    TEST,
    Columns,
    like_a_well,
    owner,
)
from .dates import DATE_ORDERS, Calendar, date_order, time_of_day

AMOUNTS = {
    RATE: Quantity("production rate", "kg/s"),
    MASS: positive("tracer mass", "kg"),
    BACKGROUND: Quantity("background", most=1e300),
}
Pair = tuple[str, str]
"""An injector and a producer. An empty name stands for any."""

_MOST_SAMPLES = 2_000_000
_MOST_DAYS = 20_000  # A spreadsheet counts dates since 1954 above this.
_MISSING_MARKS = (-99, -99.9, -99.99, -999, -999.25, -999.9, -999.99, -9999, -99999)
_UNDETECTED = re.compile(r"(?i)[<\u2264]=?\s*[0-9.,].*|<?\s*(n\.?d\.?|b\.?d\.?l\.?|lo[dq]|m?dl)").fullmatch
_UNTITLED = re.compile(
    r"(?i)(sheet|tab\w*|feuil\w*|hoja|foglio|planilha|blad|\u043b\u0438\u0441\u0442)? ?[0-9]*"
).fullmatch


class Series(NamedTuple):
    """The filled cells of one column that belong to one pair."""

    sheet: Sheet
    column: int
    rows: NDArray[np.intp]
    values: Floats
    times: Floats
    """Days since the injection, or if `dated`, seconds since 1970."""
    dated: bool
    undetected: Mask

    def place(self, k: int) -> str:
        return f"{self.sheet.source}, row {self.sheet.rows[self.rows[k]]}"


class Log:
    """`series` is by kind of column, then by pair. Readings and backgrounds are all in `unit`, that of the
    first readings, which is one of `ours`."""

    def __init__(self, source: Source, decimal: str | None, options: Mapping[str, Any]) -> None:
        self.series: dict[str, dict[Pair, list[Series]]] = {
            kind: {} for kind in (READING, *AMOUNTS, START, TEST)
        }
        self.warnings: list[str] = []
        self.given = {name: value for name, value in options.items() if value is not None}
        """The options, less those that name a column."""
        self._times: dict[tuple[Sheet, int], Floats] = {}
        self._groups: dict[Sheet, dict[Pair, NDArray[np.intp]]] = {}
        self._labels: dict[str, float] = {"": NOT_GIVEN}
        asked = [parse_header(text, KNOWN).key for text in options.values() if isinstance(text, str)]
        renamed = options.get("columns")
        self.sheets = list(open_sheets(source, "curves", [*KNOWN, *asked], _MOST_SAMPLES, decimal, renamed))
        check_columns(renamed, KNOWN, self.sheets)
        for sheet in self.sheets:
            sheet.drop_notes()
        tables = [Columns(sheet, options) for sheet in self.sheets]
        sampled = _sampled(tables, options.get(PRODUCER))
        self.given = {
            name: value
            for name, value in self.given.items()
            if not any(name in table.named for table in tables)
        }
        self.calendar = Calendar(_order([t for t in tables if t in sampled or not t.readings], options))
        self.unit, self.ours = "", ""
        for table in sampled:
            self._read_samples(table, len(sampled) > 1)
        producers = {name.casefold(): name for _, name in self.series[READING]}
        logs = [t for t in tables if t in sampled or (t.timed and not t.readings and t.amounts(RATE))]
        used = [table for table in logs if self._read_amounts(table, producers, table in sampled)]
        dated = any(column in t.dated for t in used for sheet, column in self._times if sheet is t.sheet)
        for table in tables:
            if table in used:
                self._read_tests(table, dated)
                _note_unread(table.sheet)
                self.warnings += table.sheet.warnings
            else:
                self.sheets.remove(table.sheet)
                self.warnings.append(f"{table.sheet.source}: the sheet is not read")
        raise_if_errors([fault for sheet in self.sheets for fault in sheet.faults])

    def _read_samples(self, table: Columns, one_of_many: bool) -> None:
        """A well that neither a column nor an option names is the sheet's title."""
        sheet, wells = table.sheet, table.readings
        title = owner(sheet.title, READING)
        title = "" if _UNTITLED(title) or not (one_of_many or like_a_well(title)) else title
        injector, producer = (str(self.given.get(role, "")) for role in (INJECTOR, PRODUCER))
        if table.producer is None and not producer and len(wells) == 1:
            [(column, name)] = wells.items()
            if title and name not in title.split() and (one_of_many or not like_a_well(name)):
                producer, title, wells = title, "", {column: ""}
            elif not like_a_well(name):
                sheet.require(PRODUCER, f"; give --{PRODUCER} with the well's name, or the column's")
        if table.injector is None and not injector:
            if not (title and one_of_many) or title in wells.values():
                sheet.require(INJECTOR, f"; give --{INJECTOR} with the well's name, or the column's")
            sheet.warnings.append(f"{sheet.source}: the sheet's title is taken as the injector")
            injector = title
        if odd := [quoted(name) for name in wells.values() if name and not like_a_well(name)]:
            sheet.warnings.append(
                f"{sheet.source}: each column of readings is taken as a producer's, "
                f"even {abbreviate_list(odd)}"
            )
        self._group(table, injector, producer)
        clock = table.time(next(iter(wells)))
        if clock in table.dated and table.start is None and START not in self.given:
            raise InputError(f"{sheet.place(0, clock)}: the times are dates, so give --injection-date")
        for column, name in wells.items():
            self._add(READING, table, column, name, *self._readings(table, column))

    def _read_amounts(self, table: Columns, producers: Mapping[str, str], sampled: bool) -> bool:
        """Whether the sheet is of any use. A column of an unknown well is left unread."""
        sheet = table.sheet
        if not sampled:
            title = owner(sheet.title, RATE)
            if (
                table.producer is None
                and like_a_well(title)
                and not _UNTITLED(title)
                and "" in table.amounts(RATE).values()
            ):
                self._group(table, "", title)
            else:
                self._group(table, "", "")
        useful = sampled
        for kind, quantity in AMOUNTS.items():
            for column, name in table.amounts(kind).items():
                if name and name.casefold() not in producers:
                    continue
                unit = self.unit if kind == BACKGROUND else None
                if unit == "" and sheet.header(column, self.ours).unit:
                    sheet.faults.append(
                        f"{sheet.source}: the background has a unit, so give the readings one"
                    )
                values = sheet.numbers(column, quantity.unit or self.ours, sheet.faults, unit=unit)
                sheet.faults += [
                    f"{sheet.place(row, column)}: the {quantity.meaning} {quantity.fault(values[row])}, "
                    f"but is {sheet.typed(row, column)}"
                    for row in quantity.invalid(values).nonzero()[0].tolist()
                ]
                self._add(kind, table, column, producers[name.casefold()] if name else "", values)
                useful = True
        return useful

    def _read_tests(self, table: Columns, dated: bool) -> None:
        """Where no time is a date, an injection date is only one more label."""
        for kind, column in ((START, table.start), (TEST, table.test)):
            if column is not None and kind == START and dated:
                self._add(kind, table, column, "", self._dates(table, column))
            elif column is not None:
                texts = (as_text(cell).casefold() for cell in table.sheet.column(column))
                labels = [self._labels.setdefault(text, len(self._labels)) for text in texts]
                self._add(kind, table, column, "", np.array(labels, dtype=float))

    def _group(self, table: Columns, *defaults: str) -> None:
        """Finds each pair's rows. The defaults are for the cells that name no well."""
        sheet, names = table.sheet, []
        for role, column, default in zip(
            (INJECTOR, PRODUCER), (table.injector, table.producer), defaults, strict=True
        ):
            cells = [""] * len(sheet.rows) if column is None else sheet.names(column)
            if role in self.given and all(cells):
                sheet.warnings.append(unused(role))
            names.append([name or default for name in cells])
        rows: dict[Pair, list[int]] = {}
        for row, pair in enumerate(zip(*names, strict=True)):
            rows.setdefault(pair, []).append(row)
        self._groups[sheet] = {pair: np.array(numbers) for pair, numbers in rows.items()}

    def _add(
        self,
        kind: str,
        table: Columns,
        column: int,
        well: str,
        values: Floats,
        undetected: Mask | None = None,
    ) -> None:
        sheet, clock = table.sheet, table.time(column)
        times, dated = self._time(table, clock), clock in table.dated
        undetected = np.zeros(len(values), dtype=bool) if undetected is None else undetected
        filled = ~np.isnan(values)
        if kind in (READING, RATE) and not sheet.faults:
            untimed = [str(sheet.rows[row]) for row in np.flatnonzero(filled & np.isnan(times))]
            if kind == READING:
                sheet.faults += [f"{sheet.source}, row {row}: the sample has no time" for row in untimed]
            elif untimed:
                sheet.warnings.append(
                    f"{sheet.source}, row {abbreviate_list(untimed)}: a rate with no time is left out"
                )
                filled &= ~np.isnan(times)
        for (injector, producer), rows in self._groups[sheet].items():
            if well and producer not in ("", well):
                continue
            rows, pair = rows[filled[rows]], (injector, well or producer)
            if kind == READING and not all(pair):
                blank = table.producer if injector else table.injector
                sheet.faults += [f"{sheet.place(row, blank or 0)}: the well has no name" for row in rows]
            elif len(rows) or kind == READING:
                series = Series(sheet, column, rows, values[rows], times[rows], dated, undetected[rows])
                self.series[kind].setdefault(pair, []).extend([series] * bool(len(rows)))

    def _readings(self, table: Columns, column: int) -> tuple[Floats, Mask]:
        """Also which are below the detection limit. The unit is in the header, the cells or a column."""
        sheet, cells = table.sheet, table.sheet.column(column)
        low = {cell for cell in set(cells) if type(cell) is str and _UNDETECTED(cell)}
        undetected = np.array([cell in low for cell in cells], dtype=bool)
        cells = [0.0 if cell in low else cell for cell in cells] if low else cells
        unit = sheet.header(column, *CONCENTRATIONS).unit
        for k in (k for k, key in enumerate(sheet.keys) if key in ("unit", "units")):
            if len(table.readings) == 1 and any(is_unit(str(u), *CONCENTRATIONS) for u in set(sheet.peek(k))):
                pairs = zip(cells, sheet.column(k), strict=True)
                cells = [
                    f"{as_text(c)} {u}".strip() if re.search("[1-9]", as_text(c)) else c for c, u in pairs
                ]
        if not unit:
            typed = (split_amount(c)[1] if type(c) is str else getattr(c, "unit", "") for c in cells)
            unit = next((unit for unit in typed if unit and is_unit(unit, *CONCENTRATIONS)), "")
            if unit:
                sheet.headers[column] = sheet.headers[column]._replace(unit=unit)
        ours = "1/l" if is_unit(unit, "1/l") else "kg/l"
        if not self.ours:
            self.ours, self.unit = ours, unit if is_unit(unit, ours) else ""
        elif not sheet.faults and (ours != self.ours or bool(unit) != bool(self.unit)):
            sheet.faults.append(
                f"{sheet.source}, column {sheet.headers[column].text}: readings in {unit or 'no unit'} "
                f"cannot go with those in {self.unit or 'no unit'}"
            )
            return np.zeros(len(cells)), undetected
        values = sheet.numbers(column, ours, sheet.faults, cells=cells, unit=self.unit)
        size = unit_size(self.unit, ours) / sheet.size(column, ours, [])
        sheet.faults += [
            f"{sheet.place(row, column)}: {sheet.typed(row, column)} looks like a mark for a missing "
            "reading; leave the cell empty"
            for row in np.isin((values * size).round(6), _MISSING_MARKS).nonzero()[0].tolist()
        ]
        return values, undetected

    def _time(self, table: Columns, column: int) -> Floats:
        sheet = table.sheet
        if (sheet, column) not in self._times:
            if column in table.dated:
                times = self._dates(table, column)
            else:
                times = sheet.numbers(column, "days", sheet.faults)
                if table.may_hide_a_unit(column):
                    sheet.warnings.append(
                        f"{sheet.source}, column {sheet.headers[column].text}: a time with no unit is in days"
                    )
                if (times > _MOST_DAYS).any() and not (times <= _MOST_DAYS).any():
                    sheet.faults.append(
                        f"{sheet.place(0, column)}: every time is over {_MOST_DAYS:,} days; if these are a "
                        "spreadsheet's dates, format them as dates, and if not, give their unit in the header"
                    )
            self._times[sheet, column] = times
        return self._times[sheet, column]

    def _dates(self, table: Columns, column: int) -> Floats:
        sheet, clock = table.sheet, table.dated[column]
        seconds = np.zeros(len(sheet.rows))
        for k, read in ((column, self.calendar.seconds), (clock, _of_day)):
            known: dict[Cell, float] = {"": NOT_GIVEN}
            cells = [] if k is None else sheet.column(k)
            for row, cell in enumerate(cells):
                if cell not in known:
                    try:
                        known[cell] = read(cell)
                    except InputError as error:
                        sheet.faults.append(f"{sheet.source}, row {sheet.rows[row]}: {error}")
                        known[cell] = NOT_GIVEN
            seconds += [known[cell] for cell in cells] or 0
        return seconds


def unused(option: str) -> str:
    return f"--{option.replace('_', '-')} is not used, because the table has what it would give"


def _of_day(cell: Cell) -> float:
    if (seconds := time_of_day(cell)) is None:
        raise InputError(f"{quoted(as_text(cell))} is not a time of day such as 14:30")
    return seconds


def _note_unread(sheet: Sheet) -> None:
    """Remarks pass in silence, unless they would change f."""
    sheet.note_unread()
    for k in (k for k, key in enumerate(sheet.keys) if is_remark(key)):
        if rows := [
            str(row)
            for row, cell in zip(sheet.rows, sheet.peek(k), strict=True)
            if "shut" in str(cell).lower()
        ]:
            sheet.warnings.append(
                f"{sheet.source}, row {abbreviate_list(rows)}: remarks are not read; "
                "log a shut-in as a rate of 0"
            )


def _sampled(tables: list[Columns], producer: object) -> list[Columns]:
    """The sheets of samples: the one called curves, or after the producer; else all whose readings are the
    least in doubt."""
    chosen = [t for t in tables if t.sheet.title.strip().casefold() == "curves"] or tables
    found = [t for t in chosen if t.readings and t.timed]
    if not found:
        nearest = next((t for t in chosen if t.readings or t.timed), chosen[0])
        nearest.require_readings()
        nearest.require_times()
    found = [t for t in found if t.sheet.title == producer] or found
    return [t for t in found if t.doubt == min(t.doubt for t in found)]


def _order(tables: list[Columns], options: Mapping[str, Any]) -> str | None:
    if given := options.get("date_order"):
        return choice("the date order", given, DATE_ORDERS)
    dated = [t.sheet.peek(k) for t in tables for k in t.dated]
    return date_order(itertools.chain(*dated, [str(options.get(START))]))
