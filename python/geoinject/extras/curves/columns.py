"""Which column of a sheet holds what. An option or our own name settles it; else words and units do."""

import re
from collections.abc import Mapping
from typing import Any

from ...errors import InputError, quoted
from ...model.quantities import INJECTOR, PRODUCER, column_key
from ...text.units import is_unit
from ..tables.headers import Header, parse_header
from ..tables.sheet import Sheet
from .dates import is_date, time_of_day

READING, RATE, MASS, BACKGROUND = "concentration", "rate", "tracer_mass", "background"
START, TEST = "injection_date", "test"
KNOWN = (INJECTOR, PRODUCER, "well", "time", "date", READING, RATE, MASS, BACKGROUND, START, TEST)
CONCENTRATIONS = ("kg/l", "1/l")
_INJECTED = {"injection", "injected", "inj", "reinjection"}
# For each kind of column, the first that fits: the units or the words that mark it, and the words that may go
# with them. Any other words are a well's name.
_KINDS: dict[str, tuple[tuple[str, ...], str, str]] = {
    "error": (CONCENTRATIONS, "error err sd std stdev uncertainty limit lod loq dl mdl", ""),
    BACKGROUND: (CONCENTRATIONS, "background baseline bg", "concentration conc level tracer"),
    RATE: (("kg/s",), "rate rates flow flows flowrate", "q production producer prod mass total log of"),
    MASS: (("kg",), "mass", "tracer injected injection amount quantity of"),
    READING: (CONCENTRATIONS, "concentration concentrations conc", "tracer at in of"),
}
_TIMES = {"time", "date", "timestamp", "datetime", "elapsed"}
_ELAPSED = {"elapsed", "since", "after"}
_GLANCE = 1000  # Cells, to tell what a column holds.
_TESTS = {"test", "tracer", "campaign", "analyte"}


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+(?:-[0-9]+)?", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold()))


def owner(text: str, kind: str) -> str:
    """What is left of a header or a sheet's title without the words for its kind: the well's name, if any."""
    words = "|".join(" ".join(_KINDS[kind][1:]).split())
    rest = re.sub(rf"(?i)(?<![^\s_(])(?:{words})(?![^\s_.:,)])\.?", "", text).replace("()", "").strip(" _-:,")
    return "" if rest.casefold() == "well" else rest


def like_a_well(name: str) -> bool:
    return bool(re.search("[0-9]", name)) and "," not in name


class Columns:
    """`readings` and `amounts` give each column with the well that it belongs to, or "" if the rows say.
    `doubt` is 0 where the readings are called so, 1 where a unit shows them, and 2 where nothing does."""

    def __init__(self, sheet: Sheet, options: Mapping[str, Any]) -> None:
        self.sheet, self._options = sheet, options
        sheet.headers[:] = [
            h if self._is_ours(h) else h._replace(key=column_key(h.name), known=False) for h in sheet.headers
        ]
        self._filled = [k for k in range(len(sheet.headers)) if any(cell != "" for cell in sheet.peek(k))]
        self._words = [_words(header.name) for header in sheet.headers]
        self.named = {name: k for name in KNOWN if (k := self._named(name)) is not None}
        """The columns that options name."""
        self.start = self._worded(START, _INJECTED, "date time start of")
        self.test = self._test()
        self._times = [k for k in self._time_columns() if k != self.start]
        self.timed = bool(self._times) and self.option("time") is None
        self.dated = {
            k: self._clock(k) for k in (*filter(self._is_dated, self._times), self.start) if k is not None
        }
        """The columns of dates, each with that of its times of day."""
        self._kinds = {k: self._kind(k) for k in range(len(sheet.headers)) if k not in self._times}
        self.injector = self._column(INJECTOR)
        self.producer = self._producer()
        self.readings, self.doubt = self._readings()

    def option(self, name: str) -> Any:
        """The value that an option gives, if it names no column."""
        return None if name in self.named else self._options.get(name)

    def _is_ours(self, header: Header) -> bool:
        """Among samples, `ID` or `Production (t/h)` names no well, nor does `To` if an option does. And a
        header that is known only because an option names it may still hide a unit."""
        if header.key in ("well", INJECTOR, PRODUCER) and header.rank > 0:
            loose = header.key != "well" and not header.unit and self._options.get(header.key) is None
            return loose or bool(_words(header.name) & {"well", "borehole", INJECTOR, PRODUCER})
        return header.key in KNOWN

    def _column(self, name: str) -> int | None:
        return self.named[name] if name in self.named else self.sheet.find(name)

    def _named(self, name: str) -> int | None:
        """The option may also give the column a unit."""
        headers, value = self.sheet.headers, self._options.get(name)
        if not isinstance(value, str) or not (wanted := parse_header(value, KNOWN)).key:
            return None
        found = [k for k, header in enumerate(headers) if header.text.casefold() == wanted.text.casefold()]
        found += [
            k for k, header in enumerate(headers) if header.key in (wanted.key, column_key(wanted.name))
        ]
        if name in (INJECTOR, PRODUCER):  # Not the measurements that bear the well's name.
            measured = like_a_well(value) or value == self._options.get(READING)
            found = [
                k for k in found if not is_unit(headers[k].unit) and not (measured and self._is_numeric(k))
            ]
        exact = [k for k in found if headers[k].unit.casefold() == wanted.unit.casefold()]
        for k in exact or [k for k in found if not headers[k].unit or not wanted.unit]:
            headers[k] = headers[k]._replace(unit=headers[k].unit or wanted.unit)
            return k
        return None

    def _worded(self, name: str, needed: set[str], others: str) -> int | None:
        """The column of this name, else one whose header has a `needed` word, and no more than `others`."""
        found = (
            k for k in self._filled if self._words[k] & needed and self._words[k] - needed <= _words(others)
        )
        guess = next((k for k in found if self._is_dated(k) == (name == START)), None)
        return guess if (k := self._column(name)) is None else k

    def _producer(self) -> int | None:
        """A column called well will do, unless --producer renames the one well whose samples it holds."""
        if (k := self._column(PRODUCER)) is not None or (k := self.sheet.find("well")) is None:
            return k
        renamed = self.option(PRODUCER) is not None and len(set(self.sheet.peek(k)) - {""}) < 2
        return (
            None
            if k == self.injector or (renamed and (READING in self._kinds.values() or READING in self.named))
            else k
        )

    def _test(self) -> int | None:
        """A column that labels the tests, as against one that counts the samples or holds the readings."""
        k = self._worded(TEST, _TESTS, "name id no number type")
        if k is None or self.sheet.header(k, *CONCENTRATIONS).unit or k in self.named.values():
            return None
        return k if 3 * len(set(self.sheet.peek(k)) - {""}) <= len(self.sheet.rows) else None

    def _is_dated(self, column: int) -> bool:
        return any(map(is_date, self.sheet.peek(column)[:_GLANCE]))

    def _is_numeric(self, column: int) -> bool:
        return not any(
            type(cell) is str and re.match(r"[^\W\d].*[0-9]", cell)
            for cell in self.sheet.peek(column)[:_GLANCE]
        )

    def _time_columns(self) -> list[int]:
        """The likeliest first."""
        ranks = {}
        for k, header in enumerate(self.sheet.headers):
            words, unit = self._words[k], self.sheet.header(k, "days").unit
            if header.key in ("time", "date"):
                ranks[k] = min(header.rank, 0)
            elif header.key not in KNOWN and words & _TIMES:
                ranks[k] = 1 if words & {"time", "date"} else 2
            elif header.key == "t" or (
                header.key not in KNOWN and is_unit(unit, "days") and (len(unit) > 1 or header.unit)
            ):
                ranks[k] = 2
        ranks |= {self.named["time"]: -2} if "time" in self.named else {}
        return sorted(ranks, key=ranks.__getitem__)

    def _clock(self, dates: int) -> int | None:
        """The nearest column of times of day, if the dates have none of their own."""
        if any(re.search(r"[1-9]0?:|:0?[1-9]", str(cell)) for cell in self.sheet.peek(dates)[:_GLANCE]):
            return None
        for k in sorted(self._times, key=lambda k: abs(k - dates - 0.1)):
            words, cells = self._words[k], [cell for cell in self.sheet.peek(k)[:_GLANCE] if cell != ""]
            ours = bool(words & _INJECTED) == (dates == self.start) and not words & _ELAPSED
            if ours and 2 * sum(time_of_day(cell) is not None for cell in cells) > len(cells):
                return k
        return None

    def time(self, column: int) -> int:
        """The times of a column: the sheet's, unless a column of the same title stands nearer on its left."""
        sheet, times = self.sheet, [k for k in self._times if k not in self.dated.values()]
        chosen = "time" in self.named or sheet.headers[times[0]].rank < 0
        datable = chosen or self.start is not None or self._options.get(START) is not None
        elapsed = [
            k
            for k in times
            if k not in self.dated
            and (sheet.headers[k].unit or self._words[k] & (_ELAPSED | {"days", "hours"}))
        ]
        first = elapsed[0] if elapsed and times[0] in self.dated and not datable else times[0]
        alike = self._words[first] | self._words[column] | _words("log 1 2 3 4 5 6 7 8 9")
        own = [
            k for k in times if first < k < column and self._words[k] <= alike and k - 1 not in self._times
        ]
        return max(own, default=first)

    def may_hide_a_unit(self, times: int) -> bool:
        """Whether a column of times has no unit that we know, but has words that we do not."""
        plain = _TIMES | _ELAPSED | _INJECTED | _TESTS | _words("t sample sampling log of from the start")
        words = {word for word in self._words[times] - plain if word.isalpha()}
        return bool(words and self._words[times] & _TIMES) and not self.sheet.header(times, "days").unit

    def _kind(self, k: int) -> str:
        """By the words of its header, else by those over it, else by its unit."""
        header = self.sheet.headers[k]
        if header.key in KNOWN:
            return header.key
        for words in (self._words[k], *map(_words, header.above[:1])):
            for kind, (_, marks, _) in _KINDS.items():
                if words & set(marks.split()):
                    return "other" if kind == RATE and words & _INJECTED else kind
        units = ((kind, _KINDS[kind][0]) for kind in (READING, RATE, MASS))
        kind = next((kind for kind, ours in units if is_unit(self.sheet.header(k, *ours).unit, *ours)), "")
        return "other" if kind == RATE and self._words[k] & _INJECTED else kind

    def _owned(self, kind: str, columns: list[int]) -> dict[int, str]:
        """The first column of each well. Columns of one title may have their wells' names over them."""
        headers = [self.sheet.header(k, *_KINDS[kind][0]) for k in columns]
        names = [owner(header.name, kind) for header in headers]
        if len(set(names)) == 1 < len({header.above[:1] for header in headers}):
            names = [owner("".join(header.above[:1]), kind) for header in headers]
        return {k: name for k, name in zip(columns, names, strict=True) if columns[names.index(name)] == k}

    def amounts(self, kind: str) -> dict[int, str]:
        """The rates, masses or backgrounds. An option outranks a column that we would only be guessing at."""
        if kind in self.named:
            return {self.named[kind]: ""}
        found = [k for k, its in self._kinds.items() if its == kind and k not in self.readings]
        owned = self._owned(kind, found)
        ours = [k for k in found if self.sheet.keys[k] == kind]
        if len(ours) == 1 or (ours and not owned.get(ours[0])):
            return {k: name for k, name in owned.items() if name} | {self.sheet.require(kind): ""}
        return {k: name for k, name in owned.items() if name or self._options.get(kind) is None}

    def _readings(self) -> tuple[dict[int, str], int]:
        sheet, wanted = self.sheet, str(self.option(PRODUCER)).casefold()
        if self._options.get(READING) is not None:
            found, doubt = [self.named[READING]] if READING in self.named else [], 0
        else:
            found = [k for k, kind in self._kinds.items() if kind == READING]
            marks = set(_KINDS[READING][1].split())
            called = [k for k in found if sheet.keys[k] in (READING, "conc")] or [
                k for k in found if self._words[k] & marks
            ]
            found, doubt = called or found, int(not called)
            if not found:
                taken = (self.injector, self.start, self.test)
                found = [
                    k
                    for k in self._filled
                    if self._kinds.get(k) == "" and k not in taken and like_a_well(sheet.headers[k].name)
                ]
                doubt = 2
        wells = self._owned(READING, found)
        if own := [k for k, name in wells.items() if name.casefold() == wanted]:
            found, doubt = own, 0
        elif self.producer is None and self.option(PRODUCER) is None and all(wells.values()):
            return wells, doubt
        if doubt == 2 or (doubt and len(found) > 1):
            return {}, doubt
        if len(found) > 1:
            sheet.warnings.append(
                f"the {READING} is read from {sheet.headers[found[0]].text!r}; --{READING} names another"
            )
        return dict.fromkeys(found[:1], ""), doubt

    def require_readings(self) -> None:
        if (wanted := self._options.get(READING)) is not None and not self.readings:
            raise InputError(f"{self.sheet.source}: there is no column {quoted(str(wanted))} for --{READING}")
        if not self.readings:
            self.sheet.require(READING, f"; name it with --{READING}, or give each well's column a unit")

    def require_times(self) -> None:
        if (wanted := self._options.get("time")) is not None:
            raise InputError(f"{self.sheet.source}: there is no column {quoted(str(wanted))} for --time")
        self.sheet.require("time", "; name it with --time")
