"""Random costs like those of a field whose unmonitored pairs are filled in."""

import numpy as np


def shared_costs(rng, shape):
    """Most arcs have one cost, or nearly, and the others depart from it in either direction."""
    common = [
        np.ones(shape),
        np.full(shape, 1e9),  # B can then be a tiny part of the shared cost.
        rng.integers(1, 4, (shape[0], 1)) + rng.integers(0, 3, shape[1]) * 1.0,
        rng.lognormal(0, 0.05, shape),
    ][rng.choice(4, p=[0.55, 0.15, 0.15, 0.15])]
    departures = [
        rng.lognormal(-0.7, 1.2, shape) * (rng.random(shape) < 0.5),
        rng.uniform(0, 1, shape),
        rng.integers(0, 3, shape),
        np.zeros(shape),
    ][rng.integers(4)]
    return np.where(rng.random(shape) < rng.choice([0.1, 0.2, 0.3]), departures, common)
