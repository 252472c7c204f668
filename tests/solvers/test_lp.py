"""The simplex method against HiGHS, duality and its own pivot rules."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.optimize import linprog

from geoinject.errors import InputError
from geoinject.solvers import solve_lp

KINDS = ["plain", "degenerate", "redundant", "loose"]


def random_lp(rng, kind):
    """Small whole numbers give ties and degeneracy; "loose" is often infeasible or unbounded."""
    n, inequalities, equalities = rng.integers(1, 16), rng.integers(0, 12), rng.integers(0, 5)

    def draw(*shape):
        values = rng.normal(size=shape) if kind == "plain" else rng.integers(-3, 4, shape)
        return values * (rng.random(shape) < 0.7) * 1.0

    a_ub, a_eq, c = draw(inequalities, n), draw(equalities, n), draw(n)
    if kind == "loose":
        return c, a_ub, draw(inequalities), a_eq, draw(equalities)
    if kind == "redundant":
        a_eq = np.vstack([a_eq, draw(3, equalities) @ a_eq])
        a_ub = np.vstack([a_ub, a_ub[:2], a_eq[:1]])
    x = abs(draw(n))
    a_ub = np.vstack([a_ub, np.ones(n)])
    return c, a_ub, a_ub @ x + abs(draw(len(a_ub))) * (kind != "degenerate"), a_eq, a_eq @ x


def highs(c, *rows):
    """HiGHS may not tell infeasible from unbounded, so feasibility is asked first."""
    if linprog(0 * c, *rows).status == 2:
        return "infeasible", None
    result = linprog(c, *rows)
    return ("optimal", result.fun) if result.status == 0 else ("unbounded", None)


@pytest.mark.parametrize("kind", KINDS)
def test_agrees_with_highs_and_duality_at_any_scale(kind):
    rng = np.random.default_rng(KINDS.index(kind))
    seen = set()
    for _ in range(150):
        c, a_ub, b_ub, a_eq, b_eq = lp = random_lp(rng, kind)
        status, fun = highs(*lp)
        seen.add(status)
        result = solve_lp(*lp)
        col, up, eq = (10 ** rng.uniform(-8, 8, len(v)) for v in (c, b_ub, b_eq))
        scaled = solve_lp(c * col, a_ub * col * up[:, None], b_ub * up, a_eq * col * eq[:, None], b_eq * eq)
        assert result.status == scaled.status == status
        if status == "optimal":
            assert [result.fun, scaled.fun] == pytest.approx([fun, fun], abs=1e-7, rel=1e-7)
            for x in result.x, scaled.x * col:
                assert (x >= 0).all() and (a_ub @ x <= b_ub + 1e-8).all()
                assert a_eq @ x == pytest.approx(b_eq, abs=1e-8)
            y = result.multipliers
            assert (c - y @ np.vstack([a_ub, a_eq]) > -1e-8).all() and (y[: len(b_ub)] < 1e-9).all()
            assert y @ np.r_[b_ub, b_eq] == pytest.approx(fun, abs=1e-7)
    assert len(seen) == (3 if kind == "loose" else 1)


def test_the_scale_of_the_costs_changes_no_pivot():
    rng = np.random.default_rng(5)
    for _ in range(100):
        c, *rows = random_lp(rng, "degenerate")
        assert len({solve_lp(c * scale, *rows).basis for scale in (1, 1e-30 / 3, 7e25)}) == 1


@pytest.mark.parametrize(
    ("c", "a", "b", "fun"),
    [
        (
            [-0.75, 150, -0.02, 6],
            [[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0]],
            [0, 0, 1],
            -0.05,
        ),
        ([-10, 57, 9, 24], [[0.5, -5.5, -2.5, 9], [0.5, -1.5, -0.5, 1], [1, 0, 0, 0]], [0, 0, 1], -1),
    ],
)
def test_textbook_cycles_end(c, a, b, fun):
    result = solve_lp(c, a, b)
    assert (result.status, result.fun) == ("optimal", pytest.approx(fun))


def test_both_phases_can_be_read_and_a_basis_restarts():
    rows = np.eye(2), [90, 90], [[1, 1]], [140]
    first = solve_lp([5, 1], *rows)
    assert (first.phase1_x.tolist(), first.x.tolist()) == ([90, 50], [50, 90])
    again = solve_lp([3, 2], *rows, basis=first.basis)
    assert (again.phase1_x.tolist(), again.nit) == ([50, 90], 0)
    for useless in [(1, 1, 1), (0, 0, 0), (3, 4, 1), (99, 2, 3)]:
        assert solve_lp([3, 2], *rows, basis=useless).x.tolist() == [50, 90]


def test_costs_equal_but_for_rounding_go_to_the_lowest_index():
    assert solve_lp([-0.3, -(0.1 + 0.2)], [[1, 1]], [1]).x.tolist() == [1, 0]


def test_no_rows_and_the_iteration_limit():
    assert solve_lp([1, 0]).x.tolist() == [0, 0]
    assert solve_lp([-1]).status == "unbounded"
    assert solve_lp([-1, -1], np.eye(2), [1, 1], max_iterations=1).status == "limit"


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (([1, np.nan],), r"c\[1\] is nan"),
        (([1, 2], [[1, 2, 3]], [1]), "A_ub has shape"),
        (([1, 2], [[1, 2]]), "b_ub has shape"),
        ((["one"],), "c is not"),
        (([],), "0 variables"),
        (([10**400],), "c is not"),
    ],
)
def test_bad_arguments_are_named(args, message):
    with pytest.raises(InputError, match=message):
        solve_lp(*args)


@pytest.mark.parametrize("limit", [np.nan, "ten", -1, 2.5, [3], -np.inf])
def test_a_bad_iteration_limit_is_named(limit):
    with pytest.raises(InputError, match="max_iterations is"):
        solve_lp([-1], [[1]], [1], max_iterations=limit)


@pytest.mark.parametrize("limit", [1, 1.0, np.int64(5), 10**400, np.inf])
def test_any_whole_iteration_limit_will_do(limit):
    assert solve_lp([-1], [[1]], [1], max_iterations=limit).status == "optimal"


@pytest.mark.parametrize("huge", [1e6, 1e9, 1e11])
def test_a_huge_variable_excuses_no_broken_row(huge):
    apart = solve_lp([1, 1], [[1, 0], [-1, 0]], [1, -1.001], [[0, 1]], [huge * 1e9])
    coupled = solve_lp([1, 1], [[1, -1], [-1, 1], [-1, 0]], [-0.001, 0, -huge])
    assert (apart.status, coupled.status) == ("infeasible", "infeasible")


@pytest.mark.parametrize("far", [1e20, 1e100, 1e308])
def test_a_distant_bound_changes_nothing(far):
    result = solve_lp([-1, -1], [[1, 0], [3, 1], [1, 3]], [far, 4e-9, 4e-9])
    assert (result.status, result.x) == ("optimal", pytest.approx([1e-9, 1e-9], rel=1e-14, abs=0))


def test_a_tiny_pivot_that_is_real_blocks():
    result = solve_lp([-1, 0], [[1e-14, 1], [-1, 1]], [1, 1])
    assert (result.status, result.fun) == ("optimal", pytest.approx(-1e14))


@pytest.mark.parametrize(("rate", "periods"), [(1.1, 100), (1.1, 300), (10.3, 20), (0.3, 40)])
def test_compound_growth(rate, periods):
    rows = np.eye(periods) - rate * np.eye(periods, k=-1)
    result = solve_lp(-np.eye(periods)[-1], rows, np.eye(periods)[0])
    assert (result.status, result.fun) == (
        "optimal",
        pytest.approx(-(rate ** (periods - 1)), abs=0, rel=1e-9),
    )


def test_threads_get_the_same_answers_and_fortran_prints_nothing(capfd):
    rng = np.random.default_rng(6)
    problems = [(-rng.random(60), rng.random((40, 60)), rng.random(40)) for _ in range(40)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda p: solve_lp(*p).fun, problems)) == [solve_lp(*p).fun for p in problems]
    assert capfd.readouterr() == ("", "")
