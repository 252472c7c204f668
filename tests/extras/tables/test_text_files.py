"""Text that is no ordinary CSV file: aligned columns, loggers' headers, NaN and web pages."""

import numpy as np
import pandas as pd
import pytest

import geoinject
from geoinject import InputError
from geoinject.extras.tables.read_options import ReadOptions
from geoinject.extras.tables.sources import open_all_tables
from geoinject.extras.tables.values import read_numbers

FRAME = pd.DataFrame(
    {
        "well": ["Pozo 1", "P2"],
        "role": ["injector", "producer"],
        "max_injection": [50, None],
        "max_production": [None, 60],
    }
)


def open_log(tmp_path, text):
    (tmp_path / "log.dat").write_text(text, "utf-8")
    [table], _ = open_all_tables(tmp_path / "log.dat", "curves", ["time", "concentration"], 99, ReadOptions())
    assert not table.faults
    return table


@pytest.mark.parametrize(
    "text",
    [
        "well     role       max_injection   max_production\nPozo 1   injector   50\n"
        "P2       producer                   60\n",
        "Our wells, 2024\n\nWell name  Type      Max injection  Max production\n"
        "---------  --------  -------------  --------------\n"
        "Pozo 1     injector             50\nP2         producer                             60\n",
        'well role max_injection (t/h) max_production\n"Pozo 1" injector 180 -\nP2 producer NaN 60\n',
        FRAME.to_string(index=False, col_space=16),
        FRAME.to_csv(index=False, na_rep="NaN"),
        FRAME.to_csv(index=False, na_rep="nan", sep=" "),
    ],
)
def test_aligned_wells_and_nan(texts, text):
    field = texts(text)
    assert (field.wells, field.roles, field.warnings) == (("Pozo 1", "P2"), ("injector", "producer"), ())
    for key in ("max_injection", "max_production"):
        np.testing.assert_array_equal(field.well_data.values[key], FRAME[key])


@pytest.mark.parametrize(
    "text",
    [
        "well role max_injection max_production\nI1 injector 50 -\nP1 producer 60\n",
        "well  role  max_injection  max_production\nI1  injector  50\nP1  producer  60\n",
    ],
)
def test_an_empty_cell_that_cannot_be_placed_is_refused(texts, text):
    with pytest.raises(InputError, match="does not show which are empty"):
        texts(text)


@pytest.mark.parametrize("header", ["well", "Well name", "Well ID", "Well role survey\nwell"])
def test_one_column_of_names_is_not_split(texts, header):
    assert texts(f"{header}\nPozo 1\nPozo 2\n").wells == ("Pozo 1", "Pozo 2")


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("time(d)   conc(ppb)\n1   0.5\n10 250\n", "ppb"),
        ("# time (d) conc (ppb)\n1 0,5\n10 250\n", "ppb"),
        ("  time   conc\n   (d)  (ppb)\n     1    0.5\n    10    250\n", "ppb"),
        ("          ppb\n  time   conc\n     1    0.5\n    10    250\n", "ppb"),
        (";[umol/l]\nday;Li\n1;0.5\n10;250\n", "umol/l"),
        (",uS/cm\ntime,EC\n1,0.5\n10,250\n", "uS/cm"),
        ("time,EC\n,uS/cm\n1,0.5\n10,250\n", "uS/cm"),
        ("time,Dye\nd,ppb\n,Avg\nsample,Min\n1,0.5\n10,250\n", "ppb"),
        ('"TOA5","pad","CR300","1"\n"TIMESTAMP","Dye"\n"TS","mV"\n"","Min"\n1,0.5\n10,250\n', "mV"),
        ('"TOA5","pad","CR300","1"\n"TIMESTAMP","Dye"\n"TS",""\n"",""\n1,0.5\n10,250\n', ""),
    ],
)
def test_logs(tmp_path, text, unit):
    table = open_log(tmp_path, text)
    assert [read_numbers(table, k, None).tolist() for k in (0, 1)] == [[1, 10], [0.5, 250]]
    assert table.headers[1].with_unit("kg/l").unit == unit


def test_an_extra_row_of_the_header_is_reported(tmp_path):
    [warning] = open_log(tmp_path, "time,Dye\nd,ppb\n,Smp\n1,0.5\n").warnings
    assert "row 3: left out as an extra row of the header: 'Smp'" in warning


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("start", "language"),
    [
        ("<html><body><table>", "HTML"),
        ("\r\n <!DOCTYPE HTML>", "HTML"),
        ("<!-- export -->\n<TABLE border=1>", "HTML"),
        ("MIME-Version: 1.0\n", "HTML"),
        ('<?xml version="1.0"?><Workbook>', "XML"),
    ],
)
def test_a_web_page_is_named(tmp_path, start, language, encoding):
    (tmp_path / "a.xls").write_bytes(f"{start}<tr><td>well</td></tr>".encode(encoding))
    with pytest.raises(InputError, match=f"the file is {language}.* save it as .xlsx or CSV"):
        geoinject.read_field(tmp_path / "a.xls")


@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("missing", ["NaN", ""])
@pytest.mark.parametrize("headers", ["well,role,x,elevation", "Well Name,Well Type,x (m),elevation"])
def test_a_printed_dataframe(texts, headers, missing, index):
    rows = [
        ("Big Geyser 1", "Injection well", 0.0, 100.0),
        ("Old 2", "Steam producer", 300.0, np.nan),
        ("N 3", "Producer", 600.5, -50.0),
    ]
    table = pd.DataFrame(rows, columns=headers.split(","))
    field = texts(table.to_string(index=index, na_rep=missing) + "\n")
    assert field.wells == ("Big Geyser 1", "Old 2", "N 3")
    assert field.roles == ("injector", "producer", "producer")
    for key, column in zip(("x", "elevation"), table.columns[2:], strict=True):
        np.testing.assert_array_equal(field.well_data.values[key], table[column])


@pytest.mark.parametrize("rule", ["-----  ------  ------", "====================="])
def test_a_rule_under_an_aligned_header_is_no_row(texts, rule):
    field = texts(f"well   qp      qrt\n{rule}\nWK 1           5\nWK 2   7\n")
    assert (field.wells, field.warnings) == (("WK 1", "WK 2"), ())
    np.testing.assert_array_equal(field.well_data.values["qrt"], [5, np.nan])


def test_an_aligned_matrix_with_an_empty_corner(texts):
    wells = "well,role\nI1,injector\nI2,injector\nP1,producer\nP2,producer\n"
    field = texts(wells, "      P1    P2\nI1           5\nI2    50     4\n")
    assert field.pairs.tolist() == [[0, 3], [1, 2], [1, 3]]
    assert [values.tolist() for values in field.arc_data.values.values()] == [[5, 50, 4]]


def test_a_unit_that_cannot_be_placed_is_no_well(texts):
    with pytest.raises(InputError, match=r"row 2: .* does not show which are empty"):
        texts("well role x\n (km)\nA injector 0\nB producer 0.3\n")


def test_a_header_of_two_words_is_kept_whole_over_aligned_rows(tmp_path):
    table = open_log(tmp_path, "Day  Clock time  Li (ppb)\n1    08:00       0\n2    09:00       5\n")
    assert [header.text for header in table.headers] == ["Day", "Clock time", "Li (ppb)"]


def test_a_footnote_under_aligned_rows(texts):
    field = texts("well  role      x\nA     injector  0\nB     producer  3\nSource: well tests\n")
    assert field.wells == ("A", "B") and "row 4: left out as a note" in field.warnings[0]
