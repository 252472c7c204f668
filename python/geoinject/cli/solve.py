"""geoinject solve: a user's own field."""

import sys
from dataclasses import replace
from typing import Any

import click

from ..api.planning import convert_totals, deadline_of, solve_with_checks
from ..errors import InputError
from ..extras.advice import confidence, unknowns, wording
from ..extras.advice.report import report
from ..extras.tables.field import read_field
from ..legacy.listing import listing
from ..legacy.saving import deck_text
from ..model.factors import parse_factors
from ..model.problem import Problem
from ..text.files import check_outputs, write_text
from ..text.layout import wrapped
from ..text.results import PLAN_HEADER, json_line, plan_rows
from ..text.units import parse_amount
from . import INTERRUPTED, complain
from .options import FACTORS_HELP, planning, problem_options, typed_rate, usage
from .output import Output, format_of, output_options, plot_option
from .table_options import table_options


def _error(text: str) -> float:
    error, unit = parse_amount(text, "fraction")
    if error > 1 and not unit:
        raise InputError(f"{text} would be {error:.0%}; write it with a percent sign, as 30%")
    return error


@click.command()
@click.option(
    "--injection",
    callback=usage(typed_rate),
    metavar="Q",
    help="Total injection: kg/s, or with a unit, as '720 t/h'. Default: the sum of current_injection.",
)
@click.option(
    "--production",
    callback=usage(typed_rate),
    metavar="Q",
    help="Total production, likewise. lpal1 needs none.",
)
@click.option("--factors", required=True, multiple=True, metavar="NAMES", help=FACTORS_HELP)
@problem_options
@table_options
@click.option("--top", default=Problem.top, metavar="N", help="List the N best configurations.")
@click.option(
    "--error",
    callback=usage(_error),
    metavar="E",
    help="Say how sure the plan is with each cost this far off, as 30%.",
)
@click.option(
    "--draws", default=confidence.DRAWS, show_default=True, metavar="N", help="Sets of costs for --error."
)
@click.option("--seed", default=0, show_default=True, metavar="N", help="Seeds those draws.")
@output_options
@click.option(
    "--listing", "as_listing", is_flag=True, help="Print the 1987-style listing in place of the summary."
)
@click.option("--save-deck", metavar="PATH", help="Also write the problem as a deck.")
@plot_option
def solve(
    wells: str,
    arcs: str | None,
    injection: float | str | None,
    production: float | str | None,
    factors: tuple[str, ...],
    rate_unit: str | None,
    reading: dict[str, Any],
    error: float | None,
    draws: int,
    seed: int,
    form: str | None,
    output: str | None,
    as_listing: bool,
    save_deck: str | None,
    plot: str | None,
    **settings: Any,
) -> None:
    """Plan the rates, or the injectors, of a field.

    WELLS and ARCS are CSV files or workbooks, or WELLS is a workbook with sheets named wells and arcs.
    "geoinject examples DIR" copies out tables to start from.
    """
    form, unit = format_of(form, output), wording.rate_unit(rate_unit)
    if error is None and (draws, seed) != (confidence.DRAWS, 0):
        raise click.UsageError("--draws and --seed need --error, such as --error 30%")
    check_outputs([output, save_deck, plot], [wells, arcs])
    field = read_field(wells, arcs, **reading)
    with planning(field, injection) as progress:
        field, [inject], [produce] = convert_totals(field, [injection], [production], rate_unit)
        terms = parse_factors(",".join(factors))
        problem = Problem(field, factors=terms, injection=inject, production=produce, **settings)
        deadline, typical = deadline_of(problem), ""
        plan = solve_with_checks(problem, deadline, error, draws, seed, progress)
        try:
            if form == "text" and not as_listing:
                typical = unknowns.if_typical(plan, unit, deadline, progress)
        except KeyboardInterrupt:
            plan = replace(plan, interrupted=True)
    complain("warning", *plan.warnings)
    with Output(output) as out:
        if form == "text" and as_listing:
            out.text(
                listing(plan)
                + "\n".join([*confidence.how_sure(plan), *wrapped(unknowns.blind_spots(plan)), ""])
            )
        elif form == "text":
            out.text(report(plan, unit, typical))
        elif form == "json":
            out.text(json_line(plan.to_dict()))
        else:
            out.table(form, "plan", PLAN_HEADER, plan_rows(plan))
            complain("note", *confidence.how_sure(plan))
        if form == "xlsx" and plan.warnings:
            out.sheet("warnings", ["warning"], [[warning] for warning in plan.warnings])
    if save_deck is not None:
        write_text(save_deck, deck_text(problem))
    if plot is not None:
        from ..extras.pictures.plan import draw_plan

        draw_plan(plan, plot, unit)
    sys.exit(INTERRUPTED * plan.interrupted)
