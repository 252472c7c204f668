"""Tracer return curves: each pair's series put together, on one clock, as one test."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..._fortran import Floats, Mask
from ...errors import InputError, abbreviate_list, quoted, raise_if_errors
from ...model.quantities import NOT_GIVEN
from ...text.numbers import split_amount
from ...text.units import converted, mixing_warnings, parse_amount, rate_kind, unit_size
from ..tables.sheet import Source
from .columns import BACKGROUND, MASS, RATE, READING, START, TEST
from .repeats import are_two_curves, restarts
from .series import AMOUNTS, Log, Pair, Series, unused

_TWO_TESTS = "an arcs table holds one test of a pair, so give each test a table of its own"


class Flow(NamedTuple):
    """A producer's rates, in kg/s, in order of time."""

    days: Floats
    rates: Floats


class Curve(NamedTuple):
    """One pair's samples, in the order read. Concentrations stay in the table's own unit."""

    injector: str
    producer: str
    days: Floats
    concentration: Floats
    undetected: Mask
    flow: Flow
    background: float
    per_litre: float
    """One unit of concentration as a fraction of the tracer in a litre, or NOT_GIVEN without its mass."""
    unit: str
    test: str
    """The same for the curves of one injection of tracer."""


def read_curves(
    source: Source, decimal: str | None, options: Mapping[str, Any]
) -> tuple[list[Curve], list[str]]:
    """The curves, and warnings. An option names a column, or else gives what the table does not."""
    log = Log(source, decimal, options)
    pairs, sampled = _Pairs(log), [pair for pair, series in log.series[READING].items() if series]
    raise_if_errors([f"{log.sheets[0].source}: the table has no samples"] * (not sampled))
    curves = [pairs.curve(pair) for pair in sampled]
    raise_if_errors(list(dict.fromkeys(pairs.faults)))

    notes, producers = log.warnings, {producer for _, producer in sampled}
    notes += [
        f"{' to '.join(pair)}: no readings, so the pair is left out"
        for pair, series in log.series[READING].items()
        if not series
    ]
    notes += [
        f"{name}: no readings, so its rates are left out"
        for injector, name in log.series[RATE]
        if name and not injector and name not in producers
    ]
    if len(producers) > 1 and any(not name for _, name in log.series[RATE]):
        notes.append("the rates that name no well are taken as every producer's")
    spellings: dict[str, list[str]] = {}
    for name in dict.fromkeys(name for pair in sampled for name in pair):
        spellings.setdefault(name.casefold(), []).append(name)
    notes += [
        f"{abbreviate_list(names)} differ only by case, but are taken as different wells"
        for names in spellings.values()
        if names[1:]
    ]
    notes += [unused(name) for name in pairs.options if name not in pairs.used]
    notes += mixing_warnings(pairs.rate_kinds.union(*(sheet.rate_kinds for sheet in log.sheets)))
    if not log.unit and (log.series[MASS] or MASS in pairs.options):
        notes.append("the concentration has no unit, so it is taken as kg/l, with the tracer mass in kg")
    return curves, list(dict.fromkeys(notes))


class _Pairs:
    def __init__(self, log: Log) -> None:
        self._log = log
        self.faults: list[str] = []
        self.used: set[str] = set()
        self.rate_kinds: set[str] = set()
        self.options = {name: self._option(name) for name in (*AMOUNTS, START) if name in log.given}
        self._injectors: dict[tuple[str, str], list[Series]] = {}
        for kind in (MASS, START):
            for (injector, _), series in log.series[kind].items():
                self._injectors.setdefault((kind, injector), []).extend(series)
        self._shared: dict[tuple[str, str], float] = {}

    def curve(self, pair: Pair) -> Curve:
        log, name = self._log, " to ".join(pair)
        samples, rates = log.series[READING][pair], self._of(RATE, pair)
        dated = next((series for series in (*samples, *rates) if series.dated), None)
        start = self._one(self._of(START, pair), f"{name} has two injection dates", _TWO_TESTS)
        if dated and np.isnan(start):
            start = self._of_injector(START, pair[0], "injection date")
            if np.isnan(start := self._or_option(start, START)):
                raise InputError(f"{dated.place(0)}: the times are dates, so give --injection-date")

        def since(series: Series) -> Floats:
            return (series.times - start) / 86400 if series.dated else series.times

        # What a row is labelled before the injection does not matter.
        labels = [
            s._replace(rows=s.rows[after], values=s.values[after])
            for s in self._of(TEST, pair)
            if (after := since(s) > 0).any()
        ]
        label = self._one(labels, f"{name} has two tests", _TWO_TESTS)
        mass = self._one(self._of(MASS, pair), f"the tracer mass of {name} differs", _TWO_TESTS)
        if np.isnan(mass := self._or_option(mass, MASS)):
            mass = self._of_injector(MASS, pair[0], "tracer mass")
        background = self._one(self._of(BACKGROUND, pair), f"the background of {name} differs", "give it one")
        days, values = _joined(map(since, samples)), _joined(series.values for series in samples)
        if not self.faults:
            self._check_one_test(name, samples, days, values)
        size = unit_size(log.unit, log.ours)
        return Curve(
            *pair,
            days,
            values,
            np.concatenate([series.undetected for series in samples]),
            self._flow(_joined(map(since, rates)), _joined(series.values for series in rates), days),
            self._or_option(background, BACKGROUND),
            size if log.ours == "1/l" else size / mass,
            log.unit,
            f"{start} {label} {mass}",
        )

    def _of(self, kind: str, pair: Pair) -> list[Series]:
        """The pair's own series, and those that name no injector. Failing these, those with no producer."""
        found = self._log.series[kind]
        own, shared = (
            [*found.get((pair[0], name), ()), *found.get(("", name), ())] for name in (pair[1], "")
        )
        return own or shared

    def _one(self, found: list[Series], what: str, remedy: str) -> float:
        """The value that every cell must agree on, or NOT_GIVEN."""
        for series in found:
            if (other := series.values != found[0].values[0]).any():
                first, k = found[0], int(other.argmax())
                here, there = (
                    quoted(s.sheet.typed(s.rows[n], s.column)) for s, n in ((series, k), (first, 0))
                )
                where = first.place(0).removeprefix(f"{series.sheet.source}, ")
                self.faults.append(
                    f"{series.place(k)}: {what}: {here} here, and {there} in {where}; {remedy}"
                )
                break
        return float(found[0].values[0]) if found else NOT_GIVEN

    def _of_injector(self, kind: str, injector: str, meaning: str) -> float:
        if (key := (kind, injector)) not in self._shared:
            what = f"the {meaning} of {injector} differs"
            self._shared[key] = self._one(self._injectors.get(key, []), what, "give it for each pair")
        return self._shared[key]

    def _or_option(self, value: float, name: str) -> float:
        if np.isnan(value) and name in self.options:
            self.used.add(name)
            return self.options[name]
        return value

    def _flow(self, times: Floats, rates: Floats, days: Floats) -> Flow:
        """--rate is for the samples that have none, unless the well has a log of its own between them."""
        if (
            RATE in self.options
            and not rates[~np.isin(times, days)].any()
            and len(bare := np.setdiff1d(days, times))
        ):
            times, rates = (
                np.append(times, bare),
                np.append(rates, 0 * bare + self._or_option(NOT_GIVEN, RATE)),
            )
        backward = -1 if len(times) and (np.diff(times) <= 0).all() and times[0] > times[-1] else 1
        order = np.argsort(times[::backward], kind="stable")
        return Flow(times[::backward][order], rates[::backward][order])

    def _check_one_test(self, name: str, samples: list[Series], days: Floats, values: Floats) -> None:
        starts = restarts(days)
        k = starts[0] if starts else 0
        for series in samples:
            if k < len(series.rows):
                break
            k -= len(series.rows)
        if are_two_curves(days, values, starts):
            self.faults.append(f"{series.place(k)}: {name} has two curves over the same times; {_TWO_TESTS}")
        elif starts:
            self._log.warnings.append(
                f"{series.place(k)}: the times of {name} start over, with like readings, which are taken as "
                "more samples of the same test"
            )

    def _option(self, name: str) -> float:
        log, text = self._log, str(self._log.given[name])
        if name == START:
            return log.calendar.seconds(text)
        quantity = AMOUNTS[name]
        try:
            if not split_amount(text.strip())[0][-1:].isdigit() and not text.strip().endswith("."):
                raise InputError(f"{quoted(text)} is neither a column nor a plain number")
            value, unit = parse_amount(text, quantity.unit or log.ours)
            if name == BACKGROUND and unit:
                if not log.unit:
                    raise InputError("it has a unit, so give the readings one")
                value = converted(value, 1 / unit_size(log.unit, log.ours))
            if fault := quantity.fault(value):
                raise InputError(f"it {fault}, but is {text}")
        except InputError as error:
            raise InputError(f"the {quantity.meaning}: {error}") from None
        if name == RATE:
            self.rate_kinds.add(rate_kind(unit))
        return value


def _joined(parts: Iterable[Floats]) -> Floats:
    return np.concatenate([np.empty(0), *parts])
