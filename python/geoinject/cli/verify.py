"""geoinject verify: our results against the thesis's, or against a user's golden outputs."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from ..api.regression import VerifyReport, read_any_table
from ..golden.replay import Replay
from ..shipped import GOLDEN
from ..text.results import json_line
from .output import plot_option


@click.command()
@click.argument("cases", nargs=-1, metavar="[CASE]...")
@click.option(
    "--golden",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Check against the golden outputs in this folder or file, and not against the thesis.",
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json"], case_sensitive=False),
    default="text",
    help="Default: text.",
)
@plot_option
def verify(cases: Sequence[str], golden: Path | None, form: str, plot: str | None) -> None:
    """Replay the thesis, and compare with what it printed.

    Name a case, such as table26, or a deck, to see its values one by one. With --golden, this is a
    regression test of your own decks: see `geoinject record`. --plot draws the printed cost coefficients
    against the computed ones. The exit status is 1 if any check fails.
    """
    checks = Replay(golden or GOLDEN, read_any_table).checks(cases)
    report = VerifyReport(checks, is_thesis=golden is None, every_cell=bool(cases))
    if form == "json":
        click.echo(json_line(report.to_dict()), nl=False)
    else:
        click.echo(str(report))
    if plot:
        from ..extras.pictures.fidelity import draw_fidelity

        draw_fidelity(checks, plot)
    if not report.ok:
        sys.exit(1)
