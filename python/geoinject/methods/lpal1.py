"""LPAL1: the injection rates, by one linear program (Lovekin 1987, Section 3.3.2)."""

from dataclasses import replace

import numpy as np

from .._fortran import Floats, core
from ..errors import abbreviate_list
from ..model.network import Network
from ..model.plan import Plan
from ..model.problem import Problem
from .linear import linear_plan, make_step, raise_unless_solved
from .slices import Progress


def solve(problem: Problem, network: Network, progress: Progress | None) -> Plan:
    production = _production_rates(problem, network)

    # B sums over the active producers (Section 3.3.3), so an arc to any other costs nothing.
    # A producer whose rate is unknown counts as active.
    active = production != 0
    network = replace(
        network,
        cost=network.cost * active,
        unmonitored=network.unmonitored & active,
        warnings=(*network.warnings, *_activity_warnings(problem, network, production)),
    )
    coefficients, phase1, phase2, figures, info = core.lpal1(
        network.cost, network.hi[: network.m], network.totals[0]
    )
    raise_unless_solved(problem, info)
    step = make_step(0, coefficients, phase1, phase2, figures)
    return linear_plan(problem, network, np.concatenate([phase2, production]), coefficients, (step,))


def _production_rates(problem: Problem, network: Network) -> Floats:
    """Each producer's given rate, qp. Without one it is NaN, or 0 if the well's max_production is 0."""
    rates = problem.field.well_data.get("qp")[network.wells[network.m :]]
    cannot_produce = network.hi[network.m :] == 0
    return np.where(np.isnan(rates) & cannot_produce, 0.0, rates)


def _activity_warnings(problem: Problem, network: Network, production: Floats) -> list[str]:
    """Warn where the producers that count as active may not be those that the user meant."""
    field, producers = problem.field, network.wells[network.m :]
    shut_today = field.well_data.get("current_production")[producers] == 0
    doubtful = producers[np.isnan(production) & shut_today].tolist()
    warnings = []
    if doubtful:
        names = abbreviate_list([field.wells[well] for well in doubtful])
        warnings.append(
            f"lpal1 counts as active what is shut today ({names}); a qp of 0 leaves a producer out"
        )
    if (production == 0).all():
        warnings.append("no producer is active, so every plan has a B of 0")
    return warnings
