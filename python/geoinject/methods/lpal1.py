"""LPAL1: the injection rates, by one linear program (Lovekin 1987, Section 3.3)."""

import numpy as np

from .._fortran import core, workspace
from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .linear import linear_plan, step_of
from .slices import Progress


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    m = network.m
    table, figures, info = core.lpal1(
        network.cost, network.hi[:m], network.totals[:1], *workspace(core.alsize(len(network.hi), 1))
    )
    rates = np.concatenate([table[:, 2], problem.field.well_data.get("qp")[network.wells[m:]]])
    return linear_plan(problem, network, rates, table[:, 0], (step_of(0, table.T, figures),), info)
