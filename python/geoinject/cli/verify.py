"""geoinject verify: our results against the thesis's, or against a user's golden outputs."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from ..api.regression import read_any_table
from ..api.report_files import check_report_path, save_report
from ..golden.json_report import report_data
from ..golden.replay import Replay
from ..golden.text_report import opening_lines, report_text
from ..shipped import GOLDEN
from ..text.files import check_outputs
from ..text.results import json_line
from . import complain
from .output import plot_option, search_progress


@click.command()
@click.argument("cases", nargs=-1, metavar="[CASE]...")
@click.option(
    "--golden",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Check against the golden outputs in this folder or file, and not against the thesis.",
)
@click.option("--as-printed", is_flag=True, help="Replay the thesis with no input corrected.")
@click.option(
    "-o", "--output", metavar="PATH", help="Write the report to this .html, .csv, .xlsx or .json file."
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json"], case_sensitive=False),
    default="text",
    help="The format of what is printed. Default: text.",
)
@plot_option
def verify(
    cases: Sequence[str],
    golden: Path | None,
    as_printed: bool,
    output: str | None,
    form: str,
    plot: str | None,
) -> None:
    """Replay the thesis, and compare with what it printed.

    Every run is also checked against the thesis's equations, worked out without the compiled core.

    Name a case, such as table26, or a deck, to see its values one by one. With --golden, this is a
    regression test of your own decks: see `geoinject record`. --plot draws the printed cost coefficients
    against the computed ones. The exit status is 1 if any check fails.
    """
    replay = Replay(golden or GOLDEN, read_any_table)
    if output is not None:
        check_report_path(output, replay.inputs)
    if plot:
        check_outputs([plot], replay.inputs)
    with search_progress() as progress:
        result = replay.run(cases, as_printed, progress if sys.stderr.isatty() else None)
    if output is not None:
        save_report(result, output)

    if form == "json":
        complain("warning", *result.warnings)
        click.echo(json_line(report_data(result)), nl=False)
    elif output is not None:
        click.echo("\n".join([*opening_lines(result), f"The report is in {output}"]))
    else:
        click.echo(report_text(result))
    if plot:
        from ..extras.pictures.fidelity import draw_fidelity

        draw_fidelity(result.checks, plot)
    if not result.ok:
        sys.exit(1)
