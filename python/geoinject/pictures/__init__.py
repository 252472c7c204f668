"""Every picture: plans, sweeps and tracer curves, and here the style they share. None needs a display."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ..errors import InputError
from ..text.decoding import FilePath
from ..text.files import whole_file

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


def picture_format(path: FilePath) -> str:
    suffix = os.path.splitext(path)[1][1:].lower()
    if suffix not in _UNDATED:
        raise InputError(f"{path}: a picture's name must end in .png, .svg or .pdf")
    return suffix


@contextmanager
def picture(path: FilePath, width: float, height: float) -> Iterator["Figure"]:
    """A figure of this size in inches, saved when the block ends."""
    import matplotlib.style
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    form = picture_format(path)
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.simplefilter(
            "ignore", UserWarning
        )  # Missing glyphs and crowded layouts show for themselves.
        figure = Figure(figsize=(width, height), dpi=min(130, 12_000 / height), layout="constrained")
        FigureCanvasAgg(figure)
        yield figure
        with whole_file(path) as file:
            figure.savefig(file, format=form, metadata=_UNDATED[form])
