"""The arcs table as a matrix of one factor, with injectors down the side and producers along the top.

It may also be the other way round. The *corner* is the cell above the rows' names.
"""

import re
from collections.abc import Iterable, Mapping

import numpy as np

from ..._fortran import Floats
from ...errors import abbreviate_list, quoted
from ...model.field import MATRIX, TableData, WellNames
from ...model.quantities import ARC_COLUMNS, INJECTOR, PRODUCER
from ...text.units import is_unit, kind_of
from .arcs_table import NamedPairs, drop_non_arcs
from .cells import as_text, unit_of
from .header_units import bare_unit, unit_over
from .headers import is_remark, parse_header
from .leftovers import warn_of_leftovers
from .non_data_rows import is_total
from .roles import role_of
from .table import Table
from .values import read_numbers

_CORNER_WORD = re.compile(r"[^\W_]{2,}")  # "from" and "to" in "from \ to"
_DIRECTIONS = {"from": INJECTOR, "to": PRODUCER}


def is_matrix(table: Table, wells: WellNames) -> bool:
    """Whether wells head the table's columns and label its rows."""
    return _label_column(table, wells) is not None


def _label_column(table: Table, wells: WellNames) -> int | None:
    """The nearest column that holds a well's name, on the left of the first that a well heads."""
    headed = [k for k, header in enumerate(table.headers) if k and (wells[header.text] or wells[header.name])]
    for column in reversed(range(min(headed, default=0))):
        if any(wells[as_text(cell)] for cell in table.peek(column)):
            return column
    return None


def read_matrix(
    table: Table, wells: WellNames, roles: Mapping[str, str], left_out: Mapping[str, str]
) -> tuple[NamedPairs, TableData]:
    """A pair and its number for each cell that is filled. The wells in `Wells.left_out` have none."""
    labels = _label_column(table, wells) or 0
    drop_non_arcs(table, [labels], wells, left_out)
    down = table.names(labels)
    column_wells = _column_wells(table, labels, wells, left_out)
    across = list(column_wells.values())

    factor, unit = _factor_and_unit(table, labels, column_wells)
    values, base_unit = _read_values(table, column_wells, factor, unit)
    warn_of_leftovers(table)

    pairs = [(one, other) for one in down for other in across]
    cells = _arc_cells(table, [wells[name] for name in down], [wells[name] for name in across], values)
    data = TableData(
        table.source,
        [table.row_numbers[k // len(across)] for k in cells],
        {factor or MATRIX: values[cells]},
        heads=[across[k % len(across)] for k in cells],
        unit=base_unit,
    )
    roles_down, roles_across = ([roles.get(wells[name] or "") for name in names] for names in (down, across))
    if _rows_are_producers(table, roles_down, roles_across):
        return [pairs[k][::-1] for k in cells], data
    return [pairs[k] for k in cells], data


def _column_wells(table: Table, labels: int, wells: WellNames, left_out: Mapping[str, str]) -> dict[int, str]:
    """The name over each column of values. An unknown name is kept, so that it is refused as a well."""
    names = {}
    for column in range(labels + 1, len(table.headers)):
        if column in table.taken:  # by --where
            continue
        header = table.headers[column]
        has_own_unit = wells[header.name] and not wells[header.text]  # P1 (h)
        name = header.name if has_own_unit else header.text
        if what := left_out.get(wells[name] or ""):
            table.take(column)
            table.warnings.append(f"{table.source}, column {header.text}: left out as {what}")
        elif wells[name] or (name and not is_total(name) and not is_remark(header.key)):
            names[column] = name
    return names


def _factor_and_unit(table: Table, labels: int, columns: Iterable[int]) -> tuple[str | None, str]:
    """The factor and the unit that the corner, the texts above or the sheet's title give, if any."""
    corner = table.headers[labels]
    over_values = [text for column in columns for text in table.headers[column].above]
    nearest_first = [corner.text, *corner.above, *over_values, table.title, *reversed(table.top.texts_above)]
    headers = {text: parse_header(text, ARC_COLUMNS) for text in nearest_first}
    factor = next((header.key for header in headers.values() if header.known), None)

    units = {text: bare_unit(text) or header.unit or unit_over(text) for text, header in headers.items()}
    known_units = [unit for unit in units.values() if is_unit(unit)]
    # Failing those, what is plainly meant as a unit is taken as one, so that it is refused as unknown.
    unknown_units = [unit for text, unit in units.items() if headers[text].known or "/" in unit]
    chosen = next((unit for unit in known_units or unknown_units if unit), "")
    for text, unit in units.items():
        if chosen and unit == chosen:
            table.use_title(text)
    return factor, chosen


def _read_values(
    table: Table, column_wells: Mapping[int, str], factor: str | None, unit: str
) -> tuple[Floats, str | None]:
    """The values row by row, and the base unit that they are in, if that is known."""
    headers = {}
    for column, name in column_wells.items():
        header = table.headers[column]
        own_unit = header.unit if name != header.text else ""
        headers[column] = header._replace(key="", unit=own_unit or unit, known=True, above=())
    units = {header.unit for header in headers.values()}
    units.update(filter(is_unit, {unit_of(cell) for column in headers for cell in table.peek(column)}))
    units.discard("")

    # With no factor named, the units say what is measured. If they disagree, the odd ones are refused below.
    base_unit = ARC_COLUMNS[factor].unit if factor else max((kind_of(u) or "" for u in units), default=None)
    if base_unit == "":
        table.faults.append(f"{table.source}: unknown unit {abbreviate_list([*map(quoted, sorted(units))])}")
    allow_nr = factor is None or ARC_COLUMNS[factor].measured
    columns = [
        read_numbers(table, column, base_unit or None, header=header, allow_nr=allow_nr, allow_limits=True)
        for column, header in headers.items()
    ]
    return np.array(columns).T.ravel(), base_unit


def _arc_cells(table: Table, down: list[str | None], across: list[str | None], values: Floats) -> list[int]:
    """The indices of the cells that are arcs: not the empty ones, nor the diagonal of a square matrix.

    An unknown well is None. Its cells all count, so that it is refused even if they are empty.
    """
    rows, columns = (np.array([well or "" for well in wells], dtype=object) for wells in (down, across))
    unknown = np.logical_or.outer(rows == "", columns == "").ravel()
    diagonal = (rows[:, None] == columns).ravel() & ~unknown
    if (values[diagonal] > 0).any():
        table.warnings.append(f"{table.source}: the values from a well to itself are left out")
    return np.flatnonzero(~diagonal & (unknown | ~np.isnan(values))).tolist()


def _rows_are_producers(table: Table, roles_down: list[str | None], roles_across: list[str | None]) -> bool:
    """The wells' roles say so, or else the first word in the corner that is a role or a direction."""
    injectors_fit_down = PRODUCER not in roles_down and INJECTOR not in roles_across
    producers_fit_down = INJECTOR not in roles_down and PRODUCER not in roles_across
    if injectors_fit_down != producers_fit_down:
        return producers_fit_down
    corner = " ".join(header.text for header in table.headers[: len(table.headers) - len(roles_across)])
    for word in _CORNER_WORD.findall(corner.casefold()):
        role = _DIRECTIONS.get(word) or role_of(word)
        if role in (INJECTOR, PRODUCER):
            return role == PRODUCER
    table.warnings.append(
        f"{table.source}: the rows of the matrix are taken as the injectors; write injector or producer in "
        "its corner cell to say which they are"
    )
    return False
