"""The options that say how to read a table, which every command that reads one shares."""

import functools
from collections.abc import Callable
from typing import Any

import click


def _parse_columns(context: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for pair in pairs:
        name, _, header = (part.strip() for part in pair.partition("="))
        if not name or not header:
            raise click.BadParameter(f"{pair!r} is not NAME=HEADER, as in well=Borehole or well=#2")
        if columns.setdefault(name, header) != header:
            raise click.BadParameter(f"{name} is given two headers")
    return columns


def _parse_where(
    context: click.Context, option: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, list[str]]:
    where: dict[str, list[str]] = {}
    for pair in pairs:
        header, equals, value = (part.strip() for part in pair.partition("="))
        if not header or not equals:  # An empty value keeps the rows in which the cell is empty.
            raise click.BadParameter(f"{pair!r} is not HEADER=VALUE, as in Status=active")
        where.setdefault(header, []).append(value)
    return where


def table_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the options to a command, which gets them as `reading`: the keywords for `read_field`."""

    @click.option(
        "--column",
        "columns",
        multiple=True,
        callback=_parse_columns,
        metavar="NAME=HEADER",
        help="Read the column HEADER as the column NAME. A HEADER such as #3 is a position. May be repeated.",
    )
    @click.option(
        "--where",
        multiple=True,
        callback=_parse_where,
        metavar="HEADER=VALUE",
        help="Keep only the rows that have this value. Give a header twice to keep either value.",
    )
    @click.option(
        "--decimal",
        type=click.Choice([".", ","]),
        help="The decimal mark, where a table leaves it ambiguous.",
    )
    @click.option(
        "--encoding", metavar="NAME", help="The code page of text that is not Unicode, such as cp1250."
    )
    @functools.wraps(command)
    def with_reading(
        *,
        decimal: str | None,
        columns: dict[str, str],
        where: dict[str, list[str]],
        encoding: str | None,
        **others: Any,
    ) -> Any:
        reading = {"decimal": decimal, "columns": columns, "where": where, "encoding": encoding}
        return command(reading=reading, **others)

    return with_reading
