"""A plan as an engineer reads it: what to run, throttle and shut, and how far to trust it."""

from ..errors import some
from ..model.plan import Plan
from ..model.problem import Problem
from ..model.quantities import INJECTOR, PRODUCER
from ..text.layout import columns, counted, figure, wrapped
from .ranking import ranked

_ACTIONS = {"full": "run", "throttled": "throttle", "shut": "shut", "given": "as given"}
_MOST_SETS = 20


def report(plan: Plan) -> str:
    lines = wrapped(plan.problem.title) + wrapped(request(plan.problem))
    lines += _wells(plan, INJECTOR) + _wells(plan, PRODUCER)
    if len(plan.configurations) > 1:
        lines += ["", *_configurations(plan)]
    lines += ["", f"Breakthrough index B = {figure(plan.breakthrough_index)}"]
    for sentence in (trust(plan), blind_spots(plan)):
        lines += wrapped(sentence)
    return "\n".join([*lines, ""])


def in_words(plan: Plan) -> list[str]:
    """What to do, in a sentence for each side."""
    sentences = []
    for role in (INJECTOR, PRODUCER):
        wells = [well for well in ranked(plan.wells) if well.role == role]
        actions = {
            "shut": [well.well for well in wells if well.state == "shut"],
            "throttle": [f"{w.well} to {figure(w.rate)} kg/s" for w in wells if w.state == "throttled"],
            "run at full rate": [well.well for well in wells if well.state == "full"],
        }
        steps = [f"{action} {some(names, 6)}" for action, names in actions.items() if names]
        sentences.append(f"{role.capitalize()}s: {'; '.join(steps)}.")
    return sentences


def request(problem: Problem, without: str = "") -> str:
    """What was asked, `without` the part that a sweep varies."""
    parts = {
        "injection": f"Inject {figure(problem.injection)} kg/s.",
        "production": f"Produce {figure(problem.production)} kg/s." * problem.rules.produces,
        "factors": f"Factors: {', '.join(map(str, problem.factors))}.",
        "method": f"Method: {problem.method}.",
    }
    return " ".join(text for name, text in parts.items() if text and name != without)


def _wells(plan: Plan, role: str) -> list[str]:
    rows = [
        (
            well.well,
            _ACTIONS[well.state] + (" (tied)" if well.tied else ""),
            figure(well.rate),
            figure(well.max_rate),
            figure(well.cost, 4),
        )
        for well in ranked(plan.wells)
        if well.role == role and well.rate is not None
    ]
    head = (role.capitalize(), "Action", "Rate (kg/s)", "Maximum", "Cost per kg/s")
    return ["", *columns([head, *rows], "<<>", "")] if rows else []


def _configurations(plan: Plan) -> list[str]:
    best = plan.breakthrough_index
    shown = plan.configurations[: max(_MOST_SETS, plan.problem.top)]
    rows = [
        (
            str(rank),
            figure(option.breakthrough_index),
            f"{option.breakthrough_index / best - 1:+.1%}" if best and rank > 1 else "",
            ", ".join(f"{well.well} ({figure(well.rate)})" for well in option.wells if well.role == INJECTOR),
        )
        for rank, option in enumerate(shown, 1)
    ]
    rest = len(plan.configurations) - len(shown)
    table = columns([("Rank", "B", "Over best", "Injectors (kg/s)"), *rows], ">>><", "")
    return table + [f"and {counted(rest, 'more tied configuration')}, which --listing shows"] * (rest > 0)


def trust(plan: Plan) -> str:
    method = plan.problem.method
    if plan.status == "optimal":
        measure = f" by {method}'s own linear index" * plan.problem.rules.linear
        text = f"Proven optimal: no plan has a lower B{measure}."
    elif plan.status == "local":
        text = f"A local minimum: {method} cannot rule out a better plan, but the exact method can."
    elif plan.lower_bound is None:
        text = "Stopped early: this is the best plan so far, and a better one may exist."
    else:
        text = (
            f"Stopped early: this is the best plan so far. No plan has a B under {figure(plan.lower_bound)}, "
            f"so the gap is {plan.gap:.1%}."
        )
    if plan.unique is False:
        return f"{text} Another plan ties with it."
    return f"{text} No other plan ties." if plan.unique and plan.status == "optimal" else text


def blind_spots(plan: Plan) -> str:
    if not plan.network.unmonitored.any():
        return ""
    if not plan.test_next:
        return "None of the flow rests on unmonitored pairs."
    rule = plan.problem.unmonitored
    costed = (
        "as if no tracer came back" if rule == "no-recovery" else f"at the {rule} cost of the monitored ones"
    )
    injectors = some([f"{name} ({share:.0%})" for name, share in plan.test_next.items()], 5)
    return (
        f"{plan.unmonitored_share:.0%} of the flow rests on unmonitored pairs, costed {costed}. "
        f"Injectors worth testing next: {injectors}."
    )
