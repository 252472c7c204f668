"""Records what decks give today, as a golden file against which to check them later."""

import os
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from .. import methods
from ..errors import GeoinjectError, InputError, abbreviate_list, raise_if_errors
from ..legacy.deck import DECK_SUFFIXES, find_decks, read_deck
from ..methods.slices import Progress
from ..model.quantities import column_key
from ..text.decoding import MOST_BYTES
from ..text.files import check_outputs, encoded, whole_file, without_controls
from ..text.results import csv_text
from .agreement import format_computed
from .golden_rows import MAX_ROWS, RECORDED_BY
from .golden_set import ERRATA_FILE, REQUIRED_COLUMNS
from .plain_csv import read_plain_csv
from .recorded_values import (
    ASKED,
    NUMBER_FORMAT,
    RECORDED_QUANTITIES,
    UNRECORDED,
    Value,
    asked_values,
    result_values,
)
from .runs import deck_progress

_HEADER = ("source", "deck", "quantity", "item", "printed", "tolerance")
_TOLERANCE = "1e-9"
_Row = tuple[str, str, str, Value]
"""The deck, the quantity, the item and the value."""


class Recording(NamedTuple):
    """How much was recorded."""

    decks: int
    values: int
    warnings: list[str]


def record_baseline(names: Sequence[str], path: Path, progress: Progress | None = None) -> Recording:
    """Run the decks in these files and folders, and write the baseline. If any deck fails, write nothing."""
    from importlib.metadata import version  # It is slow to load, and `verify` does not need it.

    decks = _distinct_decks(names)
    folders = list(dict.fromkeys(os.path.normpath(name) for name in names if os.path.isdir(name)))
    dropped = _earlier_decks(path, decks)
    source = f"{RECORDED_BY} {version('geoinject')}"
    count, faults = 0, []
    # The rows wait on disk, so that memory stays level.
    with tempfile.TemporaryFile() as draft:
        draft.write(encoded(csv_text([_HEADER])))
        for done, deck in enumerate(decks):
            try:
                results, asked = _rows_of(deck, path.parent, deck_progress(progress, done, len(decks), deck))
                # The folders' rows go amid the first deck's, so that a file which is cut short lacks more.
                guards = []
                if done == 0:
                    guards = [(_path_from(path.parent, name), UNRECORDED, "", None) for name in folders]
            except GeoinjectError as error:
                faults += [
                    line if line.startswith(deck) else f"{deck}: {line}" for line in str(error).split("\n")
                ]
                continue
            rows = [(source, *row[:3], _as_text(row[3]), _TOLERANCE) for row in (*results, *guards, *asked)]
            draft.write(encoded(csv_text(rows)))
            count += len(rows)
            for row in rows:
                dropped.pop(row[1], None)
        if count > MAX_ROWS or draft.tell() > MOST_BYTES:
            faults.append("these decks are too many for one golden file; record them in several")
        if faults:
            raise_if_errors([*faults, f"{path} was not written, since a baseline must hold every deck"])

        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{path}: cannot make its folder: {error.strerror}") from None
        draft.seek(0)
        with whole_file(path) as file:
            shutil.copyfileobj(draft, file)
    warnings = [f"{path} no longer checks {abbreviate_list(list(dropped.values()))}"] if dropped else []
    return Recording(len(decks), count, warnings)


def _distinct_decks(names: Sequence[str]) -> list[str]:
    if not names:
        raise InputError("there is no deck to record")
    by_absolute_path: dict[str, str] = {}
    for name in names:
        for deck in find_decks(name):
            by_absolute_path.setdefault(os.path.abspath(deck), deck)
    return list(by_absolute_path.values())


def _earlier_decks(path: Path, decks: list[str]) -> dict[str, str]:
    """What the baseline at this path checks now: each `deck`, with words for it.

    Raises an InputError if a new baseline must not be written there.
    """
    if path.suffix.lower() != ".csv" or path.name.lower() == ERRATA_FILE:
        raise InputError(
            f"{path}: a baseline is a .csv file other than {ERRATA_FILE}, as golden/baseline.csv"
        )
    if os.path.isdir(path.parent):
        check_outputs([path], decks, is_baseline=True)
    if not os.path.isfile(path) or not os.path.getsize(path):
        return {}
    # A title, a column of notes or a typed row may be the user's only copy.
    refusal = InputError(
        f"{path} holds lines or columns that were not recorded, so it will not be overwritten; "
        "choose another name"
    )
    table = read_plain_csv(path, _HEADER, REQUIRED_COLUMNS, MAX_ROWS)
    if table is None or {column_key(header) for header in table.headers} != set(_HEADER):
        raise refusal
    files, folders = {}, {}
    for _, texts in table.rows:
        if not texts["source"].startswith(RECORDED_BY) or texts["quantity"] not in RECORDED_QUANTITIES:
            raise refusal
        if texts["quantity"] == UNRECORDED:
            folders[texts["deck"]] = f"for new decks in {texts['deck']}"
        else:
            files[texts["deck"]] = texts["deck"]
    return files | folders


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


def _rows_of(deck: str, folder: Path, progress: Progress | None) -> tuple[list[_Row], list[_Row]]:
    """The rows of one deck in a baseline in this folder: what came out, and what was asked."""
    name = _path_from(folder, deck)
    if os.path.isdir(deck):
        raise InputError(f"no readable {' or '.join(DECK_SUFFIXES)} file in the folder")
    problem = read_deck(deck)
    plan = methods.run(problem, progress).raise_if_interrupted()
    # LPAL3's limit is a count of iterations, which is the same everywhere. The others' is a time.
    if plan.status == "limit" and not problem.rules.iterates:
        raise InputError(
            "the run stopped at its time limit, so its result depends on the speed of the machine; "
            "give the deck a longer time limit"
        )
    results = [(name, *each) for each in result_values(plan)]
    return results, [(name, ASKED, *each) for each in asked_values(problem).items()]


def _as_text(value: Value) -> str:
    return format(value, NUMBER_FORMAT) if isinstance(value, float) else format_computed(value)
