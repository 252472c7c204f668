"""From the rates that Fortran returns to a plan's wells, re-checked against the constraints."""

import math

from .._fortran import Floats, Mask
from ..errors import GeoinjectError
from ..model.network import Network
from ..model.plan import Well
from ..model.problem import METHODS, Problem
from ..model.quantities import INJECTOR, PRODUCER

_SLACK = 1e-9  # How far the rates may be from their total, as a fraction of it.


def checked_wells(
    problem: Problem,
    network: Network,
    rates: Floats,
    costs: Floats | None = None,
    tied: Mask | None = None,
    used: Mask | None = None,
) -> tuple[Well, ...]:
    """The wells in the field's order. Every plan passes through here."""
    size, names = len(rates), problem.field.wells
    chosen = size if METHODS[problem.method].produces else network.m
    known = [] if costs is None else costs.tolist()
    rate, lo, hi, index = rates.tolist(), network.lo.tolist(), network.hi.tolist(), network.wells.tolist()
    marks = [False] * size if tied is None else tied.tolist()
    wells = {
        index[k]: Well(
            names[index[k]],
            INJECTOR if k < network.m else PRODUCER,
            None if math.isnan(rate[k]) else rate[k],
            hi[k] if k < chosen else None,
            known[k] if k < len(known) else None,
            lo[k],
            marks[k],
        )
        for k in (range(size) if used is None else used.nonzero()[0].tolist())
    }
    plan = tuple(wells[k] for k in range(len(names)))
    _recheck(problem, plan)
    return plan


def _recheck(problem: Problem, wells: tuple[Well, ...]) -> None:
    totals = {INJECTOR: problem.injection}
    if METHODS[problem.method].produces:
        totals[PRODUCER] = problem.production or 0.0
    sums = dict.fromkeys(totals, 0.0)
    for well, fixed in zip(wells, problem.field.roles, strict=True):
        if fixed and well.role != fixed:
            raise failure(problem, f"it changed the role of {well.well}")
        if well.role in totals:
            if well.rate is None or well.max_rate is None or not well.min_rate <= well.rate <= well.max_rate:
                raise failure(problem, f"the rate of {well.well}, {well.rate}, is outside its limits")
            sums[well.role] += well.rate
    for role, total in totals.items():
        if abs(sums[role] - total) > _SLACK * total:
            raise failure(problem, f"the {role}s' rates add up to {sums[role]!r}, not {total!r}")
    if problem.max_injectors and sum(well.role == INJECTOR for well in wells) > problem.max_injectors:
        raise failure(problem, "it chose too many injectors")


def failure(problem: Problem, cause: str) -> GeoinjectError:
    return GeoinjectError(f"{problem.method} gave no valid plan: {cause}. This is a fault in geoinject")
