"""Rounding error in the bounds must not make a problem infeasible, nor excuse a real conflict.

GEOINJECT_FITS sets the number of problems of each form.
"""

import os

import numpy as np
import pytest
from scipy.optimize import linprog

from geoinject.solvers import solve_lp, solve_qp

INF = np.inf
COUNT = int(os.environ.get("GEOINJECT_FITS", 40))
NOISE = 0.3 - 0.1 - 0.2  # -3e-17
FORMS = ["sum", "zero rows", "opposed rows", "equalities", "small bounds"]


def by_simplex(c, a, lo, hi, **options):
    """Minimise c'x over x >= 0, where each row has only an upper bound or is an equality."""
    equal = lo == hi
    return solve_lp(c, a[~equal], hi[~equal], a[equal], hi[equal], **options)


def by_active_set(c, a, lo, hi, **options):
    n = len(c)
    return solve_qp(np.zeros((n, n)), c, a, np.r_[np.zeros(n), lo], np.r_[np.full(n, INF), hi], **options)


def pinched(form, rng):
    """A feasible problem with no room to spare in its first rows, and which of the rows are equalities."""
    n, k = rng.integers(2, 10), rng.integers(1, 5)
    x = rng.uniform(1, 5, n) * (np.arange(n) >= n // 2)
    tight = rng.integers(1, 4, (k, n)) * (rng.random((k, n)) < 0.7) * (x == 0) * 1.0
    if form == "zero rows":
        tight *= 0
    elif form != "sum":
        tight *= rng.choice([-1, 1], tight.shape)
        tight = np.vstack([tight, -tight.sum(axis=0)])
    if form == "small bounds":
        x[x == 0] = 2.0**-30
    loose = np.vstack([rng.normal(size=(rng.integers(0, 6), n)), np.ones(n)])
    a = np.vstack([tight, loose])
    b = np.r_[tight @ x, loose @ x + rng.random(len(loose))]
    return rng.normal(size=n), a, b, (np.arange(len(a)) < len(tight)) & (form == "equalities")


@pytest.mark.parametrize("solve", [by_simplex, by_active_set])
@pytest.mark.parametrize("form", FORMS)
def test_noise_is_forgiven_and_a_real_conflict_is_not(form, solve):
    rng = np.random.default_rng(FORMS.index(form))
    for _ in range(COUNT):
        c, a, b, equal = pinched(form, rng)
        least = linprog(c, a[~equal], b[~equal], a[equal], b[equal]).fun
        scale = 10.0 ** rng.integers(-30, 7)
        for error, feasible in (1e-16, True), (1e-8, False):
            hi = (b - error * rng.uniform(0.1, 2, len(b))) * scale
            result = solve(c, a, np.where(equal, hi, -INF), hi)
            if feasible:
                assert result.status in ("optimal", "weak")
                assert result.fun / scale == pytest.approx(least, abs=1e-6)
                assert (a @ result.x <= hi + 1e-10 * scale).all()
            else:
                assert result.status == "infeasible"


def test_a_bound_that_should_be_zero():
    result = solve_lp([-1, -1], [[1, 1], [0, 1]], [NOISE, 5])
    assert (result.status, result.x.tolist(), result.fun) == ("optimal", [0, 0], 0)
    assert solve_lp([0, -1], [[1, 0], [0, -1]], [NOISE, -5]).status == "unbounded"


@pytest.mark.parametrize("other_bound", [INF, 4])
def test_a_row_of_zeros_in_a_quadratic_program(other_bound):
    result = solve_qp(np.eye(2), [-1, -2], [[0, 0]], [-INF] * 3, [INF, other_bound, NOISE])
    assert (result.status, result.x.tolist()) == ("optimal", [1, 2])


@pytest.mark.parametrize(("lower", "upper"), [(0, NOISE), (-NOISE, 0), (0.1 + 0.2, 0.3)])
def test_bounds_that_cross_by_rounding_error(lower, upper):
    result = solve_qp(np.eye(2), [-1, -2], None, [lower, 0], [upper, 5])
    assert (result.status, result.x) == ("optimal", pytest.approx([upper, 2]))
    assert solve_qp(np.eye(2), [-1, -2], None, [lower + 1e-10, 0], [upper, 5]).status == "infeasible"


@pytest.mark.parametrize("solve", [by_simplex, by_active_set])
@pytest.mark.parametrize(
    ("a", "hi"),
    [
        ([[1, 0]], [-1e-12]),
        ([[1, 0]], [-1e-200]),
        ([[1, 0], [0, 1]], [-1e-20, 1e-19]),
        ([[1e-20, 0], [0, 1]], [-1e-20, 5]),  # x <= -1, in other units.
        ([[1, 0], [1, 1e-20], [0, 1e-20]], [-1e-20, 1e-20, 1e-20]),
        ([[1, 0], [1, 1]], [-1e-6, 1e15]),
        ([[1, 0], [1, 1]], [-1e-12, 1e30]),
        ([[1, 0], [0, 1], [0, -1]], [NOISE, 5, -6]),
    ],
)
def test_a_real_conflict_stands_however_small(a, hi, solve):
    result = solve(np.ones(2), np.array(a, float), np.full(len(hi), -INF), np.array(hi))
    assert result.status == "infeasible"
    assert result.multipliers[-len(hi) :] @ hi > 0


def test_all_the_attempts_share_the_limit_on_iterations():
    problem = [-1, -1, -1], [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, -1, 0]], [NOISE, 5, 5, -1]
    needed = solve_lp(*problem).nit
    assert solve_lp(*problem, max_iterations=needed).status == "optimal"
    short = solve_lp(*problem, max_iterations=needed - 1)
    assert (short.status, short.nit) == ("limit", needed - 1)
