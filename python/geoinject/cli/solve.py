"""geoinject solve: a user's own field."""

import sys
from dataclasses import replace
from typing import Any

import click

from ..api.request import TODAY, make_request
from ..errors import InfeasibleError, InputError
from ..extras.advice.confidence import DRAWS
from ..extras.advice.confidence_report import describe_confidence
from ..extras.advice.gain import cautions_on_gain, describe_assumption, describe_gain, expectation_differs
from ..extras.advice.plan_report import plan_report
from ..extras.advice.presentation import KG_S, RateUnit, format_percent, paragraph_lines
from ..extras.advice.solving import solve_with_checks
from ..extras.advice.steam import describe_steam
from ..extras.advice.unmonitored import describe_share, describe_tests_to_run
from ..legacy.listing import listing
from ..legacy.saving import deck_text
from ..model.plan import Plan
from ..model.steam import gives_steam
from ..text.files import check_outputs, write_text
from ..text.results import PLAN_HEADER, json_line, plan_rows
from ..text.units import parse_amount
from . import INTERRUPTED, complain
from .options import FACTORS_HELP, STEAM_HELP, parsed_by, planning, problem_options, read_source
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


def _parse_steam(text: str) -> float | str:
    return TODAY if text.strip().casefold() == TODAY else _parse_total(text)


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
@click.option("--steam", callback=parsed_by(_parse_steam), metavar="Q", help=STEAM_HELP)
@click.option("--factors", multiple=True, metavar="NAMES", help=FACTORS_HELP)
@problem_options
@table_options
@click.option("--top", type=int, metavar="N", help="With --max-injectors, list the N best sets of injectors.")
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
    steam: float | str | None,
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

    A deck may stand in place of the tables. Its settings are then the defaults, its program among them, and
    any option overrides them.
    """
    form, unit = format_of(form, output), RateUnit.named(rate_unit)
    if error is None and (draws, seed) != (DRAWS, 0):
        raise click.UsageError("--draws and --seed need --error, such as --error 30%")
    check_outputs([output, save_deck, plot], [wells, arcs])
    source = read_source(wells, arcs, factors, reading)
    totals = {"injection": [injection], "production": [production], "steam": [steam]}
    request = make_request(source, totals, [",".join(factors)] if factors else None, settings, rate_unit)
    with planning(request) as progress:
        problem = request.problem()
        # The deck is made first, so that a problem which no deck can hold is refused before any work.
        deck = "" if save_deck is None else deck_text(problem)
        try:
            plan = solve_with_checks(problem, error, draws, seed, progress)
        except InfeasibleError as infeasible:
            raise InfeasibleError(unit.restate(str(infeasible))) from None

    text, already_said = "", []
    if form == "text" and as_listing:
        text = _listing_with_advice(plan)
    elif form == "text":
        plan, text = _report(plan, unit)
        already_said = cautions_on_gain(plan) if output is None else []
    complain("warning", *(warning for warning in plan.warnings if warning not in already_said))
    with Output(output) as out:
        if form == "text":
            out.text(text)
        else:
            _write_data(out, form, plan)
    if save_deck is not None:
        write_text(save_deck, deck)
    if plot is not None:
        from ..extras.pictures.plan_picture import draw_plan

        draw_plan(plan, plot, unit)
    if plan.interrupted:
        sys.exit(INTERRUPTED)


def _report(plan: Plan, unit: RateUnit) -> tuple[Plan, str]:
    """The plan and its report. That takes a brief search of its own, which Ctrl-C cuts short."""
    try:
        return plan, plan_report(plan, unit)
    except KeyboardInterrupt:
        plan = replace(plan, interrupted=True)
        return plan, plan_report(plan, unit)


def _listing_with_advice(plan: Plan) -> str:
    """The listing knows only the costs as given, so what an engineer can expect follows it."""
    paragraphs = describe_gain(plan) if expectation_differs(plan) or plan.current_index is not None else []
    paragraphs += [*describe_steam(plan, KG_S), *describe_confidence(plan)]
    if plan.test_next:
        share = describe_share(format_percent(plan.unmonitored_share), describe_assumption(plan))
        paragraphs.append(f"{share} {describe_tests_to_run(plan)}")
    advice = paragraph_lines(paragraphs)
    return listing(plan) + "".join(f"{line}\n" for line in advice)


def _write_data(out: Output, form: str, plan: Plan) -> None:
    """Write the plan as JSON, as CSV or as a workbook."""
    if form == "json":
        out.text(json_line(plan.to_dict()))
        return
    steam = plan.steam_figures if gives_steam(plan.problem.field) else {}
    # The plan's own rows come first. Those of the runners-up have no figures for steam.
    rows = [
        (*row, *(value if k < len(plan.wells) else None for value in steam.values()))
        for k, row in enumerate(plan_rows(plan))
    ]
    out.table(form, "plan", (*PLAN_HEADER, *steam), rows)
    complain("note", *map(str.strip, describe_confidence(plan)))  # A table has no place for it.
    if form == "xlsx" and plan.warnings:
        out.sheet("warnings", ["warning"], [[warning] for warning in plan.warnings])
