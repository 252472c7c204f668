"""--where and columns by position, and the refusals that name them."""

import pandas as pd
import pytest

import geoinject
from geoinject import InputError
from support import command

REGISTER = """\
Well,Type,Status,Drilled,max_injection
K-1,injector,Active,2019,50
K-2,injector,standby,2020,40
K-3,injector,plugged,2020,unknown
K-7,producer,active,2020,
"""
ARCS = "injector,producer,ti\nK-1,K-7,2\nK-2,K-7,8\nK-3,K-7,40\n"


@pytest.mark.parametrize(
    ("where", "wells"),
    [
        ({"status": "ACTIVE"}, ("K-1", "K-7")),
        ({"Status": ["active", "standby"]}, ("K-1", "K-2", "K-7")),
        ({"Status": "active", "STATUS": "standby", "Drilled": 2020}, ("K-2", "K-7")),
    ],
)
@pytest.mark.parametrize("arcs", [ARCS, "ti,K-7\nK-1,2\nK-2,8\nK-3,40\n", "ti,K-1,K-2,K-3\nK-7,2,8,40\n"])
def test_where_drops_wells_and_their_arcs(texts, where, wells, arcs):
    field = texts(REGISTER, arcs, where=where)
    assert field.wells == wells
    assert field.arc_data.values["ti"].tolist() == [{"K-1": 2, "K-2": 8}[well] for well in wells[:-1]]
    assert any("K-3" in warning and "--where" in warning for warning in field.warnings)


def test_where_applies_to_each_table_that_has_the_header(texts):
    arcs = "injector,producer,ti,Tracer\nA,B,2,iodide\nA,B,3,dye\nC,B,4,dye\n"
    with pytest.raises(InputError, match=r"(?s)duplicate arc.*--where Tracer=dye"):
        texts("well\nA\nB\nC\n", arcs)
    field = texts("well\nA\nB\nC\n", arcs, where={"tracer": "dye"})
    assert (field.arc_data.values["ti"].tolist(), field.warnings) == ([3, 4], ())


def test_where_takes_one_field_from_a_large_register():
    count = 30_000
    fields = ["Long Valley" if k % 10_000 == 0 else f"Area {k % 40}" for k in range(count)]
    register = pd.DataFrame({"well": [f"W{k}" for k in range(count)], "Field": fields})
    with pytest.raises(InputError, match=r'limit of 2,000 rows.*--where "Field=Area'):
        geoinject.read_field(register)
    assert geoinject.read_field(register, where={"Field": "long valley"}).wells == ("W0", "W10000", "W20000")


def test_where_loses_nothing_in_silence(texts):
    field = texts("well,Status\nA,active\nB,\nC,active\nD,shut\n", where={"Status": ["active", "actve"]})
    assert field.wells == ("A", "C")
    assert "no row has 'actve'" in field.warnings[0] and "row 3: left out as not match" in field.warnings[1]
    assert texts("well,Status\nA,\nB,\nC,shut\n", where={"Status": ""}).wells == ("A", "B")
    with pytest.raises(InputError, match="row 3: 'active' is beyond the last header"):
        texts("well,qp,Status\nA,1,active\nB,37,5,active\nC,2,active\n", where={"Status": "active"})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": {"Staus": "active"}}, "no column 'Staus' for --where .did you mean 'Status'"),
        ({"where": {"Status": "open"}}, "no row has 'open' .* holds 'Active', 'standby', 'plugged'"),
        ({"where": "Status=active"}, "where must be a dict"),
        ({"where": {"Status": []}}, "no value for 'Status'"),
        ({"columns": {"x": "#9"}}, "no column '#9'"),
        ({"columns": {"x": "#0"}}, "the first column is #1"),
        ({"columns": {"qpt": "#3"}}, "qpt may be in either table"),
    ],
)
def test_options_that_do_not_fit(texts, options, message):
    with pytest.raises(InputError, match=message):
        texts(REGISTER, ARCS, **options)


def test_messages_suggest_where(texts):
    [warning] = texts("well,Status\nA,plugged\nB,active\nC,active\n").warnings
    assert "'active', 'plugged'" in warning and "--where Status=active" in warning
    assert "--where" not in texts("well,Driller,depth\nA,X,9\nB,Y,9\nC,Z,8\n").warnings[0]
    assert '--column "role=Class"' in texts("well,Class\nA,inj\nB,prod\nC,prod\n").warnings[0]
    with pytest.raises(InputError, match="--where role=injector --where role=producer"):
        texts("well,role\nA,injector\nB,producer\nC,exploration\n")
    with pytest.raises(InputError, match=r"(?s)duplicate well.*--where Case=low"):
        texts("well,Case\nA,low\nB,low\nA,high\nB,high\n")


@pytest.mark.parametrize(
    ("table", "x"),
    [
        (",Offset\nA,1\nB,2\n", "#2"),
        ("Hole,\nA,1\nB,2\n", "#2"),
        ("Our wells\nHole;Offset\nA;1\nB;2\n", "#2"),
        ("Hole,x,x\nA,7,1\nB,8,2\n", "#3"),
        ("Hole,Easting (NZTM)\nA,0.001\nB,0.002\n", "#2 (km)"),
        ("A,1\nB,2\n", "#2"),
        ("A  1\nB  2\n", "#2"),
        ("Hole,#3,#2\nA,1,7\nB,2,8\n", "#3"),  # A header that is written so comes first.
    ],
)
def test_columns_by_position(texts, table, x):
    field = texts(table, columns={"well": "#1", "x": x})
    assert (field.wells, field.well_data.values["x"].tolist()) == (("A", "B"), [1, 2])


def test_refusals_suggest_a_position(texts):
    with pytest.raises(InputError, match=r"2 columns named x.*--column x=#3"):
        texts("well,x,x\nA,7,1\nB,8,2\n")
    with pytest.raises(InputError, match=r'unknown unit .*--column "x=#2 \(m\)"'):
        texts("well,x (local)\nA,7\nB,8\n")


def test_each_command_has_the_options(tmp_path, arguments):
    text = "Otw\u00f3r,role,Stan,x,y,elevation,max_injection,max_production\n\u0141-1,injector,a,0,0,0,5,\n"
    (tmp_path / "a.csv").write_bytes(
        f"{text}P-1,producer,b,3,4,1,,5\nP-2,producer,c,6,8,2,,5\n".encode("cp1250")
    )
    options = ["--column=well=#1", "--where=stan=a", "--where=stan=B", "--encoding=cp1250"]
    result = command(*arguments, tmp_path / "a.csv", *options)
    assert result.exit_code == 0, result.output
    assert "\u0141-1" in result.stdout and "P-1" in result.stdout and "P-2" not in result.output


def test_lgen_and_hgen_complain_only_of_what_they_use(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("well,role,x,y,elevation,qp,Owner\nA,inj,0,0,deep,tbd,X\nB,prod,3,4,9,-1,Y\n", "utf-8")
    assert command("lgen", path).output == "injector,producer,distance\nA,B,5.0\n"
    [error] = command("hgen", path).output.splitlines()
    assert "column elevation: 'deep'" in error


@pytest.mark.parametrize("year", [2020, 2020.0, "2020", "2020.00"])
def test_where_compares_numbers_by_value(texts, year):
    field = texts("well,Year\nA,2020.0\nB,2020\nC,202\nD,02020\nE,NaN\n", where={"Year": year})
    assert field.wells == ("A", "B")
    assert "because Year is empty: 'E'" in field.warnings[0]


def test_where_compares_names_as_text(texts):
    assert texts("well\n1.1\n1.10\n2\n", where={"well": ["1.10", 2]}).wells == ("1.10", "2")
    composed, decomposed = "\u00c1rea", "A\u0301rea"
    table = f"well,Field\nA,{composed}\nB,{decomposed}\nC,Area\n"
    assert texts(table, where={"Field": composed}).wells == ("A", "B")


@pytest.mark.parametrize("missing", [None, float("nan"), ""])
def test_where_can_ask_for_missing_values(missing):
    table = pd.DataFrame({"well": ["A", "B", "C"], "Plugged": [None, 2019, None]})
    assert geoinject.read_field(table, where={"Plugged": missing}).wells == ("A", "C")


def test_each_dropped_well_is_named_in_one_warning(texts):
    wells = "well,Field\nA,north\nB,north\nC,south\nD,south\n"
    field = texts(wells, "injector,producer,ti\nA,B,1\nC,B,2\nA,D,3\n", where={"Field": "north"})
    [warning] = field.warnings
    assert warning.endswith("row 3, 4: left out as an arc of a well that --where drops: 'C', 'D'")


@pytest.mark.parametrize(
    ("arcs", "options", "message"),
    [
        (ARCS, {"where": {"Status": "plugged", "Drilled": 2019}}, "--where keeps none of its wells"),
        (ARCS, {"where": {"Area": "north"}}, "the headers are 'Well', 'Type', 'Status'"),
        (ARCS, {"columns": {"well": 1}}, "for a position, write #1"),
        (ARCS, {"columns": {"well": "#9"}}, "the last is #5"),
        ("K-1,K-7,2\nK-2,K-7,8\n", {}, "--column injector=#1 --column producer=#2"),
    ],
)
def test_a_refusal_says_what_to_give(texts, arcs, options, message):
    with pytest.raises(InputError, match=message):
        texts(REGISTER, arcs, **options)
