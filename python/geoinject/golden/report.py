"""The outcome of a replay, as text and as data."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ..text.layout import columns, counted, wrapped
from .agreement import GRADES, TOLERANCE
from .replay import ERRATUM, FAILED, REPRODUCED, Check

FITTED = (
    "Also fitted to cells that they then reproduce: the time for no response, the scaling of Table 25, the "
    "sign of H, the simplex's ties, LPAL3's restart and stop, and INCON's sets of exactly k injectors."
)
_WIDEST = 24  # A longer value gets lines of its own.


def as_data(checks: Sequence[Check]) -> dict[str, Any]:
    cases = [
        {"case": case, **_counts(own), "cells": [*map(_data, own)]} for case, own in _by_case(checks).items()
    ]
    printed = _of_kind(checks, "coefficients")
    coefficients = {**_counts(printed), "need_corrected_input": sum(c.needs == "data" for c in printed)}
    return {
        **_counts(checks),
        "coefficients": coefficients,
        "fail_as_printed": _fail_as_printed(checks),
        "cases": cases,
    }


def as_text(checks: Sequence[Check], every_cell: bool, note: str = "") -> list[str]:
    lines = [*wrapped(_graded(checks, "check")), ""]
    cases = (*_by_case(checks).items(), ("all", checks))
    rows = [(case, *(str(sum(c.grade == grade for c in own)) for grade in GRADES)) for case, own in cases]
    lines += columns([("Case", *map(str.capitalize, GRADES)), *rows], "<>", "")
    if printed := _of_kind(checks, "coefficients"):
        sentences = [_graded(printed, "LPAL3 coefficient", "in every digit")]
        if coarse := Counter(check.digits or 0 for check in printed if check.grade == "coarse"):
            parts = [f"{counted(digits, 'digit')} ({n})" for digits, n in sorted(coarse.items())[::-1]]
            sentences.append(f"The coarse ones agree in {' or '.join(parts)}.")
        if any((failing := _fail_as_printed(checks)).values()):
            sentences.append(
                f"With the inputs as printed, {counted(failing['coefficients'], 'coefficient')} and "
                f"{counted(failing['lists'], 'list')} would fail; with only the elevation scale corrected, "
                f"{counted(sum(check.needs == 'data' for check in printed), 'coefficient')}. "
                "The corrections were fitted to these cells."
            )
        lines += ["", *wrapped(" ".join([*sentences, note]))]
    if every_cell:
        # A deck has hundreds of inputs, so those that pass are listed only for a case of nothing else.
        results = [check for check in checks if check.cell.quantity != "input" or check.grade != "input"]
        listed = results if any(check.cell.case != "inputs" for check in results) else checks
        lines += ["", *_cells(listed), "", *wrapped(TOLERANCE)]
    elif failures := [check for check in checks if check.outcome == FAILED]:
        lines += ["", *_cells(failures)]
    return lines


def totals(checks: Sequence[Check]) -> str:
    printed = _of_kind(checks, "coefficients")
    return (
        f"{_graded(checks, 'check')} Of the {len(printed)} LPAL3 coefficients, "
        f"{sum(check.grade == 'digits' for check in printed)} match every digit, and "
        f"{_fail_as_printed(checks)['coefficients']} would fail without inputs that we fitted to them."
    )


def _graded(checks: Sequence[Check], noun: str, fully: str = "in full (every digit, list or fact)") -> str:
    tally = Counter(check.grade for check in checks)
    words = {"digits": fully, "coarse": "only coarsely", "equivalent": "by an equivalent plan"}
    matched = _and([f"{tally[grade]:,} {how}" for grade, how in words.items() if tally[grade]]) or "none"
    text = (
        f"Of {counted(len(checks) - tally['input'], noun)}, we match {matched}. "
        f"Errata: {tally[ERRATUM]}. Unexplained: {tally['unexplained']}. Failed: {tally[FAILED]}."
    )
    apart = f" Counted apart, as echoes of an input or another cell: {tally['input']:,}."
    return text + apart * bool(tally["input"])


def _and(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def _of_kind(checks: Sequence[Check], kind: str) -> list[Check]:
    return [check for check in checks if check.cell.kind == kind]


def _fail_as_printed(checks: Sequence[Check]) -> dict[str, int]:
    return {kind: sum(bool(c.needs) for c in _of_kind(checks, kind)) for kind in ("coefficients", "lists")}


def _by_case(checks: Sequence[Check]) -> dict[str, list[Check]]:
    by_case: dict[str, list[Check]] = {}
    for check in checks:
        by_case.setdefault(check.cell.case, []).append(check)
    return by_case


def _counts(checks: Sequence[Check]) -> dict[str, int]:
    tally = Counter(check.outcome for check in checks)
    return {
        "checks": len(checks),
        "reproduced": tally[REPRODUCED],
        "errata": tally[ERRATUM],
        "failed": tally[FAILED],
    }


def _data(check: Check) -> dict[str, Any]:
    data: dict[str, Any] = dict(list(check.cell._asdict().items())[2:-1])
    erratum = check.erratum and {
        name: getattr(check.erratum, name) for name in ("reading", "certainty", "evidence")
    }
    return data | {
        "computed": check.computed,
        "outcome": check.outcome,
        "grade": check.grade,
        "digits": check.digits,
        "erratum": erratum,
        "fault": check.fault or None,
    }


def _cells(checks: Sequence[Check]) -> list[str]:
    rows: list[Sequence[str]] = [("Cell", "Printed", "Computed", "Grade")]
    notes: list[list[str]] = [[]]
    headings = [""]
    for check in checks:
        cell, erratum = check.cell, check.erratum
        long = max(len(cell.printed), len(check.computed)) > _WIDEST
        named = cell.item == cell.row or cell.item.endswith(f" to {cell.row}")
        label = ", ".join(filter(None, (cell.column or cell.quantity, "" if named else cell.item)))
        grade = check.grade + f", {counted(check.digits or 0, 'digit')}" * (check.grade == "coarse")
        grade += ", with a corrected input" * bool(check.needs)
        rows.append((label, *(("", "") if long else (cell.printed, check.computed)), grade))
        note = [f"printed:  {cell.printed}", f"computed: {check.computed}"] * long
        if check.outcome == FAILED:
            note.append(f"{cell.place}: {check.fault}")
        elif erratum:
            verb = "read as" if check.grade == ERRATUM else "pinned at"
            note.append(f"{verb} {erratum.reading} ({erratum.certainty or 'unrated'}): {erratum.evidence}")
        notes.append([line for text in note for line in wrapped(text, " " * 6)])
        headings.append(", ".join(filter(None, (cell.source or cell.case, cell.row or cell.deck))))
    lines = []
    for k, line in enumerate(columns(rows, "<>><")):
        lines += [headings[k]] * (k > 0 and headings[k] != headings[k - 1]) + [line, *notes[k]]
    return lines
