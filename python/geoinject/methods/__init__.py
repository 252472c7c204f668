"""From a problem, through Fortran, to a plan that is checked against the constraints.

Each method in model/methods.py has a module of its name here, with a function `solve`.
"""

from dataclasses import replace
from importlib import import_module

from ..model.network import Network, build_network
from ..model.plan import Plan
from ..model.problem import Problem
from ..model.today import score_today
from .rates import unmonitored_flows
from .slices import Progress


def run(problem: Problem, progress: Progress | None = None) -> Plan:
    """The plan of the problem's own method. After Ctrl-C it is the best so far, marked `interrupted`."""
    plan = solve(problem, build_network(problem), progress)
    return replace(
        plan, test_next=unmonitored_flows(plan), today=score_today(problem, plan.network, plan.rates)
    )


def solve(problem: Problem, network: Network, progress: Progress | None = None) -> Plan:
    """The method's plan for this network, whose costs may differ from those of the problem's own."""
    return import_module(f"{__name__}.{problem.method}").solve(problem, network, progress)
