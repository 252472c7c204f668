"""The way from today's rates to the plan's, as a series of moves from one well to another.

Rates are held here as `Today` holds them: a row for each side, and a column for each well of the field.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._fortran import Floats
from ...model.field import Indices
from ...model.plan import Plan
from ...model.quantities import INJECTOR, PRODUCER
from ...model.today import INJECTION, PRODUCTION, Today

SAME_RATE = 1e-9
"""Rates that differ by less than this fraction are the same."""


class RateToday(NamedTuple):
    rate: float
    role: str


class Move(NamedTuple):
    """A rate of injection, or of production, that one well gives up and another takes on."""

    side: int
    rate: float
    giver: int
    taker: int
    index_after: float


class _PossibleMoves(NamedTuple):
    """Arrays with an element for each move that could come next."""

    side: Indices
    rate: Floats
    giver: Indices
    taker: Indices
    gain: Floats


def rates_today(plan: Plan) -> dict[str, RateToday]:
    """Each well's rate and role today, where they are known and the method chooses that well's rate."""
    if plan.today is None:
        return {}
    found = {}
    for well, (injection, production) in zip(plan.wells, plan.today.rates.T.tolist(), strict=True):
        rate_as = {INJECTOR: injection, PRODUCER: production}
        other_role = PRODUCER if well.role == INJECTOR else INJECTOR
        role = well.role
        if rate_as[other_role] > 0 and not rate_as[role] > 0:
            role = other_role
        if not math.isnan(rate_as[role]) and well.state != "given":
            found[well.well] = RateToday(rate_as[role], role)
    return found


def has_todays_totals(plan: Plan, today: Today) -> bool:
    """Whether the plan moves as much water as the field does today, so that their B values compare."""
    asked = [plan.problem.injection]
    if plan.problem.rules.produces:
        asked.append(plan.problem.production or 0.0)
    return bool(np.allclose(today.rates.sum(axis=1)[: len(asked)], asked, rtol=SAME_RATE, atol=0))


def planned_rates(plan: Plan) -> Floats:
    """The plan's rates by side and by well."""
    rates = np.zeros((2, len(plan.wells)))
    for k, well in enumerate(plan.wells):
        rates[INJECTION if well.role == INJECTOR else PRODUCTION, k] = well.rate or 0
    return rates


def moves_to_plan(plan: Plan, today: Today) -> Iterator[Move]:
    """From today's rates towards the plan's, each time by the move that lowers B most, or raises it least."""
    assert today.arcs
    rules, rates, goal = plan.problem.rules, today.rates.copy(), planned_rates(plan)
    sides = (INJECTION, PRODUCTION) if rules.produces else (INJECTION,)
    while True:
        by_side = [_possible_moves(plan, today, rates, goal, side) for side in sides]
        possible = _PossibleMoves(*map(np.concatenate, zip(*by_side, strict=True)))
        k = _choose_move(possible, rates)
        if k is None:
            return
        side, giver, taker = int(possible.side[k]), int(possible.giver[k]), int(possible.taker[k])
        rate = float(possible.rate[k])
        rates[side, giver] -= rate
        rates[side, taker] += rate
        # Without this, what rounding leaves over would make a move of its own.
        rates = np.where(np.abs(rates - goal) <= SAME_RATE * rate, goal, rates)
        yield Move(side, rate, giver, taker, float((today.arcs.cost * today.weights(rules, rates)).sum()))


def _possible_moves(plan: Plan, today: Today, rates: Floats, goal: Floats, side: int) -> _PossibleMoves:
    """On one side, the largest move from each well that is above its goal to each that is below."""
    # B is linear in the rates of one side, so each well's cost is the rise in B from a rate of 0 to one of 1.
    assert today.arcs
    rules, wells = plan.problem.rules, today.sides[side]
    at_one, at_zero = rates.copy(), rates.copy()
    at_one[side], at_zero[side] = 1, 0
    cost = (today.arcs.cost * (today.weights(rules, at_one) - today.weights(rules, at_zero))).sum(
        axis=1 - side
    )

    excess = (rates - goal)[side, wells]
    giver, taker = np.nonzero((excess > 0)[:, None] & (excess < 0))
    rate = np.minimum(excess[giver], -excess[taker])
    gain = rate * (cost[giver] - cost[taker])
    return _PossibleMoves(np.full(len(rate), side), rate, wells[giver], wells[taker], gain)


def _choose_move(possible: _PossibleMoves, rates: Floats) -> int | None:
    """The move of greatest gain, or None if there is none to make.

    A well that changes role must give up its old rate before it takes any in the new role. If that blocks
    the best move, a move that helps to free the well comes first.
    """
    allowed = ~(rates[1 - possible.side, possible.taker] > 0)
    if not allowed.any():
        return None
    best = int(possible.gain.argmax())
    if allowed[best]:
        return best
    freeing = allowed & (possible.side != possible.side[best]) & (possible.giver == possible.taker[best])
    candidates = freeing if freeing.any() else allowed
    return int(np.where(candidates, possible.gain, -np.inf).argmax())
