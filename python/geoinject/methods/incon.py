"""INCON: chooses the injectors, by running QPAL on every possible set (Lovekin 1987, Section 4.2)."""

import math
import time

import numpy as np

from .._fortran import Floats, core
from ..model.network import Network
from ..model.plan import Configuration, Plan
from ..model.problem import Problem
from .qpal import QP_OUTCOMES, QpOutcome, raise_qpsol_failure
from .rates import checked_wells
from .slices import CTRL_C, MOST_RATES, Progress, raise_no_plan, run_in_slices

# INCON's INFO. Any other value is the INFORM with which QPSOL failed.
_FINISHED = 0
_SETS_REMAIN = 1


class _Enumeration:
    """INCON's state between its calls. Fortran updates the arrays in place."""

    def __init__(self, problem: Problem, network: Network) -> None:
        self._problem, self._network = problem, network
        self._field = network.cost, network.twin, network.hi, network.totals
        injectors = problem.max_injectors or 0
        self._next_set = np.zeros(network.m, dtype=np.intc)
        self._lowest_index = np.zeros(1)
        self._tally = np.zeros(3)
        self._best_sets = np.zeros(
            (injectors, MOST_RATES // len(problem.field.wells)), dtype=np.intc, order="F"
        )

        # A well that cannot produce is in every set. The other places go to wells whose role is open.
        open_wells = int(np.count_nonzero(network.twin))
        fixed_injectors = network.m - open_wells
        self.all_sets = math.comb(open_wells, injectors - fixed_injectors)

    def advance(self, amount: int) -> bool:
        """Do about `amount` of work, and say whether every set has now been considered."""
        info: int = core.incon(
            *self._field, amount, self._next_set, self._lowest_index, self._tally, self._best_sets
        )
        if info not in (_FINISHED, _SETS_REMAIN):
            raise_qpsol_failure(self._problem, info)
        return info == _FINISHED

    def counts(self) -> tuple[int, int, int]:
        """The sets considered so far, those that could meet the totals, and those tied at the lowest B."""
        considered, solved, tied = self._tally.tolist()
        return int(considered), int(solved), int(tied)

    def best_sets(self) -> list[tuple[Configuration, Floats, QpOutcome]]:
        """Each tied set that was kept, with its rates. INCON keeps only the wells, so QPAL is run again."""
        _, _, tied = self.counts()
        results = []
        for wells in self._best_sets.T[:tied]:
            rates, index, inform = core.inset(*self._field, wells)
            if inform not in QP_OUTCOMES:
                raise_qpsol_failure(self._problem, inform)
            injecting = np.zeros(self._network.m, dtype=bool)
            injecting[wells - 1] = True  # Fortran counts from 1.
            checked = checked_wells(
                self._problem, self._network, rates, used=self._network.in_role(injecting)
            )
            results.append((Configuration(index, checked), rates, QP_OUTCOMES[inform]))
        return results


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    enumeration = _Enumeration(problem, network)
    all_sets = enumeration.all_sets

    def report() -> None:
        if progress:
            considered, _, _ = enumeration.counts()
            progress(considered / all_sets, f"{considered:,} of {all_sets:,} sets")

    seconds = math.inf if problem.time_limit is None else problem.time_limit
    stopped_by = run_in_slices(enumeration.advance, time.monotonic() + seconds, report)
    considered, solved, tied = enumeration.counts()
    if not solved:
        raise_no_plan(problem, network, stopped_by)

    best_sets = enumeration.best_sets()
    first, rates, outcome = best_sets[0]
    warnings = list(network.warnings)
    if stopped_by:
        warnings.append(f"stopped by {stopped_by} after {considered:,} of {all_sets:,} sets")
    if tied > 1:
        listed = f"; the first {len(best_sets):,} are listed" if tied > len(best_sets) else ""
        warnings.append(f"{tied:,} configurations give the same B{listed}")

    unique = outcome.unique
    if tied > 1:
        unique = False
    elif stopped_by and unique:
        unique = None  # A set that was not reached may tie with this one.
    return Plan(
        problem,
        network,
        rates,
        first.wells,
        first.breakthrough_index,
        "limit" if stopped_by else "local",
        outcome.quality,
        unique=unique,
        warnings=tuple(warnings),
        configurations=tuple(configuration for configuration, _, _ in best_sets),
        counts={"sets_considered": considered, "sets_solved": solved, "sets_tied": tied},
        interrupted=stopped_by == CTRL_C,
    )
