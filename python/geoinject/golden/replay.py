"""Runs the decks behind a golden set, and grades each of its cells."""

from collections.abc import Sequence
from pathlib import Path

from ..errors import GeoinjectError, InputError, abbreviate_list, raise_if_errors, spelling_hint
from ..model.plan import Plan
from ..model.problem import SETTINGS
from .agreement import Computed, agrees, describe_difference, format_computed, grade_agreement
from .checks import GRADES, Check
from .deck_search import Changes, DeckChoice, DeckFile, DeckSearch, split_changes
from .golden_set import Erratum, GoldenCell, TableReader, read_golden_set
from .plan_quantities import INPUT_QUANTITIES, evaluate, listing_hint
from .printed_inputs import PrintedInputs
from .printed_numbers import is_rounded, parse_printed
from .runs import Runs
from .tied_plans import PLAN_QUANTITIES, tied_wells

_GRADE_OF_CERTAINTY = {"guess": "unexplained", "unexplained": "unexplained", "tie": "equivalent"}
"""An entry of errata.csv with any other certainty is graded as an erratum."""


class Replay:
    """The golden set in a folder, or one file of it. `read_other` reads a file that is not plain CSV."""

    def __init__(self, path: Path, read_other: TableReader | None = None) -> None:
        folder, self._cells, self._errata = read_golden_set(path, read_other)
        self._search = DeckSearch(folder)
        self._runs = Runs()
        self._inputs = PrintedInputs(self._cells, self._errata)
        # The rates and roles of each recorded plan, by its case and deck.
        self._recorded: dict[tuple[str, str], list[GoldenCell]] = {}
        for cell in self._cells:
            if cell.is_recorded and cell.quantity in PLAN_QUANTITIES:
                self._recorded.setdefault((cell.case, cell.deck), []).append(cell)
        self._tied_wells: dict[tuple[str, str, float], set[str]] = {}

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
        """The cells that these names ask for, and the cases among the names."""
        one_cell_of_deck = {cell.deck: cell for cell in self._cells}
        deck_names = {deck: self._deck_names(cell) for deck, cell in one_cell_of_deck.items()}
        cases, decks, faults = set(), set(), []
        for name in dict.fromkeys(names):
            folded = name.casefold().replace("\\", "/")
            spellings = {folded, folded.replace(" ", "")}  # So "Table 26" is table26.
            if found := [case for case in self.cases if case.casefold() in spellings]:
                cases.update(found)
            elif found := [text for text, own in deck_names.items() if spellings & own]:
                decks.update(found)
            else:
                hint = spelling_hint(name, [*self.cases, *sorted(set().union(*deck_names.values()))], 0.8)
                if "/" in folded and not hint:
                    hint = " (name a packaged deck without its folder)"
                faults.append(f"unknown case {name!r}{hint}: the cases are {', '.join(self.cases)}")
        raise_if_errors(faults)
        return [cell for cell in self._cells if cell.case in cases or cell.deck in decks], cases

    def _deck_names(self, cell: GoldenCell) -> set[str]:
        """All the names, in lower case, by which a user may ask for one of the cell's decks."""
        choice = self._decks_of(cell)
        paths = [deck.path for deck in choice.decks]
        if choice.fault:  # Asking for a lost deck should show that it is lost.
            paths = [Path(name) for name in (cell.deck, *cell.deck.split())]
        return {name.casefold() for path in paths for name in (path.stem, path.name, path.as_posix())}

    def _decks_of(self, cell: GoldenCell) -> DeckChoice:
        return self._search.find(cell.deck, exact_path=cell.is_recorded)

    def _check(self, cell: GoldenCell) -> Check:
        erratum = self._errata.get(cell.key)
        choice = self._decks_of(cell)
        if choice.fault:
            return Check(cell, "failed", erratum=erratum, fault=choice.fault)
        decks = list(choice.decks)
        try:
            values = [self._compute(cell, deck, choice.changes, decks) for deck in choice.decks]
        except GeoinjectError as error:
            fault = " ".join(str(error).split("\n")[:3])
            return Check(cell, "failed", erratum=erratum, fault=fault, decks=choice.decks)
        computed = " or ".join(dict.fromkeys(map(format_computed, values)))
        check = Check(cell, "failed", computed, erratum, decks=tuple(dict.fromkeys(decks)))
        if erratum:
            return self._grade_erratum(check, erratum, values)
        return self._grade(check, values)

    def _grade(self, check: Check, values: list[Computed]) -> Check:
        """Grade a cell that has no erratum, given our value from each of its decks."""
        cell = check.cell
        if fault := self._mismatch(cell, cell.printed, values):
            if self._is_of_tied_plan(cell):
                return check._replace(grade="equivalent")
            return check._replace(fault=fault)
        if cell.restates or cell.quantity in INPUT_QUANTITIES:
            return check._replace(grade="input")
        # The grade is that of whichever deck agrees least well: the latest in GRADES, then the fewest digits.
        graded = [grade_agreement(cell.printed, value, cell.rule) for value in values]
        grade, digits = max(graded, key=lambda pair: (GRADES.index(pair[0]), -(pair[1] or 0)))
        rounded = parse_printed(cell.printed) is not None and all(
            isinstance(value, float) and is_rounded(cell.printed, value) for value in values
        )
        return check._replace(grade=grade, digits=digits, rounded=rounded, correction=self._correction(cell))

    def _grade_erratum(self, check: Check, erratum: Erratum, values: list[Computed]) -> Check:
        """Grade a cell that errata.csv lists as a misprint, together with the value that was meant.

        It passes only while our value is that one, which is the erratum's `reading`, and not the printed one.
        """
        cell = check.cell
        if erratum.printed != cell.printed:
            return check._replace(fault=f"its erratum is about {erratum.printed}")
        if all(agrees(cell.printed, value, cell.rule) for value in values):
            return check._replace(fault="its erratum is no longer needed")
        if fault := self._mismatch(cell, erratum.reading, values):
            return check._replace(fault=f"its erratum reads {erratum.reading}, and {fault}")
        grade = _GRADE_OF_CERTAINTY.get(erratum.certainty.casefold(), "erratum")
        if grade == "equivalent" and not self._has_tied_plans(cell):
            return check._replace(fault="its erratum puts it down to a tie, but our plan has none")
        return check._replace(grade=grade)

    def _mismatch(self, cell: GoldenCell, expected: str, values: list[Computed]) -> str:
        """How our values differ from the expected one. It is empty if they all agree."""
        decks, changes, _ = self._decks_of(cell)
        wrong = [(d, v) for d, v in zip(decks, values, strict=True) if not agrees(expected, v, cell.rule)]
        if not wrong:
            return ""
        fault = "the values differ"
        if len(decks) > 1:
            stems_differ = len({deck.path.stem for deck in decks}) == len(decks)
            names = [deck.path.stem if stems_differ else deck.label for deck, _ in wrong]
            fault += f" in {abbreviate_list(names, 3)}"
        deck, value = wrong[0]
        fault += describe_difference(expected, value, cell.rule)
        if cell.quantity.startswith("coefficient"):
            fault += listing_hint(expected, cell.item, self._runs.plan(deck, changes), cell.rule)
        return fault

    def _compute(self, cell: GoldenCell, deck: DeckFile, changes: Changes, used: list[DeckFile]) -> Computed:
        """Our value for a cell, from one of its decks. Any other deck that it takes is added to `used`."""

        def other_plan(text: str) -> Plan:
            if text.startswith("with "):
                return self._runs.plan(deck, split_changes(f" {text}")[1])
            other = self._search.find(text)
            if len(other.decks) != 1:
                raise InputError(other.fault or f"{text!r} names more than one deck")
            used.append(other.decks[0])
            return self._runs.plan(other.decks[0], other.changes)

        if cell.quantity == "input":
            return self._runs.values(deck)[cell.item]
        if cell.quantity == "departures":
            return self._inputs.departures(deck, self._runs.values(deck))
        if cell.quantity == "stops":  # Whether the run is refused, in the words of the item.
            try:
                self._runs.plan(deck, changes)
            except GeoinjectError as error:
                return cell.item in str(error)
            return False
        return evaluate(cell.quantity, cell.item, self._runs.plan(deck, changes), other_plan)

    def _is_of_tied_plan(self, cell: GoldenCell) -> bool:
        """Whether the cell is part of a recorded plan that ties with the one that we get now."""
        tolerance = cell.rule.tolerance
        if not cell.is_recorded or cell.quantity not in PLAN_QUANTITIES or tolerance is None:
            return False
        key = cell.case, cell.deck, tolerance
        if key not in self._tied_wells:
            [deck] = self._decks_of(cell).decks
            recorded = self._recorded[cell.case, cell.deck]
            self._tied_wells[key] = tied_wells(self._runs.plan(deck, ()), recorded, tolerance)
        return cell.item in self._tied_wells[key]

    def _has_tied_plans(self, cell: GoldenCell) -> bool:
        decks, changes, _ = self._decks_of(cell)
        try:
            return all(self._runs.plan(deck, changes).unique is False for deck in decks)
        except GeoinjectError:
            return False

    def _correction(self, cell: GoldenCell) -> str:
        """Which of our corrections to the printed inputs a cell of Tables 26-29 needs in order to agree.

        The answer is "data" for those to the wells and arcs, "settings" for those to the run, or "" for none.
        """
        if not (cell.is_table_coefficient or cell.is_table_list):
            return ""
        if not self._agrees_as_printed(cell, keep_corrected=tuple(SETTINGS)):
            return "data"
        if not self._agrees_as_printed(cell, keep_corrected=()):
            return "settings"
        return ""

    def _agrees_as_printed(self, cell: GoldenCell, keep_corrected: Sequence[str]) -> bool:
        """Whether a cell still agrees when the misprinted inputs, but for these, are put back."""
        decks, changes, _ = self._decks_of(cell)
        for deck in decks:
            misprints = self._inputs.misprints(deck)
            restored = tuple((name, text) for name, text in misprints.items() if name not in keep_corrected)
            try:
                if not agrees(cell.printed, self._compute(cell, deck, restored + changes, []), cell.rule):
                    return False
            except GeoinjectError:
                return False
        return True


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
    return Check(cell, "failed", erratum=erratum, fault="no such cell")
