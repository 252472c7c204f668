"""The words that say what a well is for."""

import re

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
_NEGATIONS = words_in("no non not never")
_DISUSE = words_in(
    "abandoned closed dry ex failed former formerly future idle inactive old planned plugged proposed "
    "retired shut shutin standby suspended unused"
)


def role_of(cell: Cell) -> str:
    """The role that any one of a cell's words gives, as in "Steam producer". Failing that, its text.

    A text that names two roles, or denies one, gives none.
    """
    whole = role_of_whole_text(cell)
    if whole in (*ROLES, OPEN):
        return whole
    words = words_in(whole.translate(TO_ASCII))
    # A letter counts only by itself: "P&A" is a well that is plugged and abandoned.
    roles = {_role_of_word(word) for word in words if len(word) > 2} - {""}
    return roles.pop() if len(roles) == 1 and words.isdisjoint(_NEGATIONS) else whole


def role_of_whole_text(cell: Cell) -> str:
    """As `role_of`, for a cell that says nothing but the role."""
    text = as_text(cell)
    if not text.translate(TO_ASCII).strip("-") or text in NAN_TEXTS:
        return OPEN
    return _role_of_word(_NOT_PART_OF_ROLE.sub("", text.translate(TO_ASCII).casefold())) or text


def _role_of_word(word: str) -> str:
    return _ROLE_OF_WORD.get(word.removesuffix("s")) or _ROLE_OF_WORD.get(word, "")


def suggests_disuse(text: str) -> bool:
    """Whether a role such as "Producer (plugged)" may belong to a well that cannot be used."""
    words = words_in(text)
    return not words.isdisjoint(_DISUSE) or words >= {"p", "a"}  # P&A
