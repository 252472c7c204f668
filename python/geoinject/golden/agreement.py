"""When a computed value agrees with a printed one, and how closely."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from .._fortran import TIE
from ..model.quantities import NO_RECOVERY

GRADES = ("digits", "coarse", "equivalent", "erratum", "unexplained", "failed", "input")
"""Results from best to worst, then what is no result."""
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


class Leaders(NamedTuple):
    """The `count` highest of some entries. Where several tie for the last places, any of them is right."""

    entries: Sequence[Entry]
    """All of them, highest first."""
    count_wanted: int
    ordered: bool = False

    def split(self) -> tuple[list[Entry], list[Entry]]:
        """Those that must be listed, and those that tie for the places that are left."""
        count, entries = self.count_wanted, list(self.entries)
        if not 0 < count < len(entries) or not equal(entries[count - 1].cost, entries[count].cost):
            return entries[:count], []
        tied = [entry for entry in entries if equal(entry.cost, entries[count].cost)]
        return [entry for entry in entries[:count] if entry not in tied], tied


class Given(float):
    """An input, not a result."""


class Factors(NamedTuple):
    formulas: Sequence[str]


Value = float | str | bool | Listed | Leaders | Factors | None


def equal(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=TIE)


def shown(value: Value) -> str:
    if isinstance(value, Leaders):
        certain, tied = value.split()
        choice = " or ".join(entry.name for entry in tied)
        return shown(Listed(certain + [Entry(choice)] * (value.count_wanted - len(certain) if tied else 0)))
    if isinstance(value, Listed):
        return "; ".join(f"{entry.name} {entry.marks}".strip() for entry in value.entries) or "none"
    if isinstance(value, Factors):
        return ", ".join(value.formulas)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Given) and not math.isfinite(value):
        return "NR" if value == NO_RECOVERY else "-"
    return "none" if value is None else value if isinstance(value, str) else f"{value:.10g}"


def agrees(printed: str, value: Value) -> bool:
    if isinstance(value, Leaders):
        certain, tied = value.split()
        names = [entry.name for entry in value.entries]
        listed = [resolve(entry.name, names) for entry in parse_list(printed)]
        chosen = certain + [entry for entry in tied if entry.name in listed]
        if not value.ordered:
            chosen = [Entry(entry.name) for entry in chosen]
        return len(chosen) == min(value.count_wanted, len(names)) and _same_list(printed, Listed(chosen))
    if isinstance(value, Listed):
        return value.equivalent(parse_list(printed)) if value.equivalent else _same_list(printed, value)
    if isinstance(value, Factors):
        return sorted(re.findall(r"[^\s,&]+", printed.casefold())) == sorted(
            f.casefold() for f in value.formulas
        )
    if value is None or isinstance(value, str | bool):
        return {"true": "yes", "false": "no"}.get(printed.casefold(), printed.casefold()) == shown(
            value
        ).casefold()
    if isinstance(value, Given) and not math.isfinite(value):
        return printed.replace("(blank)", "-") == shown(value)  # The scan has lost many dashes.
    relation, _, text = printed.rpartition(" ")
    if (exact := number(text)) is None:
        return False
    if relation:
        return {"at most": value <= exact, "at least": value >= exact}.get(relation, False)
    if not exact or isinstance(value, Given):
        return value == float(exact)
    unit = 10.0 ** int(exact.as_tuple().exponent)
    if "e" in text.lower():
        unit = min(10.0 ** int(exact.normalize().as_tuple().exponent), max(1, 10.0 ** (exact.adjusted() - 1)))
    # A whole unit away is too far, even if rounding makes it look a little less.
    return abs(value - float(exact)) < unit * (1 - 1e-6) or math.isclose(value, exact, rel_tol=1e-13)


def closeness(printed: str, value: Value) -> tuple[str, int | None]:
    """The grade of a result that agrees. For a number other than zero, also how many of the printed digits
    the result rounds or truncates to."""
    if isinstance(value, Listed):
        return "digits" if _same_list(printed, value) else "equivalent", None
    if not isinstance(value, float | int) or not (exact := number(printed)):
        return "digits", None
    size = count = len(exact.as_tuple().digits)
    while count and not math.isclose(value, exact, rel_tol=1e-13):
        shift = count - 1 - exact.adjusted()
        beyond = Decimal(value).copy_abs().scaleb(shift) - int(exact.copy_abs().scaleb(shift))
        if -0.5 - 1e-6 <= beyond < 1 - 1e-6:
            break
        count -= 1
    return "digits" if count == size else "coarse", count


@cache
def number(text: str) -> Decimal | None:
    return Decimal(text.replace(",", "")) if _NUMBER.fullmatch(text) else None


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
    ours = {entry.name: entry for entry in value.entries}
    found = [ours.get(resolve(entry.name, ours) or "") for entry in listed]
    return (
        len(listed) == len(ours) == len(set(found) - {None})
        and all(mine and mine.marks == entry.marks for mine, entry in zip(found, listed, strict=True))
        and in_order([mine.cost for mine in found if mine])
    )
