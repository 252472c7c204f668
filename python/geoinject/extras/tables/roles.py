"""The words that say what a well is for."""

import re
import unicodedata
from collections.abc import Collection, Mapping

from ...errors import InputError, quoted
from ...model.quantities import INJECTOR, OPEN, PRODUCER
from ...text.numbers import TO_ASCII
from .cells import NAN_TEXTS, Cell, as_text
from .headers import words_in

OBSERVER = "observer"
_ROLE_WORDS = {
    INJECTOR: "injector injection injecting inject inj i reinjector reinjection reinj",
    PRODUCER: "producer production producing produce prod prd p",
    OBSERVER: "observer observation obs monitor monitoring mon piezometer",
}
ROLES = tuple(_ROLE_WORDS)
_ROLE_OF_WORD = {word: role for role, words in _ROLE_WORDS.items() for word in words.split()}
_NOT_PART_OF_ROLE = re.compile(r"[\s._-]|wells?$")  # the "-" and the " well" of "Re-injection well"
_SHORTEST_WORD = 3
_NEGATIONS = words_in("no non not never")
_DISUSE = words_in(
    "abandoned closed dry ex failed former formerly future idle inactive old planned plugged proposed "
    "retired shut shutin standby suspended unused"
)


def own_roles(given: Mapping[str, str]) -> dict[str, str]:
    """The user's `roles`, with each word in the form in which it is looked up."""
    roles: dict[str, str] = {}
    for word, meaning in given.items():
        role = role_of_whole_text(str(meaning))
        if role not in (*ROLES, OPEN):
            raise InputError(
                f"the role of {quoted(str(word))} must be {', '.join(ROLES)} or empty, but is {quoted(role)}"
            )
        if roles.setdefault(_plain(word), role) != role:
            raise InputError(f"{quoted(str(word))} is given two roles")
    return roles


def role_of(cell: Cell, own: Mapping[str, str] = {}) -> str:
    """The role that any one of a cell's words gives, as in "Steam producer". Failing that, its text.

    A text that names two roles, or denies one, gives none. The user's `own` words come before ours.
    """
    whole = role_of_whole_text(cell, own)
    if whole in (*ROLES, OPEN):
        return whole
    words = words_in(whole.translate(TO_ASCII))
    # A letter counts only by itself: "P&A" is a well that is plugged and abandoned.
    long_words = [word for word in words if len(word) >= _SHORTEST_WORD]
    roles = {own.get(word) or _role_of_word(word) for word in long_words} - {""}
    return roles.pop() if len(roles) == 1 and words.isdisjoint(_NEGATIONS) else whole


def role_of_whole_text(cell: Cell, own: Mapping[str, str] = {}) -> str:
    """As `role_of`, for a cell that says nothing but the role."""
    text, plain = as_text(cell), _plain(cell)
    if plain in own:
        return own[plain]
    if not text.translate(TO_ASCII).strip("-") or text in NAN_TEXTS:
        return OPEN
    return _role_of_word(plain) or text


def _plain(cell: Cell) -> str:
    text = unicodedata.normalize("NFC", as_text(cell).translate(TO_ASCII).casefold())
    return _NOT_PART_OF_ROLE.sub("", text) or text


def _role_of_word(word: str) -> str:
    return _ROLE_OF_WORD.get(word.removesuffix("s")) or _ROLE_OF_WORD.get(word, "")


def suggests_disuse(text: str, own: Collection[str] = ()) -> bool:
    """Whether a role such as "Producer (plugged)" hints at disuse, and the user has not said what it is."""
    words = frozenset() if _plain(text) in own else words_in(text)
    return not words.isdisjoint(_DISUSE) or words >= {"p", "a"}  # P&A
