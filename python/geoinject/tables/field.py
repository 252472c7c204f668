"""Reads a field from its wells table and its arcs table."""

from ..errors import InputError, nearest, refuse
from ..model.factors import FACTORS
from ..model.field import Columns, Field, assemble
from ..model.quantities import (
    ARC_COLUMNS,
    INJECTOR,
    MOST_COLUMNS,
    MOST_WELLS,
    OPEN,
    PRODUCER,
    WELL_COLUMNS,
    arc_quantity,
)
from .sheet import Sheet, Source, open_sheet

_WELL_HEADERS = ("well", "role", *WELL_COLUMNS)
_ARC_HEADERS = (INJECTOR, PRODUCER, *ARC_COLUMNS)


def read_field(wells: Source, arcs: "Source | None" = None, *, decimal: str | None = None) -> Field:
    """A field from two CSV files, workbooks or DataFrames, or one workbook with sheets `wells` and `arcs`.

    `decimal` is "." or ",". It is needed only where a table leaves a number such as 1,250 ambiguous.
    """
    sheet = open_sheet(wells, "wells", _WELL_HEADERS, MOST_WELLS, decimal)
    assert sheet is not None
    names = sheet.names(sheet.require("well"))
    role = sheet.find("role")
    roles = [OPEN] * len(names) if role is None else [_role(text) for text in sheet.names(role)]
    well_data = _well_columns(sheet)
    faults, warnings = sheet.faults, sheet.warnings

    pairs: list[tuple[str, str]] = []
    arc_data = Columns("an arcs table")
    try:
        source = wells if arcs is None else arcs
        if sheet := open_sheet(source, "arcs", _ARC_HEADERS, MOST_WELLS**2, decimal, optional=arcs is None):
            ends = [sheet.names(sheet.require(end)) for end in (INJECTOR, PRODUCER)]
            pairs, arc_data = list(zip(*ends, strict=True)), _arc_columns(sheet)
            faults += sheet.faults
            warnings += sheet.warnings
    except InputError as error:
        faults.append(str(error))
    return assemble(list(zip(names, roles, strict=True)), well_data, pairs, arc_data, faults, warnings)


def _role(text: str) -> str:
    return OPEN if text in ("-", "\u2013", "\u2014") else text


def _columns(sheet: Sheet) -> Columns:
    keys = [header.key for header in sheet.headers]
    return Columns(sheet.source, sheet.rows, typed=lambda row, name: sheet.typed(row, keys.index(name)))


def _well_columns(sheet: Sheet) -> Columns:
    data = _columns(sheet)
    for name, quantity in WELL_COLUMNS.items():
        if (column := sheet.find(name)) is not None:
            data.values[name] = sheet.numbers(column, quantity.unit, sheet.faults)
    _warn_of_misspelling(sheet, _WELL_HEADERS, "is not read")
    return data


def _arc_columns(sheet: Sheet) -> Columns:
    data = _columns(sheet)
    keys = [header.key for header in sheet.headers]
    for column, name in enumerate(keys):
        if name in (INJECTOR, PRODUCER, "") or keys.index(name) < column:
            continue
        quantity = arc_quantity(name)
        if name in ARC_COLUMNS:
            sheet.find(name)
            data.values[name] = sheet.numbers(column, quantity.unit, sheet.faults, quantity.measured)
        elif name in FACTORS:
            sheet.warnings.append(
                f"{sheet.source}: the column {name} is not read; it belongs in the wells table"
            )
        else:
            faults = [f"{sheet.source}: more than one column is named {name}"] * (keys.count(name) > 1)
            data.values[name] = sheet.numbers(column, "", faults, nr=True)
            if faults := faults + data.faults(name, quantity):
                data.unusable[name] = faults[:200]
                del data.values[name]
    refuse(
        [f"{sheet.source}: more than the limit of {MOST_COLUMNS} columns"] * (len(data.values) > MOST_COLUMNS)
    )
    _warn_of_misspelling(sheet, _ARC_HEADERS, "counts only as a factor of your own")
    return data


def _warn_of_misspelling(sheet: Sheet, known: tuple[str, ...], fate: str) -> None:
    absent = sorted(set(known) - {header.key for header in sheet.headers})
    for header in sheet.headers:
        if header.key in (*known, *FACTORS):
            continue
        begun = [name for name in absent if len(header.key) > 3 and name.startswith(header.key)]
        if hint := nearest(header.key, begun, 0) or nearest(header.key, absent, 0.75):
            sheet.warnings.append(f"{sheet.source}: the column {header.text!r} {fate}{hint}")
