"""Steam and brine: the two parts into which a separator divides a producer's flow."""

import math

import numpy as np

from .._fortran import Floats
from ..errors import InputError, raise_if_errors
from .field import Field, current_rates
from .quantities import INJECTOR, PRODUCTION

COLUMN = "steam_fraction"
_LEAST_FRACTION = 1e-6  # Costs are divided by the fractions, so a smaller one counts as zero.


def gives_steam(field: Field) -> bool:
    """Whether the wells table has steam fractions, be they valid or not."""
    return COLUMN in field.well_data.values or COLUMN in field.well_data.unusable


def steam_fractions(field: Field) -> Floats:
    """Each well's fraction, or 1 for a well that needs none. Raises an InputError if any is not valid."""
    data = field.well_data
    if not gives_steam(field):
        raise InputError(f"{data.source}: the column {COLUMN} is missing, and a total of steam needs it")
    raise_if_errors(data.unusable.get(COLUMN, []))
    fractions = data.get(COLUMN)
    may_produce = (np.array(field.roles) != INJECTOR) & (data.get("max_production") != 0)
    needed = may_produce | (current_rates(field)[PRODUCTION] > 0)
    valid = (fractions >= _LEAST_FRACTION) & (fractions <= 1)
    raise_if_errors(
        [
            f"{data.place(well, COLUMN)}: {_describe_fault(field.wells[well], fractions[well])}"
            for well in np.flatnonzero(needed & ~valid).tolist()
        ]
    )
    return np.where(needed, fractions, 1.0)


def _describe_fault(well: str, fraction: float) -> str:
    if math.isnan(fraction):
        return f"{well} may produce, but has no steam fraction"
    if fraction > 1:
        return (
            f"the steam fraction of {well} must be at most 1, or 100%, but is {fraction:.12g}; "
            f"a column of percentages needs the header {COLUMN} (%)"
        )
    return (
        f"the steam fraction of {well} must be above zero, but is {fraction:.12g}; "
        "to leave the well out, give it a max_production of 0"
    )


def steam_and_brine(field: Field, production: Floats) -> tuple[float, float] | tuple[None, None]:
    """The totals when each well produces at these rates, or None if a rate or a fraction is not known."""
    try:
        fractions = steam_fractions(field)
    except InputError:
        return None, None
    if np.isnan(production).any():
        return None, None
    return math.fsum(fractions * production), math.fsum((1 - fractions) * production)
