"""Whatever a table says is used, or reported as left out, or refused."""

import io
import itertools
import threading
import warnings
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from geographiclib.geodesic import Geodesic

import geoinject
from geoinject import InputError
from geoinject.extras.tables.read_options import ReadOptions
from geoinject.extras.tables.sources import open_all_tables
from geoinject.extras.tables.values import read_numbers
from geoinject.model.costs import ArcGrid
from support import command

HEAD = "well,role,max_injection,max_production\n"
BODY = "I1,injector,50,\nI2,injector,40,\nP1,producer,,60\nP2,producer,,70\n"
IN_TONNES = "I1,injector,180,\nI2,injector,144,\nP1,producer,,216\nP2,producer,,252\n"
WELLS = HEAD + BODY
ARCS = "injector,producer,ti,f\nI1,P1,2,0.3\nI1,P2,3,0.2\nI2,P1,20,0.02\nI2,P2,30,0.01\n"
IN_HOURS = "I1,P1,48,30\nI1,P2,72,20\nI2,P1,480,2\nI2,P2,720,1\n"
ASKED = {"injection": 50, "production": 100}


def is_clean(field, *notes):
    """The field is that of WELLS and ARCS, with one warning for each of the notes."""
    assert field.wells == ("I1", "I2", "P1", "P2")
    assert field.roles == ("injector", "injector", "producer", "producer")
    capacity = np.fmax(field.well_data.get("max_injection"), field.well_data.get("max_production"))
    assert capacity.tolist() == [50, 40, 60, 70]
    assert ArcGrid(field).listed("ti").tolist() == [[2, 3], [20, 30]]
    assert ArcGrid(field).listed("f").tolist() == [[0.3, 0.2], [0.02, 0.01]]
    assert len(field.warnings) == len(notes), field.warnings
    for note, warning in zip(notes, field.warnings, strict=True):
        assert note in warning
    return True


@pytest.mark.parametrize(
    ("wells", "notes"),
    [
        ("Well ID,Type,Injection capacity,Max. prod. rate\n" + BODY.replace("injector", "INJ"), []),
        (HEAD + BODY.replace("injector", "Re-injection well").replace("producer", "Production"), []),
        ("well,role,max_injection_m3_h,max production in t/h\n" + IN_TONNES, []),
        (HEAD + ",,t/h,(t/h)\n" + IN_TONNES, []),
        (HEAD + "Units,-,[t/h],t/h\n" + IN_TONNES, []),
        (",,t/h,t/h\n" + HEAD + IN_TONNES, []),
        ("Well,Well,Max,Max\nname,type,injection (t/h),production (t/h)\n" + IN_TONNES, []),
        ("well,role,Injection,Production\n,,max,max\n,,t/h,t/h\n" + IN_TONNES, []),
        (",,Injection (t/h),Production (t/h)\nwell,role,max,max\n" + IN_TONNES, []),
        ("well,role,Injection (t/h),Production (t/h)\n,,max,max\n" + IN_TONNES, []),
        (",,Capacity (t/h),\n" + HEAD + IN_TONNES, ["max_production, which is therefore taken to be in t/h"]),
        ("well,role,Capacity,\n,,injection,production\n" + BODY, []),
        (WELLS.replace("50", "180 t/h").replace("60", "60 l/s"), []),
        (HEAD.replace("tion,", "tion (t/h),") + BODY.replace("50", "180").replace("40", "40 kg/s"), []),
        ("well,role,,,\n,,max_injection,max_production,x\n" + BODY.replace("\n", ",\n"), []),
        ("well,,,\n,role,max_injection,max_production\n" + BODY, []),
        ("Tested by,A team\nTracer mass,100 kg\n" + WELLS, ["row 2: 'Tracer mass 100 kg' is above"]),
        (HEAD + ",,-,-\n" + BODY.replace("50", "\uff15\uff10"), []),
        ("I9,injector,5,\n" + WELLS, ["row 1: 'I9 injector 5' is above the header"]),
        ("Our wells\n\n" + WELLS, []),
        ("All rates in t/h\n" + WELLS, ["row 1: 'All rates in t/h' is above the header"]),
        (WELLS + "Total,,90,130\n", ["row 6: left out as a total: 'Total'"]),
        (WELLS + "Field total (kg/s):,,95,\n", ["as a total"]),
        (HEAD + "TOTAL,,90,130\n" + BODY, ["as a total"]),
        (WELLS.replace("P1", "Subtotal,injector,90,\nP1"), ["row 4: left out as a total"]),
        (WELLS + ",Sum,90,130\n", ["as a total"]),
        (WELLS + "\n* estimated\nSource: well tests, 2023", ["row 7, 8: left out as a note"]),
        (HEAD + "Injectors\n" + BODY, ["row 2: left out as a note: 'Injectors'"]),
        (WELLS + "M1,Obs.,?,\nM2,monitoring well,,\n", ["observation well: 'M1', 'M2'"]),
        (HEAD + BODY.replace("\n", ",\n"), []),
        (
            WELLS.replace("\n", ",depth\n", 1).replace(",\n", ",,9\n").replace("0\n", "0,9\n"),
            ["'depth' is not"],
        ),
        ("".join(f"{line},notes\n" for line in WELLS.splitlines()), []),
    ],
    ids=lambda value: str(value)[:40],
)
def test_wells_tables(texts, wells, notes):
    assert is_clean(texts(wells, ARCS), *notes)


@pytest.mark.parametrize(
    ("arcs", "notes"),
    [
        ("From,To,ti_hours,f %\n" + IN_HOURS, []),
        ("Injection well,Production well,ti,f\n,,h,%\n" + IN_HOURS, []),
        (ARCS.replace(",f", ",f (%)").replace("0.3", "30%").replace("0.2", "20").replace("0.0", ""), []),
        (ARCS.replace(",2,", ",48:00:00,").replace(",3,", ",72 h,"), []),
        (ARCS.replace("I1,P1", "i1,p1"), []),
        (ARCS.replace("30,0.01", ">30,< 1%"), [">30 in row 5", "< 1% in row 5"]),
        (ARCS + "Total,,,0.53\nNR = no recovery\n", ["as a total", "as a note"]),
        (ARCS.replace("I2,P1", "I1,Total,,0.5\nI2,P1"), ["row 4: left out as a total"]),
    ],
    ids=lambda value: str(value)[:40],
)
def test_arcs_tables(texts, arcs, notes):
    assert is_clean(texts(WELLS, arcs), *notes)


@pytest.mark.parametrize(
    ("wells", "arcs", "message"),
    [
        (WELLS.replace("40,", "37,5,"), ARCS, "row 3: the row is too long.* 37,5"),
        (HEAD + ",,furlongs,t/h\n" + BODY, ARCS, "unknown unit 'furlongs'"),
        (",,Capacity (Mgal/d),\n" + WELLS, ARCS, "unknown unit 'Mgal/d'"),
        (HEAD.replace("tion,", "tion (kg/s),") + ",,t/h,t/h\n" + BODY, ARCS, "unknown unit 'kg/s t/h'"),
        (WELLS.replace("50", "50 m"), ARCS, "row 2, column max_injection: unknown unit 'm'"),
        (WELLS.replace("50", ">50"), ARCS, "'>50' is not a finite number"),
        (WELLS.replace("I2", "#REF!"), ARCS, "row 3, column well: the cell holds the error #REF!"),
        (WELLS + "i1,injector,5,\n", ARCS.replace("I1,P1", "I1 ,p3"), "unknown well 'p3'"),
        (WELLS.replace("P2", "Pa") + "PA,producer,,5\n", ARCS.replace("P2", "pa"), "unknown well 'pa'"),
        (WELLS, ARCS.replace(",2,", ",12:30,"), "'12:30' is not a finite number"),
        (WELLS, ARCS.replace("0.3", "#N/A"), "'#N/A' is not a finite number"),
        (WELLS, ARCS + "I1,,,\n", "row 6, column producer: the well has no name"),
        (WELLS, "a,b,ti\nI1,P1,2\nI2,P1,3\n", "the column injector is missing"),
    ],
    ids=lambda value: value[-30:],
)
def test_what_cannot_be_read_is_refused(texts, wells, arcs, message):
    with pytest.raises(InputError, match=message):
        texts(wells, arcs)


@pytest.mark.parametrize("name", ["Total-1", "Total 2", "Monitor 2", "Obs", "Note 1", "Sumner", "#4", "A: 1"])
@pytest.mark.parametrize("role", ["", "injector"])
def test_a_well_is_not_judged_by_its_name(texts, name, role):
    field = texts(f"{WELLS}{name},{role},95,\n")
    assert field.wells[-1] == name and not field.warnings


def test_a_well_called_total_and_a_total_called_otherwise(texts):
    field = texts(WELLS + "Total,injector,90,\n", ARCS + "Total,P1,1,0.1\n")
    assert (field.wells[-1], len(field.pairs), field.warnings) == ("Total", 5, ())
    for name in ("Gesamt", "Total 2023"):
        assert f"{name!r} is taken for a well" in texts(f"{WELLS}{name},,90,130\n").warnings[0]


def test_marks_and_columns_that_only_look_like_ours(texts):
    field = texts(WELLS + "M1,obs,,\n", "injector,producer,ti_min,ti_max,f\nI1,P1,1,2,n/a\nI1,m1,1,2,0\n")
    assert list(field.arc_data.values) == ["ti_min", "ti_max", "f"]
    assert np.isnan(field.arc_data.values["f"]).tolist() == [True]
    assert "row 3: left out as an arc of an observation well" in field.warnings[1]
    assert "ti" not in texts(WELLS, "injector,producer,ti,\n,,min,max\nI1,P1,1,2\n").arc_data.values
    field = texts("Name,well,Type,Use,Easting (NZTM)\nOld,A,vertical,inj,1\nNew,B,deviated,prod,2\n")
    assert (field.wells, field.roles) == (("A", "B"), ("injector", "producer"))
    assert (
        "positions are left out" in field.warnings[0] and "'Name', 'Type' are not read" in field.warnings[1]
    )
    with pytest.raises(InputError, match="unknown unit 'NZTM'"):
        geoinject.solve(field, factors="distance", **ASKED)


def test_columns_named_by_the_user(texts):
    wells = "Hole,Duty,Flow_tph\nI1,inj,180\nI2,inj,144\nP1,prod,216\nP2,prod,252\n"
    columns = {"well": "hole", "role": "Duty", "max_injection": "Flow_tph", "max_production": "Flow_tph"}
    columns |= {"injector": "A", "producer": "B", "ti": "Arrival", "f": "Back (%)"}
    arcs = "Tracer tests\nA,B,Arrival [h],Back\n" + IN_HOURS
    assert is_clean(texts(wells, arcs, columns=columns))
    field = texts(WELLS, ARCS, columns={"tp": "ti", "ti": "f"})
    assert {name: values[0] for name, values in field.arc_data.values.items()} == {"tp": 2, "ti": 0.3}
    grid = texts("well,East (local)\nA,0\nB,2\n", columns={"x": "East (km)"})
    assert grid.well_data.values["x"].tolist() == [0, 2000]
    for wrong, message in [({"wel": "Hole"}, "unknown column name 'wel'"), ({"x": "E"}, "no column 'E'")]:
        with pytest.raises(InputError, match=message):
            texts(wells, arcs, columns=columns | wrong)


def test_the_kinds_of_rates_are_remembered(texts):
    by_volume = WELLS.replace("tion,", "tion (l/s),").replace("tion\n", "tion (gpm)\n")
    assert texts(by_volume).rate_kinds == {"volume"}
    assert texts(by_volume.replace("50", "50 kg/s")).rate_kinds == {"volume", "mass"}
    assert texts(WELLS).rate_kinds == {"mass"}


@pytest.mark.parametrize(
    ("matrix", "factor"),
    [
        ("injector,P1,P2\nI1,0.3,0.2\nI2,0.02,0.01\n", "f"),
        (";p2;p1\nI2;0,01;0,02\nI1;0,2;0,3\n", "f"),
        (",I1,I2\nP1,30%,2%\nP2,20%,1%\n", "f"),
        ("f (%),P1,P2,Total\nI1,30,20,50\nI2,2,1,3\nTotal,32,21,53\n", "f"),
        ("Recovery (%)\ninjector,P1,P2\nI1,30,20\nI2,2,1\n", "f"),
        ("injector,Producer,\n,P1,P2\nI1,0.3,0.2\nI2,0.02,0.01\n", "f"),
        ("injector,P1 (h),P2 (days)\nI1,48,3\nI2,480,30\n", "ti"),
        ("from \\ to,I1,I2,P1,P2\nI1,0,,2,3\nI2,,0,20,30\nP1,,,0,\nP2,,,,-\n", "ti"),
        ("from \\ to,I1,I2,P1,P2\nI1,0,,2,3\nI2,,0,20,30\nP1,,,0,\nP2,,,,-\n", "own"),
        ("producer,I1,I2,P1\nI1,,,\nP1,2,20,\nP2,3,30,\n", "ti"),
    ],
)
def test_a_matrix_is_the_list(texts, matrix, factor):
    listed = texts(WELLS, ARCS.replace("ti", "own") if factor == "own" else ARCS)
    plans = [geoinject.solve(field, factors=factor, **ASKED) for field in (texts(WELLS, matrix), listed)]
    assert plans[0].network.cost.tolist() == plans[1].network.cost.tolist()


@pytest.mark.parametrize(
    ("matrix", "factors", "message"),
    [
        (",P1,P2\nI1,1,2\n", "ti,tp", "a matrix holds one factor, but the run has 2"),
        (",P1,P2\nI1,1,2\n", "f", "row 2, column P2: .* at most 1, but is 2"),
        (",P1,P2\nI1,1,2\n", "tii", "did you mean 'ti'"),
        ("(h),P1,P2\nI1,1,2\n", "f", "unit is one of days"),
        ("ti,P1,P2\nI1,1,2\n", "tp", "tp is missing"),
        ("ti (ticks),P1,P2\nI1,1,2\n", "ti", "unknown unit 'ticks'"),
        (",P1,P9\nI1,1,2\n", "ti", "unknown well 'P9'"),
        (",P1,P2\nI1,NR,2\n", "distance", "must be"),
    ],
)
def test_a_matrix_is_not_taken_for_what_it_is_not(texts, matrix, factors, message):
    with pytest.raises(InputError, match=message):
        geoinject.solve(texts(WELLS, matrix), factors=factors, **ASKED)


def test_a_matrix_is_saved_whole(texts, tmp_path):
    assert (
        "rows of the matrix are taken as the injectors"
        in texts("well\nA\nB\n", ",A,B\nA,,1\nB,2,\n").warnings[0]
    )
    field = texts(WELLS, ",I1,I2\nP1,0.3,NR\nP2,0.2,0.01\n")
    files = [tmp_path / name for name in ("wells.csv", "arcs.csv", "saved.dat")]
    command("solve", *files[:2], "--injection=50", "--production=100", "--factors=f", "--save-deck", files[2])
    saved, plan = geoinject.read_deck(files[2]).solve(), geoinject.solve(field, factors="f", **ASKED)
    assert saved.network.cost.tolist() == plan.network.cost.tolist() == [[0.3, 0.2], [0, 0.01]]


@pytest.mark.parametrize("centre", [(64, -21), (-38.6, 176.1), (-16.5, 180), (0, 0), (89.9, 10)])
@pytest.mark.parametrize(("radius", "error"), [(5e3, 1e-6), (280e3, 4e-4)])
def test_degrees_give_true_distances(centre, radius, error):
    rng = np.random.default_rng(1)
    ends = [Geodesic.WGS84.Direct(*centre, 30 * k, radius * rng.uniform(0.7, 1)) for k in range(12)]
    points = [(end["lat2"], end["lon2"]) for end in ends]
    field = geoinject.read_field(pd.DataFrame(points, columns=["Lat", "Long"]).assign(well=range(12)))
    x, y = field.well_data.values["x"], field.well_data.values["y"]
    for i, j in itertools.combinations(range(12), 2):
        true = Geodesic.WGS84.Inverse(*points[i], *points[j])["s12"]
        assert np.hypot(x[i] - x[j], y[i] - y[j]) == pytest.approx(true, rel=error)
    assert (y[0] > y[6] and x[3] > x[9]) or centre[0] > 89


def test_doubtful_positions(texts):
    west = texts("well,latitude,longitude (°W)\nA,64 N,21\nB,64,20.9\n").well_data.values["x"]
    assert west[1] - west[0] == pytest.approx(4893, abs=1)
    for rows, note in [
        ("x,y\nA,-21,64\nB,-20.9,64\nC,,", "look like degrees"),
        ("x,y\nA,-16,179.99\nB,-16,-179.99\nC,,", "look like degrees"),
        ("lat,lon\nA,38,176\nB,-38,176\nC,-38,176.1", "A is about"),
        ("lat,lon\nA,176,-38\nB,176,-38\nC,,", "latitude must be at most 90"),
        ("lat,lon\nA,38,\nB,38,176\nC,,", "needs both"),
        ("x,y,lat,lon\nA,0,0,1,1\nB,111300,0,1,2\nC,,,,", "'lat', 'lon' are not read"),
    ]:
        [warning] = texts(f"well,{rows}\n").warnings
        assert note in warning
    assert not texts("well,x,y\nA,0,0\nB,1,2\n").warnings + texts("well,x,y\nA,0.5,10\nB,80.2,3\n").warnings


def test_merged_cells(book):
    wells = "Wells of 2024,,,\nwell,role,Capacity (t/h),\n,,max_injection,max_production\n"
    wells += IN_TONNES.replace("I2,injector", "I2,") + "Rates are from tests,,,\n"
    arcs = ",,hours,\ninjector,producer,ti,f (%)\n" + IN_HOURS.replace("I1,P2", ",P2")
    field = book(
        wells=(wells, "A1:D1 A2:A3 B2:B3 C2:D2 B4:B5 A8:D8"), arcs=(arcs, "A3:A4"), old="a,b\n", new=""
    )
    assert is_clean(field, "the sheet 'old' is not read", "row 8: left out as a note")
    over_all = ",,Limits in t/h,,,\nwell,role,max_injection,max_production (kg/s),min_injection,x\n"
    field = book(wells=(over_all + "A,,36,5,18,7\nB,,72,5,,90\n", "C1:F1 E3:E4"))
    assert [values.tolist() for values in field.well_data.values.values()] == [
        [10, 20],
        [5, 5],
        [5, 5],
        [7, 90],
    ]
    assert "the column's own unit, kg/s, holds" in field.warnings[0]


@pytest.mark.parametrize(
    "title", ["Rates in t/h unless stated", "Rates in t/h and depths in ft", "Wells (t/h)"]
)
def test_a_unit_in_a_merged_title_is_never_passed_over(book, title):
    assert repr(title) in book(wells=(f"{title}\n{WELLS}", "A1:D1")).warnings[0]


def test_groups_of_wells_under_a_measurement(tmp_path):
    (tmp_path / "a.csv").write_text(
        "Time (d),Concentration (ppb),,Flow (t/h),\n,P1,P2,P1,P2\n1,2,3,36,72\n", "utf-8"
    )
    [table], _ = open_all_tables(tmp_path / "a.csv", "curves", ["time", "concentration"], 9, ReadOptions())
    assert [header.name for header in table.headers] == ["Time", "P1", "P2", "P1", "P2"]
    assert table.headers[2].with_unit("kg/l").unit == "ppb"
    assert read_numbers(table, 4, "kg/s").tolist() == [20]


@pytest.mark.parametrize(
    "header", ["time (d);Z1;Z2", "time (d)\tZ1 (ppb)\tZ2 (ppb)", "time, d;Z1, ppb;Z2, ppb"]
)
def test_one_known_header_is_enough_to_find_the_delimiter(tmp_path, header):
    (tmp_path / "a.csv").write_text(f"{header}\n", "utf-8")
    [table], _ = open_all_tables(tmp_path / "a.csv", "curves", ["time"], 9, ReadOptions())
    assert table.keys == ["time", "z1", "z2"]


def test_a_number_means_what_its_cell_shows(book):
    shown = book.shown
    wells = [
        ["well", "max_injection"],
        [shown(7, "000", "007"), shown(180, '0.0" t/h"', "180.0 t/h")],
        ["B", 5],
    ]
    arcs = [
        ["injector", "producer", "ti (h)", "f (%)"],
        ["007", "B", shown(1.5, "[h]:mm"), shown(0.13, "0%")],
    ]
    field = book(wells=wells, arcs=[*arcs, ["B", "007", 36, 13]])
    assert field.well_data.values["max_injection"].tolist() == [50, 5]
    assert [values.tolist() for values in field.arc_data.values.values()] == [[1.5, 1.5], [0.13, 0.13]]


@pytest.mark.parametrize(
    ("old", "place"), [("0.3", "row 2, column f"), ("P2", "row 3, column producer"), ("ti", "in the header")]
)
def test_a_formula_that_was_never_calculated(book, old, place):
    with pytest.raises(InputError, match=f"{place}[:,] the formula was never calculated"):
        book(wells=WELLS, arcs=ARCS.replace(old, "=1/4"))
    assert is_clean(book(wells=WELLS, arcs=ARCS.replace("f\n", "f,check\n").replace("0.3", "0.3,=1/4")))


def rewritten(tmp_path, *changes):
    """The field of a workbook whose XML has been changed."""
    book, plain = openpyxl.Workbook(), io.BytesIO()
    for row in (["well", "x"], ["A", "=2-2"], ["B", 500]):
        book.active.append(row)
    book.save(plain)
    with (
        zipfile.ZipFile(plain) as old,
        zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            content = old.read(name).decode().replace("<v />", "<v/>").replace("<v></v>", "<v/>")
            for before, after in changes:
                content = content.replace(before, after)
            new.writestr(name, content)
    return geoinject.read_field(tmp_path / "a.xlsx")


def test_stored_values_and_the_limits_of_a_workbook(tmp_path, monkeypatch):
    zero, calculated = ("<v/>", "<v>0</v>"), ('fullCalcOnLoad="1"', "")
    assert rewritten(tmp_path, zero, calculated).well_data.values["x"].tolist() == [0, 500]
    for changes, message in [
        ([zero], "never calculated"),
        (
            [("<v/>", "<v>#DIV/0!</v>"), ('r="B2"', 'r="B2" t="e"')],
            "column x: the cell holds the error #DIV/0!",
        ),
        ([('row r="3"', 'row r="1048577"')], "past row 1,048,576"),
        ([("</sheetData>", f"<row>{'<c/>' * 99}</row>" * 9 + "</sheetData>")], "limit of 500 cells"),
        ([("</sheetData>", " " * 2**21 + "</sheetData>")], "unpacks to more than the limit of 1 MB"),
    ]:
        monkeypatch.setattr("geoinject.extras.tables.workbooks.archives._MOST_CELLS", 500)
        monkeypatch.setattr("geoinject.extras.tables.workbooks.archives._MOST_UNPACKED", 2**20)
        with pytest.raises(InputError, match=message):
            rewritten(tmp_path, *changes)


def test_reading_in_threads_leaves_warnings_alone(tmp_path):
    rewritten(tmp_path, ("<v/>", "<v>1</v>"))
    before, seen = list(warnings.filters), []

    def read():
        for _ in range(10):
            geoinject.read_field(tmp_path / "a.xlsx")
            seen.append(warnings.filters == before)

    threads = [threading.Thread(target=read) for _ in range(4)]
    for step in (threading.Thread.start, threading.Thread.join):
        list(map(step, threads))
    assert seen == [True] * 40


def test_frames_with_several_levels(tmp_path):
    wells, arcs = (pd.read_csv(io.StringIO(text)) for text in (WELLS, ARCS))
    kept = arcs.set_index(["injector", "producer"], drop=False).drop(columns="injector")
    assert is_clean(geoinject.read_field(wells, kept.assign(ti=pd.to_timedelta(kept.ti, "D"))))
    tonnes = pd.read_csv(io.StringIO(HEAD + ",,t/h,t/h\n" + IN_TONNES), header=[0, 1])
    assert is_clean(geoinject.read_field(tonnes, arcs))
    with pd.ExcelWriter(tmp_path / "a.xlsx") as writer:
        wells.to_excel(writer, sheet_name="wells")
        arcs.set_index(["injector", "producer"]).to_excel(writer, sheet_name="arcs")
    assert is_clean(geoinject.read_field(tmp_path / "a.xlsx"))
    for values in ("f", ["f"]):
        matrix = arcs.pivot(index="injector", columns="producer", values=values)
        matrix.to_excel(tmp_path / "b.xlsx")
        for source in (matrix, matrix.rename_axis(None), matrix.T, tmp_path / "b.xlsx"):
            plan = geoinject.solve(geoinject.read_field(wells, source), factors="f", **ASKED)
            assert plan.network.cost.tolist() == [[0.3, 0.2], [0.02, 0.01]]
