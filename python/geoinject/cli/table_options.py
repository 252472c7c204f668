"""The options that say how to read a table, which every command that reads one shares."""

import functools
from collections.abc import Callable
from typing import Any

import click

_Command = Callable[..., Any]
_KEYWORDS = ("columns", "where", "decimal", "encoding", "roles")


def _lists(context: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> dict[str, list[str]]:
    """All that is given for each name, from texts such as Status=active. A value may be empty."""
    lists: dict[str, list[str]] = {}
    for pair in pairs:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not name or not equals:
            raise click.BadParameter(f"{pair!r} is not of the form {option.metavar}")
        lists.setdefault(name, []).append(value)
    return lists


def _singles(context: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    lists = _lists(context, option, pairs)
    for name, values in lists.items():
        if len(set(values)) > 1:
            raise click.BadParameter(f"{name} is given as both {' and '.join(map(repr, values))}")
    return {name: values[0] for name, values in lists.items()}


def log_options(command: _Command) -> _Command:
    """Add the options for any table to a command, which gets them as `reading`: the fields of ReadOptions."""

    @click.option(
        "--column",
        "columns",
        multiple=True,
        callback=_singles,
        metavar="NAME=HEADER",
        help="Read the column HEADER as the column NAME. A HEADER such as #3 is a position. May be repeated.",
    )
    @click.option(
        "--where",
        multiple=True,
        callback=_lists,
        metavar="HEADER=VALUE",
        help="Keep only the rows that have this value. Give a header twice to keep either value.",
    )
    @click.option(
        "--decimal", type=click.Choice([".", ","]), help="The decimal mark, if a table leaves it ambiguous."
    )
    @click.option(
        "--encoding", metavar="NAME", help="The code page of text that is not Unicode, such as cp1250."
    )
    @functools.wraps(command)
    def with_reading(**options: Any) -> Any:
        reading = {name: options.pop(name) for name in _KEYWORDS if name in options}
        return command(reading=reading, **options)

    return with_reading


def table_options(command: _Command) -> _Command:
    """As `log_options`, for a command that reads a wells table."""
    return click.option(
        "--role",
        "roles",
        multiple=True,
        callback=_singles,
        metavar="WORD=ROLE",
        help="Read the table's WORD as the role injector, producer or observer. May be repeated.",
    )(log_options(command))
