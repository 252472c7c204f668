"""The configuration program of Lovekin (1987), Section 4."""

import math
import time

import numpy as np

from .._fortran import Info, core, workspace
from ..model.network import Network
from ..model.plan import Configuration, Plan
from ..model.problem import Problem
from .qpal import QP_QUALITY
from .rates import checked_wells, failure
from .slices import CTRL_C, MOST_RATES, Progress, nothing_found, run_in_slices

_MORE = 1  # INCON's INFO while sets remain.


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    m, k, size = network.m, problem.max_injectors or 0, len(problem.field.wells)
    data = network.cost, network.twin, network.hi, network.totals
    work = workspace(core.insize(m, len(network.hi) - m, k, size))
    member, best, tally = np.zeros(m, dtype=np.intc), np.zeros(1), np.zeros(3)
    tied = np.zeros((k, MOST_RATES // size), dtype=np.intc, order="F")
    free = int(np.count_nonzero(network.twin))
    sets = math.comb(free, k - (m - free))

    def advance(amount: int) -> bool:
        info = core.incon(*data, amount, member, best, tally, tied, *work)
        if info not in (Info.OPTIMAL, _MORE):
            raise failure(problem, f"the enumeration ended with status {info}")
        return info == Info.OPTIMAL

    def report() -> None:
        if progress:
            progress(int(tally[0]) / sets, f"{tally[0]:,.0f} of {sets:,} sets")

    seconds = math.inf if problem.time_limit is None else problem.time_limit
    stopped_by = run_in_slices(advance, time.monotonic() + seconds, report)
    considered, solved, equal = (int(count) for count in tally)
    if not solved:
        nothing_found(problem, network, stopped_by)

    solutions = [core.inset(*data, members, *work) for members in tied.T[:equal]]
    configurations = []
    for members, (rates, index, _) in zip(tied.T, solutions, strict=False):
        used = network.in_role(np.bincount(members - 1, minlength=m) > 0)
        configurations.append(Configuration(index, checked_wells(problem, network, rates, used=used)))
    rates, index, info = solutions[0]
    warnings = list(network.warnings)
    if stopped_by:
        warnings.append(f"stopped by {stopped_by} after {considered:,} of {sets:,} sets")
    if equal > 1:
        shown = f"; the first {len(solutions):,} are listed" if equal > len(solutions) else ""
        warnings.append(f"{equal:,} configurations give the same B{shown}")
    unique = False if equal > 1 or info == Info.WEAK else None if stopped_by or info != Info.OPTIMAL else True
    return Plan(
        problem,
        network,
        rates,
        configurations[0].wells,
        index,
        "limit" if stopped_by else "local",
        QP_QUALITY[info],
        unique=unique,
        warnings=tuple(warnings),
        configurations=tuple(configurations),
        counts={"sets_considered": considered, "sets_solved": solved, "sets_tied": equal},
        interrupted=stopped_by == CTRL_C,
    )
