"""Links Fortran callers against the installed library, as a user would."""

import subprocess

import pytest
from click.testing import CliRunner

from geoinject.cli.link import link_flags


@pytest.fixture(scope="session")
def fortran(tmp_path_factory):
    """fortran(source, ..., double=False, flags=()) builds a program from paths or fixed-form text.

    It returns a function from the program's input to its output, which insists on a clean exit and an
    empty standard error. The program runs with an empty environment.
    """

    def build(*sources, double=False, flags=()):
        folder = tmp_path_factory.mktemp("caller")
        files = [folder / f"part{k}.f" for k in range(len(sources))]
        for file, source in zip(files, sources, strict=True):
            file.write_text(source if isinstance(source, str) else source.read_text())
        library = CliRunner().invoke(link_flags, ["--double"] * double, catch_exceptions=False).stdout.split()
        subprocess.run(["gfortran", *flags, *files, *library, "-o", "caller"], cwd=folder, check=True)

        def run(typed=""):
            done = subprocess.run(
                [folder / "caller"], input=typed, capture_output=True, text=True, env={}, timeout=120
            )
            assert (done.returncode, done.stderr) == (0, "")
            return done.stdout

        return run

    return build
