"""The outcome of a replay as one HTML page, which needs no other file. templates/ has its layout."""

import base64
import platform
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import resources
from importlib.metadata import version
from typing import Any

import jinja2
import numpy as np

from .. import methods
from ..errors import GeoinjectError
from ..legacy.deck import read_deck
from ..legacy.listing import listing
from ..text.files import without_controls
from . import conclusions, verdict
from .agreement import TOLERANCE
from .cell_table import describe_failure, describe_grade, group_by_cause, note_on, run_label, short_value
from .checks import Check, Verification, by_case, decks_used
from .deck_search import DeckFile
from .deck_values import with_changes
from .recorded_checks import RESULTS_ONLY_NOTE, holds_results_only
from .table_shapes import shapes

_LONGEST_LISTING = 2000  # lines


def page_text(result: Verification, picture: bytes | None) -> Iterator[str]:
    """The page, a piece at a time, so that the listings are never all held at once. `picture` is a PNG."""
    templates = resources.files("geoinject.golden") / "templates"
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda name: (templates / name).read_text("utf-8")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        short_value=short_value,
        describe_grade=describe_grade,
        describe_failure=describe_failure,
        group_by_cause=group_by_cause,
        run_label=run_label,
        note=lambda check: note_on(check, name_corrections=True, with_reading=not result.is_thesis),
    )
    checks = result.checks
    values: dict[str, Any] = {
        "result": result,
        "verdict": verdict,
        "setup": _setup(),
        "grades": verdict.grades_in(checks),
        "tallies": {case: Counter(check.grade for check in own) for case, own in by_case(checks).items()},
        "decks": sorted(decks_used(checks), key=lambda deck: deck.label),
        "listing_of": lambda deck: _listing(deck, result),
    }
    if result.is_thesis:
        values |= {
            "shapes": shapes(checks),
            "picture": picture and base64.b64encode(picture).decode(),
            "rule": TOLERANCE,
            # A build that fails is no witness to the thesis's claims.
            "conclusions": conclusions.conclusions() if result.ok and not result.names else [],
            "method": conclusions.METHOD,
        }
    else:
        values |= {"runs": _by_run(checks), "notes": _notes_on_origin(checks)}
    template = environment.get_template("thesis.html" if result.is_thesis else "users.html")
    return map(without_controls, template.generate(values))


def _setup() -> dict[str, str]:
    """What was run, and on what."""
    compiler = (resources.files("geoinject") / "data" / "compiler.txt").read_text("utf-8").strip()
    return {
        "Version": f"geoinject {version('geoinject')}",
        "Platform": f"{platform.system()} on {platform.machine()}",
        "Fortran compiler": compiler,
        "Python": f"{platform.python_version()}, with NumPy {np.__version__}",
    }


def _by_run(checks: Sequence[Check]) -> dict[str, list[Check]]:
    runs: dict[str, list[Check]] = {}
    for check in checks:
        runs.setdefault(run_label(check.cell), []).append(check)
    return runs


def _notes_on_origin(checks: Sequence[Check]) -> list[str]:
    recorders = dict.fromkeys(check.cell.source for check in checks if check.cell.is_recorded)
    notes = [f"Expected values were {recorder}, from its own results." for recorder in recorders]
    return [*notes, RESULTS_ONLY_NOTE] if holds_results_only(check.cell for check in checks) else notes


def _listing(deck: DeckFile, result: Verification) -> str:
    """The deck is run again for this, since to keep every plan would take too much memory."""
    stamp, changes = result.as_run.get(deck, (deck.stamp(), ()))
    if deck.stamp() != stamp:
        return "The file has changed since it was checked, so its listing is not shown."
    try:
        problem = replace(read_deck(deck.path), deck=deck.label)
        if changes:
            problem = with_changes(problem, dict(changes))
        lines = listing(methods.run(problem).raise_if_interrupted()).split("\n")
    except GeoinjectError as error:
        return str(error)
    if len(lines) > _LONGEST_LISTING:
        half = _LONGEST_LISTING // 2
        lines[half:-half] = [
            f"[{len(lines) - 2 * half:,} lines are left out. `geoinject run` prints them all.]"
        ]
    return "\n".join(lines)
