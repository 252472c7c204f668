"""The earlier home of `read_field`, kept until the commands take it from `api/fields.py`."""

from typing import Any

from ...model.field import Field
from .field_tables import field_from_tables
from .read_options import ReadOptions


def read_field(wells: Any, arcs: Any = None, **reading: Any) -> Field:
    return field_from_tables(wells, arcs, ReadOptions(**reading))
