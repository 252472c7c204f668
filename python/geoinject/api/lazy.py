"""pandas and matplotlib for type hints, loaded only when one of their names is asked for.

Running a deck must not wait for them to load, yet `typing.get_type_hints` must be able to resolve a hint
such as "pandas.DataFrame". A name that is imported under TYPE_CHECKING alone would fail there.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__all__ = ["matplotlib_figure", "pandas"]


class _LazyModule:
    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, attribute: str) -> Any:
        return getattr(import_module(self._name), attribute)


if TYPE_CHECKING:
    import matplotlib.figure as matplotlib_figure
    import pandas
else:
    matplotlib_figure = _LazyModule("matplotlib.figure")
    pandas = _LazyModule("pandas")
