"""Finds the decks that a cell names."""

from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..legacy.deck import DECK_SUFFIXES
from ..shipped import DECKS

Changes = tuple[tuple[str, str], ...]
"""Values to run a deck with in place of its own, each as a name from deck_values.py and a text."""


class DeckChoice(NamedTuple):
    """What the `deck` of a cell stands for."""

    decks: list[str]
    changes: Changes


class DeckSearch:
    """Looks in the golden folder, then in a legacy_inputs in it or beside it, and then in the package."""

    def __init__(self, folder: Path) -> None:
        self._paths: dict[str, Path] = {}
        for home in (DECKS, folder.resolve().parent / DECKS.name, folder / DECKS.name, folder):
            for path in sorted(home.glob("*")):
                if path.suffix.lower() in DECK_SUFFIXES:
                    self._paths[path.stem] = path
        self._choices: dict[str, DeckChoice] = {}

    def find(self, text: str) -> DeckChoice:
        """The decks of one name, or of several names or patterns with spaces between.

        Changes may follow, as in "wairakei with injection=50; factors=tp".
        """
        if text not in self._choices:
            self._choices[text] = self._search(text)
        return self._choices[text]

    def path_of(self, deck: str) -> Path:
        if deck not in self._paths:
            raise InputError(f"there is no deck {deck!r}")
        return self._paths[deck]

    def _search(self, text: str) -> DeckChoice:
        if text.removesuffix(".dat") in self._paths:
            return DeckChoice([text.removesuffix(".dat")], ())
        names, changes = _split_changes(text)
        decks = []
        for name in names.split():
            pattern = name.removesuffix(".dat")
            # A name that matches nothing stays, so that its cell fails.
            decks += [deck for deck in self._paths if fnmatchcase(deck, pattern)] or [pattern]
        return DeckChoice(decks, changes)


def _split_changes(text: str) -> tuple[str, Changes]:
    """The names in a cell's `deck`, and the changes that follow them."""
    if "=" not in text:
        return text, ()
    names, _, rest = text.partition(" with ")
    changes = []
    for change in filter(None, rest.split(";")):
        name, _, value = change.strip().partition("=")
        changes.append((name, value))
    return names, tuple(changes)
