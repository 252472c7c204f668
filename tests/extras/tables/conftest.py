"""Writes one table as any kind of file."""

import csv
import datetime
from typing import NamedTuple

import pytest
import xlsxwriter
import xlwt
from odf import number, opendocument, style, table, text
from openpyxl.utils import range_boundaries

import geoinject


class Shown(NamedTuple):
    value: float
    style: str
    text: str = ""
    divisor: int = 1


class Hide(NamedTuple):
    """What to hide of a sheet. Rows and columns count from 1."""

    sheet: bool = False
    rows: tuple = ()
    columns: tuple = ()


def _parsed(rows):
    def cell(word):
        try:
            return float(word) if word[-1:].isdigit() else word
        except ValueError:
            return word

    return [list(map(cell, row)) for row in csv.reader(rows.splitlines())] if isinstance(rows, str) else rows


def _xlsx(path, sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, rows, merges, hide in sheets:
            sheet = book.add_worksheet(name)
            if hide.sheet:
                sheet.hide()
            else:
                sheet.activate()  # The active sheet cannot be hidden.
            for row in hide.rows:
                sheet.set_row(row - 1, options={"hidden": True})
            for column in hide.columns:
                sheet.set_column(column - 1, column - 1, options={"hidden": True})
            for left, top, right, bottom in merges:
                sheet.merge_range(top - 1, left - 1, bottom - 1, right - 1, "")
            for i, row in enumerate(rows):
                for j, cell in enumerate(row):
                    shown = isinstance(cell, Shown)
                    form = book.add_format({"num_format": cell.style}) if shown else None
                    sheet.write(i, j, cell.value if shown else cell, form)


def _xls(path, sheets):
    book = xlwt.Workbook()
    for name, rows, merges, hide in sheets:
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        sheet.visibility = int(hide.sheet)
        for line in [*(sheet.row(k - 1) for k in hide.rows), *(sheet.col(k - 1) for k in hide.columns)]:
            line.hidden = True
        for left, top, right, bottom in merges:
            sheet.merge(top - 1, bottom - 1, left - 1, right - 1)
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if isinstance(cell, Shown):
                    sheet.write(i, j, cell.value, xlwt.easyxf(num_format_str=cell.style))
                else:
                    sheet.write(i, j, xlwt.Formula(cell[1:]) if str(cell)[:1] == "=" else cell)
    book.save(path)


def _ods_cell(cell):
    if isinstance(cell, Shown) and "[h]" in cell.style:
        seconds = datetime.timedelta(cell.value).total_seconds()
        return table.TableCell(
            valuetype="time", timevalue=f"PT{seconds // 3600:.0f}H{seconds % 3600:.0f}S"
        ), ""
    if isinstance(cell, Shown):
        kind = "percentage" if cell.style.endswith("%") else "float"
        return table.TableCell(valuetype=kind, value=cell.value), cell.text
    if not isinstance(cell, str):
        return table.TableCell(valuetype="float", value=cell), cell
    if cell[:1] == "=":
        return table.TableCell(formula=f"of:{cell}", valuetype="float", value=0), ""
    return table.TableCell(**({"valuetype": "string"} if cell else {})), cell


def _ods(path, sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows, merges, hide in sheets:
        book.automaticstyles.addElement(look := style.Style(name=f"ta_{name}", family="table"))
        look.addElement(style.TableProperties(display="false" if hide.sheet else "true"))
        book.spreadsheet.addElement(sheet := table.Table(name=name, stylename=look))
        for j in range(1, 9):
            sheet.addElement(table.TableColumn(visibility="collapse" if j in hide.columns else "visible"))
        for i, row in enumerate(rows, 1):
            sheet.addElement(line := table.TableRow(visibility="filter" if i in hide.rows else "visible"))
            for j, value in enumerate(row, 1):
                cell, shown = _ods_cell(value)
                if isinstance(value, Shown) and value.divisor != 1:
                    book.styles.addElement(form := number.NumberStyle(name=f"N{name}_{i}_{j}"))
                    form.addElement(number.Number(displayfactor=value.divisor))
                cell.addElement(text.P(text=shown))
                for left, top, right, bottom in merges:
                    if (left, top) == (j, i):
                        cell.setAttribute("numberrowsspanned", bottom - top + 1)
                        cell.setAttribute("numbercolumnsspanned", right - left + 1)
                line.addElement(cell)
            line.addElement(table.TableCell(numbercolumnsrepeated=16000))
        sheet.addElement(rest := table.TableRow(numberrowsrepeated=1048000))
        rest.addElement(table.TableCell(numbercolumnsrepeated=16384))
    book.save(path)


@pytest.fixture(params=[_xlsx, _xls, _ods], ids=lambda write: write.__name__[1:])
def book(request, tmp_path):
    """Reads the field of these sheets. Each is CSV text or rows, or those and its merged ranges.

    `hide` gives the keywords of a Hide for any of the sheets.
    """

    def read(hide=None, **sheets):
        path = read.path = tmp_path / f"field.{request.param.__name__[1:]}"
        laid_out = []
        for name, given in sheets.items():
            rows, merged = given if isinstance(given, tuple) else (given, "")
            merges = [range_boundaries(cells) for cells in merged.split()]
            laid_out.append((name, _parsed(rows), merges, Hide(**(hide or {}).get(name, {}))))
        request.param(path, laid_out)
        return geoinject.read_field(path)

    read.shown = Shown
    return read


@pytest.fixture
def texts(tmp_path):
    """Reads the field of one or two CSV texts."""

    def read(*tables, **options):
        paths = [tmp_path / name for name in ("wells.csv", "arcs.csv")[: len(tables)]]
        for path, content in zip(paths, tables, strict=True):
            path.write_text(content, encoding="utf-8")
        return geoinject.read_field(*paths, **options)

    return read


@pytest.fixture(
    params=[
        ["lgen"],
        ["hgen"],
        ["solve", "--injection=1", "--production=1", "--factors=distance"],
        ["sweep", "--injection=1,2", "--production=1", "--factors=distance"],
    ],
    ids=lambda arguments: arguments[0],
)
def arguments(request):
    """Each command that reads a wells table, with the options that it needs."""
    return request.param
