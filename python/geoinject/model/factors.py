"""The weighting factors of Lovekin (1987), Table 1, and how they are named."""

import math
import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np

from ..errors import InputError, quoted, spelling_hint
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
# Besides its name and its formula, these name a factor, whichever way up it enters the cost. Table 1 has the
# symbols L and H, and prints L^2 for 1/L^2. cmd.exe drops a ^ that is not in quotes.
_OTHER_SPELLINGS = {"distance": ("L", "L^2", "1/L2"), "elevation": ("H", "exp(SH)", "e^(SH)", "eSH")}
_FACTOR_SPELLED = {
    spelling.casefold(): name
    for name, factor in FACTORS.items()
    for spelling in (name, factor.formula, *_OTHER_SPELLINGS.get(name, ()))
}
# For `str.translate`: t_i, q_{pt} and 1/L² as plain text
_PLAIN = str.maketrans({"²": "^2", "ᵢ": "i", "ₚ": "p", "ᵣ": "r", "ₜ": "t", **dict.fromkeys("_{} ")})
_POWER_WITHOUT_CARET = re.compile(r"(.+?)(_?[0-9.]+)")  # cp2 or cp0.5; and cp-1, whose key is cp_1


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


def parse_factors(factors: str | Iterable[str], columns: Collection[str] = ()) -> tuple[Term, ...]:
    """Terms from names such as "ti" and "cp^2", in a list or with commas between.

    A factor may also be spelled as a listing or the thesis prints it, such as "1/ti", unless that is the name
    of one of `columns`, which are those of the arcs table.
    """
    if isinstance(factors, str) or not np.iterable(factors):
        factors = str(factors).split(",")
    return checked_terms([parse_term(str(item), columns) for item in factors if str(item).strip()])


def checked_terms(terms: Collection[Term]) -> tuple[Term, ...]:
    """The terms, if together they make an arc's cost."""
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
    return tuple(terms)


def parse_term(text: str, columns: Collection[str] = ()) -> Term:
    """One factor, with its power if it has one."""
    written, caret, exponent = text.partition("^")
    if column_key(written) not in columns:
        written, caret, exponent = _in_our_spelling(text).partition("^")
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


def _in_our_spelling(text: str) -> str:
    """A printed form such as 1/t_i or (1/L^2)^0.5, as ti or distance^0.5. Other text stays as it is."""
    text = text.strip().removeprefix("&").strip()  # Table 29 has "1/ti, Cp, & f".
    if name := _factor_spelled(text):
        return name
    base, caret, exponent = text.rpartition("^")
    if base.startswith("(") and base.endswith(")"):
        base = base[1:-1]
    elif base.strip().casefold() in ("l", "h"):
        return text  # L^4 is not distance^4, since that factor is already a square.
    return f"{_factor_spelled(base) or base}{caret}{exponent}"


def _factor_spelled(text: str) -> str | None:
    return _FACTOR_SPELLED.get(text.translate(_PLAIN).casefold())


def factor_hint(name: str, columns: Collection[str] = (), cutoff: float = 0.5) -> str:
    """A hint for the name of a factor that is neither ours nor one of the columns, or nothing."""
    known = [*FACTORS, *columns]
    if parts := _POWER_WITHOUT_CARET.fullmatch(name):
        stem = _in_our_spelling(f"{parts[1]}^").removesuffix("^")
        if stem in known:
            power = parts[2].replace("_", "-")
            return f' (did you mean "{stem}^{power}"? Keep the quotes: without them, cmd.exe drops the ^)'
    if name in ("l", "1/l"):
        return " (the factor distance is 1/L^2, so 1/L is distance^0.5)"
    if name.startswith("1/") and name[2:] in known:
        return f" (for the inverse of {name[2:]}, write {name[2:]}^-1)"
    return spelling_hint(name, known, cutoff)
