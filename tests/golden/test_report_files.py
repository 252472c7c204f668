"""The report as a page, a table and JSON."""

import csv
import json
import re
import shutil
from html.parser import HTMLParser
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import geoinject
from support import DECKS, command

HOSTILE = '<script>alert("x")</script>{{ 7*7 }}&amp;'


class Page(HTMLParser):
    """A page's tags, and its text by the id of the innermost section or note."""

    def __init__(self, path):
        super().__init__()
        self.source = Path(path).read_text("utf-8")
        self.tags, self.texts, self._ids = [], {}, [("", "")]
        self.feed(self.source)
        self.text = " ".join(" ".join(self.texts.values()).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag in ("th", "td"):
            self.handle_data(" ")
        if "id" in dict(attributes):
            self._ids.append((tag, dict(attributes)["id"]))

    def handle_endtag(self, tag):
        if self._ids[-1][0] == tag:
            self._ids.pop()

    def handle_data(self, data):
        self.texts[self._ids[-1][1]] = self.texts.get(self._ids[-1][1], "") + data

    def section(self, name):
        return " ".join(self.texts[name].split())


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def thesis(tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "report.html"
    result = command("verify", "-o", path)
    assert (result.exit_code, result.stdout[:7]) == (0, "PASSED:")
    return Page(path)


def test_the_page_needs_no_other_file(thesis):
    ids = [attributes["id"] for _, attributes in thesis.tags if "id" in attributes]
    assert len(ids) == len(set(ids))
    assert not {tag for tag, _ in thesis.tags} & {"script", "link", "iframe"}
    assert not re.search(r"url\(|@import|https?:", thesis.source)
    assert [a["src"][:15] for _, a in thesis.tags if "src" in a] == ["data:image/png;"]
    assert {a["href"] for _, a in thesis.tags if "href" in a} <= {f"#{name}" for name in ids}


def test_it_opens_with_the_verdict_the_caveat_and_what_was_run(thesis):
    opening = (
        rf"PASSED: with a few.*What was fitted.*geoinject {geoinject.__version__}.*Platform.*compiler\w+ \d"
    )
    assert re.search(opening, thesis.section(""))


def test_each_table_has_its_own_shape_and_each_erratum_its_evidence(thesis):
    assert "140 140 · 107 101 80 ✓ 107 8.10E+01 81.06 ✓ 101 2.00E+01 20.451 ≈" in thesis.section("table26")
    assert "WK-80 WK-101 WK-107 WK-18 +365 365 ✓ +360 360 ✓ +391 391 ✓ WK-22" in thesis.section("table23")
    number = re.search(r"5\.86E\+02 582\.85 E(\d+)", thesis.section("table29"))[1]
    assert "force 582 or 583" in thesis.section(f"table29-{number}")
    for cell in geoinject.verify().to_frame().dropna(subset="evidence").itertuples():
        assert cell.evidence in thesis.text


def test_it_has_the_conclusions_and_every_listing(thesis):
    assert thesis.section("conclusions").count("False") == 2
    assert thesis.text.count("Fieldwide breakthrough index B") == len(list(DECKS.iterdir()))


def test_the_listings_of_a_page_as_printed_are_as_printed():
    geoinject.verify("table29_run5", as_printed=True).save("a.html")
    assert "Elevation scale S (per m) 0.01 " in Page("a.html").text


def users_set():
    Path("decks").mkdir()
    for name in ("a", "b &amp; c"):
        text = (DECKS / "wairakei.dat").read_text("utf-8").replace("WK-107", HOSTILE)
        Path(f"decks/{name}.dat").write_text(re.sub("\n.*", f"\n'{HOSTILE}'", text, count=1), "utf-8")
    geoinject.record("decks", "golden/baseline.csv")
    deck = Path("decks/b &amp; c.dat")
    deck.write_text(deck.read_text("utf-8").replace("\n100. ", "\n101. "), "utf-8")


def test_a_users_page_has_the_failures_first_and_text_stays_text():
    users_set()
    assert command("verify", "--golden", "golden", "-o", "a.html").exit_code == 1
    page = Page("a.html")
    assert not re.search("thesis|lovekin|1987", page.source, re.IGNORECASE)
    assert "script" not in {tag for tag, _ in page.tags}
    assert page.section("failures").startswith("What failed ../decks/b &amp; c.dat: the deck changed")
    assert f"rate of {HOSTILE} is 11, not 10" in page.section("failures")
    assert page.section("cells").index("b &amp; c.dat") < page.section("cells").index("a.dat")
    assert HOSTILE in page.section("deck-1")


def test_a_deck_that_changes_after_its_check_gets_no_listing():
    users_set()
    report = geoinject.verify(golden="golden")
    shutil.copy(DECKS / "table25.dat", "decks/a.dat")
    report.save(Path("a.html"))
    assert "has changed since it was checked" in Page("a.html").section("deck-1")


def test_the_tables_and_the_json():
    report = geoinject.verify("table29")
    frame = report.to_frame()
    for name in ("a.csv", "a.xlsx", "a.json"):
        report.save(name)
        assert command("verify", "table29", "-o", name).exit_code == 0
    assert Path("a.json").read_text("utf-8") == command("verify", "table29", "--format", "json").stdout
    for table in (
        pd.read_csv("a.csv", dtype={"printed": str}),
        pd.read_excel("a.xlsx", dtype={"printed": str}),
    ):
        assert list(table.columns) == list(frame.columns)
        assert (list(table.printed), list(table.grade)) == (list(frame.printed), list(frame.grade))
        assert list(table.relative_difference) == pytest.approx(list(frame.relative_difference), nan_ok=True)
    cells = {
        cell["printed"]: cell for cell in json.loads(Path("a.json").read_text("utf-8"))["cases"][0]["cells"]
    }
    assert cells["5.86E+02"]["relative_difference"] == pytest.approx(582.85 / 586 - 1, rel=1e-2)
    assert [cells[text]["relative_difference"] for text in ("0.00E+00", "107 b; 80; 101")] == [None, None]


def test_no_text_becomes_a_formula():
    Path("golden").mkdir()
    shutil.copy(DECKS / "wairakei.dat", "golden")
    Path("golden/a.csv").write_text("row,deck,quantity,printed\n=1+1,wairakei,status,local\n", "utf-8")
    for name in ("a.csv", "a.xlsx"):
        geoinject.verify(golden="golden").save(name)
    with open("a.csv", encoding="utf-8", newline="") as file:
        assert next(csv.DictReader(file))["row"] == "'=1+1"
    cell = openpyxl.load_workbook("a.xlsx")["cells"]["C2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("golden/baseline.csv", "is an input"),
        ("golden/report.csv", "would be read as a golden file"),
        ("report.pdf", "must end in .html"),
        ("nowhere/report.html", "its folder does not exist"),
    ],
)
def test_a_name_that_would_do_harm_is_refused(path, words):
    users_set()
    result = command("verify", "--golden", "golden", "-o", path)
    assert (result.exit_code, result.stdout, words in result.stderr) == (1, "", True)
    with pytest.raises(geoinject.InputError, match=words):
        geoinject.verify(golden="golden").save(path)
