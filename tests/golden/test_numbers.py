"""When a number in a golden file passes."""

import pytest

import geoinject
from geoinject.golden.agreement import InputNumber, agrees
from geoinject.golden.printed_numbers import NumberRule
from support import DECKS, command, deck_plan

pytestmark = pytest.mark.filterwarnings("ignore:.*came from the geoinject package")


@pytest.mark.parametrize(
    ("printed", "inside", "outside"),
    [
        # The thesis's format, in which zeros are padding.
        ("8.10E+01", [80.1, 81.99], [80.0, 82.0]),
        ("2.00E+01", [20.9], [21.1]),
        ("3.00E+02", [309], [311]),
        ("2.82E+01", [28.29], [28.31]),
        ("5.00E-02", [0.059], [0.061]),
        ("1.00E+00", [0.669], [0.3, 0.01, -1]),  # No digit agrees.
        ("0.00E+00", [0.0], [1e-300]),
        # Anywhere else, every digit counts.
        ("1.000000E+00", [0.9999996, 1.0000009], [0.01, 0.999999, 1.000001]),
        ("2.2000E+03", [2200.04], [2294.67, 2200.2]),
        ("2.20e+03", [2204], [2294.67]),
        ("2.2E+03", [2294.67], [2301]),
        ("2e3", [2090], [2294.67]),
        ("2295", [2294.5, 2295.9], [2294.4, 2296]),
        ("1", [0.6], [0.01, -1]),
        ("0.70", [0.695, 0.709], [0.694, 0.711]),
        ("-33", [-32.6, -33.9], [-32.4, 33]),
        ("+360", [360.9], [361]),
        ("1,540", [1540], [1541]),
        ("0.30000000000000004", [0.3], [0.300000000001]),
        ("0.01", [InputNumber(0.01)], [InputNumber(0.0101)]),
        ("at most 0.3", [0.1 + 0.2], [0.3001]),
        ("1e999", [], [1e300]),
        ("1e-999", [], [1e-300]),
        ("5", [], [float("nan"), float("inf")]),
    ],
)
def test_by_its_digits(printed, inside, outside):
    assert [value for value in inside + outside if agrees(printed, value)] == inside


@pytest.mark.parametrize(
    ("printed", "rule", "inside", "outside"),
    [
        ("8.10E+01", NumberRule(rounding="nearest"), [80.5, 81.5], [80.49, 81.51]),
        ("3.00E+02", NumberRule(rounding="nearest"), [295, 305], [294, 306]),
        ("1.27E+02", NumberRule(rounding="truncated"), [127.74], [127.4, 126.7, 128]),
        ("1.05E+01", NumberRule(rounding="twice"), [10.447], [10.44, 10.46, 10.553]),
        ("100", NumberRule(0.05), [95.1, 104.9], [94.9, 105.1]),
        ("1.00E+02", NumberRule(1e-9), [100.00000009], [100.0000002, 100.4]),
        ("0", NumberRule(0.05), [0.0], [1e-20]),
        ("100", NumberRule(0), [100.0], [100.000000001]),
        ("100", NumberRule(0.05), [InputNumber(101)], [InputNumber(110), float("nan")]),
        ("at least 100", NumberRule(0.05), [96, 1000], [94]),
        ("1e999", NumberRule(0.05), [], [1.0]),
    ],
)
def test_by_the_rule_in_its_row(printed, rule, inside, outside):
    assert [value for value in inside + outside if agrees(printed, value, rule)] == inside


def test_the_tolerance_column(tmp_path):
    """B is 2294.67."""
    rows = {
        "2300,0.01": "tolerance",
        "2300,1%": "tolerance",
        '2300,"0,01"': "tolerance",
        "2300,0.1%": "failed",
        "2295,1e-6": "failed",
        "2295,": "digits",
    }
    lines = ["deck,quantity,printed,Tolerance", *(f"wairakei,breakthrough_index,{row}" for row in rows)]
    (tmp_path / "a.csv").write_text("\n".join(lines), "utf-8")
    frame = geoinject.verify(golden=tmp_path).to_frame()
    assert list(frame.grade) == list(rows.values())
    assert frame.fault[3] == "the values differ by a relative 0.0023, and the tolerance is 0.001"


@pytest.mark.parametrize("cells", ["-1,", "nan,", "inf,", "loose,", ",up"])
def test_a_bad_rule_is_refused(tmp_path, cells):
    text = f"deck,quantity,printed,tolerance,rounding\nwairakei,breakthrough_index,1,{cells}\n"
    (tmp_path / "a.csv").write_text(text, "utf-8")
    with pytest.raises(geoinject.InputError, match=r"a\.csv, row 2, column (tolerance|rounding): '"):
        geoinject.verify(golden=tmp_path)


@pytest.mark.parametrize("deck", ["table25", "hypothetical_lpal1", "hypothetical_lpal3", "table29_run6"])
def test_a_coefficient_copied_from_the_listing_passes_or_gets_a_hint_that_works(tmp_path, deck):
    names = {well.well for well in deck_plan(deck).wells}
    copied, in_table = [], False
    for words in map(str.split, command("run", DECKS / f"{deck}.dat").stdout.splitlines()):
        in_table = "Coefficient" in words or (in_table and bool(words) and words[0] in names)
        if in_table and words[0] in names:
            copied.append(words[:2])

    def verify(quantities):
        rows = [f"{deck},{q},{well},{value}" for q, (well, value) in zip(quantities, copied, strict=True)]
        (tmp_path / "a.csv").write_text("\n".join(["deck,quantity,item,printed", *rows]), "utf-8")
        return geoinject.verify(golden=tmp_path)

    [case] = verify(["coefficient"] * len(copied)).to_dict()["cases"]
    faults = [cell["fault"] for cell in case["cells"]]
    assert any(faults)
    assert all("the listing's Coefficient" in fault for fault in faults if fault)
    report = verify([fault.split()[-1] if fault else "coefficient" for fault in faults])
    assert report.ok, report
