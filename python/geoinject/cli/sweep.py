"""geoinject sweep: solve, over a range of totals or of factors."""

import math
import re
from collections.abc import Collection
from typing import Any

import click

from ..api.request import TODAY, make_request
from ..errors import InfeasibleError, InputError
from ..extras.advice.presentation import RateUnit
from ..extras.advice.sweep_report import sweep_report
from ..extras.advice.sweeps import MOST_POINTS, SWEEP_HEADER, Sweep
from ..text.files import check_outputs
from ..text.layout import counted
from ..text.units import unit_size
from . import complain
from .options import FACTORS_HELP, STEAM_HELP, parsed_by, planning, problem_options, read_source
from .output import Output, format_of, output_options, plot_option
from .table_options import table_options

_DEFAULT_STEPS = 10  # In a range that gives no step.
_LARGEST_NUMBER = 1e300  # Beyond it, the length of a range could overflow.
# Matches a number and perhaps a unit, as in "140", "1.5e3" or "720 t/h".
_NUMBER_AND_UNIT = re.compile(
    r"""\s* (?P<number> [-+]? (?: \d+ (?:_\d+)* \.? \d* | \.\d+ ) (?: [eE][-+]?\d+ )? )
        \s* (?P<unit> (?: [^\W\d_] .*? )? )  # A unit starts with a letter.
        \s*""",
    re.VERBOSE,
)


def _parse_totals(text: str, words: Collection[str] = ()) -> list[float | str]:
    """The totals in a list of numbers and ranges, such as "140,100:50:10 t/h".

    A unit after the last number holds for all that have none. A total with a unit stays text, so that the
    unit can be checked against the field's. An item may also be one of `words`.
    """
    items = text.split(",")
    numeric = [item for item in items if item.strip().casefold() not in words]
    if not numeric:
        return [*items]
    last = _NUMBER_AND_UNIT.fullmatch(numeric[-1].split(":")[-1])
    if last is None:
        raise _not_a_total(text)
    totals: list[float | str] = []
    for item in items:
        if item not in numeric:
            totals.append(item)
            continue
        numbers, typed_units = _split_range(item)
        unit, *other_units = {typed or last["unit"] for typed in typed_units}
        if other_units or (unit and not last["unit"]):
            raise InputError(
                f"the units of {text!r} are unclear: give one at the end, as in '500:200:50 t/h'"
            )
        unit_size(unit, "kg/s")  # It refuses an unknown unit.
        totals += [f"{value!r} {unit}" if unit else value for value in _expand_range(numbers, item)]
    return totals


def _not_a_total(text: str) -> InputError:
    return InputError(f"{text!r} is not a number, or a range such as 140:50:10")


def _split_range(item: str) -> tuple[list[float], list[str]]:
    """The one to three numbers of FROM:TO:STEP, and the unit typed with each."""
    numbers: list[float] = []
    units = []
    for part in item.split(":"):
        match = _NUMBER_AND_UNIT.fullmatch(part)
        if match is None or abs(float(match["number"])) >= _LARGEST_NUMBER or len(numbers) == 3:
            raise _not_a_total(item)
        numbers.append(float(match["number"]))
        units.append(match["unit"])
    return numbers, units


def _expand_range(numbers: list[float], item: str) -> list[float]:
    """The values from FROM towards TO, whichever sign STEP has."""
    start = numbers[0]
    span = numbers[1] - start if len(numbers) > 1 else 0.0
    if len(numbers) == 3:
        step = abs(numbers[2])
    elif span:
        step = abs(span) / _DEFAULT_STEPS
    else:
        return [start]
    if abs(span) >= step * MOST_POINTS:
        raise InputError(f"the step of {item!r} is too small: a sweep has at most {MOST_POINTS:,} points")
    # In binary, 0.3 / 0.1 falls just short of 3, and 3 * 0.1 just over 0.3. Adding 0.0 turns -0.0 into 0.0.
    steps = math.floor(abs(span) / step + 1e-9)
    values = [start + k * math.copysign(step, span) for k in range(1, steps + 1)]
    return [start, *(round(value, 9) + 0.0 for value in values)]


@click.command()
@click.option(
    "--injection",
    callback=parsed_by(_parse_totals),
    metavar="Q",
    help="The total injection: one value, a list such as 140,100,90, or a range FROM:TO:STEP. It is in kg/s "
    "unless a unit follows. The default is today's total.",
)
@click.option(
    "--production",
    callback=parsed_by(_parse_totals),
    metavar="Q",
    help="The total production, given in the same way.",
)
@click.option(
    "--steam", callback=parsed_by(lambda text: _parse_totals(text, [TODAY])), metavar="Q", help=STEAM_HELP
)
@click.option(
    "--factors",
    multiple=True,
    metavar="NAMES",
    help=f"{FACTORS_HELP} Repeat the option to compare several sets.",
)
@problem_options
@table_options
@output_options
@plot_option
def sweep(
    wells: str,
    arcs: str | None,
    injection: list[float | str] | None,
    production: list[float | str] | None,
    steam: list[float | str] | None,
    factors: tuple[str, ...],
    rate_unit: str | None,
    reading: dict[str, Any],
    form: str | None,
    output: str | None,
    plot: str | None,
    **settings: Any,
) -> None:
    """Plan your own field, or a deck, at many totals or with many factors.

    The tables or the deck are as for "geoinject solve". Give several values for one of --injection,
    --production, --steam and --factors. A value with no feasible plan is marked, and the sweep goes on. After
    Ctrl-C, you get the results so far.
    """
    form, unit = format_of(form, output), RateUnit.named(rate_unit)
    check_outputs([output, plot], [wells, arcs])
    source = read_source(wells, arcs, factors, reading)
    totals: dict[str, list[Any]] = {
        "injection": injection or [None],
        "production": production or [None],
        "steam": steam or [None],
    }
    request = make_request(source, totals, factors or None, settings, rate_unit)
    with planning(request) as progress:
        result = request.sweep(progress)

    _write_sweep(result, form, output, unit)
    if result.interrupt:
        complain(
            "warning", f"the sweep was interrupted, so it ends after {counted(len(result.points), 'point')}"
        )
        raise result.interrupt
    if not any(point.feasible for point in result.points):
        complain("warning", *request.field.warnings)  # A mistaken unit may be the cause.
        raise InfeasibleError("no point of the sweep is feasible")
    if plot is not None:
        from ..extras.pictures.sweep_picture import draw_sweep

        draw_sweep(result, plot, unit)


def _write_sweep(result: Sweep, form: str, path: str | None, unit: RateUnit) -> None:
    if form != "text" or path:  # The text report on the screen shows the warnings itself.
        warnings = [note for point in result.points if point.feasible for note in point.notes]
        complain("warning", *dict.fromkeys(warnings))
    if not result.points:
        return
    with Output(path) as out:
        if form == "text":
            out.text(sweep_report(result, unit))
        else:
            out.table(form, "sweep", SWEEP_HEADER, result.rows())
