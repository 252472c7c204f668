"""The tables at the end of a plan's report: each well's rate, and the best sets of injectors."""

from ..._fortran import TIE
from ...model.plan import Plan, Well
from ...model.quantities import INJECTOR, PRODUCER
from ...text.layout import columns, counted, format_number, wrapped
from .changes import notable_wells, rates_today
from .confidence import FIRM, draws_that_agree, spreads_to_report
from .presentation import RateUnit, format_percent, is_large, rank_wells

_ACTIONS = {"full": "run", "throttled": "throttle", "shut": "shut", "given": "as given"}
_ROWS_SHOWN = 15  # On each side of a large field.
_CONFIGURATIONS_SHOWN = 20


def wells_tables(plan: Plan, unit: RateUnit) -> list[list[str]]:
    """Blocks of lines: one for the injectors, one for the producers, and then the notes on them."""
    blocks = []
    large = is_large(plan.wells)
    for role in (INJECTOR, PRODUCER):
        wells = [well for well in rank_wells(plan.wells, role) if well.rate is not None]
        blocks.append(_abridged_table(plan, wells, unit) if large else _table(plan, wells, unit))

    notes = []
    if large:
        notes.append("For a table of every well, add -o plan.csv.")
    if spreads := spreads_to_report(plan):
        notes.append("A draw agrees if its own best plan gives the well the same action.")
        if len(spreads) > 1:
            notes.append("The share is the lower of those with the unmonitored pairs as assumed and unknown.")
        notes.append(f"A choice is firm if at least {FIRM:.0%} of the draws agree.")
    return [*blocks, wrapped(" ".join(notes))]


def _table(plan: Plan, wells: list[Well], unit: RateUnit) -> list[str]:
    """A row for each of these wells, which have one role."""
    if not wells:
        return []
    role = wells[0].role
    table = {
        role.capitalize(): [well.well for well in wells],
        "Action": [_ACTIONS[well.state] + (" (tied)" if well.tied else "") for well in wells],
    }
    today = rates_today(plan)
    if any(well.well in today for well in wells):
        table["Today"] = []
        for well in wells:
            rate, role_today = today.get(well.well, (None, role))
            table["Today"].append(unit.format(rate) + ("" if role_today == role else f" as {role_today}"))
    table[f"Rate ({unit.name})"] = [unit.format(well.rate) for well in wells]
    table["Maximum"] = [unit.format(well.max_rate) for well in wells]
    of_steam = " of steam" if role == PRODUCER and plan.problem.steam is not None else ""
    table[f"Cost per {unit.name}{of_steam}"] = [unit.format_cost(well) for well in wells]
    agreeing = draws_that_agree(plan)
    if agreeing and wells[0].state != "given":
        table["Draws that agree"] = [format_percent(agreeing[well.well]) for well in wells]
    return columns([list(table), *zip(*table.values(), strict=True)], "<<>", "")


def _abridged_table(plan: Plan, wells: list[Well], unit: RateUnit) -> list[str]:
    """Rows for the wells that change most, the names of the others that change, and a count of the rest."""
    if not wells:
        return []
    role = wells[0].role
    notable = notable_wells(plan, role)
    tabled, others = notable[:_ROWS_SHOWN], set(notable[_ROWS_SHOWN:])
    named = [well for well in plan.wells if well in others]  # In the field's order, to be looked up.
    lines = _table(plan, rank_wells(tabled), unit)
    for state, action in (("shut", "shut"), ("throttled", "throttle"), ("full", "run at full rate")):
        group = [well for well in named if well.state == state]
        for tied in (False, True):
            names = [_name_and_rate(well, unit) for well in group if well.tied == tied]
            if names:
                lines += wrapped(f"Also {action}{' (tied)' if tied else ''}: {', '.join(names)}.")

    if rest := len(wells) - len(notable):
        if wells[0].state == "given":
            fate = "as given"
        else:
            fate = "as today" if wells[0].well in rates_today(plan) else "at full rate"
        lines.append(f"Run {counted(rest, f'other {role}' if notable else role)} {fate}.")
    return lines


def _name_and_rate(well: Well, unit: RateUnit) -> str:
    return f"{well.well} to {unit.format_with_name(well.rate)}" if well.state == "throttled" else well.well


def configurations_table(plan: Plan, unit: RateUnit) -> list[str]:
    """The best sets of injectors, where the plan holds more than one."""
    if len(plan.configurations) < 2:
        return []
    best = plan.breakthrough_index
    shown = plan.configurations[: max(_CONFIGURATIONS_SHOWN, plan.problem.top)]
    rows = [("Rank", "B", "Over best", f"Injectors ({unit.name})")]
    for rank, (index, wells) in enumerate(shown, 1):
        over_best = ""
        if rank > 1 and index <= best * (1 + TIE):
            over_best = "tied"
        elif rank > 1 and best:
            over_best = f"{index / best - 1:+.1%}"
        injectors = [f"{well.well} ({unit.format(well.rate)})" for well in wells if well.role == INJECTOR]
        rows.append((str(rank), format_number(index), over_best, ", ".join(injectors)))
    lines = columns(rows, ">>><", "")
    if not_shown := len(plan.configurations) - len(shown):
        lines.append(f"and {counted(not_shown, 'more tied configuration')}, which --listing shows")
    return lines
