"""What LPAL1, LPAL2 and LPAL3 share: from the results of their linear programs to a plan."""

from .._fortran import Floats
from ..errors import abbreviate_list
from ..model.network import Network
from ..model.plan import Plan, Step
from ..model.problem import Problem
from .rates import checked_wells, failure

# The programs' INFO is 0 at an optimum, this if Phase I finds no feasible rates, and otherwise ZX0LP's IER.
_INFEASIBLE = 1


def raise_unless_solved(problem: Problem, info: int) -> None:
    """The totals were checked against the wells' limits beforehand, so no failure here is the user's."""
    if info == _INFEASIBLE:
        raise failure(problem, "Phase I of the simplex method found no feasible rates")
    if info != 0:
        raise failure(problem, f"ZX0LP ended with IER = {info}")


def make_step(first: int, coefficients: Floats, phase1: Floats, phase2: Floats, figures: Floats) -> Step:
    """The record of one linear program, over the wells from `first` on. `figures` is Fortran's FIGURE."""
    scale, phase1_objective, phase1_index, phase2_index = figures.tolist()
    return Step(first, coefficients, phase1, phase2, scale, phase1_objective, phase1_index, phase2_index)


def linear_plan(
    problem: Problem,
    network: Network,
    rates: Floats,
    coefficients: Floats,
    steps: tuple[Step, ...],
    converged: bool = True,
) -> Plan:
    """The plan that `steps` led to: one linear program for LPAL1 and LPAL2, and several for LPAL3.

    `rates` and `coefficients` are the final ones, injectors first. LPAL1 has no coefficients for producers.
    """
    wells = checked_wells(problem, network, rates, coefficients)
    index = steps[-1].phase2_index
    warnings = list(network.warnings)
    tied = [well.well for well in wells if well.tied]
    if tied:
        warnings.append(f"equal cost coefficients made the choice among {abbreviate_list(tied)} arbitrary")

    # One linear program proves its optimum. LPAL3 reaches only a plan that neither side can improve alone.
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
