"""Injection scheduling for geothermal fields: a reproduction of Lovekin (1987).

The 1987 workflow
    `read_deck` and `write_deck`, `Problem.solve` and `Plan.listing`
Regression tests
    `verify` replays the thesis or a set of your own, and `record` makes such a set
A field of your own
    `read_field`, `solve`, `sweep` and `tracer`

The public names are those in `__all__`, and those in `geoinject.solvers`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import GeoinjectError, InfeasibleError, InputError

if TYPE_CHECKING:
    from .api.curves import tracer
    from .api.decks import Plan, Problem, read_deck, write_deck
    from .api.fields import read_field
    from .api.planning import solve, sweep
    from .api.regression import record, verify
    from .model.field import Field

    __version__: str

__all__ = [
    "Field",
    "GeoinjectError",
    "InfeasibleError",
    "InputError",
    "Plan",
    "Problem",
    "__version__",
    "read_deck",
    "read_field",
    "record",
    "solve",
    "sweep",
    "tracer",
    "verify",
    "write_deck",
]

_MODULE_OF = {
    "Field": "model.field",
    "Plan": "api.decks",
    "Problem": "api.decks",
    "read_deck": "api.decks",
    "read_field": "api.fields",
    "record": "api.regression",
    "solve": "api.planning",
    "sweep": "api.planning",
    "tracer": "api.curves",
    "verify": "api.regression",
    "write_deck": "api.decks",
}


def __getattr__(name: str) -> Any:
    """Load each name on first use, so that a command starts with only what it needs."""
    value: Any
    if name in _MODULE_OF:
        value = getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
    elif name == "solvers":
        value = import_module(f"{__name__}.solvers")
    elif name == "__version__":
        from importlib.metadata import version

        value = version(__name__)
    else:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return __all__
