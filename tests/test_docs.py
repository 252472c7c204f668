"""The examples in the manual give the output that it shows, and its links lead somewhere."""

import doctest
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

from geoinject.golden.agreement import TOLERANCE
from support import ROOT, command, needs_posix

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@needs_posix
@pytest.mark.filterwarnings("ignore:.*lower bound")
@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "(?:console|pycon)")], ids=lambda page: page.name
)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("COLUMNS", "80")
    command("examples", ".")
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
            line, _, shown = example.partition("\n")
            result = subprocess.run(
                line, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
            )
            printed = re.sub(" +$", "", result.stdout, flags=re.MULTILINE)  # A prompt ends in a space.
            pattern = re.escape(shown).replace(re.escape("...\n"), "(?:.*\n)*")  # Any number of lines.
            assert result.returncode == 0, f"$ {line}\n{printed}"
            assert re.fullmatch(pattern, printed), f"$ {line}\n{printed}"
    for block in blocks(page, "pycon"):
        test = doctest.DocTestParser().get_doctest(block, {}, page.name, None, 0)
        assert doctest.DocTestRunner().run(test).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_the_manual_states_the_tolerance_that_verify_uses():
    assert TOLERANCE in (ROOT / "docs" / "fidelity.md").read_text(encoding="utf-8").replace("\n> ", " ")


def test_the_manual_has_the_conclusions_that_the_runs_give():
    table = runpy.run_path(ROOT / "scripts" / "conclusions.py")["table"]()
    assert table in (ROOT / "docs" / "fidelity.md").read_text(encoding="utf-8")
