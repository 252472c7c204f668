"""geoinject link-flags: what a Fortran program needs to call ZX0LP and QPSOL."""

import hashlib
import os
import re
import stat
import sys
import tempfile
from pathlib import Path

import click

from ..errors import GeoinjectError
from ..shipped import LIBRARIES
from . import complain
from .windows import ascii_path

# A path with no space or wildcard, such as /opt/env/lib/libgeoinject.a or C:/env/lib/libgeoinject.a.
_ONE_SHELL_WORD = re.compile(r"[\w/.,:+@%=~-]+")


@click.command("link-flags")
@click.option("--double", is_flag=True, help="ZX0LP takes DOUBLE PRECISION, not REAL. QPSOL always does.")
def link_flags(double: bool) -> None:
    """Print what links a Fortran program to ZX0LP and QPSOL.

    \b
        gfortran old.f $(geoinject link-flags)

    That line works in a Unix shell and in PowerShell. The library is static, so the program runs without
    geoinject.
    """
    library = LIBRARIES / ("libgeoinject_double.a" if double else "libgeoinject.a")
    if not library.is_file():
        raise GeoinjectError(_why_there_is_no_library(library))
    path = _path_for_powershell(library) if sys.platform == "win32" else _path_for_a_unix_shell(library)
    click.echo(path.as_posix())


def _why_there_is_no_library(library: Path) -> str:
    note = LIBRARIES / "why-missing.txt"  # The build writes it, in scripts/pack_standins.py.
    if not note.is_file():
        return f"{library} is missing; install geoinject again"
    return (
        "the libraries for ZX0LP and QPSOL could not be built when geoinject was installed, because "
        f"{note.read_text(encoding='utf-8').strip()}\n"
        "Everything else works without them. To get them, install or repair that tool (ar and objcopy come "
        "with GNU binutils), then install geoinject again."
    )


def _path_for_powershell(library: Path) -> Path:
    """PowerShell does not split the output of $(...) at spaces, but it garbles all but ASCII."""
    path = ascii_path(library)
    if not str(path).isascii():
        complain(
            "warning",
            "the library's path is not ASCII, so in PowerShell first run "
            "[Console]::OutputEncoding = [Text.Encoding]::UTF8",
        )
    return path


def _path_for_a_unix_shell(library: Path) -> Path:
    """The library's path, or the path of a copy if a shell would split the first into several words.

    A Unix shell splits the output of $(...) at spaces, and no quoting in that output prevents it.
    """
    if _ONE_SHELL_WORD.fullmatch(str(library)):
        return library

    temporary = tempfile.gettempdir()
    if not _ONE_SHELL_WORD.fullmatch(temporary):
        temporary = "/tmp"
    folder = Path(temporary, f"geoinject-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    status = folder.lstat()
    if status.st_uid != os.getuid() or status.st_mode & (stat.S_IWGRP | stat.S_IWOTH):
        raise GeoinjectError(f'others can write to {folder}; remove it, or link "{library}" in quotes')

    # The copy is named for its contents and appears all at once, so parallel builds can share it.
    contents = library.read_bytes()
    copy = folder / f"{library.stem}-{hashlib.sha256(contents).hexdigest()[:16]}.a"
    with tempfile.NamedTemporaryFile(dir=folder, delete=False) as file:
        file.write(contents)
    return Path(file.name).replace(copy)
