"""Which column of a tracer log holds what.

The columns that the user has named are taken first, and no guess can displace them. The others are chosen by
our own name for the column, and then by the words and the unit of a header, checked against the cells.
"""

import itertools
import re
from collections.abc import Mapping
from enum import IntEnum

from ...errors import quoted
from ...model.quantities import INJECTOR, PRODUCER
from ...text.units import is_unit
from ..tables.cells import NAN_TEXTS, Cell, is_blank
from ..tables.headers import CHOSEN, Header, words_in
from ..tables.read_options import columns_named
from ..tables.table import Table
from .dates import final_time_of_day, has_time_of_day, is_date, time_of_day
from .vocabulary import (
    COLUMN_KINDS,
    CONCENTRATION,
    CONCENTRATION_UNITS,
    DATE,
    INJECTION_DATE,
    LOG_COLUMNS,
    RATE,
    TEST,
    TIME,
    TRACER_MASS,
    WELL,
    is_reading_unit,
    looks_like_a_well,
)

_GLANCE = 1000  # So many cells are enough to tell what a column holds.
_NUMBERED_NAME = re.compile(r"[^\W\d].*[0-9]")  # A letter and later a digit, as in WK-24.
_INJECTION_WORDS = frozenset({"injection", "injected", "inj", "reinjection"})
_OTHER_EVENT_WORDS = words_in("analysis analysed analyzed lab release released received report reported")
"""They mark a date or a time that is neither the sampling's nor the injection's."""
_TIME_WORDS = frozenset({"time", "date", "timestamp", "datetime", "elapsed"})
_ELAPSED_WORDS = frozenset({"elapsed", "since", "after"})
_TEST_WORDS = frozenset({"test", "tracer", "campaign", "analyte"})
# The words of a time's header that cannot be its unit.
_USUAL_TIME_WORDS = _TIME_WORDS.union(
    _ELAPSED_WORDS, _INJECTION_WORDS, _TEST_WORDS, words_in("t sample sampling log of from the start")
)
# Those that say nothing of what was timed.
_CLOCK_WORDS = _TIME_WORDS | words_in("of day local clock utc gmt")
_REPEAT_WORDS = words_in("log 1 2 3 4 5 6 7 8 9")  # They mark a repeated header, as in time.1.
_FEWEST_ROWS_OF_TEST = 3  # Labels that change more often than this count the samples.


class Evidence(IntEnum):
    """What shows that a column holds the readings, from the strongest to the weakest."""

    NAME = 0
    UNIT = 1
    WELL_NAME_ONLY = 2
    OTHER_UNIT = 3
    """A unit that we cannot convert, or one that stands in the next column."""


def _is_log_column(header: Header, options: Mapping[str, float | str]) -> bool:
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
    """The columns of one table of a tracer log, by their indices.

    Attributes
    ----------
    values
        The options that give a value, as against those that name one of these columns.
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
        self.values = {name: value for name, value in options.items() if not self._choose(name, value)}
        table.headers = [one if _is_log_column(one, options) else one.as_unknown() for one in table.headers]
        self.headers, self._named = table.headers, table.chosen
        self._words = [header.words for header in self.headers]
        # Only these are left to guess at.
        filled = (k for k, cells in enumerate(table.columns) if not is_blank(cells))
        self._free = [k for k in filled if self.headers[k].rank != CHOSEN]

        self.injector = table.find(INJECTOR)
        self.injection_date = self._find_injection_date()
        self.test = self._find_test()
        ranked = [(rank, k) for k in range(len(self.headers)) if (rank := self._rank_as_time(k)) is not None]
        self._times = [k for _, k in sorted(ranked) if k != self.injection_date]  # the likeliest first
        self.date_columns = self._pair_dates_with_times()
        # These leave out the columns that only give a date its time of day.
        self._whole_times = [k for k in self._times if k not in self.date_columns.values()]
        self._kinds = {k: self._kind(k) for k in range(len(self.headers)) if k not in self._times}
        self.units = self._find_units()
        self.producer = self._find_producer()
        self.readings, self.evidence = self._find_readings()

    @property
    def has_times(self) -> bool:
        """Whether there is a column of times. If --time is given, it must be that one."""
        return bool(self._whole_times) and TIME not in self.values

    def require_readings_and_times(self) -> None:
        """Raise the error that says which of the two is missing, and how to name it."""
        if not self.readings:
            self.table.require(CONCENTRATION, f"; name it with --{CONCENTRATION}, or give it a unit")
        self.table.require(TIME, f'; name it with --{TIME}, by its header or as in --{TIME} "#1"')

    # Columns that an option names, or that have a name of ours

    def _choose(self, option: str, value: float | str) -> bool:
        """Take the column that an option names, and say whether there is one."""
        table, chosen = self.table, self.table.options.chosen_columns
        if not isinstance(value, str) or value.strip() == chosen.get(option):
            return isinstance(value, str) and option in table.chosen
        found = columns_named(table.written_headers, value)
        if option in (INJECTOR, PRODUCER):
            # --producer P1 names a well, even if the column of that well's readings is called P1.
            may_be_a_well = looks_like_a_well(value) or value == chosen.get(CONCENTRATION)
            units = {k: unit or table.written_headers[k].with_own_unit().unit for k, unit in found}
            unitless = [k for k, unit in units.items() if not is_unit(unit)]
            found = [(k, "") for k in unitless if not may_be_a_well or self._holds_well_names(k)]
        table.choose({option: found[:1]})
        return bool(found)

    def _find_by_words(self, name: str, marks: frozenset[str], fillers: str) -> int | None:
        """The column of this name, or else one headed by some of the `marks` and by `fillers` alone."""
        if (column := self.table.find(name)) is not None or name in self.table.declined:
            return column
        allowed = marks | words_in(fillers)
        for k in self._free:
            words_fit = self._words[k] & marks and self._words[k] <= allowed
            if words_fit and self._holds_dates(k) == (name == INJECTION_DATE):
                return k
        return None

    def _find_injection_date(self) -> int | None:
        """The option outranks a column that we would only be guessing at, unless that dates several tests."""
        column = self._find_by_words(INJECTION_DATE, _INJECTION_WORDS, "date time start of")
        if column is None or self.headers[column].key == INJECTION_DATE or INJECTION_DATE not in self.values:
            return column
        return column if self.injector is not None or self._count_distinct(column) > 1 else None

    def _find_producer(self) -> int | None:
        """A column called well will do, unless --producer renames the one well whose samples it holds."""
        if (column := self.table.find(PRODUCER)) is not None or PRODUCER in self.table.declined:
            return column
        if (column := self.table.find(WELL)) is None:
            return None
        is_renamed = PRODUCER in self.values and self._count_distinct(column) < 2
        is_sampled = CONCENTRATION in self._kinds.values() or any(map(self._has_unit_of_reading, self._kinds))
        return None if is_renamed and is_sampled else column

    def _find_test(self) -> int | None:
        """A column that labels the tests, as against one that counts the samples or holds the readings."""
        column = self._find_by_words(TEST, _TEST_WORDS, "name id no number type")
        if column is None or TEST in self._named:
            return column
        labels_repeat = _FEWEST_ROWS_OF_TEST * self._count_distinct(column) <= len(self.table.row_numbers)
        has_unit = self.headers[column].with_unit(*CONCENTRATION_UNITS).unit
        return column if labels_repeat and not has_unit else None

    def _find_units(self) -> int | None:
        """A named column that has a unit takes none from a column that may be another's."""
        named = self._named.get(CONCENTRATION)
        found = [k for k in self._free if self.headers[k].key in ("unit", "units")]
        if named is not None and (named + 1 in found or self.headers[named].unit):
            found = [k for k in found if k == named + 1]
        return next((k for k in found if any(map(is_reading_unit, map(str, set(self.table.peek(k)))))), None)

    # What the cells of a column show

    def _glance(self, column: int) -> list[Cell]:
        return self.table.peek(column)[:_GLANCE]

    def _count_distinct(self, column: int) -> int:
        return len(set(self.table.peek(column)) - {""})

    def _holds_dates(self, column: int) -> bool:
        return any(is_date(cell) for cell in self._glance(column))

    def _holds_well_names(self, column: int) -> bool:
        return any(type(cell) is str and _NUMBERED_NAME.match(cell) for cell in self._glance(column))

    def _is_clock(self, column: int) -> bool:
        """Whether most cells are such as 13:50, under a header that does not call them durations."""
        cells = [cell for cell in self._glance(column) if cell != ""]
        is_elapsed = _ELAPSED_WORDS & words_in(self.headers[column].text)
        return not is_elapsed and 2 * sum(time_of_day(cell) is not None for cell in cells) > len(cells)

    # Times

    def _rank_as_time(self, column: int) -> int | None:
        """The lower the rank, the better the column's claim to hold the times. None is no claim."""
        header, words = self.headers[column], self._words[column]
        if header.key in (TIME, DATE):
            return CHOSEN - 1 if column == self._named.get(TIME) else min(header.rank, 0)
        if header.key in LOG_COLUMNS:
            return None
        if words & {TIME, DATE}:
            return 3 if self._event(column) and not words & _ELAPSED_WORDS else 1
        # A lone letter in a name, as the S of "S well", is too weak a sign of a unit.
        unit = header.with_unit("days").unit
        has_unit_of_time = is_unit(unit, "days") and (len(unit) > 1 or header.unit != "")
        return 2 if words & _TIME_WORDS or header.key == "t" or has_unit_of_time else None

    def _event(self, column: int) -> frozenset[str]:
        """What a column of dates or times of day is of, if that is not the sampling."""
        words = self._words[column]
        is_injection = column == self.injection_date or words & _INJECTION_WORDS
        if is_injection and (self._holds_dates(column) or self._is_clock(column)):
            return _INJECTION_WORDS
        return words & _OTHER_EVENT_WORDS

    def _pair_dates_with_times(self) -> dict[int, int | None]:
        """Give each column of bare dates the column of times of day whose header is most like its own."""
        dates = [k for k in self._times if self._holds_dates(k)]
        dates += [] if self.injection_date is None else [self.injection_date]
        bare = [k for k in dates if not any(map(has_time_of_day, self._glance(k)))]
        clocks = [k for k in self._times if self._is_clock(k)]
        if not clocks:  # Dates that repeat need the times beside them, whatever those are called.
            beside = [k + 1 for k in bare if self._count_distinct(k) < len(self.table.row_numbers)]
            clocks = [k for k in beside if k in self._free and self.may_be_times_of_day(k)]
        named = {self._named.get(TIME), self._named.get(DATE)}
        pairs: list[tuple[tuple[int, ...], int, int, bool]] = []
        for date, clock in itertools.product(bare, clocks):
            one, other = (self._words[k] - _CLOCK_WORDS for k in (date, clock))
            differ = bool(one and other and not one & other)  # Sample date, Filter time
            if {date, clock} == named:
                pairs.append(((0,), date, clock, False))
            elif self._event(date) == self._event(clock):
                likeness = -len(one & other), differ, named.isdisjoint((date, clock)), len(one ^ other)
                pairs.append(((1, *likeness, abs(date - clock), clock < date), date, clock, differ))
        paired: dict[int, int | None] = dict.fromkeys(dates)
        for _, date, clock, differ in sorted(pairs):
            is_declined = DATE in self.table.declined and date not in (self.injection_date, *named)
            if paired[date] is None and clock not in paired.values() and not is_declined:
                paired[date] = clock
                if differ:
                    both = " and ".join(quoted(self.headers[k].text) for k in (date, clock))
                    self.table.warn(self.table.header_row, f"{both} are taken as one date and its time")
        return paired

    def times_of(self, column: int) -> int:
        """The column of times for a column of values: the table's main one, unless another of a like title
        stands nearer on its left."""
        main = self.main_times()
        # Times that stand next to other times are the same ones in another unit.
        nearer = [k for k in self._whole_times if main < k < column and k - 1 not in self._times]
        own_words = {k: self._words[k] - self._words[main] - _REPEAT_WORDS for k in nearer}
        if TIME in self._named and column == min(self.readings, default=None):
            return main
        if TIME in self._named and len(self.readings) == 1:  # It gives way only to such as "rate time".
            nearer = [k for k in nearer if own_words[k] or self.headers[k].rank == CHOSEN]
        return max((k for k in nearer if own_words[k] <= self._words[column]), default=main)

    def main_times(self) -> int:
        """The user's column, or the dates that go with it. Failing that the likeliest, unless it holds dates
        that are of no use without the date of injection."""
        likeliest, times = self._times[0], self._whole_times
        if self.headers[likeliest].rank == CHOSEN:
            return next((date for date, clock in self.date_columns.items() if clock == likeliest), likeliest)
        injection_is_dated = self.injection_date is not None or INJECTION_DATE in self.values
        if times[0] in self.date_columns and not injection_is_dated:
            for k in times:
                is_elapsed = self.headers[k].unit or self._words[k] & (_ELAPSED_WORDS | {"days", "hours"})
                if is_elapsed and k not in self.date_columns:
                    return k
        return times[0]

    def may_be_times_of_day(self, times: int) -> bool:
        cells = self.table.peek(times)
        return self._is_clock(times) and None not in map(time_of_day, set(cells) - {"", *NAN_TEXTS})

    def injection_times_of_day(self) -> list[float]:
        """The seconds since midnight of each injection whose time of day is given."""
        column = self.injection_date
        if column is None:
            found = [final_time_of_day(str(self.values.get(INJECTION_DATE, "")))]
        elif (times_of_day := self.date_columns[column]) is not None:
            found = [time_of_day(cell) for cell in set(self.table.peek(times_of_day))]
        else:  # A date cell with no time shows midnight.
            stamps = filter(has_time_of_day, set(self.table.peek(column)))
            found = [final_time_of_day(str(stamp)) for stamp in stamps]
        return sorted(seconds for seconds in found if seconds is not None)

    def may_hide_a_unit(self, times: int) -> bool:
        """Whether a column of times has no unit that we know, but has words that we do not, as "horas"."""
        words = self._words[times]
        has_strange_words = any(word.isalpha() for word in words - _USUAL_TIME_WORDS)
        has_unit = self.headers[times].with_unit("days").unit != ""
        return has_strange_words and bool(words & _TIME_WORDS) and not has_unit

    # Readings, rates, masses and backgrounds

    def _kind(self, column: int) -> str:
        """Our name for what a column holds, by the words of its header or else by its unit, or ""."""
        header = self.headers[column]
        if header.key in LOG_COLUMNS:
            return header.key
        marked = (
            (kind.name, words)
            for words in (header.words, *map(words_in, header.above[:1]))
            for kind in COLUMN_KINDS.values()
            if words & words_in(kind.marks)
        )
        units = {name: COLUMN_KINDS[name].base_units for name in (CONCENTRATION, RATE, TRACER_MASS)}
        by_unit = (name for name, bases in units.items() if is_unit(header.with_unit(*bases).unit, *bases))
        kind, words = next(marked, None) or (next(by_unit, ""), header.words)
        is_injectors_rate = kind == RATE and words & _INJECTION_WORDS  # f needs the producer's.
        return "injection_rate" if is_injectors_rate else kind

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
        if kind in self._named or kind in self.table.declined:
            return {self.table.require(kind): ""} if kind in self._named else {}
        found = [k for k, its_kind in self._kinds.items() if its_kind == kind and k not in self.readings]
        wells = self._wells_of(kind, found)
        of_one_well = {k: well for k, well in wells.items() if well}
        under_our_name = [k for k in found if self.headers[k].key == kind]
        if len(under_our_name) == 1 or (under_our_name and under_our_name[0] not in of_one_well):
            return of_one_well | {self.table.require(kind): ""}
        if kind not in self.values:
            return wells
        # An option outranks a column that we would only be guessing at, but for one well's among several.
        return {} if len(self.readings) == 1 and self.producer is None else of_one_well

    def _find_readings(self) -> tuple[dict[int, str], Evidence]:
        found, evidence = self._candidate_readings()
        wells = self._wells_of(CONCENTRATION, found)
        producer = self.values.get(PRODUCER)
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
            first, option = self.headers[found[0]].text, f'--{CONCENTRATION} "#{found[1] + 1}"'
            self.table.warnings.append(f"the {CONCENTRATION} is read from {first!r}; {option} names another")
        return dict.fromkeys(found[:1], ""), evidence

    def _candidate_readings(self) -> tuple[list[int], Evidence]:
        """The columns with the strongest evidence of holding readings."""
        found = [k for k, kind in self._kinds.items() if kind == CONCENTRATION]
        if CONCENTRATION in self._named or CONCENTRATION in self.values:
            return [k for k in found if self.headers[k].rank == CHOSEN], Evidence.NAME
        if by_key := [k for k in found if self.headers[k].key in (CONCENTRATION, "conc")]:
            return by_key, Evidence.NAME
        marks = words_in(COLUMN_KINDS[CONCENTRATION].marks)
        if by_word := [k for k in found if self._words[k] & marks]:
            return by_word, Evidence.NAME
        if found:
            return found, Evidence.UNIT
        taken = (self.injector, self.injection_date, self.test)
        unexplained = [k for k in self._free if self._kinds.get(k) == "" and k not in taken]
        wells = [k for k in unexplained if looks_like_a_well(self.headers[k].name)]
        if not all(self._has_unit_of_reading(k) for k in wells):
            return wells, Evidence.WELL_NAME_ONLY
        return wells or [k for k in unexplained if self._has_unit_of_reading(k)], Evidence.OTHER_UNIT

    def _has_unit_of_reading(self, column: int) -> bool:
        """Whether its header gives it one, or the column of units on its right does."""
        unit = self.headers[column].with_unit(*CONCENTRATION_UNITS).unit
        return is_reading_unit(unit) or column + 1 == self.units
