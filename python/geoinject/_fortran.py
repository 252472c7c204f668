"""The compiled Fortran core, with the types, tolerances and status codes that its callers share."""

from enum import IntEnum
from importlib import import_module

import numpy as np
from numpy.typing import NDArray

# The compiled module has no type stubs, so it is imported by name.
core = import_module("geoinject._core")

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

# The Fortran defines both tolerances, so that it and Python always agree.
TIE: float = core.tietol()
"""Two costs, or two values of B, are tied if they differ by no more than this fraction."""
RATE_TOLERANCE: float = core.rattol()
"""Two rates are equal if they differ by no more than this fraction of the total rate."""


class Info(IntEnum):
    """What INFO means on return from SIMPLX, QPSOLV and the programs built on them."""

    OPTIMAL = 0
    WEAK = 1  # A minimum at which the objective may be flat in some direction.
    INFEASIBLE = 2
    UNBOUNDED = 3
    LIMIT = 4  # The iterations ran out, or no verdict passed its check.
    UNCONFIRMED = 5  # A stationary point that could not be proved a minimum.


def workspace(lengths: tuple[int, int]) -> tuple[Floats, NDArray[np.intc]]:
    """Allocate a Fortran routine's work arrays, W of floats and IW of integers, with the given lengths.

    Each call gets its own, so calls are safe from threads. They are left unfilled, so that the parts which
    the routine never touches take no memory.
    """
    float_length, integer_length = lengths
    return np.empty(float_length), np.empty(integer_length, dtype=np.intc)
