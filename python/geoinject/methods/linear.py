"""What LPAL1, LPAL2 and LPAL3 share: from their linear programs to a plan."""

from .._fortran import Floats, Info
from ..errors import abbreviate_list
from ..model.network import Network
from ..model.plan import Plan, Step
from ..model.problem import Problem
from .rates import checked_wells, failure


def step_of(first: int, table: Floats, figures: Floats) -> Step:
    return Step(first, table[0], table[1], table[2], *figures.tolist())


def linear_plan(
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
    wells = checked_wells(problem, network, rates, costs)
    index = steps[-1].phase2_index
    warnings = list(network.warnings)
    tied = [well.well for well in wells if well.tied]
    if tied:
        warnings.append(f"equal cost coefficients made the choice among {abbreviate_list(tied)} arbitrary")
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
