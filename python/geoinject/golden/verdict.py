"""The sentences that say what a replay found. The text report and the page share them."""

from collections import Counter
from collections.abc import Sequence

from ..text.layout import counted
from .cell_table import describe_failure, group_by_cause, run_label
from .checks import (
    ERRATUM,
    GRADES,
    REPRODUCED,
    Check,
    Verification,
    count_distinct,
    count_failing_as_printed,
    count_needing_corrected_data,
    count_roundings,
    table_coefficients,
)
from .equation_checks import TOLERANCE
from .plan_quantities import INPUT_QUANTITIES

MEANINGS = {
    "digits": "agrees in every printed digit, or is the same list or fact",
    "tolerance": "agrees within the tolerance that its row gives",
    "coarse": "agrees, but in fewer digits than were printed, as 8.00E+00 does with 8.2",
    "equivalent": "belongs to another plan that has the same B",
    "fitted": "differs, and agrees once a printed input is corrected",
    "erratum": "differs, and errata.csv gives the evidence that the printed value is wrong",
    "unexplained": "differs, and the cause is unknown",
    "failed": "differs, and should not",
    "input": "repeats an input or another cell, so it is no result",
}
_OTHER_FITS = (
    "the time for no response, the scaling of Table 25, the sign of the elevation change, the simplex's rule "
    "for ties, LPAL3's restart and stop, and INCON's sets of exactly k injectors"
)
_BUILT_TO_MATCH = "section3"
"""The case with the statements from which we wrote the programs."""
_MAX_NAMED_FAILURES = 50


def grades_in(checks: Sequence[Check]) -> list[str]:
    found = {check.grade for check in checks}
    return [grade for grade in GRADES if grade in found]


def pass_or_fail(result: Verification) -> str:
    checks = result.checks
    if not result.ok:
        counts = [
            f"{len(failed):,} of {counted(len(own), 'check')}{kind}"
            for failed, own, kind in (
                (result.failures, checks, ""),
                (result.equation_failures, result.equations, " against the equations"),
            )
            if failed
        ]
        return f"FAILED: {', and '.join(counts)} failed."

    outcomes = Counter(check.outcome for check in checks)
    inputs = sum(check.grade == "input" for check in checks)
    # For the thesis, a cell that only repeats an input is left out of the count.
    reproduced, results = outcomes[REPRODUCED] - inputs, len(checks) - inputs
    if result.is_thesis and reproduced:
        caveat = "with a few fitted inputs, " if any(check.corrections for check in checks) else ""
        if result.as_printed:
            caveat = "with every input as printed, "
        return f"PASSED: {caveat}we reproduce {reproduced:,} of {counted(results, 'result')} in the thesis."
    if result.is_thesis and inputs:
        return "PASSED: the decks hold the thesis's inputs, but for any errata below. No result was checked."
    text = f"PASSED: the decks give {outcomes[REPRODUCED]:,} of {counted(len(checks), 'expected value')}"
    return f"{text}, and errata.csv accounts for the rest." if outcomes[ERRATUM] else f"{text}."


def brief_outcome(result: Verification) -> str:
    """The verdict and the failures on one line. pytest cuts a long one, so the failures come early."""
    if result.ok:
        return ". ".join([pass_or_fail(result).removesuffix("."), *result.warnings])
    named = [
        describe_failure(first) + (f" (and {len(rest):,} more)" if rest else "")
        for first, *rest in group_by_cause(result.failures)
    ]
    named += [f"{check.run}: {check.fault}" for check in result.equation_failures]
    if len(named) > _MAX_NAMED_FAILURES:
        named[_MAX_NAMED_FAILURES:] = [f"and {len(named) - _MAX_NAMED_FAILURES:,} more"]
    count = f"{len(result.failures):,} of {len(result.checks):,}"
    if not result.failures:
        count = f"{counted(len(result.equation_failures), 'check')} against the equations"
    return f"FAILED {count}: {'; '.join(named)}"


def coefficients_sentence(checks: Sequence[Check]) -> str:
    if not (coefficients := table_coefficients(checks)):
        return ""
    return (
        f"{count_roundings(checks)['correct']} of {len(coefficients)} coefficients are our value, "
        "correctly rounded to the digits the author kept."
    )


def equations_paragraph(result: Verification) -> str:
    if not result.equations:
        return ""
    failed = len(result.equation_failures)
    return (
        f"Apart from these values, {counted(result.runs, 'run')} had the arc costs, coefficients, B, "
        "feasibility and optimality checked against the equations, worked out without the compiled core and "
        f"to a relative {TOLERANCE:.0e}. Of those {len(result.equations):,} checks, "
        f"{f'{failed:,}' if failed else 'none'} failed."
    )


def results_paragraph(checks: Sequence[Check]) -> str:
    """What the count for the whole thesis is made of."""
    grades = Counter(check.grade for check in checks)
    agreeing = grades["digits"] + grades["coarse"] + grades["equivalent"]
    built = sum(check.cell.case == _BUILT_TO_MATCH and check.outcome == REPRODUCED for check in checks)
    labels = sum(check.grade == "erratum" and check.cell.quantity in INPUT_QUANTITIES for check in checks)
    others = "".join(
        f"{grades[grade]:,} {words}, "
        for grade, words in (("failed", "failed"), ("fitted", "need a corrected input"))
        if grades[grade]
    )
    return (
        f"Of the {agreeing:,} results that we reproduce, {grades['digits']:,} agree in full, "
        f"{grades['coarse']:,} in fewer digits than were printed, and {grades['equivalent']:,} by a tied "
        f"plan. We built the programs to match {built} of them, the statements of Section 3 and Table 5, so "
        f"those are weak evidence. Of the others, {others}{grades['erratum']:,} are errata in the thesis or "
        f"its scan ({labels} of them in inputs, labels or names), and {grades['unexplained']:,} are "
        "unexplained."
    )


def rounding_paragraph(checks: Sequence[Check]) -> str:
    if not (coefficients := table_coefficients(checks)):
        return ""
    grades = Counter(check.grade for check in coefficients)
    counts = count_roundings(checks)
    agreeing = [check for check in coefficients if check.outcome == REPRODUCED]
    others = f"{grades['erratum']} errata, {grades['unexplained']} unexplained"
    others += "".join(f", {grades[grade]} {grade}" for grade in ("fitted", "failed") if grades[grade])
    text = (
        f"The coefficients are LPAL3's. Runs share some, so {count_distinct(coefficients)} of them are "
        f"distinct, as are {count_distinct(agreeing)} of the {len(agreeing)} that agree. The thesis keeps "
        f"from one to three digits of each, and pads it with zeros; {counts['every_digit']} match in all "
        f"three printed digits. Besides the {counts['correct']}, there are {others}, and "
        f"{counts['exceptions']} whose last digit is not correctly rounded"
    )
    wells_by_run: dict[str, list[str]] = {}
    for check in agreeing:
        if not check.rounded:
            wells_by_run.setdefault(run_label(check.cell), []).append(check.cell.item)
    named = "; ".join(
        f"{run} ({'well' if len(wells) == 1 else 'wells'} {', '.join(wells)})"
        for run, wells in wells_by_run.items()
    )
    return f"{text}: {named}." if named else f"{text}."


def fitted_paragraph(result: Verification, in_full: bool) -> str:
    """The caveat about what was fitted. Unless it is `in_full`, it speaks of the corrected inputs alone."""
    checks, failing = result.checks, count_failing_as_printed(result.checks)
    sentences = []
    if result.as_printed:
        sentences.append(
            "No input was corrected. Plain `verify` corrects three, to match the printed results."
        )
    elif any(failing.values()):
        sentences.append(
            "Some agreement is fitted, because we corrected inputs to match the printed results. With the "
            f"inputs as printed, {counted(failing['coefficients'], 'coefficient')} and "
            f"{counted(failing['lists'], 'list')} would fail; with only the elevation scale corrected, "
            f"{counted(count_needing_corrected_data(checks), 'coefficient')}."
        )
    if in_full:
        sentences.append(f"We {'also fitted' if sentences else 'fitted'} {_OTHER_FITS}.")
    return " ".join(sentences)
