"""The listing of a run. The originals are lost: this follows Lovekin (1987), Sections 3.3 and 4.2."""

from collections.abc import Sequence

import numpy as np

from .._fortran import Floats, core
from ..model.network import Network
from ..model.plan import Plan, Step, Well
from ..model.quantities import INJECTOR, PRODUCER
from ..text.layout import columns, format_number, format_numbers

_ACROSS = 6  # Injectors in one block of arc costs.


def listing(plan: Plan) -> str:
    problem, network = plan.problem, plan.network
    names = [problem.field.wells[k] for k in network.wells.tolist()]
    lines = [f"{problem.method.upper()}: {problem.rules.summary}"]
    lines += [text for text in (problem.title, problem.deck and f"Deck: {problem.deck}") if text]
    lines += ["", *columns(_conditions(plan), "<", "")]
    lines += _arc_costs("Arc costs", network.cost, names, network)
    for number, step in enumerate(plan.steps, 1):
        if problem.rules.iterates:
            side, other = ("production", "injection") if step.first else ("injection", "production")
            lines += ["", f"ITERATION {number}: {side} rates"]
            weights = (
                "maximum production rates" if number == 1 else f"{other} rates of iteration {number - 1}"
            )
            title = f"Arc costs times the {weights}"
            lines += _arc_costs(title, weighted_costs(plan, number), names, network)
        lines += _linear_program(plan, step, names)
    lines += ["", "RESULT"]
    for number, configuration in enumerate(plan.configurations or [None], 1):
        if configuration and len(plan.configurations) > 1:
            lines += ["", f"Configuration {number}: B = {configuration.breakthrough_index:.6E}"]
        lines += _rates(configuration.wells if configuration else plan.wells)
    outcome = [("Fieldwide breakthrough index B", f"{plan.breakthrough_index:.6E}")]
    if plan.status == "limit" and plan.lower_bound is not None:
        outcome.append(("Lower bound on B", f"{plan.lower_bound:.6E} (gap {plan.gap:.1%})"))
    outcome += [(name.replace("_", " ").capitalize(), f"{count:,}") for name, count in plan.counts.items()]
    outcome.append(("Quality of the solution", plan.quality))
    outcome.append(
        ("Unique", {True: "yes", False: "no: another plan ties", None: "not assessed"}[plan.unique])
    )
    return "\n".join([*lines, "", *columns(outcome, "<", ""), ""])


def weighted_costs(plan: Plan, iteration: int) -> Floats:
    """The arc costs of one iteration of LPAL3, counted from 1: each times the other side's rate."""
    weights = plan.steps[iteration - 2].phase2 if iteration > 1 else plan.network.hi[plan.network.m :]
    return plan.network.cost * (weights if iteration % 2 else weights[:, None])


def _conditions(plan: Plan) -> list[tuple[str, str]]:
    problem, m = plan.problem, plan.network.m
    chosen = {term.name for term in problem.factors}
    rows = [("Injectors", str(m)), ("Producers", str(len(plan.rates) - m))]
    if not problem.rules.produces and (inactive := np.count_nonzero(plan.rates[m:] == 0)):
        rows.append(("Inactive producers, whose arcs cost nothing", str(inactive)))
    if problem.max_injectors:
        rows = [("Wells", str(len(plan.wells))), ("Maximum number of injectors", str(problem.max_injectors))]
    rows.append(("Weighting factors", ", ".join(term.formula for term in problem.factors)))
    if "elevation" in chosen:
        rows.append(("Elevation scale S (per m)", format_number(problem.elevation_scale)))
    if chosen & {"ti", "tp"}:
        rows.append(("Time for no response (days)", format_number(problem.no_response_time)))
    if problem.unmonitored != "no-recovery":
        rows.append(("Cost of unmonitored pairs", problem.unmonitored))
    rows.append(("Required total injection (kg/s)", format_number(problem.injection)))
    if problem.rules.produces:
        rows.append(("Required total production (kg/s)", format_number(problem.production)))
    elif not np.isnan(produced := plan.rates[m:].sum()):
        rows.append(("Sum of the production rates (kg/s)", format_number(produced)))
    if problem.rules.iterates:
        rows.append(("Maximum number of iterations", str(problem.iteration_limit)))
    return rows


def _arc_costs(title: str, cost: Floats, names: list[str], network: Network) -> list[str]:
    m, lines = network.m, ["", f"{title} (injectors across, producers down)"]
    if network.twin.any():
        cost = np.where(network.wells[:m, None] == network.wells[m:], np.nan, cost)
    widest = max(map(len, names[m:]))
    margins = [f"  {name:{widest}}" for name in names[m:]]
    for first in range(0, m, _ACROSS):
        heads = [f"  {name:>11}" for name in names[first : min(first + _ACROSS, m)]]
        form = "".join(f"%{len(head)}.4E" for head in heads)
        rows = zip(*cost[first : first + _ACROSS].tolist(), strict=True)
        lines += [""] * (first > 0) + [" " * (widest + 2) + "".join(heads)]
        lines += [
            margin + (form % row).replace("NAN", "  -") for margin, row in zip(margins, rows, strict=True)
        ]
    return lines


def _linear_program(plan: Plan, step: Step, names: list[str]) -> list[str]:
    network, minimums = plan.network, plan.problem.rules.minimums == "required"
    lines = ["", f"Scaling factor on the cost coefficients: {format_number(step.scale)}"]
    last = step.first + len(step.phase2)
    for role, start, stop in (
        (INJECTOR, step.first, network.m),
        (PRODUCER, max(step.first, network.m), last),
    ):
        if start >= stop:
            continue
        own = slice(start - step.first, stop - step.first)
        costs, lo, hi = step.coefficients[own], network.lo[start:stop], network.hi[start:stop]
        table = {"Maximum": hi, "Minimum": lo, "Phase I": step.phase1[own], "Phase II": step.phase2[own]}
        table |= {"Slack": hi - step.phase2[own], "Surplus": step.phase2[own] - lo}
        if not minimums:
            del table["Minimum"], table["Surplus"]
        cells = [
            [role.capitalize(), *names[start:stop]],
            ["Coefficient", *format_numbers(costs * step.scale, "%.4E")],
            *([head, *format_numbers(rates)] for head, rates in table.items()),
        ]
        lines += ["", *columns(list(zip(*cells, strict=True)), "<>")]
        if len(tied := core.tied(costs, lo, hi, step.phase2[own]).nonzero()[0]):
            among = ", ".join(names[start + k] for k in tied.tolist())
            lines.append(f"  Equal coefficients make the choice arbitrary among {among}")
    objectives = [
        ("Phase I objective (sum of the right-hand sides)", format_number(step.phase1_objective)),
        ("B after Phase I, unscaled", f"{step.phase1_index:.6E}"),
        ("B after Phase II, unscaled", f"{step.phase2_index:.6E}"),
    ]
    return [*lines, "", *columns(objectives, "<")]


def _rates(wells: Sequence[Well]) -> list[str]:
    lines = []
    for role in (INJECTOR, PRODUCER):
        rows = [
            (
                well.well,
                format_number(well.max_rate),
                format_number(well.rate),
                format_number(well.max_rate - well.rate),
            )
            if well.max_rate is not None and well.rate is not None
            else (well.well, "-", format_number(well.rate), "-")
            for well in wells
            if well.role == role
        ]
        if any(row[2] != "-" for row in rows):
            lines += ["", *columns([(role.capitalize(), "Maximum", "Rate (kg/s)", "Slack"), *rows], "<>")]
    return lines
