"""Seeded fields, and the timing that the benchmarks share."""

import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import geoinject
from geoinject.model.factors import parse_factors
from geoinject.model.problem import Problem

DECKS = Path(__file__).parents[1] / "legacy_inputs"


def tracer_like(injectors: int, producers: int, seed: int, method: str = "exact") -> Problem:
    """35% of the arcs are lognormal(0, 1.2) and the rest 1e-4. The totals are 55% and 70% of capacity."""
    rng, shape = np.random.default_rng(seed), (injectors, producers)
    cost = np.where(rng.random(shape) < 0.35, rng.lognormal(0, 1.2, shape), 1e-4)
    inject, produce = rng.uniform(20, 90, injectors), rng.uniform(10, 60, producers)
    names = [f"I{k}" for k in range(injectors)], [f"P{k}" for k in range(producers)]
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


def distance_like(injectors: int, wells: int, seed: int) -> Problem:
    """Wells are uniform in a 2 km square, at a cost of 1/(L^2 + 900). Production is 65% of capacity."""
    rng = np.random.default_rng(seed)
    points, capacity = rng.uniform(0, 2000, (wells, 2)), rng.uniform(10, 60, wells)
    names = np.array([f"W{k}" for k in range(wells)])
    i, j = np.nonzero(~np.eye(wells, dtype=bool))
    cost = 1 / (((points[i] - points[j]) ** 2).sum(axis=1) + 900)
    field = geoinject.read_field(
        pd.DataFrame({"well": names, "max_injection": capacity, "max_production": capacity}),
        pd.DataFrame({"injector": names[i], "producer": names[j], "c": cost}),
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
