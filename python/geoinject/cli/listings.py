"""What `run -o FOLDER/` writes: a listing for each deck, in the same tree as the decks, and summary.csv."""

import csv
import itertools
import os
import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path, PurePath
from typing import Any

from ..errors import InputError
from ..model.methods import METHODS
from ..text.decoding import start_of_file
from ..text.files import check_outputs, encoded, is_read_only, whole_file, without_controls, write_text
from ..text.results import ASKED_HEADER, FORMULA, OUTCOME_HEADER, csv_text
from . import complain

SUMMARY_HEADER = ("deck", "title", *ASKED_HEADER, *OUTCOME_HEADER, "listing", "message")


def names_a_folder(output: str) -> bool:
    return output.endswith(("/", os.sep)) or (output != "-" and os.path.isdir(output))


class ListingFolder:
    """However the batch ends, summary.csv has a whole row for each deck that was finished."""

    def __init__(self, folder: str, arguments: Sequence[str], decks: Sequence[str]) -> None:
        """`decks` are those that the arguments stand for, each once."""
        self._folder = Path(folder)
        self._summary = self._folder / "summary.csv"
        self._root = _common_folder(arguments)
        self._names = dict(zip(decks, _listing_names([self._in_tree(deck) for deck in decks]), strict=True))
        self._taken = set(map(_loosely, self._names.values()))
        self._rows = 0

    def __enter__(self) -> "ListingFolder":
        _make_folder(self._folder)
        inputs = {_loosely(os.path.realpath(deck)): deck for deck in self._names}
        for name in (self._summary.name, *self._names.values()):
            if (path := self._folder / name).parent.is_dir():
                check_outputs([path], [inputs.get(_loosely(os.path.realpath(path)))])
        for name in self._names.values():
            _set_aside_users_file(self._folder / name)
        for name in self._renamed_listings():
            self._remove(name)
        self._summary.unlink(missing_ok=True)  # If we are killed, it must not vouch for the new listings.
        self._open_files = ExitStack()
        self._write = self._open_files.enter_context(whole_file(self._summary)).write
        self._write(encoded(csv_text([SUMMARY_HEADER])))
        return self

    def __exit__(self, *error: object) -> None:
        self._open_files.close()  # It is not told of the error, so that it keeps the summary.
        if self._rows < len(self._names):
            complain("warning", f"{self._summary} has only {self._rows:,} of the {len(self._names):,} decks")

    def write_listing(self, deck: str, listing: str) -> None:
        path = self._folder / self._names[deck]
        _make_folder(path.parent)
        write_text(path, listing)

    def remove_listings(self, deck: str) -> None:
        """Remove what an earlier run may have written for a deck, under either of its usual names."""
        self._remove(self._names[deck])
        for name in _usual_names(self._in_tree(deck)):
            if _loosely(name) not in self._taken:
                self._remove(name)

    def add_row(self, deck: str, cells: dict[str, Any], has_listing: bool) -> None:
        cells = cells | {"deck": deck, "listing": self._names[deck] if has_listing else None}
        self._write(encoded(csv_text([[_one_line(cells.get(column)) for column in SUMMARY_HEADER]])))
        self._rows += 1

    def _in_tree(self, deck: str) -> str:
        path = PurePath(os.path.abspath(deck))
        if self._root is None:  # The decks are on several drives, so each drive becomes a folder.
            return PurePath(path.drive.strip("\\:"), *path.parts[1:]).as_posix()
        return path.relative_to(self._root).as_posix()

    def _renamed_listings(self) -> list[str]:
        """The listings that the last summary gives for our decks, where those now have other names."""
        new_names = {os.path.abspath(deck): name for deck, name in self._names.items()}
        try:
            with open(self._summary, encoding="utf-8", newline="") as file:
                rows = [
                    (_as_written(row["deck"]), _as_written(row["listing"])) for row in csv.DictReader(file)
                ]
        except (OSError, ValueError, KeyError, TypeError, csv.Error):
            return []  # There is none, or it is not ours.
        renamed = [name for deck, name in rows if new_names.get(os.path.abspath(deck), name) != name]
        return [name for name in renamed if name.endswith(".lst") and _stays_inside(PurePath(name))]

    def _remove(self, name: str) -> None:
        path = self._folder / name
        if _is_our_listing(path) and not is_read_only(path):
            path.unlink()


def _is_our_listing(path: Path) -> bool:
    first_lines = tuple(f"{name.upper()}: {method.summary}" for name, method in METHODS.items())
    return start_of_file(path).startswith(first_lines)


def _set_aside_users_file(path: Path) -> None:
    """A file that has a listing's name and is not ours may be the only copy of an old program's listing."""
    if not os.path.isfile(path) or _is_our_listing(path):
        return
    names = (f"{path}.old{number or ''}" for number in itertools.count())
    new_name = next(name for name in names if not os.path.lexists(name))
    path.rename(new_name)
    complain("warning", f"{path} was no listing of geoinject's, so it is kept as {new_name}")


def _common_folder(arguments: Sequence[str]) -> str | None:
    """The deepest folder that holds all these decks and folders, or is one of them."""
    paths = map(os.path.abspath, arguments)
    try:
        return os.path.commonpath([path if os.path.isdir(path) else os.path.dirname(path) for path in paths])
    except ValueError:
        return None


def _usual_names(deck: str) -> tuple[str, str]:
    return f"{os.path.splitext(deck)[0]}.lst", f"{deck}.lst"


def _listing_names(decks: Sequence[str]) -> list[str]:
    """a.lst for a.dat. If two decks would share that, a.dat.lst; and if they still would, a.dat-2.lst."""
    folders = {_loosely(parent.as_posix()) for deck in decks for parent in PurePath(deck).parents}
    claims = Counter(_loosely(_usual_names(deck)[0]) for deck in decks) + Counter(folders)
    taken = set(claims)
    names = []
    for deck in decks:
        name, longer_name = _usual_names(deck)
        if claims[_loosely(name)] > 1:
            name, number = longer_name, 1
            while _loosely(name) in taken:
                number += 1
                name = f"{deck}-{number}.lst"
            taken.add(_loosely(name))
        names.append(name)
    return names


def _loosely(name: str) -> str:
    """A name as the disks of macOS and Windows compare it. The listings may be copied to one."""
    return unicodedata.normalize("NFC", name).casefold()


def _stays_inside(path: PurePath) -> bool:
    return not path.anchor and ".." not in path.parts


def _make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot make the folder: {error.strerror}") from None


def _one_line(cell: object) -> object:
    return without_controls(cell).replace("\n", " | ").strip() if isinstance(cell, str) else cell


def _as_written(cell: str) -> str:
    """A cell without the quote that keeps it from being a formula."""
    return cell.removeprefix("'") if FORMULA.match(cell) else cell
