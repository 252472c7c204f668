"""Polynomial fits in powers of t, which are ill-conditioned, against HiGHS in Legendre's basis, which is not.

GEOINJECT_FITS sets the number of fits of each form. `pytest -s` shows how many are solved.
"""

import os

import numpy as np
import pytest
from numpy.polynomial.legendre import legvander
from scipy.optimize import linprog

from geoinject.solvers import solve_lp

FITS = int(os.environ.get("GEOINJECT_FITS", 20))
SMOOTH = [np.tan, np.sin, np.exp, np.log1p, lambda t: 1 / (2 - t), lambda t: np.cos(9 * t)]
ROUGH = [
    np.sqrt,
    lambda t: abs(t - 0.4),
    lambda t: 1 / (1 + 25 * (2 * t - 1) ** 2),
    lambda t: 1.0 * (t > 0.5),
]
FORMS = ["above", "below", "chebyshev", "l1", "moments", "band", "infeasible", "unbounded"]


def fit(form, curve, n, m, legendre=False):
    """The arguments of solve_lp. Each coefficient is the difference of two variables."""
    t, j = np.linspace(0, 1, m), np.arange(n)
    if legendre:
        v, integral, beyond = legvander(2 * t - 1, n - 1), 1.0 * (j == 0), legvander(1.2, n - 1)[0]
    else:
        v, integral, beyond = t[:, None] ** j, 1 / (j + 1), 1.1**j
    f, w, area, one = curve(t), np.c_[v, -v], np.r_[integral, -integral], np.ones((m, 1))
    c, a, b = {
        "above": (area, -w, -f),
        "below": (-w.mean(0), w, f),
        "chebyshev": (np.r_[0 * area, 1], np.block([[w, -one], [-w, -one]]), np.r_[f, -f]),
        "l1": (np.r_[0 * area, np.ones(2 * m)], np.c_[w, np.eye(m), -np.eye(m)], f),
        "moments": (-f, v.T, integral),
        "band": (area, np.r_[-w, w], np.r_[-f, f] + 1e-3),
        "infeasible": (area, np.vstack([-w, w.mean(0)]), np.r_[-f, f.mean() - 0.01]),
        "unbounded": (area - np.r_[beyond, -beyond], -w, -f),
    }[form]
    split = 0 if form in ("l1", "moments") else len(b)
    return c, a[:split], b[:split], a[split:], b[split:]


def solved(form, curve, n, m, rng=None):
    """False on "limit". Any other verdict must be right. `rng` scales the rows and columns."""
    c, a_ub, b_ub, a_eq, b_eq = fit(form, curve, n, m)
    col, up, eq = (10 ** rng.uniform(-4, 4, len(v)) if rng else np.ones(len(v)) for v in (c, b_ub, b_eq))
    result = solve_lp(c * col, a_ub * col * up[:, None], b_ub * up, a_eq * col * eq[:, None], b_eq * eq)
    if result.status == "limit":
        return False
    if form in ("infeasible", "unbounded"):
        assert result.status == form
        return True
    tight = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}
    peer = linprog(*fit(form, curve, n, m, legendre=True), options=tight)
    if peer.status == 4:  # HiGHS gave up.
        peer = linprog(*fit(form, curve, n, m, legendre=True))
    assert result.status == {0: "optimal", 2: "infeasible", 3: "unbounded"}[peer.status]
    if peer.status == 0:
        x, y = result.x * col, result.multipliers * np.r_[up, eq]
        slack = 1e-5 if rng else 1e-6  # Undoing the scaling rounds x and y again.
        rounding = 1e-13 * (x.sum() + abs(y).sum())  # Reduced costs this small count as zero.
        assert result.fun == pytest.approx(peer.fun, rel=1e-6, abs=1e-6 + rounding)
        assert (x >= 0).all() and (a_ub @ x <= b_ub + slack).all() and (abs(a_eq @ x - b_eq) <= slack).all()
        assert (y[: len(b_ub)] <= 0).all() and (c - y @ np.vstack([a_ub, a_eq]) >= -1e-5).all()
    return True


def test_the_least_polynomial_above_the_tangent():
    result = solve_lp(*fit("above", np.tan, 10, 101))
    assert (result.status, result.fun) == ("optimal", pytest.approx(0.6156, abs=5e-5))


@pytest.mark.parametrize("n", range(4, 21))
def test_smooth_curves_are_solved_at_every_degree(n):
    assert solved("above", SMOOTH[n % len(SMOOTH)], n, 101)


def test_no_verdict_is_false_and_nine_in_ten_are_solved():
    rng, outcomes = np.random.default_rng(0), {"smooth": [], "rough": []}
    for form in FORMS * FITS:
        curve, n, m = rng.choice(SMOOTH + ROUGH), rng.integers(4, 21), rng.choice([21, 33, 51, 101, 150, 201])
        outcome = solved(form, curve, n, m, rng if rng.random() < 0.3 else None)
        outcomes["smooth" if curve in SMOOTH else "rough"].append(outcome)
    print({kind: f"{sum(done)} of {len(done)}" for kind, done in outcomes.items()})
    assert np.mean(outcomes["smooth"] + outcomes["rough"]) >= 0.9


def test_a_minimum_too_large_to_check_is_not_replaced_by_a_worse_point():
    """The coefficients reach 1e11. A tolerance on reduced costs would stop well short of them."""
    result = solve_lp(*fit("chebyshev", ROUGH[1], 20, 150))
    best = linprog(*fit("chebyshev", ROUGH[1], 20, 150, legendre=True)).fun
    assert (result.status, result.fun) == ("limit", pytest.approx(best, rel=1e-3))
