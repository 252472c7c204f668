"""How often, and by how much, LPAL3 and QPAL miss the optimum on tracer-like fields."""

from dataclasses import replace

import numpy as np

from fields import tracer_like

FIELDS = 200

if __name__ == "__main__":
    for m, n in ((3, 19), (7, 30), (15, 50)):
        problems = [tracer_like(m, n, seed) for seed in range(FIELDS)]
        best = np.array([problem.solve().breakthrough_index for problem in problems])
        for method in ("lpal3", "qpal"):
            ratios = np.array([replace(p, method=method).solve().breakthrough_index for p in problems]) / best
            missed = ratios[ratios > 1 + 1e-9]
            print(
                f"{m:2} x {n}  {method:5}  misses {len(missed) / FIELDS:4.0%} of {FIELDS} fields; "
                f"its B is then {np.median(missed):.2f} times the best (median), {missed.max():.2f} at worst"
            )
