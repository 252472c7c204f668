"""The library as a whole: what it shows, how it is found and built, and life without memory."""

import os
import re
import shutil
import subprocess
import sys
import tempfile

import pytest

from geoinject.cli import link
from support import EXAMPLES, ROOT, command

EXAMPLE = EXAMPLES / "lpal1.f"
FIGURE_8 = [90, 50, 320, 50, 90]
needs_shell = pytest.mark.skipif(os.name != "posix", reason="needs a Unix shell")
needs_lto = pytest.mark.skipif(os.name != "posix", reason="-flto fails in conda-forge's old MinGW")


def figures(printed):
    return [float(line.split()[-1]) for line in printed.splitlines()]


def shell(line, folder):
    done = subprocess.run(
        line, shell=True, cwd=folder, check=True, capture_output=True, text=True, timeout=300
    )
    return done.stdout


def visible_names(library):
    return set(shell(f"nm -gj --defined-only '{library}'", ".").split())


@pytest.mark.parametrize(("double", "flags"), [(False, []), (True, ["-fdefault-real-8"])])
def test_the_example_prints_figure_8(fortran, double, flags):
    assert figures(fortran(EXAMPLE, double=double, flags=flags)()) == FIGURE_8


@pytest.mark.skipif(sys.platform != "linux", reason="reads GNU nm's output")
@pytest.mark.parametrize("flags", [[], ["--double"]])
def test_only_the_entries_are_visible(flags):
    library = command("link-flags", *flags).stdout.strip()
    assert visible_names(library) == {"zx0lp_", "qpsol_"}


@pytest.mark.parametrize("flags", [[], pytest.param(["-O2", "-flto"], marks=needs_lto)])
def test_a_caller_may_use_every_other_name_and_its_own_qpsol(fortran, flags):
    sources = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("fortran/s*/*.f"))
    names = set(re.findall(r"^ {6}.*(?:SUBROUTINE|FUNCTION) (\w+)", sources, re.MULTILINE)) - {"ZX0LP"}
    assert {"SIMPLX", "VCOPY", "QPSOL"} <= names
    own = "".join(f"      SUBROUTINE {name}\n      PRINT *, 7\n      END\n" for name in names)
    program = EXAMPLE.read_text(encoding="utf-8").replace(
        "      DO 10 J", "      CALL VCOPY\n      CALL QPSOL\n      DO 10 J", 1
    )
    assert figures(fortran(program, own, flags=flags)()) == [7, 7, *FIGURE_8]


@pytest.mark.skipif(sys.platform != "linux", reason="needs GNU ld's --wrap")
@pytest.mark.parametrize("granted", [0, 1, 9, 15])
def test_zx0lp_returns_its_start_when_memory_runs_out(fortran, granted):
    program = f"""
      REAL C(2), D(2), ROW(2), COPI(2,2), X(2), WA(2)
      INTEGER ICOLMS(2), IDES(2)
      DATA C /-1., 1./, D /3., 4./, ROW /1., 0./, COPI /1., 0., 0., 1./
      DATA ICOLMS /1, 2/, IDES /2, 3/
      CALL ZX0LP(2, C, D, ICOLMS, ROW, 1, 1, 1, 9, 2, 2, COPI, IDES, X,
     $           WA, IER)
      PRINT *, IER, IDES, X
      END
      FUNCTION SCARCE(N) BIND(C, NAME='__wrap_malloc')
      USE ISO_C_BINDING
      TYPE(C_PTR) SCARCE
      INTEGER(C_SIZE_T), VALUE :: N
      INTEGER :: LEFT = {granted}
      INTERFACE
      TYPE(C_PTR) FUNCTION PLENTY(N) BIND(C, NAME='__real_malloc')
      IMPORT
      INTEGER(C_SIZE_T), VALUE :: N
      END
      END INTERFACE
      SCARCE = C_NULL_PTR
      IF (LEFT .GT. 0) SCARCE = PLENTY(N)
      LEFT = LEFT - 1
      END
"""
    assert [float(v) for v in fortran(program, flags=["-Wl,--wrap=malloc"])().split()] == [132, 2, 3, 3, 4]


@pytest.fixture
def spaced(tmp_path, monkeypatch):
    """An install under a name that a shell would split."""
    monkeypatch.setattr(link, "LIBRARIES", shutil.copytree(link.LIBRARIES, tmp_path / "my [old] env"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return link.LIBRARIES


@needs_shell
def test_a_path_with_spaces_links_and_the_program_outlives_it(spaced, tmp_path):
    (tmp_path / "flags").write_text(command("link-flags").stdout, encoding="utf-8")
    shell(f"gfortran '{EXAMPLE}' $(cat flags)", tmp_path)
    shutil.rmtree(spaced)
    shell("rm $(cat flags)", tmp_path)
    assert figures(shell("env -i ./a.out", tmp_path)) == FIGURE_8


@needs_shell
def test_the_copy_is_not_put_where_others_could_change_it(spaced, tmp_path):
    folder = tmp_path / f"geoinject-{os.getuid()}"
    folder.mkdir()
    folder.chmod(0o777)
    result = command("link-flags")
    assert (result.exit_code, result.stdout, list(folder.iterdir())) == (1, "", [])
    assert str(spaced) in result.stderr


@needs_shell
def test_the_library_builds_from_the_sources_alone(tmp_path):
    for folder in "fortran", "scripts":
        shutil.copytree(ROOT / folder, tmp_path / "the source" / folder)
    shell("sh 'the source/scripts/build-standins.sh' 'my lib' -O0", tmp_path)
    assert figures(shell(f"gfortran '{EXAMPLE}' 'my lib/libgeoinject.a' && ./a.out", tmp_path)) == FIGURE_8
    shell(f"gfortran -fdefault-real-8 '{EXAMPLE}' 'my lib/libgeoinject_double.a'", tmp_path)
    assert figures(shell("./a.out", tmp_path)) == FIGURE_8
    if sys.platform == "linux":
        assert visible_names(tmp_path / "my lib/libgeoinject.a") == {"zx0lp_", "qpsol_"}


@pytest.mark.parametrize(
    ("compiler", "reason"),
    [("no-such-compiler", "no-such-compiler could not be run"), ("gfortran", "gfortran failed")],
)
def test_link_flags_says_why_the_build_made_no_library(tmp_path, monkeypatch, compiler, reason):
    folder = tmp_path / "lib"
    absent_inputs = ["single.a", "double.a", "solvers.a", "example.f"]
    tools = ["--system=linux", f"--cc={compiler}", "--fc=gfortran", "--ar=ar", "--objcopy=objcopy"]
    script = ROOT / "scripts" / "pack_standins.py"
    subprocess.run([sys.executable, script, *absent_inputs, folder, *tools], check=True, timeout=120)

    monkeypatch.setattr(link, "LIBRARIES", folder)
    result = command("link-flags")
    assert (result.exit_code, result.stdout) == (1, "")
    assert reason in result.stderr
