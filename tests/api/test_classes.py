"""The public Field, Problem and Plan, and the writing of decks."""

import importlib.metadata
import os
import pickle

import pandas as pd
import pytest
from matplotlib.figure import Figure

import geoinject
from support import ARCS, DECKS, SOLVE, WELLS, command, deck_plan


def wairakei_plan():
    return geoinject.solve(geoinject.read_field(WELLS, ARCS), injection=100, production=550, factors="ti")


def test_results_are_instances_of_the_public_classes():
    for plan in (wairakei_plan(), deck_plan("wairakei"), pickle.loads(pickle.dumps(wairakei_plan()))):
        assert isinstance(plan, geoinject.Plan)
        assert isinstance(plan.problem, geoinject.Problem)
        assert isinstance(plan.problem.field, geoinject.Field)
        assert plan.problem.solve().breakthrough_index == pytest.approx(2294.67, abs=0.01)


def test_the_version_is_the_installed_one():
    assert geoinject.__version__ == importlib.metadata.version("geoinject")
    assert geoinject.__version__ in command("--version").stdout


def test_a_listing_is_what_run_prints():
    assert deck_plan("wairakei").listing() == command("run", DECKS / "wairakei.dat").stdout


def test_write_deck_writes_what_save_deck_does(tmp_path):
    command(*SOLVE, "--save-deck", tmp_path / "saved.dat")
    plan = wairakei_plan()
    for source in (plan, plan.problem):
        geoinject.write_deck(source, tmp_path / "written.dat")
        assert (tmp_path / "written.dat").read_bytes() == (tmp_path / "saved.dat").read_bytes()


def test_write_deck_says_what_is_wrong(tmp_path):
    plan = wairakei_plan()
    with pytest.raises(geoinject.InputError, match="not from a Field"):
        geoinject.write_deck(plan.problem.field, tmp_path / "a.dat")
    with pytest.raises(geoinject.InputError, match="its folder does not exist"):
        geoinject.write_deck(plan, tmp_path / "nowhere" / "a.dat")
    with pytest.raises(geoinject.InputError, match="expected the path of a file"):
        geoinject.write_deck(plan, None)
    assert not os.listdir(tmp_path)


def test_a_picture_is_saved_only_if_given_a_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plan = wairakei_plan()
    assert isinstance(plan.plot(), Figure)
    assert not os.listdir()
    assert isinstance(plan.plot("plan.svg"), Figure)
    assert os.listdir() == ["plan.svg"]


def test_a_notebook_shows_the_table_with_names_as_text():
    wells = pd.DataFrame({"well": ["<b>", "P"], "role": ["injector", "producer"], "max_injection": [9, None]})
    arcs = pd.DataFrame({"injector": ["<b>"], "producer": ["P"], "ti": [2]})
    plan = geoinject.solve(geoinject.read_field(wells, arcs), injection=7, factors="ti", method="lpal1")
    html = plan._repr_html_()
    assert "B = 3.5" in html
    assert "<td>&lt;b&gt;</td>" in html
    assert "<b>" not in html
