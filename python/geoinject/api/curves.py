"""The public function that turns tracer return curves into an arcs table."""

import warnings
from collections.abc import Mapping, Sequence

from ..extras.curves.analysis import ARCS_HEADER, analyse
from ..extras.curves.vocabulary import TracerOptions
from ..extras.pictures import check_picture_path
from ..extras.pictures.return_curves import draw_curves
from ..extras.tables.read_options import ReadOptions
from ..extras.tables.sources import Source
from ..text.decoding import FilePath
from .lazy import pandas


def tracer(
    curves: Source | Sequence[Source],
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
    window: tuple[float | str | None, float | str | None] | None = None,
    decimal: str | None = None,
    columns: Mapping[str, str] | None = None,
    where: Mapping[str, object] | None = None,
    encoding: str | None = None,
    plot: FilePath | None = None,
) -> "pandas.DataFrame":
    """Turn tracer return curves into an arcs table, which `read_field` accepts.

    The picks follow Section 3.2 of Lovekin (1987). docs/curves.md gives their rules, and the shapes that
    the table may have.

    Parameters
    ----------
    curves : path or pandas.DataFrame, or a list of them
        A CSV file, a workbook or a DataFrame of samples. In its plainest shape it has a row for each sample,
        and the columns injector, producer, time and concentration. For cp and f it also needs tracer_mass
        and rate. Several files are read as the sheets of one workbook are.
    injector, producer : str, optional
        The name of the well, or the header of the column that names it.
    time : str, optional
        The header of the column of times or dates, or its position, as "#1". It may add a unit, as "t (h)"
        does for a column called t. Times with no unit are days since the injection.
    concentration : str, optional
        The header of the column of readings, or its position, which may add a unit likewise. The default
        unit is kg/l. A unit that cannot be converted, such as uS/cm, gives ti and tp but not cp or f.
    rate : float or str, optional
        The producer's rate in kg/s, or with a unit, as "180 t/h", or the header of its column.
    tracer_mass : float or str, optional
        The mass of tracer injected in kg, or with a unit, or the header of its column.
    background : float or str, optional
        The concentration with no tracer, in the unit of the readings or with its own, or the header of its
        column. By default it is found from each curve.
    injection_date : str, optional
        When the tracer was injected, as "2024-03-01 14:30", or the header of its column. It is needed if
        the times are dates or times of day.
    date_order : {"dmy", "mdy"}, optional
        How to read a date such as 01/02/2024, if the other dates do not show it.
    window : pair, optional
        Uses only the readings between these times since the injection. Each is in days, or has a unit, or
        is None for no limit, as in ``(2, 30)`` or ``("8 min", None)``.
    decimal : {".", ","}, optional
        The decimal mark, if the table leaves it ambiguous.
    columns : dict, optional
        The table's header for any of our column names, as ``{"time": "Zeit"}``, or a position, as
        ``{"time": "#1"}``.
    where : dict, optional
        Keeps only the rows that have these values, as in ``{"Analyte": "Fluorescein"}``. Case does not
        matter, and a list keeps any of its values.
    encoding : str, optional
        The code page of any text file that is not Unicode, such as "cp1250".
    plot : path, optional
        A PNG, SVG or PDF file in which to draw each curve with its picks.

    Returns
    -------
    pandas.DataFrame
        A row for each pair of wells, with the columns ``injector`` and ``producer``, and:

        - ``ti`` and ``tp``, the days until the tracer's arrival and until its first peak
        - ``cp``, the peak concentration divided by the tracer's mass, in 1/l
        - ``f``, the fraction of the tracer that was recovered
        - ``qpt``, the producer's mean rate during the test, in kg/s
        - ``peak_concentration``, above the background, in the unit of the readings

        A pair at which no tracer came back has "NR". A value that cannot be worked out is left empty.

    Raises
    ------
    InputError
        If the table or an option cannot be read, or if a pair has more than one test. The message has a
        line for each fault, which names its place.

    Warns
    -----
    UserWarning
        For each doubt about a pick, such as a tail that had not died out when sampling ended, and for each
        part of the table that was not read.

    Examples
    --------
    The file comes from ``geoinject examples .``. This picks the curves of its injector R1.

    >>> import geoinject
    >>> arcs = geoinject.tracer("made_up_curves.csv", where={"injector": "R1"})
    >>> arcs[["injector", "producer", "ti", "tp", "f"]]
      injector producer       ti    tp         f
    0       R1       P1  1.79296   5.0  0.108501
    1       R1       P2  5.27414  14.0  0.036333
    2       R1       P3       NR    NR        NR
    """
    check_picture_path(plot, *(curves if isinstance(curves, list | tuple) else [curves]))
    options = TracerOptions(
        injector=injector,
        producer=producer,
        time=time,
        concentration=concentration,
        rate=rate,
        tracer_mass=tracer_mass,
        background=background,
        injection_date=injection_date,
        date_order=date_order,
        reading=ReadOptions(decimal=decimal, columns=columns, where=where, encoding=encoding),
    )
    analysis = analyse(curves, options, window)
    if plot is not None:
        draw_curves(analysis.curves, plot)
    for warning in analysis.warnings:
        warnings.warn(warning, stacklevel=2)
    return pandas.DataFrame(analysis.rows, columns=list(ARCS_HEADER))
