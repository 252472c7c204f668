"""Injection scheduling for geothermal fields: Lovekin (1987), reproduced and extended.

The public names are those in `__all__`, and those in `geoinject.solvers`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import GeoinjectError, InfeasibleError, InputError

if TYPE_CHECKING:
    from .api.curves import tracer
    from .api.decks import Plan, Problem, read_deck
    from .api.fields import read_field
    from .api.planning import solve, sweep

__all__ = [
    "GeoinjectError",
    "InfeasibleError",
    "InputError",
    "Plan",
    "Problem",
    "read_deck",
    "read_field",
    "solve",
    "sweep",
    "tracer",
]

_HOMES = {
    "Plan": "api.decks",
    "Problem": "api.decks",
    "read_deck": "api.decks",
    "read_field": "api.fields",
    "solve": "api.planning",
    "sweep": "api.planning",
    "tracer": "api.curves",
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
