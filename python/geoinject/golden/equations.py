"""A deck's problem, written out a second time from the equations of Lovekin (1987).

This is a deliberate second opinion, against which `verify` checks every run. So it shares no formula with
model/ or methods/, and never calls the compiled core. It takes only the numbers that the deck holds.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from .._fortran import Floats, Mask
from ..model.problem import Problem
from ..model.quantities import INJECTOR, NO_RECOVERY, PRODUCER

# Table 1: the power of each quantity in an arc's cost. Any other quantity has the power 1.
_POWERS = {"ti": -1, "tp": -1, "qpt": -1, "qrt": -1, "distance": -2}
_NOT_FROM_TRACER = ("qpt", "qrt", "qp", "distance", "elevation")


class Equations:
    """A vector of rates has an element for each of the `m` wells that may inject, and then one for each well
    that may produce. `cost` has a row for each of the first, and a column for each of the second."""

    def __init__(self, problem: Problem, filled_costs: Floats) -> None:
        """`filled_costs` is used only where the deck asks for an estimate of an unmonitored pair's cost."""
        self.problem = problem
        field = problem.field
        self._rows = [k for k, role in enumerate(field.roles) if role != PRODUCER]
        self._columns = [k for k, role in enumerate(field.roles) if role != INJECTOR]
        self.m = len(self._rows)
        self.elements = [(field.wells[k], INJECTOR) for k in self._rows]
        self.elements += [(field.wells[k], PRODUCER) for k in self._columns]

        self.upper = np.append(self._of_injectors("max_injection"), self._of_producers("max_production"))
        self.lower = np.zeros(len(self.upper))
        if problem.method in ("lpal2", "exact"):
            least = np.append(self._of_injectors("min_injection"), self._of_producers("min_production"))
            self.lower = np.nan_to_num(least)
        self.totals = {INJECTOR: problem.injection}
        if problem.method != "lpal1":
            self.totals[PRODUCER] = problem.production or 0.0

        self.cost, unmonitored = self._arc_costs()
        if problem.unmonitored != "no-recovery":
            self.cost[unmonitored] = filled_costs[unmonitored]
        if problem.method == "lpal1":  # Its B sums over the active producers alone (Section 3.3.3).
            rate = self._of_producers("qp")
            self.cost[:, (rate == 0) | (np.isnan(rate) & (self.upper[self.m :] == 0))] = 0

    def side(self, role: str) -> slice:
        """The elements of the injectors, or of the producers."""
        return slice(0, self.m) if role == INJECTOR else slice(self.m, len(self.elements))

    def coefficients(self, rates: Floats) -> Floats:
        """Equation 3.4 and Table 4: for each well, the sum of its arcs' costs.

        In every program but LPAL1 and LPAL2, each cost is weighted by the rate at the arc's other end.
        """
        weights = np.ones(len(rates)) if self.problem.method in ("lpal1", "lpal2") else rates
        return np.append(self.cost @ weights[self.m :], weights[: self.m] @ self.cost)

    def index(self, rates: Floats) -> float:
        """B, by the program's model in Table 4. Only LPAL2 has terms for both sides."""
        terms = self.coefficients(rates) * rates
        return float(terms.sum() if self.problem.method == "lpal2" else terms[: self.m].sum())

    def cheapest_rates(self, role: str, costs: Floats, used: Mask | bool = True) -> Floats:
        """The best rates of one side at these coefficients: from the minimums up, the cheapest well first."""
        part = self.side(role)
        rates = self.lower[part] * used
        order = np.argsort(costs, kind="stable")
        room = ((self.upper[part] - self.lower[part]) * used)[order]
        filled_before = np.append(0, np.cumsum(room)[:-1])
        rates[order] += np.clip(self.totals[role] - rates.sum() - filled_before, 0, room)
        return rates

    def as_vector(self, rates: Mapping[tuple[str, str], float]) -> tuple[Floats, Mask]:
        """From rates by well and role: the rate of each element, and whether its well has that role."""
        vector = np.array([rates.get(element, 0.0) for element in self.elements])
        return vector, np.array([element in rates for element in self.elements])

    def broken_constraints(self, rates: Floats, used: Mask, tolerance: float) -> Iterator[str]:
        """The constraints of Table 4 that a plan breaks. `tolerance` is a fraction of each side's total."""
        if used.sum() != len(self.problem.field.wells):
            yield "a well is missing, or has a role that the deck does not allow"
        # INCON tries only sets of exactly that many injectors. The exact search may use fewer.
        count, most = used[: self.m].sum(), self.problem.max_injectors or self.m
        if count > most or (count < most and self.problem.method == "incon"):
            yield f"there are {count} injectors, where the deck asks for {most}"
        for role, total in self.totals.items():
            part, slack = self.side(role), tolerance * total
            own = rates[part]
            within = (own >= self.lower[part] - slack) & (own <= self.upper[part] + slack)
            for k in np.flatnonzero(used[part] & ~within):
                yield f"the rate of {self.elements[part][k][0]}, {own[k]:.10g}, is outside its limits"
            if not abs(own.sum() - total) <= slack:
                yield f"the {role}s' rates add up to {own.sum():.10g}, and not to {total:.10g}"

    def _arc_costs(self) -> tuple[Floats, Mask]:
        """Equation 3.3: the product of the factors on each arc. Also which arcs were not monitored."""
        shape = self.m, len(self._columns)
        cost = np.ones(shape)
        costs_nothing = np.equal.outer(self._rows, self._columns)  # A well has no arc to itself.
        lacks_result, had_no_recovery = np.zeros(shape, dtype=bool), np.zeros(shape, dtype=bool)
        for name, power in self.problem.factors:
            values = np.broadcast_to(self._quantity(name), shape)
            if name not in _NOT_FROM_TRACER:
                lacks_result |= np.isnan(values)
                had_no_recovery |= values == NO_RECOVERY
                no_response = ~np.isfinite(values)
                if name in ("ti", "tp"):  # Section 3.3.2 takes an arbitrarily large time.
                    values = np.where(no_response, self.problem.no_response_time, values)
                else:
                    costs_nothing |= no_response
            # An arc that costs nothing may lack its other values, or have zeros under a negative power.
            with np.errstate(all="ignore"):
                if name == "elevation":
                    cost *= np.exp(self.problem.elevation_scale * values * power)
                else:
                    cost *= values ** (_POWERS.get(name, 1) * power)
                    costs_nothing |= values == 0
        cost[costs_nothing] = 0
        return cost, lacks_result & ~had_no_recovery

    def _quantity(self, name: str) -> Floats:
        """A factor's quantity on each arc: the arc's own value, or else the wells', or else the way back."""
        if name == "qrt":
            return self._of_injectors(name)[:, None]
        if name == "qp":
            return self._of_producers(name)
        if name == "qpt":
            return _first_given(self._of_arcs(name), self._of_producers(name))
        if name == "distance":
            distance = np.hypot(self._difference("x"), self._difference("y"))
            return _first_given(self._of_arcs(name), distance, self._of_arcs(name, backwards=True))
        if name == "elevation":
            given, back = (self._of_arcs("elevation_change", backwards) for backwards in (False, True))
            return _first_given(given, self._difference(name), -back)
        return self._of_arcs(name)

    def _of_injectors(self, column: str) -> Floats:
        return self.problem.field.well_data.get(column)[self._rows]

    def _of_producers(self, column: str) -> Floats:
        return self.problem.field.well_data.get(column)[self._columns]

    def _difference(self, column: str) -> Floats:
        """The injector's value less the producer's."""
        return np.subtract.outer(self._of_injectors(column), self._of_producers(column))

    def _of_arcs(self, column: str, backwards: bool = False) -> Floats:
        field = self.problem.field
        between = np.full((len(field.wells), len(field.wells)), np.nan)
        between[field.pairs[:, 0], field.pairs[:, 1]] = field.arc_data.get(column)
        return (between.T if backwards else between)[np.ix_(self._rows, self._columns)]


def _first_given(values: Floats, *others: Floats) -> Floats:
    for other in others:
        values = np.where(np.isnan(values), other, values)
    return values
