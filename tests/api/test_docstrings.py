"""Every public function and class has a numpydoc docstring that is complete, and whose examples run."""

import doctest
import inspect
import re
import typing

import pytest

import geoinject
from geoinject import solvers
from geoinject.api.regression import VerifyReport
from support import command


def public_objects():
    objects = [getattr(geoinject, name) for name in geoinject.__all__ if name != "__version__"]
    objects += [solvers.solve_lp, solvers.solve_qp, VerifyReport]
    for cls in (geoinject.Problem, geoinject.Plan, VerifyReport):
        objects += [member for name, member in vars(cls).items() if callable(member) and name[0] != "_"]
    return objects


OBJECTS = public_objects()
FUNCTIONS = [item for item in OBJECTS if inspect.isfunction(item)]


def section(item, heading):
    """The text under a heading, up to the next one."""
    found = re.search(
        rf"^{heading}\n-+\n(.*?)(?=^[\w ]+\n-+$|\Z)", inspect.getdoc(item), re.MULTILINE | re.DOTALL
    )
    return found[1] if found else ""


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("item", OBJECTS, ids=lambda item: item.__qualname__)
def test_the_example_runs(item, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command("examples", ".")
    test = doctest.DocTestParser().get_doctest(section(item, "Examples"), {}, item.__qualname__, None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert result.attempted > 0
    assert result.failed == 0


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda item: item.__qualname__)
def test_every_parameter_has_a_description_and_a_type(function):
    parameters = [name for name in inspect.signature(function).parameters if name != "self"]
    headings = re.findall(r"^([\w, ]+?) : ", section(function, "Parameters"), re.MULTILINE)
    assert sorted(name for heading in headings for name in heading.split(", ")) == sorted(parameters)
    hints = typing.get_type_hints(function)
    assert set(hints) == {*parameters, "return"}
    assert bool(section(function, "Returns")) == (hints["return"] is not type(None))


@pytest.mark.parametrize("cls", [geoinject.Field, geoinject.Problem, geoinject.Plan])
def test_the_hints_of_a_class_resolve(cls):
    assert typing.get_type_hints(cls)
