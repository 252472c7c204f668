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


HOURS = [day / 12 for day in DAYS]  # The same curve, over three hours.
IN_HOURS = [9 / 288, 15 / 288, 3 * sum(PPB) * PER_PPB_DAY / 288]


def clock_log(start, form="%H:%M:%S"):
    """Two samples come before the injection, which is at `start`."""
    stamps = [
        datetime.fromisoformat(f"2031-03-01 {start}") + timedelta(hours=h) for h in [-0.5, -0.25, *HOURS]
    ]
    times = [stamp.time() if form is time else stamp.strftime(form) for stamp in stamps]
    return {"Time": times, "Dye (ppb)": [0, 0, *PPB]}


@pytest.mark.parametrize("start", ["14:00", "22:45", "00:10"])
@pytest.mark.parametrize("form", ["%H:%M:%S", "%H:%M", "%I:%M %p", time])
def test_times_of_day(tmp_path, start, form):
    table = clock_log(start, form)
    right = ({"I1 P1": pytest.approx(IN_HOURS, rel=1e-5)}, "")
    assert run(book(tmp_path, log=table), injection_date=f"2031-03-01 {start}") == right
    assert run(pd.DataFrame(table)[::-1], injection_date=start) == right
    assert run(table | {"injection_date": f"2031-03-01 {start}"}) == right


def test_times_of_day_that_begin_after_the_injection():
    table = pd.DataFrame(clock_log("23:50"))[3:]
    assert run(table, injection_date="23:50")[0] == {"I1 P1": pytest.approx(IN_HOURS, rel=1e-5)}


@pytest.mark.parametrize("date", [None, "2031-03-01"])
def test_times_of_day_need_the_time_of_the_injection(date):
    assert "if they are times of day, give" in run(clock_log("14:00"), injection_date=date)[1]
    for table in (clock_log("14:00", "%H:%M"), clock_log("14:00", "%I:%M:%S %p"), clock_log("23:00")):
        with pytest.raises(geoinject.InputError, match=r"look like times of day.*--injection-date"):
            run(table, injection_date=date)


@pytest.mark.parametrize("times", [["09:30"] * 13, ["09:30", "09:50", "09:10", "10:00"] * 3 + ["09:20"]])
def test_times_of_day_from_many_days_need_their_dates(times):
    with pytest.raises(geoinject.InputError, match="give each sample its date"):
        run(PLAIN | {"time": times}, injection_date=str(START))


def test_a_stopwatch_is_not_a_clock():
    right = {"I1 P1": pytest.approx(IN_HOURS, rel=1e-5)}
    times = [str(timedelta(hours=h)) for h in HOURS]
    assert run({"Time": times, "Dye (ppb)": PPB}) == (right, "")
    assert run({"Elapsed time": times, "Dye (ppb)": PPB}, injection_date="2031-03-01 01:00")[0] == right
    assert run({"Time": times, "Dye (ppb)": PPB}, injection_date="2031-03-01 14:00")[0] == right


@pytest.mark.parametrize("form", ["%d/%m/%Y", "%d.%m.%y %H:%M", "%d %b %Y"])
def test_dates_that_a_spreadsheet_has_half_converted_are_refused(tmp_path, form):
    cells = [d.replace(month=d.day, day=d.month) if d.day <= 12 else d.strftime(form) for d in dates()]
    with pytest.raises(
        geoinject.InputError, match=r"row 6, column time: .* mixes date cells with dates as text"
    ):
        run(book(tmp_path, log=PLAIN | {"time": cells}), injection_date=str(START))


def test_date_cells_may_mix_with_text_that_cannot_be_swapped():
    table = PLAIN | {"time": [*dates()[:-2], *map(str, dates()[-2:])]}
    assert run(table, injection_date=str(START)) == ({"I1 P1": RIGHT}, "")


RAISED = [300 + c for c in PPB]


@pytest.mark.parametrize(
    ("table", "options"),
    [
        ({"Conductivity (uS/cm)": RAISED}, {}),
        ({"Li [mmol/l]": RAISED, "Temperature": 90}, {"background": "300 mmol/L"}),
        ({"concentration (RFU)": RAISED, "background (RFU)": 300}, {}),
        ({"Signal (mV)": RAISED}, {"concentration": "Signal"}),
        ({"concentration": [f"{c} \u00b5S/cm" for c in RAISED]}, {}),
        ({"Result": RAISED, "Units": "Bq/l"}, {}),
        ({"P1 (uS/cm)": RAISED}, {"producer": None}),
    ],
)
def test_a_unit_that_cannot_be_converted_still_gives_the_times(table, options):
    found, warned = run({"time": DAYS} | table, **options)
    assert found == {"I1 P1": [9, 15, None]}
    assert "cannot be converted to a mass of tracer, so cp and f are left empty" in warned


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ({"P1 conc (uS/cm)": RAISED, "P2 conc (mS/cm)": RAISED}, {"producer": None}, "cannot go with"),
        ({"P1 conc (ppb)": RAISED, "P2 conc (uS/cm)": RAISED}, {"producer": None}, "cannot go with"),
        ({"EC (uS/cm)": RAISED, "background (mS/cm)": 0.3}, {}, "cannot go with"),
        ({"EC (uS/cm)": RAISED}, {"background": "0.3 mS/cm"}, "must be in uS/cm"),
        ({"Result": RAISED, "Units": ["uS/cm"] * 12 + ["mS/cm"]}, {}, "row 14.*300 mS/cm"),
        ({"Flow (t/h)": RAISED}, {"concentration": "Flow"}, "t/h is no unit of concentration"),
        ({"EC (uS/cm)": RAISED, "Li (mmol/l)": PPB}, {}, "name it with --concentration"),
    ],
)
def test_units_that_cannot_be_converted_must_agree(table, options, message):
    with pytest.raises(geoinject.InputError, match=message):
        run({"time": DAYS} | table, **options)


def test_conductivity_does_not_displace_a_tracer_or_a_rate_log(tmp_path):
    rates = {"time": [0, 50], "flow (l/s)": [25, 25], "EC (uS/cm)": [300, 300]}
    path = book(tmp_path, log={"time": DAYS, "EC (uS/cm)": DAYS, "Dye (ppb)": PPB}, flows=rates)
    assert run(path, rate=None)[0] == {"I1 P1": RIGHT}


def test_a_laboratory_s_report_of_two_analytes():
    report = pd.DataFrame(
        {"Well": "K-7", "Sample Date": dates(), "Analyte": "Uranine", "Result": PPB, "Units": "ug/L"}
    )
    report = pd.concat([report, report.assign(Analyte="Chloride", Result=900, Units="mg/L")])
    with pytest.raises(geoinject.InputError, match="--where Analyte=Uranine"):
        run(report, injection_date=str(START))
    assert run(report, injection_date=str(START), where={"analyte": "uranine"})[0] == {"I1 P1": RIGHT}


def test_two_curves_under_an_unknown_header_suggest_where():
    table = {"time": DAYS * 2, "conc (ppb)": PPB + LATER, "Line": ["brine"] * 13 + ["steam"] * 13}
    with pytest.raises(geoinject.InputError, match="--where Line=brine"):
        run(table)
    assert run(table, where={"Line": "brine"}) == ({"I1 P1": RIGHT}, "")


@pytest.mark.parametrize("options", [{"time": "#1 (h)"}, {"columns": {"time": "#1 (h)"}}])
def test_a_column_by_its_position(tmp_path, options):
    pd.DataFrame({"dye (ppb)": PPB}, index=scaled(DAYS, 24)).to_csv(tmp_path / "a.csv")
    with pytest.raises(geoinject.InputError, match='--time "#1"'):
        run(tmp_path / "a.csv")
    assert run(tmp_path / "a.csv", **options) == ({"I1 P1": RIGHT}, "")


def test_several_files_are_as_the_sheets_of_a_workbook(tmp_path):
    tables = {"P1": PLAIN, "North": PLAIN, "rates": {"time": [0], "P1 (t/h)": [90], "North (t/h)": [90]}}
    paths = [tmp_path / f"{name}.csv" for name in tables]
    for path, table in zip(paths, tables.values(), strict=True):
        pd.DataFrame(table).to_csv(path, index=False)
    assert run(paths, producer=None, rate=None) == ({"I1 P1": RIGHT, "I1 North": RIGHT}, "")
    flags = "--injector", "I1", "--tracer-mass", 20
    assert (
        command("tracer", *paths, *flags).stdout == command("tracer", book(tmp_path, **tables), *flags).stdout
    )
    assert command("tracer", *paths, *flags, "-o", paths[1]).exit_code != 0
    assert pd.read_csv(paths[1]).equals(pd.DataFrame(PLAIN))


def test_another_code_page(tmp_path):
    pd.DataFrame(PLAIN | {"producer": "\u0141\u00f3d\u017a-1"}).to_csv(
        tmp_path / "a.csv", index=False, encoding="cp1250"
    )
    assert run(tmp_path / "a.csv", producer=None, encoding="cp1250") == (
        {"I1 \u0141\u00f3d\u017a-1": RIGHT},
        "",
    )
    assert "--encoding" in run(tmp_path / "a.csv", producer=None)[1]


def test_a_hidden_sheet_is_no_producer(tmp_path):
    workbook = openpyxl.load_workbook(book(tmp_path, P1=PLAIN, P2=PLAIN))
    workbook["P2"].sheet_state = "hidden"
    workbook.save(tmp_path / "log.xlsx")
    found, warned = run(tmp_path / "log.xlsx", producer=None)
    assert (found, "hidden sheet 'P2' is not read" in warned) == ({"I1 P1": RIGHT}, True)


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("time(d)   conc(ppb)", "{day:<8}  {value}"),
        ("date,conc (ppb)\nNaN,NaN\n2023-04-30,NaN", "{date},{value}"),
        ('"TOA5","pad","CR300"\n"TIMESTAMP","Dye"\n"TS","ppb"\n"","Smp"', '"{date}",{value}'),
    ],
)
def test_text_as_programs_and_loggers_write_it(tmp_path, header, line):
    lines = [
        line.format(day=day, date=date, value=c) for day, date, c in zip(DAYS, dates(), PPB, strict=True)
    ]
    (tmp_path / "a.dat").write_text("\n".join([header, *lines, ""]), encoding="utf-8")
    assert run(tmp_path / "a.dat", injection_date=str(START))[0] == {"I1 P1": RIGHT}
