"""The public function that reads a field from its tables."""

from collections.abc import Mapping

from ..extras.tables.field_tables import field_from_tables
from ..extras.tables.read_options import ReadOptions
from ..model.field import Field
from ..text.decoding import FilePath
from .lazy import pandas


def read_field(
    wells: "FilePath | pandas.DataFrame",
    arcs: "FilePath | pandas.DataFrame | None" = None,
    *,
    decimal: str | None = None,
    columns: Mapping[str, str] | None = None,
    where: Mapping[str, object] | None = None,
    encoding: str | None = None,
    roles: Mapping[str, str] | None = None,
) -> Field:
    """Read a field from its wells table and its arcs table.

    Whatever the tables say is used, or is reported in the field's `warnings`, or is refused. The manual's
    page on formats lists the columns and their units.

    Parameters
    ----------
    wells : path or pandas.DataFrame
        The table with a row for each well: a CSV file, a workbook (.xlsx, .xls or .ods), or a DataFrame. In
        a workbook it is the sheet called "wells", or else the first that is not hidden.
    arcs : path or pandas.DataFrame, optional
        The table with a row for each pair of an injector and a producer, or a matrix of such pairs. The
        default is the sheet called "arcs" in the wells' workbook. Without one, the field has no tracer
        results, and can be planned by distance and elevation.
    decimal : {".", ","}, optional
        The decimal mark. It is needed only where a table leaves a number such as 1,250 ambiguous.
    columns : dict, optional
        The header of any column that is not recognised, under our name for it, as in {"well": "Hole"}. The
        header may add a unit that the table lacks, as in {"x": "East (km)"}. A column may also be named by
        its position, counted from 1, as in {"well": "#2"}.
    where : dict, optional
        Keeps only the rows that have these values, in each table that has these headers, as in
        {"Status": "active"}. Case does not matter. A list keeps any of its values. The arcs of a well that
        is dropped are left out, with a warning.
    encoding : str, optional
        The code page of any text file that is not Unicode, such as "cp1250" or "shift_jis". The default is
        Windows-1252, with a warning if a name depends on it.
    roles : dict, optional
        What the table's own words for roles mean, as in {"Development": "producer"}. A role is "injector",
        "producer", "observer" for a well to leave out, or "" for a well that may take either role.

    Returns
    -------
    Field
        The wells and the arcs, for `solve` and `sweep`. Its `warnings` say what was left out or assumed.

    Raises
    ------
    InputError
        If a file cannot be read, a needed column is missing, or a value or a unit is not valid. The message
        has a line for each fault, with its file, row and column.

    Examples
    --------
    >>> import geoinject
    >>> field = geoinject.read_field("wells.csv", "arcs.csv")
    >>> field.wells[:3]
    ('WK-80', 'WK-101', 'WK-107')
    >>> field.warnings
    ()

    A DataFrame does as well as a file:

    >>> import pandas as pd
    >>> table = pd.DataFrame({"Hole": ["A", "B"], "role": ["injector", "producer"]})
    >>> geoinject.read_field(table, columns={"well": "Hole"}).roles
    ('injector', 'producer')
    """
    options = ReadOptions(decimal=decimal, columns=columns, where=where, encoding=encoding, roles=roles)
    return field_from_tables(wells, arcs, options)
