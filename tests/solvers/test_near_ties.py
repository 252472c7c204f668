"""QPAL and INCON on fields whose costs nearly tie and whose capacities span a wide range.

GEOINJECT_FITS sets the number of fields, in hundreds.
"""

import os

import numpy as np
import pytest

import geoinject
from geoinject._fortran import core
from geoinject.solvers import solve_qp
from support import field_of

FIELDS = 100 * int(os.environ.get("GEOINJECT_FITS", 20))


def near_ties(shape, rng):
    """Costs that agree to between 4 and 15 digits, and often exactly."""
    digits = rng.choice([4, 6, 7, 7, 8, 8, 9, 10, 11, 12, 13, 15]) + rng.integers(0, 2, shape)
    cost = 1 + rng.integers(0, 10, shape) * 10.0**-digits
    if rng.random() < 0.3:
        cost *= rng.integers(0, 3, shape)
    return cost * rng.choice([1, 1, 3.7, 1e-7, 1e100])


def capacities(shape, rng):
    return rng.integers(1, 10, shape) * 10.0 ** rng.integers(-3, rng.choice([4, 6, 8]), shape)


def total_of(limits, rng):
    """Often a sum of whole and half capacities, which makes the plan degenerate."""
    shares = rng.choice([0, 0.5, 1, 1], len(limits)) if rng.random() < 0.6 else rng.random()
    return np.sum(limits * shares) or limits.sum() / 2


def best_reply(coefficients, limits, total):
    """The lowest cost of one side's rates: fill the cheapest wells first."""
    order = np.argsort(coefficients)
    before = np.r_[0, np.cumsum(limits[order])[:-1]]
    return coefficients[order] @ np.clip(total - before, 0, limits[order])


def test_qpal_ends_at_a_plan_that_neither_side_can_improve():
    rng = np.random.default_rng(0)
    for _ in range(FIELDS):
        m, n = rng.integers(1, 9, 2)
        cost, hi = near_ties((m, n), rng), capacities(m + n, rng)
        totals = total_of(hi[:m], rng), total_of(hi[m:], rng)
        rates, index, steps, inform = core.qpal(cost, hi, totals)
        assert inform in (0, 1) and steps < 5 * (m + n)
        injection, production = rates[:m], rates[m:]
        assert (injection.sum(), production.sum()) == pytest.approx(totals, rel=1e-9)
        least = index - 1e-10 * cost.max() * totals[0] * totals[1]
        assert best_reply(cost @ production, hi[:m], totals[0]) >= least
        assert best_reply(injection @ cost, hi[m:], totals[1]) >= least


def test_tiny_wells_do_not_make_qpal_crawl():
    """Moves that each gain less than a tie, and that a tiny well cuts short, could go on for thousands."""
    rng = np.random.default_rng(2)
    for _ in range(FIELDS):
        m, n = rng.integers(6, 11, 2)
        cost, hi = 1 + 1e-11 * rng.integers(0, 10, (m, n)), capacities(m + n, rng)
        _, _, steps, inform = core.qpal(cost, hi, [hi[:m].sum() * rng.random(), hi[m:].sum() * rng.random()])
        assert inform in (0, 1) and steps < 3 * (m + n)


def test_incon_gives_a_plan():
    rng = np.random.default_rng(1)
    for _ in range(FIELDS // 10):
        wells, k = rng.integers(4, 8), int(rng.integers(2, 4))
        hi = capacities((2, wells), rng)
        field = field_of(near_ties((wells, wells), rng), [""] * wells, hi, 0 * hi)
        totals = {"injection": total_of(hi[0, :k], rng), "production": total_of(hi[1, k:], rng)}
        plan = geoinject.solve(field, **totals, factors="c", method="incon", max_injectors=k)
        assert plan.status == "local"


def test_a_saddle_is_not_left_by_a_move_that_goes_uphill():
    """The curvature at the start is negative, but the slope outweighs it as far as the bound on q1."""
    cost = 1 + 1e-8 * np.array([[7, 2], [7, 7]])
    h = np.block([[0 * cost, cost], [cost.T, 0 * cost]])
    totals, start = [29300, 40030], [0.007, 29299.993, 40015, 15]
    rows = [[1, 1, 0, 0], [0, 0, 1, 1]]
    result = solve_qp(h, [0] * 4, rows, [0, 0, 0, 0, *totals], [0.007, 30000, 80000, 30, *totals], start)
    assert result.status in ("optimal", "weak") and result.nit < 10
    assert result.x[0] == 0.007
