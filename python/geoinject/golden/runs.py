"""Reads and solves the decks of a replay, each only once, since many cells share a deck."""

from .. import methods
from ..errors import GeoinjectError
from ..legacy.deck import read_deck
from ..model.plan import Plan
from ..model.problem import Problem
from .deck_search import Changes, DeckFile
from .deck_values import DeckValues, with_changes


class Runs:
    def __init__(self) -> None:
        self._problems: dict[DeckFile, Problem] = {}
        self._values: dict[DeckFile, DeckValues] = {}
        self._plans: dict[tuple[DeckFile, Changes], Plan | GeoinjectError] = {}

    def values(self, deck: DeckFile) -> DeckValues:
        if deck not in self._values:
            self._values[deck] = DeckValues(self._problem(deck))
        return self._values[deck]

    def plan(self, deck: DeckFile, changes: Changes) -> Plan:
        if (deck, changes) not in self._plans:
            try:
                problem = self._problem(deck)
                if changes:
                    problem = with_changes(problem, dict(changes))
                self._plans[deck, changes] = methods.run(problem).raise_if_interrupted()
            except GeoinjectError as error:
                self._plans[deck, changes] = error
        plan = self._plans[deck, changes]
        if isinstance(plan, GeoinjectError):
            raise plan
        return plan

    def _problem(self, deck: DeckFile) -> Problem:
        if deck not in self._problems:
            self._problems[deck] = read_deck(deck.path)
        return self._problems[deck]
