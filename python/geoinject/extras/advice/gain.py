"""What a plan gains over today's rates: as it was costed, and as an engineer can expect.

The two differ where the plan's rule gives the unmonitored pairs a cost other than their expected one. A plan
that takes them for harmless sends the water to them, and its B then promises more than the field will give.
"""

import math

from ..._fortran import TIE
from ...model.feasibility import missed_totals
from ...model.plan import Plan
from ...model.quantities import TRACER_RESULTS
from ...text.layout import format_number
from .cautions import today_keeps_the_rules
from .changes import planned_rates
from .presentation import KG_S, RateUnit, format_percent
from .steam import brine_warnings

_RULES = {
    "no-recovery": "as if no tracer came back",
    "typical": "like the average monitored pair",
    "worst": "like the worst monitored pair",
    "distance": "like the monitored pairs at about the same distance",
}
"""How each rule costs the unmonitored pairs, in words that follow "costed"."""


def rule_in_effect(plan: Plan) -> str:
    """The plan's rule for the unmonitored pairs. Where distance tells nothing, `distance` is `typical`."""
    rule, arcs = plan.problem.unmonitored, plan.all_arcs
    if rule == "distance" and arcs.estimates and arcs.unmonitored.any():
        return arcs.estimates.by_distance.rule
    return rule


def expectation_differs(plan: Plan) -> bool:
    """Whether B as the plan was costed is something other than the expected B."""
    return bool(plan.all_arcs.unmonitored.any()) and rule_in_effect(plan) != plan.expected_rule


def describe_assumption(plan: Plan) -> str:
    """How the plan costs the unmonitored pairs, in words that follow "costed"."""
    return _RULES[rule_in_effect(plan)]


def if_as_assumed(plan: Plan) -> str:
    """The clause that a claim about B needs where it may not hold of the expected B."""
    if not expectation_differs(plan):
        return ""
    rule = rule_in_effect(plan)
    return f", if the unmonitored pairs are {'harmless' if rule == 'no-recovery' else _RULES[rule]}"


def is_lower(index: float | None, other: float | None) -> bool:
    """Whether both values of B are known, and the first is the lower by more than rounding."""
    return index is not None and other is not None and index < other * (1 - TIE)


def today_is_as_good(plan: Plan) -> bool:
    """Whether today's rates keep all the plan's rules, and the plan beats them by neither measure."""
    if plan.current_index is None or not today_keeps_the_rules(plan):
        return False
    if is_lower(plan.breakthrough_index, plan.current_index):
        return False
    return not is_lower(plan.expected_index, plan.expected_current_index)


def gain_rests_on_unmonitored(plan: Plan) -> bool:
    """Whether most of the gain over today comes from the cost that was assumed for the unmonitored pairs."""
    today, index_today = plan.today, plan.current_index
    if not (today and today.arcs and index_today and is_lower(plan.breakthrough_index, index_today)):
        return False
    rules, arcs = plan.problem.rules, today.arcs
    if not arcs.unmonitored.any():
        return False
    half_gain = (1 - plan.breakthrough_index / index_today) / 2

    # Either over half of the gain is made on those pairs,
    theirs = arcs.cost * arcs.unmonitored
    saved = today.index_at(rules, today.rates, theirs) - today.index_at(rules, planned_rates(plan), theirs)
    if saved / index_today > half_gain:
        return True
    # or over half of it is lost when they are given their expected cost.
    if plan.expected_index is None or not plan.expected_current_index:
        return True
    return 1 - plan.expected_index / plan.expected_current_index < half_gain


def cautions_on_gain(plan: Plan, unit: RateUnit = KG_S) -> list[str]:
    """The warnings that belong beside the gain. The report states them there."""
    problem, warnings = plan.problem, []
    if gain_rests_on_unmonitored(plan):
        warnings.append("most of the gain over today rests on unmonitored pairs, whose cost is assumed")
    missed = missed_totals(problem, plan.today.rates) if plan.today else {}
    differences = [
        f"today's total {name} is {unit.format_with_name(total, 10)}, "
        f"but the plan's is {unit.format(problem.totals[name], 10)}"
        for name, total in missed.items()
        if not math.isnan(total)
    ]
    if differences:
        warnings.append(f"{', and '.join(differences)}, so their B values are not like for like")
    return warnings + brine_warnings(plan, unit)


def describe_change(index: float, index_today: float) -> str:
    """B against today's, in words that can follow "B is"."""
    if not is_lower(index, index_today) and not is_lower(index_today, index):
        return "the same as today"
    if index_today == 0:
        return "higher than today"
    direction = "lower" if index < index_today else "higher"
    return f"{format_percent(abs(index / index_today - 1))} {direction} than today"


def leading_figures(plan: Plan) -> tuple[str, float, float | None]:
    """The figure to plan on: its name, its value, and today's. It is the expected B, where there is one."""
    index, index_today = plan.expected_index, plan.expected_current_index
    if plan.expected_rule and index is not None and (index_today is not None or plan.current_index is None):
        return "Expected B", index, index_today
    return "B", plan.breakthrough_index, plan.current_index


def headline(plan: Plan) -> str:
    """The gain over today, or else B, in one line."""
    if today_is_as_good(plan):
        return "Change nothing: today's rates are as good as this plan"
    name, index, index_today = leading_figures(plan)
    value = (
        f"= {format_number(index)}" if index_today is None else f"is {describe_change(index, index_today)}"
    )
    return f"{name} {value}{if_as_assumed(plan) if name == 'B' else ''}"


def describe_gain(plan: Plan) -> list[str]:
    """The one figure to plan on, against today's where that is known, and then what it assumes."""
    name, index, index_today = leading_figures(plan)
    if name == "B" or plan.expected_rule is None:
        return [f"Breakthrough index B = {against_today(index, index_today)}{if_as_assumed(plan)}"]
    basis = _RULES[plan.expected_rule]
    factors = plan.problem.factors
    if len(factors) > 1 and any(term.name not in TRACER_RESULTS for term in factors):
        basis += ", in the factors that it lacks"
    return [f"{name} = {against_today(index, index_today)}", f"  This treats each unmonitored pair {basis}."]


def against_today(index: float, index_today: float | None) -> str:
    """A value of B, with today's and the change where that is known."""
    text = format_number(index)
    if index_today is None:
        return text
    change = describe_change(index, index_today)
    if change == "the same as today":
        return f"{text}, {change}"
    return f"{text}, against {format_number(index_today)} today: {change.removesuffix(' than today')}"
