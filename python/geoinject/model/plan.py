"""A plan: the rate of every well, and what is known about its quality."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .._fortran import Floats
from .field import current_rates
from .network import Network
from .problem import Problem
from .quantities import INJECTION, INJECTOR, PRODUCTION
from .steam import steam_and_brine
from .today import Today
from .unmonitored import ArcCosts

WELL_KEYS = ("well", "role", "rate", "max_rate", "cost_coefficient")
"""The attributes of a well that are written to JSON and to tables."""


class Well(NamedTuple):
    """One well in a plan. A rate that the method does not choose has no `max_rate`."""

    well: str
    role: str
    rate: float | None
    max_rate: float | None
    cost_coefficient: float | None
    min_rate: float
    tied: bool
    """Rate can pass between this well and another at no cost."""
    cost: float | None
    """Its cost coefficient or, where the method gives none, the rise in B with its rate. Where the total is
    one of steam, a producer's cost is for each kg/s of its steam."""

    @property
    def state(self) -> str:
        """One of full, throttled and shut; or given, where the method does not choose the rate."""
        if self.rate is None or self.max_rate is None:
            return "given"
        if self.rate == 0:
            return "shut"
        return "full" if self.rate == self.max_rate else "throttled"

    def to_dict(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in WELL_KEYS}


def rates_by_side(wells: Sequence[Well]) -> Floats:
    """The rates with a row for each side, and a column for each well. One that is not known is NaN."""
    rates = np.zeros((2, len(wells)))
    for k, well in enumerate(wells):
        rates[INJECTION if well.role == INJECTOR else PRODUCTION, k] = (
            np.nan if well.rate is None else well.rate
        )
    return rates


class Step(NamedTuple):
    """One linear program of LPAL1, LPAL2 or LPAL3, as its listing shows it."""

    first: int
    """The first element of the network that it covers. The vectors below start there."""
    coefficients: Floats
    """The cost coefficients, before scaling."""
    phase1: Floats
    """The rates after Phase I."""
    phase2: Floats
    """The rates after Phase II."""
    scale: float
    """The factor by which the coefficients were multiplied in the tableau."""
    phase1_objective: float
    phase1_index: float
    phase2_index: float


class Configuration(NamedTuple):
    """One choice of injectors, with its rates."""

    breakthrough_index: float
    wells: tuple[Well, ...]

    @property
    def injectors(self) -> list[str]:
        return [well.well for well in self.wells if well.role == INJECTOR]

    def to_dict(self) -> dict[str, Any]:
        return {
            "injectors": self.injectors,
            "breakthrough_index": self.breakthrough_index,
            "rates": {well.well: well.rate for well in self.wells},
        }


class Spread(NamedTuple):
    """How a plan fares over many draws. A regret is None where the best B is 0 and the plan's is not."""

    best_share: float | None
    median_regret: float | None
    regret_90: float | None
    wells: dict[str, float]
    beats_today: float | None = None
    """The share of draws in which the plan's B is below today's, whether or not they were proven."""


class Confidence(NamedTuple):
    """How a plan fares when the costs are drawn at random, each about `error` off."""

    error: float
    draws: int
    """Those that were finished and proven."""
    data: Spread
    with_unmonitored: Spread
    draws_against_today: int = 0

    def to_dict(self) -> dict[str, Any]:
        return {
            "error": self.error,
            "draws": self.draws,
            "data": self.data._asdict(),
            "with_unmonitored": self.with_unmonitored._asdict(),
        }


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """The result of every method. api/decks.py documents the attributes that are public."""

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
    """The work that the method did, under the JSON keys that name it."""
    interrupted: bool = False
    test_next: dict[str, float] = field(default_factory=dict)
    """The share of all flow that each injector sends along unmonitored pairs, largest first."""
    today: Today | None = None
    confidence: Confidence | None = None

    @property
    def current_index(self) -> float | None:
        """B at today's rates, or None if those are not known."""
        return self.today.breakthrough_index if self.today else None

    @property
    def weights(self) -> Floats:
        """What multiplies each arc's cost in B, by the method's own index."""
        m = self.network.m
        return self.problem.rules.weight(self.rates[:m, None], self.rates[m:])

    def index_under(self, cost: Floats) -> float:
        """The plan's B if the arcs had these costs, by the method's own index."""
        return self.network.index(self.rates, cost, self.problem.rules.weight)

    @property
    def all_arcs(self) -> ArcCosts:
        """The plan's arcs, and any others that today's rates use."""
        return self.today.arcs if self.today and self.today.arcs else self.network.arcs

    @property
    def expected_rule(self) -> str | None:
        """The rule that gives the unmonitored pairs their expected cost. None if none is needed, or can."""
        fill = self.network.arcs.fill or self.all_arcs.fill
        return fill.rule if fill else None

    @cached_property
    def expected_index(self) -> float | None:
        """B with each unmonitored pair at its expected cost, or None if nothing tells what that is."""
        expected = self.network.arcs.expected()
        if expected is None:
            return None
        # The method's own B is kept to the last bit, if the costs are its own.
        return (
            self.breakthrough_index if (expected == self.network.cost).all() else self.index_under(expected)
        )

    @cached_property
    def expected_current_index(self) -> float | None:
        """The same at today's rates, or None if those are not known."""
        today = self.today
        if today is None or today.arcs is None or (expected := today.arcs.expected()) is None:
            return None
        return today.index_at(self.problem.rules, today.rates, expected)

    @cached_property
    def steam_figures(self) -> dict[str, float | None]:
        """The steam and the brine of the plan and of today, by their JSON keys. None where not known."""
        field = self.problem.field
        steam, brine = steam_and_brine(field, rates_by_side(self.wells)[PRODUCTION])
        current_steam, current_brine = steam_and_brine(field, current_rates(field)[PRODUCTION])
        return {
            "steam": steam,
            "brine": brine,
            "current_steam": current_steam,
            "current_brine": current_brine,
        }

    @property
    def gap(self) -> float | None:
        """The most, as a fraction of B, that a better plan could save."""
        if self.lower_bound is None:
            return None
        if self.breakthrough_index == 0:
            return 0.0
        return 1 - self.lower_bound / self.breakthrough_index

    @property
    def unmonitored_share(self) -> float:
        """The fraction of the flow that runs along pairs that were never monitored."""
        return min(sum(self.test_next.values(), 0.0), 1.0)

    def raise_if_interrupted(self) -> "Plan":
        """The plan, for a caller in Python: if Ctrl-C cut its search short, that is raised."""
        if self.interrupted:
            raise Interrupted(self)
        return self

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
            "current_index": self.current_index,
            "expected_index": self.expected_index,
            "expected_current_index": self.expected_current_index,
            "expected_rule": self.expected_rule,
            **self.steam_figures,
            "lower_bound": self.lower_bound,
            "gap": self.gap,
            "unique": self.unique,
            **self.counts,
            "unmonitored_share": self.unmonitored_share,
            "test_next": list(self.test_next),
            "wells": [well.to_dict() for well in self.wells],
            "configurations": [configuration.to_dict() for configuration in self.configurations],
            "confidence": self.confidence.to_dict() if self.confidence else None,
            "warnings": list(self.warnings),
        }

    def __repr__(self) -> str:
        return f"<Plan by {self.problem.method}: B = {self.breakthrough_index:.6g}, {self.status}>"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with the best plan that the search had found."""

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.plan = plan
