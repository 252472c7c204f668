"""The picture of tracer curves."""

import itertools

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import geoinject


@pytest.mark.parametrize(
    ("days", "unit", "tp"), [(0.05, "minutes", 36), (2, "hours", 24), (40, "days", 20), (2922, "years", 4)]
)
def test_the_unit_suits_the_test_and_nothing_is_covered(monkeypatch, tmp_path, days, unit, tp):
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))
    share = np.linspace(0, 1, 21)
    readings = (np.interp(share, [0.25, 0.5, 0.75], [0, 1, 0]) + 0.01234) * 1e-7
    names = "P1", "P2", "North-field production well number 12"
    table = pd.DataFrame({"time": share * days} | {f"{name} (kg/l)": readings for name in names})
    geoinject.tracer(table, injector="I", rate=100, tracer_mass=days * 0.864, plot=tmp_path / "a.png")
    figures[0].draw_without_rendering()
    boxes = []
    for axes in figures[0].axes:
        assert (axes.get_xlabel(), axes.get_title("left")[-8:]) == (
            f"{unit.title()} since injection",
            "f = 0.25",
        )
        assert axes.get_legend().get_texts()[1].get_text() == f"tp {tp} {unit}"
        assert not axes.yaxis.get_offset_text().get_text()
        parts = axes.patch, axes.get_legend(), axes._left_title, axes.xaxis.label, axes.yaxis.label
        boxes += [part.get_window_extent() for part in parts]
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
