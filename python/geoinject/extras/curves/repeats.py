"""Tells two tests of one pair from one test's repeated samples, where no column does."""

import numpy as np

from ..._fortran import Floats
from .noise import dips


def restarts(days: Floats) -> list[int]:
    """The samples at which the times start over, if the table has a few long runs of them that overlap."""
    steps = np.diff(days)
    starts = np.nonzero(steps < 0 if (steps < 0).sum() <= (steps > 0).sum() else steps > 0)[0] + 1
    if not 0 < 4 * len(starts) <= len(days) - 4:
        return []
    runs = np.split(days, starts)
    return [
        int(start)
        for start, before, run in zip(starts, runs, runs[1:], strict=False)
        if np.count_nonzero((run >= before.min()) & (run <= before.max())) >= 3
    ]


def are_two_curves(days: Floats, y: Floats, starts: list[int]) -> bool:
    """Whether the readings, in the order read, zigzag between two curves when put in order of time."""
    order = np.argsort(days, kind="stable")
    if np.ptp(y) < 0.3 * np.abs(y).max():  # Noise on a steady level zigzags too.
        return False
    if starts and _travel(y[order]) > 1.5 * sum(map(_travel, np.split(y, starts))):
        return True
    _, first, counts = np.unique(days[order], return_index=True, return_counts=True)
    one, other = (y[order][k][counts > 1] for k in (first, first + counts - 1))
    if len(one) < 3:
        return False
    apart = 0.2 * np.abs(y).max()
    side = np.sign(one - other) * (np.abs(one - other) > apart)
    lasting = np.abs(side[:-2] + side[1:-1] + side[2:]).max() == 3
    return bool(lasting and max(dips(one).mean(), dips(other).mean()) < apart / 4)


def _travel(y: Floats) -> float:
    return float(np.abs(np.diff(y)).sum())
