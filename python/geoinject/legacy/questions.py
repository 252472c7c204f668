"""What each entry program asks, in the order of the deck's records.

Answers are kept as they were typed. Later questions depend on earlier answers. The keys are:

    ("title",), ("factors",), ("injection",), ...   the title, the factors and each setting
    ("names", role)                                 the wells that have this role
    ("source", factor)                              whether the factor is given by well or by pair
    ("well", column, well)                          a value of one well, as ("well", "qrt", "WK-80")
    ("arc", column, injector, producer)             a value of one arc
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from ..errors import InputError, quoted, raise_if_errors
from ..model.factors import FACTORS, Term
from ..model.field import name_fault
from ..model.methods import METHODS
from ..model.problem import SETTINGS, Problem, choice, factors_fault
from ..model.quantities import (
    INJECTOR,
    MOST_WELLS,
    OPEN,
    PRODUCER,
    RATE_LIMITS,
    WELL_COLUMNS,
    Quantity,
    arc_quantity,
    positive,
)
from ..text.units import offered
from .replies import OWN, read_factors, read_names, read_number
from .stored import Answers, Key

BY_WELL, BY_PAIR = "well", "pair"
_FACTORS_THAT_USE = {"elevation_scale": {"elevation"}, "no_response_time": {"ti", "tp"}}
_NAME_LABELS = {
    OPEN: "Names of the wells that may take either role",
    INJECTOR: "Names of the injectors",
    PRODUCER: "Names of the producers",
}


class Question(NamedTuple):
    """One prompt."""

    key: Key
    label: str
    check: Callable[[str], object]
    """Raises InputError for a bad answer."""
    default: str | None = None
    quantity: Quantity | None = None
    """What the answer is, if it is a number."""
    advice: str = ""
    """The help for an answer that is not a number."""

    @property
    def help(self) -> str:
        quantity = self.quantity
        if quantity is None:
            return self.advice
        text = f"Give the {quantity.meaning} as a {'whole number' if quantity.whole else 'number'}"
        if quantity.unit not in ("", "fraction"):
            text += f", in {quantity.unit}"
        if units := offered(quantity.unit):
            text += f". A unit may follow it: {units}"
        if quantity.measured:
            text += ". NR means that no tracer came back, and - or n/a that none was looked for"
        return text + "."


class Item(NamedTuple):
    """Questions that can be answered on one line. The review gives each item a number."""

    questions: list[Question]
    title: str = ""
    heads: tuple[str, ...] = ()
    """What tells the questions apart: their columns, or their wells."""
    introduction: str = ""
    """Shown before the first question."""


def quantity_of(key: Key) -> Quantity:
    """What the number under this key is."""
    if key[0] in SETTINGS:
        return SETTINGS[key[0]]
    return WELL_COLUMNS[key[1]] if key[0] == "well" else arc_quantity(key[1])


def roles_of_wells(answers: Answers, method: str) -> dict[str, str]:
    """The role of each well that has been named."""
    return {name: role for role in _roles(method) for name in read_names(answers.get(("names", role), ""))}


def is_answered(question: Question, answers: Answers) -> bool:
    """Whether the question has an answer that is still valid."""
    try:
        question.check(answers[question.key])
    except (KeyError, InputError):
        return False
    return True


def is_given_by_well(term: Term, answers: Answers) -> bool:
    return answers.get(("source", term.name), "").casefold() == BY_WELL


def terms_by_pair(answers: Answers) -> list[Term]:
    """The factors that are given for each arc."""
    terms = read_factors(answers["factors",])
    return [term for term in terms if term.factor.arc_column and not is_given_by_well(term, answers)]


def items_to_ask(method: str, answers: Answers) -> Iterator[Item]:
    """The items before the arcs, up to the first unanswered one on which the rest depend."""
    yield Item([Question(("title",), "Title", str, "", advice="Any text, to head the listing.")])
    factors = _factors_item(method)
    yield factors
    if not is_answered(factors.questions[0], answers):
        return
    terms = read_factors(answers["factors",])
    for question in _setting_questions(method, terms):
        yield Item([question])

    names = [_names_question(method, role, answers) for role in _roles(method)]
    sources = [
        _source_question(term) for term in terms if term.factor.arc_column and term.factor.well_columns
    ]
    for question in names + sources:
        yield Item([question])
        if not is_answered(question, answers):
            return

    by_well = [term for term in terms if term not in terms_by_pair(answers)]
    yield from table_items(_well_items(method, roles_of_wells(answers, method), by_well, answers))


def _factors_item(method: str) -> Item:
    allowed = [name for name in FACTORS if not factors_fault(method, [Term(name)])]
    advice = "An arc's cost is the product of the factors that you list, with spaces between them:"
    for name in allowed:
        column = FACTORS[name].arc_column
        quantity = arc_quantity(column) if column else WELL_COLUMNS[name]
        advice += f"\n{name}: {FACTORS[name].formula}, from the {quantity.meaning}"
    question = Question(("factors",), "Weighting factors", partial(_check_factors, method), advice=advice)
    introduction = (
        f"The factors are {', '.join(allowed)}.\nType {OWN}NAME for one of your own, and cp^2 to square one."
    )
    return Item([question], introduction=introduction)


def _setting_questions(method: str, terms: Iterable[Term]) -> Iterator[Question]:
    """The settings that the method needs, and those with a default that it or a factor uses."""
    rules, factors = METHODS[method], {term.name for term in terms}
    for name, quantity in SETTINGS.items():
        if name in rules.needs:
            default = None
        elif factors & _FACTORS_THAT_USE.get(name, set()) or (name == "iteration_limit" and rules.iterates):
            default = f"{getattr(Problem, name):g}"
        else:
            continue
        yield Question((name,), _capital(quantity.label), partial(read_number, quantity), default, quantity)


def _names_question(method: str, role: str, answers: Answers) -> Question:
    if METHODS[method].enumerates and role != OPEN:
        label, default = f"Names of any wells fixed as {role}s", "none"
    else:
        label, default = _NAME_LABELS[role], None
    advice = 'Put spaces or commas between the names, and quotes round one such as "Well 7".'
    check = partial(_check_names, answers, method, role)
    return Question(("names", role), label, check, default, advice=advice)


def _source_question(term: Term) -> Question:
    """For a factor that either table can give."""
    label = f"Give {term.name} by {BY_WELL} ({', '.join(term.factor.well_columns)}) or by {BY_PAIR}"
    check = partial(choice, "the answer", choices=(BY_WELL, BY_PAIR))
    advice = f"Type {BY_WELL} to be asked once for each well, or {BY_PAIR} for each pair of wells."
    return Question(("source", term.name), label, check, BY_PAIR, advice=advice)


def _well_items(
    method: str, roles: dict[str, str], terms: list[Term], answers: Answers
) -> Iterator[tuple[str, Item]]:
    """An item for each well, after the name of its group."""
    for name, role in roles.items():
        questions = []
        for column in _well_columns(method, role, terms):
            quantity = WELL_COLUMNS[column]
            label = f"{_capital(quantity.meaning)} of {name} ({quantity.unit})"
            check = partial(_check_well_value, answers, name, column)
            questions.append(Question(("well", column, name), label, check, quantity=quantity))
        kind = role or "well"
        yield f"{kind}s", Item(questions, f"{kind.capitalize()} {name}")


def _well_columns(method: str, role: str, terms: list[Term]) -> list[str]:
    """The columns that the method and the factors need for a well in this role."""
    rules = METHODS[method]
    needed: set[str] = set()
    for side in (INJECTOR, PRODUCER) if role == OPEN else (role,):
        min_column, max_column = RATE_LIMITS[side]
        if side == INJECTOR or rules.produces:
            needed.add(max_column)
            if rules.minimums != "ignored":
                needed.add(min_column)
        for term in terms:
            if side in term.factor.ends:
                needed.update(term.factor.well_columns)
    return [column for column in WELL_COLUMNS if column in needed]


def arc_question(key: Key, answers: Answers) -> Question:
    _, column, injector, producer = key
    quantity = arc_quantity(column)
    label = f"{_capital(quantity.meaning)}, from {injector} to {producer}"
    if quantity.unit:
        label += f" ({quantity.unit})"
    # A value that a stored deck leaves out may stay out.
    check = partial(read_number, quantity, optional=answers.get(key) == "-")
    return Question(key, label, check, quantity=quantity)


def table_items(items: Iterable[tuple[str, Item]]) -> Iterator[Item]:
    """The rows of a table, with their heads. A table of one column is turned on its side, so that a whole
    group of wells can be answered on one line."""
    rows: list[tuple[str, list[Question], list[str]]] = []
    for group, item in items:
        if len(item.questions) > 1:
            rows.append((item.title, item.questions, [question.key[1] for question in item.questions]))
        elif item.questions:
            [question] = item.questions
            title = f"{question.key[1]}, {group}"
            if not rows or rows[-1][0] != title:
                rows.append((title, [], []))
            _, questions, heads = rows[-1]
            questions.append(question)
            heads.append(question.key[-1])
    for title, questions, heads in rows:
        yield Item(questions, title, tuple(heads), f"{title}: {' '.join(heads)}")


def _capital(text: str) -> str:
    """Unlike str.capitalize, it leaves the capitals in "scale S" and "LPAL3"."""
    return text[:1].upper() + text[1:]


def _roles(method: str) -> tuple[str, ...]:
    """The roles whose wells are asked for, in order."""
    return (OPEN, INJECTOR, PRODUCER) if METHODS[method].enumerates else (INJECTOR, PRODUCER)


def _check_factors(method: str, text: str) -> None:
    if fault := factors_fault(method, read_factors(text)):
        raise InputError(fault)


def _check_names(answers: Answers, method: str, role: str, text: str) -> None:
    roles, names = _roles(method), read_names(text)
    if not names and not METHODS[method].enumerates:
        raise InputError(f"name at least one {role}, with spaces or commas between the names")
    earlier_roles = roles[: roles.index(role)]
    so_far = [name for earlier in earlier_roles for name in read_names(answers["names", earlier])] + names
    if len(so_far) > MOST_WELLS:
        raise InputError(f"a field has at most {MOST_WELLS:,} wells")
    raise_if_errors([fault for fault in map(name_fault, names) if fault])
    raise_if_errors(
        [f"duplicate well {quoted(name)}" for name, count in Counter(so_far).items() if count > 1]
    )


def _check_well_value(answers: Answers, name: str, column: str, text: str) -> None:
    quantity = WELL_COLUMNS[column]
    max_column = dict(RATE_LIMITS.values()).get(column)  # None unless this is a minimum rate.
    # LPAL2 needs its minimum rates above zero, and the costs divide by the rates of the tracer test.
    if max_column or column in ("qrt", "qpt"):
        value = read_number(positive(quantity.meaning, quantity.unit), text)
    else:
        value = read_number(quantity, text)
    if max_column:
        maximum = answers.get(("well", max_column, name), "-")
        if value > read_number(quantity, maximum, optional=True):
            raise InputError(f"the minimum, {text}, is above the maximum, {maximum}")
