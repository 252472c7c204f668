"""The sheets of a workbook: .xlsx, .xls or .ods.

A number means what its cell shows: a percentage, a duration, or a name such as 007. A formula's stored value
counts only if it was calculated. No one library tells all that, so the XML of .xlsx and .ods is read here.
"""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from ....errors import InputError
from ..cells import Cells, Row

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_UNPACKED = 500 * 2**20
_MOST_ELEMENTS = 22_000_000  # A cell is two, and each takes a microsecond or two to read.
_MOST_ROWS = 2**20


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def workbook_cells(data: bytes, source: str) -> list[Cells]:
    """Every sheet, in the order of the tabs."""
    from . import ods, xls, xlsx

    with _reading(source):
        if data.startswith(_OLE):
            sheets = list(xls.sheets(data))
        else:
            archive = zipfile.ZipFile(io.BytesIO(data))
            _check_size(archive)
            sheets = list((ods if "content.xml" in archive.namelist() else xlsx).sheets(archive))
    return [
        Cells(place := f"{source}, sheet {title}", _checked(rows, place), title, merges)
        for title, rows, merges in sheets
    ]


def _check_size(archive: zipfile.ZipFile) -> None:
    size, count = sum(item.file_size for item in archive.infolist()), 0
    if size > _MOST_UNPACKED:
        raise InputError(f"it unpacks to more than the limit of {_MOST_UNPACKED >> 20} MB")
    for item in archive.infolist() if size > len("<c/>") * _MOST_ELEMENTS else ():
        with archive.open(item) as file:
            while chunk := file.read(2**20):
                count += chunk.count(b"<") - chunk.count(b"</")
        if count > _MOST_ELEMENTS:
            raise InputError("it holds more than the limit of about 10 million cells; save the table as CSV")


def _checked(rows: Iterator[Row], source: str) -> Iterator[Row]:
    with _reading(source):
        last = 0
        for row in rows:
            if row[0] > _MOST_ROWS:
                raise InputError(f"it runs past row {_MOST_ROWS:,}, the last that a sheet can have")
            if row[0] <= last:
                raise ValueError(f"row {row[0]} is out of order")
            last = row[0]
            yield row


@contextmanager
def _reading(source: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    except Exception as error:  # A damaged workbook can fail anywhere in zipfile, the XML parser or xlrd.
        raise InputError(
            f"{source}: the workbook is damaged, truncated, locked by a password, or not .xlsx, .xls or .ods "
            f"({str(error)[:200]}); save it again, or as CSV"
        ) from None
