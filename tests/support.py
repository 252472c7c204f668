"""What the tests share: paths, small fields, and a brute-force oracle."""

import itertools
import os
import select
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

import geoinject
from geoinject.cli import main

ROOT = Path(__file__).parents[1]
DECKS, GOLDEN, EXAMPLES = ROOT / "legacy_inputs", ROOT / "golden_outputs", ROOT / "examples"
WELLS, ARCS, CANDIDATES = (EXAMPLES / f"{name}.csv" for name in ("wells", "arcs", "candidates"))
TOTALS = ("--injection", 100, "--production", 550)
SOLVE = ("solve", WELLS, ARCS, *TOTALS, "--factors", "ti")

needs_posix = pytest.mark.skipif(
    os.name != "posix", reason="it needs a POSIX shell, pseudo-terminal, signal or link, which Windows lacks"
)


def command(*arguments, typed=None):
    return CliRunner().invoke(main, list(map(str, arguments)), input=typed, catch_exceptions=False)


def deck_plan(name):
    return geoinject.read_deck(DECKS / f"{name}.dat").solve()


def rates(plan, role=None):
    return {well.well: well.rate for well in plan.wells if role in (None, well.role)}


def field_of(cost, roles, hi, lo=None):
    """Wells named by number. `cost` is square; `hi` and `lo` have a row for each role."""
    names = [str(k) for k in range(len(roles))]
    wells = pd.DataFrame({"well": names, "role": roles, "max_injection": hi[0], "max_production": hi[1]})
    if lo is not None:
        wells = wells.assign(min_injection=lo[0], min_production=lo[1])
    arcs = [
        (names[i], names[j], cost[i, j])
        for i, j in itertools.permutations(range(len(roles)), 2)
        if roles[i] != "producer" and roles[j] != "injector"
    ]
    return geoinject.read_field(wells, pd.DataFrame(arcs, columns=["injector", "producer", "c"]))


def random_costs(rng, shape):
    """Smooth, tied, mostly zero, tracer-like, of equal rows, flat, or over twelve orders of magnitude."""
    return [
        rng.lognormal(0, 1, shape),
        rng.integers(0, 3, shape) * 0.1,
        rng.lognormal(0, 1, shape) * (rng.random(shape) < 0.3),
        np.where(rng.random(shape) < 0.35, rng.lognormal(0, 1.2, shape), 1e-4),
        rng.integers(1, 9, (2, shape[1]))[rng.integers(0, 2, shape[0])] * 1.0,
        np.where(
            rng.random((shape[0], 1)) < 0.5, 0.7, rng.lognormal(0, 1, shape) * (rng.random(shape) < 0.5)
        ),
        10 ** rng.uniform(-6, 6, shape),
    ][rng.integers(7)]


def vertices(lo, hi, total):
    """Every corner of the rates that lie within their limits and add up to the total."""
    corners = np.array(list(itertools.product(*zip(lo, hi, strict=True)))).reshape(2 ** len(lo), len(lo))
    found = [corners[np.abs(corners.sum(axis=1) - total) <= 1e-9]]
    for k in range(len(lo)):
        moved = corners.copy()
        moved[:, k] += total - corners.sum(axis=1)
        found.append(moved[(moved[:, k] > lo[k] + 1e-9) & (moved[:, k] < hi[k] - 1e-9)])
    return np.unique(np.vstack(found).round(10), axis=0)


def brute_force(cost, roles, lo, hi, totals, most):
    """For each set of injectors that has a plan: its lowest B, and the distinct plans that have it."""
    fixed = [k for k, role in enumerate(roles) if role == "injector"]
    free = [k for k, role in enumerate(roles) if not role]
    best = {}
    for extra in (c for size in range(most - len(fixed) + 1) for c in itertools.combinations(free, size)):
        inject = sorted([*fixed, *extra])
        produce = [k for k in range(len(roles)) if k not in inject]
        r, p = (vertices(lo[s, w], hi[s, w], totals[s]) for s, w in enumerate((inject, produce)))
        if len(r) and len(p):
            index = r @ cost[np.ix_(inject, produce)] @ p.T
            plans = set()
            for i, j in np.argwhere(index <= index.min() * (1 + 1e-10))[:50]:
                signed = np.zeros(len(roles))
                signed[inject], signed[produce] = r[i], -p[j]
                plans.add(tuple(signed.round(8) + 0.0))
            best[frozenset(inject)] = index.min(), plans
    return best


def read_until(terminal, text):
    """What a pseudo-terminal shows, up to this text. The deadline is only there to end a hang."""
    shown = ""
    while text not in shown:
        assert select.select([terminal], [], [], 60)[0], f"{text!r} never followed {shown!r}"
        shown += os.read(terminal, 65536).decode()
    return shown
