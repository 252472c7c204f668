"""geoinject run: decks, one or thousands."""

import os
import sys
from collections.abc import Generator, Sequence
from contextlib import closing, nullcontext
from functools import partial
from typing import Any, NamedTuple

import click

from .. import methods
from ..errors import GeoinjectError, InfeasibleError, InputError
from ..legacy.deck import DECK_SUFFIXES, find_decks, read_deck
from ..legacy.listing import listing
from ..methods.slices import Progress
from ..text.files import check_outputs, tidy_exit
from ..text.results import (
    ASKED_HEADER,
    OUTCOME_HEADER,
    PLAN_HEADER,
    Row,
    asked_cells,
    csv_text,
    json_line,
    outcome_cells,
    plan_rows,
)
from . import INTERRUPTED, complain
from .listings import ListingFolder, names_a_folder
from .output import Output, clear_progress_line, format_of, output_options, search_progress

_HEADER = ("deck", *PLAN_HEADER)


class Outcome(NamedTuple):
    """What came of one deck. It may pass between processes, so it holds only plain data."""

    summary: dict[str, Any]
    """What is known of its row in summary.csv."""
    result: str | list[Row] = ""
    """The text to write, or the rows for a workbook."""
    warnings: Sequence[str] = ()
    error: str = ""
    interrupted: bool = False


@click.command()
@click.argument("decks", nargs=-1, required=True, metavar="DECK_OR_FOLDER...")
@click.option(
    "-j", "--jobs", type=click.IntRange(min=1), default=1, help="The number of decks to run at once."
)
@output_options
def run(decks: Sequence[str], jobs: int = 1, form: str | None = None, output: str | None = None) -> None:
    """Run decks, and print their listings.

    A folder stands for the .dat and .deck files in it and below it. Results come in input order. A deck
    that is bad, or whose process is killed, is reported, the others still run, and the exit status is 1.

    With -o FOLDER/, each deck's listing goes to NAME.lst there, and summary.csv has a row for every deck.
    """
    paths = [path for name in decks for path in find_decks(name)]
    out: Output | ListingFolder
    if output and names_a_folder(output):
        if form not in (None, "text"):
            raise click.UsageError(f"a folder takes listings; for --format {form}, give -o a file's name")
        form = "text"
        paths = list(
            {os.path.abspath(path): path for path in paths}.values()
        )  # A deck named twice runs once.
        out = ListingFolder(output, decks, paths)
    else:
        form = format_of(form, output)
        check_outputs([output], paths)
        out = Output(output)

    show_bar = len(paths) > 1 and sys.stderr.isatty()
    results_on_screen = output is None and sys.stdout.isatty()
    bar = click.progressbar(length=len(paths), file=sys.stderr, hidden=not show_bar, show_pos=True)
    exit_status, is_first = 0, True
    stop_workers_on_signal = tidy_exit() if jobs > 1 else nullcontext()
    with stop_workers_on_signal, out, bar, closing(_outcomes(paths, form, jobs)) as outcomes:
        for path, outcome in zip(paths, outcomes, strict=True):
            if isinstance(out, ListingFolder):
                outcome = _file_outcome(out, path, outcome)
            if show_bar and (outcome.error or outcome.warnings or results_on_screen):
                clear_progress_line()
            complain("warning", *(f"{path}: {warning}" for warning in outcome.warnings))
            if outcome.error:
                complain("error", outcome.error)
                exit_status = 1
            elif isinstance(out, Output):
                _write_result(out, form, outcome.result, is_first)
                is_first = False
            if outcome.interrupted:
                if output and len(paths) > 1:
                    raise KeyboardInterrupt  # One file never holds only part of a batch.
                exit_status = INTERRUPTED
                break
            bar.update(1)
    sys.exit(exit_status)


def _file_outcome(folder: ListingFolder, path: str, outcome: Outcome) -> Outcome:
    """Write a deck's listing and its row. A listing that cannot be written fails that deck alone."""
    if not outcome.error:
        try:
            folder.write_listing(path, str(outcome.result))
        except InputError as error:
            outcome = outcome._replace(summary=outcome.summary | {"status": "error"}, error=str(error))
    if outcome.error:
        folder.remove_listings(path)
    message = outcome.error or "\n".join(outcome.warnings)
    folder.add_row(path, outcome.summary | {"message": message}, has_listing=not outcome.error)
    return outcome


def _write_result(out: Output, form: str, result: str | list[Row], is_first: bool) -> None:
    if not isinstance(result, str):
        out.sheet("plans", _HEADER, result)
    elif form == "csv" and is_first:
        out.text(csv_text([_HEADER]) + result)
    elif form == "text" and not is_first:
        out.text("\n\n" + result)
    else:
        out.text(result)


def _outcomes(paths: Sequence[str], form: str, jobs: int) -> Generator[Outcome, None, None]:
    """The outcome of each deck, in order."""
    jobs = min(jobs, len(paths), 4 * (os.cpu_count() or 1))
    if jobs == 1:
        for path in paths:
            with search_progress() as progress:
                outcome = _run_deck(form, path, progress)
            yield outcome
        return
    from .workers import in_order

    yield from in_order(partial(_run_deck, form), paths, jobs, _killed)


def _killed(path: str) -> Outcome:
    error = f"{path}: no result, because its process was killed, perhaps for want of memory"
    return Outcome({"status": "error"}, error=error)


def _run_deck(form: str, path: str, progress: Progress | None = None) -> Outcome:
    summary: dict[str, Any] = {}
    try:
        if os.path.isdir(path):
            raise GeoinjectError(f"{path}: no readable {' or '.join(DECK_SUFFIXES)} file in the folder")
        problem = read_deck(path)
        summary.update(zip(ASKED_HEADER, asked_cells(problem), strict=True))
        summary.update(title=problem.title, method=problem.method)
        plan = methods.run(problem, progress)
    except (GeoinjectError, MemoryError) as error:
        # In a batch, every line must say which deck it is about.
        lines = (str(error) or "there is not enough memory").split("\n")
        named = [line if line.startswith(path) else f"{path}: {line}" for line in lines]
        summary["status"] = "infeasible" if isinstance(error, InfeasibleError) else "error"
        return Outcome(summary, error="\n".join(named))
    summary.update(zip(OUTCOME_HEADER, outcome_cells(plan), strict=True))
    result: str | list[Row]
    if form == "text":
        result = listing(plan)
    elif form == "json":
        result = json_line(plan.to_dict())
    else:
        rows: list[Row] = [(path, *row) for row in plan_rows(plan)]
        result = csv_text(rows) if form == "csv" else rows
    return Outcome(summary, result, plan.warnings, interrupted=plan.interrupted)
