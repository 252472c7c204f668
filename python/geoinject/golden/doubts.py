"""Warnings of what a golden set seems meant to check, and does not.

A check must never pass in silence when something that it was meant to guard went unchecked.
"""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path

from ..errors import InputError, quoted
from ..model.quantities import column_key

_CLOSE = 0.8
"""How alike two words must be, by difflib's ratio, for one to be taken for a misspelling of the other."""
_OTHER_WORDS = {"tolerance": ("tol", "rtol", "atol", "reltol", "abstol"), "rounding": ("round", "rounded")}
"""A check is looser without these two columns, so any header that hints at one of them is doubted."""
_PLAIN_REMARK = re.compile(r"\s*[(\[]\s*(rel\w*\.?|fraction|optional|-)\s*[)\]]", re.IGNORECASE)
_WORKBOOKS = (".xlsx", ".xls", ".ods")
_TEXTS = (".csv", ".tsv", ".txt")
_START_OF_FILE = 4096  # bytes


def doubtful_headers(path: Path, headers: Sequence[str], columns: Collection[str]) -> Iterator[str]:
    """A warning for each header that is close to one of our columns. Any other is a column of notes."""
    keys = [column_key(_PLAIN_REMARK.sub("", header)) for header in headers]
    for header, key in zip(headers, keys, strict=True):
        meant = [name for name in columns if key not in columns and _may_mean(key, name, name in keys)]
        if meant:
            yield (
                f"{path}: the header {quoted(header)} is close to {meant[0]}, but may not be read as you "
                f"meant; call it {meant[0]}, or if it holds notes, something unlike that"
            )


def _may_mean(key: str, name: str, is_present: bool) -> bool:
    if is_present:  # Beside our own column, "printed on" and "tolerance note" are notes.
        return name in _OTHER_WORDS and key.isalpha() and _is_misspelling(key, name)
    if name in _OTHER_WORDS:
        words = re.findall(r"[^\W\d_]+", key)
        if any(word in _OTHER_WORDS[name] or _is_misspelling(word, name) for word in words):
            return True
    return _is_misspelling(key, name)


def _is_misspelling(word: str, name: str) -> bool:
    has_swapped_letters = word[:1] == name[0] and sorted(word) == sorted(name)
    return has_swapped_letters or SequenceMatcher(None, word, name).ratio() >= _CLOSE


def unread_files(folder: Path, headers_of: Callable[[Path], Sequence[str]]) -> Iterator[str]:
    """A warning for each golden file that is passed over, because of its suffix or its subfolder.

    `headers_of` raises an InputError for a file that is no golden file.
    """
    for path in sorted([*folder.glob("*"), *folder.glob("*/*")], key=str):
        if any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts):
            continue
        # A workbook that was saved as CSV under the same name is checked through that file.
        if (folder / f"{path.stem}.csv").is_file() and path.parent == folder:
            continue
        if path.parent == folder and path.suffix.lower() == ".csv":
            continue
        try:
            if not _may_be_golden(path) or "computed" in headers_of(path):  # That is one of our reports.
                continue
        except (InputError, OSError):
            continue
        yield (
            f"{path} holds golden outputs that were not checked, because only the .csv files directly in "
            f"{folder} are read"
        )


def _may_be_golden(path: Path) -> bool:
    """A quick look, which spares most files the slow reader."""
    if not path.is_file() or path.suffix.lower() not in _WORKBOOKS + _TEXTS:
        return False
    with path.open("rb") as file:
        start = file.read(_START_OF_FILE).replace(b"\0", b"").lower()  # UTF-16 has a zero after each letter.
    return path.suffix.lower() in _WORKBOOKS or (b"quantity" in start and b"printed" in start)
