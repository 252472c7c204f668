"""A plan on a map: each well's action, the arcs that make up B, and those that shut a well."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ..._fortran import Floats
from ...model.costs import ArcGrid
from ...model.plan import Plan
from ...model.quantities import INJECTOR, PRODUCER
from ..advice.ranking import arc_shares
from ..advice.wording import RateUnit, percent
from . import GREY, ROLE_COLOURS
from .labels import place_labels
from .marks import HALOS, Mark

_MARKERS = {INJECTOR: "v", PRODUCER: "o"}
_FILLS = {"full": "full", "throttled": "left", "shut": "full", "given": "full"}
_MOST_ARCS, _FAINT = 80, 0.002
_ALL_NAMED = 120  # In a larger field, a producer that stays at its full rate goes unnamed.
_DEAREST, _DEAR = 3, 0.15  # The most arcs drawn for a shut well, and their least share of its dearest.
_AVOIDED = "#CC79A7"
# The three kinds of line in Figure 14 of the thesis.
_RECOVERIES: dict[str, tuple[float, Any]] = {
    "f above 1%": (0.01, "-"),
    "f 0.1% to 1%": (0.001, (0, (5, 2))),
    "f under 0.1%": (0, (0, (1.5, 1.5))),
}


def map_size(marks: list[Mark]) -> tuple[float, float]:
    """In inches, with room for every label."""
    scale = max(1.0, len(_named(marks)) / 30, len(marks) / 120) ** 0.5
    return 9 * scale, 7 * scale


def draw_map(axes: Axes, plan: Plan, marks: list[Mark], points: Floats, unit: RateUnit) -> None:
    for role in _MARKERS:
        for state in _FILLS:
            if len(own := points[[(mark.well.role, mark.state) == (role, state) for mark in marks]]):
                label = role if state == "given" else f"{role}, {state}"
                axes.plot(*own.T, **_symbol(role, state), label=label, zorder=4)
    if len(own := points[[mark.untested for mark in marks]]):
        axes.scatter(
            own[:, 0],
            own[:, 1],
            s=330,
            c="none",
            edgecolors="black",
            linestyle=":",
            label="never monitored",
            zorder=4,
        )
    for level, halo in HALOS.items():
        if len(own := points[[mark.firmness == level for mark in marks]]):
            axes.scatter(*own.T, **halo, linewidth=0, zorder=2)
    used, drawn = _used_arcs(axes, plan, points)
    avoided = _ends(
        plan, points, [arc for mark in marks if mark.state == "shut" for arc in _dearest(plan, mark)]
    )
    if len(avoided):
        label = "dearest arcs of\na shut well"
        axes.add_collection(
            LineCollection(list(avoided), color=_AVOIDED, alpha=0.55, lw=0.9, label=label, zorder=1)
        )
    title = f"Rates in {unit.name}" + ",\ntoday \u2192 planned" * any(mark.changed for mark in marks)
    title += f"\nGrey arcs: {percent(round(drawn, 9))} of B" * bool(drawn)
    axes.legend(title=title, loc="upper left", bbox_to_anchor=(1, 1), labelspacing=1.1, alignment="left")
    axes.set(xlabel="x (m)", ylabel="y (m)")
    axes.ticklabel_format(style="plain")
    axes.margins(0.09)
    axes.set_aspect("equal", adjustable="datalim")
    texts = {k: f"{marks[k].well.well}\n{marks[k].text}".rstrip() for k in _named(marks)}
    ringed = any(mark.untested or mark.firmness is not None for mark in marks)
    place_labels(axes, points, texts, np.concatenate([used, avoided]), 10.0 if ringed else 7.0)


def _named(marks: list[Mark]) -> list[int]:
    return [
        k
        for k, mark in enumerate(marks)
        if len(marks) <= _ALL_NAMED
        or mark.state in ("shut", "throttled")
        or mark.well.role == INJECTOR
        or mark.changed
    ]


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


def _used_arcs(axes: Axes, plan: Plan, points: Floats) -> tuple[Floats, float]:
    """Draws the largest parts of B, with their keys. Returns their ends, and their share of B."""
    shares = arc_shares(plan)
    by_recovery = any(term.name == "f" for term in plan.problem.factors)
    recovery = ArcGrid(plan.problem.field).listed("f")
    largest = np.argsort(-shares, axis=None, kind="stable")[:_MOST_ARCS]
    arcs = [
        divmod(int(k), shares.shape[1]) for k in largest if shares.flat[k] > (0 if by_recovery else _FAINT)
    ]
    lines = _ends(plan, points, arcs)
    for arc, line in zip(arcs, lines, strict=True):
        styles = [style for least, style in _RECOVERIES.values() if by_recovery and recovery[arc] >= least]
        axes.plot(*line.T, color=GREY, alpha=0.45, lw=_width(shares[arc]), ls=[*styles, "-"][0], zorder=1)
    for share in (0.01, 0.05, 0.25):
        if share < 2.5 * shares.max():
            axes.plot([], [], color=GREY, alpha=0.45, linewidth=_width(share), label=f"{share:.0%} of B")
    for name, (_, style) in _RECOVERIES.items() if by_recovery and arcs else ():
        axes.plot([], [], color=GREY, linestyle=style, label=name)
    return lines, sum(shares[arc] for arc in arcs)


def _dearest(plan: Plan, mark: Mark) -> list[tuple[int, int]]:
    """The arcs that would add most to B if this shut well ran."""
    m, cost, weight, e = plan.network.m, plan.network.cost, plan.problem.rules.weight, mark.element
    others = plan.rates[m:] if e < m else plan.rates[:m]
    one, none = np.ones_like(others), np.zeros_like(others)
    if e < m:
        added = cost[e] * (weight(one, others) - weight(none, others))
    else:
        added = cost[:, e - m] * (weight(others, one) - weight(others, none))
    dearest = [
        k for k in np.argsort(-added, kind="stable")[:_DEAREST].tolist() if added[k] > _DEAR * added.max()
    ]
    return [(e, k) if e < m else (k, e - m) for k in dearest]


def _ends(plan: Plan, points: Floats, arcs: list[tuple[int, int]]) -> Floats:
    return points[
        plan.network.wells[np.array(arcs, dtype=int).reshape(-1, 2) + np.array([0, plan.network.m])]
    ]


def _width(share: float) -> float:
    return 0.5 + 22 * share if share < 0.25 else 6 + 4 * (share - 0.25)
