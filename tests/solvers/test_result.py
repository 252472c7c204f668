"""The docstring of the solvers' result. tests/api/test_docstrings.py checks those of the solvers."""

import doctest
import re
import typing

from geoinject.solvers import Result


def test_the_example_runs():
    example = doctest.DocTestParser().get_doctest(Result.__doc__, {}, "Result", None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted > 0 and outcome.failed == 0


def test_each_attribute_has_a_type_and_a_description():
    described = re.findall(r"^ *(\w+) : ", Result.__doc__, re.MULTILINE)
    assert described == list(typing.get_type_hints(Result))
