"""The outcome of a replay as plain data. docs/golden.md lists the keys."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from .checks import (
    ERRATUM,
    FAILED,
    REPRODUCED,
    Check,
    by_case,
    count_failing_as_printed,
    count_needing_corrected_data,
    count_roundings,
    decks_used,
    table_coefficients,
)


def report_data(checks: Sequence[Check]) -> dict[str, Any]:
    return {
        **_count_outcomes(checks),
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
        erratum = {name: getattr(check.erratum, name) for name in ("reading", "certainty", "evidence")}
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
    }


def _count_outcomes(checks: Sequence[Check]) -> dict[str, int]:
    tally = Counter(check.outcome for check in checks)
    return {
        "checks": len(checks),
        "reproduced": tally[REPRODUCED],
        "errata": tally[ERRATUM],
        "failed": tally[FAILED],
    }
