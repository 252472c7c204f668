"""Some schedulers start a command with its standard streams closed."""

import shutil
import subprocess
import sys

import pytest

from geoinject import cli
from support import ARCS, DECKS, EXAMPLES, SOLVE, WELLS, needs_posix

pytestmark = needs_posix
ARGUMENTS = {
    "verify": ["figure8"],
    "examples": ["copies"],
    **{name: ["new.dat"] for name in ("lpin1", "lpin2", "lpin3", "qpin", "condat")},
    "hgen": [WELLS],
    "lgen": [WELLS],
    "run": ["a.dat", "a.dat", "--jobs", 2],
    "record": ["a.dat", "-o", "baseline.csv"],
    "link-flags": [],
    "solve": SOLVE[1:],
    "sweep": [WELLS, ARCS, "--injection", "90,100", "--production", 550, "--factors", "ti"],
    "tracer": [EXAMPLES / "made_up_curves.csv"],
}


def closed(redirections, folder, *arguments):
    shutil.copy(DECKS / "wairakei.dat", folder / "a.dat")
    line = ["sh", "-c", f'exec "$@" {redirections}', "sh", sys.executable, "-m", "geoinject", *arguments]
    return subprocess.run(list(map(str, line)), cwd=folder, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("name", cli.main.list_commands(None))
def test_every_command_ends_as_it_would_with_the_null_device(tmp_path, name):
    result = closed("<&- >&-", tmp_path, name, *ARGUMENTS[name])
    assert "Traceback" not in result.stderr
    assert result.returncode == (1 if "new.dat" in ARGUMENTS[name] else 0)


def test_results_that_go_nowhere_get_a_warning(tmp_path):
    assert "standard output is closed" in closed(">&-", tmp_path, "run", "a.dat").stderr
    assert closed(">&-", tmp_path, "run", "a.dat", "-o", "a.lst").stderr == ""
    assert closed(">/dev/null", tmp_path, "run", "a.dat").stderr == ""


def test_no_message_lands_among_the_results(tmp_path):
    expected = closed("", tmp_path, "run", "a.dat").stdout
    result = closed("<&- 2>&-", tmp_path, "run", "a.dat", "missing.dat")
    assert (result.returncode, result.stdout) == (1, expected)
    assert closed("<&- >&- 2>&-", tmp_path, "run", "a.dat", "missing.dat", "-o", "a.lst").returncode == 1
    assert (tmp_path / "a.lst").read_text() == expected
