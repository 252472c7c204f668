"""The arguments that solve and sweep share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import click

from ..errors import GeoinjectError, InputError
from ..methods.exact import TIME_LIMIT
from ..methods.slices import Progress
from ..model.factors import FACTORS
from ..model.field import Field
from ..model.methods import METHODS
from ..model.problem import TOTALS, UNMONITORED, Problem, total_today
from ..text.units import unit_size
from . import complain
from .output import Command, search_progress

FACTORS_HELP = (
    f"The factors whose product is a pair's cost, with commas between them. Choose from {', '.join(FACTORS)} "
    "and your own columns. cp^2 raises one to a power."
)


def parsed_by(parse: Callable[[str], Any]) -> Callable[[click.Context, click.Parameter, str | None], Any]:
    """An option's callback. What `parse` refuses is reported as wrong usage, with the option's name."""

    def callback(context: click.Context, option: click.Parameter, text: str | None) -> Any:
        try:
            return None if text is None else parse(text)
        except InputError as error:
            raise click.BadParameter(str(error)) from None

    return callback


@contextmanager
def planning_progress(field: Field, method: str, injection: object, production: object) -> Iterator[Progress]:
    """Show the progress of the planning within the block, which needs the method's totals or today's.

    If the planning fails, the field's warnings come first: what the tables left out is often the cause.
    """
    try:
        if injection is None and total_today(field, "injection") is None:
            raise click.UsageError(
                f"Missing option '--injection', and no {TOTALS['injection']} column gives it."
            )
        if production is None and total_today(field, "production") is None and METHODS[method].produces:
            raise InputError(
                f"the method {method} needs the total production: give --production, or today's rates in a "
                f"column {TOTALS['production']}"
            )
        with search_progress() as progress:
            yield progress
    except (GeoinjectError, click.UsageError):
        complain("warning", *field.warnings)
        raise


def _parse_rate_unit(text: str) -> str:
    unit_size(text, "kg/s")  # It refuses an unknown unit.
    return text.strip()


_PROBLEM_OPTIONS = [
    click.argument("wells"),
    click.argument("arcs", required=False),
    click.option(
        "--method",
        type=click.Choice(list(METHODS), case_sensitive=False),
        default="exact",
        show_default=True,
        help="exact proves its plan the best. The others are the programs of the 1987 thesis.",
    ),
    click.option(
        "--max-injectors",
        type=int,
        metavar="K",
        help="Choose the injectors among the wells whose role is empty, so that there are at most K in all.",
    ),
    click.option(
        "--time-limit",
        type=float,
        metavar="S",
        help=f"Stop after S seconds, with the best plan so far. The default is {TIME_LIMIT:g} for exact.",
    ),
    click.option(
        "--unmonitored",
        type=click.Choice(UNMONITORED, case_sensitive=False),
        default=Problem.unmonitored,
        show_default=True,
        help="How to cost a pair that no tracer test monitored: as if no tracer came back, which is the "
        "thesis's way; like the average or the worst monitored pair; or like the monitored pairs at about "
        "its distance.",
    ),
    click.option(
        "--elevation-scale",
        default=Problem.elevation_scale,
        show_default=True,
        help="S, per metre, in the elevation factor exp(S H).",
    ),
    click.option(
        "--no-response-time",
        default=Problem.no_response_time,
        show_default=True,
        help="The arrival time, in days, of a pair where no tracer came back.",
    ),
    click.option(
        "--iteration-limit",
        default=Problem.iteration_limit,
        show_default=True,
        help="The most linear programs that lpal3 may solve.",
    ),
    click.option(
        "--title", default="", help="A heading for the report, the listing, the deck and the picture."
    ),
    click.option(
        "--rate-unit",
        callback=parsed_by(_parse_rate_unit),
        metavar="UNIT",
        help="Show rates in this unit, such as t/h or l/s, in the text report and the picture. Tables and "
        "JSON stay in kg/s.",
    ),
]


def problem_options(command: Command) -> Command:
    """Add the two tables, the settings of a Problem, and the unit in which rates are shown."""
    for option in reversed(_PROBLEM_OPTIONS):  # Decorators apply from the bottom up.
        command = option(command)
    return command
