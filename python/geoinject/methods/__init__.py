"""Each method: a Problem in, Fortran, a Plan out."""

from dataclasses import replace

from .._fortran import TIE
from ..model.network import network_of
from ..model.plan import Plan
from ..model.problem import Problem
from . import allocation
from .cautions import cautioned
from .exact import Search, exact
from .incon import incon
from .slices import Progress

_BRIEF = 10**8  # Arcs visited by the check on a thesis method. A count, not a time, so that it repeats.


def run(problem: Problem, progress: Progress | None = None) -> Plan:
    network = network_of(problem)
    if problem.method == "exact":
        return exact(problem, network, progress)
    if problem.method == "incon":
        return incon(problem, network, progress)
    return getattr(allocation, problem.method)(problem, network)


def advised(problem: Problem, progress: Progress | None = None) -> Plan:
    """As `run`, with cautions, and a warning if a brief exact search beats a thesis method."""
    plan = cautioned(run(problem, progress))
    if problem.method in ("exact", "lpal1"):
        return plan
    network = plan.network
    search = Search(problem, network)
    search.advance(network.cost.shape[1] + 2 + _BRIEF // max(network.cost.size, 2000))
    index = network.index(plan.rates)
    if search.best is None or search.best >= index * (1 - 10 * TIE):
        return plan
    measure = " by the index of the other methods" if problem.method == "lpal2" else ""
    warning = (
        f"the exact method finds a better plan{measure}: B = {search.best:.6g} against {index:.6g}, "
        f"which is {100 * (1 - search.best / index):.3g}% lower"
    )
    return replace(plan, warnings=(*plan.warnings, warning))
