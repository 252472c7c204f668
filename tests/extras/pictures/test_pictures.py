"""Pictures: every format is written, labels do not collide, and names stay text."""

import itertools

import numpy as np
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


def layer(axes, label):
    [found] = [artist for artist in axes.collections if artist.get_label().replace("\n", " ") == label]
    return found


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


def test_a_shut_well_shows_its_costliest_arc_and_an_untested_one_is_ringed(figures, tmp_path):
    wells = pd.DataFrame({"well": [*"ABPQR"], "role": ["injector"] * 2 + ["producer"] * 3, "x": range(5)})
    arcs = pd.DataFrame({"injector": [*"AABB"], "producer": [*"PQPQ"], "c": [1, 90, 1, 2]})
    field = geoinject.read_field(wells.assign(y=0, max_injection=10, max_production=10), arcs)
    geoinject.solve(field, injection=10, production=30, factors="c").plot(tmp_path / "a.png")
    [axes] = figures[0].axes
    assert [
        arc[:, 0].tolist() for arc in layer(axes, "costliest measured arcs of a shut well").get_segments()
    ] == [[0, 3]]
    assert layer(axes, "never monitored").get_offsets().tolist() == [[4, 0]]


def test_every_curtailed_well_of_a_large_field_is_named(figures, tmp_path):
    wells = pd.DataFrame(np.random.default_rng(0).uniform(0, 5000, (250, 2)), columns=["x", "y"])
    wells = wells.assign(well=range(250), role=["injector"] * 5 + ["producer"] * 245)
    field = geoinject.read_field(wells.assign(max_injection=10, max_production=10))
    plan = geoinject.solve(field, injection=25, production=1005, factors="distance")
    plan.plot(tmp_path / "a.png")
    curtailed = {well.well for well in plan.wells if well.rate < 10}
    assert len(curtailed) > 120
    assert {text.get_text().split()[0] for text in figures[0].axes[0].texts} >= curtailed


@pytest.mark.parametrize("dropped", [[], ["x", "y"]])
def test_todays_rates_and_the_close_calls_are_shown(figures, tmp_path, dropped):
    field = geoinject.read_field(pd.read_csv(EXAMPLES / "made_up_today.csv").drop(columns=dropped), ARCS)
    plan = geoinject.solve(field, factors="ti", error=0.3, draws=30)
    plan.plot(tmp_path / "a.png")
    [axes] = figures[0].axes
    assert any(text.get_text().endswith("35 \u2192 10 of 50") for text in axes.texts)
    close = sum(share < 0.9 for share in plan.to_dict()["confidence"]["data"]["wells"].values())
    assert len(layer(axes, "close call").get_offsets()) == close > 0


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


def test_an_assumed_arc_is_not_drawn_as_a_measured_one():
    wells = pd.DataFrame({"well": [*"APQ"], "role": ["injector", "producer", "producer"], "x": [0, 1, 2]})
    arcs = pd.DataFrame({"injector": ["A"], "producer": ["P"], "f": [0.2]})
    field = geoinject.read_field(wells.assign(y=[0, 1, 0], max_injection=10, max_production=10), arcs)
    plan = geoinject.solve(field, injection=10, production=20, factors="f", unmonitored="typical")
    lines = plan.plot().axes[0].lines

    def looks(line):
        return line.get_color(), line.get_linestyle()

    drawn = {line.get_xdata()[1]: looks(line) for line in lines if line.get_zorder() == 1}
    keys = {line.get_label(): looks(line) for line in lines}
    assert drawn[1] == keys["f above 1%"] != drawn[2] == keys["unmonitored arc,\ncost assumed"]


def test_nothing_hides_an_injector_on_a_shared_pad():
    wells = pd.DataFrame({"well": [*"ABCPQ"], "role": ["injector"] * 3 + ["producer"] * 2})
    wells = wells.assign(x=[0, 0, 1, 0, 900], y=0, elevation=range(5), max_injection=10, max_production=10)
    plan = geoinject.solve(geoinject.read_field(wells), injection=30, production=20, factors="elevation")
    [axes] = plan.plot().axes
    [injectors] = [line for line in axes.lines if line.get_label() == "injector, full"]
    others = [artist for artist in [*axes.lines, *axes.collections, *axes.texts] if artist is not injectors]
    assert injectors.get_zorder() > max(artist.get_zorder() for artist in others)
    centres = axes.transData.transform(injectors.get_xydata()) * 72 / axes.figure.dpi
    assert min(np.linalg.norm(a - b) for a, b in itertools.combinations(centres, 2)) > 8


def test_the_title_is_two_lines_and_leads_with_the_expected_gain():
    field = geoinject.read_field(EXAMPLES / "made_up_today.csv", ARCS)
    [axes] = geoinject.solve(field, factors="ti", title="Long\ntitle " * 30).plot().axes
    _, headline = axes.get_title("left").splitlines()
    assert headline == "Expected B is 37% lower than today (79% lower if unmonitored pairs are harmless)"


def test_a_title_names_its_assumption_even_where_there_is_no_expected_b():
    wells = pd.DataFrame({"well": [*"ABP"], "role": ["injector", "injector", "producer"]})
    arcs = pd.DataFrame({"injector": [*"AB"], "producer": "P", "ti": [2, None], "f": [None, 0.1]})
    field = geoinject.read_field(wells.assign(max_injection=10, max_production=10), arcs)
    [axes] = geoinject.solve(field, injection=10, production=10, factors="ti,f").plot().axes
    assert axes.get_title("left") == "B = 0 if unmonitored pairs are harmless"


def test_a_large_map_names_no_producer_that_stays_as_it_is_today():
    wells = pd.DataFrame({"well": range(130), "role": ["injector"] + ["producer"] * 129, "x": range(130)})
    wells = wells.assign(y=0, elevation=[0, -9] + [0] * 128, max_injection=10, max_production=10)
    field = geoinject.read_field(wells.assign(current_production=[0] + [5] * 129))
    [axes] = geoinject.solve(field, injection=10, production=640, factors="elevation").plot().axes
    assert sorted(label.get_text().split()[0] for label in axes.texts) == ["0", "1"]


def test_a_large_fields_charts_show_the_wells_that_change(figures, tmp_path):
    wells = pd.DataFrame({"well": range(300), "role": ["injector"] * 20 + ["producer"] * 280})
    field = geoinject.read_field(wells.assign(elevation=range(300), max_injection=10, max_production=10))
    asked = {"production": 2800, "factors": "elevation"}
    geoinject.sweep(field, injection=[200, 175], **asked, plot=tmp_path / "a.png")
    assert [label.get_text() for label in figures[0].axes[1].get_yticklabels()] == ["19", "18", "17"]
    assert geoinject.solve(field, injection=175, **asked).plot().get_figheight() < 15
