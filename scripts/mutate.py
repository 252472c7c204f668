"""Puts small faults into the Fortran, one at a time, and sees whether `geoinject verify` catches each.

    python scripts/mutate.py [FAULTS_FOR_EACH_FILE]

The faults are made by rule and picked by a hash, so nobody chose them. Each is compiled into a copy of the
core, and every shipped deck is run with it. The exit status is 1 if `verify` passes with a fault that changes
a result. docs/fidelity.md gives the score.
"""

import hashlib
import json
import math
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("programs", "standins", "solvers")
CAUGHT, MISSED = "caught", "MISSED"
STOPPED = "caught, as verify stops with an error, crashes or never ends"
AS_GOOD = "changes only the route, or the pick among tied plans"
NO_CHANGE = "changes nothing in any shipped deck"
_SECONDS = 60
_RULES = {
    "sign": [(r" \+ ", " - "), (r" - ", " + "), (r"\.LT\.", ".GT."), (r"\.GT\.", ".LT.")],
    "index": [(r"(?<=\w\()[IJK](?=[,)])", "1"), (r"(?<=,)[IJK](?=\))", "1")],
    "constant": [(r"\b([1-9])D0\b", r"\1.000001D0"), (r"(?<= )0D0\b", "1D-6")],
    "dropped term": [(r"(?<=[\w)])\*\w+(\([\w,+-]+\))?(?![\w(*])", ""), (r" \+ \w+(\([\w,+-]+\))?$", "")],
}
_NOT_EXECUTED = re.compile(r"\s+(SUBROUTINE|INTEGER|DOUBLE|LOGICAL|REAL|IMPLICIT|INCLUDE|EXTERNAL)\b")
# What runs in a process of its own, with the faulty core in place of the installed one.
_TRIAL = """
import importlib.util, json, sys
spec = importlib.util.spec_from_file_location("geoinject._core", sys.argv[1])
sys.modules["geoinject._core"] = importlib.util.module_from_spec(spec)
import geoinject
from geoinject.shipped import DECKS
passed, plans = geoinject.verify().ok, []
print("passed" if passed else "failed", flush=True)
for deck in sorted(DECKS.glob("*.dat")) if passed else []:
    plan = geoinject.read_deck(deck).solve()
    plans.append({**plan.to_dict(), "arc costs": plan.network.cost.tolist(), "listing": plan.listing()})
print(json.dumps(plans))
"""


class Fault(NamedTuple):
    file: str
    line: int
    kind: str
    text: str
    """What the line becomes."""


def possible_faults(file: str) -> Iterator[Fault]:
    """Every fault that the rules can make in one file."""
    is_executed = False
    for number, line in enumerate((ROOT / file).read_text("ascii").splitlines(), 1):
        if not line.strip() or line.startswith("C"):
            continue
        if line[5] == " ":  # A continuation line is of the same kind as the line before it.
            is_executed = not _NOT_EXECUTED.match(line)
        for kind, rules in _RULES.items() if is_executed else ():
            for pattern, replacement in rules:
                text = re.sub(pattern, replacement, line, count=1)
                if text != line and len(text) <= 72:
                    yield Fault(file, number, kind, text)


def picked_faults(each_file: int) -> list[Fault]:
    """The same few faults of each file on every machine, and mostly the same after the file is edited."""
    files = [path for folder in FOLDERS for path in sorted((ROOT / "fortran" / folder).glob("*.f"))]
    picked = []
    for path in files:
        faults = possible_faults(path.relative_to(ROOT).as_posix())
        # The shipped decks reach nearly all of the programs, and only a part of the solvers.
        count = each_file if path.parent.name == "solvers" else 4 * each_file
        picked += sorted(sorted(faults, key=lambda f: hashlib.sha256(f.text.encode()).digest())[:count])
    return picked


class Core:
    """A copy of the project, in which the core can be built with one fault at a time."""

    def __init__(self, folder: Path) -> None:
        self._source, self._build = folder / "source", folder / "build"
        ignored = shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "docs", "tests")
        shutil.copytree(ROOT, self._source, ignore=ignored)
        self._module = "_core" + sysconfig.get_config_var("EXT_SUFFIX")
        self._run(
            "meson", "setup", "-Doptimization=0", str(self._build), str(self._source)
        ).check_returncode()
        self._run("ninja", "-C", str(self._build), self._module).check_returncode()
        verdict, self._sound_plans = self._trial()
        if verdict != "passed":
            raise SystemExit("verify does not pass even without a fault")

    def outcome(self, fault: Fault) -> str | None:
        """What becomes of a fault, or None if it does not compile."""
        path = self._source / fault.file
        sound_text = path.read_text("ascii")
        lines = sound_text.split("\n")
        lines[fault.line - 1] = fault.text
        path.write_text("\n".join(lines), "ascii")
        try:
            if self._run("ninja", "-C", str(self._build), self._module).returncode:
                return None
            verdict, plans = self._trial()
        finally:
            path.write_text(sound_text, "ascii")
        if verdict != "passed":
            return CAUGHT if verdict == "failed" else STOPPED
        if _is_same(plans, self._sound_plans):
            return NO_CHANGE
        return AS_GOOD if _is_same([*map(_results, plans)], [*map(_results, self._sound_plans)]) else MISSED

    def _trial(self) -> tuple[str, list[dict[str, Any]]]:
        """The verdict of `verify`, if it gave one, and after a pass the plan of each deck."""
        try:
            result = self._run(
                sys.executable, "-c", _TRIAL, str(self._build / self._module), seconds=_SECONDS
            )
        except subprocess.TimeoutExpired:
            return "", []
        verdict, _, plans = result.stdout.decode().partition("\n")
        return verdict.strip(), json.loads(plans or "[]")

    def _run(self, *command: str, seconds: float | None = None) -> subprocess.CompletedProcess[bytes]:
        path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
        return subprocess.run(command, env={**os.environ, "PATH": path}, capture_output=True, timeout=seconds)


def _results(plan: dict[str, Any]) -> dict[str, Any]:
    """A plan without what two sound solvers may differ in: their steps, and QPAL's pick among tied plans."""
    left_out = ["listing"]
    if plan["method"] in ("qpal", "incon"):
        left_out.append("iterations")
        if not plan["unique"]:
            left_out += ["wells", "unmonitored_share", "test_next", "expected_index"]
    return {key: value for key, value in plan.items() if key not in left_out}


def _is_same(a: Any, b: Any) -> bool:
    """Whether two pieces of JSON are equal but for rounding error."""
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(_is_same(a[key], b[key]) for key in a)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(_is_same, a, b))
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=1e-9)
    return bool(a == b)


def main() -> None:
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        core = Core(Path(folder))
        for fault in picked_faults(int(sys.argv[1]) if sys.argv[1:] else 2):
            if outcome := core.outcome(fault):
                tally[outcome] += 1
                print(
                    f"{fault.file}:{fault.line}: {fault.kind}: {fault.text.strip()}\n    {outcome}",
                    flush=True,
                )
    print(f"\nOf {tally.total()} faults:")
    for outcome in (CAUGHT, STOPPED, MISSED, AS_GOOD, NO_CHANGE):
        print(f"{tally[outcome]:5}  {outcome}")
    sys.exit(1 if tally[MISSED] else 0)


if __name__ == "__main__":
    main()
