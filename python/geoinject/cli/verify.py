"""geoinject verify: printed against computed."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from ..shipped import GOLDEN
from ..verify.replay import FAILED, Replay
from ..verify.report import as_data, as_text
from .output import json_line


@click.command()
@click.argument("cases", nargs=-1, metavar="[CASE]...")
@click.option(
    "--golden", type=click.Path(path_type=Path), metavar="DIR", help="Check this set, not the thesis."
)
@click.option("--format", "form", type=click.Choice(["text", "json"], case_sensitive=False), default="text")
def verify(cases: Sequence[str], golden: Path | None, form: str) -> None:
    """Replay the thesis against what it printed.

    Name a case, such as table26, or a deck, to see it cell by cell. Exits with 1 if any check fails.
    """
    replay = Replay(golden or GOLDEN)
    checks = replay.checks(cases)
    if form == "json":
        click.echo(json_line(as_data(replay, checks)), nl=False)
    else:
        click.echo("\n".join(as_text(replay, checks, bool(cases))))
    sys.exit(any(check.outcome == FAILED for check in checks) * 1)
