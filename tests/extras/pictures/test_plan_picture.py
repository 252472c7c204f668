"""A plan's picture says which wells change, which way, and because of which arcs."""

import numpy as np
import pandas as pd
import pytest

import geoinject
from geoinject.extras.pictures import BLUE, GREY, VERMILION
from support import ARCS, CANDIDATES, EXAMPLES, WELLS


def labels(axes):
    """The words and the colour of each label on a map, by its well's name."""
    found = [(text.get_text().partition("\n"), text.get_color()) for text in axes.texts]
    return {name: (words, colour) for (name, _, words), colour in found}


def arcs_drawn(axes, wells):
    """The lines between two wells, by the wells' names."""
    at = {(well.x, well.y): well.well for well in wells.itertuples()}
    ends = [(tuple(at.get(tuple(end)) for end in line.get_xydata()), line) for line in axes.lines]
    return {names: line for names, line in ends if names and all(names)}


def key(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def five_wells(**columns):
    """Two injectors and three producers, each of which can take 10 kg/s."""
    roles = ["injector"] * 2 + ["producer"] * 3
    wells = pd.DataFrame({"well": [*"ABPQR"], "role": roles, "x": range(5), "y": [0, 1, 3, 0, 2]})
    return wells.assign(**{"max_injection": 10, "max_production": 10, **columns})


def costs(**by_pair):
    return pd.DataFrame(
        [(*pair, cost) for pair, cost in by_pair.items()], columns=["injector", "producer", "c"]
    )


def test_each_well_shows_its_way_and_the_arcs_are_those_that_the_cuts_avoid():
    wells = five_wells(
        current_injection=[10, 0, None, None, None], current_production=[None, None, 10, 10, 10]
    )
    field = geoinject.read_field(wells, costs(AP=10, AQ=30, AR=0.1, BP=1, BQ=1, BR=1))
    figure = geoinject.solve(field, factors="c").plot()
    [axes] = figure.axes
    assert labels(axes) == {
        "A": ("10 \u2192 shut", VERMILION),
        "B": ("0 \u2192 10", BLUE),
        **dict.fromkeys("PQR", ("10", GREY)),
    }
    arcs = arcs_drawn(axes, wells)
    assert list(arcs) == [("A", "Q"), ("A", "P")]
    assert arcs["A", "Q"].get_linewidth() > 2 * arcs["A", "P"].get_linewidth()
    assert "make up 99.8% of the B that the cuts avoid." in figure.get_supxlabel()  # 40 of 40.1.
    assert axes.get_title("left") == "B is 93% lower than today"  # 3 against 40.1.
    assert key(axes) == [
        "injector",
        "producer",
        "less than today",
        "more than today",
        "as today",
        "arc behind a cut",
    ]


def test_a_producer_may_be_cut_because_of_an_injector_that_is_shut_today():
    wells = five_wells(
        current_injection=[10, 0, None, None, None], current_production=[None, None, 10, 10, 0]
    )
    field = geoinject.read_field(wells, costs(AP=50, AQ=0, AR=50, BP=0, BQ=5, BR=0))
    [axes] = geoinject.solve(field, factors="c").plot().axes
    assert set(arcs_drawn(axes, wells)) == {("A", "P"), ("A", "R"), ("B", "Q")}


def test_without_todays_rates_a_cut_is_measured_from_the_full_rate():
    field = geoinject.read_field(five_wells(), costs(AP=1, AQ=90, AR=1, BP=1, BQ=2, BR=1))
    [axes] = geoinject.solve(field, injection=10, production=25, factors="c").plot().axes
    assert labels(axes) == {
        "A": ("shut", VERMILION),
        "Q": ("5 of 10", VERMILION),
        **dict.fromkeys("BPR", ("10", GREY)),
    }
    assert next(iter(arcs_drawn(axes, five_wells()))) == ("A", "Q")


def test_a_well_that_gives_up_its_role_shows_the_arcs_of_that_role():
    wells = five_wells(current_injection=[0, 0, 10, 0, 0], current_production=[0, 0, 0, 10, 10])
    field = geoinject.read_field(wells, costs(AP=1, AQ=1, AR=1, BP=2, BQ=2, BR=2, PQ=99, PR=0))
    [axes] = geoinject.solve(field, injection=10, production=30, factors="c").plot().axes
    assert labels(axes)["P"][0] == "10 as injector \u2192 10"
    assert list(arcs_drawn(axes, wells)) == [("P", "Q")]


@pytest.mark.parametrize(("rule", "is_drawn"), [("worst", True), ("typical", False)])
def test_an_assumed_arc_is_drawn_only_if_it_stands_out_and_never_as_a_measured_one(rule, is_drawn):
    field = geoinject.read_field(five_wells(), costs(AP=1, AQ=1, AR=9))  # B was never tested.
    plan = geoinject.solve(field, injection=10, production=20, factors="c", unmonitored=rule)
    [axes] = plan.plot().axes
    styles = {
        (injector, line.get_linestyle()) for (injector, _), line in arcs_drawn(axes, five_wells()).items()
    }
    assert labels(axes)["B"][0] == "shut"
    assert styles == ({("A", "-"), ("B", "-.")} if is_drawn else {("A", "-")})
    assert ("assumed arc" in key(axes)) == is_drawn


def test_without_positions_each_row_names_the_arc_behind_its_cut():
    field = geoinject.read_field(pd.read_csv(EXAMPLES / "made_up_today.csv").drop(columns="y"), ARCS)
    [axes] = geoinject.solve(field, factors="ti").plot().axes
    rows = {
        name.get_text(): text.get_text()
        for name, text in zip(axes.get_yticklabels(), axes.texts, strict=True)
    }
    assert rows["WK-107"] == "35 \u2192 10 (arc to WK-24)"
    assert rows["WK-48"] == "16 \u2192 shut (arc from WK-107)"
    assert rows["WK-80"] == "35 \u2192 50"


def large_field(seed=0):
    """Each of 20 injectors was tested at its nearest five of 200 producers. All run at 8 kg/s of 10."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 5000, (220, 2))
    wells = pd.DataFrame({"well": [f"W{k}" for k in range(220)], "x": points[:, 0], "y": points[:, 1]})
    injects = np.arange(220) < 20
    wells = wells.assign(role=np.where(injects, "injector", "producer"), max_injection=10, max_production=10)
    wells = wells.assign(current_injection=8 * injects, current_production=8 * ~injects)
    nearest = np.linalg.norm(points[:20, None] - points[20:], axis=2).argsort(axis=1)[:, :5] + 20
    rows = [(f"W{i}", f"W{j}", random.lognormal(0, 2)) for i in range(20) for j in nearest[i]]
    return wells, pd.DataFrame(rows, columns=["injector", "producer", "c"])


@pytest.mark.parametrize("rule", ["no-recovery", "typical"])
def test_a_large_map_names_a_few_wells_that_change_and_draws_the_arcs_that_count(rule):
    wells, arcs = large_field()
    plan = geoinject.solve(geoinject.read_field(wells, arcs), factors="c", unmonitored=rule)
    figure = plan.plot()
    [axes] = figure.axes
    rates, named = {well.well: well.rate for well in plan.wells}, labels(axes)
    assert 12 <= len(named) <= 18
    for name, (_, colour) in named.items():
        assert (rates[name] < 8, rates[name] > 8) == (colour == VERMILION, colour == BLUE) != (False, False)
    assert (
        f"Not named: {sum(rate != 8 for rate in rates.values()) - len(named)} other" in figure.get_supxlabel()
    )
    assert len(key(axes)) <= 6

    saved = {(i, j): c * max(8 * 8 - rates[i] * rates[j], 0) for i, j, c in arcs.itertuples(index=False)}
    assert sum(saved[arc] for arc in arcs_drawn(axes, wells)) > 0.8 * sum(saved.values())
    injector, producer = max(saved, key=saved.get)
    reasons = [named.get(name, [""])[0].split("\n")[-1] for name in (injector, producer)]
    assert reasons[0] == f"arc to {producer}" or reasons[1] == f"arc from {injector}"


@pytest.mark.parametrize("dropped", [[], ["x", "y"]])
def test_if_nothing_changes_the_largest_parts_of_b_are_shown(dropped):
    wells, arcs = large_field()
    field = geoinject.read_field(wells.assign(max_injection=8, max_production=8).drop(columns=dropped), arcs)
    [axes] = geoinject.solve(field, factors="c").plot().axes
    assert axes.get_title("left").startswith("Change nothing")
    assert {text.get_color() for text in axes.texts} == {GREY}
    names = [label.get_text() for label in axes.get_yticklabels()] if dropped else labels(axes)
    assert arcs.injector[arcs.c.idxmax()] in names


def test_figure_14_has_every_return_in_the_line_of_its_class():
    plan = geoinject.solve(geoinject.read_field(WELLS, ARCS), injection=140, production=689, factors="f")
    [axes] = plan.plot().axes
    arcs = pd.read_csv(ARCS)
    recoveries = pd.to_numeric(arcs.set_index(["injector", "producer"]).f, errors="coerce")
    expected = {
        arc: "-" if f > 0.01 else "--" if f >= 0.001 else ":" for arc, f in recoveries.items() if f > 0
    }
    assert {
        arc: line.get_linestyle() for arc, line in arcs_drawn(axes, pd.read_csv(WELLS)).items()
    } == expected
    assert len(labels(axes)) == 22


def test_figure_16_shows_the_injectors_of_table_31():
    asked = {"injection": 100, "production": 550, "max_injectors": 3, "method": "incon"}
    [axes] = geoinject.solve(geoinject.read_field(CANDIDATES), factors="distance", **asked).plot().axes
    chosen = {name: words for name, (words, colour) in labels(axes).items() if colour == BLUE}
    assert chosen == {"WK-88": "53", "WK-116": "28", "WK-121": "19"}
    assert (len(labels(axes)), "chosen to inject" in key(axes)) == (22, True)


def test_a_total_of_steam_is_in_the_caption_and_on_the_axis_of_a_sweep(tmp_path):
    wells = five_wells(steam_fraction=[None, None, 0.5, 0.25, 0.25])
    field = geoinject.read_field(wells, costs(AP=1, AQ=2, AR=3, BP=4, BQ=5, BR=6))
    figure = geoinject.solve(field, injection=10, steam=6, factors="c").plot()
    assert labels(figure.axes[0])["Q"][0] == "4 of 10"  # P makes 5 of the 6, and rates stay total flows.
    assert "Steam = 6 kg/s. Brine = 8 kg/s." in figure.get_supxlabel()
    geoinject.sweep(field, injection=10, steam=[4, 6], factors="c", plot=tmp_path / "a.svg")
    assert ">Total steam (kg/s)<" in (tmp_path / "a.svg").read_text(encoding="utf-8")
