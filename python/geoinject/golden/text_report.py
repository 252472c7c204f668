"""The outcome of a replay as text: the verdict, then what failed, and then the accounting."""

from collections import Counter
from collections.abc import Sequence

from ..errors import abbreviate_list
from ..text.layout import columns, counted, wrapped
from .agreement import TOLERANCE
from .cell_table import cell_table, describe_failure, group_by_cause, run_label
from .checks import (
    ERRATUM,
    FAILED,
    GRADES,
    REPRODUCED,
    Check,
    by_case,
    count_failing_as_printed,
    count_needing_corrected_data,
    count_roundings,
    decks_used,
    table_coefficients,
)

_MEANINGS = {
    "digits": "agrees in every printed digit, or is the same list or fact",
    "tolerance": "agrees within the tolerance that its row gives",
    "coarse": "agrees, but in fewer digits than were printed, as 8.00E+00 does with 8.2",
    "equivalent": "belongs to another plan that has the same B",
    "erratum": "differs, and errata.csv gives the evidence that the printed value is wrong",
    "unexplained": "differs, and the cause is unknown",
    "failed": "differs, and should not",
    "input": "repeats an input or another cell, so it is no result",
}
_ALSO_FITTED = (
    "We also fitted the time for no response, the scaling of Table 25, the sign of the elevation change, the "
    "simplex's rule for ties, LPAL3's restart and stop, and INCON's sets of exactly k injectors."
)
_MAX_NAMED_FAILURES = 50


def report_lines(checks: Sequence[Check], is_thesis: bool, every_cell: bool) -> list[str]:
    """The whole report. It lists every cell, or else only those that failed."""
    failures = _failures(checks)
    sections = [[line for sentence in _verdict(checks, is_thesis) for line in wrapped(sentence)]]
    if failures and not every_cell:
        sections.append(cell_table(failures))
    if is_thesis and not every_cell:
        sections.append(wrapped(_results_paragraph(checks)))
    if table_coefficients(checks):
        sections.append(wrapped(_rounding_paragraph(checks)))
    fitted = [_fitted_inputs(checks), _ALSO_FITTED if is_thesis and not every_cell else ""]
    sections += [wrapped(" ".join(fitted).strip()), _grade_table(checks), _legend(checks)]
    if every_cell:
        sections.append(cell_table(_worth_listing(checks)))
        if any(check.digits is not None and check.grade != "tolerance" for check in checks):
            sections.append(wrapped(TOLERANCE))
    sections.append(_decks_section(checks, is_thesis, every_cell))
    return "\n\n".join("\n".join(section) for section in sections if section).split("\n")


def _verdict(checks: Sequence[Check], is_thesis: bool) -> list[str]:
    """The sentences that open the report. For the thesis they are two, of a line each."""
    sentences = [_pass_or_fail(checks, is_thesis)]
    if coefficients := table_coefficients(checks):
        sentences.append(
            f"{count_roundings(checks)['correct']} of {len(coefficients)} coefficients are our value, "
            "correctly rounded to the digits the author kept."
        )
    if recorders := dict.fromkeys(check.cell.source for check in checks if check.cell.is_recorded):
        which = "The" if all(check.cell.is_recorded for check in checks) else "Some of the"
        sentences.append(f"{which} expected values are not the thesis's: they were {' or '.join(recorders)}.")
    if note := _packaged_decks_note(checks, is_thesis):
        sentences.append(note)
    return sentences


def _packaged_decks_note(checks: Sequence[Check], is_thesis: bool) -> str:
    packaged = [deck.path.name for deck in decks_used(checks) if deck.packaged]
    if is_thesis or not packaged:
        return ""
    return (
        f"Note: {counted(len(packaged), 'deck')} came from the geoinject package, since your golden set "
        f"has none of the same name: {abbreviate_list(packaged, 4)}."
    )


def brief_outcome(checks: Sequence[Check], is_thesis: bool) -> str:
    """The verdict and the failed cells on one line. pytest cuts a long one, so the cells come early."""
    failures = [group[0] for group in group_by_cause(_failures(checks))]
    if not failures:
        verdict = f"{_pass_or_fail(checks, is_thesis)} {_packaged_decks_note(checks, is_thesis)}"
        return verdict.rstrip().removesuffix(".")
    named = [describe_failure(check) for check in failures[:_MAX_NAMED_FAILURES]]
    if len(failures) > len(named):
        named.append(f"and {len(failures) - len(named):,} more")
    return f"FAILED {len(_failures(checks)):,} of {len(checks):,}: {'; '.join(named)}"


def _failures(checks: Sequence[Check]) -> list[Check]:
    return [check for check in checks if check.outcome == FAILED]


def _pass_or_fail(checks: Sequence[Check], is_thesis: bool) -> str:
    outcomes = Counter(check.outcome for check in checks)
    grades = Counter(check.grade for check in checks)
    if outcomes[FAILED]:
        return f"FAILED: {outcomes[FAILED]:,} of {counted(len(checks), 'check')} failed."

    # For the thesis, a cell that only repeats an input is left out of the count.
    reproduced, results = outcomes[REPRODUCED] - grades["input"], len(checks) - grades["input"]
    if is_thesis and reproduced:
        caveat = "with a few fitted inputs, " if any(check.correction for check in checks) else ""
        return f"PASSED: {caveat}we reproduce {reproduced:,} of {counted(results, 'result')} in the thesis."
    if is_thesis and grades["input"]:
        return "PASSED: the decks hold the thesis's inputs, but for any errata below. No result was checked."
    text = f"PASSED: the decks give {outcomes[REPRODUCED]:,} of {counted(len(checks), 'expected value')}"
    return f"{text}, and errata.csv lists the rest." if outcomes[ERRATUM] else f"{text}."


def _results_paragraph(checks: Sequence[Check]) -> str:
    """What the verdict's count is made of, and what it leaves out."""
    grades = Counter(check.grade for check in checks)
    agreeing = grades["digits"] + grades["coarse"] + grades["equivalent"]
    return (
        f"Of the {agreeing:,} results that we reproduce, {grades['digits']:,} agree in full, "
        f"{grades['coarse']:,} in fewer digits than were printed, and {grades['equivalent']:,} by a tied "
        f"plan. Of the others, {grades['erratum']:,} are errata in the thesis or its scan, and "
        f"{grades['unexplained']:,} are unexplained."
    )


def _rounding_paragraph(checks: Sequence[Check]) -> str:
    coefficients = table_coefficients(checks)
    grades = Counter(check.grade for check in coefficients)
    counts = count_roundings(checks)
    others = f"{grades['erratum']} errata, {grades['unexplained']} unexplained"
    if grades["failed"]:
        others += f", {grades['failed']} failed"
    text = (
        "The coefficients are LPAL3's cost coefficients. The thesis keeps from one to three digits of each, "
        f"and pads it with zeros; {counts['every_digit']} match in all three printed digits. Besides the "
        f"{counts['correct']}, there are {others}, and {counts['exceptions']} whose last digit is not "
        "correctly rounded"
    )
    wells_by_run: dict[str, list[str]] = {}
    for check in coefficients:
        if check.outcome == REPRODUCED and not check.rounded:
            wells_by_run.setdefault(run_label(check.cell), []).append(check.cell.item)
    named = "; ".join(
        f"{run} ({'well' if len(wells) == 1 else 'wells'} {', '.join(wells)})"
        for run, wells in wells_by_run.items()
    )
    return f"{text}: {named}." if named else f"{text}."


def _fitted_inputs(checks: Sequence[Check]) -> str:
    failing = count_failing_as_printed(checks)
    if not any(failing.values()):
        return ""
    return (
        "Some agreement is fitted, because we corrected misprinted inputs to match the printed results. With "
        f"the inputs as printed, {counted(failing['coefficients'], 'coefficient')} and "
        f"{counted(failing['lists'], 'list')} would fail; with only the elevation scale corrected, "
        f"{counted(count_needing_corrected_data(checks), 'coefficient')}."
    )


def _grades_in(checks: Sequence[Check]) -> list[str]:
    found = {check.grade for check in checks}
    return [grade for grade in GRADES if grade in found]


def _grade_table(checks: Sequence[Check]) -> list[str]:
    grades = [grade for grade in GRADES if grade in (*_grades_in(checks), "failed")]
    cases = list(by_case(checks).items())
    if len(cases) > 1:
        cases.append(("all", list(checks)))
    rows = [["Case", *map(str.capitalize, grades)]]
    for case, own in cases:
        tally = Counter(check.grade for check in own)
        rows.append([case, *(str(tally[grade]) for grade in grades)])
    return columns(rows, "<>", "")


def _legend(checks: Sequence[Check]) -> list[str]:
    return columns([(grade.capitalize(), _MEANINGS[grade]) for grade in _grades_in(checks)], "<", "")


def _decks_section(checks: Sequence[Check], is_thesis: bool, every_cell: bool) -> list[str]:
    decks = decks_used(checks)
    if not decks:
        return []
    if not is_thesis:
        return ["Decks that were run:", *(f"  {deck.label}" for deck in decks)]
    if every_cell:
        return wrapped(f"Packaged decks that were run: {', '.join(deck.path.name for deck in decks)}")
    return [f"The {len(decks)} packaged decks were run. To see a case cell by cell: geoinject verify table26"]


def _worth_listing(checks: Sequence[Check]) -> Sequence[Check]:
    """A deck has hundreds of inputs, so those that pass are listed only if nothing else was asked for."""
    others = [check for check in checks if check.cell.quantity != "input" or check.grade != "input"]
    return others if any(check.cell.case != "inputs" for check in others) else checks
