"""A user's file as text, whatever its encoding and line ends."""

import codecs
import os
import re
import stat

from ..errors import InputError

FilePath = str | os.PathLike[str]
MOST_BYTES = 200 * 2**20

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Western text has no long run of differing accents. Nor does it hold the accented letters of UTF-8.
_NOT_WESTERN = re.compile(rb"([\x80-\xff])(?!\1)[\x80-\xff]{4}|\xc3[\xa1-\xbc]")


def read_bytes(path: FilePath) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, but got a {type(path).__name__}")
    try:
        with open(path, "rb") as file:
            status = os.fstat(file.fileno())
            size = status.st_size if stat.S_ISREG(status.st_mode) else MOST_BYTES
            data = file.read(size + 1) if size <= MOST_BYTES else None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot read the file: {getattr(error, 'strerror', error)}") from None
    if data is None or len(data) > MOST_BYTES:
        raise InputError(f"{path}: the file is larger than the limit of {MOST_BYTES >> 20} MB")
    return data


def decode(data: bytes, source: str) -> str:
    """Text with "\\n" line ends. Bytes that are not Unicode are taken as Windows-1252."""
    marked = [encoding for mark, encoding in _MARKS if data.startswith(mark)]
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if not marked and max(even, odd) > len(data[:400]) / 4:
        marked = ["utf-16-le" if odd > even else "utf-16-be"]
    for encoding in marked[:1] or ("utf-8", "cp1252"):
        try:
            text = data.decode(encoding)
            break
        except UnicodeDecodeError as error:
            fault = error
    else:
        line = data.count(b"\n", 0, fault.start) + 1
        raise InputError(f"{source}, line {line}: the file is cut short, or is not text; save it as UTF-8")
    if encoding == "cp1252" and (odd_run := _NOT_WESTERN.search(data)):
        line = data.count(b"\n", 0, odd_run.start()) + 1
        raise InputError(
            f"{source}, line {line}: the text is neither Unicode nor Windows-1252; save it as UTF-8"
        )
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
    if "\x1a" in text:
        body, _, tail = text.partition("\x1a")
        text = text if tail.strip("\x1a\n\0 ") else body
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{source}, line {line}: the file holds a zero byte, so it is not text")
    if not text or text.isspace():
        raise InputError(f"{source}: the file is empty")
    return text
