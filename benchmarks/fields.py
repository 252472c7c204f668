"""Seeded fields, and the timing that the benchmarks share."""

import statistics
import time
from collections.abc import Callable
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

Floats = NDArray[np.float64]


def tracer_like(injectors: int, producers: int, seed: int, method: str = "exact") -> Problem:
    """35% of the arcs are lognormal(0, 1.2), wherever the wells are."""
    rng = np.random.default_rng(seed)
    return _allocation(_tracer_costs(rng, (injectors, producers)), rng, method)


def local(injectors: int, producers: int, seed: int) -> Problem:
    """Half of an injector's 24 nearest producers respond, at lognormal(0, 1.2) x 300/(L + 100)."""
    rng = np.random.default_rng(seed)
    length = _lengths(rng, injectors, producers)
    responds = (length.argsort(axis=1).argsort(axis=1) < 24) & (rng.random(length.shape) < 0.5)
    cost = rng.lognormal(0, 1.2, length.shape) * 300 / (length + 100)
    return _allocation(np.where(responds, cost, NO_RETURN), rng)


def inverse_square(injectors: int, producers: int, seed: int) -> Problem:
    """Every arc costs 1/L^2."""
    rng = np.random.default_rng(seed)
    return _allocation(_lengths(rng, injectors, producers) ** -2, rng)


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


def _lengths(rng: np.random.Generator, injectors: int, producers: int) -> Floats:
    """Between wells that are uniform in a square of side 400 sqrt(wells) m."""
    points = rng.uniform(0, 400 * np.sqrt(injectors + producers), (injectors + producers, 2))
    return np.linalg.norm(points[:injectors, None] - points[injectors:], axis=2)


def _allocation(cost: Floats, rng: np.random.Generator, method: str = "exact") -> Problem:
    """Capacities are 20-90 and 10-60 kg/s, and the totals are 55% and 70% of capacity."""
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
    field = geoinject.read_field(wells, arcs)
    return Problem(field, method, parse_factors("c"), 0.55 * inject.sum(), 0.7 * produce.sum())


def _configuration(cost: Floats, rng: np.random.Generator, injectors: int, least: float) -> Problem:
    """Capacities are 10-60 kg/s, and a producer gives at least the part `least` of its own. Injection is
    33 kg/s an injector, and production 65% of capacity."""
    capacity = rng.uniform(10, 60, len(cost))
    names = np.array([f"W{k}" for k in range(len(cost))])
    i, j = np.nonzero(~np.eye(len(cost), dtype=bool))
    limits = {"max_injection": capacity, "max_production": capacity, "min_production": least * capacity}
    field = geoinject.read_field(
        pd.DataFrame({"well": names, **limits}),
        pd.DataFrame({"injector": names[i], "producer": names[j], "c": cost[i, j]}),
    )
    return Problem(field, "exact", parse_factors("c"), 33.0 * injectors, 0.65 * capacity.sum(), injectors)


def seconds(work: Callable[[], Any], repeats: int = 5) -> float:
    """The median time."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)
