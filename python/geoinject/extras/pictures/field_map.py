"""A plan on a map: which wells change, which way, and because of which arcs."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..._fortran import Floats
from ...model.ordering import largest_first
from ...model.plan import Plan
from ..advice.presentation import format_percent
from .figure import KEY_PLACE, short_name
from .labels import place_labels
from .marks import draw_wells
from .reasons import Arc, Reasons

_MOST_ARCS = 20
_LEAST_SHARE = 0.01  # Of what the cuts avoid.
_WIDTHS = (0.8, 6.0)  # Of the thinnest line and the thickest, in points.
_LINE: dict[str, Any] = {"color": "#999999", "solid_capstyle": "butt"}
# The three kinds of line in Figure 14 of the thesis, each with its least recovery.
_LEAST_RECOVERY = {"f above 1%": 0.01, "f 0.1% to 1%": 0.001, "f under 0.1%": 0}
_DASHES = {"f 0.1% to 1%": "--", "f under 0.1%": ":", "assumed arc": "-."}


def choose_arcs(reasons: Reasons, named: list[int]) -> tuple[list[Arc], str]:
    """The monitored arcs that count most, with the arc behind each named cut, and a sentence on them."""
    parts = np.where(reasons.assumed, 0, reasons.parts)
    least = _LEAST_SHARE * parts.sum() if reasons.are_avoided else 0  # Figure 14 has even the faintest.
    large = [(i, j) for i, j in np.argwhere(parts > least).tolist()]
    largest = [large[k] for k in largest_first([parts[arc] for arc in large])[:_MOST_ARCS]]
    arcs = list(dict.fromkeys(largest + [arc for k in named if (arc := reasons.behind(k))]))
    if not parts.any():
        return arcs, ""
    share = format_percent(sum(parts[arc] for arc in arcs) / parts.sum())
    whole = "the B that the cuts avoid" if reasons.are_avoided else "B"
    where = " on monitored pairs" if reasons.assumed.any() else ""
    return arcs, f"The arcs drawn make up {share} of {whole}{where}. The widest count most."


def draw_map(
    axes: Axes, plan: Plan, reasons: Reasons, named: list[int], arcs: list[Arc], points: Floats
) -> None:
    """`points` holds each well's x and y."""
    marks, kinds = reasons.marks, [_kind_of_line(plan, reasons, arc) for arc in arcs]
    draw_wells(axes, marks, named, points)
    lines = points[np.array(arcs, dtype=int).reshape(-1, 2)]
    for arc, line, kind in zip(arcs, lines, kinds, strict=True):
        width = np.interp(reasons.parts[arc], (0, reasons.parts.max()), _WIDTHS)
        axes.plot(*line.T, **_LINE, linestyle=_DASHES.get(kind, "-"), linewidth=width)
    for kind in dict.fromkeys(kinds):
        axes.plot([], [], **_LINE, linestyle=_DASHES.get(kind, "-"), label=kind)
    axes.legend(**KEY_PLACE)
    axes.set(xlabel="x (m)", ylabel="y (m)")
    axes.ticklabel_format(style="plain")
    axes.margins(0.09)
    axes.set_aspect("equal", adjustable="datalim")

    texts = {}
    for place, k in enumerate(named):
        # In a large field an arc may be too short to see, and its other end may have no name.
        reason = reasons.describe(k) if len(named) < len(marks) else ""
        texts[place] = f"{short_name(marks[k].well.well)}\n{marks[k].text}\n{reason}".rstrip()
    kept_clear = points[list(dict.fromkeys([*named, *(k for arc in arcs for k in arc)]))]
    for place, label in place_labels(axes, kept_clear, texts, lines, marker=7).items():
        label.set_color(marks[named[place]].colour)


def _kind_of_line(plan: Plan, reasons: Reasons, arc: Arc) -> str:
    """Its words in the key. Where the cost is the recovery alone, the line shows that as Figure 14 does."""
    if reasons.assumed[arc]:
        return "assumed arc"
    if [term.name for term in plan.problem.factors] == ["f"]:
        field = plan.problem.field
        [recovery] = field.arc_data.get("f")[(field.pairs == arc).all(axis=1)]
        return next(kind for kind, least in _LEAST_RECOVERY.items() if recovery >= least)
    return "arc behind a cut" if reasons.are_avoided else "arc in use"
