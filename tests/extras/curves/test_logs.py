"""Tracer logs in the shapes that people keep them. All hold one curve, whose picks are worked out here."""

import io
import warnings
from datetime import datetime, time, timedelta

import numpy as np
import openpyxl
import pandas as pd
import pytest

import geoinject
from support import command

DAYS = list(range(0, 39, 3))
PPB = [0, 0, 0, 8, 40, 80, 60, 30, 12, 4, 0, 0, 0]
PER_PPB_DAY = 1e-9 * 25 * 86400 / 20  # At 25 kg/s, with 20 kg of tracer.
RIGHT = pytest.approx([9, 15, 3 * sum(PPB) * PER_PPB_DAY], rel=1e-5)
START = datetime(2023, 5, 2, 9, 30)
GIVEN = {"injector": "I1", "producer": "P1", "rate": 25, "tracer_mass": 20}


def run(source, **options):
    """The picks of each pair, and the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        table = geoinject.tracer(
            pd.DataFrame(source) if isinstance(source, dict) else source, **GIVEN | options
        )
    found = {f"{row.injector} {row.producer}": [row.ti, row.tp, row.f] for row in table.itertuples()}
    return found, "\n".join(str(warning.message) for warning in caught)


def scaled(values, factor):
    return [value * factor for value in values]


def dates(days=DAYS, start=START):
    return [start + timedelta(day) for day in days]


def rows(columns):
    return [list(columns), *zip(*columns.values(), strict=True)]


def book(folder, merged=(), **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, table in sheets.items():
        sheet = workbook.create_sheet(title.replace("_", " "))
        for row in rows(table) if isinstance(table, dict) else table:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    workbook.save(folder / "log.xlsx")
    return folder / "log.xlsx"


PLAIN = {"time": DAYS, "concentration (ppb)": PPB}


@pytest.mark.parametrize(
    ("header", "size"),
    [
        ("elapsed_time_h", 24),
        ("Time in hours", 24),
        ("Time (min) since injection", 1440),
        ("Hours since injection", 24),
        ("Days", 1),
        ("t_hr", 24),
        ("Elapsed [weeks]", 1 / 7),
        ("time_years", 1 / 365.25),
        ("Time..h.", 24),
        ("Time {hr}", 24),
        ("Time (hours since injection)", 24),
    ],
)
@pytest.mark.parametrize("named", [False, True])
def test_the_unit_of_time_stands_anywhere(header, size, named):
    table = {header: scaled(DAYS, size), "conc_ppb": PPB}
    assert run(table, time=header if named else None) == ({"I1 P1": RIGHT}, "")


@pytest.mark.parametrize(("header", "doubted"), [("Time horas", True), ("Time since injection", False)])
def test_a_word_that_may_be_a_unit_of_time_is_reported(header, doubted):
    found, said = run({header: DAYS, "conc_ppb": PPB})
    assert found == {"I1 P1": RIGHT}
    assert (f"column {header}: a time with no unit is in days" in said) == doubted


def test_headers_as_r_writes_them():
    table = {"Time..h.": scaled(DAYS, 24), "Conc...mg.L.": scaled(PPB, 1e-3), "Flow..t.h.": 90}
    assert run(table, rate=None) == ({"I1 P1": RIGHT}, "")


@pytest.mark.parametrize(
    "table",
    [
        PLAIN | {"time": pd.to_timedelta(DAYS, "D")},
        PLAIN | {"time": [f"{24 * day}:00:00" for day in DAYS]},
        {"time": [f"{24 * day} h" for day in DAYS], "concentration": [f"{c} ppb" for c in PPB]},
        {"time": DAYS, "Fluorescein (ug/L)": PPB},
        {
            "time": DAYS,
            "concentration": [0.08 if c == 80 else c for c in PPB],
            "Units": ["ppm" if c == 80 else "ppb" for c in PPB],
        },
        {
            "time": DAYS,
            "background concentration (ppb)": 3,
            "tracer concentration (ppm)": [(c + 3) / 1000 for c in PPB],
        },
    ],
)
def test_units_in_cells_and_columns(table):
    assert run(table) == ({"I1 P1": RIGHT}, "")


def test_a_background_option_with_a_unit():
    assert run(PLAIN | {"concentration (ppb)": [c + 3 for c in PPB]}, background="0.003 ppm")[0] == {
        "I1 P1": RIGHT
    }


@pytest.mark.parametrize(
    "columns",
    [
        {"rate (l/s)": 25, "tracer_mass": 20},
        {"Flow rate (m3/h)": 90, "Mass injected (g)": 20000},
        {"Production (t/h)": 90, "mass_kg": 20},
        {"Q_t/h": 90, "Tracer mass": "20 kg"},
    ],
)
def test_rates_and_masses(columns):
    assert run(PLAIN | columns, rate=None, tracer_mass=None) == ({"I1 P1": RIGHT}, "")


def test_another_flow_is_not_the_producer_s():
    found, warned = run(PLAIN | {"Injection rate (kg/s)": 9, "Steam flow (t/h)": 4}, rate=None)
    assert found["I1 P1"][2] is None
    assert "'Injection rate (kg/s)', 'Steam flow (t/h)' are not read" in warned


def test_column_names_any_header(tmp_path):
    pd.DataFrame({"Zeit_h": scaled(DAYS, 24), "Uranin (ppb)": PPB, "Ort": "P1", "V (l/s)": 25}).to_csv(
        tmp_path / "a.csv"
    )
    names = "time=Zeit_h", "concentration=Uranin", "producer=Ort", "rate=V"
    flags = [word for name in names for word in ("--column", name)]
    result = command("tracer", tmp_path / "a.csv", "--injector", "I1", "--tracer-mass", 20, *flags)
    assert (pd.read_csv(io.StringIO(result.stdout))[["ti", "tp", "f"]].iloc[0].tolist(), result.stderr) == (
        RIGHT,
        "",
    )


@pytest.mark.parametrize("form", [time, "%H:%M", "%I:%M:%S %p"])
def test_dates_with_the_time_of_day_beside_them(tmp_path, form):
    stamps = dates([day + (day == 15) / 4 for day in DAYS])
    clock = [stamp.time() if form is time else stamp.strftime(form) for stamp in stamps]
    path = book(tmp_path, log={"Date": [s.date() for s in stamps], "Time": clock, "concentration (ppb)": PPB})
    found, warned = run(path, injection_date="2 May 2023 09:30")
    assert (found["I1 P1"][:2], warned) == ([9, 15.25], "")


def test_days_serve_where_dates_have_no_start():
    assert run({"Date": dates(), "Days since injection": DAYS, "conc (ppb)": PPB})[0] == {"I1 P1": RIGHT}


def test_footnotes_and_totals_are_reported(tmp_path):
    table = rows({"time": [f"{day:%d %b %Y %H:%M}" for day in dates()], "concentration (ppb)": PPB})
    found, warned = run(
        book(tmp_path, log=[*table, ["Total", 234], ["Read by the site's lab"]]), injection_date=str(START)
    )
    assert (found, "'Total'" in warned, "site's lab" in warned) == ({"I1 P1": RIGHT}, True, True)


@pytest.mark.parametrize(
    "table",
    [
        {"time": DAYS, "P1 (ppb)": PPB, "P-2 (ppm)": scaled(PPB, 1e-3)},
        {"time": DAYS, "P1_ppb": PPB, "P1 error (ppb)": 1, "P-2 ppb": PPB, "Temperature": 90},
        {"time": DAYS, "P1 concentration (ppb)": PPB, "Conc. P-2 (ppb)": PPB},
        {"time": DAYS, "P1 (ppb)": PPB, "time.1": DAYS[::-1], "P-2 (ppb)": PPB[::-1]},
        {"time": DAYS, "P1": [f"{c} ppb" for c in PPB], "P-2": [f"{c} ppb" for c in PPB]},
    ],
)
def test_a_column_for_each_well(table):
    assert run(table, producer=None)[0] == {"I1 P1": RIGHT, "I1 P-2": RIGHT}
    assert run(table, producer="P-2")[0] == {"I1 P-2": RIGHT}


def test_each_well_s_own_rate_and_background():
    table = {"time": DAYS, "P1 (ppb)": PPB, "P2 (ppb)": [c / 2 + 5 for c in PPB], "P2 background": 5}
    table |= {"P2 (t/h)": 180, "P1 rate": 25}
    assert run(table, producer=None, rate=None) == ({"I1 P1": RIGHT, "I1 P2": RIGHT}, "")


@pytest.mark.parametrize(
    "heading",
    [
        [["Time (d)", "Concentration (ppb)", None, "Flow (t/h)", None], [None, "P1", "P2", "P1", "P2"]],
        [[None, "Concentration (ppb)", None, "Flow (t/h)", None], ["Time (d)", "P1", "P2", "P1", "P2"]],
        [
            [None, "P1", None, "P2", None],
            ["Time (d)", "Conc (ppb)", "Rate (t/h)", "Conc (ppb)", "Rate (t/h)"],
        ],
    ],
)
def test_wells_in_a_header_of_two_rows(tmp_path, heading):
    order = [0, 1, 3, 2, 4] if "P1" in heading[0] else range(5)
    body = [[(day, c, c / 2, 90, 180)[k] for k in order] for day, c in zip(DAYS, PPB, strict=True)]
    path = book(tmp_path, ["B1:C1", "D1:E1"], log=heading + body)
    assert run(path, producer=None, rate=None) == ({"I1 P1": RIGHT, "I1 P2": RIGHT}, "")


def test_a_sheet_for_each_well(tmp_path):
    hours = {"time (h)": scaled(DAYS, 24), "concentration (ppm)": scaled(PPB, 1e-3)}
    others = {"Read_me": [["Sampled at the weir box"]], "Chemistry": {"date": dates(), "Cl (ppm)": PPB}}
    path = book(tmp_path, **others, P1=PLAIN, North=hours)
    found, warned = run(path, producer=None)
    assert found == {"I1 P1": RIGHT, "I1 North": RIGHT}
    assert all(f"sheet {title}: the sheet is not read" in warned for title in ("Read me", "Chemistry"))
    assert run(path, producer="North")[0] == {"I1 North": RIGHT}


def test_a_sheet_for_each_injector(tmp_path):
    wide = {"time": DAYS, "P1 (ppb)": PPB, "P2 (ppb)": PPB}
    found, _ = run(book(tmp_path, I1=wide, I2=wide), injector=None, producer=None)
    assert found == dict.fromkeys(["I1 P1", "I1 P2", "I2 P1", "I2 P2"], RIGHT)


def test_no_well_is_named_by_a_guess(tmp_path):
    for source in (PLAIN, {"time": DAYS, "Uranine (ppb)": PPB}, book(tmp_path, Sheet1=PLAIN, Sheet2=PLAIN)):
        with pytest.raises(geoinject.InputError, match="give --producer"):
            run(source, producer=None)


def test_a_formula_is_no_name(tmp_path):
    with pytest.raises(geoinject.InputError, match=r"row 2, column producer: .*formula"):
        run(book(tmp_path, log=PLAIN | {"producer": ["=H1"] * 13}), producer=None)


def with_rates(times, rates):
    return pd.concat([pd.DataFrame(PLAIN), pd.DataFrame({"time": times, "rate": rates})])


def test_a_rate_log_between_the_samples():
    times = np.arange(-0.5, 40)
    rates = 25 + 10 * np.sin(times)
    fine = np.linspace(0, 36, 100_001)
    area = np.trapezoid(np.interp(fine, DAYS, PPB) * np.interp(fine, times, rates / 25), fine)
    for option in (None, 99):
        found, warned = run(with_rates(times, rates), rate=option)
        assert found["I1 P1"] == pytest.approx([9, 15, area * PER_PPB_DAY], rel=2e-3)
        assert ("--rate is not used" in warned) == bool(option)


def test_a_shut_in():
    assert "row 3: remarks are not read" in run(PLAIN | {"Notes": ["", "Shut in", *[""] * 11]})[1]
    area = 3 * sum(PPB) - 3 * (80 + 60) / 2
    found, warned = run(with_rates([15, 15, 18, 18], [25, 0, 0, 25]), rate=None)
    assert (found["I1 P1"][2], warned) == (pytest.approx(area * PER_PPB_DAY), "")
    found, _ = run(with_rates([15.001, 17.999], [0, 0]))
    assert found["I1 P1"][2] == pytest.approx(area * PER_PPB_DAY, rel=1e-3)
    assert "into and out of a shut-in" in run(with_rates([0, 17, 30], [25, 0, 25]), rate=None)[1]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Rates": {"date": dates([1, 50]), "P1 (t/h)": [90, 90], "P9 (t/h)": [1, 1]}},
        {"Flows": {"date": dates([1, 1]), "well": ["P1", "P9"], "flow (l/s)": [25, 1]}},
        {"P1_rates": {"time": [1], "rate": [25]}, "P9_rates": {"time": [1], "rate": [1]}},
    ],
)
def test_a_rate_log_on_a_sheet_of_its_own(tmp_path, sheets):
    found, warned = run(book(tmp_path, curves=PLAIN, **sheets), rate=None, injection_date=str(START))
    assert (found, "P9" in warned) == ({"I1 P1": RIGHT}, True)


def test_a_rate_log_beside_the_samples():
    table = PLAIN | {"rate time": [100, 200, 201, *[None] * 10], "rate": [25, 1, 1, *[None] * 10]}
    assert run(table, rate=None)[0] == {"I1 P1": RIGHT}


LATER = [0, 0, *PPB[:-2]]


@pytest.mark.parametrize(
    "table",
    [
        {
            "time": dates() + dates(start=datetime(2025, 1, 1)),
            "injection_date": [START] * 13 + ["2025-01-01"] * 13,
        },
        {"time": DAYS * 2, "Date injected": ([START] + [None] * 12 + ["2025-01-01"] + [None] * 12)},
        {"time": DAYS * 2, "tracer_mass": [20] * 13 + [30] * 13},
        {"time": DAYS * 2, "Test no": [1] * 13 + [2] * 13, "concentration (ppb)": PPB * 2},
        {"time": DAYS * 2, "tracer": ["NDS"] * 13 + ["NTS"] * 13, "concentration (ppb)": PPB * 2},
        {"time": DAYS * 2},
        {"time": DAYS * 2, "concentration (ppb)": PPB + scaled(PPB, 0.4)},
        {"time": DAYS + [day + 1 for day in DAYS]},
        {"time": np.repeat(DAYS, 2), "concentration (ppb)": np.column_stack([PPB, LATER]).ravel()},
    ],
)
def test_two_tests_of_one_pair_are_refused(table):
    with pytest.raises(geoinject.InputError, match=r"row [0-9]+: .*I1 to P1.* give each test a table"):
        run({"concentration (ppb)": PPB + LATER} | table)


def test_two_tests_on_two_sheets_are_refused(tmp_path):
    with pytest.raises(geoinject.InputError, match="sheet again, row 2: I1 to P1 has two curves"):
        run(book(tmp_path, first=PLAIN, again=PLAIN | {"concentration (ppb)": LATER}))


def test_replicates_are_averaged():
    table = pd.DataFrame({"time": DAYS * 2, "concentration (ppb)": scaled(PPB, 0.97) + scaled(PPB, 1.03)})
    assert run(table.sort_values("time")) == ({"I1 P1": RIGHT}, "")
    found, warned = run(table)
    assert (found, "start over" in warned) == ({"I1 P1": RIGHT}, True)


def test_each_pair_keeps_its_own_injection_date():
    starts = [START, datetime(2025, 1, 1)]
    tests = [
        pd.DataFrame(
            {
                "producer": name,
                "date": dates(start=start),
                "conc (ppb)": PPB,
                "injection_date": [start] + [None] * 12,
            }
        )
        for name, start in zip("AB", starts, strict=True)
    ]
    assert run(pd.concat(tests), producer=None) == ({"I1 A": RIGHT, "I1 B": RIGHT}, "")


def test_recoveries_that_total_more_than_was_injected():
    table = {"time": DAYS, "P1 (ppb)": PPB, "P2 (ppb)": PPB}
    assert "I1: the recoveries at its 2 producers total 151.6%" in run(table, producer=None, tracer_mass=2)[1]
    assert run(table, producer=None, tracer_mass=4)[1] == ""


def test_a_second_test_under_the_first_one_s_date():
    table = {"time": dates() + dates(start=datetime(2025, 1, 1)), "concentration (ppb)": PPB * 2}
    assert "if that is a second test" in run(table, injection_date=str(START))[1]


@pytest.mark.parametrize(
    "column",
    [
        {"ID": range(13)},
        {"Name": [f"S-{k}" for k in range(13)]},
        {"From": dates(), "To": dates()},
        {"Production (t/h)": 90, "Injection (t/h)": 50},
        {"Test": range(13)},
        {"injection_date": "01/02/2024"},
        {"injection_date": "spring"},
    ],
)
def test_other_columns_change_nothing(column):
    assert run(PLAIN | column)[0] == {"I1 P1": RIGHT}


def test_the_usual_names_for_the_wells():
    for injector, producer in (("From", "To"), ("Injection well", "Well ID")):
        table = PLAIN | {injector: "I1", producer: "P1"}
        assert run(table, injector=None, producer=None) == ({"I1 P1": RIGHT}, "")
    assert run(PLAIN | {"Name": "P1"}, producer="Name") == ({"I1 P1": RIGHT}, "")


def test_the_time_of_the_injection_is_not_the_samples_time():
    table = {"conc (ppb)": PPB, "Date injected": "2023-05-02", "Injection time": "09:30"}
    with pytest.raises(geoinject.InputError, match="name it with --time"):
        run(table)
