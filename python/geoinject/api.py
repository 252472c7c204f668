"""`solve`: a field and its settings to a plan."""

from collections.abc import Iterable

from .methods import advised
from .model.factors import parse_factors
from .model.field import Field
from .model.plan import Plan
from .model.problem import Problem


def solve(
    field: Field,
    *,
    injection: float,
    production: float | None = None,
    factors: str | Iterable[str],
    method: str = "exact",
    max_injectors: int | None = None,
    time_limit: float | None = None,
    top: int = Problem.top,
    unmonitored: str = Problem.unmonitored,
    iteration_limit: int = Problem.iteration_limit,
    elevation_scale: float = Problem.elevation_scale,
    no_response_time: float = Problem.no_response_time,
    title: str = "",
) -> Plan:
    """The plan that meets the totals, in kg/s, with the lowest breakthrough index that `method` finds.

    `max_injectors` asks for a configuration, and `top` for that many of the best. `time_limit` is in
    seconds: 60 for exact unless given. Raises a GeoinjectError for bad input and for impossible totals.
    """
    return advised(
        Problem(
            field,
            method,
            parse_factors(factors),
            injection,
            production,
            max_injectors=max_injectors,
            time_limit=time_limit,
            top=top,
            unmonitored=unmonitored,
            iteration_limit=iteration_limit,
            elevation_scale=elevation_scale,
            no_response_time=no_response_time,
            title=title,
        )
    )
