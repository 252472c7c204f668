"""The folders that ship in the package: decks, golden outputs, example tables and Fortran libraries."""

from importlib.resources import files
from pathlib import Path


def _folder_on_disk(name: str) -> Path:
    folder = files("geoinject").joinpath(name)
    if isinstance(folder, Path):
        return folder
    # In an editable install the package's folders are virtual, but each file in them is a real one,
    # in the checkout or in the build folder.
    return next(file.parent for file in folder.iterdir() if isinstance(file, Path))


DECKS = _folder_on_disk("data/legacy_inputs")
GOLDEN = _folder_on_disk("data/golden_outputs")
EXAMPLES = _folder_on_disk("data/examples")
LIBRARIES = _folder_on_disk("lib")
