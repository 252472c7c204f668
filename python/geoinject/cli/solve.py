"""geoinject solve: a user's own field."""

import sys
from typing import Any

import click

from ..methods import advised
from ..methods.slices import Interrupted
from ..model.factors import parse_factors
from ..model.problem import Problem
from ..pictures import picture_format
from ..readers.tables import read_field
from ..writers.deck import deck_text
from ..writers.files import check_outputs, write_text
from ..writers.layout import wrapped
from ..writers.listing import listing
from ..writers.report import blind_spots, report
from ..writers.tables import PLAN_HEADER, plan_rows
from . import INTERRUPTED, complain
from .options import FACTORS_HELP, plot_option, problem_options
from .output import Output, format_of, json_line, output_options, search_progress


@click.command()
@click.option("--injection", type=float, required=True, metavar="Q", help="Total injection, kg/s.")
@click.option(
    "--production", type=float, metavar="Q", help="Total production, kg/s. Only lpal1 does without."
)
@click.option("--factors", required=True, multiple=True, metavar="NAMES", help=FACTORS_HELP)
@problem_options
@click.option("--top", default=Problem.top, metavar="N", help="List the N best configurations.")
@output_options
@click.option(
    "--listing", "as_listing", is_flag=True, help="Print the 1987-style listing in place of the summary."
)
@click.option("--save-deck", metavar="PATH", help="Also write the problem as a deck.")
@plot_option
def solve(
    wells: str,
    arcs: str | None,
    factors: tuple[str, ...],
    decimal: str | None,
    form: str | None,
    output: str | None,
    as_listing: bool,
    save_deck: str | None,
    plot: str | None,
    **settings: Any,
) -> None:
    """Plan the rates, or the injectors, of a field.

    WELLS and ARCS are CSV files, or WELLS is a workbook with sheets named wells and arcs.
    "geoinject examples DIR" copies out tables to start from.
    """
    form = format_of(form, output)
    check_outputs([output, save_deck, plot], [wells, arcs])
    if plot is not None:
        picture_format(plot)
    field = read_field(wells, arcs, decimal=decimal)
    problem = Problem(field, factors=parse_factors(",".join(factors)), **settings)
    try:
        with search_progress() as progress:
            plan, status = advised(problem, progress), 0
    except Interrupted as stop:
        plan, status = stop.plan, INTERRUPTED
    for warning in plan.warnings:
        complain("warning", warning)
    with Output(output) as out:
        if form == "text" and as_listing:
            out.text(listing(plan) + "".join(f"{line}\n" for line in wrapped(blind_spots(plan))))
        elif form == "text":
            out.text(report(plan))
        elif form == "json":
            out.text(json_line(plan.to_dict()))
        else:
            out.table(form, "plan", PLAN_HEADER, plan_rows(plan))
        if form == "xlsx" and plan.warnings:
            out.sheet("warnings", ["warning"], [[warning] for warning in plan.warnings])
    if save_deck is not None:
        write_text(save_deck, deck_text(problem))
    if plot is not None:
        plan.plot(plot)
    sys.exit(status)
