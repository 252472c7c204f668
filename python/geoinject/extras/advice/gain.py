"""What a plan gains over today's rates: as it was costed, and as an engineer can expect.

The two differ where the plan's rule gives the unmonitored pairs a cost other than their expected one. A plan
that takes them for harmless sends the water to them, and its B then promises more than the field will give.
"""

from ..._fortran import TIE
from ...model.fills import DistanceFill
from ...model.plan import Plan
from ...model.problem import EXPECTED_FILLS
from ...text.layout import format_number
from .cautions import add_warnings, today_keeps_the_rules
from .changes import has_todays_totals, planned_rates
from .presentation import format_percent

_ASSUMPTIONS = {
    "no-recovery": "as if no tracer came back",
    "typical": "like the average monitored pair",
    "worst": "like the worst monitored pair",
    "distance": "like the monitored pairs at about the same distance",
}
"""How each rule costs the unmonitored pairs, in words that follow "costed"."""
GAIN_WARNING = "Beware: most of the gain rests on unmonitored pairs, whose cost is only assumed."
_CONDITIONS = {"no-recovery": "harmless", "worst": "at their worst"}


def expectation_differs(plan: Plan) -> bool:
    """Whether B as the plan was costed is something other than the expected B."""
    arcs = plan.today.arcs if plan.today and plan.today.arcs else plan.network.arcs
    return plan.problem.unmonitored not in EXPECTED_FILLS and bool(arcs.unmonitored.any())


def assumed_condition(plan: Plan) -> str:
    """Where the expectation differs, what the plan takes the unmonitored pairs to be, in a word or two."""
    return _CONDITIONS[plan.problem.unmonitored]


def describe_assumption(plan: Plan) -> str:
    """How the plan costs the unmonitored pairs, in words that follow "costed"."""
    if plan.problem.unmonitored == "distance" and not isinstance(plan.network.fill, DistanceFill):
        return _ASSUMPTIONS["typical"]  # Distance tells nothing in this field.
    return _ASSUMPTIONS[plan.problem.unmonitored]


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
    saved = arcs.cost * (today.weights(rules, today.rates) - today.weights(rules, planned_rates(plan)))
    if saved[arcs.unmonitored].sum() / index_today > half_gain:
        return True
    # or over half of it is lost when they are given their expected cost.
    if plan.expected_index is None or not plan.expected_current_index:
        return True
    return 1 - plan.expected_index / plan.expected_current_index < half_gain


def add_gain_warning(plan: Plan) -> Plan:
    if not gain_rests_on_unmonitored(plan):
        return plan
    return add_warnings(plan, "most of the gain over today rests on unmonitored pairs, whose cost is assumed")


def describe_change(index: float, index_today: float) -> str:
    """B against today's, in words that can follow "B is"."""
    if not is_lower(index, index_today) and not is_lower(index_today, index):
        return "the same as today"
    if index_today == 0:
        return "higher than today"
    direction = "lower" if index < index_today else "higher"
    return f"{format_percent(abs(index / index_today - 1))} {direction} than today"


def describe_gain(plan: Plan) -> list[str]:
    """The plan's B, against today's where that is known, in paragraphs. The expected B comes first."""
    as_costed = f"Breakthrough index B = {_against_today(plan.breakthrough_index, plan.current_index)}"
    if not expectation_differs(plan):
        paragraphs = [as_costed]
        if plan.network.unmonitored.any():
            rule = describe_assumption(plan)
            paragraphs.append(f"  This is also the expected B, which treats each unmonitored pair {rule}.")
    else:
        assumed = f"This holds if the unmonitored pairs are {assumed_condition(plan)}, as the plan assumes."
        if plan.expected_index is None:
            paragraphs = [as_costed, f"{assumed} No pair is fully monitored, so there is no expected B."]
        else:
            paragraphs = [
                f"Expected B = {_against_today(plan.expected_index, plan.expected_current_index)}",
                f"  This treats each unmonitored pair {_ASSUMPTIONS['typical']}.",
                as_costed,
                f"  {assumed}",
            ]
    if gain_rests_on_unmonitored(plan):
        paragraphs.append(GAIN_WARNING)
    if plan.today and plan.current_index is not None and not has_todays_totals(plan, plan.today):
        paragraphs.append("The plan's totals are not today's, so this is not like for like.")
    return paragraphs


def _against_today(index: float, index_today: float | None) -> str:
    text = format_number(index)
    if index_today is None:
        return text
    change = describe_change(index, index_today)
    if change == "the same as today":
        return f"{text}, {change}"
    return f"{text}, against {format_number(index_today)} today: {change.removesuffix(' than today')}"
