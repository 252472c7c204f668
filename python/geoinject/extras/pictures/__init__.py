"""Every picture, and here the style that they share and the way that they are saved. None needs a display.

matplotlib is slow to load, so this module imports it only when a picture is drawn.
"""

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

_STYLE = {
    "text.parse_math": False,  # A $ in a name is text.
    "svg.fonttype": "none",  # Text stays text, which can be searched and edited.
    "svg.hashsalt": "geoinject",  # Without it, the ids in an SVG file are random.
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
}
_DOTS_PER_INCH = 130
_MOST_PIXELS_TALL = 12_000
# For each format, the metadata that keeps the date out, so that the same picture is the same file.
_METADATA: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
# The rcParams that start so, such as backend_fallback, belong to the user's session and not to a style.
_SESSION_SETTINGS = ("backend", "interactive", "toolbar", "webagg")

# Matches this package's modules, such as geoinject.extras.pictures.labels.
_OUR_MODULES = re.compile(re.escape(__name__))
# An entry for warnings.filters. matplotlib warns, in the name of its caller, of missing glyphs and crowded
# layouts, and those show for themselves.
_IGNORE_OUR_WARNINGS = ("ignore", None, UserWarning, _OUR_MODULES, 0)
_DRAWING_LOCK = threading.RLock()


def picture_format(path: FilePath) -> str:
    """The format that a picture's name asks for: png, svg or pdf."""
    suffix = os.path.splitext(path)[1][1:].lower()
    if suffix not in _METADATA:
        raise InputError(f"{path}: a picture's name must end in .png, .svg or .pdf")
    return suffix


def check_picture_path(plot: FilePath | None, *inputs: object) -> None:
    """Refuse, before any work is done, a picture that cannot be written or would overwrite an input."""
    if plot is not None:
        picture_format(plot)
        check_outputs([plot], inputs)


@contextmanager
def picture(path: FilePath | None, width: float, height: float) -> Iterator["Figure"]:
    """A figure of this size in inches, in our style. It is saved when the block ends, if there is a path."""
    from .figure import StandaloneFigure

    file_format = None if path is None else picture_format(path)
    dpi = min(_DOTS_PER_INCH, _MOST_PIXELS_TALL / height)
    drawn = io.BytesIO()
    with _our_settings():
        figure = StandaloneFigure(figsize=(width, height), dpi=dpi, layout="constrained")
        yield figure
        if path is None or file_format is None:
            # Ticks are made at the first drawing, and take their style from the settings of that moment.
            figure.draw_without_rendering()
            return
        figure.savefig(drawn, format=file_format, metadata=_METADATA[file_format])
    data = drawn.getvalue()
    if file_format == "svg":  # The labels of ticks are set during the drawing, too late to be cleaned.
        data = without_controls(data.decode()).encode()
    with whole_file(path) as file:
        file.write(data)


@contextmanager
def _our_settings() -> Iterator[None]:
    """Within the block, matplotlib has its default settings and our style, whatever the user has set.

    rcParams and the warning filters belong to the whole process. So one picture is drawn at a time, and
    only our own changes are undone: to restore a copy would undo those of the user's other threads.
    """
    import matplotlib as mpl

    with _DRAWING_LOCK:
        settings: Any = mpl.rcParams
        filters: Any = warnings.filters
        defaults = dict.items(mpl.rcParamsDefault)  # Its own items() would choose a backend.
        ours = {key: value for key, value in defaults if not key.startswith(_SESSION_SETTINGS)}
        ours |= mpl.RcParams(_STYLE)
        theirs = {key: settings[key] for key in ours if settings[key] != ours[key]}
        filters.insert(0, _IGNORE_OUR_WARNINGS)
        try:
            settings.update({key: ours[key] for key in theirs})
            yield
        finally:
            settings.update({key: value for key, value in theirs.items() if settings[key] == ours[key]})
            with suppress(ValueError):  # Another thread may have reset the filters.
                filters.remove(_IGNORE_OUR_WARNINGS)
