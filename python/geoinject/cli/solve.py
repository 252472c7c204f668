"""geoinject solve: a user's own field."""

import sys
from dataclasses import replace
from typing import Any

import click

from ..api.fields import read_field
from ..errors import InfeasibleError, InputError
from ..extras.advice.confidence import DRAWS
from ..extras.advice.confidence_report import describe_confidence
from ..extras.advice.gain import describe_gain, expectation_differs
from ..extras.advice.plan_report import plan_report
from ..extras.advice.presentation import RateUnit, paragraph_lines
from ..extras.advice.solving import convert_totals, deadline_of, solve_with_checks
from ..extras.advice.unmonitored import advise_on_fills, describe_unmonitored_flow
from ..legacy.listing import listing
from ..legacy.saving import deck_text
from ..model.factors import parse_factors
from ..model.plan import Plan
from ..model.problem import Problem
from ..text.files import check_outputs, write_text
from ..text.results import PLAN_HEADER, json_line, plan_rows
from ..text.units import parse_amount
from . import INTERRUPTED, complain
from .options import FACTORS_HELP, parsed_by, planning_progress, problem_options
from .output import Output, format_of, output_options, plot_option
from .table_options import table_options


def _parse_total(text: str) -> float | str:
    """A plain number. A total with a unit stays text, so that the unit can be checked against the field's."""
    try:
        return float(text)
    except ValueError:
        _, unit = parse_amount(text, "kg/s")
        if not unit:
            raise InputError(f"{text!r} is not a number, or a number and a unit such as '720 t/h'") from None
        return text


def _parse_error(text: str) -> float:
    """A fraction, from "30%" or "0.3"."""
    error, unit = parse_amount(text, "fraction")
    if error > 1 and not unit:
        raise InputError(f"{text} would be {error:.0%}; write it with a percent sign, as 30%")
    return error


@click.command()
@click.option(
    "--injection",
    callback=parsed_by(_parse_total),
    metavar="Q",
    help="The total injection, in kg/s or with a unit, as in '720 t/h'. The default is today's total, from "
    "the column current_injection.",
)
@click.option(
    "--production",
    callback=parsed_by(_parse_total),
    metavar="Q",
    help="The total production, given in the same way. The method lpal1 needs none.",
)
@click.option("--factors", required=True, multiple=True, metavar="NAMES", help=FACTORS_HELP)
@problem_options
@table_options
@click.option(
    "--top", default=Problem.top, metavar="N", help="With --max-injectors, list the N best sets of injectors."
)
@click.option(
    "--error",
    callback=parsed_by(_parse_error),
    metavar="E",
    help="Say how often the plan beats today, and how close it stays to the best, if each cost may be this "
    "far off, as in 30%.",
)
@click.option(
    "--draws",
    default=DRAWS,
    show_default=True,
    metavar="N",
    help="The number of random sets of costs that --error tries.",
)
@click.option("--seed", default=0, show_default=True, metavar="N", help="The seed of their random numbers.")
@output_options
@click.option(
    "--listing", "as_listing", is_flag=True, help="Print the 1987-style listing in place of the report."
)
@click.option(
    "--save-deck", metavar="PATH", help="Also write the problem as a deck, which geoinject run repeats."
)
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
    """Plan the rates, or choose the injectors, of your own field.

    The plan meets the totals with the lowest breakthrough index B, a measure of how readily injected water
    reaches the producers.

    WELLS is a table of the wells, and ARCS a table of the tracer results for each pair of an injector and a
    producer. Each is a CSV file or a workbook, or WELLS is one workbook with sheets named wells and arcs.
    "geoinject examples DIR" copies out tables to start from.
    """
    form, unit = format_of(form, output), RateUnit.named(rate_unit)
    if error is None and (draws, seed) != (DRAWS, 0):
        raise click.UsageError("--draws and --seed need --error, such as --error 30%")
    check_outputs([output, save_deck, plot], [wells, arcs])
    field = read_field(wells, arcs, **reading)
    field, [injected], [produced] = convert_totals(field, [injection], [production], rate_unit)
    with planning_progress(field, settings["method"], injection, production) as progress:
        terms = parse_factors(",".join(factors))
        problem = Problem(field, factors=terms, injection=injected, production=produced, **settings)
        deadline = deadline_of(problem)
        try:
            plan = solve_with_checks(problem, deadline, error, draws, seed, progress)
        except InfeasibleError as infeasible:
            raise InfeasibleError(unit.restate(str(infeasible))) from None
        other_fills = []
        if form == "text" and not as_listing:
            try:
                other_fills = advise_on_fills(plan, unit, deadline, progress)
            except KeyboardInterrupt:
                plan = replace(plan, interrupted=True)

    complain("warning", *plan.warnings)
    with Output(output) as out:
        if form != "text":
            _write_data(out, form, plan)
        elif as_listing:
            out.text(_listing_with_advice(plan))
        else:
            out.text(plan_report(plan, unit, other_fills))
    if save_deck is not None:
        write_text(save_deck, deck_text(problem))
    if plot is not None:
        from ..extras.pictures.plan_picture import draw_plan

        draw_plan(plan, plot, unit)
    if plan.interrupted:
        sys.exit(INTERRUPTED)


def _listing_with_advice(plan: Plan) -> str:
    """The listing knows only the costs as given, so what an engineer can expect follows it."""
    gain = describe_gain(plan) if expectation_differs(plan) or plan.current_index is not None else []
    advice = paragraph_lines([*gain, *describe_confidence(plan), describe_unmonitored_flow(plan)])
    return listing(plan) + "".join(f"{line}\n" for line in advice)


def _write_data(out: Output, form: str, plan: Plan) -> None:
    """Write the plan as JSON, as CSV or as a workbook."""
    if form == "json":
        out.text(json_line(plan.to_dict()))
        return
    out.table(form, "plan", PLAN_HEADER, plan_rows(plan))
    complain("note", *map(str.strip, describe_confidence(plan)))  # A table has no place for it.
    if form == "xlsx" and plan.warnings:
        out.sheet("warnings", ["warning"], [[warning] for warning in plan.warnings])
