"""The arguments and paths of Windows. The code that deals with them runs on any system."""

import json
import os
import shutil
from pathlib import Path

import click
import pytest

from geoinject import cli
from geoinject.cli import link
from support import DECKS, WELLS, command


@pytest.fixture(autouse=True)
def windows(tmp_path, monkeypatch):
    monkeypatch.setattr(cli, "_SHELL_EXPANDS_PATTERNS", False)
    monkeypatch.chdir(tmp_path)
    os.mkdir("old [2]")
    for name in ("run1.dat", "run2.dat", "run[1].dat", "old [2]/a b.dat"):
        shutil.copy(DECKS / "wairakei.dat", name)


@pytest.mark.parametrize(
    ("argument", "decks"),
    [
        ("run[1].dat", ["run[1].dat"]),
        ("*.dat", ["run1.dat", "run2.dat", "run[1].dat"]),
        ("run?.dat", ["run1.dat", "run2.dat"]),
        ("run[12].dat", ["run1.dat", "run2.dat"]),
        ("old [2]/*.dat", ["old [2]/a b.dat"]),
        ("**/a*.dat", ["old [2]/a b.dat"]),
        ("run[2].dat", []),
        ("*.deck", []),
    ],
)
def test_an_input_is_a_pattern_only_if_no_file_has_its_name(argument, decks):
    result = command("run", "--format", "json", argument)
    assert [Path(json.loads(line)["deck"]).as_posix() for line in result.stdout.splitlines()] == decks
    assert decks or f"{argument}: cannot read" in result.stderr


def test_an_output_or_a_value_is_never_a_pattern():
    Path("plan2.csv").write_text("mine")
    assert command("run", "-o", "plan[23].csv", "run1.dat").exit_code == 0
    assert (Path("plan2.csv").read_text(), Path("plan[23].csv").exists()) == ("mine", True)
    assert "Starting from" not in command("lpin3", "run[23].dat", typed="").stdout
    asked = "--injection", 100, "--production", 550, "--factors", "elevation"
    assert "*.dat" in command("solve", "--listing", WELLS, *asked, "--title", "*.dat").stdout


def test_click_is_told_to_expand_nothing(monkeypatch):
    monkeypatch.setattr(click.Group, "main", lambda self, **options: options)
    assert cli.main() == {"windows_expand_args": False}


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path / "old [2]"))
    assert command("run", "~/*.dat", "-o", "~/plan.csv").exit_code == 0
    assert (tmp_path / "old [2]" / "plan.csv").exists()


def test_powershell_gets_a_path_in_ascii_or_else_a_remedy(tmp_path, monkeypatch, capsys):
    (library := tmp_path / "José" / "env" / "libgeoinject.a").parent.mkdir(parents=True)
    library.touch()
    monkeypatch.chdir(tmp_path / "José")
    path = link._path_for_powershell(library)
    assert (str(path).isascii(), path.samefile(library), capsys.readouterr().err) == (True, True, "")
    monkeypatch.chdir(tmp_path)
    path = link._path_for_powershell(library)
    assert path.samefile(library)
    assert str(path).isascii() != ("OutputEncoding" in capsys.readouterr().err)
