"""QPAL: the injection and production rates at once, by a quadratic program (Lovekin 1987, Section 3.3.5)."""

from typing import NamedTuple, NoReturn

from .._fortran import core
from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .rates import checked_wells, failure
from .slices import Progress


class QpOutcome(NamedTuple):
    """What one of QPSOL's exit codes says of a plan. `unique` is None where that is not known."""

    quality: str
    unique: bool | None
    warnings: tuple[str, ...] = ()


QP_OUTCOMES = {
    0: QpOutcome("optimal QP solution", True),
    1: QpOutcome("weak local minimum", False, ("weak local minimum: other rates give the same B",)),
    3: QpOutcome(
        "stationary point, not confirmed as a minimum",
        None,
        ("the QP solver could not confirm that this plan is a local minimum",),
    ),
}
"""By QPSOL's INFORM. Any other value leaves no plan."""

_BAD_ARGUMENT_OR_NO_MEMORY = 9


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    rates, index, iterations, inform = core.qpal(network.cost, network.hi, network.totals)
    if inform not in QP_OUTCOMES:
        raise_qpsol_failure(problem, inform)
    outcome = QP_OUTCOMES[inform]
    return Plan(
        problem,
        network,
        rates,
        checked_wells(problem, network, rates),
        index,
        "local",
        outcome.quality,
        unique=outcome.unique,
        warnings=(*network.warnings, *outcome.warnings),
        counts={"iterations": iterations},
    )


def raise_qpsol_failure(problem: Problem, inform: int) -> NoReturn:
    # The network has been checked, so QPSOL's arguments are good.
    if inform == _BAD_ARGUMENT_OR_NO_MEMORY:
        raise MemoryError
    raise failure(problem, f"QPSOL ended with INFORM = {inform}")
