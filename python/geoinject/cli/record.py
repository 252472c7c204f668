"""geoinject record: a baseline for regression tests."""

from collections.abc import Sequence
from pathlib import Path

import click

from ..api.regression import read_any_table
from ..golden.baseline import record_baseline
from ..text.layout import counted
from . import complain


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

    This writes each deck's breakthrough index B, its status and every rate, with a relative tolerance of
    1e-9. Later, `geoinject verify --golden FOLDER` fails if a result has changed or a deck is gone.

    A folder stands for the .dat and .deck files in it and below it. If any deck fails, nothing is written.
    """
    recording = record_baseline(decks, output, read_any_table)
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
