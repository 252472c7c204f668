"""The names in a tracer log: those of its columns, the words that mark them, and the options for them."""

from dataclasses import dataclass, field, replace

from ...model.quantities import INJECTOR, PRODUCER, Quantity, positive
from ...text.units import is_unit
from ..tables.header_units import is_other_reading_unit
from ..tables.headers import ColumnKind
from ..tables.read_options import ReadOptions, position_in

WELL = "well"
TIME = "time"
DATE = "date"
CONCENTRATION = "concentration"
RATE = "rate"
TRACER_MASS = "tracer_mass"
BACKGROUND = "background"
INJECTION_DATE = "injection_date"
TEST = "test"

CONCENTRATION_UNITS = ("kg/l", "1/l")
"""The base units of a reading. It is in 1/l if it has already been divided by the tracer's mass."""
AMOUNTS = {
    RATE: Quantity("production rate", "kg/s"),
    TRACER_MASS: positive("tracer mass", "kg"),
    BACKGROUND: Quantity("background", most=1e300),
}
"""The numbers that may come from a column or from an option."""
LOG_COLUMNS = (INJECTOR, PRODUCER, WELL, TIME, DATE, CONCENTRATION, *AMOUNTS, INJECTION_DATE, TEST)

COLUMN_KINDS = {
    kind.name: kind
    for kind in (
        # A column of errors is never read. It is listed so that "P1 error (ppb)" is not taken for a well's.
        ColumnKind("error", CONCENTRATION_UNITS, "error err sd std stdev uncertainty limit lod loq dl mdl"),
        ColumnKind(
            BACKGROUND, CONCENTRATION_UNITS, "background baseline bg", "concentration conc level tracer"
        ),
        ColumnKind(
            RATE, ("kg/s",), "rate rates flow flows flowrate", "q production producer prod mass total log of"
        ),
        ColumnKind(TRACER_MASS, ("kg",), "mass", "tracer injected injection amount quantity of"),
        ColumnKind(
            CONCENTRATION, CONCENTRATION_UNITS, "concentration concentrations conc", "tracer at in of"
        ),
    )
}
"""A header is of the first kind that fits it. Any words that its kind does not list are a well's name."""


@dataclass(frozen=True)
class TracerOptions:
    """What the user says of a tracer log. `geoinject.tracer` describes each option.

    An option that has a column's name either names that column, or gives a value that the table lacks.
    """

    injector: str | None = None
    producer: str | None = None
    time: str | None = None
    concentration: str | None = None
    rate: float | str | None = None
    tracer_mass: float | str | None = None
    background: float | str | None = None
    injection_date: str | None = None
    date_order: str | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)

    def by_column(self) -> dict[str, float | str]:
        """The options that were given, each under the name of its column."""
        return {name: value for name in LOG_COLUMNS if (value := getattr(self, name, None)) is not None}

    def read_options(self) -> ReadOptions:
        """How to read the table, where --time X stands for --column time=X, and so does any position."""
        texts = {name: str(value) for name, value in self.by_column().items()}
        columns = dict(self.reading.columns or {})
        for name, text in texts.items():
            is_well = name in (INJECTOR, PRODUCER)  # A well may really be called #3.
            if name in (TIME, CONCENTRATION) or (position_in(text) is not None and not is_well):
                columns[name] = text
        return replace(self.reading, columns=columns, mentions=tuple(texts.values()))


def unused_option_warning(name: str) -> str:
    return (
        f"--{name.replace('_', '-')} is not used, because the table has what it would give; to use it in "
        f"place of the table's column, add --column {name}="
    )


def looks_like_a_well(name: str) -> bool:
    """Wells are numbered, as WK-24 is. A comma marks a tracer's name, as in 2,6-NDS."""
    return any(digit in name for digit in "0123456789") and "," not in name


def is_reading_unit(text: str) -> bool:
    """Whether a tracer can be measured in this unit, as in ppb, or in uS/cm, which we cannot convert."""
    return is_unit(text, *CONCENTRATION_UNITS) or is_other_reading_unit(text)
