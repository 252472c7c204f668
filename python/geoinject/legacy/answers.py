"""Turns a problem into the answers that describe it, and the answers back into a problem."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..errors import InfeasibleError, InputError, abbreviate_list
from ..model.factors import FACTORS, Term
from ..model.field import Field, TableData, build_field
from ..model.methods import METHODS
from ..model.network import build_network
from ..model.problem import SETTINGS, Problem
from ..model.quantities import ARC_COLUMNS, INJECTOR, OPEN, PRODUCER, RATE_LIMITS, WELL_COLUMNS
from ..text.numbers import BOUND
from ..text.units import mixing_warnings, rate_kind
from .questions import (
    BY_PAIR,
    BY_WELL,
    Answers,
    Key,
    Question,
    is_given_by_well,
    items_to_ask,
    quantity_of,
    roles_of_wells,
)
from .replies import factors_as_typed, names_as_typed, number_as_typed, read_amount, read_factors, read_names


def answers_of(problem: Problem, method: str) -> Answers:
    """Everything in the problem, even what `method` does not ask for, so that saving it loses nothing."""
    field = problem.field
    if OPEN in field.roles and not METHODS[method].enumerates:
        raise InputError(f"{problem.deck}: some of its wells have no role, so edit it with condat")
    answers: Answers = {
        ("title",): problem.title,
        ("factors",): factors_as_typed(problem.factors),
        ("unmonitored",): problem.unmonitored,
        ("order",): names_as_typed(field.wells),  # The prompts group the wells by role.
    }
    for name in SETTINGS:
        if getattr(problem, name) is not None:
            answers[name,] = number_as_typed(getattr(problem, name))
    answers |= _field_answers(field)
    # In a deck, an arc with no record was not monitored.
    asked = [question.key for item in items_to_ask(method, answers) for question in item.questions]
    return {key: "-" for key in asked if key[0] == "arc"} | answers


def _field_answers(field: Field) -> Answers:
    answers: Answers = {}
    for role in (OPEN, INJECTOR, PRODUCER):
        names = [name for name, own in zip(field.wells, field.roles, strict=True) if own == role]
        answers["names", role] = names_as_typed(names)
    for name, factor in FACTORS.items():
        if factor.arc_column in field.arc_data.values:
            answers["source", name] = BY_PAIR
        elif any(column in field.well_data.values for column in factor.well_columns):
            answers["source", name] = BY_WELL
    for column, values in field.well_data.values.items():
        for well, value in zip(field.wells, values.tolist(), strict=True):
            answers["well", column, well] = number_as_typed(value)
    for column, values in field.arc_data.values.items():
        for (i, j), value in zip(field.pairs.tolist(), values.tolist(), strict=True):
            answers["arc", column, field.wells[i], field.wells[j]] = number_as_typed(value)
    return answers


def problem_of(answers: Answers, method: str) -> Problem:
    """The problem that the answers describe."""
    terms = read_factors(answers["factors",])
    # A deck that was written for another program may hold settings that this one would refuse or ignore.
    dropped = {"top", "max_injectors", "production"} - set(METHODS[method].needs)
    field = _field_of(answers, method, terms)
    settings: dict[str, Any] = {
        name: read_amount(quantity, answers[name,])[0]
        for name, quantity in SETTINGS.items()
        if (name,) in answers and name not in dropped
    }
    unmonitored = answers.get(("unmonitored",), Problem.unmonitored)
    return Problem(field, method, terms, **settings, unmonitored=unmonitored, title=answers["title",])


def _field_of(answers: Answers, method: str, terms: Sequence[Term]) -> Field:
    roles = roles_of_wells(answers, method)
    stored_order = read_names(answers.get(("order",), ""))
    wells = stored_order if set(stored_order) == set(roles) else list(roles)
    position = {name: k for k, name in enumerate(wells)}

    # A key is ("well", column, well) or ("arc", column, injector, producer), or else belongs to no table.
    # Answers may be left over for a well that was renamed, or for a factor that is now given by well.
    now_by_well = {term.factor.arc_column for term in terms if is_given_by_well(term, answers)}
    values: dict[Key, float] = {}
    for key, text in answers.items():
        if key[0] in ("well", "arc") and all(name in position for name in key[2:]):
            value, _ = read_amount(quantity_of(key), text)
            if not math.isnan(value) and not (key[0] == "arc" and key[1] in now_by_well):
                values[key] = value

    pairs = {(key[2], key[3]) for key in values if key[0] == "arc"}
    arcs = sorted(pairs, key=lambda pair: (position[pair[0]], position[pair[1]]))
    return build_field(
        [(name, roles[name]) for name in wells],
        _table_of(values, "well", [(name,) for name in wells], WELL_COLUMNS),
        arcs,
        _table_of(values, "arc", arcs, ARC_COLUMNS),
    )


def _table_of(values: dict[Key, float], kind: str, rows: Sequence[Key], order: Iterable[str]) -> TableData:
    """The columns that have a value: ours in this order, and then the user's own."""
    given = dict.fromkeys(key[1] for key in values if key[0] == kind)
    names = [name for name in dict.fromkeys([*order, *given]) if name in given]
    columns = {name: np.array([values.get((kind, name, *row), math.nan) for row in rows]) for name in names}
    return TableData(f"the {kind}s", range(1, len(rows) + 1), columns, kind)


def why_totals_are_impossible(answers: Answers, method: str) -> str | None:
    """Why the totals cannot be met, whatever the answers that are still to come. None if they may be."""
    # Complete the problem: give every arc a cost of 1, and every missing limit its loosest value.
    # With an elevation scale of 0, the factor "elevation" is 1 on every arc, and needs no answers by pair.
    trial = {key: text for key, text in answers.items() if key[0] != "arc"}
    trial |= {("factors",): "elevation", ("source", "elevation"): BY_WELL, ("elevation_scale",): "0"}
    for well in roles_of_wells(answers, method):
        trial["well", "elevation", well] = "0"
        for min_column, max_column in RATE_LIMITS.values():
            loosest = {min_column: 1e-300, max_column: WELL_COLUMNS[max_column].most}
            for column, value in loosest.items():
                if trial.get(("well", column, well), "-") == "-":
                    trial["well", column, well] = number_as_typed(value)
    try:
        build_network(problem_of(trial, method))
    except InfeasibleError as error:
        return str(error)
    except InputError:
        pass  # Any other fault is reported when the deck is saved.
    return None


def answer_warnings(questions: Sequence[Question], answers: Answers) -> list[str]:
    """The warnings that a table with these answers would get."""
    numbers = [(question.quantity, answers[question.key]) for question in questions if question.quantity]
    rates = [read_amount(quantity, text) for quantity, text in numbers if quantity.unit == "kg/s"]
    warnings = mixing_warnings(rate_kind(unit) for value, unit in rates if value > 0)
    limits = [text for _, text in numbers if BOUND.match(text)]
    if limits:
        warnings.append(f"a limit is taken as the value itself: {abbreviate_list(limits)}")
    return warnings
