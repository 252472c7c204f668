"""What `solve` and `sweep` are asked: a field or a deck, and the settings that go with it or override it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..errors import InputError, raise_if_errors
from ..extras.advice.sweeps import Sweep, run_sweep
from ..methods.slices import Progress
from ..model import problem as problem_data
from ..model.factors import Term, parse_factors
from ..model.field import Field
from ..model.limits import required_limits
from ..model.methods import METHODS
from ..model.problem import SETTINGS, check_field, choice, factors_fault, total_today
from ..model.quantities import TOTALS
from ..text.units import mixing_warnings, parse_amount, rate_kind, unit_size
from .decks import Problem

Total = float | str | None
"""A total rate: a number in kg/s, text with a unit such as "720 t/h", or None for the default."""
TODAY = "today"
"""As a total of steam, this stands for today's."""


class Request(NamedTuple):
    """The arguments of one Problem, or of those of a sweep. Each list has one item, unless it is swept."""

    field: Field
    totals: dict[str, list[Any]]
    """The lists of injection, production and steam, in kg/s. Problem checks their values."""
    factor_sets: Sequence[Any]
    settings: dict[str, Any]

    def lacks_total(self, name: str) -> bool:
        """Whether the method needs the total "injection" or "production", and nothing supplies it."""
        names = [name, "steam"] if name == "production" else [name]
        is_given = any(total is not None for key in names for total in self.totals[key])
        needed = name in METHODS[self.settings["method"]].needs
        return needed and not is_given and total_today(self.field, name) is None

    def problem(self) -> Problem:
        """The problem, where nothing is swept."""
        [names] = self.factor_sets
        totals = {name: values[0] for name, values in self.totals.items()}
        terms = parse_factors(names, self.field.arc_data.values)
        return Problem(self.field, factors=terms, **totals, **self.settings)

    def sweep(self, progress: Progress | None) -> Sweep:
        return run_sweep(
            self.field, factors=self.factor_sets, progress=progress, **self.totals, **self.settings
        )


def make_request(
    source: Field | problem_data.Problem,
    totals: Mapping[str, Sequence[Total]],
    factor_sets: Sequence[Any] | None,
    settings: dict[str, Any],
    shown_in: str | None = None,
) -> Request:
    """What is asked of a field, or of a deck's problem. A value of None is the deck's, or else the default.

    `shown_in` is the unit in which the results are to be shown.
    """
    given = {name: value for name, value in settings.items() if value is not None}
    if not isinstance(source, problem_data.Problem):
        check_field(source)
        if factor_sets is None:
            raise InputError("the factors must be given, as in factors='ti', unless they come from a deck")
        field, rates = _in_kg_s(source, totals, shown_in)
        return Request(field, rates, factor_sets, {"method": "exact"} | given)

    method = choice("method", given.get("method", source.method), METHODS)
    # A deck's rates are in kg/s, whatever the tables were that it came from.
    kinds = source.field.rate_kinds or frozenset([rate_kind("kg/s")])
    field, rates = _in_kg_s(replace(source.field, rate_kinds=kinds), totals, shown_in)
    settings = _settings_to_keep(source, method) | given | {"method": method}
    if any(total is not None for total in rates["production"] + rates["steam"]):
        settings |= {"production": None, "steam": None}  # Either takes the place of the other.
    for name, values in rates.items():
        default = settings.pop(name)
        rates[name] = [default if total is None else total for total in values]
    own_factors: Sequence[Term] = ()
    if factor_sets is None:
        own_factors, factor_sets = source.factors, [[str(term) for term in source.factors]]
    request = Request(field, rates, factor_sets, settings)
    place = source.deck or field.well_data.source
    raise_if_errors([f"{place}: {fault}" for fault in _what_is_lacking(request, own_factors)])
    return request


def _settings_to_keep(deck: problem_data.Problem, method: str) -> dict[str, Any]:
    """The deck's settings, but for those that only its own program can use, if it is to run another."""
    settings = {name: getattr(deck, name) for name in (*SETTINGS, "steam", "unmonitored", "title", "deck")}
    rules = METHODS[method]
    for name in ("production", "max_injectors", "top"):
        if method != deck.method and name not in rules.needs + rules.takes:
            settings[name] = None
    return settings


def _what_is_lacking(request: Request, deck_factors: Sequence[Term]) -> list[str]:
    """All that a deck lacks for the method, so that one error can list it."""
    field, method = request.field, request.settings["method"]
    rules, faults = METHODS[method], []
    if request.lacks_total("production"):
        faults.append(f"the method {method} needs the total production, which is missing; give --production")
    if rules.enumerates and request.settings["max_injectors"] is None:
        faults.append(
            f"the method {method} needs the number of injectors, which is missing; give --max-injectors"
        )
    for column in required_limits(rules):
        if column not in field.well_data.values:
            faults.append(f"the method {method} needs the wells' {column}, which is missing; add that column")
    if deck_factors and (fault := factors_fault(method, deck_factors)):
        faults.append(f"{fault}; give other --factors")
    return faults


def _in_kg_s(
    field: Field, totals: Mapping[str, Sequence[Total]], shown_in: str | None
) -> tuple[Field, dict[str, list[Any]]]:
    """The field, and the totals in kg/s.

    The field gains a warning if the units may have been mixed up, among these totals, its own rates and
    the unit in which the results are to be shown.
    """
    units = set() if shown_in is None else {shown_in}
    converted: dict[str, list[Any]] = {name: [] for name in totals}
    for name in totals:
        for total in totals[name]:
            if name == "steam" and isinstance(total, str) and total.strip().casefold() == TODAY:
                converted[name].append(_steam_today(field))
                continue
            rate, unit = _parse_total(name, total)
            converted[name].append(rate)
            if rate is not None:
                units.add(unit)

    warnings = mixing_warnings({*field.rate_kinds, *map(rate_kind, units)})
    if shown_in and "" in units and unit_size(shown_in, "kg/s") != 1:
        warnings.append(f"a total with no unit is in kg/s, though the results are shown in {shown_in}")
    return replace(field, warnings=tuple(dict.fromkeys([*field.warnings, *warnings]))), converted


def _steam_today(field: Field) -> float:
    steam = total_today(field, "steam")
    if steam is None:
        raise InputError(
            f"{field.well_data.source}: today's steam is not known, because the column "
            f"{TOTALS['production']} is missing"
        )
    return steam


def _parse_total(name: str, total: Total) -> tuple[float | None, str]:
    """The total in kg/s, and the unit that was typed with it, if any."""
    if not isinstance(total, str):
        return total, ""
    try:
        return parse_amount(total, "kg/s")
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
