"""What a recorded baseline is checked for, beyond its cells one at a time."""

import os
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from ..errors import abbreviate_list
from ..legacy.deck import find_decks
from ..model.plan import Plan
from ..text.layout import counted
from .agreement import agrees
from .checks import CHANGES, Check
from .golden_rows import RECORDED_BY
from .golden_set import GoldenCell
from .recorded_values import ASKED, Value, result_values
from .tied_plans import tied_plan

RESULTS_ONLY_NOTE = (
    "A baseline from version 0.2.0 does not guard the decks' inputs, the coefficients, or a folder against "
    "new decks. Record it again for that."
)


def holds_results_only(cells: Iterable[GoldenCell]) -> bool:
    return any(cell.source == f"{RECORDED_BY} 0.2.0" for cell in cells)


def check_folder(cell: GoldenCell, golden_folder: Path, checked: Collection[str]) -> Check:
    """The check that a recorded folder has no new deck. `checked` has the real paths of those with rows."""
    folder = str(golden_folder / cell.deck.replace("\\", "/"))
    if not os.path.isdir(folder):
        return Check(cell, "failed", fault=f"the recorded folder {cell.deck!r} is not there")
    new = [name for name in find_decks(folder) if name != folder and os.path.realpath(name) not in checked]
    names = abbreviate_list([Path(name).relative_to(folder).as_posix() for name in new]) or "none"
    if names == cell.printed:
        return Check(cell, "input", names)
    return Check(cell, "failed", names, fault=f"no row checks {names}; record the folder again")


def excuse_ties(checks: Sequence[Check], plan: Plan) -> list[Check]:
    """The checks of one recorded deck, with those that belong to a tied plan graded as equivalent."""
    cells = [check.cell for check in checks if check.cell.is_recorded]
    tied: dict[float, dict[tuple[str, str], Value]] = {}
    excused = []
    for check in checks:
        cell, tolerance = check.cell, check.cell.rule.tolerance
        if check.fault and cell.is_recorded and not check.erratum and tolerance is not None:
            if tolerance not in tied:
                tied[tolerance] = tied_plan(plan, cells, tolerance)
            value = tied[tolerance].get((cell.quantity, cell.item))
            if value is not None and agrees(cell.printed, value, cell.rule):
                check = check._replace(grade="equivalent", fault="")
        excused.append(check)
    return excused


def name_the_change(checks: Sequence[Check], plan: Plan | None) -> list[Check]:
    """The checks of one recorded deck, with each failure put down to the deck or to the answer."""
    asked = [check for check in checks if check.cell.quantity == ASKED]
    is_same_deck = bool(asked) and not any(check.fault for check in asked)
    recorded_order = [check.cell.item for check in checks if check.cell.quantity == "rate"]
    is_reordered = plan and plan.status == "local" and recorded_order != list(plan.problem.field.wells)
    named = []
    for check in checks:
        if check.fault and check.computed and check.cell.quantity == ASKED:
            check = check._replace(change="deck", fault=f"{CHANGES['deck']} since it was recorded")
        elif check.fault and check.cell.is_recorded and is_same_deck:
            change = "order" if is_reordered else "answer"
            check = check._replace(change=change, fault=f"{CHANGES[change]}: {check.fault}")
        named.append(check)
    return named


def missing_rows(cells: Sequence[GoldenCell], plan: Plan, asked: Collection[str]) -> list[str]:
    """A warning if a recorded deck has values that no row checks, as when rows were deleted."""
    expected = [(quantity, item) for quantity, item, _ in result_values(plan)]
    if holds_results_only(cells):
        expected = [key for key in expected if key[0] != "coefficient"]
    else:
        expected += [(ASKED, item) for item in asked]
    held = {(cell.quantity, cell.item) for cell in cells}
    missing = [" ".join(key).strip() for key in expected if key not in held]
    if not missing:
        return []
    return [
        f"{cells[0].file} has no row for {counted(len(missing), 'value')} of {cells[0].deck} "
        f"({abbreviate_list(missing, 3)}); record it again to check them"
    ]
