"""The public function that turns tracer return curves into an arcs table."""

import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING

from ..extras.curves import arcs
from ..extras.pictures import check_picture_path
from ..extras.pictures.curves import draw_curves
from ..extras.tables.sheet import Source
from ..text.decoding import FilePath

if TYPE_CHECKING:
    import pandas as pd


def tracer(
    curves: Source,
    *,
    injector: str | None = None,
    producer: str | None = None,
    time: str | None = None,
    concentration: str | None = None,
    rate: float | str | None = None,
    tracer_mass: float | str | None = None,
    background: float | str | None = None,
    injection_date: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    columns: Mapping[str, str] | None = None,
    plot: FilePath | None = None,
) -> "pd.DataFrame":
    """The arcs table of these return curves, ready for `read_field`. Doubts are raised as warnings.

    `time` and `concentration` name columns. The others name a column or give a value, as "180 t/h".
    `columns` maps our names to the table's headers. `plot` names a PNG, SVG or PDF file that shows the picks.
    """
    options = {name: value for name, value in locals().items() if name not in ("curves", "decimal", "plot")}
    import pandas as pd

    check_picture_path(plot, curves)
    analysis = arcs.analyse(curves, decimal, options)
    if plot is not None:
        draw_curves(analysis.curves, plot)
    for warning in analysis.warnings:
        warnings.warn(warning, stacklevel=2)
    return pd.DataFrame(analysis.rows, columns=list(arcs.HEADER))
