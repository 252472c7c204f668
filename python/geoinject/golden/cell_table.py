"""Checks as a table of text, cell by cell: what was printed, what we computed, and the grade."""

from collections.abc import Sequence

from ..text.layout import columns, counted, wrapped
from .checks import FAILED, Check
from .golden_set import GoldenCell

_WIDEST_VALUE = 24
"""A value with more characters than this goes on a line of its own, under its row."""


def cell_table(checks: Sequence[Check]) -> list[str]:
    """A row for each check, under a heading for each run, and with notes below it."""
    header, *rows = columns([("Cell", "Printed", "Computed", "Grade"), *map(_row, checks)], "<>><")
    lines = [header]
    last_heading = ""
    for check, row in zip(checks, rows, strict=True):
        heading = run_label(check.cell)
        if heading != last_heading:
            lines.append(heading)
            last_heading = heading
        lines.append(row)
        for note in _notes(check):
            lines += wrapped(note, " " * 6)
    return lines


def run_label(cell: GoldenCell) -> str:
    """The run that a cell belongs to, such as "Table 29, run 5"."""
    return _join(cell.source or cell.case, cell.row or cell.deck)


def _row(check: Check) -> tuple[str, str, str, str]:
    cell = check.cell
    heading_names_item = cell.item == cell.row or cell.item.endswith(f" to {cell.row}")
    label = _join(cell.column or cell.quantity, "" if heading_names_item else cell.item)
    grade = check.grade
    if grade == "coarse":
        grade += f", {counted(check.digits or 0, 'digit')}"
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
        verb = "read as" if check.grade == "erratum" else "pinned at"
        notes.append(f"{verb} {erratum.reading} ({erratum.certainty or 'unrated'}): {erratum.evidence}")
    return notes


def _is_wide(check: Check) -> bool:
    return max(len(check.cell.printed), len(check.computed)) > _WIDEST_VALUE


def _join(*parts: str) -> str:
    return ", ".join(part for part in parts if part)
