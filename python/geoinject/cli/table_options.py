"""The options that say how to read a table, which every command that reads one shares."""

import functools
from collections.abc import Callable
from typing import Any

import click

decimal_option = click.option(
    "--decimal", type=click.Choice([".", ","]), help="The decimal mark, where a table leaves it ambiguous."
)


def _columns(context: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for pair in pairs:
        name, _, header = (part.strip() for part in pair.partition("="))
        if not name or not header:
            raise click.BadParameter(f"{pair!r} is not NAME=HEADER, as in well=Borehole")
        if columns.setdefault(name, header) != header:
            raise click.BadParameter(f"{name} is given two headers")
    return columns


column_option = click.option(
    "--column",
    "columns",
    multiple=True,
    callback=_columns,
    metavar="NAME=HEADER",
    help="Read the column HEADER as our NAME. May be repeated.",
)


def table_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the options to a command, which gets them as `reading`: the keywords for `read_field`."""

    @decimal_option
    @column_option
    @functools.wraps(command)
    def with_reading(*, decimal: str | None, columns: dict[str, str], **others: Any) -> Any:
        return command(reading={"decimal": decimal, "columns": columns}, **others)

    return with_reading
