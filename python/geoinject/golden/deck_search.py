"""Finds the decks that a cell names. docs/golden.md gives the rules."""

import glob
import os
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError, abbreviate_list
from ..legacy.deck import DECK_SUFFIXES, find_decks
from ..shipped import DECKS, GOLDEN

_DECK_FOLDER = "legacy_inputs"

Changes = tuple[tuple[str, str], ...]
"""Values to run a deck with in place of its own, each as a name from deck_values.py and a text."""


class DeckFile(NamedTuple):
    path: Path
    packaged: bool = False
    """Whether it ships in the package, and so is not the user's."""

    @property
    def label(self) -> str:
        """Its path for a report, which is the same on every system and wherever the package is installed."""
        return f"<package>/{_DECK_FOLDER}/{self.path.name}" if self.packaged else self.path.as_posix()

    def stamp(self) -> tuple[int, int] | None:
        """The file's size and time, which tell whether it has been changed."""
        try:
            status = self.path.stat()
        except OSError:
            return None
        return status.st_size, status.st_mtime_ns


class DeckChoice(NamedTuple):
    """What the `deck` of a cell stands for."""

    decks: tuple[DeckFile, ...] = ()
    changes: Changes = ()
    fault: str = ""
    """Why there are no decks, if there are none."""


class DeckSearch:
    """The decks that the golden set in a folder can name."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._choices: dict[tuple[str, bool], DeckChoice] = {}
        self._listings: dict[Path, list[DeckFile]] = {}

    def find(self, text: str, exact_path: bool = False) -> DeckChoice:
        """The decks of one name, path or pattern, or of several with spaces between.

        Changes may follow, as in "wairakei with injection=50; factors=tp". With `exact_path`, the text is
        one path from the golden folder and nothing else, so that no other deck can stand in for a lost one.
        """
        if (text, exact_path) not in self._choices:
            try:
                choice = DeckChoice((self._at_exact_path(text),)) if exact_path else self._search(text)
            except InputError as error:
                choice = DeckChoice(fault=str(error))
            self._choices[text, exact_path] = choice
        return self._choices[text, exact_path]

    def _at_exact_path(self, text: str) -> DeckFile:
        for spelling in (text, text.replace("\\", "/")):
            if os.path.isfile(self._folder / spelling):
                return DeckFile(_simplified(self._folder / spelling))
        raise InputError(f"there is no deck {text!r}, as a path from the folder {self._folder}")

    def _search(self, text: str) -> DeckChoice:
        # A file's name may itself hold spaces, "=" or the characters of a pattern, so it is tried first.
        if deck := self._by_name(text):
            return DeckChoice((deck,))
        names, changes = split_changes(text)
        decks = self._by_name_or_pattern(names)
        if not decks:
            for name in names.split():
                found = self._by_name_or_pattern(name)
                if not found:
                    raise InputError(f"there is no deck {name!r}{self._where_looked(name, names)}")
                decks += found
        return DeckChoice(tuple(dict.fromkeys(decks)), changes)

    def _where_looked(self, name: str, names: str) -> str:
        whole = f" or {names!r}" if name != names else ""
        return f"{whole} for the golden outputs in {self._folder}"

    def _by_name_or_pattern(self, text: str) -> list[DeckFile]:
        deck = self._by_name(text)
        return [deck] if deck else self._by_pattern(text)

    def _by_name(self, text: str) -> DeckFile | None:
        """The one deck of this name or path, from the nearest place that has any."""
        subfolder, name = _split_path(text)
        nearest = self._folder / subfolder
        if name.lower().endswith(DECK_SUFFIXES) and os.path.isfile(nearest / name):
            return DeckFile(_simplified(nearest / name))
        if found := _named(name, self._listed(nearest)):
            return found
        if os.path.isfile(nearest / name):  # A deck with some other suffix.
            return DeckFile(_simplified(nearest / name))
        if subfolder:
            return None
        for decks in (self._listed(self._folder / _DECK_FOLDER), *self._places()):
            if found := _named(name, decks):
                return found
        return None

    def _by_pattern(self, text: str) -> list[DeckFile]:
        """The decks that match, all from one place, so that a user's decks are never mixed with others."""
        subfolder, pattern = _split_path(text)
        if subfolder:
            folders = [subfolder]
            if not os.path.isdir(self._folder / subfolder):
                folders = sorted(glob.glob(subfolder, root_dir=self._folder, recursive=True))
            decks = [deck for folder in folders for deck in self._listed(self._folder / folder)]
            return [deck for deck in decks if matches(deck, pattern)]
        for decks in self._places():
            found = [deck for deck in decks if matches(deck, pattern)]
            # "*" asks for the user's decks. If they are all gone, the packaged ones must not pass for them.
            if found and not (found[0].packaged and pattern.startswith("*")):
                return found
        return []

    def _places(self) -> Iterator[list[DeckFile]]:
        """The decks anywhere in the golden folder, then those beside it, and then those in the package."""
        if self._folder != GOLDEN:
            yield self._anywhere_in_folder
            yield self._listed(self._folder / ".." / _DECK_FOLDER)
        yield self._packaged

    @cached_property
    def _packaged(self) -> list[DeckFile]:
        return [deck._replace(packaged=True) for deck in self._listed(DECKS)]

    @cached_property
    def _anywhere_in_folder(self) -> list[DeckFile]:
        # Each child is searched by itself, so that a link to a folder of decks is followed.
        children = [child for child in sorted(self._folder.iterdir(), key=str) if child.name[0] != "."]
        paths = [Path(name) for child in children for name in find_decks(str(child))]
        return [DeckFile(path) for path in paths if _is_deck(path)]

    def _listed(self, folder: Path) -> list[DeckFile]:
        """The decks that are directly in a folder."""
        if folder not in self._listings:
            paths = sorted(_simplified(folder).glob("*"), key=str) if os.path.isdir(folder) else []
            self._listings[folder] = [DeckFile(path) for path in paths if _is_deck(path)]
        return self._listings[folder]


def matches(deck: DeckFile, pattern: str) -> bool:
    """Whether a deck's name fits a pattern. In a pattern, .dat stands for any deck's suffix."""
    return fnmatchcase(deck.path.stem, pattern.removesuffix(".dat")) or fnmatchcase(deck.path.name, pattern)


def split_changes(text: str) -> tuple[str, Changes]:
    """The names in a cell's `deck`, and the changes that follow them."""
    if "=" not in text:
        return text, ()
    names, _, rest = text.partition(" with ")
    changes = []
    for change in filter(None, rest.split(";")):
        name, _, value = change.strip().partition("=")
        changes.append((name, value))
    return names, tuple(changes)


def _named(name: str, decks: list[DeckFile]) -> DeckFile | None:
    """The deck that has this name. Failing that, one that differs only in its suffix or in upper case."""
    stem = Path(name).stem if name.lower().endswith(DECK_SUFFIXES) else name
    tests: tuple[Callable[[Path], bool], ...] = (
        lambda path: path.name == name,
        lambda path: path.stem == stem,
        lambda path: path.stem.casefold() == stem.casefold(),
    )
    for has_name in tests:
        found = [deck for deck in decks if has_name(deck.path)]
        if len(found) > 1:
            labels = abbreviate_list([deck.label for deck in found], 4)
            raise InputError(f"{name!r} could be any of {labels}; give its path from the golden folder")
        if found:
            return found[0]
    return None


def _split_path(text: str) -> tuple[str, str]:
    """The folder and the file's name. Either separator is read on every system."""
    folder, separator, name = text.replace("\\", "/").rpartition("/")
    return folder + separator, name


def _is_deck(path: Path) -> bool:
    return path.suffix.lower() in DECK_SUFFIXES and not path.name.startswith(".") and not path.is_dir()


def _simplified(path: Path) -> Path:
    """The path without its "..", unless a link makes that another file."""
    short = os.path.normpath(path)
    return Path(short) if os.path.realpath(short) == os.path.realpath(path) else path
