"""What a recorded baseline passes, and what it fails."""

import csv
import itertools
import re
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import geoinject
from support import DECKS, brute_force, command, field_of, needs_posix

BASELINE = Path("golden/baseline.csv")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("decks").mkdir()


def copy_deck(name, to="decks/a.dat"):
    Path(to).parent.mkdir(parents=True, exist_ok=True)
    return Path(shutil.copy(DECKS / f"{name}.dat", to))


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def read_rows():
    with BASELINE.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def rewrite(values):
    """Change the baseline's values, given by quantity and item."""
    rows = read_rows()
    assert set(values) <= {(row["quantity"], row["item"]) for row in rows}
    with BASELINE.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(
            row | {"printed": values.get((row["quantity"], row["item"]), row["printed"])} for row in rows
        )


def verify():
    return geoinject.verify(golden="golden")


def small_field(injectors, producers, costs):
    """Wells with these maximum rates, and a cost `c` for each arc."""
    wells = [(name, "injector", rate, None) for name, rate in injectors.items()]
    wells += [(name, "producer", None, rate) for name, rate in producers.items()]
    arcs = [(*pair, c) for pair, c in zip(itertools.product(injectors, producers), costs, strict=True)]
    return geoinject.read_field(
        pd.DataFrame(wells, columns=["well", "role", "max_injection", "max_production"]),
        pd.DataFrame(arcs, columns=["injector", "producer", "c"]),
    )


def test_every_deck_of_the_thesis():
    shutil.copytree(DECKS, "decks/thesis")
    result = command("record", "decks", "-o", BASELINE)
    assert result.stdout.endswith("To check them: geoinject verify --golden golden\n")
    rows = read_rows()
    assert {row["source"] for row in rows} == {f"recorded by geoinject {geoinject.__version__}"}
    assert {float(row["tolerance"]) for row in rows} == {1e-9}
    assert [row["deck"] for row in rows if row["quantity"] == "unrecorded_decks"] == ["../decks"]
    rows = [row for row in rows if row["quantity"] != "unrecorded_decks"]
    assert {row["deck"] for row in rows} == {f"../decks/thesis/{path.name}" for path in DECKS.iterdir()}
    rows = [row for row in rows if row["quantity"] != "asked"]
    own = {(r["quantity"], r["item"]): r["printed"] for r in rows if r["deck"].endswith("/wairakei.dat")}
    plan = geoinject.read_deck(DECKS / "wairakei.dat").solve()
    assert own.pop(("status", "")) == "local"
    expected = {("rate", well.well): well.rate for well in plan.wells}
    expected |= {("coefficient", well.well): well.cost_coefficient for well in plan.wells}
    expected["breakthrough_index", ""] = plan.breakthrough_index
    assert {key: float(text) for key, text in own.items()} == pytest.approx(expected, rel=1e-11)

    report = verify()
    assert report.ok, report
    assert set(report.to_frame().grade) == {"tolerance", "input"}
    assert "not the thesis's: they were recorded by geoinject" in str(report)


@pytest.mark.parametrize(
    "deck", ["hypothetical_lpal1", "table25", "table27_q400", "table27_q400_qpal", "table30"]
)
def test_no_number_can_move_by_a_millionth(deck):
    geoinject.record(copy_deck(deck), BASELINE)
    for row in read_rows():
        if row["quantity"] in ("rate", "coefficient", "breakthrough_index"):
            key = row["quantity"], row["item"]
            rewrite({key: float(row["printed"]) * (1 + 1e-6) or 1e-6})
            [failed] = verify().to_frame().query("outcome == 'failed'").itertuples()
            assert (failed.quantity, failed.item) == key
            rewrite({key: row["printed"]})


def test_a_changed_deck_fails_and_the_report_names_the_cells():
    deck = copy_deck("wairakei")
    geoinject.record("decks", BASELINE)
    edit(deck, "\n100. ", "\n100.00001 ")
    report = verify()
    assert not report
    assert re.match(
        r"<FAILED 18 of \d+: \.\./decks/a\.dat: the deck changed: its injection is 100\.00001, not 100; "
        r"\.\./decks/a\.dat: breakthrough_index is 2294\.6\d+, not 2294\.6\d+; "
        r"\.\./decks/a\.dat: rate of WK-107 is 10\.00001, not 10; ",
        repr(report),
    )
    assert re.search(r"rate, WK-107 +10 +10\.00001 +failed", str(report))
    result = command("verify", "--golden", "golden")
    assert (result.exit_code, result.stdout) == (1, f"{report}\n")


@pytest.mark.parametrize("place", ["golden/wairakei.dat", "decks/wairakei.dat", "golden/w[a]irakei.dat"])
def test_a_deck_that_is_gone_fails_though_others_have_its_name(place):
    deck = copy_deck("wairakei", place)
    geoinject.record(deck, BASELINE)
    copy_deck("wairakei", "golden/old/wairakei.dat")
    deck.unlink()
    report = verify()
    assert set(report.to_frame().outcome) == {"failed"}
    assert str(report).count("there is no deck") == repr(report).count("there is no deck") == 1


def test_a_deck_that_no_longer_runs_fails():
    deck = copy_deck("wairakei")
    geoinject.record(deck, BASELINE)
    edit(deck, "\n100. ", "\n1000. ")
    assert set(verify().to_frame().query("quantity != 'asked'").outcome) == {"failed"}
    assert "the deck changed: its injection is 1000, not 100" in repr(verify())


@pytest.mark.parametrize(
    ("rates", "passes"),
    [
        # LPAL3 gives WK-68 5 kg/s of its 10, and WK-70 all its 40. Their coefficients are equal.
        ({"WK-68": 10, "WK-70": 35}, True),
        ({"WK-68": 7.5, "WK-70": 37.5}, True),
        ({"WK-68": 11, "WK-70": 34}, False),  # The same B, but above a maximum.
        ({"WK-68": 10, "WK-70": 40}, False),  # Above the total.
        ({"WK-68": 10, "WK-83": 47}, False),  # Feasible, but WK-83 is cheaper.
        ({"WK-68": 10, "WK-70": "many"}, False),
    ],
)
def test_another_plan_passes_only_if_it_is_feasible_and_ties(rates, passes):
    geoinject.record(copy_deck("table27_q400"), BASELINE)
    rewrite({("rate", well): rate for well, rate in rates.items()})
    report = verify()
    assert report.ok == passes
    assert list(report.to_frame().grade).count("equivalent") == (2 if passes else 0)


@pytest.mark.parametrize("method", ["lpal1", "lpal3", "qpal", "exact"])
@pytest.mark.parametrize("costs", [[1, 3, 1, 3], [0, 0, 0, 0]], ids=["B above 0", "B of 0"])
def test_a_tie_that_breaks_the_other_way(method, costs):
    def write(injectors):
        field = small_field(injectors, {"P": 10, "Q": 10}, costs)
        production = None if method == "lpal1" else 15
        plan = geoinject.solve(field, injection=8, production=production, factors="c", method=method)
        geoinject.write_deck(plan, "decks/a.dat")

    write({"A": 10, "B": 10})
    geoinject.record("decks", BASELINE)
    write({"B": 10, "A": 10})
    assert verify().ok
    rewrite({("rate", "A"): 1, ("rate", "B"): 7})
    assert "equivalent" in list(verify().to_frame().grade)
    # B is the same as ever, but the recorded plan is no longer possible.
    write({"B": 6, "A": 10})
    assert not verify().ok
    write({"A": 10, "C": 10})
    assert not verify().ok


@pytest.mark.parametrize("method", ["exact", "incon"])
def test_with_open_roles_just_the_plans_that_brute_force_finds_pass(method):
    cost = np.array([[0, 1, 1, 4], [1, 0, 4, 1], [1, 4, 0, 1], [4, 1, 1, 0.0]])
    hi, totals = np.full((2, 4), 10.0), (10, 20)
    field = field_of(cost, [""] * 4, hi)
    plan = geoinject.solve(field, injection=10, production=20, factors="c", method=method, max_injectors=1)
    geoinject.write_deck(plan, "decks/a.dat")
    geoinject.record("decks", BASELINE)
    best = {
        rates for _, plans in brute_force(cost, [""] * 4, 0 * hi, hi, totals, 1).values() for rates in plans
    }
    assert len(best) == 4
    # Injection is positive here, and production negative. The last has two injectors, and the same B.
    for signed in [*sorted(set(itertools.permutations((10, -10, -10, 0)))), (5, -10, -10, 5)]:
        rewrite({("rate", str(k)): abs(rate) for k, rate in enumerate(signed)})
        rewrite({("role", str(k)): "injector" if rate > 0 else "producer" for k, rate in enumerate(signed)})
        assert verify().ok == (signed in best), signed


def test_a_production_rate_that_lpal1_is_given_is_never_excused_as_a_tie():
    geoinject.record(copy_deck("hypothetical_lpal1"), BASELINE)
    rewrite({("rate", "4"): 40, ("rate", "5"): 30})
    assert list(verify().to_frame().query("outcome == 'failed'").item) == ["4", "5"]


def test_wells_with_odd_names():
    names = ["=A1", "'=A1", "-5", "007", "7", "WK-7", 'a, "b"; c', "producer 1", "none", "#N/A", '="x"']
    names += ["\u015eirin\xa01", "\u4e95\u30002", "NR", "Total", "a b"]
    placeholders = [f"W{k}x" for k in range(len(names))]
    field = small_field({"I": 10}, dict.fromkeys(placeholders, 10), range(1, len(names) + 1))
    geoinject.write_deck(geoinject.solve(field, injection=5, production=45, factors="c"), "decks/a.dat")
    for placeholder, name in zip(placeholders, names, strict=True):
        edit(Path("decks/a.dat"), placeholder, name.replace("'", "''"))
    geoinject.record("decks", BASELINE)
    assert not [row for row in read_rows() if row["item"][:1] in ("=", "-")]  # A spreadsheet would run it.
    report = verify()
    assert report.ok, report
    assert list(report.to_frame().query("quantity == 'rate'").item)[1:] == names


def test_odd_paths_and_a_set_that_moves_with_its_decks(monkeypatch):
    places = [
        "a/x.dat",
        "b/x.dat",
        "b/x.deck",
        "my decks/run [1].DAT",
        "a with top=2.dat",
        "\u4e95\u30001.dat",
    ]
    places = [f"project/decks/{place}" for place in places] + [
        "project/golden/=1.dat",
        "project/golden/ 1.dat",
    ]
    for place, deck in zip(places, sorted(DECKS.glob("table29_run*[0-9].dat")), strict=False):
        copy_deck(deck.stem, place)
    other_suffix = copy_deck("table25", "project/x.txt")
    geoinject.record(["project", other_suffix, "project/decks/a/x.dat"], "project/golden/baseline.csv")
    Path("project").rename("moved")
    monkeypatch.chdir("moved/decks")
    report = geoinject.verify(golden="../golden")
    assert report.ok, report
    assert list(report.to_frame().quantity).count("rate") == 22 * len(report.to_dict()["decks"]) == 22 * 9


def test_a_baseline_that_was_edited_on_windows():
    geoinject.record(copy_deck("wairakei"), BASELINE)
    text = BASELINE.read_text("utf-8").replace("/", "\\").replace(",", ";").replace("\n", "\r\n")
    BASELINE.write_bytes(text.encode("utf-16"))
    assert verify().ok


@needs_posix
def test_a_golden_folder_that_is_a_link():
    Path("far/away").mkdir(parents=True)
    Path("golden").symlink_to("far/away")
    geoinject.record(copy_deck("wairakei"), BASELINE)
    assert verify().ok


def test_nothing_is_written_unless_every_deck_has_a_result():
    geoinject.record(copy_deck("wairakei"), BASELINE)
    before = BASELINE.read_bytes()
    edit(copy_deck("wairakei", "decks/infeasible.dat"), "\n100. ", "\n1000. ")
    Path("decks/bad.dat").write_text("no deck", "utf-8")
    Path("empty").mkdir()
    result = command("record", "decks", "empty", "lost.dat", "-o", BASELINE)
    assert result.exit_code == 1
    for words in ("infeasible.dat: ", "bad.dat, line 1", "empty: no readable", "lost.dat: ", "not written"):
        assert words in result.stderr
    assert BASELINE.read_bytes() == before


def test_a_limit_on_time_is_refused_but_one_on_iterations_is_recorded():
    deck = copy_deck("table30")
    deck.write_text(re.sub(r"1\*( +/ time limit)", r"0.\1", deck.read_text("utf-8")), "utf-8")
    with pytest.raises(geoinject.InputError, match="time limit"):
        geoinject.record(deck, BASELINE)
    assert not BASELINE.parent.exists()
    edit(copy_deck("hypothetical_lpal3"), "\n50 ", "\n2 ")
    geoinject.record(deck, BASELINE)
    assert (read_rows()[1]["printed"], verify().ok) == ("limit", True)


def test_only_a_baseline_is_recorded_over():
    deck = copy_deck("wairakei")
    for _ in range(2):
        assert geoinject.record(deck, str(BASELINE)) == BASELINE
    Path("golden/typed.csv").write_text("deck,quantity,printed\nwairakei,status,local\n", "utf-8")
    copy_deck("wairakei", "deck.csv")
    for decks, path, message in [
        (deck, "golden/typed.csv", "were not recorded"),
        ("deck.csv", "deck.csv", "is an input"),
        (deck, "golden/errata.csv", "other than errata.csv"),
        (deck, "golden", "is a .csv file"),
        (deck, "deck.csv/a.csv", "cannot make its folder"),
        ([], BASELINE, "no deck"),
        (7, BASELINE, "names or paths"),
    ]:
        with pytest.raises(geoinject.InputError, match=message):
            geoinject.record(decks, path)


def test_recording_again_warns_of_the_decks_that_are_dropped():
    copy_deck("wairakei", "decks/a.dat")
    copy_deck("table25", "decks/b.dat")
    assert not command("record", "decks", "-o", BASELINE).stderr
    assert not command("record", "decks", "-o", BASELINE).stderr
    assert "no longer checks ../decks/b.dat" in command("record", "decks/a.dat", "-o", BASELINE).stderr
    with pytest.warns(UserWarning, match="no longer checks ../decks/a.dat"):
        geoinject.record("decks/b.dat", BASELINE)
