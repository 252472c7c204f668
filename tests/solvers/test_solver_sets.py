"""Netlib and Maros-Meszaros problems against their published optima."""

import csv
import os
from pathlib import Path

import highspy
import numpy as np
import pytest
from scipy.sparse import csc_array

from geoinject.solvers import solve_lp, solve_qp


def cases(variable):
    folder = os.environ.get(variable)
    if not folder:
        reason = f"{variable} does not name a folder of MPS files"
        return [pytest.param(None, None, marks=pytest.mark.skip(reason=reason))]
    rows = list(csv.reader(Path(folder, "expected.csv").read_text(encoding="utf-8").splitlines()))[1:]
    return [pytest.param(Path(folder, name), expected, id=name) for name, expected in rows]


def dense(matrix, shape):
    return csc_array((matrix.value_, matrix.index_, matrix.start_), shape=shape).toarray()


def read(path):
    """The arguments of solve_qp, and the constant in the objective."""
    reader = highspy.Highs()
    reader.silent()
    reader.readModel(str(path))
    model = reader.getModel()
    lp, n = model.lp_, model.lp_.num_col_
    lo, hi = np.r_[lp.col_lower_, lp.row_lower_], np.r_[lp.col_upper_, lp.row_upper_]
    h = dense(model.hessian_, (n, n)) if model.hessian_.dim_ else np.zeros((n, n))
    return (h + np.tril(h, -1).T, lp.col_cost_, dense(lp.a_matrix_, (lp.num_row_, n)), lo, hi), lp.offset_


def by_simplex(h, c, a, lo, hi):
    n = len(c)
    assert (lo[:n] >= 0).all() and not h.any()
    rows, equal = np.vstack([np.eye(n), a]), lo == hi
    above, below = ~equal & (hi < np.inf), ~equal & (lo > -np.inf)
    below[:n] &= lo[:n] > 0
    a_ub, b_ub = np.vstack([rows[above], -rows[below]]), np.r_[hi[above], -lo[below]]
    return solve_lp(c, a_ub, b_ub, rows[equal], hi[equal])


def check(solver, path, expected):
    problem, offset = read(path)
    result = solver(*problem)
    if expected == "infeasible":
        assert result.status == "infeasible"
    else:
        assert result.status in ("optimal", "weak")
        assert result.fun + offset == pytest.approx(float(expected), rel=1e-7)


@pytest.mark.parametrize(("path", "expected"), cases("GEOINJECT_SOLVER_SETS"))
def test_published_result(path, expected):
    check(solve_qp, path, expected)
    if path.parent.name.startswith("lp"):
        check(by_simplex, path, expected)


@pytest.mark.parametrize(("path", "expected"), cases("GEOINJECT_HARD_LPS"))
def test_hard_linear_program(path, expected):
    check(by_simplex, path, expected)


@pytest.mark.parametrize(("path", "expected"), cases("GEOINJECT_INFEASIBLE_LPS"))
def test_infeasible_linear_program(path, expected):
    """The verdict must not owe anything to the order or the units of the rows and columns."""
    check(solve_qp, path, expected)
    (h, c, a, lo, hi), _ = read(path)
    m, n = a.shape
    rng = np.random.default_rng(0)
    for _ in range(8):
        columns, rows = rng.permutation(n), rng.permutation(m)
        column_scale, row_scale = rng.uniform(0.1, 10, n), rng.uniform(0.1, 10, m)
        order, scale = np.r_[columns, n + rows], np.r_[1 / column_scale, row_scale]
        matrix = a[rows][:, columns] * column_scale * row_scale[:, None]
        lower, upper = lo[order] * scale, hi[order] * scale
        result = solve_qp(h, c[columns] * column_scale, matrix, lower, upper)
        assert result.status == expected

        # The multipliers must be the proof: a sum of constraints that reads 0 >= a positive number.
        y, constraints = result.multipliers, np.vstack([np.eye(n), matrix])
        assert (abs(y @ constraints) <= 1e-13 * (abs(y) @ abs(constraints))).all()
        assert y[y > 0] @ lower[y > 0] + y[y < 0] @ upper[y < 0] > 0
