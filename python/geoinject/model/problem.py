"""A problem: a field, a method, its factors and its settings."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real

from .._fortran import Floats
from ..errors import InputError, quoted, raise_if_errors, spelling_hint
from .factors import Term
from .field import Field, current_rates
from .methods import METHODS, Method
from .quantities import PRODUCTION, TOTALS, Quantity, positive
from .steam import steam_fractions

SETTINGS = {
    "injection": Quantity("total injection rate", "kg/s"),
    "production": Quantity("total production rate", "kg/s"),
    "max_injectors": Quantity("maximum number of injectors", least=1, most=1e9, whole=True),
    "iteration_limit": Quantity("iteration limit of LPAL3", least=2, most=1000, whole=True),
    "elevation_scale": Quantity("elevation scale S", "per m"),
    "no_response_time": positive("arrival time that stands for no response", "days"),
    "time_limit": Quantity("time limit", "s"),
    "top": Quantity("number of configurations to list", least=1, most=1000, whole=True),
}
"""The numbers that a deck holds besides its field."""
UNMONITORED = ("no-recovery", "typical", "worst", "distance")
"""The ways to cost a pair that was never monitored. The first is the thesis's."""


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """What a deck holds, checked as it is made. A total given as None is today's."""

    field: Field
    method: str
    factors: tuple[Term, ...]
    injection: float
    production: float | None = None
    max_injectors: int | None = None
    iteration_limit: int = 50
    elevation_scale: float = 0.001
    no_response_time: float = 10_000.0
    time_limit: float | None = None
    top: int = 1
    unmonitored: str = UNMONITORED[0]
    title: str = ""
    deck: str | None = None
    steam: float | None = None
    """A total of steam, to be met in place of `production`. A deck cannot hold it."""

    def __post_init__(self) -> None:
        check_field(self.field)
        self._set("field", self.field.for_factors(self.factors))
        self._set("method", choice("method", self.method, METHODS))
        self._set("unmonitored", choice("unmonitored", self.unmonitored, UNMONITORED))
        self._set("title", "" if self.title is None else str(self.title))
        if self.steam is not None:
            self._check_steam()
        for name, total in self.totals.items():
            if total is None:
                self._set(name, total_today(self.field, name))
        self._check_settings()
        if self.top > 1 and ("top" not in self.rules.takes or self.max_injectors is None):
            raise InputError("top lists configurations, so it needs the exact method and max_injectors")
        if fault := factors_fault(self.method, self.factors):
            raise InputError(fault)

    def _check_steam(self) -> None:
        if "steam" not in self.rules.takes:
            raise InputError(
                f"a total of steam needs the method exact, not {self.method}; give --method exact"
            )
        if self.production is not None:
            raise InputError("a total of steam takes the place of the total production, so give only one")
        if fault := number_fault("steam", Quantity("total steam rate", "kg/s"), self.steam):
            raise InputError(fault)
        steam_fractions(self.field)  # It refuses those that are missing or not valid.
        self._set("steam", float(self.totals["steam"]))

    def _check_settings(self) -> None:
        """Refuse the settings that are not valid. Make each of the others an int, a float or its default."""
        names = [name for name in SETTINGS if name != "production" or self.steam is None]
        faults = [setting_fault(self.method, name, getattr(self, name)) for name in names]
        raise_if_errors([fault for fault in faults if fault])
        for name, quantity in SETTINGS.items():
            value = getattr(self, name)
            if value is None:
                self._set(name, getattr(Problem, name))
            else:
                self._set(name, int(value) if quantity.whole else float(value))

    def _set(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)  # The class is frozen.

    @property
    def rules(self) -> Method:
        """What the problem's method needs and honours."""
        return METHODS[self.method]

    @property
    def totals(self) -> dict[str, float]:
        """What the rates must meet, by name: the injection, and then any total of production or of steam."""
        names = ["injection"]
        if self.rules.produces:
            names.append("production" if self.steam is None else "steam")
        return {name: getattr(self, name) for name in names}

    def __repr__(self) -> str:
        asked = f"inject {self.injection:g} kg/s"
        if self.steam is not None:
            asked += f", produce {self.steam:g} kg/s of steam"
        elif self.rules.produces:
            asked += f", produce {self.production:g} kg/s"
        factors = ",".join(str(term) for term in self.factors)
        return f"<Problem for {self.method}: {len(self.field.wells)} wells, {asked}, factors {factors}>"


def check_field(field: object) -> None:
    """Refuse anything else that a caller in Python passes as a field, such as a DataFrame."""
    if not isinstance(field, Field):
        raise InputError(
            f"the field must come from read_field, or be a problem from read_deck, "
            f"but is a {type(field).__name__}"
        )


def total_of(field: Field, name: str, rates: Floats) -> float:
    """The total "injection", "production" or "steam" of rates by side and by well. NaN if it is not known."""
    if name == "steam":
        return math.fsum(steam_fractions(field) * rates[PRODUCTION])
    return math.fsum(rates[list(TOTALS).index(name)])


def total_today(field: Field, name: str) -> float | None:
    """Today's total "injection", "production" or "steam", or None if the wells table does not give it."""
    total = total_of(field, name, current_rates(field))
    return None if math.isnan(total) else float(f"{total:.15g}")  # So that 0.1 and 0.2 add up to 0.3.


def choice(what: str, word: object, choices: Iterable[str]) -> str:
    """The choice that a word names, in any case."""
    folded = str(word).strip().casefold()
    if folded not in choices:
        hint = spelling_hint(folded, choices)
        raise InputError(f"{what} must be one of {', '.join(choices)}, but is {quoted(str(word))}{hint}")
    return folded


def setting_fault(method: str, name: str, value: object) -> str | None:
    """What is wrong with a setting for this method, if anything."""
    quantity, rules = SETTINGS[name], METHODS[method]
    if value is None:
        return f"the method {method} needs {name}, the {quantity.label}" if name in rules.needs else None
    if name == "max_injectors" and name not in rules.needs + rules.takes:
        return f"the method {method} cannot choose injectors: leave out max_injectors, or use exact or incon"
    return number_fault(name, quantity, value)


def number_fault(name: str, quantity: Quantity, value: object) -> str | None:
    """What is wrong with a value from Python, which may be of any type and size."""
    if isinstance(value, bool) or not isinstance(value, Real):
        return f"{name}, the {quantity.meaning}, must be a number, but is {value!r:.60}"
    try:
        number = float(value)
    except OverflowError:
        return f"{name}, the {quantity.meaning}, is too large to be a finite number"
    fault = quantity.fault(number)
    if fault:
        return f"{name}, the {quantity.meaning}, {fault}, but is {number:g}"
    return None


def factors_fault(method: str, factors: Iterable[Term]) -> str | None:
    """What is wrong with these factors for this method, if anything."""
    if METHODS[method].produces and any(term.name == "qp" for term in factors):
        return f"the factor qp is for lpal1 alone: {method} chooses the production rates itself"
    return None
