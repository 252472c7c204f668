"""The geoinject command: a module for each subcommand, loaded only when it is used, and the options and
output that they share."""

import io
import sys
from importlib import import_module
from typing import Any

import click

from ..errors import GeoinjectError
from ..model.methods import METHODS

INTERRUPTED = 130
_MODULES = {
    "solve": "solve",
    "sweep": "sweep",
    "tracer": "tracer",
    "run": "run",
    "verify": "verify",
    "examples": "examples",
    "link-flags": "link",
    **dict.fromkeys((method.entry for method in METHODS.values() if method.entry), "entry"),
    **dict.fromkeys(("hgen", "lgen"), "geometry"),
}


def complain(kind: str, *messages: object) -> None:
    for line in (line for message in messages for line in str(message).split("\n")):
        click.echo(f"{kind}: {line}", err=True)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        if name not in _MODULES:
            return None
        members = vars(import_module(f"{__name__}.{_MODULES[name]}")).values()
        return next(member for member in members if isinstance(member, click.Command) and member.name == name)

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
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
