"""Regression testing: recording a baseline, and checking decks against it or against the thesis."""

import os
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..golden.baseline import record_baseline
from ..golden.checks import FAILED, Check
from ..golden.json_report import cell_data, report_data
from ..golden.plain_csv import TextRows
from ..golden.replay import Replay
from ..golden.text_report import brief_outcome, report_lines
from ..shipped import GOLDEN
from ..text.decoding import FilePath
from .lazy import pandas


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

    def __init__(self, checks: Sequence[Check], is_thesis: bool, every_cell: bool) -> None:
        self._checks = checks
        self._is_thesis = is_thesis
        self._every_cell = every_cell

    @property
    def ok(self) -> bool:
        """Whether no check failed. A cell that errata.csv accounts for is no failure."""
        return all(check.outcome != FAILED for check in self._checks)

    def to_dict(self) -> dict[str, Any]:
        """The report as plain data, as `geoinject verify --format json` prints it.

        Returns
        -------
        dict
            The counts `checks`, `reproduced`, `errata` and `failed`, the `decks` that were run, and the
            `cases`, each with its `cells`. docs/golden.md lists every key.

        Examples
        --------
        >>> import geoinject
        >>> data = geoinject.verify("table23").to_dict()
        >>> data["checks"], data["failed"]
        (57, 0)
        """
        return report_data(self._checks)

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
        {'run 6': 5, 'run 5': 1}
        """
        rows = []
        for check in self._checks:
            cell = cell_data(check)
            erratum = cell.pop("erratum") or dict.fromkeys(("reading", "certainty", "evidence"))
            rows.append({"case": check.cell.case, **cell, **erratum})
        return pandas.DataFrame(rows).astype({"digits": "Int64"})

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        return "\n".join(report_lines(self._checks, self._is_thesis, self._every_cell))

    def __repr__(self) -> str:
        return f"<{brief_outcome(self._checks, self._is_thesis)}>"


def verify(cases: str | Iterable[str] | None = None, *, golden: FilePath | None = None) -> VerifyReport:
    """Run decks and compare their results with golden outputs, as `geoinject verify` does.

    Parameters
    ----------
    cases : str or iterable of str, optional
        The cases or decks to check, such as "table26". A case is one golden file, named without its suffix.
        By default, all are checked.
    golden : str or path, optional
        A folder of golden files, such as the one that `record` wrote to, or one such file. By default, the
        golden outputs are those that the thesis printed.

    Returns
    -------
    VerifyReport
        Its `ok` says whether every check passed. A deck that is lost or does not run is a failed check, and
        raises nothing.

    Raises
    ------
    InputError
        If there is no golden file, if one cannot be read, or if a case is unknown.

    Examples
    --------
    >>> import geoinject
    >>> geoinject.verify(["figure8", "table25"]).ok
    True
    >>> _ = geoinject.record("legacy_inputs/wairakei.dat", "golden/wairakei.csv")
    >>> geoinject.verify(golden="golden/wairakei.csv")
    <PASSED: the decks give 24 of 24 expected values>
    """
    names = [] if cases is None else _texts(cases, "cases")
    path = GOLDEN if golden is None else Path(_text(golden, "golden"))
    return VerifyReport(Replay(path, read_any_table).checks(names), golden is None, bool(names))


def record(decks: FilePath | Iterable[FilePath], path: FilePath) -> Path:
    """Run decks and write their results as a baseline for `verify`, as `geoinject record` does.

    The baseline holds each deck's B, its status and every rate, with a relative tolerance of 1e-9. Where
    plans tie, `verify` accepts another plan with the same B. Each row says that it was recorded, and by which
    version of geoinject.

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
        holds golden outputs that were not recorded. Nothing is written then.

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
    for warning in record_baseline(_texts(decks, "decks"), destination, read_any_table).warnings:
        warnings.warn(warning, stacklevel=2)
    return destination


def read_any_table(path: Path, columns: Sequence[str], required: Sequence[str], max_rows: int) -> TextRows:
    """Read a golden file that is not plain CSV. Only such a file makes `verify` load anything in extras/."""
    from ..extras.tables.sources import read_text_table

    return read_text_table(path, columns, required, max_rows)


def _text(value: object, argument: str) -> str:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"{argument} takes names or paths, but got {value!r:.60}")
    return os.fsdecode(value)


def _texts(values: object, argument: str) -> list[str]:
    """An argument that is one name or path, or several."""
    if isinstance(values, Iterable) and not isinstance(values, str):
        return [_text(value, argument) for value in values]
    return [_text(values, argument)]
