"""Which way of costing the unmonitored pairs gives the best plans, and how true the expected B is.

Each invented field has 8 injectors and 40 producers. Three injectors were tested, each at its 25 nearest
producers. A plan is made from those 75 pairs, and is then scored with the hidden costs of all 320.
"""

import argparse
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

import geoinject

Floats = NDArray[np.float64]

INJECTORS, PRODUCERS = 8, 40
INJECTORS_TESTED, PRODUCERS_SAMPLED = 3, 25
FILLS = ("no-recovery", "typical", "worst", "distance")
ALL_KNOWN = "every cost known"


class HiddenField(NamedTuple):
    wells: pd.DataFrame
    true_cost: Floats
    monitored: NDArray[np.bool_]


class Score(NamedTuple):
    """A plan's B and today's, under each set of costs."""

    true: Floats
    as_costed: Floats
    by_typical: Floats
    by_distance: Floats
    expected: Floats
    """As the plan reports them."""


def invent_field(seed: int, fades: bool) -> HiddenField:
    """The wells lie in a 3 km square. If returns fade, their chance and their size fall with distance."""
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 3000, (INJECTORS + PRODUCERS, 2))
    distance = np.linalg.norm(points[:INJECTORS, None] - points[INJECTORS:], axis=2)
    # Shuffled distances give the same mix of costs, with no link to where the wells are.
    reach = distance if fades else rng.permutation(distance.ravel()).reshape(distance.shape)
    returns = rng.random(reach.shape) < np.exp(-reach / 1200)
    true_cost = returns * rng.lognormal(0, 1, reach.shape) * 300 / (reach + 100)

    monitored = np.zeros(distance.shape, dtype=bool)
    for injector in range(INJECTORS_TESTED):
        monitored[injector, np.argsort(distance[injector], kind="stable")[:PRODUCERS_SAMPLED]] = True

    max_injection, max_production = rng.uniform(60, 160, INJECTORS), rng.uniform(15, 60, PRODUCERS)
    injectors = {
        "well": [f"I{i}" for i in range(INJECTORS)],
        "role": "injector",
        "max_injection": max_injection,
        "current_injection": max_injection * rng.uniform(0.5, 0.8, INJECTORS),
    }
    producers = {
        "well": [f"P{j}" for j in range(PRODUCERS)],
        "role": "producer",
        "max_production": max_production,
        "current_production": max_production * rng.uniform(0.75, 1, PRODUCERS),
    }
    wells = pd.concat([pd.DataFrame(injectors), pd.DataFrame(producers)], ignore_index=True)
    return HiddenField(wells.assign(x=points[:, 0], y=points[:, 1]), true_cost, monitored)


def solve(hidden: HiddenField, known: NDArray[np.bool_], fill: str) -> geoinject.Plan:
    rows = [(f"I{i}", f"P{j}", hidden.true_cost[i, j]) for i, j in np.argwhere(known).tolist()]
    field = geoinject.read_field(hidden.wells, pd.DataFrame(rows, columns=["injector", "producer", "cost"]))
    return geoinject.solve(field, factors="cost", unmonitored=fill)


def score_plans(hidden: HiddenField) -> tuple[dict[str, Score], bool]:
    """The score of each rule's plan, and whether the expected B was worked out by distance."""
    plans = {fill: solve(hidden, hidden.monitored, fill) for fill in FILLS}
    plans[ALL_KNOWN] = solve(hidden, np.ones_like(hidden.monitored), FILLS[0])
    today = hidden.wells.current_injection.fillna(hidden.wells.current_production).to_numpy()

    def indices(plan: geoinject.Plan, cost: Floats) -> Floats:
        return np.array([rates[:INJECTORS] @ cost @ rates[INJECTORS:] for rates in (plan.rates, today)])

    scores = {
        fill: Score(
            indices(plan, hidden.true_cost),
            indices(plan, plan.network.cost),
            indices(plan, plans["typical"].network.cost),
            indices(plan, plans["distance"].network.cost),
            np.array([plan.expected_index, plan.expected_current_index]),
        )
        for fill, plan in plans.items()
    }
    return scores, plans["typical"].expected_rule == "distance"


def over_today(indices: Floats) -> Floats:
    return indices[:, 0] / indices[:, 1]


def describe_error(estimate: Floats, truth: Floats) -> str:
    """The median error of the plan's B, and in brackets that of its gain, in percentage points."""
    in_index = np.median(np.abs(estimate[:, 0] / truth[:, 0] - 1))
    in_gain = np.median(np.abs(over_today(estimate) - over_today(truth)))
    return f"{in_index:.0%} ({100 * in_gain:.1f})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fields", type=int, default=300, help="the number of fields of each kind")
    count = parser.parse_args().fields
    plan_rows, error_rows, notes = [], [], []
    for kind, fades in (("fade with distance", True), ("ignore distance", False)):
        results = [score_plans(invent_field(seed, fades)) for seed in range(count)]
        share = np.mean([by_distance for _, by_distance in results])
        notes.append(f"Where returns {kind}, the expected B goes by distance on {share:.0%} of the fields.")
        for fill in (*FILLS, ALL_KNOWN):
            # Each part now has a row for each field.
            score = Score(*np.array([scores[fill] for scores, _ in results]).swapaxes(0, 1))
            ratios = [np.median(over_today(part)) for part in (score.true, score.as_costed, score.expected)]
            worse = np.mean(over_today(score.true) > 1)
            plan_rows.append([kind, fill, f"{worse:.0%}", *(f"{ratio:.2f}" for ratio in ratios)])
            if fill != ALL_KNOWN:
                estimates = score.by_typical, score.by_distance, score.expected
                error_rows.append([kind, fill, *(describe_error(part, score.true) for part in estimates)])

    print(f"A plan's B over today's: the median of {count} fields.")
    print_table(["returns", "plan", "worse than today", "true", "as costed", "expected"], plan_rows)
    print("The median error of each estimate of a plan's B, and in brackets that of its gain, in points.")
    print_table(["returns", "plan", "by typical", "by distance", "expected B"], error_rows)
    print("\n".join(notes))


def print_table(header: list[str], rows: list[list[str]]) -> None:
    print()
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(row)} |")
    print()


if __name__ == "__main__":
    main()
