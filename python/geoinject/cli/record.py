"""geoinject record: a baseline for regression tests."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from ..golden.baseline import record_baseline
from ..text.layout import counted
from . import complain
from .output import search_progress


@click.command()
@click.argument("decks", nargs=-1, required=True, metavar="DECK_OR_FOLDER...")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    required=True,
    metavar="PATH",
    help="The CSV file to write, such as golden/baseline.csv.",
)
def record(decks: Sequence[str], output: Path) -> None:
    """Record your decks' results, for regression tests.

    This writes what each deck asks, and its breakthrough index B, status, rates and coefficients, with a
    relative tolerance of 1e-9. Later, `geoinject verify --golden FOLDER` fails if a deck or its answer has
    changed, or if a deck is gone or new.

    A folder stands for the .dat and .deck files in it and below it. If any deck fails, nothing is written.
    """
    with search_progress() as progress:
        recording = record_baseline(decks, output, progress if sys.stderr.isatty() else None)
    complain("warning", *recording.warnings)
    click.echo(
        f"Recorded {counted(recording.values, 'value')} of {counted(recording.decks, 'deck')} in {output}"
    )
    # Every CSV file in a golden folder is read as a case, so a folder that holds others may not do.
    is_alone = sum(path.suffix.lower() == ".csv" for path in output.parent.iterdir()) == 1
    golden = str(output.parent if is_alone else output)
    if " " in golden:
        golden = f'"{golden}"'
    click.echo(f"To check them: geoinject verify --golden {golden}")
