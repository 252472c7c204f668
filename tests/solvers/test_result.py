"""The solvers' docstrings describe every argument, and their examples run."""

import doctest
import typing

import pytest

from geoinject import solvers


def test_the_examples_run():
    failed, attempted = doctest.testmod(solvers)
    assert failed == 0 and attempted > 0


@pytest.mark.parametrize("name", solvers.__all__)
def test_each_argument_has_a_type_and_a_description(name):
    public = getattr(solvers, name)
    headings = [line.split(" : ")[0].strip() for line in public.__doc__.splitlines() if " : " in line]
    assert set(", ".join(headings).split(", ")) == set(typing.get_type_hints(public)) - {"return"}
