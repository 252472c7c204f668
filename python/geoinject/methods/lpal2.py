"""LPAL2: the injection and production rates at once, by one linear program (Lovekin 1987, Section 3.3.3)."""

import mmap

import numpy as np

from .._fortran import Floats, core
from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .linear import linear_plan, make_step, raise_unless_solved
from .slices import Progress


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    # The tableau has two rows for each well's limits, two for the totals and two for the objectives.
    wells = len(network.hi)
    tableau = _untouched_zeros(2 * wells + 4, wells)
    coefficients, phase1, phase2, figures, info = core.lpal2(
        network.cost, network.lo, network.hi, network.totals, tableau
    )
    raise_unless_solved(problem, info)
    step = make_step(0, coefficients, phase1, phase2, figures)
    return linear_plan(problem, network, phase2, coefficients, (step,))


def _untouched_zeros(rows: int, columns: int) -> Floats:
    """A matrix of zeros, in Fortran's order, of which only the pages that are written take memory.

    LPAL2 writes five elements of each column. `np.zeros` asks Linux for huge pages, so those few would
    bring in the whole matrix: 64 MB at 2,000 wells.
    """
    try:
        memory = mmap.mmap(-1, 8 * rows * columns, access=mmap.ACCESS_COPY)
    except OSError as error:
        raise MemoryError from error
    return np.frombuffer(memory, dtype=np.float64).reshape((rows, columns), order="F")
