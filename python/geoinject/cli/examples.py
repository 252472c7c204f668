"""geoinject examples: copy out the shipped tables and decks."""

from pathlib import Path

import click

from ..errors import raise_if_errors
from ..shipped import DECKS, EXAMPLES, GOLDEN
from ..text.files import whole_file


@click.command()
@click.argument("folder", type=click.Path(path_type=Path), metavar="DIR")
def examples(folder: Path) -> None:
    """Copy out the example tables and the thesis's decks.

    The tables go in DIR, the decks in DIR/legacy_inputs, and what the thesis printed in
    DIR/golden_outputs. A file that you have changed is never overwritten.
    """
    destinations = {EXAMPLES: folder, DECKS: folder / DECKS.name, GOLDEN: folder / GOLDEN.name}
    copies: dict[Path, bytes] = {}
    for source, destination in destinations.items():
        for path in source.iterdir():
            copies[destination / path.name] = path.read_bytes()

    errors = []
    for path, contents in sorted(copies.items()):
        if path.exists() and path.read_bytes() != contents:
            errors.append(f"{path} exists and differs, so nothing was copied; choose another folder")
    raise_if_errors(errors)

    for path, contents in copies.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        with whole_file(path) as file:
            file.write(contents)
    click.echo(f"Copied {len(copies)} files to {folder}")
