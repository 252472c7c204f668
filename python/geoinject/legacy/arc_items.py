"""The items that ask for the arcs. There may be millions, so each is made only when it is wanted."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from .._fortran import Mask
from ..model.factors import Term
from ..model.quantities import INJECTOR, PRODUCER
from .questions import Item, Question, arc_question, table_items
from .stored import Answers, Key


class ArcItems:
    """An item for each arc, but neighbouring arcs of an injector that need only one value share an item."""

    def __init__(self, roles: dict[str, str], terms: Sequence[Term], answers: Answers) -> None:
        self._answers = answers
        self.columns = [term.factor.arc_column or "" for term in terms]
        self.injectors = [name for name, role in roles.items() if role != PRODUCER]
        self.producers = [name for name, role in roles.items() if role != INJECTOR]
        axes = self.columns, self.injectors, self.producers
        self._places = [{name: k for k, name in enumerate(names)} for names in axes]

        # These arrays have an element for each column, injector and producer.
        typed, stored = np.zeros((2, *map(len, axes)), dtype=bool)
        for key in answers:
            if place := self._place_of(key):
                typed[place] = True
        if answers.stored:
            for k, column in enumerate(self.columns):
                stored[k] = answers.stored.known(column, self.injectors, self.producers)
        self.asked = self._needed(terms, typed | stored)

        count = self.asked.sum(axis=0).ravel()
        self._arcs = np.flatnonzero(count)
        self._starts = self._starts_of_items(count[self._arcs])
        # A deck's values were checked when it was read, so only the other answers can be missing or bad.
        unchecked = (self.asked & (typed | ~stored)).any(axis=0).ravel()[self._arcs]
        self._unchecked = np.flatnonzero(np.logical_or.reduceat(unchecked, self._starts[:-1]))
        self.item = lru_cache(maxsize=1)(self._item)  # A long row may be typed a value at a time.

    def __len__(self) -> int:
        return len(self._starts) - 1

    def unchecked_items(self, first: int) -> Iterator[int]:
        """The items, from this one on, that may lack an answer."""
        return map(int, self._unchecked[np.searchsorted(self._unchecked, first) :])

    def items_of_injectors(self) -> Iterator[tuple[str, range]]:
        injector_of_item = self._arcs[self._starts[:-1]] // len(self.producers)
        bounds = np.searchsorted(injector_of_item, np.arange(len(self.injectors) + 1)).tolist()
        return zip(self.injectors, map(range, bounds, bounds[1:]), strict=True)

    def typed_questions(self) -> list[Question]:
        """The questions that were answered at the prompts."""
        places = {key: self._place_of(key) for key in self._answers}
        return [
            arc_question(key, self._answers) for key, place in places.items() if place and self.asked[place]
        ]

    def _place_of(self, key: Key) -> tuple[int, ...] | None:
        if key[0] != "arc":
            return None
        place = tuple(places.get(name, -1) for places, name in zip(self._places, key[1:], strict=True))
        return None if -1 in place else place

    def _needed(self, terms: Sequence[Term], has_answer: Mask) -> Mask:
        """What to ask. A distance or an elevation change follows from an opposite arc that came first."""
        own_row = np.array([self._places[1].get(name, len(self.injectors)) for name in self.producers])
        may_produce = np.array([name in self._places[2] for name in self.injectors], dtype=bool)
        row = np.arange(len(self.injectors))[:, None]
        follows_opposite = may_produce[:, None] & (own_row < row)
        is_geometric = np.array([term.factor.is_geometric for term in terms], dtype=bool)[:, None, None]
        return (own_row != row) & (has_answer | ~(is_geometric & follows_opposite))

    def _starts_of_items(self, count: np.ndarray) -> np.ndarray:
        """Where each item begins among the arcs, and where the last ends. `count` is each arc's questions."""
        if not len(count):
            return np.zeros(1, dtype=int)
        injector = self._arcs // len(self.producers)
        column = self.asked.argmax(axis=0).ravel()[self._arcs]
        is_single = count == 1
        joins_last = is_single[1:] & is_single[:-1] & (np.diff(column) == 0) & (np.diff(injector) == 0)
        return np.flatnonzero(np.concatenate([[True], ~joins_last, [True]]))

    def _item(self, number: int) -> Item:
        rows = []
        for arc in self._arcs[self._starts[number] : self._starts[number + 1]].tolist():
            i, j = divmod(arc, len(self.producers))
            injector, producer = self.injectors[i], self.producers[j]
            questions = [
                arc_question(("arc", column, injector, producer), self._answers)
                for column, is_asked in zip(self.columns, self.asked[:, i, j], strict=True)
                if is_asked
            ]
            rows.append((f"from {injector} to", Item(questions, f"From {injector} to {producer}")))
        [item] = table_items(rows)
        return item
