"""The wells table: which rows are wells, their roles, and their numbers."""

import re
from collections.abc import Collection

import numpy as np

from ...errors import spelling_hint
from ...model.field import TableData
from ...model.quantities import INJECTOR, MOST_WELLS, OPEN, PRODUCER, WELL_COLUMNS, Quantity
from ...text.numbers import PLAIN
from .asides import is_total
from .cells import Cell, as_text
from .grid import too_long
from .headers import parse_header
from .naming import CHOSEN
from .positions import look_like_degrees, projected, too_far
from .sheet import Sheet

_DEGREES = {
    "latitude": Quantity("latitude", "degrees north", -90, 90),
    "longitude": Quantity("longitude", "degrees east", -180, 360),
}
WELL_HEADERS = ("well", "role", *WELL_COLUMNS, *_DEGREES)
_OBSERVER = "observer"
_ROLES = {
    word: role
    for role, words in {
        INJECTOR: "injector injection injecting inject inj i reinjector reinjection reinj",
        PRODUCER: "producer production producing produce prod prd p",
        _OBSERVER: "observer observation obs monitor monitoring mon piezometer",
    }.items()
    for word in words.split()
}


def role_of(cell: Cell) -> str:
    """Our word for a role, or else the text."""
    text = as_text(cell)
    word = re.sub(r"[\s._-]|wells?$", "", text.translate(PLAIN).casefold())
    return (
        OPEN
        if not text.translate(PLAIN).strip("-")
        else _ROLES.get(word.removesuffix("s"), _ROLES.get(word, text))
    )


def sift(sheet: Sheet, linked: Collection[str]) -> list[str]:
    """Leave out the rows that are not wells to plan. `linked` has the names in the arcs table, in lower
    case. Returns the names of the observation wells."""
    name, role = sheet.require("well", "; name it with --column well=HEADER"), _role_column(sheet)

    def roles() -> list[str]:
        return [OPEN] * len(sheet.rows) if role is None else [role_of(cell) for cell in sheet.peek(role)]

    real = {cell for cell in sheet.peek(name) if as_text(cell).casefold() in linked}
    real |= {cell for cell, given in zip(sheet.peek(name), roles(), strict=True) if given in _ROLES.values()}
    sheet.leave_out(_totals(sheet, name, roles(), linked), "a total")
    sheet.leave_out(sheet.notes({cell for cell in real if isinstance(cell, str)}), "a note")
    watching = [row for row, given in enumerate(roles()) if given == _OBSERVER]
    observers = [sheet.typed(row, name) for row in watching]
    sheet.leave_out(watching, "an observation well", name)
    if len(sheet.rows) > MOST_WELLS:
        raise too_long(sheet.source, MOST_WELLS)
    return observers


def _role_column(sheet: Sheet) -> int | None:
    """A column such as Type gives the roles only if it holds one: it may say vertical or deviated."""
    role = sheet.find("role")
    if role is None or sheet.headers[role].rank <= 0:
        return role
    sheet.headers[role] = sheet.headers[role]._replace(key="")
    for k, header in enumerate(sheet.headers):
        alike = parse_header(header.text, ["role"]).known
        if alike and any(role_of(cell) in _ROLES.values() for cell in sheet.peek(k)):
            sheet.headers[k] = header._replace(key="role")
            return k
    return None


def _totals(sheet: Sheet, name: int, roles: list[str], linked: Collection[str]) -> list[int]:
    """A row called Total is a well if it has a role, a position or arcs; and two of those if it adds up."""
    names, labelled = [as_text(cell) for cell in sheet.peek(name)], sheet.totals()
    # The last row may be a total by a name that we do not know.
    last = [
        row
        for row in range(len(names))[-1:]
        if not roles[row] and re.search(r"(?i)total|^\D{3,}$", names[row])
    ]
    if not labelled and not last:
        return []
    rated = [
        k for k, key in enumerate(sheet.keys) if key in WELL_COLUMNS and WELL_COLUMNS[key].unit == "kg/s"
    ]
    rates = np.array([sheet.numbers(k, "kg/s", []) for k in rated]).reshape(len(rated), len(names))
    placed = [k for k, key in enumerate(sheet.keys) if key in ("x", "y", *_DEGREES)]
    others = np.ones(len(names), dtype=bool)
    others[labelled] = False

    def adds_up(row: int) -> bool:
        places, given = np.arange(len(names)), np.isfinite(rates[:, row])
        since = max([k for k in labelled if k < row], default=-1)
        groups = places != row, (since < places) & (places < row), np.array(roles) == roles[row]
        for group in groups:
            parts = np.nan_to_num(rates[given][:, group & others & (places != row)])
            if (np.count_nonzero(parts, axis=1) > 1).any() and np.allclose(
                parts.sum(1), rates[given, row], 2e-3
            ):
                return True
        return False

    totals = []
    for row in dict.fromkeys([*labelled[:200], *last]):
        signs = (
            (roles[row] in _ROLES.values())
            + (names[row].casefold() in linked)
            + any(sheet.peek(k)[row] != "" for k in placed)
        )
        if row in labelled and signs <= adds_up(row):
            totals.append(row)
        elif (is_total(names[row]) and signs < 2) or (not signs and adds_up(row)):
            sheet.warnings.append(
                f"{sheet.place(row, name)}: {names[row]!r} is taken for a well; delete it if it is a total"
            )
    return totals


def well_columns(sheet: Sheet, names: list[str]) -> TableData:
    """A position under another name than x and y may be in any system, so its faults matter only if used."""
    data = columns_of(sheet)
    by_degrees = _by_degrees(sheet)
    doubts: list[str] = []
    for name, quantity in (WELL_COLUMNS | _DEGREES).items():
        wanted = name not in (("x", "y") if by_degrees else _DEGREES)
        if wanted and (column := sheet.find(name)) is not None:
            rank = sheet.headers[column].rank
            optional = (name in _DEGREES and rank != CHOSEN) or (name in ("x", "y") and rank > 1)
            faults = doubts if optional else sheet.faults
            data.values[name] = sheet.numbers(column, quantity.unit, faults)
            faults += data.faults(name, quantity) if name in _DEGREES else []
    if by_degrees:
        north, east = (data.values.pop(name) for name in _DEGREES)
        doubts += [
            f"{data.place(row, 'latitude')}: {names[row]} needs both a latitude and a longitude, or neither"
            for row in np.flatnonzero(np.isnan(north) != np.isnan(east)).tolist()
            if not doubts
        ]
        if np.isfinite(north + east).any():
            data.values["x"], data.values["y"] = projected(north, east)
            if not doubts and (doubt := too_far(names, data.values["x"], data.values["y"])):
                sheet.warnings.append(f"{sheet.source}: {doubt}")
    elif look_like_degrees(data.get("x"), data.get("y")):
        sheet.warnings.append(
            f"{sheet.source}: x and y look like degrees, but are read as metres; if they are degrees, name "
            "the columns longitude and latitude, or give --column longitude=x --column latitude=y"
        )
    if doubts:
        data.unusable["x"] = doubts[:200]
        data.values = {name: values for name, values in data.values.items() if name not in ("x", "y")}
        sheet.warnings.append(f"{doubts[0]}; so the wells' positions are left out")
    return data


def _by_degrees(sheet: Sheet) -> bool:
    """Whether latitude and longitude are there, and x and y give way: by the user's choice, or by gaps."""

    def claim(*keys: str) -> tuple[bool, int]:
        columns = [k for k, key in enumerate(sheet.keys) if key in keys]
        filled = sum(len(sheet.rows) - sheet.peek(k).count("") for k in columns)
        return any(sheet.headers[k].rank == CHOSEN for k in columns), filled

    return set(_DEGREES) <= set(sheet.keys) and claim(*_DEGREES) > claim("x", "y")


def columns_of(sheet: Sheet) -> TableData:
    keys = sheet.keys
    return TableData(sheet.source, sheet.rows, typed=lambda row, name: sheet.typed(row, keys.index(name)))


def warn_of_misspelling(sheet: Sheet, columns: list[int], known: Collection[str], fate: str) -> None:
    absent = sorted(set(known) - set(sheet.keys))
    for column in columns:
        header = sheet.headers[column]
        begun = [name for name in absent if len(header.key) > 3 and name.startswith(header.key)]
        if hint := spelling_hint(header.key, begun, 0) or spelling_hint(header.key, absent, 0.75):
            sheet.column(column)
            sheet.warnings.append(f"{sheet.source}: the column {header.text!r} {fate}{hint}")
