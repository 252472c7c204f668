"""How a plan fared in the draws, in words."""

from ...errors import abbreviate_list
from ...model.plan import Plan, Spread
from ...text.layout import counted
from .changes import changed_wells
from .confidence import FEWEST_DRAWS, FIRM, draws_that_agree, spreads_to_report
from .presentation import NAMES_SHOWN, format_percent, rank_wells


def describe_confidence(plan: Plan) -> list[str]:
    """How the plan fared in the draws, in paragraphs: first against today, and then against the best plan."""
    confidence = plan.confidence
    if confidence is None:
        return []
    paragraphs = _describe_wins(plan)
    if not confidence.draws:
        return [*paragraphs, "No draw was finished in time to say how close the plan stays to the best."]
    lead = f"With each cost {100 * confidence.error:g}% off ({counted(confidence.draws, 'draw')})"
    paragraphs.append(_describe_regret(confidence.data, lead))
    if plan.network.unmonitored.any():
        lead = "With the unmonitored pairs unknown too"
        if confidence.with_unmonitored.wells:
            paragraphs.append(_describe_regret(confidence.with_unmonitored, lead))
        else:
            paragraphs.append(f"{lead}, too few draws were finished to say how close it stays to the best.")
    paragraphs += _describe_firmness(plan)
    if confidence.draws < FEWEST_DRAWS:  # A well could seem firm by chance.
        draws = counted(confidence.draws, "draw")
        paragraphs.append(
            f"The plan was compared with the best plan in only {draws}, which is too few to rely on."
        )
    return paragraphs


def _describe_wins(plan: Plan) -> list[str]:
    confidence, today = plan.confidence, plan.today
    if not (confidence and today and today.arcs):
        return []
    if not changed_wells(plan):
        return ["The plan keeps today's rates, so it ties with today in every draw."]
    as_assumed, when_unknown = confidence.data.beats_today, confidence.with_unmonitored.beats_today
    if as_assumed is None:
        return []
    draws = counted(confidence.draws_against_today, "draw")
    errors = f"with each cost {100 * confidence.error:g}% off"
    if not today.arcs.unmonitored.any():
        return [f"The plan beats today in {format_percent(as_assumed)} of {draws}, {errors}."]
    if when_unknown is None:
        return [
            f"The plan beats today in {format_percent(as_assumed)} of {draws}, {errors}, "
            "but only if the unmonitored pairs are as assumed."
        ]
    return [
        f"The plan beats today in {format_percent(when_unknown)} of {draws}, {errors} and the unmonitored "
        f"pairs unknown. If those pairs are as assumed, it does so in {format_percent(as_assumed)}."
    ]


def _describe_regret(spread: Spread, lead: str) -> str:
    text = f"{lead}, the plan stays the best in {format_percent(spread.best_share or 0)} of draws."
    if spread.median_regret is None:
        return f"{text} In at least half of them another plan has a B of 0, and this one does not."
    if spread.regret_90 == 0:
        return text
    parts = []
    if spread.median_regret:
        parts.append(f"{format_percent(spread.median_regret)} above the best possible in the median draw")
    if spread.regret_90 is not None:
        best = "it" if parts else "the best possible"
        margin = format_percent(spread.regret_90).removeprefix("under ")
        parts.append(f"at most {margin} above {best} in nine draws of ten")
    if parts:
        text += f" Its B is {', and '.join(parts)}."
    if spread.regret_90 is None:
        text += " In at least one draw of ten another plan has a B of 0, and this one does not."
    return text


def _describe_firmness(plan: Plan) -> list[str]:
    """The wells whose action holds in every kind of draw, and the others with the least sure first."""
    spreads, agreeing = spreads_to_report(plan), draws_that_agree(plan)
    wells = [well for well in rank_wells(plan.wells) if well.state != "given"]
    holds = {well.well: agreeing[well.well] for well in wells}
    firm = [name for name, share in holds.items() if share >= FIRM]
    close = sorted((name for name, share in holds.items() if share < FIRM), key=lambda name: holds[name])
    untried = plan.network.unmonitored.any() and len(spreads) == 1
    firm_label = "Firm choices, if the unmonitored pairs are as assumed" if untried else "Firm choices"
    paragraphs = []
    for label, names in ((firm_label, firm), ("Close calls", close)):
        if names:
            which = "every well" if len(names) == len(wells) else abbreviate_list(names, NAMES_SHOWN)
            paragraphs.append(f"  {label}: {which}.")
    return paragraphs
