"""General linear and quadratic programming, by the solvers behind the stand-ins for ZX0LP and QPSOL."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._fortran import Floats, Info, core, workspace
from .errors import InputError

__all__ = ["Result", "solve_lp", "solve_qp"]

_MOST = 5000  # Rows or variables. The solvers are dense, and their workspace lengths are 32-bit.
_NO_BOUND = 1e20
_ENDLESS = 2**30


@dataclass(frozen=True, eq=False)
class Result:
    """What either solver returns. `x` is the last point reached, whatever the status."""

    x: Floats
    fun: float
    nit: int
    status: str
    """"optimal", "weak", "infeasible", "unbounded" or "limit"."""
    multipliers: Floats
    """The rate of change of `fun` with each right-hand side (LP) or active bound (QP).

    For "infeasible" they are the weights of a sum of rows that no x can meet. Otherwise, unless the status
    is "optimal" or "weak", they prove nothing.
    """
    phase1_x: Floats | None = None
    """LP: the point at the end of Phase I."""
    basis: tuple[int, ...] | None = None
    """LP: the final basis, to pass to a later call."""


def solve_lp(
    c: ArrayLike,
    A_ub: ArrayLike | None = None,
    b_ub: ArrayLike | None = None,
    A_eq: ArrayLike | None = None,
    b_eq: ArrayLike | None = None,
    *,
    basis: tuple[int, ...] | None = None,
    max_iterations: int | None = None,
) -> Result:
    """Minimise c'x over x >= 0 with A_ub x <= b_ub and A_eq x = b_eq, by the revised simplex method.

    It restarts from `basis` if that is still feasible. A minimum is "optimal" whether or not it is unique.
    A verdict that fails its check against the data is "limit".
    """
    cost = _array("c", c, (None,))
    n = len(cost)
    a_ub, a_eq = _rows("A_ub", A_ub, n), _rows("A_eq", A_eq, n)
    b = np.concatenate(
        [
            _array("b_ub", [] if b_ub is None else b_ub, (len(a_ub),)),
            _array("b_eq", [] if b_eq is None else b_eq, (len(a_eq),)),
        ]
    )
    rows = len(b)
    m = _checked_size(n, rows)
    start = np.zeros(m) if basis is None else _array("basis", basis, (m,)).clip(0, 3 * _MOST)
    final, x1, x, y, nit, info = core.simplx(
        len(a_ub),
        _padded(np.vstack([a_ub, a_eq]), m),
        _padded(b, m),
        cost,
        _limit(max_iterations, n + m),
        start.astype(np.intc),
        *workspace(core.lpsize(m, n)),
    )
    fun = float(cost @ x[:n])
    return Result(x[:n], fun, int(nit.sum()), _status(info), y[:rows], x1[:n], tuple(final.tolist()))


def solve_qp(
    H: ArrayLike,
    c: ArrayLike,
    A: ArrayLike | None,
    lower: ArrayLike,
    upper: ArrayLike,
    x0: ArrayLike | None = None,
    *,
    max_iterations: int | None = None,
) -> Result:
    """Find a local minimum of c'x + x'Hx/2 with lower <= (x, Ax) <= upper, by an active-set method.

    H may be indefinite. A bound of 1e20 or more in size is no bound. `x0` need not be feasible. "optimal"
    is a strong local minimum and "weak" one with a flat direction. A stationary point that cannot be
    proved a minimum is "limit".
    """
    cost = _array("c", c, (None,))
    n = len(cost)
    a = _rows("A", A, n)
    size = n + len(a)
    m = _checked_size(n, len(a))
    hessian = _array("H", H, (n, n))
    lo, hi = _array("lower", lower, (size,), finite=False), _array("upper", upper, (size,), finite=False)
    if (lo >= _NO_BOUND).any() or (hi <= -_NO_BOUND).any():
        raise InputError("a lower bound is +infinity, or an upper bound is -infinity")
    x, multipliers, fun, nit, info = core.qpsolv(
        (hessian + hessian.T) / 2,
        cost,
        _padded(a, m),
        _padded(np.where(lo > -_NO_BOUND, lo, -np.inf), n + m),
        _padded(np.where(hi < _NO_BOUND, hi, np.inf), n + m),
        _limit(max_iterations, n + m),
        _padded(np.zeros(n) if x0 is None else _array("x0", x0, (n,)), n + m),
        *workspace(core.qpsize(n, m)),
    )
    return Result(x[:n], fun, nit, _status(info), multipliers[:size])


def _array(name: str, value: ArrayLike, shape: tuple[int | None, ...], finite: bool = True) -> Floats:
    try:
        array = np.array(value, dtype=float, ndmin=len(shape))
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} is not a dense array of numbers: {error}") from None
    wanted = tuple(have if want is None else want for have, want in zip(array.shape, shape, strict=False))
    if array.shape != wanted:
        raise InputError(f"{name} has shape {array.shape}, but must have shape {wanted}")
    bad = ~np.isfinite(array) if finite else np.isnan(array)
    if bad.any():
        raise InputError(f"{name}{np.argwhere(bad)[0].tolist()} is {array[bad][0]}")
    return array


def _rows(name: str, value: ArrayLike | None, n: int) -> Floats:
    if value is None or _array(name, value, (None, None)).size == 0:
        return np.zeros((0, n))
    return _array(name, value, (None, n))


def _checked_size(n: int, rows: int) -> int:
    """The number of rows to give Fortran, which needs at least one."""
    if not 1 <= n <= _MOST or rows > _MOST:
        raise InputError(
            f"{n} variables and {rows} rows: give 1 to {_MOST} variables and at most {_MOST} rows"
        )
    return max(rows, 1)


def _padded(array: Floats, length: int) -> Floats:
    return np.concatenate([array, np.zeros((length - len(array), *array.shape[1:]))])


def _limit(asked: int | None, size: int) -> int:
    """Any count beyond Fortran's integers, infinity included, is as good as no limit."""
    if asked is None:
        return 1000 + 200 * size
    number = isinstance(asked, (int, float, np.integer, np.floating))
    if not number or not asked >= 0 or min(asked, _ENDLESS) % 1:
        raise InputError(f"max_iterations is {asked!r}, but must be a whole number, 0 or more")
    return int(min(asked, _ENDLESS))


def _status(info: int) -> str:
    return "limit" if info == Info.UNCONFIRMED else Info(info).name.lower()
