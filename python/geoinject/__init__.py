"""Injection scheduling for geothermal fields: Lovekin (1987), reproduced and extended.

The public names are those in `__all__`, and those in `geoinject.solvers`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import GeoinjectError, InfeasibleError, InputError

if TYPE_CHECKING:
    from .api import solve, sweep, tracer
    from .legacy.deck import read_deck
    from .tables.field import read_field

__all__ = [
    "GeoinjectError",
    "InfeasibleError",
    "InputError",
    "read_deck",
    "read_field",
    "solve",
    "sweep",
    "tracer",
]

_HOMES = {
    "read_deck": "legacy.deck",
    "read_field": "tables.field",
    "solve": "api",
    "sweep": "api",
    "tracer": "api",
}


def __getattr__(name: str) -> Any:
    """Load each function on first use, so that a command starts with only what it needs."""
    if name == "solvers":
        return import_module(f"{__name__}.solvers")
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
