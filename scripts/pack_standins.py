"""The last step of meson's build: packs the compiled stand-ins for ZX0LP and QPSOL into two static libraries.

It needs no shell, so it works on Windows. If a tool is missing or fails, it writes the reason in place of
the libraries and still succeeds, so that the rest of the package installs. `geoinject link-flags` then
prints that reason. build-standins.sh makes the same libraries without Python.
"""

import argparse
import shutil
import subprocess
import tempfile
from pathlib import Path

ENTRIES = ("qpsol", "zx0lp")


class ToolError(Exception):
    """A tool is missing, or it failed."""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("single", help="the archive of the stand-ins, with ZX0LP in single precision")
    parser.add_argument("double", help="the same in double precision")
    parser.add_argument("solvers", help="the archive of the routines that they call")
    parser.add_argument("example", help="a Fortran program that each library must link with")
    parser.add_argument("folder", type=Path, help="where the libraries go")
    parser.add_argument("--system", required=True, help="meson's name for the operating system")
    parser.add_argument("--cc", action="append", required=True, help="a word of the C compiler's command")
    parser.add_argument("--fc", action="append", required=True, help="the same for the Fortran compiler")
    parser.add_argument("--ar", required=True)
    parser.add_argument("--objcopy", required=True)
    return parser.parse_args()


def run(*command: str | Path) -> None:
    tool = Path(command[0]).name
    try:
        result = subprocess.run(command, capture_output=True, text=True, errors="replace")
    except OSError as error:
        raise ToolError(f"{tool} could not be run ({error.strerror})") from None
    if result.returncode != 0:
        raise ToolError(f"{tool} failed with exit status {result.returncode}\n{result.stderr.strip()}")


def isolate_entry(entry: str, standins: str, output: Path, options: argparse.Namespace) -> None:
    """Join one entry and the routines that it needs into one object file, and hide every name but its own.

    The caller's routines may then have the same names as ours, and it may bring its own ZX0LP or QPSOL.
    """
    join = [*options.cc, "-r", "-nostdlib", "-o", output]
    if options.system == "darwin":
        run(*join, f"-Wl,-u,_{entry}_,-exported_symbol,_{entry}_", standins, options.solvers)
    else:
        run(*join, f"-Wl,-u,{entry}_", standins, options.solvers)
        run(options.objcopy, f"--keep-global-symbol={entry}_", output)


def make_library(library: Path, standins: str, options: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        members = [Path(scratch, f"{entry}.o") for entry in ENTRIES]
        for entry, member in zip(ENTRIES, members, strict=True):
            isolate_entry(entry, standins, member, options)
        run(options.ar, "rcs", library, *members)
        # Linkers differ, and a library that does not link is worse than none.
        run(*options.fc, options.example, library, "-o", Path(scratch, "example"))


def make_empty(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()


def main() -> None:
    options = parse_arguments()
    make_empty(options.folder)
    try:
        make_library(options.folder / "libgeoinject.a", options.single, options)
        make_library(options.folder / "libgeoinject_double.a", options.double, options)
    except ToolError as error:
        print(f"The stand-in libraries were left out, because {error}")
        make_empty(options.folder)
        (options.folder / "why-missing.txt").write_text(str(error), encoding="utf-8")


if __name__ == "__main__":
    main()
