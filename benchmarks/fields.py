"""Seeded fields, and the timing that the benchmarks share."""

import statistics
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

import geoinject
from geoinject import Problem
from geoinject.model.factors import parse_factors

DECKS = Path(__file__).parents[1] / "legacy_inputs"
NO_RETURN = 1e-4
SHARES_TESTED = (1 / 3, 1 / 2, 2 / 3)
"""In a partly tested field, the seeds take these in turn."""

Floats = NDArray[np.float64]


def tracer_like(injectors: int, producers: int, seed: int, method: str = "exact") -> Problem:
    """35% of the arcs are lognormal(0, 1.2), wherever the wells are."""
    rng = np.random.default_rng(seed)
    return _allocation(_tracer_costs(rng, (injectors, producers)), rng, method)


def local(injectors: int, producers: int, seed: int) -> Problem:
    """Half of an injector's 24 nearest producers respond, at lognormal(0, 1.2) x 300/(L + 100)."""
    rng = np.random.default_rng(seed)
    points = _positions(rng, injectors + producers)
    length = _lengths(points[:injectors], points[injectors:])
    return _allocation(np.where(_nearest(length, 24), _fading_costs(rng, length), NO_RETURN), rng)


def partly_tested(unmonitored: str, injectors: int, producers: int, seed: int, scatter: float = 0) -> Problem:
    """Some injectors were tested, each at its 12 nearest producers. The other pairs are filled in.

    With `scatter`, each distance is multiplied by lognormal(0, scatter) before the nearest are chosen, so
    that some far pairs are monitored too.
    """
    rng = np.random.default_rng(seed)
    points = _positions(rng, injectors + producers)
    cost = _monitored_costs(rng, _lengths(points[:injectors], points[injectors:]), seed, scatter)
    return replace(_allocation(cost, rng, points=points), unmonitored=unmonitored)


def partly_tested_configuration(injectors: int, wells: int, seed: int) -> Problem:
    """As `partly_tested`, with every role open and the typical cost for the unmonitored pairs."""
    rng = np.random.default_rng(seed)
    points = _positions(rng, wells)
    length = _lengths(points, points)
    np.fill_diagonal(length, np.inf)
    return replace(
        _configuration(_monitored_costs(rng, length, seed), rng, injectors, 0), unmonitored="typical"
    )


def inverse_square(injectors: int, producers: int, seed: int) -> Problem:
    """Every arc costs 1/L^2."""
    rng = np.random.default_rng(seed)
    points = _positions(rng, injectors + producers)
    return _allocation(_lengths(points[:injectors], points[injectors:]) ** -2, rng)


def distance_like(injectors: int, wells: int, seed: int, least: float = 0) -> Problem:
    """Wells are uniform in a 2 km square, at a cost of 1/(L^2 + 900)."""
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 2000, (wells, 2))
    return _configuration(1 / (((points[:, None] - points) ** 2).sum(axis=2) + 900), rng, injectors, least)


def tracer_configuration(injectors: int, wells: int, seed: int) -> Problem:
    rng = np.random.default_rng(seed)
    return _configuration(_tracer_costs(rng, (wells, wells)), rng, injectors, 0)


def _tracer_costs(rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
    return np.where(rng.random(shape) < 0.35, rng.lognormal(0, 1.2, shape), NO_RETURN)


def _fading_costs(rng: np.random.Generator, length: Floats) -> Floats:
    """Half of the pairs respond, and the farther ones more weakly."""
    responds = rng.random(length.shape) < 0.5
    return np.where(responds, rng.lognormal(0, 1.2, length.shape) * 300 / (length + 100), NO_RETURN)


def _monitored_costs(rng: np.random.Generator, length: Floats, seed: int, scatter: float = 0) -> Floats:
    """The costs from each tested injector to its 12 nearest wells, and NaN elsewhere."""
    tested = rng.permutation(len(length)) < round(SHARES_TESTED[seed % 3] * len(length))
    apparent = length * rng.lognormal(0, scatter, length.shape) if scatter else length
    return np.where(tested[:, None] & _nearest(apparent, 12), _fading_costs(rng, length), np.nan)


def _positions(rng: np.random.Generator, wells: int) -> Floats:
    """Uniform in a square of side 400 sqrt(wells) m."""
    return rng.uniform(0, 400 * np.sqrt(wells), (wells, 2))


def _lengths(sources: Floats, sinks: Floats) -> Floats:
    return np.linalg.norm(sources[:, None] - sinks, axis=2)


def _nearest(length: Floats, count: int) -> NDArray[np.bool_]:
    """True for the `count` shortest arcs of each row."""
    return length.argsort(axis=1, kind="stable").argsort(axis=1, kind="stable") < count


def _allocation(
    cost: Floats, rng: np.random.Generator, method: str = "exact", points: Floats | None = None
) -> Problem:
    """Capacities are 20-90 and 10-60 kg/s, and the totals are 55% and 70% of capacity.

    An arc whose cost is NaN is left out of the table.
    """
    inject, produce = rng.uniform(20, 90, len(cost)), rng.uniform(10, 60, len(cost.T))
    names = [f"I{k}" for k in range(len(inject))], [f"P{k}" for k in range(len(produce))]
    wells = pd.concat(
        [
            pd.DataFrame({"well": names[0], "role": "injector", "max_injection": inject}),
            pd.DataFrame({"well": names[1], "role": "producer", "max_production": produce}),
        ]
    )
    arcs = pd.DataFrame(
        {"c": cost.ravel()}, pd.MultiIndex.from_product(names, names=["injector", "producer"])
    )
    if points is not None:
        wells[["x", "y"]] = points
    field = geoinject.read_field(wells, arcs.dropna())
    return Problem(field, method, parse_factors("c"), 0.55 * inject.sum(), 0.7 * produce.sum())


def _configuration(cost: Floats, rng: np.random.Generator, injectors: int, least: float) -> Problem:
    """Capacities are 10-60 kg/s, and a producer gives at least the part `least` of its own. Injection is
    33 kg/s an injector, and production 65% of capacity."""
    capacity = rng.uniform(10, 60, len(cost))
    names = np.array([f"W{k}" for k in range(len(cost))])
    i, j = np.nonzero(~np.eye(len(cost), dtype=bool) & ~np.isnan(cost))
    limits = {"max_injection": capacity, "max_production": capacity, "min_production": least * capacity}
    field = geoinject.read_field(
        pd.DataFrame({"well": names, **limits}),
        pd.DataFrame({"injector": names[i], "producer": names[j], "c": cost[i, j]}),
    )
    return Problem(field, "exact", parse_factors("c"), 33.0 * injectors, 0.65 * capacity.sum(), injectors)


def seconds(
    work: Callable[[], Any], repeats: int = 5, clock: Callable[[], float] = time.perf_counter
) -> float:
    """The median time."""
    times = []
    for _ in range(repeats):
        start = clock()
        work()
        times.append(clock() - start)
    return statistics.median(times)


def cpu_seconds(work: Callable[[], Any], repeats: int = 5) -> float:
    """The median CPU time of this thread, which other jobs on the machine hardly change."""
    return seconds(work, repeats, time.thread_time)
