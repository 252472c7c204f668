"""The cells of a pandas DataFrame. pandas itself is never imported here, because it is slow to load."""

import datetime
import itertools
import re
from numbers import Real
from typing import Any, Protocol, runtime_checkable

from .cells import DURATION, Cell, Sheet, amount

_EMPTY_LABEL = re.compile(r"^Unnamed: \d+_level_\d+$")  # Unnamed: 0_level_1, from read_csv(header=[0, 1])
_LARGEST_EXACT = 2**53  # A float cannot hold every whole number above this.


@runtime_checkable
class DataFrame(Protocol):
    """Stands for `pandas.DataFrame` in type hints."""

    def itertuples(self) -> Any: ...


def frame_sheet(frame: Any, source: str) -> Sheet:
    """Rows are numbered as in the CSV file that the frame would make, where the header is row 1."""
    depth = frame.columns.nlevels
    labels = [label if depth > 1 else (label,) for label in frame.columns]
    column_names = {label[0] for label in labels}
    columns = [frame.iloc[:, k] for k in range(len(labels))]

    # A level of the index is a column too, unless it only counts the rows or repeats a column.
    for k, name in reversed(list(enumerate(frame.index.names))):
        level = frame.index.get_level_values(k)
        holds_text = level.dtype.kind == "O" and len(level) > 0
        if name not in column_names and (name is not None or holds_text):
            labels.insert(0, ("" if name is None else name, *[""] * (depth - 1)))
            columns.insert(0, level.to_series())

    header = [[_EMPTY_LABEL.sub("", str(label[k])) for label in labels] for k in range(depth)]
    cells = (map(_cell, column.astype(object).where(column.notna(), None).tolist()) for column in columns)
    return Sheet(source, enumerate(itertools.chain(header, zip(*cells, strict=True)), 1))


def _cell(value: object) -> Cell:
    if type(value) is float or isinstance(value, datetime.datetime):
        return value
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, datetime.timedelta):
        return amount(value / datetime.timedelta(days=1), DURATION)
    if isinstance(value, Real) and not isinstance(value, bool):
        # A long serial number may be a well's name, which must keep all its digits.
        return str(value) if isinstance(value, int) and abs(value) > _LARGEST_EXACT else float(value)
    return "" if value is None else str(value).strip()
