"""A plan: the rate of every well, and what is known about its quality."""

import os
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._fortran import Floats
from .network import Network
from .problem import Problem
from .quantities import INJECTOR, PRODUCER

if TYPE_CHECKING:
    import pandas as pd

WELL_KEYS = ("well", "role", "rate", "max_rate", "cost_coefficient")


class Well(NamedTuple):
    well: str
    role: str
    rate: float | None
    max_rate: float | None
    cost_coefficient: float | None
    min_rate: float
    tied: bool
    """Rate can pass between this well and another at no cost."""

    @property
    def state(self) -> str:
        """One of full, throttled and shut; or given, where the method does not choose the rate."""
        if self.rate is None or self.max_rate is None:
            return "given"
        return "shut" if self.rate == 0 else "full" if self.rate == self.max_rate else "throttled"


class Step(NamedTuple):
    """One linear program, over the elements of the network from `first` on."""

    first: int
    coefficients: Floats
    phase1: Floats
    phase2: Floats
    scale: float
    phase1_objective: float
    phase1_index: float
    phase2_index: float


class Configuration(NamedTuple):
    breakthrough_index: float
    wells: tuple[Well, ...]

    @property
    def injectors(self) -> list[str]:
        return [well.well for well in self.wells if well.role == INJECTOR]


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """The result of every method. docs/reference.md says which names are public."""

    problem: Problem
    network: Network
    rates: Floats
    """Over the network's elements. A rate that the method does not choose may be NaN."""
    wells: tuple[Well, ...]
    breakthrough_index: float
    status: str
    quality: str
    """The method's own words for how it ended."""
    lower_bound: float | None = None
    unique: bool | None = None
    warnings: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    configurations: tuple[Configuration, ...] = ()
    counts: dict[str, int] = field(default_factory=dict)

    @property
    def gap(self) -> float | None:
        """The most, as a fraction of B, that a better plan could save."""
        if self.lower_bound is None:
            return None
        return 1 - self.lower_bound / self.breakthrough_index if self.breakthrough_index else 0.0

    def weighted_costs(self, iteration: int) -> Floats:
        """The arc costs of one iteration of LPAL3, counted from 1: each times the other side's rate."""
        weights = self.steps[iteration - 2].phase2 if iteration > 1 else self.network.hi[self.network.m :]
        return self.network.cost * (weights if iteration % 2 else weights[:, None])

    @cached_property
    def ranked(self) -> list[Well]:
        """The wells, the most damaging first. Where the method gives no cost coefficient, the rise in B
        with the well's rate stands in."""
        wells, network = list(self.wells), self.network
        if all(well.cost_coefficient is None for well in wells):
            costs = network.coefficients(self.rates)
            sides = [INJECTOR] * network.m + [PRODUCER] * (len(costs) - network.m)
            used = np.array([wells[k].role == side for k, side in zip(network.wells, sides, strict=True)])
            tied = network.ties(self.rates, costs, used)
            for k in used.nonzero()[0].tolist():
                index = network.wells[k]
                wells[index] = wells[index]._replace(cost_coefficient=float(costs[k]), tied=bool(tied[k]))
        order = {"shut": 0, "throttled": 1, "full": 2, "given": 2}
        return sorted(wells, key=lambda well: (order[well.state], -(well.cost_coefficient or 0)))

    @property
    def arc_shares(self) -> Floats:
        """Each arc's share of B, as the method reckons B."""
        r, p = self.rates[: self.network.m, None], self.rates[self.network.m :]
        parts = self.network.cost * {"lpal1": r, "lpal2": r + p}.get(self.problem.method, r * p)
        return parts / (parts.sum() or 1.0)

    @cached_property
    def arc_flows(self) -> Floats:
        """Each arc's share of the flow, taking every injector to feed the producers in proportion to
        their rates, or equally where those are unknown."""
        injection, production = self.rates[: self.network.m], self.rates[self.network.m :]
        flows = np.outer(injection, np.ones_like(production) if np.isnan(production).any() else production)
        return flows / (flows.sum() or 1.0)

    @cached_property
    def unmonitored_by_injector(self) -> dict[str, float]:
        """The share of all flow that each injector sends along unmonitored pairs, largest first."""
        shares = (self.arc_flows * self.network.unmonitored).sum(axis=1).tolist()
        names, index = self.problem.field.wells, self.network.wells
        ranked = sorted(range(len(shares)), key=lambda i: -shares[i])
        return {names[index[i]]: shares[i] for i in ranked if shares[i] > 0}

    @property
    def unmonitored_share(self) -> float:
        return min(sum(self.unmonitored_by_injector.values(), 0.0), 1.0)

    def to_dict(self) -> dict[str, Any]:
        """The plan as plain data, as `--format json` prints it."""
        problem = self.problem
        return {
            "deck": problem.deck,
            "method": problem.method,
            "factors": [str(term) for term in problem.factors],
            "injection": problem.injection,
            "production": problem.production,
            "status": self.status,
            "breakthrough_index": self.breakthrough_index,
            "lower_bound": self.lower_bound,
            "gap": self.gap,
            "unique": self.unique,
            **self.counts,
            "unmonitored_share": self.unmonitored_share,
            "test_next": list(self.unmonitored_by_injector),
            "wells": [dict(zip(WELL_KEYS, well, strict=False)) for well in self.wells],
            "configurations": [
                {
                    "injectors": configuration.injectors,
                    "breakthrough_index": configuration.breakthrough_index,
                    "rates": {well.well: well.rate for well in configuration.wells},
                }
                for configuration in self.configurations
            ],
            "warnings": list(self.warnings),
        }

    def to_frame(self) -> "pd.DataFrame":
        """One row for each well."""
        import pandas as pd

        frame = pd.DataFrame([well[: len(WELL_KEYS)] for well in self.wells], columns=list(WELL_KEYS))
        return frame.astype(dict.fromkeys(WELL_KEYS[2:], float))

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Draw the plan as a PNG, SVG or PDF file: a map, or bars where the wells have no positions."""
        from ..pictures.plan import draw_plan

        draw_plan(self, path)

    def __repr__(self) -> str:
        return f"<Plan by {self.problem.method}: B = {self.breakthrough_index:.6g}, {self.status}>"
