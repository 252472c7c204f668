"""A sweep as text, laid out like Tables 26 to 29 of Lovekin (1987)."""

from itertools import zip_longest

from ..model.plan import Well
from ..model.quantities import INJECTOR, PRODUCER
from ..text.layout import columns, figure, wrapped
from .ranking import curtailed, ranked
from .report import request
from .sweeps import Point, Sweep


def sweep_text(sweep: Sweep) -> str:
    head = (sweep.varied.capitalize(), "B", "Injectors", "", "Cost", "Curtailed producers", "", "Cost")
    blocks = [_rows(sweep, point) for point in sweep.points]
    table = iter(columns([head, *(row for block in blocks for row in block)], "<><<><<>", ""))
    lines = [*wrapped(request(sweep.points[0].problem, sweep.varied)), "", next(table)]
    told: set[str] = set()
    for point, block in zip(sweep.points, blocks, strict=True):
        lines += [next(table) for _ in block]
        changes = ", ".join(_change(*wells) for wells in point.changes.values())
        notes = [note for note in point.plan.warnings if note not in told] if point.plan else [point.note]
        told.update(notes)
        for text in (changes and f"Changed: {changes}", *(f"Note: {note}" for note in notes)):
            lines += wrapped(text, "    ")
        lines.append("")
    for role in (INJECTOR, PRODUCER):
        if names := sweep.curtailed(role):
            lines += wrapped(f"{role.capitalize()}s, in the order first throttled: {', '.join(names)}")
    shares = [point.plan.unmonitored_share for point in sweep.points if point.plan]
    if any(shares):
        span = " to ".join(dict.fromkeys(f"{share:.0%}" for share in (min(shares), max(shares))))
        lines.append(f"{span} of the flow rests on unmonitored pairs.")
    return "\n".join(lines).rstrip() + "\n"


def _rows(sweep: Sweep, point: Point) -> list[tuple[str, ...]]:
    value, plan = sweep.value(point), point.plan
    label = value if isinstance(value, str) else figure(value)
    if plan is None:
        return [(label, "infeasible", *[""] * 6)]
    injectors = [_cells(well) for well in ranked(plan.wells) if well.role == INJECTOR]
    producers = [_cells(w) for w in curtailed(plan.wells) if w.role == PRODUCER]
    leads = [(label, figure(plan.breakthrough_index))]
    return [
        (*(lead or ("", "")), *(left or ("", "", "")), *(right or ("", "", "")))
        for lead, left, right in zip_longest(leads, injectors, producers)
    ]


def _cells(well: Well) -> tuple[str, str, str]:
    state = f"at {figure(well.rate, 4)}" if well.state == "throttled" else well.state
    return well.well, state + " (tied)" * well.tied, figure(well.cost, 4)


def _change(old: Well, new: Well) -> str:
    return f"{new.well} now {new.state}" + f" as {new.role}" * (old.role != new.role)
