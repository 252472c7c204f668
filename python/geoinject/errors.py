"""The errors that geoinject raises, and the wording they share."""

from collections.abc import Iterable, Sequence


class GeoinjectError(Exception):
    """The base of every error that geoinject raises on purpose."""


class InputError(GeoinjectError, ValueError):
    """Bad input. The message has one line for each fault."""


class InfeasibleError(GeoinjectError, ValueError):
    """No plan can meet the totals."""


def raise_if_errors(faults: Sequence[str], most: int = 200) -> None:
    """Raise one InputError for all the faults, if there are any."""
    if faults:
        rest = [f"... and {len(faults) - most:,} more faults"] if len(faults) > most else []
        raise InputError("\n".join([*faults[:most], *rest]))


def spelling_hint(word: str, choices: Iterable[str], cutoff: float = 0.5) -> str:
    """A hint that names the choice most like a misspelt word, or nothing."""
    from difflib import get_close_matches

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
