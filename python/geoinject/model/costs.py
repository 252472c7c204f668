"""Arc costs: the product of the chosen factors (Lovekin 1987, Section 3.2)."""

from functools import cached_property

import numpy as np

from .._fortran import Floats, Mask, core
from ..errors import MOST_FAULTS, InputError, abbreviate_list, raise_if_errors
from .factors import FACTORS, Term, factor_hint
from .field import Field, Indices
from .problem import Problem
from .quantities import INJECTOR, NO_RECOVERY, NOT_GIVEN, PRODUCER, arc_quantity


class ArcGrid:
    """A field's data as matrices, with a row for each well that may inject and a column for each well that
    may produce."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self.sources: Indices = np.flatnonzero([role != PRODUCER for role in field.roles])
        """The well of each row."""
        self.sinks: Indices = np.flatnonzero([role != INJECTOR for role in field.roles])
        """The well of each column."""
        self.shape = len(self.sources), len(self.sinks)
        self.is_arc: Mask = self.sources[:, None] != self.sinks
        """False where a well with an open role meets itself."""

    @cached_property
    def rows(self) -> Indices:
        """Each arc's row in the arcs table, or -1 if the table does not list it."""
        return self._table_rows(self.field.pairs)

    def _table_rows(self, pairs: Indices) -> Indices:
        row_of_well = np.full(len(self.field.wells), -1)
        row_of_well[self.sources] = np.arange(len(self.sources))
        column_of_well = np.full(len(self.field.wells), -1)
        column_of_well[self.sinks] = np.arange(len(self.sinks))
        i, j = row_of_well[pairs[:, 0]], column_of_well[pairs[:, 1]]
        on_grid = np.flatnonzero((i >= 0) & (j >= 0))
        rows = np.full(self.shape, -1)
        rows[i[on_grid], j[on_grid]] = on_grid
        return rows

    def listed(self, column: str, backwards: bool = False) -> Floats:
        """A column of the arcs table as a matrix, or with `backwards` the values of the opposite arcs."""
        rows = self._table_rows(self.field.pairs[:, ::-1]) if backwards else self.rows
        return np.append(self.field.arc_data.get(column), NOT_GIVEN)[rows]  # Row -1 picks NOT_GIVEN.

    def implied(self, name: str) -> Floats:
        """A factor's quantity from the wells table alone: by HGEN, by LGEN, or from one end of the arc."""
        columns = [self.field.well_data.get(column) for column in FACTORS[name].well_columns]
        at_injector = [column[self.sources] for column in columns]
        at_producer = [column[self.sinks] for column in columns]
        if name == "distance":
            return core.lgen(*at_injector, *at_producer)
        if name == "elevation":
            return core.hgen(*at_injector, *at_producer)
        if FACTORS[name].ends == (INJECTOR,):
            return np.broadcast_to(at_injector[0][:, None], self.shape)
        return np.broadcast_to(at_producer[0], self.shape)

    def quantity(self, term: Term) -> Floats:
        """A factor's quantity from the arcs table, or else the wells table, or else the opposite arc."""
        factor = term.factor
        if not factor.arc_column:
            return self.implied(term.name)
        values = self.listed(factor.arc_column)
        if factor.well_columns:
            values = np.where(np.isnan(values), self.implied(term.name), values)
        if factor.is_geometric and np.isnan(values).any():
            opposite = self.listed(factor.arc_column, backwards=True)
            if term.name == "elevation":
                opposite = -opposite
            values = np.where(np.isnan(values), opposite, values)
        return values

    def name(self, i: int, j: int) -> str:
        """The two ends of an arc, for a message."""
        return f"{self.field.wells[self.sources[i]]} to {self.field.wells[self.sinks[j]]}"

    def place(self, term: Term, i: int, j: int) -> str:
        """Where the value behind a factor was read."""
        factor, field = term.factor, self.field
        if factor.arc_column and not np.isnan(self.listed(factor.arc_column)[i, j]):
            return field.arc_data.place(self.rows[i, j], factor.arc_column)
        if not factor.well_columns:
            return field.arc_data.source
        well = self.sinks[j] if PRODUCER in factor.ends else self.sources[i]
        return field.well_data.place(well, factor.well_columns[0])


def factor_values(problem: Problem, grid: ArcGrid) -> dict[Term, Floats]:
    """The quantity behind each of the problem's factors. Raises an InputError if one has no data at all."""
    values = {term: grid.quantity(term) for term in problem.factors}
    raise_if_errors([fault for term in values for fault in _why_no_data(term, values[term], grid)])
    return values


def is_monitored(term: Term) -> bool:
    """Whether a factor is a result of monitoring: a tracer result, or a column of the user's own."""
    return not term.factor.well_columns


def unmonitored_arcs(values: dict[Term, Floats], grid: ArcGrid) -> Mask:
    """The arcs that lack a result of monitoring, unless another result says that no tracer came back."""
    lacks_a_result = np.zeros(grid.shape, dtype=bool)
    no_recovery = np.zeros(grid.shape, dtype=bool)
    for term in filter(is_monitored, values):
        lacks_a_result |= np.isnan(values[term])
        no_recovery |= values[term] == NO_RECOVERY
    return lacks_a_result & ~no_recovery & grid.is_arc


def product_of_factors(problem: Problem, grid: ArcGrid, values: dict[Term, Floats], arcs: Mask) -> Floats:
    """The product of these factors on each of these arcs, and 0 on the others."""
    cost, values = np.array(arcs, dtype=float, order="F"), dict(values)

    # An arc with no tracer response gets a very late arrival, and no concentration or recovery.
    for term in filter(is_monitored, values):
        no_response = ~np.isfinite(values[term])
        if arc_quantity(term.name).unit == "days":
            values[term] = np.where(no_response, problem.no_response_time, values[term])
        else:
            cost[no_response] = 0

    # An arc that costs nothing needs no value for its other factors.
    faults = []
    for term in values:
        if not is_monitored(term):
            faults += missing_values(term, values[term], cost > 0, grid)
    raise_if_errors(faults)

    for term in values:
        _multiply_by_factor(cost, term, values[term], problem.elevation_scale, grid)
    return cost


def arc_distances(grid: ArcGrid) -> Floats:
    """The length of every arc, for the fill by distance. Raises an InputError if any is missing."""
    term = Term("distance")
    distances = grid.quantity(term)
    if (np.isnan(distances) & grid.is_arc).any():
        need = (
            "to cost the unmonitored pairs by distance, give every well its position (the columns x and y), "
            "or every pair its distance in the arcs table"
        )
        wells = grid.field.well_data
        faults = [fault for column in ("x", "y") for fault in wells.unusable.get(column, [])]
        if not faults and not np.isnan(distances).all():
            faults = missing_values(
                term, distances, grid.is_arc, grid, needed_by="the distance between wells"
            )
        raise_if_errors([need, *faults])
    return distances


def _multiply_by_factor(
    cost: Floats, term: Term, values: Floats, elevation_scale: float, grid: ArcGrid
) -> None:
    """Multiply the costs by one factor, in place."""
    power = term.power * term.factor.exponent
    is_exponential = term.name == "elevation"
    if is_exponential:
        power *= elevation_scale
    bad_arc = core.arcost(values.ravel("F"), power, is_exponential, cost.reshape(-1, order="F"))
    if not bad_arc:
        return
    j, i = divmod(bad_arc - 1, grid.shape[0])  # Fortran counts from 1, down the columns.
    if term.name == "distance" and values[i, j] == 0:
        raise InputError(
            f"{grid.place(term, i, j)}: the distance from {grid.name(i, j)} is zero, because they "
            "have the same x and y; give the positions of their feed zones, or a distance"
        )
    raise InputError(
        f"{grid.place(term, i, j)}: the cost of the arc from {grid.name(i, j)} "
        f"{'overflows' if cost[i, j] > 1 else 'underflows'} at the factor {term.formula}, "
        f"whose value there is {values[i, j]:g}; a cost must be zero, or between 1e-120 and 1e120"
    )


def _why_no_data(term: Term, values: Floats, grid: ArcGrid) -> list[str]:
    """Why a factor has no data at all. The list is empty if it has some."""
    factor, wells, arcs = term.factor, grid.field.well_data, grid.field.arc_data
    if term.name in arcs.unusable:
        return arcs.unusable[term.name]
    if not np.isnan(values).all():
        return []
    faults = [fault for column in factor.well_columns for fault in wells.unusable.get(column, [])]
    if faults:
        return faults
    if term.name not in FACTORS and term.name not in arcs.values:
        own = [name for name in arcs.values if name not in FACTORS and name != "elevation_change"]
        known = [*FACTORS, *own]
        hint = factor_hint(term.name, own)
        return [f"unknown factor {term.name!r}{hint}: the factors are {abbreviate_list(known, 30)}"]
    if factor.arc_column and not np.isnan(grid.listed(factor.arc_column, backwards=True)).all():
        return [
            f"{arcs.source}: every arc that has {factor.arc_column} runs from a producer to an injector; "
            "are those two columns swapped?"
        ]
    places = []
    if factor.arc_column:
        places.append(f"column {factor.arc_column} of {arcs.source}")
    if factor.well_columns:
        places.append(f"column {' and '.join(factor.well_columns)} of {wells.source}")
    fault = f"the factor {term.name} is missing its values: it needs {', or '.join(places)}"
    column = factor.arc_column if not factor.well_columns else factor.well_columns[0]
    if wells.row_word == "row" and column not in {*wells.values, *arcs.values}:  # A deck has no such option.
        fault += f"; if that has another header, name it with --column {column}=HEADER"
    return [fault]


def missing_values(term: Term, values: Floats, needed: Mask, grid: ArcGrid, needed_by: str = "") -> list[str]:
    """A fault for each value that a factor lacks. Unlike a tracer result, a rate or a length is required."""
    lacking = np.isnan(values) & needed
    if not lacking.any():
        return []
    field, factor = grid.field, term.factor
    if factor.arc_column in field.arc_data.values:
        return [
            f"{field.arc_data.source}, column {factor.arc_column}: no value for the arc from "
            f"{grid.name(i, j)}, and no {' and '.join(factor.well_columns)} of the wells to give it"
            for i, j in np.argwhere(lacking)[:MOST_FAULTS].tolist()
        ]
    needed_by = needed_by or f"the factor {term.name}"
    wells_at = {INJECTOR: grid.sources[lacking.any(axis=1)], PRODUCER: grid.sinks[lacking.any(axis=0)]}
    wells = sorted({well for end in factor.ends for well in wells_at[end].tolist()})
    return [
        f"{field.well_data.place(well, column)}: {field.wells[well]} has no value, and {needed_by} needs one"
        for well in wells
        for column in factor.well_columns
        if np.isnan(field.well_data.get(column)[well])
    ]
