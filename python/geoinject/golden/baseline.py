"""Records what decks give today, as a golden file against which to check them later."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from .. import methods
from ..errors import GeoinjectError, InputError, abbreviate_list, raise_if_errors
from ..legacy.deck import DECK_SUFFIXES, find_decks, read_deck
from ..model.plan import Plan
from ..model.quantities import OPEN
from ..text.files import check_outputs, without_controls, write_text
from ..text.results import csv_text
from .golden_set import ERRATA_FILE, RECORDED_BY, GoldenCell, TableReader, read_case

_HEADER = ("source", "deck", "quantity", "item", "printed", "tolerance")
_TOLERANCE = "1e-9"
_NUMBER_FORMAT = ".12g"
"""Well beyond the tolerance, and short of the last digits, which differ from one processor to another."""


class Recording(NamedTuple):
    """How much was recorded."""

    decks: int
    values: int
    warnings: list[str]


def record_baseline(names: Sequence[str], path: Path, read_other: TableReader | None = None) -> Recording:
    """Run the decks in these files and folders, and write the baseline. If any deck fails, write nothing."""
    from importlib.metadata import version  # It is slow to load, and `verify` does not need it.

    decks = _distinct_decks(names)
    earlier = _earlier_baseline(path, decks, read_other)
    source = f"{RECORDED_BY} {version('geoinject')}"
    rows: list[tuple[str, ...]] = []
    faults = []
    for deck in decks:
        try:
            written_path = _path_from(path.parent, deck)
            rows += [(source, written_path, *cells) for cells in _expected_values(_solve(deck))]
        except GeoinjectError as error:
            faults += [
                line if line.startswith(deck) else f"{deck}: {line}" for line in str(error).split("\n")
            ]
    if faults:
        raise_if_errors([*faults, f"{path} was not written, since a baseline must hold every deck"])

    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot make its folder: {error.strerror}") from None
    write_text(path, csv_text([_HEADER, *rows]))
    recorded = {row[_HEADER.index("deck")] for row in rows}
    dropped = [deck for deck in dict.fromkeys(cell.deck for cell in earlier) if deck not in recorded]
    warnings = [f"{path} no longer checks {abbreviate_list(dropped)}"] if dropped else []
    return Recording(len(decks), len(rows), warnings)


def _distinct_decks(names: Sequence[str]) -> list[str]:
    if not names:
        raise InputError("there is no deck to record")
    by_absolute_path: dict[str, str] = {}
    for name in names:
        for deck in find_decks(name):
            by_absolute_path.setdefault(os.path.abspath(deck), deck)
    return list(by_absolute_path.values())


def _earlier_baseline(path: Path, decks: list[str], read_other: TableReader | None) -> list[GoldenCell]:
    """The cells that a new baseline would replace. Raises an InputError if it must not be written there."""
    if path.suffix.lower() != ".csv" or path.name.lower() == ERRATA_FILE:
        raise InputError(
            f"{path}: a baseline is a .csv file other than {ERRATA_FILE}, as golden/baseline.csv"
        )
    if not os.path.exists(path):
        return []
    check_outputs([path], decks)
    try:
        cells = read_case(path, read_other)
    except InputError:  # It is no golden file, and is replaced as any other output would be.
        return []
    if not all(cell.is_recorded for cell in cells):
        raise InputError(
            f"{path} holds golden outputs that were not recorded, so it will not be overwritten; "
            "choose another name"
        )
    return cells


def _path_from(folder: Path, deck: str) -> str:
    """The deck's path as the baseline gives it: from its own folder, and with "/" on every system."""
    try:
        relative = os.path.relpath(deck, folder)
        if os.path.realpath(folder / relative) != os.path.realpath(deck):  # ".." led out of a linked folder.
            relative = os.path.relpath(os.path.realpath(deck), os.path.realpath(folder))
    except ValueError:  # On Windows, no relative path leads to another drive.
        relative = os.path.abspath(deck)
    text = relative.replace(os.sep, "/")
    # Spaces at either end of a cell are dropped when it is read.
    if text != text.rstrip() or text != without_controls(text):
        raise InputError("its path holds a control character or ends in a space; rename the file")
    return text if text == text.lstrip() else f"./{text}"


def _solve(deck: str) -> Plan:
    if os.path.isdir(deck):
        raise InputError(f"no readable {' or '.join(DECK_SUFFIXES)} file in the folder")
    plan = methods.run(read_deck(deck)).raise_if_interrupted()
    # LPAL3's limit is a count of iterations, which is the same everywhere. The others' is a time.
    if plan.status == "limit" and not plan.problem.rules.iterates:
        raise InputError(
            "the run stopped at its time limit, so its result depends on the speed of the machine; "
            "give the deck a longer time limit"
        )
    return plan


def _expected_values(plan: Plan) -> list[tuple[str, str, str, str]]:
    """The quantity, item, value and tolerance of each row for one plan."""
    rows = [
        ("breakthrough_index", "", format(plan.breakthrough_index, _NUMBER_FORMAT), _TOLERANCE),
        ("status", "", plan.status, _TOLERANCE),
    ]
    for well, role_in_deck in zip(plan.wells, plan.problem.field.roles, strict=True):
        if role_in_deck == OPEN:
            rows.append(("role", well.well, well.role, _TOLERANCE))
        if well.rate is not None:  # LPAL1 may be run without production rates.
            rows.append(("rate", well.well, format(well.rate, _NUMBER_FORMAT), _TOLERANCE))
    return rows
