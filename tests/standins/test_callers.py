"""The programs use ZX0LP and QPSOL as the originals required: here they are linked to other versions."""

from pathlib import Path

import numpy as np
import pytest

import geoinject
from support import ROOT, field_of

SOLVERS, PROGRAMS = ROOT / "fortran" / "solvers", ROOT / "fortran" / "programs"


def build(fortran, caller, *programs):
    """`caller` with the named programs and their helpers. Bounds are checked, and no local starts at 0."""
    own = [PROGRAMS / f"{name}.f" for name in (*programs, "arcost", "ties")]
    flags = [f"-I{SOLVERS}", "-fcheck=bounds", "-finit-real=nan", "-finit-integer=-777"]
    return fortran(caller, *own, SOLVERS / "vector.f", flags=flags)


@pytest.fixture(scope="module")
def on_a_textbook_zx0lp(fortran):
    """Gives INFO, the last rates, and the phase and objective of each call."""
    run = build(fortran, Path(__file__).with_name("textbook_zx0lp.f"), "lpal1", "lpal2", "lpal3", "phases")

    def solve(method, cost, lo, hi, totals):
        words = [method[-1], *cost.shape, *cost.ravel("F"), *lo, *hi, *totals]
        *calls, result = (line.split() for line in run(" ".join(map(str, words)) + "\n").splitlines())
        return int(result[0]), np.array(result[1:], dtype=float), np.array(calls, dtype=float)

    return solve


@pytest.mark.parametrize("method", ["lpal1", "lpal2", "lpal3"])
def test_the_tableaux_suit_a_textbook_zx0lp(on_a_textbook_zx0lp, method):
    """The data are whole numbers, so both solvers see the same ties. A side at full capacity, or a well whose
    minimum is its maximum, leaves an artificial variable in Phase I's basis."""
    rng = np.random.default_rng(0)
    for _ in range(60):
        injectors, producers = rng.integers(1, 7, 2)
        wells = injectors + producers
        cost = rng.integers(1, 5, (wells, wells)).astype(float)
        hi = 10.0 * rng.integers(1, 5, wells)
        lo = hi * rng.choice([0.5, 1], wells, p=[0.7, 0.3]) if method == "lpal2" else np.zeros(wells)
        sides = slice(0, injectors), slice(injectors, wells)
        totals = [lo[s].sum() + rng.choice([0, 0.25, 0.5, 1]) * (hi - lo)[s].sum() for s in sides]
        field = field_of(cost, ["injector"] * injectors + ["producer"] * producers, [hi, hi], [lo, lo])
        plan = geoinject.solve(field, injection=totals[0], production=totals[1], factors="c", method=method)

        info, rates, calls = on_a_textbook_zx0lp(method, cost[sides], lo, hi, totals)
        assert info == 0
        assert rates.tolist() == plan.steps[-1].phase2.tolist()
        expected = []
        for step in plan.steps:
            expected += [[1, step.phase1_objective], [2, -step.scale * step.phase2_index]]
        assert calls == pytest.approx(np.array(expected))


def test_an_impossible_total_shows_in_phase_one(on_a_textbook_zx0lp):
    """Figure 8's wells are asked for 200 kg/s. The right-hand sides add up to 380, and 20 are missing."""
    info, _, calls = on_a_textbook_zx0lp("lpal1", np.ones((2, 1)), [0] * 3, [90] * 3, [200, 0])
    assert (info, calls.tolist()) == (1, [[1, 360]])


def test_qpal_hands_qpsol_the_hessian_of_b_and_reports_its_inform(fortran):
    caller = """
      DOUBLE PRECISION COST(2,3), HI(5), TOTAL(2), RATE(5), B, W(7,7)
      INTEGER ISTATE(7)
      DATA COST /1, 2, 3, 4, 5, 6/, HI /5*10/, TOTAL /10, 6/
      CALL QPAL(2, 3, COST, HI, TOTAL, RATE, B, NIT, W, ISTATE, INFORM)
      PRINT *, INFORM
      END
      SUBROUTINE QPSOL(ITMAX, MSGLVL, N, NCLIN, NCTOTL, NROWA, NROWH,
     $   NCOLH, BIGBND, A, BL, BU, CVEC, FEATOL, HESS, QPHESS, COLD, LP,
     $   ORTHOG, ISTATE, X, INFORM, ITER, OBJ, CLAMDA, IW, LENIW, W, LW)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION X(N), HESS(NROWH,NCOLH), UNIT(N), HX(N)
      EXTERNAL QPHESS
      DO J = 1, N
         UNIT = 0
         UNIT(J) = 1
         CALL QPHESS(N, NROWH, NCOLH, J, HESS, UNIT, HX)
         PRINT *, HX
      END DO
      CALL QPHESS(N, NROWH, NCOLH, 0, HESS, X, HX)
      PRINT *, X, HX
      INFORM = 1
      END
"""
    printed = np.array(build(fortran, caller, "qpal")().split(), dtype=float)
    columns, start, product, inform = np.split(printed, [25, 30, 35])
    cost = np.array([[1, 3, 5], [2, 4, 6]])
    hessian = np.block([[np.zeros((2, 2)), cost], [cost.T, np.zeros((3, 3))]])
    assert columns.reshape(5, 5).tolist() == hessian.tolist()
    assert start == pytest.approx([5, 5, 2, 2, 2])
    assert product == pytest.approx(hessian @ start)
    assert inform.tolist() == [1]
