"""Runs the decks behind golden outputs, and judges each printed cell."""

from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from .. import methods
from ..errors import GeoinjectError, InputError, abbreviate_list, raise_if_errors, spelling_hint
from ..legacy.deck import DECK_SUFFIXES, read_deck
from ..model.plan import Plan
from ..model.problem import SETTINGS, Problem
from ..shipped import DECKS
from .agreement import GRADES, Value, agrees, closeness, shown
from .decks import Held, changed
from .golden import Cell, Erratum, key, read_assumed, read_golden
from .quantities import ECHOES, evaluate

REPRODUCED, ERRATUM, FAILED = "reproduced", "erratum", "failed"
_NO_CAUSE = ("guess", "unexplained")
_Changes = tuple[tuple[str, str], ...]


class Check(NamedTuple):
    cell: Cell
    outcome: str
    grade: str
    computed: str = ""
    erratum: Erratum | None = None
    fault: str = ""
    digits: int | None = None
    """How many digits of a printed result agree."""
    needs: str = ""
    """What must be corrected for it to reproduce: "data", or else "settings" too."""


class Replay:
    """Decks are looked for in the folder, then in a legacy_inputs beside it or in it, then in the package."""

    def __init__(self, folder: Path) -> None:
        self._cells, self._errata = read_golden(folder)
        homes = (DECKS, folder.resolve().parent / DECKS.name, folder / DECKS.name, folder)
        self._paths = {
            p.stem: p for home in homes for p in sorted(home.glob("*")) if p.suffix.lower() in DECK_SUFFIXES
        }
        self._plans: dict[tuple[str, _Changes], Plan | GeoinjectError] = {}
        self._named, self._problem = cache(self._find), cache(self._read)
        self._held = cache(lambda deck: Held(self._problem(deck)))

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
        raise_if_errors(
            [
                f"unknown case {n!r}{spelling_hint(n, known, 0.8)}{hint}"
                for n, found in asked.items()
                if not found
            ]
        )
        cases = set(asked.values()) & set(self.cases)
        decks = set(asked.values()) - cases
        cells = [
            cell for cell in self._cells if not names or cell.case in cases or decks & set(self._decks(cell))
        ]
        keys = set(map(key, self._cells))
        strays = [
            e for place, e in self._errata.items() if place not in keys and (not names or e.case in cases)
        ]
        return [*map(self._check, cells)] + [
            Check(cell, FAILED, FAILED, "", e, "no such cell")
            for e in strays
            for cell in [Cell(e.case, e.place, "", e.row, e.column, "", "", e.item, e.printed)]
        ]

    def _decks(self, cell: Cell) -> list[str]:
        return self._named(cell.deck)[0]

    def _find(self, text: str) -> tuple[list[str], _Changes]:
        """A cell names a deck, or gives patterns with spaces between. One that matches nothing stays. It may
        go on to vary them: "wairakei with injection=50; factors=tp"."""
        if (name := text.removesuffix(".dat")) in self._paths:
            return [name], ()
        text, _, rest = text.partition(" with ") if "=" in text else (text, "", "")
        patterns = [pattern.removesuffix(".dat") for pattern in text.split()]
        decks = [d for p in patterns for d in ([deck for deck in self._paths if fnmatchcase(deck, p)] or [p])]
        return decks, tuple(part.strip().partition("=")[::2] for part in rest.split(";") if part)

    def _read(self, deck: str) -> Problem:
        if deck not in self._paths:
            raise InputError(f"there is no deck {deck!r}")
        return read_deck(self._paths[deck])

    def _plan(self, deck: str, changes: _Changes) -> Plan:
        if (deck, changes) not in self._plans:
            try:
                problem = self._problem(deck)
                self._plans[deck, changes] = methods.run(
                    changed(problem, dict(changes)) if changes else problem
                ).raise_if_interrupted()
            except GeoinjectError as error:
                self._plans[deck, changes] = error
        if isinstance(plan := self._plans[deck, changes], GeoinjectError):
            raise plan
        return plan

    def _value(self, cell: Cell, deck: str, changes: _Changes) -> Value:
        def other(text: str) -> Plan:
            decks, own = self._named(f"{deck} {text}" if text.startswith("with ") else text)
            return self._plan("".join(decks), own)

        if cell.quantity == "input":
            return self._held(deck)[cell.item]
        if cell.quantity == "departures":
            held, expected = self._held(deck), self._expected.get(deck, {})
            wrong = [k for k in held | expected if k not in expected or not agrees(expected[k], held[k])]
            return abbreviate_list(wrong, 4) if wrong else None
        if cell.quantity == "stops":
            try:
                return not self._plan(deck, changes)
            except GeoinjectError as error:
                return cell.item in str(error)
        return evaluate(cell.quantity, cell.item, self._plan(deck, changes), other)

    def _inputs(self) -> Iterable[tuple[Cell, str, str]]:
        """Each cell that gives a value of a deck, the deck, and the value's name."""
        for cell in self._cells:
            decks, changes = self._named(cell.deck)
            if not changes and cell.quantity in ("input", "factors", *SETTINGS):
                yield from (
                    (cell, d, cell.item if cell.quantity == "input" else cell.quantity) for d in decks
                )

    @cached_property
    def _expected(self) -> dict[str, dict[str, str]]:
        """All that each deck should hold: what was printed, as we read it, and what we had to assume."""
        expected: dict[str, dict[str, str]] = {}
        for pattern, item, value in read_assumed():
            for deck in self._named(pattern)[0]:
                expected.setdefault(deck, {})[item] = value
        for cell, deck, item in self._inputs():
            erratum = self._errata.get(key(cell))
            expected.setdefault(deck, {})[item] = erratum.reading if erratum else cell.printed
        return expected

    @cached_property
    def _misprints(self) -> dict[str, dict[str, str]]:
        """The data and the elevation scale of each deck, as printed, where we read them otherwise."""
        misprints: dict[str, dict[str, str]] = {}
        for cell, deck, item in self._inputs():
            if key(cell) in self._errata and cell.quantity in ("input", "elevation_scale"):
                misprints.setdefault(deck, {})[item] = cell.printed
        return misprints

    def _needs(self, cell: Cell) -> str:
        def holds(deck: str, kept: Iterable[str]) -> bool:
            undone = tuple(pair for pair in self._misprints.get(deck, {}).items() if pair[0] not in kept)
            try:
                return agrees(cell.printed, self._value(cell, deck, undone + self._named(cell.deck)[1]))
            except GeoinjectError:
                return False

        trials = (("data", SETTINGS), ("settings", ()))
        return next((n for n, kept in trials if not all(holds(d, kept) for d in self._decks(cell))), "")

    def _check(self, cell: Cell) -> Check:
        erratum, (decks, changes) = self._errata.get(key(cell)), self._named(cell.deck)
        try:
            values = [self._value(cell, deck, changes) for deck in decks]
        except GeoinjectError as error:
            return Check(cell, FAILED, FAILED, "", erratum, " ".join(str(error).split("\n")[:3]))
        computed = " or ".join(dict.fromkeys(map(shown, values)))
        wanted = erratum.reading if erratum else cell.printed
        wrong = [deck for deck, value in zip(decks, values, strict=True) if not agrees(wanted, value)]
        where = f" in {abbreviate_list(wrong, 3)}" if len(decks) > 1 else ""
        if erratum and erratum.printed != cell.printed:
            fault = f"its erratum is about {erratum.printed}"
        elif erratum and all(agrees(cell.printed, value) for value in values):
            fault = "its erratum is no longer needed"
        elif wrong:
            fault = (f"its erratum reads {wanted}, and " if erratum else "") + f"the values differ{where}"
        elif erratum:
            grade = "unexplained" if erratum.certainty.casefold() in _NO_CAUSE else ERRATUM
            return Check(cell, ERRATUM, grade, computed, erratum)
        elif cell.restates or cell.quantity in (*ECHOES, *SETTINGS):
            return Check(cell, REPRODUCED, "input", computed)
        else:
            grade, digits = max(
                (closeness(cell.printed, value) for value in values),
                key=lambda pair: (GRADES.index(pair[0]), -(pair[1] or 0)),
            )
            needs = self._needs(cell) if cell.kind else ""
            return Check(cell, REPRODUCED, grade, computed, digits=digits, needs=needs)
        return Check(cell, FAILED, FAILED, computed, erratum, fault)
