"""Tables as people save them read right, and bad ones are refused with their place."""

import csv
import io
from dataclasses import replace

import openpyxl
import pandas as pd
import pytest

import geoinject
from geoinject import Problem
from geoinject.legacy.saving import deck_text
from geoinject.model.factors import parse_factors

WELLS = """\
well,role,max_injection,max_production,elevation
007,injector,50,,-12.5
1E3,injector,40.5,,30
NA,producer,,1250,-300
Pozo Ñ,producer,,25,0
"""
ARCS = """\
injector,producer,ti,f,distance
007,NA,0.25,0.125,1524
007,Pozo Ñ,NR,NR,304.8
1E3,NA,-,,3048
1E3,Pozo Ñ,2,0.5,152.4
"""


def contents(field):
    assert not field.warnings
    return deck_text(Problem(field, "exact", parse_factors("ti"), 1, 1))


@pytest.fixture
def read(tmp_path):
    def read(wells=WELLS, arcs=ARCS, encoding="utf-8", **options):
        for name, text in (("wells.csv", wells), ("arcs.csv", arcs)):
            (tmp_path / name).write_bytes(text.encode(encoding))
        return geoinject.read_field(tmp_path / "wells.csv", tmp_path / "arcs.csv", **options)

    return read


def swapped(text, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def test_the_clean_file(read):
    field = read()
    assert field.wells == ("007", "1E3", "NA", "Pozo Ñ")
    assert field.well_data.values["elevation"].tolist() == [-12.5, 30, -300, 0]
    assert str(field.arc_data.values["ti"].tolist()) == "[0.25, -inf, nan, 2.0]"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r").rstrip(),
        lambda text: text.replace(",", "\t"),
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: "sep=;\n" + text.replace(",", ";"),
        lambda text: '"Our" field, by well\nsurveyed 2024;;\n\n' + text,
        lambda text: "".join(f",{line},,\n,,,\n" for line in text.splitlines()),
        lambda text: text.replace(",", " , "),
        lambda text: "".join('"' + line.replace(",", '" , "') + '"\n' for line in text.splitlines()),
        lambda text: text.replace("injector", "INJECTOR").replace("max_", "Max ").replace("NR", " n r"),
        lambda text: text.replace("-", "\u2013").replace("1250", '"1,250"').replace("1524", "1 524"),
    ],
)
def test_ordinary_files(read, encoding, saved):
    field = read(saved(WELLS), saved(ARCS), encoding)
    assert len(field.warnings) == (
        2 if encoding == "cp1252" else 0
    )  # Each file has a name that is not ASCII.
    assert contents(replace(field, warnings=())) == contents(read())


def test_units_and_the_unicode_minus(read):
    wells = swapped(
        WELLS, "max_injection", "max_injection [t/h]", ",50,", ",180,", "40.5", "145.8", "-", "\u2212"
    )
    arcs = "injector,producer,ti (h),f (%),Distance (ft)\n007,NA,6,12.5,5000\n007,Pozo Ñ,NR,NR,1000\n"
    arcs += "1E3,NA,-,,10000\n1E3,Pozo Ñ,48,50%,500\n"
    assert contents(read(wells, arcs)) == contents(read())
    in_km = swapped(
        ARCS, "distance", "distance km", "1524", "1.524", "304.8", "0.3048", "3048\n1", "3.048\n1"
    )
    assert read(arcs=in_km.replace("0.3.048", "0.3048")).arc_data.values["distance"][0] == 1524


def test_an_ambiguous_number_asks_and_can_be_settled(read):
    wells = swapped(WELLS, ",", ";", "-12.5", "-12", "40.5", "40", "1250", "1.250")
    with pytest.raises(
        geoinject.InputError, match=r"row 4, column max_production: '1.250' is ambiguous.*--decimal"
    ):
        read(wells)
    for text, mark, value in [
        (wells, ".", 1.25),
        (wells, ",", 1250),
        (wells.replace("-12", "-1,5"), None, 1250),
    ]:
        assert read(text, decimal=mark).well_data.values["max_production"][2] == value


def workbook(tmp_path, change=lambda book: None):
    book = openpyxl.Workbook()
    for name, text in (("Arcs", ARCS), ("Wells", WELLS)):
        sheet = book.create_sheet(name)
        sheet.append(["A title"])
        sheet.append([])
        for row in csv.reader(text.splitlines()):
            sheet.append([*row[:2], *(float(c) if c[-1:].isdigit() else c or None for c in row[2:])])
    change(book)
    book.save(tmp_path / "field.xlsx")
    return geoinject.read_field(tmp_path / "field.xlsx")


def test_workbooks_and_frames(read, tmp_path):
    def formats(book):
        book["Wells"]["A4"], book["Arcs"]["D3"] = 7, "f (%)"
        book["Wells"]["A4"].number_format = "000"
        book["Arcs"]["D4"].number_format = book["Arcs"]["D7"].number_format = "0.0%"

    wells, arcs = (pd.read_csv(io.StringIO(t), dtype=str, keep_default_na=False) for t in (WELLS, ARCS))
    framed = geoinject.read_field(wells.astype({"elevation": float}).set_index("well"), arcs)
    for field in (workbook(tmp_path), workbook(tmp_path, formats), framed):
        assert contents(field) == contents(read())


def test_bad_workbooks(tmp_path):
    with pytest.raises(geoinject.InputError, match=r"sheet Arcs, row 4, column ti: .*no stored value"):
        workbook(tmp_path, lambda book: book["Arcs"].cell(4, 3, "=1/4"))
    (tmp_path / "cut.xlsx").write_bytes((tmp_path / "field.xlsx").read_bytes()[:900])
    with pytest.raises(geoinject.InputError, match=r"cut\.xlsx: the workbook is damaged"):
        geoinject.read_field(tmp_path / "cut.xlsx")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1E3,Pozo Ñ", "1E3,Pozo N", "arcs.csv, row 5, column producer: unknown well 'Pozo N' .*'Pozo Ñ'"),
        ("1E3,injector", "007,injector", "wells.csv, row 3, column well: duplicate well '007'"),
        ("1E3,NA", "007,NA", "arcs.csv, row 4, column producer: duplicate arc"),
        ("1E3,NA", "NA,NA", "row 4, column producer: .* to itself"),
        ("1E3,injector", "1E3,spare", "row 3, column role: 'spare'"),
        ("0.25", "0", "row 2, column ti: .* above zero, but is 0"),
        ("3048", "0.0", "row 4, column distance: .* above zero, but is 0.0"),
        ("3048", "NR", "row 4, column distance: 'NR'"),
        ("40.5", "-40.5", "row 3, column max_injection: .* negative, but is -40.5"),
        ("40.5", "inf", "row 3, column max_injection: 'inf' is not a finite number"),
        ("40.5", "1e999", "'1e999' is too large"),
        ("40.5", "4O", "'4O' is not a finite number"),
        ("40.5", "40,5", "row 3: '30' is beyond the last header"),
        ("0.125", "1.5", "row 2, column f: .* at most 1, but is 1.5"),
        ("elevation", "min_production", "row 2, column min_production: .* negative"),
        ("ti,", "ti (fortnights),", "row 1, column ti \\(fortnights\\): unknown unit"),
        ("well,", "hole,", "wells.csv, row 1: the column well is missing"),
        ("f,distance", "ti (h),distance", "2 columns named ti"),
        (",0.5,152.4\n", "", "arcs.csv, row 5: .* truncated"),
        ("1E3,NA", '"1E3,NA', "arcs.csv, row 4: a quote is not closed"),
        (ARCS, "", "arcs.csv: the file is empty"),
        ("NA,producer", "w,producer\n" * 2000 + "NA,producer", "limit of 2,000 rows"),
    ],
    ids=lambda text: text[:30],
)
def test_faults_name_the_file_row_column_and_value(read, old, new, message):
    with pytest.raises(geoinject.InputError, match=message):
        read(WELLS.replace(old, new), ARCS.replace(old, new))


def test_all_the_faults_come_together(read):
    wells = swapped(WELLS, "elevation", "min_injection", "-12.5", "60", "1250", "x", "-300", "")
    with pytest.raises(geoinject.InputError) as caught:
        read(wells, swapped(ARCS, "0.25", "0", "0.5", "7"))
    assert len(str(caught.value).splitlines()) == 4
    assert "row 2, column min_injection: the minimum, 60, is above max_injection, 50" in str(caught.value)


def test_columns_matter_only_when_a_run_uses_them(read):
    field = read(arcs="injector,producer,Risk Score,notes\n007,NA,2,see log\n1E3,NA,NR,\n")
    asked = {"injection": 50, "production": 1260}
    plan = geoinject.solve(field, factors=["risk score^3"], **asked)
    assert plan.network.cost.tolist() == [[8, 0], [0, 0]]
    for factor, message in [
        ("notes", "row 2, column notes"),
        ("ti", "column ti of"),
        ("distance", "x and y"),
    ]:
        with pytest.raises(geoinject.InputError, match=message):
            geoinject.solve(field, factors=[factor], **asked)


def test_the_arcs_table_overrides_the_wells_table(read):
    field = read(arcs="injector,producer,elevation_change\n007,NA,0\n")
    plan = geoinject.solve(field, injection=1, production=1, factors=["elevation"], elevation_scale=0.01)
    assert plan.network.cost.ravel() == pytest.approx([2.718281828**h for h in (0, -0.125, 3.3, 0.3)])


def test_doubtful_things_get_a_warning(read):
    assert (
        "did you mean 'min_injection'"
        in read(WELLS.replace("elevation", "min_injecton").replace("-", "")).warnings[0]
    )
    assert "row 4: fewer cells" in read(arcs=ARCS.replace(",,3048", "")).warnings[0]
    plan = geoinject.solve(read(arcs=ARCS + "NA,007,1,,\n"), injection=1, production=1, factors=["ti"])
    assert "1 of the arcs" in plan.warnings[0]


def test_another_code_page_is_refused_not_garbled(read):
    with pytest.raises(geoinject.InputError, match="line 5: the text is neither Unicode nor Windows-1252"):
        read(WELLS.replace("Pozo Ñ", "\u0421\u043a\u0432\u0430\u0436\u0438\u043d\u0430"), "", "cp1251")
