"""Where a command's results and progress go."""

import itertools
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..methods.slices import Progress
from ..text.files import encoded, whole_file
from ..text.results import Row, batches, csv_text, json_line

if TYPE_CHECKING:
    from ..extras.tables.writing import Workbook

Command = TypeVar("Command", bound=Callable[..., Any])
_SUFFIXES = {".csv": "csv", ".json": "json", ".jsonl": "json", ".xlsx": "xlsx"}


def output_options(command: Command) -> Command:
    formats = click.Choice(["text", "json", "csv"], case_sensitive=False)
    command = path_option(command)
    return click.option("--format", "form", type=formats, help="Default: text, or as -o's suffix says.")(
        command
    )


def path_option(command: Command) -> Command:
    return click.option("-o", "--output", metavar="PATH", help="Write to this file; .xlsx makes a workbook.")(
        command
    )


def _picture(context: click.Context, option: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        from ..extras.pictures import picture_format

        picture_format(path)
    return path


plot_option = click.option(
    "--plot", metavar="PATH", callback=_picture, help="Also draw it, as .png, .svg or .pdf."
)


def format_of(form: str | None, path: str | None, default: str = "text") -> str:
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

    def text(self, text: str) -> None:
        if self._path is None:
            sys.stdout.write(text)
            sys.stdout.flush()
        else:
            self._write = self._write or self.enter_context(whole_file(self._path)).write
            self._write(encoded(text))

    def sheet(self, name: str, header: Row, rows: Iterable[Row]) -> None:
        self._book = self._book or self.enter_context(self._workbook())
        self._book.add(name, header, rows)

    def table(self, form: str, name: str, header: Row, rows: Iterable[Row]) -> None:
        """The rows are written as they come."""
        if form == "xlsx":
            self.sheet(name, header, rows)
        elif form == "json":
            self.text("")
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


@contextmanager
def search_progress() -> Iterator[Progress]:
    """One line that is redrawn on a terminal. Elsewhere, a line now and then."""
    terminal = sys.stderr.isatty()
    due, drawn = time.monotonic() + (0.3 if terminal else 1), False

    def show(fraction: float, state: str) -> None:
        nonlocal due, drawn
        if time.monotonic() >= due:
            due, drawn = time.monotonic() + (0.2 if terminal else 10), terminal
            line = f"[{'#' * int(20 * fraction):-<20}] {fraction:4.0%}  {state}"
            sys.stderr.write(f"\r{line}\x1b[K" if terminal else f"{line}\n")
            sys.stderr.flush()

    try:
        yield show
    finally:
        if drawn:
            sys.stderr.write("\r\x1b[K")
