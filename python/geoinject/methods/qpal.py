"""QPAL: the rates of both sides, by a quadratic program (Lovekin 1987, Section 3.3)."""

from .._fortran import Info, core, workspace
from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .rates import checked_wells, failure
from .slices import Progress

QP_QUALITY = {
    Info.OPTIMAL: "optimal QP solution",
    Info.WEAK: "weak local minimum",
    Info.UNCONFIRMED: "stationary point, not confirmed as a minimum",
}


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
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
