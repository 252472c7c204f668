"""A matplotlib figure that stands apart from pyplot, which would need a display and never frees a figure."""

import io
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from ...text.files import without_controls


class StandaloneFigure(Figure):
    """It can be saved, shown in a window or shown in a notebook, and users' text in it stays text."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        FigureCanvasAgg(self)

    def draw(self, renderer: Any) -> None:
        for text in self.findobj(Text):
            text.set_text(without_controls(text.get_text()))
        super().draw(renderer)

    def show(self, warn: bool = True) -> None:
        """Open the figure in a window. From then on pyplot holds it, so that `pyplot.show()` waits for it."""
        if self.canvas.manager is None:
            from matplotlib import pyplot

            def this_figure(**settings: Any) -> Figure:
                return self

            # pyplot adopts no figure that exists already, but it takes whatever FigureClass returns.
            pyplot.figure(FigureClass=this_figure)  # type: ignore[arg-type]
        super().show(warn)

    def _repr_png_(self) -> bytes:
        """What a notebook shows. Without this it would show a figure only after pyplot had been used."""
        image = io.BytesIO()
        self.savefig(image, format="png")
        return image.getvalue()
