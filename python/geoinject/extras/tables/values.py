"""The numbers in a column of cells, each in the unit that its cell or its header gives."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._fortran import Floats
from ...errors import InputError, quoted
from ...model.quantities import NO_RECOVERY, NOT_GIVEN
from ...text.numbers import BOUND, parse_number, split_amount
from ...text.units import converted, is_unit, unit_size
from .cells import DURATION, Amount, Cell, Unusable

_REMEDY = "name the decimal mark with --decimal . or --decimal , (decimal= in Python)"
_BLOCK = 1024
_ELAPSED = re.compile(
    r"(-?)(?:([0-9]{1,6}) days?,? )?([0-9]{1,7}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?"
)
_NOT_PLAIN = {mark: re.compile(f"[^-+0-9eE{mark or ''}]").search for mark in (".", ",", None)}


class Reader:
    """Reads one column. `ours` is "" for a user's own factor, which is converted only from a percentage, and
    None for a column that is not converted at all. The result is in `wanted`, if that is given."""

    def __init__(
        self, unit: str, ours: str | None, wanted: str, mark: str | None, nr: bool, bounds: bool
    ) -> None:
        self._unit, self._ours, self._wanted = unit, ours, wanted
        self._mark, self._nr, self._bounds = mark, nr, bounds
        self._marks: dict[Cell, float] = {
            "": NOT_GIVEN,
            "-": NOT_GIVEN,
            **({"NR": NO_RECOVERY} if nr else {}),
        }
        self.faults: list[tuple[int, str]] = []
        self.bounded: list[int] = []
        """The rows with a limit such as >90 in place of a value."""
        self.units: set[str] = set()
        """Those in which a value other than zero came."""
        self.unknown: str | None = None
        """What is wrong with the header's unit. That matters unless every number has a unit of its own."""
        self._needed = self._spared = False
        try:
            self._size = self._size_of(unit) if ours or (ours == "" and is_unit(unit, "fraction")) else 1.0
        except InputError as error:
            self._size, self.unknown = 1.0, str(error)

    def read(self, cells: Sequence[Cell]) -> Floats:
        values = np.empty(len(cells))
        for start in range(0, len(cells), _BLOCK):
            block = cells[start : start + _BLOCK]
            values[start : start + _BLOCK] = self._plain(block) or self._each(block, start)
        if self._spared and not self._needed:
            self.unknown = None
        return values + 0.0

    def _size_of(self, unit: str) -> float:
        ours = self._ours or "fraction"
        return unit_size(unit, ours) / unit_size(self._wanted, ours) if unit else 1.0

    def _plain(self, block: Sequence[Cell]) -> list[float] | None:
        """For speed: the values, if the cells are the usual marks, or numbers with nothing to interpret."""
        marks = self._marks
        cells: list[Any] = [cell for cell in block if cell not in marks]
        kinds = set(map(type, cells))
        if kinds == {str} and not _NOT_PLAIN[self._mark]("".join(cells)):
            cells = [cell.replace(",", ".") for cell in cells] if self._mark == "," else cells
        elif not kinds <= {float}:
            return None
        try:
            values = list(map(float, cells))
        except ValueError:
            return None
        if self._size < 0 or not sum(map(abs, values)) < 1e290:
            return None
        if any(values):
            self._needed = True
            self.units.add(self._unit)
        numbers = iter(values if self._size == 1 else [converted(value, self._size) for value in values])
        return [marks[cell] if cell in marks else next(numbers) for cell in block]

    def _each(self, block: Sequence[Cell], start: int) -> list[float]:
        values = []
        seen: dict[Cell, float] = {}
        for row, cell in enumerate(block, start):
            try:
                if type(cell) is not str:
                    values.append(self._value(cell))
                    continue
                if self._bounds and (bound := BOUND.match(cell)):
                    self.bounded.append(row)
                    cell = cell[bound.end() :]
                if cell not in seen:
                    seen[cell] = self._value(cell)
                values.append(seen[cell])
            except InputError as error:
                self.faults.append((row, str(error)))
                values.append(NOT_GIVEN)
        return values

    def _value(self, cell: Cell) -> float:
        value, unit = self._split(cell)
        if value == NO_RECOVERY and not self._nr:
            raise InputError(f"{quoted(str(cell))} marks no tracer recovery, but this column needs a number")
        if not math.isfinite(value):
            return value
        if unit == DURATION and self._ours != "days":
            raise InputError("the cell holds a time, but this column needs a number")
        size = self._size_of("days" if unit == DURATION else unit) if unit else self._size
        if size < 0 and value < 0:
            raise InputError(f"{cell} has both a minus sign and a direction; give one or the other")
        self._spared |= bool(unit)
        if value:
            self._needed |= not unit
            self.units.add(unit or self._unit)
        if not math.isfinite(value := converted(value, size)):
            raise InputError(f"{quoted(str(cell))} is too large to be a finite number")
        return value

    def _split(self, cell: Cell) -> tuple[float, str]:
        """The cell's number, and its own unit."""
        if isinstance(cell, Unusable):
            raise InputError(cell)
        if isinstance(cell, float):
            if not math.isfinite(cell):
                raise InputError(f"{cell} is not a finite number")
            unit = cell.unit if isinstance(cell, Amount) else ""
            return cell, unit if self._ours or (self._ours == "" and is_unit(unit, "fraction")) else ""
        text = str(cell)
        elapsed = _ELAPSED.fullmatch(text) if self._ours == "days" else None
        # 12:30 could be minutes and seconds, unless the header says otherwise.
        if elapsed and (elapsed[5] or re.fullmatch(r"(?i)h+(:mm?)?|hrs?|hours?", self._unit)):
            parts = zip(elapsed.groups()[1:], (86400, 3600, 60, 1), strict=True)
            seconds = [float(part or 0) * size for part, size in parts]
            sign = -1 if elapsed[1] else 1  # Python writes an hour before zero as -1 day, 23:00:00.
            return (sign * seconds[0] + (1 if elapsed[2] else sign) * sum(seconds[1:])) / 86400, DURATION
        number, unit = split_amount(text)
        if unit and (self._ours is None or not is_unit(unit, self._ours or "fraction")):
            if self._ours and (is_unit(unit) or "/" in unit or (unit.isalpha() and len(unit) > 2)):
                self._size_of(unit)
            raise InputError(f"{quoted(text)} is not a finite number")
        return parse_number(number, self._mark, _REMEDY), unit
