"""What the user names is used, whatever else the table holds."""

import csv
import random
import warnings
from datetime import datetime, timedelta

import pytest
import xlsxwriter

import geoinject

PPB = [0, 0, 0, 8.5, 40, 80, 60.5, 30, 12, 4, 0, 0, 0]
HOURS = list(range(0, 117, 9))
START = datetime(2025, 3, 17, 8)
STAMPS = [START + timedelta(hours=hours) for hours in HOURS]
# The rise passes a tenth of its peak 8/8.5 of the way from hour 18 to hour 27. The rate is 20 kg/s.
PICKS = [(18 + 9 * 8 / 8.5) / 24, 45 / 24, 9 * 3600 * sum(PPB) * 1e-9 * 20 / 10]
GIVEN = {"injector": "R1", "producer": "P1", "tracer_mass": 10}

LOGS = [
    (
        {"Zeit": HOURS, "Li": PPB, "Flow (observed)": [72] * 13},
        {"time": "Zeit (h)", "concentration": "Li (ppb)", "rate": "Flow (observed) (m3/h)"},
    ),
    (
        {"t (logger) (h)": HOURS, "2,6-NDS, ppb (lab 2)": PPB, "Q (m3/h, weir)": [72] * 13},
        {"time": "t (logger) (h)", "concentration": "2,6-NDS, ppb (lab 2)", "rate": "Q (m3/h, weir)"},
    ),
    (
        {
            "SampleDate": [f"{stamp:%d/%m/%Y}" for stamp in STAMPS],
            "SampleTime": [f"{stamp:%H:%M}" for stamp in STAMPS],
            "Dye (ppb)": PPB,
        },
        {"time": "SampleTime", "concentration": "Dye", "rate": 20, "injection_date": str(START)},
    ),
    (
        {"Taken": list(map(str, STAMPS)), "Result": PPB},
        {
            "columns": {"time": "Taken", "concentration": "Result (ug/l)"},
            "rate": 20,
            "injection_date": str(START),
        },
    ),
]
LOG_DECOYS = {
    "time": lambda k: 100 - k,
    "Time (min)": lambda k: k,
    "Date": lambda k: f"04/{14 + k}/2025",
    "AnalysisDate": lambda k: "2025-04-02",
    "AnalysisTime": lambda k: f"09:{10 + k}:00",
    "ReleaseTime": lambda k: "08:00:00",
    "concentration": lambda k: k,
    "Cl (mg/l)": lambda k: 900 + k,
    "P1 flow (t/h)": lambda k: 3.5,
    "Sample mass (g)": lambda k: 50 + k,
    "ID": lambda k: f"B{k}",
    "Statistic": lambda k: "mean",
    "Temp, °C": lambda k: 90.5,
    "Remarks": lambda k: "taken by the night crew; cloudy, cold" if k % 4 == 0 else "",
}
WELLS = {"Hole": ["K-1", "M", "K 7"], "Duty": ["Disposal", "Development", "Development"]}
WELLS |= {"E (local)": [0, 0.3, 0.5], "N": [0, 400, 250.5]}
NAMED = {"well": "Hole", "role": "Duty", "x": "E (local) (km)", "y": "N"}
ROLES = {"Disposal": "injector", "Development": "producer"}
WELL_DECOYS = {
    "well": lambda k: "old",
    "Name": lambda k: f"Geyser {k}",
    "Type": lambda k: "injector",
    "x": lambda k: k,
    "Northing (ft)": lambda k: 9 * k,
    "lat": lambda k: 64 + k,
    "lon": lambda k: 20,
    "Depth, m": lambda k: 1500.5,
    "Remarks": lambda k: "drilled in the dry season; deep, hot" if k == 0 else "",
}
REMARKS = [
    ["Invented site 1"],
    ["Logged by", "crew A"],
    ["well", "role", "x", "y"],
    ["time", "concentration"],
]
REMARKS += [["Checked; see the log, page 3"], ["# exported | version 2"], []]
SCRATCH = [["pump setting", 3], ["check"], ["mean", 0.25, "=A1"], [7]]


def untidy(path, table, decoys, rng):
    """Write the table among decoy columns, remarks and scratch cells, as a workbook or with any separator."""
    count = len(next(iter(table.values())))
    columns = [[header, *cells] for header, cells in table.items()]
    for header in rng.sample(sorted(decoys), rng.randrange(6)):
        columns.insert(rng.randint(0, len(columns)), [header, *map(decoys[header], range(count))])
    rows = [list(row) for row in zip(*columns, strict=True)]
    rows += [[""] * len(columns) for _ in range(2)]
    for row in rng.sample(rows, rng.randrange(4)):
        row += ["", *rng.choice(SCRATCH)]
    remarks = rng.sample([*REMARKS, ["See", next(iter(table))]], rng.randrange(4))
    rows = [*remarks, *rows, *[["Source: invented, for a test"]] * rng.randrange(2)]
    if rng.random() < 0.5:  # A spreadsheet pads every row.
        rows = [[*row, *[""] * (max(map(len, rows)) - len(row))] for row in rows]

    separator = rng.choice([",", ";", "\t", "|", "workbook"])
    if separator == "workbook":
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for k, row in enumerate(rows):
                sheet.write_row(k, 0, row)
        return
    if separator == ";" and rng.random() < 0.5:
        rows = [[str(c).replace(".", ",") if isinstance(c, float) else c for c in row] for row in rows]
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)


def picks(source, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        [row] = geoinject.tracer(source, **GIVEN | options).itertuples()
    return [row.ti, row.tp, row.f], "\n".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize("seed", range(200))
def test_nothing_displaces_the_named_columns_of_a_log(tmp_path, seed):
    table, options = LOGS[seed % len(LOGS)]
    untidy(tmp_path / "log", table, LOG_DECOYS, random.Random(seed))
    assert picks(tmp_path / "log", **options)[0] == pytest.approx(PICKS, rel=1e-5)


@pytest.mark.parametrize("seed", range(100))
def test_nothing_displaces_the_named_columns_of_a_register(tmp_path, seed):
    untidy(tmp_path / "wells", WELLS, WELL_DECOYS, random.Random(seed))
    field = geoinject.read_field(tmp_path / "wells", columns=NAMED, roles=ROLES)
    assert (field.wells, field.roles) == (("K-1", "M", "K 7"), ("injector", "producer", "producer"))
    assert [field.well_data.values[key].tolist() for key in "xy"] == [[0, 300, 500], [0, 400, 250.5]]
