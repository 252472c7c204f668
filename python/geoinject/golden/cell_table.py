"""Checks as text, cell by cell: what was expected, what we computed, and the grade."""

from collections.abc import Sequence

from ..text.layout import columns, counted, wrapped
from .checks import FAILED, Check
from .golden_set import GoldenCell

_WIDEST_VALUE = 24
"""A value with more characters than this goes on a line of its own, under its row."""
_NOTE_INDENT = " " * 6


def cell_table(checks: Sequence[Check]) -> list[str]:
    """A row for each check, under a heading for each run, and with notes below it."""
    expected = "Recorded" if all(check.cell.is_recorded for check in checks) else "Printed"
    header, *rows = columns([("Cell", expected, "Computed", "Grade"), *map(_row, checks)], "<>><")
    row_of = dict(zip(checks, rows, strict=True))
    lines = [header]
    last_heading = ""
    for check, *repeats in group_by_cause(checks):
        heading = run_label(check.cell)
        if heading != last_heading:
            lines.append(heading)
            last_heading = heading
        lines.append(row_of[check])
        notes = _notes(check)
        if repeats:
            notes.append(f"{counted(len(repeats), 'more cell')} failed for the same reason.")
        for note in notes:
            lines += wrapped(note, _NOTE_INDENT)
    return lines


def group_by_cause(checks: Sequence[Check]) -> list[list[Check]]:
    """Each check by itself, except that the cells of a deck that is lost or does not run stay together."""
    groups: dict[object, list[Check]] = {}
    for place, check in enumerate(checks):
        has_no_value = check.outcome == FAILED and not check.computed and check.cell.deck
        key = (check.cell.case, check.cell.deck, check.fault) if has_no_value else place
        groups.setdefault(key, []).append(check)
    return list(groups.values())


def run_label(cell: GoldenCell) -> str:
    """The run that a cell belongs to, such as "Table 29, run 5"."""
    source = "" if cell.is_recorded else cell.source
    return _join(source or cell.case, cell.row or cell.deck)


def describe_failure(check: Check) -> str:
    """A failed cell in a few words, such as "a.dat: rate of WK-107 is 12, not 10"."""
    cell = check.cell
    name = f"{cell.quantity} of {cell.item}" if cell.item else cell.quantity
    if not check.computed or check.erratum:
        return f"{cell.deck or cell.place}: {name}: {check.fault}"
    return f"{cell.deck}: {name} is {check.computed}, not {cell.printed}"


def _row(check: Check) -> tuple[str, str, str, str]:
    cell = check.cell
    heading_names_item = cell.item == cell.row or cell.item.endswith(f" to {cell.row}")
    label = _join(cell.column or cell.quantity, "" if heading_names_item else cell.item)
    grade = check.grade
    if grade == "coarse":
        grade += f", {counted(check.digits or 0, 'digit')}"
    if check.outcome != FAILED and cell.rule.rounding == "truncated":
        grade += ", truncated"
    if check.outcome != FAILED and cell.rule.rounding == "twice":
        grade += ", rounded twice"
    if check.correction:
        grade += ", with a corrected input"
    if _is_wide(check):
        return label, "", "", grade
    return label, cell.printed, check.computed, grade


def _notes(check: Check) -> list[str]:
    notes = []
    if _is_wide(check):
        notes += [f"printed:  {check.cell.printed}", f"computed: {check.computed}"]
    erratum = check.erratum
    if check.outcome == FAILED:
        notes.append(f"{check.cell.place}: {check.fault}")
    elif erratum:
        verb = "read as" if check.grade == "erratum" else "we expect"
        notes.append(f"{verb} {erratum.reading} ({erratum.certainty or 'unrated'}): {erratum.evidence}")
    return notes


def _is_wide(check: Check) -> bool:
    return max(len(check.cell.printed), len(check.computed)) > _WIDEST_VALUE


def _join(*parts: str) -> str:
    return ", ".join(part for part in parts if part)
