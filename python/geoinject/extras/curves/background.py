"""The level that a curve has with no tracer in it, and the dirty start that can hide it."""

import numpy as np

from ..._fortran import Floats, Mask
from .noise import ENOUGH, REAL, running_median


def baseline(days: Floats, y: Floats, noise: float, given: float, warnings: list[str]) -> tuple[float, int]:
    """The background, and how many of the first readings are dirty: already high at the injection, and
    falling."""
    early, steady = int(np.count_nonzero(days <= 0)), running_median(y) if len(y) >= ENOUGH else y
    background, contradicted = given, False
    if np.isnan(given):
        background, count = _first_level(y, early, noise)
        floor = _floor(days, y, steady, noise, background, late=early > 0 and count < 3)
        if floor is not None:
            warnings.append(
                f"the first readings, at {background:.4g}, stand above the {floor:.4g} where the curve "
                "settles, so that is taken as the background; --background sets it"
            )
            background, contradicted = floor, True
        elif not early and y[0] != 0 and (count < 2 or np.median(y) < background - _band(y, y[0], noise)):
            warnings.append("no sample shows the background, so it is taken as 0; --background sets it")
            background = 0.0

    rest = steady[max(early - 1, 0) :] - background
    slack = max(_band(y, background, noise), 0.1 * rest[0])
    if not early or rest[0] <= slack:
        return background, 0
    fall = rest[: _first(rest > np.minimum.accumulate(rest) + slack)]
    end = _first(fall <= max(fall.min(), 0) + noise)
    if end < 2 or not (contradicted or rest[end:].max() > rest[0]):
        return background, 0
    warnings.append(
        f"the readings before day {days[early - 1 + end]:.4g} fall from a level that was there at the "
        "injection, so they are taken as dirty, not as a return"
    )
    return background, early - 1 + end


def _first(found: Mask) -> int:
    return int(np.argmax(np.append(found, True)))


def _band(y: Floats, level: float, noise: float) -> float:
    """Readings within this of a level are at that level."""
    return max(REAL * noise, abs(level) * (0.1 if len(y) < ENOUGH else 1e-9))


def _first_level(y: Floats, early: int, noise: float) -> tuple[float, int]:
    """The median of the readings before injection, helped by those before the rise where they are few. Also
    how many readings bear it out."""
    if early >= 3:
        return float(np.median(y[:early])), early
    start = float(np.median(y[: early or 1]))
    level = _first(np.abs(running_median(y) - start) > _band(y, start, noise))
    return float(np.median(y[: max(early, (level + 1) // 2, 1)])), level


def _floor(days: Floats, y: Floats, steady: Floats, noise: float, first: float, late: bool) -> float | None:
    """A level under the `first` at which the curve rests twice as often, if the gap matters to the area. It
    must show before the main rise, unless it may come `late`."""
    band = _band(y, first, noise)
    rise = steady - np.minimum.accumulate(steady)
    seen = len(y) if late or rise.max() <= band else int(rise.argmax())
    if seen < 3:
        return None
    floor = float(np.sort(steady[:seen])[1])
    for _ in range(2):  # The lowest readings are low partly by chance.
        floor = float(np.median(y[:seen][y[:seen] <= max(floor + REAL * noise, y[:seen].min())]))
    gap = first - floor
    near = max(REAL * noise / 2, 0.1 * gap)
    resting, staying = (np.abs(y[:seen] - level) <= near for level in (floor, first))
    humped = rise.max() > gap / 2
    if gap <= band or resting.sum() < max(2 * staying.sum(), 3 - humped):
        return None
    if days[0] > 0:  # The first readings may be a return, and the floor its tail or a valley after it.
        lead = _first(resting)
        if resting.sum() <= lead or not (humped or lead == 1) or floor <= 2 * noise:
            return None
        gap = min(gap, floor)
    return floor if gap * np.ptp(days) > 0.05 * np.trapezoid(y - floor, days) else None
