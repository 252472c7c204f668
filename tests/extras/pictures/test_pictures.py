"""Pictures: every format is written, labels do not collide, and names stay text."""

import itertools

import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

import geoinject
from support import ARCS, CANDIDATES, EXAMPLES, TOTALS, WELLS, command


@pytest.fixture
def figures(monkeypatch):
    drawn = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: drawn.append(figure))
    return drawn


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
def test_labels_touch_neither_each_other_nor_a_well(figures, tmp_path, factor):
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
    assert all(f">{name}<" in path.read_text(encoding="utf-8") for path in tmp_path.iterdir())


def test_a_sweep_over_factors_gives_b_no_axis(figures, tmp_path):
    field = geoinject.read_field(WELLS, ARCS)
    geoinject.sweep(field, injection=100, production=550, factors=[["ti"], ["f"]], plot=tmp_path / "a.png")
    [axes] = figures[0].axes
    assert (len(axes.lines), axes.get_xticklabels()[0].get_text()) == (0, "ti\nB = 2295")


def test_the_rate_unit_holds_in_pictures(tmp_path):
    for name in ("solve", "sweep"):
        command(
            name, WELLS, ARCS, *TOTALS, "--factors", "ti", "--rate-unit", "t/h", "--plot", tmp_path / "a.svg"
        )
        text = (tmp_path / "a.svg").read_text(encoding="utf-8")
        assert ("kg/s" in text, ">180<" in text) == (False, True)


def test_a_long_title_and_a_long_name_leave_room_for_the_picture():
    long = "Reinjection well of the northern borefield, number 107" * 3
    wells, arcs = (pd.read_csv(path).replace("WK-107", long) for path in (WELLS, ARCS))
    field = geoinject.read_field(wells.drop(columns=["x", "y"]), arcs)
    plan = geoinject.solve(field, injection=100, production=550, factors="ti", title="Long\ntitle " * 30)
    [axes] = plan.plot().axes
    assert len(axes.get_title("left").splitlines()) == 2
    assert axes.get_yticklabels()[0].get_text() == "Reinjection \u2026, number 107"
    assert axes.get_position().width > 0.5


def test_a_sweep_shows_the_injectors_and_the_producers_that_are_cut(figures, tmp_path):
    field = geoinject.read_field(WELLS, ARCS)
    geoinject.sweep(field, injection=[100, 120, 999], production=550, factors="ti", plot=tmp_path / "a.png")
    rates = figures[0].axes[1]
    names = [label.get_text().removeprefix("WK-") for label in rates.get_yticklabels()]
    # The thesis shuts four producers at these totals, and throttles WK-107 and WK-76.
    assert (names[0], set(names[1:3]), set(names[3:])) == (
        "107",
        {"80", "101"},
        {"24", "48", "116", "121", "76"},
    )
    assert "Not shown: 14 wells" in figures[0].get_supxlabel()
    assert rates.get_legend().get_texts()[-1].get_text() == "infeasible"


def test_a_large_sweep_shows_the_wells_that_change_most(figures, tmp_path):
    wells = pd.DataFrame({"well": range(300), "role": ["injector"] * 60 + ["producer"] * 240})
    field = geoinject.read_field(wells.assign(elevation=range(300), max_injection=10, max_production=10))
    geoinject.sweep(
        field, injection=[200, 175], production=2400, factors="elevation", plot=tmp_path / "a.png"
    )
    names = [label.get_text() for label in figures[0].axes[1].get_yticklabels()]
    assert len(names) == 30
    assert {"17", "18", "19"} <= set(names)
