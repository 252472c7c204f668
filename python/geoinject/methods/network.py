"""Builds a problem's network, and refuses roles, limits and totals that its method cannot work with."""

from typing import NoReturn

import numpy as np

from .._fortran import RATE_TOLERANCE, Floats, Mask
from ..errors import InfeasibleError, InputError, refuse, some
from ..model.field import Indices
from ..model.network import Network
from ..model.problem import Problem, total_today
from ..model.quantities import INJECTOR, OPEN, PRODUCER, RATE_LIMITS
from .costs import Grid, arc_costs


def network_of(problem: Problem) -> Network:
    field, grid = problem.field, Grid(problem.field)
    _check_roles(problem, grid)
    faults: list[str] = []
    warnings = list(field.warnings)
    lo, hi = np.concatenate(
        [
            _limits(problem, INJECTOR, grid.sources, faults, warnings),
            _limits(problem, PRODUCER, grid.sinks, faults, warnings),
        ],
        axis=1,
    )
    try:
        cost, unmonitored = arc_costs(problem, grid)
    except InputError as error:
        faults.append(str(error))
    refuse(faults)

    if problem.production is not None and not problem.rules.produces:
        warnings.append(f"{problem.method} does not choose production rates, so it ignores their total")
    if len(field.pairs) > np.count_nonzero(grid.rows >= 0):
        arcs, unused = field.arc_data, np.setdiff1d(np.arange(len(field.pairs)), grid.rows).tolist()
        warnings.append(
            f"{len(unused):,} of the arcs do not run from an injector to a producer, and are not used "
            f"({arcs.source}, {arcs.row_word} {some([str(arcs.rows[k]) for k in unused], 5)})"
        )
    column = np.zeros(len(field.wells), dtype=np.intc)
    column[grid.sinks] = np.arange(1, grid.shape[1] + 1)
    network = Network(
        grid.shape[0],
        np.concatenate([grid.sources, grid.sinks]),
        column[grid.sources],
        cost,
        unmonitored,
        lo,
        hi,
        np.array([problem.injection, problem.production or 0.0]),
        tuple(warnings),
    )
    _check_totals(problem, network)
    return network


def no_configuration(problem: Problem, network: Network) -> NoReturn:
    """Refuse totals that are possible one at a time, but not together."""
    (_, injection), (_, production) = _possible(problem, network)
    count = f"{'exactly' if problem.rules.enumerates else 'at most'} {problem.max_injectors}"
    raise InfeasibleError(
        f"no set of {count} injectors can inject {problem.injection:.10g} kg/s and leave wells that produce "
        f"{problem.production:.10g} kg/s, within the wells' limits; "
        f"taken one at a time, up to {injection:.10g} and {production:.10g} kg/s are possible"
    )


def _check_roles(problem: Problem, grid: Grid) -> None:
    field, k = problem.field, problem.max_injectors
    source = field.well_data.source
    if k is None and OPEN in field.roles:
        names = [name for name, role in zip(field.wells, field.roles, strict=True) if role == OPEN]
        raise InputError(
            f"{field.well_data.place(field.roles.index(OPEN), 'role')}: no role for {some(names)}; make each "
            "an injector or a producer, or give max_injectors and let exact or incon choose"
        )
    for role, count in zip(RATE_LIMITS, grid.shape, strict=True):
        if not count:
            raise InputError(f"{source}, column role: the field has no {role}")
    if k is not None and k < (fixed := field.roles.count(INJECTOR)):
        raise InfeasibleError(
            f"{source} fixes {fixed} wells as injectors, but max_injectors is {k}; "
            "leave the role empty where the run may choose"
        )
    if problem.rules.enumerates and k is not None and k > (most := min(grid.shape[0], len(field.wells) - 1)):
        raise InfeasibleError(
            f"{problem.method} tries sets of exactly {k} injectors, but at most {most} wells can inject"
        )


def _limits(problem: Problem, role: str, wells: Indices, faults: list[str], warnings: list[str]) -> Floats:
    """The least and greatest rates that the method is to use on one side."""
    data, names, method = problem.field.well_data, problem.field.wells, problem.method
    least, most = RATE_LIMITS[role]
    lo, hi = np.fmax(data.get(least)[wells], 0), data.get(most)[wells]
    chosen = role == INJECTOR or problem.rules.produces

    def require(column: str, lacking: Mask, what: str) -> None:
        if column not in data.values:
            faults.append(f"{data.source}: the column {column} is missing, and {method} needs it")
        else:
            faults.extend(
                f"{data.place(well, column)}: {method} needs {what} for {names[well]}"
                for well in wells[lacking].tolist()
            )

    if chosen:
        require(most, np.isnan(hi), "a value")
    if problem.rules.minimums == "required":
        require(least, lo == 0, "a minimum rate above zero")
    elif lo.any() and problem.rules.minimums == "ignored":
        ignored = some([names[well] for well in wells[lo > 0]])
        warnings.append(f"{method} ignores the minimum rates in {least} ({ignored}); exact honours them")
        lo[:] = 0
    return np.array([lo, hi])


def _possible(problem: Problem, network: Network) -> list[tuple[float, float]]:
    """The least and greatest total of each side, whatever the other side does."""
    m, lo, hi, is_open = network.m, network.lo, network.hi, network.twin > 0
    if not is_open.any():
        return [(lo[:m].sum(), hi[:m].sum()), (lo[m:].sum(), hi[m:].sum())]
    slots = (problem.max_injectors or 0) - int(np.count_nonzero(~is_open))
    twins = m + network.twin[is_open] - 1
    only = np.setdiff1d(np.arange(m, len(hi)), twins)
    taken = slots if problem.rules.enumerates else 0
    return [
        (lo[:m][~is_open].sum(), hi[:m][~is_open].sum() + np.sort(hi[:m][is_open])[::-1][:slots].sum()),
        (
            lo[only].sum() + np.sort(lo[twins])[::-1][slots:].sum(),
            hi[only].sum() + np.sort(hi[twins])[taken:].sum(),
        ),
    ]


def _check_totals(problem: Problem, network: Network) -> None:
    faults = []
    sides = zip(
        ("injection", "production"), network.totals.tolist(), _possible(problem, network), strict=True
    )
    for side, asked, (least, most) in sides:
        if side not in problem.rules.needs:
            continue
        whose = " (today's)" * (asked == total_today(problem.field, side))
        start = f"a total {side} of {asked:.15g} kg/s{whose} is asked, but"
        count = f" with {problem.max_injectors} injectors" if problem.max_injectors else ""
        if most < asked * (1 - RATE_TOLERANCE):
            faults.append(f"{start} at most {most:.15g} kg/s is possible{count}")
        elif least > asked * (1 + RATE_TOLERANCE):
            faults.append(f"{start} the minimum rates add up to {least:.15g} kg/s")
    if faults:
        raise InfeasibleError("\n".join(faults))
