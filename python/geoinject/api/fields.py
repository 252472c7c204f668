"""The public function that reads a field from its tables."""

from ..extras.tables.field import read_field

__all__ = ["read_field"]
