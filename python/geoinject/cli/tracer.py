"""geoinject tracer: return curves to an arcs table."""

from typing import Any

import click

from ..extras.curves.analysis import ARCS_HEADER, analyse
from ..extras.curves.dates import DATE_ORDERS
from ..extras.curves.vocabulary import TracerOptions
from ..extras.pictures.return_curves import draw_curves
from ..extras.tables.read_options import ReadOptions
from ..text.files import check_outputs
from ..text.numbers import split_amount
from . import complain
from .output import Output, format_of, path_option, plot_option
from .table_options import log_options


def _split_window(context: click.Context, option: click.Parameter, text: str | None) -> list[str] | None:
    if text is None:
        return None
    if text.count(":") != 1:
        raise click.BadParameter(f"{text!r} is not FROM:TO, as in 2:30, :30 or '8:50 min'")
    start, end = (part.strip() for part in text.split(":"))
    if start and not split_amount(start)[1]:  # A unit at the end serves both, as in a sweep's range.
        start = f"{start} {split_amount(end)[1]}"
    return [start, end]


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option("--injector", metavar="NAME", help="The injector's name, or the column that holds it.")
@click.option("--producer", metavar="NAME", help="The producer's name, or the column that holds it.")
@click.option(
    "--time",
    metavar="COLUMN",
    help="The column of times or dates, by its header or by its position, as '#1'. A unit may follow, as "
    "in 't (h)'.",
)
@click.option("--concentration", metavar="COLUMN", help="The column of readings, named in the same way.")
@click.option("--rate", metavar="Q", help="The producer's rate, in kg/s or with a unit, as '180 t/h'.")
@click.option("--tracer-mass", metavar="M", help="The mass of tracer injected, in kg or with a unit.")
@click.option(
    "--background",
    metavar="C",
    help="The concentration with no tracer, in the readings' unit or with its own. By default it is found "
    "from each curve.",
)
@click.option(
    "--injection-date",
    metavar="DATE",
    help="When the tracer was injected, as '2024-03-01 14:30'. It is needed if the times are dates or times "
    "of day.",
)
@click.option("--date-order", type=click.Choice(DATE_ORDERS), help="How to read a date such as 01/02/2024.")
@click.option(
    "--window",
    metavar="FROM:TO",
    callback=_split_window,
    help="Use only the readings between these times since the injection. They are in days unless a unit "
    "follows, as in '8:50 min'. Either may be left out.",
)
@log_options
@path_option
@plot_option
def tracer(files: tuple[str, ...], output: str | None, plot: str | None, **options: Any) -> None:
    """Turn tracer return curves into an arcs table.

    FILE has a row for each sample, with the columns injector, producer, time and concentration. For cp and
    f it also needs tracer_mass and rate. In place of a producer column, each well may have a column, a sheet
    or a file of its own. An option either names a column that has another header, or gives a value that the
    table lacks.
    """
    form = format_of(None, output, "csv")
    check_outputs([output, plot], files)
    reading, window = ReadOptions(**options.pop("reading")), options.pop("window")
    analysis = analyse(files, TracerOptions(reading=reading, **options), window)
    if plot is not None:
        draw_curves(analysis.curves, plot)
    complain("warning", *analysis.warnings)
    with Output(output) as out:
        out.table(form, "arcs", ARCS_HEADER, analysis.rows)
