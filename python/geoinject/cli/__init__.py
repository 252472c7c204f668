"""The geoinject command: a module for each subcommand, loaded only when it is used, and the options and
output that they share."""

import io
import sys
from importlib import import_module
from typing import Any

import click

from ..errors import GeoinjectError

INTERRUPTED = 130
"""The exit status after Ctrl-C."""
_MODULE_OF = {
    "solve": "solve",
    "sweep": "sweep",
    "tracer": "tracer",
    "run": "run",
    "verify": "verify",
    "examples": "examples",
    "link-flags": "link",
    "lpin1": "entry",
    "lpin2": "entry",
    "lpin3": "entry",
    "qpin": "entry",
    "condat": "entry",
    "hgen": "geometry",
    "lgen": "geometry",
}


def complain(kind: str, *messages: object) -> None:
    """Print to standard error, with a kind such as "warning" before every line."""
    for message in messages:
        for line in str(message).split("\n"):
            click.echo(f"{kind}: {line}", err=True)


class _Commands(click.Group):
    """Loads a command only when it is asked for, and turns errors into messages and exit statuses."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULE_OF)

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        if name not in _MODULE_OF:
            return None
        module = import_module(f"{__name__}.{_MODULE_OF[name]}")
        return getattr(module, name.replace("-", "_"))

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                # Pipes and files get UTF-8 on every system. A terminal keeps its own encoding.
                stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except GeoinjectError as error:
            complain("error", error)
        except MemoryError:
            complain("error", "there is not enough memory for this problem")
        except BrokenPipeError:
            raise  # click ends quietly.
        except OSError as error:
            complain("error", error)
        except KeyboardInterrupt:
            click.echo("\nstopped by Ctrl-C", err=True)
            ctx.exit(INTERRUPTED)
        ctx.exit(1)


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(package_name="geoinject")
def main() -> None:
    """Choose injectors and rates that keep cool brine away from a geothermal field's producers.

    A reproduction of Lovekin (1987), with a solver that proves its plan the best.
    """
