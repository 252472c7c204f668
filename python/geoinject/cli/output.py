"""Where a command's results and progress go."""

import itertools
import os
import shutil
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..methods.slices import Progress
from ..text.files import encoded, whole_file
from ..text.results import Row, batches, csv_text, json_line
from . import complain

if TYPE_CHECKING:
    from ..extras.tables.writing import Workbook

Command = TypeVar("Command", bound=Callable[..., Any])
_SUFFIXES = {".csv": "csv", ".json": "json", ".jsonl": "json", ".xlsx": "xlsx"}


path_option = click.option(
    "-o",
    "--output",
    metavar="PATH",
    help="Write the results to this file. The suffix .xlsx makes a workbook.",
)
_format_option = click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "csv"], case_sensitive=False),
    help="The format of the results. The default is text, or the format that the suffix of -o names.",
)


def output_options(command: Command) -> Command:
    """Add --format and -o to a command."""
    return _format_option(path_option(command))


def _check_picture_suffix(context: click.Context, option: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        from ..extras.pictures import picture_format

        picture_format(path)
    return path


plot_option = click.option(
    "--plot",
    metavar="PATH",
    callback=_check_picture_suffix,
    help="Also draw a picture, in a .png, .svg or .pdf file.",
)


def format_of(form: str | None, path: str | None, default: str = "text") -> str:
    """The format to write: that of --format, or else the one that the suffix of -o names."""
    suffix = os.path.splitext(path or "")[1].lower()
    if suffix in (".xls", ".ods"):
        raise click.UsageError(f"cannot write {suffix} files; use .xlsx or .csv")
    if suffix in (".png", ".svg", ".pdf"):
        raise click.UsageError(f"-o writes text and tables, not {suffix} files; a picture is drawn by --plot")
    if suffix == ".xlsx" and form:
        raise click.UsageError(f"--format {form} cannot go into a workbook; leave it out")
    return form or _SUFFIXES.get(suffix, default)


class Output(ExitStack):
    """Standard output, or a file that appears only when something has been written and all went well."""

    def __init__(self, path: str | None) -> None:
        super().__init__()
        self._path = None if path == "-" else path
        self._write: Callable[[bytes], object] | None = None
        self._book: Workbook | None = None
        if self._path is None and getattr(sys.stdout, "name", None) == os.devnull:
            complain("warning", "standard output is closed, so the results are not shown; -o PATH saves them")

    def text(self, text: str) -> None:
        """Add text. The file is opened by the first call."""
        if self._path is None:
            sys.stdout.write(text)
            sys.stdout.flush()
        else:
            if self._write is None:
                self._write = self.enter_context(whole_file(self._path)).write
            self._write(encoded(text))

    def sheet(self, name: str, header: Row, rows: Iterable[Row]) -> None:
        """Add rows to a sheet of the workbook."""
        if self._book is None:
            self._book = self.enter_context(self._workbook())
        self._book.add(name, header, rows)

    def table(self, form: str, name: str, header: Row, rows: Iterable[Row]) -> None:
        """Write a table in this format, a batch of rows at a time. `name` is for a workbook's sheet."""
        if form == "xlsx":
            self.sheet(name, header, rows)
        elif form == "json":
            self.text("")  # A table with no rows still makes its file.
            for batch in batches(rows):
                self.text("".join(json_line(dict(zip(header, row, strict=True))) for row in batch))
        else:
            for batch in batches(itertools.chain([header], rows)):
                self.text(csv_text(batch))

    @contextmanager
    def _workbook(self) -> Iterator["Workbook"]:
        from ..extras.tables.writing import Workbook

        with whole_file(self._path or "") as file, Workbook() as book:
            yield book
            book.save(file)


def _redraw_line(text: str) -> None:
    """Overwrite the terminal's current line. An old Windows console knows no code that erases one."""
    width = shutil.get_terminal_size().columns - 1
    click.echo(f"\r{text[:width]:<{width}}\r", nl=False, err=True)


def clear_progress_line() -> None:
    _redraw_line("")


@contextmanager
def search_progress() -> Iterator[Progress]:
    """Shows a search's progress: on a terminal as one line that is redrawn, elsewhere now and then."""
    on_terminal = sys.stderr.isatty()
    first_wait, later_wait = (0.3, 0.2) if on_terminal else (1, 10)  # Seconds.
    due = time.monotonic() + first_wait
    shown = False

    def show(fraction: float, state: str) -> None:
        nonlocal due, shown
        if time.monotonic() < due:
            return
        due, shown = time.monotonic() + later_wait, True
        line = f"[{'#' * int(20 * fraction):-<20}] {fraction:4.0%}  {state}"
        if on_terminal:
            _redraw_line(line)
        else:
            click.echo(line, err=True)

    try:
        yield show
    finally:
        if shown and on_terminal:
            clear_progress_line()
