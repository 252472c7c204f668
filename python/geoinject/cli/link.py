"""geoinject link-flags: what a Fortran program needs to call ZX0LP and QPSOL."""

import hashlib
import os
import re
import tempfile
from pathlib import Path

import click

from ..errors import GeoinjectError

_LIBRARIES = Path(__file__).parents[1] / "lib"


@click.command("link-flags")
@click.option("--double", is_flag=True, help="ZX0LP takes DOUBLE PRECISION, not REAL. QPSOL always does.")
def link_flags(double: bool) -> None:
    """Print what links a Fortran program to ZX0LP and QPSOL.

    \b
        gfortran old.f $(geoinject link-flags)

    The library is static, so the program runs without geoinject.
    """
    library = _LIBRARIES / ("libgeoinject_double.a" if double else "libgeoinject.a")
    click.echo(library if _is_one_word(library) else _plain_copy(library))


def _is_one_word(path: Path) -> bool:
    """A shell splits the output of $(...) at spaces, and no quoting in that output prevents it."""
    return re.fullmatch(r"[\w/.,:+@%=~-]+", str(path)) is not None


def _plain_copy(library: Path) -> Path:
    """A copy whose path is one word, in a temporary folder that only this user can write to."""
    temporary = Path(tempfile.gettempdir())
    folder = (temporary if _is_one_word(temporary) else Path("/tmp")) / f"geoinject-{os.getuid()}"
    folder.mkdir(mode=0o700, exist_ok=True)
    status = folder.lstat()
    if status.st_uid != os.getuid() or status.st_mode & 0o022:
        raise GeoinjectError(f'others can write to {folder}; remove it, or link "{library}" in quotes')
    data = library.read_bytes()
    copy = folder / f"{library.stem}-{hashlib.sha256(data).hexdigest()[:16]}.a"
    with tempfile.NamedTemporaryFile(dir=folder, delete=False) as file:
        file.write(data)
    return Path(file.name).replace(copy)
