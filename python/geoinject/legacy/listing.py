"""The listing of a run. Our scan of Lovekin (1987) lacks the originals, so this is rebuilt from its text.

It keeps the order that Section 3.3.2 describes: the conditions of the run, the arc costs, the cost
coefficients, the given and the required rates, the rates of the two phases, and last the objective values.
Sections 3.3.3 to 3.3.5 and 4.2 say how the other programs' listings differ.

Each function here returns lines, which begin with a blank one.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from .._fortran import Floats, core
from ..model.plan import Plan, Step, Well
from ..model.quantities import INJECTOR, PRODUCER
from ..text.layout import columns, format_number, format_numbers

_INJECTORS_ACROSS = 6  # In one block of arc costs.
_RESULT = ["", "RESULT"]
_STATUS = {
    "optimal": "optimal",
    "local": "local: this method cannot prove that no plan is better",
    "limit": "limit: the run stopped early",
}
_UNIQUE = {True: "yes", False: "no: another plan ties", None: "not assessed"}
Labelled = list[tuple[str, str]]
"""Values as text, each after its label."""


def listing(plan: Plan) -> str:
    """The text that `geoinject run` prints for a plan."""
    problem = plan.problem
    lines = [f"{problem.method.upper()}: {problem.rules.summary}"]
    if problem.title:
        lines.append(problem.title)
    if problem.deck:
        lines.append(f"Deck: {problem.deck}")
    lines += _labelled(_conditions(plan))
    lines += _arc_costs(plan, "Arc costs", plan.network.cost)

    objectives: Labelled = []
    if problem.rules.iterates:
        for number in range(1, len(plan.steps) + 1):
            lines += _iteration(plan, number)
        lines += _RESULT + _final_rates(plan.wells)
    elif plan.steps:
        [step] = plan.steps
        lines += _coefficients(plan, step) + _given_rates(plan) + _RESULT + _phases(plan, step)
        objectives = _phase_objectives(step)
    elif problem.max_injectors:
        lines += _RESULT + _configurations(plan)
    else:
        lines += _labelled(_required_totals(plan)) + _RESULT + _final_rates(plan.wells)

    if plan.status == "limit" and plan.lower_bound is not None:
        objectives.append(("Lower bound on B", f"{plan.lower_bound:.6E} (gap {plan.gap:.1%})"))
    objectives.append(("Fieldwide breakthrough index B", f"{plan.breakthrough_index:.6E}"))
    lines += _labelled(_assessment(plan)) + _labelled(objectives)
    return "\n".join(lines) + "\n"


def weighted_costs(plan: Plan, iteration: int) -> Floats:
    """The arc costs of one iteration of LPAL3, counted from 1: each times the other side's rate."""
    weights = _weights(plan, iteration)
    solves_injectors = iteration % 2 == 1
    return plan.network.cost * (weights if solves_injectors else weights[:, None])


def _weights(plan: Plan, iteration: int) -> Floats:
    """The other side's rates in an iteration of LPAL3. The first takes the maximum production rates."""
    if iteration == 1:
        return plan.network.hi[plan.network.m :]
    return plan.steps[iteration - 2].phase2


def _labelled(rows: Labelled) -> list[str]:
    return ["", *columns(rows, "<", indent="")]


def _table(title: str, cells: dict[str, list[str]]) -> list[str]:
    """A table from its columns. The first holds names, and the others numbers."""
    rows = zip(*cells.values(), strict=True)
    table = columns([list(cells), *rows], "<>")
    return ["", title, *table] if title else ["", *table]


def _names(plan: Plan, elements: slice) -> list[str]:
    return [plan.problem.field.wells[k] for k in plan.network.wells[elements].tolist()]


def _conditions(plan: Plan) -> Labelled:
    problem, m = plan.problem, plan.network.m
    if problem.max_injectors:
        rows = [("Wells", str(len(plan.wells))), ("Maximum number of injectors", str(problem.max_injectors))]
        rows += _required_totals(plan)
    else:
        rows = [("Injectors", str(m)), ("Producers", str(len(plan.rates) - m))]
    if not problem.rules.produces and (inactive := np.count_nonzero(plan.rates[m:] == 0)):
        rows.append(("Inactive producers, whose arcs cost nothing", str(inactive)))
    rows.append(("Weighting factors", ", ".join(term.formula for term in problem.factors)))
    factors = {term.name for term in problem.factors}
    if "elevation" in factors:
        rows.append(("Elevation scale S (per m)", format_number(problem.elevation_scale)))
    if factors & {"ti", "tp"}:
        rows.append(("Time for no response (days)", format_number(problem.no_response_time)))
    if unmonitored := np.count_nonzero(plan.network.unmonitored):
        rows.append(("Pairs that were not monitored", str(unmonitored)))
    if unmonitored or problem.unmonitored != "no-recovery":
        rows.append(("Cost of unmonitored pairs", problem.unmonitored))
    if problem.rules.iterates:
        rows.append(("Maximum number of iterations", str(problem.iteration_limit)))
    return rows


def _required_total(plan: Plan, side: str) -> tuple[str, str]:
    return f"Required total {side} (kg/s)", format_number(getattr(plan.problem, side))


def _required_totals(plan: Plan) -> Labelled:
    return [_required_total(plan, name) for name in plan.problem.totals]


def _arc_costs(plan: Plan, title: str, cost: Floats) -> list[str]:
    """A matrix of costs, in blocks that fit the page."""
    network = plan.network
    if network.twin.any():
        cost = np.where(network.is_arc, cost, np.nan)  # A well has no arc to itself.
    injectors, producers = _names(plan, slice(network.m)), _names(plan, slice(network.m, None))
    margin = max(map(len, producers))
    lines = ["", f"{title} (injectors across, producers down)"]
    for first in range(0, network.m, _INJECTORS_ACROSS):
        block = slice(first, first + _INJECTORS_ACROSS)
        headings = [f"  {name:>11}" for name in injectors[block]]
        row_format = "".join(f"%{len(heading)}.4E" for heading in headings)
        if first > 0:
            lines.append("")
        lines.append("  " + " " * margin + "".join(headings))
        for producer, row in zip(producers, cost[block].T.tolist(), strict=True):
            lines.append(f"  {producer:{margin}}" + (row_format % tuple(row)).replace("NAN", "  -"))
    return lines


def _iteration(plan: Plan, number: int) -> list[str]:
    """One iteration of LPAL3, which reads like a run of LPAL1 (Section 3.3.4)."""
    step, m = plan.steps[number - 1], plan.network.m
    if step.first == 0:
        side, other_side, other_role, others = "injection", "production", PRODUCER, slice(m, None)
    else:
        side, other_side, other_role, others = "production", "injection", INJECTOR, slice(m)
    weights = "maximum production rates" if number == 1 else f"{other_side} rates of iteration {number - 1}"
    rates = _weights(plan, number)
    totals = [
        (f"Sum of the {other_side} rates (kg/s)", format_number(rates.sum())),
        _required_total(plan, side),
    ]
    return [
        "",
        f"ITERATION {number}: {side} rates",
        *_arc_costs(plan, f"Arc costs times the {weights}", weighted_costs(plan, number)),
        *_coefficients(plan, step),
        *_table(
            weights.capitalize(),
            {other_role.capitalize(): _names(plan, others), "Rate (kg/s)": format_numbers(rates)},
        ),
        *_labelled(totals),
        *_phases(plan, step),
        *_labelled(_phase_objectives(step)),
    ]


def _sides(plan: Plan, step: Step) -> Iterator[tuple[str, slice, slice]]:
    """For each side that a linear program covers: its role, and where it lies in the network's vectors and
    in the step's."""
    m, end = plan.network.m, step.first + len(step.phase2)
    for role, start, stop in ((INJECTOR, step.first, m), (PRODUCER, max(step.first, m), end)):
        if start < stop:
            yield role, slice(start, stop), slice(start - step.first, stop - step.first)


def _coefficients(plan: Plan, step: Step) -> list[str]:
    lines = []
    for role, elements, own in _sides(plan, step):
        scaled = format_numbers(step.coefficients[own] * step.scale, "%.4E")
        lines += _table(
            f"Cost coefficients of the {role}s",
            {role.capitalize(): _names(plan, elements), "Coefficient": scaled},
        )
    factor = format_number(step.scale)
    if factor != "1":  # As printed, since a factor may miss 1 by rounding error alone.
        lines += ["", f"Scaling factor on the cost coefficients: {factor}"]
    return lines


def _given_rates(plan: Plan) -> list[str]:
    """What the user gave LPAL1 or LPAL2: any production rates, with their sum, and the required totals."""
    if plan.problem.rules.produces:
        return _labelled(_required_totals(plan))
    producers = [well for well in plan.wells if well.role == PRODUCER]
    rates = [well.rate for well in producers if well.rate is not None]
    lines, totals = [], []
    if rates:
        table = {
            "Producer": [well.well for well in producers],
            "Rate (kg/s)": [format_number(well.rate) for well in producers],
        }
        lines = _table("Production rates, as given", table)
    if len(rates) == len(producers):
        totals.append(("Sum of the production rates (kg/s)", format_number(sum(rates))))
    return lines + _labelled([*totals, _required_total(plan, "injection")])


def _phases(plan: Plan, step: Step) -> list[str]:
    """The rates after each phase, with each well's slack, and for LPAL2 its surplus (Section 3.3.3)."""
    lines = []
    for role, elements, own in _sides(plan, step):
        names, lo, hi = _names(plan, elements), plan.network.lo[elements], plan.network.hi[elements]
        rates = step.phase2[own]
        table = {
            "Maximum": hi,
            "Minimum": lo,
            "Phase I": step.phase1[own],
            "Phase II": rates,
            "Slack": hi - rates,
            "Surplus": rates - lo,
        }
        if plan.problem.rules.minimums != "required":
            del table["Minimum"], table["Surplus"]
        numbers = {heading: format_numbers(values) for heading, values in table.items()}
        lines += _table(f"Rates of the {role}s (kg/s)", {role.capitalize(): names} | numbers)
        tied = np.flatnonzero(core.tied(step.coefficients[own], lo, hi, rates)).tolist()
        if tied:
            among = ", ".join(names[k] for k in tied)
            lines.append(f"  Equal coefficients make the choice arbitrary among {among}")
    return lines


def _phase_objectives(step: Step) -> Labelled:
    return [
        ("Phase I objective (sum of the right-hand sides)", format_number(step.phase1_objective)),
        ("B after Phase I, unscaled", f"{step.phase1_index:.6E}"),
        ("B after Phase II, unscaled", f"{step.phase2_index:.6E}"),
    ]


def _configurations(plan: Plan) -> list[str]:
    """The rates of the best choice of injectors, or of each if there are several (Section 4.2)."""
    if len(plan.configurations) <= 1:
        return _final_rates(plan.wells)
    lines = []
    for number, configuration in enumerate(plan.configurations, 1):
        lines += ["", f"Configuration {number}: B = {configuration.breakthrough_index:.6E}"]
        lines += _final_rates(configuration.wells)
    return lines


def _final_rates(wells: Sequence[Well]) -> list[str]:
    lines = []
    for role in (INJECTOR, PRODUCER):
        side = [well for well in wells if well.role == role]
        maximums = np.array([well.max_rate for well in side])
        rates = np.array([well.rate for well in side])
        if side:
            lines += _table(
                "",
                {
                    role.capitalize(): [well.well for well in side],
                    "Maximum": format_numbers(maximums),
                    "Rate (kg/s)": format_numbers(rates),
                    "Slack": format_numbers(maximums - rates),
                },
            )
    return lines


def _assessment(plan: Plan) -> Labelled:
    """The work that the method did, and what it can say of its solution."""
    counts = dict(plan.counts)
    if counts.get("sets_tied") == 1:
        del counts["sets_tied"]  # The best set ties with no other.
    rows = [(name.replace("_", " ").capitalize(), f"{count:,}") for name, count in counts.items()]
    rows.append(("Quality of the solution", plan.quality))
    # The quality is in the words of 1987, when a local minimum was an "optimal QP solution".
    rows.append(("Status", _STATUS[plan.status]))
    return [*rows, ("Unique", _UNIQUE[plan.unique])]
