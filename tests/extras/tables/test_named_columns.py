"""What the user names is used, whatever else the table holds."""

import csv
import random
import warnings
from datetime import datetime, timedelta

import pytest
import xlsxwriter

import geoinject
from geoinject import InputError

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


def log(tmp_path, header, line, last=""):
    """A file of the curve. `line` may use its hours, its stamp and its reading."""
    lines = [line.format(h=h, t=t, c=c) for h, t, c in zip(HOURS, STAMPS, PPB, strict=True)]
    (tmp_path / "log.csv").write_text("\n".join([header, *lines, last]), "utf-8")
    return tmp_path / "log.csv"


CLOCK = "{t:%Y-%m-%d},{t:%H:%M}"


@pytest.mark.parametrize(
    ("header", "line", "options"),
    [
        (";[ppb]\nhour;Li", "{h};{c}", {"time": "hour", "concentration": "Li"}),
        ("Zeit, h;Li, roh", "{h};{c}", {"time": "Zeit", "concentration": "Li (ppb)"}),
        ("Tracer Li\nSite A, north\nhour  Li", "{h}  {c}", {"time": "hour", "concentration": "Li (ppb)"}),
        ("# time_h, Li_ppb", "{h}, {c}", {"time": "time", "concentration": "Li"}),
        ("T,t,Li", "90,{h},{c}", {"time": "t (h)", "concentration": "Li (ppb)"}),
        ("T,t,Li\n,h,ppb,,7", "90,{h},{c}", {"time": "t", "concentration": "Li"}),
        ("Time (m),350", "{h},{c}", {"time": "Time (m) (h)", "concentration": "350 (ppb)"}),
        ("t (h),Li (raw),x\n,ppb,", "{h},{c},1", {"concentration": "Li (raw)"}),
        ("t (h),Li (ppb),Cl,Units", "{h},{c},900,mg/l", {"concentration": "Li"}),
        ("t (h),Li (ppb),rate", "{h},{c},fast", {"columns": {"rate": ""}}),
        ("t (h),Li (ppb)\n0,0\nrain, no sample", "{h},{c}", {"time": "t"}),
        ("LabDate,LabTime,Date,Time,Li (ppb)", f"2025-04-02,09:00,{CLOCK},{{c}}", {}),
        ("Date,Taken,Time,Li (ppb)", f"{CLOCK},09:00,{{c}}", {"time": "Taken"}),
        ("Date,Tag,Uhr,Li (ppb)", f"2025-04-02,{CLOCK},{{c}}", {"time": "Uhr", "columns": {"date": "Tag"}}),
        ("Date injected,Date,Time,Li (ppb)", f"2025-03-17,{CLOCK},{{c}}", {}),
    ],
)
def test_options_come_before_guesses(tmp_path, header, line, options):
    found, _ = picks(log(tmp_path, header, line), rate=20, injection_date=str(START), **options)
    assert found == pytest.approx(PICKS, rel=1e-5)


def test_a_unit_that_contradicts_the_header_is_used_with_a_warning(tmp_path):
    found, warned = picks(log(tmp_path, "t (min),Li (ppb)", "{h},{c}"), time="t (h)", rate=20)
    assert found == pytest.approx(PICKS, rel=1e-5)
    assert "'t (min)' is read in h" in warned


@pytest.mark.parametrize("extra", [",,7", ",check"])
def test_scratch_cells_draw_a_warning(tmp_path, extra):
    path = log(tmp_path, "t (h),Li (ppb)", "{h},{c}", f"120,0{extra}\n")
    found, warned = picks(path, time="t", rate=20)
    assert found == pytest.approx(PICKS, rel=1e-5)
    assert "row 15: the cells beyond the last header are not read" in warned


def test_a_mean_below_the_samples_is_no_sample(tmp_path):
    path = log(tmp_path, "Fraction,t (h),Li (ppb)", "Total,{h},{c}", "Dissolved,120,0\nMean,54,18\n")
    found, warned = picks(path, time="t", rate=20)
    assert found == pytest.approx(PICKS, rel=1e-5)
    assert "row 16: left out as a total" in warned


@pytest.mark.parametrize(
    ("header", "line", "options", "message"),
    [
        ('"Site 1"\n"#","Date Time","EC, uS/cm (no: 4)"', "1,{t},{c}", {}, "row 2: .* --concentration"),
        ("t (h),Li (ppb),Flow (observed)", "{h},{c},72", {}, r'--column "rate=#3 \(kg/s\)"'),
        ("t (h),Li (ppb),Q (1000), m3/h", "{h},{c},72,", {"rate": "Q"}, "unknown unit '1000'"),
        ("t (h),Li (raw)", "{h},{c}", {"concentration": "Li (corrected)"}, "no column 'Li .corrected.'"),
        ("t (h),Li (ppb),Mass (g)", "{h},{c},1{h}", {"tracer_mass": None}, "--column tracer_mass="),
        ("t (h),Li (ppb)", "1,{h},{c}", {"time": "t"}, "by their positions, up to #3"),
        ("t (h),Li (ppb)", "{h},{c},ok", {}, "name the columns, as in --column"),
    ],
)
def test_a_refusal_names_the_option_that_gets_past_it(tmp_path, header, line, options, message):
    with pytest.raises(InputError, match=message):
        picks(log(tmp_path, header, line), **options)


def test_a_decimal_comma_is_not_taken_for_scratch(texts):
    wells = "Hole,qp\nA,37,5\nB,40\n"
    with pytest.raises(InputError, match=r"row 2: '5' is beyond .* needs quotes.* --decimal \."):
        texts(wells, columns={"well": "Hole"})
    assert texts(wells, columns={"well": "Hole"}, decimal=".").well_data.values["qp"].tolist() == [37, 40]


def test_a_comma_file_is_not_split_at_spaces_for_the_sake_of_a_title(tmp_path):
    (tmp_path / "rates.csv").write_text(f"Li test\ndate,rate\n{START},20\n{STAMPS[-1]},20\n", "utf-8")
    files = [log(tmp_path, "t (h),Li (ppb)", "{h},{c}"), tmp_path / "rates.csv"]
    assert picks(files, concentration="Li", injection_date=str(START))[0] == pytest.approx(PICKS, rel=1e-5)


def test_a_cover_sheet_is_passed_over(book):
    field = book(cover="Register of wells\nPrinted in May\n", register="well,x\nA,1\nB,2\n")
    assert field.wells == ("A", "B") and "the sheet 'cover' is not read" in field.warnings[0]
