"""A plan on a map: each well's action, the arcs that make up B, and the arcs that shut a well."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ..._fortran import Floats
from ...model.costs import ArcGrid
from ...model.ordering import largest_first
from ...model.plan import Plan
from ...model.quantities import INJECTOR, PRODUCER
from ..advice.presentation import RateUnit, format_percent
from . import GREY, ROLE_COLOURS
from .labels import place_labels
from .marks import HALOS, Mark

Arc = tuple[int, int]
"""A row and a column of the network's costs."""

_MARKERS = {INJECTOR: "v", PRODUCER: "o"}
_FILL_STYLES = {"full": "full", "throttled": "left", "shut": "full", "given": "full"}
_ALL_NAMED = 120  # In a field of more wells, a producer goes unnamed if it runs in full or as today.

_LAYERS = {INJECTOR: 6, PRODUCER: 4}  # The injectors are drawn over all else.
_INJECTOR_CLEARANCE = 11  # Between their centres, in points.
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))

_MOST_ARCS = 80
_MOST_ASSUMED_ARCS = 20  # They are many and much alike, and would bury the measured ones.
_LEAST_SHARE = 0.002  # An arc with less of B is not drawn, unless its line can show its recovery.
# The three kinds of line in Figure 14 of the thesis: the least recovery of each, and its dashes.
_RECOVERY_LINES: dict[str, tuple[float, Any]] = {
    "f above 1%": (0.01, "-"),
    "f 0.1% to 1%": (0.001, (0, (5, 2))),
    "f under 0.1%": (0, (0, (1.5, 1.5))),
}

# An arc whose cost is assumed differs from a measured one in both its colour and its dashes.
_ASSUMED_LINE: dict[str, Any] = {"color": "#E69F00", "linestyle": (0, (6, 1.5, 1, 1.5, 1, 1.5))}

_AVOIDED_COLOUR = "#CC79A7"
_MOST_AVOIDED = 3  # The most arcs that are drawn for a shut well.
_LEAST_AVOIDED = 0.15  # Each of them costs at least this share of the costliest.


def map_size(marks: list[Mark]) -> tuple[float, float]:
    """The width and the height in inches, with room for every label."""
    scale = max(1.0, len(_labels(marks)) / 30, len(marks) / 120) ** 0.5
    return 9 * scale, 7 * scale


def draw_map(axes: Axes, plan: Plan, marks: list[Mark], points: Floats, unit: RateUnit) -> None:
    """`marks` and `points`, which holds x and y, have an item for each well."""
    points = _part_injectors(axes, marks, points)
    _draw_wells(axes, marks, points)
    used_lines, share_drawn = _draw_used_arcs(axes, plan, points)
    avoided_lines = _draw_avoided_arcs(axes, plan, marks, points)

    title = f"Rates in {unit.name}"
    if any(mark.changed for mark in marks):
        title += ",\ntoday \u2192 planned"
    if share_drawn:
        title += f"\nArcs drawn: {format_percent(round(share_drawn, 9))} of B"
    axes.legend(title=title, loc="upper left", bbox_to_anchor=(1, 1), labelspacing=1.1, alignment="left")
    axes.set(xlabel="x (m)", ylabel="y (m)")
    axes.ticklabel_format(style="plain")
    axes.margins(0.09)
    axes.set_aspect("equal", adjustable="datalim")

    has_halos = any(mark.never_monitored or mark.firmness is not None for mark in marks)
    lines = np.concatenate([used_lines, avoided_lines])
    place_labels(axes, points, _labels(marks), lines, marker=10.0 if has_halos else 7.0)


def _labels(marks: list[Mark]) -> dict[int, str]:
    """The text beside each well that has any, by the well's index."""
    labels = {}
    for k, mark in enumerate(marks):
        stays_as_today = mark.rate_today is not None and not mark.changed
        is_cut = mark.state in ("shut", "throttled") and not stays_as_today
        if mark.well.role == INJECTOR or is_cut or len(marks) <= _ALL_NAMED:
            labels[k] = f"{mark.well.well}\n{mark.text}".rstrip()
    return labels


def _part_injectors(axes: Axes, marks: list[Mark], points: Floats) -> Floats:
    """Where to draw each well. An injector that another would hide, as on one pad, is moved aside.

    A line joins it to its true position.
    """
    _, height = map_size(marks)
    metres_per_point = (np.ptp(points, axis=0).max() or 1.0) / (0.7 * 72 * height)  # Near enough.
    clearance = _INJECTOR_CLEARANCE * metres_per_point
    drawn_at = points.copy()
    placed: list[int] = []
    for k in (k for k, mark in enumerate(marks) if mark.well.role == INJECTOR):
        step = 0
        while placed and np.linalg.norm(drawn_at[placed] - drawn_at[k], axis=1).min() < clearance:
            step += 1  # Along the spiral of a sunflower's seeds, which fills the plane evenly.
            angle = step * _GOLDEN_ANGLE
            radius = 1.01 * clearance * np.sqrt(step)
            drawn_at[k] = points[k] + radius * np.array([np.cos(angle), np.sin(angle)])
        placed.append(k)
        if step:
            axes.plot(*np.array([points[k], drawn_at[k]]).T, color="black", linewidth=0.7, zorder=4)
    return drawn_at


def _draw_wells(axes: Axes, marks: list[Mark], points: Floats) -> None:
    for role in _MARKERS:
        for state in _FILL_STYLES:
            chosen = points[[(mark.well.role, mark.state) == (role, state) for mark in marks]]
            if len(chosen):
                label = role if state == "given" else f"{role}, {state}"
                axes.plot(*chosen.T, **_well_symbol(role, state), label=label, zorder=_LAYERS[role])
    chosen = points[[mark.never_monitored for mark in marks]]
    if len(chosen):
        ring: dict[str, Any] = {"s": 330, "c": "none", "edgecolors": "black", "linestyle": ":"}
        axes.scatter(*chosen.T, **ring, label="never monitored", zorder=4)
    for firmness, halo in HALOS.items():
        chosen = points[[mark.firmness == firmness for mark in marks]]
        if len(chosen):
            axes.scatter(*chosen.T, **halo, label=firmness.value, linewidth=0, zorder=2)


def _well_symbol(role: str, state: str) -> dict[str, Any]:
    colour = ROLE_COLOURS[role]
    return {
        "marker": _MARKERS[role],
        "markersize": 12 if role == INJECTOR else 10,
        "fillstyle": _FILL_STYLES[state],
        "markerfacecolor": "white" if state == "shut" else colour,
        "markerfacecoloralt": "white",
        "markeredgecolor": colour,
        "markeredgewidth": 1.3,
        "linestyle": "none",
    }


def _draw_used_arcs(axes: Axes, plan: Plan, points: Floats) -> tuple[Floats, float]:
    """Draw the largest parts of B, with their keys. Returns the lines' ends, and their share of B."""
    parts = plan.network.cost * plan.weights
    shares = parts / (parts.sum() or 1.0)
    shows_recovery = any(term.name == "f" for term in plan.problem.factors)
    least_share = 0 if shows_recovery else _LEAST_SHARE
    unmonitored = plan.network.unmonitored
    measured = _largest_arcs(np.where(unmonitored, 0, shares), _MOST_ARCS, least_share)
    assumed = _largest_arcs(np.where(unmonitored, shares, 0), _MOST_ASSUMED_ARCS, _LEAST_SHARE)
    arcs = measured + assumed

    recovery = ArcGrid(plan.problem.field).listed("f")
    lines = _line_ends(plan, points, arcs)
    for arc, line in zip(arcs, lines, strict=True):
        style = _ASSUMED_LINE
        if not unmonitored[arc]:
            style = {"color": GREY, "linestyle": _recovery_dashes(recovery[arc]) if shows_recovery else "-"}
        axes.plot(*line.T, **style, alpha=0.45, linewidth=_line_width(shares[arc]), zorder=1)

    # Lines with no points appear in the key alone.
    for share in (0.01, 0.05, 0.25):
        if share < 2.5 * shares.max():
            axes.plot([], [], color=GREY, alpha=0.45, linewidth=_line_width(share), label=f"{share:.0%} of B")
    if assumed:
        axes.plot([], [], **_ASSUMED_LINE, label="unmonitored arc,\ncost assumed")
    if shows_recovery and measured:
        for label, (_, dashes) in _RECOVERY_LINES.items():
            axes.plot([], [], color=GREY, linestyle=dashes, label=label)
    return lines, sum(shares[arc] for arc in arcs)


def _largest_arcs(shares: Floats, most: int, least_share: float) -> list[Arc]:
    """The arcs with the largest shares. Rounding keeps the last bit from choosing among equal ones."""
    largest = np.argsort(-shares.round(12), axis=None, kind="stable")[:most].tolist()
    return [divmod(k, shares.shape[1]) for k in largest if shares.flat[k] > least_share]


def _recovery_dashes(recovery: float) -> Any:
    for least, dashes in _RECOVERY_LINES.values():
        if recovery >= least:
            return dashes
    return "-"


def _line_width(share: float) -> float:
    """In points. It grows more slowly beyond a quarter of B, so that one arc cannot blot out the map."""
    return 0.5 + 22 * share if share < 0.25 else 6 + 4 * (share - 0.25)


def _draw_avoided_arcs(axes: Axes, plan: Plan, marks: list[Mark], points: Floats) -> Floats:
    """Draw the measured arcs that are the reason for shutting each shut well. Returns the lines' ends."""
    arcs = [arc for mark in marks if mark.state == "shut" for arc in _costliest_arcs(plan, mark.element)]
    lines = _line_ends(plan, points, arcs)
    if arcs:
        label = "costliest measured\narcs of a shut well"
        axes.add_collection(
            LineCollection(list(lines), color=_AVOIDED_COLOUR, alpha=0.55, lw=0.9, label=label, zorder=1)
        )
    return lines


def _costliest_arcs(plan: Plan, element: int) -> list[Arc]:
    """The monitored arcs that would add most to B if this shut well ran."""
    m, cost, weight = plan.network.m, plan.network.cost, plan.problem.rules.weight
    unmonitored = plan.network.unmonitored
    injects = element < m
    # An arc would add its cost times the rise in its weight, as this well's rate goes from 0 to 1.
    other_side = plan.rates[m:] if injects else plan.rates[:m]
    one, zero = np.ones_like(other_side), np.zeros_like(other_side)
    if injects:
        added = cost[element] * (weight(one, other_side) - weight(zero, other_side))
    else:
        added = cost[:, element - m] * (weight(other_side, one) - weight(other_side, zero))
    added[unmonitored[element] if injects else unmonitored[:, element - m]] = 0
    costliest = largest_first(added)[:_MOST_AVOIDED]
    costliest = [k for k in costliest if added[k] > _LEAST_AVOIDED * added.max()]
    return [(element, k) if injects else (k, element - m) for k in costliest]


def _line_ends(plan: Plan, points: Floats, arcs: list[Arc]) -> Floats:
    """By arc, by end, and by coordinate."""
    elements = np.array(arcs, dtype=int).reshape(-1, 2) + np.array([0, plan.network.m])
    return points[plan.network.wells[elements]]
