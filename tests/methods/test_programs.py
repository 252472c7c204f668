"""The five programs and the arc costs, against the thesis's equations, HiGHS and brute force."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

import geoinject
from geoinject.methods.rates import checked_wells
from geoinject.solvers import solve_lp
from support import ARCS, CANDIDATES, DECKS, ROOT, WELLS, command, deck_plan, field_of, random_costs, rates

WAIRAKEI = geoinject.read_field(WELLS, ARCS)


def wairakei(**changes):
    return geoinject.solve(WAIRAKEI, **{"injection": 100, "production": 550, "factors": ["ti"]} | changes)


def lowest_cost(coefficients, lo, hi, total):
    """The optimum of one side's linear program, by HiGHS, whose tolerances want costs of at most 1."""
    scale = coefficients.max() or 1
    sum_of_rates = np.ones((1, len(coefficients)))
    bounds = np.column_stack(np.broadcast_arrays(lo, hi))
    return scale * linprog(coefficients / scale, A_eq=sum_of_rates, b_eq=[total], bounds=bounds).fun


def test_equation_3_3():
    cost = 1 / 4 / 10 * 50 * 0.001 / 115**2 * math.exp(0.25) * 30 / 50 / 55  # Table 3, from 1 to 4.
    assert deck_plan("hypothetical_lpal1").network.cost[0, 1] == pytest.approx(cost, rel=1e-14)


def test_powers_and_settings():
    def cost(**changes):
        return wairakei(**changes).network.cost

    assert cost(factors="ti^2, cp^0.5") == pytest.approx(cost() ** 2 * cost(factors=["cp"]) ** 0.5)
    assert cost(factors=["elevation"], elevation_scale=0.002) == pytest.approx(
        cost(factors=["elevation"]) ** 2
    )
    assert cost(no_response_time=500).min() == 1 / 500


@pytest.mark.parametrize("seed", range(60))
def test_allocations_against_highs(seed):
    """LPAL1 and LPAL2 reach their optimum. With LPAL3 and QPAL, neither side can improve alone."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 7), rng.integers(1, 15)
    square, hi = random_costs(rng, (m + n, m + n)), rng.uniform(5, 60, (2, m + n))
    field = field_of(square, ["injector"] * m + ["producer"] * n, hi, hi / 20)
    cost, max_injection, max_production = square[:m, m:], hi[0, :m], hi[1, m:]
    injection, production = (
        side.sum() * rng.choice([1, rng.uniform(0.1, 1)]) for side in (max_injection, max_production)
    )

    def solve(method):
        return geoinject.solve(field, injection=injection, production=production, factors="c", method=method)

    def index_of(plan):
        return pytest.approx(plan.breakthrough_index, abs=1e-4 * cost.max())

    assert lowest_cost(cost.sum(axis=1), 0, max_injection, injection) == index_of(solve("lpal1"))

    of_injectors = lowest_cost(cost.sum(axis=1), max_injection / 20, max_injection, injection)
    of_producers = lowest_cost(cost.sum(axis=0), max_production / 20, max_production, production)
    assert of_injectors + of_producers == index_of(solve("lpal2"))

    for method in ("lpal3", "qpal"):
        plan = solve(method)
        injected, produced = plan.rates[:m], plan.rates[m:]
        assert plan.breakthrough_index == pytest.approx(injected @ cost @ produced)
        assert lowest_cost(cost @ produced, 0, max_injection, injection) == index_of(plan)
        assert lowest_cost(injected @ cost, 0, max_production, production) == index_of(plan)
        assert "ignores the minimum rates" in plan.warnings[0]


@pytest.mark.parametrize(
    ("coefficients", "capacities", "total"),
    [
        ([0.2, 3e12, 0.2, 0.2, 0.1], [40, 30, 10, 30, 40], 55),
        ([0.2, 3e12, 1e6, 0.2, 0.1], [40, 30, 30, 30, 40], 75),
        ([0.3, 1e13, 0.3, 0.1, 1e6], [20, 30, 20, 20, 10], 45),
        ([3e12, 0.2, 3, 0.2, 0.1], [20, 20, 10, 20, 30], 45),
    ],
)
def test_a_very_dear_well_does_not_break_a_tie_between_cheap_ones(coefficients, capacities, total):
    """ZX0LP finds the costs in a row of its tableau, where their rounding errors could gather. The general
    solver is given them apart."""
    cost = np.zeros((6, 6))
    cost[:5, 5] = coefficients
    field = field_of(cost, ["injector"] * 5 + ["producer"], [[*capacities, 1]] * 2)
    plan = geoinject.solve(field, injection=total, factors="c", method="lpal1")
    expected = solve_lp(coefficients, np.eye(5), capacities, np.ones((1, 5)), [total])
    assert plan.rates[:5].tolist() == expected.x.tolist()


def test_lpal3_at_full_production_is_lpal1():
    """Section 3.3.6."""
    wells = pd.read_csv(WELLS).assign(qp=lambda table: table.max_production)
    plan = geoinject.solve(
        geoinject.read_field(wells, ARCS), injection=70, factors=["ti", "qp"], method="lpal1"
    )
    assert rates(plan) == rates(deck_plan("table28_q689"))
    assert plan.breakthrough_index == pytest.approx(deck_plan("table28_q689").breakthrough_index)


def lpal1(columns, factors="c", **settings):
    """Injector B's arc to producer P is very dear, and A's to Q a little. A to R was not monitored.

    `columns` adds columns to the table of wells, each with the values of P, Q and R.
    """
    wells = pd.DataFrame({"well": [*"ABPQR"], "role": ["injector"] * 2 + ["producer"] * 3})
    wells = wells.assign(
        max_injection=10, **{name: [None, None, *values] for name, values in columns.items()}
    )
    arcs = [("A", "P", 1), ("A", "Q", 3), ("B", "P", 90), ("B", "Q", 1), ("B", "R", 1)]
    field = geoinject.read_field(wells, pd.DataFrame(arcs, columns=["injector", "producer", "c"]))
    return geoinject.solve(field, injection=10, factors=factors, method="lpal1", **settings)


@pytest.mark.parametrize(
    ("columns", "active"),
    [
        ({}, True),
        ({"qp": [None, 5, 5]}, True),
        ({"qp": [0, 5, 5]}, False),
        ({"qp": [0, None, None]}, False),
        ({"max_production": [0, 5, None]}, False),
        ({"qp": [0, 5, 5], "max_production": [9, 9, 9]}, False),
        ({"qp": [5, 5, 5], "max_production": [0, 9, 9]}, True),
    ],
)
def test_lpal1_sums_over_the_active_producers(columns, active):
    """Section 3.3.3."""
    plan = lpal1(columns)
    assert [well.cost_coefficient for well in plan.wells[:2]] == ([4, 92] if active else [3, 2])
    assert (rates(plan)["A"], plan.breakthrough_index) == ((10, 40) if active else (0, 20))
    assert (rates(plan)["P"] != 0) == active
    assert ("Inactive producers" in plan.listing()) != active
    assert plan.network.cost[:, 0].any() == active


@pytest.mark.parametrize("factors", ["c", "c,qp"])
@pytest.mark.parametrize("rule", ["no-recovery", "typical", "worst"])
def test_an_unmonitored_arc_to_an_inactive_producer_costs_nothing(factors, rule):
    plan = lpal1({"qp": [1, 1, 0]}, factors, unmonitored=rule)
    assert (plan.breakthrough_index, plan.unmonitored_share, plan.test_next) == (40, 0, {})


def test_lpal1_warns_where_it_may_not_do_what_was_meant():
    assert "shut today (P)" in lpal1({"current_production": [0, 5, 5]}).warnings[0]
    assert not lpal1({"current_production": [0, 5, 5], "qp": [5, None, None]}).warnings
    plan = lpal1({"qp": [0, 0, 0]})
    assert (plan.breakthrough_index, plan.unique, plan.unmonitored_share) == (0, False, 0)
    assert "no producer is active" in plan.warnings[0]


def test_iteration_limit():
    plan = wairakei(method="lpal3", injection=70, iteration_limit=3)
    assert (plan.status, plan.unique, plan.counts["iterations"]) == ("limit", None, 3)


def test_incon_reports_every_tied_configuration_and_keeps_fixed_roles():
    field = field_of(np.ones((6, 6)), ["injector", "producer", "", "", "", ""], np.full((2, 6), 10.0))
    plan = geoinject.solve(field, injection=30, production=30, factors=["c"], method="incon", max_injectors=3)
    assert ["".join(c.injectors) for c in plan.configurations] == ["023", "024", "025", "034", "035", "045"]
    assert plan.unique is False


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"injection": 141}, "141 kg/s is asked, but at most 140"),
        ({"production": 700, "method": "qpal"}, "700 kg/s is asked, but at most 689"),
        ({"factors": ["qrt"]}, "well-specific"),
        ({"factors": ["ti", "qp"]}, "qp is for lpal1"),
        ({"factors": ["tii"]}, "did you mean 'ti'"),
        ({"factors": []}, "at least one factor"),
        ({"factors": ["ti", "TI"]}, "listed twice"),
        ({"factors": ["ti^x"]}, "name\\^power"),
        ({"factors": ["cp^90"]}, "arcs.csv, row .*, column cp: .* overflows"),
        ({"factors": ["distance^90"]}, "underflows"),
        ({"method": "lpal2"}, "min_injection is missing"),
        ({"method": "lpal4"}, "method must be one of"),
        ({"method": "incon"}, "needs max_injectors"),
        ({"method": "qpal", "max_injectors": 3}, "cannot choose injectors"),
        ({"max_injectors": 2}, "fixes 3 wells"),
        ({"max_injectors": 3.5}, "whole number"),
        ({"production": None}, "needs production"),
        ({"injection": -1}, "must not be negative"),
        ({"injection": math.nan}, "finite"),
        ({"injection": [100]}, "must be a number"),
        ({"top": 2}, "needs the exact method and max_injectors"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(geoinject.GeoinjectError, match=message) as caught:
        wairakei(**changes)
    assert isinstance(caught.value, ValueError)


@pytest.mark.parametrize("method", ["exact", "incon"])
def test_impossible_configurations(method):
    field = geoinject.read_field(CANDIDATES)
    asked = {"factors": "elevation", "method": method, "max_injectors": 3}
    with pytest.raises(geoinject.InfeasibleError, match=r"158 kg/s is asked, but at most 157"):
        geoinject.solve(field, injection=158, production=100, **asked)
    with pytest.raises(geoinject.InfeasibleError, match=r"can inject 100 kg/s .* produce 730 kg/s"):
        geoinject.solve(field, injection=100, production=730, **asked)


@pytest.mark.parametrize(("change", "message"), [(1.0, "outside its limits"), (-1.0, "add up to 99")])
def test_the_recheck_catches_a_bad_plan(change, message):
    plan = wairakei()
    spoiled = plan.rates.copy()
    spoiled[0] += change
    with pytest.raises(geoinject.GeoinjectError, match=message):
        checked_wells(plan.problem, plan.network, spoiled)


def test_unmonitored_pairs():
    table = pd.read_csv(ARCS)
    unknown = (table.ti == "-").to_numpy()
    known = 1 / table.ti[~unknown].replace("NR", "1e4").astype(float)
    for rule, cost in {"no-recovery": 1e-4, "typical": known.mean(), "worst": known.max()}.items():
        plan = wairakei(unmonitored=rule)
        assert plan.network.cost.ravel()[unknown] == pytest.approx(cost)
        assert plan.network.cost.ravel()[~unknown] == pytest.approx(known)
        flows = (table.injector.map(rates(plan)) * table.producer.map(rates(plan)))[unknown] / (100 * 550)
        by_injector = flows.groupby(table.injector).sum().sort_values(ascending=False, kind="stable")
        assert plan.to_dict()["unmonitored_share"] == pytest.approx(flows.sum())
        assert plan.to_dict()["test_next"] == list(by_injector[by_injector > 0].index)
    assert wairakei(factors=["distance"]).unmonitored_share == 0


def test_threads_agree_and_fortran_prints_nothing(capfd):
    problems = [geoinject.read_deck(path) for path in sorted(DECKS.glob("*.dat"))]
    problems.append(replace(geoinject.read_deck(DECKS / "table31.dat"), method="exact"))
    serial = [problem.solve().to_dict() for problem in problems]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda problem: problem.solve().to_dict(), problems * 3)) == serial * 3
    assert capfd.readouterr() == ("", "")


def test_listings_are_unchanged(monkeypatch):
    """A snapshot of our own output, not of the thesis's."""
    monkeypatch.chdir(DECKS)
    listed = command("run", *(f"hypothetical_{m}.dat" for m in ("lpal1", "lpal2", "lpal3", "qpal", "incon")))
    assert listed.stdout == (ROOT / "tests" / "data" / "listings.txt").read_text(encoding="utf-8")
    assert "choice arbitrary among WK-68, WK-70" in command("run", "table27_q400.dat").stdout


def test_inactive_producers_take_no_flow_where_other_rates_are_unknown():
    assert lpal1({"qp": [None, 0, None]}).unmonitored_share == pytest.approx(0.5)
