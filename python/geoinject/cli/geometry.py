"""geoinject hgen and lgen: the geometry of every arc, from the wells table."""

from typing import Any

import click
import numpy as np

from ..errors import InputError, raise_if_errors
from ..extras.tables.field_tables import wells_from_table
from ..extras.tables.read_options import ReadOptions
from ..model.costs import ArcGrid, missing_values
from ..model.factors import FACTORS, Term
from ..model.field import Field
from ..model.quantities import INJECTOR, PRODUCER
from ..text.files import check_outputs
from ..text.results import Row
from . import complain
from .output import Output, format_of, path_option
from .table_options import table_options

_DECIMALS = 9  # Enough to hide the rounding in a difference such as 0.3 - 0.1.


def _geometry_command(name: str, factor: str, summary: str) -> click.Command:
    """The command that tabulates one factor of the wells' geometry."""

    @click.command(
        name,
        help=f"{summary}\n\nPrints an arcs table, in metres, with a row from each well that may inject "
        "to each well that may produce.",
    )
    @click.argument("wells")
    @table_options
    @path_option
    def command(wells: str, reading: dict[str, Any], output: str | None) -> None:
        output_format = format_of(None, output, "csv")
        check_outputs([output], [wells])
        field = wells_from_table(wells, FACTORS[factor].well_columns, ReadOptions(**reading))
        complain("warning", *field.warnings)
        rows = _arc_rows(field, factor, wells, name)
        with Output(output) as out:
            out.table(output_format, "arcs", (INJECTOR, PRODUCER, FACTORS[factor].arc_column), rows)

    return command


def _arc_rows(field: Field, factor: str, source: str, command_name: str) -> list[Row]:
    grid = ArcGrid(field)
    if not grid.is_arc.any():
        raise InputError(f"{source}, column role: the field needs both an injector and a producer")
    for key in FACTORS[factor].well_columns:
        # A column that is there, but could not be read, has a better reason to give than that it is missing.
        raise_if_errors(field.well_data.unusable.get(key, []))
        if key not in field.well_data.values:
            remedy = f"name it with --column {key}=HEADER"
            raise InputError(f"{source}: the column {key} is missing, and {command_name} needs it; {remedy}")
    values = grid.implied(factor)
    raise_if_errors(missing_values(Term(factor), values, grid.is_arc, grid))
    return [
        (field.wells[grid.sources[i]], field.wells[grid.sinks[j]], round(float(values[i, j]), _DECIMALS))
        for i, j in np.argwhere(grid.is_arc).tolist()
    ]


hgen = _geometry_command("hgen", "elevation", "Elevation changes, from the wells' elevations.")
lgen = _geometry_command("lgen", "distance", "Distances, from the wells' x and y, or latitude and longitude.")
