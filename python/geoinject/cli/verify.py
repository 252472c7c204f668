"""geoinject verify: printed against computed."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from ..golden.replay import FAILED, Replay
from ..golden.report import FITTED, as_data, as_text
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
    checks = Replay(golden or GOLDEN).checks(cases)
    if form == "json":
        click.echo(json_line(as_data(checks)), nl=False)
    else:
        click.echo("\n".join(as_text(checks, bool(cases), "" if golden or cases else FITTED)))
    if plot:
        from ..extras.pictures.fidelity import draw_fidelity

        draw_fidelity(checks, plot)
    sys.exit(any(check.outcome == FAILED for check in checks) * 1)
