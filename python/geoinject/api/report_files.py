"""The report of `verify` as a file: a page, a table or JSON."""

import itertools
import os
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..errors import InputError
from ..golden.checks import Verification, table_coefficients
from ..golden.equation_checks import EquationCheck
from ..golden.json_report import cell_row, report_data
from ..text.files import check_outputs, encoded, whole_file
from ..text.results import batches, csv_text, json_line

_SUFFIXES = (".html", ".htm", ".csv", ".xlsx", ".json")


def check_report_path(path: str, inputs: Sequence[Path]) -> None:
    """Refuse a name that is no report's, or that would harm the golden set. `inputs` are its paths."""
    file = Path(path)
    if file.suffix.lower() not in _SUFFIXES:
        raise InputError(f"{path}: a report's name must end in .html, .csv, .xlsx or .json")
    check_outputs([path], inputs)
    if file.suffix.lower() == ".csv":
        folder = file.resolve().parent
        if any(os.path.isdir(each) and os.path.samefile(each, folder) for each in inputs):
            raise InputError(f"{path} would be read as a golden file the next time; choose another folder")


def save_report(result: Verification, path: str) -> None:
    check_report_path(path, result.inputs)
    suffix = Path(path).suffix.lower()
    header = list(cell_row(result.checks[0]))
    rows = (list(cell_row(check).values()) for check in result.checks)
    if suffix == ".xlsx":
        from ..extras.tables.writing import Workbook

        with whole_file(path) as file, Workbook() as book:
            book.add("cells", header, rows)
            book.add("equations", EquationCheck._fields, result.equations)
            book.save(file)
    elif suffix == ".csv":
        _write(path, map(csv_text, batches(itertools.chain([header], rows))))
    elif suffix == ".json":
        _write(path, [json_line(report_data(result))])
    else:
        from ..golden.page import page_text

        _write(path, page_text(result, _picture(result)))


def _write(path: str, pieces: Iterable[str]) -> None:
    with whole_file(path) as file:
        file.writelines(map(encoded, pieces))


def _picture(result: Verification) -> bytes | None:
    """The picture of the thesis's coefficients, if any were computed."""
    if not result.is_thesis or not any(check.computed for check in table_coefficients(result.checks)):
        return None
    from ..extras.pictures.fidelity import draw_fidelity

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "picture.png")
        draw_fidelity(result.checks, path)
        return path.read_bytes()
