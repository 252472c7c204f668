"""A problem as the Fortran takes it: arc costs, rate limits and totals."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._fortran import Floats, Mask, core
from .field import Indices


@dataclass(frozen=True, eq=False)
class Network:
    """Vectors run over the `m` wells that may inject, then over those that may produce."""

    m: int
    wells: Indices
    """The index in the field of each element. A well with an open role is there twice."""
    twin: NDArray[np.intc]
    """For each well that may inject, its column of `cost` counted from 1, or 0."""
    cost: Floats
    unmonitored: Mask
    lo: Floats
    hi: Floats
    totals: Floats
    warnings: tuple[str, ...]

    @property
    def is_arc(self) -> Mask:
        """All but a well's place against itself."""
        return self.wells[: self.m, None] != self.wells[self.m :]

    def coefficients(self, rates: Floats) -> Floats:
        """The rise in B with each rate."""
        return np.concatenate([self.cost @ rates[self.m :], rates[: self.m] @ self.cost])

    def index(self, rates: Floats) -> float:
        """B as the sum of cost times injection rate times production rate."""
        return float(rates[: self.m] @ self.cost @ rates[self.m :])

    def in_role(self, injecting: Mask) -> Mask:
        """The elements that are in use when these wells inject."""
        used = np.concatenate([injecting, np.ones(len(self.wells) - self.m, dtype=bool)])
        used[self.m - 1 + self.twin[injecting & (self.twin > 0)]] = False
        return used

    def ties(self, rates: Floats, costs: Floats, used: Mask | None = None) -> Mask:
        """The elements between which rate can pass at no cost. `costs` may cover the injectors alone."""
        lo, hi = (self.lo, self.hi) if used is None else (self.lo * used, self.hi * used)
        marks = np.zeros(len(lo), dtype=bool)
        for side in (slice(self.m), slice(self.m, len(costs))):
            if len(costs[side]):
                marks[side] = core.tied(costs[side], lo[side], hi[side], rates[side])
        return marks
