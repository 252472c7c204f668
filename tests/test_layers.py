"""What import-linter cannot see: the modules that a command really loads, and what a new method needs."""

import subprocess
import sys
import types
from dataclasses import replace

import pytest

import geoinject
from geoinject import methods
from geoinject.extras.advice.report import report
from geoinject.legacy.deck import parse_deck
from geoinject.legacy.listing import listing
from geoinject.legacy.saving import deck_text
from geoinject.methods import qpal
from geoinject.model.methods import METHODS, Method
from support import DECKS


@pytest.mark.parametrize(
    "arguments",
    [["run", "d.dat"], ["run", "d.dat", "--format", "json"], ["lpin3", "d.dat"], ["verify", "figure8"]],
)
def test_the_1987_commands_run_without_the_other_folders(arguments, tmp_path):
    (tmp_path / "d.dat").write_bytes((DECKS / "wairakei.dat").read_bytes())
    absent = [f"geoinject.extras.{name}" for name in ("curves", "advice", "pictures")]
    program = (
        f"import sys; sys.modules.update(dict.fromkeys({absent})); from geoinject.cli import main; main()"
    )
    result = subprocess.run(
        [sys.executable, "-c", program, *arguments],
        cwd=tmp_path,
        input="run\n",
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr


def test_a_new_method_is_one_entry_and_one_module(monkeypatch):
    monkeypatch.setitem(METHODS, "seventh", Method("QPAL again", ("injection", "production")))
    monkeypatch.setitem(sys.modules, "geoinject.methods.seventh", types.SimpleNamespace(solve=qpal.solve))
    problem = replace(geoinject.read_deck(DECKS / "wairakei.dat"), method="seventh")
    plan = methods.run(parse_deck(deck_text(problem), "deck"))
    assert listing(plan).startswith("SEVENTH: QPAL again")
    assert "Method: seventh" in report(plan)
