"""The outcome of a replay as text: the verdict, then what failed, and then the accounting."""

from collections import Counter
from collections.abc import Sequence

from ..text.layout import columns, wrapped
from . import verdict
from .agreement import TOLERANCE
from .cell_table import cell_table
from .checks import GRADES, Check, Verification, by_case, decks_used, table_coefficients
from .recorded_checks import RESULTS_ONLY_NOTE, holds_results_only
from .run_blocks import run_blocks

_MOST_EQUATION_FAILURES = 20


def report_text(result: Verification) -> str:
    """The whole report. It lists every cell of the cases that were named, or else only those that failed."""
    checks, every_cell = result.checks, bool(result.names)
    is_whole_thesis = result.is_thesis and not every_cell
    sections = [opening_lines(result)]
    if result.failures and not every_cell:
        sections.append(cell_table(result.failures))
    sections.append(_equation_failures(result))
    if result.as_printed and not every_cell and (fitted := [check for check in checks if check.corrections]):
        sections.append(cell_table(fitted, name_corrections=True))
    paragraphs = [
        verdict.results_paragraph(checks) if is_whole_thesis else "",
        verdict.rounding_paragraph(checks),
        verdict.fitted_paragraph(result, in_full=is_whole_thesis),
        verdict.equations_paragraph(result),
    ]
    sections += [*map(wrapped, paragraphs), _grade_table(checks), _legend(checks)]
    if every_cell:
        sections += _every_cell(result)
    sections.append(_decks_section(result))
    return "\n\n".join("\n".join(section) for section in sections if section)


def opening_lines(result: Verification) -> list[str]:
    """The verdict. For the thesis it is two sentences, of a line each."""
    checks = result.checks
    sentences = [verdict.pass_or_fail(result), verdict.coefficients_sentence(checks)]
    if recorders := dict.fromkeys(check.cell.source for check in checks if check.cell.is_recorded):
        which = "The" if all(check.cell.is_recorded for check in checks) else "Some of the"
        sentences.append(f"{which} expected values are not the thesis's: they were {' or '.join(recorders)}.")
    if holds_results_only(check.cell for check in checks):
        sentences.append(RESULTS_ONLY_NOTE)
    sentences += [f"Warning: {warning}." for warning in result.warnings]
    return [line for sentence in sentences for line in wrapped(sentence)]


def _equation_failures(result: Verification) -> list[str]:
    failures = result.equation_failures
    if not failures:
        return []
    lines = ["These runs do not satisfy the equations, so this build of geoinject has a fault:"]
    for check in failures[:_MOST_EQUATION_FAILURES]:
        lines += [f"  {check.run}", *wrapped(f"{check.subject}: {check.fault}", " " * 6)]
    if len(failures) > _MOST_EQUATION_FAILURES:
        lines.append(f"  and {len(failures) - _MOST_EQUATION_FAILURES:,} more, which --format json lists")
    return lines


def _grade_table(checks: Sequence[Check]) -> list[str]:
    found = verdict.grades_in(checks)
    grades = [grade for grade in GRADES if grade in (*found, "failed")]
    cases = list(by_case(checks).items())
    if len(cases) > 1:
        cases.append(("all", list(checks)))
    rows = [["Case", *map(str.capitalize, grades)]]
    for case, own in cases:
        tally = Counter(check.grade for check in own)
        rows.append([case, *(str(tally[grade]) for grade in grades)])
    return columns(rows, "<>", "")


def _legend(checks: Sequence[Check]) -> list[str]:
    rows = [(grade.capitalize(), verdict.MEANINGS[grade]) for grade in verdict.grades_in(checks)]
    return columns(rows, "<", "")


def _every_cell(result: Verification) -> list[list[str]]:
    """Each of Tables 26-29 gets a block for each run. Anything else gets a row for each cell."""
    checks = _worth_listing(result.checks)
    named = {name.casefold().replace(" ", "") for name in result.names}
    in_blocks = {check.cell.case for check in table_coefficients(checks)} & named
    sections = [
        run_blocks(own, result.as_printed) for case, own in by_case(checks).items() if case in in_blocks
    ]
    if others := [check for check in checks if check.cell.case not in in_blocks]:
        sections.append(cell_table(others, name_corrections=result.as_printed))
        if any(check.digits is not None and check.grade != "tolerance" for check in others):
            sections.append(wrapped(TOLERANCE))
    return sections


def _decks_section(result: Verification) -> list[str]:
    decks = decks_used(result.checks)
    if not decks:
        return []
    if not result.is_thesis:
        return ["Decks that were run:", *(f"  {deck.label}" for deck in decks)]
    if result.names:
        return wrapped(f"Packaged decks that were run: {', '.join(deck.path.name for deck in decks)}")
    return [f"The {len(decks)} packaged decks were run. To see a case cell by cell: geoinject verify table26"]


def _worth_listing(checks: Sequence[Check]) -> Sequence[Check]:
    """A deck has hundreds of inputs, so those that pass are listed only if nothing else was asked for."""
    others = [check for check in checks if check.cell.quantity != "input" or check.grade != "input"]
    return others if any(check.cell.case != "inputs" for check in others) else checks
