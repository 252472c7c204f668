"""LPAL3: the rates of each side in turn, by linear programs (Lovekin 1987, Section 3.3)."""

import numpy as np

from .._fortran import core, workspace
from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .linear import linear_plan, step_of
from .slices import Progress


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    m, size = network.m, len(network.hi)
    tables, figures, count, converged, info = core.lpal3(
        network.cost, network.hi, network.totals, problem.iteration_limit, *workspace(core.alsize(size, 1))
    )
    sides = [(0, m), (m, size - m)]
    steps = tuple(
        step_of(sides[k % 2][0], tables[: 3 * sides[k % 2][1], k].reshape(3, -1), figures[:, k])
        for k in range(count)
    )
    latest = sorted(steps[-2:], key=lambda step: step.first)
    rates = np.concatenate([step.phase2 for step in latest])
    costs = np.concatenate([step.coefficients for step in latest])
    return linear_plan(problem, network, rates, costs, steps, info, bool(converged))
