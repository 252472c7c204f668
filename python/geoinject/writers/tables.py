"""Tidy tables, as CSV or as a workbook. Text stays text: no name ever becomes a formula."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

from ..model.plan import Plan, Well
from ..model.problem import Problem
from ..readers.cells import FORMULA

Row = Sequence[Any]
WELL_HEADER = ("well", "role", "rate", "max_rate", "cost_coefficient", "state")
OUTCOME_HEADER = ("method", "status", "breakthrough_index", "lower_bound", "unique", "unmonitored_share")
ASKED_HEADER = ("injection", "production", "factors")
PLAN_HEADER = (*WELL_HEADER, "rank", *ASKED_HEADER, *OUTCOME_HEADER)


def asked_cells(problem: Problem) -> Row:
    return problem.injection, problem.production, ",".join(map(str, problem.factors))


def well_cells(well: Well) -> Row:
    return well.well, well.role, well.rate, well.max_rate, well.cost_coefficient, well.state


def outcome_cells(plan: Plan) -> Row:
    index, share = plan.breakthrough_index, plan.unmonitored_share
    return plan.problem.method, plan.status, index, plan.lower_bound, plan.unique, share


def plan_rows(plan: Plan) -> list[Row]:
    """One row for each well, and again for each runner-up that `top` asked for."""
    problem = plan.problem
    asked, outcome = asked_cells(problem), outcome_cells(plan)
    rows: list[Row] = [(*well_cells(well), 1, *asked, *outcome) for well in plan.wells]
    for rank, option in enumerate(plan.configurations[1 : problem.top], 2):
        outcome = problem.method, "runner-up", option.breakthrough_index, None, None, None
        rows += [(*well_cells(well), rank, *asked, *outcome) for well in option.wells]
    return rows


def csv_text(rows: Iterable[Row]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        ["'" + cell if type(cell) is str and FORMULA.match(cell) else cell for cell in row] for row in rows
    )
    return text.getvalue()


class Workbook:
    """Takes rows one at a time, so that a long table is never held in memory."""

    def __init__(self) -> None:
        import openpyxl

        self._book = openpyxl.Workbook(write_only=True)

    def add(self, name: str, header: Row, rows: Iterable[Row]) -> None:
        from openpyxl.utils import get_column_letter

        if name not in self._book.sheetnames:
            sheet = self._book.create_sheet(name)
            sheet.freeze_panes = "A2"
            for number, title in enumerate(header, 1):
                sheet.column_dimensions[get_column_letter(number)].width = max(len(title) + 2, 12)
            sheet.append(list(header))
        sheet = self._book[name]
        for row in rows:
            sheet.append([_text_cell(sheet, cell) if isinstance(cell, str) else cell for cell in row])

    def save(self, file: BinaryIO) -> None:
        self._book.save(file)

    def discard(self) -> None:
        for sheet in self._book.worksheets:
            sheet.close()


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, "".join(c if c.isprintable() or c >= "\xa0" else " " for c in text))
    cell.data_type, cell.quotePrefix = "s", bool(FORMULA.match(text))
    return cell
