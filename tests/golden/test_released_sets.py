"""The golden sets that earlier releases copied out still pass, whole.

Each archive in releases/ was made by `git archive RELEASE golden_outputs legacy_inputs | xz`, and is never
changed.
"""

import tarfile
from pathlib import Path

import pytest

import geoinject

ROWS_AND_ERRATA = {"eaa3606": (731, 41), "e0db277": (1433, 42)}


@pytest.mark.parametrize("with_decks", [True, False], ids=["with its decks", "on the packaged decks"])
@pytest.mark.parametrize("release", ROWS_AND_ERRATA)
def test_the_set_passes(tmp_path, release, with_decks):
    with tarfile.open(Path(__file__).parent / "releases" / f"{release}.tar.xz") as archive:
        for member in archive:
            if member.isfile() and (with_decks or member.name.startswith("golden_outputs")):
                (tmp_path / member.name).parent.mkdir(exist_ok=True)
                (tmp_path / member.name).write_bytes(archive.extractfile(member).read())
    report = geoinject.verify(golden=tmp_path / "golden_outputs")
    assert report.ok, report
    data = report.to_dict()
    assert (data["checks"], data["errata"]) == ROWS_AND_ERRATA[release]
    assert data["rounding"] == {"correct": 215, "exceptions": 6, "every_digit": 152}
    assert {deck["packaged"] for deck in data["decks"]} == {not with_decks}
