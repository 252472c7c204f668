"""Checks a run against equations.py: its arc costs, coefficients, B, feasibility and optimality.

The thesis prints three digits at most, and no B for most runs, so its figures cannot show a small fault in
the core. These checks can. Like equations.py, they never call the core.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .._fortran import Floats, Mask
from ..model.field import Indices
from ..model.plan import Plan, Well
from ..model.problem import Problem
from ..model.quantities import INJECTOR, PRODUCER
from .equations import Equations

TOLERANCE = 1e-9
"""Relative. It is above the rounding error of the longest sum, and the 1e-10 within which costs tie."""
SUBJECTS = ("arc costs", "coefficients", "B", "feasibility", "optimality")
_SURELY_TIED = 1e-13
"""Between this and TOLERANCE, two costs may be called tied or not."""
_RATE_ERROR = 1e-12
"""The rounding error in a rate, as a fraction of its total."""
_LEAST_SCALED = 0.001
"""The coefficients are scaled up until the smallest that is not zero is this."""
_MOST_PAIRS_OF_MOVES = 100_000


class EquationCheck(NamedTuple):
    """One subject of one run."""

    run: str
    subject: str
    fault: str
    """The first thing that is wrong, or "" if the check passes."""


def check_run(run: str, problem: Problem, plan: Plan) -> list[EquationCheck]:
    """A check for each of SUBJECTS. `run` names the deck, with any changes to it."""
    checker = _Checker(problem, plan)
    faults = checker.costs(), checker.coefficients(), checker.index(), checker.feasible(), checker.optimal()
    return [EquationCheck(run, name, next(own, "")) for name, own in zip(SUBJECTS, faults, strict=True)]


def _differences(what: str, theirs: Floats | float, ours: Floats | float) -> Iterator[str]:
    """A fault if the run's values are not those of the equations."""
    theirs, ours = np.atleast_1d(theirs), np.atleast_1d(ours)
    if theirs.shape != ours.shape:
        yield f"{what}: the run has {theirs.size} values, and the equations give {ours.size}"
    elif (wrong := ~(np.abs(theirs - ours) <= TOLERANCE * np.abs(ours))).any():  # NaN is wrong too.
        yield f"{what} is {theirs[wrong][0]:.10g}, but the equations give {ours[wrong][0]:.10g}"


class _Checker:
    """Each public method yields the faults of one subject."""

    def __init__(self, problem: Problem, plan: Plan) -> None:
        self._problem, self._plan = problem, plan
        self._model = Equations(problem, plan.network.cost)
        self._rates, self._used = self._rates_of(plan.wells)
        self._coefficients = self._model.coefficients(self._rates)
        self._steps = list(self._replayed_steps())

    def costs(self) -> Iterator[str]:
        model, theirs = self._model, self._plan.network.cost
        for (injector, _), own, ours in zip(model.elements[: model.m], theirs, model.cost, strict=True):
            yield from _differences(f"the cost of an arc from {injector}", own, ours)

    def coefficients(self) -> Iterator[str]:
        # If LPAL3 stops at its limit, each side keeps the coefficients of its own last iteration.
        final = self._coefficients.copy()
        for (name, part, _, ours), step in zip(self._steps, self._plan.steps, strict=True):
            yield from _differences(f"a coefficient of {name}", step.coefficients, ours)
            scale = max(1, _LEAST_SCALED / ours[ours > 0].min(initial=np.inf))
            yield from _differences(f"the scaling factor of {name}", step.scale, scale)
            final[part] = ours
        expected = dict(zip(self._model.elements, final.tolist(), strict=True))
        pairs = [
            (theirs, expected.get((well.well, well.role), np.nan))
            for well in self._plan.wells
            for theirs in (well.cost_coefficient, well.cost)
            if theirs is not None
        ]
        yield from _differences("a well's coefficient", *np.array(pairs).reshape(-1, 2).T)

    def index(self) -> Iterator[str]:
        model, plan = self._model, self._plan
        yield from _differences("B", plan.breakthrough_index, model.index(self._rates))
        for number, option in enumerate(plan.configurations, 1):
            ours = model.index(self._rates_of(option.wells)[0])
            yield from _differences(f"B of configuration {number}", option.breakthrough_index, ours)
        for (name, part, roles, own), step in zip(self._steps, plan.steps, strict=True):
            yield from _differences(f"B after Phase I of {name}", step.phase1_index, own @ step.phase1)
            yield from _differences(f"B after Phase II of {name}", step.phase2_index, own @ step.phase2)
            # Section 3.3.2: Phase I ends at the sum of the right-hand sides.
            limits = model.lower[part].sum() + model.upper[part].sum()
            ours = limits + sum(model.totals[role] for role in roles)
            yield from _differences(f"the Phase I objective of {name}", step.phase1_objective, ours)

    def feasible(self) -> Iterator[str]:
        model = self._model
        for wells in (self._plan.wells, *(option.wells for option in self._plan.configurations)):
            yield from model.broken_constraints(*self._rates_of(wells), TOLERANCE)
        for (name, part, _, _), step in zip(self._steps, self._plan.steps, strict=True):
            for phase, own in (("I", step.phase1), ("II", step.phase2)):
                rates = self._rates.copy()
                rates[part] = own
                for fault in model.broken_constraints(rates, self._used, TOLERANCE):
                    yield f"after Phase {phase} of {name}, {fault}"

    def optimal(self) -> Iterator[str]:
        plan, method = self._plan, self._problem.method
        for (name, part, roles, own), step in zip(self._steps, plan.steps, strict=True):
            rates, coefficients = np.zeros((2, len(self._rates)))
            rates[part], coefficients[part] = step.phase2, own
            yield from self._savings(f"in {name}, ", coefficients, rates, roles)
        if method == "lpal3":
            yield from self._wrong_stop()
        if plan.status == "optimal" and method not in ("lpal1", "lpal2", "exact"):
            yield "the plan is called optimal, which this method cannot prove"
        if plan.lower_bound is not None and plan.lower_bound > plan.breakthrough_index * (1 + TOLERANCE):
            yield "the lower bound is above B"
        if plan.status == "limit":
            return
        # With one side's rates fixed, B is linear in the other's. So this proves the optimum of LPAL1 and
        # LPAL2. It is what LPAL3 means by "local", and every minimum of the other methods must pass it.
        yield from self._savings("", self._coefficients, self._rates, list(self._model.totals))
        surely_free = list(self._free_moves(_SURELY_TIED, TOLERANCE))
        if plan.unique and any(map(len, surely_free)):
            yield "the plan is called unique, but rate can pass between two wells at no cost"
        if plan.unique is False and plan.steps and not any(map(len, self._free_moves(TOLERANCE, 0))):
            yield "the plan is said to tie with another, but no two wells have the same cost"
        if method in ("qpal", "incon") and plan.unique is not None:
            yield from self._saddle(*surely_free)

    def _rates_of(self, wells: Sequence[Well]) -> tuple[Floats, Mask]:
        return self._model.as_vector({(well.well, well.role): well.rate or 0.0 for well in wells})

    def _replayed_steps(self) -> Iterator[tuple[str, slice, list[str], Floats]]:
        """For each linear program: its name, its elements, its sides, and what its coefficients should be."""
        model = self._model
        if self._problem.method != "lpal3":
            part = slice(0, model.m if self._problem.method == "lpal1" else None)
            if self._plan.steps:
                yield "the linear program", part, list(model.totals), self._coefficients[part]
            return
        latest = model.upper.copy()  # Section 3.3.4: the first iteration takes the maximum production rates.
        for number, step in enumerate(self._plan.steps, 1):
            role = INJECTOR if number % 2 else PRODUCER
            part = model.side(role)
            yield f"iteration {number}", part, [role], model.coefficients(latest)[part]
            latest[part] = step.phase2

    def _savings(self, when: str, coefficients: Floats, rates: Floats, roles: list[str]) -> Iterator[str]:
        """A fault for each side whose rates cost more than they need to, at these coefficients."""
        model = self._model
        for role in roles:
            part, total = model.side(role), model.totals[role]
            costs = coefficients[part]
            rounding = _RATE_ERROR * total * costs[rates[part] > 0].max(initial=0)
            theirs, least = costs @ rates[part], costs @ model.cheapest_rates(role, costs, self._used[part])
            if not theirs <= least * (1 + TOLERANCE) + rounding:
                yield f"{when}the {role}s' rates cost {theirs:.10g}, but other rates cost {least:.10g}"

    def _wrong_stop(self) -> Iterator[str]:
        """Section 3.3.4: LPAL3 stops as soon as a side repeats its rates, or else at its limit."""
        rates = [step.phase2 for step in self._plan.steps]
        for number, (now, before) in enumerate(zip(rates[2:], rates, strict=False), 3):
            change = np.abs(now - before).max()
            stopped = number == len(rates) and self._plan.status != "limit"
            if (stopped and change > TOLERANCE * now.sum()) or (not stopped and change == 0):
                yield f"it {'stopped' if stopped else 'went on'} at iteration {number}, against its rule"
        if self._plan.status == "limit" and len(rates) != self._problem.iteration_limit:
            yield "it is said to have stopped at its limit of iterations, but did not"

    def _free_moves(self, tolerance: float, least_move: float) -> Iterator[Indices]:
        """For each side, the pairs of wells between which rate can move at no cost: a giver and a taker.

        `tolerance` is that on the costs, and `least_move` is a fraction of the side's total.
        """
        model = self._model
        for role, total in model.totals.items():
            part = model.side(role)
            costs, rates, used = self._coefficients[part], self._rates[part], self._used[part]
            slack = least_move * total
            can_give = used & (rates > model.lower[part] + slack)
            can_take = used & (rates < model.upper[part] - slack)
            is_free = can_give[:, None] & can_take & (costs <= costs[:, None] * (1 + tolerance))
            np.fill_diagonal(is_free, False)
            yield np.argwhere(is_free)

    def _saddle(self, injectors: Indices, producers: Indices) -> Iterator[str]:
        """At a minimum, a free move on each side cannot lower B when the two are made together."""
        producers = producers[: _MOST_PAIRS_OF_MOVES // max(len(injectors), 1)]
        (i, k), (j, n), cost = injectors.T[:, :, None], producers.T, self._model.cost
        rises, falls = cost[i, j] + cost[k, n], cost[i, n] + cost[k, j]
        if (falls > rises * (1 + TOLERANCE)).any():
            yield "the plan is called a minimum, but moving rate on both sides at once lowers B"
