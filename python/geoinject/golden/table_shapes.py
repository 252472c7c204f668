"""The cells of the thesis, put back into the rows and columns in which it printed them."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .checks import Check

_TABLE = re.compile(r"tables? ?([0-9]+)", re.IGNORECASE)
_PLACE_IN_ROLE = re.compile(r"(injector|producer) [0-9]+")


class Shape(NamedTuple):
    """One table, or the statements of the text about one figure or section."""

    name: str
    checks: list[Check]
    headers: list[str]
    rows: dict[str, list[list[Check]]]
    """By the row's label, the checks under each header. Tables 26-29 list several wells in one place."""
    others: list[Check]
    """Those that have no place among the rows, such as the values in the caption."""

    @property
    def is_input(self) -> bool:
        return all(check.cell.case == "inputs" for check in self.checks)


def shapes(checks: Sequence[Check]) -> list[Shape]:
    """The tables in the order of their numbers, and then the statements."""
    by_table: dict[int, list[Check]] = {}
    by_case: dict[str, list[Check]] = {}
    for check in checks:
        if table := _TABLE.match(check.cell.source) or _TABLE.match(check.cell.case):
            by_table.setdefault(int(table[1]), []).append(check)
        else:
            by_case.setdefault(check.cell.case, []).append(check)
    tables = [_table(f"Table {number}", by_table[number]) for number in sorted(by_table)]
    return tables + [Shape(_spaced(case).capitalize(), own, [], {}, own) for case, own in by_case.items()]


def _spaced(case: str) -> str:
    return re.sub("([0-9]+)", r" \1", case)


def _column_of(check: Check) -> tuple[str, str]:
    """Table 15 has two columns of assigned rates, one for each role."""
    if check.cell.quantity == "chosen":  # The names of the same wells fill that column already.
        return check.cell.column, check.cell.row
    role = _PLACE_IN_ROLE.fullmatch(check.cell.item)
    return check.cell.column, role[1] if role and not _PLACE_IN_ROLE.fullmatch(check.cell.row) else ""


def _table(name: str, checks: list[Check]) -> Shape:
    places: dict[str, dict[tuple[str, str], list[Check]]] = {}
    for check in checks:
        place = places.setdefault(check.cell.row, {}).setdefault(_column_of(check), [])
        # One printed input may stand for several in the decks, as a distance does for both directions.
        is_repeat = check.cell.column and check.cell.case == "inputs" and place
        if not (is_repeat and check.grade == "input"):
            place.append(check)
    # What stands in one row alone is part of the caption or the headings.
    rows_with = Counter(column for row in places.values() for column in row)
    fullest_first = sorted(places.values(), key=len, reverse=True)
    columns = list(
        dict.fromkeys(key for row in fullest_first for key in row if rows_with[key] > 1 or key[0].isdigit())
    )
    if all(header.isdigit() for header, _ in columns):  # A matrix with no diagonal has no full row.
        columns.sort()
    rows = {
        label: [row.get(column, []) for column in columns]
        for label, row in places.items()
        if not row.keys().isdisjoint(columns)
    }
    others = [check for check in checks if _column_of(check) not in columns]
    return Shape(name, checks, [header for header, _ in columns], rows, others)
