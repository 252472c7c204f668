"""Keeps the answers of an entry session, so that it can be resumed."""

import json
import os
from contextlib import suppress

from ..errors import InputError
from ..model.quantities import WELL_COLUMNS
from ..text.decoding import read_bytes
from .stored import Key

_KEY_LENGTHS = {"well": 3, "arc": 4, "names": 2, "source": 2}  # Every other key has one part.


class Draft:
    """A file beside the deck, to which each answer is added as soon as it is accepted.

    Each line is a JSON list: the parts of the answer's key, and then the answer.
    """

    def __init__(self, deck: str) -> None:
        self.path = f"{deck}.draft"

    def exists(self) -> bool:
        return os.path.exists(self.path)

    def read(self) -> dict[Key, str]:
        """The answers. Where a question was answered again, the later line holds."""
        answers: dict[Key, str] = {}
        for number, line in enumerate(read_bytes(self.path).splitlines(), 1):
            entry = _parse_line(line)
            if entry is None:
                raise InputError(f"{self.path}, line {number}: the draft is damaged; delete that line")
            answers[tuple(entry[:-1])] = entry[-1]
        return answers

    def add(self, answers: dict[Key, str]) -> None:
        with open(self.path, "a", encoding="ascii") as file:
            file.write("".join(json.dumps([*key, text]) + "\n" for key, text in answers.items()))

    def discard(self) -> None:
        with suppress(FileNotFoundError):
            os.remove(self.path)


def _parse_line(line: bytes) -> list[str] | None:
    """The key and the answer on a line, or None if it is damaged."""
    try:
        entry = json.loads(line)
    except ValueError:
        return None
    if not isinstance(entry, list) or not entry or not all(isinstance(part, str) for part in entry):
        return None
    if len(entry) != _KEY_LENGTHS.get(entry[0], 1) + 1:
        return None
    if entry[0] == "well" and entry[1] not in WELL_COLUMNS:
        return None
    return entry
