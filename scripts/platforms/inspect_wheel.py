"""Looks inside wheels for what would fail, or give something away, on a machine other than the builder's."""

import argparse
import re
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

LIBRARIES = ("geoinject/lib/libgeoinject.a", "geoinject/lib/libgeoinject_double.a")
EXTENSION_MODULE = re.compile(r"geoinject/_core\..*\.(so|pyd)")
# The file name of a shared library that comes with a compiler, as in libgfortran.so.5 or libquadmath-0.dll.
COMPILERS_LIBRARY = re.compile(rb"lib(gfortran|quadmath|winpthread|gcc_s_seh)[-.\w]*\.(so|dll|dylib)")


def faults(wheel: Path, build_folders: list[str]) -> Iterator[str]:
    with zipfile.ZipFile(wheel) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    for name in LIBRARIES:
        if name not in files:
            yield f"{name} is missing"
    if not any(EXTENSION_MODULE.fullmatch(name) for name in files):
        yield "the extension module is missing"
    for name, contents in files.items():
        if EXTENSION_MODULE.fullmatch(name) and (needed := COMPILERS_LIBRARY.search(contents)):
            yield f"{name} needs {needed.group().decode()}"
        for folder in build_folders:
            if f"{folder}/".encode() in contents:
                yield f"{name} holds the path {folder}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheels", nargs="+", type=Path)
    parser.add_argument("--built-in", nargs="+", default=[], help="folders that no file may name")
    options = parser.parse_args()
    found = [
        f"{wheel.name}: {fault}" for wheel in options.wheels for fault in faults(wheel, options.built_in)
    ]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
