"""The outcome of comparing one cell, and the counts over many."""

from collections.abc import Sequence
from typing import NamedTuple

from .deck_search import DeckFile
from .golden_set import Erratum, GoldenCell

REPRODUCED, ERRATUM, FAILED = "reproduced", "erratum", "failed"
OUTCOME_OF_GRADE = {
    "digits": REPRODUCED,
    "tolerance": REPRODUCED,
    "coarse": REPRODUCED,
    "equivalent": REPRODUCED,
    "erratum": ERRATUM,
    "unexplained": ERRATUM,
    "failed": FAILED,
    "input": REPRODUCED,
}
GRADES = tuple(OUTCOME_OF_GRADE)
"""From best to worst, and then the grade of what is no result. docs/golden.md defines each."""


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
    correction: str = ""
    """Which misprinted input had to be corrected for it to reproduce: "data", "settings" or none."""

    @property
    def outcome(self) -> str:
        return OUTCOME_OF_GRADE[self.grade]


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
    corrected = [check.cell for check in checks if check.correction]
    return {
        "coefficients": sum(cell.is_table_coefficient for cell in corrected),
        "lists": sum(cell.is_table_list for cell in corrected),
    }


def count_needing_corrected_data(checks: Sequence[Check]) -> int:
    """How many coefficients of Tables 26-29 reproduce only because we corrected a well's or arc's value."""
    return sum(check.correction == "data" for check in table_coefficients(checks))
