"""What a plan does to the steam and the brine, in words."""

import math

from ...model.feasibility import SAME_RATE
from ...model.plan import Plan
from .presentation import KG_S, RateUnit, format_percent

_BALANCED = 0.005  # Brine within this fraction of the injection matches it, as nearly as meters can tell.


def describe_steam(plan: Plan, unit: RateUnit) -> list[str]:
    """A sentence on the steam and one on the brine, each against today's, if they are known."""
    sentences = []
    for name in ("steam", "brine"):
        rate, today = plan.steam_figures[name], plan.steam_figures[f"current_{name}"]
        if rate is None:
            continue
        if today is None:
            against = ""
        elif math.isclose(rate, today, rel_tol=SAME_RATE):
            against = ", the same as today"
        else:
            against = f", against {unit.format(today, 4)} today"
            if today:
                against += f": {format_percent(abs(rate / today - 1))} {'more' if rate > today else 'less'}"
        sentences.append(f"{name.capitalize()} = {unit.format_with_name(rate, 4)}{against}.")
        if name == "steam" and today and rate < today * (1 - SAME_RATE) and plan.problem.steam is None:
            sentences[-1] += " To keep today's, use --steam today."
    return sentences


def brine_warnings(plan: Plan, unit: RateUnit = KG_S) -> list[str]:
    """A warning if the plan makes more brine than it injects, or less."""
    brine, injection = plan.steam_figures["brine"], plan.problem.injection
    if brine is None or math.isclose(brine, injection, rel_tol=_BALANCED):
        return []
    if brine > injection:
        outcome = "more brine than it injects, which must go elsewhere"
    else:
        outcome = "less brine than it injects, which other water must make up"
    return [f"the plan makes {unit.format_with_name(abs(brine - injection), 4)} {outcome}"]
