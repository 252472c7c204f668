"""Holds the answers of an entry session. The arcs of a stored deck may be millions, so they stay arrays."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._fortran import Mask
from ..model.field import Field
from .replies import number_as_typed

Key = tuple[str, ...]
"""Names a question. questions.py lists the forms."""


class StoredArcs:
    """The arcs of the deck that is being changed."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self._index = {name: k for k, name in enumerate(field.wells)}
        # The last row and column stand for any well that the deck lacks.
        self._rows = np.full((len(field.wells) + 1,) * 2, -1, dtype=np.int32)
        self._rows[field.pairs[:, 0], field.pairs[:, 1]] = np.arange(len(field.pairs))
        listed = self._rows >= 0
        self._known = {column: listed.copy() for column in field.arc_data.values}

    def add_unmonitored(
        self, column: str, injectors: Sequence[str], producers: Sequence[str], pairs: Mask
    ) -> None:
        """Let these pairs have the answer "-" where the deck has no record of them."""
        known = self._known.setdefault(column, np.zeros(self._rows.shape, dtype=bool))
        known[self._grid(injectors, producers)] |= pairs

    def known(self, column: str, injectors: Sequence[str], producers: Sequence[str]) -> Mask:
        """Which of these pairs have an answer."""
        if column not in self._known:
            return np.zeros((len(injectors), len(producers)), dtype=bool)
        return self._known[column][self._grid(injectors, producers)]

    def answer(self, column: str, injector: str, producer: str) -> str | None:
        pair = self._index.get(injector, -1), self._index.get(producer, -1)
        if column not in self._known or not self._known[column][pair]:
            return None
        values, row = self.field.arc_data.values.get(column), self._rows[pair]
        return "-" if values is None or row < 0 else number_as_typed(float(values[row]))

    def _grid(self, injectors: Sequence[str], producers: Sequence[str]) -> Any:
        return np.ix_(*([self._index.get(name, -1) for name in names] for names in (injectors, producers)))


class Answers(dict[Key, str]):
    """The answers as they were typed. A look-up also finds those of the stored arcs, but a loop does not."""

    stored: StoredArcs | None = None

    def __missing__(self, key: Key) -> str:
        text = self.stored.answer(*key[1:]) if self.stored and key[0] == "arc" else None
        if text is None:
            raise KeyError(key)
        return text

    def get(self, key: Key, default: Any = None) -> Any:
        try:
            return self[key]
        except KeyError:
            return default

    def __contains__(self, key: Any) -> bool:
        return self.get(key) is not None
