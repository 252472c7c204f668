"""A sweep as text, laid out like Tables 26 to 29 of Lovekin (1987)."""

from collections import Counter
from itertools import islice, zip_longest

from ...errors import abbreviate_list
from ...model.plan import Well
from ...model.quantities import INJECTOR, PRODUCER
from ...text.layout import columns, counted, format_number, wrapped
from .presentation import (
    TIED_NOTE,
    RateUnit,
    curtailed_wells,
    describe_request,
    format_percent,
    is_large,
    marked_name,
    rank_wells,
)
from .sweeps import Point, StateChange, Sweep, state_changes
from .unmonitored import describe_share

_INDENT = "    "
_CHANGES_SHOWN = 30
_TIED_WELLS_SHOWN = 6
_NO_WELL = ("", "", "")


def sweep_report(sweep: Sweep, unit: RateUnit) -> str:
    """The text that `geoinject sweep` prints: a block of rows for each point, and then a summary."""
    header: tuple[str, ...]
    if is_large(sweep.points[0].problem.field.wells):
        header, alignment = ("Injectors", "Producers"), "<><"
        blocks = [[_counts_of_point(sweep, point, unit)] for point in sweep.points]
    else:
        header, alignment = ("Injectors", "", "Cost", "Curtailed producers", "", "Cost"), "<><<><<>"
        blocks = [_rows_of_point(sweep, point, unit) for point in sweep.points]
    # The blocks are laid out as one table, so that their columns line up.
    rows = [(sweep.varied.capitalize(), "B", *header), *(row for block in blocks for row in block)]
    table = iter(columns(rows, alignment, ""))
    lines = [*wrapped(describe_request(sweep.points[0].problem, unit, sweep.varied)), "", next(table)]

    notes_given: set[str] = set()
    for point, changes, block in zip(sweep.points, state_changes(sweep.points), blocks, strict=True):
        lines += islice(table, len(block))
        if point.outcome.get("brine") is not None:
            steam, brine = (unit.format(point.outcome[name], 4) for name in ("steam", "brine"))
            lines.append(
                f"{_INDENT}Steam {steam}, brine {brine}, injection {unit.format(point.problem.injection, 4)}."
            )
        if changes:
            described = [_describe_change(change) for change in changes.values()]
            lines += wrapped(f"Changed: {abbreviate_list(described, _CHANGES_SHOWN)}", _INDENT)
        for note in point.notes:
            if note not in notes_given or not point.feasible:
                lines += wrapped(f"Note: {note if point.feasible else unit.restate(note)}", _INDENT)
        notes_given.update(point.notes)
        lines.append("")
    return "\n".join(lines + _summary(sweep, unit) + _key(sweep, unit)).rstrip() + "\n"


def _label(sweep: Sweep, point: Point, unit: RateUnit) -> str:
    value = sweep.value_at(point)
    return value if sweep.varied == "factors" else unit.format(value)


def _counts_of_point(sweep: Sweep, point: Point, unit: RateUnit) -> tuple[str, ...]:
    """For a large field: one row, with the number of wells in each state."""
    if not point.feasible:
        return _label(sweep, point, unit), "infeasible", "", ""
    sides = []
    for role in (INJECTOR, PRODUCER):
        counts = Counter(well.state for well in rank_wells(point.wells, role))
        sides.append(", ".join(f"{count:,} {state}" for state, count in counts.items()))
    return _label(sweep, point, unit), format_number(point.outcome["breakthrough_index"]), *sides


def _rows_of_point(sweep: Sweep, point: Point, unit: RateUnit) -> list[tuple[str, ...]]:
    """The injectors and the curtailed producers side by side, each with the most harmful first."""
    label = _label(sweep, point, unit)
    if not point.feasible:
        return [(label, "infeasible", *_NO_WELL, *_NO_WELL)]
    injectors = [_cells_of_well(well, unit) for well in rank_wells(point.wells, INJECTOR)]
    producers = [_cells_of_well(well, unit) for well in curtailed_wells(point.wells, PRODUCER)]
    rows: list[tuple[str, ...]] = []
    for injector, producer in zip_longest(injectors, producers, fillvalue=_NO_WELL):
        lead = ("", "") if rows else (label, format_number(point.outcome["breakthrough_index"]))
        rows.append((*lead, *injector, *producer))
    return rows


def _cells_of_well(well: Well, unit: RateUnit) -> tuple[str, str, str]:
    state = f"at {unit.format(well.rate, 4)}" if well.state == "throttled" else well.state
    if well.tied:
        state += " (tied)"
    return well.well, state, unit.format_cost(well)


def _describe_change(change: StateChange) -> str:
    before, after = change
    text = f"{marked_name(after)} now {after.state}"
    if before.role != after.role:
        text += f" as {after.role}"
    return text


def _describe_group(names: list[str]) -> str:
    if len(names) == 1:
        return names[0]
    named = names[:_TIED_WELLS_SHOWN]
    if len(names) > len(named):
        named.append(counted(len(names) - len(named), "other"))
    return f"{' or '.join(named)} (tied)"


def _summary(sweep: Sweep, unit: RateUnit) -> list[str]:
    lines = []
    for role in (INJECTOR, PRODUCER):
        if groups := sweep.throttling_order(role):
            order = ", ".join(map(_describe_group, groups))
            lines += wrapped(f"{role.capitalize()}s, in the order first throttled: {order}")
    if tied_points := sum(point.outcome.get("unique") is False for point in sweep.points):
        where = f"At {counted(tied_points, 'point')}"
        lines += wrapped(f"{where} another plan ties with the one shown, and may throttle other wells.")
    today = next((point.outcome for point in sweep.points if point.feasible), {})
    if today.get("current_steam") is not None:
        steam, brine = (unit.format(today[name], 4) for name in ("current_steam", "current_brine"))
        lines.append(f"Today: steam {steam}, brine {brine}.")
    if sweep.varied == "factors":
        lines.append("B cannot be compared from one set of factors to another.")
    return lines + wrapped(describe_unmonitored_shares(sweep))


def describe_unmonitored_shares(sweep: Sweep) -> str:
    """How much of the sweep's plans rests on unmonitored pairs, if any does."""
    shares = [point.outcome["unmonitored_share"] for point in sweep.points if point.feasible]
    if not any(shares):
        return ""
    least, most = format_percent(min(shares)), format_percent(max(shares))
    span = least if least == most else f"{least} to {most}"
    # Distance may predict the costs under one set of factors and not under another.
    assumptions = dict.fromkeys(point.assumption for point in sweep.points if point.feasible)
    return describe_share(span, " or ".join(assumptions))


def _key(sweep: Sweep, unit: RateUnit) -> list[str]:
    """What the table's figures and marks mean."""
    text = f"Rates are in {unit.name}."
    if not is_large(sweep.points[0].problem.field.wells):
        text += f" A well's cost is the rise in B with each {unit.name} through it."
        if sweep.points[0].problem.steam is not None:
            text += f" For a producer, that is with each {unit.name} of its steam."
    if any(well.tied for point in sweep.points for well in point.wells):
        text += f" {TIED_NOTE}."
    return wrapped(text)
