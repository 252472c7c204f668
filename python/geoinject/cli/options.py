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
from ..text.units import parse_amount, unit_size
from . import complain
from .output import Command, search_progress

FACTORS_HELP = f"From {', '.join(FACTORS)} and your own columns, with commas between. cp^2 squares one."


def usage(read: Callable[[str], Any]) -> Callable[[click.Context, click.Parameter, str | None], Any]:
    """An option's callback, for which what `read` refuses is wrong usage."""

    def callback(context: click.Context, option: click.Parameter, text: str | None) -> Any:
        try:
            return None if text is None else read(text)
        except InputError as error:
            raise click.BadParameter(str(error)) from None

    return callback


def typed_rate(text: str) -> float | str:
    """A plain number, or the text if it has a unit that we know."""
    try:
        return float(text)
    except ValueError:
        if not parse_amount(text, "kg/s")[1]:
            raise InputError(f"{text!r} is not a number, or a number and a unit such as '720 t/h'") from None
        return text


@contextmanager
def planning(field: Field, injection: object) -> Iterator[Progress]:
    """Shows progress. If the work fails, first says what the tables left out, which is often why."""
    try:
        if injection is None and total_today(field, "injection") is None:
            raise click.UsageError(
                f"Missing option '--injection', and no {TOTALS['injection']} column gives it."
            )
        with search_progress() as progress:
            yield progress
    except (GeoinjectError, click.UsageError):
        complain("warning", *field.warnings)
        raise


def _rate_unit(text: str) -> str:
    unit_size(text, "kg/s")
    return text.strip()


def problem_options(command: Command) -> Command:
    for option in reversed(
        [
            click.argument("wells"),
            click.argument("arcs", required=False),
            click.option(
                "--method",
                type=click.Choice(list(METHODS), case_sensitive=False),
                default="exact",
                show_default=True,
            ),
            click.option(
                "--max-injectors", type=int, metavar="K", help="Choose the injectors, at most K of them."
            ),
            click.option(
                "--time-limit", type=float, metavar="S", help=f"Seconds. Default: {TIME_LIMIT:g} for exact."
            ),
            click.option(
                "--unmonitored",
                type=click.Choice(UNMONITORED, case_sensitive=False),
                default=Problem.unmonitored,
                help="Cost such pairs as in the thesis (the default), or as the mean or worst known pair.",
            ),
            click.option(
                "--elevation-scale",
                default=Problem.elevation_scale,
                show_default=True,
                help="S in e^SH, per m.",
            ),
            click.option(
                "--no-response-time",
                default=Problem.no_response_time,
                show_default=True,
                help="The ti and tp, in days, of a pair with no response.",
            ),
            click.option(
                "--iteration-limit", default=Problem.iteration_limit, show_default=True, help="For lpal3."
            ),
            click.option("--title", default="", help="For a listing, a deck or a picture."),
            click.option(
                "--rate-unit",
                callback=usage(_rate_unit),
                metavar="UNIT",
                help="Such as t/h or l/s, for the text report and the picture. Tables and JSON stay in kg/s.",
            ),
        ]
    ):
        command = option(command)
    return command
