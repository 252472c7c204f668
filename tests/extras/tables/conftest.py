"""Writes one table as any kind of file."""

import csv
import datetime
from typing import NamedTuple

import pytest
import xlsxwriter
import xlwt
from odf import opendocument, table, text
from openpyxl.utils import range_boundaries

import geoinject


class Shown(NamedTuple):
    value: float
    style: str
    text: str = ""


def _parsed(rows):
    def cell(word):
        try:
            return float(word) if word[-1:].isdigit() else word
        except ValueError:
            return word

    return [list(map(cell, row)) for row in csv.reader(rows.splitlines())] if isinstance(rows, str) else rows


def _xlsx(path, sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, rows, merges in sheets:
            sheet = book.add_worksheet(name)
            for left, top, right, bottom in merges:
                sheet.merge_range(top - 1, left - 1, bottom - 1, right - 1, "")
            for i, row in enumerate(rows):
                for j, cell in enumerate(row):
                    shown = isinstance(cell, Shown)
                    style = book.add_format({"num_format": cell.style}) if shown else None
                    sheet.write(i, j, cell.value if shown else cell, style)


def _xls(path, sheets):
    book = xlwt.Workbook()
    for name, rows, merges in sheets:
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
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
    for name, rows, merges in sheets:
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for i, row in enumerate(rows, 1):
            sheet.addElement(line := table.TableRow())
            for j, value in enumerate(row, 1):
                cell, shown = _ods_cell(value)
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
    """Reads the field of these sheets. Each is CSV text or rows, or those and its merged ranges."""

    def read(**sheets):
        path = tmp_path / f"field.{request.param.__name__[1:]}"
        given = [(name, *(one if isinstance(one, tuple) else (one, ""))) for name, one in sheets.items()]
        request.param(
            path,
            [(name, _parsed(rows), [*map(range_boundaries, cells.split())]) for name, rows, cells in given],
        )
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
