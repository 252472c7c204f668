"""geoinject tracer: return curves to an arcs table."""

from typing import Any

import click

from ..extras.curves.analysis import ARCS_HEADER, analyse
from ..extras.curves.dates import DATE_ORDERS
from ..extras.curves.vocabulary import TracerOptions
from ..extras.pictures.return_curves import draw_curves
from ..extras.tables.read_options import ReadOptions
from ..text.files import check_outputs
from . import complain
from .output import Output, format_of, path_option, plot_option
from .table_options import column_option, decimal_option


@click.command()
@click.argument("curves")
@click.option("--injector", metavar="NAME", help="The injector.")
@click.option("--producer", metavar="NAME", help="The producer.")
@click.option("--time", metavar="COLUMN", help="The column of times or dates. 't (h)' also gives it a unit.")
@click.option("--concentration", metavar="COLUMN", help="The column of readings, likewise.")
@click.option("--rate", metavar="Q", help="The producer's rate: kg/s, or with a unit, as '180 t/h'.")
@click.option("--tracer-mass", metavar="M", help="The tracer injected: kg, or with a unit.")
@click.option(
    "--background", metavar="C", help="In the readings' unit, or with one. Default: from the curve."
)
@click.option("--injection-date", metavar="DATE", help="Needed where the times are dates.")
@click.option("--date-order", type=click.Choice(DATE_ORDERS), help="How to read a date such as 01/02/2024.")
@column_option
@decimal_option
@path_option
@plot_option
def tracer(
    curves: str,
    decimal: str | None,
    columns: dict[str, str],
    output: str | None,
    plot: str | None,
    **options: Any,
) -> None:
    """Turn tracer return curves into an arcs table.

    CURVES has one row a sample, with columns injector, producer, time and concentration, and for cp and f,
    tracer_mass and rate. In place of producer, each well may have a column or a sheet of its own. Each option
    names a column that is called otherwise, or gives what the table lacks.
    """
    form = format_of(None, output, "csv")
    check_outputs([output, plot], [curves])
    analysis = analyse(
        curves, TracerOptions(reading=ReadOptions(decimal=decimal, columns=columns), **options)
    )
    if plot is not None:
        draw_curves(analysis.curves, plot)
    complain("warning", *analysis.warnings)
    with Output(output) as out:
        out.table(form, "arcs", ARCS_HEADER, analysis.rows)
