"""Runs the decks behind a golden set, and grades each of its cells."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from ..errors import GeoinjectError, abbreviate_list, raise_if_errors, spelling_hint
from ..methods.slices import Progress
from ..shipped import GOLDEN
from ..text.layout import counted
from .checks import Check, Verification, decks_used
from .deck_search import DeckChoice, DeckFile, DeckSearch
from .golden_rows import TableReader
from .golden_set import Erratum, GoldenCell, read_golden_set
from .grading import Grader, merged
from .printed_inputs import PrintedInputs
from .recorded_checks import check_folder, excuse_ties, missing_rows, name_the_change
from .recorded_values import UNRECORDED
from .runs import Runs, deck_progress

_PATTERN = re.compile(r"[*?[]")


class Replay:
    """The golden set in a folder, or one file of it. `read_other` reads a file that is not plain CSV."""

    def __init__(self, path: Path, read_other: TableReader | None = None) -> None:
        self._path = path
        self._warnings: list[str] = []
        self._folder, self._cells, self._errata = read_golden_set(path, read_other, self._warnings)
        self._search = DeckSearch(self._folder)

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(cell.case for cell in self._cells))

    @cached_property
    def inputs(self) -> list[Path]:
        """The path of the golden set, its files and its decks."""
        tables = dict.fromkeys(each.file for rows in (self._cells, self._errata.values()) for each in rows)
        choices = dict.fromkeys(self._decks_of(cell).decks for cell in self._cells)
        return [self._path, *map(Path, tables), *(deck.path for decks in choices for deck in decks)]

    def checks(self, names: Sequence[str] = ()) -> Sequence[Check]:
        """The checks of the cases or decks with these names, or of the whole set."""
        return self.run(names).checks

    def run(
        self, names: Sequence[str] = (), as_printed: bool = False, progress: Progress | None = None
    ) -> Verification:
        """Check the cases or decks with these names, or the whole set.

        It goes deck by deck, so that each is run once and only one large deck is in memory at a time.
        """
        cells, cases = self._select(names) if names else (self._cells, None)
        runs, warnings = Runs(), list(self._warnings)
        inputs = PrintedInputs(self._cells, self._errata)
        grader = Grader(inputs, self._errata, self._search, runs)
        by_deck = self._by_deck(cells)
        found: list[Check | None] = [None] * len(cells)
        from_other_decks: dict[int, list[Check]] = {}
        as_run = {}
        for done, (deck, places) in enumerate(by_deck.items()):
            undone = inputs.corrections(deck) if as_printed else []
            as_run[deck] = deck.stamp(), tuple((each.name, each.printed) for each in undone)
            runs.make_room()
            runs.progress = deck_progress(progress, done, len(by_deck), deck.path.name)
            for own in _by_case_and_name(cells, places):
                changes = self._decks_of(cells[own[0]]).changes
                checks = [grader.check(cells[k], deck, changes, as_printed) for k in own]
                if any(cells[k].is_recorded for k in own):
                    checks = _as_recorded(checks, deck, runs, warnings)
                for k, check in zip(own, checks, strict=True):
                    if found[k] is None:
                        found[k] = check
                    else:
                        from_other_decks.setdefault(k, []).append(check)

        checks = [
            merged([first, *from_other_decks.get(k, [])]) if first else self._without_deck(cells[k])
            for k, first in enumerate(found)
        ]
        checks += [
            _stray_erratum(each) for each in self._stray_errata() if cases is None or each.case in cases
        ]
        is_thesis = self._path == GOLDEN
        if not is_thesis:
            warnings += self._packaged_decks_warning(checks)
        equations = [check for own in runs.equations.values() for check in own]
        return Verification(checks, equations, warnings, is_thesis, as_printed, names, as_run, self.inputs)

    def _by_deck(self, cells: Sequence[GoldenCell]) -> dict[DeckFile, list[int]]:
        """For each deck, the places in the list of the cells that name it."""
        places: dict[DeckFile, list[int]] = {}
        for k, cell in enumerate(cells):
            if cell.quantity != UNRECORDED:
                for deck in self._decks_of(cell).decks:
                    places.setdefault(deck, []).append(k)
        return places

    def _without_deck(self, cell: GoldenCell) -> Check:
        """The check of a cell that names a folder, or no deck that is there."""
        if cell.quantity == UNRECORDED:
            return check_folder(cell, self._folder, self._named_decks)
        return Check(cell, "failed", erratum=self._errata.get(cell.key), fault=self._decks_of(cell).fault)

    @cached_property
    def _named_decks(self) -> set[str]:
        """The real path of each deck that some row names.

        A pattern would take in a new deck too, but nobody wrote its row with that deck in mind.
        """
        cells = (cell for cell in self._cells if cell.is_recorded or not _PATTERN.search(cell.deck))
        choices = {self._decks_of(cell).decks for cell in cells}
        return {os.path.realpath(deck.path) for decks in choices for deck in decks}

    def _packaged_decks_warning(self, checks: Sequence[Check]) -> list[str]:
        """A user's deck may be misplaced. Only a copy of the thesis's set with no decks expects ours."""
        beside = self._folder.resolve().parent
        has_decks = any(
            not deck.packaged or any(beside.glob(f"*/{deck.path.name}"))
            for deck in self._by_deck([cell for cell in self._cells if cell.is_thesis])
        )
        decks = decks_used([check for check in checks if has_decks or not check.cell.is_thesis])
        packaged = [deck.path.name for deck in decks if deck.packaged]
        if not packaged:
            return []
        return [
            f"{counted(len(packaged), 'deck')} came from the geoinject package, since your golden set has "
            f"none of the same name: {abbreviate_list(packaged, 4)}. Name a deck of your own by its path "
            "from the golden folder"
        ]

    def _stray_errata(self) -> list[Erratum]:
        used = {cell.key for cell in self._cells if cell.key in self._errata}
        return [erratum for key, erratum in self._errata.items() if key not in used]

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


def _by_case_and_name(cells: Sequence[GoldenCell], places: list[int]) -> list[list[int]]:
    """The places of one deck's cells, in groups that have the same file and the same text for the deck."""
    groups: dict[tuple[str, str], list[int]] = {}
    for k in places:
        groups.setdefault((cells[k].file, cells[k].deck), []).append(k)
    return list(groups.values())


def _as_recorded(checks: list[Check], deck: DeckFile, runs: Runs, warnings: list[str]) -> list[Check]:
    """The checks of a recorded deck, taken together."""
    plan = None
    with suppress(GeoinjectError):  # The checks say already that the deck does not run.
        plan = runs.plan(deck)
        checks = excuse_ties(checks, plan)
        if not any(check.fault for check in checks):
            warnings += missing_rows([check.cell for check in checks], plan, runs.asked(deck))
    return name_the_change(checks, plan)


def _stray_erratum(erratum: Erratum) -> Check:
    """The failed check for an erratum that is about no cell."""
    cell = GoldenCell(
        erratum.case,
        erratum.file,
        erratum.line,
        row=erratum.row,
        column=erratum.column,
        item=erratum.item,
        printed=erratum.printed,
    )
    return Check(cell, "failed", erratum=erratum, fault="no such cell")
