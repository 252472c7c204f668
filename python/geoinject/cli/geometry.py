"""geoinject hgen and lgen: the geometry of every arc, from the wells table."""

import click
import numpy as np

from ..errors import InputError, raise_if_errors
from ..extras.tables.field import read_field
from ..model.costs import ArcGrid, missing_values
from ..model.factors import FACTORS, Term
from ..model.quantities import INJECTOR, PRODUCER
from ..text.files import check_outputs
from . import complain
from .output import Output, format_of, path_option
from .table_options import column_option, decimal_option


def _command(name: str, factor: str, summary: str) -> click.Command:
    @click.command(
        name,
        help=f"{summary}\n\nPrints an arcs table, in metres, with a row from each well that may inject "
        "to each well that may produce.",
    )
    @click.argument("wells")
    @decimal_option
    @column_option
    @path_option
    def command(wells: str, decimal: str | None, columns: dict[str, str], output: str | None) -> None:
        form = format_of(None, output, "csv")
        check_outputs([output], [wells])
        field = read_field(wells, decimal=decimal, columns=columns)
        complain("warning", *field.warnings)
        grid = ArcGrid(field)
        if not grid.is_arc.any():
            raise InputError(f"{wells}, column role: the field needs both an injector and a producer")
        missing = [column for column in FACTORS[factor].well_columns if column not in field.well_data.values]
        raise_if_errors([fault for column in missing for fault in field.well_data.unusable.get(column, [])])
        raise_if_errors(
            [f"{wells}: the column {column} is missing, and {name} needs it" for column in missing]
        )
        values = grid.implied(factor)
        raise_if_errors(missing_values(Term(factor), values, grid.is_arc, grid))
        rows = [
            (field.wells[grid.sources[i]], field.wells[grid.sinks[j]], round(float(values[i, j]), 9))
            for i, j in np.argwhere(grid.is_arc).tolist()
        ]
        with Output(output) as out:
            out.table(form, "arcs", (INJECTOR, PRODUCER, FACTORS[factor].arc_column), rows)

    return command


hgen = _command("hgen", "elevation", "Elevation changes, from the wells' elevations.")
lgen = _command("lgen", "distance", "Distances, from the wells' x and y, or latitude and longitude.")
