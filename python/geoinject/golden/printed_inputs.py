"""What the decks of the thesis should hold, by the cells of a golden set that give their inputs."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ..errors import abbreviate_list
from ..model.problem import SETTINGS
from .agreement import agrees
from .deck_search import DeckFile, matches, split_changes
from .deck_values import DeckValues
from .golden_set import Assumption, CellKey, Erratum, GoldenCell, read_assumptions


class Correction(NamedTuple):
    """An input of a deck that we read otherwise than it was printed."""

    name: str
    printed: str
    reading: str

    def __str__(self) -> str:
        return f"{self.name} = {self.reading}, for the printed {self.printed}"


class PrintedInputs:
    """An input holds for each deck whose name fits its cell, in whichever folder that deck was found."""

    def __init__(self, cells: Sequence[GoldenCell], errata: Mapping[CellKey, Erratum]) -> None:
        self._errata = errata
        self._cells = [cell for cell in cells if _is_input(cell)]
        # A value that is printed twice, and once as we read it, needs no correction.
        as_printed = {(_value_name(cell), cell.printed) for cell in self._cells}
        self._corrections = [
            (cell.deck, Correction(_value_name(cell), cell.printed, errata[cell.key].reading))
            for cell in self._cells
            if cell.key in errata
            and cell.quantity in ("input", "elevation_scale")
            and (_value_name(cell), errata[cell.key].reading) not in as_printed
        ]

    def departures(self, deck: DeckFile, held: DeckValues) -> str | None:
        """The names of the values that a deck should not hold, or should hold and does not."""
        expected = self._expected(deck)
        wrong = [k for k in held | expected if k not in expected or not agrees(expected[k], held[k])]
        return abbreviate_list(wrong, 4) if wrong else None

    def corrections(self, deck: DeckFile) -> list[Correction]:
        """Those that were made to the data and the elevation scale of a deck."""
        return [correction for decks, correction in self._corrections if _names(decks, deck)]

    @cached_property
    def _assumptions(self) -> list[Assumption]:
        return read_assumptions()

    def _expected(self, deck: DeckFile) -> dict[str, str]:
        """All that a deck should hold: what was printed, as we read it, and what we had to assume."""
        expected = {each.item: each.value for each in self._assumptions if _names(each.deck, deck)}
        # Hundreds of cells share a few lists of patterns, so each list is tried once.
        fitting = {text for text in {cell.deck for cell in self._cells} if _names(text, deck)}
        for cell in self._cells:
            if cell.deck in fitting:
                erratum = self._errata.get(cell.key)
                expected[_value_name(cell)] = erratum.reading if erratum else cell.printed
        return expected


def _is_input(cell: GoldenCell) -> bool:
    _, changes = split_changes(cell.deck)
    return not changes and cell.quantity in ("input", "factors", *SETTINGS)


def _value_name(cell: GoldenCell) -> str:
    return cell.item if cell.quantity == "input" else cell.quantity


def _names(text: str, deck: DeckFile) -> bool:
    """Whether the `deck` of a cell takes in this deck."""
    return any(matches(deck, pattern) for pattern in (text, *text.split()))
