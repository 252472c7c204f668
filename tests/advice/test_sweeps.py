"""Sweeps, against the thesis and against single solves."""

import io

import pandas as pd
import pytest

import geoinject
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
        (("--factors", "nope"), 1, "unknown factor"),
    ],
)
def test_refusals(arguments, status, message):
    result = command("sweep", WELLS, ARCS, *TOTALS, "--factors", "ti", *arguments)
    assert (result.exit_code, message in result.stderr) == (status, True)
