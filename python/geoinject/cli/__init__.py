"""The geoinject command. Each subcommand has a module, which is loaded only when it is used."""

import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from ..errors import GeoinjectError

INTERRUPTED = 130
"""The exit status after Ctrl-C."""
_SECTIONS = {
    "Replay the thesis": {"verify": "verify", "examples": "examples"},
    "Type in decks and run them, as in 1987": {
        "lpin1": "entry",
        "lpin2": "entry",
        "lpin3": "entry",
        "qpin": "entry",
        "condat": "entry",
        "hgen": "geometry",
        "lgen": "geometry",
        "run": "run",
    },
    "Guard your own decks with a regression test (then use verify --golden)": {"record": "record"},
    "Link an old Fortran program": {"link-flags": "link"},
    "Plan a field of your own (these go beyond the thesis)": {
        "solve": "solve",
        "sweep": "sweep",
        "tracer": "tracer",
    },
}
"""The sections of --help, with each command and the module that defines it."""
_MODULE_OF = {name: module for section in _SECTIONS.values() for name, module in section.items()}
_ARGUMENT_IS_AN_OUTPUT = ("entry", "examples")
_SHELL_EXPANDS_PATTERNS = sys.platform != "win32"


def complain(kind: str, *messages: object) -> None:
    """Print to standard error, with a kind such as "warning" before every line."""
    for message in messages:
        for line in str(message).split("\n"):
            click.echo(f"{kind}: {line}", err=True)


def _load_command(name: str) -> click.Command:
    module = import_module(f"{__name__}.{_MODULE_OF[name]}")
    return getattr(module, name.replace("-", "_"))


def _prepare_streams() -> None:
    """Put the null device in place of a stream that is closed, as under some schedulers."""
    # In this order each takes its own descriptor, which would otherwise go to the next file that is opened.
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: SIM115 (it stays open)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Pipes and files get UTF-8 on every system. A terminal keeps its own encoding.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


class _Commands(click.Group):
    """Loads a command only when it is asked for, and turns errors into messages and exit statuses."""

    def main(self, *args: Any, **options: Any) -> Any:
        _prepare_streams()
        options["windows_expand_args"] = False  # `resolve_command` does that, for inputs alone.
        try:
            return super().main(*args, **options)
        except OSError as error:  # But for a broken pipe, at which click ends quietly.
            complain("error", error)
            sys.exit(1)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, arguments = super().resolve_command(ctx, args)
        if name and command and not _SHELL_EXPANDS_PATTERNS:
            from .windows import expand_arguments

            arguments = expand_arguments(command, arguments, _MODULE_OF[name] not in _ARGUMENT_IS_AN_OUTPUT)
        return name, command, arguments

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULE_OF)

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        return _load_command(name) if name in _MODULE_OF else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, _MODULE_OF))
        for title, names in _SECTIONS.items():
            rows = [(name.ljust(width), _load_command(name).get_short_help_str(limit=200)) for name in names]
            with formatter.section(title):
                formatter.write_dl(rows)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except GeoinjectError as error:
            complain("error", error)
        except MemoryError:
            complain("error", "there is not enough memory for this problem")
        except KeyboardInterrupt:
            click.echo("\nstopped by Ctrl-C", err=True)
            ctx.exit(INTERRUPTED)
        ctx.exit(1)


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(package_name="geoinject")
def main() -> None:
    """A reproduction of Lovekin (1987), Optimization of Injection Scheduling in Geothermal Fields.

    Its programs choose the injectors and rates that keep cool brine away from a field's producers. Begin
    with "geoinject verify", and see "geoinject COMMAND --help" for the options of a command.
    """
