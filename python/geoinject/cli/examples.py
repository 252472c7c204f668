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
    homes = {EXAMPLES: folder, DECKS: folder / DECKS.name, GOLDEN: folder / GOLDEN.name}
    copies = {
        home / path.name: path.read_bytes() for source, home in homes.items() for path in source.iterdir()
    }
    changed = [path for path, data in sorted(copies.items()) if path.exists() and path.read_bytes() != data]
    raise_if_errors(
        [f"{path} exists and differs, so nothing was copied; choose another folder" for path in changed]
    )
    for path, data in copies.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        with whole_file(path) as file:
            file.write(data)
    click.echo(f"Copied {len(copies)} files to {folder}")
