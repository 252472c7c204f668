"""solve_lp beside HiGHS on linear programs from Netlib, as a Markdown table. Both are timed by CPU time.

Each folder has MPS files, and an expected.csv whose rows give a file and its minimum. Those that are
infeasible or quadratic are passed over.
"""

import argparse
import csv
import math
import os
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array

from geoinject.solvers import solve_lp

Floats = NDArray[np.float64]
VARIABLES = ("GEOINJECT_SOLVER_SETS", "GEOINJECT_HARD_LPS", "GEOINJECT_SLOW_LPS")
RUNS = 5


class Program(NamedTuple):
    """The arguments of solve_qp."""

    h: Floats
    c: Floats
    a: Floats
    lower: Floats
    upper: Floats


class StandardForm(NamedTuple):
    """The arguments of solve_lp."""

    c: Floats
    a_ub: Floats
    b_ub: Floats
    a_eq: Floats
    b_eq: Floats


class Run(NamedTuple):
    minimum: float
    pivots: int
    seconds: float


def listed(folder: Path) -> list[tuple[Path, str]]:
    """Each file of a folder, with its minimum or the word "infeasible"."""
    rows = csv.DictReader((folder / "expected.csv").read_text(encoding="utf-8").splitlines())
    return [(folder / row["file"], row["expected"]) for row in rows]


def quiet_highs() -> Any:
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.silent()
    highs.setOptionValue("threads", 1)
    return highs


def read(path: Path) -> tuple[Program, float]:
    """The problem in an MPS file, and the constant in its objective."""

    def dense(matrix: Any, rows: int) -> Floats:
        return csc_array((matrix.value_, matrix.index_, matrix.start_), shape=(rows, n)).toarray()

    highs = quiet_highs()
    if highs.readModel(str(path)) == highspy.HighsStatus.kError:
        sys.exit(f"{path} is missing, or is not an MPS file.")
    model = highs.getModel()
    lp, n = model.lp_, model.lp_.num_col_
    lower, upper = np.r_[lp.col_lower_, lp.row_lower_], np.r_[lp.col_upper_, lp.row_upper_]
    h = dense(model.hessian_, n) if model.hessian_.dim_ else np.zeros((n, n))
    a = dense(lp.a_matrix_, lp.num_row_)
    return Program(h + np.tril(h, -1).T, np.array(lp.col_cost_), a, lower, upper), lp.offset_


def standard_form(program: Program) -> StandardForm:
    """Every bound but x >= 0 becomes a row, and a variable that may be negative the difference of two."""
    _, c, a, lower, upper = program
    n = len(c)
    rows, equal = np.vstack([np.eye(n), a]), lower == upper
    above, below = ~equal & (upper < np.inf), ~equal & (lower > -np.inf)
    below[:n] &= lower[:n] != 0
    signed = lower[:n] < 0
    rows = np.hstack([rows, -rows[:, signed]])
    a_ub, b_ub = np.vstack([rows[above], -rows[below]]), np.r_[upper[above], -lower[below]]
    return StandardForm(np.r_[c, -c[signed]], a_ub, b_ub, rows[equal], upper[equal])


def by_geoinject(lp: StandardForm) -> Run:
    start = time.process_time()
    result = solve_lp(*lp)
    seconds = time.process_time() - start
    return Run(result.fun if result.status == "optimal" else math.nan, result.nit, seconds)


def by_highs(lp: StandardForm) -> Run:
    """HiGHS's defaults, presolve included. Making its sparse model is not timed."""
    a, n = csc_array(np.vstack([lp.a_ub, lp.a_eq])), len(lp.c)
    lower, upper = np.r_[np.full(len(lp.b_ub), -np.inf), lp.b_eq], np.r_[lp.b_ub, lp.b_eq]
    highs = quiet_highs()
    highs.addRows(len(upper), lower, upper, 0, [], [], [])
    highs.addCols(n, lp.c, np.zeros(n), np.full(n, np.inf), a.nnz, a.indptr[:-1], a.indices, a.data)
    start = time.process_time()
    highs.run()
    seconds = time.process_time() - start
    info = highs.getInfo()
    return Run(info.objective_function_value, info.simplex_iteration_count, seconds)


def compare(lp: StandardForm, minimum: float, name: str) -> Iterator[Run]:
    """The median run of each solver. They take turns, so that both see the same load on the machine."""
    runs: dict[Callable[[StandardForm], Run], list[Run]] = {by_geoinject: [], by_highs: []}
    for _ in range(RUNS):
        for solver, done in runs.items():
            done.append(solver(lp))
    for solver, done in runs.items():
        if not math.isclose(done[0].minimum, minimum, rel_tol=1e-7):
            sys.exit(f"{name}: {solver.__name__} gives {done[0].minimum}, but the minimum is {minimum}.")
        yield done[0]._replace(seconds=statistics.median(run.seconds for run in done))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help=f"The default is {', '.join(VARIABLES)}.")
    folders = parser.parse_args().folders
    folders = folders or [Path(os.environ[name]) for name in VARIABLES if os.environ.get(name)]
    if not folders:
        print(
            "The Netlib benchmark is skipped, because its problems are not in this repository. Put their MPS "
            "files in a folder, with an expected.csv whose columns are file and expected (the minimum). "
            f"Then give the folder as an argument, or name it in one of {', '.join(VARIABLES)}."
        )
        return
    for folder in folders:
        if not (folder / "expected.csv").is_file():
            parser.error(f"{folder} has no expected.csv, which must list each MPS file and its minimum")

    print("| problem | rows x columns | pivots | `solve_lp` | HiGHS's pivots | HiGHS | ratio |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    times = []
    for path, expected in (entry for folder in folders for entry in listed(folder)):
        program, constant = read(path)
        if expected == "infeasible" or program.h.any():
            continue
        lp = standard_form(program)
        ours, peer = compare(lp, float(expected) - constant, path.stem)
        times.append((ours.seconds, peer.seconds))
        print(
            f"| {path.stem} | {len(lp.b_ub) + len(lp.b_eq):,} x {len(lp.c):,} "
            f"| {ours.pivots:,} | {1e3 * ours.seconds:,.1f} ms "
            f"| {peer.pivots:,} | {1e3 * peer.seconds:,.1f} ms | {ours.seconds / peer.seconds:.2f} |",
            flush=True,
        )
    if not times:
        sys.exit("The folders list no linear program that has a minimum.")
    total, peer_total = np.sum(times, axis=0)
    median = statistics.median(seconds / peer_seconds for seconds, peer_seconds in times)
    print(
        f"\nOn {len(times)} problems, solve_lp takes {total / peer_total:.2f} times as long as HiGHS in all "
        f"({total:.2f} s and {peer_total:.2f} s), and {median:.2f} times as long in the median."
    )


if __name__ == "__main__":
    main()
