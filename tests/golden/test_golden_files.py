"""Golden files as editors and spreadsheets save them."""

import json
import subprocess
import sys

import pytest

import geoinject
from support import command

pytestmark = pytest.mark.filterwarnings("ignore:.*came from the geoinject package")

PLAIN = "row,deck,quantity,item,printed\na b,wairakei,rate,WK-107,10\n,wairakei,injectors,,107 b; 101; 80\n"
SEMICOLONS = (
    'row;deck;quantity;item;printed\na b;wairakei;rate;WK-107;10\n;wairakei;injectors;;"107 b; 101; 80"\n'
)
PLAIN_FORMS = {
    "as it is": PLAIN.encode(),
    "from Excel": PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": PLAIN.encode("utf-16"),
    "capitals and spaces": PLAIN.replace("deck,quantity", "Deck , QUANTITY").replace(",", ", ").encode(),
    "a quantity with a capital": PLAIN.replace("rate", "Rate").encode(),
    "empty rows": PLAIN.replace("\n", "\n\n,,,,\n").encode(),
    "a column of remarks": PLAIN.replace("\n", ",why\n").encode(),
    "a wrapped cell": PLAIN.replace("a b", '"a\nb"').encode(),
    "a no-break space": PLAIN.replace("107 b", "107\xa0b").encode("cp1252"),
}
OTHER_FORMS = {
    "semicolons": SEMICOLONS.encode(),
    "tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "a title": f"Our field\n\n{PLAIN}".encode(),
    "a declared delimiter": f"sep=;\n{SEMICOLONS}".encode(),
    "a note in a header": PLAIN.replace("item", "Item (well)").encode(),
    "a text that Excel protects": PLAIN.replace("WK-107", '="WK-107"').encode(),
}


@pytest.mark.parametrize("form", [*PLAIN_FORMS, *OTHER_FORMS])
def test_every_form_gives_the_same_cells(tmp_path, form):
    (tmp_path / "a.csv").write_bytes((PLAIN_FORMS | OTHER_FORMS)[form])
    [case] = json.loads(command("verify", "--golden", tmp_path, "--format", "json").stdout)["cases"]
    assert [(cell["row"], cell["item"], cell["printed"], cell["outcome"]) for cell in case["cells"]] == [
        ("a b", "WK-107", "10", "reproduced"),
        ("", "", "107 b; 101; 80", "reproduced"),
    ]


def test_plain_files_need_nothing_from_the_extras(tmp_path):
    for number, data in enumerate(PLAIN_FORMS.values()):
        (tmp_path / f"{number}.csv").write_bytes(data)
    program = "import sys; sys.modules['geoinject.extras'] = None; from geoinject.cli import main; main()"
    for options in ([], ["--golden", tmp_path]):
        result = subprocess.run(
            [sys.executable, "-c", program, "verify", *options], capture_output=True, timeout=300
        )
        assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the file is empty"),
        ("deck,quantity,item,printed\n", "there is no row under the header"),
        ("deck,quantity,item,value\nwairakei,rate,WK-107,10\n", "the column printed is missing"),
        ("deck,quantity,item,printed\nwairakei,rate,WK-107,\n", "row 2, column printed: the cell is empty"),
        ("deck,quantity,item,printed\nwairakei,rate,WK-107,1,540\n", "row 2"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(tmp_path, text, message):
    (tmp_path / "a.csv").write_text(text, "utf-8")
    result = command("verify", "--golden", tmp_path)
    assert result.exit_code == 1
    assert message in result.stderr
    assert "a.csv" in result.stderr


def verify_row(folder, row):
    (folder / "a.csv").write_text(f"deck,quantity,item,printed,tolerance\nwairakei,{row}\n")
    return geoinject.verify(golden=folder)


@pytest.mark.parametrize("tolerance", ["1", "2", "100%"])
def test_a_tolerance_that_would_pass_anything_is_refused(tmp_path, tolerance):
    with pytest.raises(geoinject.InputError, match=r"row 2, column tolerance: .* write 2% or 0\.02"):
        verify_row(tmp_path, f"breakthrough_index,,1000,{tolerance}")


@pytest.mark.parametrize(("printed", "ok"), [("2.294673D+03", True), ("2.29d3", True), ("2.20D+03", False)])
def test_a_number_may_have_fortrans_d_exponent(tmp_path, printed, ok):
    assert verify_row(tmp_path, f"breakthrough_index,,{printed},").ok == ok


def test_a_list_without_semicolons_gets_a_hint(tmp_path):
    assert "semicolons" in str(verify_row(tmp_path, "shut,,WK-24 WK-48 WK-116 WK-121,"))


def test_even_the_one_line_report_says_that_a_packaged_deck_was_run(tmp_path):
    assert "came from the geoinject package" in repr(verify_row(tmp_path, "rate,WK-107,10,"))
