"""The exact method beside SCIP. Usage: python benchmarks/exact.py [SEEDS]. Three seeds take 25 minutes."""

import math
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pyscipopt import Model, quicksum

import geoinject
from fields import DECKS, distance_like, seconds, tracer_like
from geoinject.methods.network import network_of
from geoinject.model.problem import Problem

LIMIT = 60.0


def filled(costs: list[float], room: list[float], total: float, dearest: bool) -> float:
    """The lowest, or highest, cost at which the producers can take the total."""
    result = 0.0
    for cost, most in sorted(zip(costs, room, strict=True), reverse=dearest):
        result, total = result + cost * min(most, total), total - min(most, total)
    return result


def scip(problem: Problem, by_injector: bool, limit: float) -> tuple[float, float]:
    """SCIP's time to a proof, or infinity, and its best B. Building the model is not timed."""
    network = network_of(problem)
    m, hi, total = network.m, network.hi.tolist(), float(network.totals[1])
    scale = 1 / network.cost.mean()  # SCIP's tolerances are absolute.
    cost = (network.cost * scale).tolist()
    model = Model()
    model.hideOutput()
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
    sums = [quicksum(c * rate for c, rate in zip(row, p, strict=True)) for row in cost]
    if by_injector:
        summed = [
            model.addVar(lb=filled(row, hi[m:], total, False), ub=filled(row, hi[m:], total, True))
            for row in cost
        ]
        for variable, terms in zip(summed, sums, strict=True):
            model.addCons(variable == terms)
        sums = summed
    index = model.addVar()
    model.addCons(index >= quicksum(rate * terms for rate, terms in zip(r, sums, strict=True)))
    model.setObjective(index)
    time = seconds(model.optimize, 1)
    return time if model.getStatus() == "optimal" else math.inf, model.getPrimalbound() / scale


def compare(name: str, make: Callable[[int], Problem], seeds: int) -> None:
    for seed in range(seeds):
        problem = make(seed)
        plan, ours = problem.solve(), seconds(problem.solve)
        first = scip(problem, True, LIMIT)
        theirs, index = min(first, scip(problem, False, min(first[0], LIMIT)))
        excess = index / plan.breakthrough_index - 1
        if excess < -1e-4 or (theirs < math.inf and excess > 1e-4):
            sys.exit(f"{name}, seed {seed}: SCIP's B is {index}, and ours is {plan.breakthrough_index}")
        peer = f"{theirs:7.2f} s {theirs / ours:7.0f} times" if theirs < math.inf else "unproven"
        print(
            f"{name:26} seed {seed} {plan.status} {plan.counts['nodes']:7} nodes {ours:8.4f} s  SCIP {peer}"
        )


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 3
    for factor, deck in (("elevation", "table30.dat"), ("distance", "table31.dat")):
        wairakei = replace(geoinject.read_deck(DECKS / deck), method="exact")
        compare(f"Wairakei, by {factor}", [wairakei].__getitem__, 1)
    for m, n in ((15, 50), (20, 60), (30, 100)):
        compare(f"allocation, {m} x {n}", partial(tracer_like, m, n), count)
    for k, n in ((5, 40), (6, 60), (8, 100)):
        compare(f"configuration, {k} of {n}", partial(distance_like, k, n), count)
