"""General solvers for dense linear and quadratic programs.

They are the Fortran solvers behind the stand-ins for ZX0LP and QPSOL, and know nothing of wells. Each checks
its verdict against the data before it returns. docs/solvers.md says what each verdict guarantees.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ._fortran import Floats, Info, core, workspace
from .errors import InputError

__all__ = ["Result", "solve_lp", "solve_qp"]

# The solvers are dense, and the lengths of their workspaces must fit in a 32-bit integer.
_MAX_SIZE = 5000
# A bound of this size or more is no bound.
_NO_BOUND = 1e20
# A larger limit on the iterations would not fit in Fortran's integers, and is never reached.
_MAX_ITERATIONS = 2**30

# A bound may be out by this fraction of the problem's largest bound, through rounding error.
_NOISE = 2e-14
# That is capped, so that one huge bound cannot excuse a real conflict among the others.
_MOST_NOISE = 1e-8
_SCALING_PASSES = 30

_STATUS = {
    Info.OPTIMAL: "optimal",
    Info.WEAK: "weak",
    Info.INFEASIBLE: "infeasible",
    Info.UNBOUNDED: "unbounded",
    Info.LIMIT: "limit",
    Info.UNCONFIRMED: "limit",
}


@dataclass(frozen=True, eq=False)
class Result:
    """What `solve_lp` and `solve_qp` return.

    Attributes
    ----------
    x : numpy.ndarray
        The solution, or the last point reached if there is none.
    fun : float
        The objective at `x`.
    nit : int
        The number of iterations.
    status : str
        One of these:

        - "optimal": `x` is a minimum. From `solve_qp`, it is a strong (strict) local minimum.
        - "weak": `x` is a local minimum, but the objective may be flat in some direction. Only `solve_qp`
          says this.
        - "infeasible": no point meets the constraints, even allowing for rounding error in their bounds.
        - "unbounded": the objective falls without end from the feasible point `x`.
        - "limit": not known. The iterations ran out, or no verdict passed its check.
    multipliers : numpy.ndarray
        At a minimum, the rate at which `fun` changes with each constraint's bound. From `solve_lp`, there is
        one for each row of `A_ub` and then of `A_eq`. From `solve_qp`, there is one for each variable and
        then for each row of `A`. If the problem is infeasible, they are the weights of a sum of constraints
        that no point can meet. With any other status they mean nothing.
    phase1_x : numpy.ndarray or None
        The point at the end of Phase I, the search for a feasible point. It is None from `solve_qp`.
    basis : tuple of int or None
        The final basis, from which a later call of `solve_lp` can start. It is None from `solve_qp`.

    Examples
    --------
    One more unit on the right-hand side would lower the minimum by 2:

    >>> from geoinject.solvers import solve_lp
    >>> result = solve_lp([-1, -2], A_ub=[[1, 1]], b_ub=[4])
    >>> result.status, result.fun, result.multipliers.tolist()
    ('optimal', -8.0, [-2.0])
    """

    x: Floats
    fun: float
    nit: int
    status: str
    multipliers: Floats
    phase1_x: Floats | None = None
    basis: tuple[int, ...] | None = None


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
    """Solve a linear program by the two-phase revised simplex method.

    It minimises ``c @ x`` subject to ``A_ub @ x <= b_ub``, ``A_eq @ x == b_eq`` and ``x >= 0``.

    Parameters
    ----------
    c : array_like, shape (n,)
        The cost of each variable.
    A_ub : array_like, shape (m_ub, n), optional
        The rows of the inequalities.
    b_ub : array_like, shape (m_ub,), optional
        Their upper bounds.
    A_eq : array_like, shape (m_eq, n), optional
        The rows of the equalities.
    b_eq : array_like, shape (m_eq,), optional
        Their right-hand sides.
    basis : tuple of int, optional
        The `basis` of an earlier result with as many variables and rows. The method starts from it if it is
        still feasible, and otherwise starts afresh.
    max_iterations : int, optional
        The most pivots, in both phases together. The default is 1,000, plus 200 for each variable and row.

    Returns
    -------
    Result
        Its `status` is "optimal", "infeasible", "unbounded" or "limit". A minimum is "optimal" whether or not
        it is unique.

    Raises
    ------
    InputError
        If an array has the wrong shape or holds anything but finite numbers, if there are no variables or
        over 5,000 variables or rows, or if `max_iterations` is not a whole number, 0 or more.

    Examples
    --------
    Maximise x + 2y with x + y <= 4 and x = 1:

    >>> from geoinject.solvers import solve_lp
    >>> result = solve_lp([-1, -2], A_ub=[[1, 1]], b_ub=[4], A_eq=[[1, 0]], b_eq=[1])
    >>> result.status, result.x.tolist(), result.fun
    ('optimal', [1.0, 3.0], -7.0)
    """
    cost = _read_array("c", c, (None,))
    n = len(cost)
    inequalities = _read_matrix("A_ub", A_ub, n)
    equalities = _read_matrix("A_eq", A_eq, n)
    upper_bounds = _read_array("b_ub", [] if b_ub is None else b_ub, (len(inequalities),))
    targets = _read_array("b_eq", [] if b_eq is None else b_eq, (len(equalities),))
    rows = len(inequalities) + len(equalities)
    _check_size(n, rows)
    m = max(rows, 1)  # The Fortran needs a row, so a problem without one gets 0 = 0.

    # The Fortran numbers the variables, slacks and artificials from 1, and ignores a basis that names any
    # other. The clip keeps such a number within its integers.
    start = np.zeros(m)
    if basis is not None:
        start = _read_array("basis", basis, (m,)).clip(0, n + 2 * m + 1)

    matrix = np.concatenate([inequalities, equalities], out=np.empty((rows, n), order="F"))

    def solve(lower: Floats, upper: Floats, limit: int) -> Result:
        final_basis, phase1_x, x, multipliers, pivots, info = core.simplx(
            len(inequalities),
            _pad_with_zeros(matrix, m),
            _pad_with_zeros(upper, m),
            cost,
            limit,
            start.astype(np.intc),
            *workspace(core.lpsize(m, n)),
        )
        return Result(
            x=x[:n],
            fun=float(np.sum(cost * x[:n])),  # Not a BLAS product, whose rounding depends on the processor.
            nit=int(pivots.sum()),
            status=_STATUS[info],
            multipliers=multipliers[:rows],
            phase1_x=phase1_x[:n],
            basis=tuple(final_basis.tolist()),
        )

    bounds = np.array([np.r_[np.full(len(inequalities), -np.inf), targets], np.r_[upper_bounds, targets]])
    return _solve_despite_noise(solve, matrix, bounds, _iteration_limit(max_iterations, n + m))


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
    """Find a local minimum of a quadratic program by an active-set method.

    It minimises ``c @ x + x @ H @ x / 2`` subject to ``lower <= (x, A @ x) <= upper``. If `H` is positive
    semidefinite, a local minimum is also a global one.

    Parameters
    ----------
    H : array_like, shape (n, n)
        The Hessian, which may be indefinite or zero. Only its symmetric part counts.
    c : array_like, shape (n,)
        The linear cost of each variable.
    A : array_like, shape (m, n), or None
        The rows of the constraints.
    lower, upper : array_like, shape (n + m,)
        The bounds on each variable, and then on each row. Equal bounds make an equality. A bound that is
        infinite, or 1e20 or more in size, is no bound.
    x0 : array_like, shape (n,), optional
        The starting point, which need not be feasible. The default is zero. If there are several local
        minima, it decides which one is found.
    max_iterations : int, optional
        The most steps. The default is 1,000, plus 200 for each variable and row.

    Returns
    -------
    Result
        Its `status` is "optimal" for a strong local minimum and "weak" for one that may have a flat
        direction, or else "infeasible", "unbounded" or "limit". A stationary point that cannot be proved a
        minimum is "limit".

    Raises
    ------
    InputError
        If an array has the wrong shape or holds anything but finite numbers (a lower bound may be -infinity,
        and an upper bound +infinity), if there are no variables or over 5,000 variables or rows, or if
        `max_iterations` is not a whole number, 0 or more.

    Examples
    --------
    Find the point nearest to the origin with x and y between 0 and 9, and x + y >= 2:

    >>> import numpy as np
    >>> from geoinject.solvers import solve_qp
    >>> result = solve_qp(np.eye(2), [0, 0], [[1, 1]], lower=[0, 0, 2], upper=[9, 9, np.inf])
    >>> result.status, result.x.round(9).tolist()
    ('optimal', [1.0, 1.0])
    """
    cost = _read_array("c", c, (None,))
    n = len(cost)
    matrix = _read_matrix("A", A, n)
    rows = len(matrix)
    _check_size(n, rows)
    m = max(rows, 1)  # The Fortran needs a row, so a problem without one gets 0 = 0.
    hessian = _read_array("H", H, (n, n))
    bounds = _read_bounds(lower, upper, n + rows)
    start = np.zeros(n) if x0 is None else _read_array("x0", x0, (n,))

    def solve(lower: Floats, upper: Floats, limit: int) -> Result:
        x, multipliers, objective, steps, info = core.qpsolv(
            (hessian + hessian.T) / 2,
            cost,
            _pad_with_zeros(matrix, m),
            _pad_with_zeros(lower, n + m),
            _pad_with_zeros(upper, n + m),
            limit,
            _pad_with_zeros(start, n + m),
            *workspace(core.qpsize(n, m)),
        )
        if _STATUS[info] in ("optimal", "weak", "unbounded"):
            x = x[:n].clip(*bounds[:, :n])  # The caller's own bounds, in case these are mended ones.
        return Result(x[:n], objective, steps, _STATUS[info], multipliers[: n + rows])

    # The objective gives x a size too: that of the minimum if there were no constraints.
    reach = float(abs(cost).max()) / float(abs(hessian).max()) if hessian.any() else 0.0
    return _solve_despite_noise(solve, matrix, bounds, _iteration_limit(max_iterations, n + m), reach)


def _solve_despite_noise(
    solve: Callable[[Floats, Floats, int], Result],
    matrix: Floats,
    bounds: Floats,
    limit: int,
    reach: float = 0.0,
) -> Result:
    """Solve, and if rounding error in the bounds is all that makes the problem infeasible, mend them.

    `bounds` has the lower bounds above the upper. Those on the rows of `matrix` come last, after any on x.
    """
    first = solve(bounds[0], bounds[1], limit)
    if first.status != "infeasible":
        return first
    noise = np.minimum(_NOISE * _sizes(matrix, bounds, reach), _MOST_NOISE)
    if _conflict(first, bounds) > np.sum(abs(first.multipliers) * noise):
        return first

    # A bound that is mere noise becomes zero, and two that cross by no more than noise meet.
    cleaned = np.where(abs(bounds) <= noise, 0.0, bounds)
    cleaned[0] = np.where(cleaned[0] - noise <= cleaned[1], cleaned.min(axis=0), cleaned[0])
    shift, steps = np.zeros(len(noise)), first.nit
    for _ in range(len(noise)):  # Each pass mends one conflict.
        result = solve(cleaned[0] + shift, cleaned[1] + shift, limit - steps)
        steps += result.nit
        if result.status != "infeasible":
            return replace(result, nit=steps)
        # Share the conflict among the constraints of its proof, if they have room for it.
        conflict, room = _conflict(result, cleaned + shift), noise - abs(shift)
        all_room = np.sum(abs(result.multipliers) * room)
        if not 0 < conflict <= all_room:
            break
        shift -= np.sign(result.multipliers) * room * (conflict / all_room)
    return replace(first, nit=steps)


def _conflict(proof: Result, bounds: Floats) -> float:
    """By how much the sum of constraints in a proof of infeasibility misses its bound."""
    y = proof.multipliers
    return float(np.sum(y[y > 0] * bounds[0, y > 0]) + np.sum(y[y < 0] * bounds[1, y < 0]))


def _sizes(matrix: Floats, bounds: Floats, reach: float) -> Floats:
    """The problem's largest bound, in the units of each constraint.

    The units come from the scaling of Curtis and Reid (1972), which undoes any scaling of the rows and the
    columns. A row of zeros has no units, and gets the largest bound as it stands, or `reach` if that is more.
    """
    m, n = matrix.shape
    i, j = np.nonzero(matrix)
    exponents, of_columns = np.frexp(matrix[i, j])[1], np.zeros(n)
    in_row, in_column = np.bincount(i, minlength=m).clip(1), np.bincount(j, minlength=n).clip(1)
    for _ in range(_SCALING_PASSES):
        of_rows = np.bincount(i, exponents + of_columns[j], m) / in_row
        of_columns = np.bincount(j, of_rows[i] - exponents, n) / in_column

    largest = np.where(abs(bounds) < _NO_BOUND, abs(bounds), 0.0).max(axis=0)
    with np.errstate(all="ignore"):  # A size may overflow, and is then capped like any other.
        of_x = np.ldexp(1.0, of_columns.round().astype(np.intc))
        unit = np.r_[of_x, (abs(matrix) * of_x).max(axis=1)][-len(largest) :]
        size_of_x = np.max(largest / unit, where=unit > 0, initial=0.0)
        return np.where(unit > 0, unit * size_of_x, max(largest.max(), reach))


def _read_array(
    name: str, value: ArrayLike, shape: tuple[int | None, ...], allow_infinite: bool = False
) -> Floats:
    """Convert the argument `name` to floats, and check it. A None in `shape` allows any length."""
    try:
        array = np.asarray(value, dtype=float)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} is not a dense array of numbers: {error}") from None

    array = array.reshape((1,) * (len(shape) - array.ndim) + array.shape)
    wanted = tuple(array.shape[axis] if length is None else length for axis, length in enumerate(shape))
    if array.shape != wanted:
        raise InputError(f"{name} has shape {array.shape}, but must have shape {wanted}")

    bad = np.isnan(array) if allow_infinite else ~np.isfinite(array)
    if bad.any():
        raise InputError(f"{name}{np.argwhere(bad)[0].tolist()} is {array[bad][0]}")
    return array


def _read_matrix(name: str, value: ArrayLike | None, columns: int) -> Floats:
    """Read a matrix of constraints. None, or an empty array of any shape, has no rows."""
    matrix = _read_array(name, [] if value is None else value, (None, None))
    if matrix.size and matrix.shape[1] != columns:
        raise InputError(f"{name} has shape {matrix.shape}, but must have shape {(len(matrix), columns)}")
    return matrix if matrix.size else np.zeros((0, columns))


def _read_bounds(lower: ArrayLike, upper: ArrayLike, count: int) -> Floats:
    """Read the bounds of a quadratic program, and make infinite those that stand for no bound."""
    lower_bounds = _read_array("lower", lower, (count,), allow_infinite=True)
    upper_bounds = _read_array("upper", upper, (count,), allow_infinite=True)
    if (lower_bounds >= _NO_BOUND).any() or (upper_bounds <= -_NO_BOUND).any():
        raise InputError("a lower bound is +infinity, or an upper bound is -infinity")
    bounds = np.array([lower_bounds, upper_bounds])
    return np.where(abs(bounds) < _NO_BOUND, bounds, np.copysign(np.inf, bounds))


def _check_size(variables: int, rows: int) -> None:
    if not 1 <= variables <= _MAX_SIZE or rows > _MAX_SIZE:
        raise InputError(
            f"{variables} variables and {rows} rows: "
            f"give 1 to {_MAX_SIZE} variables and at most {_MAX_SIZE} rows"
        )


def _pad_with_zeros(array: Floats, length: int) -> Floats:
    """Extend a vector to `length` elements, or a matrix to `length` rows."""
    if len(array) == length:
        return array
    zeros = np.zeros((length - len(array), *array.shape[1:]))
    return np.concatenate([array, zeros])


def _iteration_limit(max_iterations: int | None, variables_and_rows: int) -> int:
    """Check `max_iterations`, or supply its default. A float will do if it is whole or infinite."""
    if max_iterations is None:
        return 1000 + 200 * variables_and_rows
    if isinstance(max_iterations, (int, float, np.integer, np.floating)) and max_iterations >= 0:
        limit = min(max_iterations, _MAX_ITERATIONS)
        if limit == int(limit):
            return int(limit)
    raise InputError(f"max_iterations is {max_iterations!r}, but must be a whole number, 0 or more")
