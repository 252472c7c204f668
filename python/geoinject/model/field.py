"""A field: its wells and the arcs between them, checked against each other."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .._fortran import Floats
from ..errors import MOST_FAULTS, InputError, quoted, raise_if_errors, spelling_hint
from .factors import FACTORS, Term, factor_hint
from .quantities import (
    INJECTOR,
    MOST_WELLS,
    NO_RECOVERY,
    NOT_GIVEN,
    OPEN,
    PRODUCER,
    RATE_LIMITS,
    TOTALS,
    WELL_COLUMNS,
    Quantity,
    arc_quantity,
)

Indices = NDArray[np.intp]
DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-"))
MATRIX = "(matrix)"
"""The column for a matrix of arcs that does not say which factor it holds."""
_ROLE_WORDS = {INJECTOR: "injecting", PRODUCER: "producing", OPEN: "open to either role"}
_LONGEST_NAME = 200
_MOST_HINTS = 20  # Finding the nearest name is slow.


@dataclass(eq=False)
class TableData:
    """The numbers of the wells table or of the arcs table, and where they were read."""

    source: str
    """The file or sheet, as a message names it."""
    rows: Sequence[int] = ()
    """The number that each row has there."""
    values: dict[str, Floats] = field(default_factory=dict)
    row_word: str = "row"
    """What a message calls a row: in a deck it is a line."""
    typed: Callable[[int, str], str] | None = None
    """A cell as the user wrote it, where a change of unit hides that."""
    unusable: dict[str, list[str]] = field(default_factory=dict)
    """The faults of columns that may be mere notes. They matter only if a run uses the column."""
    heads: Sequence[str] = ()
    """For arcs that were read from a matrix: the header over each."""
    unit: str | None = None
    """For arcs that were read from a matrix with a unit: the base unit that they are now in."""

    def place(self, row: int, column: str) -> str:
        """Where a value was read, for a message."""
        if self.heads:
            column = self.heads[row]
        return f"{self.source}, {self.row_word} {self.rows[row]}, column {column}"

    def get(self, name: str) -> Floats:
        """A column. One that the table lacks is NOT_GIVEN throughout."""
        return self.values[name] if name in self.values else np.full(len(self.rows), NOT_GIVEN)

    def faults(self, name: str, quantity: Quantity) -> list[str]:
        """The faults of a column's values that are out of range, up to one more than an error lists."""
        values = self.values[name]
        rows = np.flatnonzero(quantity.invalid(values))
        return [
            f"{self.place(row, name)}: {quantity.meaning} {quantity.fault(values[row])}, "
            f"but is {self.spelling(row, name)}"
            for row in rows[: MOST_FAULTS + 1].tolist()
        ]

    def spelling(self, row: int, name: str) -> str:
        """A value as a message quotes it."""
        if self.typed:
            return self.typed(row, name)
        value = self.values[name][row]
        return "NR" if value == NO_RECOVERY else f"{value:.12g}"


@dataclass(frozen=True, eq=False)
class Field:
    """The wells of a geothermal field, and the data on the arcs between them.

    An arc is the way from one injector to one producer. Get a field from `read_field`, or as the `field` of
    a `Problem`, and pass it to `solve` or `sweep`. The constructor is internal.

    Attributes
    ----------
    wells : tuple of str
        The names of the wells, in the order of their table.
    roles : tuple of str
        For each well, "injector", "producer", or "" if a run may choose.
    warnings : tuple of str
        What was doubtful or left out when the tables were read.

    Examples
    --------
    >>> import geoinject
    >>> field = geoinject.read_field("wells.csv", "arcs.csv")
    >>> field
    <Field of 22 wells (3 injecting, 19 producing) and 57 arcs>
    """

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
        counts = {word: self.roles.count(role) for role, word in _ROLE_WORDS.items()}
        roles = ", ".join(f"{count} {word}" for word, count in counts.items() if count)
        return f"<Field of {len(self.wells)} wells ({roles}) and {len(self.pairs)} arcs>"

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
        if name not in FACTORS and (hint := factor_hint(name, cutoff=0.65)):
            raise InputError(f"unknown factor {name!r}{hint}")
        quantity = arc_quantity(column)
        if quantity.unit and arcs.unit not in (None, quantity.unit):
            raise InputError(
                f"{arcs.source}: the matrix's unit is one of {arcs.unit}, but {name} is in {quantity.unit}"
            )
        named = replace(arcs, values={column: arcs.values[MATRIX]})
        raise_if_errors(named.faults(column, quantity))
        return replace(self, arc_data=named)


def current_rates(field: Field) -> Floats:
    """Today's rates, with a row for each side and a column for each well.

    A side that the wells table does not give is NaN. On a side that it gives, an empty cell is a shut well.
    """
    rates = np.array([field.well_data.get(column) for column in TOTALS.values()])
    side_is_given = ~np.isnan(rates).all(axis=1, keepdims=True)
    return np.where(side_is_given, np.nan_to_num(rates), np.nan)


def build_field(
    wells: Sequence[tuple[str, str]],
    well_data: TableData,
    arcs: Sequence[tuple[str, str]],
    arc_data: TableData,
    faults: Sequence[str] = (),
    warnings: Sequence[str] = (),
) -> Field:
    """The field with these wells, as (name, role), and these arcs, as (injector, producer).

    `faults` are those that the reader has found. They are raised together with any that are found here.
    """
    found = list(faults)
    if not 2 <= len(wells) <= MOST_WELLS:
        found.append(f"{well_data.source}: a field has 2 to {MOST_WELLS:,} wells, not {len(wells):,}")
        raise_if_errors(found)
    row_of_well, roles = _check_wells(wells, well_data, found)
    found += _well_value_faults(well_data)
    pairs = _check_arcs(arcs, arc_data, row_of_well, found)
    for name in arc_data.values:
        if name != MATRIX:  # A matrix is checked once a run says which factor it holds.
            found += arc_data.faults(name, arc_quantity(name))
    raise_if_errors(found)
    well_data.typed = arc_data.typed = None  # They would keep every cell of the files in memory.
    return Field(tuple(row_of_well), roles, well_data, pairs, arc_data, tuple(warnings))


def name_fault(name: str) -> str | None:
    """What is wrong with a well's name, if anything."""
    if not name.strip():
        return "the well has no name"
    # Unicode's categories of control characters, surrogates and unassigned codes.
    if not name.isprintable() and any(unicodedata.category(c) in ("Cc", "Cs", "Cn") for c in name):
        return f"the name {quoted(name)} holds a control character"
    if len(name) > _LONGEST_NAME:
        return f"the name {quoted(name)} is longer than {_LONGEST_NAME} characters"
    return None


def _check_wells(
    wells: Sequence[tuple[str, str]], data: TableData, faults: list[str]
) -> tuple[dict[str, int], tuple[str, ...]]:
    """The row of each well's name, and the roles. What is wrong with them is added to `faults`."""
    row_of_well: dict[str, int] = {}
    roles = []
    for row, (name, written_role) in enumerate(wells):
        if fault := name_fault(name):
            faults.append(f"{data.place(row, 'well')}: {fault}")
        elif name in row_of_well:
            faults.append(
                f"{data.place(row, 'well')}: duplicate well {quoted(name)}, "
                f"first in {data.row_word} {data.rows[row_of_well[name]]}"
            )
        else:
            row_of_well[name] = row
        role = written_role.strip().casefold()
        if role not in (INJECTOR, PRODUCER, OPEN):
            faults.append(
                f"{data.place(row, 'role')}: {quoted(written_role)} is not injector, producer or empty"
            )
        roles.append(role)
    return row_of_well, tuple(roles)


def _well_value_faults(data: TableData) -> list[str]:
    faults = []
    for name in data.values:
        faults += data.faults(name, WELL_COLUMNS[name])
    for min_column, max_column in RATE_LIMITS.values():
        for row in np.flatnonzero(data.get(min_column) > data.get(max_column)).tolist():
            faults.append(
                f"{data.place(row, min_column)}: the minimum, {data.spelling(row, min_column)}, is above "
                f"{max_column}, {data.spelling(row, max_column)}"
            )
    return faults


def _check_arcs(
    arcs: Sequence[tuple[str, str]], data: TableData, row_of_well: dict[str, int], faults: list[str]
) -> Indices:
    """The indices of each arc's two wells. What is wrong with the arcs is added to `faults`."""
    known = WellNames(row_of_well)

    def find_loosely(name: str, row: int, column: str) -> int | None:
        well = known[name]
        if well is not None:
            return row_of_well[well]
        fault = name_fault(name)
        if fault is None:
            hint = spelling_hint(name, row_of_well, cutoff=0) if len(faults) < _MOST_HINTS else ""
            fault = f"unknown well {quoted(name)}{hint}"
        faults.append(f"{data.place(row, column)}: {fault}")
        return None

    row_of_arc: dict[tuple[int, int], int] = {}
    for row, (injector, producer) in enumerate(arcs):
        i = row_of_well[injector] if injector in row_of_well else find_loosely(injector, row, INJECTOR)
        j = row_of_well[producer] if producer in row_of_well else find_loosely(producer, row, PRODUCER)
        if i is None or j is None:
            continue
        if i == j:
            faults.append(f"{data.place(row, PRODUCER)}: the arc runs from {quoted(injector)} to itself")
        elif (i, j) in row_of_arc:
            faults.append(
                f"{data.place(row, PRODUCER)}: duplicate arc from {quoted(injector)} to {quoted(producer)}, "
                f"first in {data.row_word} {data.rows[row_of_arc[i, j]]}"
            )
        else:
            row_of_arc[i, j] = row
    return np.array(list(row_of_arc), dtype=np.intp).reshape(-1, 2)


class WellNames(dict[str, str | None]):
    """Maps a name as typed to the well that it means, or to None.

    That is the well of exactly that name. Failing that, it is the only well whose name looks the same, and
    failing that, the only one whose name looks the same but for case.
    """

    def __init__(self, wells: Iterable[str]) -> None:
        super().__init__({well: well for well in wells})
        self._wells = list(self)

    def __missing__(self, name: str) -> str | None:
        looks = _appearance(name)
        alike = self._by_appearance.get(looks) or self._by_folded_appearance.get(looks.casefold(), [])
        self[name] = alike[0] if len(alike) == 1 else None
        return self[name]

    @cached_property
    def _by_appearance(self) -> dict[str, list[str]]:
        return self._grouped(_appearance)

    @cached_property
    def _by_folded_appearance(self) -> dict[str, list[str]]:
        return self._grouped(lambda name: _appearance(name).casefold())

    def _grouped(self, key: Callable[[str], str]) -> dict[str, list[str]]:
        groups: dict[str, list[str]] = {}
        for well in self._wells:
            groups.setdefault(key(well), []).append(well)
        return groups


def _appearance(name: str) -> str:
    """A name with one form for the accents, dashes and spaces that look alike."""
    return " ".join(unicodedata.normalize("NFC", name).translate(DASHES).split())
