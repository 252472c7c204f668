"""Which deck a golden set runs, and that it says so."""

import csv
from pathlib import Path

import pytest

import geoinject
from support import DECKS, command, needs_posix

pytestmark = pytest.mark.filterwarnings("ignore:.*came from the geoinject package")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def verify(deck, files, *cases):
    """Check one row for `deck`, after copying a deck to each of the files."""
    for file in map(Path, files):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes((DECKS / "wairakei.dat").read_bytes())
    Path("golden").mkdir(exist_ok=True)
    with open("golden/a.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("deck", "quantity", "printed"), (deck, "injection", "at least 1")])
    return geoinject.verify(cases, golden="golden")


@pytest.mark.parametrize(
    ("deck", "run", "others"),
    [
        ("wairakei", ["golden/decks/wairakei.dat"], ["legacy_inputs/wairakei.dat"]),
        ("wairakei.dat", ["golden/a/b/Wairakei.DECK"], []),
        ("wairakei", ["golden/wairakei.dat"], ["golden/old/wairakei.dat"]),
        ("wairakei", ["golden/legacy_inputs/wairakei.dat"], ["golden/old/wairakei.dat"]),
        ("wairakei", ["legacy_inputs/wairakei.dat"], ["golden/x.dat"]),
        ("wairakei", ["<package>/legacy_inputs/wairakei.dat"], ["golden/x.dat"]),
        ("decks/x.dat", ["golden/decks/x.dat"], ["golden/x.dat"]),
        ("decks/x", ["golden/decks/x.dat"], ["golden/x.dat"]),
        ("decks\\x.dat", ["golden/decks/x.dat"], []),
        ("../decks/x.dat", ["decks/x.dat"], []),
        ("y.deck", ["golden/y.deck"], ["golden/y.dat"]),
        ("y.dat", ["golden/y.dat"], ["golden/y.deck"]),
        ("y.deck", ["golden/decks/y.deck"], ["golden/decks/y.dat"]),
        ("Z.DAT", ["golden/Z.DAT"], []),
        ("x.txt", ["golden/x.txt"], []),
        ("run.1", ["golden/run.1.dat"], ["golden/run.dat"]),
        ("my field", ["golden/my field.dat"], ["golden/my.dat", "golden/field.dat"]),
        ("my field with injection=50", ["golden/my field.dat"], []),
        ("a with b=1", ["golden/a with b=1.dat"], ["golden/a.dat"]),
        ("run[1]", ["golden/run[1].dat"], ["golden/run1.dat"]),
        ("x decks/y.deck", ["golden/x.dat", "golden/decks/y.deck"], []),
        ("*", ["golden/a/x.dat", "golden/b/x.dat", "golden/y.deck"], ["legacy_inputs/z.dat"]),
        ("*.dat", ["legacy_inputs/z.dat"], []),
        ("table3*", ["golden/table3.dat"], []),
        ("table26_q5?", ["<package>/legacy_inputs/table26_q50.dat"], ["golden/x.dat"]),
        ("../my decks/*.dat", ["my decks/x.dat", "my decks/y.dat"], ["golden/z.dat"]),
        ("*/x.dat", ["golden/a/x.dat", "golden/b/x.dat"], ["golden/a/y.dat"]),
    ],
)
def test_the_files_that_are_run(deck, run, others):
    report = verify(deck, [file for file in run + others if not file.startswith("<")])
    assert report.ok, report
    assert [each["file"] for each in report.to_dict()["decks"]] == run
    assert str(report).endswith("\n  ".join(["Decks that were run:", *run]))
    assert ("came from the geoinject package" in str(report)) == run[0].startswith("<")


@pytest.mark.parametrize(
    ("deck", "files", "fault"),
    [
        ("*", [], "there is no deck '*'"),
        ("decks/wairakei.dat", ["golden/wairakei.dat"], "there is no deck 'decks/wairakei.dat'"),
        ("x lost", ["golden/x.dat"], "there is no deck 'lost'"),
        ("wairakei", ["golden/a/wairakei.dat", "golden/b/wairakei.dat"], "could be any of golden/a/"),
        ("y", ["golden/y.dat", "golden/y.deck"], "could be any of golden/y.dat, golden/y.deck"),
        ("x" * 5000, [], "there is no deck"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_no_other_deck_stands_in(deck, files, fault):
    report = verify(deck, files)
    assert not report.ok
    assert fault in report.to_frame().fault[0]


def test_a_changed_copy_of_a_packaged_deck_fails():
    Path("golden/decks").mkdir(parents=True)
    text = (DECKS / "wairakei.dat").read_text("utf-8")
    Path("golden/decks/wairakei.dat").write_text(text.replace("\n100. ", "\n101. "), "utf-8")
    Path("golden/a.csv").write_text("deck,quantity,item,printed\nwairakei,rate,WK-107,10\n", "utf-8")
    result = command("verify", "--golden", "golden")
    assert result.exit_code == 1
    assert "golden/decks/wairakei.dat" in result.stdout


@needs_posix
def test_a_linked_folder_of_decks_is_searched():
    Path("golden").mkdir()
    Path("golden/decks").symlink_to("../elsewhere")
    [deck] = verify("wairakei", ["elsewhere/wairakei.dat"]).to_dict()["decks"]
    assert deck == {"file": "golden/decks/wairakei.dat", "packaged": False}


@pytest.mark.parametrize("name", ["a", "A", "x", "x.dat", "golden/decks/x.dat"])
def test_a_case_or_a_deck_can_be_asked_for(name):
    assert verify("decks/x", ["golden/decks/x.dat"], name).to_dict()["checks"] == 1


def test_one_deck_of_the_thesis_can_be_replaced(copy):
    """The other decks then come from the package, and are still checked whole."""
    (copy.parent / DECKS.name / "table26_q50.dat").rename(copy / "table26_q50.dat")
    (copy.parent / DECKS.name).rename("unused")
    report = geoinject.verify(golden=copy)
    assert report.ok, report
    assert [deck["file"] for deck in report.to_dict()["decks"] if not deck["packaged"]] == [
        (copy / "table26_q50.dat").as_posix()
    ]
