"""How often, and by how much, LPAL3 and QPAL miss the optimum on tracer-like fields."""

from dataclasses import replace

import numpy as np

from fields import tracer_like

FIELDS = 200
ROUNDING = 1e-9  # A plan this close to the best B has not missed it.


def compare(injectors: int, producers: int) -> None:
    """Print a line for each of the two methods, on fields of this size."""
    problems = [tracer_like(injectors, producers, seed) for seed in range(FIELDS)]
    best = np.array([problem.solve().breakthrough_index for problem in problems])
    for method in ("lpal3", "qpal"):
        found = np.array([replace(problem, method=method).solve().breakthrough_index for problem in problems])
        ratios = found / best
        missed = ratios[ratios > 1 + ROUNDING]
        print(
            f"{injectors:2} x {producers}  {method:5}  "
            f"misses {len(missed) / FIELDS:4.0%} of {FIELDS} fields; "
            f"its B is then {np.median(missed):.2f} times the best (median), {missed.max():.2f} at worst"
        )


if __name__ == "__main__":
    for size in ((3, 19), (7, 30), (15, 50)):
        compare(*size)
