"""Problems with awkward names and numbers, and a problem's values as a Fortran reader would list them."""

import numpy as np
import pandas as pd

import geoinject
from geoinject import Problem
from geoinject.legacy.deck import DECK_SETTINGS
from geoinject.model.factors import parse_factors


def contents(problem):
    """Every value of a problem, in the deck's order."""
    field = problem.field
    values = [1, problem.title, problem.method.upper(), *map(str, problem.factors)]
    values += [*(getattr(problem, name) for name in DECK_SETTINGS), problem.unmonitored]
    arcs = [(field.wells[i], field.wells[j]) for i, j in field.pairs]
    for keys, data in ((zip(field.wells, field.roles, strict=True), field.well_data), (arcs, field.arc_data)):
        values += data.values
        for row, key in enumerate(keys):
            values += [*key, *(column[row] for column in data.values.values())]
    return [-1e300 if v is None or v != v else -999 if v == -np.inf else v for v in [*values, "END"]]


def random_problem(seed):
    rng = np.random.default_rng(seed)
    pool = [
        "007",
        "1E3",
        "NA",
        "=A1",
        "O'Neil",
        'a "b"',
        "Ñandú 2",
        "a/b",
        "x, y",
        "3*",
        "END",
        "-",
        "1*",
        "井",
    ]
    names = list(rng.permutation(pool)[: rng.integers(2, 9)])

    def column(size, marks):
        values = 10 ** rng.uniform(-40, 0, size) if rng.random() < 0.5 else rng.integers(1, 9, size) / 8
        return [rng.choice(marks) if rng.random() < 0.3 else value for value in values]

    wells = pd.DataFrame({"well": names, "role": rng.choice(["", "injector", "producer"], len(names))})
    wells = wells.assign(max_injection=column(len(names), [""]), x=-999.0, y=rng.normal(0, 1e6, len(names)))
    pairs = [(a, b) for a in names for b in names if a != b and rng.random() < 0.6]
    arcs = pd.DataFrame(pairs, columns=["injector", "producer"]).assign(elevation_change=-999.0)
    arcs = arcs.assign(**{name: column(len(pairs), ["NR", "-"]) for name in ("ti", "f", "my risk")})
    factors = parse_factors(["ti", f"my risk^{rng.uniform(0.1, 3)!r}"])
    field = geoinject.read_field(wells, arcs if seed % 5 else None)
    settings = {"time_limit": rng.random(), "top": 3, "unmonitored": "worst", "title": "it's a 1/2 test"}
    return Problem(field, "exact", factors, rng.random(), 1e12 * rng.random(), 3, **settings)
