"""geoinject sweep: solve, over a range of totals or of factors."""

import math
from typing import Any

import click

from ..advice.sweep_report import sweep_text
from ..advice.sweeps import HEADER, MOST_POINTS, run_sweep
from ..errors import InfeasibleError
from ..tables.field import read_field
from ..text.files import check_outputs
from . import complain
from .options import FACTORS_HELP, plot_option, problem_options
from .output import Output, format_of, output_options, search_progress

_STEPS = 10  # In a range that gives no step.


def _totals(context: click.Context, option: click.Parameter, text: str | None) -> list[float | None]:
    if text is None:
        return [None]
    values: list[float | None] = []
    for item in text.split(","):
        try:
            parts = [float(part) for part in item.split(":")]
        except ValueError:
            parts = []
        if not 1 <= len(parts) <= 3 or not all(abs(part) < 1e300 for part in parts):
            raise click.BadParameter(f"{item!r} is not a number, or a range such as 140:50:10")
        start, stop, step = parts[0], parts[:2][-1], abs(parts[2]) if len(parts) == 3 else None
        step = (abs(stop - start) / _STEPS or 1) if step is None else step
        if abs(stop - start) >= step * MOST_POINTS:
            raise click.BadParameter(
                f"the step of {item!r} is too small: a sweep has at most {MOST_POINTS:,} points"
            )
        count = math.floor(abs(stop - start) / step + 1e-9) + 1
        steps = (start + k * math.copysign(step, stop - start) for k in range(1, count))
        values += [start, *(round(value, 9) + 0.0 for value in steps)]
    return values


@click.command()
@click.option(
    "--injection",
    required=True,
    callback=_totals,
    metavar="Q",
    help="kg/s: one value, a list such as 140,100,90, or a range FROM:TO:STEP.",
)
@click.option("--production", callback=_totals, metavar="Q", help="Likewise.")
@click.option(
    "--factors",
    required=True,
    multiple=True,
    metavar="NAMES",
    help=f"{FACTORS_HELP} Repeat it to vary the set.",
)
@problem_options
@output_options
@plot_option
def sweep(
    wells: str,
    arcs: str | None,
    decimal: str | None,
    form: str | None,
    output: str | None,
    plot: str | None,
    **settings: Any,
) -> None:
    """Solve a field over a range of one total, or of factors.

    A point with no feasible plan is marked, and the sweep goes on.
    """
    form = format_of(form, output)
    check_outputs([output, plot], [wells, arcs])
    field = read_field(wells, arcs, decimal=decimal)
    with search_progress() as progress:
        result = run_sweep(field, progress=progress, **settings)
    if form != "text" or output:
        complain(
            "warning", *dict.fromkeys(w for point in result.points if point.plan for w in point.plan.warnings)
        )
    with Output(output) as out:
        if form == "text":
            out.text(sweep_text(result))
        else:
            out.table(form, "sweep", HEADER, result.rows())
    if not any(point.plan for point in result.points):
        raise InfeasibleError("no point of the sweep is feasible")
    if plot is not None:
        from ..pictures.sweep import draw_sweep

        draw_sweep(result, plot)
