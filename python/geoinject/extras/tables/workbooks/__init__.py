"""The sheets of a workbook: .xlsx, .xls or .ods.

A number means what its cell shows: a percentage, a duration, or a name such as 007. A formula's stored value
counts only if it was calculated. No one library tells all that, so the XML of .xlsx and .ods is read here.
"""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from ....errors import InputError
from ..cells import NumberedRow, Sheet

# The first bytes of a zip archive, which .xlsx and .ods files are, and of the container of .xls files
_ZIP_SIGNATURE, _OLE_SIGNATURE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_ROWS = 2**20


def is_workbook(data: bytes) -> bool:
    """The content decides, because a file's suffix is often wrong."""
    return data.startswith((_ZIP_SIGNATURE, _OLE_SIGNATURE))


def workbook_sheets(data: bytes, source: str, encoding: str | None) -> list[Sheet]:
    """Every sheet, in the order of the tabs. Only a workbook from before Excel 97 can need the encoding."""
    from . import archives, ods, xls, xlsx  # A CSV file should not wait for the XML parser to load.

    with _as_input_errors(source):
        if data.startswith(_OLE_SIGNATURE):
            sheets = list(xls.read_sheets(data, source, encoding))
        else:
            archive = zipfile.ZipFile(io.BytesIO(data))
            archives.check_size(archive)
            reader = ods if "content.xml" in archive.namelist() else xlsx
            sheets = list(reader.read_sheets(archive, source))
    placed = [sheet._replace(source=f"{source}, sheet {sheet.title}") for sheet in sheets]
    return [sheet._replace(rows=_checked_rows(sheet.rows, sheet.source)) for sheet in placed]


def _checked_rows(rows: Iterator[NumberedRow], source: str) -> Iterator[NumberedRow]:
    with _as_input_errors(source):
        previous = 0
        for number, cells in rows:
            if number > _MOST_ROWS:
                raise InputError(f"it runs past row {_MOST_ROWS:,}, the last that a sheet can have")
            if number <= previous:
                raise ValueError(f"row {number} is out of order")
            previous = number
            yield number, cells


@contextmanager
def _as_input_errors(source: str) -> Iterator[None]:
    """Turn any failure into an InputError that names the source."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    except Exception as error:  # A damaged workbook can fail anywhere in zipfile, the XML parser or xlrd.
        raise InputError(
            f"{source}: the workbook is damaged, truncated, locked by a password, or not .xlsx, .xls or .ods "
            f"({str(error)[:200]}); save it again, or as CSV"
        ) from None
