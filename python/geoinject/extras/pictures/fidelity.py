"""Printed cost coefficients against computed ones, marked by grade."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...errors import InputError, abbreviate_list
from ...golden.agreement import number
from ...golden.replay import REPRODUCED, Check
from ...text.decoding import FilePath
from ...text.layout import counted
from . import BLUE, GREEN, GREY, PALE, VERMILION, picture
from .labels import place_labels

_SYMBOLS: dict[str, dict[str, Any]] = {
    "digits": {"marker": "o", "s": 11, "color": BLUE, "zorder": 2.2},
    "coarse": {"marker": "o", "s": 36, "edgecolor": GREEN, "facecolor": "none"},
    "input": {"marker": "+", "s": 36, "color": GREY},
    "erratum": {"marker": "s", "s": 36, "edgecolor": "black", "facecolor": "none", "zorder": 2.4},
    "unexplained": {"marker": "^", "s": 36, "color": VERMILION, "zorder": 2.4},
    "failed": {"marker": "X", "s": 70, "color": VERMILION, "edgecolor": "black", "zorder": 2.6},
}
_MOST_LABELS = 30


def draw_fidelity(checks: Sequence[Check], path: FilePath) -> None:
    found = [
        (check, float(computed), float(printed))
        for check in checks
        if check.cell.quantity in ("coefficient", "scaled_coefficient")
        for computed, printed in [(number(check.computed.split(" or ")[0]), number(check.cell.printed))]
        if computed is not None and printed is not None and 0 <= printed < 1e300
    ]
    if not found:
        raise InputError(f"{path}: these checks have no cost coefficient to draw")
    values = np.array([row[1:] for row in found])
    positive = values[values > 0] if values.any() else np.ones(1)
    low, high = math.floor(math.log10(positive.min())), math.ceil(math.log10(positive.max()) + 0.01)
    zero = 10.0 ** (low - 1)  # A log axis has no zero, so it takes a tick of its own.
    points, grades = values.clip(zero), np.array([row[0].grade for row in found])
    agreeing = np.array([row[0].outcome == REPRODUCED for row in found]) & values.all(axis=1)
    ends = np.array([(zero if not values.all() else 10.0**low) / 3, 2 * 10.0**high])
    ticks = {10.0**k: f"1e{k}" for k in range(low, high + 1, 1 + (high - low) // 14)} | {zero: "0"}

    with picture(path, 8, 8.6) as figure:
        axes, lower = figure.subplots(2, sharex=True, height_ratios=[3.6, 1])
        axes.plot(ends, ends, color=PALE, zorder=0)
        lower.axhline(0, color=PALE, zorder=0)
        for grade, symbol in _SYMBOLS.items():
            if (own := grades == grade).any():
                axes.scatter(*points[own].T, label=f"{grade} ({own.sum()})", **symbol)
                computed, printed = points[own & agreeing].T
                lower.scatter(computed, 100 * (printed / computed - 1), **symbol)
        axes.set(xscale="log", yscale="log", ylabel="Printed")
        axes.set_title(f"{counted(len(found), 'cost coefficient')}, printed against computed", size=10)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_ticks(list(ticks), list(ticks.values()))
        axes.set(xlim=ends, ylim=ends)
        axes.minorticks_off()
        axes.legend(title="Grade", loc="upper left", alignment="left")
        lower.set(xlabel="Computed", ylabel="Printed less computed (%)")
        lower.set_title("Those that agree, closer up", size=10)

        # The cells of one run that are out by a like factor share a label.
        groups: dict[tuple[str, int], list[int]] = {}
        for k, (check, _, _) in enumerate(found):
            if check.outcome != REPRODUCED:
                run = f"{check.cell.source or check.cell.case}, {check.cell.row or check.cell.deck}"
                groups.setdefault((run, round(math.log10(points[k, 1] / points[k, 0]))), []).append(k)
        named = list(groups.items())[:_MOST_LABELS]
        texts = {
            own[
                0
            ]: f"{run}\nwell{'s' * (len(own) > 1)} {abbreviate_list([found[k][0].cell.item for k in own], 6)}"
            for (run, _), own in named
        }
        # The labels keep off the diagonal, which is given in short pieces because the axes are not linear.
        steps = np.geomspace(ends[0], ends[1], 30)
        diagonal = np.column_stack([steps[:-1], steps[:-1], steps[1:], steps[1:]]).reshape(-1, 2, 2)
        place_labels(axes, points, texts, diagonal, 5)
