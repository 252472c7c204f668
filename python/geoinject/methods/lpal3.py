"""LPAL3: the injection and production rates in turn, by linear programs (Lovekin 1987, Section 3.3.4)."""

import numpy as np

from .._fortran import core
from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .linear import linear_plan, make_step, raise_unless_solved
from .slices import Progress


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    coefficients, phase1, phase2, figures, iterations, converged, info = core.lpal3(
        network.cost, network.hi, network.totals, problem.iteration_limit
    )
    raise_unless_solved(problem, info)

    # Column k holds iteration k. The iterations take turns, and the injectors go first.
    injectors, producers = slice(0, network.m), slice(network.m, None)
    steps = []
    for k in range(iterations):
        side = injectors if k % 2 == 0 else producers
        steps.append(
            make_step(side.start, coefficients[side, k], phase1[side, k], phase2[side, k], figures[:, k])
        )

    # The last two iterations have the final rates of the two sides.
    injection, production = sorted(steps[-2:], key=lambda step: step.first)
    return linear_plan(
        problem,
        network,
        np.concatenate([injection.phase2, production.phase2]),
        np.concatenate([injection.coefficients, production.coefficients]),
        tuple(steps),
        bool(converged),
    )
