"""The outcome of a replay as plain data. docs/golden.md lists the keys."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from .checks import (
    ERRATUM,
    FAILED,
    REPRODUCED,
    Check,
    Verification,
    by_case,
    count_failing_as_printed,
    count_needing_corrected_data,
    count_roundings,
    decks_used,
    table_coefficients,
)

_ERRATUM_KEYS = ("reading", "certainty", "evidence")


def report_data(result: Verification) -> dict[str, Any]:
    checks, failures = result.checks, result.equation_failures
    return {
        "ok": result.ok,
        **_count_outcomes(checks),
        "equations": {
            "runs": result.runs,
            "checks": len(result.equations),
            "failed": len(failures),
            "failures": [check._asdict() for check in failures],
        },
        "warnings": list(result.warnings),
        "coefficients": {
            **_count_outcomes(table_coefficients(checks)),
            "need_corrected_input": count_needing_corrected_data(checks),
        },
        "fail_as_printed": count_failing_as_printed(checks),
        "rounding": count_roundings(checks),
        "decks": [{"file": deck.label, "packaged": deck.packaged} for deck in decks_used(checks)],
        "cases": [
            {"case": case, **_count_outcomes(own), "cells": [cell_data(check) for check in own]}
            for case, own in by_case(checks).items()
        ],
    }


def cell_data(check: Check) -> dict[str, Any]:
    cell, erratum = check.cell, None
    if check.erratum:
        erratum = {name: getattr(check.erratum, name) for name in _ERRATUM_KEYS}
    return {
        "source": cell.source,
        "row": cell.row,
        "column": cell.column,
        "deck": cell.deck,
        "deck_file": check.decks[0].label if len(check.decks) == 1 else None,
        "quantity": cell.quantity,
        "item": cell.item,
        "printed": cell.printed,
        "tolerance": cell.rule.tolerance,
        "computed": check.computed,
        "outcome": check.outcome,
        "grade": check.grade,
        "digits": check.digits,
        "erratum": erratum,
        "fault": check.fault or None,
        "relative_difference": check.relative_difference,
        "correction": "; ".join(map(str, check.corrections)) or None,
    }


def cell_row(check: Check) -> dict[str, Any]:
    """A cell as the row of a table: with its case, and with its erratum spread over three columns."""
    cell = cell_data(check)
    erratum = cell.pop("erratum") or dict.fromkeys(_ERRATUM_KEYS)
    added = {key: cell.pop(key) for key in ("relative_difference", "correction")}
    return {"case": check.cell.case, **cell, **erratum, **added}


def _count_outcomes(checks: Sequence[Check]) -> dict[str, int]:
    tally = Counter(check.outcome for check in checks)
    return {
        "checks": len(checks),
        "reproduced": tally[REPRODUCED],
        "errata": tally[ERRATUM],
        "failed": tally[FAILED],
    }
