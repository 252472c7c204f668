"""The six methods, and what each needs and honours. How each one solves is in methods/NAME.py."""

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from .._fortran import Floats

Weight = Callable[[Floats, Floats], Floats]
"""Gives what multiplies an arc's cost in an index, from the rates of the injector and the producer."""


def breakthrough_index(
    cost: Floats, injection: Floats, production: Floats, weight: Weight = np.multiply
) -> float:
    """B: the sum over the arcs of cost times weight. Only LPAL1 and LPAL2 have weights of their own."""
    if weight is np.multiply:  # The same sum, without making a matrix of the weights.
        return float(injection @ cost @ production)
    return float((cost * weight(injection[:, None], production)).sum())


class Method(NamedTuple):
    """The rules of one method."""

    summary: str
    needs: tuple[str, ...]
    """The settings that it cannot run without."""
    takes: tuple[str, ...] = ()
    """The optional settings that it can use, and that most methods cannot."""
    entry: str = ""
    """The 1987 program that asks for its deck."""
    minimums: Literal["ignored", "honoured", "required"] = "ignored"
    """What it makes of minimum rates."""
    weight: Weight = np.multiply
    """What multiplies an arc's cost in its index."""
    searches: bool = False
    """Whether it is a global search, which no other method can beat."""
    tie_mark: str = "c"
    """How Tables 26-29 mark its choice among tied wells."""

    @property
    def produces(self) -> bool:
        """Whether it chooses the production rates."""
        return "production" in self.needs

    @property
    def iterates(self) -> bool:
        """Whether it solves for each side in turn."""
        return "iteration_limit" in self.takes

    @property
    def enumerates(self) -> bool:
        """Whether it always chooses the injectors, and then exactly `max_injectors` of them."""
        return "max_injectors" in self.needs

    @property
    def linear(self) -> bool:
        """Whether it has a linear index of its own, in place of the sum of cost times both rates."""
        return self.weight is not np.multiply


_TOTALS = ("injection", "production")
METHODS = {
    "exact": Method(
        "global search",
        _TOTALS,
        ("max_injectors", "time_limit", "top", "steam"),
        minimums="honoured",
        searches=True,
    ),
    "lpal1": Method(
        "linear program for injection rates",
        ("injection",),
        entry="lpin1",
        weight=lambda injection, production: injection,
    ),
    "lpal2": Method(
        "linear program for injection and production rates at once",
        _TOTALS,
        entry="lpin2",
        minimums="required",
        weight=np.add,
    ),
    "lpal3": Method("alternating linear programs", _TOTALS, ("iteration_limit",), entry="lpin3"),
    "qpal": Method(
        "quadratic program for injection and production rates", _TOTALS, entry="qpin", tie_mark="d"
    ),
    "incon": Method(
        "injector configuration by enumeration", (*_TOTALS, "max_injectors"), ("time_limit",), entry="condat"
    ),
}
