"""Runs the decks behind golden outputs, and judges each printed cell."""

import copy
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from ..errors import GeoinjectError, InputError, nearest, refuse
from ..legacy.deck import DECK_SUFFIXES, read_deck
from ..model.plan import Plan
from ..shipped import DECKS
from .agreement import agrees, shown
from .golden import Cell, Erratum, key, read_golden
from .quantities import evaluate, input_cell

REPRODUCED, ERRATUM, FAILED = "reproduced", "erratum", "failed"


class Check(NamedTuple):
    cell: Cell
    outcome: str
    computed: str
    erratum: Erratum | None = None
    fault: str = ""


class Replay:
    """Decks are looked for in the folder, then in a legacy_inputs beside it or in it, then in the package."""

    def __init__(self, folder: Path) -> None:
        self._cells, self._errata = read_golden(folder)
        homes = (DECKS, folder.resolve().parent / DECKS.name, folder / DECKS.name, folder)
        self._paths = {
            p.stem: p for home in homes for p in sorted(home.glob("*")) if p.suffix.lower() in DECK_SUFFIXES
        }
        self._plans: dict[str, Plan | GeoinjectError] = {}

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(cell.case for cell in self._cells))

    def checks(self, names: Sequence[str] = ()) -> list[Check]:
        """The checks of these cases or decks, or of all."""
        known = dict.fromkeys([*self.cases, *(deck for cell in self._cells for deck in self._decks(cell))])
        folded = {name.casefold(): name for name in known}
        asked = {
            name: folded.get(name.casefold(), folded.get(name.casefold().replace(" ", ""))) for name in names
        }
        hint = f": the cases are {', '.join(self.cases)}"
        refuse(
            [f"unknown case {n!r}{nearest(n, known, 0.8)}{hint}" for n, found in asked.items() if not found]
        )
        cases = set(asked.values()) & set(self.cases)
        decks = set(asked.values()) - cases
        cells = [
            cell for cell in self._cells if not names or cell.case in cases or decks & set(self._decks(cell))
        ]
        keys = set(map(key, self._cells))
        return [*map(self._check, cells)] + [
            Check(
                Cell(e.case, e.place, "", e.row, e.column, "", "", e.item, e.printed),
                FAILED,
                "",
                e,
                "no such cell",
            )
            for place, e in self._errata.items()
            if place not in keys and (not names or e.case in cases)
        ]

    def need_corrected_input(self, checks: Sequence[Check]) -> int:
        """How many of these reproduced checks would fail with every input as the thesis printed it."""
        as_printed: dict[str, Plan] = {}
        for cell in self._cells:
            if cell.quantity == "input" and self._check(cell).outcome == ERRATUM:
                for deck in self._decks(cell):
                    problem = copy.deepcopy((as_printed.get(deck) or self._plan(deck)).problem)
                    column, row = input_cell(problem, cell.item)
                    try:
                        column[row] = float(cell.printed.replace(",", ""))
                        as_printed[deck] = problem.solve()
                    except ValueError:  # What was printed is no valid input, so nothing could follow from it.
                        continue
        other = copy.copy(self)
        other._plans = {**self._plans, **as_printed}
        return sum(
            check.outcome == REPRODUCED and other._check(check.cell).outcome != REPRODUCED for check in checks
        )

    def _decks(self, cell: Cell) -> list[str]:
        """A cell names a deck, or gives patterns with spaces between. One that matches nothing stays."""
        if (name := cell.deck.removesuffix(".dat")) in self._paths:
            return [name]
        patterns = [pattern.removesuffix(".dat") for pattern in cell.deck.split()]
        return [d for p in patterns for d in ([deck for deck in self._paths if fnmatchcase(deck, p)] or [p])]

    def _plan(self, deck: str) -> Plan:
        if deck not in self._paths:
            raise InputError(f"there is no deck {deck!r}")
        if deck not in self._plans:
            try:
                self._plans[deck] = read_deck(self._paths[deck]).solve()
            except GeoinjectError as error:
                self._plans[deck] = error
        if isinstance(plan := self._plans[deck], GeoinjectError):
            raise plan
        return plan

    def _check(self, cell: Cell) -> Check:
        erratum = self._errata.get(key(cell))
        try:
            values = [
                evaluate(cell.quantity, cell.item, self._plan(d), self._plan) for d in self._decks(cell)
            ]
        except GeoinjectError as error:
            return Check(cell, FAILED, "", erratum, " ".join(str(error).split("\n")[:3]))
        computed = " or ".join(dict.fromkeys(map(shown, values)))
        reproduced = all(agrees(cell.printed, value) for value in values)
        if erratum is None:
            return Check(cell, REPRODUCED if reproduced else FAILED, computed)
        if erratum.printed != cell.printed:
            fault = f"its erratum is about {erratum.printed}"
        elif reproduced:
            fault = "its erratum is no longer needed"
        elif not all(agrees(erratum.reading, value) for value in values):
            fault = f"its erratum reads {erratum.reading}"
        else:
            return Check(cell, ERRATUM, computed, erratum)
        return Check(cell, FAILED, computed, erratum, fault)
