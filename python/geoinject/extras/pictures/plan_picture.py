"""A plan as a map of the field, or as bars where the wells have no positions."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...model.plan import Plan
from ...model.quantities import INJECTOR, PRODUCER
from ...text.decoding import FilePath
from ...text.layout import format_number, wrapped
from ..advice.confidence import spreads_to_report
from ..advice.plan_report import describe_gain
from ..advice.presentation import KG_S, RateUnit, describe_request, format_percent, rank_wells
from . import PALE, ROLE_COLOURS, check_picture_path, picture
from .field_map import draw_map, map_size
from .marks import HALOS, Mark, mark_wells

_STATUS_WORDS = {
    "optimal": "Optimal for the costs as given",
    "local": "A local minimum",
    "limit": "Not proven the best",
}


def draw_plan(plan: Plan, path: FilePath | None = None, unit: RateUnit = KG_S) -> Figure:
    """The plan's picture, which is also saved if there is a path."""
    problem, well_data = plan.problem, plan.problem.field.well_data
    check_picture_path(path, well_data.source, problem.deck)
    marks = mark_wells(plan, unit)
    points = np.column_stack([well_data.get("x"), well_data.get("y")])
    has_position = ~np.isnan(points).any(axis=1)

    summary = _summary(plan)
    if has_position.any() and not has_position.all():
        summary += f" No map: {problem.field.wells[has_position.argmin()]} lacks x or y."
    title = wrapped(problem.title) + wrapped(describe_request(problem, unit)) + wrapped(summary)

    width, height = map_size(marks) if has_position.all() else (8.5, 2.4 + 0.2 * len(marks))
    with picture(path, width, height) as figure:
        axes = figure.add_subplot()
        axes.set_title("\n".join(title), size=10)
        if has_position.all():
            draw_map(axes, plan, marks, points, unit)
        else:
            _draw_bars(axes, plan, marks, unit)
    return figure


def _summary(plan: Plan) -> str:
    text = f"B = {format_number(plan.breakthrough_index)}{describe_gain(plan)}. {_STATUS_WORDS[plan.status]}."
    shares = [format_percent(spread.best_share or 0) for spread in spreads_to_report(plan)]
    if plan.confidence and shares:
        text += f" With costs {100 * plan.confidence.error:g}% off, the best in {shares[0]} of draws"
        if len(shares) > 1:
            text += f", and in {shares[1]} with the unmonitored pairs unknown too"
        text += "."
    elif plan.unmonitored_share:
        text += f" {format_percent(plan.unmonitored_share)} of the flow rests on unmonitored pairs."
    return text


def _draw_bars(axes: Axes, plan: Plan, marks: list[Mark], unit: RateUnit) -> None:
    """A bar for each well that has a rate, with the injectors above the producers."""
    mark_of = {mark.well: mark for mark in marks}
    wells = rank_wells(plan.wells, INJECTOR) + rank_wells(plan.wells, PRODUCER)
    marks = [mark_of[well] for well in wells if well.rate is not None]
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
