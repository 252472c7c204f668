"""The outcome of a replay, as text and as data."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ..text.layout import columns, wrapped
from .agreement import TOLERANCE
from .replay import ERRATUM, FAILED, REPRODUCED, Check, Replay

_WIDEST = 24  # A longer value gets lines of its own.


def as_data(replay: Replay, checks: Sequence[Check]) -> dict[str, Any]:
    cases = [
        {"case": case, **_counts(own), "cells": [*map(_data, own)]} for case, own in _by_case(checks).items()
    ]
    return {**_counts(checks), "coefficients": _coefficients(replay, checks), "cases": cases}


def as_text(replay: Replay, checks: Sequence[Check], every_cell: bool) -> list[str]:
    lines = [*_cells(checks), ""] if every_cell else []
    cases = (*_by_case(checks).items(), ("all", checks))
    rows = [(case, *map(str, _counts(own).values())) for case, own in cases]
    lines += columns([("Case", "Checks", "Reproduced", "Errata", "Failed"), *rows], "<>", "")
    if (coefficients := _coefficients(replay, checks))["checks"]:
        sentence = (
            "Of the {checks} printed LPAL3 coefficients, {reproduced} reproduce "
            "({need_corrected_input} of them only with a corrected input), "
            "{errata} are errata and {failed} fail."
        )
        lines += ["", *wrapped(sentence.format(**coefficients))]
    if every_cell:
        lines += ["", *wrapped(TOLERANCE)]
    elif failures := [check for check in checks if check.outcome == FAILED]:
        lines += ["", *_cells(failures)]
    return lines


def totals(checks: Sequence[Check]) -> str:
    sentence = "Of {checks} checks, {reproduced} reproduce, {errata} are errata and {failed} fail."
    return sentence.format(**_counts(checks))


def _by_case(checks: Sequence[Check]) -> dict[str, list[Check]]:
    by_case: dict[str, list[Check]] = {}
    for check in checks:
        by_case.setdefault(check.cell.case, []).append(check)
    return by_case


def _coefficients(replay: Replay, checks: Sequence[Check]) -> dict[str, int]:
    printed = [c for c in checks if c.cell.quantity == "coefficient" and c.cell.source.startswith("Table")]
    return {**_counts(printed), "need_corrected_input": replay.need_corrected_input(printed)}


def _counts(checks: Sequence[Check]) -> dict[str, int]:
    tally = Counter(check.outcome for check in checks)
    return {
        "checks": len(checks),
        "reproduced": tally[REPRODUCED],
        "errata": tally[ERRATUM],
        "failed": tally[FAILED],
    }


def _data(check: Check) -> dict[str, Any]:
    data: dict[str, Any] = dict(list(check.cell._asdict().items())[2:])
    erratum = check.erratum and {
        name: getattr(check.erratum, name) for name in ("reading", "certainty", "evidence")
    }
    return data | {
        "computed": check.computed,
        "outcome": check.outcome,
        "erratum": erratum,
        "fault": check.fault or None,
    }


def _cells(checks: Sequence[Check]) -> list[str]:
    rows: list[Sequence[str]] = [("Cell", "Printed", "Computed", "Outcome")]
    notes: list[list[str]] = [[]]
    headings = [""]
    for check in checks:
        cell, erratum = check.cell, check.erratum
        long = max(len(cell.printed), len(check.computed)) > _WIDEST
        named = cell.item == cell.row or cell.item.endswith(f" to {cell.row}")
        label = ", ".join(filter(None, (cell.column or cell.quantity, "" if named else cell.item)))
        rows.append((label, *(("", "") if long else (cell.printed, check.computed)), check.outcome))
        note = [f"printed:  {cell.printed}", f"computed: {check.computed}"] * long
        if check.outcome == FAILED:
            note.append(f"{cell.place}: {check.fault or 'the values differ'}")
        elif erratum:
            note.append(f"read as {erratum.reading} ({erratum.certainty or 'unrated'}): {erratum.evidence}")
        notes.append([line for text in note for line in wrapped(text, " " * 6)])
        headings.append(", ".join(filter(None, (cell.source or cell.case, cell.row or cell.deck))))
    lines = []
    for k, line in enumerate(columns(rows, "<>><")):
        lines += [headings[k]] * (k > 0 and headings[k] != headings[k - 1]) + [line, *notes[k]]
    return lines
