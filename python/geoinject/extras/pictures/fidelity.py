"""Printed cost coefficients against computed ones, marked by grade."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..._fortran import Floats
from ...errors import InputError, abbreviate_list
from ...golden.cell_table import run_label
from ...golden.checks import REPRODUCED, Check
from ...golden.printed_numbers import last_digit_excess, parse_printed
from ...text.decoding import FilePath
from ...text.layout import counted
from . import BLUE, GREEN, GREY, PALE, VERMILION, picture
from .labels import place_labels

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SYMBOLS: dict[str, dict[str, Any]] = {
    "digits": {"marker": "o", "s": 11, "color": BLUE, "zorder": 2.2},
    "tolerance": {"marker": "D", "s": 11, "color": BLUE, "zorder": 2.2},
    "coarse": {"marker": "o", "s": 36, "edgecolor": GREEN, "facecolor": "none"},
    "input": {"marker": "+", "s": 36, "color": GREY},
    "fitted": {"marker": "v", "s": 36, "edgecolor": VERMILION, "facecolor": "none", "zorder": 2.4},
    "erratum": {"marker": "s", "s": 36, "edgecolor": "black", "facecolor": "none", "zorder": 2.4},
    "unexplained": {"marker": "^", "s": 36, "color": VERMILION, "zorder": 2.4},
    "failed": {"marker": "X", "s": 70, "color": VERMILION, "edgecolor": "black", "zorder": 2.6},
}
_LEGEND_NOTES = {
    "digits": ": agrees in every printed digit",
    "coarse": ": agrees in fewer digits than were printed",
    "input": ": follows from an input",
    "erratum": ": the printed value is wrong",
}
_MAX_LABELS = 30
_MAX_TICKS = 14
_LARGEST_VALUE = 1e300  # The axes need room above it.


class _LogScale(NamedTuple):
    """The scale of both axes. A log axis has no zero, so zero is drawn a decade below the least value."""

    zero: float
    ends: Floats
    ticks: dict[float, str]


def draw_fidelity(checks: Sequence[Check], path: FilePath) -> None:
    """Draw every coefficient above, and below it the differences of those that agree."""
    drawn, values = _coefficients(checks)
    if not drawn:
        raise InputError(f"{path}: these checks have no cost coefficient to draw")
    scale = _log_scale(values)
    points = values.clip(scale.zero)
    grades = np.array([check.grade for check in drawn])
    agreeing = np.array([check.outcome == REPRODUCED for check in drawn])
    excess = np.array(
        [last_digit_excess(c.cell.printed, v) for c, v in zip(drawn, values[:, 0], strict=True)]
    )

    with picture(path, 8, 8.6) as figure:
        upper, lower = figure.subplots(2, sharex=True, height_ratios=[3, 1])
        upper.plot(scale.ends, scale.ends, color=PALE, zorder=0)
        lower.axhspan(-0.5, 0.5, color=PALE, zorder=0)
        for grade, symbol in _SYMBOLS.items():
            in_grade = grades == grade
            if in_grade.any():
                label = f"{grade} ({in_grade.sum()}){_LEGEND_NOTES.get(grade, '')}"
                upper.scatter(*points[in_grade].T, label=label, **symbol)
                lower.scatter(points[in_grade & agreeing, 0], excess[in_grade & agreeing], **symbol)
        upper.set(xscale="log", yscale="log", ylabel="Printed")
        upper.set_title(f"{counted(len(drawn), 'cost coefficient')}, printed against computed", size=10)
        for axis in (upper.xaxis, upper.yaxis):
            axis.set_ticks(list(scale.ticks), list(scale.ticks.values()))
        upper.set(xlim=scale.ends, ylim=scale.ends)
        upper.minorticks_off()
        upper.legend(title="Grade", loc="upper left", alignment="left")
        lower.set(
            xlabel="Computed", ylabel="Computed less printed, in units\nof the last digit that was kept"
        )
        lower.set_title("Those that agree, closer up. In the grey band they are correctly rounded.", size=10)
        _label_mismatches(upper, drawn, points, scale)


def _coefficients(checks: Sequence[Check]) -> tuple[list[Check], Floats]:
    """The checks that can be drawn, and for each a row of its computed and its printed value."""
    drawn, values = [], []
    for check in checks:
        if check.cell.quantity not in ("coefficient", "scaled_coefficient"):
            continue
        computed = parse_printed(check.computed.split(" or ")[0])  # That of the cell's first deck.
        printed = parse_printed(check.cell.printed)
        if computed is not None and printed is not None and 0 <= printed < _LARGEST_VALUE:
            drawn.append(check)
            values.append((float(computed), float(printed)))
    return drawn, np.array(values)


def _log_scale(values: Floats) -> _LogScale:
    positive = values[values > 0] if values.any() else np.ones(1)
    low = math.floor(math.log10(positive.min()))
    high = math.ceil(math.log10(positive.max()) + 0.01)
    zero = 10.0 ** (low - 1)
    least = 10.0**low if values.all() else zero
    ticks = {10.0**power: f"1e{power}" for power in range(low, high + 1, 1 + (high - low) // _MAX_TICKS)}
    return _LogScale(zero, np.array([least / 3, 2 * 10.0**high]), ticks | {zero: "0"})


def _label_mismatches(axes: "Axes", drawn: list[Check], points: Floats, scale: _LogScale) -> None:
    # The cells of one run that are out by the same power of ten share a label.
    groups: dict[tuple[str, int], list[int]] = {}
    for k, check in enumerate(drawn):
        if check.outcome != REPRODUCED:
            power = round(math.log10(points[k, 1] / points[k, 0]))
            groups.setdefault((run_label(check.cell), power), []).append(k)
    labels = {}
    for (run, _), members in list(groups.items())[:_MAX_LABELS]:
        noun = "well" if len(members) == 1 else "wells"
        labels[members[0]] = f"{run}\n{noun} {abbreviate_list([drawn[k].cell.item for k in members], 6)}"

    # The labels keep off the diagonal, which is given in short pieces because the axes are not linear.
    steps = np.geomspace(scale.ends[0], scale.ends[1], 30)
    diagonal = np.column_stack([steps[:-1], steps[:-1], steps[1:], steps[1:]]).reshape(-1, 2, 2)
    place_labels(axes, points, labels, diagonal, 5)
