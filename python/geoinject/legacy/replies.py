"""A line typed at a prompt, as the values that it holds."""

import re
from collections.abc import Sequence

from ..errors import InputError, quoted
from ..text.layout import counted
from ..text.numbers import BOUND, mark_of, split_amount
from ..text.units import is_unit, unit_size
from .questions import Question


def values_in(reply: str, questions: Sequence[Question]) -> list[str]:
    """Each with its unit, for as many of the questions as the reply answers."""
    values: list[str] = []
    for text in _words(reply):
        repeat = re.fullmatch(r"([1-9][0-9]{0,8})\*(.+)", text)
        values += [repeat[2]] * min(int(repeat[1]), len(questions) + 1) if repeat else [text]
        if len(values) > len(questions):
            raise InputError(f"too many values: {counted(len(questions), 'value')} can go here")
    if not values or "" in values:
        raise InputError("a value is missing between the commas")
    bare: dict[str, str] = {}
    for text, question in zip(values, questions, strict=False):
        ours, unit = question.quantity.unit if question.quantity else "", split_amount(text.lstrip("<>="))[1]
        if not unit and re.search("[1-9]", text):
            bare[ours] = text
        elif ours in bare and is_unit(unit, ours) and unit_size(unit, ours) != 1:
            raise InputError(f"is {quoted(bare[ours])} in {unit} too? Give its unit, whichever it is")
    return values


def _words(reply: str) -> list[str]:
    """Commas part values too, except where one could be a decimal comma or a thousands separator."""
    words: list[str] = []
    for word in re.findall(r"[^\s;]+", BOUND.sub(lambda bound: bound[0].strip(), reply)):
        doubtful = re.fullmatch(
            r"[-+<>]?(?:[0-9]+,[0-9]+|[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?)(?:[a-zA-Z%][^,]*)?,?", word
        )
        for text in [word] if doubtful else word.strip(",").split(",") if word != "," else []:
            if words and mark_of(text) is None and re.match(r"[^\W\d]|[%/(\[]|1/", text):
                words[-1] += f" {text}"
            else:
                words.append(text)
    return words
