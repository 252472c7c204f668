"""An order of values that is the same on every machine."""

import math
from collections.abc import Sequence

from .._fortran import TIE, Floats


def largest_first(values: Sequence[float] | Floats) -> list[int]:
    """The indices of the values, from the largest down. Values that tie keep the order they came in.

    Values tie if they differ by rounding error alone, since the last bits of a sum depend on the processor.
    """
    groups: list[list[int]] = []
    for k in sorted(range(len(values)), key=lambda k: -values[k]):
        if groups and math.isclose(values[k], values[groups[-1][0]], rel_tol=TIE):
            groups[-1].append(k)
        else:
            groups.append([k])
    return [k for group in groups for k in sorted(group)]
