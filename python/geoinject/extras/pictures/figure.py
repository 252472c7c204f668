"""The figure that a picture is drawn on, and its titles."""

import io
import textwrap
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from ...text.files import without_controls

TIED_KEY = "* Tied: this well can trade rate with another tied well at no cost in B."
KEY_PLACE: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1, 1), "labelspacing": 0.9}

# The characters that fit in a line of a title and of a caption, in a figure 9 inches wide, and in a name.
_TITLE_LENGTH, _CAPTION_LENGTH, _NAME_LENGTH = 85, 130, 24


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
    """Put the two titles above the axes, and the lines of the caption at the foot of the figure."""
    users_title = " ".join(users_title.split())
    if len(users_title) > _TITLE_LENGTH:  # The caption has room for all of it.
        caption = [users_title, *caption]
        users_title = users_title[: _TITLE_LENGTH - 3] + "..."
    axes.set_title(f"{users_title}\n{textwrap.fill(headline, _TITLE_LENGTH)}".strip(), size=10.5)
    if lines := [line for text in caption for line in textwrap.wrap(text, _CAPTION_LENGTH)]:
        axes.figure.supxlabel("\n".join(lines), x=0.01, ha="left", size=8.5)


def short_name(name: str) -> str:
    """A well's name on one line. A long one loses its middle, since names often differ only at the end."""
    name, half = " ".join(name.split()), _NAME_LENGTH // 2
    return name if len(name) <= _NAME_LENGTH else f"{name[:half]}\u2026{name[-half:]}"
