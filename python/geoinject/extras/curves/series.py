"""Reads the tables of a tracer log as series: each pair's readings, rates and so on, with their own times."""

import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._fortran import Floats, Mask
from ...errors import InputError, abbreviate_list, quoted, raise_if_errors
from ...model.problem import choice
from ...model.quantities import INJECTOR, NOT_GIVEN, PRODUCER
from ..tables.cells import as_text
from ..tables.headers import is_remark
from ..tables.leftovers import warn_of_leftovers
from ..tables.sources import Source, is_default_title, open_all_tables
from ..tables.table import Table
from ..tables.values import read_numbers
from .columns import Evidence, LogColumns
from .dates import DATE_ORDERS, DateReader, infer_date_order
from .readings import ReadingUnit, read_concentrations, read_in_unit
from .times import Times, Timing, read_dates, read_times
from .vocabulary import (
    AMOUNTS,
    BACKGROUND,
    COLUMN_KINDS,
    CONCENTRATION,
    CONCENTRATION_UNITS,
    INJECTION_DATE,
    LOG_COLUMNS,
    RATE,
    TEST,
    TIME,
    TracerOptions,
    looks_like_a_well,
    unused_option_warning,
)

_MOST_SAMPLES = 2_000_000

Pair: TypeAlias = tuple[str, str]
"""An injector and a producer. An empty name stands for any well."""


class Series(NamedTuple):
    """The filled cells of one column that belong to one pair."""

    kind: str
    table: Table
    column: int
    rows: NDArray[np.intp]
    values: Floats
    times: Times
    marks: Floats
    """UNDETECTED or OVER_RANGE for a reading that is marked so, and otherwise 0."""

    def place(self, k: int) -> str:
        """Where its k-th value stands, for a message."""
        return f"{self.table.source}, row {self.table.row_numbers[self.rows[k]]}"

    def text(self, k: int) -> str:
        """Its k-th value, as it was typed."""
        return self.table.text(self.rows[k], self.column)


@dataclass
class TracerLog:
    """All that the tables and the options say, before it is put together for each pair."""

    given: dict[str, float | str]
    """The options that give a value, as against those that name a column."""
    date_reader: DateReader
    tables: list[Table] = field(default_factory=list)
    """Those that were read."""
    unit: ReadingUnit | None = None
    """That of all the readings and backgrounds."""
    series: dict[str, dict[Pair, list[Series]]] = field(default_factory=lambda: defaultdict(dict))
    """By our name for the column, and then by pair."""
    labels: dict[str, float] = field(default_factory=lambda: {"": NOT_GIVEN})
    """A number for each label of a test, so that labels can be held as a series."""
    warnings: list[str] = field(default_factory=list)


def read_log(sources: Source | Sequence[Source], options: TracerOptions) -> TracerLog:
    """Read every table of samples or of rates. Any other table is left out, with a warning."""
    tables, warnings = open_all_tables(sources, "curves", LOG_COLUMNS, _MOST_SAMPLES, options.read_options())
    all_columns = [LogColumns(table, options.by_column()) for table in tables]
    with_samples = _choose_tables_of_samples(all_columns, options.producer)
    # A sheet of rates may also log something such as conductivity, which does not make it one of samples.
    no_samples = [one for one in all_columns if not one.readings or one.evidence == Evidence.OTHER_UNIT]
    others = [one for one in no_samples if one not in with_samples]
    candidates = with_samples + others
    given = options.by_column().items()
    values = {name: value for name, value in given if all(name in one.values for one in all_columns)}
    log = TracerLog(values, DateReader(_date_order(candidates, options)), warnings=warnings)

    # The samples come first, since they show which wells' rates are wanted.
    readers = {columns: _TableReader(columns, log) for columns in candidates}
    for columns in with_samples:
        readers[columns].read_samples(is_one_of_many=len(with_samples) > 1)
    producers = {producer.casefold(): producer for _, producer in log.series[CONCENTRATION]}
    for columns in with_samples:
        readers[columns].read_amounts(producers)
    with_rates = [columns for columns in others if columns.has_times and columns.amounts(RATE)]
    used = with_samples + [columns for columns in with_rates if readers[columns].read_rate_log(producers)]

    has_dates = any(readers[columns].has_read_dates for columns in used)
    for columns in all_columns:
        if columns in used:
            readers[columns].read_tests(has_dates)
            _warn_of_what_is_unread(columns.table)
            log.tables.append(columns.table)
            log.warnings += columns.table.warnings
        else:
            what = "sheet" if ", sheet " in columns.table.source else "file"
            log.warnings.append(f"{columns.table.source}: the {what} is not read")
    raise_if_errors([fault for table in log.tables for fault in table.faults])
    return log


def _choose_tables_of_samples(tables: list[LogColumns], producer: str | None) -> list[LogColumns]:
    """The sheet called curves, or else the producer's own, or else all with the best evidence of readings."""
    tables = [one for one in tables if not {TIME, CONCENTRATION} & one.values.keys()] or tables
    candidates = [one for one in tables if one.table.title.strip().casefold() == "curves"] or tables
    found = [one for one in candidates if one.readings and one.has_times]
    if not found:
        nearest = next((one for one in candidates if one.readings or one.has_times), candidates[0])
        nearest.require_readings_and_times()
    found = [one for one in found if one.table.title == producer] or found
    best = min(one.evidence for one in found)
    return [one for one in found if one.evidence == best]


def _date_order(tables: list[LogColumns], options: TracerOptions) -> str | None:
    if options.date_order:
        return choice("the date order", options.date_order, DATE_ORDERS)
    # Other columns of dates may be in another order, so they count only if the samples' own show none.
    dates = [(one, k) for one in tables for k in one.date_columns]
    own = [one.table.peek(k) for one, k in dates if one.has_times and k == one.main_times()]
    every = [one.table.peek(k) for one, k in dates]
    given = [str(options.injection_date)]
    return infer_date_order(itertools.chain(*own, given)) or infer_date_order(itertools.chain(*every, given))


def _warn_of_what_is_unread(table: Table) -> None:
    """A column of remarks passes in silence, unless it tells of a shut-in, which would change f."""
    warn_of_leftovers(table)
    for key, cells in zip(table.keys, table.columns, strict=True):
        if is_remark(key):
            rows = (row for row, remark in enumerate(cells) if "shut" in str(remark).lower())
            table.warn_of_rows(rows, "remarks are not read; log a shut-in as a rate of 0")


class _TableReader:
    """Adds the series of one table to a log. Faults and warnings gather in the table."""

    def __init__(self, columns: LogColumns, log: TracerLog) -> None:
        self._columns, self._table, self._log = columns, columns.table, log
        self._rows_of_pair: dict[Pair, NDArray[np.intp]] = {}
        self._times: dict[int, Times] = {}  # Many columns of values may share one column of times.

    @property
    def has_read_dates(self) -> bool:
        return any(times.timing != Timing.ELAPSED for times in self._times.values())

    def read_samples(self, is_one_of_many: bool) -> None:
        columns, log = self._columns, self._log
        default_pair, wells = self._name_the_wells(is_one_of_many)
        self._group_rows(default_pair)
        times = columns.times_of(next(iter(wells)))
        injection_is_dated = columns.injection_date is not None or INJECTION_DATE in log.given
        if times in columns.date_columns and not injection_is_dated:
            raise InputError(f"{self._table.place(0, times)}: the times are dates, so give --injection-date")
        for column, well in wells.items():
            values, marks, log.unit = read_concentrations(columns, column, log.unit)
            self._add_series(CONCENTRATION, column, well, values, marks)

    def _name_the_wells(self, is_one_of_many: bool) -> tuple[Pair, dict[int, str]]:
        """The pair for the rows that name none, and each column of readings with its well.

        The sheet's title stands for a well that neither a column nor an option names.
        """
        columns, table = self._columns, self._table
        injector, producer = (str(self._log.given.get(role, "")) for role in (INJECTOR, PRODUCER))
        wells = columns.readings
        title = COLUMN_KINDS[CONCENTRATION].owner(table.title)
        if is_default_title(title) or not (is_one_of_many or looks_like_a_well(title)):
            title = ""

        if columns.producer is None and not producer and len(wells) == 1:
            [(column, name)] = wells.items()  # The name may be a well's, or only the tracer's.
            if title and name not in title.split() and (is_one_of_many or not looks_like_a_well(name)):
                producer, title, wells = title, "", {column: ""}
            elif not looks_like_a_well(name):
                table.require(PRODUCER, f"; give --{PRODUCER} with the well's name, or the column's")
        if columns.injector is None and not injector:
            if not title or not is_one_of_many or title in wells.values():
                table.require(INJECTOR, f"; give --{INJECTOR} with the well's name, or the column's")
            table.warnings.append(f"{table.source}: the sheet's title is taken as the injector")
            injector = title
        odd_names = [quoted(name) for name in wells.values() if name and not looks_like_a_well(name)]
        if odd_names:
            taken = "each column of readings is taken as a producer's"
            table.warnings.append(f"{table.source}: {taken}, even {abbreviate_list(odd_names)}")
        return (injector, producer), wells

    def read_rate_log(self, producers: Mapping[str, str]) -> bool:
        """Read a table that has rates but no samples, and say whether any of it was of use."""
        columns = self._columns
        title = COLUMN_KINDS[RATE].owner(self._table.title)
        names_no_well = columns.producer is None and "" in columns.amounts(RATE).values()
        title_is_well = looks_like_a_well(title) and not is_default_title(title)
        self._group_rows(("", title if names_no_well and title_is_well else ""))
        return self.read_amounts(producers)

    def read_amounts(self, producers: Mapping[str, str]) -> bool:
        """Read the rates, masses and backgrounds, and say whether there were any.

        `producers` has the name of each sampled well, by its name in lower case. The columns of other wells
        are left unread.
        """
        found_any = False
        for kind in AMOUNTS:
            for column, well in self._columns.amounts(kind).items():
                if not well or well.casefold() in producers:
                    producer = producers[well.casefold()] if well else ""
                    self._add_series(kind, column, producer, self._read_amount(kind, column))
                    found_any = True
        return found_any

    def _read_amount(self, kind: str, column: int) -> Floats:
        table, quantity = self._table, AMOUNTS[kind]
        if kind == BACKGROUND:
            values = self._read_background(column)
        else:
            values = read_numbers(table, column, quantity.unit, key=kind)
        for row in np.flatnonzero(quantity.invalid(values)).tolist():
            table.faults.append(
                f"{table.place(row, column)}: the {quantity.meaning} {quantity.fault(values[row])}, "
                f"but is {table.text(row, column)}"
            )
        return values

    def _read_background(self, column: int) -> Floats:
        table, header, unit = self._table, self._columns.headers[column], self._log.unit
        assert unit is not None  # The samples have been read.
        try:
            unit.check_background(header.with_unit(*CONCENTRATION_UNITS).unit)
        except InputError as error:
            table.faults.append(f"{table.source}, column {header.text}: {error}")
        return read_in_unit(table, column, header, table.take(column), unit)

    def read_tests(self, log_has_dates: bool) -> None:
        """Read what tells tests apart. Where no time is a date, an injection date is only a label."""
        columns = self._columns
        if (column := columns.injection_date) is not None:
            reader = self._log.date_reader
            values = read_dates(columns, column, reader) if log_has_dates else self._read_labels(column)
            self._add_series(INJECTION_DATE, column, "", values)
        if columns.test is not None:
            self._add_series(TEST, columns.test, "", self._read_labels(columns.test))

    def _read_labels(self, column: int) -> Floats:
        labels = self._log.labels
        texts = (as_text(cell).casefold() for cell in self._table.take(column))
        return np.array([labels.setdefault(text, len(labels)) for text in texts], dtype=float)

    def _group_rows(self, default_pair: Pair) -> None:
        """Find each pair's rows. The default is for the cells that name no well."""
        injectors = self._well_names(INJECTOR, self._columns.injector, default_pair[0])
        producers = self._well_names(PRODUCER, self._columns.producer, default_pair[1])
        rows: dict[Pair, list[int]] = {}
        for row, pair in enumerate(zip(injectors, producers, strict=True)):
            rows.setdefault(pair, []).append(row)
        self._rows_of_pair = {pair: np.array(its_rows) for pair, its_rows in rows.items()}

    def _well_names(self, role: str, column: int | None, default: str) -> list[str]:
        table = self._table
        names = [""] * len(table.row_numbers) if column is None else table.names(column)
        if role in self._log.given and all(names):
            table.warnings.append(unused_option_warning(role))
        return [name or default for name in names]

    def _add_series(
        self, kind: str, column: int, well: str, values: Floats, marks: Floats | None = None
    ) -> None:
        """Share out a column's values among the pairs. `well` is the producer in its header, or ""."""
        time_column = self._columns.times_of(column)
        if time_column not in self._times:
            self._times[time_column] = read_times(self._columns, time_column, self._log.date_reader)
        times, timing = self._times[time_column]
        marks = np.zeros(len(values)) if marks is None else marks
        usable = self._usable_rows(kind, values, times)

        for (injector, producer), all_rows in self._rows_of_pair.items():
            if well and producer not in ("", well):
                continue
            pair, rows = (injector, well or producer), all_rows[usable[all_rows]]
            if kind == CONCENTRATION and not all(pair):
                self._refuse_unnamed(PRODUCER if injector else INJECTOR, rows)
            elif len(rows) or kind == CONCENTRATION:  # A pair with no readings is kept, to be reported.
                its_times = Times(times[rows], timing)
                series = Series(kind, self._table, column, rows, values[rows], its_times, marks[rows])
                self._log.series[kind].setdefault(pair, []).extend([series] if len(rows) else [])

    def _refuse_unnamed(self, role: str, rows: NDArray[np.intp]) -> None:
        column = self._columns.producer if role == PRODUCER else self._columns.injector
        for row in rows.tolist():
            self._table.faults.append(
                f"{self._table.place(row, column or 0)}: the well has no name; fill it in, or give --{role}"
            )

    def _usable_rows(self, kind: str, values: Floats, times: Floats) -> Mask:
        """Which rows have a value. A reading or a rate also needs a time."""
        table, filled = self._table, ~np.isnan(values)
        # A time that could not be read is a fault already, and would be reported twice.
        if kind not in (CONCENTRATION, RATE) or table.faults:
            return filled
        untimed = np.flatnonzero(filled & np.isnan(times)).tolist()
        if kind == CONCENTRATION:
            numbers = [table.row_numbers[row] for row in untimed]
            table.faults += [f"{table.source}, row {number}: the sample has no time" for number in numbers]
            return filled
        table.warn_of_rows(untimed, "a rate with no time is left out")
        return filled & ~np.isnan(times)
