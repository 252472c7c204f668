"""Reads a column of a table as numbers in our unit, and reports whatever was assumed on the way."""

import re
from collections.abc import Sequence

from ..._fortran import Floats
from ...errors import MOST_FAULTS, abbreviate_list, quoted
from ...model.field import TableData
from ...model.quantities import Quantity
from ...text.numbers import decimal_mark
from ...text.units import is_unit, rate_kind, unit_size
from .cell_numbers import NumberReader
from .cells import Cell
from .header_units import mentions_a_unit, unit_over
from .headers import Header
from .table import Table

_COULD_BE_A_UNIT = re.compile(r"\D+|m3")  # the "acre-ft" of "Flow (acre-ft)", but not the "2024" of "(2024)"


def read_numbers(
    table: Table,
    column: int,
    base_unit: str | None,
    *,
    header: Header | None = None,
    cells: Sequence[Cell] | None = None,
    key: str = "",
    to_unit: str = "",
    faults: list[str] | None = None,
    allow_nr: bool = False,
    allow_limits: bool = False,
) -> Floats:
    """Take a column as numbers. An empty cell, or one that is at fault, gives NOT_GIVEN.

    Parameters
    ----------
    base_unit
        Our unit for what the column measures. It is "" for a factor of the user's own, which is converted
        only from a percentage, and None to convert nothing.
    header, cells, key
        To be used in place of the column's own.
    to_unit
        The unit of the result, if that is not the base unit.
    faults
        Where to put the errors, if they should not go among the table's.
    allow_nr
        Whether a cell may say that no tracer was recovered.
    allow_limits
        Whether a limit such as >90 is taken as its value, with a warning.
    """
    own_cells = table.take(column)
    cells = own_cells if cells is None else cells
    faults = table.faults if faults is None else faults
    written = header or table.headers[column]
    header = written.with_unit(base_unit) if base_unit else written

    mark = _decimal_mark(table, cells)
    reader = NumberReader(header.unit, base_unit, mark, to_unit, allow_nr, allow_limits)
    values = reader.read(cells)
    fault, example = reader.unit_fault, base_unit
    if base_unit and base_unit != "kg/l" and "" in reader.units_used:  # Readings may need no unit.
        fitting = [unit for unit in table.loose_units if is_unit(unit, base_unit)]
        if header.key and any(unit_size(unit, base_unit) != 1 for unit in fitting):
            fault, example = f"it has no unit, but a row near the header has {', '.join(fitting)}", fitting[0]
    if fault:
        option = f'--column "{key or header.key}=#{column + 1} ({example})"'
        remedy = f"; if the column is in one of those, say which, as in {option}" if header.key else ""
        faults.append(f"{table.source}, row {table.header_row}, column {header.text}: {fault}{remedy}")
    faults += [f"{table.place(row, column)}: {fault}" for row, fault in reader.faults]
    if base_unit == "kg/s":
        table.rate_kinds.update(map(rate_kind, reader.units_used))
    if reader.limit_rows and not reader.faults:
        limits = [f"{table.text(row, column)} in row {table.row_numbers[row]}" for row in reader.limit_rows]
        table.warnings.append(
            f"{table.source}, column {header.text}: a limit is taken as the value itself: "
            + abbreviate_list(limits, 5)
        )
    if base_unit and header.unit in reader.units_used:
        for text in header.above:
            if fate := _fate_of_unit_above(text, written, base_unit, (column, text) in table.top.guessed):
                table.warn(table.header_row, f"{quoted(text)} stands above the column {header.text}, {fate}")
    return values


def read_or_defer(table: Table, column: int, data: TableData, kind: Quantity, is_factor: bool) -> None:
    """Read into `data` a column that a run may not need. Its faults wait until one does."""
    key, unit = table.headers[column].key, "" if is_factor else kind.unit
    faults = [f"{table.source}: more than one column is named {key}"] if table.keys.count(key) > 1 else []
    values = read_numbers(table, column, unit, faults=faults, allow_nr=is_factor, allow_limits=is_factor)
    data.values[key] = values
    if faults := faults + data.faults(key, kind):
        data.unusable[key] = faults[:MOST_FAULTS]
        del data.values[key]


def peek_numbers(table: Table, column: int, base_unit: str) -> Floats | None:
    """A column's numbers, or None if its unit is unknown. A cell that is at fault gives NOT_GIVEN.

    Nothing is reported, and the column is not taken.
    """
    cells, unit = table.peek(column), table.headers[column].with_unit(base_unit).unit
    reader = NumberReader(unit, base_unit, _decimal_mark(table, cells))
    values = reader.read(cells)
    return None if reader.unit_fault else values


def _decimal_mark(table: Table, cells: Sequence[Cell]) -> str | None:
    """The mark that the user gave, or else the one that the column shows, or else the table's."""
    if table.options.decimal:
        return table.options.decimal
    texts = [cell for cell in cells if type(cell) is str and ("." in cell or "," in cell)]
    if not texts:
        return None  # No mark is needed, so the whole table need not be searched for one.
    return decimal_mark(texts) or table.decimal_mark


def _fate_of_unit_above(text: str, written: Header, base_unit: str, is_guess: bool) -> str | None:
    """What became of the unit in a text above a column, if the user might have expected otherwise.

    `is_guess` is true if the text may not be meant for this column at all.
    """
    unit, above = written.with_unit(base_unit).unit, unit_over(text)
    is_inherited = unit != written.with_own_unit(base_unit).unit
    if is_inherited and above == unit:
        if is_guess and is_unit(above, base_unit) and unit_size(above, base_unit) != 1:
            return f"which is therefore taken to be in {above}"
    elif is_unit(above, base_unit) and is_unit(unit, base_unit):
        if not is_guess and unit_size(above, base_unit) != unit_size(unit, base_unit):
            return f"but the column's own unit, {unit}, holds"
    elif not unit and (
        mentions_a_unit(text, base_unit) or (not is_guess and _COULD_BE_A_UNIT.fullmatch(above))
    ):
        return f"but gives it no unit, so it is taken to be in {base_unit}"
    return None
