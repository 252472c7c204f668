"""When a computed value agrees with a printed one."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from .._fortran import TIE

TOLERANCE = (
    "A result agrees when it differs by less than one unit of the last printed digit. In E notation trailing "
    "zeros are padding, so the unit is that of the last non-zero digit, but at most 1, or from 100 up one "
    "unit of the second digit. A printed zero, and any input, must be met exactly."
)
_NUMBER = re.compile(
    r"[-+]?(?:(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
)


class Entry(NamedTuple):
    name: str
    marks: str = ""
    cost: float = 0.0
    """Entries are listed dearest first, and equal ones in any order."""


class Listed(NamedTuple):
    """A list of wells or arcs, printed as "107 b; 101; 80"."""

    entries: Sequence[Entry]
    equivalent: Callable[[list[Entry]], bool] | None = None
    """Where the plan is not unique: whether another list is just as good."""


class Given(float):
    """An input, not a result."""


class Factors(NamedTuple):
    formulas: Sequence[str]


Value = float | str | bool | Listed | Factors | None


def shown(value: Value) -> str:
    if isinstance(value, Listed):
        return "; ".join(f"{entry.name} {entry.marks}".strip() for entry in value.entries) or "none"
    if isinstance(value, Factors):
        return ", ".join(value.formulas)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else value if isinstance(value, str) else f"{value:.10g}"


def agrees(printed: str, value: Value) -> bool:
    if isinstance(value, Listed):
        return _same_list(printed, value)
    if isinstance(value, Factors):
        return sorted(re.findall(r"[^\s,&]+", printed.casefold())) == sorted(
            f.casefold() for f in value.formulas
        )
    if value is None or isinstance(value, str | bool):
        return {"true": "yes", "false": "no"}.get(printed.casefold(), printed.casefold()) == shown(
            value
        ).casefold()
    relation, _, number = printed.rpartition(" ")
    if not _NUMBER.fullmatch(number):
        return False
    exact = Decimal(number.replace(",", ""))
    if relation:
        return {"at most": value <= exact, "at least": value >= exact}.get(relation, False)
    if not exact or isinstance(value, Given):
        return value == float(exact)
    unit = 10.0 ** int(exact.as_tuple().exponent)
    if "e" in number.lower():
        unit = min(10.0 ** int(exact.normalize().as_tuple().exponent), max(1, 10.0 ** (exact.adjusted() - 1)))
    # A whole unit away is too far, even if rounding makes it look a little less.
    return abs(value - float(exact)) < unit * (1 - 1e-6) or math.isclose(value, exact, rel_tol=1e-13)


def resolve(printed: str, names: Iterable[str]) -> str | None:
    """The name that is meant. The thesis often prints WK-107 as 107."""
    names = list(names)
    found = [printed] if printed in names else [name for name in names if name.endswith(f"-{printed}")]
    return found[0] if len(found) == 1 else None


def parse_list(printed: str) -> list[Entry]:
    parts = [] if printed == "none" else [part.strip() for part in printed.split(";")]
    matches = (re.fullmatch(r"(.*?)(?: ([a-z](?:,[a-z])*))?", part, re.DOTALL) for part in parts)
    return [Entry(match[1], match[2] or "") for match in matches if match]


def in_order(costs: Sequence[float]) -> bool:
    return all(later <= earlier * (1 + TIE) for earlier, later in pairwise(costs))


def _same_list(printed: str, value: Listed) -> bool:
    listed = parse_list(printed)
    if value.equivalent:
        return value.equivalent(listed)
    ours = {entry.name: entry for entry in value.entries}
    found = [ours.get(resolve(entry.name, ours) or "") for entry in listed]
    return (
        len(listed) == len(ours) == len(set(found) - {None})
        and all(mine and mine.marks == entry.marks for mine, entry in zip(found, listed, strict=True))
        and in_order([mine.cost for mine in found if mine])
    )
