"""How each quantity that a golden file may name is read off a plan.

docs/golden.md lists those that are meant for users. The rest put the statements of the thesis's text to the
test. Golden sets that earlier releases copied out use them, so none may be renamed or removed.
"""

import math
import re
from collections.abc import Callable, Iterable

import numpy as np

from ..errors import InputError, spelling_hint
from ..legacy.listing import weighted_costs
from ..methods.rates import arc_flows
from ..model.costs import ArcGrid
from ..model.plan import Plan, Step, Well
from ..model.problem import SETTINGS
from ..model.quantities import INJECTOR, PRODUCER
from .agreement import Computed, FactorList, InputNumber, agrees
from .curtailment import curtailment, marks_of, ranking
from .plan_query import PlanQuery, cost_of, costliest_first
from .printed_numbers import NumberRule
from .recorded_values import ASKED
from .well_lists import Leaders, ListEntry, WellList, are_tied, is_descending

INPUT_QUANTITIES = frozenset(
    {ASKED, "input", "departures", "factors", "name", "max_rate", "min_rate", "count", "capacity", "deepest"}
    | set(SETTINGS)
)
"""These are no results. They are read off a deck, or only restate which injectors were chosen."""

# A quantity at one iteration of LPAL3, such as rate@3.
_AT_ITERATION = re.compile(r"(.*)@([1-9][0-9]{0,5})")
# One side of another run, such as "injectors of table25".
_SIDE_OF_RUN = re.compile(rf"({INJECTOR}|{PRODUCER})s of (.*)")


def evaluate(quantity: str, item: str, plan: Plan, other_plan: Callable[[str], Plan]) -> Computed:
    """The value of a quantity in this plan. `other_plan` serves those that compare two runs."""
    at_iteration = _AT_ITERATION.fullmatch(quantity)
    name, iteration = (at_iteration[1], int(at_iteration[2])) if at_iteration else (quantity, None)
    if name in SETTINGS:
        return _as_input(getattr(plan.problem, name))
    if name in plan.counts:
        return plan.counts[name]
    if name not in _QUANTITIES:
        raise InputError(f"{plan.problem.method} has no quantity {name!r}{spelling_hint(name, _QUANTITIES)}")
    return _QUANTITIES[name](PlanQuery(plan, item, iteration, other_plan))


def listing_hint(printed: str, item: str, plan: Plan, rule: NumberRule) -> str:
    """Words to add to the fault of a `coefficient`, if its value was copied from our listing."""
    query = PlanQuery(plan, item, None, lambda _: plan)
    for age, (iteration, coefficient) in enumerate(reversed(_coefficients_by_iteration(query))):
        scale = query.step_number(iteration).scale
        if agrees(printed, coefficient * scale, rule):
            quantity = f"scaled_coefficient@{iteration}" if age else "scaled_coefficient"
            where = f" in iteration {iteration}" if age else ""
            return (
                f". That is the listing's Coefficient{where}, which has a scaling factor of {scale:.6g}, "
                f"while `coefficient` is final and unscaled. Give the quantity as {quantity}"
            )
    return ""


def _coefficients_by_iteration(query: PlanQuery) -> list[tuple[int, float]]:
    """The well's unscaled coefficient in each linear program that chose its rate."""
    name = query.well.well
    return [
        (iteration, cost_of(well))
        for iteration, step in enumerate(query.plan.steps, 1)
        for well in query.wells_in(step)
        if well.well == name
    ]


def _scaled_coefficient(query: PlanQuery) -> float | None:
    """The well's coefficient as the listing last shows it. Each side of LPAL3 has its own scaling factor."""
    if query.iteration:
        return cost_of(query.well) * query.step.scale
    if coefficients := _coefficients_by_iteration(query):
        iteration, coefficient = coefficients[-1]
        return coefficient * query.step_number(iteration).scale
    return None


def _as_input(value: float | None) -> InputNumber | None:
    return None if value is None else InputNumber(value)


def _in_any_order(wells: Iterable[Well]) -> WellList:
    return WellList([ListEntry(well.well) for well in wells])


def _exceeds(a: float, b: float) -> bool:
    return a > b and not are_tied(a, b)


def _first_cut(query: PlanQuery, ordered: bool) -> Leaders:
    """The costliest few producers, which are the first to be curtailed."""
    return Leaders({well.well: cost_of(well) for well in query.wells(PRODUCER)}, query.number, ordered)


def _among_first_cut(query: PlanQuery) -> int:
    """Of the n producers that the item lists, how many are among the n costliest."""
    names = query.item.split("; ")
    return sum(well.well in names for well in costliest_first(query.wells(PRODUCER))[: len(names)])


def _deepest(query: PlanQuery) -> Leaders:
    field = query.plan.problem.field
    depths = np.nan_to_num(-field.well_data.get("elevation"), nan=-math.inf)
    return Leaders(dict(zip(field.wells, depths.tolist(), strict=True)), query.number)


def _same_as_other_run(query: PlanQuery, value_of: Callable[[Well], float | None]) -> bool:
    """Whether the run in the item has the same wells, in the same roles, with the same value each."""
    side_of_run = _SIDE_OF_RUN.fullmatch(query.item)
    role, run = side_of_run.groups() if side_of_run else (None, query.item)
    ours = [well for well in query.plan.wells if role in (None, well.role)]
    theirs = [well for well in query.other_plan(run).wells if role in (None, well.role)]
    if [(well.well, well.role) for well in ours] != [(well.well, well.role) for well in theirs]:
        return False
    return all(math.isclose(value_of(a) or 0, value_of(b) or 0) for a, b in zip(ours, theirs, strict=True))


def _ranking_varies(query: PlanQuery) -> bool:
    """Whether the run in the item ranks the injectors in another order."""
    other_costs = {well.well: cost_of(well) for well in query.other_plan(query.item).wells}
    ranked = costliest_first(query.wells(INJECTOR))
    return not is_descending([other_costs.get(well.well, 0) for well in ranked])


def _phase1_rate(query: PlanQuery) -> float | None:
    names = [well.well for well in query.wells_in(query.step)]
    return dict(zip(names, query.step.phase1.tolist(), strict=True)).get(query.well.well)


def _costliest_cut_first(query: PlanQuery) -> bool:
    """Whether no well is curtailed while a costlier one runs above its minimum."""
    curtailed = [cost_of(well) for well in query.side if well.state != "full"]
    running = [cost_of(well) for well in query.side if (well.rate or 0) > well.min_rate]
    return is_descending([min(curtailed, default=math.inf), max(running, default=0)])


def _phase1_is_sum(query: PlanQuery) -> bool:
    """Whether the Phase I objective is the sum of the right-hand sides: the rate limits and the totals."""
    problem = query.plan.problem
    limits = sum(well.min_rate + (well.max_rate or 0) for well in query.wells())
    return math.isclose(query.step.phase1_objective, limits + problem.injection + (problem.production or 0))


def _closer_than(query: PlanQuery) -> bool:
    """Whether the coefficients lie closer together than in the iteration that the item names."""

    def least_over_greatest(step: Step) -> float:
        return float(step.coefficients.min() / (step.coefficients.max() or 1))

    return _exceeds(least_over_greatest(query.step), least_over_greatest(query.step_number(query.number)))


def _repeats(query: PlanQuery) -> bool:
    """Whether the rates are those of the iteration that the item names."""
    now, before = query.step.phase2.tolist(), query.step_number(query.number).phase2.tolist()
    return len(now) == len(before) and all(map(are_tied, now, before))


def _free_arcs(query: PlanQuery) -> WellList:
    """The arcs that cost nothing. In an iteration of LPAL3, that takes in the arcs of wells that are shut."""
    cost = query.plan.network.cost
    if query.iteration:
        query.step_number(query.iteration)  # This raises an error if there was no such iteration.
        cost = weighted_costs(query.plan, query.iteration)
    return WellList([ListEntry(name) for name, arc in query.arcs.items() if cost[arc] == 0])


def _costliest_arc(query: PlanQuery) -> Leaders:
    return Leaders({name: query.plan.network.cost[arc] for name, arc in query.arcs.items()}, 1)


def _costliest_arc_ratio(query: PlanQuery) -> float:
    """The highest arc cost over the second highest."""
    second, first = [0.0, *np.sort(query.plan.network.cost, axis=None).tolist()][-2:]
    return first / second if second else math.inf


_QUANTITIES: dict[str, Callable[[PlanQuery], Computed]] = {
    # Of the whole plan. These take no item.
    "breakthrough_index": lambda query: query.plan.breakthrough_index,
    "status": lambda query: query.plan.status,
    "unique": lambda query: query.plan.unique,
    "quality": lambda query: query.plan.quality,
    "factors": lambda query: FactorList([term.formula for term in query.plan.problem.factors]),
    "injectors": lambda query: curtailment(query, INJECTOR),
    "curtailed": lambda query: curtailment(query, PRODUCER),
    "shut": lambda query: _in_any_order(well for well in query.wells() if well.state == "shut"),
    "chosen": lambda query: _in_any_order(query.wells(INJECTOR)),
    # Of the first few wells. The item says how many, or lists them.
    "first_cut": lambda query: _first_cut(query, ordered=False),
    "cut_order": lambda query: _first_cut(query, ordered=True),
    "among_first_cut": _among_first_cut,
    "deepest": _deepest,
    # Against another run, which the item names.
    "same_rates_as": lambda query: _same_as_other_run(query, lambda well: well.rate),
    "same_coefficients_as": lambda query: _same_as_other_run(query, cost_of),
    "same_roles_as": lambda query: _same_as_other_run(query, lambda well: None),
    "ranking_varies": _ranking_varies,
    # Of one well.
    "name": lambda query: query.well.well,
    "role": lambda query: query.well.role,
    "rate": lambda query: query.well.rate,
    "max_rate": lambda query: _as_input(query.well.max_rate),
    "min_rate": lambda query: InputNumber(query.well.min_rate),
    "coefficient": lambda query: query.well.cost_coefficient,
    "scaled_coefficient": _scaled_coefficient,
    "marks": lambda query: marks_of(query.plan, query.well),
    "phase1_rate": _phase1_rate,
    # Of one side: the injectors, the producers, or all the wells.
    "count": lambda query: len(query.side),
    "capacity": lambda query: sum(well.max_rate or 0 for well in query.side),
    "ranked": lambda query: all(well.cost_coefficient is not None for well in query.side),
    "allotted": lambda query: all(well.state != "given" for well in query.side),
    "any_shut": lambda query: any(well.state == "shut" for well in query.side),
    "ranking": ranking,
    "tied": lambda query: _in_any_order(well for well in query.side if well.tied),
    "tied_coefficient": lambda query: next((well.cost for well in query.side if well.tied), None),
    "dearest_cut_first": _costliest_cut_first,
    # Of one linear program.
    "scaled": lambda query: query.step.scale != 1,
    "phase1_objective": lambda query: query.step.phase1_objective,
    "phase1_is_sum": _phase1_is_sum,
    "phase2_lowers": lambda query: _exceeds(query.step.phase1_index, query.step.phase2_index),
    "closer_than": _closer_than,
    "repeats": _repeats,
    # Of the arcs.
    "hgen": lambda query: float(ArcGrid(query.plan.problem.field).implied("elevation")[query.arc]),
    "carries_flow": lambda query: bool(arc_flows(query.plan)[query.arc] > 0),
    "free_arcs": _free_arcs,
    "dearest_arc": _costliest_arc,
    "dearest_arc_ratio": _costliest_arc_ratio,
}
