"""A plan as a map of the field, or as a chart of rates where the wells have no positions."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...model.plan import Plan
from ...model.quantities import INJECTOR
from ...text.decoding import FilePath
from ...text.layout import counted
from ..advice.changes import has_todays_totals
from ..advice.gain import describe_assumption, headline
from ..advice.presentation import KG_S, RateUnit, describe_request, format_percent
from ..advice.steam import describe_steam
from ..advice.unmonitored import describe_share
from . import check_picture_path, picture
from .field_map import choose_arcs, draw_map
from .figure import KEY_PLACE, TIED_KEY, add_titles, short_name
from .marks import Mark, draw_wells, mark_wells
from .reasons import Reasons

_STATUS_WORDS = {
    "optimal": "It is optimal for the costs as given.",
    "local": "It is a local minimum.",
    "limit": "It is not proven the best.",
}


def draw_plan(plan: Plan, path: FilePath | None = None, unit: RateUnit = KG_S) -> Figure:
    """The plan's picture, which is also saved if there is a path."""
    problem, well_data = plan.problem, plan.problem.field.well_data
    check_picture_path(path, well_data.source, problem.deck)
    marks = mark_wells(plan, unit)
    reasons = Reasons(plan, marks)
    named = reasons.leading_wells()
    points = np.column_stack([well_data.get("x"), well_data.get("y")])
    has_position = ~np.isnan(points).any(axis=1)
    caption = _caption(plan, marks, named, unit)

    with picture(path, 9, 7 if has_position.all() else 3 + 0.22 * len(named)) as figure:
        axes = figure.add_subplot()
        if has_position.all():
            arcs, on_arcs = choose_arcs(reasons, named)
            add_titles(axes, problem.title, headline(plan), [on_arcs, *caption])
            draw_map(axes, plan, reasons, named, arcs, points)
        else:
            if has_position.any():
                caption.append(f"No map: {problem.field.wells[has_position.argmin()]} lacks x or y.")
            add_titles(axes, problem.title, headline(plan), caption)
            _draw_chart(axes, reasons, named, unit)
    return figure


def _caption(plan: Plan, marks: list[Mark], named: list[int], unit: RateUnit) -> list[str]:
    """What the picture leaves out, what was asked, and how far to trust the plan, in lines."""
    lines = []
    if unnamed := sum(1 for k, mark in enumerate(marks) if mark.size and k not in named):
        lines.append(f"Not named: {counted(unnamed, 'other well')} that the plan cuts or raises.")
    if any(marks[k].well.tied for k in named):
        lines.append(TIED_KEY)
    lines.append(
        f"Rates are in {unit.name}. {describe_request(plan.problem, unit)} {_STATUS_WORDS[plan.status]}"
    )
    lines.append(" ".join(describe_steam(plan, unit)))
    if plan.today and plan.current_index is not None and not has_todays_totals(plan, plan.today):
        lines.append("The plan's totals are not today's, so the comparison is not like for like.")
    if plan.unmonitored_share:
        lines.append(describe_share(format_percent(plan.unmonitored_share), describe_assumption(plan)))
    return lines


def _draw_chart(axes: Axes, reasons: Reasons, named: list[int], unit: RateUnit) -> None:
    """A row for each named well, with a line from its rate before to a symbol at its planned rate."""
    named = sorted(named, key=lambda k: reasons.marks[k].well.role != INJECTOR)
    marks, rows = [reasons.marks[k] for k in named], list(range(len(named)))
    rates = np.array([(mark.before, mark.well.rate or 0) for mark in marks]) / unit.size
    for row, k, mark in zip(rows, named, marks, strict=True):
        axes.plot(rates[row], [row, row], color=mark.colour)
        reason, end = reasons.describe(k), (rates[row].max(), row)
        text = f"{mark.text} ({reason})" if reason else mark.text
        axes.annotate(text, end, (10, 0), textcoords="offset points", va="center", size=8, color=mark.colour)
    draw_wells(axes, marks, rows, np.column_stack([rates[:, 1], rows]))
    axes.set_yticks(rows, [short_name(mark.well.well) for mark in marks])
    width = rates.max() or 1
    axes.set(xlabel=f"Rate ({unit.name})", xlim=(-0.04 * width, 1.6 * width), ylim=(len(rows) - 0.3, -0.7))
    axes.legend(**KEY_PLACE)
