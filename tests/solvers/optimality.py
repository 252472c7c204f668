"""The test of a minimum that the solvers' tests share."""

import numpy as np


def kuhn_tucker_error(qp, x, y):
    """The largest error in the conditions for a minimum, at the point x with multipliers y."""
    h, c, a, lo, hi = qp
    rows = np.vstack([np.eye(len(x)), a])
    value = rows @ x
    slack = y @ (value - np.where(y > 0, lo, np.where(y < 0, hi, 0)))
    return max((lo - value).max(), (value - hi).max(), abs(h @ x + c - y @ rows).max(), abs(slack))
