"""The check of a wheel's contents finds each fault that it looks for."""

import subprocess
import sys
import zipfile

import pytest

from support import ROOT

CORE = "geoinject/_core.cp312-win_amd64.pyd"
LIBRARY = "geoinject/lib/libgeoinject.a"
SOUND = {CORE: b"KERNEL32.dll\0", LIBRARY: b"!<arch>", "geoinject/lib/libgeoinject_double.a": b"!<arch>"}


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({}, ""),
        ({LIBRARY: None}, f"{LIBRARY} is missing"),
        ({CORE: None}, "the extension module is missing"),
        ({CORE: b"\0libgfortran-5.dll\0"}, f"{CORE} needs libgfortran-5.dll"),
        ({CORE: b"\0libgfortran-040039e1.so.5.0.0\0"}, f"{CORE} needs libgfortran-040039e1.so"),
        ({CORE: b"\0/opt/lib/libquadmath.0.dylib\0"}, f"{CORE} needs libquadmath.0.dylib"),
        ({LIBRARY: b"\0/home/me/build/zx0lp.f\0"}, f"{LIBRARY} holds the path /home/me"),
    ],
)
def test_faults(tmp_path, changes, fault):
    wheel = tmp_path / "a.whl"
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in (SOUND | changes).items():
            if contents is not None:
                archive.writestr(name, contents)
    command = [sys.executable, ROOT / "scripts/platforms/inspect_wheel.py", wheel, "--built-in", "/home/me"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stderr.strip()) == ((1, f"a.whl: {fault}") if fault else (0, ""))
