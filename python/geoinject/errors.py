"""The errors that geoinject raises, and the wording they share."""

from collections.abc import Iterable, Sequence

MOST_FAULTS = 200
"""One error lists no more faults than this."""


class GeoinjectError(Exception):
    """The base of every error that geoinject raises on purpose.

    Examples
    --------
    >>> import geoinject
    >>> try:
    ...     geoinject.read_deck("no_such_deck.dat")
    ... except geoinject.GeoinjectError as error:
    ...     print(error)
    no_such_deck.dat: cannot read the file: No such file or directory
    """


class InputError(GeoinjectError, ValueError):
    """Bad input. The message has one line for each fault, which gives its place and its cause.

    Examples
    --------
    >>> import geoinject
    >>> geoinject.read_deck("wells.csv")
    Traceback (most recent call last):
    geoinject.errors.InputError: wells.csv, line 1: this is not a deck, which begins with 'GEOINJECT' 1
    """


class InfeasibleError(GeoinjectError, ValueError):
    """No plan can meet the totals within the limits of the wells.

    Examples
    --------
    >>> import geoinject
    >>> field = geoinject.read_field("wells.csv", "arcs.csv")
    >>> try:
    ...     geoinject.solve(field, injection=200, production=550, factors="ti")
    ... except geoinject.InfeasibleError as error:
    ...     print(error)
    a total injection of 200 kg/s is asked, but at most 140 kg/s is possible
    """


def raise_if_errors(faults: Sequence[str], most: int = MOST_FAULTS) -> None:
    """Raise one InputError for all the faults, if there are any."""
    if not faults:
        return
    lines = list(faults[:most])
    if len(faults) > most:
        lines.append(f"... and at least {len(faults) - most:,} more")
    raise InputError("\n".join(lines))


def spelling_hint(word: str, choices: Iterable[str], cutoff: float = 0.5) -> str:
    """A hint that names the choice most like a misspelt word, or nothing."""
    from difflib import get_close_matches  # Only a faulty run needs it.

    folded = {choice.casefold(): choice for choice in choices}
    close = get_close_matches(word.casefold()[:200], folded, n=1, cutoff=cutoff)
    return f" (did you mean {folded[close[0]]!r}?)" if close else ""


def quoted(text: str) -> str:
    """Users' text in quotes, cut to a length that suits a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def abbreviate_list(names: Sequence[str], most: int = 8) -> str:
    """Names for a sentence, with a count in place of a long tail."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest
