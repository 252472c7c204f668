"""What is typed at a prompt, read as numbers, factors or names. A bad reply raises InputError."""

import csv
import math
import re
from collections.abc import Sequence

from ..errors import InputError, quoted
from ..model.factors import FACTORS, Term, checked_terms, factor_hint, parse_term
from ..model.quantities import NO_RECOVERY, Quantity, column_key
from ..text.layout import counted
from ..text.numbers import BOUND, marker_value, number_in, possible_values, split_amount
from ..text.units import is_unit, parse_amount, unit_size

OWN = "own:"
"""Typed before the name of a factor that is not in the thesis, so that a misspelling is not taken for one."""

_REPEATED = re.compile(r"([1-9][0-9]{0,8})\*(.+)")  # 3*90
# A number whose comma may be a decimal comma or a thousands separator: 1,5 or 1,400.5 or 1,400t/h
_NUMBER_WITH_COMMA = re.compile(
    r"[-+<>]?(?:[0-9]+,[0-9]+|[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?)(?:[a-zA-Z%][^,]*)?,?"
)
_END_OF_CELL = re.compile("[\t;]")
_COMMA_WITHOUT_VALUE = re.compile(r"(?:^|,)\s*,")
_START_OF_UNIT = re.compile(r"[^\W\d]|[%/(\[]|1/")  # t/h, %, (m) or 1/ml
_FACTOR = re.compile(r"(?i)exp\(s h\)[^\s,;]*|[^\s,;&][^\s,;]*")  # Table 29 has "1/ti, Cp, & f".
_IN_QUOTES = re.compile(r'"[^"]*"')
_NAME_WITHOUT_QUOTES = re.compile(r'(?!-$|none$)[^\s,"]+')  # WK-80, but not "Well 7" or "none"


def split_values(reply: str, quantities: Sequence[Quantity]) -> list[str]:
    """The values on a line, each with its unit. They are for the first few of these quantities.

    Tabs or semicolons part the cells of a row from a spreadsheet. An empty cell keeps its place, as "-".
    """
    cells = [cell.strip() for cell in _END_OF_CELL.split(reply)]
    if len(cells) == 1 or (len(quantities) == 1 and not quantities[0].measured):
        words = [word for cell in cells for word in _words(cell)]
    else:
        words = [word for cell in cells for word in _words_of_cell(cell)]
    values: list[str] = []
    for text in _join_units(words):
        if repeated := _REPEATED.fullmatch(text):
            values += [repeated[2]] * min(int(repeated[1]), len(quantities) + 1)
        else:
            values.append(text)
    # An empty cell at the end counts only if it is for a tracer result. Any other value is asked for next.
    while (
        values
        and not values[-1]
        and (len(values) > len(quantities) or not quantities[len(values) - 1].measured)
    ):
        values.pop()
    if len(values) > len(quantities):
        raise InputError(f"too many values: {counted(len(quantities), 'value')} can go here")
    _refuse_shared_unit(values, quantities)
    return [value or "-" for value in values]


def _words_of_cell(cell: str) -> list[str]:
    if marker_value(cell) is not None:  # An empty cell, or one such as "not monitored".
        return [cell]
    number = number_in(cell)
    if len(number.split()) > 1 and possible_values(number):  # 1 400
        raise InputError(f"{quoted(cell)} is ambiguous: write a number with no space in it")
    return _words(cell)


def _words(text: str) -> list[str]:
    """Spaces and commas part the words, but for a comma that may belong to a number."""
    if _COMMA_WITHOUT_VALUE.search(text):
        raise InputError("a value is missing before a comma; for a pair that was not monitored, type -")
    text = BOUND.sub(lambda sign: sign[0].strip(), text)  # "> 40" is one word.
    words: list[str] = []
    for word in text.split():
        if _NUMBER_WITH_COMMA.fullmatch(word):
            words.append(word)
        elif word != ",":
            words += word.strip(",").split(",")
    return words


def _join_units(words: list[str]) -> list[str]:
    """Put each word of a unit with the number before it. A mark such as NR is a value of its own."""
    values: list[str] = []
    for word in words:
        if values and values[-1] and marker_value(word) is None and _START_OF_UNIT.match(word):
            values[-1] += f" {word}"
        else:
            values.append(word)
    return values


def _refuse_shared_unit(values: list[str], quantities: Sequence[Quantity]) -> None:
    """In "324 198 t/h" the unit may be meant for both numbers, so ask."""
    without_unit: dict[str, str] = {}
    for text, quantity in zip(values, quantities, strict=False):
        base_unit = quantity.unit
        _, unit = split_amount(text.lstrip("<>="))
        if not unit and any(digit in text for digit in "123456789"):  # Zero is the same in any unit.
            without_unit[base_unit] = text
        elif base_unit in without_unit and is_unit(unit, base_unit) and unit_size(unit, base_unit) != 1:
            raise InputError(
                f"is {quoted(without_unit[base_unit])} in {unit} too? Give its unit, whichever it is"
            )


def read_amount(quantity: Quantity, text: str) -> tuple[float, str]:
    """A value in the quantity's own unit, and the unit that was typed."""
    if "," in text:
        raise InputError(f"{quoted(text)} is ambiguous: use a decimal point, and spaces between values")
    base_unit = quantity.unit
    if quantity.measured:
        if BOUND.match(text):
            text = BOUND.sub("", text, 1)  # A limit, such as >40, is taken as the value itself.
        base_unit = base_unit or "fraction"  # A factor of one's own may be a percentage.
    return parse_amount(text, base_unit)


def read_number(quantity: Quantity, text: str, optional: bool = False) -> float:
    """A valid value of the quantity. An `optional` one, like a tracer result, may be "not given"."""
    value, _ = read_amount(quantity, text)
    if math.isnan(value) and (optional or quantity.measured):
        return value
    if math.isnan(value) or (value == NO_RECOVERY and not quantity.measured):
        raise InputError(
            f"the {quantity.meaning} needs a number; NR, - and an empty cell are for tracer results"
        )
    if fault := quantity.fault(value):
        raise InputError(f"the {quantity.meaning} {fault}, but is {text}")
    return value


def number_as_typed(value: float) -> str:
    """The reply that `read_number` reads as this value."""
    if math.isnan(value):
        return "-"
    return "NR" if value == NO_RECOVERY else repr(value).removesuffix(".0")


def read_factors(text: str) -> tuple[Term, ...]:
    """Factors with spaces, commas or semicolons between them."""
    terms = []
    for word in _FACTOR.findall(text):
        if word.casefold().startswith(OWN):
            word = word[len(OWN) :]
            terms.append(parse_term(word, [column_key(word.partition("^")[0])]))
            continue
        term = parse_term(word)
        if term.name not in FACTORS:
            raise InputError(
                f"unknown factor {quoted(word)}{factor_hint(term.name)}; for your own, type {OWN}{term.name}"
            )
        terms.append(term)
    return checked_terms(terms)


def factors_as_typed(terms: Sequence[Term]) -> str:
    """The reply that `read_factors` reads as these factors."""
    return ", ".join(str(term) if term.name in FACTORS else f"{OWN}{term}" for term in terms)


def read_names(text: str) -> list[str]:
    """Names with commas between them, or else tabs, or else spaces. Double quotes protect any of these."""
    if text in ("-", "none"):
        return []
    unquoted = _IN_QUOTES.sub("", text)
    delimiter = next((mark for mark in ",\t" if mark in unquoted), " ")
    if delimiter != "\t":
        text = text.replace("\t", " ")
    try:
        [cells] = csv.reader([text], delimiter=delimiter, skipinitialspace=True, strict=True)
    except csv.Error:
        raise InputError("a quote is not closed") from None
    return [cell.strip() for cell in cells if cell.strip()]


def names_as_typed(names: Sequence[str]) -> str:
    """The reply that `read_names` reads as these names."""
    typed = [
        name if _NAME_WITHOUT_QUOTES.fullmatch(name) else '"' + name.replace('"', '""') + '"'
        for name in names
    ]
    return ", ".join(typed) or "none"
