"""Turns cells into numbers, each from the unit that the cell or its header gives."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._fortran import Floats
from ...errors import InputError, quoted
from ...model.quantities import NO_RECOVERY, NOT_GIVEN
from ...text.numbers import BOUND, parse_number, split_amount
from ...text.units import converted, is_unit, unit_size
from .cells import DURATION, NAN_TEXTS, Amount, Cell, Scaled, Unusable

_DECIMAL_REMEDY = "name the decimal mark with --decimal . or --decimal , (decimal= in Python)"
_BLOCK = 1024  # One odd cell sends only this many down the slow path.
_SAFE_TO_CONVERT = 1e290  # No change of unit makes a smaller number overflow.
# 36:00, 36:00:00.5 or, as Python writes it, "1 day, 12:00:00"
_ELAPSED_TIME = re.compile(
    r"(?P<minus>-?)(?:(?P<days>[0-9]{1,6}) days?,? )?"
    r"(?P<hours>[0-9]{1,7}):(?P<minutes>[0-5][0-9])(?::(?P<seconds>[0-5][0-9](?:\.[0-9]+)?))?"
)
_MULTIPLIERS = {"k": 1e3, "thousand": 1e3, "million": 1e6}  # M is left out, because it may be metres.
_HOURS_UNIT = re.compile(r"(?i)h+(:mm?)?|hrs?|hours?")  # h, hh:mm or hours
# For each decimal mark, any character that a plain number such as -1.5e3 cannot hold
_NOT_IN_PLAIN_NUMBER = {mark: re.compile(f"[^-+0-9eE{mark or ''}]") for mark in (".", ",", None)}


@dataclass
class NumberReader:
    """Reads the cells of one column. `values.read_numbers` describes the arguments."""

    header_unit: str
    base_unit: str | None
    decimal_mark: str | None
    to_unit: str = ""
    allow_nr: bool = False
    allow_limits: bool = False

    def __post_init__(self) -> None:
        self.faults: list[tuple[int, str]] = []
        """The index of each cell that could not be read, with the reason."""
        self.unit_fault: str | None = None
        """What is wrong with the header's unit, unless every number has a unit of its own."""
        self.limit_rows: list[int] = []
        """The indices of the cells that hold a limit, such as >90."""
        self.units_used: set[str] = set()
        """The units in which a value other than zero came."""
        self._usual_markers: dict[Cell, float] = dict.fromkeys(["", "-", *NAN_TEXTS], NOT_GIVEN)
        if self.allow_nr:
            self._usual_markers["NR"] = NO_RECOVERY
        self._header_unit_needed = self._some_cell_has_unit = False
        self._header_size = 1.0
        if self._converts(self.header_unit):
            try:
                self._header_size = self._size(self.header_unit)
            except InputError as error:
                self.unit_fault = str(error)

    def read(self, cells: Sequence[Cell]) -> Floats:
        values = np.empty(len(cells))
        for start in range(0, len(cells), _BLOCK):
            block = cells[start : start + _BLOCK]
            values[start : start + _BLOCK] = self._read_plain(block) or self._read_each(block, start)
        if self._some_cell_has_unit and not self._header_unit_needed:
            self.unit_fault = None
        return values + 0.0  # This turns -0.0 into 0.0.

    def _converts(self, unit: str) -> bool:
        """Whether a number in this unit is converted. The user's own factors are, but only from %."""
        if self.base_unit == "":
            return is_unit(unit, "fraction")
        return self.base_unit is not None

    def _size(self, unit: str) -> float:
        """How many of the result's unit make one of this. Raises an InputError for an unknown unit."""
        if not unit:
            return 1.0
        base_unit = self.base_unit or "fraction"
        return unit_size(unit, base_unit) / unit_size(self.to_unit, base_unit)

    def _read_plain(self, block: Sequence[Cell]) -> list[float] | None:
        """The fast path: the values, if each cell is a usual marker or a number that `float` reads right."""
        markers = self._usual_markers
        cells: list[Any] = [cell for cell in block if cell not in markers]
        types = set(map(type, cells))
        if types == {str} and not _NOT_IN_PLAIN_NUMBER[self.decimal_mark].search("".join(cells)):
            if self.decimal_mark == ",":
                cells = [cell.replace(",", ".") for cell in cells]
        elif not types <= {float}:
            return None
        try:
            values = list(map(float, cells))
        except ValueError:
            return None
        if self._header_size < 0 or not sum(map(abs, values)) < _SAFE_TO_CONVERT:
            return None
        if any(values):
            self._header_unit_needed = True
            self.units_used.add(self.header_unit)
        if self._header_size != 1:
            values = [converted(value, self._header_size) for value in values]
        numbers = iter(values)
        return [markers[cell] if cell in markers else next(numbers) for cell in block]

    def _read_each(self, block: Sequence[Cell], first_row: int) -> list[float]:
        values = []
        seen: dict[Cell, float] = {}  # Only texts are remembered: equal numbers may have different units.
        for row, cell in enumerate(block, first_row):
            try:
                if type(cell) is not str:
                    values.append(self._value(cell))
                    continue
                if self.allow_limits and (sign := BOUND.match(cell)):
                    self.limit_rows.append(row)
                    cell = cell[sign.end() :]
                if cell not in seen:
                    seen[cell] = self._value(cell)
                values.append(seen[cell])
            except InputError as error:
                self.faults.append((row, str(error)))
                values.append(NOT_GIVEN)
        return values

    def _value(self, cell: Cell) -> float:
        value, own_unit = self._number_and_unit(cell)
        if value == NO_RECOVERY and not self.allow_nr:
            raise InputError(f"{quoted(str(cell))} marks no tracer recovery, but this column needs a number")
        if not math.isfinite(value):  # A marker has no unit.
            return value
        if own_unit == DURATION and self.base_unit != "days":
            raise InputError("the cell holds a time, but this column needs a number")
        if own_unit == "fraction" and isinstance(cell, Amount) and self.base_unit not in ("", "fraction"):
            raise InputError(f"the cell is formatted as a percentage, but this column is in {self.base_unit}")
        if own_unit:
            size = self._size("days" if own_unit == DURATION else own_unit)
            self._some_cell_has_unit = True
        else:
            size = self._header_size
        if size < 0 and value < 0:  # -21 degrees west
            raise InputError(f"{cell} has both a minus sign and a direction; give one or the other")
        if value != 0:  # Zero is zero in any unit.
            self._header_unit_needed |= not own_unit
            self.units_used.add(own_unit or self.header_unit)
        value = converted(value, size)
        if not math.isfinite(value):
            raise InputError(f"{quoted(str(cell))} is too large to be a finite number")
        return value

    def _number_and_unit(self, cell: Cell) -> tuple[float, str]:
        """The cell's number, and the unit that the cell itself gives, if any."""
        if isinstance(cell, Unusable):
            raise InputError(cell)
        if cell in NAN_TEXTS or (isinstance(cell, float) and math.isnan(cell)):
            return NOT_GIVEN, ""
        if not isinstance(cell, float):
            return self._parse(str(cell))
        if isinstance(cell, Scaled):
            self._check_scale(cell)
        if not math.isfinite(cell):
            raise InputError(f"{cell} is not a finite number")
        if isinstance(cell, Amount) and self._converts(cell.unit):
            return cell, cell.unit
        return cell, ""

    def _check_scale(self, cell: Scaled) -> None:
        """Refuse a cell whose format divides its number, unless what it shows means the same.

        It does so if 180,000 is shown as "180k", or as "180 t/h" in a column of kg/h.
        """
        if cell == 0.0 or _MULTIPLIERS.get(cell.suffix.casefold()) == cell.divisor:
            return
        if self.base_unit and is_unit(cell.suffix, self.base_unit) and not self.unit_fault:
            ratio = unit_size(cell.suffix, self.base_unit) / unit_size(self.header_unit, self.base_unit)
            if math.isclose(ratio, cell.divisor):
                return
        shown = f"{cell / cell.divisor:.12g} {cell.suffix}".strip()
        raise InputError(
            f"the cell holds {cell:.12g}, but its format scales that and shows {quoted(shown)}; give the "
            "cell a plain number format, and put the unit in the header"
        )

    def _parse(self, text: str) -> tuple[float, str]:
        time = _ELAPSED_TIME.fullmatch(text) if self.base_unit == "days" else None
        # 12:30 could be minutes and seconds, unless the header says that it is hours.
        if time and (time["seconds"] or _HOURS_UNIT.fullmatch(self.header_unit)):
            return _elapsed_days(time), DURATION
        number, unit = split_amount(text)
        if unit and (self.base_unit is None or not is_unit(unit, self.base_unit or "fraction")):
            # "5 furlongs" has a unit, but a mistyped number such as "4O" has not.
            if self.base_unit and (is_unit(unit) or "/" in unit or (unit.isalpha() and len(unit) > 2)):
                self._size(unit)  # This raises the error that lists the units that would do.
            raise InputError(f"{quoted(text)} is not a finite number")
        return parse_number(number, self.decimal_mark, _DECIMAL_REMEDY), unit


def _elapsed_days(time: re.Match[str]) -> float:
    sign = -1 if time["minus"] else 1
    seconds = 3600 * float(time["hours"]) + 60 * float(time["minutes"]) + float(time["seconds"] or 0)
    if time["days"]:
        # The sign belongs to the days alone: Python writes an hour before zero as "-1 day, 23:00:00".
        return (sign * 86400 * float(time["days"]) + seconds) / 86400
    return sign * seconds / 86400
