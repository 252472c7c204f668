"""A plan as a map of the field, or as bars where the wells have no positions."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...model.plan import Plan
from ...model.quantities import PRODUCER
from ...text.decoding import FilePath
from ...text.files import check_outputs
from ...text.layout import format_number as number
from ...text.layout import wrapped
from ..advice.confidence import spreads
from ..advice.ranking import ranked
from ..advice.report import gain, request
from ..advice.wording import KG_S, RateUnit, percent
from . import PALE, ROLE_COLOURS, picture
from .map import draw_map, map_size
from .marks import HALOS, Mark, marks_of

_STATUS = {
    "optimal": "Optimal for the costs as given",
    "local": "A local minimum",
    "limit": "Not proven the best",
}


def draw_plan(plan: Plan, path: FilePath, unit: RateUnit = KG_S) -> None:
    problem, data, marks = plan.problem, plan.problem.field.well_data, marks_of(plan, unit)
    check_outputs([path], [data.source, problem.deck])
    points = np.column_stack([data.get("x"), data.get("y")])
    placed = ~np.isnan(points).any(axis=1)
    summary = [f"B = {number(plan.breakthrough_index)}{gain(plan)}.", f"{_STATUS[plan.status]}."]
    if plan.confidence and (shares := [percent(spread.best_share or 0) for spread in spreads(plan)]):
        unknown = f", and in {shares[-1]} with the unmonitored pairs unknown too" * (len(shares) > 1)
        summary.append(
            f"With costs {100 * plan.confidence.error:g}% off, the best in {shares[0]} of draws{unknown}."
        )
    elif plan.unmonitored_share:
        summary.append(f"{percent(plan.unmonitored_share)} of the flow rests on unmonitored pairs.")
    if placed.any() and not placed.all():
        summary.append(f"No map: {problem.field.wells[placed.argmin()]} lacks x or y.")
    with picture(path, *(map_size(marks) if placed.all() else (8.5, 2.4 + 0.2 * len(points)))) as figure:
        axes = figure.add_subplot()
        texts = problem.title, request(problem, unit), " ".join(summary)
        axes.set_title("\n".join(line for text in texts for line in wrapped(text)), size=10)
        if placed.all():
            draw_map(axes, plan, marks, points, unit)
        else:
            _bars(axes, plan, marks, unit)


def _bars(axes: Axes, plan: Plan, marks: list[Mark], unit: RateUnit) -> None:
    by_well = {mark.well: mark for mark in marks}
    wells = [w for role in ROLE_COLOURS for w in ranked(plan.wells) if w.role == role and w.rate is not None]
    marks = [by_well[well] for well in wells]
    rows = np.arange(len(wells)) + np.array([0.6 * (well.role == PRODUCER) for well in wells])
    figures = [(m.well.rate, m.well.max_rate or m.well.rate, m.today) for m in marks]
    rates, limits, today = np.array(figures, dtype=float).T / unit.size
    axes.barh(rows, limits, color=PALE, label="unused capacity")
    for role, colour in ROLE_COLOURS.items():
        if (own := np.array([well.role == role for well in wells])).any():
            axes.barh(rows[own], rates[own], color=colour, label=role)
    if not np.isnan(today).all():
        axes.plot(
            today, rows, "|", color="black", markersize=11, markeredgewidth=2, label="today", clip_on=False
        )
    for level, halo in HALOS.items():
        if own_rows := [row for row, mark in zip(rows, marks, strict=True) if mark.firmness == level]:
            small: dict[str, Any] = halo | {"s": 60, "transform": axes.get_yaxis_transform()}
            axes.scatter([0.985] * len(own_rows), own_rows, **small)
    for row, end, mark in zip(rows, np.fmax(limits, today), marks, strict=True):
        axes.annotate(mark.text, (end, row), (4, 0), textcoords="offset points", va="center", size=8)
    axes.set_yticks(rows, [mark.well.well + " (never monitored)" * mark.untested for mark in marks])
    axes.set_xlabel(f"Rate ({unit.name}); on each side, shut wells first, then by cost")
    axes.set(xlim=(0, 1.35 * np.fmax(limits, today).max() or 1), ylim=(rows[-1] + 0.8, -0.8))
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
