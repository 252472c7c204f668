"""LPAL2: the rates of both sides, by one linear program (Lovekin 1987, Section 3.3)."""

from .._fortran import core, workspace
from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .linear import linear_plan, step_of
from .slices import Progress


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    table, figures, info = core.lpal2(
        network.cost, network.lo, network.hi, network.totals, *workspace(core.alsize(len(network.hi), 2))
    )
    return linear_plan(problem, network, table[:, 2], table[:, 0], (step_of(0, table.T, figures),), info)
