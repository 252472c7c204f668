"""What import-linter cannot see: the modules that a command really loads, and what a new method needs."""

import subprocess
import sys
import types
from dataclasses import replace

import pytest

import geoinject
from geoinject.methods import qpal
from geoinject.model.methods import METHODS, Method
from support import DECKS

HEAVY = {"pandas", "scipy", "matplotlib", "openpyxl", "xlrd", "jinja2", "numpy.random", "geoinject.extras"}
COMMAND = "from geoinject.cli import main; main()"


def modules_loaded(program, arguments, folder):
    """The names of the modules that a program has loaded when it ends. It must succeed."""
    (folder / "d.dat").write_bytes((DECKS / "wairakei.dat").read_bytes())
    report = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    result = subprocess.run(
        [sys.executable, "-c", f"{report}; {program}", *arguments],
        cwd=folder,
        input="run\n",
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    return set(result.stderr.split())


@pytest.mark.parametrize(
    "line",
    ["run d.dat", "run d.dat --format json", "run d.dat -o plans.csv", "lpin3 d.dat", "qpin d.dat", "verify"],
)
def test_the_1987_commands_load_no_extras(line, tmp_path):
    loaded = modules_loaded(COMMAND, line.split(), tmp_path)
    assert {"numpy", "click"} <= loaded
    assert not loaded & HEAVY


def test_a_deck_in_python_loads_no_extras(tmp_path):
    program = "import geoinject as g; p = g.read_deck('d.dat').solve(); p.listing(); g.write_deck(p, 'e.dat')"
    loaded = modules_loaded(program, [], tmp_path)
    assert "geoinject.legacy.listing" in loaded
    assert not loaded & HEAVY


def test_a_new_method_is_one_entry_and_one_module(monkeypatch, tmp_path):
    monkeypatch.setitem(METHODS, "seventh", Method("QPAL again", ("injection", "production")))
    monkeypatch.setitem(sys.modules, "geoinject.methods.seventh", types.SimpleNamespace(solve=qpal.solve))
    problem = replace(geoinject.read_deck(DECKS / "wairakei.dat"), method="seventh")
    geoinject.write_deck(problem, tmp_path / "d.dat")
    assert geoinject.read_deck(tmp_path / "d.dat").solve().listing().startswith("SEVENTH: QPAL again")
    plan = geoinject.solve(problem.field, injection=100, production=550, factors="ti", method="seventh")
    assert plan.breakthrough_index == pytest.approx(2294.67, abs=0.01)
