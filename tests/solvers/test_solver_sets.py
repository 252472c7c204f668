"""Netlib and Maros-Meszaros problems against their published results."""

import os
import runpy
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from geoinject.solvers import solve_lp, solve_qp
from support import ROOT

netlib = SimpleNamespace(**runpy.run_path(str(ROOT / "benchmarks" / "netlib.py")))


def cases(*variables, only=None):
    found = []
    for variable in variables:
        if folder := os.environ.get(variable):
            found += [
                pytest.param(path, expected, id=path.name)
                for path, expected in netlib.listed(Path(folder))
                if only in (None, expected)
            ]
        else:
            reason = f"{variable} does not name a folder of MPS files"
            found.append(pytest.param(None, None, marks=pytest.mark.skip(reason=reason)))
    return found


def by_simplex(*program):
    return solve_lp(*netlib.standard_form(netlib.Program(*program)))


def check(solver, path, expected):
    program, constant = netlib.read(path)
    result = solver(*program)
    if expected == "infeasible":
        assert result.status == "infeasible"
    else:
        assert result.status in ("optimal", "weak")
        assert result.fun + constant == pytest.approx(float(expected), rel=1e-7)
    return result


def rescaled(program, rng, decades):
    """The same problem, with its rows and columns in another order and in other units."""
    h, c, a, lo, hi = program
    m, n = a.shape
    columns, rows = rng.permutation(n), rng.permutation(m)
    column_scale, row_scale = (10 ** rng.uniform(-decades, decades, size) for size in (n, m))
    order, scale = np.r_[columns, n + rows], np.r_[1 / column_scale, row_scale]
    matrix = a[rows][:, columns] * column_scale * row_scale[:, None]
    return h, c[columns] * column_scale, matrix, lo[order] * scale, hi[order] * scale


@pytest.mark.parametrize(("path", "expected"), cases("GEOINJECT_SOLVER_SETS"))
def test_published_result(path, expected):
    check(solve_qp, path, expected)
    if path.parent.name.startswith("lp"):
        check(by_simplex, path, expected)


@pytest.mark.parametrize(("path", "expected"), cases("GEOINJECT_HARD_LPS", "GEOINJECT_SLOW_LPS"))
def test_hard_linear_program(path, expected):
    """Dantzig's rule takes 25,000 pivots on pilotnov and on perold."""
    assert check(by_simplex, path, expected).nit < 3000


@pytest.mark.parametrize(("path", "expected"), cases("GEOINJECT_INFEASIBLE_LPS"))
def test_infeasible_linear_program(path, expected):
    """The verdict must not owe anything to the order or the units of the rows and columns."""
    check(solve_qp, path, expected)
    program, _ = netlib.read(path)
    rng = np.random.default_rng(0)
    for _ in range(8):
        _, c, matrix, lower, upper = scaled = rescaled(program, rng, 1)
        result = solve_qp(*scaled)
        assert result.status == expected

        # The multipliers must be the proof: a sum of constraints that reads 0 >= a positive number.
        y, constraints = result.multipliers, np.vstack([np.eye(len(c)), matrix])
        assert (abs(y @ constraints) <= 1e-13 * (abs(y) @ abs(constraints))).all()
        assert y[y > 0] @ lower[y > 0] + y[y < 0] @ upper[y < 0] > 0


@pytest.mark.parametrize(
    ("path", "expected"),
    cases("GEOINJECT_SOLVER_SETS", "GEOINJECT_INFEASIBLE_LPS", "GEOINJECT_SLOW_LPS", only="infeasible"),
)
def test_no_scale_makes_a_conflict_pass_for_noise(path, expected):
    program, _ = netlib.read(path)
    rng = np.random.default_rng(1)
    for decades, shrink in (0, 1e-20), (1, 1e-12), (4, 1e-12), (8, 1), (8, 1e-20):
        h, c, a, lo, hi = rescaled(program, rng, decades)
        assert by_simplex(h, c, a, lo * shrink, hi * shrink).status == expected
