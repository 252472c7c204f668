"""geoinject sweep: solve, over a range of totals or of factors."""

import math
import re
from typing import Any

import click

from ..api.planning import convert_totals
from ..errors import InfeasibleError, InputError
from ..extras.advice import wording
from ..extras.advice.sweep_report import sweep_text
from ..extras.advice.sweeps import HEADER, MOST_POINTS, run_sweep
from ..extras.tables.field import read_field
from ..text.files import check_outputs
from ..text.layout import counted
from ..text.units import unit_size
from . import complain
from .options import FACTORS_HELP, planning, problem_options, usage
from .output import Output, format_of, output_options, plot_option
from .table_options import table_options

_STEPS = 10  # In a range that gives no step.
_AMOUNT = re.compile(r"\s*([-+]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*((?:[^\W\d_].*?)?)\s*")


def _totals(text: str) -> list[float | str]:
    """A unit after the last number holds for all that have none."""
    items = [[_AMOUNT.fullmatch(part) for part in item.split(":")] for item in text.split(",")]
    values: list[float | str] = []
    for item, typed in zip(items, text.split(","), strict=True):
        parts, last = [float(part[1]) for part in item if part], items[-1][-1]
        if not 1 <= len(parts) == len(item) <= 3 or not all(abs(part) < 1e300 for part in parts) or not last:
            raise InputError(f"{typed if last else text!r} is not a number, or a range such as 140:50:10")
        unit, *others = {part[2] or last[2] for part in item if part}
        if others or (unit and not last[2]):
            raise InputError(
                f"the units of {text!r} are unclear: give one at the end, as in '500:200:50 t/h'"
            )
        unit_size(unit, "kg/s")
        values += [f"{value!r} {unit}" if unit else value for value in _range(parts, typed)]
    return values


def _range(parts: list[float], typed: str) -> list[float]:
    start, stop, step = parts[0], parts[:2][-1], abs(parts[2]) if len(parts) == 3 else None
    step = (abs(stop - start) / _STEPS or 1) if step is None else step
    if abs(stop - start) >= step * MOST_POINTS:
        raise InputError(f"the step of {typed!r} is too small: a sweep has at most {MOST_POINTS:,} points")
    count = math.floor(abs(stop - start) / step + 1e-9) + 1
    steps = (start + k * math.copysign(step, stop - start) for k in range(1, count))
    return [start, *(round(value, 9) + 0.0 for value in steps)]


@click.command()
@click.option(
    "--injection",
    callback=usage(_totals),
    metavar="Q",
    help="One value, a list such as 140,100,90, or a range FROM:TO:STEP. In kg/s, unless a unit follows. "
    "Default: today's.",
)
@click.option("--production", callback=usage(_totals), metavar="Q", help="Likewise.")
@click.option(
    "--factors",
    required=True,
    multiple=True,
    metavar="NAMES",
    help=f"{FACTORS_HELP} Repeat it to vary the set.",
)
@problem_options
@table_options
@output_options
@plot_option
def sweep(
    wells: str,
    arcs: str | None,
    injection: list[float | str] | None,
    production: list[float | str] | None,
    rate_unit: str | None,
    reading: dict[str, Any],
    form: str | None,
    output: str | None,
    plot: str | None,
    **settings: Any,
) -> None:
    """Solve a field over a range of one total, or of factors.

    A point with no feasible plan is marked, and the sweep goes on. Ctrl-C gives the points done.
    """
    form, unit = format_of(form, output), wording.rate_unit(rate_unit)
    check_outputs([output, plot], [wells, arcs])
    field = read_field(wells, arcs, **reading)
    with planning(field, injection) as progress:
        asked = convert_totals(field, injection or [None], production or [None], rate_unit)
        result = run_sweep(*asked, progress=progress, **settings)
    if form != "text" or output:
        complain(
            "warning", *dict.fromkeys(note for point in result.points if point.wells for note in point.notes)
        )
    if result.points:
        with Output(output) as out:
            if form == "text":
                out.text(sweep_text(result, unit))
            else:
                out.table(form, "sweep", HEADER, result.rows())
    if result.stop:
        complain("warning", f"the sweep is not whole: it ends after {counted(len(result.points), 'point')}")
        raise result.stop
    if not any(point.wells for point in result.points):
        raise InfeasibleError("no point of the sweep is feasible")
    if plot is not None:
        from ..extras.pictures.sweep import draw_sweep

        draw_sweep(result, plot, unit)
