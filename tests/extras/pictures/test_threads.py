"""What every picture promises: any text is safe, and the user's settings are left alone."""

import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import matplotlib
import pytest

from geoinject.extras.pictures import picture


def draw(path, text="\u4e95 1", meanwhile=lambda: None):
    with picture(path, 2, 2) as figure:
        axes = figure.add_subplot(title=text)
        axes.set_yticks([0], [text.replace("\udc80", " ")])
        figure.draw_without_rendering()
        meanwhile()
    return path.read_bytes()


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf"])
def test_control_characters_spoil_no_picture(tmp_path, suffix):
    data = draw(tmp_path / f"a.{suffix}", "<a\x00\x1b\x0c\udc80\uffff&b")
    if suffix == "svg":
        assert list(ElementTree.fromstring(data).itertext()).count("<a     &b") == 2


def test_threads_draw_the_same_picture_and_change_no_setting(tmp_path):
    alone = draw(tmp_path / "alone.svg")
    mine = {"font.size": 23, "svg.fonttype": "path", "axes.facecolor": "red"}
    with matplotlib.rc_context(mine), warnings.catch_warnings(record=True) as caught:
        before = dict(dict.items(matplotlib.rcParams)), list(warnings.filters)
        with ThreadPoolExecutor(4) as pool:
            assert set(pool.map(draw, [tmp_path / f"{k}.svg" for k in range(8)])) == {alone}
        assert (dict(dict.items(matplotlib.rcParams)), warnings.filters, caught) == (*before, [])


def test_what_another_thread_does_meanwhile_stands(tmp_path):
    def user():
        warnings.warn("mine", stacklevel=1)
        matplotlib.rcParams.update({"lines.linewidth": 7, "font.size": 31})
        warnings.filterwarnings("error", "theirs")

    def meanwhile():
        (thread := threading.Thread(target=user)).start()
        thread.join(60)

    with matplotlib.rc_context(), warnings.catch_warnings(record=True) as caught:
        draw(tmp_path / "a.svg", meanwhile=meanwhile)
        assert (matplotlib.rcParams["lines.linewidth"], matplotlib.rcParams["font.size"]) == (7, 31)
        assert (warnings.filters[0][1].pattern, [str(w.message) for w in caught]) == ("theirs", ["mine"])


def test_an_unsaved_figure_keeps_our_style_under_the_users_settings(tmp_path):
    name = r"$\bad{$"
    with picture(None, 2, 2) as figure:
        figure.add_subplot().set_yticks([0, 1], [name, name])
    with matplotlib.rc_context({"font.size": 23}):
        assert figure._repr_png_().startswith(b"\x89PNG")  # As a notebook shows it.
    labels = figure.axes[0].get_yticklabels() + figure.axes[0].get_xticklabels()
    assert ({label.get_size() for label in labels}, labels[1].get_text()) == ({9}, name)


@pytest.mark.filterwarnings("ignore:.*non-interactive")
def test_a_figure_can_be_shown_through_pyplot():
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    with picture(None, 2, 2) as figure:
        figure.add_subplot()
    figure.show()
    assert pyplot.gcf() is figure
    pyplot.close(figure)
