"""Pictures: every format is written, labels do not collide, and names stay text."""

import itertools

import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

import geoinject
from support import ARCS, CANDIDATES, EXAMPLES, TOTALS, WELLS, command


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
@pytest.mark.parametrize(
    "arguments",
    [
        ("solve", WELLS, ARCS, "--injection", 0, "--factors", "f", "--method", "lpal1"),
        ("sweep", WELLS, ARCS, *TOTALS, "--injection", "50:150:50", "--factors", "ti"),
        ("tracer", EXAMPLES / "made_up_curves.csv"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_formats(tmp_path, arguments, suffix, start):
    assert command(*arguments, "--plot", tmp_path / f"a.{suffix}").exit_code == 0
    assert (tmp_path / f"a.{suffix}").read_bytes().startswith(start)


def test_an_unknown_format_is_refused_before_the_work():
    result = command("solve", WELLS, ARCS, *TOTALS, "--factors", "ti", "--plot", "map.bmp")
    assert (result.exit_code, result.stdout) == (1, "")


@pytest.mark.parametrize("factor", ["ti", "f", "elevation", "distance"])
def test_labels_touch_neither_each_other_nor_a_well(monkeypatch, tmp_path, factor):
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))
    field = geoinject.read_field(WELLS, ARCS) if factor in ("ti", "f") else geoinject.read_field(CANDIDATES)
    geoinject.solve(field, injection=100, production=550, factors=[factor], max_injectors=3).plot(
        tmp_path / "a.png"
    )
    figures[0].draw_without_rendering()
    [axes] = figures[0].axes
    points = axes.transData.transform([*zip(*(field.well_data.values[c] for c in "xy"), strict=True)])
    wells = [Bbox([point - 9, point + 9]) for point in points]
    labels = [text.get_window_extent() for text in axes.texts]
    assert len(labels) == 22
    assert not any(
        a.overlaps(b) for a, b in [*itertools.combinations(labels, 2), *itertools.product(labels, wells)]
    )


@pytest.mark.parametrize("dropped", [[], ["x", "y"]])
def test_dollars_stay_text(tmp_path, dropped):
    name = r"$\bad{$ 1"
    field = geoinject.read_field(pd.read_csv(WELLS).replace("WK-80", name).drop(columns=dropped))
    asked = {"production": 550, "factors": ["elevation"]}
    geoinject.solve(field, injection=100, **asked).plot(tmp_path / "plan.svg")
    geoinject.sweep(field, injection=[90, 100], **asked, plot=tmp_path / "sweep.svg")
    assert all(f">{name}<" in path.read_text() for path in tmp_path.iterdir())
