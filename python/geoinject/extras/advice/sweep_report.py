"""A sweep as text, laid out like Tables 26 to 29 of Lovekin (1987)."""

from itertools import zip_longest

from ...model.plan import Well
from ...model.quantities import INJECTOR, PRODUCER
from ...text.layout import columns, format_number, wrapped
from .ranking import curtailed, ranked
from .report import request
from .sweeps import Point, Sweep, with_changes
from .wording import RateUnit, percent


def sweep_text(sweep: Sweep, unit: RateUnit) -> str:
    head = (sweep.varied.capitalize(), "B", "Injectors", "", "Cost", "Curtailed producers", "", "Cost")
    blocks = [_rows(sweep, point, unit) for point in sweep.points]
    table = iter(columns([head, *(row for block in blocks for row in block)], "<><<><<>", ""))
    lines = [*wrapped(request(sweep.points[0].problem, unit, sweep.varied)), "", next(table)]
    told: set[str] = set()
    for (point, changed), block in zip(with_changes(sweep.points), blocks, strict=True):
        lines += [next(table) for _ in block]
        changes = ", ".join(_change(*wells) for wells in changed.values())
        notes = [note for note in point.notes if note not in told or not point.wells]
        told.update(notes)
        for text in (changes and f"Changed: {changes}", *(f"Note: {note}" for note in notes)):
            lines += wrapped(text, "    ")
        lines.append("")
    for role in (INJECTOR, PRODUCER):
        if names := sweep.curtailed(role):
            lines += wrapped(f"{role.capitalize()}s, in the order first throttled: {', '.join(names)}")
    if sweep.varied == "factors":
        lines.append("B cannot be compared from one set of factors to another.")
    shares = [point.outcome["unmonitored_share"] for point in sweep.points if point.wells]
    if any(shares):
        span = " to ".join(dict.fromkeys(percent(share) for share in (min(shares), max(shares))))
        lines.append(f"{span} of the flow rests on unmonitored pairs.")
    return "\n".join(lines).rstrip() + "\n"


def _rows(sweep: Sweep, point: Point, unit: RateUnit) -> list[tuple[str, ...]]:
    value = sweep.value(point)
    label = value if isinstance(value, str) else unit.figure(value)
    if not point.wells:
        return [(label, "infeasible", *[""] * 6)]
    injectors = [_cells(well, unit) for well in ranked(point.wells) if well.role == INJECTOR]
    producers = [_cells(w, unit) for w in curtailed(point.wells) if w.role == PRODUCER]
    leads = [(label, format_number(point.outcome["breakthrough_index"]))]
    return [
        (*(lead or ("", "")), *(left or ("", "", "")), *(right or ("", "", "")))
        for lead, left, right in zip_longest(leads, injectors, producers)
    ]


def _cells(well: Well, unit: RateUnit) -> tuple[str, str, str]:
    state = f"at {unit.figure(well.rate, 4)}" if well.state == "throttled" else well.state
    return well.well, state + " (tied)" * well.tied, format_number(well.cost and well.cost * unit.size, 4)


def _change(old: Well, new: Well) -> str:
    return f"{new.well} now {new.state}" + f" as {new.role}" * (old.role != new.role)
