"""A plan: the rate of every well, and what is known about its quality."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from .._fortran import Floats
from .network import Network
from .problem import Problem
from .quantities import INJECTOR
from .today import Today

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
    cost: float | None
    """Its cost coefficient or, where the method gives none, the rise in B with its rate."""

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


class Spread(NamedTuple):
    """How a plan fares over many draws. A regret is None where the best B is 0 and the plan's is not."""

    best_share: float | None
    median_regret: float | None
    regret_90: float | None
    wells: dict[str, float]


class Confidence(NamedTuple):
    error: float
    draws: int
    """Those that were finished and proven."""
    data: Spread
    with_unmonitored: Spread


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
    interrupted: bool = False
    test_next: dict[str, float] = field(default_factory=dict)
    """The share of all flow that each injector sends along unmonitored pairs, largest first."""
    today: Today | None = None
    confidence: Confidence | None = None

    @property
    def current_index(self) -> float | None:
        return self.today.breakthrough_index if self.today else None

    @property
    def gap(self) -> float | None:
        """The most, as a fraction of B, that a better plan could save."""
        if self.lower_bound is None:
            return None
        return 1 - self.lower_bound / self.breakthrough_index if self.breakthrough_index else 0.0

    @property
    def unmonitored_share(self) -> float:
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
            "lower_bound": self.lower_bound,
            "gap": self.gap,
            "unique": self.unique,
            **self.counts,
            "unmonitored_share": self.unmonitored_share,
            "test_next": list(self.test_next),
            "wells": [dict(zip(WELL_KEYS, well, strict=False)) for well in self.wells],
            "configurations": [
                {
                    "injectors": configuration.injectors,
                    "breakthrough_index": configuration.breakthrough_index,
                    "rates": {well.well: well.rate for well in configuration.wells},
                }
                for configuration in self.configurations
            ],
            "confidence": self.confidence
            and {
                k: v._asdict() if isinstance(v, Spread) else v for k, v in self.confidence._asdict().items()
            },
            "warnings": list(self.warnings),
        }

    def to_frame(self) -> "pd.DataFrame":
        """One row for each well."""
        import pandas as pd

        frame = pd.DataFrame([well[: len(WELL_KEYS)] for well in self.wells], columns=list(WELL_KEYS))
        return frame.astype(dict.fromkeys(WELL_KEYS[2:], float))

    def __repr__(self) -> str:
        return f"<Plan by {self.problem.method}: B = {self.breakthrough_index:.6g}, {self.status}>"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with the best plan that the search had found."""

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.plan = plan
