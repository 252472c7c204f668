"""Output files: written whole or not at all, and never over an input."""

import os
import re
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from ..errors import InputError, abbreviate_list
from .decoding import FilePath

_SHEETS = ("plan", "plans", "warnings", "sweep", "arcs")  # Those that the commands write.
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def check_outputs(outputs: Iterable[FilePath | None], inputs: Iterable[object] = ()) -> None:
    """Refuse, before any work is done, outputs that clash or that cannot be written."""
    paths = [path for path in outputs if path is not None]
    sources = [path for path in inputs if isinstance(path, str | os.PathLike)]
    for k, path in enumerate(paths):
        real = os.path.realpath(path)
        if os.path.isfile(path) and any(os.path.exists(s) and os.path.samefile(path, s) for s in sources):
            raise InputError(f"{path} is an input, so it will not be overwritten; choose another name")
        if real in map(os.path.realpath, paths[:k]):
            raise InputError(f"{path} is named for two outputs")
        if os.path.isdir(real):
            raise InputError(f"{path}: cannot write the file: it is a folder")
        if not os.path.isdir(os.path.dirname(real)):
            raise InputError(f"{path}: cannot write the file: its folder does not exist")
        if foreign := [name for name in _sheet_names(real) if name not in _SHEETS]:
            raise InputError(
                f"{path} holds other sheets ({abbreviate_list(foreign)}), so it will not be overwritten; "
                "choose another name"
            )


def _sheet_names(path: str) -> list[str]:
    if not (path.lower().endswith(".xlsx") and os.path.isfile(path)):
        return []
    import openpyxl

    with suppress(Exception), open(path, "rb") as file:  # What is no workbook has no sheets to lose.
        return list(openpyxl.load_workbook(file, read_only=True).sheetnames)
    return []


@contextmanager
def tidy_exit() -> Iterator[None]:
    """Within the block, a signal that would end the process on the spot raises SystemExit, so that
    `finally` runs. Elsewhere it is left alone: a handler would have to wait for Fortran to return."""

    def leave(number: int, frame: object) -> None:
        for other in numbers:
            signal.signal(other, signal.SIG_IGN)
        raise SystemExit(128 + number)

    ours = threading.current_thread() is threading.main_thread()
    fatal = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if ours and hasattr(signal, name)]
    numbers = [number for number in fatal if signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in numbers:
            signal.signal(number, leave)
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)


@contextmanager
def whole_file(path: FilePath) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only if the block ends without an error."""
    real = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(real), f".geoinject-{os.urandom(6).hex()}.part")
    with tidy_exit():
        try:
            if os.path.exists(path) and not os.path.isfile(path):  # A pipe or a device cannot be replaced.
                with open(path, "wb") as file:
                    yield file
                return
            with open(draft, "xb") as file:
                yield file
            with suppress(FileNotFoundError):
                shutil.copymode(real, draft)
            os.replace(draft, real)
        except OSError as error:
            raise InputError(f"{path}: cannot write the file: {error.strerror or error}") from None
        finally:
            with suppress(OSError):
                os.remove(draft)


def without_controls(text: str) -> str:
    """A space for each character, line ends apart, that XML cannot hold or that no font can draw."""
    return _CONTROLS.sub(" ", text)


def encoded(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


def write_text(path: FilePath, text: str) -> None:
    with whole_file(path) as file:
        file.write(encoded(text))
