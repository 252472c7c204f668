"""Uses the installed geoinject as a user would, and compares what it prints with another machine's output.

Usage: python exercise.py record REFERENCE          on the machine that sets the standard
       python exercise.py compare REFERENCE FOLDER  on the platform under test, which works in FOLDER

FC names the Fortran compiler, and EMULATOR the program, if any, that runs what it compiles.
geoinject itself is run with no compiler on its PATH.
"""

import difflib
import os
import platform
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

from windows_habits import check_habits

FC = os.environ.get("FC", "gfortran")
EMULATOR = os.environ.get("EMULATOR", "").split()
SECONDS_ALLOWED = 1800
COMPILERS = ("cc", "gcc", "clang", "gfortran")

# A small LPIN3 session. One well's name is outside every Western code page.
ANSWERS = """\
Typed through a pipe
ti
100
140


Şirin I2
P1 P2
90
90
100
100
2
5
7
3
run
"""


def run(folder: Path, *command: str | Path, typed: str = "", **variables: str) -> str:
    """What the command prints. Ends this script if the command fails."""
    result = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | variables,
        input=typed,
        capture_output=True,
        encoding="utf-8",
        timeout=SECONDS_ALLOWED,
    )
    if result.returncode != 0:
        words = " ".join(map(str, command))
        sys.exit(f"{result.stdout}{result.stderr}\nExit status {result.returncode} from: {words}")
    return result.stdout


def path_without_compilers() -> str:
    def has_compiler(folder: str) -> bool:
        return any(shutil.which(name, path=folder) for name in COMPILERS)

    return os.pathsep.join(folder for folder in os.get_exec_path() if not has_compiler(folder))


def geoinject(folder: Path, *arguments: str, typed: str = "") -> str:
    # Free-threaded Python gives a RuntimeWarning if a module makes it turn the lock on.
    command = sys.executable, "-W", "error::RuntimeWarning", "-m", "geoinject", *arguments
    return run(folder, *command, typed=typed, PATH=path_without_compilers())


def check_file(path: Path, *marks: bytes) -> None:
    contents = path.read_bytes()
    for mark in marks:
        if mark not in contents:
            sys.exit(f"{path} does not hold {mark!r}")


def linked_example(folder: Path, double: bool) -> str:
    """What examples/lpal1.f prints when it is linked with our ZX0LP."""
    link_options, compile_options = (["--double"], ["-fdefault-real-8"]) if double else ([], [])
    library = geoinject(folder, "link-flags", *link_options).strip()
    run(folder, FC, *compile_options, "lpal1.f", library, "-o", "lpal1.exe")
    return run(folder, *EMULATOR, folder / "lpal1.exe")


def exercise(folder: Path) -> dict[str, str]:
    """Run each command in a new folder. Returns the outputs that must be the same on every platform."""
    folder.mkdir()
    geoinject(folder, "examples", ".")
    geoinject(folder, "verify", "-o", "report.html")
    check_file(folder / "report.html", b"PASSED", b"</html>")
    decks = folder / "legacy_inputs"
    names = sorted(deck.name for deck in decks.glob("*.dat"))
    field = ["made_up_today.csv", "arcs.csv", "--factors", "ti"]
    outputs = {
        "listings": geoinject(decks, "run", "--jobs", "2", *names),
        "session": geoinject(folder, "lpin3", "typed.dat", typed=ANSWERS),
        "deck": (folder / "typed.dat").read_text(encoding="utf-8"),
        "single": linked_example(folder, double=False),
        "double": linked_example(folder, double=True),
        "report": geoinject(folder, "solve", *field, "--plot", "map.png"),
    }
    check_file(folder / "map.png", b"\x89PNG", b"IEND")
    return outputs


def record(reference: Path) -> None:
    for name, output in exercise(reference).items():
        (reference / f"{name}.txt").write_text(output, encoding="utf-8")
    (reference / "golden").mkdir()
    geoinject(reference, "record", "legacy_inputs", "-o", "golden/baseline.csv")


def compare(reference: Path, folder: Path) -> None:
    for name, output in exercise(folder).items():
        expected = (reference / f"{name}.txt").read_text(encoding="utf-8")
        if output != expected:
            changes = difflib.unified_diff(expected.splitlines(), output.splitlines(), n=1, lineterm="")
            sys.exit("\n".join([*changes, f"This output differs from the reference: {name}"]))
    geoinject(reference, "verify", "--golden", "golden")
    if sys.platform == "win32":
        check_habits(folder)

    fortran = run(folder, FC, "--version").splitlines()[0]
    print(
        f"{platform.system()} {platform.machine()}, Python {platform.python_version()}, "
        f"NumPy {version('numpy')}, {fortran}"
    )


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["record", reference]:
            record(Path(reference).resolve())
        case ["compare", reference, folder]:
            compare(Path(reference).resolve(), Path(folder).resolve())
        case _:
            sys.exit(__doc__)
