"""Runs a long Fortran search a little at a time, so that it can show progress and be stopped."""

import time
from collections.abc import Callable
from typing import NoReturn

from ..errors import GeoinjectError
from ..model.network import Network
from ..model.problem import Problem
from .network import no_configuration

Progress = Callable[[float, str], None]
"""Takes the fraction done, and a few words on the state of the search."""

MOST_RATES = 100_000
"""Over all the configurations that a search keeps."""
CTRL_C = "Ctrl-C"
_SLICE = 0.05  # Seconds.


def run_in_slices(advance: Callable[[int], bool], deadline: float, report: Callable[[], None]) -> str:
    """Call `advance(amount)` until it returns True. Says why it stopped early, if it did.

    The search must keep its whole state in Fortran's arrays, because Ctrl-C can land on any line of Python.
    """
    amount = 1
    try:
        while True:
            before = time.monotonic()
            if advance(amount):
                return ""
            now = time.monotonic()
            if now >= deadline:
                return "the time limit"
            amount = int(max(1, min(8 * amount, amount * _SLICE / max(now - before, 1e-6), 1e8)))
            report()
    except KeyboardInterrupt:
        return CTRL_C


def nothing_found(problem: Problem, network: Network, stopped_by: str) -> NoReturn:
    if not stopped_by:
        no_configuration(problem, network)
    if stopped_by == CTRL_C:
        raise KeyboardInterrupt
    raise GeoinjectError(f"{problem.method} found no plan within the time limit; there may be none")
