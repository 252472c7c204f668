"""Computes our value for a cell from one of its decks, and grades it."""

from collections.abc import Collection, Mapping, Sequence

from ..errors import GeoinjectError, InputError, abbreviate_list
from ..model.plan import Plan
from .agreement import Computed, agrees, describe_difference, format_computed, grade_agreement
from .checks import GRADES, REPRODUCED, Check
from .deck_search import Changes, DeckFile, DeckSearch, split_changes
from .golden_set import CellKey, Erratum, GoldenCell
from .plan_quantities import INPUT_QUANTITIES, evaluate, listing_hint
from .printed_inputs import Correction, PrintedInputs
from .printed_numbers import is_rounded, parse_printed
from .recorded_values import ASKED
from .runs import Runs

_GRADE_OF_CERTAINTY = {"guess": "unexplained", "unexplained": "unexplained", "tie": "equivalent"}
"""An entry of errata.csv with any other certainty is graded as an erratum."""
_DIFFER = "the values differ"


class Grader:
    def __init__(
        self, inputs: PrintedInputs, errata: Mapping[CellKey, Erratum], search: DeckSearch, runs: Runs
    ) -> None:
        self._inputs, self._errata, self._search, self._runs = inputs, errata, search, runs
        self._deck_lists: dict[tuple[DeckFile, ...], tuple[DeckFile, ...]] = {}

    def check(self, cell: GoldenCell, deck: DeckFile, changes: Changes, as_printed: bool) -> Check:
        """The cell's check for this deck. With `as_printed`, our corrections to its inputs are undone."""
        erratum = self._errata.get(cell.key)
        decks = [deck]
        try:
            value = self._compute(cell, deck, changes, used=decks)
        except GeoinjectError as error:
            fault = " ".join(str(error).split("\n")[:3])
            return Check(cell, "failed", erratum=erratum, fault=fault, decks=(deck,))
        with_point = cell.printed.replace(",", ".")
        if (
            cell.rule.may_have_decimal_comma
            and isinstance(value, float)
            and agrees(with_point, value, cell.rule)
        ):
            cell = cell._replace(printed=with_point)
        # A large baseline has very many checks, so they share their equal texts and lists of decks.
        used = tuple(dict.fromkeys(decks))
        computed = format_computed(value)
        if computed == cell.printed:
            computed = cell.printed
        check = Check(cell, "failed", computed, erratum, decks=self._deck_lists.setdefault(used, used))
        if erratum:
            check = self._grade_erratum(check, erratum, value, changes)
        else:
            check = self._grade(check, value, changes)
        if cell.is_table_coefficient:
            check = check._replace(factors=self._runs.plan(deck, changes).problem.factors)
        if as_printed and check.grade != "failed" and cell.quantity not in INPUT_QUANTITIES:
            return self._as_printed(check, changes)
        if check.outcome == REPRODUCED and (cell.is_table_coefficient or cell.is_table_list):
            return check._replace(corrections=self._corrections_needed(cell, deck, changes))
        return check

    def _grade(self, check: Check, value: Computed, changes: Changes) -> Check:
        """Grade a cell that has no erratum."""
        cell = check.cell
        if not agrees(cell.printed, value, cell.rule):
            return check._replace(fault=self._mismatch(check, cell.printed, value, changes))
        if cell.restates or cell.quantity in INPUT_QUANTITIES:
            return check._replace(grade="input")
        grade, digits = grade_agreement(cell.printed, value, cell.rule)
        rounded = (
            isinstance(value, float)
            and parse_printed(cell.printed) is not None
            and is_rounded(cell.printed, value)
        )
        return check._replace(grade=grade, digits=digits, rounded=rounded)

    def _grade_erratum(self, check: Check, erratum: Erratum, value: Computed, changes: Changes) -> Check:
        """Grade a cell that errata.csv lists as a misprint, together with the value that was meant.

        It passes only while our value is that one, which is the erratum's `reading`, and not the printed one.
        """
        cell = check.cell
        if erratum.printed != cell.printed:
            return check._replace(fault=f"its erratum is about {erratum.printed}")
        if agrees(cell.printed, value, cell.rule):
            return check._replace(fault="its erratum is no longer needed")
        if not agrees(erratum.reading, value, cell.rule):
            mismatch = self._mismatch(check, erratum.reading, value, changes)
            return check._replace(fault=f"its erratum reads {erratum.reading}, and {mismatch}")
        grade = _GRADE_OF_CERTAINTY.get(erratum.certainty.casefold(), "erratum")
        if grade == "equivalent" and not self._has_tied_plans(check.decks[0], changes):
            return check._replace(fault="its erratum puts it down to a tie, but our plan has none")
        return check._replace(grade="input" if cell.restates and grade == "equivalent" else grade)

    def _mismatch(self, check: Check, expected: str, value: Computed, changes: Changes) -> str:
        cell = check.cell
        fault = _DIFFER + describe_difference(expected, value, cell.rule)
        if cell.quantity.startswith("coefficient") and not cell.is_recorded:
            fault += listing_hint(expected, cell.item, self._runs.plan(check.decks[0], changes), cell.rule)
        return fault

    def _has_tied_plans(self, deck: DeckFile, changes: Changes) -> bool:
        try:
            return self._runs.plan(deck, changes).unique is False
        except GeoinjectError:
            return False

    def _compute(
        self,
        cell: GoldenCell,
        deck: DeckFile,
        changes: Changes,
        undone: Collection[Correction] = (),
        used: list[DeckFile] | None = None,
    ) -> Computed:
        """Our value, without the corrections in `undone`. Any other deck that it takes is added to `used`."""

        def plan_of(file: DeckFile, own_changes: Changes) -> Plan:
            corrections = self._inputs.corrections(file) if undone else []
            restored = tuple((each.name, each.printed) for each in corrections if each in undone)
            return self._runs.plan(file, restored + own_changes)

        def other_plan(text: str) -> Plan:
            if text.startswith("with "):
                return plan_of(deck, split_changes(f" {text}")[1])
            other = self._search.find(text)
            if len(other.decks) != 1:
                raise InputError(other.fault or f"{text!r} names more than one deck")
            if used is not None:
                used.append(other.decks[0])
            return plan_of(other.decks[0], other.changes)

        if cell.quantity == ASKED:
            return self._runs.asked(deck).get(cell.item)
        if cell.quantity == "input":
            return self._runs.values(deck)[cell.item]
        if cell.quantity == "departures":
            return self._inputs.departures(deck, self._runs.values(deck))
        if cell.quantity == "stops":  # Whether the run is refused, in the words of the item.
            try:
                plan_of(deck, changes)
            except GeoinjectError as error:
                return cell.item in str(error)
            return False
        return evaluate(cell.quantity, cell.item, plan_of(deck, changes), other_plan)

    def _as_printed(self, check: Check, changes: Changes) -> Check:
        """A check that passes, as it is with every input as printed."""
        cell, deck = check.cell, check.decks[0]
        needed = self._corrections_needed(cell, deck, changes) if not check.erratum else ()
        try:
            value = self._compute(cell, deck, changes, self._inputs.corrections(deck))
        except GeoinjectError:
            value = None
        check = check._replace(computed=format_computed(value), corrections=needed)
        if needed and check.grade != "input":
            return check._replace(grade="fitted", digits=None, rounded=False)
        return check if needed or check.erratum else self._grade(check, value, changes)

    def _corrections_needed(
        self, cell: GoldenCell, deck: DeckFile, changes: Changes
    ) -> tuple[Correction, ...]:
        """Which of our corrections to the printed inputs a cell needs in order to agree."""

        def agrees_without(undone: Collection[Correction]) -> bool:
            try:
                return agrees(cell.printed, self._compute(cell, deck, changes, undone), cell.rule)
            except GeoinjectError:
                return False

        corrections = self._inputs.corrections(deck)
        if agrees_without(corrections):
            return ()
        return tuple(each for each in corrections if not agrees_without([each])) or tuple(corrections)


def merged(checks: Sequence[Check]) -> Check:
    """A cell's check, from one for each of its decks. It has the grade of the deck that agrees least."""
    if len(checks) == 1:
        return checks[0]
    own_decks = [check.decks[0] for check in checks]
    decks = tuple(dict.fromkeys([*own_decks, *(deck for check in checks for deck in check.decks)]))
    if without_value := [check for check in checks if not check.computed]:
        return without_value[0]._replace(decks=decks)
    worst = max(checks, key=lambda each: (bool(each.fault), GRADES.index(each.grade), -(each.digits or 0)))
    stems_differ = len({deck.path.stem for deck in own_decks}) == len(own_decks)
    wrong = [check.decks[0] for check in checks if check.fault]
    names = abbreviate_list([deck.path.stem if stems_differ else deck.label for deck in wrong], 3)
    return worst._replace(
        computed=" or ".join(dict.fromkeys(check.computed for check in checks)),
        fault=worst.fault.replace(_DIFFER, f"{_DIFFER} in {names}", 1),
        rounded=all(check.rounded for check in checks),
        decks=decks,
        corrections=tuple(dict.fromkeys(each for check in checks for each in check.corrections)),
    )
