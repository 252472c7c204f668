"""geoinject solve: a user's own field."""

import sys
from typing import Any

import click

from ..advice.report import blind_spots, report
from ..api import advised
from ..legacy.listing import listing
from ..legacy.saving import deck_text
from ..model.factors import parse_factors
from ..model.problem import Problem
from ..tables.field import read_field
from ..tables.plans import PLAN_HEADER, plan_rows
from ..text.files import check_outputs, write_text
from ..text.layout import wrapped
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
    field = read_field(wells, arcs, decimal=decimal)
    problem = Problem(field, factors=parse_factors(",".join(factors)), **settings)
    with search_progress() as progress:
        plan = advised(problem, progress)
    complain("warning", *plan.warnings)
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
    sys.exit(INTERRUPTED * plan.interrupted)
