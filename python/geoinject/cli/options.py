"""The arguments that solve and sweep share."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click

from ..api.fields import read_field
from ..api.request import Request
from ..errors import GeoinjectError, InputError
from ..legacy.deck import DECK_SUFFIXES, is_deck, read_deck
from ..methods.exact import TIME_LIMIT
from ..methods.slices import Progress
from ..model.factors import FACTORS
from ..model.field import Field
from ..model.methods import METHODS
from ..model.problem import UNMONITORED, Problem
from ..model.quantities import TOTALS
from ..text.units import unit_size
from . import complain
from .output import Command, search_progress

FACTORS_HELP = (
    f"The factors whose product is a pair's cost, with commas between them. Choose from {', '.join(FACTORS)} "
    'and your own columns. "cp^2", in quotes, raises one to a power. The forms that a listing prints, such '
    "as 1/ti, mean the same factors. Tables need this option."
)
STEAM_HELP = (
    "A total of steam to meet in place of --production, given in the same way, or the word today. It needs "
    "the column steam_fraction, and the method exact."
)


def parsed_by(parse: Callable[[str], Any]) -> Callable[[click.Context, click.Parameter, str | None], Any]:
    """An option's callback. What `parse` refuses is reported as wrong usage, with the option's name."""

    def callback(context: click.Context, option: click.Parameter, text: str | None) -> Any:
        try:
            return None if text is None else parse(text)
        except InputError as error:
            raise click.BadParameter(str(error)) from None

    return callback


def read_source(
    wells: str, arcs: str | None, factors: Sequence[str], reading: dict[str, Any]
) -> Field | Problem:
    """The field in the tables, or the problem in a deck that stands in their place."""
    # Tables need --factors. Without it, a pipe or a file that is named like a deck can only be meant as one.
    is_pipe = os.path.exists(wells) and not os.path.isfile(wells) and not os.path.isdir(wells)
    meant_as_deck = not factors and arcs is None and (is_pipe or wells.lower().endswith(DECK_SUFFIXES))
    if arcs is not None and is_deck(arcs):
        raise click.UsageError(f"{arcs} is a deck. Give one deck alone, or tables of wells and arcs.")
    if not (meant_as_deck or is_deck(wells)):
        if not factors:
            raise click.UsageError("Missing option '--factors', which tables need.")
        return read_field(wells, arcs, **reading)
    if arcs is not None:
        raise click.UsageError(f"{wells} is a deck, which holds its own arcs, so leave out {arcs}.")
    if any(reading.values()):
        raise click.UsageError(f"{wells} is a deck, so it takes none of the options for reading tables.")
    return read_deck(wells)


@contextmanager
def planning(request: Request) -> Iterator[Progress]:
    """Show the progress of the planning within the block, which needs the method's totals or today's.

    If the planning fails, the field's warnings come first: what the tables left out is often the cause.
    """
    try:
        if request.lacks_total("injection"):
            raise click.UsageError(
                f"Missing option '--injection', and no {TOTALS['injection']} column gives it."
            )
        if request.lacks_total("production"):
            raise InputError(
                f"the method {request.settings['method']} needs the total production: give --production, or "
                f"today's rates in a column {TOTALS['production']}"
            )
        with search_progress() as progress:
            yield progress
    except (GeoinjectError, click.UsageError):
        complain("warning", *request.field.warnings)
        raise


def _parse_rate_unit(text: str) -> str:
    unit_size(text, "kg/s")  # It refuses an unknown unit.
    return text.strip()


# No option has a default of its own, since a deck may supply one.
_PROBLEM_OPTIONS = [
    click.argument("wells", metavar="WELLS_OR_DECK"),
    click.argument("arcs", required=False),
    click.option(
        "--method",
        type=click.Choice(list(METHODS), case_sensitive=False),
        help="exact, the default, proves its plan the best. The others are the programs of the 1987 thesis.",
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
        help="How to cost a pair that no tracer test monitored: as if no tracer came back, which is the "
        "thesis's way and the default; like the average or the worst monitored pair; or like the monitored "
        "pairs at about its distance.",
    ),
    click.option(
        "--elevation-scale",
        type=float,
        help=f"S, per metre, in the elevation factor exp(S H). The default is {Problem.elevation_scale:g}.",
    ),
    click.option(
        "--no-response-time",
        type=float,
        help="The arrival time, in days, of a pair where no tracer came back. The default is "
        f"{Problem.no_response_time:g}.",
    ),
    click.option(
        "--iteration-limit",
        type=int,
        help=f"The most linear programs that lpal3 may solve. The default is {Problem.iteration_limit}.",
    ),
    click.option("--title", help="A heading for the report, the listing, the deck and the picture."),
    click.option(
        "--rate-unit",
        callback=parsed_by(_parse_rate_unit),
        metavar="UNIT",
        help="Show rates in this unit, such as t/h or l/s, in the text report and the picture. Tables and "
        "JSON stay in kg/s.",
    ),
]


def problem_options(command: Command) -> Command:
    """Add the two tables or the deck, the settings of a Problem, and the unit in which rates are shown."""
    for option in reversed(_PROBLEM_OPTIONS):  # Decorators apply from the bottom up.
        command = option(command)
    return command
