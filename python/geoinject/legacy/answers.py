"""Between a problem and the answers that describe it, and the draft that keeps them until they are saved."""

import json
import math
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from ..errors import InfeasibleError, InputError, abbreviate_list
from ..model.factors import FACTORS
from ..model.field import TableData, build_field
from ..model.methods import METHODS
from ..model.network import build_network
from ..model.problem import SETTINGS, Problem
from ..model.quantities import ARC_COLUMNS, INJECTOR, NO_RECOVERY, OPEN, PRODUCER, RATE_LIMITS, WELL_COLUMNS
from ..text.decoding import read_bytes
from ..text.numbers import BOUND
from ..text.units import mixing_warnings, rate_kind
from .questions import (
    BY_PAIR,
    BY_WELL,
    OWN,
    Answers,
    Question,
    amount_of,
    by_well,
    quantity_of,
    read_factors,
    read_names,
    script,
    wells_of,
)


def answers_of(problem: Problem, method: str) -> Answers:
    """Everything in the problem, even what `method` does not ask for, so that saving it loses nothing."""
    field = problem.field
    if OPEN in field.roles and not METHODS[method].enumerates:
        raise InputError(f"{problem.deck}: some of its wells have no role, so it takes condat to edit it")
    answers: Answers = {
        ("title",): problem.title,
        ("factors",): ", ".join(
            ("" if term.name in FACTORS else OWN) + str(term) for term in problem.factors
        ),
        ("unmonitored",): problem.unmonitored,
        ("order",): _listed(field.wells),
    }
    answers |= {(name,): _typed(value) for name in SETTINGS if (value := getattr(problem, name)) is not None}
    for role in (OPEN, INJECTOR, PRODUCER):
        answers["names", role] = _listed(
            [w for w, r in zip(field.wells, field.roles, strict=True) if r == role]
        )
    for name, factor in FACTORS.items():
        if factor.arc_column in field.arc_data.values or set(factor.well_columns) & set(
            field.well_data.values
        ):
            answers["source", name] = BY_PAIR if factor.arc_column in field.arc_data.values else BY_WELL
    for column, values in field.well_data.values.items():
        answers |= {("well", column, w): _typed(v) for w, v in zip(field.wells, values.tolist(), strict=True)}
    for column, values in field.arc_data.values.items():
        for (i, j), value in zip(field.pairs.tolist(), values.tolist(), strict=True):
            answers["arc", column, field.wells[i], field.wells[j]] = _typed(value)
    # In a deck, an arc with no record was not monitored.
    asked = [question.key for row in script(method, answers) for question in row.questions]
    return {key: "-" for key in asked if key[0] == "arc"} | answers


def problem_of(answers: Answers, method: str) -> Problem:
    roles, terms = wells_of(answers, method), read_factors(answers["factors",])
    stored = read_names(answers.get(("order",), ""))
    wells = stored if set(stored) == set(roles) else list(roles)
    place = {name: k for k, name in enumerate(wells)}
    replaced = {term.factor.arc_column for term in terms if by_well(term, answers)}
    cells = {
        key: value
        for key, text in answers.items()
        if key[0] in ("well", "arc") and all(name in place for name in key[2:])
        if not math.isnan(value := amount_of(quantity_of(key), text)[0])
        and not (key[0] == "arc" and key[1] in replaced)
    }
    arcs = sorted(
        {(key[2], key[3]) for key in cells if key[0] == "arc"}, key=lambda a: (place[a[0]], place[a[1]])
    )

    def columns(kind: str, rows: list[Any], order: list[str]) -> TableData:
        given = dict.fromkeys(key[1] for key in cells if key[0] == kind)
        names = [name for name in dict.fromkeys([*order, *given]) if name in given]
        values = {name: np.array([cells.get((kind, name, *row), math.nan) for row in rows]) for name in names}
        return TableData(f"the {kind}s", range(1, len(rows) + 1), values, kind)

    field = build_field(
        [(name, roles[name]) for name in wells],
        columns("well", [(name,) for name in wells], list(WELL_COLUMNS)),
        arcs,
        columns("arc", arcs, list(ARC_COLUMNS)),
    )
    unfit = {"top", "max_injectors", "production"} - set(METHODS[method].needs)
    settings: dict[str, Any] = {
        name: amount_of(SETTINGS[name], answers[name,])[0]
        for name in SETTINGS.keys() - unfit
        if (name,) in answers
    }
    unmonitored = answers.get(("unmonitored",), Problem.unmonitored)
    return Problem(field, method, terms, **settings, unmonitored=unmonitored, title=answers["title",])


def impossibility(answers: Answers, method: str) -> str | None:
    """Why the totals cannot be met, whatever the limits that are still to come, and whatever the arcs."""
    trial = {key: text for key, text in answers.items() if key[0] != "arc"}
    trial |= {("factors",): "elevation", ("source", "elevation"): BY_WELL, ("elevation_scale",): "0"}
    for well in wells_of(answers, method):
        trial["well", "elevation", well] = "0"
        for least, most in RATE_LIMITS.values():
            for column, loosest in ((least, "1e-300"), (most, _typed(WELL_COLUMNS[most].most))):
                if trial.get(("well", column, well), "-") == "-":
                    trial["well", column, well] = loosest
    try:
        with suppress(InputError):
            build_network(problem_of(trial, method))
    except InfeasibleError as error:
        return str(error)
    return None


def doubts(questions: Sequence[Question], answers: Answers) -> list[str]:
    """The warnings that a table with these answers would get."""
    numbers = [(question.quantity, answers[question.key]) for question in questions if question.quantity]
    rates = [amount_of(quantity, text) for quantity, text in numbers if quantity.unit == "kg/s"]
    limits = [text for _, text in numbers if BOUND.match(text)]
    mixed = mixing_warnings(rate_kind(unit) for value, unit in rates if value > 0)
    return mixed + [f"a limit is taken as the value itself: {abbreviate_list(limits)}"] * bool(limits)


class Draft:
    """A file beside the deck, to which each line of answers is added as soon as it is accepted."""

    def __init__(self, deck: str) -> None:
        self.path = f"{deck}.draft"

    def exists(self) -> bool:
        return os.path.exists(self.path)

    def read(self) -> Answers:
        answers: Answers = {}
        for number, line in enumerate(read_bytes(self.path).splitlines(), 1):
            try:
                *key, text = entry = json.loads(line)
                if not isinstance(entry, list) or not all(isinstance(part, str) for part in entry):
                    raise ValueError
                if len(key) != {"well": 3, "arc": 4, "names": 2, "source": 2}.get(key[0], 1):
                    raise ValueError
                if key[0] == "well" and key[1] not in WELL_COLUMNS:
                    raise ValueError
            except (ValueError, TypeError, IndexError):
                raise InputError(
                    f"{self.path}, line {number}: the draft is damaged; delete that line"
                ) from None
            answers[tuple(key)] = text
        return answers

    def add(self, answers: Answers) -> None:
        with open(self.path, "a", encoding="ascii") as file:
            file.write("".join(json.dumps([*key, text]) + "\n" for key, text in answers.items()))

    def discard(self) -> None:
        with suppress(FileNotFoundError):
            os.remove(self.path)


def _typed(value: float) -> str:
    return "-" if math.isnan(value) else "NR" if value == NO_RECOVERY else repr(value).removesuffix(".0")


def _listed(names: Sequence[str]) -> str:
    plain = re.compile(r'(?!-$|none$)[^\s,"]+').fullmatch
    return ", ".join(name if plain(name) else '"' + name.replace('"', '""') + '"' for name in names) or "none"
