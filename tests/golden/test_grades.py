"""The grade of each cell, and the picture of them."""

import csv
import json
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal
from xml.etree import ElementTree

import pytest

from geoinject.golden.agreement import agrees, grade_agreement
from geoinject.golden.checks import GRADES
from geoinject.golden.replay import Replay
from support import GOLDEN, ROOT, command

CHECKS = Replay(GOLDEN).checks()


@pytest.mark.parametrize(
    ("printed", "value", "grade", "digits"),
    [
        ("3.12E+02", 311.82, "digits", 3),
        ("1.27E+02", 127.74, "digits", 3),
        ("8.10E+01", 81.06, "digits", 3),
        ("2.35E+01", 23.45, "digits", 3),
        ("1.00E+01", 9.996, "digits", 3),
        ("0.70", 0.695, "digits", 2),
        ("-33", -33.9, "digits", 2),
        ("1,540", 1540, "digits", 4),
        ("0.00E+00", 0.0, "digits", None),
        ("at most 4", 3, "digits", None),
        ("8.10E+01", 81.1, "coarse", 2),
        ("2.60E+01", 26.93, "coarse", 2),
        ("1.05E+01", 10.447, "coarse", 2),
        ("1.00E+00", 0.669, "coarse", 1),
    ],
)
def test_closeness(printed, value, grade, digits):
    assert agrees(printed, value)
    assert grade_agreement(printed, value) == (grade, digits)


def test_no_cell_falls_to_a_worse_grade():
    """grades.csv is a record of our own: each result that has less than the best grade."""
    with open(ROOT / "tests" / "golden" / "grades.csv", encoding="utf-8") as file:
        worst = {tuple(row[:4]): (GRADES.index(row[4]), -int(row[5] or 0)) for row in [*csv.reader(file)][1:]}
    results = [check for check in CHECKS if check.grade != "input"]
    assert len(results) >= 579
    for check in results:
        place = check.cell.case, check.cell.row, check.cell.column, check.cell.item
        assert (GRADES.index(check.grade), -(check.digits or 0)) <= worst.get(place, (0, 0)), check


def test_a_coefficient_that_moves_by_less_than_a_unit_fails(copy):
    deck = copy.parent / "legacy_inputs" / "table29_run2.dat"
    deck.write_text(deck.read_text("utf-8").replace("0.4 ", "0.39 "), "utf-8")
    [before], [after] = (
        [c for c in checks if (c.cell.deck, c.cell.item) == ("table29_run2", "24")]
        for checks in (CHECKS, Replay(copy).checks(["table29"]))
    )
    assert abs(float(after.computed) - float(after.cell.printed)) < 1
    assert (before.grade, after.grade) == ("digits", "failed")


def test_the_coefficients_against_plain_rounding():
    printed = [c for c in CHECKS if c.cell.is_table_coefficient and c.outcome == "reproduced"]
    for check in printed:
        long = f"{float(check.computed):.8E}"
        rounded, cut = f"{float(check.computed) * (1 + 1e-9):.2E}", long[:4] + long[-4:]
        assert (check.grade == "digits") == (check.cell.printed in (rounded, cut))
    assert Counter(check.grade for check in printed) == {"digits": 152, "coarse": 69}


def test_the_coefficients_against_rounding_to_the_digits_that_were_kept():
    """Each is held to correct rounding, but for the six that the golden files name."""
    exceptions = []
    for check in CHECKS:
        if check.cell.is_table_coefficient and check.outcome == "reproduced":
            printed = Decimal(check.cell.printed).normalize()  # This drops the zeros of the padding.
            ours = Decimal(check.computed).quantize(printed, ROUND_HALF_UP)
            rounded = ours == printed
            assert (check.cell.rule.rounding == "nearest") == check.rounded == rounded
            if not rounded:
                exceptions.append(f"{check.cell.deck} {check.cell.item}")
    assert exceptions == [
        *("table27_q650 107", "table27_q600 80", "table29_run5 101"),
        *("table29_run7 107", "table29_run7 80", "table29_run7 101"),
    ]


def test_echoes_are_no_results():
    echoes = Counter((c.cell.case, c.cell.quantity) for c in CHECKS if c.grade == "input")
    assert echoes["table25", "scaled_coefficient"] == 5
    assert not [c for c in CHECKS if c.cell.quantity in ("name", "max_rate", "input") and c.grade == "digits"]
    assert [c.grade for c in CHECKS if c.cell.quantity == "chosen" and c.cell.case != "section5"] == [
        "digits"
    ] * 7


def test_the_grades_of_a_users_set(tmp_path):
    rows = {
        "wairakei,rate,WK-107,10": ("digits", "reproduced"),
        "wairakei,breakthrough_index,,2.30E+03": ("coarse", "reproduced"),
        'table28_q500_qpal,curtailed,,"116 a; 76 a; 121 a; 103 a; 108 a; 74 b,d"': (
            "equivalent",
            "reproduced",
        ),
        "wairakei,injection,,100": ("input", "reproduced"),
        "wairakei,rate,WK-80,5": ("erratum", "erratum"),
        "wairakei,rate,WK-101,4": ("unexplained", "erratum"),
        "wairakei,rate,WK-24,1": ("failed", "failed"),
    }
    (tmp_path / "a.csv").write_text("\n".join(["deck,quantity,item,printed", *rows, ""]), "utf-8")
    (tmp_path / "errata.csv").write_text(
        "case,item,printed,reading,certainty,evidence\na,WK-80,5,50,,why\na,WK-101,4,40,Guess,why\n", "utf-8"
    )
    [case] = json.loads(command("verify", "--golden", tmp_path, "--format", "json").stdout)["cases"]
    assert [(cell["grade"], cell["outcome"]) for cell in case["cells"]] == list(rows.values())
    assert [cell["digits"] for cell in case["cells"][:2]] == [2, 2]


def test_the_picture_names_every_mismatch(tmp_path):
    assert command("verify", "--plot", tmp_path / "a.svg").exit_code == 0
    text = " ".join(" ".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext()).split())
    for words in (
        "coarse (69)",
        "unexplained (5)",
        "Table 29, run 6 wells 76, 74, 108, 103",
        "run 5 well 80",
    ):
        assert words in text
    assert text.count("Table 2") == 9


def test_pictures_of_little_or_nothing(tmp_path):
    result = command("verify", "figure8", "--plot", tmp_path / "a.png")
    assert (result.exit_code, "no cost coefficient" in result.stderr) == (1, True)
    for status, printed in enumerate(["0", "7"]):
        (tmp_path / "a.csv").write_text(
            f"deck,quantity,item,printed\ntable29_run3,coefficient,101,{printed}\n", "utf-8"
        )
        assert (
            command("verify", "--golden", tmp_path, "--plot", tmp_path / f"{status}.png").exit_code == status
        )
        assert (tmp_path / f"{status}.png").exists()
