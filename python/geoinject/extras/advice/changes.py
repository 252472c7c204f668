"""The plan against today's rates: what it gains, where today's B lies, and what to change first."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..._fortran import TIE, Floats, Mask
from ...errors import abbreviate_list
from ...model.plan import Plan
from ...model.problem import TOTALS
from ...model.quantities import INJECTOR, OPEN, PRODUCER, RATE_LIMITS
from ...model.today import Today
from ...text.layout import columns, counted, format_number, wrapped
from .wording import RateUnit, percent

_MOST = 0.75  # What "most" of the gain, or of today's B, means.
_FEW, _TRIED = 8, 60  # Moves shown, and moves looked at.
_SAME = 1e-9  # Rates that differ by this fraction are the same.


class Move(NamedTuple):
    side: int
    rate: float
    giver: int
    taker: int
    after: float


def breaches(plan: Plan) -> list[str]:
    """What today's rates leave out, and the rules of the plan that they do not keep."""
    if (today := plan.today) is None:
        return []
    problem, field, data = plan.problem, plan.problem.field, plan.problem.field.well_data
    roles = np.array(field.roles)
    blank: Mask = np.isnan([data.get(column) for column in TOTALS.values()])
    found = {"a well both injects and produces today": (today.rates > 0).all(axis=0)}
    notes = []
    for side, (total, column), (role, (least, most)), other in zip(
        (0, 1), TOTALS.items(), RATE_LIMITS.items(), (PRODUCER, INJECTOR), strict=True
    ):
        if total not in problem.rules.needs:
            continue
        if blank[side].all():
            notes.append(f"B today is not known, because the wells table has no {column}")
            continue
        rates, asked = today.rates[side], getattr(problem, total)
        in_role = (roles == role) | ((roles != other) & ~(today.rates[1 - side] > 0))
        found |= {
            f"{column} is empty, and is taken as 0": np.where(
                roles == OPEN, blank.all(axis=0), blank[side] & (roles == role)
            ),
            f"{column} is above {most}": rates > data.get(most) * (1 + _SAME),
            f"{column} is below {least}": (rates < data.get(least) * (1 - _SAME))
            & (in_role if side else (roles == role) | (rates > 0)),
            f"{column} is above 0, but the role is {other}": (rates > 0) & (roles == other),
        }
        if not math.isclose(rates.sum(), asked, rel_tol=_SAME):
            notes.append(
                f"today's total {total} is {rates.sum():.10g} kg/s, but the plan's is {asked:.10g}, "
                "so their B values are not like for like"
            )
    if (count := np.count_nonzero(today.rates[0] > 0)) > (problem.max_injectors or math.inf):
        notes.append(f"{count} wells inject today, but max_injectors is {problem.max_injectors}")
    if not today.cost.size:
        notes.append("B today is not known, because the arcs of the wells that change role cannot be costed")
    names = np.array(field.wells, dtype=object)
    return [
        f"{what}: {abbreviate_list(names[wells].tolist())}" for what, wells in found.items() if wells.any()
    ] + notes


def moves(plan: Plan, today: Today) -> Iterator[Move]:
    """From today's rates towards the plan's, each time by the move that lowers B most, or raises it least.

    A well that changes role gives up its old rate before it takes any in the new one.
    """
    rules, rates = plan.problem.rules, today.rates.copy()
    goal = np.array([[(w.rate or 0) * (w.role == role) for w in plan.wells] for role in RATE_LIMITS])
    while True:
        options = [_options(plan, today, rates, goal, side) for side in range(1 + rules.produces)]
        gain, side, rate, giver, taker = np.concatenate(options, axis=1)
        side, giver, taker = side.astype(int), giver.astype(int), taker.astype(int)
        if not (free := ~(rates[1 - side, taker] > 0)).any():
            return
        if not free[k := gain.argmax()]:
            freeing = free & (side != side[k]) & (giver == taker[k])
            k = np.where(freeing if freeing.any() else free, gain, -np.inf).argmax()
        rates[side[k], [giver[k], taker[k]]] += -rate[k], rate[k]
        rates = np.where(np.abs(rates - goal) <= _SAME * rate[k], goal, rates)
        yield Move(side[k], rate[k], giver[k], taker[k], float(today.parts(rules, rates).sum()))


def _options(plan: Plan, today: Today, rates: Floats, goal: Floats, side: int) -> Floats:
    """A column for each move on one side: its gain, side, rate, giver and taker."""
    wells, one, none = today.sides[side], rates.copy(), rates.copy()
    one[side], none[side] = 1, 0
    cost = (today.parts(plan.problem.rules, one) - today.parts(plan.problem.rules, none)).sum(axis=1 - side)
    excess = (rates - goal)[side, wells]
    giver, taker = np.nonzero((excess > 0)[:, None] & (excess < 0))
    rate = np.minimum(excess[giver], -excess[taker])
    return np.array(
        [rate * (cost[giver] - cost[taker]), np.full(len(rate), side), rate, wells[giver], wells[taker]]
    )


def against_today(plan: Plan, unit: RateUnit) -> list[str]:
    if (today := plan.today) is None or not (now := today.breakthrough_index):
        return []
    names, parts = plan.problem.field.wells, today.parts(plan.problem.rules, today.rates) / now
    order = np.argsort(-parts, axis=None, kind="stable")[:4]
    order = order[: 1 + np.searchsorted(parts.flat[order].cumsum(), _MOST)]
    arcs = [
        f"{names[today.sides[0][i]]} to {names[today.sides[1][j]]} ({percent(parts[i, j])})"
        for i, j in zip(*np.unravel_index(order, parts.shape), strict=True)
    ]
    lines = wrapped(f"The largest parts of today's B: {', '.join(arcs)}.")

    tried = list(islice(moves(plan, today), _TRIED))
    drops = now - np.array([move.after for move in tried] or [now])
    asked = [plan.problem.injection, plan.problem.production][: 1 + plan.problem.rules.produces]
    alike = np.allclose(today.rates.sum(axis=1)[: len(asked)], np.array(asked), rtol=_SAME, atol=0)
    gain = now - plan.breakthrough_index if alike else drops.max()
    if gain <= TIE * now:
        return lines
    few = drops[:_FEW]
    count = 1 + int(np.argmax(few >= min(_MOST * gain, few.max())))
    if few.max() <= TIE * now:
        return [*lines, "No few changes were found that lower B: the gain comes with the plan as a whole."]
    effect = f"{percent(min(round(few[count - 1] / gain, 9), 1))} of the gain"
    if not alike or few[count - 1] > gain * (1 + _SAME):
        effect = f"{percent(few[count - 1] / now)} off B at today's totals"
    rows = [
        (
            f"Move {unit.worded(rate, 4)} of {[*TOTALS][side]} from {names[i]} to {names[j]}",
            format_number(after),
        )
        for side, rate, i, j, after in tried[:count]
    ]
    head = f"{counted(count, 'change')}{', in this order,' * (count > 1)} for {effect}"
    return [*lines, "", *columns([(head, "B after"), *rows], "<>", ""), ""]
