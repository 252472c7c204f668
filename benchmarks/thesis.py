"""Times the thesis's programs and the commands, each beside a peer in the same run."""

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
from geoinject.model.network import build_network

Floats = NDArray[np.float64]
COMMAND = str(Path(sys.executable).with_name("geoinject"))

# Runs a command and prints its peak memory in MB. A child process starts with its parent's peak, so the
# parent has to be a small program like this one. `resource` exists only on POSIX systems.
PEAK_MEMORY_SCRIPT = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
unit = 2**20 if sys.platform == "darwin" else 2**10
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // unit)
"""


def allocate_with_linprog(coefficients: Floats, capacities: Floats, total: float) -> Floats:
    """The cheapest rates of one side."""
    bounds = np.column_stack([np.zeros(len(capacities)), capacities])
    result = linprog(coefficients, A_eq=np.ones((1, len(capacities))), b_eq=[total], bounds=bounds)
    return np.asarray(result.x)


def lpal3_with_linprog(cost: Floats, max_injection: Floats, max_production: Floats, totals: Floats) -> float:
    """B after three iterations of LPAL3, which is the fewest that it ever takes."""
    injection = allocate_with_linprog(cost @ max_production, max_injection, totals[0])
    production = allocate_with_linprog(injection @ cost, max_production, totals[1])
    injection = allocate_with_linprog(cost @ production, max_injection, totals[0])
    return float(injection @ cost @ production)


def incon_with_linprog(problem: geoinject.Problem) -> float:
    """The lowest B over all sets of injectors. Each well must have one capacity for both roles."""
    network = build_network(problem)
    capacities, totals = network.hi[: network.m], network.totals
    best = np.inf
    for chosen in itertools.combinations(range(network.m), problem.max_injectors or 0):
        injects = np.isin(np.arange(network.m), chosen)
        if capacities[injects].sum() >= totals[0] and capacities[~injects].sum() >= totals[1]:
            cost = network.cost[injects][:, ~injects]
            best = min(best, lpal3_with_linprog(cost, capacities[injects], capacities[~injects], totals))
    return best


def time_incon() -> None:
    problem = geoinject.read_deck(DECKS / "table30.dat")
    if not np.isclose(incon_with_linprog(problem), problem.solve().breakthrough_index):
        sys.exit("INCON and the enumeration with linprog disagree")
    ours, peer = seconds(problem.solve), seconds(partial(incon_with_linprog, problem), 3)
    print(f"INCON on Wairakei {ours:.3f} s, with linprog {peer:.1f} s: {peer / ours:.0f} times faster")


def time_draws() -> None:
    field = geoinject.read_deck(DECKS / "wairakei.dat").field
    solve = partial(geoinject.solve, field, injection=100, production=550, factors="ti")
    ours, peer = seconds(partial(solve, error=0.3, draws=1000)), seconds(solve, 101)
    print(f"1,000 draws of Wairakei, two searches each, {ours:.2f} s: as long as {ours / peer:.0f} solves")


def run_quietly(*command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, capture_output=True, check=True, encoding="utf-8").stdout


def time_command(name: str, *arguments: object, repeats: int = 5) -> None:
    """Time a whole command, against the time that Python takes to import NumPy."""
    peer = seconds(partial(run_quietly, sys.executable, "-c", "import numpy"), repeats)
    ours = seconds(partial(run_quietly, COMMAND, *arguments), repeats)
    line = f"{name:38} {ours:6.2f} s {ours / peer:6.1f} times import numpy"
    if sys.platform != "win32":
        peak = int(run_quietly(sys.executable, "-c", PEAK_MEMORY_SCRIPT, COMMAND, *arguments))
        line += f" {peak:5} MB"
    print(line)


def time_large_decks(folder: Path) -> None:
    deck = folder / "large.dat"
    for method, injectors, producers in (("lpal3", 30, 500), ("qpal", 30, 500), ("exact", 30, 100)):
        geoinject.write_deck(tracer_like(injectors, producers, 0, method), deck)
        time_command(f"{method}, {injectors} x {producers}", "run", deck)
        deck.unlink()


def time_batches(folder: Path) -> None:
    wairakei = (DECKS / "wairakei.dat").read_bytes()
    for count in (100, 1000):
        for number in range(count):
            (folder / f"{number}.dat").write_bytes(wairakei)
        for output in ("text", "csv"):
            time_command(f"{count:,} Wairakei decks, as {output}", "run", folder, "--format", output)


if __name__ == "__main__":
    time_incon()
    time_draws()
    time_command("one Wairakei deck", "run", DECKS / "wairakei.dat", repeats=31)
    time_command("verify", "verify")
    with tempfile.TemporaryDirectory() as scratch:
        time_large_decks(Path(scratch))
        time_batches(Path(scratch))
