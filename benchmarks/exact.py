"""The exact method beside SCIP, as a Markdown table. Both are timed by the CPU time that they use.

The whole takes about 15 minutes on one core. Run it with --help to see how to choose a part.
"""

import argparse
import math
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from pyscipopt import Model, quicksum

import fields
import geoinject
from fields import DECKS, cpu_seconds
from geoinject import Problem
from geoinject.model.network import build_network

SCIP_LIMIT = 25.0


class Row(NamedTuple):
    name: str
    make: Callable[[int], Problem]
    seeds: int
    scip_seeds: int
    """SCIP is run on the first few."""
    limit: float = 60.0


def wairakei(deck: str, seed: int) -> Problem:
    return replace(geoinject.read_deck(DECKS / deck), method="exact")


ROWS = [
    Row("Wairakei, 3 of 22, by elevation", partial(wairakei, "table30.dat"), 1, 1),
    Row("Wairakei, 3 of 22, by distance", partial(wairakei, "table31.dat"), 1, 1),
    Row("local, 70 x 350", partial(fields.local, 70, 350), 3, 3),
    Row("local, 400 x 1,600", partial(fields.local, 400, 1600), 3, 1),
    Row("typical, 30 x 100", partial(fields.partly_tested, "typical", 30, 100), 6, 6),
    Row("worst, 30 x 100", partial(fields.partly_tested, "worst", 30, 100), 6, 6),
    Row("typical, 70 x 350", partial(fields.partly_tested, "typical", 70, 350), 6, 6),
    Row("worst, 70 x 350", partial(fields.partly_tested, "worst", 70, 350), 6, 6),
    Row("typical, 400 x 1,600", partial(fields.partly_tested, "typical", 400, 1600), 6, 1),
    Row("worst, 400 x 1,600", partial(fields.partly_tested, "worst", 400, 1600), 6, 1),
    Row("by distance, 70 x 350", partial(fields.partly_tested, "distance", 70, 350), 6, 1),
    Row(
        "by distance, 70 x 350, far pairs too",
        partial(fields.partly_tested, "distance", 70, 350, scatter=1),
        6,
        0,
        10,
    ),
    Row("typical, 20 of 120", partial(fields.partly_tested_configuration, 20, 120), 6, 3, 20),
    Row("1/L^2, 70 x 350", partial(fields.inverse_square, 70, 350), 3, 0),
    Row("tracer-like, 15 x 50", partial(fields.tracer_like, 15, 50), 3, 3),
    Row("tracer-like, 20 x 60", partial(fields.tracer_like, 20, 60), 3, 2),
    Row("tracer-like, 30 x 100", partial(fields.tracer_like, 30, 100), 3, 1),
    Row("tracer-like, 40 x 130", partial(fields.tracer_like, 40, 130), 3, 0, 40),
    Row("tracer-like, 50 x 200", partial(fields.tracer_like, 50, 200), 1, 0, 40),
    Row("distance-like, 5 of 40", partial(fields.distance_like, 5, 40), 3, 3),
    Row("distance-like, 6 of 60", partial(fields.distance_like, 6, 60), 3, 1),
    Row("distance-like, 8 of 100", partial(fields.distance_like, 8, 100), 3, 1),
    Row("distance-like, 8 of 100, with minimums", partial(fields.distance_like, 8, 100, least=0.3), 3, 0, 50),
    Row("tracer-like, 10 of 100", partial(fields.tracer_configuration, 10, 100), 2, 0, 50),
]


def filled(costs: list[float], room: list[float], total: float, dearest: bool) -> float:
    """The lowest, or highest, cost at which the producers can take the total."""
    result = 0.0
    for cost, most in sorted(zip(costs, room, strict=True), reverse=dearest):
        result, total = result + cost * min(most, total), total - min(most, total)
    return result


def scip(problem: Problem, by_injector: bool, limit: float) -> tuple[float, float]:
    """SCIP's time to a proof, or infinity, and its best B. Building the model is not timed.

    The model has a product for each injector, or for each arc. The cost that most arcs share, or else the
    lowest, is taken out as a constant.
    """
    network = build_network(problem)
    m, hi, total = network.m, network.hi.tolist(), float(network.totals[1])
    costs = network.cost[network.is_arc]
    shared = costs.min() if problem.unmonitored == "no-recovery" else np.median(costs)
    rest = np.where(network.is_arc, network.cost - shared, 0)
    scale = 1 / np.abs(rest[rest != 0]).mean()  # SCIP's tolerances are absolute.
    cost = (rest * scale).tolist()
    model = Model()
    model.hideOutput()
    model.setParam("timing/clocktype", 1)  # CPU time.
    model.setParam("limits/time", limit)
    rates = [model.addVar(ub=most) for most in hi]
    r, p = rates[:m], rates[m:]
    model.addCons(quicksum(r) == problem.injection)
    model.addCons(quicksum(p) == total)
    if problem.max_injectors:
        injects = [model.addVar(vtype="B") for _ in r]
        model.addCons(quicksum(injects) <= problem.max_injectors)
        for i, y in enumerate(injects):
            model.addCons(r[i] <= hi[i] * y)
            model.addCons(p[i] <= hi[m + i] * (1 - y))
    sums = [quicksum(c * rate for c, rate in zip(row, p, strict=True) if c) for row in cost]
    if by_injector:
        summed = [
            model.addVar(lb=filled(row, hi[m:], total, False), ub=filled(row, hi[m:], total, True))
            for row in cost
        ]
        for variable, terms in zip(summed, sums, strict=True):
            model.addCons(variable == terms)
        sums = summed
    index = model.addVar(lb=0 if rest.min() >= 0 else None)
    model.addCons(index >= quicksum(rate * terms for rate, terms in zip(r, sums, strict=True)))
    model.setObjective(index)
    taken = cpu_seconds(model.optimize, 1)
    best = model.getPrimalbound() / scale + shared * network.totals.prod()
    return taken if model.getStatus() == "optimal" else math.inf, best


def scip_at_best(problem: Problem, index: float) -> float:
    """SCIP's time on the better of its models. Stops the benchmark if SCIP contradicts the proven `index`."""
    by_injector = problem.max_injectors is not None  # The likelier winner goes first, and limits the other.
    first = scip(problem, by_injector, SCIP_LIMIT)
    taken, best = min(first, scip(problem, not by_injector, min(first[0], SCIP_LIMIT)))
    excess = best / index - 1
    if excess < -1e-4 or (taken < math.inf and excess > 1e-4):
        sys.exit(f"SCIP's B is {best}, and ours is {index}")
    return taken


def span(values: list[float], unit: str = "") -> str:
    ends = [f"{value:,.0f}" if value >= 100 else f"{value:.2g}" for value in (min(values), max(values))]
    return "-".join(dict.fromkeys(ends)) + unit


def times(values: list[float]) -> str:
    return span(values, " s") if max(values) >= 1 else span([1000 * value for value in values], " ms")


def measured(row: Row) -> list[str]:
    """The cells of one row."""
    ours, gaps, nodes, theirs, ratios = [], [], [], [], []
    for seed in range(row.seeds):
        problem = replace(row.make(seed), time_limit=row.limit)
        start = time.thread_time()
        plan = problem.solve()
        taken = time.thread_time() - start
        nodes.append(float(plan.counts["nodes"]))
        if plan.status != "optimal":
            gaps.append(100 * (plan.gap or 0))
            continue
        ours.append(cpu_seconds(problem.solve) if taken < 1 else taken)
        if seed < row.scip_seeds:
            theirs.append(scip_at_best(problem, plan.breakthrough_index))
            ratios.append(min(theirs[-1], SCIP_LIMIT) / ours[-1])
    proven = [taken for taken in theirs if taken < math.inf]
    exact = [times(ours)] if ours else []
    exact += [f"{len(gaps)} with a gap of {span(gaps, '%')} after {row.limit:g} s"] if gaps else []
    peer = [times(proven)] if proven else []
    peer += [f"{theirs.count(math.inf)} unproven after {SCIP_LIMIT:g} s"] if math.inf in theirs else []
    faster = "" if not ratios else f"at least {span([min(ratios)])}" if math.inf in theirs else span(ratios)
    seeds = f"{row.seeds} ({len(theirs)})"
    return [row.name, seeds, span(nodes), "; ".join(exact), "; ".join(peer) or "not run", faster]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the rows whose names hold one of these")
    parser.add_argument("--seeds", type=int, metavar="N", help="run at most N fields of each row")
    parser.add_argument("--alone", action="store_true", help="leave SCIP out")
    options = parser.parse_args()
    chosen = [row for row in ROWS if not options.words or any(word in row.name for word in options.words)]
    if not chosen:
        sys.exit("No row has such a name. The rows are:\n" + "\n".join(row.name for row in ROWS))
    print("| field | seeds (for SCIP) | nodes | `exact` | SCIP | times faster |\n" + "| --- " * 6 + "|")
    for row in chosen:
        seeds = min(row.seeds, options.seeds or row.seeds)
        cells = measured(row._replace(seeds=seeds, scip_seeds=0 if options.alone else row.scip_seeds))
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
