"""Netlib and Maros-Meszaros problems against their published optima."""

import csv
import os
from pathlib import Path

import highspy
import numpy as np
import pytest
from scipy.sparse import csc_array

from geoinject.solvers import solve_lp, solve_qp

FOLDER = os.environ.get("GEOINJECT_SOLVER_SETS")
if not FOLDER:
    pytest.skip("GEOINJECT_SOLVER_SETS does not name a folder of MPS files", allow_module_level=True)
CASES = list(csv.reader(Path(FOLDER, "expected.csv").read_text().splitlines()))[1:]


def dense(matrix, shape):
    return csc_array((matrix.value_, matrix.index_, matrix.start_), shape=shape).toarray()


@pytest.mark.parametrize(("name", "expected"), CASES)
def test_published_result(name, expected):
    reader = highspy.Highs()
    reader.silent()
    reader.readModel(str(Path(FOLDER, name)))
    model = reader.getModel()
    lp, n = model.lp_, model.lp_.num_col_
    a = dense(lp.a_matrix_, (lp.num_row_, n))
    lo, hi = np.r_[lp.col_lower_, lp.row_lower_], np.r_[lp.col_upper_, lp.row_upper_]
    h = dense(model.hessian_, (n, n)) if model.hessian_.dim_ else np.zeros((n, n))
    results = [solve_qp(h + np.tril(h, -1).T, lp.col_cost_, a, lo, hi)]
    if name.startswith("lp"):
        assert (lo[:n] >= 0).all()
        rows, equal = np.vstack([np.eye(n), a]), lo == hi
        above, below = ~equal & (hi < np.inf), ~equal & (lo > -np.inf)
        below[:n] &= lo[:n] > 0
        a_ub, b_ub = np.vstack([rows[above], -rows[below]]), np.r_[hi[above], -lo[below]]
        results.append(solve_lp(lp.col_cost_, a_ub, b_ub, rows[equal], hi[equal]))
    for result in results:
        if expected == "infeasible":
            assert result.status == "infeasible"
        else:
            assert result.status in ("optimal", "weak")
            assert result.fun + lp.offset_ == pytest.approx(float(expected), rel=1e-7)
