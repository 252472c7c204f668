"""Every picture: plans, sweeps and tracer curves, and here the style they share. None needs a display."""

import io
import os
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from ...errors import InputError
from ...text.decoding import FilePath
from ...text.files import check_outputs, whole_file, without_controls

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# From the palette of Okabe and Ito, which colour-blind readers can tell apart. Shape and fill repeat
# whatever colour says.
BLUE, VERMILION, GREEN, GREY, PALE = "#0072B2", "#D55E00", "#009E73", "#555555", "#E4E4E4"
ROLE_COLOURS = {"injector": BLUE, "producer": VERMILION}
_STYLE = {
    "text.parse_math": False,  # A $ in a name is text.
    "svg.fonttype": "none",
    "svg.hashsalt": "geoinject",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
}
_UNDATED: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
# Missing glyphs and crowded layouts show for themselves. matplotlib warns in the name of its caller.
_QUIET = ("ignore", None, UserWarning, re.compile(re.escape(__name__)), 0)
_SESSION = re.compile("backend|interactive|toolbar|webagg")  # The rcParams that are no part of a style.
_DRAWING = threading.RLock()


def picture_format(path: FilePath) -> str:
    suffix = os.path.splitext(path)[1][1:].lower()
    if suffix not in _UNDATED:
        raise InputError(f"{path}: a picture's name must end in .png, .svg or .pdf")
    return suffix


def check_picture_path(plot: FilePath | None, *inputs: object) -> None:
    if plot is not None:
        picture_format(plot)
        check_outputs([plot], inputs)


@contextmanager
def picture(path: FilePath, width: float, height: float) -> Iterator["Figure"]:
    """A figure of this size in inches, saved when the block ends."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure
    from matplotlib.text import Text

    class Picture(Figure):
        def draw(self, renderer: Any) -> None:
            for text in self.findobj(Text):
                text.set_text(without_controls(text.get_text()))
            super().draw(renderer)

    form, drawn = picture_format(path), io.BytesIO()
    with _our_settings():
        figure = Picture(figsize=(width, height), dpi=min(130, 12_000 / height), layout="constrained")
        FigureCanvasAgg(figure)
        yield figure
        figure.savefig(drawn, format=form, metadata=_UNDATED[form])
    data = drawn.getvalue()
    with whole_file(path) as file:
        # The labels of ticks are made only as they are drawn.
        file.write(without_controls(data.decode()).encode() if form == "svg" else data)


@contextmanager
def _our_settings() -> Iterator[None]:
    """rcParams and the warning filters belong to the whole process. So one picture is drawn at a time, and
    only our own changes are undone: to restore a copy would undo those of the user's other threads."""
    import matplotlib as mpl

    with _DRAWING:
        settings: Any = mpl.rcParams
        filters: Any = warnings.filters
        ours = {key: value for key, value in dict.items(mpl.rcParamsDefault) if not _SESSION.match(key)}
        ours |= mpl.RcParams(_STYLE)
        theirs = {key: settings[key] for key in ours if settings[key] != ours[key]}
        filters.insert(0, _QUIET)
        try:
            settings.update({key: ours[key] for key in theirs})
            yield
        finally:
            settings.update({key: value for key, value in theirs.items() if settings[key] == ours[key]})
            with suppress(ValueError):
                filters.remove(_QUIET)
