"""Units, card numbers, comments, words without quotes and semicolons in a deck."""

import pytest

from geoinject import InputError
from geoinject.legacy.deck import is_deck, parse_deck
from geoinject.model.factors import Term
from sample_decks import contents

DECK = """\
'GEOINJECT' 1
'Two by two'
'LPAL1'
2
'ti' 'f'
90.
1*
1*
50
0.002
900.
30.
1
'no-recovery'
4 1
'max_injection'
'A-1' 'injector' 70.
'A-2' 'injector' 60.
'B-1' 'producer' 1*
'B-2' 'producer' 1*
2 2
'ti' 'f'
'A-1' 'B-1' 3. 0.25
'A-2' 'B-2' 8. 0.5
'END'
"""
LINES = DECK.splitlines()
EXPECTED = contents(parse_deck(DECK, "deck"))


def changed(number, line, lines=LINES):
    return "\n".join([*lines[: number - 1], line, *lines[number:]]) + "\n"


def cards(form):
    return [f"{line:72}{form.format(10 * k)}" for k, line in enumerate(LINES, 1)]


@pytest.mark.parametrize(
    ("number", "line"),
    [
        (1, "! Typed from cards\n\n  ! in 1987\nGEOINJECT 1"),
        (2, "'Two b\ny two'"),
        (3, "LPAL1"),
        (3, "lpal1 program"),
        (3, "LPAL1/program"),
        (5, "ti, f  factors"),
        (5, "'1/t_i' F"),
        (6, "90. kg/s"),
        (6, "90 l/s total"),
        (6, "90. total injection"),
        (6, "90. inj/prod ratio is 1"),
        (6, "90. / was 324 t/h"),
        (6, "90. / in kg/s (t/h is not read)"),
        (6, "90. ; total"),
        (6, "90. ! it's the total"),
        (7, "1* t/h"),
        (10, "0.002 per m"),
        (11, "900. days"),
        (12, "30. seconds"),
        (17, "A-1 injector\n! Its pump was replaced.\n70."),
        (24, "A-2 B-2 8. 0.5 second test"),
        (24, f"{LINES[23]:72}00000240"),
        (24, f"{LINES[23][:-4]:77}0.5"),
        (25, "END\n! That's all."),
    ],
)
def test_it_means_the_same(number, line):
    problem = parse_deck(changed(number, line), "deck")
    assert (contents(problem), problem.field.warnings) == (EXPECTED, ())


@pytest.mark.parametrize(
    ("number", "line", "why"),
    [
        *[(6, f"90 {unit}", f"'{unit}'") for unit in ("t/h", "tph", "tonnes per hour", "t / h", "tons/hr")],
        (6, "90t/h", "'t/h'"),
        (6, "90. (T/H) total", "'T/H'"),
        (6, "90., m3/h / total injection rate (kg/s)", "'m3/h'"),
        (6, f"{'90. gpm':72}00000060", "'gpm'"),
        (10, "2. per km", "'per km'"),
        (11, "48 h", "'h'; give no_response_time in days"),
        (12, "5 min at most", "'min'; give time_limit in s"),
        (16, "'max_injection' t/h", "'t/h'"),
        (17, "'A-1' 'injector' 70. t/h", "'t/h'"),
        (23, "'A-1' 'B-1' 3. 0.25 %", "'%'"),
        (23, "'A-1' 'B-1' 3. 0.25 hours / arc 1", "'hours'"),
        (23, "'A-1' 'B-1' 3. h 0.25", "'0.25' is one too many"),
        (15, "4;1", "semicolon"),
        (15, "4 ; 1", "semicolon"),
        (6, "90.;", "semicolon"),
        (17, "'A 1';'injector';70.", "semicolon"),
        (17, "A-1;injector;70.", "semicolon"),
        (2, "Two by two", "end the title at 'Two'"),
        (2, "Injection/production", "end the title at 'Injection'"),
        (2, "'Two by two", "needs a closing quote"),
        (2, "'O'Neil's field'", "is doubled"),
        (25, "'END", "needs a closing quote"),
        (5, "1/ti f", "slash in '1/ti'"),
        (5, "f 1/ti", "put the factor in quotes"),
        (5, "ti f cp", "'cp' is one too many"),
        (5, "'ti' '1/ti'", "listed twice"),
        (5, "'ti' ! and f", "comment on a line of its own"),
        (17, "A/1 injector 70.", "slash in 'A/1'"),
        (6, f"{'90.':72}     140", "'140' is one too many"),
        (6, f"{'90.':72}12345678", "'12345678' is one too many"),
    ],
)
def test_a_refusal_names_the_line_and_the_cause(number, line, why):
    with pytest.raises(InputError, match=f"deck, line {number}: .*{why}"):
        parse_deck(changed(number, line), "deck")


def test_units_in_short_and_the_thesis_s_symbols():
    with pytest.raises(InputError, match="no unit such as 'kph'"):
        parse_deck(changed(6, "90. kph"), "deck")
    assert "says 'km'" in parse_deck(changed(10, "1. /km"), "deck").field.warnings[0]
    row = changed(6, "90.").splitlines()[22].partition("/")[0].rstrip()
    assert contents(parse_deck(changed(23, f"{row} H"), "deck")) == EXPECTED
    assert contents(parse_deck(changed(6, f"{'':72}00000090"), "deck")) == EXPECTED


@pytest.mark.parametrize("label", ["/ t/h", "/ total injection rate (t/h)", "total, in t/h", "! [t/h]"])
def test_a_unit_within_a_label_gets_a_warning(label):
    problem = parse_deck(changed(6, f"90. {label}"), "deck")
    assert contents(problem) == EXPECTED
    assert problem.field.warnings == ("the label on line 6 says 't/h', but injection is read in kg/s",)


@pytest.mark.parametrize("form", ["{:08}", "{:8}", "TEST{:04}"])
def test_a_card_number_hides_no_fault(form):
    lines = cards(form)
    assert contents(parse_deck("\n".join(lines), "deck")) == EXPECTED
    for line, why in [
        (lines[22].replace("0.25   ", "0.25 7."), "'7.' is one too many"),
        (lines[22].replace("0.25", "    "), "take the card number"),
        (f"{LINES[22][:-4]:68}0.25{lines[22][72:].replace(' ', '0')}", "take the card number"),
        (f"{LINES[22]:72}     500", "'500' is one too many"),
        (f"{LINES[22]:72}       5", "'5' is one too many"),
    ]:
        with pytest.raises(InputError, match=f"deck, line 23: .*{why}"):
            parse_deck(changed(23, line, lines), "deck")


def test_an_edit_may_move_a_card_number():
    lines = cards("{:08}")
    for total in ("90", "90.000"):
        assert contents(parse_deck(changed(6, lines[5].replace("90.", total), lines), "deck")) == EXPECTED


def test_a_record_that_runs_on_names_its_first_line():
    with pytest.raises(InputError, match=r"line 24: .* arc 1 of 2, which begins on line 23"):
        parse_deck(changed(23, "'A-1' 'B-1' 3."), "deck")


def test_a_text_may_hold_what_would_be_a_separator_or_a_comment():
    assert parse_deck(changed(2, "'a; b/c,\n! d'"), "deck").title == "a; b/c,! d"


@pytest.mark.parametrize("name", ["1/ti", "h"])
def test_a_column_of_ones_own_keeps_its_meaning(name):
    assert parse_deck(DECK.replace("'f'", f"'{name}'"), "deck").factors == (Term("ti"), Term(name))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_deck_is_told_from_a_table(tmp_path, encoding):
    starts = {DECK: True, "! Año 1\r\n geoinject, 1\r\n": True, "'GEOINJECT';1": True, "well,role": False}
    starts |= dict.fromkeys(["geoinject wells", "geoinject 0.2.0 study", "geoinject 2024", ""], False)
    for start, expected in starts.items():
        (tmp_path / "a").write_bytes(start.encode(encoding))
        assert is_deck(tmp_path / "a") == expected, start
    assert not is_deck(tmp_path) and not is_deck(tmp_path / "missing")
