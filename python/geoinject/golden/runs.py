"""Reads and solves the decks of a replay, and checks each run against the equations."""

from collections.abc import Callable
from typing import Any, TypeVar

from .. import methods
from ..errors import GeoinjectError
from ..legacy.deck import read_deck
from ..methods.slices import Progress
from ..model.plan import Plan
from ..model.problem import Problem
from .deck_search import Changes, DeckFile
from .deck_values import DeckValues, with_changes
from .equation_checks import EquationCheck, check_run
from .recorded_values import Value, asked_values

_MOST_KEPT = 50_000
"""The pairs of wells in all the decks that may be kept from one deck to the next. The thesis's all fit."""
_Kept = TypeVar("_Kept")


def deck_progress(progress: Progress | None, done: int, count: int, name: str) -> Progress | None:
    """Report that one more of `count` decks begins, and give the function to which its search reports."""
    if progress is None:
        return None

    def within_deck(fraction: float, state: str) -> None:
        progress((done + fraction) / count, f"{done}/{count}  {name}  {state}")

    within_deck(0, "")
    return within_deck


class Runs:
    """Many cells share a deck, so what is worked out for one is kept for the next."""

    def __init__(self) -> None:
        self.progress: Progress | None = None
        self.equations: dict[tuple[DeckFile, Changes], list[EquationCheck]] = {}
        self._kept: dict[object, Any] = {}
        self._pairs_kept = 0

    def make_room(self) -> None:
        """Forget the decks and plans, unless they are few and small. Call it between decks."""
        if self._pairs_kept > _MOST_KEPT:
            self._kept.clear()
            self._pairs_kept = 0

    def values(self, deck: DeckFile) -> DeckValues:
        return self._once(("values", deck), lambda: DeckValues(self._problem(deck)))

    def asked(self, deck: DeckFile) -> dict[str, Value]:
        return self._once(("asked", deck), lambda: asked_values(self._problem(deck)))

    def plan(self, deck: DeckFile, changes: Changes = ()) -> Plan:
        return self._once(("plan", deck, changes), lambda: self._solve(deck, changes))

    def _solve(self, deck: DeckFile, changes: Changes) -> Plan:
        problem, name = self._problem(deck), deck.label
        if changes:
            problem = with_changes(problem, dict(changes))
            name += " with " + "; ".join(map("=".join, changes))
        plan = methods.run(problem, self.progress).raise_if_interrupted()
        self.equations[deck, changes] = check_run(name, problem, plan)
        return plan

    def _problem(self, deck: DeckFile) -> Problem:
        def read() -> Problem:
            problem = read_deck(deck.path)
            self._pairs_kept += len(problem.field.wells) ** 2
            return problem

        return self._once(("problem", deck), read)

    def _once(self, key: object, work: Callable[[], _Kept]) -> _Kept:
        """The result of the work, or its error. The work is done only the first time."""
        if key not in self._kept:
            try:
                self._kept[key] = work()
            except GeoinjectError as error:
                self._kept[key] = error
        if isinstance(self._kept[key], GeoinjectError):
            raise self._kept[key].with_traceback(None)
        return self._kept[key]
