"""What the unmonitored pairs could hide, which tracer tests would tell, and how else to cost them."""

from dataclasses import replace

from ... import methods
from ...errors import abbreviate_list
from ...methods.arrangement import Arrangement
from ...model.plan import Plan
from .gain import (
    against_today,
    describe_assumption,
    describe_change,
    expectation_differs,
    is_lower,
    leading_figures,
    rule_in_effect,
)
from .presentation import format_percent


def describe_share(share: str, rule: str) -> str:
    """A sentence on the share of the flow along unmonitored pairs. `rule` says how those are costed."""
    return f"{share} of the flow rests on unmonitored pairs, costed {rule}."


def describe_tests_to_run(plan: Plan) -> str:
    injectors = [f"{name} ({format_percent(share)})" for name, share in plan.test_next.items()]
    return f"Injectors worth testing next: {abbreviate_list(injectors, 5)}." if injectors else ""


def describe_unmonitored(plan: Plan) -> list[str]:
    """Paragraphs on the flow along unmonitored pairs, on what the plan assumes, and on a better rule."""
    if not plan.all_arcs.unmonitored.any():
        return []
    share = format_percent(plan.unmonitored_share) if plan.test_next else "none"
    paragraphs = [f"Unmonitored pairs carry {share} of the flow. {describe_tests_to_run(plan)}"]
    if leading_figures(plan)[0] == "B":
        return [*paragraphs, "The data cannot tell what those pairs cost, so there is no expected B."]
    if expectation_differs(plan):
        as_costed = against_today(plan.breakthrough_index, plan.current_index)
        paragraphs.append(f"The plan costs them {describe_assumption(plan)}, which gives B = {as_costed}.")
    return [*paragraphs, _judge_distance(plan), _recommend_rule(plan)]


def _judge_distance(plan: Plan) -> str:
    """How well the field's own data bear out the rule by distance, if the plan or the expected B uses it."""
    if plan.expected_rule == "distance":
        return (
            "Distance helps to predict the monitored costs here, though the thesis warns that it is a poor "
            "guide in fractured rock (Section 5.2.3)."
        )
    if rule_in_effect(plan) == "distance":
        return "The monitored pairs are only weak evidence that distance predicts the costs."
    if plan.problem.unmonitored == "distance":
        return (
            "Distance predicts the monitored costs no better than their mean does, so this is the plan of "
            "--unmonitored typical."
        )
    return ""


def _recommend_rule(plan: Plan) -> str:
    """The rule that plans for the expected costs, and what it would gain, if this plan is not its own."""
    if not expectation_differs(plan) or not plan.network.unmonitored.any():
        return ""
    advice = f"For the lowest expected B, try --unmonitored {plan.expected_rule}."
    index, is_final = _index_at_expected_costs(plan)
    if index is None or not plan.expected_index or not is_lower(index, plan.expected_index):
        return (
            f"--unmonitored {plan.expected_rule} finds no plan with a lower expected B."
            if is_final
            else advice
        )
    saving = f"{'' if is_final else 'at least '}{format_percent(1 - index / plan.expected_index)}"
    if plan.expected_current_index is None:
        return f"{advice} That is {saving} lower than this plan's."
    change = describe_change(index, plan.expected_current_index)
    return f"{advice} That is {saving} lower than this plan's, and {change}."


def _index_at_expected_costs(plan: Plan) -> tuple[float | None, bool]:
    """The B that the plan's method soon reaches at the expected costs, and whether it would end there."""
    problem, cost = plan.problem, plan.network.arcs.expected()
    if cost is None or plan.interrupted or problem.rules.enumerates:  # INCON may take hours.
        return None, False
    network = replace(plan.network, cost=cost)
    if not problem.rules.searches:
        return methods.solve(problem, network).breakthrough_index, True
    search = Arrangement(problem, network).search()
    finished = search.briefly()
    return search.best, finished
