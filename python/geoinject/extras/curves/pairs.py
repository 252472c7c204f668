"""Joins the series of each injector and producer into one curve, of one test, timed from its injection."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..._fortran import Floats, Mask
from ...errors import InputError, abbreviate_list, quoted, raise_if_errors
from ...model.quantities import NOT_GIVEN
from ...text.numbers import split_amount
from ...text.units import converted, mixing_warnings, parse_amount, rate_kind
from ..tables.row_filter import where_hint, where_option
from .dates import time_of_day
from .noise import dip_depths
from .readings import OVER_RANGE, UNDETECTED, ReadingUnit
from .series import Pair, Series, TracerLog
from .times import Timing
from .vocabulary import (
    AMOUNTS,
    BACKGROUND,
    CONCENTRATION,
    INJECTION_DATE,
    RATE,
    TEST,
    TRACER_MASS,
    is_reading_unit,
    unused_option_warning,
)

_ONE_TEST_ONLY = "an arcs table holds one test of a pair, so give each test a table of its own"
# What tells two tests of a pair from repeated samples of one. The last three are shares of the peak.
_SHORTEST_RUN = 4  # Times that turn back more often are only unsorted.
_FEWEST_SHARED = 3  # Two curves that overlap or differ at fewer times in a row may be a few mistakes.
_MOST_ZIGZAG = 1.5  # One curve does not go up and down this much more once its runs are merged.
_LEAST_RANGE = 0.3  # A flatter series is a steady level, whose noise zigzags too.
_FAR_APART = 0.2  # Closer readings at one time are replicates.
_MOST_ROUGHNESS = 0.05  # A rougher series is noise, and no curve of its own.


class RateLog(NamedTuple):
    """A producer's rates, in kg/s, in order of time. Two rates at one time are a step."""

    days: Floats
    rates: Floats


class Curve(NamedTuple):
    """One pair's samples, in the order in which they were read."""

    injector: str
    producer: str
    days: Floats
    readings: Floats
    undetected: Mask
    """Which readings the table marks as under the detection limit."""
    over_range: Mask
    """Which it marks as above the instrument's range."""
    unit: ReadingUnit
    """That of the readings and the background."""
    background: float
    """As the user gave it, or NOT_GIVEN."""
    rate_log: RateLog
    fraction_per_litre: float
    """The fraction of the tracer that a litre holds at a reading of 1, or NOT_GIVEN."""
    test: str
    """It is the same for all the curves of one injection of tracer."""


def join_series(log: TracerLog) -> tuple[list[Curve], list[str]]:
    """The curve of each pair that has readings, and the warnings about the log."""
    joiner = _Joiner(log)
    pairs = [pair for pair, series in log.series[CONCENTRATION].items() if series]
    if not pairs:
        raise InputError(f"{log.tables[0].source}: the table has no samples")
    curves = [joiner.curve(pair) for pair in pairs]
    raise_if_errors(list(dict.fromkeys(joiner.faults)))
    warnings = log.warnings + joiner.warnings + _check_the_wells(log, pairs) + joiner.final_warnings()
    return curves, list(dict.fromkeys(warnings))


def _check_the_wells(log: TracerLog, pairs: list[Pair]) -> list[str]:
    """Warnings about the wells that have no curve, and about names that may be mistyped."""
    empty = [pair for pair, series in log.series[CONCENTRATION].items() if not series]
    warnings = [f"{' to '.join(pair)}: no readings, so the pair is left out" for pair in empty]
    producers = {producer for _, producer in pairs}
    for injector, producer in log.series[RATE]:
        if producer and not injector and producer not in producers:
            warnings.append(f"{producer}: no readings, so its rates are left out")
    if len(producers) > 1 and any(not producer for _, producer in log.series[RATE]):
        warnings.append("the rates that name no well are taken as every producer's")
    spellings: dict[str, list[str]] = {}
    for name in dict.fromkeys(name for pair in pairs for name in pair):
        spellings.setdefault(name.casefold(), []).append(name)
    for names in spellings.values():
        if len(names) > 1:
            warnings.append(f"{abbreviate_list(names)} differ only by case, but are taken as different wells")
    return warnings


class _Joiner:
    """Makes the curves of a log. Faults gather in `faults`, so that they can be reported together."""

    def __init__(self, log: TracerLog) -> None:
        assert log.unit is not None  # Every log has a column of readings.
        self._log, self._unit = log, log.unit
        self.faults: list[str] = []
        self.warnings: list[str] = []
        self._rate_kinds = {kind for table in log.tables for kind in table.rate_kinds}
        self._options = {name: self._parse_amount(name) for name in AMOUNTS if name in log.given}
        if INJECTION_DATE in log.given:
            self._options[INJECTION_DATE] = self._parse_injection_date()
        self._options_used: set[str] = set()
        self._value_of_injector: dict[tuple[str, str], float] = {}

    def curve(self, pair: Pair) -> Curve:
        injector, producer = pair
        name = f"{injector} to {producer}"
        samples, rates = self._log.series[CONCENTRATION][pair], self._series(RATE, pair)
        injection = self._injection_date(pair, [*samples, *rates])
        label = self._test_label(pair, injection)
        mass = self._tracer_mass(pair)
        conflict = f"the background of {name} differs"
        background = self._agreed(self._series(BACKGROUND, pair), conflict, "give it one")
        if np.isnan(background):
            background = self._use_option(BACKGROUND)

        days = _concatenate(series.times.days_since(injection) for series in samples)
        readings = _concatenate(series.values for series in samples)
        marks = _concatenate(series.marks for series in samples)
        if not self.faults:
            self._check_for_two_tests(name, samples, days, readings)
        is_divided_by_mass = self._unit.base == "1/l"
        return Curve(
            injector=injector,
            producer=producer,
            days=days,
            readings=readings,
            undetected=marks == UNDETECTED,
            over_range=marks == OVER_RANGE,
            unit=self._unit,
            background=background,
            rate_log=self._rate_log(rates, injection, days),
            fraction_per_litre=self._unit.size if is_divided_by_mass else self._unit.size / mass,
            test=f"{injection} {label} {mass}",
        )

    def final_warnings(self) -> list[str]:
        """The warnings that are due once every curve has been made."""
        warnings = [unused_option_warning(name) for name in self._options if name not in self._options_used]
        warnings += mixing_warnings(self._rate_kinds)
        if self._unit.base is None:
            warnings.append(
                f"readings in {self._unit.name} cannot be converted to a mass of tracer, so cp and f are "
                "left empty; for those, give the readings in a unit such as mg/l or ppb"
            )
        if not self._unit.name and (self._log.series[TRACER_MASS] or TRACER_MASS in self._options):
            fault = "the concentration has no unit"
            if loose := [u for table in self._log.tables for u in table.loose_units if is_reading_unit(u)]:
                raise InputError(f'{fault} in its header; give it, as in --concentration "NAME ({loose[0]})"')
            warnings.append(f"{fault}, so it is taken as kg/l, with the tracer mass in kg")
        return warnings

    def _series(self, kind: str, pair: Pair) -> list[Series]:
        """The series that name the pair's producer, or failing those, the ones that name no producer."""
        by_pair = self._log.series[kind]
        injector, producer = pair
        own = by_pair.get((injector, producer), []) + by_pair.get(("", producer), [])
        return own or by_pair.get((injector, ""), []) + by_pair.get(("", ""), [])

    def _injection_date(self, pair: Pair, timed: list[Series]) -> float:
        """Seconds since 1970. It is needed only if one of the `timed` series has dates."""
        conflict = f"{' to '.join(pair)} has two injection dates"
        date = self._agreed(self._series(INJECTION_DATE, pair), conflict, _ONE_TEST_ONLY)
        dated = [series for series in timed if series.times.timing != Timing.ELAPSED]
        if not dated:
            return date
        if np.isnan(date):
            date = self._agreed_for_injector(INJECTION_DATE, pair[0])
        if np.isnan(date):
            date = self._use_option(INJECTION_DATE)
        if np.isnan(date):
            raise InputError(f"{dated[0].place(0)}: the times are dates, so give --injection-date")
        return date

    def _test_label(self, pair: Pair, injection: float) -> float:
        """The number of the test's label. What a row is labelled before the injection does not matter."""
        labels = []
        for series in self._series(TEST, pair):
            after = series.times.days_since(injection) > 0
            if after.any():
                labels.append(series._replace(rows=series.rows[after], values=series.values[after]))
        return self._agreed(labels, f"{' to '.join(pair)} has two tests", _ONE_TEST_ONLY)

    def _tracer_mass(self, pair: Pair) -> float:
        conflict = f"the tracer mass of {' to '.join(pair)} differs"
        mass = self._agreed(self._series(TRACER_MASS, pair), conflict, _ONE_TEST_ONLY)
        if np.isnan(mass):
            mass = self._use_option(TRACER_MASS)
        if np.isnan(mass):
            mass = self._agreed_for_injector(TRACER_MASS, pair[0])
        return mass

    def _rate_log(self, found: list[Series], injection: float, sample_days: Floats) -> RateLog:
        days = _concatenate(series.times.days_since(injection) for series in found)
        rates = _concatenate(series.values for series in found)
        # --rate is for the samples that have no rate, unless the well has a log of its own between them.
        if RATE in self._options and not rates[~np.isin(days, sample_days)].any():
            days_without = np.setdiff1d(sample_days, days)
            if len(days_without):
                days = np.append(days, days_without)
                rates = np.append(rates, np.full(len(days_without), self._use_option(RATE)))
        # The order of two rates at one time gives the direction of the step, so a log that runs from the
        # newest entry to the oldest is turned round before it is sorted.
        if len(days) and (np.diff(days) <= 0).all() and days[0] > days[-1]:
            days, rates = days[::-1], rates[::-1]
        order = np.argsort(days, kind="stable")
        return RateLog(days[order], rates[order])

    def _agreed(self, found: list[Series], conflict: str, remedy: str) -> float:
        """The value on which all these cells must agree, or NOT_GIVEN if there are none."""
        if not found:
            return NOT_GIVEN
        first = found[0]
        for series in found:
            differs = series.values != first.values[0]
            if differs.any():
                k = int(differs.argmax())
                hint = _selecting_hint(first) if remedy == _ONE_TEST_ONLY else ""
                first_place = first.place(0).removeprefix(f"{series.table.source}, ")
                self.faults.append(
                    f"{series.place(k)}: {conflict}: {quoted(series.text(k))} here, "
                    f"and {quoted(first.text(0))} in {first_place}; {remedy}{hint}"
                )
                break
        return float(first.values[0])

    def _agreed_for_injector(self, kind: str, injector: str) -> float:
        """A mass or a date that is given for one of an injector's pairs serves the others too."""
        if (kind, injector) not in self._value_of_injector:
            by_pair = self._log.series[kind]
            found = [series for pair in by_pair if pair[0] == injector for series in by_pair[pair]]
            conflict = f"the {kind.replace('_', ' ')} of {injector} differs"
            self._value_of_injector[kind, injector] = self._agreed(found, conflict, "give it for each pair")
        return self._value_of_injector[kind, injector]

    def _use_option(self, name: str) -> float:
        """The option's value, or NOT_GIVEN."""
        self._options_used.add(name)
        return self._options.get(name, NOT_GIVEN)

    def _parse_injection_date(self) -> float:
        """Where no time has a date, the injection needs none either."""
        log, text = self._log, str(self._log.given[INJECTION_DATE])
        every_series = (one for kind in log.series.values() for of_pair in kind.values() for one in of_pair)
        seconds = time_of_day(text)
        if seconds is None or any(series.times.timing == Timing.DATE for series in every_series):
            return log.date_reader.seconds(text)
        return seconds

    def _parse_amount(self, name: str) -> float:
        """--rate or --tracer-mass in its base unit, or --background in the unit of the readings."""
        quantity, text = AMOUNTS[name], str(self._log.given[name])
        try:
            number, _ = split_amount(text.strip())
            if not number[-1:].isdigit() and not text.strip().endswith("."):
                raise InputError(f"{quoted(text)} is neither a column nor a plain number")
            if name == BACKGROUND:
                value = self._parse_background(text)
            else:
                value, unit = parse_amount(text, quantity.unit)
                if name == RATE:
                    self._rate_kinds.add(rate_kind(unit))
            if fault := quantity.fault(value):
                raise InputError(f"it {fault}, but is {text}")
        except InputError as error:
            raise InputError(f"the {quantity.meaning}: {error}") from None
        return value

    def _parse_background(self, text: str) -> float:
        number, unit = split_amount(text.strip())
        self._unit.check_background(unit)
        if unit in ("", self._unit.name) or self._unit.base is None:
            return parse_amount(number, "")[0]
        return converted(parse_amount(text, self._unit.base)[0], 1 / self._unit.size)

    def _check_for_two_tests(self, name: str, samples: list[Series], days: Floats, readings: Floats) -> None:
        """Tell two tests of a pair from one test's repeated samples, where no column does."""
        restarts = _find_restarts(days)
        k = restarts[0] if restarts else 0
        for series in samples:  # Count through them, one after another.
            if k < len(series.rows):
                break
            k -= len(series.rows)
        place = series.place(k)
        if _are_two_curves(days, readings, restarts):
            self.faults.append(
                f"{place}: {name} has two curves over the same times; {_ONE_TEST_ONLY}"
                + where_hint(samples[0].table)
            )
        elif restarts:
            self.warnings.append(
                f"{place}: the times of {name} start over, with like readings, which are taken as "
                "more samples of the same test"
            )


def _selecting_hint(series: Series) -> str:
    """How to keep only the rows that agree with the first of a series, for the end of a refusal."""
    header = series.table.headers[series.column].text
    option = where_option(header, series.text(0).removesuffix(" 00:00:00"))
    return f", or keep one with {option}, or leave the column unread with --column {series.kind}="


def _concatenate(parts: Iterable[Floats]) -> Floats:
    """As np.concatenate, but there may be no parts."""
    return np.concatenate([np.empty(0), *parts])


def _find_restarts(days: Floats) -> list[int]:
    """The samples at which the times start over, if the table has a few long runs of them that overlap."""
    steps = np.diff(days)
    runs_forward = np.count_nonzero(steps > 0) >= np.count_nonzero(steps < 0)
    starts = np.flatnonzero(steps < 0 if runs_forward else steps > 0) + 1
    if len(days) < _SHORTEST_RUN * (len(starts) + 1):
        return []
    runs = np.split(days, starts)
    shared = [((later >= run.min()) & (later <= run.max())).sum() for run, later in pairwise(runs)]
    return [int(start) for start, count in zip(starts, shared, strict=True) if count >= _FEWEST_SHARED]


def _are_two_curves(days: Floats, readings: Floats, restarts: list[int]) -> bool:
    """Whether the readings zigzag between two curves when they are put in order of time."""
    highest = np.abs(readings).max()
    if np.ptp(readings) < _LEAST_RANGE * highest:
        return False
    order = np.argsort(days, kind="stable")
    in_order = readings[order]
    if restarts:
        variation_of_runs = sum(_total_variation(run) for run in np.split(readings, restarts))
        if _total_variation(in_order) > _MOST_ZIGZAG * variation_of_runs:
            return True

    # Two curves may also be interleaved. Compare the first and the last reading of each repeated time.
    _, starts, counts = np.unique(days[order], return_index=True, return_counts=True)
    is_repeated = counts > 1
    firsts, lasts = in_order[starts[is_repeated]], in_order[(starts + counts - 1)[is_repeated]]
    if len(firsts) < _FEWEST_SHARED:
        return False
    far = _FAR_APART * highest
    side = np.where(np.abs(firsts - lasts) > far, np.sign(firsts - lasts), 0)
    stay_apart = np.abs(np.convolve(side, np.ones(_FEWEST_SHARED), "valid")).max() == _FEWEST_SHARED
    both_are_smooth = max(dip_depths(firsts).mean(), dip_depths(lasts).mean()) < _MOST_ROUGHNESS * highest
    return bool(stay_apart and both_are_smooth)


def _total_variation(readings: Floats) -> float:
    return float(np.abs(np.diff(readings)).sum())
