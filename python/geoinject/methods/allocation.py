"""The four allocation programs of Lovekin (1987), Section 3.3."""

import numpy as np

from .._fortran import Floats, Info, core, workspace
from ..errors import some
from ..model.network import Network
from ..model.plan import Plan, Step
from ..model.problem import Problem
from .rates import checked_wells, failure

QP_QUALITY = {
    Info.OPTIMAL: "optimal QP solution",
    Info.WEAK: "weak local minimum",
    Info.UNCONFIRMED: "stationary point, not confirmed as a minimum",
}


def lpal1(problem: Problem, network: Network) -> Plan:
    m = network.m
    table, figures, info = core.lpal1(
        network.cost, network.hi[:m], network.totals[:1], *workspace(core.alsize(len(network.hi), 1))
    )
    rates = np.concatenate([table[:, 2], problem.field.well_data.get("qp")[network.wells[m:]]])
    return _linear_plan(problem, network, rates, table[:, 0], (_step(0, table.T, figures),), info)


def lpal2(problem: Problem, network: Network) -> Plan:
    table, figures, info = core.lpal2(
        network.cost, network.lo, network.hi, network.totals, *workspace(core.alsize(len(network.hi), 2))
    )
    return _linear_plan(problem, network, table[:, 2], table[:, 0], (_step(0, table.T, figures),), info)


def lpal3(problem: Problem, network: Network) -> Plan:
    m, size = network.m, len(network.hi)
    tables, figures, count, converged, info = core.lpal3(
        network.cost, network.hi, network.totals, problem.iteration_limit, *workspace(core.alsize(size, 1))
    )
    sides = [(0, m), (m, size - m)]
    steps = tuple(
        _step(sides[k % 2][0], tables[: 3 * sides[k % 2][1], k].reshape(3, -1), figures[:, k])
        for k in range(count)
    )
    latest = sorted(steps[-2:], key=lambda step: step.first)
    rates = np.concatenate([step.phase2 for step in latest])
    costs = np.concatenate([step.coefficients for step in latest])
    return _linear_plan(problem, network, rates, costs, steps, info, bool(converged))


def qpal(problem: Problem, network: Network) -> Plan:
    rates, index, count, info = core.qpal(
        network.cost, network.hi, network.totals, *workspace(core.qasize(len(network.hi)))
    )
    if info not in QP_QUALITY:
        raise failure(problem, f"the QP solver ended with status {info}")
    warnings = {
        Info.WEAK: ["weak local minimum: other rates give the same B"],
        Info.UNCONFIRMED: ["the QP solver could not confirm that this plan is a local minimum"],
    }
    return Plan(
        problem,
        network,
        rates,
        checked_wells(problem, network, rates),
        index,
        "local",
        QP_QUALITY[info],
        unique=None if info == Info.UNCONFIRMED else info == Info.OPTIMAL,
        warnings=(*network.warnings, *warnings.get(info, [])),
        counts={"iterations": count},
    )


def _step(first: int, table: Floats, figures: Floats) -> Step:
    return Step(first, table[0], table[1], table[2], *figures.tolist())


def _linear_plan(
    problem: Problem,
    network: Network,
    rates: Floats,
    costs: Floats,
    steps: tuple[Step, ...],
    info: int,
    converged: bool = True,
) -> Plan:
    if info != Info.OPTIMAL:
        raise failure(problem, f"the simplex method ended with status {info}")
    wells = checked_wells(problem, network, rates, costs, network.ties(rates, costs))
    index = steps[-1].phase2_index
    warnings = list(network.warnings)
    tied = [well.well for well in wells if well.tied]
    if tied:
        warnings.append(f"equal cost coefficients made the choice among {some(tied)} arbitrary")
    if len(steps) == 1:
        status, quality = "optimal", "optimal LP solution"
    elif converged:
        status, quality = "local", f"converged in {len(steps)} iterations"
    else:
        status, quality = "limit", f"stopped at the limit of {len(steps)} iterations, without converging"
        warnings.append(quality)
    return Plan(
        problem,
        network,
        rates,
        wells,
        index,
        status,
        quality,
        lower_bound=index if status == "optimal" else None,
        unique=not tied if converged else None,
        warnings=tuple(warnings),
        steps=steps,
        counts={"iterations": len(steps)} if len(steps) > 1 else {},
    )
