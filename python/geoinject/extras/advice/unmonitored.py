"""What the unmonitored pairs could hide, which tracer tests would tell, and how else to cost them."""

import time
from dataclasses import replace

from ... import methods
from ...errors import GeoinjectError, InputError, abbreviate_list
from ...methods.slices import Progress
from ...model.costs import ArcGrid, arc_distances
from ...model.fills import DistanceFill, Fill, fit_to_distance
from ...model.plan import Plan, Well
from ...model.problem import EXPECTED_FILLS
from .gain import describe_assumption, describe_change, is_lower
from .presentation import RateUnit, format_percent, marked_name, rank_wells

_SECONDS = 0.4  # The time limit of the search at typical costs, which is only for advice.
_FRACTURED_ROCK = "The thesis warns that distance is a poor guide in fractured rock (Section 5.2.3)."


def describe_share(share: str, rule: str) -> str:
    """A sentence on the share of the flow along unmonitored pairs. `rule` says how those are costed."""
    return f"{share} of the flow rests on unmonitored pairs, costed {rule}."


def describe_unmonitored_flow(plan: Plan) -> str:
    """How much of the plan rests on unmonitored pairs, and which injectors to test."""
    if not plan.network.unmonitored.any():
        return ""
    if not plan.test_next:
        return "None of the flow rests on unmonitored pairs."
    injectors = [f"{name} ({format_percent(share)})" for name, share in plan.test_next.items()]
    share = describe_share(format_percent(plan.unmonitored_share), describe_assumption(plan))
    return f"{share} Injectors worth testing next: {abbreviate_list(injectors, 5)}."


def advise_on_fills(
    plan: Plan, unit: RateUnit, deadline: float, progress: Progress | None = None
) -> list[str]:
    """Paragraphs on the other ways to cost the unmonitored pairs, where they would help."""
    if not plan.network.unmonitored.any() or plan.network.fill is None or plan.interrupted:
        return []
    return [_compare_with_typical(plan, unit, deadline, progress), _advise_on_distance(plan)]


def _judge_distance_rule(fill: Fill | None) -> str:
    """For a plan that used the distance rule: how well the field's own data bear the rule out."""
    if not isinstance(fill, DistanceFill):
        return (
            "Distance predicts the monitored costs no better than their mean does, so this is the plan of "
            "--unmonitored typical."
        )
    if fill.is_convincing:
        return "Distance helps to predict the monitored costs here."
    return (
        f"Beware: the {len(fill.monitored_costs):,} monitored pairs are weak evidence that distance predicts "
        "the costs, so compare this plan with that of --unmonitored typical."
    )


def _advise_on_distance(plan: Plan) -> str:
    if plan.problem.unmonitored == "distance":
        return f"{_judge_distance_rule(plan.network.fill)} {_FRACTURED_ROCK}"
    try:
        distances = arc_distances(ArcGrid(plan.problem.field))
    except InputError:
        return ""
    network = plan.network
    monitored = network.is_arc & ~network.unmonitored
    if plan.problem.method == "lpal1":  # Its network has no costs for the inactive producers.
        monitored &= plan.rates[network.m :] != 0
    fill = fit_to_distance(network.cost, monitored, distances) if monitored.any() else None
    if not isinstance(fill, DistanceFill):
        advice = (
            "Distance does not predict the monitored costs, so --unmonitored distance would come to typical."
        )
    elif fill.is_convincing:
        advice = (
            "Distance helps to predict the monitored costs here, so try --unmonitored distance, which costs "
            "each unmonitored pair like the monitored pairs at about its distance."
        )
    else:
        advice = (
            "There is too little evidence that distance predicts the monitored costs to prefer "
            "--unmonitored distance to typical."
        )
    return f"{advice} {_FRACTURED_ROCK}"


def _compare_with_typical(plan: Plan, unit: RateUnit, deadline: float, progress: Progress | None) -> str:
    """What the same method would change with each unmonitored pair at the mean cost.

    B is linear in the costs. So that is the best plan on average, if such a pair is like a monitored one
    picked at random.
    """
    if plan.problem.unmonitored in EXPECTED_FILLS or plan.expected_index is None:
        return ""
    lead = "--unmonitored typical aims at the lowest expected B"
    undecided = f"{lead}, and may change the plan."
    seconds = min(deadline - time.monotonic(), _SECONDS)
    if seconds <= 0:
        return undecided
    try:
        other = methods.run(replace(plan.problem, unmonitored="typical", top=1, time_limit=seconds), progress)
    except GeoinjectError:  # No plan was found in time.
        return undecided
    other.raise_if_interrupted()

    unproven = other.status == "limit"
    if not is_lower(other.breakthrough_index, plan.expected_index):
        return undecided if unproven else f"{lead}, but finds no better plan."
    saving = format_percent(1 - other.breakthrough_index / plan.expected_index)
    if unproven:
        return f"{lead}. A brief search found one {saving} lower than this plan's, and there may be better."
    text = f"{lead}. That is {saving} lower than this plan's"
    if other.current_index is not None:
        text += f", and {describe_change(other.breakthrough_index, other.current_index)}"
    return f"{text}. Its plan would instead {abbreviate_list(_differences(plan, other, unit), 4)}."


def _differences(plan: Plan, other: Plan, unit: RateUnit) -> list[str]:
    """What the other plan does differently, the injectors first."""
    before = {well.well: well for well in plan.wells}
    actions = []
    for well in sorted(rank_wells(other.wells), key=lambda well: well.role):
        old = before[well.well]
        if well.rate and well.role != old.role:
            actions.append(f"{_describe_action(well, unit)} as {well.role}")
        elif (well.state, unit.format(well.rate, 4)) != (old.state, unit.format(old.rate, 4)):
            actions.append(_describe_action(well, unit))
    return actions


def _describe_action(well: Well, unit: RateUnit) -> str:
    if well.state == "shut":
        return f"shut {marked_name(well)}"
    if well.state == "throttled":
        return f"throttle {marked_name(well)} to {unit.format_with_name(well.rate, 4)}"
    return f"run {marked_name(well)} at full rate"
