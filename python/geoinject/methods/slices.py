"""Runs a long Fortran search a little at a time, so that it can show progress and be stopped."""

import time
from collections.abc import Callable
from typing import NoReturn

from ..errors import GeoinjectError
from ..model.limits import raise_no_configuration
from ..model.network import Network, possible_totals
from ..model.problem import Problem

Progress = Callable[[float, str], None]
"""Takes the fraction done, and a few words on the state of the search."""

MOST_RATES = 100_000
"""The most rates that a search may hold, over all the configurations that it keeps."""

# Why a search stopped early, in words that messages can quote.
CTRL_C = "Ctrl-C"
OUT_OF_TIME = "the time limit"

_SLICE_SECONDS = 0.05
_MAX_GROWTH = 8  # From one slice to the next, in case the last was quick by chance.
_MAX_AMOUNT = 1e8  # The amount must fit a Fortran integer.


def run_in_slices(advance: Callable[[int], bool], deadline: float, report: Callable[[], None]) -> str:
    """Call `advance(amount)` until it returns True, and `report()` between the calls.

    Returns "" if the search finished, and otherwise CTRL_C or OUT_OF_TIME. `deadline` is a value of
    `time.monotonic()`. The search must keep its whole state in Fortran's arrays, because Ctrl-C can land on
    any line of Python.
    """
    amount = 1
    try:
        while True:
            before = time.monotonic()
            if advance(amount):
                return ""
            now = time.monotonic()
            if now >= deadline:
                return OUT_OF_TIME
            amount = _next_amount(amount, now - before)
            report()
    except KeyboardInterrupt:
        return CTRL_C


def _next_amount(amount: int, seconds_taken: float) -> int:
    """The amount of work that should fill one slice, judging by the last."""
    fills_a_slice = amount * _SLICE_SECONDS / max(seconds_taken, 1e-6)
    return max(1, int(min(fills_a_slice, _MAX_GROWTH * amount, _MAX_AMOUNT)))


def raise_no_plan(problem: Problem, network: Network, stopped_by: str) -> NoReturn:
    """Say why a search has no plan. Only one that finished has shown that there is none."""
    if not stopped_by:
        raise_no_configuration(problem, possible_totals(problem, network))
    if stopped_by == CTRL_C:
        raise KeyboardInterrupt
    raise GeoinjectError(f"{problem.method} found no plan within the time limit; there may be none")
