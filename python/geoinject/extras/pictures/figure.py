"""The figure that a picture is drawn on, and its titles."""

import io
import textwrap
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from ...text.files import without_controls

# Text grows with the figure, so that the title can be read when a large map is fitted to a screen. These
# hold for a figure of the usual width, in inches, and at that size a line holds so many characters.
_USUAL_WIDTH = 9
_TITLE_SIZE, _TITLE_LENGTH = 10.5, 85
_CAPTION_SIZE, _CAPTION_LENGTH = 8.5, 125


class StandaloneFigure(Figure):
    """A figure that stands apart from pyplot, which would need a display and never frees a figure.

    It can be saved, shown in a window or shown in a notebook, and users' text in it stays text.
    """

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


def add_titles(axes: Axes, users_title: str, headline: str, caption: list[str]) -> None:
    """Put at most two lines above the axes, and the lines of the caption at the foot of the figure."""
    figure: Any = axes.figure
    scale = figure.get_figwidth() / _USUAL_WIDTH
    users_title = " ".join(users_title.split())
    if len(users_title) > _TITLE_LENGTH:  # The caption has room for all of it.
        caption = [users_title, *caption]
        users_title = users_title[: _TITLE_LENGTH - 3] + "..."
    size = _TITLE_SIZE * scale * min(1, _TITLE_LENGTH / len(headline))  # A long headline must still fit.
    axes.set_title(f"{users_title}\n{headline}".strip(), size=size)
    if lines := [line for text in caption for line in textwrap.wrap(text, _CAPTION_LENGTH)]:
        figure.supxlabel("\n".join(lines), x=0.01, ha="left", size=_CAPTION_SIZE * scale)
