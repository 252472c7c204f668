"""Exports with long preambles, summaries, and units that stand apart from their headers."""

from datetime import datetime, timedelta

import pytest

import geoinject
from geoinject import InputError

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

PPB = [0, 0, 0, 8.5, 40, 80, 60.5, 30, 12, 4, 0, 0, 0]
START = datetime(2025, 3, 17, 8)
# The rise passes a tenth of its peak 8/8.5 of the way from hour 18 to hour 27. The rate is 20 kg/s.
PICKS = [(18 + 9 * 8 / 8.5) / 24, 45 / 24, 9 * 3600 * sum(PPB) * 1e-9 * 20 / 10]
NAMED = {"time": "time", "concentration": "Li"}
SETTINGS = "".join(f"Setting {k},{k}\n" for k in range(140))


def samples(form):
    rows = (form.format(h=9 * k, c=c, at=START + timedelta(hours=9 * k)) for k, c in enumerate(PPB))
    return "\n".join(rows) + "\n"


@pytest.fixture
def save(tmp_path):
    def write(text):
        (tmp_path / "table.csv").write_text(text)
        return tmp_path / "table.csv"

    return write


def picks(path, **options):
    given = {"injector": "R1", "producer": "P1", "tracer_mass": 10, "rate": 20}
    [row] = geoinject.tracer(path, **given | options)[["ti", "tp", "f"]].values.tolist()
    return row


LOGS = {
    "low header": (SETTINGS + "time (h),Li (ppb)\n" + samples("{h},{c}"), NAMED),
    "low aligned header": (SETTINGS + "time (h)   Li (ppb)\n" + samples("{h:<11}{c}"), NAMED),
    "late units": (
        "No,time,Li (ppb)\nMethod,clock,ICP\nLab,own,ALS\nUnits,h,\n" + samples("1,{h},{c}"),
        NAMED,
    ),
    "commented units": ("# h,ppb\ntime,Li\n" + samples("{h},{c}"), {}),
    "bracketed units": ("[h] [ppb]\ntime Li\n" + samples("{h} {c}"), NAMED),
    "units beside scratch": ("h,ppb,,Mass,10\ntime,Li,,Rate,20\n" + samples("{h},{c}"), NAMED),
    "detection limit": ("ID,time (h),Li (ppb)\nDetection limit,,0.1\n" + samples("S{h},{h},{c}"), NAMED),
    "summary": ("time (h),Li (ppb)\n" + samples("{h},{c}") + "\nMax,80\nN,13\n", NAMED),
    "settings": ("Mass,10,Rate,20\n\nElapsed_h;P1_ppb\n" + samples("{h};{c}"), {}),
    "well above": ("Well,P1\n\nElapsed_h,P1_ppb,Q_t/h\n" + samples("{h},{c},72"), {"rate": "Q"}),
    "date above": (
        "Date;1 May\nt;Li;Flow\nh;ppb;t/h\n" + samples("{h};{c};72"),
        {"time": "#1", "rate": None},
    ),
    "processing row": (
        "injector,time,Li,Flow\n,(h),(ppb),(t/h)\n,Smp,Smp,Smp\n" + samples("R1,{h},{c},72"),
        {"rate": None},
    ),
    "foreign clock": (
        "Datum;Uhrzeit;Li (ppb)\n" + samples("{at:%d.%m.%Y};{at:%H:%M};{c}"),
        {"time": "Datum", "injection_date": str(START)},
    ),
    "where by position": ("time (h),Li (ppb),Run\n" + samples("{h},{c},a\n{h},7,b"), {"where": {"#3": "a"}}),
}


@pytest.mark.parametrize("name", LOGS)
def test_a_log_is_read(save, name):
    text, options = LOGS[name]
    assert picks(save(text), **options) == pytest.approx(PICKS, rel=1e-4)


def test_units_apart_from_the_header_are_refused_until_they_are_given(save):
    path = save("h,ppb\n\ntime,Li\n" + samples("{h},{c}"))
    with pytest.raises(InputError, match=r'--column "time=#1 \(h\)"'):
        picks(path, **NAMED)
    with pytest.raises(InputError, match=r'--concentration "NAME \(ppb\)"'):
        picks(path, time="#1 (h)", concentration="Li")
    assert picks(path, time="#1 (h)", concentration="Li (ppb)") == pytest.approx(PICKS, rel=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        "well role x\n  (km)\nA injector 0\nB producer 0.3\n",
        "Well,P1\nSite A, north\nwell  role      x (km)\nA     injector  0\nB     producer  0.3\n",
        " [m]  [km]\nwell depth role x\nA 900 injector 0\nB 900 producer 0.3\n",
        " well | role | x (km)\n------+------+---\n A | injector | 0\n B | producer | 0.3\n2 rows listed\n",
    ],
)
def test_a_register_is_read(save, text):
    field = geoinject.read_field(save(text))
    assert field.wells == ("A", "B")
    assert field.well_data.get("x").tolist() == [0, 300]


def test_a_footnote_does_not_move_the_columns(save):
    text = (
        "notes      well  role      x (km)\n"
        "ok         A     injector  0\n"
        "deep, hot  B     producer  0.3\n"
        "Note: a, b; c, d\n"
        "Total  234\n"
    )
    with pytest.raises(InputError, match="row 5"):  # The second well is never called "hot  B".
        geoinject.read_field(save(text))
