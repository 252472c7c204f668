"""The weighting factors of Lovekin (1987), Table 1, and how they are named."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..errors import InputError, quoted
from .quantities import INJECTOR, PRODUCER, column_key


class Factor(NamedTuple):
    """One quantity that an arc's cost can depend on."""

    formula: str
    exponent: float
    """The cost goes as the quantity to this power. For elevation, the quantity is exp(S H)."""
    arc_column: str | None
    """The column of the arcs table that gives the quantity, or None if it belongs to a well."""
    well_columns: tuple[str, ...] = ()
    """The columns of the wells table that give the quantity where the arcs table does not."""
    ends: tuple[str, ...] = ()
    """The ends of the arc at which those columns are read."""

    @property
    def is_geometric(self) -> bool:
        """Whether it follows from where the two wells lie, so that the opposite arc gives it too."""
        return len(self.ends) == 2


FACTORS = {
    "ti": Factor("1/ti", -1, "ti"),
    "tp": Factor("1/tp", -1, "tp"),
    "cp": Factor("Cp", 1, "cp"),
    "f": Factor("f", 1, "f"),
    "qpt": Factor("1/qpt", -1, "qpt", ("qpt",), (PRODUCER,)),
    "qrt": Factor("1/qrt", -1, None, ("qrt",), (INJECTOR,)),
    "qp": Factor("qp", 1, None, ("qp",), (PRODUCER,)),
    "distance": Factor("1/L^2", -2, "distance", ("x", "y"), (INJECTOR, PRODUCER)),
    "elevation": Factor("e^SH", 1, "elevation_change", ("elevation",), (INJECTOR, PRODUCER)),
}


class Term(NamedTuple):
    """A factor as a run uses it: by name, and raised to a power."""

    name: str
    power: float = 1.0

    @property
    def factor(self) -> Factor:
        """A name that is not in Table 1 is a column of the user's own, which is used as it stands."""
        return FACTORS.get(self.name) or Factor(self.name, 1, self.name)

    @property
    def formula(self) -> str:
        return self.factor.formula if self.power == 1 else f"({self.factor.formula})^{self.power:g}"

    def __str__(self) -> str:
        return self.name if self.power == 1 else f"{self.name}^{self.power!r}".removesuffix(".0")


def parse_factors(factors: str | Iterable[str]) -> tuple[Term, ...]:
    """Terms from names such as "ti" and "cp^2", in a list or with commas between."""
    if isinstance(factors, str) or not np.iterable(factors):
        factors = str(factors).split(",")
    terms = tuple(_parse_term(str(item)) for item in factors if str(item).strip())
    names = [term.name for term in terms]
    if not terms:
        raise InputError(f"choose at least one factor: {', '.join(FACTORS)}, or a column of your own")
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"the factor {name} is listed twice; to square it, write {name}^2")
    if not any(term.factor.arc_column for term in terms):
        raise InputError(
            f"every factor chosen ({', '.join(names)}) is well-specific, so no arc can be ranked above "
            "another; add an arc-specific factor, such as ti or distance"
        )
    return terms


def _parse_term(text: str) -> Term:
    written, caret, exponent = text.partition("^")
    name = column_key(written)
    try:
        power = float(exponent) if caret else 1.0
    except ValueError:
        power = math.nan
    if not name or not 0 < abs(power) <= 100:
        raise InputError(
            f"the factor {quoted(text)} is not a name, or name^power with a non-zero power from -100 to 100"
        )
    if name == FACTORS["elevation"].arc_column:
        raise InputError(f"{name} is a column; the factor that uses it is elevation")
    return Term(name, power)
