"""What the unmonitored pairs could hide, and which tracer tests would tell."""

import time
from dataclasses import replace

from ... import methods
from ..._fortran import TIE
from ...errors import GeoinjectError, abbreviate_list
from ...methods.slices import Progress
from ...model.plan import Plan, Well
from .presentation import RateUnit, format_percent, rank_wells

_SECONDS = 2.0  # The most that the search at typical costs adds to a run.


def describe_unmonitored_flow(plan: Plan) -> str:
    """How much of the plan rests on unmonitored pairs, and which injectors to test."""
    if not plan.network.unmonitored.any():
        return ""
    if not plan.test_next:
        return "None of the flow rests on unmonitored pairs."
    if plan.problem.unmonitored == "no-recovery":
        costed = "as if no tracer came back"
    else:
        costed = f"at the {plan.problem.unmonitored} cost of the monitored ones"
    injectors = [f"{name} ({format_percent(share)})" for name, share in plan.test_next.items()]
    return (
        f"{format_percent(plan.unmonitored_share)} of the flow rests on unmonitored pairs, costed {costed}. "
        f"Injectors worth testing next: {abbreviate_list(injectors, 5)}."
    )


def compare_with_typical(
    plan: Plan, unit: RateUnit, deadline: float, progress: Progress | None = None
) -> str:
    """What the same method would change with each unmonitored pair at the mean cost.

    B is linear in the costs. So that is the best plan on average, if such a pair is like a monitored one
    picked at random.
    """
    problem = plan.problem
    if (
        problem.unmonitored in ("typical", "distance")
        or not plan.network.unmonitored.any()
        or plan.interrupted
    ):
        return ""
    lead = "If those pairs are unknown, --unmonitored typical aims at the lowest B on average."
    seconds = min(deadline - time.monotonic(), _SECONDS)
    if seconds <= 0:
        return f"{lead} It may change the plan."
    try:
        other = methods.run(replace(problem, unmonitored="typical", top=1, time_limit=seconds), progress)
    except GeoinjectError:  # No pair is monitored, or no plan was found in time.
        return ""
    other.raise_if_interrupted()

    our_index = float((other.network.cost * plan.weights).sum())
    unproven = other.status == "limit"
    if our_index <= other.breakthrough_index * (1 + TIE):
        return f"{lead} It may change the plan." if unproven else f"{lead} It finds no better plan."
    saving = format_percent(1 - other.breakthrough_index / our_index)
    if unproven:
        return f"{lead} It lowers that average by at least {saving}."
    return (
        f"{lead} It lowers that average by {saving}: {abbreviate_list(_differences(plan, other, unit), 4)}."
    )


def _differences(plan: Plan, other: Plan, unit: RateUnit) -> list[str]:
    """What the other plan does differently, the injectors first."""
    before = {well.well: well for well in plan.wells}
    actions = []
    for well in sorted(rank_wells(other.wells), key=lambda well: well.role):
        action, new_role = _describe_action(well, unit), well.role != before[well.well].role
        if action != _describe_action(before[well.well], unit) or (well.rate and new_role):
            actions.append(f"{action} as {well.role}" if new_role else action)
    return actions


def _describe_action(well: Well, unit: RateUnit) -> str:
    if well.state == "shut":
        return f"shut {well.well}"
    if well.state == "throttled":
        return f"throttle {well.well} to {unit.format_with_name(well.rate, 4)}"
    return f"run {well.well}"
