"""Turns a problem into the answers that describe it, and the answers back into a problem."""

import math
from collections.abc import Sequence, Set
from typing import Any

import numpy as np

from .._fortran import Floats
from ..errors import InfeasibleError, InputError, abbreviate_list
from ..model.factors import FACTORS, Term
from ..model.field import Field, TableData, build_field
from ..model.methods import METHODS
from ..model.network import build_network
from ..model.problem import SETTINGS, Problem
from ..model.quantities import ARC_COLUMNS, INJECTOR, OPEN, PRODUCER, RATE_LIMITS, WELL_COLUMNS
from ..text.numbers import BOUND
from ..text.units import mixing_warnings, rate_kind
from .questionnaire import Questionnaire
from .questions import BY_PAIR, BY_WELL, Question, is_given_by_well, quantity_of, roles_of_wells
from .replies import factors_as_typed, names_as_typed, number_as_typed, read_amount, read_factors, read_names
from .stored import Answers, Key, StoredArcs


def answers_of(problem: Problem, method: str) -> Answers:
    """Everything in the problem, even what `method` does not ask for, so that saving it loses nothing."""
    field = problem.field
    if OPEN in field.roles and not METHODS[method].enumerates:
        raise InputError(f"{problem.deck}: some of its wells have no role, so edit it with condat")
    answers = Answers(_field_answers(field))
    answers["title",] = problem.title
    answers["factors",] = factors_as_typed(problem.factors)
    answers["unmonitored",] = problem.unmonitored
    answers["order",] = names_as_typed(field.wells)  # The prompts group the wells by role.
    for name in SETTINGS:
        if getattr(problem, name) is not None:
            answers[name,] = number_as_typed(getattr(problem, name))
    answers.stored = StoredArcs(field)
    # In a deck, an arc with no record was not monitored.
    arcs = Questionnaire(method, answers).arcs
    for column, pairs in zip(arcs.columns, arcs.asked, strict=True):
        answers.stored.add_unmonitored(column, arcs.injectors, arcs.producers, pairs)
    return answers


def _field_answers(field: Field) -> dict[Key, str]:
    answers: dict[Key, str] = {}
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
    values = {
        key: read_amount(quantity_of(key), text)[0]
        for key, text in answers.items()
        if key[0] in ("well", "arc") and all(name in position for name in key[2:])
    }
    well_columns = {
        column: np.array([values.get(("well", column, name), math.nan) for name in wells])
        for column in WELL_COLUMNS
    }
    now_by_well = {term.factor.arc_column for term in terms if is_given_by_well(term, answers)}
    arcs, arc_columns = _arcs_of(answers.stored, values, position, now_by_well)
    return build_field(
        [(name, roles[name]) for name in wells],
        _table_of("well", len(wells), well_columns),
        arcs,
        _table_of("arc", len(arcs), arc_columns),
    )


def _arcs_of(
    stored: StoredArcs | None, typed: dict[Key, float], position: dict[str, int], dropped: Set[str | None]
) -> tuple[list[tuple[str, str]], dict[str, Floats]]:
    """The arcs that have a value, in the order of their wells, and their columns. Typed values prevail."""
    # An arc's code is its place in a square matrix of the wells. Each change gives values to some codes.
    size, wells = len(position), list(position)
    changes: list[tuple[str, Any, Any]] = []
    if stored:
        ends = np.array([position.get(name, -1) for name in stored.field.wells])[stored.field.pairs]
        kept = (ends >= 0).all(axis=1)
        stored_codes = ends[kept, 0] * size + ends[kept, 1]
        changes += [
            (name, stored_codes, values[kept]) for name, values in stored.field.arc_data.values.items()
        ]
    for name in dict.fromkeys(key[1] for key in typed if key[0] == "arc"):
        keys = [key for key in typed if key[:2] == ("arc", name)]
        changes.append(
            (name, [position[i] * size + position[j] for *_, i, j in keys], [typed[k] for k in keys])
        )

    is_listed = np.zeros(size * size, dtype=bool)
    for _, changed, _ in changes:
        is_listed[changed] = True
    codes = np.flatnonzero(is_listed)
    columns: dict[str, Floats] = {}
    for name, changed, values in changes:
        if name not in dropped:
            columns.setdefault(name, np.full(len(codes), math.nan))[np.searchsorted(codes, changed)] = values
    has_value = np.zeros(len(codes), dtype=bool)
    for values in columns.values():
        has_value |= ~np.isnan(values)
    arcs = [(wells[code // size], wells[code % size]) for code in codes[has_value].tolist()]
    return arcs, {name: columns[name][has_value] for name in [*ARC_COLUMNS, *columns] if name in columns}


def _table_of(kind: str, length: int, columns: dict[str, Floats]) -> TableData:
    """A table of those columns that have a value."""
    given = {name: values for name, values in columns.items() if not np.isnan(values).all()}
    return TableData(f"the {kind}s", range(1, length + 1), given, kind)


def why_totals_are_impossible(answers: Answers, method: str) -> str | None:
    """Why the totals cannot be met, whatever the answers that are still to come. None if they may be."""
    # Complete the problem: give every arc a cost of 1, and every missing limit its loosest value.
    # With an elevation scale of 0, the factor "elevation" is 1 on every arc, and needs no answers by pair.
    trial = Answers({key: text for key, text in answers.items() if key[0] != "arc"})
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
