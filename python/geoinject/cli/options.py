"""The arguments that solve and sweep share."""

import click

from ..methods.exact import TIME_LIMIT
from ..model.factors import FACTORS
from ..model.methods import METHODS
from ..model.problem import UNMONITORED, Problem
from .output import Command

FACTORS_HELP = f"From {', '.join(FACTORS)} and your own columns, with commas between. cp^2 squares one."
decimal_option = click.option(
    "--decimal", type=click.Choice([".", ","]), help="The decimal mark, where a table leaves it ambiguous."
)


def _picture(context: click.Context, option: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        from ..pictures import picture_format

        picture_format(path)
    return path


def _columns(context: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for pair in pairs:
        name, _, header = (part.strip() for part in pair.partition("="))
        if not name or not header:
            raise click.BadParameter(f"{pair!r} is not NAME=HEADER, as in well=Borehole")
        if columns.setdefault(name, header) != header:
            raise click.BadParameter(f"{name} is given two headers")
    return columns


column_option = click.option(
    "--column",
    "columns",
    multiple=True,
    callback=_columns,
    metavar="NAME=HEADER",
    help="Read the column HEADER as our NAME. May be repeated.",
)
plot_option = click.option(
    "--plot", metavar="PATH", callback=_picture, help="Also draw it, as .png, .svg or .pdf."
)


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
            decimal_option,
        ]
    ):
        command = option(command)
    return command
