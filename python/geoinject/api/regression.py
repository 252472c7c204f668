"""Regression testing: recording a baseline, and checking decks against it or against the thesis."""

import os
import re
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..golden.baseline import record_baseline
from ..golden.checks import Verification
from ..golden.json_report import cell_row, report_data
from ..golden.plain_csv import TextRow
from ..golden.replay import Replay
from ..golden.text_report import report_text
from ..golden.verdict import brief_outcome
from ..shipped import GOLDEN
from ..text.decoding import FilePath
from .lazy import pandas
from .report_files import save_report


class VerifyReport:
    """The outcome of `verify`. Get one from that function: the constructor is internal.

    Its `str` is the report that `geoinject verify` prints. Its `repr` is one line that names the failed
    cells, so ``assert report.ok, report`` is a whole pytest test. As a truth value it is `ok`.

    Attributes
    ----------
    ok : bool
        Whether no check failed.

    Examples
    --------
    >>> import geoinject
    >>> report = geoinject.verify("table23")
    >>> report
    <PASSED: we reproduce 57 of 57 results in the thesis>
    >>> assert report.ok, report
    """

    def __init__(self, result: Verification) -> None:
        self._result = result

    @property
    def ok(self) -> bool:
        """Whether every cell and every check against the equations passed. An erratum is no failure."""
        return self._result.ok

    def save(self, path: FilePath) -> None:
        """Write the report to a file, as `geoinject verify -o` does.

        Parameters
        ----------
        path : str or path
            Its suffix chooses the form. An .html file is one page that needs no other file. A .csv or .xlsx
            file has a row for each cell, and a .json file holds `to_dict`.

        Raises
        ------
        InputError
            If the suffix is none of these, or if the file cannot be written or is part of the golden set.

        Examples
        --------
        >>> import geoinject
        >>> geoinject.verify("table23").save("report.html")
        """
        save_report(self._result, _text(path, "path"))

    def to_dict(self) -> dict[str, Any]:
        """The report as plain data, as `geoinject verify --format json` prints it.

        Returns
        -------
        dict
            The counts `checks`, `reproduced`, `errata` and `failed`, the checks against the `equations`, and
            the `cases`, each with its `cells`. docs/golden.md lists every key.

        Examples
        --------
        >>> import geoinject
        >>> data = geoinject.verify("table23").to_dict()
        >>> data["checks"], data["failed"]
        (57, 0)
        """
        return report_data(self._result)

    def to_frame(self) -> "pandas.DataFrame":
        """The report as a table, with one row for each cell.

        Returns
        -------
        pandas.DataFrame
            The `case`, and then the keys of a cell in `to_dict`. An erratum is spread over the columns
            `reading`, `certainty` and `evidence`. `printed` and `computed` are texts, since a cell may hold
            a word or a list.

        Examples
        --------
        >>> import geoinject
        >>> frame = geoinject.verify("table29").to_frame()
        >>> frame[frame.grade == "unexplained"].row.value_counts().to_dict()
        {'run 6': 5}
        """
        frame = pandas.DataFrame(map(cell_row, self._result.checks))
        return frame.astype({"digits": "Int64", "relative_difference": float})

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        return report_text(self._result)

    def __repr__(self) -> str:
        return f"<{brief_outcome(self._result)}>"


def verify(
    cases: str | Iterable[str] | None = None, *, golden: FilePath | None = None, as_printed: bool = False
) -> VerifyReport:
    """Run decks and compare their results with golden outputs, as `geoinject verify` does.

    Parameters
    ----------
    cases : str or iterable of str, optional
        The cases or decks to check, such as "table26". A case is one golden file, named without its suffix.
        By default, all are checked.
    golden : str or path, optional
        A folder of golden files, such as the one that `record` wrote to, or one such file. By default, the
        golden outputs are those that the thesis printed.
    as_printed : bool, default False
        Replay the thesis with every input as it was printed. The cells that then differ are graded
        `fitted`, and do not fail.

    Returns
    -------
    VerifyReport
        Its `ok` says whether every check passed. A deck that is lost or does not run is a failed check, and
        raises nothing.

    Raises
    ------
    InputError
        If there is no golden file, if one cannot be read, or if a case is unknown.

    Warns
    -----
    UserWarning
        If something that the golden set seems meant to check was not checked, as when a header is misspelt.

    Examples
    --------
    >>> import geoinject
    >>> geoinject.verify(["figure8", "table25"]).ok
    True
    >>> _ = geoinject.record("legacy_inputs/wairakei.dat", "golden/wairakei.csv")
    >>> geoinject.verify(golden="golden/wairakei.csv")
    <PASSED: the decks give 69 of 69 expected values>
    """
    names = [] if cases is None else _texts(cases, "cases")
    path = GOLDEN if golden is None else Path(_text(golden, "golden"))
    result = Replay(path, read_any_table).run(names, as_printed)
    for warning in result.warnings:
        warnings.warn(warning, stacklevel=2)
    return VerifyReport(result)


def record(decks: FilePath | Iterable[FilePath], path: FilePath) -> Path:
    """Run decks and write their results as a baseline for `verify`, as `geoinject record` does.

    The baseline holds what each deck asks, and its B, status, rates and coefficients, with a relative
    tolerance of 1e-9. Where plans tie, `verify` accepts another plan with the same B. Each row says that it
    was recorded, and by which version of geoinject.

    Parameters
    ----------
    decks : str, path, or iterable of them
        Decks, or folders. A folder stands for the .dat and .deck files in it and below it.
    path : str or path
        The .csv file to write. Its folder is made if need be. The decks' paths are written relative to it,
        so the two can be moved together.

    Returns
    -------
    pathlib.Path
        The file that was written.

    Raises
    ------
    InputError
        If any deck is bad, has no plan or stops at its time limit; or if the file cannot be written, or
        holds anything but recorded rows. Nothing is written then.

    Warns
    -----
    UserWarning
        If the baseline that is replaced held decks that the new one does not.

    Examples
    --------
    >>> import geoinject
    >>> decks = ["legacy_inputs/table25.dat", "legacy_inputs/table30.dat"]
    >>> baseline = geoinject.record(decks, "golden/baseline.csv")
    >>> report = geoinject.verify(golden=baseline)
    >>> assert report.ok, report
    """
    destination = Path(_text(path, "path"))
    for warning in record_baseline(_texts(decks, "decks"), destination).warnings:
        warnings.warn(warning, stacklevel=2)
    return destination


def read_any_table(
    path: Path,
    columns: Sequence[str],
    required: Sequence[str],
    max_rows: int,
    headers: list[str],
    doubts: list[str],
) -> list[TextRow]:
    """Read a golden file that is not plain CSV. Only such a file makes `verify` load anything in extras/."""
    from ..extras.tables.sources import read_text_table

    try:
        return read_text_table(path, columns, required, max_rows, headers, doubts)
    except InputError as error:  # Its advice may name an option for tables, which `verify` does not have.
        raise InputError(re.sub(r";[^;\n]* --[a-z].*", "", str(error))) from None


def _text(value: object, argument: str) -> str:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"{argument} takes names or paths, but got {value!r:.60}")
    return os.fsdecode(value)


def _texts(values: object, argument: str) -> list[str]:
    """An argument that is one name or path, or several."""
    if isinstance(values, Iterable) and not isinstance(values, str):
        return [_text(value, argument) for value in values]
    return [_text(values, argument)]
