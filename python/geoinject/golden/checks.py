"""The outcome of comparing one cell, and the counts over many."""

from collections.abc import Sequence
from typing import NamedTuple

from .golden_set import Erratum, GoldenCell

REPRODUCED, ERRATUM, FAILED = "reproduced", "erratum", "failed"
OUTCOME_OF_GRADE = {
    "digits": REPRODUCED,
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
