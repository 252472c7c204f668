"""The public functions that plan a field of one's own: `solve` and `sweep`."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..extras.advice.confidence import DRAWS
from ..extras.advice.solving import solve_with_checks
from ..extras.advice.sweeps import SWEEP_HEADER
from ..extras.pictures import check_picture_path
from ..model.field import Field
from ..text.decoding import FilePath
from .decks import Plan, Problem, public_plan
from .lazy import pandas
from .request import Total, make_request


def solve(
    field: Field | Problem,
    *,
    injection: Total = None,
    production: Total = None,
    steam: Total = None,
    factors: str | Iterable[str] | None = None,
    method: str | None = None,
    max_injectors: int | None = None,
    time_limit: float | None = None,
    top: int | None = None,
    unmonitored: str | None = None,
    iteration_limit: int | None = None,
    elevation_scale: float | None = None,
    no_response_time: float | None = None,
    title: str | None = None,
    error: float | None = None,
    draws: int = DRAWS,
    seed: int = 0,
) -> Plan:
    """Find the well rates that meet the totals with the lowest breakthrough index.

    The breakthrough index B is the sum, over every pair of an injector and a producer, of the pair's cost
    times the two rates. It ranks plans, and predicts no temperature.

    Parameters
    ----------
    field : Field or Problem
        The wells and the arcs between them, from `read_field`, or a deck's problem, from `read_deck`. A
        problem's own totals, factors, method and settings take the place of the defaults below.
    injection, production : float or str, optional
        The total rates, as numbers in kg/s or as text with a unit, such as ``"720 t/h"``. Each defaults to
        today's total, from the column ``current_injection`` or ``current_production``. The method
        ``"lpal1"`` needs no `production`.
    steam : float or str, optional
        A total of steam to meet in place of `production`, given in the same way, or ``"today"``. It needs
        the column ``steam_fraction`` and the method ``"exact"``.
    factors : str or iterable of str
        The factors whose product is a pair's cost, as a list or with commas between them: ``ti``, ``tp``,
        ``cp``, ``f``, ``qpt``, ``qrt``, ``qp``, ``distance``, ``elevation``, or a column of your own in the
        arcs table. ``"cp^2"`` raises a factor to a power. They must be given, unless `field` is a problem.
    method : str, default "exact"
        The first is ours, and the others are those of Lovekin (1987).

        - ``"exact"`` searches for the lowest B, and proves it. It can also choose the injectors.
        - ``"lpal1"`` chooses the injection rates alone, by a linear program.
        - ``"lpal2"`` chooses all the rates by one linear program, with a linear index of its own.
        - ``"lpal3"`` solves for each side in turn, and ends at a local minimum.
        - ``"qpal"`` finds a local minimum by quadratic programming.
        - ``"incon"`` chooses the injectors, by running ``"qpal"`` on every set of `max_injectors` wells.
    max_injectors : int, optional
        Choose the injectors among the wells whose role is empty: at most this many in all with
        ``"exact"``, and exactly this many with ``"incon"``.
    time_limit : float, optional
        The seconds allowed for the search and the draws together. When they run out, you get the best plan
        so far. The default is 60, but ``"incon"`` itself has no limit unless one is given.
    top : int, default 1
        The number of best sets of injectors to keep in ``plan.configurations``. More than one needs
        ``"exact"`` and `max_injectors`.
    unmonitored : str, default "no-recovery"
        The cost of a pair that no tracer test monitored. Each rule estimates only the factors that the pair
        lacks, and keeps the others, such as its distance.

        - ``"no-recovery"`` is the cost of a pair where no tracer came back, as in the thesis.
        - ``"typical"`` is the mean cost of the monitored pairs.
        - ``"worst"`` is the highest cost of the monitored pairs.
        - ``"distance"`` is the mean cost of the monitored pairs at about the same distance. It needs the
          wells' positions or the pairs' distances, and is a poor guide in fractured rock.
    iteration_limit : int, default 50
        The most linear programs that ``"lpal3"`` may solve.
    elevation_scale : float, default 0.001
        S, per metre, in the elevation factor exp(S H).
    no_response_time : float, default 10000
        The arrival time, in days, of a pair where no tracer came back.
    title : str, optional
        A heading for the plan's listing, deck and picture.
    error : float, optional
        How far off each cost may be, as a fraction such as 0.3. If it is given, the plan is tried under
        random sets of costs, and ``plan.to_dict()["confidence"]`` says how it fared.
    draws : int, default 200
        The number of those sets.
    seed : int, default 0
        The seed of their random numbers.

    Returns
    -------
    Plan
        The rate of every well, with B, the `status` of the search and any `warnings`. Where some pairs are
        unmonitored, ``to_dict()["expected_index"]`` is a better guide than B to what the field will see.
        ``plan.report()`` puts it all into words.

    Raises
    ------
    InputError
        If an argument is not valid, or the field lacks data that the factors or the method need.
    InfeasibleError
        If no rates within the wells' limits meet the totals.
    GeoinjectError
        If the time ran out before any plan was found. It is also the base of the other two.
    KeyboardInterrupt
        After Ctrl-C. Once the search has a plan, the exception's ``plan`` is the best so far.

    See Also
    --------
    sweep : Solve at many totals, or under many sets of factors.

    Examples
    --------
    ``geoinject examples .`` copies out these tables of the Wairakei field.

    >>> import geoinject
    >>> field = geoinject.read_field("wells.csv", "arcs.csv")
    >>> plan = geoinject.solve(field, injection=100, production=550, factors=["ti"])
    >>> plan.status, round(plan.breakthrough_index, 2)
    ('optimal', 2294.67)
    >>> plan.to_frame().query("role == 'injector'").set_index("well").rate.to_dict()
    {'WK-80': 50.0, 'WK-101': 40.0, 'WK-107': 10.0}

    The same field from its deck, which is for LPAL3, with another total and another method:

    >>> geoinject.solve(geoinject.read_deck("legacy_inputs/wairakei.dat"), injection=90, method="qpal").status
    'local'
    """
    settings = {
        "method": method,
        "max_injectors": max_injectors,
        "time_limit": time_limit,
        "top": top,
        "unmonitored": unmonitored,
        "iteration_limit": iteration_limit,
        "elevation_scale": elevation_scale,
        "no_response_time": no_response_time,
        "title": title,
    }
    totals = {"injection": [injection], "production": [production], "steam": [steam]}
    request = make_request(field, totals, None if factors is None else [factors], settings)
    return public_plan(solve_with_checks(request.problem(), error, draws, seed))


def sweep(
    field: Field | Problem,
    *,
    injection: Total | Iterable[Total] = None,
    production: Total | Iterable[Total] = None,
    steam: Total | Iterable[Total] = None,
    factors: str | Iterable[str] | Iterable[Iterable[str]] | None = None,
    method: str | None = None,
    max_injectors: int | None = None,
    time_limit: float | None = None,
    top: int | None = None,
    unmonitored: str | None = None,
    iteration_limit: int | None = None,
    elevation_scale: float | None = None,
    no_response_time: float | None = None,
    title: str | None = None,
    plot: FilePath | None = None,
    progress: Callable[[float, str], None] | None = None,
) -> "pandas.DataFrame":
    """Solve a field at each of several totals, or under each of several sets of factors.

    One of the totals, or `factors`, has several values, and each value is a point of the sweep.
    A point that has no feasible plan is marked, and the sweep goes on.

    Parameters
    ----------
    field : Field or Problem
        The wells and the arcs between them, from `read_field`, or a deck's problem, from `read_deck`. A
        problem's own totals, factors, method and settings take the place of the defaults below.
    injection, production : float, str or iterable of them, optional
        A total rate or several, as numbers in kg/s or as text with a unit, such as ``"720 t/h"``. Each
        defaults to today's total.
    steam : float, str or iterable of them, optional
        A total of steam or several, to meet in place of `production`, as for `solve`.
    factors : str, iterable of str, or iterable of those
        One set of factors, as for `solve`, or several sets as a list of lists: ``[["ti"], ["ti", "f"]]``.
    method : str, default "exact"
        ``"exact"``, which proves the lowest B, or one of the thesis's ``"lpal1"``, ``"lpal2"``,
        ``"lpal3"``, ``"qpal"`` and ``"incon"``. `solve` describes them.
    max_injectors : int, optional
        Choose up to this many injectors at each point, with ``"exact"`` or ``"incon"``.
    time_limit : float, optional
        The seconds allowed for each point. The default is 60 for ``"exact"``, and no limit for ``"incon"``.
    top : int, default 1
        As for `solve`, though the table holds only the best plan of each point.
    unmonitored : str, default "no-recovery"
        The cost of a pair that no tracer test monitored: ``"no-recovery"``, ``"typical"``, ``"worst"``
        or ``"distance"``. `solve` describes them.
    iteration_limit : int, default 50
        The most linear programs that ``"lpal3"`` may solve.
    elevation_scale : float, default 0.001
        S, per metre, in the elevation factor exp(S H).
    no_response_time : float, default 10000
        The arrival time, in days, of a pair where no tracer came back.
    title : str, optional
        A heading for the chart.
    plot : str or path, optional
        Also draw a chart, in a file whose name ends in .png, .svg or .pdf.
    progress : callable, optional
        It is called now and then with the fraction done, and a few words on the state of the work.

    Returns
    -------
    pandas.DataFrame
        A row for each well at each point, with the totals, the well's ``rate`` and ``state``, and the
        plan's ``breakthrough_index`` and ``status``. An infeasible point has one row, whose ``status`` is
        ``"infeasible"`` and whose ``note`` says why.

    Raises
    ------
    InputError
        If an argument is not valid, if more than one of them has several values, or if the field lacks
        data that the factors or the method need.
    GeoinjectError
        If the time for a point ran out before any plan was found.
    KeyboardInterrupt
        After Ctrl-C. The exception's ``table`` holds the points that were done.

    See Also
    --------
    solve : Solve at one point, with more advice.

    Examples
    --------
    ``geoinject examples .`` copies out these tables of the Wairakei field.

    >>> import geoinject
    >>> field = geoinject.read_field("wells.csv", "arcs.csv")
    >>> table = geoinject.sweep(field, injection=[140, 100, 70], production=550, factors=["ti"])
    >>> table.query("well == 'WK-107'").set_index("injection").state.to_dict()
    {140.0: 'full', 100.0: 'throttled', 70.0: 'shut'}
    """
    settings = {
        "method": method,
        "max_injectors": max_injectors,
        "time_limit": time_limit,
        "top": top,
        "unmonitored": unmonitored,
        "iteration_limit": iteration_limit,
        "elevation_scale": elevation_scale,
        "no_response_time": no_response_time,
        "title": title,
    }
    totals = {"injection": _as_list(injection), "production": _as_list(production), "steam": _as_list(steam)}
    factor_sets = None if factors is None else _as_list(factors)
    if (
        factor_sets is not None
        and not isinstance(factors, str)
        and all(isinstance(item, str) for item in factor_sets)
    ):
        factor_sets = [factor_sets]  # A list of names is one set.
    check_picture_path(plot)
    result = make_request(field, totals, factor_sets, settings).sweep(progress)
    table = pandas.DataFrame(result.rows(), columns=list(SWEEP_HEADER))
    table = table.astype({"throttle_order": "Int64", "steam": float, "brine": float})
    if result.interrupt:
        result.interrupt.table = table  # type: ignore[attr-defined]
        raise result.interrupt
    if plot is not None:
        from ..extras.pictures.sweep_picture import draw_sweep

        draw_sweep(result, plot)
    return table


def _as_list(given: Any) -> list[Any]:
    """The items of an iterable, or a list of one value. A text is one value."""
    return list(given) if np.iterable(given) and not isinstance(given, str) else [given]
