"""The listings have the order and the contents that Sections 3.3 and 4.2 of the thesis describe."""

import numpy as np
import pytest

import geoinject
from support import deck_plan, field_of

PHASES = ["Phase I  Phase II", "Phase I objective", "B after Phase I,", "B after Phase II,"]
LPAL1 = [
    "Arc costs",
    "Coefficient",
    "Scaling factor",
    "Sum of the production rates",
    "Required total injection",
]


def assert_in_order(text, parts):
    for part in parts:
        _, found, text = text.partition(part)
        assert found, f"{part!r} is missing or out of order"


@pytest.mark.parametrize(
    ("method", "parts"),
    [
        ("lpal1", ["Injectors", "Weighting factors", *LPAL1, *PHASES]),
        ("lpal2", ["Arc costs", "Coefficient", "Coefficient", "Required total production", *PHASES]),
        (
            "lpal3",
            ["iterations", "ITERATION 1", *LPAL1, *PHASES, "ITERATION 2", "ITERATION 3", *LPAL1, *PHASES],
        ),
        ("qpal", ["Arc costs", "Required total injection", "RESULT", "optimal QP solution"]),
        ("incon", ["number of injectors", "Required total", "Weighting factors", "Arc costs", "RESULT"]),
    ],
)
def test_the_order(method, parts):
    text = deck_plan(f"hypothetical_{method}").listing()
    assert_in_order(text, parts)
    assert text.splitlines()[-1].startswith("Fieldwide breakthrough index B")


def test_the_production_rates_of_lpal1_are_not_among_its_results():
    inputs, results = deck_plan("hypothetical_lpal1").listing().split("RESULT")
    assert ["3", "70"] in map(str.split, inputs.splitlines())
    assert "Producer" not in results


@pytest.mark.parametrize(("cost", "scaled"), [(1.0, False), (1e-9, True), (0.001, False)])
def test_a_scaling_factor_is_printed_only_if_it_is_applied(cost, scaled):
    field = field_of(np.full((2, 2), cost), ["injector", "producer"], np.full((2, 2), 10))
    text = geoinject.solve(field, injection=5, factors="c", method="lpal1").listing()
    assert ("Scaling factor" in text) == scaled
    assert (f"{cost:.4E}" in text.partition("Coefficient")[2]) != scaled


def test_tied_sets_are_counted_only_if_there_are_several():
    assert "Sets tied" not in deck_plan("hypothetical_incon").listing()
    field = field_of(np.ones((3, 3)), [""] * 3, np.full((2, 3), 10))
    plan = geoinject.solve(field, injection=5, production=5, factors="c", method="incon", max_injectors=1)
    assert ["Sets", "tied", "3"] in map(str.split, plan.listing().splitlines())
    assert plan.listing().count("Configuration") == 3


def test_a_listing_says_what_is_assumed_and_what_is_not_proven():
    lines = [line.split() for line in deck_plan("table26_q100_qpal").listing().splitlines()]
    assert ["Pairs", "that", "were", "not", "monitored", "24"] in lines  # 57 pairs, less the 33 of Table 16.
    assert ["Status", "local:"] in [line[:2] for line in lines]
    assert "monitored" not in deck_plan("hypothetical_lpal1").listing()
