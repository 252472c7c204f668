"""What a pair that was never monitored may cost, judging by the pairs that were. docs/method.md explains it.

An unmonitored pair is taken to be like a monitored pair picked at random: either any of them, or one at
about its own distance. The mean over that pick is the pair's expected cost.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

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
_FEWEST_TO_CONVINCE = 20  # Monitored pairs.


@dataclass(frozen=True, eq=False)
class Fill:
    """Any monitored pair may stand for an unmonitored one. This is the model of `typical`."""

    monitored_costs: Floats

    def expected_costs(self, cost: Floats, unmonitored: Mask) -> Floats:
        """A copy of the costs, with each unmonitored arc at its expected cost."""
        filled = cost.copy(order="F")
        filled[unmonitored] = self._means(unmonitored)
        return filled

    def draw(self, unmonitored: Mask, rng: "np.random.Generator") -> Floats:
        """For each unmonitored arc, the cost of a monitored pair picked at random."""
        # The hint is in quotes so that running a deck does not load numpy.random.
        return self.monitored_costs[rng.integers(self.monitored_costs.size, size=unmonitored.sum())]

    def _means(self, unmonitored: Mask) -> Floats | float:
        return float(self.monitored_costs.mean())


@dataclass(frozen=True, eq=False)
class DistanceFill(Fill):
    """A monitored pair is the likelier to stand for an unmonitored one, the closer their distances are."""

    monitored_bands: Indices
    """The band of distance of each monitored pair. The pairs are in order of it."""
    width: float
    arc_bands: Indices
    """The band of every arc, laid out like the costs."""

    @property
    def is_convincing(self) -> bool:
        """Whether the weights pass a harder test: on the costs themselves, and on enough of them."""
        costs, bands = self.monitored_costs, self.monitored_bands
        if len(costs) < _FEWEST_TO_CONVINCE:
            return False
        return _prediction_error(costs, bands, self.width) < _error_to_beat(costs, bands)

    def for_distances(self, distances: Floats) -> "DistanceFill":
        """The same model, for another set of arcs."""
        return replace(self, arc_bands=_band_of(distances))

    def draw(self, unmonitored: Mask, rng: "np.random.Generator") -> Floats:
        # First a band is picked, and then a pair within it. With k added to row k of the cumulative
        # chances, the whole table is in ascending order, and one search serves every arc.
        rows, size = self._rows(unmonitored), len(self._counts)
        cumulative = (self._chances.cumsum(axis=1).clip(max=1) + np.arange(size)[:, None]).ravel()
        found = np.searchsorted(cumulative, rows + rng.random(len(rows)), side="right")
        bands = np.minimum(found - rows * size, size - 1)
        first_of_band = self._counts.cumsum() - self._counts
        return self.monitored_costs[first_of_band[bands] + rng.integers(self._counts[bands])]

    def _means(self, unmonitored: Mask) -> Floats:
        sums = np.bincount(self.monitored_bands - self.monitored_bands[0], self.monitored_costs)
        band_means = sums / np.maximum(self._counts, 1)
        return (self._chances * band_means).sum(axis=1)[self._rows(unmonitored)]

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


def fit_to_distance(cost: Floats, monitored: Mask, distances: Floats) -> Fill:
    """The weights by distance that best predict a monitored pair from the others.

    If none do clearly better than equal weights, distance tells nothing here, and the result is a plain Fill.
    """
    arc_bands = _band_of(distances)
    costs, bands = cost[monitored], arc_bands[monitored]
    if np.ptp(bands) == 0 or np.ptp(costs) <= TIE * costs.max():
        return Fill(costs)
    # Costs span orders of magnitude. Judged on them, and not their roots, one pair would decide the fit.
    roots = np.sqrt(costs)
    least_error = _error_to_beat(roots, bands)
    best_width = None
    for width in _WIDTHS:
        error = _prediction_error(roots, bands, width)
        if error < least_error * (1 - TIE):
            best_width, least_error = width, error
    if best_width is None:
        return Fill(costs)
    order = np.argsort(bands, kind="stable")
    return DistanceFill(costs[order], bands[order], best_width, arc_bands)


def _band_of(distances: Floats) -> Indices:
    # A distance may be missing where it is not needed, as from a well to itself.
    return np.rint(np.log(np.nan_to_num(distances) + _DISTANCE_OFFSET) / _BAND).astype(np.intp)


def _weights(size: int, width: float) -> Floats:
    """Between each two of so many neighbouring bands."""
    positions = np.arange(size) * _BAND
    return np.maximum(np.exp(-0.5 * ((positions[:, None] - positions) / width) ** 2), _LEAST_WEIGHT)


def _error_to_beat(values: Floats, bands: Indices) -> float:
    """The error of equal weights, less a margin, since with few pairs other weights can win by chance.

    The margin is the price that Akaike's criterion sets on one more parameter.
    """
    return _prediction_error(values, bands, math.inf) / (1 + 2 / len(values))


def _prediction_error(values: Floats, bands: Indices, width: float) -> float:
    """The mean square error when each value is predicted by the weighted mean of all the others."""
    bands = bands - bands.min()
    counts, sums = np.bincount(bands), np.bincount(bands, values)
    to_other_bands = _weights(len(counts), width)
    np.fill_diagonal(to_other_bands, 0)
    others_sum = (to_other_bands * sums).sum(axis=1)[bands] + (sums[bands] - values)
    others_weight = (to_other_bands * counts).sum(axis=1)[bands] + (counts[bands] - 1)
    return float(np.mean((others_sum / others_weight - values) ** 2))
