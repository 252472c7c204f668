"""Checks as text, cell by cell: what was expected, what we computed, and the grade."""

from collections.abc import Sequence

from ..text.layout import columns, counted, wrapped
from .checks import CHANGES, FAILED, Check
from .golden_set import GoldenCell
from .printed_numbers import parse_printed
from .recorded_values import DIGEST, UNRECORDED

_WIDEST_VALUE = 24
"""A value with more characters than this goes on a line of its own, under its row."""
_NOTE_INDENT = " " * 6


def cell_table(checks: Sequence[Check], name_corrections: bool = False) -> list[str]:
    """A row for each check, under a heading for each run, and with notes below it."""
    expected = "Recorded" if all(check.cell.is_recorded for check in checks) else "Printed"
    groups = group_by_cause(checks)
    header, *rows = columns(
        [("Cell", expected, "Computed", "Grade"), *(_row(own[0]) for own in groups)], "<>><"
    )
    lines = [header]
    last_heading = ""
    for row, (check, *repeats) in zip(rows, groups, strict=True):
        heading = run_label(check.cell)
        if heading != last_heading:
            lines.append(heading)
            last_heading = heading
        lines.append(row)
        notes = [f"printed:  {check.cell.printed}", f"computed: {check.computed}"] if _is_wide(check) else []
        notes.append(note_on(check, name_corrections))
        if repeats:
            notes.append(f"{counted(len(repeats), 'more cell')} failed likewise.")
        for note in notes:
            lines += wrapped(note, _NOTE_INDENT)
    return lines


def group_by_cause(checks: Sequence[Check]) -> list[list[Check]]:
    """Each check by itself, but for the cells of a deck that is lost or does not run, which stay together.

    So do a deck's recorded coefficients that fail, since one changed rate moves all those of the other side.
    """
    groups: dict[object, list[Check]] = {}
    for place, check in enumerate(checks):
        cell = check.cell
        key: object = place
        if check.outcome == FAILED and not check.computed and cell.deck:
            key = cell.case, cell.deck, check.fault
        elif check.outcome == FAILED and cell.is_recorded and cell.quantity == "coefficient":
            key = cell.case, cell.deck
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
    if cell.quantity == UNRECORDED:
        return f"{cell.deck}: {check.fault}"
    if not check.computed or check.erratum:
        return f"{cell.deck or cell.place}: {name}: {check.fault}"
    difference = f"is {check.computed}, not {cell.printed}"
    if check.change == "deck":
        is_digest = cell.printed.startswith(DIGEST)
        return f"{cell.deck}: {CHANGES['deck']}: its {cell.item} {'differs' if is_digest else difference}"
    return f"{cell.deck}: {CHANGES[check.change] + ': ' if check.change else ''}{name} {difference}"


def short_value(check: Check) -> str:
    """Our value, with two more digits than a printed number has. One that fails keeps them all."""
    printed, computed = parse_printed(check.cell.printed), parse_printed(check.computed)
    if printed is None or computed is None or check.outcome == FAILED:
        return check.computed
    digits = max(len(printed.as_tuple().digits) + 2, min(computed.adjusted() + 1, 7))
    return f"{float(computed):.{digits}g}"


def note_on(check: Check, name_corrections: bool, with_reading: bool = True) -> str:
    """Why a cell differs, if it does."""
    erratum = check.erratum
    if check.outcome == FAILED:
        return f"{check.cell.place}: {check.fault}"
    if erratum:
        verb = "Read as" if check.grade == "erratum" else "We expect"
        start = f"{verb} {erratum.reading}" if with_reading else check.grade.capitalize()
        certainty = "" if erratum.certainty == check.grade else f" ({erratum.certainty or 'unrated'})"
        return f"{start}{certainty}: {erratum.evidence}"
    if name_corrections and check.corrections:
        return f"Needs {', and '.join(map(str, check.corrections))}"
    return ""


def _row(check: Check) -> tuple[str, str, str, str]:
    cell = check.cell
    heading_names_item = cell.item == cell.row or cell.item.endswith(f" to {cell.row}")
    label = _join(cell.column or cell.quantity, "" if heading_names_item else cell.item)
    if _is_wide(check):
        return label, "", "", describe_grade(check)
    return label, cell.printed, check.computed, describe_grade(check)


def describe_grade(check: Check) -> str:
    cell = check.cell
    grade = check.grade
    if grade == "coarse":
        grade += f", {counted(check.digits or 0, 'digit')}"
    if check.outcome != FAILED and cell.rule.rounding == "truncated":
        grade += ", truncated"
    if check.outcome != FAILED and cell.rule.rounding == "twice":
        grade += ", rounded twice"
    if check.corrections and check.grade != "fitted":
        grade += ", with a corrected input"
    return grade


def _is_wide(check: Check) -> bool:
    return max(len(check.cell.printed), len(check.computed)) > _WIDEST_VALUE


def _join(*parts: str) -> str:
    return ", ".join(part for part in parts if part)
