"""A plan as a map of the field, or as bars where the wells have no positions."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...model.plan import Confidence, Plan
from ...model.quantities import INJECTOR, PRODUCER
from ...text.decoding import FilePath
from ...text.layout import counted, format_number
from ..advice.changes import changed_wells, has_todays_totals, notable_wells
from ..advice.confidence_report import caution_on_few_draws
from ..advice.gain import (
    GAIN_WARNING,
    assumed_condition,
    describe_assumption,
    describe_change,
    expectation_differs,
    gain_rests_on_unmonitored,
    today_is_as_good,
)
from ..advice.presentation import KG_S, RateUnit, describe_request, format_percent, is_large, rank_wells
from ..advice.unmonitored import describe_share
from . import PALE, ROLE_COLOURS, check_picture_path, picture
from .field_map import draw_map, map_size
from .figure import add_titles
from .marks import HALOS, TIED_KEY, Mark, mark_wells

_STATUS_WORDS = {
    "optimal": "It is optimal for the costs as given.",
    "local": "It is a local minimum.",
    "limit": "It is not proven the best.",
}
_MOST_BARS = 25  # On each side of a large field.


def draw_plan(plan: Plan, path: FilePath | None = None, unit: RateUnit = KG_S) -> Figure:
    """The plan's picture, which is also saved if there is a path."""
    problem, well_data = plan.problem, plan.problem.field.well_data
    check_picture_path(path, well_data.source, problem.deck)
    marks = mark_wells(plan, unit)
    points = np.column_stack([well_data.get("x"), well_data.get("y")])
    has_position = ~np.isnan(points).any(axis=1)

    caption = _caption(plan, unit)
    if has_position.any() and not has_position.all():
        caption.append(f"No map: {problem.field.wells[has_position.argmin()]} lacks x or y.")

    if has_position.all():
        width, height = map_size(marks)
    else:
        marks, left_out = _choose_bars(plan, marks)
        width, height = 9, 2.8 + 0.2 * len(marks)
        if left_out:
            caption.append(f"Not shown: {counted(left_out, 'well')} with a smaller change or none.")
    with picture(path, width, height) as figure:
        axes = figure.add_subplot()
        add_titles(axes, problem.title, _headline(plan), caption)
        if has_position.all():
            draw_map(axes, plan, marks, points, unit)
        else:
            _draw_bars(axes, marks, unit)
    return figure


def _headline(plan: Plan) -> str:
    """The gain over today, or else B, in one line. The expected figure leads."""
    if today_is_as_good(plan):
        return "Change nothing: today's rates are as good as this plan"
    if not expectation_differs(plan):
        name = "Expected B" if plan.network.unmonitored.any() and plan.current_index is not None else "B"
        return _state_index(name, plan.breakthrough_index, plan.current_index)
    condition = f"if unmonitored pairs are {assumed_condition(plan)}"
    if plan.expected_index is None:
        return f"{_state_index('B', plan.breakthrough_index, plan.current_index)} {condition}"
    if plan.current_index is None:
        as_costed = format_number(plan.breakthrough_index)
    else:
        as_costed = describe_change(plan.breakthrough_index, plan.current_index).removesuffix(" than today")
    expected = _state_index("Expected B", plan.expected_index, plan.expected_current_index)
    return f"{expected} ({as_costed} {condition})"


def _state_index(name: str, index: float, index_today: float | None) -> str:
    if index_today is None:
        return f"{name} = {format_number(index)}"
    return f"{name} is {describe_change(index, index_today)}"


def _caption(plan: Plan, unit: RateUnit) -> list[str]:
    """What was asked, and how far to trust the plan, in lines."""
    lines = [f"{describe_request(plan.problem, unit)} {_STATUS_WORDS[plan.status]}"]
    if plan.today and plan.current_index is not None and not has_todays_totals(plan, plan.today):
        lines.append("The plan's totals are not today's, so the comparison is not like for like.")
    if plan.unmonitored_share:
        lines.append(describe_share(format_percent(plan.unmonitored_share), describe_assumption(plan)))
    if gain_rests_on_unmonitored(plan):
        lines.append(GAIN_WARNING)
    if plan.confidence:
        lines += _describe_draws(plan, plan.confidence)
    if any(well.tied for well in plan.wells):
        lines.append(TIED_KEY)
    return lines


def _describe_draws(plan: Plan, confidence: Confidence) -> list[str]:
    errors = f"With each cost {100 * confidence.error:g}% off"
    kinds = {errors: confidence.data}
    if plan.network.unmonitored.any():
        kinds = {
            f"{errors} and the unmonitored pairs unknown": confidence.with_unmonitored,
            f"{errors} and the unmonitored pairs as assumed": confidence.data,
        }
    lines = []
    for lead, spread in kinds.items():
        results = []
        if spread.beats_today is not None and changed_wells(plan):
            results.append(f"beats today in {format_percent(spread.beats_today)}")
        if spread.best_share is not None:
            results.append(f"stays the best in {format_percent(spread.best_share)}")
        if results:
            lines.append(f"{lead}, the plan {' and '.join(results)} of draws.")
    return lines + caution_on_few_draws(confidence)


def _choose_bars(plan: Plan, marks: list[Mark]) -> tuple[list[Mark], int]:
    """The wells that get a bar, with the injectors first, and the number that a large field leaves out."""
    mark_of = {mark.well: mark for mark in marks if mark.well.rate is not None}
    chosen = []
    for role in (INJECTOR, PRODUCER):
        wells = rank_wells(mark_of, role)
        if is_large(marks):
            wells = rank_wells((notable_wells(plan, role) or wells)[:_MOST_BARS])
        chosen += [mark_of[well] for well in wells]
    return chosen, len(mark_of) - len(chosen)


def _draw_bars(axes: Axes, marks: list[Mark], unit: RateUnit) -> None:
    roles = np.array([mark.well.role for mark in marks])
    rows = np.arange(len(marks)) + np.where(roles == PRODUCER, 0.6, 0)  # A gap parts the two sides.
    in_kg_s = [(mark.well.rate, mark.well.max_rate or mark.well.rate, mark.rate_today) for mark in marks]
    rates, limits, today = np.array(in_kg_s, dtype=float).T / unit.size

    axes.barh(rows, limits, color=PALE, label="unused capacity")
    for role, colour in ROLE_COLOURS.items():
        if role in roles:
            axes.barh(rows[roles == role], rates[roles == role], color=colour, label=role)
    if not np.isnan(today).all():
        tick: dict[str, Any] = {"color": "black", "markersize": 11, "markeredgewidth": 2, "clip_on": False}
        axes.plot(today, rows, "|", **tick, label="today")
    for firmness, halo in HALOS.items():
        chosen = rows[[mark.firmness == firmness for mark in marks]]
        if len(chosen):
            at_right_edge: dict[str, Any] = halo | {"s": 60, "transform": axes.get_yaxis_transform()}
            axes.scatter([0.985] * len(chosen), chosen, **at_right_edge, label=firmness.value)

    ends = np.fmax(limits, today)
    for row, end, mark in zip(rows, ends, marks, strict=True):
        axes.annotate(mark.text, (end, row), (4, 0), textcoords="offset points", va="center", size=8)
    names = [mark.well.well + (" (never monitored)" if mark.never_monitored else "") for mark in marks]
    axes.set_yticks(rows, names)
    axes.set_xlabel(f"Rate ({unit.name}); on each side, shut wells first, then by cost")
    axes.set(xlim=(0, 1.35 * ends.max() or 1), ylim=(rows[-1] + 0.8, -0.8))
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
