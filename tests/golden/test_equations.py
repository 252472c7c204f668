"""The checks against the equations: sound runs pass them, and a broken core does not."""

import runpy
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import geoinject
from geoinject._fortran import core
from geoinject.golden.equation_checks import SUBJECTS, check_run
from support import DECKS, ROOT, command, deck_plan, field_of, random_costs

MUTATE = runpy.run_path(ROOT / "scripts" / "mutate.py")
A_MILLIONTH = 1 + 1e-6


def failing(plan):
    return {check.subject for check in check_run("", plan.problem, plan) if check.fault}


def with_rates(plan, rates):
    """The plan with other rates, and with the B and the coefficients that go with them."""
    vector = np.array([rates.get(well.well, well.rate) for well in plan.wells], dtype=float)
    costs = plan.network.coefficients(vector)
    wells = [well._replace(rate=r, cost=c) for well, r, c in zip(plan.wells, vector, costs, strict=True)]
    return replace(plan, wells=tuple(wells), breakthrough_index=plan.network.index(vector))


def test_they_are_counted_apart_from_the_cells():
    data = geoinject.verify().to_dict()
    assert data["checks"] == sum(len(case["cells"]) for case in data["cases"]) == 1433
    assert data["equations"]["checks"] == len(SUBJECTS) * data["equations"]["runs"] > 5 * 75
    assert (data["ok"], data["equations"]["failures"]) == (True, [])


def test_they_never_call_the_core(monkeypatch):
    plans = [geoinject.read_deck(path).solve() for path in sorted(DECKS.iterdir())]
    for name in dir(core):
        if not name.startswith("_"):
            monkeypatch.delattr(core, name)
    assert not set().union(*map(failing, plans))


@pytest.mark.parametrize("method", ["lpal1", "lpal2", "lpal3", "qpal", "exact", "incon"])
def test_sound_runs_pass_on_fields_that_hurt(method):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        roles = [""] * 6 if method == "incon" else ["injector"] * 3 + ["producer"] * 3
        cost = random_costs(rng, (6, 6)) * (1 + 10.0 ** rng.integers(-17, -7) * rng.random((6, 6)))
        hi = [rng.integers(1, 9, (2, 6)) * 10.0, 10 ** rng.uniform(-3, 6, (2, 6))][seed % 2]
        shares = rng.choice([0.2, 0.5, 1], 2)
        settings = {"injection": hi[0, :3].sum() * shares[0], "production": hi[1, 3:].sum() * shares[1]}
        settings |= {"lpal1": {"production": None}, "incon": {"max_injectors": 3}}.get(method, {})
        field = field_of(cost, roles, hi, hi / 100 if method in ("lpal2", "exact") else None)
        assert not failing(geoinject.solve(field, factors="c", method=method, **settings)), seed


@pytest.mark.parametrize("rule", ["typical", "worst", "distance"])
@pytest.mark.parametrize("factors", ["ti", "cp,f^0.5,qpt,qrt,distance^-1,elevation^2"])
def test_sound_runs_pass_with_filled_costs_and_powers(rule, factors):
    field = geoinject.read_deck(DECKS / "wairakei.dat").field
    if rule == "distance":
        field = geoinject.read_field(ROOT / "examples" / "wells.csv", ROOT / "examples" / "arcs.csv")
    assert not failing(
        geoinject.solve(field, injection=90, production=500, factors=factors, unmonitored=rule)
    )


@pytest.mark.parametrize("deck", ["hypothetical_lpal1", "table25", "wairakei", "table26_q90_qpal", "table31"])
def test_an_error_of_a_millionth_fails(deck):
    plan = deck_plan(deck)
    assert failing(replace(plan, breakthrough_index=plan.breakthrough_index * A_MILLIONTH)) >= {"B"}
    cost = plan.network.cost.copy()
    cost[0, 1] *= A_MILLIONTH
    assert failing(replace(plan, network=replace(plan.network, cost=cost))) == {"arc costs"}
    for k, well in enumerate(plan.wells):
        if well.state in ("full", "throttled"):
            for name, subject in (("rate", "feasibility"), ("cost", "coefficients")):
                wrong = well._replace(**{name: getattr(well, name) * A_MILLIONTH})
                assert subject in failing(replace(plan, wells=(*plan.wells[:k], wrong, *plan.wells[k + 1 :])))


@pytest.mark.parametrize(
    "part", ["coefficients", "phase1", "scale", "phase1_objective", "phase1_index", "phase2_index"]
)
def test_each_figure_of_each_iteration_is_checked(part):
    plan = deck_plan("hypothetical_lpal3")
    for k, step in enumerate(plan.steps):
        wrong = step._replace(**{part: getattr(step, part) * A_MILLIONTH})
        assert failing(replace(plan, steps=(*plan.steps[:k], wrong, *plan.steps[k + 1 :])))


def test_a_plan_must_be_as_good_as_it_is_called():
    plan = deck_plan("table26_q100_qpal")
    assert failing(with_rates(plan, {"WK-107": 10.0001, "WK-80": 49.9999})) == {"optimality"}
    assert failing(replace(plan, status="optimal")) == {"optimality"}
    assert failing(replace(deck_plan("table27_q400_qpal"), unique=True)) == {"optimality"}
    assert failing(replace(deck_plan("wairakei"), unique=False)) == {"optimality"}
    assert failing(replace(deck_plan("wairakei"), status="limit")) == {"optimality"}


def test_a_saddle_point_is_no_minimum():
    field = field_of(
        np.tile(np.eye(2), (2, 2)) + 1, ["injector"] * 2 + ["producer"] * 2, np.full((2, 4), 10.0)
    )
    plan = geoinject.solve(field, injection=10, production=10, factors="c", method="qpal")
    assert not failing(plan)
    assert failing(replace(with_rates(plan, dict.fromkeys("0123", 5)), unique=False)) == {"optimality"}


@pytest.mark.parametrize("weights", [1.001, [1, 0, 1]], ids=["0.1% too high", "none for one producer"])
def test_verify_fails_if_lpal1_is_handed_wrong_costs(monkeypatch, weights):
    sound = core.lpal1
    monkeypatch.setattr(core, "lpal1", lambda cost, *rest: sound(cost * np.array(weights), *rest))
    report = geoinject.verify("figure8")
    assert (report.ok, report.to_dict()["failed"]) == (False, 0)
    assert "against the equations: <package>/legacy_inputs/hypothetical_lpal1.dat: a coeff" in repr(report)
    result = command("verify", "figure8")
    assert result.exit_code == 1
    assert result.stdout.startswith("FAILED: 2 of 5 checks against the equations failed.")


def test_the_mutation_test_has_faults_of_every_kind_in_every_part():
    faults = MUTATE["picked_faults"](2)
    assert {fault.kind for fault in faults} == {"sign", "index", "constant", "dropped term"}
    assert {fault.file for fault in faults} >= {"fortran/programs/geom.f", "fortran/standins/zx0lp.f"}
    assert len(faults) > 100


@pytest.mark.skipif(
    not shutil.which("gfortran") or subprocess.call([sys.executable, "-c", "import mesonbuild, ninja"]),
    reason="it needs gfortran, meson and ninja",
)
def test_a_sample_of_faults_in_the_fortran_that_no_printed_value_shows(tmp_path):
    faulty = MUTATE["Core"](tmp_path)
    for file, old, new in [
        ("arcost", "COST(K)*VALUE(K)**POWER", "COST(K)*VALUE(K)**POWER*1.000001D0"),
        ("geom", "  DIST(I,J) = SQRT(", "DIST(I,J)=SQRT(1+"),
        ("lpal1", "DO 20 J = 1, NP", "DO 20 J = 1, NP - 1"),
        ("qpal", "B = VDOT(NI, CVEC, RATE)", "B = VDOT(NI, CVEC, RATE)*1.000001D0"),
    ]:
        path = f"fortran/programs/{file}.f"
        lines = (ROOT / path).read_text("ascii").splitlines()
        [number] = [number for number, line in enumerate(lines, 1) if old in line]
        fault = MUTATE["Fault"](path, number, "", lines[number - 1].replace(old, new))
        assert faulty.outcome(fault) == MUTATE["CAUGHT"], fault
