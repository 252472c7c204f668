"""What a file says, but the user may not see: hidden cells, scaled numbers, code pages, stretched maps."""

import math

import numpy as np
import openpyxl
import pandas as pd
import pytest
from geographiclib.geodesic import Geodesic

import geoinject
from geoinject import InputError

WELLS = "well,role,max_injection,depth\nI1,injector,50,9\nI2,injector,40,9\nP1,producer,,9\n"
ARCS = "injector,producer,ti\nI1,P1,2\nI2,P1,20\n"


def test_hidden_rows_and_columns_are_read_with_a_warning(book):
    field = book(
        wells=WELLS, arcs=ARCS, hide={"wells": {"rows": [3], "columns": [3, 4]}, "arcs": {"rows": [3]}}
    )
    assert field.well_data.values["max_injection"][:2].tolist() == [50, 40]
    expected = [
        "the column 'depth' is not read",
        "sheet wells, row 3: hidden in the workbook, but still read: 'I2'",
        "the column 'max_injection' is hidden",
        "sheet arcs, row 3: hidden",
    ]
    assert all(text in warning for text, warning in zip(expected, field.warnings, strict=True))
    filtered = geoinject.read_field(book.path, where={"well": ["I1", "P1"]})
    assert not any("row 3: hidden" in warning for warning in filtered.warnings)


def test_a_hidden_row_of_units_is_reported(book):
    field = book(wells="well,max_injection\n,t/h\nA,36\nB,72\n", hide={"wells": {"rows": [2]}})
    assert field.well_data.values["max_injection"].tolist() == [10, 20]
    assert "row 2: hidden" in field.warnings[0]


def test_a_hidden_sheet_is_read_only_by_its_name(book):
    old, new = "well,x\nA,1\nB,2\n", "well,x\nA,1\nB,5\n"
    field = book(old=old, new=new, hide={"old": {"sheet": True}})
    assert field.well_data.values["x"].tolist() == [1, 5]
    assert "the hidden sheet 'old' is not read" in field.warnings[0]
    field = book(wells=WELLS, arcs=ARCS, hide={"arcs": {"sheet": True}})
    assert len(field.pairs) == 2
    assert "sheet arcs: the sheet is hidden" in field.warnings[-1]


@pytest.mark.parametrize(
    ("header", "cell", "value"),
    [
        ("max_injection", (180_000, '0," t/h"', "180 t/h", 1000), None),
        ("max_injection", (180_000, "#,##0.0,", "180.0", 1000), None),
        ("max_injection", (400, "#,##0,", "0", 1000), None),
        ("max_injection (t/h)", (2_500_000, "0.0,,", "2.5", 10**6), None),
        ("max_injection", (180_000, '[<1000]0;0," t/h"', "180 t/h", 1000), None),
        ("x (ft)", (1500, '0.000," km"', "1.500 km", 1000), None),
        ("x", (1500, '0.000," km"', "1.500 km", 1000), 1500),
        ("max_injection (kg/h)", (180_000, '0," t/h"', "180 t/h", 1000), 50),
        ("x", (180_000, '0,"k"', "180k", 1000), 180_000),
        ("x", (180_000, "#,##0", "180,000"), 180_000),
        ("x", (0.4, "#,##0", "0"), 0.4),
        ("x", (1234.56, '0", or so"', "1235, or so"), 1234.56),
        ("x", (123_456, "0.0E+00", "1.2E+05"), 123_456),
        ("max_injection", (50, '[>=1000]0," t/h";0', "50"), 50),
    ],
)
def test_a_format_that_scales_is_refused_unless_it_means_the_same(book, header, cell, value):
    rows = [["well", header], ["A", book.shown(*cell)], ["B", 5]]
    if value is None:
        with pytest.raises(InputError, match=r"row 2, column .*: the cell holds .* its format scales"):
            book(wells=rows)
    else:
        [values] = book(wells=rows).well_data.values.values()
        assert values[0] == value


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1250", "\u0141\u0119ka"),
        ("shift_jis", "\u6e6f\u6ca2"),
        ("cp1251", "\u0421\u043a\u0432\u0430\u0436\u0438\u043d\u0430"),
        ("cp1254", "K\u0131z\u0131ldere"),
    ],
)
def test_code_pages(tmp_path, encoding, name):
    wells, arcs = tmp_path / "wells.csv", tmp_path / "arcs.csv"
    wells.write_bytes(f"well\n{name}\nP1\n".encode(encoding))
    arcs.write_bytes(f"injector,producer,ti\n{name},P1,2\n".encode())  # UTF-8, as we write it
    field = geoinject.read_field(wells, arcs, encoding=encoding)
    assert (field.wells, len(field.pairs), field.warnings) == ((name, "P1"), 1, ())
    try:
        [message] = geoinject.read_field(wells).warnings
    except InputError as error:
        message = str(error)
    assert "--encoding" in message


def test_only_names_depend_on_the_code_page(tmp_path):
    path = tmp_path / "wells.csv"
    path.write_bytes("well,role,qp (m\u00b3/h),notes\nA,\u2013,36,caf\u00e9\nB,,36,\n".encode("cp1252"))
    assert geoinject.read_field(path).warnings == ()
    for encoding, message in [
        ("utf-8", "line 1: the text is not valid utf-8"),
        ("zip", "unknown encoding 'zip'"),
    ]:
        with pytest.raises(InputError, match=message):
            geoinject.read_field(path, encoding=encoding)


def two_kinds(latitude, scale, decimals=6, count=6):
    """Wells within 2 km of a point, with x and y on a grid that is turned, and stretched by `scale`."""
    rng = np.random.default_rng(3)
    rows = []
    for k, (azimuth, distance) in enumerate(
        zip(rng.uniform(0, 360, count), rng.uniform(500, 2000, count), strict=True)
    ):
        end, turned = Geodesic.WGS84.Direct(latitude, 30, azimuth, distance), math.radians(azimuth + 2)
        x, y = (5e5 + round(scale * distance * part(turned)) for part in (math.sin, math.cos))
        rows.append((f"W{k}", x, y, round(end["lat2"], decimals), round(end["lon2"], decimals)))
    return pd.DataFrame(rows, columns=["well", "X", "Y", "Latitude", "Longitude"])


@pytest.mark.parametrize(("latitude", "scale"), [(64, 2.28), (-14, 1.03), (39, 3.2808), (0, 0.001)])
def test_degrees_win_where_positions_disagree(latitude, scale):
    table = two_kinds(latitude, scale)
    field, by_degrees = geoinject.read_field(table), geoinject.read_field(table.drop(columns=["X", "Y"]))
    assert field.well_data.values["x"].tolist() == by_degrees.well_data.values["x"].tolist()
    assert "the two kinds of position disagree" in field.warnings[0]
    chosen = geoinject.read_field(table, columns={"x": "X", "y": "Y"})
    assert chosen.well_data.values["x"].tolist() == table["X"].tolist()


@pytest.mark.parametrize("decimals", [2, 3, 6])
def test_a_true_grid_wins_over_rounded_degrees(decimals):
    table = two_kinds(39, 0.9996, decimals)
    field = geoinject.read_field(table)
    assert field.well_data.values["x"].tolist() == table["X"].tolist()
    assert not any("disagree" in warning for warning in field.warnings)


def test_web_mercator_shows_even_against_round_degrees(texts):
    field = texts("well,x,y,lat,lon\nA,0,0,64,-21\nB,0,2539.8,64.01,-21\n")
    assert np.ptp(field.well_data.values["y"]) == pytest.approx(1115, abs=1)


def test_one_misplaced_well_is_named():
    table = two_kinds(39, 1)
    table.loc[3, "X"] += 9000
    assert "W3" in geoinject.read_field(table).warnings[0]


@pytest.mark.parametrize("grid", [("0,0", "0,1.115"), ("-21,64", "-21,64.01")], ids=["km", "degrees"])
def test_round_degrees_win_over_a_grid_in_another_unit(texts, grid):
    field = texts(f"well,x,y,lat,lon\nA,{grid[0]},64,-21\nB,{grid[1]},64.01,-21\n")
    assert np.ptp(field.well_data.values["y"]) == pytest.approx(1115, abs=1)


@pytest.mark.parametrize("degrees", [("64,-21", "64.01,-21", "0,0"), ("64.0312,-21.4011",) * 3])
def test_degrees_that_only_fill_the_cells_are_no_evidence(texts, degrees):
    field = texts("well,x,y,lat,lon\nA,0,0,{}\nB,0,1115,{}\nC,300,400,{}\n".format(*degrees))
    assert field.well_data.values["y"].tolist() == [0, 1115, 400]


@pytest.mark.parametrize("degrees", ["unknown,unknown", "999,999", ","])
def test_one_well_without_degrees_does_not_hide_a_grid_in_feet(texts, degrees):
    field = texts(f"well,x,y,lat,lon\nA,0,0,64,-21\nB,0,3658,64.01,-21\nC,300,400,{degrees}\n")
    assert "disagree" in field.warnings[0] and field.warnings[0].endswith("are missing for C")


@pytest.mark.parametrize("marker", ["NaN", "-", "n/a"])
def test_columns_of_markers_give_way_to_positions(texts, marker):
    none = f"{marker},{marker}"
    by_degrees = texts(f"well,x,y,lat,lon\nA,{none},64,-21\nB,{none},64.01,-21\n")
    assert np.ptp(by_degrees.well_data.values["y"]) == pytest.approx(1115, abs=1)
    on_grid = texts(f"well,x,y,lat,lon\nA,0,0,{none}\nB,0,500,{none}\nC,,,{none}\n")
    assert on_grid.well_data.values["y"][1] == 500


@pytest.mark.parametrize("options", [{}, {"where": {"well": ["\u0141\u0105ka", "P9"]}}])
def test_an_error_about_garbled_letters_names_the_encoding_option(tmp_path, options):
    wells, arcs = tmp_path / "wells.csv", tmp_path / "arcs.csv"
    wells.write_text("well\n\u0141\u0105ka\nP1\n", encoding="cp1250")
    arcs.write_text("injector,producer,ti\n\u0141\u0105ka,P1,2\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"wells\.csv: the file is not UTF-8.*--encoding"):
        geoinject.read_field(wells, arcs, **options)


def edited_workbook(tmp_path, edit):
    book = openpyxl.Workbook()
    for row in (["well", "x", "y"], ["A", 1234, 0], ["B", 0, 0]):
        book.active.append(row)
    edit(book.active)
    book.save(tmp_path / "wells.xlsx")
    return tmp_path / "wells.xlsx"


def test_a_row_or_column_that_is_dragged_nearly_shut_is_hidden(tmp_path):
    def drag(sheet):
        sheet.row_dimensions[3].height, sheet.column_dimensions["B"].width = 0.75, 0.1

    row, column = geoinject.read_field(edited_workbook(tmp_path, drag)).warnings
    assert "row 3: hidden" in row and "the column 'x' is hidden" in column


@pytest.mark.parametrize(
    ("style", "message"),
    [("0\\.00", "shows '12.34'"), ('0"."0', "shows '123.4'"), ("0%", "formatted as a percentage")],
)
def test_other_formats_that_move_the_decimal_point_are_refused(tmp_path, style, message):
    def restyle(sheet):
        sheet["B2"].number_format = style

    with pytest.raises(InputError, match=message):
        geoinject.read_field(edited_workbook(tmp_path, restyle))
