"""The thesis's programs and the commands, each beside a peer in the same run."""

import itertools
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

import geoinject
from fields import DECKS, seconds, tracer_like
from geoinject import Problem
from geoinject.legacy.saving import deck_text
from geoinject.model.network import build_network

Floats = NDArray[np.float64]
COMMAND = str(Path(sys.executable).with_name("geoinject"))
# A child starts with its parent's peak memory, so a small parent measures it.
PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=-3, stderr=-3, check=True); "
    "usage = resource.getrusage(resource.RUSAGE_CHILDREN); "
    "print(usage.ru_maxrss >> (20 if sys.platform == 'darwin' else 10))"
)


def alternate_with_linprog(cost: Floats, inject: Floats, produce: Floats, totals: Floats) -> float:
    """Three iterations of LPAL3, by SciPy."""
    rates = produce
    for matrix, most, total in (
        (cost, inject, totals[0]),
        (cost.T, produce, totals[1]),
        (cost, inject, totals[0]),
    ):
        bounds = np.column_stack([0 * most, most])
        result = linprog(matrix @ rates, A_eq=np.ones((1, len(most))), b_eq=[total], bounds=bounds)
        rates = result.x
    return float(result.fun)


def enumerate_with_linprog(problem: Problem) -> float:
    network = build_network(problem)
    cost, hi, totals, best = network.cost, network.hi[: network.m], network.totals, np.inf
    for chosen in itertools.combinations(range(network.m), problem.max_injectors or 0):
        inject = np.isin(np.arange(network.m), chosen)
        if hi[inject].sum() >= totals[0] and hi[~inject].sum() >= totals[1]:
            best = min(
                best, alternate_with_linprog(cost[inject][:, ~inject], hi[inject], hi[~inject], totals)
            )
    return best


def process(*command: object) -> None:
    subprocess.run(list(map(str, command)), capture_output=True, check=True)


def report(name: str, *arguments: object, repeats: int = 5) -> None:
    """A whole command, against the time that Python takes to import NumPy."""
    peer = seconds(partial(process, sys.executable, "-c", "import numpy"), repeats)
    ours = seconds(partial(process, COMMAND, *arguments), repeats)
    peak = int(subprocess.check_output([sys.executable, "-c", PEAK, COMMAND, *map(str, arguments)]))
    print(f"{name:38} {ours:6.2f} s {ours / peer:6.1f} times import numpy {peak:5} MB")


if __name__ == "__main__":
    incon = geoinject.read_deck(DECKS / "table30.dat")
    if not np.isclose(enumerate_with_linprog(incon), incon.solve().breakthrough_index):
        sys.exit("INCON and the enumeration with linprog disagree")
    ours, peer = seconds(incon.solve), seconds(partial(enumerate_with_linprog, incon), 3)
    print(f"INCON on Wairakei {ours:.3f} s, with linprog {peer:.1f} s: {peer / ours:.0f} times faster")
    field = geoinject.read_deck(DECKS / "wairakei.dat").field
    plain = partial(geoinject.solve, field, injection=100, production=550, factors="ti")
    ours, peer = seconds(partial(plain, error=0.3, draws=1000)), seconds(plain, 101)
    print(f"1,000 draws of Wairakei, two searches each, {ours:.2f} s: as long as {ours / peer:.0f} solves")
    report("one Wairakei deck", "run", DECKS / "wairakei.dat", repeats=31)
    report("verify", "verify")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for method, m, n in (("lpal3", 30, 500), ("qpal", 30, 500), ("exact", 30, 100)):
            (folder / "large.txt").write_text(deck_text(tracer_like(m, n, 0, method)))
            report(f"{method}, {m} x {n}", "run", folder / "large.txt")
        for count in (100, 1000):
            for k in range(count):
                (folder / f"{k}.dat").write_bytes((DECKS / "wairakei.dat").read_bytes())
            for form in ("text", "csv"):
                report(f"{count:,} Wairakei decks, as {form}", "run", folder, "--format", form)
