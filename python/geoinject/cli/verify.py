"""geoinject verify: printed against computed."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from ..api.regression import read_any_table
from ..golden.checks import FAILED
from ..golden.json_report import report_data
from ..golden.replay import Replay
from ..golden.text_report import FITTED, report_lines
from ..shipped import GOLDEN
from ..text.results import json_line
from .output import plot_option


@click.command()
@click.argument("cases", nargs=-1, metavar="[CASE]...")
@click.option(
    "--golden", type=click.Path(path_type=Path), metavar="DIR", help="Check this set, not the thesis."
)
@click.option("--format", "form", type=click.Choice(["text", "json"], case_sensitive=False), default="text")
@plot_option
def verify(cases: Sequence[str], golden: Path | None, form: str, plot: str | None) -> None:
    """Replay the thesis against what it printed, and grade each cell.

    Name a case, such as table26, or a deck, to see it cell by cell. --plot draws the printed
    coefficients against the computed ones. Exits with 1 if any check fails.
    """
    checks = Replay(golden or GOLDEN, read_any_table).checks(cases)
    if form == "json":
        click.echo(json_line(report_data(checks)), nl=False)
    else:
        click.echo("\n".join(report_lines(checks, bool(cases), "" if golden or cases else FITTED)))
    if plot:
        from ..extras.pictures.fidelity import draw_fidelity

        draw_fidelity(checks, plot)
    if any(check.outcome == FAILED for check in checks):
        sys.exit(1)
