"""A problem as the Fortran takes it: arc costs, rate limits and totals."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._fortran import Floats, Mask, core
from ..errors import InputError, abbreviate_list, raise_if_errors
from .costs import ArcGrid
from .field import Indices
from .limits import check_roles, check_totals, rate_limits
from .methods import Weight, breakthrough_index
from .problem import Problem
from .quantities import INJECTOR, PRODUCER
from .steam import steam_fractions
from .unmonitored import ArcCosts, Estimates, arc_costs


@dataclass(frozen=True, eq=False)
class Network:
    """A vector of rates has an element for each of the `m` wells that may inject, and then one for each well
    that may produce. A well whose role is open therefore has two elements, which are called twins."""

    m: int
    wells: Indices
    """The index in the field of each element's well."""
    twin: NDArray[np.intc]
    """For each well that may inject, its own column of `cost` counted from 1, or 0 if it cannot produce."""
    cost: Floats
    """A row for each well that may inject, and a column for each well that may produce."""
    unmonitored: Mask
    """The arcs, laid out like `cost`, that no tracer test has monitored."""
    lo: Floats
    """The least rate of each element."""
    hi: Floats
    """The greatest rate of each element."""
    totals: Floats
    """The total injection, and the total production or the total steam."""
    warnings: tuple[str, ...]
    estimates: Estimates | None = None
    """What the unmonitored arcs may really cost."""
    steam_fractions: Floats | None = None
    """Those of the wells that may produce, if the second total is one of steam."""

    @property
    def yields(self) -> Floats:
        """What each kg/s of an element adds to the total of its side."""
        if self.steam_fractions is None:
            return np.ones(len(self.wells))
        return np.concatenate([np.ones(self.m), self.steam_fractions])

    @property
    def arcs(self) -> ArcCosts:
        return ArcCosts(self.cost, self.unmonitored, self.estimates)

    @property
    def is_arc(self) -> Mask:
        """True throughout `cost`, except where a well meets itself."""
        return self.wells[: self.m, None] != self.wells[self.m :]

    def coefficients(self, rates: Floats) -> Floats:
        """The rise in B with each rate."""
        return np.concatenate([self.cost @ rates[self.m :], rates[: self.m] @ self.cost])

    def index(self, rates: Floats, cost: Floats | None = None, weight: Weight = np.multiply) -> float:
        """B at these rates, with the network's own costs unless others are given."""
        return breakthrough_index(
            self.cost if cost is None else cost, rates[: self.m], rates[self.m :], weight
        )

    def in_role(self, injecting: Mask) -> Mask:
        """The elements that are in use when these wells inject, and all the others produce."""
        used = np.concatenate([injecting, np.ones(len(self.wells) - self.m, dtype=bool)])
        # A well of open role that injects does not produce. `twin` counts the producers from 1.
        idle_producers = self.twin[injecting & (self.twin > 0)] - 1
        used[self.m + idle_producers] = False
        return used

    def ties(self, rates: Floats, costs: Floats, used: Mask | None = None) -> Mask:
        """The elements between which rate can pass at no cost.

        `costs` are for each kg/s that is added to a total. They may cover the injectors alone.
        """
        lo, hi = self.lo, self.hi
        if used is not None:
            lo, hi = lo * used, hi * used
        tied = np.zeros(len(lo), dtype=bool)
        for side in (slice(self.m), slice(self.m, len(costs))):
            if len(costs[side]):
                tied[side] = core.tied(costs[side], lo[side], hi[side], rates[side])
        return tied


def build_network(problem: Problem) -> Network:
    """The problem's network. Raises an error for data, roles or totals that its method cannot work with."""
    grid = ArcGrid(problem.field)
    check_roles(problem, grid)
    injectors = rate_limits(problem, INJECTOR, grid.sources)
    producers = rate_limits(problem, PRODUCER, grid.sinks)
    faults = injectors.faults + producers.faults
    try:
        cost, unmonitored, estimates = arc_costs(problem, grid)
    except InputError as error:
        faults.append(str(error))
    raise_if_errors(faults)

    warnings = [*problem.field.warnings, *injectors.warnings, *producers.warnings]
    if problem.production is not None and not problem.rules.produces:
        warnings.append(f"{problem.method} does not choose production rates, so it ignores their total")
    warnings += _unused_arcs_warning(grid)
    column_of_well = np.zeros(len(problem.field.wells), dtype=np.intc)
    column_of_well[grid.sinks] = np.arange(1, len(grid.sinks) + 1)
    network = Network(
        m=len(grid.sources),
        wells=np.concatenate([grid.sources, grid.sinks]),
        twin=column_of_well[grid.sources],
        cost=cost,
        unmonitored=unmonitored,
        lo=np.concatenate([injectors.lower, producers.lower]),
        hi=np.concatenate([injectors.upper, producers.upper]),
        totals=np.array([problem.injection, problem.steam or problem.production or 0.0]),
        warnings=tuple(warnings),
        estimates=estimates,
        steam_fractions=None if problem.steam is None else steam_fractions(problem.field)[grid.sinks],
    )
    check_totals(problem, possible_totals(problem, network))
    return network


def _unused_arcs_warning(grid: ArcGrid) -> list[str]:
    field, arcs = grid.field, grid.field.arc_data
    if len(field.pairs) == np.count_nonzero(grid.rows >= 0):
        return []
    unused = np.setdiff1d(np.arange(len(field.pairs)), grid.rows).tolist()
    rows = abbreviate_list([str(arcs.rows[k]) for k in unused], 5)
    return [
        f"{len(unused):,} of the arcs do not run from an injector to a producer, and are not used "
        f"({arcs.source}, {arcs.row_word} {rows})"
    ]


def possible_totals(problem: Problem, network: Network) -> list[tuple[float, float]]:
    """The least and greatest total of each side, whatever the other side does."""
    m, lo, hi = network.m, network.lo * network.yields, network.hi * network.yields
    is_open = network.twin > 0
    if not is_open.any():
        return [(lo[:m].sum(), hi[:m].sum()), (lo[m:].sum(), hi[m:].sum())]
    # Up to `may_inject` of the open wells can become injectors, and INCON must choose just that many.
    may_inject = (problem.max_injectors or 0) - int(np.count_nonzero(~is_open))
    must_inject = may_inject if problem.rules.enumerates else 0
    open_producers = m + network.twin[is_open] - 1
    fixed_producers = np.setdiff1d(np.arange(m, len(hi)), open_producers)
    least_injection = lo[:m][~is_open].sum()
    most_injection = hi[:m][~is_open].sum() + np.sort(hi[:m][is_open])[::-1][:may_inject].sum()
    least_production = lo[fixed_producers].sum() + np.sort(lo[open_producers])[::-1][may_inject:].sum()
    most_production = hi[fixed_producers].sum() + np.sort(hi[open_producers])[must_inject:].sum()
    return [(least_injection, most_injection), (least_production, most_production)]
