"""geoinject verify: printed against computed."""

import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from ..shipped import GOLDEN
from ..verify.agreement import TOLERANCE
from ..verify.replay import ERRATUM, FAILED, REPRODUCED, Check, Replay
from ..writers.layout import columns, wrapped
from .output import json_line

_WIDEST = 24  # A longer value gets lines of its own.


@click.command()
@click.argument("cases", nargs=-1, metavar="[CASE]...")
@click.option(
    "--golden", type=click.Path(path_type=Path), metavar="DIR", help="Check this set, not the thesis."
)
@click.option("--format", "form", type=click.Choice(["text", "json"], case_sensitive=False), default="text")
def verify(cases: Sequence[str], golden: Path | None, form: str) -> None:
    """Replay the thesis against what it printed.

    Name a case, such as table26, or a deck, to see it cell by cell. Exits with 1 if any check fails.
    """
    replay = Replay(golden or GOLDEN)
    checks = replay.checks(cases)
    by_case: dict[str, list[Check]] = {}
    for check in checks:
        by_case.setdefault(check.cell.case, []).append(check)
    printed = [c for c in checks if c.cell.quantity == "coefficient" and c.cell.source.startswith("Table")]
    coefficients = {**_counts(printed), "need_corrected_input": replay.need_corrected_input(printed)}
    if form == "json":
        listed = [
            {"case": case, **_counts(own), "cells": [*map(_data, own)]} for case, own in by_case.items()
        ]
        click.echo(json_line({**_counts(checks), "coefficients": coefficients, "cases": listed}), nl=False)
    else:
        lines = [*_cells(checks), ""] if cases else []
        rows = [(case, *map(str, _counts(own).values())) for case, own in (*by_case.items(), ("all", checks))]
        lines += columns([("Case", "Checks", "Reproduced", "Errata", "Failed"), *rows], "<>", "")
        if printed:
            sentence = (
                "Of the {checks} printed LPAL3 coefficients, {reproduced} reproduce "
                "({need_corrected_input} of them only with a corrected input), "
                "{errata} are errata and {failed} fail."
            )
            lines += ["", *wrapped(sentence.format(**coefficients))]
        if cases:
            lines += ["", *wrapped(TOLERANCE)]
        elif failures := [check for check in checks if check.outcome == FAILED]:
            lines += ["", *_cells(failures)]
        click.echo("\n".join(lines))
    sys.exit(any(check.outcome == FAILED for check in checks) * 1)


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
