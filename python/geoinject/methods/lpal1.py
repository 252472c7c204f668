"""LPAL1: the injection rates, by one linear program (Lovekin 1987, Section 3.3)."""

from dataclasses import replace

import numpy as np

from .._fortran import core, workspace
from ..errors import abbreviate_list
from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .linear import linear_plan, step_of
from .slices import Progress


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    """The sums run over the active producers (Section 3.3.3), so an arc to any other costs nothing. A
    producer is inactive if its qp is 0, or if it has no qp and its max_production is 0."""
    m, field = network.m, problem.field
    producers = network.wells[m:]
    qp = field.well_data.get("qp")[producers]
    qp[np.isnan(qp) & (network.hi[m:] == 0)] = 0
    warnings = network.warnings
    if len(idle := producers[np.isnan(qp) & (field.well_data.get("current_production")[producers] == 0)]):
        names = abbreviate_list([field.wells[k] for k in idle.tolist()])
        warnings += (f"lpal1 counts as active what is shut today ({names}); a qp of 0 leaves a producer out",)
    if not qp.any():
        warnings += ("no producer is active, so every plan has a B of 0",)
    network = replace(
        network, cost=network.cost * (qp != 0), unmonitored=network.unmonitored & (qp != 0), warnings=warnings
    )
    table, figures, info = core.lpal1(
        network.cost, network.hi[:m], network.totals[:1], *workspace(core.alsize(len(network.hi), 1))
    )
    rates = np.concatenate([table[:, 2], qp])
    return linear_plan(problem, network, rates, table[:, 0], (step_of(0, table.T, figures),), info)
