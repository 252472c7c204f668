"""The way from today's rates to the plan's, as a series of moves from one well to another.

Rates are held here as `Today` holds them: a row for each side, and a column for each well of the field.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._fortran import TIE, Floats
from ...model.feasibility import SAME_RATE, missed_totals
from ...model.field import Indices
from ...model.methods import Method
from ...model.ordering import largest_first
from ...model.plan import Plan, Well, rates_by_side
from ...model.quantities import INJECTION, INJECTOR, PRODUCER, PRODUCTION
from ...model.steam import steam_fractions
from ...model.today import Today
from .presentation import curtailed_wells, rank_wells


class RateToday(NamedTuple):
    rate: float
    role: str


class Move(NamedTuple):
    """A rate of injection, or of production, that one well gives up and another takes on."""

    side: int
    rate: float
    giver: int
    taker: int
    rate_taken: float
    """It differs from the rate given up where the move keeps a total of steam."""
    expected_after: float
    """The expected B after the move, or B as costed if nothing tells what to expect."""
    tied: bool
    """Another well could give or take rate with the same effect on the expected B."""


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
    if plan.today is None:
        return {}
    before, after = plan.today.rates, planned_rates(plan)
    differences = np.where(np.isclose(before, after, rtol=SAME_RATE, atol=0), 0, np.abs(after - before))
    sizes = np.nansum(differences, axis=0).tolist()  # A side that is not given for today counts for nothing.
    known = rates_today(plan)
    changes = {}
    for well, size in zip(plan.wells, sizes, strict=True):
        if well.well not in known:
            continue
        if known[well.well].role != well.role:
            changes[well.well] = known[well.well].rate + (well.rate or 0)
        elif size > 0:
            changes[well.well] = size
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
    """Whether the plan has the same totals as the field does today, so that their B values compare."""
    return not missed_totals(plan.problem, today.rates)


def planned_rates(plan: Plan) -> Floats:
    """The plan's rates by side and by well."""
    return np.nan_to_num(rates_by_side(plan.wells))


def moves_to_plan(plan: Plan, today: Today) -> Iterator[Move]:
    """From today's rates towards the plan's, each time by the move that does most for the expected B."""
    if today.arcs is None:
        return
    expected_cost = today.arcs.expected()
    if expected_cost is None:
        expected_cost = today.arcs.cost
    rules, rates, goal = plan.problem.rules, today.rates.copy(), planned_rates(plan)
    sides = (INJECTION, PRODUCTION) if rules.produces else (INJECTION,)
    # A move keeps the totals, so where one is of steam, moves are found in kg/s of steam.
    yields = np.ones(rates.shape)
    if plan.problem.steam is not None:
        yields[PRODUCTION] = steam_fractions(plan.problem.field)
    while True:
        costs = {side: _well_costs(rules, today, expected_cost, rates, side) / yields[side] for side in sides}
        by_side = [_possible_moves(costs[side], rates * yields, goal * yields, side) for side in sides]
        possible = _PossibleMoves(*map(np.concatenate, zip(*by_side, strict=True)))
        k = _choose_move(possible, rates)
        if k is None:
            return
        side, giver, taker = int(possible.side[k]), int(possible.giver[k]), int(possible.taker[k])
        rate, rate_taken = (possible.rate[k] / yields[side, [giver, taker]]).tolist()
        tied = _has_rival(plan, costs[side], rates, side, giver, taker)
        rates[side, giver] -= rate
        rates[side, taker] += rate_taken
        # Without this, what rounding leaves over would make a move of its own.
        rates = np.where(np.abs(rates - goal) <= SAME_RATE * rate, goal, rates)
        yield Move(side, rate, giver, taker, rate_taken, today.index_at(rules, rates, expected_cost), tied)


def _well_costs(rules: Method, today: Today, arc_cost: Floats, rates: Floats, side: int) -> Floats:
    """The rise in B with each well's rate on one side. It is NaN for a well that has no arcs there."""
    # B is linear in the rates of one side, so that is the rise in B from a rate of 0 to a rate of 1.
    at_one, at_zero = rates.copy(), rates.copy()
    at_one[side], at_zero[side] = 1, 0
    rise = arc_cost * (today.weights(rules, at_one) - today.weights(rules, at_zero))
    costs = np.full(rates.shape[1], np.nan)
    costs[today.sides[side]] = rise.sum(axis=1 - side)
    return costs


def _possible_moves(costs: Floats, rates: Floats, goal: Floats, side: int) -> _PossibleMoves:
    """On one side, the largest move from each well that is above its goal to each that is below."""
    excess = np.where(np.isclose(rates, goal, rtol=SAME_RATE, atol=0), 0, rates - goal)[side]
    giver, taker = np.nonzero((excess > 0)[:, None] & (excess < 0))
    rate = np.minimum(excess[giver], -excess[taker])
    return _PossibleMoves(np.full(len(rate), side), rate, giver, taker, rate * (costs[giver] - costs[taker]))


def _has_rival(plan: Plan, costs: Floats, rates: Floats, side: int, giver: int, taker: int) -> bool:
    """Whether a third well costs the same as the giver and has rate to give, or as the taker and has room."""
    for k, well in enumerate(plan.wells):
        if k in (giver, taker):
            continue
        on_this_side = (well.role == INJECTOR) == (side == INJECTION)
        can_give = rates[side, k] > (well.min_rate if on_this_side else 0)
        can_take = on_this_side and rates[side, k] < (well.max_rate or 0) and not rates[1 - side, k] > 0
        if can_give and math.isclose(costs[k], costs[giver], rel_tol=TIE):
            return True
        if can_take and math.isclose(costs[k], costs[taker], rel_tol=TIE):
            return True
    return False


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
