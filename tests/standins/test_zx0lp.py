"""ZX0LP, called from Fortran in each precision, against HiGHS and the thesis's decks."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linprog

import geoinject
from support import DECKS

# How a caller may go on to Phase II. It drops Phase I's objective row, or swaps it into row 2 as a
# constraint. After the swap it may also shorten LIC, so that no artificial variable can enter.
WAYS = ["drop", "swap", "swap and shorten"]
UNTOUCHED = -777  # The mark with which call_zx0lp.f fills its arrays.


@dataclass
class System:
    """ZX0LP's arguments. `ides` and `k` count from 1."""

    phase: int
    c: np.ndarray
    d: np.ndarray
    icolms: np.ndarray
    row: np.ndarray
    copi: np.ndarray
    ides: np.ndarray
    k: int = 1
    x: np.ndarray | None = None
    ier: int | None = None

    def matrix(self):
        """T: the columns of C, and then those that ICOLMS and ROW describe."""
        extra = np.zeros((len(self.d), len(self.row)))
        extra[abs(self.icolms) - 1, np.arange(len(self.row))] = np.sign(self.icolms)
        extra[self.k - 1] = self.row
        return np.c_[self.c, extra]

    def point(self):
        """The values of the variables of C. Those outside the basis are zero."""
        n = self.c.shape[1]
        return np.bincount(self.ides - 1, self.x, n)[:n]


@pytest.fixture(scope="module", params=[np.float32, np.float64], ids=["single", "double"])
def zx0lp(request, fortran):
    """Calls ZX0LP on a System, and returns the System as it is afterwards."""
    double = request.param is np.float64
    flags = ["-ffpe-trap=invalid,zero,overflow"]
    if double:
        flags += ["-fdefault-real-8", "-fdefault-double-8"]
    run = fortran(Path(__file__).with_name("call_zx0lp.f"), double=double, flags=flags)

    def call(s, itmax=10000):
        rows, n = s.c.shape
        arrays = (s.c, s.d, s.icolms, s.row, s.copi, s.ides)
        numbers = " ".join(repr(value) for array in arrays for value in array.ravel("F").tolist())
        out = np.array(
            run(f"{s.phase} {s.k} {rows - 1} {n} {itmax} {len(s.row)}\n{numbers}\n").split(), float
        )
        ides, x, copi = np.split(out[1:], [rows, 2 * rows])
        return replace(s, ier=int(out[0]), ides=ides.astype(int), x=x, copi=copi.reshape(rows, rows).T)

    call.real = request.param
    call.error = 1e-9 if double else 2e-4
    return call


def slack_start(profit, a, b):
    """Phase II at once, for a x <= b."""
    rows, n = len(b) + 1, len(profit)
    c, first = np.vstack([-np.array(profit, float), np.reshape(a, (-1, n))]), np.eye(rows)[0]
    return System(
        2, c, np.r_[0.0, b], np.arange(1, rows + 1), first, np.eye(rows), n + np.arange(1, rows + 1)
    )


def phase_one(real, profit, a, b, inequalities, summed):
    """Phase I for a x <= b in the first rows and a x = b in the rest.

    The columns are x, the cost variable, the slacks, the Phase I cost variable and the artificials. If
    `summed`, row 1 is minus the sum of the others, worked out in the caller's precision, with D(1) = 0.
    Otherwise it adds up the artificials, which so have two elements, and D(1) is not 0.
    """
    m, n = a.shape

    # A row with a negative right-hand side is negated. It then needs an artificial, as an equality does.
    sign = np.where(b < 0, -1, 1)
    c, d = np.vstack([-profit, a * sign[:, None]]).astype(real), np.r_[0, abs(b)].astype(real)
    slack_signs = sign[:inequalities]
    with_artificial = np.flatnonzero((sign < 0) | (np.arange(m) >= inequalities))
    artificials = len(with_artificial)

    # Constraint i, counted from 0, is ZX0LP's row i + 3.
    icolms = np.r_[2, slack_signs * np.arange(3, inequalities + 3), 1, with_artificial + 3]
    ides = n + np.r_[inequalities + 2, 1, np.arange(2, m + 2)]
    ides[with_artificial + 2] = n + inequalities + 3 + np.arange(artificials)
    if summed:
        top_of_c, top_of_d = -c.sum(axis=0), 0
        row = np.r_[-1, -slack_signs, 1, np.zeros(artificials)]
    else:
        top_of_c, top_of_d = np.zeros(n), 1
        row = np.r_[0, np.zeros(inequalities), 1, np.ones(artificials)]
    c, d = np.vstack([top_of_c, c]).astype(float), np.r_[top_of_d, d]
    start = System(1, c, d, icolms, row, np.eye(m + 2), ides)
    return replace(start, copi=np.linalg.inv(start.matrix()[:, ides - 1])), artificials


def phase_two(s, artificials, way):
    """From Phase I's result: drop its row, or make it a constraint that holds the artificials at zero."""
    n, kept = s.c.shape[1], len(s.row) - artificials
    if way == "drop" and (s.ides <= n + kept).all():
        icolms = s.icolms[: kept - 1] - np.sign(s.icolms[: kept - 1])
        return System(2, s.c[1:], s.d[1:], icolms, np.eye(kept - 1)[0], s.copi[1:, 1:], s.ides[1:])
    order = np.r_[1, 0, 2 : len(s.d)]
    d = s.d[order]
    d[1] = d[1] - s.x[0]
    icolms = np.sign(s.icolms) * (order[abs(s.icolms) - 1] + 1)
    lic = kept if way == "swap and shorten" else len(s.row)
    return System(2, s.c[order], d, icolms[:lic], s.row[:lic], s.copi[order][:, order], s.ides[order], k=2)


def both_phases(zx0lp, profit, a, b, inequalities, way, summed=True):
    """Each phase's result. There is no second if an artificial stays above zero."""
    start, artificials = phase_one(zx0lp.real, profit, a, b, inequalities, summed)
    first = zx0lp(start)
    assert first.ier == 0
    best = start.d[1:].sum() if summed else start.d[0]
    left = first.x[first.ides > len(profit) + len(start.row) - artificials].sum()
    if left > 0.05 * zx0lp.error * (1 + abs(b).sum()):
        assert first.x[0] < best
        return first, None
    return first, zx0lp(phase_two(replace(first, x=np.r_[best, first.x[1:]]), artificials, way))


def test_an_optimum_with_its_inverse_and_duals(zx0lp):
    s = zx0lp(slack_start([3, 5], [[1, 0], [0, 2], [3, 2]], [4, 12, 18]))
    assert (s.ier, s.ides.tolist(), s.x.tolist()) == (0, [3, 4, 2, 1], [36, 2, 6, 2])
    assert s.copi[0].tolist() == [1, 0, 1.5, 1]
    assert s.copi @ s.matrix()[:, s.ides - 1] == pytest.approx(np.eye(4), abs=1e-6)


def test_the_limit_counts_pivots_and_a_call_resumes(zx0lp):
    start = slack_start([3, 5], [[1, 0], [0, 2], [3, 2]], [4, 12, 18])
    results = [zx0lp(start, itmax) for itmax in (-1, 0, 1, 2)]
    assert [(s.ier, s.x[0]) for s in results] == [(132, 0), (132, 0), (132, 30), (0, 36)]
    assert results[2].x == pytest.approx(results[2].copi @ start.d)
    assert zx0lp(results[2], 1).x.tolist() == results[3].x.tolist()
    assert zx0lp(results[3], 0).ier == 0


def test_unbounded_leaves_the_last_point(zx0lp):
    s = zx0lp(slack_start([2, 1], [[1, -1]], [3]))
    assert (s.ier, s.ides.tolist(), s.x.tolist()) == (131, [3, 1], [6, 3])


@pytest.mark.parametrize(
    ("change", "ier"),
    [
        ({"d": [0, 4, -1]}, 129),
        ({"d": [0, -4, 1]}, 129),
        ({"d": [0, -4, 1], "k": 2, "row": [0, 1, 0]}, 129),
        ({"d": [0, 4, -1], "phase": 1}, 129),
        ({"icolms": [1, 2, -3], "copi": np.diag([1, 1, -1])}, 130),
        ({"ides": [3, 1, 5], "copi": [[1, 1, 0], [0, 1, 0], [0, -1, 1]]}, 130),
        ({"ides": [3, 4, 4]}, 130),
        ({"ides": [3, 4, 9], "copi": np.zeros((3, 3))}, 130),
        ({"icolms": [1, 2, 4]}, 130),
        ({"k": 4}, 130),
        ({"d": [0, np.inf, 1]}, 130),
    ],
)
def test_a_bad_start_changes_nothing(zx0lp, change, ier):
    start = replace(
        slack_start([1, 1], [[1, 2], [1, 1]], [4, 1]), **{k: np.array(v) for k, v in change.items()}
    )
    s = zx0lp(start)
    assert (s.ier, s.ides.tolist(), s.copi.tolist()) == (ier, start.ides.tolist(), start.copi.tolist())
    assert (s.x == UNTOUCHED).all()


def test_the_objective_rows_take_any_sign(zx0lp):
    start = replace(slack_start([1], [[2], [1]], [0, 5]), d=np.array([-9, -1, 5]), phase=1)
    assert zx0lp(start).x.tolist() == [-4, -11, 5]
    assert zx0lp(slack_start([-1], [], [])).x.tolist() == [0]


def test_ties_go_to_the_first_column_and_row(zx0lp):
    nearly = float(np.nextafter(zx0lp.real(0.3), zx0lp.real(1)))
    assert zx0lp(slack_start([0.3, nearly], [[1, 1], [1, 1]], [nearly, 0.3])).ides.tolist() == [3, 1, 5]


def test_a_textbook_cycle_ends(zx0lp):
    rows = [[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0]]
    s = zx0lp(slack_start([0.75, -150, 0.02, -6], rows, [0, 0, 1]))
    assert (s.ier, s.x[0]) == (0, pytest.approx(0.05))


def random_lp(rng):
    """The profits, a, b and the number of inequalities.

    The data are tenths, which are rounded in binary. A redundant row leaves an artificial in the basis.
    """
    n, inequalities, equalities = rng.integers(2, 13), rng.integers(1, 10), rng.integers(0, 4)
    a = rng.integers(-9, 20, (inequalities + equalities, n)) * (rng.random((1, n)) < 0.9) / 10
    a *= rng.random(a.shape) < 0.7
    if equalities and rng.random() < 0.4:
        a = np.vstack([a, a[-1] + a[inequalities]])
    b = a @ (rng.integers(0, 30, n) * (rng.random(n) < 0.6) / 10)
    b[:inequalities] += rng.choice([0, 1, 1, -0.5], inequalities)
    return rng.integers(-9, 9, n) / 10, a, b.round(9), inequalities


@pytest.mark.parametrize("summed", [True, False])
@pytest.mark.parametrize("way", WAYS)
def test_generated_problems_against_highs(zx0lp, way, summed):
    rng, seen = np.random.default_rng([WAYS.index(way), summed]), set()
    for _ in range(50):
        profit, a, b, k = random_lp(rng)
        _, s = both_phases(zx0lp, profit, a, b, k, way, summed)
        rows = a[:k], b[:k], a[k:], b[k:]
        seen.add("infeasible" if s is None else s.ier)
        assert (s is None) == (linprog(0 * profit, *rows).status == 2)
        if s:
            peer = linprog(-profit, *rows)
            assert s.ier == (0 if peer.status == 0 else 131)
            size = zx0lp.error * (1 + abs(s.x).max())
            assert s.x == pytest.approx(s.copi @ s.d, abs=size)
            assert (a @ s.point() <= b + size).all() and (a[k:] @ s.point() >= b[k:] - size).all()
            if s.ier == 0:
                assert s.x[0] == pytest.approx(-peer.fun, abs=size)
                assert (s.copi[0] @ s.matrix() >= -size).all()
    assert seen == {"infeasible", 0, 131}


def constraints_of(plan, step):
    """The a and b of Table 4 for one of a plan's linear programs, and the number of inequalities."""
    network = plan.network
    wells = np.arange(len(step.coefficients)) + step.first
    a, b = np.eye(len(wells)), network.hi[wells]
    if plan.problem.method == "lpal2":
        a, b = np.vstack([a, -a]), np.r_[b, -network.lo[wells]]
    side_of_well = np.where(wells < network.m, 0, 1)
    sides = np.unique(side_of_well)
    return np.vstack([a, side_of_well == sides[:, None]]), np.r_[b, network.totals[sides]], len(b)


@pytest.mark.parametrize("way", ["drop", "swap"])
def test_other_tableaux_and_single_precision_give_the_decks_plans(zx0lp, way):
    """Unlike the programs' own tableau, this one adds the cost row into Phase I's objective row."""
    problems = [geoinject.read_deck(path) for path in sorted(DECKS.glob("*.dat"))]
    plans = [problem.solve() for problem in problems if problem.method.startswith("lpal")]
    assert len(plans) > 35 and sum(plan.unique is False for plan in plans) >= 4
    for plan in plans:
        last_basis = {}  # Each side of LPAL3 restarts from its own.
        for step in plan.steps:
            a, b, inequalities = constraints_of(plan, step)
            profit = -step.coefficients * step.scale
            start, artificials = phase_one(zx0lp.real, profit, a, b, inequalities, summed=True)
            if step.first in last_basis:
                ides = np.r_[start.ides[:2], last_basis[step.first]]
                start = replace(start, ides=ides, copi=np.linalg.inv(start.matrix()[:, ides - 1]))
            first = zx0lp(start)
            second = zx0lp(phase_two(replace(first, x=np.r_[start.d.sum(), first.x[1:]]), artificials, way))
            last_basis[step.first] = second.ides[-len(b) :]
            assert (first.ier, second.ier) == (0, 0)
            for result, rates in (first, step.phase1), (second, step.phase2):
                allowed = zx0lp.error
                if result.k == 2:  # Kept as a constraint, Phase I's row passes its rounding on to the rates.
                    allowed += np.finfo(zx0lp.real).eps * abs(start.c[0]) @ rates
                assert result.point() == pytest.approx(rates, abs=allowed), plan.problem.title
