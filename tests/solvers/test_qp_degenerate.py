"""Convex problems with a vertex at which far more constraints meet than there are variables.

A point that meets the Kuhn-Tucker conditions of a convex problem is its minimum, so no peer is needed.
There are a quarter of GEOINJECT_FITS problems of each kind. `pytest -s` shows the most steps that one took.
"""

import os

import numpy as np
import pytest

from geoinject.solvers import solve_qp
from solvers.optimality import kuhn_tucker_error

INF = np.inf
COUNT = int(os.environ.get("GEOINJECT_FITS", 12))
ROWS = ["whole", "real", "signs", "sparse", "dependent", "nearly parallel", "orderings"]
VERTICES = ["origin", "moved", "approached", "blurred", "with equalities", "inside a box"]


def cone_rows(kind, m, n, rng):
    """The rows of a cone Ax <= 0. Most lean to the negative, so that the cone is thin but not empty."""
    if kind == "real":
        return rng.normal(size=(m, n)) - rng.uniform(0, 0.25)
    if kind == "signs":
        return rng.choice([-1.0, 0, 1], (m, n), p=[0.2, 0.65, 0.15])
    if kind == "orderings":
        return np.array([rng.permutation(np.r_[1, -1, np.zeros(n - 2)]) for _ in range(m)])
    a = rng.integers(-3, 3, (m, n)) * 1.0
    half = m // 2
    if kind == "sparse":
        a *= rng.random((m, n)) < 0.15
    if kind == "dependent":
        a[half:] = (rng.random((m - half, half)) < 4 / m) @ a[:half]
    if kind == "nearly parallel":
        a[half:] = a[rng.integers(0, half, m - half)] + 1e-5 * rng.normal(size=(m - half, n))
    return a


def degenerate_problem(rows, vertex, rng):
    """The arguments of solve_qp, and a start. The objective is strictly convex, semidefinite or linear."""
    n = rng.choice([20, 40, 60, 80, 100])
    m = int(n * rng.uniform(1.5, 4))
    root = rng.integers(-2, 3, (n // 3, n))
    h = [np.eye(n), root.T @ root, np.zeros((n, n))][rng.integers(3)]
    c = rng.integers(-5, 6, n)
    a = np.vstack([cone_rows(rows, m, n, rng), np.ones(n)])
    lo = np.r_[np.zeros(n), np.full(m + 1, -INF)]
    hi = np.r_[np.full(n, INF), np.zeros(m), 1]
    start = np.zeros(n)
    if vertex == "blurred":
        hi[n:-1] = rng.random(m) * rng.choice([1e-16, 1e-13, 1e-10])
    if vertex == "with equalities":
        lo[n : n + n // 8] = 0
    if vertex == "inside a box":
        lo[:n], hi[:n] = -1, 1
    if vertex in ("moved", "approached"):  # The rows then meet only to within rounding error.
        point = rng.normal(size=n)
        shift = np.r_[point, a @ point]
        c, lo, hi = c - h @ point, lo + shift, hi + shift
        if vertex == "moved":
            start = point
    return (h, c, a, lo, hi), start


@pytest.mark.parametrize("vertex", VERTICES)
@pytest.mark.parametrize("rows", ROWS)
def test_a_degenerate_vertex_is_left_or_proved_best(rows, vertex):
    rng = np.random.default_rng([ROWS.index(rows), VERTICES.index(vertex)])
    most = 0
    for _ in range(max(COUNT // 4, 1)):
        qp, start = degenerate_problem(rows, vertex, rng)
        result = solve_qp(*qp, start)
        assert result.status in ("optimal", "weak")
        assert kuhn_tucker_error(qp, result.x, result.multipliers) < 1e-6
        most = max(most, result.nit / len(qp[3]))
    print(f"{rows}, {vertex}: at most {most:.1f} steps for each variable and row")
    assert most < 10


def test_a_thin_cone_of_forty_variables():
    """The original QPSOL finds this minimum."""
    rng = np.random.default_rng(0)
    n = 40
    m = int(n * rng.uniform(1.5, 4))
    c = rng.integers(-5, 6, n)
    a = np.vstack([rng.integers(-3, 3, (m, n)), np.ones(n)])
    lo = np.r_[np.zeros(n), np.full(m + 1, -INF)]
    hi = np.r_[np.full(n, INF), np.zeros(m), 1]
    result = solve_qp(np.eye(n), c, a, lo, hi)
    assert result.status == "optimal"
    assert result.fun == pytest.approx(-3.70934, abs=5e-6)


def test_beales_example_of_cycling():
    c = [-0.75, 150, -0.02, 6]
    a = [[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0]]
    result = solve_qp(np.zeros((4, 4)), c, a, [0] * 4 + [-INF] * 3, [INF] * 4 + [0, 0, 1])
    assert result.status == "optimal"
    assert result.fun == pytest.approx(-0.05)


def test_a_cone_that_is_only_its_vertex_is_infeasible_once_that_is_cut_off():
    """The rows add up to sum(x) <= 0, and the last asks for sum(x) >= 1."""
    rng = np.random.default_rng(1)
    for n in (20, 60, 100):
        a = cone_rows("sparse", 3 * n, n, rng)
        a = np.vstack([a, 1 - a.sum(axis=0), np.ones(n)])
        lo = np.r_[np.zeros(n), np.full(3 * n + 1, -INF), 1]
        hi = np.r_[np.full(n, INF), np.zeros(3 * n + 1), INF]
        assert solve_qp(np.eye(n), np.zeros(n), a, lo, hi).status == "infeasible"
