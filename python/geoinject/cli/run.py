"""geoinject run: decks, one or thousands."""

import os
import re
import sys
from collections.abc import Generator, Sequence
from contextlib import closing, nullcontext
from functools import partial
from typing import NamedTuple

import click

from .. import methods
from ..errors import GeoinjectError
from ..legacy.deck import DECK_SUFFIXES, read_deck
from ..legacy.listing import listing
from ..methods.slices import Progress
from ..text.files import check_outputs, tidy_exit
from ..text.results import PLAN_HEADER, Row, csv_text, json_line, plan_rows
from . import INTERRUPTED, complain
from .output import Output, format_of, output_options, search_progress

_HEADER = ("deck", *PLAN_HEADER)


class Outcome(NamedTuple):
    result: str | list[Row] = ""
    warnings: Sequence[str] = ()
    error: str = ""
    interrupted: bool = False


@click.command()
@click.argument("decks", nargs=-1, required=True, metavar="DECK_OR_FOLDER...")
@click.option("-j", "--jobs", type=click.IntRange(min=1), default=1, help="Processes to use.")
@output_options
def run(decks: Sequence[str], jobs: int = 1, form: str | None = None, output: str | None = None) -> None:
    """Run decks, and print their listings.

    A folder stands for the .dat and .deck files in it and below it. Results come in input order. A deck
    that is bad, or whose process is killed, is reported, the others still run, and the exit status is 1.
    """
    form, paths = format_of(form, output), [path for name in decks for path in _decks_in(name)]
    check_outputs([output], paths)
    hidden = len(paths) == 1 or not sys.stderr.isatty()
    bar = click.progressbar(length=len(paths), file=sys.stderr, hidden=hidden, show_pos=True)
    status, first = 0, True
    ending = tidy_exit() if jobs > 1 else nullcontext()  # SIGTERM ends the workers too.
    with ending, Output(output) as out, bar, closing(_outcomes(paths, form, jobs)) as outcomes:
        for path, outcome in zip(paths, outcomes, strict=True):
            if not hidden and (outcome.error or outcome.warnings or (output is None and sys.stdout.isatty())):
                sys.stderr.write("\r\x1b[K")
                sys.stderr.flush()
            complain("warning", *(f"{path}: {warning}" for warning in outcome.warnings))
            if outcome.error:
                complain("error", outcome.error)
                status = 1
            elif isinstance(outcome.result, str):
                lead = {"csv": csv_text([_HEADER])} if first else {"text": "\n\n"}
                out.text(lead.get(form, "") + outcome.result)
                first = False
            else:
                out.sheet("plans", _HEADER, outcome.result)
            if outcome.interrupted and output and len(paths) > 1:
                raise KeyboardInterrupt
            if outcome.interrupted:
                status = INTERRUPTED
                break
            bar.update(1)
    sys.exit(status)


def _decks_in(name: str) -> list[str]:
    """A folder with no deck stands for itself, and fails in its turn."""

    def unreadable(error: OSError) -> None:
        found.append(error.filename)

    if not os.path.isdir(name):
        return [name]
    found: list[str] = []
    for folder, below, files in os.walk(name, onerror=unreadable):
        below[:] = [child for child in below if not child.startswith(".")]
        found += [os.path.join(folder, f) for f in files if f.lower().endswith(DECK_SUFFIXES) and f[0] != "."]
    return sorted(found, key=lambda path: re.sub("[0-9]+", lambda digits: digits[0].zfill(20), path)) or [
        name
    ]


def _outcomes(paths: Sequence[str], form: str, jobs: int) -> Generator[Outcome, None, None]:
    jobs = min(jobs, len(paths), 4 * (os.cpu_count() or 1))
    if jobs == 1:
        for path in paths:
            with search_progress() as progress:
                outcome = _run_deck(form, path, progress)
            yield outcome
        return
    from .workers import in_order

    yield from in_order(partial(_run_deck, form), paths, jobs, _lost)


def _lost(path: str) -> Outcome:
    return Outcome(error=f"{path}: no result, because its process was killed, perhaps for want of memory")


def _run_deck(form: str, path: str, progress: Progress | None = None) -> Outcome:
    try:
        if os.path.isdir(path):
            raise GeoinjectError(f"{path}: no readable {' or '.join(DECK_SUFFIXES)} file in the folder")
        plan = methods.run(read_deck(path), progress)
    except (GeoinjectError, MemoryError) as error:
        lines = (str(error) or "there is not enough memory").split("\n")
        return Outcome(
            error="\n".join(line if line.startswith(path) else f"{path}: {line}" for line in lines)
        )
    result: str | list[Row]
    if form == "text":
        result = listing(plan)
    elif form == "json":
        result = json_line(plan.to_dict())
    else:
        rows: list[Row] = [(path, *row) for row in plan_rows(plan)]
        result = csv_text(rows) if form == "csv" else rows
    return Outcome(result, plan.warnings, interrupted=plan.interrupted)
