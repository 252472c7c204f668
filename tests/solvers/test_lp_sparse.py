"""Steepest-edge pricing and the sparse factorisation, on problems that are large enough to need them."""

import os
import subprocess
import sys

import highspy
import numpy as np
import pytest
from scipy.optimize import linprog

from geoinject.solvers import solve_lp
from support import ROOT


def degenerate(m, per_column, rng):
    """Twice as many columns as rows, and a vertex at which every row but the last is tight."""
    n, half = 2 * m, m // 2
    a = rng.integers(-3, 4, (m, n)) * (rng.random((m, n)) < per_column / m) * 1.0
    x = rng.integers(0, 3, n) * (rng.random(n) < 0.3)
    b = a @ x
    return (
        rng.normal(size=n),
        np.r_[a[:half], np.ones((1, n))],
        np.r_[b[:half], x.sum() + 5],
        a[half:],
        b[half:],
    )


@pytest.mark.parametrize("per_column", [3, 6, 15, 150], ids=["sparse", "some fill", "fills up", "dense"])
def test_the_minimum_takes_few_pivots_at_any_density_and_in_any_units(per_column):
    rng = np.random.default_rng(per_column)
    for m in 60, 150:
        c, a_ub, b_ub, a_eq, b_eq = lp = degenerate(m, per_column, rng)
        col, up, eq = (10 ** rng.uniform(-5, 5, len(v)) for v in (c, b_ub, b_eq))
        scaled = c * col, a_ub * col * up[:, None], b_ub * up, a_eq * col * eq[:, None], b_eq * eq
        for result in solve_lp(*lp), solve_lp(*scaled):
            assert (result.status, result.fun) == ("optimal", pytest.approx(linprog(*lp).fun, rel=1e-9))
            assert result.nit < 4 * m


def test_the_cube_of_klee_and_minty_is_not_toured():
    """Dantzig's rule visits all 65,536 vertices."""
    k = np.arange(16)
    a = np.eye(16) + np.tril(2.0 ** (k[:, None] - k + 1), -1)
    result = solve_lp(-(2.0 ** k[::-1]), a, 5.0 ** (k + 1))
    assert (result.status, result.fun) == ("optimal", -(5.0**16))
    assert result.nit < 100


@pytest.mark.parametrize("spread", [1e80, 1e160])
def test_an_edge_too_long_to_measure_does_no_harm(spread):
    a = [[1, 1 / spread, 0], [1 / spread, 1, 1], [1, 1, 1 / spread], [0, 0, 1]]
    result = solve_lp([-1, -1, -1], a, [1, 2, 3, 4])
    assert (result.status, result.fun) == ("optimal", pytest.approx(-3))


def test_a_restart_for_other_costs_reaches_their_minimum():
    rng = np.random.default_rng(0)
    c, *rows = degenerate(100, 5, rng)
    other = c + 0.3 * rng.normal(size=len(c))
    warm = solve_lp(other, *rows, basis=solve_lp(c, *rows).basis)
    assert warm.fun == pytest.approx(linprog(other, *rows).fun, rel=1e-9)
    assert 0 < warm.nit < solve_lp(other, *rows).nit / 2


def test_the_benchmark_checks_the_minimum_and_says_what_it_needs(tmp_path):
    def benchmark(*folders):
        env = {name: value for name, value in os.environ.items() if not name.startswith("GEOINJECT_")}
        script = ROOT / "benchmarks" / "netlib.py"
        return subprocess.run([sys.executable, script, *folders], env=env, capture_output=True, text=True)

    assert "GEOINJECT_SOLVER_SETS" in benchmark().stdout
    assert "has no expected.csv" in benchmark(tmp_path).stderr

    # Minimise x - y with x free, -1 <= y <= 2 and x + y >= -3.
    highs = highspy.Highs()
    highs.silent()
    highs.addCols(2, [1, -1], [-np.inf, -1], [np.inf, 2], 0, [], [], [])
    highs.addRow(-3, np.inf, 2, [0, 1], [1, 1])
    highs.writeModel(str(tmp_path / "small.mps"))
    (tmp_path / "expected.csv").write_text("file,expected\nsmall.mps,-6\n")
    assert "gives -7.0, but the minimum is -6.0" in benchmark(tmp_path).stderr
    (tmp_path / "expected.csv").write_text("file,expected\nsmall.mps,-7\n")
    assert "| small | 3 x 4 |" in benchmark(tmp_path).stdout
