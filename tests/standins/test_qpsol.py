"""QPSOL, called from Fortran that is linked against the installed library."""

import subprocess
import sys
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import highspy
import numpy as np
import pytest
from scipy.linalg import block_diag
from scipy.sparse import csc_array

from geoinject import read_deck
from support import DECKS

BIG, INF = 1e10, np.inf
# The example in the manual of NAG's E04NAF.
MANUAL = {
    "h": block_diag(2, 2, [[2, 2], [2, 2]], 2, [[-2, -2], [-2, -2]]),
    "c": [-0.02, -0.2, -0.2, -0.2, -0.2, 0.04, 0.04],
    "a": [
        [1, 1, 1, 1, 1, 1, 1],
        [0.15, 0.04, 0.02, 0.04, 0.02, 0.01, 0.03],
        [0.03, 0.05, 0.08, 0.02, 0.06, 0.01, 0],
        [0.02, 0.04, 0.01, 0.02, 0.02, 0, 0],
        [0.02, 0.03, 0, 0, 0.01, 0, 0],
        [0.7, 0.75, 0.8, 0.75, 0.8, 0.97, 0],
        [0.02, 0.06, 0.08, 0.12, 0.02, 0.01, 0.97],
    ],
    "lo": [-0.01, -0.1, -0.01, -0.04, -0.1, -0.01, -0.01, -0.13, -BIG, -BIG, -BIG, -BIG, -0.0992, -0.003],
    "hi": [0.01, 0.15, 0.03, 0.02, 0.05, BIG, BIG, -0.13, -0.0049, -0.0064, -0.0037, -0.0012, BIG, 0.002],
    "x": [-0.01, -0.03, 0, -0.01, -0.1, 0.02, 0.01],
}


@pytest.fixture(scope="module")
def qpsol(fortran):
    """Calls QPSOL once. The caller traps floating-point exceptions, as old programs often do.

    Give the Hessian as `h`, or as a `factor` F with H = F'F. With neither, the problem is an LP. Without
    `istate` the start is cold. `unusual` overrides LP, NCTOTL, NROWA or BIGBND.
    """
    run = fortran(Path(__file__).with_name("qpsol_caller.f"), flags=["-ffpe-trap=invalid,zero,overflow"])

    def call(c, lo, hi, a=(), h=None, factor=None, x=0.0, istate=None, itmax=999, featol=1e-8, **unusual):
        n, m = len(c), len(a)
        if factor is not None:
            hess, form = factor, 0
        else:
            hess, form = (() if h is None else h), 1
        usual = {"lp": h is None and factor is None, "nctotl": n + m, "nrowa": 1100, "bigbnd": BIG}
        given = usual | unusual
        cold = istate is None

        # The order is that of the READ in qpsol_caller.f, which takes True and False for LOGICAL values.
        words = [n, m, len(hess), form, itmax, given["nctotl"], given["nrowa"], given["bigbnd"]]
        words += [cold, given["lp"]]
        for array in (hess, c, a, lo, hi, np.full(n + m, featol), np.full(n, x)):
            words += np.ravel(array).tolist()
        words += [99] * (n + m) if cold else list(istate)  # A cold start must not read ISTATE.

        printed = np.array(run("\n".join(map(str, words)) + "\n").split(), dtype=float)
        (inform, steps, calls, obj), x, clamda, state = np.split(printed, np.cumsum([4, n, n + m]))
        return SimpleNamespace(
            inform=inform, steps=steps, calls=calls, obj=obj, x=x, clamda=clamda, istate=state.astype(int)
        )

    return call


def assert_consistent(out, h, c, a, lo, hi):
    """ISTATE, CLAMDA and OBJ say what is true of X."""
    rows = np.vstack([np.eye(len(c)), np.reshape(a, (-1, len(c)))])
    value, lo, hi, state = rows @ out.x, np.array(lo), np.array(hi), out.istate
    assert (value >= lo - 1e-8).all() and (value <= hi + 1e-8).all()
    assert ((state == 3) == (lo == hi)).all() and (state >= 0).all()
    assert value[state == 1] == pytest.approx(lo[state == 1], abs=1e-8)
    assert value[state == 2] == pytest.approx(hi[state == 2], abs=1e-8)
    assert (out.clamda[state == 1] >= 0).all() and (out.clamda[state == 2] <= 0).all()
    assert not out.clamda[state == 0].any()
    assert out.clamda @ rows == pytest.approx(h @ out.x + c, abs=1e-8)
    assert out.obj == pytest.approx(c @ out.x + out.x @ h @ out.x / 2, abs=1e-9)


def test_the_example_in_the_manual(qpsol):
    out = qpsol(**MANUAL, itmax=20)
    assert out.inform == 0
    assert out.obj == pytest.approx(0.0370316, abs=5e-8)
    assert_consistent(out, *(MANUAL[key] for key in ("h", "c", "a", "lo", "hi")))


def test_a_warm_start_begins_on_the_constraints_named(qpsol):
    cold = qpsol(**MANUAL)
    again = qpsol(**MANUAL | {"x": cold.x}, istate=cold.istate)
    assert (again.inform, again.steps) == (0, 0) and (again.istate == cold.istate).all()
    warm = qpsol(**MANUAL, istate=cold.istate)
    assert warm.steps < cold.steps and warm.x == pytest.approx(cold.x)
    # Of two local minima, ISTATE chooses.
    assert [qpsol([0], [-1], [2], h=[[-1]], istate=[state]).x[0] for state in (1, 2)] == [-1, 2]


def test_a_warm_start_survives_any_istate(qpsol):
    """Too many constraints, dependent ones, and bounds that do not exist."""
    rng = np.random.default_rng(0)
    convex = MANUAL | {"h": np.eye(7)}
    best = qpsol(**convex).x
    for istate in [[1] * 14, [2] * 14, [3] * 14, *rng.integers(-2, 5, (20, 14))]:
        out = qpsol(**convex, istate=istate)
        assert out.inform == 0 and out.x == pytest.approx(best)


def solve_with_highs(h, c, a, lo, hi):
    """The status and the objective."""
    n, model, solver = len(c), highspy.HighsModel(), highspy.Highs()
    lp = model.lp_
    lp.num_col_, lp.num_row_, lp.col_cost_ = n, len(a), c
    lp.col_lower_, lp.col_upper_, lp.row_lower_, lp.row_upper_ = lo[:n], hi[:n], lo[n:], hi[n:]
    model.hessian_.dim_ = n if h.any() else 0
    for target, matrix in ((lp.a_matrix_, csc_array(a)), (model.hessian_, csc_array(np.tril(h)))):
        target.start_, target.index_, target.value_ = matrix.indptr, matrix.indices, matrix.data
    solver.silent()
    solver.setOptionValue("presolve", "off")
    solver.passModel(model)
    solver.run()
    return solver.getModelStatus().name, solver.getObjectiveValue()


@pytest.mark.parametrize("lp", [False, True])
def test_generated_problems_against_highs(qpsol, lp):
    """HESS holds a factor of H, and some problems have no rows."""
    rng = np.random.default_rng(lp)
    seen = set()
    for _ in range(80):
        n, m = rng.integers(1, 13), rng.integers(0, 9)
        factor, a, c = rng.normal(size=(n + 2, n)), rng.normal(size=(m, n)), rng.normal(size=n)
        h = np.zeros((n, n)) if lp else factor.T @ factor
        # The bounds surround a point. Half the time they are then scattered, which may leave no point.
        centre = np.vstack([np.eye(n), a]) @ rng.normal(size=n) + rng.normal(size=n + m) * rng.integers(0, 2)
        lo, hi = (centre + way * rng.choice([0, 1, INF], n + m, p=[0.3, 0.4, 0.3]) for way in (-1, 1))
        out = qpsol(c, lo.clip(-BIG), hi.clip(None, BIG), a, factor=factor, x=rng.normal(size=n), lp=lp)
        status, least = solve_with_highs(h, c, a, lo, hi)
        assert out.inform == {"kOptimal": 0, "kUnbounded": 2, "kInfeasible": 6}[status]
        assert out.calls == (0 if lp else n)
        seen.add(out.inform)
        if status == "kOptimal":
            assert out.obj == pytest.approx(least, rel=1e-6, abs=1e-6)
            assert_consistent(out, h, c, a, lo, hi)
    assert seen == ({0, 2, 6} if lp else {0, 6})


@pytest.mark.parametrize("deck", sorted(DECKS.glob("*_qpal.dat")), ids=lambda deck: deck.stem)
def test_the_library_gives_qpals_plans_within_the_default_itmax(qpsol, deck):
    """Unlike QPAL, this caller holds the whole Hessian."""
    plan = read_deck(deck).solve()
    net = plan.network
    n = len(net.hi)
    a = np.array([np.arange(n) < net.m, np.arange(n) >= net.m], dtype=float)
    h = np.zeros((n, n))
    h[: net.m, net.m :] = net.cost
    start = net.hi * (net.totals / (a @ net.hi) @ a)
    lo, hi = np.r_[np.zeros(n), net.totals], np.r_[net.hi, net.totals]
    out = qpsol(np.zeros(n), lo, hi, a, h + h.T, x=start, itmax=0)
    assert out.inform == (0 if plan.unique else 1)
    assert out.x == pytest.approx(plan.rates, abs=1e-9)
    assert out.obj == pytest.approx(plan.breakthrough_index)


def test_weak_unbounded_and_the_size_of_no_bound(qpsol):
    assert qpsol([0, 0], [0, 0], [1, 1], h=[[1, 0], [0, 0]]).inform == 1
    assert qpsol([-1], [0], [100], bigbnd=100).inform == 2
    assert qpsol([-1], [0], [100], bigbnd=101).x == [100]
    assert qpsol([0], [-INF], [INF], h=[[-1]]).inform == 2


def test_a_minimum_that_cannot_be_confirmed(qpsol):
    """This H is positive over x >= 0, as a definite matrix plus a positive one, but has too many subsets."""
    rng = np.random.default_rng(1)
    root, extra = rng.normal(size=(60, 60)), rng.random((60, 60)) < 0.1
    h = root.T @ root + 100 * (extra | extra.T)
    out = qpsol(np.zeros(60), np.zeros(60), np.ones(60), h=h)
    assert (out.inform, out.obj) == (3, 0)


def test_rounding_error_stops_each_phase(qpsol):
    """Both fits lead to coefficients of 1e10 or more, whose rounding error would spoil any verdict."""
    t = np.linspace(0, 1, 51)
    a, c, free = t[:, None] ** np.arange(20), 1 / np.arange(1, 21), np.full(20, 1e20)
    above = np.r_[free, t + 1e20]
    assert qpsol(c, np.r_[-free, 1 / (1 + 25 * (2 * t - 1) ** 2)], above, a, bigbnd=1e20).inform == 4
    curve = abs(t - 0.5)
    lo, hi = np.r_[-free, curve, -1e20], np.r_[above, curve.mean() - 1e-3]
    assert qpsol(c, lo, hi, np.vstack([a, a.mean(axis=0)]), bigbnd=1e20).inform == 7


def test_itmax_holds_for_each_phase(qpsol):
    """Each row takes a step to reach, and then each variable a step to its upper bound."""

    def call(n, itmax):
        return qpsol(-np.ones(n), np.r_[[0] * n, [1] * n], np.r_[[2] * n, [BIG] * n], np.eye(n), itmax=itmax)

    assert [(out.inform, out.steps) for out in (call(5, 5), call(5, 4))] == [(0, 10), (8, 4)]
    assert [call(n, itmax).inform for n in (50, 51) for itmax in (0, -1)] == [0, 0, 8, 8]
    stopped = call(5, 3)
    assert stopped.obj == 2 and list(stopped.istate[5:]).count(-2) == 2


@pytest.mark.parametrize(("lp", "inform"), [(False, 5), (True, 8)])
def test_itmax_while_optimising_has_another_code_for_an_lp(qpsol, lp, inform):
    """The point is feasible either way, so OBJ is the objective."""
    out = qpsol(-np.ones(5), np.zeros(5), np.ones(5), h=np.zeros((5, 5)), lp=lp, itmax=3)
    assert (out.inform, out.steps, out.obj) == (inform, 3, -3)
    assert sorted(out.istate) == [1, 1, 2, 2, 2]


@pytest.mark.parametrize(("lp", "inform"), [(False, 1), (True, 0)])
def test_a_tied_optimum_is_weak_unless_the_problem_is_an_lp(qpsol, lp, inform):
    out = qpsol([1, 1], [0, 0, 1], [BIG, BIG, 1], [[1, 1]], h=np.zeros((2, 2)), lp=lp)
    assert (out.inform, out.obj) == (inform, 1)


def test_an_lp_marks_a_variable_that_nothing_fixes_and_restarts_from_it(qpsol):
    """The row fixes x1. Nothing depends on x2, which stays where it started."""
    problem = [1, 0], [0, -BIG, 1], [BIG, BIG, BIG], [[1, 0]]
    cold = qpsol(*problem, x=[5, 0.25])
    assert (cold.inform, list(cold.x), list(cold.istate)) == (0, [1, 0.25], [0, 4, 1])
    warm = qpsol(*problem, x=cold.x, istate=cold.istate)
    assert (warm.inform, warm.steps, list(warm.x), list(warm.istate)) == (0, 0, [1, 0.25], [0, 4, 1])


@pytest.mark.parametrize("hessian", [None, [[1]]], ids=["LP", "QP"])
def test_a_held_variable_is_released_if_that_lowers_the_objective(qpsol, hessian):
    out = qpsol([1], [0], [1], h=hessian, x=0.5, istate=[4])
    assert (out.inform, list(out.x), list(out.istate)) == (0, [0], [1])


def test_equalities_and_a_minimum_inside_need_few_steps(qpsol):
    rng = np.random.default_rng(2)
    a, b, free = rng.normal(size=(55, 70)), rng.normal(size=55), np.full(70, BIG)
    out = qpsol(np.ones(70), np.r_[-free, b], np.r_[free, b], a, np.eye(70), itmax=1)
    assert (out.inform, out.steps) == (0, 1)


def test_infeasible(qpsol):
    out = qpsol([1, 1], [0, 0, 3, -BIG], [1, 1, BIG, -2], [[1, 0], [0, 1]])
    assert (out.inform, out.obj, list(out.istate)) == (6, 4, [2, 1, -2, -1])
    assert not out.clamda[2:].any()


@pytest.mark.parametrize(
    ("featol", "inform"),
    [(1e-8, 6), (4e-5, 6), (6e-5, 0), (0.1, 0), ([0, 2e-4, 0], 0), ([0, 0, 2e-4], 0), ([1, 0, 0], 6)],
)
def test_featol_is_the_violation_allowed_in_each_constraint(qpsol, featol, inform):
    """The two rows miss each other by 1e-4."""
    out = qpsol([1], [-BIG, 1.0001, -BIG], [BIG, BIG, 1], [[1], [1]], featol=featol)
    assert out.inform == inform
    if inform == 0:
        assert ([0, 1.0001 - out.x[0], out.x[0] - 1] <= np.minimum(np.full(3, featol), 1e-4) + 1e-14).all()


def test_a_tight_featol_is_kept(qpsol):
    rows = [[1, -1], [1, -1]]
    problem = [1, 0], [1e3, 0, 1e-9, -BIG], [BIG, BIG, BIG, 0], rows
    assert [qpsol(*problem, featol=featol).inform for featol in (1e-8, 1e-10)] == [0, 6]


@pytest.mark.parametrize(
    "fault",
    [
        {"lo": [2, 0, 0]},
        {"nctotl": 2},
        {"nrowa": 0},
        {"bigbnd": 0},
        {"featol": -1},
        {"istate": [0, 5, 0]},
        {"c": [INF, 0]},
        {"x": INF},
        {"h": [[1e301, 0], [0, 1]]},
        {"c": [], "a": [], "lo": [], "hi": [], "x": []},
    ],
)
def test_bad_arguments(qpsol, fault):
    assert qpsol(**{"c": [1, 1], "a": [[1, 1]], "lo": [0] * 3, "hi": [1] * 3} | fault).inform == 9


@pytest.fixture(scope="module")
def inform_for_size(fortran):
    """INFORM for an LP with so many variables, all fixed at zero."""
    run = fortran("""
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      PARAMETER (N = 50000)
      DIMENSION ZERO(N), X(N), CLAMDA(N), ISTATE(N), IW(1), W(1)
      EXTERNAL QPHESS
      DATA ZERO, X /N*0D0, N*0D0/
      READ *, K
      CALL QPSOL(0, 0, K, 0, K, 1, 1, 1, 1D10, W, ZERO, ZERO, ZERO,
     $   ZERO, W, QPHESS, .TRUE., .TRUE., .TRUE., ISTATE, X, INFORM,
     $   ITER, OBJ, CLAMDA, IW, 1, W, 1)
      PRINT *, INFORM
      END
      SUBROUTINE QPHESS
      END
""")
    return lambda variables: int(run(f"{variables}\n"))


def test_a_workspace_too_long_for_an_integer_is_an_exit_code(inform_for_size):
    assert (inform_for_size(10), inform_for_size(50000)) == (0, 9)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a limit on the address space")
def test_too_little_memory_is_an_exit_code(inform_for_size, monkeypatch):
    import resource

    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))

    monkeypatch.setattr(subprocess, "run", partial(subprocess.run, preexec_fn=limit_memory))
    assert (inform_for_size(10), inform_for_size(5000)) == (0, 9)
