"""What a pair that was never monitored may cost, judging by the pairs that were. docs/method.md explains it.

An unmonitored pair is taken to be like a monitored pair picked at random: either any of them, or one at
about its own distance. That stand-in supplies only the factors that the pair lacks. The mean over the pick is
the pair's expected cost.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from .._fortran import TIE, Floats, Mask
from .field import Indices

# Distances are compared as log(L + 50 m). The 50 m keeps wells on one pad from seeming far apart in ratio.
_DISTANCE_OFFSET = 50.0
# Pairs are sorted into bands of this width in that logarithm, or about 2% in distance. The work then grows
# with the number of pairs, and not with its square.
_BAND = 0.02
# The widths of the Gaussian weights that are tried, in the same logarithm.
_WIDTHS = (1.0, 0.5, 0.25)
# Every pair has at least this weight, so that a distance with no monitored pair near it gets their mean.
_LEAST_WEIGHT = 1e-9
# With n monitored pairs, weights by distance must beat equal weights by a factor of 1 + margin/n in mean
# square error. The first margin is the price that Akaike's criterion sets on one more parameter. Weights that
# owe nothing to distance pass the second by chance on about one field in a hundred.
_MARGIN_TO_FIT = 2
_MARGIN_TO_CONVINCE = 6
_FEWEST_TO_CONVINCE = 20  # Monitored pairs.


@dataclass(frozen=True, eq=False)
class Fill:
    """Any monitored pair may stand in for an unmonitored one. This is the model of `typical`.

    Each method gives a cost for each of the `unmonitored` arcs.
    """

    rule: ClassVar[str] = "typical"

    stand_ins: Floats
    """A row for each set of factors that some arcs lack. It has their product on each monitored pair."""
    kinds: NDArray[np.intc]
    """Each arc's row of `stand_ins`, laid out like the costs."""
    known: Floats
    """The product of the factors that each arc does have."""

    def expected(self, unmonitored: Mask) -> Floats:
        return self.known[unmonitored] * self._means(unmonitored)

    def worst(self, unmonitored: Mask) -> Floats:
        return self.known[unmonitored] * self.stand_ins.max(axis=1)[self.kinds[unmonitored]]

    def draw(self, unmonitored: Mask, rng: "np.random.Generator") -> Floats:
        """The costs if each arc's stand-in is picked at random."""
        # The hint is in quotes so that running a deck does not load numpy.random.
        return self.known[unmonitored] * self.stand_ins[self.kinds[unmonitored], self._pick(unmonitored, rng)]

    def _pick(self, unmonitored: Mask, rng: "np.random.Generator") -> Indices:
        return rng.integers(self.stand_ins.shape[1], size=unmonitored.sum())

    def _means(self, unmonitored: Mask) -> Floats:
        return np.array([_mean(row) for row in self.stand_ins])[self.kinds[unmonitored]]


@dataclass(frozen=True, eq=False)
class DistanceFill(Fill):
    """A monitored pair is the likelier to stand in for an unmonitored one, the closer their distances are."""

    rule: ClassVar[str] = "distance"

    monitored_bands: Indices
    """The band of distance of each monitored pair. The pairs are in order of it."""
    arc_bands: Indices
    """The band of every arc, laid out like the costs."""
    width: float
    is_convincing: bool
    """Whether the evidence is strong enough to prefer this model without being asked to."""

    def _pick(self, unmonitored: Mask, rng: "np.random.Generator") -> Indices:
        # First a band is picked, and then a pair within it. With k added to row k of the cumulative
        # chances, the whole table is in ascending order, and one search serves every arc.
        rows, size = self._rows(unmonitored), len(self._counts)
        cumulative = (self._chances.cumsum(axis=1).clip(max=1) + np.arange(size)[:, None]).ravel()
        found = np.searchsorted(cumulative, rows + rng.random(len(rows)), side="right")
        bands = np.minimum(found - rows * size, size - 1)
        first_of_band = self._counts.cumsum() - self._counts
        return first_of_band[bands] + rng.integers(self._counts[bands])

    def _means(self, unmonitored: Mask) -> Floats:
        means = []
        for row in self.stand_ins:
            band_means = [_mean(band) for band in np.split(row, self._counts.cumsum()[:-1])]
            means.append((self._chances * band_means).sum(axis=1))
        return np.array(means)[self.kinds[unmonitored], self._rows(unmonitored)]

    def _rows(self, unmonitored: Mask) -> Indices:
        """Each unmonitored arc's row of `_chances`. No trend is carried beyond the monitored distances."""
        nearest, farthest = self.monitored_bands[0], self.monitored_bands[-1]
        return self.arc_bands[unmonitored].clip(nearest, farthest) - nearest

    @cached_property
    def _counts(self) -> Indices:
        """The number of monitored pairs in each band, from the nearest of them to the farthest."""
        return np.bincount(self.monitored_bands - self.monitored_bands[0])

    @cached_property
    def _chances(self) -> Floats:
        """For an arc in the band of each row, the chance that its stand-in is in the band of each column."""
        weights = _weights(len(self._counts), self.width) * self._counts
        return weights / weights.sum(axis=1, keepdims=True)


def fit_to_distance(typical: Fill, measured: Floats, monitored: Mask, distances: Floats) -> Fill:
    """The weights by distance that best predict what was `measured` on a monitored pair from the others.

    If none do clearly better than equal weights, distance tells nothing here, and the result is `typical`.
    """
    arc_bands = _band_of(distances)
    bands, count = arc_bands[monitored], len(measured)
    if np.ptp(bands) == 0 or np.ptp(measured) <= TIE * measured.max():
        return typical
    # Costs span orders of magnitude. Judged on them, and not their roots, one pair would decide the fit.
    # They are sorted, so that the order of the rows cannot change a sum.
    by_size = np.lexsort((measured, bands))
    sample = np.sqrt(measured[by_size]), bands[by_size]
    error_of_mean = _prediction_error(*sample, math.inf)
    least_error = error_of_mean / (1 + _MARGIN_TO_FIT / count)
    best_width = None
    for width in _WIDTHS:
        error = _prediction_error(*sample, width)
        if error < least_error * (1 - TIE):
            best_width, least_error = width, error
    if best_width is None:
        return typical
    convinces = count >= _FEWEST_TO_CONVINCE and least_error < error_of_mean / (
        1 + _MARGIN_TO_CONVINCE / count
    )
    order = np.argsort(bands, kind="stable")
    stand_ins = typical.stand_ins[:, order]
    return DistanceFill(
        stand_ins, typical.kinds, typical.known, bands[order], arc_bands, best_width, convinces
    )


def _mean(values: Floats) -> float:
    """The mean, or 0 of no values. The sum is exact, so the order of the rows cannot change its last bit."""
    return math.fsum(values.tolist()) / max(len(values), 1)


def _band_of(distances: Floats) -> Indices:
    # A distance may be missing where it is not needed, as from a well to itself.
    return np.rint(np.log(np.nan_to_num(distances) + _DISTANCE_OFFSET) / _BAND).astype(np.intp)


def _weights(size: int, width: float) -> Floats:
    """Between each two of so many neighbouring bands."""
    positions = np.arange(size) * _BAND
    return np.maximum(np.exp(-0.5 * ((positions[:, None] - positions) / width) ** 2), _LEAST_WEIGHT)


def _prediction_error(values: Floats, bands: Indices, width: float) -> float:
    """The mean square error when each value is predicted by the weighted mean of all the others."""
    bands = bands - bands.min()
    counts, sums = np.bincount(bands), np.bincount(bands, values)
    to_other_bands = _weights(len(counts), width)
    np.fill_diagonal(to_other_bands, 0)
    others_sum = (to_other_bands * sums).sum(axis=1)[bands] + (sums[bands] - values)
    others_weight = (to_other_bands * counts).sum(axis=1)[bands] + (counts[bands] - 1)
    return float(np.mean((others_sum / others_weight - values) ** 2))
