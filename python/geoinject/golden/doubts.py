"""Warnings of what a golden set seems meant to check, and does not.

A check must never pass in silence when something that it was meant to guard went unchecked.
"""

import os
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from pathlib import Path

from ..errors import InputError, quoted
from ..model.quantities import column_key
from ..text.files import is_golden_file

_CLOSE = 0.8
"""How alike two words must be, by difflib's ratio, for one to be taken for a misspelling of the other."""
_OTHER_WORDS = {"tolerance": ("tol", "rtol", "atol", "reltol", "abstol"), "rounding": ("round", "rounded")}
"""A check is looser without these two columns, so any header that hints at one of them is doubted."""
_PLAIN_REMARK = re.compile(r"\s*[(\[]\s*(rel\w*\.?|fraction|optional|-)\s*[)\]]", re.IGNORECASE)
_WORKBOOKS = (".xlsx", ".xls", ".ods")
_TEXTS = (".csv", ".tsv", ".txt")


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

    `headers_of` reads a workbook, and raises an InputError if it is no golden file.
    """
    for place, subfolders, names in os.walk(folder):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        for path in (Path(place, name) for name in sorted(names) if not name.startswith((".", "~$"))):
            suffix = path.suffix.lower()
            is_unread = False
            if suffix in _TEXTS and (suffix != ".csv" or path.parent != folder):
                is_unread = is_golden_file(path)
            elif suffix in _WORKBOOKS and not (folder / f"{path.stem}.csv").is_file():  # Saved as CSV too.
                with suppress(InputError):
                    is_unread = "outcome" not in headers_of(path)  # That would be a report of ours.
            if is_unread:
                yield (
                    f"{path} holds golden outputs that were not checked, because only the .csv files "
                    f"directly in {folder} are read"
                )
