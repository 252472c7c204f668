"""How each printed quantity is read off a plan. docs/golden.md lists them."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._fortran import TIE
from ..errors import InputError, spelling_hint
from ..legacy.listing import weighted_costs
from ..methods.rates import arc_flows
from ..model.costs import ArcGrid
from ..model.plan import Plan, Step, Well
from ..model.problem import SETTINGS
from ..model.quantities import INJECTOR, PRODUCER
from .agreement import Entry, Factors, Given, Leaders, Listed, Value, equal, in_order, resolve

ECHOES = ("input", "departures", "factors", "name", "max_rate", "min_rate", "count", "capacity", "deepest")
"""With the settings, the quantities that are read off a deck, or only restate a choice of injectors."""
_MARKS = {"shut": "a", "throttled": "b"}


class Query(NamedTuple):
    plan: Plan
    item: str
    iteration: int | None
    solved: Callable[[str], Plan]
    """The plan of another deck, or of this one "with" changes."""

    @property
    def step(self) -> Step:
        return _step(self.plan, self.iteration or len(self.plan.steps))

    def wells(self, role: str = "") -> list[Well]:
        """The wells of a role, in the deck's order, as they stand at the end or after one iteration."""
        if role not in ("", "well", INJECTOR, PRODUCER):
            raise InputError(f"the item must be injectors, producers or wells, but is {self.item!r}")
        wells = list(self.plan.wells)
        if self.iteration:
            step = self.step
            indices = self.plan.network.wells[step.first :]
            wells = [
                wells[k]._replace(rate=rate, cost_coefficient=cost, cost=cost)
                for k, rate, cost in zip(
                    indices, step.phase2.tolist(), step.coefficients.tolist(), strict=False
                )
            ]
        return [well for well in wells if role in ("", "well", well.role)]

    @property
    def side(self) -> list[Well]:
        return self.wells(self.item.removesuffix("s"))

    @property
    def well(self) -> Well:
        """The item: a name, or a place in the deck's order such as "producer 11"."""
        wells = {well.well: well for well in self.wells()}
        for role in (INJECTOR, PRODUCER):
            wells = {f"{role} {k}": well for k, well in enumerate(self.wells(role), 1)} | wells
        return wells[_name(self.item, list(wells))]

    @property
    def arc(self) -> tuple[int, int]:
        arcs = _arcs(self.plan)
        return arcs[_name(self.item, list(arcs))]

    @property
    def number(self) -> int:
        if not re.fullmatch("[0-9]{1,6}", self.item):
            raise InputError(f"the item must be a whole number, but is {self.item!r}")
        return int(self.item)


def evaluate(quantity: str, item: str, plan: Plan, solved: Callable[[str], Plan]) -> Value:
    """`quantity@3` asks about the third iteration."""
    match = re.fullmatch(r"(.*)@([1-9][0-9]{0,5})", quantity)
    name, iteration = (match[1], int(match[2])) if match else (quantity, None)
    if name in SETTINGS:
        return _given(getattr(plan.problem, name))
    if name in plan.counts:
        return plan.counts[name]
    if name not in _QUANTITIES:
        raise InputError(f"{plan.problem.method} has no quantity {name!r}{spelling_hint(name, _QUANTITIES)}")
    return _QUANTITIES[name](Query(plan, item, iteration, solved))


def _given(value: float | None) -> Given | None:
    return None if value is None else Given(value)


def _name(item: str, names: list[str]) -> str:
    if (name := resolve(item, names)) is None:
        raise InputError(f"the deck has no {item!r}{spelling_hint(item, names)}")
    return name


def _step(plan: Plan, iteration: int) -> Step:
    if not 1 <= iteration <= len(plan.steps):
        raise InputError(f"{plan.problem.method} made no iteration {iteration or 1}")
    return plan.steps[iteration - 1]


def _arcs(plan: Plan) -> dict[str, tuple[int, int]]:
    grid = ArcGrid(plan.problem.field)
    return {grid.name(i, j): (i, j) for i, j in np.argwhere(grid.is_arc).tolist()}


def _cost(well: Well) -> float:
    return well.cost or 0.0


def _highest_first(values: list[float]) -> list[int]:
    """The positions of the values, highest first. Values that are equal but for rounding keep their order."""
    groups: list[list[int]] = []
    for k in sorted(range(len(values)), key=lambda k: -values[k]):
        if groups and equal(values[groups[-1][0]], values[k]):
            groups[-1].append(k)
        else:
            groups.append([k])
    return [k for group in groups for k in sorted(group)]


def _dearest_first(wells: list[Well]) -> list[Well]:
    return [wells[k] for k in _highest_first([_cost(well) for well in wells])]


def _leaders(values: dict[str, float], count: int, ordered: bool = False) -> Leaders:
    entries = [Entry(name, "", value) for name, value in values.items()]
    return Leaders([entries[k] for k in _highest_first(list(values.values()))], count, ordered)


def _producer_costs(query: Query) -> dict[str, float]:
    return {well.well: _cost(well) for well in query.wells(PRODUCER)}


def _exceeds(a: float, b: float) -> bool:
    return a > b and not equal(a, b)


def _marks(plan: Plan, well: Well) -> str:
    """As in Tables 26-29: a shut, b throttled, c arbitrary, d non-unique, e tied but not curtailed."""
    tied = well.tied and plan.unique is False
    tie = plan.problem.rules.tie_mark * tied
    return ",".join(filter(None, [_MARKS.get(well.state, "e" * tied), tie]))


def _curtailment(query: Query, role: str) -> Listed:
    """Every injector, or the curtailed producers."""
    plan, wells = query.plan, _dearest_first(query.wells(role))
    entries = [
        Entry(well.well, _marks(plan, well) if well.state in _MARKS else "", _cost(well))
        for well in wells
        if role == INJECTOR or well.state in _MARKS
    ]

    def equivalent(listed: list[Entry]) -> bool:
        """Which tied plan QPAL printed is chance. So: the same total and B, and the flag on the tie."""
        by_name = {well.well: well for well in wells}
        marks = {resolve(entry.name, by_name) or "": entry.marks.split(",") for entry in listed}
        partial = [by_name[name] for name in marks if "b" in marks[name] and name]
        if "" in marks or len(marks) != len(listed) or len(partial) != 1:
            return False
        if role == INJECTOR and len(marks) != len(wells):
            return False
        full = [well for well in wells if not {"a", "b"} & set(marks.get(well.well, ""))]
        rest = sum(well.rate or 0 for well in wells) - sum(well.max_rate or 0 for well in full)
        index = rest * _cost(partial[0]) + sum((well.max_rate or 0) * _cost(well) for well in full)
        return (
            0 < rest < (partial[0].max_rate or 0)
            and math.isclose(index, plan.breakthrough_index, rel_tol=TIE)
            and all(("d" in given) == (by_name[n].tied and given != [""]) for n, given in marks.items())
            and in_order([_cost(by_name[name]) for name in marks])
        )

    return Listed(entries, equivalent if any("d" in entry.marks for entry in entries) else None)


def _ranking(query: Query) -> Listed:
    """As in Table 25: wells with equal coefficients share a letter."""
    wells, entries, letter = _dearest_first(query.side), [], ord("a") - 1
    for well in wells:
        equal = [other for other in wells if math.isclose(_cost(other), _cost(well), rel_tol=TIE)]
        letter += len(equal) > 1 and equal[0] is well
        entries.append(Entry(well.well, chr(letter) * (len(equal) > 1), _cost(well)))
    return Listed(entries)


def _unordered(wells: list[Well]) -> Listed:
    return Listed([Entry(well.well) for well in wells])


def _dearest_cut_first(query: Query) -> bool:
    can_give = [_cost(well) for well in query.side if (well.rate or 0) > well.min_rate]
    can_take = [_cost(well) for well in query.side if well.state != "full"]
    return in_order([min(can_take, default=math.inf), max(can_give, default=0)])


def _phase1_is_sum(query: Query) -> bool:
    problem = query.plan.problem
    limits = sum(well.min_rate + (well.max_rate or 0) for well in query.wells())
    return math.isclose(query.step.phase1_objective, limits + problem.injection + (problem.production or 0))


def _same(query: Query, value: Callable[[Well], float | None]) -> bool:
    """The item is another run, or one side of it, as in "injectors of table25"."""
    role, other = "", query.item
    if other.startswith((f"{INJECTOR}s of ", f"{PRODUCER}s of ")):
        role, other = other.split("s of ", 1)
    ours, theirs = ([w for w in p.wells if role in ("", w.role)] for p in (query.plan, query.solved(other)))
    return len(ours) == len(theirs) and all(
        a[:2] == b[:2] and math.isclose(value(a) or 0, value(b) or 0)
        for a, b in zip(ours, theirs, strict=True)
    )


def _first_cut(query: Query, count: int) -> list[Entry]:
    return [Entry(well.well, "", _cost(well)) for well in _dearest_first(query.wells(PRODUCER))[:count]]


def _among_first_cut(query: Query) -> int:
    names = query.item.split("; ")
    return sum(entry.name in names for entry in _first_cut(query, len(names)))


def _ranking_varies(query: Query) -> bool:
    other = {well.well: _cost(well) for well in query.solved(query.item).wells}
    return not in_order([other.get(well.well, 0) for well in _dearest_first(query.wells(INJECTOR))])


def _spread(step: Step) -> float:
    return float(step.coefficients.min() / (step.coefficients.max() or 1))


def _free_arcs(query: Query) -> Listed:
    plan = query.plan
    cost = weighted_costs(plan, query.iteration) if query.iteration and query.step else plan.network.cost
    return Listed([Entry(name) for name, arc in _arcs(plan).items() if cost[arc] == 0])


def _dearest_arc_ratio(query: Query) -> float:
    second, first = [0.0, *np.sort(query.plan.network.cost, axis=None).tolist()][-2:]
    return first / second if second else math.inf


def _deepest(query: Query) -> Leaders:
    field = query.plan.problem.field
    depths = (-field.well_data.get("elevation")).tolist()
    return _leaders(dict(zip(field.wells, depths, strict=True)), query.number)


def _repeats(query: Query) -> bool:
    now, before = query.step.phase2, _step(query.plan, query.number).phase2
    return len(now) == len(before) and all(map(equal, now.tolist(), before.tolist()))


def _phase1_rate(query: Query) -> float | None:
    names, step = query.plan.problem.field.wells, query.step
    wells = [names[k] for k in query.plan.network.wells[step.first :]]
    return dict(zip(wells, step.phase1.tolist(), strict=False)).get(query.well.well)


_QUANTITIES: dict[str, Callable[[Query], Value]] = {
    # The plan.
    "breakthrough_index": lambda q: q.plan.breakthrough_index,
    "status": lambda q: q.plan.status,
    "unique": lambda q: q.plan.unique,
    "quality": lambda q: q.plan.quality,
    "factors": lambda q: Factors([term.formula for term in q.plan.problem.factors]),
    "injectors": lambda q: _curtailment(q, INJECTOR),
    "curtailed": lambda q: _curtailment(q, PRODUCER),
    "shut": lambda q: _unordered([well for well in q.wells() if well.state == "shut"]),
    "first_cut": lambda q: _leaders(_producer_costs(q), q.number),
    "cut_order": lambda q: _leaders(_producer_costs(q), q.number, ordered=True),
    "among_first_cut": _among_first_cut,
    "chosen": lambda q: _unordered(q.wells(INJECTOR)),
    "deepest": _deepest,
    "same_rates_as": lambda q: _same(q, lambda well: well.rate),
    "same_coefficients_as": lambda q: _same(q, _cost),
    "same_roles_as": lambda q: _same(q, lambda well: None),
    "ranking_varies": _ranking_varies,
    # One well.
    "name": lambda q: q.well.well,
    "role": lambda q: q.well.role,
    "rate": lambda q: q.well.rate,
    "max_rate": lambda q: _given(q.well.max_rate),
    "min_rate": lambda q: Given(q.well.min_rate),
    "coefficient": lambda q: q.well.cost_coefficient,
    "scaled_coefficient": lambda q: _cost(q.well) * q.step.scale,
    "marks": lambda q: _marks(q.plan, q.well),
    "phase1_rate": _phase1_rate,
    # One side.
    "count": lambda q: len(q.side),
    "capacity": lambda q: sum(well.max_rate or 0 for well in q.side),
    "ranked": lambda q: all(well.cost_coefficient is not None for well in q.side),
    "allotted": lambda q: all(well.state != "given" for well in q.side),
    "any_shut": lambda q: any(well.state == "shut" for well in q.side),
    "ranking": _ranking,
    "tied": lambda q: _unordered([well for well in q.side if well.tied]),
    "tied_coefficient": lambda q: next((well.cost for well in q.side if well.tied), None),
    "dearest_cut_first": _dearest_cut_first,
    # One linear program.
    "scaled": lambda q: q.step.scale != 1,
    "phase1_objective": lambda q: q.step.phase1_objective,
    "phase1_is_sum": _phase1_is_sum,
    "phase2_lowers": lambda q: _exceeds(q.step.phase1_index, q.step.phase2_index),
    "closer_than": lambda q: _exceeds(_spread(q.step), _spread(_step(q.plan, q.number))),
    "repeats": _repeats,
    # Arcs.
    "hgen": lambda q: float(ArcGrid(q.plan.problem.field).implied("elevation")[q.arc]),
    "carries_flow": lambda q: bool(arc_flows(q.plan)[q.arc] > 0),
    "free_arcs": _free_arcs,
    "dearest_arc": lambda q: _leaders({k: q.plan.network.cost[arc] for k, arc in _arcs(q.plan).items()}, 1),
    "dearest_arc_ratio": _dearest_arc_ratio,
}
