"""One of Tables 26-29 as text, with a compact block for each run."""

from collections.abc import Sequence
from itertools import groupby

from ..text.layout import columns, wrapped
from .cell_table import note_on, run_label, short_value
from .checks import Check

_MARKS = {"coarse": "~", "equivalent": "=", "fitted": "!", "erratum": "!", "unexplained": "?", "failed": "X"}
_KEY = (
    "A line shows what was printed, and Ours follows where that may differ. Marks: ~ coarse, = equivalent, "
    "! erratum or fitted, ? unexplained, X failed, * with a corrected input. To see a run in full, name its "
    "deck."
)


def run_blocks(checks: Sequence[Check], as_printed: bool) -> list[str]:
    lines = wrapped(_KEY)
    # The caption's cells only repeat the decks' inputs, so they are shown only if something is wrong.
    for label, group in groupby(checks, key=lambda check: run_label(check.cell)):
        run = list(group)
        if any(check.grade != "input" for check in run):
            lines += ["", *_block(label, run, as_printed)]
    return lines


def _block(label: str, run: list[Check], as_printed: bool) -> list[str]:
    settings = [check for check in run if check.grade == "input"]
    lines = [", ".join([label, *(f"{check.cell.column} {check.cell.printed}" for check in settings)])]

    # LPAL3 and QPAL mostly have the same lists, which then share a line.
    columns_of: dict[tuple[str, str, str], list[str]] = {}
    for check in run:
        if check not in settings and not check.cell.is_table_coefficient:
            ours = "" if check.grade == "digits" else check.computed.replace("WK-", "")
            columns_of.setdefault((check.cell.printed, _mark(check), ours), []).append(check.cell.column)
    for (printed, mark, ours), names in columns_of.items():
        programs = " and ".join(name.split()[0] for name in names)
        lines.append(f"  {programs} {names[0].partition(' ')[2]}: {printed} {mark}".rstrip())
        if ours:
            lines.append(f"    Ours: {ours}")

    coefficients = [check for check in run if check.cell.is_table_coefficient]
    for column, group in groupby(coefficients, key=lambda check: check.cell.column):
        cells = [(c.cell.item, c.cell.printed, short_value(c) + _mark(c)) for c in group]
        role = column.split()[1].capitalize()  # As in "LPAL3 injector coefficients".
        lines += columns(list(zip((role, "Printed", "Ours"), *cells, strict=True)), "<")

    for note in dict.fromkeys(note_on(check, as_printed, with_reading=False) for check in run):
        lines += wrapped(note, "    ")
    return lines


def _mark(check: Check) -> str:
    return _MARKS.get(check.grade, "") + ("*" if check.corrections and check.grade != "fitted" else "")
