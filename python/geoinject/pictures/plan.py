"""A plan as a map of the field, or as bars where the wells have no positions."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from .._fortran import Floats
from ..advice.ranking import arc_shares, ranked
from ..advice.report import request
from ..methods.costs import Grid
from ..model.plan import Plan, Well
from ..model.quantities import INJECTOR, PRODUCER
from ..text.decoding import FilePath
from ..text.files import check_outputs
from ..text.layout import figure as number
from ..text.layout import wrapped
from . import GREY, PALE, ROLE_COLOURS, picture
from .labels import place_labels

_MARKERS = {INJECTOR: "v", PRODUCER: "o"}
_FILLS = {"full": "full", "throttled": "left", "shut": "full", "given": "full"}
_MOST_ARCS, _MOST_LABELS, _FAINT = 80, 120, 0.002
# The three kinds of line in Figure 14 of the thesis.
_RECOVERIES: dict[str, tuple[float, Any]] = {
    "f above 1%": (0.01, "-"),
    "f 0.1% to 1%": (0.001, (0, (5, 2))),
    "f under 0.1%": (0, (0, (1.5, 1.5))),
}


def draw_plan(plan: Plan, path: FilePath) -> None:
    problem, data = plan.problem, plan.problem.field.well_data
    check_outputs([path], [data.source, problem.deck])
    points = np.column_stack([data.get("x"), data.get("y")])
    mapped = not np.isnan(points).any()
    size = max(1.0, min(len(points), _MOST_LABELS) / 30) ** 0.5
    with picture(path, *((9 * size, 7 * size) if mapped else (7.5, 1.8 + 0.2 * len(points)))) as figure:
        axes = figure.add_subplot()
        summary = f"B = {number(plan.breakthrough_index)} ({plan.status})."
        if plan.unmonitored_share:
            summary += f" {plan.unmonitored_share:.0%} of the flow rests on unmonitored pairs."
        if not mapped and not np.isnan(points).all():
            summary += f" No map: {problem.field.wells[np.isnan(points).any(axis=1).argmax()]} lacks x or y."
        axes.set_title(
            "\n".join(wrapped(problem.title) + wrapped(request(problem)) + wrapped(summary)), size=10
        )
        if mapped:
            _map(axes, plan, points)
        else:
            _bars(axes, plan)


def _symbol(role: str, state: str) -> dict[str, Any]:
    colour = ROLE_COLOURS[role]
    return {
        "marker": _MARKERS[role],
        "markersize": 12 if role == INJECTOR else 10,
        "fillstyle": _FILLS[state],
        "markerfacecolor": "white" if state == "shut" else colour,
        "markerfacecoloralt": "white",
        "markeredgecolor": colour,
        "markeredgewidth": 1.3,
        "linestyle": "none",
    }


def _rate(well: Well) -> str:
    rate = number(well.rate, 3)
    return {"shut": "shut", "throttled": f"{rate} of {number(well.max_rate, 3)}"}.get(well.state, rate)


def _width(share: float) -> float:
    return 0.5 + 22 * share if share < 0.25 else 6 + 4 * (share - 0.25)


def _map(axes: Axes, plan: Plan, points: Floats) -> None:
    network, shares = plan.network, arc_shares(plan)
    by_recovery = any(term.name == "f" for term in plan.problem.factors)
    recovery = Grid(plan.problem.field).listed("f")
    largest = np.argsort(-shares, axis=None, kind="stable")[:_MOST_ARCS]
    arcs = [
        divmod(int(k), shares.shape[1]) for k in largest if shares.flat[k] > (0 if by_recovery else _FAINT)
    ]
    lines = np.array([points[network.wells[[i, network.m + j]]] for i, j in arcs]).reshape(-1, 2, 2)
    for arc, line in zip(arcs, lines, strict=True):
        styles = [style for least, style in _RECOVERIES.values() if by_recovery and recovery[arc] >= least]
        axes.plot(
            *line.T,
            color=GREY,
            alpha=0.45,
            linewidth=_width(shares[arc]),
            linestyle=[*styles, "-"][0],
            zorder=1,
        )
    for well, point in zip(plan.wells, points, strict=True):
        axes.plot(*point, **_symbol(well.role, well.state), zorder=4)

    kinds = [
        (role, state)
        for role in _MARKERS
        for state in _FILLS
        if any(w[1] == role and w.state == state for w in plan.wells)
    ]
    keys = [
        Line2D([], [], label=role if s == "given" else f"{role}, {s}", **_symbol(role, s))
        for role, s in kinds
    ]
    sizes = [share for share in (0.01, 0.05, 0.25) if share < 2.5 * shares.max()]
    keys += [
        Line2D([], [], color=GREY, alpha=0.45, linewidth=_width(s), label=f"{s:.0%} of B") for s in sizes
    ]
    if by_recovery:
        keys += [
            Line2D([], [], color=GREY, linestyle=style, label=name)
            for name, (_, style) in _RECOVERIES.items()
        ]
    drawn = sum(shares[arc] for arc in arcs)
    title = "Rates in kg/s" + f"\nArcs shown: {drawn:.0%} of B" * bool(arcs)
    axes.legend(
        handles=keys, title=title, loc="upper left", bbox_to_anchor=(1, 1), labelspacing=0.9, alignment="left"
    )
    axes.set(xlabel="x (m)", ylabel="y (m)")
    axes.ticklabel_format(style="plain")
    axes.margins(0.09)
    axes.set_aspect("equal", adjustable="datalim")

    labelled = sorted(range(len(points)), key=lambda k: plan.wells[k].role != INJECTOR)
    labelled = (
        labelled if len(points) <= _MOST_LABELS else [k for k in labelled if plan.wells[k].role == INJECTOR]
    )
    labelled = labelled[:_MOST_LABELS]
    wells = [plan.wells[k] for k in labelled]
    texts = [well.well if well.rate is None else f"{well.well}\n{_rate(well)}" for well in wells]
    place_labels(axes, points[labelled], texts, lines, 8)


def _bars(axes: Axes, plan: Plan) -> None:
    wells = [
        well
        for role in _MARKERS
        for well in ranked(plan.wells)
        if well.role == role and well.rate is not None
    ]
    rows = np.arange(len(wells)) + np.array([0.6 * (well.role == PRODUCER) for well in wells])
    rates, limits = [well.rate or 0 for well in wells], [well.max_rate or well.rate or 0 for well in wells]
    capacity = axes.barh(rows, limits, color=PALE)
    axes.barh(rows, rates, color=[ROLE_COLOURS[well.role] for well in wells])
    axes.bar_label(capacity, [_rate(well) for well in wells], padding=3, size=8)
    axes.set_yticks(rows, [well.well for well in wells])
    axes.set(xlabel="Rate (kg/s); on each side, shut wells first, then by cost", ylim=(rows[-1] + 0.8, -0.8))
    axes.margins(x=0.12)
    keys = [Patch(color=colour, label=role) for role, colour in ROLE_COLOURS.items()]
    axes.legend(
        handles=[*keys, Patch(color=PALE, label="unused capacity")], loc="upper left", bbox_to_anchor=(1, 1)
    )
