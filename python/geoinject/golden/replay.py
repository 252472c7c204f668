"""Runs the decks behind a golden set, and grades each of its cells."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

from .. import methods
from ..errors import GeoinjectError, abbreviate_list, raise_if_errors, spelling_hint
from ..legacy.deck import read_deck
from ..model.plan import Plan
from ..model.problem import SETTINGS, Problem
from .agreement import Computed, agrees, format_computed, grade_agreement
from .checks import FAILED as FAILED
from .checks import GRADES, Check
from .deck_search import Changes, DeckSearch
from .deck_values import DeckValues, with_changes
from .golden_set import Erratum, GoldenCell, TableReader, read_assumptions, read_cells, read_errata
from .plan_quantities import INPUT_QUANTITIES, evaluate

_CERTAINTIES_WITHOUT_CAUSE = ("guess", "unexplained")


class Replay:
    """The golden set in a folder. `read_other` reads those of its files that are not plain CSV."""

    def __init__(self, folder: Path, read_other: TableReader | None = None) -> None:
        self._cells = read_cells(folder, read_other)
        self._errata = read_errata(folder, read_other)
        self._search = DeckSearch(folder)
        # Many cells share a deck, which is read once and solved once.
        self._problems: dict[str, Problem] = {}
        self._deck_values: dict[str, DeckValues] = {}
        self._plans: dict[tuple[str, Changes], Plan | GeoinjectError] = {}

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(cell.case for cell in self._cells))

    def checks(self, names: Sequence[str] = ()) -> list[Check]:
        """The checks of the cases or decks with these names, or of the whole set."""
        cells, cases = self._select(names) if names else (self._cells, None)
        checks = [self._check(cell) for cell in cells]
        keys = {cell.key for cell in self._cells}
        for erratum in self._errata.values():
            if erratum.key not in keys and (cases is None or erratum.case in cases):
                checks.append(_stray_erratum(erratum))
        return checks

    def _select(self, names: Sequence[str]) -> tuple[list[GoldenCell], set[str]]:
        """The cells that these names ask for, and those of the names that are cases."""
        known = [*self.cases, *(deck for cell in self._cells for deck in self._decks(cell))]
        by_folded_name = {name.casefold(): name for name in known}
        asked, faults = set(), []
        for name in dict.fromkeys(names):
            folded = name.casefold()
            found = by_folded_name.get(folded) or by_folded_name.get(folded.replace(" ", ""))  # "Table 26"
            if found:
                asked.add(found)
            else:
                hint = spelling_hint(name, known, 0.8)
                faults.append(f"unknown case {name!r}{hint}: the cases are {', '.join(self.cases)}")
        raise_if_errors(faults)
        cases = asked & set(self.cases)
        decks = asked - cases
        return [cell for cell in self._cells if cell.case in cases or decks & set(self._decks(cell))], cases

    def _check(self, cell: GoldenCell) -> Check:
        erratum = self._errata.get(cell.key)
        decks, changes = self._search.find(cell.deck)
        try:
            values = [self._compute(cell, deck, changes) for deck in decks]
        except GeoinjectError as error:
            return Check(cell, "failed", "", erratum, " ".join(str(error).split("\n")[:3]))
        computed = " or ".join(dict.fromkeys(map(format_computed, values)))

        if fault := _find_fault(cell, erratum, decks, values):
            return Check(cell, "failed", computed, erratum, fault)
        if erratum:
            has_cause = erratum.certainty.casefold() not in _CERTAINTIES_WITHOUT_CAUSE
            return Check(cell, "erratum" if has_cause else "unexplained", computed, erratum)
        if cell.restates or cell.quantity in INPUT_QUANTITIES:
            return Check(cell, "input", computed)
        grade, digits = _worst_grade(cell, values)
        return Check(cell, grade, computed, digits=digits, correction=self._correction_needed(cell))

    def _compute(self, cell: GoldenCell, deck: str, changes: Changes) -> Computed:
        """Our value for a cell, from one of its decks."""

        def other_plan(text: str) -> Plan:
            other = self._search.find(f"{deck} {text}" if text.startswith("with ") else text)
            return self._plan("".join(other.decks), other.changes)

        if cell.quantity == "input":
            return self._values_in(deck)[cell.item]
        if cell.quantity == "departures":
            return self._departures(deck)
        if cell.quantity == "stops":  # Whether the run is refused, in the words of the item.
            try:
                self._plan(deck, changes)
            except GeoinjectError as error:
                return cell.item in str(error)
            return False
        return evaluate(cell.quantity, cell.item, self._plan(deck, changes), other_plan)

    def _decks(self, cell: GoldenCell) -> list[str]:
        return self._search.find(cell.deck).decks

    def _problem(self, deck: str) -> Problem:
        if deck not in self._problems:
            self._problems[deck] = read_deck(self._search.path_of(deck))
        return self._problems[deck]

    def _values_in(self, deck: str) -> DeckValues:
        if deck not in self._deck_values:
            self._deck_values[deck] = DeckValues(self._problem(deck))
        return self._deck_values[deck]

    def _plan(self, deck: str, changes: Changes) -> Plan:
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

    def _printed_inputs(self) -> Iterator[tuple[GoldenCell, str, str]]:
        """Each cell that gives a value of a deck, with the deck and the value's name."""
        for cell in self._cells:
            decks, changes = self._search.find(cell.deck)
            if not changes and cell.quantity in ("input", "factors", *SETTINGS):
                for deck in decks:
                    yield cell, deck, cell.item if cell.quantity == "input" else cell.quantity

    @cached_property
    def _expected_inputs(self) -> dict[str, dict[str, str]]:
        """All that each deck should hold: what was printed, as we read it, and what we had to assume."""
        expected: dict[str, dict[str, str]] = {}
        for assumption in read_assumptions():
            for deck in self._search.find(assumption.deck).decks:
                expected.setdefault(deck, {})[assumption.item] = assumption.value
        for cell, deck, name in self._printed_inputs():
            erratum = self._errata.get(cell.key)
            expected.setdefault(deck, {})[name] = erratum.reading if erratum else cell.printed
        return expected

    def _departures(self, deck: str) -> str | None:
        """The names of the values that a deck should not hold, or should hold and does not."""
        held, expected = self._values_in(deck), self._expected_inputs.get(deck, {})
        wrong = [k for k in held | expected if k not in expected or not agrees(expected[k], held[k])]
        return abbreviate_list(wrong, 4) if wrong else None

    @cached_property
    def _misprints(self) -> dict[str, dict[str, str]]:
        """The data and the elevation scale of each deck, as printed, where we read them otherwise."""
        misprints: dict[str, dict[str, str]] = {}
        for cell, deck, name in self._printed_inputs():
            if cell.key in self._errata and cell.quantity in ("input", "elevation_scale"):
                misprints.setdefault(deck, {})[name] = cell.printed
        return misprints

    def _correction_needed(self, cell: GoldenCell) -> str:
        """Which of our corrections to the inputs a cell of Tables 26-29 fails without, if any."""
        if not (cell.is_table_coefficient or cell.is_table_list):
            return ""
        if not self._agrees_as_printed(cell, keep_corrected=tuple(SETTINGS)):
            return "data"
        if not self._agrees_as_printed(cell, keep_corrected=()):
            return "settings"
        return ""

    def _agrees_as_printed(self, cell: GoldenCell, keep_corrected: Sequence[str]) -> bool:
        """Whether a cell still agrees when the misprinted inputs, but for these, are put back."""
        decks, changes = self._search.find(cell.deck)
        for deck in decks:
            misprints = self._misprints.get(deck, {})
            restored = tuple((name, text) for name, text in misprints.items() if name not in keep_corrected)
            try:
                if not agrees(cell.printed, self._compute(cell, deck, restored + changes)):
                    return False
            except GeoinjectError:
                return False
        return True


def _find_fault(cell: GoldenCell, erratum: Erratum | None, decks: list[str], values: list[Computed]) -> str:
    """Why a cell fails, given our value from each of its decks. It is empty if the cell passes."""
    if erratum and erratum.printed != cell.printed:
        return f"its erratum is about {erratum.printed}"
    if erratum and all(agrees(cell.printed, value) for value in values):
        return "its erratum is no longer needed"
    expected = erratum.reading if erratum else cell.printed
    wrong = [deck for deck, value in zip(decks, values, strict=True) if not agrees(expected, value)]
    if not wrong:
        return ""
    fault = "the values differ"
    if len(decks) > 1:
        fault += f" in {abbreviate_list(wrong, 3)}"
    return f"its erratum reads {expected}, and {fault}" if erratum else fault


def _worst_grade(cell: GoldenCell, values: list[Computed]) -> tuple[str, int | None]:
    """The grade and the matching digits of whichever of the cell's decks agrees least well."""
    graded = [grade_agreement(cell.printed, value) for value in values]
    return max(graded, key=lambda pair: (GRADES.index(pair[0]), -(pair[1] or 0)))


def _stray_erratum(erratum: Erratum) -> Check:
    """The failed check for an erratum that is about no cell."""
    cell = GoldenCell(
        erratum.case,
        erratum.place,
        row=erratum.row,
        column=erratum.column,
        item=erratum.item,
        printed=erratum.printed,
    )
    return Check(cell, "failed", "", erratum, "no such cell")
