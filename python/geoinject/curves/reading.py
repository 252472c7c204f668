"""Reads tracer return curves: one row a sample."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._fortran import Floats, Mask
from ..errors import InputError, quoted, refuse
from ..model.problem import choice
from ..model.quantities import INJECTOR, NOT_GIVEN, PRODUCER, Quantity, positive
from ..tables.cells import Cell
from ..tables.sheet import Sheet, Source, open_sheet
from ..text.numbers import parse_number
from ..text.units import parse_header, unit_size
from .dates import DATE_ORDERS, date_order, is_date, parse_date

_AMOUNTS = {
    "rate": Quantity("production rate", "kg/s"),
    "tracer_mass": positive("tracer mass", "kg"),
    "background": Quantity("background", most=1e300),
}
_KNOWN = (INJECTOR, PRODUCER, "time", "date", "concentration", "injection_date", *_AMOUNTS)
_MOST_SAMPLES = 2_000_000
_MOST_DAYS = 20_000  # A spreadsheet counts dates since 1954 above this.
_MISSING_MARKS = (-99, -99.9, -99.99, -999, -999.25, -999.9, -999.99, -9999, -99999)
_UNDETECTED = re.compile(r"[<\u2264]=?\s*[0-9.,].*|<?\s*(n\.?d\.?|b\.?d\.?l\.?|lod|dl)", re.IGNORECASE)


class Curve(NamedTuple):
    """One pair's samples, in the order read. Concentrations stay in the table's own unit."""

    injector: str
    producer: str
    days: Floats
    concentration: Floats
    undetected: Mask
    rate: Floats
    """kg/s, or NOT_GIVEN."""
    background: float
    per_litre: float
    """One unit of concentration as a fraction of the tracer in a litre, or NOT_GIVEN without its mass."""
    unit: str


def read_curves(
    source: Source, decimal: str | None, options: Mapping[str, Any]
) -> tuple[list[Curve], list[str]]:
    """The curves, and warnings. An option names a column, or else gives the value of its empty cells."""
    asked = [parse_header(text, _KNOWN).key for text in options.values() if isinstance(text, str)]
    sheet = open_sheet(source, "curves", [*_KNOWN, *asked], _MOST_SAMPLES, decimal)
    assert sheet is not None
    table = _Table(sheet, options)
    values, undetected, unit, size = table.concentrations()
    injectors = table.names(INJECTOR)
    names = list(zip(injectors, table.names(PRODUCER), strict=True))
    days = table.days(injectors)
    rates, masses, backgrounds = (table.amounts(name) for name in _AMOUNTS)
    samples: dict[tuple[str, str], list[int]] = {}
    for row, pair in enumerate(names):
        if not np.isnan(values[row]):
            samples.setdefault(pair, []).append(row)
            if np.isnan(days[row]) and not sheet.faults:
                sheet.faults.append(f"{sheet.source}, row {sheet.rows[row]}: the sample has no time")
    refuse(sheet.faults or [f"{sheet.source}: the table has no samples"] * (not samples))

    def one(amounts: Floats, rows: list[int], what: str, pair: tuple[str, str]) -> float:
        given = [row for row in rows if not np.isnan(amounts[row])]
        if other := [row for row in given if amounts[row] != amounts[given[0]]]:
            sheet.faults.append(
                f"{sheet.source}, row {sheet.rows[other[0]]}: the {what} of {' to '.join(pair)} "
                f"differs from that in row {sheet.rows[given[0]]}"
            )
        return float(amounts[given[0]]) if given else NOT_GIVEN

    curves = []
    for pair in dict.fromkeys(names):
        if not (rows := samples.get(pair, [])):
            sheet.warnings.append(f"{pair[0]} to {pair[1]}: no readings, so the pair is left out")
            continue
        if np.isnan(mass := one(masses, rows, "tracer mass", pair)):
            mass = one(
                masses, [row for row, name in enumerate(names) if name[0] == pair[0]], "tracer mass", pair
            )
        scale = size if table.normalised else size / mass
        background = one(backgrounds, rows, "background", pair)
        curves.append(
            Curve(*pair, days[rows], values[rows], undetected[rows], rates[rows], background, scale, unit)
        )
    refuse(sheet.faults)
    if not unit and not np.isnan(masses).all():
        sheet.warnings.append(
            "the concentration has no unit, so it is taken as kg/l, with the tracer mass in kg"
        )
    return curves, sheet.warnings


class _Table:
    def __init__(self, sheet: Sheet, options: Mapping[str, Any]) -> None:
        self._sheet, self._options = sheet, options
        self.normalised = False
        self._readings = self._measurement("concentration", "conc")

    def names(self, role: str) -> list[str]:
        sheet, (column, value) = self._sheet, self._locate(role)
        if column == self._readings:  # The readings' column bears the well's name.
            column, value = sheet.find(role), self._options.get(role)
        if column is None and value is None:
            sheet.require(role, f"; give --{role} with the well's name, or the column's")
        names = [""] * len(sheet.rows) if column is None else sheet.names(column)
        if value is None and column is not None:
            sheet.faults += [
                f"{sheet.place(k, column)}: the well has no name" for k, n in enumerate(names) if not n
            ]
        self._note_unused(role, value, all(names))
        return [name or str(value) for name in names]

    def concentrations(self) -> tuple[Floats, Mask, str, float]:
        """The readings, which are below the detection limit, their unit, and its size."""
        sheet, column = self._sheet, self._readings
        header = sheet.headers[column]
        try:
            size, self.normalised = unit_size(header.unit or "?", "1/l"), True
        except InputError:
            size = sheet.size(column, "kg/l", sheet.faults)
        cells = sheet.column(column)
        undetected = [isinstance(cell, str) and bool(_UNDETECTED.fullmatch(cell)) for cell in cells]
        readings = [0.0 if low else cell for cell, low in zip(cells, undetected, strict=True)]
        values = sheet.numbers(column, None, sheet.faults, cells=readings)
        sheet.faults += [
            f"{sheet.place(row, column)}: {sheet.typed(row, column)} looks like a mark for a missing "
            "reading; leave the cell empty"
            for row in np.isin(values, _MISSING_MARKS).nonzero()[0].tolist()
        ]
        return values, np.array(undetected), header.unit, size

    def days(self, injectors: list[str]) -> Floats:
        sheet, column = self._sheet, self._measurement("time", "date")
        cells = sheet.column(column)
        start_column, start = self._locate("injection_date")
        if not any(map(is_date, cells)):
            self._note_unused("injection_date", start, True)
            days = sheet.numbers(column, "days", sheet.faults)
            if (days > _MOST_DAYS).any() and not (days <= _MOST_DAYS).any():
                sheet.faults.append(
                    f"{sheet.place(0, column)}: every time is over {_MOST_DAYS:,} days; if these are a "
                    "spreadsheet's dates, format them as dates, and if not, give their unit in the header"
                )
            return days
        if start_column is None and start is None:
            raise InputError(f"{sheet.place(0, column)}: the times are dates, so give --injection-date")
        starts: list[Cell] = [""] * len(cells) if start_column is None else sheet.column(start_column)
        given = self._options.get("date_order")
        order = (
            choice("the date order", given, DATE_ORDERS)
            if given
            else date_order([*cells, *starts, str(start)])
        )
        fallback = "" if start is None else parse_date(str(start), order)
        by_injector = {name: cell for name, cell in zip(injectors, starts, strict=True) if cell != ""}
        days = np.full(len(cells), NOT_GIVEN)
        for row, cell in enumerate(cells):
            try:
                if cell != "":
                    since = starts[row] or by_injector.get(injectors[row], fallback)
                    days[row] = (parse_date(cell, order) - parse_date(since, order)).total_seconds() / 86400
            except InputError as error:
                sheet.faults.append(f"{sheet.source}, row {sheet.rows[row]}: {error}")
            except TypeError:
                sheet.faults.append(
                    f"{sheet.place(row, column)}: give a time zone with every date, or with none"
                )
        return days

    def amounts(self, name: str) -> Floats:
        sheet, quantity, (column, value) = self._sheet, _AMOUNTS[name], self._locate(name)
        amounts = np.full(len(sheet.rows), NOT_GIVEN)
        if column is not None:
            amounts = sheet.numbers(column, quantity.unit or None, sheet.faults)
            sheet.faults += [
                f"{sheet.place(row, column)}: the {quantity.meaning} {quantity.fault(amounts[row])}, "
                f"but is {sheet.typed(row, column)}"
                for row in quantity.invalid(amounts).nonzero()[0].tolist()
            ]
        self._note_unused(name, value, not np.isnan(amounts).any())
        if value is not None:
            amounts[np.isnan(amounts)] = _amount(name, str(value))
        return amounts

    def _locate(self, name: str) -> tuple[int | None, Any]:
        """The column, and the value for its empty cells."""
        sheet, value = self._sheet, self._options.get(name)
        if isinstance(value, str):
            wanted = parse_header(value, _KNOWN)
            found = [k for k, header in enumerate(sheet.headers) if header.key == wanted.key != ""]
            exact = [k for k in found if sheet.headers[k].unit.casefold() == wanted.unit.casefold()]
            if bare := exact or [k for k in found if not sheet.headers[k].unit or not wanted.unit]:
                header = sheet.headers[bare[0]]
                sheet.headers[bare[0]] = header._replace(unit=header.unit or wanted.unit)
                return bare[0], None
        return (None if name in ("time", "concentration") else sheet.find(name)), value

    def _measurement(self, name: str, alias: str) -> int:
        """The column that an option names, else the first that has the word in its name."""
        sheet = self._sheet
        if self._options.get(name) is not None:
            column, value = self._locate(name)
            if column is None:
                raise InputError(f"{sheet.source}: there is no column {quoted(str(value))} for --{name}")
            return column
        keys = [header.key for header in sheet.headers]
        found = [k for k, key in enumerate(keys) if key in (name, alias)] or [
            k for k, key in enumerate(keys) if {name, alias} & set(key.split("_")) and key != "injection_date"
        ]
        if not found:
            return sheet.require(name, f"; name it with --{name}")
        if {keys[k] for k in found} == {"time", "date"} and ":" in "".join(
            map(str, sheet.column(keys.index("time")))
        ):
            raise InputError(f"{sheet.source}: put each sample's date and time of day in one column")
        if len(found) > 1:
            sheet.warnings.append(
                f"the {name} is read from {sheet.headers[found[0]].text!r}; --{name} names another"
            )
        return found[0]

    def _note_unused(self, name: str, value: object, complete: bool) -> None:
        if value is not None and complete:
            self._sheet.warnings.append(
                f"--{name.replace('_', '-')} is not used, because the table has what it would give"
            )


def _amount(name: str, text: str) -> float:
    """A number, with or without a unit after it."""
    quantity = _AMOUNTS[name]
    unit = re.sub(r"^\s*[-+0-9.]*(?:[eE][-+]?[0-9]+)?", "", text)
    number = text.removesuffix(unit).strip()
    try:
        if not number or (unit and not quantity.unit):
            raise InputError(f"{quoted(text)} is neither a column nor a plain number")
        value = parse_number(number, ".", "") * unit_size(unit.strip(), quantity.unit)
        if fault := quantity.fault(value):
            raise InputError(f"it {fault}, but is {text}")
    except InputError as error:
        raise InputError(f"the {quantity.meaning}: {error}") from None
    return value
