"""Which way of costing the unmonitored pairs gives the best plans, on fields whose true costs are hidden.

Each invented field has 8 injectors and 40 producers. Three injectors were tested, each at its 25 nearest
producers. A plan is made from those 75 pairs, and is then scored with the true costs of all 320.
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
    """A plan's B over today's: by the true costs, as the plan was costed, and as it was expected to be."""

    true: float
    as_costed: float
    expected: float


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


def score_plan(hidden: HiddenField, fill: str) -> Score:
    known = np.ones_like(hidden.monitored) if fill == ALL_KNOWN else hidden.monitored
    rows = [(f"I{i}", f"P{j}", hidden.true_cost[i, j]) for i, j in np.argwhere(known).tolist()]
    field = geoinject.read_field(hidden.wells, pd.DataFrame(rows, columns=["injector", "producer", "cost"]))
    plan = geoinject.solve(field, factors="cost", unmonitored=FILLS[0] if fill == ALL_KNOWN else fill)

    def true_index(rates: Floats) -> float:
        return float(rates[:INJECTORS] @ hidden.true_cost @ rates[INJECTORS:])

    today = hidden.wells.current_injection.fillna(hidden.wells.current_production).to_numpy()
    result = plan.to_dict()
    return Score(
        true_index(np.array([well["rate"] for well in result["wells"]])) / true_index(today),
        result["breakthrough_index"] / result["current_index"],
        result["expected_index"] / result["expected_current_index"],
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fields", type=int, default=300, help="the number of fields of each kind")
    count = parser.parse_args().fields
    print(f"A plan's B over today's: the median of {count} fields.\n")
    print("| returns | plan | true | worse than today | as costed | expected |")
    print("| --- | --- | --- | --- | --- | --- |")
    for kind, fades in (("fade with distance", True), ("ignore distance", False)):
        fields = [invent_field(seed, fades) for seed in range(count)]
        for fill in (*FILLS, ALL_KNOWN):
            scores = np.array([score_plan(hidden, fill) for hidden in fields])
            true, as_costed, expected = np.median(scores, axis=0)
            worse = np.mean(scores[:, 0] > 1)
            print(f"| {kind} | {fill} | {true:.2f} | {worse:.0%} | {as_costed:.2f} | {expected:.2f} |")


if __name__ == "__main__":
    main()
