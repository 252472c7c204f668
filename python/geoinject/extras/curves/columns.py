"""Which column of a tracer log holds what.

`extras/tables/headers.py` reads each header. This module chooses among the columns: an option settles the
choice, then our own name for the column, then the words and the unit of a header, checked against the cells.
"""

import re
from collections.abc import Mapping
from enum import IntEnum

from ...errors import InputError, abbreviate_list, quoted
from ...model.quantities import INJECTOR, PRODUCER, column_key
from ...text.units import is_unit
from ..tables.cells import NAN_TEXTS, Cell
from ..tables.headers import CHOSEN, Header, kind_by_unit, kind_by_words, parse_header, words_in
from ..tables.table import Table
from .dates import final_time_of_day, has_time_of_day, is_date, time_of_day
from .vocabulary import (
    COLUMN_KINDS,
    CONCENTRATION,
    CONCENTRATION_UNITS,
    DATE,
    ELAPSED_WORDS,
    INJECTION_DATE,
    INJECTION_WORDS,
    LOG_COLUMNS,
    RATE,
    TEST,
    TEST_WORDS,
    TIME,
    TIME_WORDS,
    TRACER_MASS,
    WELL,
    is_reading_unit,
    looks_like_a_well,
)

_GLANCE = 1000  # So many cells are enough to tell what a column holds.
_NUMBERED_NAME = re.compile(r"[^\W\d].*[0-9]")  # A letter and later a digit, as in WK-24.
# The words of a time's header that cannot be its unit.
_USUAL_TIME_WORDS = TIME_WORDS.union(
    ELAPSED_WORDS, INJECTION_WORDS, TEST_WORDS, words_in("t sample sampling log of from the start")
)


class Evidence(IntEnum):
    """What shows that a column holds the readings, from the strongest to the weakest."""

    NAME = 0
    UNIT = 1
    WELL_NAME_ONLY = 2
    OTHER_UNIT = 3
    """A unit that we cannot convert, or one that stands in the next column."""


def is_log_column(header: Header, options: Mapping[str, float | str]) -> bool:
    """Whether a header that was recognised does mean, in a tracer log, what it was recognised as.

    Among samples, `ID` and `Production (t/h)` name no well, and nor does `To` if an option names the well.
    """
    is_synonym = header.rank > 0
    if header.key not in (WELL, INJECTOR, PRODUCER) or not is_synonym:
        return header.key in LOG_COLUMNS
    if header.words & {WELL, "borehole", INJECTOR, PRODUCER}:
        return True
    return header.key != WELL and not header.unit and header.key not in options


class LogColumns:
    """The columns of one table of a tracer log, by their indices. The table itself is only read.

    Attributes
    ----------
    headers
        The table's headers, with any unit that an option supplies.
    named
        The column that each option names, for the options that name one.
    injector, producer, injection_date, test, units
        The column of each, or None. A laboratory's report has the readings' units in a column of their own.
    date_columns
        Each column of dates, with the column of its times of day, or None.
    readings
        Each column of readings, with the well that it belongs to, or "" if that is said elsewhere.
    evidence
        What shows that those columns hold readings.
    """

    def __init__(self, table: Table, options: Mapping[str, float | str]) -> None:
        self.table = table
        self.headers = list(table.headers)
        self._options = options
        self._words = [header.words for header in self.headers]
        self._filled = [k for k in range(len(self.headers)) if any(cell != "" for cell in table.peek(k))]
        self.named: dict[str, int] = {}
        for name, value in options.items():
            if isinstance(value, str):
                self._find_named(name, value)

        self.injection_date = self._find_by_words(INJECTION_DATE, INJECTION_WORDS, "date time start of")
        self.test = self._find_test()
        self._times = [k for k in self._find_times() if k != self.injection_date]
        dates = [k for k in self._times if self._holds_dates(k)]
        if self.injection_date is not None:
            dates.append(self.injection_date)
        self.date_columns = {k: self._find_times_of_day(k) for k in dates}

        self._kinds = {k: self._kind(k) for k in range(len(self.headers)) if k not in self._times}
        self.units = self._find_units()
        self.injector = self._find(INJECTOR)
        self.producer = self._find_producer()
        self.readings, self.evidence = self._find_readings()

    @property
    def has_times(self) -> bool:
        """Whether there is a column of times. If --time is given, it must be that one."""
        return bool(self._whole_times()) and self._value_of(TIME) is None

    def require_readings_and_times(self) -> None:
        """Raise the error that says which of the two is missing, and how to name it."""
        if not self.readings:
            self._require(
                CONCENTRATION, f"; name it with --{CONCENTRATION}, or give each well's column a unit"
            )
        self._require(TIME, f'; name it with --{TIME}, by its header or as in --{TIME} "#1"')

    def _require(self, name: str, remedy: str) -> None:
        if name in self._options:
            wanted = quoted(str(self._options[name]))
            headers = abbreviate_list([quoted(header.text) for header in self.headers if header.text], 12)
            raise InputError(
                f"{self.table.source}: there is no column {wanted} for --{name}; the header holds {headers}"
            )
        self.table.require(name, remedy)

    # Columns that an option names, or that have a name of ours

    def _value_of(self, option: str) -> float | str | None:
        """The value that an option gives, if it is given and names no column."""
        return None if option in self.named else self._options.get(option)

    def _find(self, name: str) -> int | None:
        return self.named[name] if name in self.named else self.table.find(name)

    def _find_named(self, option: str, text: str) -> None:
        """Record the column that an option names, if there is one. The option may also give it a unit."""
        wanted = parse_header(text, LOG_COLUMNS)
        if not wanted.key:
            return
        headers = self.headers
        found = [k for k, header in enumerate(headers) if header.text.casefold() == wanted.text.casefold()]
        found += [
            k for k, header in enumerate(headers) if header.key in (wanted.key, column_key(wanted.name))
        ]
        if option in (INJECTOR, PRODUCER):
            # --producer P1 names a well, even if the column of that well's readings is called P1.
            found = [k for k in found if not is_unit(headers[k].unit)]
            if looks_like_a_well(text) or text == self._options.get(CONCENTRATION):
                found = [k for k in found if self._holds_well_names(k)]
        same_unit = [k for k in found if headers[k].unit.casefold() == wanted.unit.casefold()]
        no_conflict = [k for k in found if not headers[k].unit or not wanted.unit]
        if same_unit or no_conflict:
            column = self.named[option] = (same_unit or no_conflict)[0]
            if not headers[column].unit:
                headers[column] = headers[column]._replace(unit=wanted.unit)

    def _find_by_words(self, name: str, marks: frozenset[str], fillers: str) -> int | None:
        """The column of this name, or else one headed by some of the `marks` and by `fillers` alone."""
        if (column := self._find(name)) is not None:
            return column
        allowed = marks | words_in(fillers)
        for k in self._filled:
            words_fit = self._words[k] & marks and self._words[k] <= allowed
            if words_fit and self._holds_dates(k) == (name == INJECTION_DATE):
                return k
        return None

    def _find_producer(self) -> int | None:
        """A column called well will do, unless --producer renames the one well whose samples it holds."""
        if (column := self._find(PRODUCER)) is not None:
            return column
        column = self.table.find(WELL)
        if column is None or column == self.injector:
            return None
        is_renamed = self._value_of(PRODUCER) is not None and self._count_distinct(column) < 2
        has_samples = CONCENTRATION in self.named or any(
            kind == CONCENTRATION or self._has_unit_of_reading(k) for k, kind in self._kinds.items()
        )
        return None if is_renamed and has_samples else column

    def _find_test(self) -> int | None:
        """A column that labels the tests, as against one that counts the samples or holds the readings."""
        column = self._find_by_words(TEST, TEST_WORDS, "name id no number type")
        if column is None or column in self.named.values():
            return None
        if self.headers[column].with_unit(*CONCENTRATION_UNITS).unit:
            return None
        labels_repeat = 3 * self._count_distinct(column) <= len(self.table.row_numbers)
        return column if labels_repeat else None

    def _find_units(self) -> int | None:
        for k, header in enumerate(self.headers):
            if header.key in ("unit", "units") and any(
                is_reading_unit(str(u)) for u in set(self.table.peek(k))
            ):
                return k
        return None

    # What the cells of a column show

    def _glance(self, column: int) -> list[Cell]:
        return self.table.peek(column)[:_GLANCE]

    def _count_distinct(self, column: int) -> int:
        return len(set(self.table.peek(column)) - {""})

    def _holds_dates(self, column: int) -> bool:
        return any(is_date(cell) for cell in self._glance(column))

    def _holds_well_names(self, column: int) -> bool:
        return any(type(cell) is str and _NUMBERED_NAME.match(cell) for cell in self._glance(column))

    def _holds_times_of_day(self, column: int) -> bool:
        cells = [cell for cell in self._glance(column) if cell != ""]
        return 2 * sum(time_of_day(cell) is not None for cell in cells) > len(cells)

    # Times

    def _find_times(self) -> list[int]:
        """The columns of times or dates, the likeliest first."""
        ranks = {k: rank for k in range(len(self.headers)) if (rank := self._rank_as_time(k)) is not None}
        return sorted(ranks, key=lambda k: ranks[k])

    def _rank_as_time(self, column: int) -> int | None:
        """The lower the rank, the better the column's claim to hold the times. None is no claim."""
        header, words = self.headers[column], self._words[column]
        if column == self.named.get(TIME):
            return CHOSEN - 1
        if header.key in (TIME, DATE):
            return min(header.rank, 0)
        if header.key in LOG_COLUMNS:
            return None
        if words & {TIME, DATE}:
            return 1
        # A lone letter in a name, as the S of "S well", is too weak a sign of a unit.
        unit = header.with_unit("days").unit
        has_unit_of_time = is_unit(unit, "days") and (len(unit) > 1 or header.unit != "")
        if words & TIME_WORDS or header.key == "t" or has_unit_of_time:
            return 2
        return None

    def _find_times_of_day(self, dates: int) -> int | None:
        """The nearest column of times of day, if the dates have none of their own."""
        if any(has_time_of_day(cell) for cell in self._glance(dates)):
            return None
        # Of two columns that are equally near, the one on the right comes first.
        for k in sorted(self._times, key=lambda k: (abs(k - dates), k < dates)):
            is_of_injection = bool(self._words[k] & INJECTION_WORDS)
            goes_with_dates = is_of_injection == (dates == self.injection_date)
            if goes_with_dates and not self._words[k] & ELAPSED_WORDS and self._holds_times_of_day(k):
                return k
        return None

    def _whole_times(self) -> list[int]:
        """The columns of times, without those that only give a date its time of day."""
        return [k for k in self._times if k not in self.date_columns.values()]

    def times_of(self, column: int) -> int:
        """The column of times for a column of values: the table's main one, unless another of a like title
        stands nearer on its left."""
        times = self._whole_times()
        main = self._main_times(times)
        alike = self._words[main] | self._words[column] | words_in("log 1 2 3 4 5 6 7 8 9")
        # Times that stand next to other times are the same ones in another unit.
        nearer = [
            k for k in times if main < k < column and self._words[k] <= alike and k - 1 not in self._times
        ]
        return max(nearer, default=main)

    def _main_times(self, times: list[int]) -> int:
        """The likeliest column, unless it holds dates that are of no use without the date of injection."""
        likeliest = times[0]
        is_chosen = TIME in self.named or self.headers[likeliest].rank == CHOSEN
        injection_is_dated = self.injection_date is not None or INJECTION_DATE in self._options
        if likeliest not in self.date_columns or is_chosen or injection_is_dated:
            return likeliest
        for k in times:
            is_elapsed = self.headers[k].unit or self._words[k] & (ELAPSED_WORDS | {"days", "hours"})
            if is_elapsed and k not in self.date_columns:
                return k
        return likeliest

    def may_be_times_of_day(self, times: int) -> bool:
        """Whether every time is such as 13:50, under a header that does not call it a duration."""
        if ELAPSED_WORDS & words_in(self.headers[times].text) or not self._holds_times_of_day(times):
            return False
        cells = set(self.table.peek(times)) - {"", *NAN_TEXTS}
        return all(time_of_day(cell) is not None for cell in cells)

    def injection_times_of_day(self) -> list[float]:
        """The seconds since midnight of each injection whose time of day is given."""
        column = self.injection_date
        if column is None:
            found = [final_time_of_day(str(self._options.get(INJECTION_DATE, "")))]
        elif (times_of_day := self.date_columns[column]) is not None:
            found = [time_of_day(cell) for cell in set(self.table.peek(times_of_day))]
        else:  # A date cell with no time shows midnight.
            found = [
                final_time_of_day(str(cell)) for cell in set(self.table.peek(column)) if has_time_of_day(cell)
            ]
        return sorted(seconds for seconds in found if seconds is not None)

    def may_hide_a_unit(self, times: int) -> bool:
        """Whether a column of times has no unit that we know, but has words that we do not, as "horas"."""
        words = self._words[times]
        has_strange_words = any(word.isalpha() for word in words - _USUAL_TIME_WORDS)
        has_unit = self.headers[times].with_unit("days").unit != ""
        return has_strange_words and bool(words & TIME_WORDS) and not has_unit

    # Readings, rates, masses and backgrounds

    def _kind(self, column: int) -> str:
        """Our name for what a column holds, by the words of its header or else by its unit, or ""."""
        header, words = self.headers[column], self._words[column]
        if header.key in LOG_COLUMNS:
            return header.key
        kind = kind_by_words(header, COLUMN_KINDS.values())
        if not kind:
            kind = kind_by_unit(header, [COLUMN_KINDS[name] for name in (CONCENTRATION, RATE, TRACER_MASS)])
        elif kind == RATE and not words & words_in(COLUMN_KINDS[RATE].marks):
            words = words_in(header.above[0])  # It is the text above that calls the column a rate.
        if kind == RATE and words & INJECTION_WORDS:
            return "injection_rate"  # This is never read: f needs the producer's rate.
        return kind

    def _wells_of(self, kind: str, columns: list[int]) -> dict[int, str]:
        """The first of these columns for each well that their headers name, with that name or ""."""
        column_kind = COLUMN_KINDS[kind]
        headers = [self.headers[k].with_unit(*column_kind.base_units) for k in columns]
        wells = [column_kind.owner(header.name) for header in headers]
        texts_above = [header.above[0] if header.above else "" for header in headers]
        if len(set(wells)) == 1 and len(set(texts_above)) > 1:  # The wells' names stand over the columns.
            wells = [column_kind.owner(text) for text in texts_above]
        first_columns: dict[str, int] = {}
        for column, well in zip(columns, wells, strict=True):
            first_columns.setdefault(well, column)
        return {column: well for well, column in first_columns.items()}

    def amounts(self, kind: str) -> dict[int, str]:
        """Each column of rates, masses or backgrounds, with its well, or "" if its header names none."""
        if kind in self.named:
            return {self.named[kind]: ""}
        found = [k for k, its_kind in self._kinds.items() if its_kind == kind and k not in self.readings]
        wells = self._wells_of(kind, found)
        of_one_well = {k: well for k, well in wells.items() if well}
        under_our_name = [k for k in found if self.headers[k].key == kind]
        if len(under_our_name) == 1 or (under_our_name and under_our_name[0] not in of_one_well):
            return of_one_well | {self.table.require(kind): ""}
        # An option outranks a column that we would only be guessing at.
        return of_one_well if kind in self._options else wells

    def _find_readings(self) -> tuple[dict[int, str], Evidence]:
        found, evidence = self._candidate_readings()
        wells = self._wells_of(CONCENTRATION, found)
        producer = self._value_of(PRODUCER)
        if producer is not None:
            own = [k for k, well in wells.items() if well.casefold() == str(producer).casefold()]
            if own:
                found, evidence = own, Evidence.NAME
        elif self.producer is None and all(wells.values()):
            return wells, evidence  # Each well has a column of its own.

        # From here on, one column holds all the readings.
        if evidence == Evidence.WELL_NAME_ONLY or (evidence != Evidence.NAME and len(found) > 1):
            return {}, evidence
        if len(found) > 1:
            self.table.warnings.append(
                f"the {CONCENTRATION} is read from {self.headers[found[0]].text!r}; "
                f"--{CONCENTRATION} names another"
            )
        return dict.fromkeys(found[:1], ""), evidence

    def _candidate_readings(self) -> tuple[list[int], Evidence]:
        """The columns with the strongest evidence of holding readings."""
        if CONCENTRATION in self.named:
            return [self.named[CONCENTRATION]], Evidence.NAME
        if CONCENTRATION in self._options:
            return [], Evidence.NAME
        found = [k for k, kind in self._kinds.items() if kind == CONCENTRATION]
        if by_key := [k for k in found if self.headers[k].key in (CONCENTRATION, "conc")]:
            return by_key, Evidence.NAME
        marks = words_in(COLUMN_KINDS[CONCENTRATION].marks)
        if by_word := [k for k in found if self._words[k] & marks]:
            return by_word, Evidence.NAME
        if found:
            return found, Evidence.UNIT
        taken = (self.injector, self.injection_date, self.test)
        unexplained = [k for k in self._filled if self._kinds.get(k) == "" and k not in taken]
        wells = [k for k in unexplained if looks_like_a_well(self.headers[k].name)]
        if not all(self._has_unit_of_reading(k) for k in wells):
            return wells, Evidence.WELL_NAME_ONLY
        return wells or [k for k in unexplained if self._has_unit_of_reading(k)], Evidence.OTHER_UNIT

    def _has_unit_of_reading(self, column: int) -> bool:
        """Whether its header gives it one, or the column of units on its right does."""
        unit = self.headers[column].with_unit(*CONCENTRATION_UNITS).unit
        return is_reading_unit(unit) or column + 1 == self.units
