"""A factor may be typed as a listing or the thesis prints it."""

import pytest

import geoinject
from geoinject.legacy.replies import factors_as_typed, read_factors
from geoinject.model.factors import FACTORS, Term, factor_hint, parse_factors
from support import ARCS, SOLVE, WELLS, command

PRINTED = {
    "ti": ["1/ti", "1/t_i", "t_i", "1/Ti", "1/tᵢ"],
    "cp": ["Cp", "C_p"],
    "qpt": ["1/qpt", "1/q_{pt}", "q_pt"],
    "distance": ["1/L^2", "1/L²", "L", "L^2", "1/L2"],
    "elevation": ["e^SH", "e^{SH}", "exp(SH)", "exp(S H)", "H", "eSH"],
    "ti^2": ["(1/ti)^2", "1/ti^2"],
    "distance^0.5": ["(1/L^2)^0.5"],
    "elevation^-1": ["(e^SH)^-1"],
    "ti,cp,f": ["1/ti, Cp, & f"],
}


@pytest.mark.parametrize(("ours", "printed"), [(k, form) for k, forms in PRINTED.items() for form in forms])
def test_a_printed_form_means_its_factor(ours, printed):
    assert parse_factors(printed) == read_factors(printed) == parse_factors(ours)


@pytest.mark.parametrize("power", [1, 2, -0.5])
def test_what_a_listing_prints_reads_back(power):
    terms = tuple(Term(name, power) for name in FACTORS)
    printed = ", ".join(term.formula for term in terms)
    assert parse_factors(printed) == read_factors(printed) == terms
    assert parse_factors(Term("risk", power).formula) == (Term("risk", power),)


def test_the_command_and_python_give_the_same_plan_for_either_spelling():
    assert (
        command(*SOLVE[:-1], "1/ti, 1/L^2, e^SH").stdout
        == command(*SOLVE[:-1], "ti,distance,elevation").stdout
    )
    plan = geoinject.solve(geoinject.read_field(WELLS, ARCS), injection=100, production=550, factors="1/ti")
    assert round(plan.breakthrough_index, 2) == 2294.67


@pytest.mark.parametrize("name", ["1/ti", "l", "h", "t_i"])
def test_a_column_of_that_very_name_comes_first(name):
    terms = (Term(name, 2),)
    assert parse_factors(f"{name}^2", [name]) == read_factors(factors_as_typed(terms)) == terms


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("ti 1/ti", "listed twice"),
        ("1/L", r"distance\^0.5"),
        ("L^4", r"distance\^0.5"),
        ("1/L^4", r"distance\^0.5"),
        ("1/cp", r"write cp\^-1"),
    ],
)
def test_a_form_that_is_not_printed_is_not_guessed(typed, why):
    with pytest.raises(geoinject.InputError, match=why):
        read_factors(typed)


@pytest.mark.parametrize(
    ("arrives", "meant"), [("cp2", "cp^2"), ("ti-0.5", "ti^-0.5"), ("(1/ti)2", "ti^2"), ("risk3", "risk^3")]
)
def test_a_caret_that_cmd_dropped_is_recognised(arrives, meant):
    [term] = parse_factors(arrives)
    assert f'"{meant}"? Keep the quotes' in factor_hint(term.name, ["risk"])
