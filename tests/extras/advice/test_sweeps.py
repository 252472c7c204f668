"""Sweeps, against the thesis and against single solves."""

import io
import tracemalloc

import numpy as np
import pandas as pd
import pytest

import geoinject
from geoinject.extras.advice import sweeps
from support import ARCS, CANDIDATES, TOTALS, WELLS, command

FIELD = geoinject.read_field(WELLS, ARCS)


def curtailed(rows, role):
    return " ".join(
        rows[rows.role == role].dropna(subset="throttle_order").sort_values("throttle_order").well
    )


def test_table_26():
    table = geoinject.sweep(
        FIELD, injection=[150, 140, 100, 90, 70, 50], production=550, factors=["ti"], method="lpal3"
    )
    points = dict(list(table.groupby("injection")))
    assert points[150].status.tolist() == ["infeasible"]
    assert curtailed(points[140], "producer") == "WK-24 WK-48 WK-121 WK-116 WK-76"
    assert curtailed(points[70], "producer") == "WK-121 WK-116 WK-76 WK-103 WK-108"
    assert curtailed(points[50], "injector") == "WK-107 WK-101"
    assert points[100].query("well_changed").well.tolist() == ["WK-107"]


def test_the_plan_changes_only_where_a_wells_state_does():
    arguments = "--injection", "140:90:10", "--production", 550, "--factors", "ti", "--format", "csv"
    table = pd.read_csv(io.StringIO(command("sweep", WELLS, ARCS, *arguments).stdout))
    assert table.injection.unique().tolist() == [140, 130, 120, 110, 100, 90]
    assert table.query("plan_changed").injection.unique().tolist() == [130, 90]


@pytest.mark.parametrize("method", ["exact", "incon"])
def test_configurations_under_each_set_of_factors(method):
    field, sets = geoinject.read_field(CANDIDATES), [["elevation"], ["distance"]]
    table = geoinject.sweep(
        field, injection=100, production=550, factors=sets, max_injectors=3, method=method
    )
    chosen = table[table.role == "injector"].groupby("factors").well.agg(" ".join).to_dict()
    assert chosen == {"elevation": "WK-24 WK-48 WK-55", "distance": "WK-88 WK-116 WK-121"}


@pytest.mark.parametrize("method", ["exact", "lpal1", "qpal"])
def test_each_point_is_what_solve_gives(method):
    asked = {"injection": 70, "factors": "tp", "method": method, "unmonitored": "worst"}
    table = geoinject.sweep(FIELD, production=range(500, 700, 90), **asked)
    for total, rows in table.groupby("production"):
        plan = geoinject.solve(FIELD, production=total, **asked)
        assert rows.rate.tolist() == pytest.approx(plan.to_frame().rate.tolist(), nan_ok=True)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (("--injection", "1,2", "--production", "1,2"), 1, "one thing at a time"),
        (("--injection", "200,300"), 1, "no point of the sweep is feasible"),
        (("--injection", "1:2:0"), 2, "too small"),
        (("--injection", "1-2"), 2, "is not a number"),
        (("--injection", "360 t/h,50"), 2, "unclear"),
        (("--injection", "360 furlongs"), 2, "unknown unit"),
        (("--factors", "nope"), 1, "unknown factor"),
    ],
)
def test_refusals(arguments, status, message):
    result = command("sweep", WELLS, ARCS, *TOTALS, "--factors", "ti", *arguments)
    assert (result.exit_code, message in result.stderr) == (status, True)


@pytest.mark.parametrize(
    "totals", ["360,180 t/h", "360:180:180 t/h", "360t/h:180t/h:180t/h", "100 kg/s,3000 kg/min"]
)
def test_totals_may_carry_a_unit(totals):
    arguments = "--injection", totals, "--production", "1980 t/h", "--factors", "ti", "--rate-unit", "t/h"
    table = pd.read_csv(io.StringIO(command("sweep", WELLS, ARCS, *arguments, "--format", "csv").stdout))
    assert (table.injection.unique().tolist(), table.production[0]) == ([100, 50], 550)
    assert "WK-107     at 36" in command("sweep", WELLS, ARCS, *arguments).stdout


@pytest.mark.parametrize("name", ["solve", "sweep"])
def test_a_total_that_cannot_be_met_is_explained_in_the_unit_shown(name):
    asked = name, WELLS, ARCS, "--production", "1980 t/h", "--factors", "ti", "--rate-unit", "t/h"
    result = command(*asked, "--injection", "700 t/h")
    assert "700 t/h is asked, but at most 504 t/h is possible" in " ".join(result.output.split())
    assert command(*asked, "--injection", 360).stderr.count("a total with no unit is in kg/s") == 1


def test_ctrl_c_gives_the_points_done(monkeypatch):
    run = sweeps.methods.run

    def until_the_third(problem, progress):
        if problem.injection == 70:
            raise KeyboardInterrupt
        return run(problem, progress)

    monkeypatch.setattr(sweeps.methods, "run", until_the_third)
    result = command(
        "sweep", WELLS, ARCS, *TOTALS, "--injection", "90:50:10", "--factors", "ti", "--format", "csv"
    )
    assert (result.exit_code, "ends after 2 points" in result.stderr) == (130, True)
    with pytest.raises(KeyboardInterrupt) as stop:
        geoinject.sweep(FIELD, injection=[90, 80, 70, 60], production=550, factors="ti")
    for table in (stop.value.table, pd.read_csv(io.StringIO(result.stdout))):
        assert (table.injection.unique().tolist(), len(table)) == ([90, 80], 44)


def test_a_point_keeps_its_wells_but_not_its_arcs():
    size, points = 600, 5
    wells = pd.DataFrame(
        np.random.default_rng(0).uniform(10, 60, (size, 2)), columns=["max_injection", "elevation"]
    )
    field = geoinject.read_field(wells.assign(well=range(size), role=["injector", "producer"] * (size // 2)))
    sweeps.run_sweep(field, [1], [None], ["elevation"], method="lpal1")
    tracemalloc.start()
    result = sweeps.run_sweep(field, range(1, points + 1), [None], ["elevation"], method="lpal1")
    kept, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(result.points) == points
    assert kept / points / size < 400  # Bytes a row. The arc costs alone would be 1,200.


@pytest.mark.parametrize("keyword", ["error", "deck"])
def test_a_keyword_that_means_nothing_to_a_sweep_is_refused(keyword):
    with pytest.raises(TypeError, match=rf"sweep\(\) got an unexpected keyword argument '{keyword}'"):
        geoinject.sweep(FIELD, injection=[90], production=550, factors="ti", **{keyword: 0.3})


@pytest.mark.parametrize("method", ["exact", "lpal3"])
@pytest.mark.parametrize("order", ["ABCD", "DCBA", "CADB"])
def test_the_order_of_throttling_marks_ties_whatever_the_order_of_the_rows(tmp_path, order, method):
    days = {"A": 1, "B": 5, "C": 5, "D": 20}
    wells = pd.DataFrame({"well": [*order, "P"], "role": ["injector"] * 4 + ["producer"]})
    wells.assign(max_injection=10, max_production=10).to_csv(tmp_path / "w.csv", index=False)
    arcs = pd.DataFrame({"injector": [*order], "producer": "P", "ti": [days[name] for name in order]})
    arcs.to_csv(tmp_path / "a.csv", index=False)
    asked = "sweep", tmp_path / "w.csv", tmp_path / "a.csv", "--factors", "ti", "--method", method
    asked += "--injection", "35,25,5", "--production", 10
    assert "Injectors, in the order first throttled: A, B or C (tied), D\n" in command(*asked).stdout
    table = pd.read_csv(io.StringIO(command(*asked, "--format", "csv").stdout)).set_index("well").sort_index()
    assert table.query("injection == 25 and tied").index.tolist() == ["B", "C"]
    assert table.query("injection == 5").throttle_order.dropna().to_dict() == {"A": 1, "B": 2, "C": 2, "D": 4}


def test_a_tie_that_changes_both_sides_is_not_settled_by_the_order_of_the_rows():
    # A with P ties with B with Q, though neither injector can take the other's place alone.
    arcs = pd.DataFrame({"injector": [*"AABB"], "producer": [*"PQPQ"], "c": [1, 5, 5, 1]})
    tables = []
    for order in ("ABPQ", "BAPQ"):
        wells = pd.DataFrame({"well": [*order], "role": ["injector"] * 2 + ["producer"] * 2})
        field = geoinject.read_field(wells.assign(max_injection=10, max_production=10), arcs)
        table = geoinject.sweep(field, injection=[10, 5], production=10, factors="c")
        tables.append(table.set_index(["injection", "well"]).sort_index()[["rate", "throttle_order", "tied"]])
    pd.testing.assert_frame_equal(*tables)
