"""Links Fortran callers against the installed library, as a user would."""

import os
import subprocess

import pytest

from support import command


@pytest.fixture(scope="session")
def fortran(tmp_path_factory):
    """fortran(source, ..., double=False, flags=()) builds a program from paths or fixed-form text.

    It returns a function from the program's input to its output, which insists on a clean exit and an
    empty standard error. The program runs with an empty environment, except on Windows, where it finds the
    compiler's own DLLs through the PATH.
    """
    environment = None if os.name == "nt" else {}

    def build(*sources, double=False, flags=()):
        folder = tmp_path_factory.mktemp("caller")
        files = [folder / f"part{k}.f" for k in range(len(sources))]
        for file, source in zip(files, sources, strict=True):
            text = source if isinstance(source, str) else source.read_text(encoding="utf-8")
            file.write_text(text, encoding="utf-8")
        link_flags = command("link-flags", "--double") if double else command("link-flags")
        assert link_flags.exit_code == 0, link_flags.stderr
        program = folder / "caller.exe"
        arguments = [*flags, *files, link_flags.stdout.strip(), "-o", program]
        subprocess.run(["gfortran", *arguments], cwd=folder, check=True, timeout=300)

        def run(typed=""):
            done = subprocess.run(
                [program], input=typed, capture_output=True, text=True, env=environment, timeout=120
            )
            assert (done.returncode, done.stderr) == (0, "")
            return done.stdout

        return run

    return build
