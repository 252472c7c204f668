"""The active-set method against HiGHS and the optimality conditions."""

from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog

from geoinject.errors import InputError
from geoinject.solvers import solve_qp

INF = np.inf


def random_qp(rng, convex, most=12, boxed=True):
    """Whole numbers, so that degenerate vertices, zero multipliers and dependent rows are common."""
    n, m = rng.integers(1, most + 1), rng.integers(0, most // 2 + 1)

    def draw(*shape):
        return rng.integers(-2, 3, shape) * (rng.random(shape) < 0.7) * 1.0

    root = draw(rng.integers(0, n + 2) if convex else n, n)
    a = draw(m, n)
    a = np.vstack([a, draw(rng.integers(0, 2), m) @ a])
    point = draw(n) * rng.integers(0, 2)
    centre = np.r_[point, a @ point]
    lo, hi = (centre + way * abs(draw(len(centre))) for way in (-1, 1))
    free = rng.random((2, len(centre))) < 0.4
    free[:, :n] &= not boxed
    lo[free[0]], hi[free[1]] = -INF, INF
    return root.T @ root if convex else root + root.T, draw(n) * rng.integers(0, 2), a, lo, hi


def over_the_polytope(cost, a, lo, hi, **equalities):
    rows = np.vstack([np.eye(len(cost)), a])
    rows, rhs = np.vstack([rows, -rows]), np.r_[hi, -lo]
    return linprog(cost, rows[rhs < INF], rhs[rhs < INF], bounds=(None, None), **equalities)


def assert_stationary(qp, x, multipliers):
    h, c, a, lo, hi = qp
    rows = np.vstack([np.eye(len(x)), a])
    value = rows @ x
    assert (value >= lo - 1e-7).all() and (value <= hi + 1e-7).all()
    assert multipliers @ rows == pytest.approx(h @ x + c, abs=1e-6)
    assert value[multipliers > 1e-6] == pytest.approx(lo[multipliers > 1e-6], abs=1e-7)
    assert value[multipliers < -1e-6] == pytest.approx(hi[multipliers < -1e-6], abs=1e-7)


@pytest.mark.parametrize("convex", [True, False])
def test_optimality_conditions_hold_at_any_scale(convex):
    rng = np.random.default_rng(convex)
    for _ in range(400):
        h, c, a, lo, hi = qp = random_qp(rng, convex)
        start = rng.normal(size=len(c)) * rng.integers(0, 2)
        result = solve_qp(*qp, start)
        assert result.status in ("optimal", "weak")
        assert_stationary(qp, result.x, result.multipliers)
        assert result.fun == pytest.approx(c @ result.x + result.x @ h @ result.x / 2, abs=1e-9)

        col, row = 10 ** rng.uniform(-4, 4, len(c)), 10 ** rng.uniform(-4, 4, len(a))
        unit = np.r_[1 / col, row]
        scaled = solve_qp(h * col * col[:, None], c * col, a * col * row[:, None], lo * unit, hi * unit)
        assert scaled.status in ("optimal", "weak")
        assert_stationary(qp, scaled.x * col, scaled.multipliers * unit)


def test_convex_problems_get_the_verdict_that_highs_implies():
    """Rays and the set of minima of a convex QP are polyhedra, so linear programs settle both."""
    rng = np.random.default_rng(2)
    seen = set()
    for _ in range(250):
        h, c, a, lo, hi = random_qp(rng, convex=True, most=6, boxed=False)
        shift = rng.integers(-2, 3, len(lo)) * (rng.random() < 0.2)
        lo, hi = lo + shift, hi + shift
        result = solve_qp(h, c, a, lo, hi)
        cone = np.where(lo > -INF, 0, lo), np.where(hi < INF, 0, hi)
        if over_the_polytope(0 * c, a, lo, hi).status == 2:
            expected = "infeasible"
        elif over_the_polytope(c, a, *cone, A_eq=h, b_eq=0 * c).status != 0:
            expected = "unbounded"
        else:
            assert_stationary((h, c, a, lo, hi), result.x, result.multipliers)
            same, way = np.vstack([h, c]), rng.normal(size=len(c))
            ends = [over_the_polytope(s * way, a, lo, hi, A_eq=same, b_eq=same @ result.x) for s in (1, -1)]
            unique = all(end.status == 0 and np.allclose(end.x, result.x, atol=1e-6) for end in ends)
            expected = "optimal" if unique else "weak"
        assert result.status == expected
        seen.add(expected)
    assert len(seen) == 4


def test_no_saddle_is_called_a_minimum():
    """No short step along a lattice of directions may go down, nor stay level from a strong minimum."""
    rng = np.random.default_rng(3)
    for _ in range(600):
        h, c, a, lo, hi = qp = random_qp(rng, convex=False, most=5)
        result = solve_qp(*qp)
        steps = 1e-3 * np.array([d for d in product(range(-2, 3), repeat=len(c)) if any(d)])
        value = (result.x + steps) @ np.vstack([np.eye(len(c)), a]).T
        steps = steps[((value >= lo - 1e-12) & (value <= hi + 1e-12)).all(axis=1)]
        rise = steps @ (h @ result.x + c) + ((steps @ h) * steps).sum(axis=1) / 2
        assert (rise > {"optimal": 1e-13, "weak": -1e-13}[result.status]).all()


@pytest.mark.parametrize(
    ("h", "hi", "status", "fun"),
    [
        ([[0, -1], [-1, 0]], 1, "optimal", -1),
        ([[0, -1], [-1, 0]], INF, "unbounded", None),
        ([[0, 1], [1, 0]], 1, "weak", 0),
        ([[1, 3], [3, 1]], 1, "optimal", 0),
        (1.6 * np.eye(3) - 0.6, 1, "optimal", -0.3),  # Only all three together go downhill.
    ],
)
def test_a_start_where_every_multiplier_is_zero(h, hi, status, fun):
    n = len(h)
    result = solve_qp(h, np.zeros(n), None, np.zeros(n), np.full(n, hi))
    assert result.status == status
    assert fun is None or result.fun == pytest.approx(fun)


def test_crossed_bounds_the_limit_and_bad_arguments():
    assert solve_qp([[1]], [0], None, [1], [0]).status == "infeasible"
    assert solve_qp(np.eye(3), [1, 2, 3], None, [-9] * 3, [9] * 3, max_iterations=1).status == "limit"
    with pytest.raises(InputError, match="lower has shape"):
        solve_qp([[1]], [0], [[1]], [0], [1, 1])
