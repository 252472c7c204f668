"""Output files: written whole or not at all, and never over an input."""

import os
import re
import shutil
import signal
import stat
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from ..errors import InputError, abbreviate_list
from .decoding import FilePath, start_of_file

# The sheets that our commands write. A workbook with any other sheet holds the user's own work.
_OUR_SHEETS = ("plan", "plans", "warnings", "sweep", "arcs", "cells", "equations")
_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
# Control characters other than the line feed, halves of surrogate pairs, and two non-characters.
_CONTROL_CHARACTER = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def check_outputs(
    outputs: Iterable[FilePath | None], inputs: Iterable[object] = (), is_baseline: bool = False
) -> None:
    """Raise InputError, before any work is done, if an output cannot or must not be written.

    Outputs that are None, and inputs that are not paths, are passed over. Only a baseline may replace a
    golden file.
    """
    input_paths = [path for path in inputs if isinstance(path, str | os.PathLike)]
    seen = set()
    for path in outputs:
        if path is None:
            continue
        if _is_one_of(path, input_paths):
            raise InputError(f"{path} is an input, so it will not be overwritten; choose another name")
        identity = os.path.normcase(os.path.realpath(path))  # Windows ignores the case of names.
        if identity in seen:
            raise InputError(f"{path} is named for two outputs")
        seen.add(identity)
        _check_writable(path)
        if not is_baseline and str(path).lower().endswith(".csv") and is_golden_file(path):
            raise InputError(
                f"{path} holds golden outputs, so it will not be overwritten; choose another name"
            )


def _is_one_of(path: FilePath, others: Iterable[FilePath]) -> bool:
    if not os.path.isfile(path):
        return False
    return any(os.path.exists(other) and os.path.samefile(path, other) for other in others)


def _is_pipe_or_device(path: FilePath) -> bool:
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


def _check_writable(path: FilePath) -> None:
    if _is_pipe_or_device(path):
        return
    target = os.path.realpath(path)
    if os.path.isdir(target):
        raise InputError(f"{path}: cannot write the file: it is a folder")
    if not os.path.isdir(os.path.dirname(target)):
        raise InputError(f"{path}: cannot write the file: its folder does not exist")
    _refuse_read_only(path)
    other_sheets = [name for name in _sheet_names(target) if name not in _OUR_SHEETS]
    if other_sheets:
        raise InputError(
            f"{path} holds other sheets ({abbreviate_list(other_sheets)}), so it will not be overwritten; "
            "choose another name"
        )


def is_golden_file(path: FilePath) -> bool:
    """Whether a text file has the header of a golden file. A report of `verify` has those words too."""
    lines = (set(re.findall("[a-z]+", line)) for line in start_of_file(path).lower().splitlines())
    return any(
        {"deck", "quantity", "printed"} <= words and not {"computed", "outcome"} <= words for words in lines
    )


def is_read_only(path: FilePath) -> bool:
    """A file is replaced by renaming, which its own permissions would not prevent. Nor do they bind root."""
    return os.path.isfile(path) and not (os.stat(path).st_mode & _WRITABLE and os.access(path, os.W_OK))


def _refuse_read_only(path: FilePath) -> None:
    if is_read_only(path):
        raise InputError(f"{path} is read-only, so it will not be overwritten; choose another name")
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(folder) and not os.access(folder, os.W_OK):
        raise InputError(f"{path}: cannot write the file: its folder is read-only")


def _sheet_names(path: str) -> list[str]:
    if not (path.lower().endswith(".xlsx") and os.path.isfile(path)):
        return []
    import openpyxl

    try:
        with open(path, "rb") as file:
            return list(openpyxl.load_workbook(file, read_only=True).sheetnames)
    except Exception:  # A file that is not a workbook has no sheets to lose.
        return []


@contextmanager
def tidy_exit() -> Iterator[None]:
    """Within this block, SIGTERM and SIGHUP raise SystemExit, so that `finally` clauses can tidy up.

    Elsewhere these signals end the process at once. A handler there would have to wait for Fortran to return.
    """
    signals = _signals_that_would_kill()

    def exit_tidily(number: int, frame: object) -> None:
        for other in signals:  # A second signal must not interrupt the tidying.
            signal.signal(other, signal.SIG_IGN)
        raise SystemExit(128 + number)

    try:
        for number in signals:
            signal.signal(number, exit_tidily)
        yield
    finally:
        for number in signals:
            signal.signal(number, signal.SIG_DFL)


def _signals_that_would_kill() -> list[signal.Signals]:
    """Those of SIGTERM and SIGHUP that have no handler yet, if this thread is allowed to set one."""
    if threading.current_thread() is not threading.main_thread():
        return []
    signals = [signal.SIGTERM]
    if sys.platform != "win32":
        signals.append(signal.SIGHUP)
    return [number for number in signals if signal.getsignal(number) == signal.SIG_DFL]


@contextmanager
def whole_file(path: FilePath) -> Iterator[BinaryIO]:
    """Open a temporary file, which takes the place of `path` only if the block ends without an error."""
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".geoinject-{os.urandom(6).hex()}.part")
    with tidy_exit():
        try:
            if _is_pipe_or_device(path):  # These cannot be replaced, so they are written directly.
                with open(path, "wb") as file:
                    yield file
            else:
                _refuse_read_only(path)
                with open(draft, "xb") as file:
                    yield file
                _replace(target, draft)
        except OSError as error:
            raise InputError(f"{path}: cannot write the file: {error.strerror or error}") from None
        finally:
            with suppress(OSError):
                os.remove(draft)


def _replace(target: str, draft: str) -> None:
    if sys.platform == "win32":
        try:
            os.replace(draft, target)
        except PermissionError:
            raise OSError("it is open in another program, such as Excel, or it is read-only") from None
    else:
        with suppress(FileNotFoundError):
            shutil.copymode(target, draft)
        os.replace(draft, target)


def without_controls(text: str) -> str:
    """Put a space for each character that XML cannot hold or that no font can draw. Line feeds stay."""
    return _CONTROL_CHARACTER.sub(" ", text)


def encoded(text: str) -> bytes:
    """The text in UTF-8. A character that UTF-8 cannot hold, as from a damaged file name, is escaped."""
    return text.encode("utf-8", errors="backslashreplace")


def write_text(path: FilePath, text: str) -> None:
    with whole_file(path) as file:
        file.write(encoded(text))
