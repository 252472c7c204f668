"""A field: its wells and the arcs between them, checked against each other."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from .._fortran import Floats
from ..errors import InputError, quoted, raise_if_errors, spelling_hint
from .factors import FACTORS, Term
from .quantities import (
    INJECTOR,
    MOST_WELLS,
    NO_RECOVERY,
    NOT_GIVEN,
    OPEN,
    PRODUCER,
    RATE_LIMITS,
    WELL_COLUMNS,
    Quantity,
    arc_quantity,
)

Indices = NDArray[np.intp]
DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-"))
MATRIX = "(matrix)"
"""The column for a matrix of arcs that does not say which factor it holds."""
_MOST_HINTS = 20  # Finding the nearest name is slow.


@dataclass(eq=False)
class TableData:
    """The numbers of the wells table or of the arcs table, and where they were read."""

    source: str
    rows: Sequence[int] = ()
    values: dict[str, Floats] = field(default_factory=dict)
    row_word: str = "row"
    typed: Callable[[int, str], str] | None = None
    """A cell as the user wrote it, where a change of unit hides that."""
    unusable: dict[str, list[str]] = field(default_factory=dict)
    """The faults of columns that may be mere notes. They matter only if a run uses the column."""
    heads: Sequence[str] = ()
    """For arcs that were read from a matrix: the header over each,"""
    unit: str | None = None
    """and our unit for the matrix, if it had one."""

    def place(self, row: int, column: str) -> str:
        column = self.heads[row] if self.heads else column
        return f"{self.source}, {self.row_word} {self.rows[row]}, column {column}"

    def get(self, name: str) -> Floats:
        return self.values[name] if name in self.values else np.full(len(self.rows), NOT_GIVEN)

    def faults(self, name: str, quantity: Quantity) -> list[str]:
        values = self.values[name]
        return [
            f"{self.place(row, name)}: {quantity.meaning} {quantity.fault(values[row])}, "
            f"but is {self.spelling(row, name)}"
            for row in quantity.invalid(values).nonzero()[0].tolist()
        ]

    def spelling(self, row: int, name: str) -> str:
        value = self.values[name][row]
        return self.typed(row, name) if self.typed else "NR" if value == NO_RECOVERY else f"{value:.12g}"


@dataclass(frozen=True, eq=False)
class Field:
    """Wells and arcs, as `read_field` returns them and `solve` takes them."""

    wells: tuple[str, ...]
    roles: tuple[str, ...]
    well_data: TableData
    pairs: Indices
    """For each row of `arc_data`, the indices of its injector and its producer."""
    arc_data: TableData
    warnings: tuple[str, ...] = ()
    rate_kinds: frozenset[str] = frozenset()
    """Whether its rates were given by mass, by volume, or some of each."""

    def __repr__(self) -> str:
        return f"<Field of {len(self.wells)} wells and {len(self.pairs)} arcs>"

    def for_factors(self, terms: Sequence[Term]) -> "Field":
        """The field with its matrix of arcs, if it has one, as the column of the run's one factor."""
        arcs = self.arc_data
        if MATRIX not in arcs.values:
            return self
        name, column = terms[0].name, terms[0].factor.arc_column
        if len(terms) > 1 or column is None:
            raise InputError(
                f"{arcs.source}: a matrix holds one factor, but the run has {len(terms)}; name the one that "
                "it holds in its corner cell, or give the arcs a row each, with a column for each factor"
            )
        if name not in FACTORS and (hint := spelling_hint(name, FACTORS, 0.65)):
            raise InputError(f"unknown factor {name!r}{hint}")
        quantity = arc_quantity(column)
        if quantity.unit and arcs.unit not in (None, quantity.unit):
            raise InputError(
                f"{arcs.source}: the matrix's unit is one of {arcs.unit}, but {name} is in {quantity.unit}"
            )
        named = replace(arcs, values={column: arcs.values[MATRIX]})
        raise_if_errors(named.faults(column, quantity))
        return replace(self, arc_data=named)


def build_field(
    wells: Sequence[tuple[str, str]],
    well_data: TableData,
    arcs: Sequence[tuple[str, str]],
    arc_data: TableData,
    faults: Sequence[str] = (),
    warnings: Sequence[str] = (),
) -> Field:
    """The Field of these (name, role) and (injector, producer) rows, or all its faults and the reader's."""
    found = list(faults)
    if not 2 <= len(wells) <= MOST_WELLS:
        raise_if_errors(
            [*found, f"{well_data.source}: a field has 2 to {MOST_WELLS:,} wells, not {len(wells):,}"]
        )
    index: dict[str, int] = {}
    roles = []
    for row, (name, written) in enumerate(wells):
        if fault := name_fault(name):
            found.append(f"{well_data.place(row, 'well')}: {fault}")
        elif (first := index.setdefault(name, row)) != row:
            found.append(
                f"{well_data.place(row, 'well')}: duplicate well {quoted(name)}, "
                f"first in {well_data.row_word} {well_data.rows[first]}"
            )
        roles.append(written.strip().casefold())
        if roles[-1] not in (INJECTOR, PRODUCER, OPEN):
            found.append(
                f"{well_data.place(row, 'role')}: {quoted(written)} is not injector, producer or empty"
            )
    for name in well_data.values:
        found += well_data.faults(name, WELL_COLUMNS[name])
    for least, most in RATE_LIMITS.values():
        if least in well_data.values:
            found += [
                f"{well_data.place(row, least)}: the minimum, {well_data.spelling(row, least)}, is above "
                f"{most}, {well_data.spelling(row, most)}"
                for row in (well_data.values[least] > well_data.get(most)).nonzero()[0].tolist()
            ]
    pairs = _pairs(arcs, arc_data, index, found)
    for name in arc_data.values:
        found += arc_data.faults(name, arc_quantity(name)) if name != MATRIX else []
    raise_if_errors(found)
    well_data.typed = arc_data.typed = None
    return Field(tuple(index), tuple(roles), well_data, pairs, arc_data, tuple(warnings))


def name_fault(name: str) -> str | None:
    if not name.strip():
        return "the well has no name"
    if not name.isprintable() and any(unicodedata.category(c) in ("Cc", "Cs", "Cn") for c in name):
        return f"the name {quoted(name)} holds a control character"
    return f"the name {quoted(name)} is longer than 200 characters" if len(name) > 200 else None


def _pairs(
    arcs: Sequence[tuple[str, str]], data: TableData, index: dict[str, int], faults: list[str]
) -> Indices:
    known = WellNames(index)

    def find(name: str, row: int, column: str) -> int | None:
        if (found := index.get(known[name] or "")) is None:
            hint = spelling_hint(name, index, cutoff=0) if name and len(faults) < _MOST_HINTS else ""
            faults.append(
                f"{data.place(row, column)}: {name_fault(name) or f'unknown well {quoted(name)}{hint}'}"
            )
        return found

    seen: dict[tuple[int, int], int] = {}
    for row, (injector, producer) in enumerate(arcs):
        i = index[injector] if injector in index else find(injector, row, INJECTOR)
        j = index[producer] if producer in index else find(producer, row, PRODUCER)
        if i is None or j is None:
            continue
        if i == j:
            faults.append(f"{data.place(row, PRODUCER)}: the arc runs from {quoted(injector)} to itself")
        elif (first := seen.setdefault((i, j), row)) != row:
            faults.append(
                f"{data.place(row, PRODUCER)}: duplicate arc from {quoted(injector)} to {quoted(producer)}, "
                f"first in {data.row_word} {data.rows[first]}"
            )
    return np.array(list(seen), dtype=np.intp).reshape(-1, 2)


class WellNames(dict[str, str | None]):
    """Gives the well that a name means: its own, or the only one that looks alike, in any case."""

    def __init__(self, wells: Iterable[str]) -> None:
        super().__init__({well: well for well in wells})
        self._alike: dict[tuple[bool, str], str | None] | None = None
        self._wells = list(self)

    def __missing__(self, name: str) -> str | None:
        if self._alike is None:
            self._alike = {}
            for well in self._wells:
                for key in _likenesses(well):
                    self._alike[key] = None if key in self._alike else well
        self[name] = next((self._alike[key] for key in _likenesses(name) if key in self._alike), None)
        return self[name]


def _likenesses(name: str) -> list[tuple[bool, str]]:
    looks = " ".join(unicodedata.normalize("NFC", name).translate(DASHES).split())
    return [(True, looks), (False, looks.casefold())]
