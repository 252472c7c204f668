"""A plan as an engineer reads it: what it gains, what to change and how sure that is, and then the detail."""

from ...errors import abbreviate_list
from ...model.plan import Plan, Well
from ...model.quantities import INJECTOR, PRODUCER
from ...text.layout import counted, format_number, wrapped
from .cautions import today_keeps_the_rules
from .changes import RateToday, changed_wells, has_todays_totals, rates_today
from .confidence_report import describe_confidence
from .first_changes import where_to_start
from .gain import cautions_on_gain, describe_gain, if_as_assumed, is_lower, today_is_as_good
from .presentation import (
    KG_S,
    NAMES_SHOWN,
    TIED_NOTE,
    RateUnit,
    describe_request,
    marked_name,
    rank_wells,
    section,
)
from .steam import describe_steam
from .unmonitored import describe_unmonitored
from .well_tables import configurations_table, wells_tables


def plan_report(plan: Plan, unit: RateUnit = KG_S) -> str:
    """The text that `geoinject solve` prints."""
    gain = [*describe_gain(plan), _caution_against_change(plan), *describe_steam(plan, unit)]
    gain += [f"Beware: {caution}." for caution in cautions_on_gain(plan, unit)]
    how_sure = [*describe_confidence(plan), describe_proof(plan)]
    if plan.confidence is None:
        how_sure.append("To see whether the plan holds if the costs are off, add --error 30%.")
    sections = [
        wrapped(plan.problem.title),
        section("What the plan gains" if plan.current_index is not None else "The result", gain),
        section("What to change", _describe_advice(plan, unit)),
        where_to_start(plan, unit),
        section("How sure that is", how_sure),
        section("What was not monitored", describe_unmonitored(plan)),
        wrapped(describe_request(plan.problem, unit)),
        configurations_table(plan, unit),
        *wells_tables(plan, unit),
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


def _describe_advice(plan: Plan, unit: RateUnit) -> list[str]:
    if today_is_as_good(plan):
        return [_advise_no_change(plan)]
    paragraphs = describe_actions(plan, unit)
    if any(well.tied for well in plan.wells):
        paragraphs.append(f"{TIED_NOTE}{if_as_assumed(plan)}.")
    return paragraphs


def _advise_no_change(plan: Plan) -> str:
    if plan.status == "optimal":
        text = f"Change nothing: today's rates are as good as any plan{_by_own_index(plan)}"
        text += f"{if_as_assumed(plan)}."
    else:
        text = f"Change nothing: today's rates are as good as the plan that {plan.problem.method} found."
    if changed_wells(plan):
        text += " The tables below give the method's own plan all the same."
    return text


def _caution_against_change(plan: Plan) -> str:
    """A sentence if the plan has today's totals but is not expected to lower B, and otherwise none."""
    expected, expected_today = plan.expected_index, plan.expected_current_index
    if plan.today is None or expected is None or expected_today is None or today_is_as_good(plan):
        return ""
    if is_lower(expected, expected_today) or not has_todays_totals(plan, plan.today):
        return ""
    outcome = "worse" if is_lower(expected_today, expected) else "no better"
    if today_keeps_the_rules(plan):
        return f"Think twice: this plan is expected to do {outcome} than today's rates."
    return f"This plan is expected to do {outcome} than today's rates, but those break a limit or a role."


def describe_actions(plan: Plan, unit: RateUnit = KG_S) -> list[str]:
    """What to do, in a sentence for each side. Wells that stay at today's rate are only counted."""
    today, changed = rates_today(plan), changed_wells(plan)
    sentences = []
    for role in (INJECTOR, PRODUCER):
        wells = [well for well in rank_wells(plan.wells, role) if well.state != "given"]
        to_set = [well for well in wells if well.well in changed or well.well not in today]
        steps = _describe_steps(to_set, today, unit)
        if kept := len(wells) - len(to_set):
            steps.append(f"leave {counted(kept, 'well')} as today")
        if steps:
            sentences.append(f"{role.capitalize()}s: {'; '.join(steps)}.")
        converted = [w.well for w in to_set if w.rate and w.well in today and today[w.well].role != role]
        if converted:
            sentences.append(f"  New as {role}s: {abbreviate_list(converted, NAMES_SHOWN)}.")
    return sentences


def _describe_steps(wells: list[Well], today: dict[str, RateToday], unit: RateUnit) -> list[str]:
    """A phrase for each kind of action, which names the wells that take it."""
    shut, throttled, raised, full = [], [], [], []
    for well in wells:
        name = marked_name(well)
        if well.state == "shut":
            shut.append(name)
        elif well.state == "full":
            full.append(name)
        elif _rises(well, today):
            raised.append(f"{name} to {unit.format_with_name(well.rate)}")
        else:
            throttled.append(f"{name} to {unit.format_with_name(well.rate)}")
    phrases = {"shut {}": shut, "throttle {}": throttled, "raise {}": raised, "run {} at full rate": full}
    return [phrase.format(abbreviate_list(names, NAMES_SHOWN)) for phrase, names in phrases.items() if names]


def _rises(well: Well, today: dict[str, RateToday]) -> bool:
    """Whether the well is to run faster than it does today in its planned role."""
    if well.well not in today:
        return False
    rate_today, role_today = today[well.well]
    return role_today != well.role or rate_today < (well.rate or 0)


def _by_own_index(plan: Plan) -> str:
    return f" by {plan.problem.method}'s own linear index" if plan.problem.rules.linear else ""


def describe_proof(plan: Plan) -> str:
    """Whether a better plan can exist for the costs as given, and whether another ties."""
    method = plan.problem.method
    if plan.status == "optimal":
        text = f"Proven optimal for the costs as given: no plan has a lower B{_by_own_index(plan)}."
    elif plan.status == "local":
        text = f"A local minimum: {method} cannot rule out a better plan, but the exact method can."
    elif plan.lower_bound is None:
        text = "Stopped early: this is the best plan so far, and a better one may exist."
    else:
        text = (
            "Stopped early: this is the best plan so far. "
            f"No plan has a B under {format_number(plan.lower_bound)}, so the gap is {plan.gap:.1%}."
        )
    if plan.unique is False:
        text += " Another plan ties with it."
    elif plan.unique and plan.status == "optimal":
        text += " No other plan ties."
    return text
