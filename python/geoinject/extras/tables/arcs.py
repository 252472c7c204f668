"""The arcs table: a row for each pair, or a matrix of injectors by producers."""

import re
from collections.abc import Collection, Mapping

import numpy as np

from ...errors import abbreviate_list, quoted, raise_if_errors
from ...model.factors import FACTORS
from ...model.field import MATRIX, TableData, WellNames
from ...model.quantities import ARC_COLUMNS, INJECTOR, MOST_COLUMNS, PRODUCER, arc_quantity
from ...text.numbers import BOUND, split_amount
from ...text.units import is_unit, kind_of
from .asides import is_remark, is_total
from .cells import DURATION, Cell, as_text
from .headers import bare_unit, parse_header, unit_over
from .sheet import Sheet
from .wells import columns_of, role_of, warn_of_misspelling

ARC_HEADERS = (INJECTOR, PRODUCER, *ARC_COLUMNS)
Pairs = list[tuple[str, str]]


def listed_arcs(sheet: Sheet, wells: WellNames, observers: Collection[str]) -> tuple[Pairs, TableData]:
    ends = [sheet.require(end, f"; name it with --column {end}=HEADER") for end in (INJECTOR, PRODUCER)]
    meant = {cell: wells[as_text(cell)] for end in ends for cell in set(sheet.peek(end))}
    sheet.drop_notes({cell for cell, well in meant.items() if well and isinstance(cell, str)})
    if watching := {cell for cell, well in meant.items() if well in observers}:
        for end in ends:
            rows = [row for row, cell in enumerate(sheet.peek(end)) if cell in watching]
            sheet.leave_out(rows, "an arc of an observation well", end)
    pairs = list(zip(*map(sheet.names, ends), strict=True))

    data, keys = columns_of(sheet), sheet.keys
    for column, name in enumerate(keys):
        if name in (INJECTOR, PRODUCER, "") or keys.index(name) < column:
            continue
        quantity = arc_quantity(name)
        if name in ARC_COLUMNS:
            sheet.find(name)
            data.values[name] = sheet.numbers(
                column, quantity.unit, sheet.faults, quantity.measured, bounds=True
            )
        elif name in FACTORS:
            sheet.column(column)
            sheet.warnings.append(
                f"{sheet.source}: the column {name} is not read; it belongs in the wells table"
            )
        else:
            faults = [f"{sheet.source}: more than one column is named {name}"] * (keys.count(name) > 1)
            data.values[name] = sheet.numbers(column, "", faults, nr=True, bounds=True)
            if faults := faults + data.faults(name, quantity):
                data.unusable[name] = faults[:200]
                del data.values[name]
    raise_if_errors(
        [f"{sheet.source}: more than the limit of {MOST_COLUMNS} columns"] * (len(data.values) > MOST_COLUMNS)
    )
    own = [k for k, key in enumerate(keys) if key not in (*ARC_HEADERS, *FACTORS, "")]
    warn_of_misspelling(sheet, own, ARC_HEADERS, "counts only as a factor of your own")
    sheet.note_unread()
    return pairs, data


def is_matrix(sheet: Sheet, wells: WellNames) -> bool:
    """Whether wells head its columns, and label its rows."""
    return bool(_heads(sheet, wells)) and _labels(sheet, wells) is not None


def _heads(sheet: Sheet, wells: WellNames) -> list[int]:
    return [k for k, header in enumerate(sheet.headers) if k and (wells[header.text] or wells[header.name])]


def _labels(sheet: Sheet, wells: WellNames) -> int | None:
    before = reversed(range(_heads(sheet, wells)[0]))
    return next((k for k in before if any(wells[as_text(cell)] for cell in sheet.peek(k))), None)


def matrix_arcs(
    sheet: Sheet, wells: WellNames, roles: Mapping[str, str], observers: Collection[str]
) -> tuple[Pairs, TableData]:
    side = _labels(sheet, wells) or 0
    sheet.drop_notes({cell for cell in sheet.peek(side) if isinstance(cell, str) and wells[cell]})
    watching = [row for row, cell in enumerate(sheet.peek(side)) if wells[as_text(cell)] in observers]
    sheet.leave_out(watching, "an observation well", side)
    down = sheet.names(side)
    across: dict[int, str] = {}
    for k, header in enumerate(sheet.headers):
        name = header.text if wells[header.text] or not wells[header.name] else header.name
        aside = (
            wells[name] in observers if wells[name] else not name or is_total(name) or is_remark(header.key)
        )
        if k > side and not aside:
            across[k] = name

    corner = sheet.headers[side]
    texts = [corner.text, *corner.above, *(t for k in across for t in sheet.headers[k].above), sheet.title]
    texts = list(dict.fromkeys([*texts, *reversed(sheet.above)]))
    factor, unit = _subject(sheet, texts)
    for k, name in across.items():
        header = sheet.headers[k]
        sheet.headers[k] = header._replace(
            unit=(name != header.text and header.unit) or unit, known=True, above=()
        )
    units = {sheet.headers[k].unit for k in across} | {_unit_in(c) for k in across for c in sheet.peek(k)}
    kinds = sorted({kind_of(unit) or "" for unit in units - {""}})
    ours = ARC_COLUMNS[factor].unit if factor else kinds[-1] if kinds else None
    if ours == "":
        sheet.faults.append(
            f"{sheet.source}: unknown unit {abbreviate_list([quoted(unit) for unit in units - {''}])}"
        )
    nr = not factor or ARC_COLUMNS[factor].measured
    table = np.array([sheet.numbers(k, ours or None, sheet.faults, nr, bounds=True) for k in across])
    sheet.note_unread()

    pairs = [(one, other) for one in down for other in across.values()]
    values = table.T.ravel()
    # A square matrix has a diagonal, and cells for pairs that cannot be arcs.
    kept = np.array([wells[one] != wells[other] or not wells[one] for one, other in pairs], dtype=bool)
    if (values[~kept] > 0).any():
        sheet.warnings.append(f"{sheet.source}: the values from a well to itself are left out")
    kept &= ~np.isnan(values) | [not (wells[one] and wells[other]) for one, other in pairs]
    places = np.flatnonzero(kept).tolist()
    turned = _is_turned(
        sheet, *([roles.get(wells[n] or "") for n in names] for names in (down, across.values()))
    )
    heads = list(across.values())
    data = TableData(
        sheet.source,
        [sheet.rows[k // len(heads)] for k in places],
        {factor or MATRIX: values[kept]},
        heads=[heads[k % len(heads)] for k in places],
        unit=ours,
    )
    return [pairs[k][::-1] if turned else pairs[k] for k in places], data


def _subject(sheet: Sheet, texts: list[str]) -> tuple[str | None, str]:
    """The factor and the unit that the corner, the texts above or the sheet's name give, if any."""
    headers = [parse_header(text, ARC_COLUMNS) for text in texts]
    factor = next((header.key for header in headers if header.known), None)
    units = [
        bare_unit(text) or header.unit or unit_over(text) for text, header in zip(texts, headers, strict=True)
    ]
    stated = [unit for unit in units if is_unit(unit)] or [
        u for u, h in zip(units, headers, strict=True) if h.known or "/" in u
    ]
    unit = next(filter(None, stated), "")
    used = [quoted(text) for text, given in zip(texts, units, strict=True) if given == unit != ""]
    sheet.warnings[:] = [w for w in sheet.warnings if not any(f"{text} is above" in w for text in used)]
    return factor, unit


def _unit_in(cell: Cell) -> str:
    unit = getattr(cell, "unit", "")
    if isinstance(cell, str) and cell.strip("0123456789.,-"):
        unit = split_amount(BOUND.sub("", cell, 1))[1]
    return "days" if unit == DURATION else unit if unit and is_unit(unit) else ""


def _is_turned(sheet: Sheet, down: list[str | None], across: list[str | None]) -> bool:
    """Whether the rows are the producers: by the wells' roles, or else by the first word in the corner."""
    straight, turned = (PRODUCER not in a and INJECTOR not in b for a, b in ((down, across), (across, down)))
    if straight != turned:
        return turned
    corner = " ".join(sheet.headers[k].text for k in range(len(sheet.headers) - len(across)))
    for word in re.findall(r"[^\W_]{2,}", corner.casefold()):
        if (role := {"from": INJECTOR, "to": PRODUCER}.get(word) or role_of(word)) in (INJECTOR, PRODUCER):
            return role == PRODUCER
    sheet.warnings.append(
        f"{sheet.source}: the rows of the matrix are taken as the injectors; write injector or producer in "
        "its corner cell to say which they are"
    )
    return False
