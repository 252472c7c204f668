"""Problems that invite a false verdict: ill-conditioned fits, degenerate saddles and awkward scales.

GEOINJECT_FITS sets the number of problems of each form. `pytest -s` shows how many are solved.
"""

import os

import numpy as np
import pytest
from numpy.polynomial.legendre import legvander
from scipy.optimize import linprog

from geoinject.solvers import solve_qp
from solvers.optimality import kuhn_tucker_error

INF = np.inf
COUNT = int(os.environ.get("GEOINJECT_FITS", 12))
MINIMUM = ("optimal", "weak")
CURVES = [np.sin, np.tan, np.exp, np.sqrt, np.log1p, lambda t: np.cos(6 * t), lambda t: abs(t - 0.5)]
CURVES += [lambda t: 1 / (1 + 25 * (2 * t - 1) ** 2)]
FORMS = dict.fromkeys(("convex", "semidefinite", "faint", "linear", "boxed"), MINIMUM)
FORMS |= {
    "too low": ("infeasible",),
    "zigzag": ("infeasible",),
    "ray": ("unbounded",),
    "curved": ("unbounded",),
}


def fit(form, curve, n, m):
    """A polynomial in powers of t that stays above a curve at m points."""
    t, j = np.linspace(0, 1, m), np.arange(1, n + 1)
    a, b, c = t[:, None] ** (j - 1), curve(t), 1 / j
    weight = {"semidefinite": j % 2, "faint": 1e-8, "curved": j < n // 2}.get(form, 1)
    h = np.diag(weight / j) * (form not in ("linear", "boxed", "ray"))
    box = np.full(n, 100 if form == "boxed" else INF)
    lo, hi = np.r_[-box, b], np.r_[box, b + INF]
    if form == "too low":
        a, lo, hi = np.vstack([a, a.mean(axis=0)]), np.r_[lo, -INF], np.r_[hi, b.mean() - 1e-3]
    if form == "zigzag":
        lo[n:] += 0.01 * (-1) ** np.arange(m)
        hi[n:] = lo[n:] + 0.001
    return h, c * (-1) ** j if form in ("ray", "curved") else c, a, lo, hi


def solve_scaled(qp, decades, rng):
    """The status, x and multipliers, from a solve with the variables and rows in other units."""
    h, c, a, lo, hi = qp
    col, row = (10 ** rng.uniform(-decades, decades, size) for size in a.shape[::-1])
    unit = np.r_[1 / col, row]
    result = solve_qp(h * col * col[:, None], c * col, a * col * row[:, None], lo * unit, hi * unit)
    return result.status, result.x * col, result.multipliers * unit


@pytest.mark.parametrize("form", FORMS)
def test_ill_conditioned_fits(form):
    rng = np.random.default_rng(1)
    solved = 0
    for k in range(COUNT):
        curve, n, m = CURVES[k % len(CURVES)], rng.integers(4, 21), rng.choice([51, 101, 201, 401, 1001])
        _, c, a, lo, hi = qp = fit(form, curve, n, m)
        status, x, y = solve_scaled(qp, rng.choice([0, 3]), rng)
        if status == "limit":
            continue
        solved += 1
        assert status in FORMS[form]
        if status in MINIMUM:
            assert kuhn_tucker_error(qp, x, y) < 2e-6
        if status == "infeasible":
            assert abs(y[n:] @ a).max() < 1e-12 * abs(y).sum()
            assert y[y > 0] @ lo[y > 0] + y[y < 0] @ hi[y < 0] > 0
        if form == "linear":  # In Legendre's basis the same problem is well conditioned.
            basis = legvander(np.linspace(-1, 1, m), n - 1)
            best = linprog(np.eye(n)[0], -basis, -lo[n:], bounds=(None, None)).fun
            assert c @ x == pytest.approx(best, abs=1e-6)
    print(f"{form}: {solved} of {COUNT}")
    assert solved >= 0.9 * COUNT


@pytest.mark.parametrize(("n", "m", "least"), [(10, 201, 0.57922), (20, 1001, 0.575798)])
def test_ksip_of_maros_and_meszaros_and_a_smaller_one(n, m, least):
    result = solve_qp(*fit("convex", np.sin, n, m))
    assert result.status == "optimal"
    assert result.fun == pytest.approx(least, abs=5e-6 if n == 10 else 5e-7)


def saddle(hessian, region, n, rng):
    """With c = 0 every multiplier is zero at the start, where every row is at its bound."""
    h = rng.normal(size=(n, n))
    h += h.T
    if hessian == "bilinear":
        h[: n // 2, : n // 2] = h[n // 2 :, n // 2 :] = 0
    if hessian == "positive diagonal":
        np.fill_diagonal(h, 1 + abs(h.diagonal()))
    m = {"box": 0, "simplex": 1, "cone": n // 2, "wide cone": n, "subspace": n // 4}[region]
    a = np.ones((1, n)) if region == "simplex" else rng.normal(size=(m, n))
    lo = np.r_[np.full(n, -1 if region == "wide cone" else 0), np.zeros(m)]
    return (
        h,
        np.zeros(n),
        a,
        lo,
        np.r_[np.ones(n), np.full(m, {"simplex": 1, "subspace": 0}.get(region, INF))],
    )


@pytest.mark.parametrize("hessian", ["dense", "bilinear", "positive diagonal"])
def test_degenerate_saddles_are_left(hessian):
    rng = np.random.default_rng(2)
    left = 0
    count = COUNT if hessian == "positive diagonal" else 2 * COUNT
    for k in range(count):
        region = ("box", "simplex", "cone", "wide cone", "subspace")[k % 5]
        qp = saddle(hessian, region, rng.choice([20, 30, 50, 100]), rng)
        status, x, y = solve_scaled(qp, rng.choice([0, 2]), rng)
        if status != "limit":
            assert status in MINIMUM and kuhn_tucker_error(qp, x, y) < 1e-8
            left += x @ qp[0] @ x < 0
    print(f"{hessian}: {left} of {count}")
    assert left >= 0.95 * count


def test_an_open_cone_is_unbounded_and_a_point_is_optimal():
    rng = np.random.default_rng(3)
    h, c, a, lo, hi = saddle("bilinear", "cone", 40, rng)
    assert solve_qp(h, c, a, lo, hi + INF).status == "unbounded"
    a = rng.normal(size=(120, 40))
    assert linprog(-np.ones(40), -a, np.zeros(120), bounds=(0, 1)).fun == 0
    assert solve_qp(h, c, a, np.zeros(160), np.ones(160)).status == "optimal"


@pytest.mark.parametrize("scale", [1e-12, 1, 1e12])
def test_no_scale_excuses_an_error(scale):
    """The same fit, with the curve, and so x, in other units."""
    h, c, a, lo, hi = fit("convex", np.sin, 10, 201)
    result = solve_qp(h, c * scale, a, lo * scale, hi)
    assert result.status == "optimal"
    assert result.fun / scale**2 == pytest.approx(0.57922, abs=5e-6)
    assert solve_qp([[1]], [0], [[0]], [scale, 1e-13 * scale], [2 * scale, INF]).status == "infeasible"


def test_a_far_start_excuses_nothing():
    flat = [[1, -1], [-1, 1]]
    for start in 10.0 ** np.arange(0, 18):
        assert solve_qp(flat, [-1, 0], None, [-INF] * 2, [INF] * 2, [start, start]).status == "unbounded"
        apart = [[1, -1], [1, -1]], [-INF, -INF, 1, -INF], [INF, INF, INF, 0]
        assert solve_qp(flat, [0, 0], *apart, [start, start]).status == "infeasible"


def test_a_tiny_coefficient_hides_no_cost():
    result = solve_qp(np.zeros((2, 2)), [-1, -1], [[1, 1e-17]], [0, 0, -INF], [5, 1, 2])
    assert (result.status, result.fun) == ("optimal", -3)


def test_faint_curvature_is_not_a_ray():
    result = solve_qp([[1, 1], [1, 1 + 2**-40]], [1, -1], None, [-INF] * 2, [INF] * 2)
    assert result.status == "limit" or result.fun == pytest.approx(-(2**41), rel=1e-3)


def test_a_minimum_at_the_origin_is_reached():
    rng = np.random.default_rng(4)
    root, a = rng.normal(size=(2, 12, 8))
    result = solve_qp(root.T @ root, np.zeros(8), a, np.r_[[-INF] * 8, [0] * 12], [INF] * 20, root[0])
    assert result.status == "optimal" and not result.x.any()


def test_a_total_that_is_a_rounding_error_over_capacity_is_met():
    """The tiny, dear variable makes the row's multiplier huge."""
    most = np.array([1e-6, 1e5])
    total = [most.sum() * (1 + 5e-14)]
    result = solve_qp(np.zeros((2, 2)), [1e12, 1], [[1, 1]], np.r_[0, 0, total], np.r_[most, total], most)
    assert result.status in MINIMUM and result.fun == pytest.approx(1.1e6)
