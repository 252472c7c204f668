"""The golden sets that earlier releases copied out still pass, whole.

Each archive in releases/ was made by `git archive RELEASE golden_outputs legacy_inputs | xz`, and is never
changed. 9ca49af-baseline.tar.xz holds six decks, and the baseline that that release recorded of them.
"""

import tarfile
from pathlib import Path

import pytest

import geoinject

ROWS_AND_ERRATA = {"eaa3606": (731, 41), "e0db277": (1433, 42), "9ca49af": (1433, 40)}
pytestmark = pytest.mark.filterwarnings("error")  # An unchanged set passes with no warning.


def unpack(name, folder, start=""):
    with tarfile.open(Path(__file__).parent / "releases" / f"{name}.tar.xz") as archive:
        for member in archive:
            if member.isfile() and member.name.startswith(start):
                (folder / member.name).parent.mkdir(exist_ok=True)
                (folder / member.name).write_bytes(archive.extractfile(member).read())


@pytest.mark.parametrize("with_decks", [True, False], ids=["with its decks", "on the packaged decks"])
@pytest.mark.parametrize("release", ROWS_AND_ERRATA)
def test_the_set_passes(tmp_path, release, with_decks):
    unpack(release, tmp_path, "" if with_decks else "golden_outputs")
    report = geoinject.verify(golden=tmp_path / "golden_outputs")
    assert report.ok, report
    data = report.to_dict()
    assert (data["checks"], data["errata"]) == ROWS_AND_ERRATA[release]
    assert data["rounding"] == {"correct": 215, "exceptions": 6, "every_digit": 152}
    assert {deck["packaged"] for deck in data["decks"]} == {not with_decks}


def test_an_old_baseline_passes_says_what_it_lacks_and_can_be_renewed(tmp_path):
    unpack("9ca49af-baseline", tmp_path)
    report = geoinject.verify(golden=tmp_path / "golden")
    assert report.ok, report
    assert report.to_dict()["checks"] == 86
    assert "does not guard the decks' inputs" in " ".join(str(report).split())

    deck = tmp_path / "decks" / "wairakei.dat"
    deck.write_text(deck.read_text("utf-8").replace("\n100. ", "\n101. "), "utf-8")
    assert not geoinject.verify(golden=tmp_path / "golden").ok
    geoinject.record(tmp_path / "decks", tmp_path / "golden" / "baseline.csv")
    report = geoinject.verify(golden=tmp_path / "golden")
    assert report.ok
    assert "does not guard" not in " ".join(str(report).split())
