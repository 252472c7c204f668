"""The way from today's rates to the plan's, as a series of moves from one well to another.

Rates are held here as `Today` holds them: a row for each side, and a column for each well of the field.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._fortran import TIE, Floats
from ...model.field import Indices
from ...model.ordering import largest_first
from ...model.plan import Plan, Well
from ...model.quantities import INJECTOR, PRODUCER
from ...model.today import INJECTION, PRODUCTION, Today
from .presentation import curtailed_wells, rank_wells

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
    expected_after: float
    """The expected B after the move, or B as costed if nothing tells what to expect."""
    tied: bool
    """Another well could give or take this rate just as well."""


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


def changed_wells(plan: Plan) -> dict[str, float]:
    """The wells whose rate or role the plan changes, each with the rate that it gives up and takes on."""
    today = rates_today(plan)
    changes = {}
    for well in plan.wells:
        if well.well not in today or well.rate is None:
            continue
        rate, role = today[well.well]
        if role != well.role:
            changes[well.well] = rate + well.rate
        elif not math.isclose(rate, well.rate, rel_tol=SAME_RATE):
            changes[well.well] = abs(well.rate - rate)
    return changes


def notable_wells(plan: Plan, role: str) -> list[Well]:
    """The wells of one role that a large field's report must name.

    They are those that change, with the largest change first. Where today's rates are not known, they are
    those that are shut or throttled, with the most harmful first.
    """
    wells, today, changes = rank_wells(plan.wells, role), rates_today(plan), changed_wells(plan)
    if not any(well.well in today for well in wells):
        return curtailed_wells(wells)
    wells = [well for well in wells if well.well in changes]
    return [wells[k] for k in largest_first([changes[well.well] for well in wells])]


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
    """From today's rates towards the plan's, each time by the move that does most for the expected B."""
    if today.arcs is None:
        return
    expected_cost = today.arcs.expected()
    if expected_cost is None:
        expected_cost = today.arcs.cost
    rules, rates, goal = plan.problem.rules, today.rates.copy(), planned_rates(plan)
    sides = (INJECTION, PRODUCTION) if rules.produces else (INJECTION,)
    while True:
        by_side = [_possible_moves(plan, today, expected_cost, rates, goal, side) for side in sides]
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
        weights = today.weights(rules, rates)
        index, expected_index = (
            float((today.arcs.cost * weights).sum()),
            float((expected_cost * weights).sum()),
        )
        tied = plan.wells[giver].tied or plan.wells[taker].tied or _has_equal(possible, k)
        yield Move(side, rate, giver, taker, index, expected_index, tied)


def _has_equal(possible: _PossibleMoves, k: int) -> bool:
    """Whether another giver or taker would gain as much as that of move k, for each kg/s moved."""
    gain_per_rate = possible.gain / possible.rate
    shares_a_well = (possible.giver == possible.giver[k]) | (possible.taker == possible.taker[k])
    equal = np.isclose(gain_per_rate, gain_per_rate[k], rtol=TIE, atol=0)
    return bool(np.count_nonzero(equal & shares_a_well & (possible.side == possible.side[k])) > 1)


def _possible_moves(
    plan: Plan, today: Today, arc_cost: Floats, rates: Floats, goal: Floats, side: int
) -> _PossibleMoves:
    """On one side, the largest move from each well that is above its goal to each that is below."""
    # B is linear in the rates of one side, so each well's cost is the rise in B from a rate of 0 to one of 1.
    rules, wells = plan.problem.rules, today.sides[side]
    at_one, at_zero = rates.copy(), rates.copy()
    at_one[side], at_zero[side] = 1, 0
    cost = (arc_cost * (today.weights(rules, at_one) - today.weights(rules, at_zero))).sum(axis=1 - side)

    excess = np.where(np.isclose(rates, goal, rtol=SAME_RATE, atol=0), 0, rates - goal)[side, wells]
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
    best = _first_greatest(possible.gain)
    if allowed[best]:
        return best
    freeing = allowed & (possible.side != possible.side[best]) & (possible.giver == possible.taker[best])
    candidates = freeing if freeing.any() else allowed
    return _first_greatest(np.where(candidates, possible.gain, -np.inf))


def _first_greatest(gains: Floats) -> int:
    """As `argmax`, but rounding error does not choose between gains that are equal."""
    return int(np.argmax(gains >= gains.max() - TIE * np.abs(gains[np.isfinite(gains)]).max()))
