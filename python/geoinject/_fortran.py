"""The compiled core, its status codes and its workspace."""

from enum import IntEnum
from importlib import import_module

import numpy as np
from numpy.typing import NDArray

core = import_module("geoinject._core")

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

TIE: float = core.tietol()
RATE_TOLERANCE: float = core.rattol()


class Info(IntEnum):
    """What INFO means on return from SIMPLX, QPSOLV and the programs built on them."""

    OPTIMAL = 0
    WEAK = 1
    INFEASIBLE = 2
    UNBOUNDED = 3
    LIMIT = 4
    UNCONFIRMED = 5


def workspace(lengths: tuple[int, int]) -> tuple[Floats, NDArray[np.intc]]:
    """Fresh W and IW arrays. The memory of the parts that a routine never touches is never used."""
    return np.empty(lengths[0]), np.empty(lengths[1], dtype=np.intc)
