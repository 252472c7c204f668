"""A user's file as text, whatever its encoding and line ends."""

import codecs
import os
import re
import stat

from ..errors import InputError, quoted

FilePath = str | os.PathLike[str]
MOST_BYTES = 200 * 2**20

# UTF-32 comes before UTF-16, because one of its marks begins with one of the other's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Western text never holds: five accented letters in a row, as a Cyrillic word would seem to be, or the
# two bytes of a UTF-8 letter such as é, which mean that the file mixes two encodings
_NOT_WESTERN = re.compile(rb"([\x80-\xff])(?!\1)[\x80-\xff]{4}|\xc3[\xa1-\xbc]")
_DOS_END_OF_FILE = "\x1a"


def read_bytes(path: FilePath) -> bytes:
    """The content of a file or a pipe. Raises an InputError if it cannot be read, or is too large."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, but got a {type(path).__name__}")
    try:
        with open(path, "rb") as file:
            status = os.fstat(file.fileno())
            size = status.st_size if stat.S_ISREG(status.st_mode) else MOST_BYTES  # A pipe has no size.
            data = file.read(size + 1) if size <= MOST_BYTES else None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot read the file: {getattr(error, 'strerror', error)}") from None
    if data is None or len(data) > MOST_BYTES:
        raise InputError(f"{path}: the file is larger than the limit of {MOST_BYTES >> 20} MB")
    return data


def start_of_file(path: FilePath) -> str:
    """Enough of a file's text to tell its kind. It is empty for a pipe, or a file that cannot be read."""
    try:
        if not os.path.isfile(path):
            return ""
        with open(path, "rb") as file:
            data = file.read(2**16)
    except OSError:
        return ""
    return data.decode(_evident_encoding(data) or "utf-8", errors="replace").replace("\r", "\n")


def decode(data: bytes, source: str) -> str:
    """The text of a file, with "\\n" line ends. Bytes that are not Unicode are taken as Windows-1252."""
    text = _as_unicode(data, source)
    return _tidy(_as_western(data, source, "save it as UTF-8") if text is None else text, source)


def decode_table(data: bytes, source: str, encoding: str | None) -> tuple[str, bool]:
    """As `decode`, with the user's code page, if any. Also says whether Windows-1252 had to be assumed.

    A file that is plainly Unicode is read as that, because one option has to serve for several files.
    """
    is_iso_2022 = encoding is not None and b"\x1b" in data  # Its escapes would pass for UTF-8.
    text = None if is_iso_2022 else _as_unicode(data, source)
    if text is not None:
        return _tidy(text, source), False
    if encoding is None:
        remedy = "give its code page, as in --encoding cp1251, or save it as UTF-8"
        return _tidy(_as_western(data, source, remedy), source), True
    try:
        return _tidy(data.decode(encoding), source), False
    except UnicodeError as error:
        line = _line_at(data, getattr(error, "start", 0))
        raise InputError(
            f"{source}, line {line}: the text is not valid {encoding}; give the file's own code page with "
            "--encoding"
        ) from None


def check_encoding(name: str) -> None:
    try:
        "a".encode(name)  # Unlike codecs.lookup, this also refuses a codec that is not for text, such as zip.
    except (LookupError, TypeError, ValueError):
        raise InputError(
            f"unknown encoding {quoted(str(name))}; usual ones are utf-8, cp1250, cp1251, cp1252, "
            "shift_jis and gbk"
        ) from None


def _as_unicode(data: bytes, source: str) -> str | None:
    """The text, or None if it is in some older code page."""
    evident = _evident_encoding(data)
    try:
        return data.decode(evident or "utf-8")
    except UnicodeDecodeError as error:
        if evident:
            raise _not_text(data, error, source, "save it as UTF-8") from None
        return None


def _as_western(data: bytes, source: str, remedy: str) -> str:
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError as error:
        raise _not_text(data, error, source, remedy) from None
    if foreign := _NOT_WESTERN.search(data):
        line = _line_at(data, foreign.start())
        raise InputError(f"{source}, line {line}: the text is neither Unicode nor Windows-1252; {remedy}")
    return text


def _evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte order mark shows, or UTF-16 if every other byte is zero."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    even_zeros, odd_zeros = start[0::2].count(0), start[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(start) / 4:
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    return None


def _not_text(data: bytes, error: UnicodeDecodeError, source: str, remedy: str) -> InputError:
    line = _line_at(data, error.start)
    return InputError(f"{source}, line {line}: the file is cut short, or is not text; {remedy}")


def _line_at(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1


def _tidy(text: str, source: str) -> str:
    # Windows writes "\r\r\n" when a program that ends its own lines opens the file as text.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
    if _DOS_END_OF_FILE in text:
        body, _, rest = text.partition(_DOS_END_OF_FILE)
        if not rest.strip(f"{_DOS_END_OF_FILE}\n\0 "):  # Only padding follows.
            text = body
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{source}, line {line}: the file holds a zero byte, so it is not text")
    if not text or text.isspace():
        raise InputError(f"{source}: the file is empty")
    return text
