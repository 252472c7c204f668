"""What each program asks, in the order of the deck's records, and what it takes for an answer.

Answers are kept as they were typed, under keys such as ("injection",), ("well", "qrt", "WK-80") and
("arc", "ti", "WK-80", "WK-76"). Later questions depend on earlier answers.
"""

import csv
import math
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ..errors import InputError, quoted, raise_if_errors, spelling_hint
from ..model.factors import FACTORS, Term, parse_factors
from ..model.field import name_fault
from ..model.methods import METHODS
from ..model.problem import SETTINGS, Problem, choice, factors_fault
from ..model.quantities import (
    INJECTOR,
    MOST_WELLS,
    NO_RECOVERY,
    OPEN,
    PRODUCER,
    RATE_LIMITS,
    WELL_COLUMNS,
    Quantity,
    arc_quantity,
    positive,
)
from ..text.numbers import BOUND
from ..text.units import offered, parse_amount

Key = tuple[str, ...]
Answers = dict[Key, str]
OWN = "own:"
BY_WELL, BY_PAIR = "well", "pair"
_SETTING_FOR = {"elevation_scale": {"elevation"}, "no_response_time": {"ti", "tp"}}
_NAME_LISTS = {
    OPEN: "Names of the wells that may take either role",
    INJECTOR: "Names of the injectors",
    PRODUCER: "Names of the producers",
}


class Question(NamedTuple):
    key: Key
    label: str
    read: Callable[[str], object]
    """Raises InputError for a bad answer."""
    default: str | None = None
    quantity: Quantity | None = None
    """For a number."""
    advice: str = ""

    @property
    def help(self) -> str:
        if (quantity := self.quantity) is None:
            return self.advice
        units = offered(quantity.unit)
        return (
            f"Give the {quantity.meaning} as a {'whole ' * quantity.whole}number"
            + (f", in {quantity.unit}" * (quantity.unit not in ("", "fraction")))
            + (f". A unit may follow it: {units}" * bool(units))
            + ". NR means that no tracer came back, and - or n/a that none was looked for" * quantity.measured
            + "."
        )


class Row(NamedTuple):
    """Questions that can be answered on one line."""

    title: str
    questions: list[Question]
    help: str = ""
    heads: tuple[str, ...] = ()
    """What tells the questions apart: their columns, or their wells."""


def amount_of(quantity: Quantity, text: str) -> tuple[float, str]:
    """An answer's value in our unit, and the unit typed. A factor of one's own may be a percentage."""
    if "," in text:
        raise InputError(f"{quoted(text)} is ambiguous: use a decimal point, and spaces between values")
    number = BOUND.sub("", text, 1) if quantity.measured and BOUND.match(text) else text
    return parse_amount(number, quantity.unit or "fraction" * quantity.measured)


def quantity_of(key: Key) -> Quantity:
    if key[0] in SETTINGS:
        return SETTINGS[key[0]]
    return WELL_COLUMNS[key[1]] if key[0] == "well" else arc_quantity(key[1])


def read_number(quantity: Quantity, text: str, optional: bool = False) -> float:
    value, _ = amount_of(quantity, text)
    if math.isnan(value) and (optional or quantity.measured):
        return value
    if math.isnan(value) or (value == NO_RECOVERY and not quantity.measured):
        raise InputError(f"the {quantity.meaning} needs a number; NR and - are for tracer results")
    if fault := quantity.fault(value):
        raise InputError(f"the {quantity.meaning} {fault}, but is {text}")
    return value


def read_factors(text: str) -> tuple[Term, ...]:
    terms = []
    for word in re.findall(r"[^\s,;]+", text):
        name = word.partition("^")[0].casefold()
        if name not in FACTORS and not name.startswith(OWN):
            raise InputError(
                f"unknown factor {quoted(word)}{spelling_hint(name, FACTORS)}; for your own, type {OWN}{name}"
            )
        terms.append(word.casefold().removeprefix(OWN))
    return parse_factors(terms)


def read_names(text: str) -> list[str]:
    """Names with commas between them, or else spaces. Double quotes protect either."""
    delimiter = "," if "," in re.sub(r'"[^"]*"', "", text) else " "
    try:
        cells = next(
            csv.reader([text.replace("\t", " ")], delimiter=delimiter, skipinitialspace=True, strict=True)
        )
    except csv.Error:
        raise InputError("a quote is not closed") from None
    return [] if text in ("-", "none") else [cell.strip() for cell in cells if cell.strip()]


def wells_of(answers: Answers, method: str) -> dict[str, str]:
    """Each well's role."""
    return {name: role for role in _roles(method) for name in read_names(answers.get(("names", role), ""))}


def is_answered(question: Question, answers: Answers) -> bool:
    try:
        question.read(answers[question.key])
    except (KeyError, InputError):
        return False
    return True


def script(method: str, answers: Answers) -> Iterator[Row]:
    """The rows to ask, as far as the answers so far decide them."""
    yield _single(Question(("title",), "Title", str, "", advice="Any text, to head the listing."))
    allowed = [name for name in FACTORS if not factors_fault(method, [Term(name)])]
    advice = "An arc's cost is the product of the factors that you list, with spaces between them:" + "".join(
        f"\n{name}: {FACTORS[name].formula}, from the {_source_of(name).meaning}" for name in allowed
    )
    factors = Question(("factors",), "Weighting factors", partial(_factors, method), advice=advice)
    yield Row("", [factors], f"Factors: {', '.join(allowed)}, or {OWN}NAME for your own. cp^2 squares one.")
    if not is_answered(factors, answers):
        return
    terms = read_factors(answers[factors.key])
    names, rules = {term.name for term in terms}, METHODS[method]
    for name, quantity in SETTINGS.items():
        if (
            name in rules.needs
            or names & _SETTING_FOR.get(name, set())
            or (name == "iteration_limit" and rules.iterates)
        ):
            default = None if name in rules.needs else f"{getattr(Problem, name):g}"
            yield _single(
                Question((name,), _capital(quantity.label), partial(read_number, quantity), default, quantity)
            )

    for role in _roles(method):
        optional = rules.enumerates and role != OPEN
        label = f"Names of any wells fixed as {role}s" if optional else _NAME_LISTS[role]
        listed = Question(
            ("names", role),
            label,
            partial(_names, answers, method, role),
            "none" if optional else None,
            advice='Put spaces or commas between the names, and quotes round one such as "Well 7".',
        )
        yield _single(listed)
        if not is_answered(listed, answers):
            return
    by_pair = []
    for term in terms:
        factor = term.factor
        if factor.arc_column and factor.well_columns:
            label = f"Give {term.name} by {BY_WELL} ({', '.join(factor.well_columns)}) or by {BY_PAIR}"
            read = partial(choice, "the answer", choices=(BY_WELL, BY_PAIR))
            advice = f"Type {BY_WELL} to be asked once for each well, or {BY_PAIR} for each pair of wells."
            source = Question(("source", term.name), label, read, BY_PAIR, advice=advice)
            yield _single(source)
            if not is_answered(source, answers):
                return
        if factor.arc_column and not by_well(term, answers):
            by_pair.append(term)
    wells = wells_of(answers, method)
    yield from _joined(_well_rows(method, wells, [term for term in terms if term not in by_pair], answers))
    yield from _joined(_arc_rows(wells, by_pair, answers))


def by_well(term: Term, answers: Answers) -> bool:
    return answers.get(("source", term.name), "").casefold() == BY_WELL


def _well_rows(
    method: str, wells: dict[str, str], terms: list[Term], answers: Answers
) -> Iterator[tuple[str, Row]]:
    for name, role in wells.items():
        needed: set[str] = set()
        for side in [role] if role else RATE_LIMITS:
            if side == INJECTOR or METHODS[method].produces:
                needed.update(RATE_LIMITS[side][METHODS[method].minimums == "ignored" :])
            needed.update(c for term in terms if side in term.factor.ends for c in term.factor.well_columns)
        questions = [
            Question(
                ("well", column, name),
                f"{_capital(quantity.meaning)} of {name} ({quantity.unit})",
                partial(_well_value, answers, name, column),
                quantity=quantity,
            )
            for column, quantity in WELL_COLUMNS.items()
            if column in needed
        ]
        yield f"{role or 'well'}s", Row(f"{role.capitalize() or 'Well'} {name}", questions)


def _arc_rows(wells: dict[str, str], terms: list[Term], answers: Answers) -> Iterator[tuple[str, Row]]:
    sources, sinks = (
        [name for name, role in wells.items() if role != other] for other in (PRODUCER, INJECTOR)
    )
    done = set()
    for i in sources if terms else ():
        for j in sinks:
            done.add((i, j))
            questions = []
            for term in terms if i != j else ():
                column = term.factor.arc_column or ""
                key, quantity = ("arc", column, i, j), arc_quantity(column)
                if len(term.factor.ends) == 2 and (j, i) in done and key not in answers:
                    continue  # The opposite arc gives its geometry.
                unit = f" ({quantity.unit})" if quantity.unit else ""
                read = partial(read_number, quantity, optional=answers.get(key) == "-")
                label = f"{_capital(quantity.meaning)}, from {i} to {j}{unit}"
                questions.append(Question(key, label, read, quantity=quantity))
            yield f"from {i} to", Row(f"From {i} to {j}", questions)


def _joined(rows: Iterator[tuple[str, Row]]) -> list[Row]:
    """Rows of one question each become one row across their group: a table with one column, on its side."""
    joined: list[Row] = []
    for group, row in rows:
        if len(row.questions) > 1:
            joined.append(row._replace(heads=tuple(question.key[1] for question in row.questions)))
        elif row.questions:
            [question] = row.questions
            title = f"{question.key[1]}, {group}"
            if not joined or joined[-1].title != title:
                joined.append(Row(title, []))
            joined[-1].questions.append(question)
            joined[-1] = joined[-1]._replace(heads=(*joined[-1].heads, question.key[-1]))
    return [row._replace(help=f"{row.title}: {' '.join(row.heads)}") for row in joined]


def _source_of(factor: str) -> Quantity:
    column = FACTORS[factor].arc_column
    return arc_quantity(column) if column else WELL_COLUMNS[factor]


def _single(question: Question) -> Row:
    return Row("", [question])


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _roles(method: str) -> tuple[str, ...]:
    return (OPEN, INJECTOR, PRODUCER) if METHODS[method].enumerates else (INJECTOR, PRODUCER)


def _factors(method: str, text: str) -> None:
    if fault := factors_fault(method, read_factors(text)):
        raise InputError(fault)


def _names(answers: Answers, method: str, role: str, text: str) -> None:
    roles, names = _roles(method), read_names(text)
    taken = [name for earlier in roles[: roles.index(role)] for name in read_names(answers["names", earlier])]
    if not names and not METHODS[method].enumerates:
        raise InputError(f"name at least one {role}, with spaces or commas between the names")
    if len(taken + names) > MOST_WELLS:
        raise InputError(f"a field has at most {MOST_WELLS:,} wells")
    raise_if_errors([fault for name in names if (fault := name_fault(name))])
    raise_if_errors(
        [f"duplicate well {quoted(name)}" for name, count in Counter(taken + names).items() if count > 1]
    )


def _well_value(answers: Answers, name: str, column: str, text: str) -> None:
    quantity, greatest = WELL_COLUMNS[column], dict(RATE_LIMITS.values()).get(column)
    # LPAL2 alone asks for minimum rates, and the costs divide by the rates of the tracer test.
    value = read_number(
        positive(quantity.meaning, quantity.unit) if greatest or column in ("qrt", "qpt") else quantity, text
    )
    most = answers.get(("well", greatest or "", name), "-")
    if value > read_number(quantity, most, optional=True):
        raise InputError(f"the minimum, {text}, is above the maximum, {most}")
