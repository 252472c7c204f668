"""Recovers the Wairakei well positions from the 57 distances of Lovekin (1987), Table 22.

The survey that LGEN read is not in the thesis. Each producer's distances to the three injectors
over-determine its position, so they fix the injectors' triangle too. The result is right up to rotation
and mirror image: WK-80 is put at the origin, WK-101 on the x axis, and WK-107 above it.

Usage: python scripts/derive_positions.py. Prints the positions as CSV, and the residual. It needs SciPy:
pip install ".[scripts]".
"""

import csv
import itertools
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

Floats = NDArray[np.float64]
TABLE_22 = Path(__file__).parents[1] / "examples" / "arcs.csv"


def points(unknowns: Floats) -> Floats:
    return np.concatenate([[0, 0, unknowns[0], 0], unknowns[1:]]).reshape(-1, 2)


def misfit(unknowns: Floats, distances: Floats) -> Floats:
    xy = points(unknowns)
    return (np.linalg.norm(xy[:3, None] - xy[3:], axis=2) - distances).ravel()


def trilaterated(triangle: tuple[float, ...], distances: Floats) -> Floats:
    """A start for the fit. Differences of squared distances are linear in a producer's position."""
    corners = points(np.array(triangle))[1:]
    sides = (corners**2).sum(axis=1)[:, None] + distances[0] ** 2 - distances[1:] ** 2
    return np.concatenate([triangle, np.linalg.solve(2 * corners, sides).T.ravel()])


def derive() -> tuple[dict[str, Floats], float]:
    """The positions, and the root mean square of their errors in distance, in metres."""
    with TABLE_22.open(encoding="utf-8") as file:
        table = {(row["injector"], row["producer"]): float(row["distance"]) for row in csv.DictReader(file)}
    injectors, producers = (list(dict.fromkeys(names)) for names in zip(*table, strict=True))
    distances = np.array([[table[i, j] for j in producers] for i in injectors])
    triangles = itertools.product((100.0, 300.0), (-200.0, 0.0, 200.0), (100.0, 300.0))
    fits = [least_squares(misfit, trilaterated(t, distances), args=(distances,)) for t in triangles]
    best = min(fits, key=lambda fit: fit.cost)
    xy = points(best.x)
    xy *= np.sign([xy[1, 0], xy[2, 1]])
    return dict(zip(injectors + producers, xy, strict=True)), float(np.sqrt(np.mean(best.fun**2)))


if __name__ == "__main__":
    positions, residual = derive()
    print("well,x,y")
    for name, (x, y) in positions.items():
        print(f"{name},{x + 0:.1f},{y + 0:.1f}")
    print(f"residual: {residual:.2f} m RMS", file=sys.stderr)
