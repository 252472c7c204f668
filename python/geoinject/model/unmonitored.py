"""The cost of every arc, with the unmonitored ones filled in. docs/method.md explains the rules.

Only what a pair lacks is estimated. The estimate is then multiplied by the factors that the pair has.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._fortran import Floats, Mask
from ..errors import InputError
from .costs import ArcGrid, arc_distances, factor_values, is_monitored, product_of_factors, unmonitored_arcs
from .factors import Term
from .field import Field
from .fills import DistanceFill, Fill, fit_to_distance
from .problem import Problem
from .quantities import INJECTOR, PRODUCER, TRACER_RESULTS

_GREATEST_COST = 1e120  # As in the Fortran's ARCOST.


class Estimates:
    """The models of a field's unmonitored pairs. Each is fitted when it is first needed.

    `field` is the problem's own, or that with more roles open. The models rest on the problem's own arcs in
    either case, so that today's rates and the plan cost an unmonitored pair alike.
    """

    def __init__(self, problem: Problem, field: Field) -> None:
        self._problem, self._field = problem, field

    @cached_property
    def typical(self) -> Fill:
        problem = self._problem
        grid, values, unmonitored, monitored = self._arcs()
        if not monitored.any():
            raise InputError(f"no pair has every factor monitored, so there is no {problem.unmonitored} cost")
        stand_ins, kinds, known = [], np.zeros(grid.shape, dtype=np.intc), np.zeros(grid.shape)
        for kind, (lacking, arcs) in enumerate(_group_by_what_they_lack(values, unmonitored).items()):
            unknown = {term: values[term] for term in values if term in lacking}
            given = {term: values[term] for term in values if term not in lacking}
            # A monitored pair that costs nothing may lack a rate too. As a stand-in it then counts as 0.
            lacks_a_value = np.any([np.isnan(unknown[t]) & (not is_monitored(t)) for t in unknown], axis=0)
            stand_ins.append(
                product_of_factors(problem, grid, unknown, monitored & ~lacks_a_value)[monitored]
            )
            known += product_of_factors(problem, grid, given, arcs)
            kinds[arcs] = kind
        return Fill(np.reshape(stand_ins, (-1, monitored.sum())), kinds, known)

    @cached_property
    def by_distance(self) -> Fill:
        """It is the typical fill if distance does not predict the monitored results."""
        grid, values, _, monitored = self._arcs()
        typical, distances = self.typical, arc_distances(grid)
        results = {term: values[term] for term in filter(is_monitored, values)}
        measured = product_of_factors(self._problem, grid, results, monitored)[monitored]
        return fit_to_distance(typical, measured, monitored, distances)

    @cached_property
    def best(self) -> Fill | None:
        """The model that the data support, whatever the problem's own rule. None if there can be none."""
        try:
            typical = self.typical
        except InputError:
            return None
        try:
            fill = self.by_distance
        except InputError:  # The distances are not known.
            return typical
        return fill if isinstance(fill, DistanceFill) and fill.is_convincing else typical

    def _arcs(self) -> tuple[ArcGrid, dict[Term, Floats], Mask, Mask]:
        """The grid, its factors, its unmonitored arcs, and those of the problem's that were monitored."""
        grid, roles = ArcGrid(self._field), np.array(self._problem.field.roles)
        values = factor_values(self._problem, grid)
        unmonitored = unmonitored_arcs(values, grid)
        in_problem = (roles[grid.sources, None] != PRODUCER) & (roles[grid.sinks] != INJECTOR)
        return grid, values, unmonitored, grid.is_arc & in_problem & ~unmonitored


def _group_by_what_they_lack(values: dict[Term, Floats], arcs: Mask) -> dict[tuple[Term, ...], Mask]:
    """These arcs, in groups that lack the same factors.

    The tracer results are all from one curve, so they count as known only if a pair has all of them.
    """
    tracer = tuple(term for term in values if term.name in TRACER_RESULTS)
    blocks = [tracer] if tracer else []
    blocks += [(term,) for term in values if term not in tracer]
    groups: dict[tuple[Term, ...], Mask] = {(): arcs}
    for block in blocks:
        lacks = np.any([_is_unknown(term, values[term]) for term in block], axis=0)
        for lacking, group in list(groups.items()):
            groups[lacking], groups[lacking + block] = group & ~lacks, group & lacks
        groups = {lacking: group for lacking, group in groups.items() if group.any()}
    return groups


def _is_unknown(term: Term, values: Floats) -> Mask:
    if term.name in ("qrt", "qpt"):  # A test rate of 0 is how some tables say that there was no test.
        return ~(values > 0)
    return np.isnan(values)


class ArcCosts(NamedTuple):
    """Matrices with a row for each well that may inject, and a column for each well that may produce."""

    cost: Floats
    unmonitored: Mask
    estimates: Estimates | None

    @property
    def fill(self) -> Fill | None:
        """The best model of the unmonitored arcs. None if there are none, or if nothing tells their cost."""
        return self.estimates.best if self.estimates and self.unmonitored.any() else None

    def expected(self) -> Floats | None:
        """The costs with each unmonitored arc at its expected cost, or None if nothing tells what that is."""
        if not self.unmonitored.any():
            return self.cost
        if self.fill is None:
            return None
        cost = self.cost.copy(order="F")
        cost[self.unmonitored] = self.fill.expected(self.unmonitored)
        return cost


def arc_costs(problem: Problem, grid: ArcGrid) -> ArcCosts:
    """The cost of each arc, with the unmonitored ones costed by the problem's rule."""
    values, rule = factor_values(problem, grid), problem.unmonitored
    unmonitored = unmonitored_arcs(values, grid)
    estimates = Estimates(problem, grid.field)
    if rule == "no-recovery" or not unmonitored.any():
        return ArcCosts(product_of_factors(problem, grid, values, grid.is_arc), unmonitored, estimates)

    cost = product_of_factors(problem, grid, values, grid.is_arc & ~unmonitored)
    fill = estimates.by_distance if rule == "distance" else estimates.typical
    cost[unmonitored] = fill.worst(unmonitored) if rule == "worst" else fill.expected(unmonitored)
    if cost.max() > _GREATEST_COST:
        i, j = np.argwhere(cost > _GREATEST_COST)[0].tolist()
        raise InputError(f"the {rule} cost of the arc from {grid.name(i, j)} overflows: it is above 1e120")
    return ArcCosts(cost, unmonitored, estimates)
