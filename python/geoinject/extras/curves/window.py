"""The window: the times since the injection between which the user wants the readings used."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..._fortran import TIE, Floats, Mask
from ...errors import InputError
from ...text.units import parse_amount

Ends = Sequence[float | str | None]
"""A window as the user gives it. Each end is a number of days, a text that may have a unit, or None."""


class Window(NamedTuple):
    start: float = -math.inf
    end: float = math.inf

    @classmethod
    def between(cls, ends: Ends) -> "Window":
        if not isinstance(ends, tuple | list) or len(ends) != 2:
            raise InputError(f'the window must be a pair, such as (2, 30) or ("8 h", None), not {ends!r}')
        try:
            start, end = (
                default if given in (None, "", default) else parse_amount(str(given), "days")[0]
                for given, default in zip(ends, cls(), strict=True)
            )
        except InputError as error:
            raise InputError(f"the window: {error}") from None
        if start >= end:
            raise InputError(f"the window must end after it starts, but is from day {start:g} to day {end:g}")
        return cls(start, end)

    def holds(self, days: Floats) -> Mask:
        """A reading at either end is inside, however its time was rounded on the way to days."""
        slack = TIE * abs(days)
        return (days + slack >= self.start) & (days - slack <= self.end)
