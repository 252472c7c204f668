"""From a Problem to a Plan: the arc costs, the network, the call to Fortran, and the re-check.

Each method in model/methods.py has a module of its name here, with a function `solve`.
"""

from dataclasses import replace
from importlib import import_module

from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .network import network_of
from .rates import unmonitored_flows
from .slices import Progress
from .today import today_of


def run(problem: Problem, progress: Progress | None = None) -> Plan:
    """The plan of the problem's own method. After Ctrl-C it is the best so far, marked `interrupted`."""
    plan = solve(problem, network_of(problem), progress)
    return replace(plan, test_next=unmonitored_flows(plan), today=today_of(plan))


def solve(problem: Problem, network: Network, progress: Progress | None = None) -> Plan:
    return import_module(f"{__name__}.{problem.method}").solve(problem, network, progress)
