"""What the unmonitored pairs could hide."""

import time
from dataclasses import replace

from ... import methods
from ..._fortran import TIE
from ...errors import GeoinjectError, abbreviate_list
from ...methods.slices import Progress
from ...model.plan import Plan, Well
from .ranking import ranked
from .wording import RateUnit, percent

_SECONDS = 2.0  # The most that a second search adds to a run.


def blind_spots(plan: Plan) -> str:
    if not plan.network.unmonitored.any():
        return ""
    if not plan.test_next:
        return "None of the flow rests on unmonitored pairs."
    rule = plan.problem.unmonitored
    costed = (
        "as if no tracer came back" if rule == "no-recovery" else f"at the {rule} cost of the monitored ones"
    )
    injectors = abbreviate_list([f"{name} ({percent(share)})" for name, share in plan.test_next.items()], 5)
    return (
        f"{percent(plan.unmonitored_share)} of the flow rests on unmonitored pairs, costed {costed}. "
        f"Injectors worth testing next: {injectors}."
    )


def if_typical(plan: Plan, unit: RateUnit, deadline: float, progress: Progress | None = None) -> str:
    """What the same method gives with each unmonitored pair at the mean cost. B is linear in the costs, so
    that is the best plan on average, if such a pair is like a monitored one picked at random."""
    problem, m = plan.problem, plan.network.m
    if problem.unmonitored == "typical" or not plan.network.unmonitored.any() or plan.interrupted:
        return ""
    lead = "If those pairs are unknown, --unmonitored typical aims at the lowest B on average. It"
    if (seconds := min(deadline - time.monotonic(), _SECONDS)) <= 0:
        return f"{lead} may change the plan."
    try:
        other = methods.run(
            replace(problem, unmonitored="typical", top=1, time_limit=seconds), progress
        ).raise_if_interrupted()
    except GeoinjectError:  # No pair is monitored, or no plan was found in time.
        return ""
    ours = float((other.network.cost * problem.rules.weight(plan.rates[:m, None], plan.rates[m:])).sum())
    if ours <= other.breakthrough_index * (1 + TIE):
        return f"{lead} {'may change the' if other.status == 'limit' else 'finds no better'} plan."
    saving = percent(1 - other.breakthrough_index / ours)
    if other.status == "limit":
        return f"{lead} lowers that average by at least {saving}."
    before = {well.well: well for well in plan.wells}
    changed = [
        w
        for w in ranked(other.wells)
        if _action(w, unit) != _action(before[w.well], unit) or (w.rate and w.role != before[w.well].role)
    ]
    changed.sort(key=lambda well: well.role)
    actions = [
        _action(well, unit) + f" as {well.role}" * (well.role != before[well.well].role) for well in changed
    ]
    return f"{lead} lowers that average by {saving}: {abbreviate_list(actions, 4)}."


def _action(well: Well, unit: RateUnit) -> str:
    words = {"shut": "shut {}", "throttled": "throttle {} to {}"}.get(well.state, "run {}")
    return words.format(well.well, unit.worded(well.rate, 4))
