"""The outcome of comparing one cell, and the counts over many."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ..model.factors import Term
from ..model.problem import SETTINGS
from .deck_search import Changes, DeckFile
from .equation_checks import EquationCheck
from .golden_set import Erratum, GoldenCell
from .printed_inputs import Correction
from .printed_numbers import parse_printed

REPRODUCED, ERRATUM, FAILED = "reproduced", "erratum", "failed"
OUTCOME_OF_GRADE = {
    "digits": REPRODUCED,
    "tolerance": REPRODUCED,
    "coarse": REPRODUCED,
    "equivalent": REPRODUCED,
    "fitted": ERRATUM,
    "erratum": ERRATUM,
    "unexplained": ERRATUM,
    "failed": FAILED,
    "input": REPRODUCED,
}
GRADES = tuple(OUTCOME_OF_GRADE)
"""From best to worst, and then the grade of what is no result. docs/golden.md defines each."""
CHANGES = {
    "deck": "the deck changed",
    "answer": "the answer changed",
    "order": "the answer changed with the order of the wells, which led to another local minimum",
}
"""What the failure of a recorded value can be put down to."""


class Check(NamedTuple):
    """One cell, compared with our value for it."""

    cell: GoldenCell
    grade: str
    computed: str = ""
    erratum: Erratum | None = None
    fault: str = ""
    """Why it failed, if it did."""
    digits: int | None = None
    """How many digits of a printed result agree."""
    rounded: bool = False
    """Whether the printed number is our value, correctly rounded to the digits that were kept."""
    decks: tuple[DeckFile, ...] = ()
    """The files that were run for it."""
    corrections: tuple[Correction, ...] = ()
    """The corrections to printed inputs that it needs in order to agree."""
    factors: tuple[Term, ...] = ()
    """For a coefficient of Tables 26-29, the weighting factors of its run."""
    change: str = ""
    """For a recorded value that fails: one of CHANGES, if that is known."""

    @property
    def outcome(self) -> str:
        return OUTCOME_OF_GRADE[self.grade]

    @property
    def relative_difference(self) -> float | None:
        """The computed value over the printed one, less 1, if both are numbers."""
        printed, computed = parse_printed(self.cell.printed), parse_printed(self.computed)
        if computed is None or not printed:
            return None
        difference = float(computed / printed - 1)
        return difference if math.isfinite(difference) else None


class Verification(NamedTuple):
    """All that a replay found."""

    checks: Sequence[Check]
    equations: Sequence[EquationCheck]
    """The checks of each run against the equations. They are counted apart from the cells."""
    warnings: Sequence[str]
    is_thesis: bool
    """Whether the golden set is the thesis's own, as it ships in the package."""
    as_printed: bool
    names: Sequence[str]
    """The cases and decks that were asked for, or none for the whole set."""
    as_run: Mapping[DeckFile, tuple[object, Changes]]
    """For each deck, the stamp of its file when it was run, and the inputs that were put back as printed."""
    inputs: Sequence[Path]
    """The path of the golden set, its files and its decks."""

    @property
    def failures(self) -> list[Check]:
        """Those of a deck that has changed come first, since they explain the rest."""
        failed = [check for check in self.checks if check.outcome == FAILED]
        return sorted(failed, key=lambda check: check.change != "deck")

    @property
    def equation_failures(self) -> list[EquationCheck]:
        return [check for check in self.equations if check.fault]

    @property
    def runs(self) -> int:
        return len({check.run for check in self.equations})

    @property
    def ok(self) -> bool:
        return not self.failures and not self.equation_failures


def by_case(checks: Sequence[Check]) -> dict[str, list[Check]]:
    cases: dict[str, list[Check]] = {}
    for check in checks:
        cases.setdefault(check.cell.case, []).append(check)
    return cases


def table_coefficients(checks: Sequence[Check]) -> list[Check]:
    return [check for check in checks if check.cell.is_table_coefficient]


def decks_used(checks: Sequence[Check]) -> list[DeckFile]:
    return list(dict.fromkeys(deck for check in checks for deck in check.decks))


def count_roundings(checks: Sequence[Check]) -> dict[str, int]:
    """Of the coefficients of Tables 26-29 that agree, how many are correctly rounded and how many are not.

    The third count is of those that agree in every printed digit, the zeros of the padding included.
    """
    agreeing = [check for check in table_coefficients(checks) if check.outcome == REPRODUCED]
    return {
        "correct": sum(check.rounded for check in agreeing),
        "exceptions": sum(not check.rounded for check in agreeing),
        "every_digit": sum(check.grade == "digits" for check in agreeing),
    }


def count_failing_as_printed(checks: Sequence[Check]) -> dict[str, int]:
    """How many coefficients and lists of Tables 26-29 reproduce only because we corrected an input."""
    corrected = [check.cell for check in checks if check.corrections]
    return {
        "coefficients": sum(cell.is_table_coefficient for cell in corrected),
        "lists": sum(cell.is_table_list for cell in corrected),
    }


def count_needing_corrected_data(checks: Sequence[Check]) -> int:
    """How many coefficients of Tables 26-29 reproduce only because we corrected a well's or arc's value."""
    return sum(
        any(correction.name not in SETTINGS for correction in check.corrections)
        for check in table_coefficients(checks)
    )


def count_distinct(checks: Sequence[Check]) -> int:
    """How many of these coefficients are left, if one that runs with the same factors share counts once."""
    return len({(check.cell.item, check.factors, check.computed) for check in checks})
