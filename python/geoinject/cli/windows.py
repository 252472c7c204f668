"""What Windows leaves to each program: expanding patterns, and printing a path that any shell can read."""

import glob
import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import click

_HOME = re.compile(r"~(?:[/\\]|$)")  # But not ~$book.xlsx.
_ONE_CHARACTER_IN_BRACKETS = re.compile(r"\[(?=.\])")


def expand_arguments(command: click.Command, arguments: Sequence[str], has_inputs: bool) -> list[str]:
    """Expand ~ in any argument, and a pattern such as *.dat in one that names an input.

    click would take every argument for a pattern, so that -o plan[2].csv would overwrite plan2.csv.
    """
    options = [option for option in command.params if isinstance(option, click.Option)]
    takes_value = {name for option in options if not option.is_flag for name in option.opts}
    expanded: list[str] = []
    is_value = False
    for argument in arguments:
        if _HOME.match(argument):
            argument = os.path.expanduser(argument)
        if has_inputs and not is_value and not argument.startswith("-"):
            expanded += _matches(argument) or [argument]
        else:
            expanded.append(argument)
        is_value = not is_value and argument in takes_value
    return expanded


def _matches(pattern: str) -> list[str]:
    """Brackets are common in names, so they stand for a choice of characters only if nothing else matches.

    A single character in brackets is no choice: run[1].dat never means run1.dat.
    """
    found = glob.glob(pattern.replace("[", "[[]"), recursive=True)
    if not found:
        with suppress(re.error):
            found = glob.glob(_ONE_CHARACTER_IN_BRACKETS.sub("[[]", pattern), recursive=True)
    return sorted(found)


def ascii_path(file: Path) -> Path:
    """A path to the file that is all ASCII, if it has one. No other text is safe to print for a shell:
    PowerShell decodes it in the console's code page, and Git's bash as UTF-8."""
    paths = [file, _short_name(file.parent) / file.name]
    with suppress(ValueError):  # There is no relative path to another drive.
        paths.append(Path(os.path.relpath(file)))
    return next((path for path in paths if str(path).isascii()), file)


def _short_name(folder: Path) -> Path:
    """The folder's name in the style of DOS, such as C:/Users/JOS~1. Not every disk keeps such names."""
    if sys.platform == "win32":
        import ctypes

        name = ctypes.create_unicode_buffer(32768)  # The longest path.
        if ctypes.windll.kernel32.GetShortPathNameW(str(folder), name, len(name)):
            return Path(name.value)
    return folder
