"""Arc costs: the product of the chosen factors (Lovekin 1987, Section 3.2)."""

from functools import cached_property

import numpy as np

from .._fortran import Floats, Mask, core
from ..errors import InputError, abbreviate_list, raise_if_errors, spelling_hint
from .factors import FACTORS, Term
from .field import Field, Indices
from .problem import Problem
from .quantities import INJECTOR, NO_RECOVERY, NOT_GIVEN, PRODUCER, arc_quantity


class ArcGrid:
    """A field's data as matrices, with a row for each well that may inject and a column for each that may
    produce."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self.sources, self.sinks = (
            np.array([k for k, role in enumerate(field.roles) if role != other], dtype=np.intp)
            for other in (PRODUCER, INJECTOR)
        )
        self.shape = len(self.sources), len(self.sinks)
        self.is_arc: Mask = self.sources[:, None] != self.sinks

    @cached_property
    def rows(self) -> Indices:
        """Each arc's row in the arcs table, or -1."""
        return self._rows(self.field.pairs)

    def _rows(self, pairs: Indices) -> Indices:
        place = np.full((2, len(self.field.wells)), -1)
        place[0, self.sources], place[1, self.sinks] = np.arange(self.shape[0]), np.arange(self.shape[1])
        rows = np.full((self.shape[0] + 1, self.shape[1] + 1), -1)
        rows[place[0, pairs[:, 0]], place[1, pairs[:, 1]]] = np.arange(len(pairs))
        return rows[:-1, :-1]

    def listed(self, column: str, backwards: bool = False) -> Floats:
        rows = self._rows(self.field.pairs[:, ::-1]) if backwards else self.rows
        return np.append(self.field.arc_data.get(column), NOT_GIVEN)[rows]

    def implied(self, name: str) -> Floats:
        """A factor's quantity from the wells table alone: by HGEN, by LGEN, or from one end of the arc."""
        columns = [self.field.well_data.get(column) for column in FACTORS[name].well_columns]
        near, far = [c[self.sources] for c in columns], [c[self.sinks] for c in columns]
        if name == "distance":
            return core.lgen(*near, *far)
        if name == "elevation":
            return core.hgen(*near, *far)
        return np.broadcast_to(near[0][:, None] if FACTORS[name].ends == (INJECTOR,) else far[0], self.shape)

    def quantity(self, term: Term) -> Floats:
        """From the arcs table, else from the wells table, else from the geometry of the opposite arc."""
        factor = term.factor
        if not factor.arc_column:
            return self.implied(term.name)
        values = self.listed(factor.arc_column)
        if factor.well_columns:
            values = np.where(np.isnan(values), self.implied(term.name), values)
        if len(factor.ends) == 2 and np.isnan(values).any():
            sign = -1 if term.name == "elevation" else 1
            values = np.where(np.isnan(values), sign * self.listed(factor.arc_column, True), values)
        return values

    def name(self, i: int, j: int) -> str:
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


def arc_costs(problem: Problem, grid: ArcGrid) -> tuple[Floats, Mask]:
    """The cost of each arc, and whether the arc is unmonitored."""
    values = {term: grid.quantity(term) for term in problem.factors}
    raise_if_errors([fault for term, value in values.items() for fault in _absent(term, value, grid)])
    measured = [term for term in values if not term.factor.well_columns]
    unmonitored, answered = np.zeros(grid.shape, dtype=bool), ~grid.is_arc
    cost = np.array(grid.is_arc, dtype=float, order="F")
    for term in measured:
        unmonitored |= np.isnan(values[term])
        answered |= values[term] == NO_RECOVERY
        silent = ~np.isfinite(values[term])
        if arc_quantity(term.name).unit == "days":
            values[term][silent] = problem.no_response_time
        else:
            cost[silent] = 0
    unmonitored &= ~answered
    replaced = problem.unmonitored != "no-recovery" and unmonitored.any()
    if replaced:
        cost[unmonitored] = 0
    others = [term for term in values if term not in measured]
    raise_if_errors(
        [fault for term in others for fault in missing_values(term, values[term], cost > 0, grid)]
    )

    for term, value in values.items():
        exponential = term.name == "elevation"
        power = term.power * term.factor.exponent * (problem.elevation_scale if exponential else 1)
        if arc := core.arcost(value.ravel("F"), power, exponential, cost.reshape(-1, order="F")):
            j, i = divmod(arc - 1, grid.shape[0])
            if term.name == "distance" and value[i, j] == 0:
                raise InputError(
                    f"{grid.place(term, i, j)}: the distance from {grid.name(i, j)} is zero, because they "
                    "have the same x and y; give the positions of their feed zones, or a distance"
                )
            raise InputError(
                f"{grid.place(term, i, j)}: the cost of the arc from {grid.name(i, j)} "
                f"{'overflows' if cost[i, j] > 1 else 'underflows'} at the factor {term.formula}, "
                f"whose value there is {value[i, j]:g}; a cost must be zero, or between 1e-120 and 1e120"
            )
    if replaced:
        known = cost[grid.is_arc & ~unmonitored]
        if not known.size:
            raise InputError(f"no pair has every factor monitored, so there is no {problem.unmonitored} cost")
        cost[unmonitored] = known.mean() if problem.unmonitored == "typical" else known.max()
    return cost, unmonitored


def _absent(term: Term, values: Floats, grid: ArcGrid) -> list[str]:
    """Why a factor has no data at all, if it has none."""
    factor, wells, arcs = term.factor, grid.field.well_data, grid.field.arc_data
    if term.name in arcs.unusable:
        return arcs.unusable[term.name]
    if not np.isnan(values).all():
        return []
    if faults := [fault for column in factor.well_columns for fault in wells.unusable.get(column, [])]:
        return faults
    if term.name not in FACTORS and term.name not in arcs.values:
        own = [name for name in arcs.values if name not in FACTORS and name != "elevation_change"]
        known = [*FACTORS, *own]
        return [
            f"unknown factor {term.name!r}{spelling_hint(term.name, known)}: "
            f"the factors are {abbreviate_list(known, 30)}"
        ]
    if factor.arc_column and not np.isnan(grid.listed(factor.arc_column, backwards=True)).all():
        return [
            f"{arcs.source}: every arc that has {factor.arc_column} runs from a producer to an injector; "
            "are those two columns swapped?"
        ]
    places = [f"column {factor.arc_column} of {arcs.source}"] if factor.arc_column else []
    if factor.well_columns:
        places.append(f"column {' and '.join(factor.well_columns)} of {wells.source}")
    return [f"the factor {term.name} is missing its values: it needs {', or '.join(places)}"]


def missing_values(term: Term, values: Floats, needed: Mask, grid: ArcGrid) -> list[str]:
    """The values that a factor lacks. A rate or a length has no "not monitored" to fall back on."""
    lacking = np.isnan(values) & needed
    if not lacking.any():
        return []
    field, factor = grid.field, term.factor
    if factor.arc_column in field.arc_data.values:
        return [
            f"{field.arc_data.source}, column {factor.arc_column}: no value for the arc from "
            f"{grid.name(i, j)}, and no {' and '.join(factor.well_columns)} of the wells to give it"
            for i, j in np.argwhere(lacking)[:200].tolist()
        ]
    ends = {INJECTOR: grid.sources[lacking.any(axis=1)], PRODUCER: grid.sinks[lacking.any(axis=0)]}
    return [
        f"{field.well_data.place(well, column)}: {field.wells[well]} has no value, "
        f"and the factor {term.name} needs one"
        for well in sorted({well for end in factor.ends for well in ends[end].tolist()})
        for column in factor.well_columns
        if np.isnan(field.well_data.get(column)[well])
    ]
