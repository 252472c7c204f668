"""Types commands into cmd.exe as users of Windows do: with patterns, brackets, spaces and ^.

exercise.py calls this on Windows, in a folder that holds the files of `geoinject examples`.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import geoinject

SOLVE = "geoinject solve made_up_today.csv arcs.csv"


def typed(folder: Path, line: str, **variables: str) -> subprocess.CompletedProcess[bytes]:
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    environment = {**os.environ, "PATH": path, **variables}
    return subprocess.run(line, shell=True, cwd=folder, env=environment, input=b"", capture_output=True)


def expect(folder: Path, line: str, *words: str, status: int = 0) -> None:
    """End this script unless the command ends with this status, and prints each of the words."""
    result = typed(folder, line)
    printed = (result.stdout + result.stderr).decode("utf-8", errors="replace")
    if result.returncode != status or not all(word in printed for word in words):
        sys.exit(f"{printed}\nExpected the status {status} and the words {words} from: {line}")


def check_patterns(folder: Path) -> None:
    """A pattern finds decks, though cmd.exe does not expand it, and brackets in a name are only brackets."""
    decks = folder / "my decks [old]"
    decks.mkdir()
    for name, method in {"run1.dat": "lpal1", "run[1].dat": "lpal2", "run 2.dat": "lpal3"}.items():
        shutil.copyfile(folder / f"legacy_inputs/hypothetical_{method}.dat", decks / name)
    expect(decks, "geoinject run *.dat", "LPAL1:", "LPAL2:", "LPAL3:")
    expect(folder, r'geoinject run "my decks [old]\*.dat"', "LPAL1:", "LPAL2:", "LPAL3:")
    expect(decks, "geoinject run run?.dat", "LPAL1:")
    expect(decks, 'geoinject run "run[1].dat"', "LPAL2:")
    expect(decks, 'geoinject run "run 2.dat"', "LPAL3:")
    expect(decks, "geoinject run run1.dat >NUL")


def check_output_with_brackets(folder: Path) -> None:
    bystander = folder / "plan2.csv"
    bystander.write_bytes(b"mine")
    expect(folder, f'{SOLVE} --factors ti -o "plan[2].csv"')
    if bystander.read_bytes() != b"mine" or not (folder / "plan[2].csv").is_file():
        sys.exit('-o "plan[2].csv" wrote to another file')


def check_folder_of_listings(folder: Path) -> None:
    """A backslash at the end marks a folder."""
    expect(folder, "geoinject run legacy_inputs\\wairakei.dat -o listings\\")
    written = sorted(path.name for path in folder.glob("listings/*"))
    if written != ["summary.csv", "wairakei.lst"]:
        sys.exit(f"-o listings\\ wrote {written}")


def check_caret(folder: Path) -> None:
    """cmd.exe drops a ^ that is not in quotes, so the error must show the quotes."""
    expect(folder, f'{SOLVE} --factors "cp^2" --format json', '"cp^2"')
    expect(folder, f"{SOLVE} --factors cp^2", '"cp^2"', status=1)


def check_link_flags(folder: Path) -> None:
    """PowerShell decodes what it captures in the OEM code page, and must still get the library's path."""
    home = folder / "José Şirin"
    package = Path(geoinject.__file__).parent
    shutil.copytree(package, home / "geoinject", copy_function=shutil.copyfile)
    path = typed(home, "geoinject link-flags", PYTHONPATH=str(home)).stdout.decode("oem").strip()
    if not (home / path).is_file() or not (home / path).samefile(home / "geoinject/lib/libgeoinject.a"):
        sys.exit(f"PowerShell would read the output of link-flags as {path!a}")


def check_habits(folder: Path) -> None:
    check_patterns(folder)
    check_output_with_brackets(folder)
    check_folder_of_listings(folder)
    check_caret(folder)
    check_link_flags(folder)
