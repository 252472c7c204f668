"""The outcome of a replay as text."""

from collections import Counter
from collections.abc import Sequence

from ..text.layout import columns, counted, wrapped
from .agreement import TOLERANCE
from .cell_table import cell_table
from .checks import (
    FAILED,
    GRADES,
    Check,
    by_case,
    count_failing_as_printed,
    count_needing_corrected_data,
    table_coefficients,
)

FITTED = (
    "Also fitted to cells that they then reproduce: the time for no response, the scaling of Table 25, the "
    "sign of H, the simplex's ties, LPAL3's restart and stop, and INCON's sets of exactly k injectors."
)


def report_lines(checks: Sequence[Check], every_cell: bool, note: str = "") -> list[str]:
    """The counts by grade, and then every cell, or only those that failed."""
    lines = [*wrapped(_grades_sentence(checks, "check")), "", *_grade_table(checks)]
    if table_coefficients(checks):
        lines += ["", *wrapped(" ".join([*_coefficient_sentences(checks), note]))]
    failures = [check for check in checks if check.outcome == FAILED]
    if every_cell:
        lines += ["", *cell_table(_worth_listing(checks)), "", *wrapped(TOLERANCE)]
    elif failures:
        lines += ["", *cell_table(failures)]
    return lines


def totals(checks: Sequence[Check]) -> str:
    coefficients = table_coefficients(checks)
    return (
        f"{_grades_sentence(checks, 'check')} Of the {len(coefficients)} LPAL3 coefficients, "
        f"{sum(check.grade == 'digits' for check in coefficients)} match every digit, and "
        f"{count_failing_as_printed(checks)['coefficients']} would fail without inputs that we fitted to "
        "them."
    )


def _grade_table(checks: Sequence[Check]) -> list[str]:
    rows = [["Case", *map(str.capitalize, GRADES)]]
    for case, own in [*by_case(checks).items(), ("all", checks)]:
        tally = Counter(check.grade for check in own)
        rows.append([case, *(str(tally[grade]) for grade in GRADES)])
    return columns(rows, "<>", "")


def _coefficient_sentences(checks: Sequence[Check]) -> list[str]:
    coefficients = table_coefficients(checks)
    sentences = [_grades_sentence(coefficients, "LPAL3 coefficient", "in every digit")]
    coarse = Counter(check.digits or 0 for check in coefficients if check.grade == "coarse")
    if coarse:
        parts = [f"{counted(digits, 'digit')} ({coarse[digits]})" for digits in sorted(coarse, reverse=True)]
        sentences.append(f"The coarse ones agree in {' or '.join(parts)}.")
    failing = count_failing_as_printed(checks)
    if any(failing.values()):
        sentences.append(
            f"With the inputs as printed, {counted(failing['coefficients'], 'coefficient')} and "
            f"{counted(failing['lists'], 'list')} would fail; with only the elevation scale corrected, "
            f"{counted(count_needing_corrected_data(checks), 'coefficient')}. "
            "The corrections were fitted to these cells."
        )
    return sentences


def _grades_sentence(
    checks: Sequence[Check], noun: str, fully: str = "in full (every digit, list or fact)"
) -> str:
    tally = Counter(check.grade for check in checks)
    ways = {"digits": fully, "coarse": "only coarsely", "equivalent": "by an equivalent plan"}
    matched = _join_with_and([f"{tally[grade]:,} {way}" for grade, way in ways.items() if tally[grade]])
    text = (
        f"Of {counted(len(checks) - tally['input'], noun)}, we match {matched or 'none'}. "
        f"Errata: {tally['erratum']}. Unexplained: {tally['unexplained']}. Failed: {tally['failed']}."
    )
    if tally["input"]:
        text += f" Counted apart, as echoes of an input or another cell: {tally['input']:,}."
    return text


def _worth_listing(checks: Sequence[Check]) -> Sequence[Check]:
    """A deck has hundreds of inputs, so those that pass are listed only if nothing else was asked for."""
    others = [check for check in checks if check.cell.quantity != "input" or check.grade != "input"]
    return others if any(check.cell.case != "inputs" for check in others) else checks


def _join_with_and(parts: Sequence[str]) -> str:
    if len(parts) < 2:
        return "".join(parts)
    return f"{', '.join(parts[:-1])} and {parts[-1]}"
