"""The public `Problem` and `Plan`, and the reading and writing of decks.

The two classes add to the plain data of `model/` the methods that need the other parts of the package.
"""

import os
from dataclasses import fields
from typing import Any

from .. import methods
from ..errors import InputError
from ..legacy import deck
from ..legacy.listing import listing
from ..legacy.saving import deck_text
from ..model import plan as plan_data
from ..model import problem as problem_data
from ..text.decoding import FilePath
from ..text.files import check_outputs, write_text
from .lazy import matplotlib_figure, pandas

_MOST_ROWS_SHOWN = 60  # In a notebook.


class Problem(problem_data.Problem):
    """What a deck holds: a field, a method, the weighting factors and the totals.

    Get one from `read_deck`, or as the `problem` of a `Plan`. The constructor is internal.

    Attributes
    ----------
    field : Field
        The wells and the arcs.
    method : str
        One of "lpal1", "lpal2", "lpal3", "qpal", "incon" and "exact".
    injection : float
        The total injection, in kg/s.
    production : float or None
        The total production, in kg/s. LPAL1 needs none, and a total of steam takes its place.
    title : str
        The heading of the listing.

    Examples
    --------
    >>> import geoinject
    >>> geoinject.read_deck("legacy_inputs/wairakei.dat")
    <Problem for lpal3: 22 wells, inject 100 kg/s, produce 550 kg/s, factors ti>
    """

    def solve(self) -> "Plan":
        """Run the problem's own method, as the command `geoinject run` does.

        Returns
        -------
        Plan
            The rate of every well, and what is known of the plan's quality.

        Raises
        ------
        InputError
            If the field lacks a value that the method or a factor needs.
        InfeasibleError
            If no plan can meet the totals.
        KeyboardInterrupt
            After Ctrl-C in a search. Its `plan` is the best so far, once there is one.

        Examples
        --------
        >>> import geoinject
        >>> geoinject.read_deck("legacy_inputs/wairakei.dat").solve()
        <Plan by lpal3: B = 2294.67, local>
        """
        return public_plan(methods.run(self))


class Plan(plan_data.Plan):
    """The rate of every well, and what is known of the plan's quality.

    Get one from `solve`, or from `Problem.solve`. The constructor is internal. In a notebook, a plan shows
    as its table.

    Attributes
    ----------
    breakthrough_index : float
        B, the index that the plan minimises. It is not scaled.
    status : str
        "optimal" if it is proven that no plan has a lower B, "local" if the method cannot tell, or "limit"
        if the run stopped early and this is its best plan so far.
    unique : bool or None
        False if another plan has the same B, or None if that was not assessed.
    lower_bound : float or None
        No plan has a smaller B than this. None if the method gives no bound.
    gap : float or None
        The most that a better plan could save, as a fraction of B.
    unmonitored_share : float
        The fraction of the flow that runs between pairs of wells that were never monitored.
    warnings : tuple of str
        What is doubtful in the data or in the plan.
    problem : Problem
        What was solved.

    Examples
    --------
    >>> import geoinject
    >>> plan = geoinject.read_deck("legacy_inputs/wairakei.dat").solve()
    >>> round(plan.breakthrough_index), plan.status, plan.unique
    (2295, 'local', True)
    """

    problem: Problem

    def to_dict(self) -> dict[str, Any]:
        """The plan as plain data.

        Returns
        -------
        dict
            What `--format json` prints. docs/reference.md lists the keys.

        Examples
        --------
        >>> import geoinject
        >>> plan = geoinject.read_deck("legacy_inputs/wairakei.dat").solve()
        >>> plan.to_dict()["iterations"]
        3
        """
        return super().to_dict()

    def to_frame(self) -> "pandas.DataFrame":
        """The plan as a table.

        Returns
        -------
        pandas.DataFrame
            A row for each well, with the columns `well`, `role`, `rate`, `max_rate` and `cost_coefficient`.
            Rates are in kg/s.

        Examples
        --------
        >>> import geoinject
        >>> table = geoinject.read_deck("legacy_inputs/wairakei.dat").solve().to_frame()
        >>> float(table.set_index("well").rate["WK-107"])
        10.0
        """
        frame = pandas.DataFrame([well.to_dict() for well in self.wells])
        return frame.astype({"rate": float, "max_rate": float, "cost_coefficient": float})

    def listing(self) -> str:
        """The listing of the run, in the style of the 1987 programs.

        Returns
        -------
        str
            The text that `geoinject run` prints.

        Examples
        --------
        >>> import geoinject
        >>> plan = geoinject.read_deck("legacy_inputs/wairakei.dat").solve()
        >>> plan.listing().splitlines()[0]
        'LPAL3: alternating linear programs'
        """
        return listing(self)

    def report(self, rate_unit: str = "kg/s") -> str:
        """The plan in words: what it gains, what to change, and how sure that is.

        Parameters
        ----------
        rate_unit : str, default "kg/s"
            The unit in which rates are shown, such as "t/h".

        Returns
        -------
        str
            The text that `geoinject solve` prints.

        Raises
        ------
        InputError
            If the unit is not one of rate.

        Examples
        --------
        >>> import geoinject
        >>> plan = geoinject.read_deck("legacy_inputs/wairakei.dat").solve()
        >>> "throttle WK-107 to 36 t/h" in plan.report("t/h")
        True
        """
        from ..extras.advice.plan_report import plan_report
        from ..extras.advice.presentation import RateUnit

        return plan_report(self, RateUnit.named(rate_unit))

    def plot(self, path: FilePath | None = None) -> "matplotlib_figure.Figure":
        """Draw the plan as a map, or as a chart of rates if the wells have no positions.

        Parameters
        ----------
        path : str or path, optional
            A .png, .svg or .pdf file to save the picture in. Without it, nothing is saved.

        Returns
        -------
        matplotlib.figure.Figure
            The picture.

        Raises
        ------
        InputError
            If the path has another suffix, or cannot be written.

        Examples
        --------
        >>> import geoinject
        >>> figure = geoinject.read_deck("legacy_inputs/wairakei.dat").solve().plot()
        >>> figure.savefig("wairakei.png")
        """
        from ..extras.pictures.plan_picture import draw_plan

        return draw_plan(self, path)

    def _repr_html_(self) -> str:
        """How a notebook shows the plan. pandas escapes the names of the wells."""
        from html import escape

        lines = [repr(self).strip("<>"), *(f"Warning: {warning}" for warning in self.warnings)]
        paragraphs = "".join(f"<p>{escape(line)}</p>" for line in lines)
        return paragraphs + self.to_frame().to_html(index=False, na_rep="", max_rows=_MOST_ROWS_SHOWN)


def public_plan(result: plan_data.Plan) -> Plan:
    """A method's result as the public class. If Ctrl-C cut its search short, that is raised."""
    plan = Plan(**_attributes(result))
    plan.raise_if_interrupted()
    return plan


def read_deck(path: FilePath) -> Problem:
    """Read an input deck.

    Parameters
    ----------
    path : str or path
        The deck. docs/decks.md describes its format.

    Returns
    -------
    Problem
        What the deck holds. Its method `solve` gives the plan.

    Raises
    ------
    InputError
        If the file cannot be read or is not a valid deck. The message gives the line of each fault.

    Examples
    --------
    >>> import geoinject
    >>> problem = geoinject.read_deck("legacy_inputs/wairakei.dat")
    >>> problem.method, problem.injection
    ('lpal3', 100.0)
    """
    return Problem(**_attributes(deck.read_deck(path)))


def write_deck(problem_or_plan: Problem | Plan, path: FilePath) -> None:
    """Write a problem as an input deck, as the option `--save-deck` does.

    Parameters
    ----------
    problem_or_plan : Problem or Plan
        The problem. Given a plan, the deck holds the problem that it solves.
    path : str or path
        The file to write. It is written whole or not at all.

    Raises
    ------
    InputError
        If the first argument is neither a problem nor a plan, or the file cannot be written.

    Examples
    --------
    >>> import geoinject
    >>> field = geoinject.read_field("wells.csv", "arcs.csv")
    >>> plan = geoinject.solve(field, injection=100, production=550, factors="ti", method="qpal")
    >>> geoinject.write_deck(plan, "mine.dat")
    >>> geoinject.read_deck("mine.dat").solve()
    <Plan by qpal: B = 2294.67, local>
    """
    problem = problem_or_plan.problem if isinstance(problem_or_plan, Plan) else problem_or_plan
    if not isinstance(problem, Problem):
        raise InputError(f"a deck is written from a Problem or a Plan, not from a {type(problem).__name__}")
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, but got a {type(path).__name__}")
    check_outputs([path])
    write_text(path, deck_text(problem))


def _attributes(data: Any) -> dict[str, Any]:
    """The fields of a dataclass. Unlike `dataclasses.asdict`, it copies none of them."""
    return {field.name: getattr(data, field.name) for field in fields(data)}
